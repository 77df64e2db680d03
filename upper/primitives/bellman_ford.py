"""Many-instance Bellman-Ford, and its special case, k-source breadth-first search."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from lbkit.congest.jit import compiled, prefetch
from lbkit.congest.kernel import SLEEP, Call, Steps, Tree
from lbkit.congest.messages import kind
from lbkit.congest.network import require_range
from lbkit.congest.node import Node
from lbkit.graphs.graph import INF, Ints

from .instances import Instances, Labels
from .tournament import OUT, begin, enter, inner_words, take
from .tree import bfs_tree


@compiled
def _relax(t: int, me: int, public: Ints, memory: Ints, inbox: Ints, outbox: Ints) -> int:
    """Keep the best label of each instance, and announce one improved label a round.

    Without hop limits the least label goes first. With them, instance i owns the rounds that are
    i modulo k, so its j-th turn finds exactly the best paths of j hops.
    """
    k, inner, limit, hop_limited = public[0], public[1], public[2], len(public) > 3
    degree, stride = len(inbox), memory[0]
    queue, links = memory[1:], memory[2 + 8 * inner :]
    rest = links[k * degree if stride else degree :]
    parent = rest[:k]  # the port plus 1
    label = rest[k:] if hop_limited else queue[inner:]  # without limits, a label is its own key
    if t == 0:
        for i in range(k):
            label[i] = start = queue[inner + i]
            if start > limit or (hop_limited and public[3 + i] == 0):
                queue[inner + i] |= OUT
            elif hop_limited:
                queue[inner + i] = i
        begin(queue, inner, k)
    for port in range(degree):
        if inbox[port, 0]:
            i = inbox[port, 1]
            found, known = inbox[port, 2] + (links[i * stride + port] >> 1), label[i] & ~OUT
            if found < known and found <= limit:
                parent[i] = port + 1
                if not hop_limited:
                    enter(queue, inner, i, found)
                elif (t - 1) // k + 1 < public[3 + i]:
                    enter(queue, inner, i, t - 1 + k)
                label[i] = found
            elif found == known and port + 1 < parent[i]:
                parent[i] = port + 1
    sent = False
    while not sent and queue[0] < (t + 1 if hop_limited else OUT):
        i = take(queue, inner)
        for port in range(degree):
            if links[i * stride + port] & 1:
                outbox[port, 0], outbox[port, 1], outbox[port, 2] = 1, i, label[i] & ~OUT
                sent = True
    if queue[0] >= OUT:
        return SLEEP
    return queue[0] if hop_limited else t + 1


@compiled
def _foresee(public: Ints, memory: Ints, inbox: Ints) -> None:
    inner = public[1]
    for word in (0, 8, 2 + 8 * inner):
        prefetch(memory, word)
    for port in range(len(inbox)):
        if inbox[port, 0]:
            leaf = inner + inbox[port, 1]
            prefetch(memory, 1 + leaf)
            prefetch(memory, 1 + ((leaf - 1) >> 3))


def _run(
    instances: Instances,
    hops: tuple[int, ...],
    until: int | Tree,
    if_stopped: Callable[[Ints], None] | None,
) -> Steps[Labels]:
    k, links = len(instances.start), instances.links()
    require_range(instances.limit + 1)
    stride = links.shape[1] if links.ndim == 2 else 0
    inner = inner_words(k)
    parents = 2 + 8 * inner + links.size
    labels = parents + k if hops else 1 + inner
    start = np.zeros(parents, np.int64)
    start[0], start[1 + inner : 1 + inner + k] = stride, instances.start
    start[2 + 8 * inner :] = links.ravel()

    def distances(memory: Ints) -> Ints:
        return memory[labels : labels + k] & ~OUT

    memory = yield Call(
        _relax,
        (kind("Label", instance=k, distance=instances.limit + 1),),
        (k, inner, instances.limit, *hops),
        start,
        spare=2 * k if hops else k,
        until=until,
        foresee=_foresee,
        if_stopped=if_stopped and (lambda memory: if_stopped(distances(memory))),
    )
    return Labels(distances(memory), memory[parents : parents + k] - 1)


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
