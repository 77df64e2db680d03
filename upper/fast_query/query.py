"""Answering a batch from the fast-query oracle: one broadcast number a query."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from lbkit.congest.kernel import Steps
from lbkit.congest.node import Node
from lbkit.graphs.graph import INF, Ints

from ..primitives.broadcast import broadcast
from .intervals import centres, held_at_end, high_priority


class _Located(NamedTuple):
    """Where the failed edge lies on a path, as seen by the node at that path's end."""

    interval: int
    start: int
    end: int
    hops: int
    """The edge's number within its interval, from 1."""


def _locate(node: Node, path: list[int], tail: int, head: int) -> _Located | None:
    steps = list(zip(path, path[1:]))
    if not node.directed and (head, tail) in steps:
        tail, head = head, tail
    if (tail, head) not in steps:
        return None
    edge = steps.index((tail, head)) + 1
    places = np.flatnonzero(centres(np.array([path]), node.memory["priorities"])[0]).tolist()
    interval = sum(place < edge for place in places) - 1
    begin, end = places[interval : interval + 2]
    return _Located(interval, path[begin], path[end], edge - begin)


def _terms(node: Node, origin: int, tail: int, head: int, reverse: bool) -> int:
    """The least of the terms of Equation 1 that this end of the path holds."""
    half, priorities = (
        node.memory["as_source" if reverse else "as_target"],
        node.memory["priorities"],
    )
    distance = half.view.distance
    found = _locate(node, half.view.path(origin), tail, head)
    if found is None:
        return int(distance[origin])
    detour = half.avoiding_edge[half.first_kept[found.start] + found.hops - 1]
    best = distance[origin] - distance[found.start] + detour
    start, end, high = priorities[found.start], priorities[found.end], high_priority(node.n)
    is_long = min(start, end) >= high
    if held_at_end(start, end, high, reverse) or (is_long and not reverse):
        best = min(best, half.avoiding_interval[origin, found.interval])
    return int(best)


def answer(node: Node, queries: Ints) -> Steps[None]:
    """x sends the least of its terms, and y takes the minimum with its own."""
    node.phase("answer the queries")
    n, never = node.n, node.max_distance + 1
    own = [
        (x, y, u, v, min(_terms(node, y, v, u, reverse=True), never))
        for x, y, u, v in queries[queries[:, 0] == node.id].tolist()
    ]
    rows = yield from broadcast(node, own, len(queries), x=n, y=n, u=n, v=n, bound=never + 1)
    bounds = {tuple(row[:4]): row[4] for row in rows[rows[:, 1] == node.id].tolist()}
    for x, y, u, v in queries[queries[:, 1] == node.id].tolist():
        best = min(bounds.get((x, y, u, v), INF), _terms(node, x, u, v, reverse=False))
        if best < never:
            node.answers[x, y, u, v] = best
