"""The compiled primitives, for node programs in plain Python. Call each with `yield from`.

All nodes must call the same primitive in the same round, with no mail on its way, and they all
leave it in the same round. A `size` is a number of values: the value runs from 0 to size - 1.
It may be any range that `message` takes, and values are checked as they are by `send`.
The first call builds a breadth-first tree, which the node keeps, and which counts as stored.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple, get_args

import numpy as np

from .congest.arguments import Checker, agreeing
from .congest.kernel import Steps
from .congest.messages import Size
from .congest.node import Node
from .graphs.graph import INF
from .upper import queries
from .upper.primitives import bellman_ford, casts, tree
from .upper.primitives import broadcast as flooding
from .upper.primitives import exchange as swapping
from .upper.primitives import shortest_paths as paths
from .upper.primitives.instances import from_sources

__all__ = [
    "Place",
    "bfs_tree",
    "broadcast",
    "convergecast",
    "downcast",
    "exchange",
    "shortest_paths",
    "upcast",
]

_MOST_HOPS = 1 << 32


class Place(NamedTuple):
    """A node's place in the tree, by ids. The root's parent is None."""

    root: int
    height: int
    depth: int
    parent: int | None
    children: tuple[int, ...]


def bfs_tree(node: Node) -> Steps[Place]:
    """Returns the `Place` of this `node` in a breadth-first tree, which is built once and kept.

    >>> seen = {}
    >>> @algorithm("kssp")
    ... def program(node):
    ...     seen[node.id] = yield from bfs_tree(node)
    >>> _ = run(program, nx.path_graph(3))
    >>> seen[2]
    Place(root=1, height=1, depth=1, parent=1, children=())
    """
    view = yield from tree.bfs_tree(node)
    parent = node.neighbors[view.parent] if view.parent >= 0 else None
    children = tuple(node.ports.far[view.children > 0].tolist())
    return Place(view.root, view.height, view.depth, parent, children)


def broadcast(
    node: Node, records: Iterable[Sequence[int]], /, **sizes: Size
) -> Steps[list[tuple[int, ...]]]:
    """Send the `records` of this `node` to all. Returns all nodes' records, sorted.

    `sizes` names a record's fields, in order, and gives each its number of values.

    >>> seen = {}
    >>> @algorithm("kssp")
    ... def program(node):
    ...     seen[node.id] = yield from broadcast(node, [(node.id, 7)], who=node.n, what=8)
    >>> _ = run(program, nx.path_graph(3))
    >>> seen[2]
    [(0, 7), (1, 7), (2, 7)]
    """
    check = Checker(node, "broadcast")
    ranges = {field: check.size(size, f"the size of {field!r}") for field, size in sizes.items()}
    rows = yield from flooding.broadcast(node, check.records(records, ranges), **ranges)
    return sorted(map(tuple, rows.tolist()))


def convergecast(node: Node, value: int, size: Size, fold: casts.Fold) -> Steps[int]:
    """Returns, at every `node`, the `fold` of all nodes' `value`: "min", "max" or "sum".

    The values and the result must be below `size`.

    >>> seen = {}
    >>> @algorithm("kssp")
    ... def program(node):
    ...     seen[node.id] = yield from convergecast(node, 1, node.n + 1, "sum")
    >>> _ = run(program, nx.path_graph(3))
    >>> seen[2]
    3
    """
    check = Checker(node, "convergecast")
    size, fold = check.size(size), check.choice(fold, "fold", get_args(casts.Fold))
    (folded,) = yield from casts.convergecast(node, [check.value(value, size)], size, fold)
    return int(folded)


def upcast(node: Node, value: int, size: Size, fold: casts.Fold) -> Steps[int]:
    """Returns the `fold` of `value` over the subtree of this `node`: "min", "max" or "sum".

    The values and the results must be below `size`.

    >>> seen = {}
    >>> @algorithm("kssp")
    ... def program(node):
    ...     seen[node.id] = yield from upcast(node, 1, node.n + 1, "sum")
    >>> _ = run(program, nx.path_graph(3))
    >>> seen[0], seen[1], seen[2]
    (1, 3, 1)
    """
    check = Checker(node, "upcast")
    size, fold = check.size(size), check.choice(fold, "fold", get_args(casts.Fold))
    held = np.array([check.value(value, size)])
    view = yield from tree.bfs_tree(node)
    shape = np.array([view.parent]), view.children[None] > 0
    (folded,) = yield from casts.upcast(node, held, *shape, size, fold, view.height)
    return check.value(int(folded), size, f"the {fold}")


def downcast(node: Node, value: int | None, size: Size) -> Steps[int | None]:
    """Returns the nearest `value` that is not None, at this `node` or above it in the tree.

    The values must be below `size`. If there is none, the result is None.

    >>> seen = {}
    >>> @algorithm("kssp")
    ... def program(node):
    ...     seen[node.id] = yield from downcast(node, 7 if node.id == 1 else None, 8)
    >>> _ = run(program, nx.path_graph(3))
    >>> seen[0], seen[1], seen[2]
    (7, 7, 7)
    """
    check = Checker(node, "downcast")
    size = check.size(size)
    held = np.array([casts.NOTHING if value is None else check.value(value, size)])
    view = yield from tree.bfs_tree(node)
    (got,) = yield from casts.downcast(node, held, view.children[None] > 0, size, view.height)
    return None if got == casts.NOTHING else int(got)


def exchange(node: Node, value: int | None, size: Size) -> Steps[dict[int, int]]:
    """Send `value` to the neighbours of this `node`, in one round. Returns theirs, by id.

    The values must be below `size`. None is not sent.

    >>> seen = {}
    >>> @algorithm("kssp")
    ... def program(node):
    ...     seen[node.id] = yield from exchange(node, 2 * node.id, 2 * node.n)
    >>> _ = run(program, nx.path_graph(3))
    >>> seen[1]
    {0: 0, 2: 4}
    """
    check = Checker(node, "exchange")
    size = check.size(size)
    held = np.array([casts.NOTHING if value is None else check.value(value, size)])
    (heard,) = (yield from swapping.exchange(node, held, size)).tolist()
    return {far: got for far, got in zip(node.neighbors, heard) if got != casts.NOTHING}


def shortest_paths(
    node: Node,
    sources: Sequence[int],
    *,
    hops: int | None = None,
    without: tuple[int, int] | None = None,
) -> Steps[dict[int, int]]:
    """Returns the finite distances from the `sources` to this `node`, by source.

    `hops` limits the paths' edges, and `without` fails the lightest edge between two ids.
    All nodes must give the same arguments.

    >>> seen = {}
    >>> @algorithm("kssp")
    ... def program(node):
    ...     seen[node.id] = yield from shortest_paths(node, [0, 1])
    >>> _ = run(program, nx.path_graph(3))
    >>> seen[2]
    {0: 2, 1: 1}
    """
    check, ports = Checker(node, "shortest_paths"), node.ports
    ids = check.ids(sources, "sources")
    if hops is not None:
        hops = check.value(hops, _MOST_HOPS, "hops")
    if not ids:
        return {}
    if without is not None:
        tail, head = check.ids(without, "without", count=2)
        marks = queries.failing(node, np.array([tail]), np.array([head]))
        weight_in, weight_out = queries.weights_without(node, *marks)
        ports = ports._replace(weight_in=weight_in[0], weight_out=weight_out[0])
    instances = from_sources(node.id, np.array(ids), ports, node.max_distance)
    if hops is None:
        search = paths.shortest_paths(node, instances)
    else:
        search = bellman_ford.bellman_ford(node, instances, hops)
    labels = yield from agreeing(ids, search)
    return {s: d for s, d in zip(ids, labels.distance.tolist()) if d < INF}
