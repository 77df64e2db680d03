"""Measuring a concrete graph with ordinary sequential code.

Every solver witness is replayed here, and audits are judged against it. No node program uses it
on a graph that it has not been sent.
"""

from __future__ import annotations

import heapq
import math
import time
from collections.abc import Callable, Iterable, Mapping
from typing import NamedTuple

from ..errors import InputError
from ..graphs.graph import Graph
from ..graphs.min_cut import lightest_cut
from ..runtime.effort import spend
from .cases import Case
from .kinds import LABELLED, MeasureKind
from .optimum import best_labelling, links_of
from .patterns import find_copy

_SECONDS_A_MEASURE, _SECONDS_A_STEP = 1e-4, 1e-6

Arcs = list[list[tuple[int, int, int]]]
"""By vertex: the far end, weight and number of each edge that leaves it."""


class Measured(NamedTuple):
    """A value with what shows it: the ends, and the walks as (first vertex, edge numbers)."""

    value: float
    ends: tuple[int, int] | None = None
    walks: tuple[tuple[int, tuple[int, ...]], ...] = ()
    failed: tuple[int, int] | None = None
    sets: tuple[tuple[str, tuple[int, ...]], ...] = ()
    """Named lists of vertices, such as a cover."""
    tree: tuple[int, ...] = ()
    """The edges of a spanning tree."""


def arcs_of(n: int, edges: Iterable[tuple[int, int, int]], directed: bool) -> Arcs:
    arcs: Arcs = [[] for _ in range(n)]
    for edge, (tail, head, weight) in enumerate(edges):
        if tail != head:
            arcs[tail].append((head, weight, edge))
            if not directed:
                arcs[head].append((tail, weight, edge))
    return arcs


def arcs_in(graph: Graph) -> Arcs:
    return arcs_of(graph.n, graph.edges(), graph.directed)


def dijkstra(
    arcs: Arcs, source: int, without: int = -1, limit: float = math.inf, target: int = -1
) -> tuple[dict[int, int], dict[int, tuple[int, int]]]:
    """Distances up to `limit`, and the vertex and edge by which each vertex is reached."""
    distance: dict[int, int] = {}
    through = {}
    queue = [(0, 0, source, source, -1)]
    while queue and target not in distance:
        reached, hops, vertex, previous, edge = heapq.heappop(queue)
        if vertex not in distance:
            distance[vertex], through[vertex] = reached, (previous, edge)
            for far, weight, edge in arcs[vertex]:
                if edge != without and far not in distance and reached + weight <= limit:
                    heapq.heappush(queue, (reached + weight, hops + 1, far, vertex, edge))
    spend(_SECONDS_A_STEP * (len(distance) + len(queue)))
    return distance, through


def _edges_to(through: Mapping[int, tuple[int, int]], vertex: int) -> tuple[int, ...]:
    edges = []
    while through[vertex][1] >= 0:
        vertex, edge = through[vertex]
        edges.append(edge)
    return tuple(reversed(edges))


def shortest(arcs: Arcs, source: int, target: int, without: int = -1) -> Measured:
    distance, through = dijkstra(arcs, source, without, target=target)
    if target not in distance:
        return Measured(math.inf, (source, target))
    return Measured(distance[target], (source, target), ((source, _edges_to(through, target)),))


def _least(candidates: Iterable[Measured], ends: tuple[int, int] | None = None) -> Measured:
    return min(candidates, key=lambda found: found.value, default=Measured(math.inf, ends))


def second_shortest(arcs: Arcs, source: int, target: int) -> Measured:
    best = shortest(arcs, source, target).walks
    others = (shortest(arcs, source, target, edge) for _, edges in best for edge in edges)
    second = _least(others, (source, target))
    return second._replace(walks=second.walks + best if second.walks else ())


def _diameter(arcs: Arcs) -> Measured:
    far = (0, 0, 0)
    for source in range(len(arcs)):
        distance = dijkstra(arcs, source)[0]
        if len(distance) < len(arcs):
            return Measured(math.inf, (source, min(set(range(len(arcs))) - set(distance))))
        far = max(far, max((d, -source, -v) for v, d in distance.items()))
    return shortest(arcs, -far[1], -far[2])


def _farthest(arcs: Arcs, source: int) -> tuple[float, int, int]:
    """The eccentricity, the source, and a vertex that is so far from it."""
    distance = dijkstra(arcs, source)[0]
    far = max(range(len(arcs)), key=lambda v: distance.get(v, math.inf))
    return distance.get(far, math.inf), source, far


def _least_eccentricity(graph: Graph, case: Case) -> Measured:
    arcs = arcs_in(graph)
    sources = [source for source, _ in case.pairs] or range(graph.n)
    _, centre, far = min(_farthest(arcs, source) for source in sources)
    return shortest(arcs, centre, far)


def _forest(graph: Graph, edges: Iterable[int]) -> tuple[list[int], list[list[int]]]:
    """Kruskal's algorithm on these edges: those that it takes, and the components."""
    from scipy.cluster.hierarchy import DisjointSet

    parts, listed = DisjointSet(range(graph.n)), graph.edges()
    lightest_first = sorted(edges, key=lambda edge: listed[edge][2])
    taken = [edge for edge in lightest_first if parts.merge(*listed[edge][:2])]
    return taken, sorted(map(sorted, parts.subsets()), key=len)


def _components(graph: Graph, case: Case) -> Measured:
    marks = [False] * graph.m if graph.marked is None else graph.marked
    taken, parts = _forest(
        graph, (e for e in range(graph.m) if marks[e] or not case.measure.marked)
    )
    if len(parts) == 1:
        return Measured(1, tree=tuple(taken))
    return Measured(len(parts), sets=tuple(("Component", tuple(part)) for part in parts))


def _spanning_tree(graph: Graph, case: Case) -> Measured:
    taken, parts = _forest(graph, range(graph.m))
    if len(parts) > 1:
        return Measured(math.inf, sets=(("Component", tuple(parts[0])),))
    return Measured(sum(graph.weights[taken].tolist()), tree=tuple(taken))


def _contains(graph: Graph, case: Case) -> Measured:
    pattern = case.measure.pattern
    assert pattern is not None
    copy = find_copy(graph, pattern, next(iter(case.arguments), None))
    if copy is None:
        return Measured(0)
    return Measured(1, sets=(("Cycle" if pattern.is_cycle else "Copy", tuple(copy)),))


def _labelled(graph: Graph, case: Case) -> Measured:
    assert case.measure.labelling is not None
    tables = case.measure.labelling.on(graph.names)
    value, chosen = best_labelling(tables, graph)
    sets = [
        (label if isinstance(label, str) else f"Label {label}", members)
        for place, label in enumerate(tables.labels)
        if label is not None
        and (members := tuple(v for v, a in enumerate(chosen or ()) if a == place))
    ]
    return Measured(value, sets=tuple(sets))


def _min_cut(graph: Graph, case: Case) -> Measured:
    if graph.n < 2:
        return Measured(math.inf)
    parts = _forest(graph, range(graph.m))[1]
    value, side = lightest_cut(links_of(graph)) if len(parts) == 1 else (0, parts[0])
    smaller = min(side, sorted({*range(graph.n)} - {*side}), key=len)
    return Measured(value, sets=(("One side", tuple(smaller)),))


def _min_cycle(arcs: Arcs, edges: list[tuple[int, int, int]]) -> Measured:
    best = Measured(math.inf)
    for edge, (tail, head, weight) in enumerate(edges):
        distance, through = dijkstra(arcs, head, edge, best.value - weight, tail)
        if tail != head and distance.get(tail, math.inf) + weight < best.value:
            best = Measured(
                distance[tail] + weight, None, ((tail, (edge, *_edges_to(through, tail))),)
            )
    return best


def _call(graph: Graph, case: Case) -> Measured:
    assert case.measure.function is not None
    try:
        value = case.measure.function(graph.to_networkx(), *case.arguments)
        if value == math.inf or value == int(value):
            return Measured(value if value == math.inf else int(value))
    except Exception as error:
        raise InputError(
            f"The measure's function failed: {type(error).__name__}: {error}"
        ) from error
    raise InputError(f"The measure's function gave {value!r}, not a whole number or infinity.")


def _least_distance(graph: Graph, case: Case) -> Measured:
    arcs = arcs_in(graph)
    return _least(_after_failure(arcs, part) for part in case.by_failure())


def _least_second(graph: Graph, case: Case) -> Measured:
    arcs = arcs_in(graph)
    return _least(second_shortest(arcs, source, target) for source, target in case.pairs)


MEASURES: dict[MeasureKind, Callable[[Graph, Case], Measured]] = {
    MeasureKind.DISTANCE: _least_distance,
    MeasureKind.REPLACEMENT: _least_distance,
    MeasureKind.SECOND: _least_second,
    MeasureKind.DIAMETER: lambda graph, case: _diameter(arcs_in(graph)),
    MeasureKind.MIN_CYCLE: lambda graph, case: _min_cycle(arcs_in(graph), graph.edges()),
    MeasureKind.ECCENTRICITY: _least_eccentricity,
    MeasureKind.RADIUS: _least_eccentricity,
    MeasureKind.CONTAINS: _contains,
    MeasureKind.COMPONENTS: _components,
    MeasureKind.SPANNING_TREE: _spanning_tree,
    **dict.fromkeys(LABELLED, _labelled),
    MeasureKind.MIN_CUT: _min_cut,
    MeasureKind.FUNCTION: _call,
}


def measure(graph: Graph, case: Case) -> Measured:
    """The case's measure on a graph. If the failed edge is absent, nothing fails."""
    started = time.thread_time()
    found = MEASURES[case.kind](graph, case)
    if case.kind.facts.opaque:  # a user's function has no steps to count
        spend(time.thread_time() - started)
    spend(_SECONDS_A_MEASURE + _SECONDS_A_STEP * graph.m)
    return found


def _after_failure(arcs: Arcs, case: Case) -> Measured:
    failed = -1
    if case.failed:
        tail, head = case.failed
        failed = min(((w, edge) for far, w, edge in arcs[tail] if far == head), default=(0, -1))[1]
    least = _least(shortest(arcs, source, target, failed) for source, target in case.pairs)
    return least._replace(failed=case.failed)


def vertices_of(graph: Graph, walk: tuple[int, tuple[int, ...]]) -> list[int]:
    vertices = [walk[0]]
    for edge in walk[1]:
        vertices.append(int(graph.tails[edge] + graph.heads[edge]) - vertices[-1])
    return vertices
