"""The lightest cut of a connected graph, by Nagamochi, Ono and Ibaraki's contractions."""

from __future__ import annotations

import heapq
from collections import Counter
from collections.abc import Iterator, Mapping

from ..runtime.effort import spend

Neighbours = dict[int, Counter[int]]
_SECONDS_A_LINK = 3e-6


def _inseparable(around: Neighbours, weight: int) -> Iterator[tuple[int, int]]:
    """Pairs that no cut lighter than `weight` separates. There is one if no degree is below it.

    The vertex that is tied most heavily to the visited ones is visited next. Its tie, once an
    edge has been added to it, is at most the lightest cut between that edge's ends.
    """
    tie, visited, queue = Counter[int](), set(), [(0, next(iter(around)))]
    while queue:
        if (vertex := heapq.heappop(queue)[1]) in visited:
            continue
        visited.add(vertex)
        spend(_SECONDS_A_LINK * len(around[vertex]))
        for far in around[vertex].keys() - visited:
            tie[far] += around[vertex][far]
            heapq.heappush(queue, (-tie[far], far))
            if tie[far] >= weight:
                yield vertex, far


def lightest_cut(links: Mapping[tuple[int, int], int]) -> tuple[int, list[int]]:
    """Its weight, and the vertices on one side."""
    from scipy.cluster.hierarchy import DisjointSet

    merged = DisjointSet(end for ends in links for end in ends)
    best: tuple[int, list[int]] = sum(links.values()) + 1, []
    while merged.n_subsets > 1:
        around: Neighbours = {}
        for (u, v), weight in links.items():
            if (u := merged[u]) != (v := merged[v]):
                around.setdefault(u, Counter())[v] += weight
                around.setdefault(v, Counter())[u] += weight
        degree, vertex = min((ties.total(), v) for v, ties in around.items())
        if degree < best[0]:
            best = degree, sorted(merged.subset(vertex))
        for pair in _inseparable(around, best[0]):
            merged.merge(*pair)
    return best
