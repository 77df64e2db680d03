"""Shortest-path trees from many sources, as each node sees them."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from lbkit.congest.kernel import Steps
from lbkit.congest.network import Ports, require_range
from lbkit.congest.node import Node
from lbkit.graphs.graph import INF, Bools, Ints

from .primitives.casts import NOTHING, downcast, toward
from .primitives.exchange import exchange
from .primitives.instances import Instances, divided, with_hops
from .primitives.shortest_paths import shortest_paths


class Trees(NamedTuple):
    """Row r is the tree of one source. `hops` is -1 where the node is not in it."""

    ports: Ports
    distance: Ints
    hops: Ints
    parent: Ints
    children: Bools
    neighbor_distance: Ints


def introduce(node: Node, ports: Ports, distance: Ints, hops: Ints, parent: Ints) -> Steps[Trees]:
    """Neighbours exchange their distances, and each tells its parent that it is a child."""
    is_parent = toward(node, parent)
    note = np.where(distance[:, None] < INF, 2 * distance[:, None] + is_parent, NOTHING)
    heard = yield from exchange(node, note, 2 * node.max_distance + 2)
    spoke = heard != NOTHING
    return Trees(
        ports=ports,
        distance=distance,
        hops=hops,
        parent=parent,
        children=spoke & (heard % 2 == 1),
        neighbor_distance=np.where(spoke, heard // 2, INF),
    )


def shortest_path_trees(node: Node, sources: Ints) -> Steps[Trees]:
    """Paths are least by weight, then by hops; a parent is the least such in-neighbour.

    The paper's rule looks at weight alone, and on a zero-weight cycle gives no tree.
    """
    n, ports = node.n, node.ports
    require_range((node.max_distance + node.max_weight + 1) * n)
    start, limit = np.where(sources == node.id, 0, INF), (node.max_distance + 1) * n - 1
    instances = Instances(start, with_hops(ports.weight_in, n), ports.weight_out < INF, limit)
    key, parent = yield from shortest_paths(node, instances, positive=True)
    hops = np.where(key < INF, key % n, -1)
    return (yield from introduce(node, ports, divided(key, n), hops, parent))


def first_hops(node: Node, trees: Trees) -> Steps[Ints]:
    """By source: the vertex after it on its path to this node, or -1."""
    held = np.where(trees.hops == 1, node.id, NOTHING)
    return (yield from downcast(node, held, trees.children, node.n))
