"""The trivial O(m + D) algorithm for any measure: send the whole graph to one node."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from lbkit.congest.algorithm import Estimate, Size
from lbkit.congest.kernel import Steps
from lbkit.congest.node import Node
from lbkit.family.reference import measure
from lbkit.graphs.graph import Graph

from .primitives.broadcast import broadcast
from .primitives.tree import bfs_tree


def gather(node: Node) -> Steps[None]:
    """Every node is sent every edge. It works out those of `public["asked"]` that are its own.

    An answer that may be left anywhere is left at the tree's root.
    """
    node.phase("BFS tree")
    tree = yield from bfs_tree(node)
    node.phase("broadcast the edges")
    fields = {"tail": node.n, "head": node.n, "weight": node.max_weight + 1}
    leaving = [(node.id, far, w) for far, w in node.out_edges if node.directed or node.id < far]
    if has_marks := node.public["has_marks"]:
        fields["marked"] = 2
    records = [(*edge, edge[1] in node.marked)[: len(fields)] for edge in leaving]
    edges = sorted((yield from broadcast(node, records, **fields)).tolist())
    mine = (node.id, None) if tree.parent < 0 else (node.id,)
    for (holder, key), case in node.public["asked"]:
        if holder in mine:
            graph = Graph.of(node.n, (edge[:3] for edge in edges), node.directed)
            marked = np.array([edge[-1] for edge in edges], bool) if has_marks else None
            graph = replace(graph, names=node.public["names"], marked=marked)
            node.answers[key] = measure(graph, case).value


def estimate(size: Size) -> Estimate:
    return Estimate(messages=size.links * size.n, words=4 * size.links * size.n)
