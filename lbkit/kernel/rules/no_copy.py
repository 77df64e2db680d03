"""No distinct vertices have the pattern's edges, whichever rules those come from.

z3 does better with one choice of groups at a time. A symmetry of the pattern turns a copy in some
groups into one in others, so one choice stands for all of its images.
"""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from ..facts import PlainMeasure, Setting
from ..family import FrozenFamily, Group, Vertex
from ..places import any_edge, any_place, same_place
from ..queries import bounds
from ..steps import Obligation, plainly
from ..terms import TRUE, Expr, Var, all_of, any_of
from .embedding import arcs_of, size_of, weighs


class Groupings(NamedTuple):
    """`order` lists the pattern's vertices, so that each has many edges to earlier ones."""

    listed: tuple[tuple[Group, ...], ...]
    symmetries: tuple[tuple[int, ...], ...]
    order: tuple[int, ...]


def ways_so_far(
    family: FrozenFamily, measure: PlainMeasure, order: Sequence[int]
) -> Iterator[list[dict[int, Group]]]:
    """After each of the pattern's vertices: all ways to put those so far into linked groups."""
    linked = {(u.group, v.group) for rule in family.rules for u, v in family.directions(rule)}
    ways: list[dict[int, Group]] = [{}]
    for p in order:
        ways = [
            way
            for way in (shorter | {p: group} for shorter in ways for group in family.groups)
            if all((way[a], way[b]) in linked for a, b in measure.arcs if a in way and b in way)
        ]
        yield ways


def _cover_all(
    family: FrozenFamily, measure: PlainMeasure, cases: Groupings
) -> Iterator[Obligation]:
    arcs, places = set(arcs_of(family, measure)), range(size_of(measure))

    def is_symmetry(turn: Sequence[int]) -> bool:
        turned = replace(measure, arcs=tuple((turn[a], turn[b]) for a, b in arcs))
        return sorted(turn) == [*places] and set(arcs_of(family, turned)) == arcs

    symmetric = all(map(is_symmetry, cases.symmetries))
    yield plainly("no_copy/symmetries", "the symmetries keep the pattern", symmetric)
    covered = {
        tuple(groups[p] for p in turn) for groups in cases.listed for turn in cases.symmetries
    }
    *_, ways = ways_so_far(family, measure, cases.order)
    complete = all(tuple(way[p] for p in places) in covered for way in ways)
    yield plainly("no_copy/cases", "the cases cover every choice of groups", complete)


def _some_edge(family: FrozenFamily, u: Vertex, v: Vertex, weight: Expr) -> Expr:
    """That some rule, at some values of its indices, has an edge of this weight from u to v."""
    return any_of(
        *(
            all_of(edge.is_edge, tail.equals(u), head.equals(v), weight == edge.weight)
            for edge in family.any_edges()
            for tail, head in family.directions(edge)
            if tail.group is u.group and head.group is v.group
        )
    )


@bounds("upper", "contains")
def no_copy(
    family: FrozenFamily, setting: Setting, most: Expr, cases: Groupings | None
) -> Iterator[Obligation]:
    yield Obligation("no_copy/limit", "the bound is not negative", TRUE, most >= 0)
    if most.op == "const" and most.args[0] >= 1:
        return
    measure, arcs = setting.measure, arcs_of(family, setting.measure)
    weights = [Var("weight").fresh() for _ in arcs]
    misses = (most >= 1) | ~weighs(measure, weights)
    if cases is None:
        places = [any_place(family) for _ in range(size_of(measure))]
        edges = [any_edge(family, (places[p], places[q]), w) for (p, q), w in zip(arcs, weights)]
        differ = [~same_place(one, other) for one, other in itertools.combinations(places, 2)]
        yield Obligation("no_copy/none", "there is no copy", all_of(*edges, *differ), misses)
        return
    yield from _cover_all(family, measure, cases)
    for groups in cases.listed:
        at = [groups[p].any() for p in range(size_of(measure))]
        edges = [_some_edge(family, at[p], at[q], w) for (p, q), w in zip(arcs, weights)]
        differ = [~u.equals(v) for u, v in itertools.combinations(at, 2)]
        title = f"no vertices of {', '.join(group.name for group in groups)} make a copy"
        yield Obligation("no_copy/none", title, all_of(*edges, *differ), misses)
