"""Weighted shortest paths, by the method that the options choose."""

from __future__ import annotations

from collections.abc import Callable, Iterator

import numpy as np

from lbkit.congest.kernel import Steps
from lbkit.congest.network import Ports, require_range
from lbkit.congest.node import Node
from lbkit.graphs.graph import INF, Bools, Ints

from .bellman_ford import bellman_ford, search_from
from .casts import convergecast
from .instances import Instances, Labels, divided, from_sources, with_hops
from .low_congestion import low_congestion
from .rationed import rationed_search

Record = Callable[[Ints], None]


def batches(node: Node, count: int) -> Iterator[slice]:
    """Cut a list of instances into runs. At least n at a time keeps the pipelines full."""
    size = max(node.n, 1024)
    return (slice(first, min(first + size, count)) for first in range(0, count, size))


def shortest_paths(
    node: Node,
    instances: Instances,
    positive: bool = False,
    if_stopped: Callable[[Ints], None] | None = None,
) -> Steps[Labels]:
    """Solve k instances by the method that the public parameter `sssp` names.

    At low congestion, a rationed search goes first, and halving solves what that leaves.
    Parents form trees only if no weight is zero, which `positive` promises.
    """
    if node.public.get("sssp") != "low-congestion":
        return (yield from bellman_ford(node, instances, if_stopped=if_stopped))
    labels, withheld = yield from rationed_search(node, instances, if_stopped)
    if if_stopped:
        if_stopped(labels.distance.copy())  # the best estimates until halving ends
    if not (yield from _anywhere(node, np.array([withheld.any()])))[0]:
        return labels
    unsolved = yield from _anywhere(node, withheld)
    exact = yield from _by_halving(node, _only(instances, unsolved), positive)
    labels.distance[unsolved], labels.parent[unsolved] = exact
    return labels


def distances_from(node: Node, sources: Ints, ports: Ports, record: Record) -> Steps[None]:
    """`record` the distances from the `sources` over the edges of `ports`, as far as they get."""
    if node.public.get("sssp") != "low-congestion":
        return search_from(node, sources, ports, record)
    return _recorded(node, from_sources(node.id, sources, ports, node.max_distance), record)


def _recorded(node: Node, instances: Instances, record: Record) -> Steps[None]:
    record((yield from shortest_paths(node, instances, if_stopped=record)).distance)


def _anywhere(node: Node, flags: Bools) -> Steps[Bools]:
    """By flag: whether some node of the component has raised it."""
    return (yield from convergecast(node, flags.astype(np.int64), 2, "max")) > 0


def _only(instances: Instances, chosen: Bools) -> Instances:
    start, weights, sends, limit = instances
    weights = weights[chosen] if weights.ndim == 2 else weights
    sends = sends[chosen] if sends.ndim == 2 else sends
    return Instances(start[chosen], weights, sends, limit)


def _by_halving(node: Node, instances: Instances, positive: bool) -> Steps[Labels]:
    """Halving needs positive weights. Lifting them adds log n levels, so only a zero brings it."""
    has_zero = np.array([(instances.weights == 0).any()])
    if positive or not (yield from _anywhere(node, has_zero))[0]:
        return (yield from low_congestion(node, instances))
    start, weights, sends, limit = instances
    n = node.n
    require_range((max(limit, node.max_weight) + 1) * n)
    start = np.where(start < INF, with_hops(start, n) - 1, INF)
    lifted = Instances(start, with_hops(weights, n), sends, limit * n + n - 1)
    labels = yield from low_congestion(node, lifted)
    return Labels(divided(labels.distance, n), labels.parent)
