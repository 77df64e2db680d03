"""Algorithm 5's node programs."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from lbkit.congest.kernel import Steps
from lbkit.congest.node import Node
from lbkit.graphs.graph import INF, Bools, Ints

from ..primitives.bellman_ford import bellman_ford
from ..primitives.broadcast import broadcast
from ..primitives.instances import Instances
from ..primitives.shortest_paths import batches, shortest_paths
from ..primitives.tree import bfs_tree
from ..queries import from_x, record, weights_without
from .levels import Level, drop_probability, levels, short_hops

_X, _Y, _EDGE = 0, 1, slice(2, 4)  # columns of a query


class SampledDistances(NamedTuple):
    """By sampled graph and sampled vertex s: d(s, this node) and d(this node, s)."""

    inward: Ints
    outward: Ints


def _levels(node: Node) -> tuple[Level, ...]:
    return levels(node.n, node.public["miss_probability"], node.public["paper_constants"])


def _dropped(node: Node, level: Level, tail: int, head: int) -> Bools:
    """Which of a level's graphs lack an edge. The coins are public, so I_e needs no broadcast.

    Of parallel edges only the lightest can fail, so only it is ever dropped.
    """
    ends = (tail, head) if node.directed else sorted((tail, head))
    draws = node.shared_coins("edge", level.h, *ends).uniform(level.graphs)
    return draws < drop_probability(level.h)


def preprocess(node: Node) -> Steps[None]:
    node.phase("BFS tree")
    yield from bfs_tree(node)
    node.memory["tables"] = []
    for level in _levels(node):
        node.phase(f"sampled graphs, h = {level.h}")
        sampled = _sample_vertices(node, level)
        weight_in, weight_out = _sample_graphs(node, level)
        inward = outward = yield from _distances(node, sampled, weight_in, weight_out)
        if node.directed:
            outward = yield from _distances(node, sampled, weight_out, weight_in)
        node.memory["tables"].append(SampledDistances(inward, outward))


def _sample_vertices(node: Node, level: Level) -> Ints:
    draws = node.shared_coins("vertices", level.h).uniform(node.n)
    return np.flatnonzero(draws < level.rate)


def _sample_graphs(node: Node, level: Level) -> tuple[Ints, Ints]:
    """By sampled graph and port: the weights in, and the weights out."""
    dropped_in, dropped_out = np.zeros((2, level.graphs, len(node.neighbors)), bool)
    for port, far in enumerate(node.neighbors):
        dropped_in[:, port] = _dropped(node, level, far, node.id)
        dropped_out[:, port] = _dropped(node, level, node.id, far)
    return weights_without(node, dropped_in, dropped_out)


def _distances(node: Node, sampled: Ints, weight_in: Ints, weight_out: Ints) -> Steps[Ints]:
    """SSSP from every sampled vertex in every sampled graph."""
    table = np.empty(len(weight_in) * len(sampled), np.int64)
    for part in batches(node, len(table)):
        graph, source = np.divmod(np.arange(part.start, part.stop), len(sampled))
        start = np.where(sampled[source] == node.id, 0, INF)
        instances = Instances(start, weight_in[graph], weight_out[graph] < INF, node.max_distance)
        table[part] = (yield from shortest_paths(node, instances)).distance
    return table.reshape(len(weight_in), len(sampled))


def _without_edge(node: Node, edge: Ints, outward: bool) -> Ints:
    """This node's distances in the sampled graphs that lack an edge, as one list."""
    tail, head = edge.tolist()
    rows = [np.zeros(0, np.int64)]
    for level, table in zip(_levels(node), node.memory["tables"]):
        distances = table.outward if outward else table.inward
        rows.append(distances[_dropped(node, level, tail, head)].ravel())
    return np.concatenate(rows)


def answer(node: Node, queries: Ints) -> Steps[None]:
    """y takes the lighter of a path of few hops and a path through a sampled vertex."""
    node.phase("short replacement paths")
    best = yield from _short_paths(node, queries)
    record(node, queries, best)
    node.phase("long replacement paths")
    size = _group_size(node)
    for first in range(0, len(queries), size):
        group = slice(first, first + size)
        from_sources = yield from _broadcast_from_x(node, queries[group], size)
        through_samples = _join_at_y(node, queries[group], from_sources)
        best[group] = np.minimum(best[group], through_samples)
    record(node, queries, best)


def _short_paths(node: Node, queries: Ints) -> Steps[Ints]:
    """By query: Bellman-Ford from x without the failed edge, for √n hops."""
    best = np.full(len(queries), INF)
    for part in batches(node, len(queries)):
        labels = yield from bellman_ford(node, from_x(node, queries[part]), short_hops(node.n))
        best[part] = labels.distance
    return best


def _group_size(node: Node) -> int:
    """A group's Õ(√n) values a query outweigh the 4D rounds that its broadcast adds."""
    return max(8, node.memory["tree"].height // math.isqrt(node.n))


def _broadcast_from_x(node: Node, group: Ints, group_size: int) -> Steps[Ints]:
    """Each x tells all its finite d(x, s), in the sampled graphs that lack the failed edge.

    A row is the query's number in the group, the entry of `_without_edge`, and the distance.
    """
    entries = max(1, sum(table.inward.size for table in node.memory["tables"]))
    blocks = [np.zeros((0, 3), np.int64)]
    for number in np.flatnonzero(group[:, _X] == node.id):
        to_sample = _without_edge(node, group[number, _EDGE], outward=True)
        finite = np.flatnonzero(to_sample < INF)
        blocks.append(np.column_stack([np.full(len(finite), number), finite, to_sample[finite]]))
    rows = np.concatenate(blocks)
    never = node.max_distance + 1
    return (yield from broadcast(node, rows, query=group_size, entry=entries, distance=never))


def _join_at_y(node: Node, group: Ints, from_sources: Ints) -> Ints:
    """By query that ends at this node: the least d(x, s) + d(s, y). `INF` for the others."""
    best = np.full(len(group), INF)
    numbers = from_sources[:, 0]
    for number in np.flatnonzero(group[:, _Y] == node.id):
        _, entry, to_sample = from_sources[numbers == number].T
        from_sample = _without_edge(node, group[number, _EDGE], outward=False)[entry]
        best[number] = (to_sample + from_sample).min(initial=INF)
    return best
