"""Many-instance Bellman-Ford, and its special case, k-source breadth-first search."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from lbkit.congest.heap import TOP_KEY, heap_words, offer, pop
from lbkit.congest.jit import compiled
from lbkit.congest.kernel import SLEEP, Call, Steps, Tree
from lbkit.congest.messages import kind
from lbkit.congest.network import require_range
from lbkit.congest.node import Node
from lbkit.graphs.graph import INF, Ints

from .instances import Instances, Labels
from .tree import bfs_tree


@compiled
def _relax(t: int, me: int, public: Ints, memory: Ints, inbox: Ints, outbox: Ints) -> int:
    """Keep the best label of each instance, and announce one improved label a round.

    Without hop limits the least label goes first. With them, instance i owns the rounds that are
    i modulo k, so its j-th turn finds exactly the best paths of j hops.
    """
    k, limit, hop_limited, degree = public[0], public[1], len(public) > 2, len(inbox)
    stride = memory[0]
    links_end = 1 + k + (k * degree if stride else degree)
    label, links, rest = memory[1 : 1 + k], memory[1 + k : links_end], memory[links_end:]
    parent, place, queue = rest[:k], rest[k : 2 * k], rest[2 * k :]  # parent is the port plus 1

    if t == 0:
        for i in range(k):
            if label[i] <= limit and not (hop_limited and public[2 + i] == 0):
                offer(queue, place, i, i if hop_limited else label[i])
    for port in range(degree):
        if inbox[port, 0]:
            i = inbox[port, 1]
            found = inbox[port, 2] + (links[i * stride + port] >> 1)
            if found < label[i] and found <= limit:
                label[i], parent[i] = found, port + 1
                if not hop_limited:
                    offer(queue, place, i, found)
                elif (t - 1) // k + 1 < public[2 + i]:
                    offer(queue, place, i, t - 1 + k)
            elif found == label[i] and port + 1 < parent[i]:
                parent[i] = port + 1

    sent = False
    while queue[0] and not sent and not (hop_limited and queue[TOP_KEY] > t):
        i = pop(queue, place)
        for port in range(degree):
            if links[i * stride + port] & 1:
                outbox[port, 0], outbox[port, 1], outbox[port, 2] = 1, i, label[i]
                sent = True
    if queue[0] == 0:
        return SLEEP
    return queue[TOP_KEY] if hop_limited else t + 1


def _run(
    instances: Instances,
    hops: tuple[int, ...],
    until: int | Tree,
    if_stopped: Callable[[Ints], None] | None,
) -> Steps[Labels]:
    k, links = len(instances.start), instances.links()
    require_range(instances.limit + 1)
    stride = links.shape[1] if links.ndim == 2 else 0
    memory = yield Call(
        _relax,
        (kind("Label", instance=k, distance=instances.limit + 1),),
        (k, instances.limit, *hops),
        np.concatenate([[stride], instances.start, links.ravel()]),
        spare=2 * k + heap_words(k),
        until=until,
        if_stopped=if_stopped and (lambda memory: if_stopped(memory[1 : 1 + k])),
    )
    parents = 1 + k + links.size
    return Labels(memory[1 : 1 + k].copy(), memory[parents : parents + k] - 1)


def bellman_ford(
    node: Node,
    instances: Instances,
    hops: int | Ints | None = None,
    if_stopped: Callable[[Ints], None] | None = None,
) -> Steps[Labels]:
    """Solve k shortest-path instances at once. The end is detected.

    With `hops`, one limit for all or one an instance, the labels are exactly the best over paths
    of at most that many edges, and it takes k times the largest limit in rounds.
    `if_stopped` is given the labels so far if the run is cut short.
    """
    if hops is None:
        return (yield from _run(instances, (), (yield from bfs_tree(node)), if_stopped))
    limits = tuple(np.broadcast_to(hops, len(instances.start)).tolist())
    return (yield from _run(instances, limits, len(limits) * max(limits, default=0), if_stopped))


def bfs(node: Node, sources: Ints, hops: int) -> Steps[Labels]:
    """Hop counts up to `hops` from k sources that all nodes know, in k + hops rounds."""
    ports = node.ports
    start = np.where(np.asarray(sources) == node.id, 0, INF)
    unit = Instances(start, np.where(ports.weight_in < INF, 1, INF), ports.weight_out < INF, hops)
    return (yield from _run(unit, (), len(start) + hops, None))
