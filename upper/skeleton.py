"""k-SSP in Õ(√(nk) + D) rounds through a sampled skeleton, after Manoharan and Ramachandran.

With h = √(nk), a shortest path meets the skeleton every h hops. So h-hop searches from the
sources and the skeleton, joined at the skeleton, cover it. A search goes no further than the
first skeleton vertex that it meets, which leaves fewer pieces to broadcast.
"""

from __future__ import annotations

import math

import numpy as np

from lbkit.congest.heap import HEAP_SIZE, heap_words, offer, pop
from lbkit.congest.jit import compiled
from lbkit.congest.kernel import Steps
from lbkit.congest.machine_code import runner_of
from lbkit.congest.network import Ports, require_range
from lbkit.congest.node import Node
from lbkit.graphs.graph import INF, Bools, Ints

from .kssp import Record
from .primitives.bellman_ford import bellman_ford
from .primitives.broadcast import broadcast
from .primitives.instances import Instances


def hop_bound(n: int, k: int) -> int:
    return max(1, math.isqrt(n * k))


def sampling_rate(n: int, k: int, failure: float) -> float:
    """Each of the kn stretches of h hops is then missed with probability failure / kn."""
    return min(1.0, math.log(n * k / failure) / hop_bound(n, k))


def grains(max_weight: int, epsilon: float) -> list[int]:
    """The units to which weights are rounded. Unit g serves distances from gh/ε to 2gh/ε."""
    return [1 << scale for scale in range(max(int(epsilon * max_weight), 1).bit_length())]


def _origins(node: Node, sources: Ints, failure: float) -> Steps[tuple[Ints, bool]]:
    node.phase("sample the skeleton")
    sampled = node.coins.flip(sampling_rate(node.n, len(sources), failure))
    records = [node.id] if sampled else []
    skeleton = yield from broadcast(node, records, vertex=node.n)
    return np.union1d(sources, skeleton[:, 0]), sampled


def _sends(node: Node, origins: Ints, sampled: bool, ports: Ports) -> Bools:
    onward = (origins == node.id) | (not sampled)
    return onward[:, None] & (ports.weight_out < INF)


@compiled
def _extend(best: Ints, first: Ints, tails: Ints, weights: Ints, queue: Ints, place: Ints) -> None:
    """Local work at one node: Dijkstra backward over the skeleton edges that it has been sent."""
    for origin in range(len(best)):
        if best[origin] < INF:
            offer(queue, place, origin, best[origin])
    while queue[HEAP_SIZE]:
        head = pop(queue, place)
        for edge in range(first[head], first[head + 1]):
            tail = tails[edge]
            if weights[edge] + best[head] < best[tail]:
                best[tail] = weights[edge] + best[head]
                offer(queue, place, tail, best[tail])


def _combine(
    node: Node, sources: Ints, origins: Ints, sampled: bool, near: Ints, limit: int
) -> Steps[Ints]:
    """Broadcast the skeleton's edges, and extend the node's own distances back along them."""
    node.phase("broadcast the skeleton")
    useful = np.flatnonzero(sampled & (near <= limit) & (origins != node.id))
    me = np.full(len(useful), np.searchsorted(origins, node.id))
    count = len(origins)
    records = np.column_stack([useful, me, near[useful]])
    edges = yield from broadcast(node, records, tail=count, head=count, weight=limit + 1)
    tails, heads, weights = edges.T
    order, best = np.argsort(heads, kind="stable"), near.copy()
    first = np.searchsorted(heads[order], np.arange(count + 1))
    queue, place = np.zeros(heap_words(count), np.int64), np.zeros(count, np.int64)
    runner_of(_extend)(best, first, tails[order], weights[order], queue, place)
    return best[np.searchsorted(origins, sources)]


def exact(node: Node, sources: Ints, ports: Ports, record: Record) -> Steps[None]:
    """Fast on unweighted graphs. A closing Bellman-Ford makes the answers certain on any."""
    origins, sampled = yield from _origins(node, sources, failure=1)
    node.phase("h-hop searches")
    start, limit = np.where(origins == node.id, 0, INF), hop_bound(node.n, len(sources))
    searches = Instances(start, ports.weight_in, _sends(node, origins, sampled, ports), limit)
    near = (yield from bellman_ford(node, searches)).distance
    found = yield from _combine(node, sources, origins, sampled, near, limit)
    record(found)
    node.phase("confirm")
    plausible = np.where(found <= node.max_distance, found, INF)
    check = Instances(plausible, ports.weight_in, ports.weight_out < INF, node.max_distance)
    record((yield from bellman_ford(node, check)).distance)


def approximate(node: Node, sources: Ints, ports: Ports, record: Record) -> Steps[None]:
    """Distances within a factor 1 + ε, from searches on rounded weights at each scale."""
    epsilon, hops = node.public["epsilon"], hop_bound(node.n, len(sources))
    origins, sampled = yield from _origins(node, sources, node.public["miss_probability"])
    node.phase("h-hop searches")
    start, sends = np.where(origins == node.id, 0, INF), _sends(node, origins, sampled, ports)
    most = math.ceil((1 + epsilon) * node.max_distance)
    require_range(2 * most)
    near = np.full(len(origins), INF)
    for grain in grains(node.max_weight, epsilon):
        rounded = np.where(ports.weight_in < INF, -(-ports.weight_in // grain), INF)
        limit = min(math.ceil(2 * hops / epsilon) + hops, most // grain)
        labels = (yield from bellman_ford(node, Instances(start, rounded, sends, limit))).distance
        reached = labels < INF
        near[reached] = np.minimum(near[reached], labels[reached] * grain)
    record((yield from _combine(node, sources, origins, sampled, near, most)))
