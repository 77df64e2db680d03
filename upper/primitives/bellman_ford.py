"""Many-instance Bellman-Ford. On unit weights it is k-source breadth-first search."""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from lbkit.congest.jit import compiled, prefetch
from lbkit.congest.kernel import KIND, SLEEP, Call, Steps, Tree
from lbkit.congest.messages import Kind, kind
from lbkit.congest.network import Ports, require_range
from lbkit.congest.node import Node
from lbkit.graphs.graph import INF, Ints

from .instances import Instances, Labels, sends_on, weight_of
from .tournament import LEAST, OUT, above, begin, enter, inner_words, take, tournament_words
from .tree import bfs_tree

_LABEL = 1  # the one kind of message
_INSTANCE, _DISTANCE = 1, 2  # its columns
# Entries of `public`. Last comes one entry an instance, if any: its source or its hop limit.
_K, _INNER, _LIMIT, _FROM_SOURCES, _BY_INSTANCE = range(5)
# The memory starts with the words between two instances' links, 0 if all share one row of them.
_STRIDE, _LINKS = range(2)
_CACHE_LINE = 8
_SHARED_LINKS, _IN = np.array([0]), np.array(~OUT)


class _Layout(NamedTuple):
    """Where the parts of the memory start. The queue is a tournament, with a key an instance."""

    queue: int
    keys: int
    parents: int
    """By instance: the port plus 1. A search from sources keeps none."""
    labels: int
    end: int


@compiled
def _layout(k: int, inner: int, link_words: int, hop_limited: bool) -> _Layout:
    queue = _LINKS + link_words
    keys = queue + inner
    parents = queue + tournament_words(inner)
    if hop_limited:
        labels, end = parents + k, parents + 2 * k
    else:
        labels, end = keys, parents + k  # a label is its own key
    return _Layout(queue=queue, keys=keys, parents=parents, labels=labels, end=end)


@compiled
def _unpack(me: int, sources: Ints, links: Ints, key: Ints, degree: int) -> None:
    """A search from sources comes with its weights in, and then out, in place of its links."""
    for port in range(degree):
        links[port] = links[port] << 1 | (links[degree + port] < INF)
    for instance in range(len(sources)):
        key[instance] = 0 if sources[instance] == me else INF


@compiled
def _relax(t: int, me: int, public: Ints, memory: Ints, inbox: Ints, outbox: Ints) -> int:
    """Keep the best label of each instance, and announce one improved label per round.

    Without hop limits the least label goes first. With them, instance i owns the rounds that are
    i modulo k, so its j-th turn finds exactly the best paths of j hops.
    """
    k, inner, limit = public[_K], public[_INNER], public[_LIMIT]
    from_sources, degree = public[_FROM_SOURCES], len(inbox)
    hop_limited = len(public) > _BY_INSTANCE and not from_sources
    stride = memory[_STRIDE]
    rows = 2 if from_sources else (k if stride else 1)
    at = _layout(k, inner, rows * degree, hop_limited)
    queue, links = memory[at.queue :], memory[_LINKS:]
    parent, label = memory[at.parents :], memory[at.labels :]
    if t == 0:
        key = memory[at.keys :]
        if from_sources:
            _unpack(me, public[_BY_INSTANCE:], links, key, degree)
        for instance in range(k):
            label[instance] = start = key[instance]
            if start > limit or (hop_limited and public[_BY_INSTANCE + instance] == 0):
                key[instance] |= OUT
            elif hop_limited:
                key[instance] = instance  # its first turn
        begin(queue, inner, k)

    for port in range(degree):
        if inbox[port, KIND]:
            instance = inbox[port, _INSTANCE]
            offered = inbox[port, _DISTANCE] + weight_of(links[instance * stride + port])
            known = label[instance] & ~OUT
            if offered < known and offered <= limit:
                if not from_sources:
                    parent[instance] = port + 1
                if hop_limited:
                    hops, next_turn = (t - 1) // k + 1, t - 1 + k
                    if hops < public[_BY_INSTANCE + instance]:
                        enter(queue, inner, instance, next_turn)
                else:
                    enter(queue, inner, instance, offered)
                label[instance] = offered
            elif not from_sources and offered == known and port + 1 < parent[instance]:
                parent[instance] = port + 1

    due_below = t + 1 if hop_limited else OUT
    sent = False
    while not sent and queue[LEAST] < due_below:
        instance = take(queue, inner)
        for port in range(degree):
            if sends_on(links[instance * stride + port]):
                outbox[port, KIND] = _LABEL
                outbox[port, _INSTANCE] = instance
                outbox[port, _DISTANCE] = label[instance] & ~OUT
                sent = True
    if queue[LEAST] >= OUT:
        return SLEEP
    return queue[LEAST] if hop_limited else t + 1


@compiled
def _look_ahead(public: Ints, memory: Ints, inbox: Ints) -> None:
    inner, degree = public[_INNER], len(inbox)
    if public[_FROM_SOURCES]:
        queue = _layout(public[_K], inner, 2 * degree, False).queue
    else:
        queue = _layout(public[_K], inner, degree, False).queue  # right if they share their links
    for word in (0, queue, queue + _CACHE_LINE):
        prefetch(memory, word)
    for port in range(degree):
        if inbox[port, KIND]:
            leaf = inner + inbox[port, _INSTANCE]
            prefetch(memory, queue + leaf)
            prefetch(memory, queue + above(leaf))


def _run(
    instances: Instances,
    hops: tuple[int, ...],
    until: int | Tree,
    if_stopped: Callable[[Ints], None] | None,
) -> Steps[Labels]:
    k, links = len(instances.start), instances.links()
    require_range(instances.limit + 1)
    inner = inner_words(k)
    at = _layout(k, inner, links.size, hop_limited=bool(hops))
    start = np.zeros(at.keys + k, np.int64)
    start[_STRIDE] = links.shape[1] if links.ndim == 2 else 0
    start[_LINKS : at.queue] = links.ravel()
    start[at.keys :] = instances.start

    def distances(memory: Ints) -> Ints:
        return memory[at.labels : at.labels + k] & ~OUT

    memory = yield Call(
        _relax,
        (kind("Label", instance=k, distance=instances.limit + 1),),
        (k, inner, instances.limit, False, *hops),
        start,
        spare=at.end - len(start),
        until=until,
        look_ahead=_look_ahead,
        if_stopped=if_stopped and (lambda memory: if_stopped(distances(memory))),
    )
    return Labels(distances(memory), memory[at.parents : at.parents + k] - 1)


@lru_cache(maxsize=16)
def _searching(sources: bytes, limit: int) -> tuple[tuple[Kind, ...], tuple[int, ...]]:
    """The kinds and the public arguments of `search_from`, which all nodes then share."""
    require_range(limit + 1)
    ids = np.frombuffer(sources, np.int64).tolist()
    public = len(ids), inner_words(len(ids)), limit, True, *ids
    return (kind("Label", instance=len(ids), distance=limit + 1),), public


def search_from(
    node: Node, sources: Ints, ports: Ports, record: Callable[[Ints], None]
) -> Steps[None]:
    """`record` the distances from the `sources`, or the labels so far if the run is cut short.

    It sends the messages of `bellman_ford`, in half the memory. While it waits it holds on to
    little, since a million nodes may be waiting.
    """
    tree = node._tree or (yield from bfs_tree(node))
    kinds, public = _searching(sources.tobytes(), node.max_distance)
    start = [np.concatenate((_SHARED_LINKS, ports.weight_in, ports.weight_out))]
    first = len(start[0]) + public[_INNER]  # the labels are the keys of the queue
    del ports

    def finish(memory: Ints) -> None:
        labels = memory[first : first + len(sources)]
        record(np.bitwise_and(labels, _IN, labels))

    spare = tournament_words(public[_INNER])
    finish((yield Call(_relax, kinds, public, start.pop(), spare, tree, finish, _look_ahead)))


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
        tree = yield from bfs_tree(node)
        return (yield from _run(instances, (), tree, if_stopped))
    limits = tuple(np.broadcast_to(hops, len(instances.start)).tolist())
    rounds = len(limits) * max(limits, default=0)
    return (yield from _run(instances, limits, rounds, if_stopped))
