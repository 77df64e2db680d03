"""Answering queries with no preprocessing (Section 5.1)."""

from __future__ import annotations

from functools import partial

import numpy as np

from lbkit.congest.algorithm import Estimate, Size
from lbkit.congest.kernel import Steps
from lbkit.congest.network import Ports
from lbkit.congest.node import Node
from lbkit.errors import InputError
from lbkit.graphs.graph import INF, Ints

from . import kssp, skeleton
from .estimates import sssp_estimate
from .primitives.broadcast import broadcast
from .primitives.shortest_paths import shortest_paths
from .queries import failing, from_x, record, weights_without

_METHODS = {"plain": kssp.plain, "skeleton": skeleton.exact, "approx": skeleton.approximate}


def naive(node: Node, queries: Ints) -> Steps[None]:
    """One SSSP for each query, one after another."""
    node.phase("one SSSP a query")
    for query in queries[:, None]:
        keep = partial(record, node, query)
        keep((yield from shortest_paths(node, from_x(node, query), if_stopped=keep)).distance)


def naive_estimate(size: Size) -> Estimate:
    return sssp_estimate(size, runs=size.k, at_once=1, other_words=10 * size.k * size.n)


def single_edge(node: Node, queries: Ints) -> Steps[None]:
    """Observation 4: k-SSP without the one failed edge, or one SSSP if the queries share an end."""
    tails, heads = queries[:, 2:].T
    if not node.directed:
        tails, heads = np.minimum(tails, heads), np.maximum(tails, heads)
    if (tails != tails[0]).any() or (heads != heads[0]).any():
        raise InputError(
            "dso-seb needs one failed edge for the whole batch. Use dso-naive instead."
        )
    weight_in, weight_out = weights_without(node, *failing(node, tails[:1], heads[:1]))
    ports = node.ports._replace(weight_in=weight_in[0], weight_out=weight_out[0])
    is_new = np.ones(len(queries), bool)  # the queries are sorted
    is_new[1:] = queries[1:, 0] != queries[:-1, 0]
    sources, source_of = queries[is_new, 0], is_new.cumsum() - 1
    if len(sources) > 1 and (queries[:, 1] == queries[0, 1]).all():
        yield from _from_shared_sink(node, queries, ports)
    else:
        method = _METHODS[node.public["kssp"]]
        yield from method(
            node, sources, ports, lambda found: record(node, queries, found[source_of])
        )


def _from_shared_sink(node: Node, queries: Ints, ports: Ports) -> Steps[None]:
    """One SSSP in the reversed graph leaves each answer at x, so x must send it on."""
    found: list[Ints] = []
    yield from kssp.plain(node, queries[:1, 1], ports.reversed(), found.append)
    node.phase("deliver the answers")
    asked = node.id in queries[:, 0] and found[-1][0] < INF
    records = [(node.id, found[-1][0])] if asked else []
    rows = yield from broadcast(node, records, x=node.n, distance=node.max_distance + 1)
    to_sink = np.full(node.n, INF)
    to_sink[rows[:, 0]] = rows[:, 1]
    record(node, queries, to_sink[queries[:, 0]])
