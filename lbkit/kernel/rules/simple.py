"""No two edges are parallel if any two with the same ends are one edge of one rule.

Parallel edges share one link, and can hold far more than n² bits, so a bound that uses them need
not hold for graphs. A loop changes no measure, and is not counted.
"""

from __future__ import annotations

from collections.abc import Iterator

from ..facts import Simple
from ..family import FrozenFamily
from ..steps import Obligation
from ..terms import TRUE, all_of, implies


def simple(family: FrozenFamily, fact: Simple, arguments: None) -> Iterator[Obligation]:
    seconds, each = family.any_edges(), []
    for place, one in enumerate(family.any_edges()):
        for other in seconds[place:]:
            if {one.tail.group, one.head.group} == {other.tail.group, other.head.group}:
                both = all_of(one.is_edge, other.is_edge, family.joins(other, (one.tail, one.head)))
                is_one = one.same_indices(other) if other is seconds[place] else ~TRUE
                each.append(implies(both, is_one | one.tail.equals(one.head)))
    yield Obligation("simple/parallel", "no two edges are parallel", TRUE, all_of(*each))
