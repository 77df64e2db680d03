"""A communication network: who is linked to whom, and by edges of what weight."""

from __future__ import annotations

import itertools
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..errors import InputError, WeightsTooLargeError
from ..graphs.graph import INF, Graph, Ints

VALUE_BITS = INF.bit_length() - 1
WORDS_PER_MESSAGE = 6
LEAST_BANDWIDTH = 32
MOST_BANDWIDTH = 1 << 20


def word_size(n: int, max_weight: int) -> int:
    """The bits that hold an id or a distance: ⌈log₂⌉ of the larger of their ranges."""
    return max(1, (n - 1).bit_length(), ((n - 1) * max_weight).bit_length())


def default_bandwidth(n: int, max_weight: int) -> int:
    """B: six words, or on a tiny network the fewest words that make 32 bits."""
    word = word_size(n, max_weight)
    return word * max(WORDS_PER_MESSAGE, -(-LEAST_BANDWIDTH // word))


def require_bandwidth(bandwidth: int | None) -> None:
    if bandwidth is not None and not (
        hasattr(bandwidth, "__index__") and 1 <= bandwidth <= MOST_BANDWIDTH
    ):
        raise InputError(
            f"bandwidth={bandwidth!r} is out of range. Use 1 to {MOST_BANDWIDTH:,} bits."
        )


def require_range(largest: int) -> None:
    """Refuse arithmetic that 64-bit words could not carry out exactly."""
    if largest >= INF:
        error = WeightsTooLargeError(
            f"{shortfall(largest.bit_length())} Use smaller weights or fewer decimal places."
        )
        error.bits_needed = largest.bit_length()
        raise error


def shortfall(bits_needed: int) -> str:
    return f"Sums of these weights need {bits_needed} bits, and the engine holds {VALUE_BITS}."


class Ports(NamedTuple):
    """One entry a link, in the order of the far ends' ids. A missing edge weighs `INF`.

    `weight_*` is the lightest edge in that direction, and `spare_*` the next lightest: what
    is left when the lightest fails.
    """

    far: Ints
    weight_in: Ints
    weight_out: Ints
    spare_in: Ints
    spare_out: Ints

    def reversed(self) -> Ports:
        return Ports(
            far=self.far,
            weight_in=self.weight_out,
            weight_out=self.weight_in,
            spare_in=self.spare_out,
            spare_out=self.spare_in,
        )


class Edge(NamedTuple):
    neighbor: int
    weight: int


class EdgeLists:
    """All nodes' edges in one direction. Making them together is much faster than one by one."""

    def __init__(self, network: Network, ports: Ints, weights: Ints) -> None:
        pairs = zip(network.ports.far[ports].tolist(), weights.tolist())
        self._edges = tuple(map(tuple.__new__, itertools.repeat(Edge), pairs))
        self._starts = np.searchsorted(ports, network.offsets).tolist()

    def at(self, node: int) -> tuple[Edge, ...]:
        return self._edges[self._starts[node] : self._starts[node + 1]]


def _sorting(keys: Ints, weights: Ints) -> Ints:
    """By key, and then by weight. One sort of both together is faster, if they fit a word."""
    span = int(weights.max(initial=0)) + 1
    if int(keys.max(initial=0)) * span < INF:
        return np.argsort(keys * span + weights)
    return np.lexsort((weights, keys))


class Network:
    """The links under a graph. Parallel and opposite edges share one link; loops have none.

    `max_weight` is the public bound on weights. It sets the default bandwidth, so for a family it
    must cover every input's graph, and not only this one.
    """

    def __init__(
        self, graph: Graph, max_weight: int | None = None, bandwidth: int | None = None
    ) -> None:
        require_bandwidth(bandwidth)
        self.n = n = graph.n
        self.directed = graph.directed
        self.names: Sequence[str] = graph.names
        heaviest = int(graph.weights.max(initial=1))
        self.max_weight = heaviest if max_weight is None else max_weight
        require_range(n * self.max_weight)
        self.word = word_size(n, self.max_weight)
        self.bandwidth = int(bandwidth or default_bandwidth(n, self.max_weight))

        proper = graph.tails != graph.heads
        tails, heads, weights = graph.tails[proper], graph.heads[proper], graph.weights[proper]
        forward, backward = tails * n + heads, heads * n + tails
        # Every edge gives its link a port at each end. One sort then serves all that follows.
        keys, both_weights = np.concatenate([forward, backward]), np.tile(weights, 2)
        order = _sorting(keys, both_weights)
        is_first = np.diff(keys[order], prepend=-1) > 0
        self._links = keys[order[is_first]]
        self.near, far = np.divmod(self._links, max(n, 1))
        self.offsets = np.searchsorted(self.near, np.arange(n + 1))
        sorted_ports, port_of = np.cumsum(is_first) - 1, np.empty(len(keys), np.int64)
        port_of[order] = sorted_ports
        self.twin = np.empty(len(far), np.int64)
        self.twin[port_of] = np.roll(port_of, len(forward))

        self.marked = np.zeros(len(far), bool)
        """By port: whether an edge on its link is in the marked subgraph."""
        if graph.marked is not None:
            self.marked[port_of[np.tile(graph.marked[proper], 2)]] = True

        is_arc = order < len(forward) if self.directed else slice(None)
        self._arc_ports, self._arc_weights = sorted_ports[is_arc], both_weights[order[is_arc]]
        is_lightest = np.diff(self._arc_ports, prepend=-1) > 0
        is_next = ~is_lightest & np.roll(is_lightest, 1)
        lightest, spare = np.full((2, len(far)), INF)
        lightest[self._arc_ports[is_lightest]] = self._arc_weights[is_lightest]
        spare[self._arc_ports[is_next]] = self._arc_weights[is_next]
        self.ports = Ports(
            far=far,
            weight_in=lightest[self.twin] if self.directed else lightest,
            weight_out=lightest,
            spare_in=spare[self.twin] if self.directed else spare,
            spare_out=spare,
        )
        for column in self.ports:
            column.flags.writeable = False

    def port(self, near: Ints, far: Ints) -> Ints:
        """The numbers of the ports at `near` that lead to `far`."""
        return np.searchsorted(self._links, near * self.n + far)

    @cached_property
    def starts(self) -> list[int]:
        """`offsets` as a list, which Python indexes faster."""
        return self.offsets.tolist()

    @cached_property
    def far_ids(self) -> tuple[int, ...]:
        return tuple(self.ports.far.tolist())

    @cached_property
    def edges_out(self) -> EdgeLists:
        return EdgeLists(self, self._arc_ports, self._arc_weights)

    @cached_property
    def edges_in(self) -> EdgeLists:
        if not self.directed:
            return self.edges_out
        ports = self.twin[self._arc_ports]
        order = np.argsort(ports, kind="stable")
        return EdgeLists(self, ports[order], self._arc_weights[order])

    def ports_of(self, node: int) -> Ports:
        span = slice(self.starts[node], self.starts[node + 1])
        far, weight_in, weight_out, spare_in, spare_out = self.ports
        return tuple.__new__(
            Ports, (far[span], weight_in[span], weight_out[span], spare_in[span], spare_out[span])
        )

    def describe_link(self, port: int) -> str:
        return f"{self.names[int(self.near[port])]} -> {self.names[int(self.ports.far[port])]}"
