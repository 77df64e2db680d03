"""Building the fast-query oracle."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from lbkit.congest.kernel import Steps
from lbkit.congest.network import require_range
from lbkit.congest.node import Node
from lbkit.graphs.graph import INF, Bools, Ints

from ..exclude import exclude_tree_edges
from ..primitives.broadcast import broadcast
from ..primitives.casts import NOTHING, downcast, toward
from ..primitives.instances import Instances, divided, with_hops
from ..primitives.shortest_paths import batches, shortest_paths
from ..primitives.tree import bfs_tree
from ..trees import Trees, first_hops, introduce, shortest_path_trees
from .intervals import Intervals, View, held_at_end, high_priority, reach


class PathTables(NamedTuple):
    """What a node keeps about the paths that end at it, in the graph or in its reverse."""

    view: View
    first_kept: Ints
    avoiding_edge: Ints
    """Entry `first_kept[c] + i - 1`: the distance from centre c without its path's i-th edge."""
    avoiding_interval: Ints
    """By origin and interval: the paper's D, where this node holds it."""


def preprocess(node: Node) -> Steps[None]:
    """Only `node.memory` outlives this, which is the paper's clean-up."""
    node.phase("BFS tree")
    yield from bfs_tree(node)
    node.phase("priorities")
    priorities = yield from _priorities(node)
    node.phase("shortest-path trees")
    forward, inward, backward, outward = yield from _consistent_paths(node)
    node.phase("covered edges")
    as_target = yield from _cover(node, forward, inward, outward, priorities, reverse=False)
    node.phase("covered edges, reversed")
    as_source = yield from _cover(node, backward, outward, inward, priorities, reverse=True)
    node.phase("long intervals")
    yield from _long_intervals(node, forward, as_target, priorities)
    node.memory.update(priorities=priorities, as_target=as_target, as_source=as_source)


def _priorities(node: Node) -> Steps[Ints]:
    """Priority j has probability 2^-j. A test may fix it as `input`."""
    top = max(node.n.bit_length(), 8)
    priority = node.input or 1
    while node.input is None and priority < (node.n - 1).bit_length() and node.coins.flip():
        priority += 1
    rows = yield from broadcast(node, [(node.id, priority)], vertex=node.n, priority=top + 1)
    return _spread(node, rows)[0]


def _spread(node: Node, rows: Ints) -> Ints:
    """Broadcast rows as columns by vertex."""
    table = np.zeros((rows.shape[1] - 1, node.n), np.int64)
    table[:, rows[:, 0]] = rows[:, 1:].T
    return table


def _consistent_paths(node: Node) -> Steps[tuple[Trees, View, Trees, View]]:
    """Trees in both directions that agree on every path, and both ends' copies of each path."""
    forward = yield from shortest_path_trees(node, np.arange(node.n))
    inward = View((yield from first_hops(node, forward)), forward.distance)
    outward, hops = yield from _search_backward(node)
    parent = _first_ports(node, outward, hops)
    backward = yield from introduce(node, node.ports.reversed(), outward.distance, hops, parent)
    return forward, inward, backward, outward


def _search_backward(node: Node) -> Steps[tuple[View, Ints]]:
    """This node's own tree, and by vertex its depth there or -1."""
    n, ports = node.n, node.ports
    # Backward from y on (weight, hops, y's neighbour): at x, that neighbour is y's parent in T_x.
    limit = (node.max_distance + 1) * n * n - 1
    require_range(limit + node.max_weight * n * n)
    weights = with_hops(ports.weight_out, n)
    weights[weights < INF] *= n
    start = np.full(n, INF)
    start[ports.far] = np.where(weights < INF, weights + node.id, INF)
    start[node.id] = 0
    sends = (np.arange(n) != node.id)[:, None] & (ports.weight_in < INF)
    instances = Instances(start, weights, sends, limit)
    key = (yield from shortest_paths(node, instances, positive=True)).distance
    hops = np.where(key < INF, key // n % n, -1)
    neighbour = np.where(hops > 0, key % n, -1)
    return View(neighbour, divided(key, n * n)), hops


def _first_ports(node: Node, own_tree: View, hops: Ints) -> Ints:
    """By vertex: the port through which this node's path to it leaves, or -1."""
    first = np.where(hops > 0, np.arange(node.n), -1)
    while (deeper := (first >= 0) & (hops[first] > 1)).any():
        first[deeper] = own_tree.onward[first[deeper]]
    return np.where(first >= 0, np.searchsorted(node.ports.far, first), -1)


def _depths(node: Node, view: View, priorities: Ints) -> Steps[Ints]:
    """By vertex: how deep its excluded edges are kept, and how deep they are run."""
    priority, low = int(priorities[node.id]), high_priority(node.n) - 1
    keep = reach(view, priorities, node.id, ceiling=priority)
    run = reach(view, priorities, node.id, ceiling=max(priority, low))
    n = node.n
    rows = yield from broadcast(node, [(node.id, keep, run)], vertex=n, keep=n, run=n)
    return _spread(node, rows)


def _cover(
    node: Node, trees: Trees, view: View, own_tree: View, priorities: Ints, reverse: bool
) -> Steps[PathTables]:
    """From each v, exclude all edges of one depth at a time, as deep as some interval needs."""
    keep, run = yield from _depths(node, own_tree, priorities)
    intervals = Intervals.of(view, priorities)
    held = _held_intervals(node, intervals, priorities, reverse)
    half = PathTables(
        view=view,
        first_kept=np.cumsum(keep) - keep,
        avoiding_edge=np.full(keep.sum(), INF),
        avoiding_interval=np.zeros(held.shape, np.int64),
    )
    for origins, depths in _origins_and_depths(node, run):
        cut = trees.hops[origins] == depths
        found = yield from exclude_tree_edges(node, trees, origins, cut, first=cut)
        kept = depths <= keep[origins]
        _store_edges(half, origins[kept], depths[kept], found[kept])
        interval = intervals.holding(origins, depths)
        mine = (interval >= 0) & held[origins, interval]
        _fold_into_intervals(half, origins[mine], interval[mine], found[mine])
    return half


def _held_intervals(node: Node, intervals: Intervals, priorities: Ints, reverse: bool) -> Bools:
    """By origin and interval: whether it is short, and this node keeps its D."""
    ranks = priorities[intervals.centre]
    return held_at_end(ranks[:, :-1], ranks[:, 1:], high_priority(node.n), reverse)


def _origins_and_depths(node: Node, run: Ints) -> Iterator[tuple[Ints, Ints]]:
    """Each vertex v with each depth from 1 to `run[v]`, in batches."""
    ends = np.cumsum(run)
    starts = ends - run
    for part in batches(node, int(run.sum())):
        numbers = np.arange(part.start, part.stop)
        origins = np.searchsorted(ends, numbers, side="right")
        yield origins, numbers - starts[origins] + 1


def _store_edges(half: PathTables, origins: Ints, depths: Ints, distances: Ints) -> None:
    half.avoiding_edge[half.first_kept[origins] + depths - 1] = distances


def _fold_into_intervals(half: PathTables, origins: Ints, interval: Ints, distances: Ints) -> None:
    """D is the greatest distance without one of the interval's edges."""
    np.maximum.at(half.avoiding_interval, (origins, interval), distances)


def _long_intervals(node: Node, trees: Trees, half: PathTables, priorities: Ints) -> Steps[None]:
    """For each x and each high c, exclude the last interval of the path from x to c, if long."""
    is_high = priorities >= high_priority(node.n)
    intervals = Intervals.of(half.view, priorities)
    own_begins = _last_long_interval(intervals, is_high)
    for origins, ends in _origins_and_ends(node, np.flatnonzero(is_high)):
        cut, first = yield from _mark_intervals(node, trees, origins, ends, own_begins)
        found = yield from exclude_tree_edges(node, trees, origins, cut, first)
        number, interval = _on_own_paths(intervals, origins, ends, is_high)
        half.avoiding_interval[origins[number], interval] = found[number]


def _last_long_interval(intervals: Intervals, is_high: Bools) -> Ints:
    """By origin: the depth at which its path's last interval begins, if that centre is high."""
    everyone = np.arange(len(is_high))
    last = (intervals.place >= 0).sum(axis=1) - 2
    is_long = (last >= 0) & is_high[intervals.centre[everyone, last]]
    return np.where(is_long, intervals.place[everyone, last], NOTHING)


def _origins_and_ends(node: Node, high_vertices: Ints) -> Iterator[tuple[Ints, Ints]]:
    """Each vertex with each high vertex, in batches."""
    for part in batches(node, node.n * len(high_vertices)):
        which, origins = np.divmod(np.arange(part.start, part.stop), node.n)
        yield origins, high_vertices[which]


def _mark_intervals(
    node: Node, trees: Trees, origins: Ints, ends: Ints, own_begins: Ints
) -> Steps[tuple[Bools, Bools]]:
    """Whether the edge from this node's parent is in each interval, and whether it is the first.

    c sends the depth at which its interval begins up the tree, to mark the edges.
    """
    held = np.where(ends == node.id, own_begins[origins], NOTHING)
    begin = yield from downcast(node, held, toward(node, trees.parent[origins]), node.n)
    hops = trees.hops[origins]
    cut = (begin != NOTHING) & (hops > begin)
    return cut, cut & (hops == begin + 1)


def _on_own_paths(
    intervals: Intervals, origins: Ints, ends: Ints, is_high: Bools
) -> tuple[Ints, ...]:
    """The pairs whose c ends a long interval of the path from x to this node, and that interval."""
    centres = intervals.centre[origins]
    return np.nonzero((centres[:, 1:] == ends[:, None]) & is_high[centres[:, :-1]])
