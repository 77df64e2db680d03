"""What a proof may assume: of the parameters, and of the inputs on one side of a gap."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

from .facts import Setting
from .family import FrozenFamily, in_range, inside
from .smtlib import occurrences, satisfiability
from .terms import Expr, Var, common_bit, implies, indices, within

SHOWS_NO: dict[str, Callable[[Expr, Expr], Expr]] = {
    "disjointness": lambda x, y: x & y,
    "equality": lambda x, y: (x & ~y) | (~x & y),
}
"""For a problem whose answer is no just when some one place shows it: that these two bits do."""


def _shows_no(problem: str, at: Sequence[Expr]) -> Expr:
    """Each row of tribes is a disjointness."""
    bits = (Expr("bit", side, *at) for side in "xy")
    return SHOWS_NO["disjointness" if problem == "tribes" else problem](*bits)


def about_parameters(family: FrozenFamily) -> list[Expr]:
    """A complete tree's height is an exponent, and so not negative where there is a graph."""
    positive = [Var(name) >= 1 for name in family.parameters]
    heights = [t.height >= 0 for t in family.trees if t.complete and t.height is not None]
    return [*positive, *family.requirements, *heights, Var("n") == family.vertex_count]


def picked_indices(family: FrozenFamily, setting: Setting) -> tuple[Var, ...]:
    """The inputs' indices that the hypothesis picks out, besides the row's.

    They name a bit that shows the answer no, or for tribes a row in which the inputs are disjoint.
    """
    if setting.side == "meet" and setting.problem in SHOWS_NO:
        return family.bits
    return family.bits[:1] if (setting.side, setting.problem) == ("disjoint", "tribes") else ()


def named_indices(family: FrozenFamily, setting: Setting) -> list[Var]:
    """The indices that a claim fixes, and that a proof of it may use."""
    failures = setting.measure.each_failure.values()
    return [*indices(*setting.rows, *picked_indices(family, setting), *failures).values()]


def hypotheses(family: FrozenFamily, setting: Setting) -> list[Expr]:
    """The row is arbitrary. Of a user's predicate, nothing is assumed."""
    ranges = [in_range([index]) for index in (*setting.rows, *picked_indices(family, setting))]
    known, revealed = [*about_parameters(family), *ranges], setting.reveals
    if revealed is not None and setting.side != "always":
        nonzero = revealed if revealed.op == "bit" else revealed > 0
        return [*known, nonzero if setting.side == "meet" else ~nonzero]
    if setting.side == "meet" and setting.problem in SHOWS_NO:
        known.append(_shows_no(setting.problem, family.bits))
    return known


def _instances(bits: Sequence[Var], setting: Setting, roots: Sequence[Expr]) -> Iterator[Expr]:
    """What the hypothesis says of all bits or rows, at those that these expressions read."""
    is_tribes = setting.problem == "tribes"
    if setting.side == "meet" and is_tribes:
        for row in (read.args[0] for read in occurrences("common", roots)):
            common = within(common_bit(row), bits[1].size) & _shows_no(
                "tribes", (row, common_bit(row))
            )
            yield implies(within(row, bits[0].size), common)
    elif setting.side == "disjoint" and (is_tribes or setting.problem in SHOWS_NO):
        row_indices = indices(*(bits[:1] if is_tribes else setting.rows))
        for read in occurrences("bit", roots):
            at = tuple(i if i.name in row_indices else a for i, a in zip(bits, read.args[1:]))
            yield implies(inside(tuple(bits), at), ~_shows_no(setting.problem, at))


def script_of(family: FrozenFamily, setting: Setting | None, assertions: Sequence[Expr]) -> str:
    """It is satisfiable if the assertions can hold in the setting."""
    if setting is None or setting.reveals is not None:
        return satisfiability(assertions)
    return satisfiability([*assertions, *_instances(family.bits, setting, assertions)])
