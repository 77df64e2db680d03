"""Everything that a node program can see and do."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

import numpy as np

from ..graphs.graph import INF, Ints
from .coins import Coins
from .context import Context
from .kernel import Tree
from .message_buffer import UNVETTED, MessageBuffer
from .network import Edge, Network, Ports
from .storage import count_words

T = TypeVar("T")


class Sleep(NamedTuple):
    until: int


@dataclass(eq=False, slots=True)
class Distances(Mapping[int, int]):
    """A compact table of answers: finite distances by source. `sources` is sorted."""

    sources: Ints
    labels: Ints

    def __getitem__(self, source: int) -> int:
        at = np.searchsorted(self.sources, source)
        if at == len(self.sources) or self.sources[at] != source or self.labels[at] >= INF:
            raise KeyError(source)
        return int(self.labels[at])

    def __iter__(self) -> Iterator[int]:
        return iter(self.sources[self.labels < INF].tolist())

    def __len__(self) -> int:
        return int((self.labels < INF).sum())


class _derived(cached_property[T]):
    """Worked out on first use. `cached_property` itself takes a lock, which is slow."""

    def __get__(self, node: Any, owner: Any = None) -> Any:
        if node is None:
            return self
        node.__dict__[self.attrname] = value = self.func(node)
        return value


_DERIVED = frozenset(("_neighbors", "_routes", "_streams", "marked", "out_edges", "in_edges"))


class Node:
    """One processor. A program is a generator that is given its node, and yields once a round.

    `mail = yield` ends the round, and gives the next round's messages by sender. `answers` is
    the node's output so far; a missing answer means infinity. `memory` outlives the program. The
    ledger counts it as stored, along with any attribute that the program gives the node.
    """

    # A large run has a million nodes, so each is small, and works out the rest when asked.
    __slots__ = (
        *("id", "n", "directed", "max_weight", "public", "input", "memory", "answers"),
        *("_network", "_seed", "_phase", "_tree", "_context", "_buffer", "__dict__", "__weakref__"),
    )
    _context: Context
    _buffer: MessageBuffer
    public: Mapping[str, Any]
    input: Any
    answers: Any

    def __init__(self, network: Network, id: int, seed: int) -> None:
        self.id = id
        self.n = network.n
        self.directed = network.directed
        self.max_weight = network.max_weight
        self.memory: dict[str, Any] = {}
        self._network = network
        self._seed = seed
        self._phase = "main"
        self._tree: Tree | None = None

    @property
    def ports(self) -> Ports:
        """Its links as arrays, for the compiled primitives."""
        return self._network.ports_of(self.id)

    @property
    def _degree(self) -> int:
        starts = self._network.starts
        return starts[self.id + 1] - starts[self.id]

    @_derived
    def _neighbors(self) -> tuple[int, ...]:
        network = self._network
        return network.far_ids[network.starts[self.id] : network.starts[self.id + 1]]

    @_derived
    def _routes(self) -> dict[int, int]:
        """By neighbour: the port."""
        return dict(zip(self._neighbors, itertools.count(self._network.starts[self.id])))

    @_derived
    def _streams(self) -> dict[str, Coins]:
        return {}

    @property
    def max_distance(self) -> int:
        """The most that a simple path can weigh."""
        return (self.n - 1) * self.max_weight

    @property
    def round(self) -> int:
        """The number of the current round. A batch of queries starts again from 0."""
        return self._context.round - self._context.epoch

    @property
    def bandwidth(self) -> int:
        """B: the most bits that one message may have."""
        return self._network.bandwidth

    @property
    def neighbors(self) -> tuple[int, ...]:
        """The far ends of its links, which run both ways whatever the edges' direction."""
        return self._neighbors  # read-only, since `send_all` does not check each link

    @_derived
    def marked(self) -> frozenset[int]:
        """The neighbours to which it has an edge of the marked subgraph."""
        marks = self._network.marked
        return frozenset(far for far, port in self._routes.items() if marks[port])

    @_derived
    def out_edges(self) -> tuple[Edge, ...]:
        """The edges that leave it, as pairs of far id and weight."""
        return self._network.edges_out.at(self.id)

    @_derived
    def in_edges(self) -> tuple[Edge, ...]:
        """The edges that enter it, as pairs of far id and weight."""
        return self._network.edges_in.at(self.id)

    def _stored_words(self, uncounted: set[str]) -> int:
        """All that a program has left with this node, but for its answers."""
        tree, memory, attributes = self._tree, self.memory, self.__dict__
        words = tree.words if tree else 0
        is_bare = type(memory) is dict and len(memory) == bool(tree) and memory.get("tree") is tree
        if is_bare and attributes.keys() <= _DERIVED:
            return words
        added = {name: value for name, value in attributes.items() if name not in _DERIVED}
        return words + count_words([memory, added], uncounted, free=[self, tree])

    def send(self, neighbor: int, message: Any) -> None:
        """Send `message` to the node whose id is `neighbor`. It arrives in the next round.

        >>> Ping = message("Ping")
        >>> @algorithm("kssp", messages=[Ping])
        ... def ping(node):
        ...     node.send(node.neighbors[0], Ping())
        ...     yield
        >>> run(ping, nx.path_graph(3)).cost.messages
        3
        """
        buffer, me = self._buffer, self.id
        if message is buffer.vetted and me == buffer.speaker:
            # The usual case, of one message to several neighbours, is kept to a few steps.
            port = buffer.routes.get(neighbor)
            if port is not None and me not in (inbox := buffer.inboxes[neighbor]):
                inbox[me] = message
                buffer.used_ports.append(port)
                return
        buffer.send(me, self._phase, neighbor, self._routes, message)

    def send_all(self, message: Any) -> None:
        """Send `message` to every neighbour.

        >>> Ping = message("Ping")
        >>> @algorithm("kssp", messages=[Ping])
        ... def ping(node):
        ...     node.send_all(Ping())
        ...     yield
        >>> run(ping, nx.path_graph(3)).cost.messages
        4
        """
        if not self._buffer.send_all(self.id, self._phase, self._neighbors, message):
            for neighbor in self._neighbors:
                self.send(neighbor, message)

    def sleep(self, until: int | None = None) -> Sleep:
        """Returns what to yield to wait for mail or for round `until`, whichever is first.

        With no round, it waits for mail alone.

        >>> @algorithm("kssp")
        ... def idle(node):
        ...     mail = yield node.sleep(10)
        >>> run(idle, nx.path_graph(3)).cost.rounds
        10
        """
        return Sleep(INF if until is None or until >= INF else int(until) + self._context.epoch)

    def phase(self, name: str) -> None:
        """Give what follows a `name`, for the ledger and the coins.

        >>> @algorithm("kssp")
        ... def idle(node):
        ...     node.phase("waiting")
        ...     yield
        >>> run(idle, nx.path_graph(3)).cost.phases[0].name
        'waiting'
        """
        self._phase = str(name)
        self._buffer.vetted = UNVETTED

    @property
    def coins(self) -> Coins:
        """This node's stream for the current phase."""
        if self._phase not in self._streams:
            self._streams[self._phase] = Coins(self._seed, self.id, self._phase)
        return self._streams[self._phase]

    def shared_coins(self, *name: int | str) -> Coins:
        """Returns a fresh copy of the public stream of this `name`, the same at every node.

        A stream has `flip(p)`, `uniform(count)` and `integers(below, count)`.

        >>> leaders = set()
        >>> @algorithm("kssp")
        ... def elect(node):
        ...     leaders.add(node.shared_coins("leader").integers(node.n, 1)[0])
        ...     yield
        >>> _ = run(elect, nx.path_graph(9))
        >>> len(leaders)
        1
        """
        return Coins(self._seed, "shared", *name)
