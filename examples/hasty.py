"""Too fast to be true: it assumes that a diameter of log n keeps shortest paths that short."""

from lbkit import algorithm
from lbkit.primitives import shortest_paths


@algorithm("kssp")
def hasty(node):
    hops = node.n.bit_length()
    node.answers = yield from shortest_paths(node, node.public["sources"], hops=hops)
