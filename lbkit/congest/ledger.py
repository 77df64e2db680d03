"""What a run cost: rounds, messages and bits by phase, load by link, and stored words."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from ..graphs.graph import Ints
from .network import Network

_BUSIEST = 10


@dataclass(frozen=True)
class Phase:
    name: str
    rounds: int
    messages: int
    bits: int


@dataclass(frozen=True)
class LinkLoad:
    ends: tuple[str, str]
    messages: int


@dataclass(frozen=True)
class Cost:
    """`congestion` is the most messages that one link carried, both directions together."""

    rounds: int
    messages: int
    bits: int
    bandwidth: int
    word: int
    congestion: int
    max_words_per_node: int
    phases: tuple[Phase, ...]
    busiest_links: tuple[LinkLoad, ...]
    uncounted: tuple[str, ...] = ()
    """Types that nodes keep, and whose words cannot be counted. `max_words_per_node` omits them."""

    @property
    def words_per_message(self) -> int:
        return self.bandwidth // self.word


def _greatest(load: Ints) -> Ints:
    """The places of the few greatest, in order. Most need not be sorted."""
    least = np.partition(load, -_BUSIEST)[-_BUSIEST] if len(load) > _BUSIEST else 0
    places = np.flatnonzero(load >= least)
    return places[np.argsort(-load[places], kind="stable")[:_BUSIEST]]


class Ledger:
    """Running totals, whose size depends on the network and not on the traffic."""

    def __init__(self, network: Network) -> None:
        self._network = network
        self._phases: dict[str, list[int]] = {}
        self.load = np.zeros(len(network.twin), np.int64)
        self.words = 0
        """The most that a node has stored."""
        self.uncounted: set[str] = set()

    def charge(self, phase: str, rounds: int = 0, messages: int = 0, bits: int = 0) -> None:
        if rounds or messages:
            totals = self._phases.setdefault(phase, [0, 0, 0])
            totals[0] += rounds
            totals[1] += messages
            totals[2] += bits

    @property
    def rounds(self) -> int:
        return sum(totals[0] for totals in self._phases.values())

    def sent_by_node(self) -> Ints:
        return np.diff(np.concatenate([[0], np.cumsum(self.load)])[self._network.offsets])

    def followed_by(self, later: Ledger) -> Ledger:
        """The ledger of this run and then another, on the same network."""
        both = Ledger(self._network)
        for ledger in (self, later):
            for name, totals in ledger._phases.items():
                both.charge(name, *totals)
        both.load, both.words = self.load + later.load, max(self.words, later.words)
        both.uncounted = self.uncounted | later.uncounted
        return both

    def cost(self) -> Cost:
        network = self._network
        phases = tuple(Phase(name, *totals) for name, totals in self._phases.items())
        near, far = network.near, network.ports.far
        load = np.where(near < far, self.load + self.load[network.twin], 0)
        busiest = tuple(
            LinkLoad((network.names[int(near[p])], network.names[int(far[p])]), int(load[p]))
            for p in _greatest(load)
            if load[p]
        )
        return Cost(
            rounds=self.rounds,
            messages=sum(phase.messages for phase in phases),
            bits=sum(phase.bits for phase in phases),
            bandwidth=network.bandwidth,
            word=network.word,
            congestion=int(load.max(initial=0)),
            max_words_per_node=self.words,
            phases=phases,
            busiest_links=busiest,
            uncounted=tuple(sorted(self.uncounted)),
        )


def side_by_side(ledgers: Iterable[Ledger]) -> Cost:
    """The cost of runs on separate components at once. The slowest one sets the rounds."""
    costs = [ledger.cost() for ledger in ledgers]
    slowest = max(costs, key=lambda cost: cost.rounds)
    rounds = {phase.name: phase.rounds for phase in slowest.phases}
    every = [phase for cost in (slowest, *costs) for phase in cost.phases]
    counted = every[len(slowest.phases) :]
    links = sorted((link for c in costs for link in c.busiest_links), key=lambda x: -x.messages)
    return Cost(
        rounds=slowest.rounds,
        messages=sum(cost.messages for cost in costs),
        bits=sum(cost.bits for cost in costs),
        bandwidth=max(cost.bandwidth for cost in costs),
        word=max(costs, key=lambda cost: cost.bandwidth).word,
        congestion=max(cost.congestion for cost in costs),
        max_words_per_node=max(cost.max_words_per_node for cost in costs),
        phases=tuple(
            Phase(
                name,
                rounds.get(name, 0),
                sum(phase.messages for phase in counted if phase.name == name),
                sum(phase.bits for phase in counted if phase.name == name),
            )
            for name in dict.fromkeys(phase.name for phase in every)
        ),
        busiest_links=tuple(links[:_BUSIEST]),
        uncounted=tuple(sorted({name for cost in costs for name in cost.uncounted})),
    )
