"""Too fast to be true: it takes for granted that shortest paths have as few hops as any."""

from lbkit import algorithm
from lbkit.primitives import bfs_tree, shortest_paths


@algorithm("kssp")
def hasty(node):
    tree = yield from bfs_tree(node)
    node.answers = yield from shortest_paths(node, node.public["sources"], hops=2 * tree.height)
