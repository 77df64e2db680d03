"""Whether a theorem may speak of graphs, or only of multigraphs.

Parallel edges share one link. They can hold far more than n² bits, so a bound that uses them need
not hold for graphs. A loop changes no measure, and is not counted.
"""

from __future__ import annotations

import itertools
from collections.abc import Iterator

from lbkit.family.blueprint import FIXED, Blueprint
from lbkit.family.declaration import Declaration
from lbkit.family.expr import TRUE, all_of, any_of
from lbkit.prove import core
from lbkit.prove.attempts import Attempt, about_parameters, discharge


def _obligations(family: Declaration) -> Iterator[core.Obligation]:
    """Two edges with the same ends are one edge of one rule."""
    firsts, seconds = core.any_edges(family), core.any_edges(family)
    for place, one in enumerate(firsts):
        clashes = []
        for other in seconds[place:]:
            if {one.tail.group, one.head.group} == {other.tail.group, other.head.group}:
                same = ~TRUE
                if other is seconds[place]:
                    same = all_of(*(i == j for i, j in zip(one.over.values(), other.over.values())))
                beside = core.joins(family, (other.tail, other.head), (one.tail, one.head))
                clashes.append(all_of(core.is_edge(other), beside, ~same))
        given = core.is_edge(one) & ~one.tail.equals(one.head)
        yield core.Obligation(f"no edge is parallel to {one}", given, ~any_of(*clashes))


def _is_simple(blueprint: Blueprint) -> bool:
    """Two edges may have the same ends only if one bit chooses between them."""
    switches: dict[tuple[int, ...], list[tuple[int, int, int]]] = {}
    columns = blueprint.tails, blueprint.heads, blueprint.owner, blueprint.bit, blueprint.wanted
    for tail, head, owner, bit, wanted in zip(*(column.tolist() for column in columns)):
        if tail != head:
            ends = (tail, head) if blueprint.directed else (min(tail, head), max(tail, head))
            switches.setdefault(ends, []).append((owner, bit, wanted))
    return all(
        one[0] != FIXED and one[:2] == other[:2] and one[2] != other[2]
        for own in switches.values()
        for one, other in itertools.combinations(own, 2)
    )


def no_parallel_edges(blueprint: Blueprint) -> Attempt:
    """On all inputs, and at all of the family's sizes."""
    family = blueprint.family
    if not _is_simple(blueprint):
        return Attempt(False, "some edges are parallel")
    if not family.defaults:
        return Attempt(True, "counted on the graph")
    attempt = discharge(family, about_parameters(family), _obligations(family))
    return attempt if attempt.proved else Attempt(False, f"lbkit {attempt.note}")
