"""Answering a batch from the fast-query oracle: one broadcast number a query."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from lbkit.congest.kernel import Steps
from lbkit.congest.node import Node
from lbkit.graphs.graph import INF, Ints

from ..primitives.broadcast import broadcast
from .intervals import centres, held_at_end, high_priority
from .preprocess import PathTables

_X, _Y = 0, 1  # columns of a query, and of the row that x broadcasts for it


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
    """The least of the terms of Equation 1 that this end of the path holds.

    For an edge e in the interval (c_x, c_y), d(x, y, e) is the least of three terms:

    - diverging after c_x, d(x, c_x) + d(c_x, y, e), which y holds;
    - rejoining before c_y, d(x, c_y, e) + d(c_y, y), which x holds;
    - avoiding the interval, D(x, y, (c_x, c_y)), which one of them holds.

    x sees the reversed graph, in which the second term has the form of the first.
    """
    half: PathTables = node.memory["as_source" if reverse else "as_target"]
    found = _locate(node, half.view.path(origin), tail, head)
    if found is None:
        return int(half.view.distance[origin])
    through_centre = _through_centre(half, origin, found)
    if not _holds_interval(node, found, reverse):
        return through_centre
    avoiding_interval = int(half.avoiding_interval[origin, found.interval])
    return min(through_centre, avoiding_interval)


def _through_centre(half: PathTables, origin: int, found: _Located) -> int:
    """Follow the path as far as the interval's first centre, and then avoid the edge."""
    to_centre = half.view.distance[origin] - half.view.distance[found.start]
    from_centre = half.avoiding_edge[half.first_kept[found.start] + found.hops - 1]
    return int(to_centre + from_centre)


def _holds_interval(node: Node, found: _Located, reverse: bool) -> bool:
    """Whether this end of the path holds D. For a long interval, y does."""
    priorities, high = node.memory["priorities"], high_priority(node.n)
    start, end = priorities[found.start], priorities[found.end]
    is_long = min(start, end) >= high
    return bool(held_at_end(start, end, high, reverse) or (is_long and not reverse))


def answer(node: Node, queries: Ints) -> Steps[None]:
    """x sends the least of its terms, and y takes the minimum with its own."""
    node.phase("answer the queries")
    never = node.max_distance + 1
    bounds = yield from _send_terms_of_x(node, queries, never)
    for x, y, u, v in queries[queries[:, _Y] == node.id].tolist():
        terms_of_x = bounds.get((x, y, u, v), INF)
        terms_of_y = _terms(node, x, u, v, reverse=False)
        best = min(terms_of_x, terms_of_y)
        if best < never:
            node.answers[x, y, u, v] = best


def _send_terms_of_x(node: Node, queries: Ints, never: int) -> Steps[dict[tuple[int, ...], int]]:
    """By query that ends at this node: the least of x's terms, or `never` for infinity."""
    n = node.n
    records = [
        (x, y, u, v, min(_terms(node, y, v, u, reverse=True), never))
        for x, y, u, v in queries[queries[:, _X] == node.id].tolist()
    ]
    rows = yield from broadcast(node, records, len(queries), x=n, y=n, u=n, v=n, bound=never + 1)
    return {tuple(query): bound for *query, bound in rows[rows[:, _Y] == node.id].tolist()}
