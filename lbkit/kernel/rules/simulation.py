"""An algorithm that tells the two sides apart within the horizon gives a protocol.

Each party simulates the nodes that the cut gives it. At most width messages cross each way in a
round, each one of at most 2^(B + 1) things, and then the parties' answers decide. So R rounds give
a protocol of 2·width·R·(B + 1) bits and the answer bits. Coins are public.
"""

from __future__ import annotations

from collections.abc import Iterator

from ..facts import Answers, CutCapacity, Diameter, Fact, Rounds, Setting, Simple
from ..family import FrozenFamily
from ..hypotheses import SHOWS_NO
from ..steps import Obligation, plainly, same
from ..terms import Expr, Sum, indices, number


def _is_the_problem(family: FrozenFamily, setting: Setting) -> bool:
    """Whether the rows' answers together are the answer on the whole inputs."""
    rows, revealed, bits = setting.rows, setting.reveals, family.bits
    if revealed is None:
        has_rows = setting.problem in SHOWS_NO and {*indices(*rows)} <= {*indices(*bits)}
        return has_rows or (not rows and setting.problem in ("tribes", "predicate"))
    whole = bits, Expr("bit", "x", *bits), "disjointness"
    if setting.problem == "learning":
        length = number(bits[-1].size)
        numbers = Sum.of("x", axis=len(bits) - 1, radix=2, length=length, at=bits[:-1])
        whole = bits[:-1], numbers, "learning"
    return same((rows, revealed, setting.problem), whole) and bool(setting.measure.pairs)


def simulation(
    family: FrozenFamily, fact: Rounds, arguments: None, *premises: Fact
) -> Iterator[Obligation]:
    meet, disjoint, gap, _ = fact.apart
    setting = meet.setting
    sides = same((setting.side, disjoint.setting), ("meet", setting._replace(side="disjoint")))
    yield plainly("simulation/sides", "the bounds are the two sides of one gap", sides)
    fits = _is_the_problem(family, setting) and fact.hardness.problem == setting.problem
    yield plainly("simulation/problem", "the gap decides the problem that is hard", fits)
    needed: list[Fact] = [meet, disjoint, fact.apart, CutCapacity(fact.cut), fact.hardness]
    needed.append(Answers(setting, gap.meet_is_low, fact.cut))
    needed += [] if fact.diameter is None else [Diameter(fact.diameter)]
    needed += [] if fact.multigraph else [Simple()]
    for wanted in needed:
        shown = any(same(wanted, premise) for premise in premises)
        yield plainly("simulation/premise", f"a premise shows {type(wanted).__name__}", shown)
