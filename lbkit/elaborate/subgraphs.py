"""Arguments for `contains`: the edges of a copy, or the cases that rule one out."""

from __future__ import annotations

import itertools
from collections.abc import Iterable

from ..family.claims import Measure
from ..family.patterns import Pattern
from ..kernel.family import FrozenFamily, Group, Vertex
from ..kernel.rules.embedding import Copy, arcs_of
from ..kernel.rules.no_copy import Groupings, ways_so_far
from .matching import edges_between

_MOST_WAYS = 20_000
_MOST_CASES = 200
_MOST_SYMMETRIES = 200


def copies(
    family: FrozenFamily, measure: Measure, listed: Iterable[tuple[Vertex, ...]]
) -> tuple[Copy, ...]:
    assert measure.pattern is not None
    arcs = arcs_of(family, measure.plain)
    return tuple(
        Copy(at, tuple(edges_between(family, (at[p], at[q])) for p, q in arcs))
        for at in listed
        if len(at) == measure.pattern.size
    )


def _symmetries(pattern: Pattern, directed: bool) -> tuple[tuple[int, ...], ...]:
    import networkx as nx

    graph = nx.DiGraph(pattern.edges) if directed else nx.Graph(pattern.edges)
    found = itertools.islice(nx.vf2pp_all_isomorphisms(graph, graph), _MOST_SYMMETRIES)
    places = range(pattern.size)
    return tuple(
        dict.fromkeys([tuple(places), *(tuple(turn[p] for p in places) for turn in found)])
    )


def groupings(family: FrozenFamily, measure: Measure) -> Groupings | None:
    """The groups that a copy's vertices could be in, up to symmetry. None if there are too many."""
    pattern = measure.pattern
    assert pattern is not None
    for ways in ways_so_far(family, measure.plain, pattern.order):
        if len(ways) > _MOST_WAYS:
            return None
    listed: list[tuple[Group, ...]] = []
    covered, symmetries = set(), _symmetries(pattern, family.directed)
    for way in ways:
        if (groups := tuple(way[p] for p in range(pattern.size))) not in covered:
            listed.append(groups)
            covered |= {tuple(groups[p] for p in turn) for turn in symmetries}
    cases = Groupings(tuple(listed), symmetries, tuple(pattern.order))
    return cases if len(listed) <= _MOST_CASES else None
