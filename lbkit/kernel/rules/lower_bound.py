"""The theorem: the rounds at each size, along sizes at which they reach an order."""

from __future__ import annotations

from collections.abc import Iterator

from ..facts import Fact, Grows, LowerBound, Ratio, Reaches
from ..family import FrozenFamily
from ..steps import Obligation, plainly, same


def lower_bound(
    family: FrozenFamily, fact: LowerBound, arguments: None, *premises: Fact
) -> Iterator[Obligation]:
    rounds, (sizes, tight), cut = fact.rounds, fact.admissible, fact.rounds.cut
    needed: list[Fact] = [rounds, fact.admissible]
    needed.append(Reaches(sizes, rounds.hardness.bits, cut.width, cut.horizon, fact.order))
    needed += [Grows(sizes, fact.quantities)] if fact.quantities else []
    if fact.approximation is not None:
        needed.append(Ratio(sizes, rounds.apart.gap, fact.approximation))
    for wanted in needed:
        shown = any(same(wanted, premise) for premise in premises)
        yield plainly("theorem/premise", f"a premise shows {type(wanted).__name__}", shown)
    in_terms_of_n = tight or all(each.most is None for each in fact.quantities)
    yield plainly("theorem/tight", "an O() in n is about graphs of Ω(n) nodes", in_terms_of_n)
