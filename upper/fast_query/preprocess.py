"""Building the fast-query oracle."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from lbkit.congest.kernel import Steps
from lbkit.congest.network import require_range
from lbkit.congest.node import Node
from lbkit.graphs.graph import INF, Ints

from ..exclude import exclude_tree_edges
from ..primitives.broadcast import broadcast
from ..primitives.casts import NOTHING, downcast, toward
from ..primitives.instances import Instances, divided, with_hops
from ..primitives.shortest_paths import batches, shortest_paths
from ..primitives.tree import bfs_tree
from ..trees import Trees, first_hops, introduce, shortest_path_trees
from .intervals import Intervals, View, held_at_end, high_priority, reach


class Half(NamedTuple):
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
    own = node.input or 1
    while node.input is None and own < (node.n - 1).bit_length() and node.coins.flip():
        own += 1
    rows = yield from broadcast(node, [(node.id, own)], vertex=node.n, priority=top + 1)
    return _spread(node, rows)[0]


def _spread(node: Node, rows: Ints) -> Ints:
    """Broadcast rows as columns by vertex."""
    table = np.zeros((rows.shape[1] - 1, node.n), np.int64)
    table[:, rows[:, 0]] = rows[:, 1:].T
    return table


def _consistent_paths(node: Node) -> Steps[tuple[Trees, View, Trees, View]]:
    """Trees in both directions that agree on every path, and both ends' copies of each path."""
    n, ports = node.n, node.ports
    forward = yield from shortest_path_trees(node, np.arange(n))
    inward = View((yield from first_hops(node, forward)), forward.distance)

    # Backward from y on (weight, hops, y's neighbour): at x, that neighbour is y's parent in T_x.
    limit = (node.max_distance + 1) * n * n - 1
    require_range(limit + node.max_weight * n * n)
    weights = with_hops(ports.weight_out, n)
    weights[weights < INF] *= n
    start = np.full(n, INF)
    start[ports.far] = np.where(weights < INF, weights + node.id, INF)
    start[node.id] = 0
    sends = (np.arange(n) != node.id)[:, None] & (ports.weight_in < INF)
    key = (yield from shortest_paths(node, Instances(start, weights, sends, limit), True)).distance
    hops = np.where(key < INF, key // n % n, -1)
    outward = View(np.where(hops > 0, key % n, -1), divided(key, n * n))

    first = np.where(hops > 0, np.arange(n), -1)
    while (deeper := (first >= 0) & (hops[first] > 1)).any():
        first[deeper] = outward.onward[first[deeper]]
    parent = np.where(first >= 0, np.searchsorted(ports.far, first), -1)
    backward = yield from introduce(node, ports.reversed(), outward.distance, hops, parent)
    return forward, inward, backward, outward


def _depths(node: Node, view: View, priorities: Ints) -> Steps[Ints]:
    """By vertex: how deep its excluded edges are kept, and how deep they are run."""
    own, low = int(priorities[node.id]), high_priority(node.n) - 1
    row = (
        node.id,
        reach(view, priorities, node.id, own),
        reach(view, priorities, node.id, max(own, low)),
    )
    n = node.n
    return _spread(node, (yield from broadcast(node, [row], vertex=n, keep=n, run=n)))


def _cover(
    node: Node, trees: Trees, view: View, own_tree: View, priorities: Ints, reverse: bool
) -> Steps[Half]:
    """From each v, exclude all edges of one depth at a time, as deep as some interval needs."""
    keep, run = yield from _depths(node, own_tree, priorities)
    first_kept, first_run = np.cumsum(keep) - keep, np.cumsum(run)
    intervals = Intervals.of(view, priorities)
    ends = priorities[intervals.centre]
    held = held_at_end(ends[:, :-1], ends[:, 1:], high_priority(node.n), reverse)
    half = Half(view, first_kept, np.full(keep.sum(), INF), np.zeros(held.shape, np.int64))
    for part in batches(node, int(run.sum())):
        numbers = np.arange(part.start, part.stop)
        origins = np.searchsorted(first_run, numbers, side="right")
        depths = numbers - (first_run - run)[origins] + 1
        cut = trees.hops[origins] == depths
        found = yield from exclude_tree_edges(node, trees, origins, cut, cut)
        kept = depths <= keep[origins]
        half.avoiding_edge[(first_kept[origins] + depths - 1)[kept]] = found[kept]
        interval = intervals.holding(origins, depths)
        mine = (interval >= 0) & held[origins, interval]
        np.maximum.at(half.avoiding_interval, (origins[mine], interval[mine]), found[mine])
    return half


def _long_intervals(node: Node, trees: Trees, half: Half, priorities: Ints) -> Steps[None]:
    """For each x and each high c, exclude the last interval of the path from x to c, if long."""
    high = high_priority(node.n)
    tall = np.flatnonzero(priorities >= high)
    intervals = Intervals.of(half.view, priorities)
    everyone, last = np.arange(node.n), (intervals.place >= 0).sum(axis=1) - 2
    is_long = (last >= 0) & (priorities[intervals.centre[everyone, last]] >= high)
    begins = np.where(is_long, intervals.place[everyone, last], NOTHING)
    for part in batches(node, node.n * len(tall)):
        which, origins = np.divmod(np.arange(part.start, part.stop), node.n)
        ends, hops = tall[which], trees.hops[origins]
        # c sends the depth at which its interval begins up the tree, to mark the edges.
        own = np.where(ends == node.id, begins[origins], NOTHING)
        begin = yield from downcast(node, own, toward(node, trees.parent[origins]), node.n)
        cut = (begin != NOTHING) & (hops > begin)
        found = yield from exclude_tree_edges(node, trees, origins, cut, cut & (hops == begin + 1))
        bounds = intervals.centre[origins]
        number, interval = np.nonzero(
            (bounds[:, 1:] == ends[:, None]) & (priorities[bounds[:, :-1]] >= high)
        )
        half.avoiding_interval[origins[number], interval] = found[number]
