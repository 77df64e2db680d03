"""The one door to weighted shortest paths, so that one option chooses the method everywhere."""

from __future__ import annotations

from collections.abc import Callable, Iterator

import numpy as np

from lbkit.congest.kernel import Steps
from lbkit.congest.network import require_range
from lbkit.congest.node import Node
from lbkit.graphs.graph import INF, Ints

from .bellman_ford import bellman_ford
from .instances import Instances, Labels, divided, with_hops
from .low_congestion import low_congestion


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

    Parents form trees only if no weight is zero, which `positive` promises.
    """
    if node.public.get("sssp") != "low-congestion":
        return (yield from bellman_ford(node, instances, if_stopped=if_stopped))
    if positive:
        return (yield from low_congestion(node, instances))
    start, weights, sends, limit = instances
    n = node.n
    require_range((max(limit, node.max_weight) + 1) * n)
    start = np.where(start < INF, with_hops(start, n) - 1, INF)
    lifted = Instances(start, with_hops(weights, n), sends, limit * n + n - 1)
    labels = yield from low_congestion(node, lifted)
    return Labels(divided(labels.distance, n), labels.parent)
