"""Schedules: which nodes each party simulates in each round, and what must then cross."""

from __future__ import annotations

import bisect
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..congest.network import Network
from ..errors import InputError, ScheduleError
from ..family.evaluate import evaluate
from ..family.sized_family import ALICE, BOB, SizedFamily
from ..graphs.graph import INF, Bools, Ints
from ..kernel.tables import FixedCut, MovingCut
from ..kernel.terms import condition, number

PARTY = {ALICE: "Alice", BOB: "Bob"}


@dataclass(frozen=True, eq=False)
class Schedule:
    """By vertex: the last round whose state the party knows; -1 for none, `INF` for all.

    A party cannot regain a node, since a schedule has no way to say so.
    """

    kind: str
    alice: Ints
    bob: Ints
    horizon: int | None = None
    budget: int | None = None
    """The messages each way in a round that the family claims, up to the horizon."""

    def of(self, party: int) -> Ints:
        return self.alice if party == ALICE else self.bob


class Slots(NamedTuple):
    """The ports whose messages one party must be sent, each from round `first` to `last`."""

    ports: Ints
    first: Ints
    last: Ints

    @classmethod
    def into(cls, known: Ints, network: Network) -> Slots:
        # Round t's message comes from the sender's state at t - 1.
        first, last = known[network.near] + 2, known[network.ports.far]
        ports = np.flatnonzero(first <= last)
        return cls(ports, first[ports], last[ports])

    def at(self, round: int) -> Ints:
        return self.ports[(self.first <= round) & (round <= self.last)]

    def total(self, rounds: int) -> int:
        return sum(np.maximum(np.minimum(self.last, rounds) - self.first + 1, 0).tolist())


def all_links(sized: SizedFamily) -> Network:
    """The network in which links that depend on an input count as present."""
    return Network(sized.graph())


def slot_count(schedule: Schedule, network: Network, rounds: int) -> int:
    return sum(Slots.into(schedule.of(party), network).total(rounds) for party in PARTY)


def slots_by_round(schedule: Schedule, network: Network) -> Callable[[int], int]:
    """A function from a round to its slots, both directions together."""
    both = [Slots.into(schedule.of(party), network) for party in PARTY]
    opened = sorted(t for slots in both for t in slots.first.tolist())
    closed = sorted(t for slots in both for t in slots.last.tolist())
    return lambda round: bisect.bisect_right(opened, round) - bisect.bisect_left(closed, round)


def validate(schedule: Schedule, sized: SizedFamily) -> None:
    """Raise unless the parties can follow the schedule on every input."""
    for party, other in ((ALICE, BOB), (BOB, ALICE)):
        for v in np.flatnonzero(sized.touches(other) & (schedule.of(party) >= 0))[:1]:
            raise ScheduleError(
                f"The schedule leaks an input: {PARTY[party]} starts with {sized.names[v]}, "
                f"whose edges depend on {PARTY[other]}'s input."
            )
    # If someone always knows each vertex, then whoever lacks a sender can be told its message.
    kept = np.maximum(schedule.alice, schedule.bob)
    for v in np.flatnonzero(kept < INF)[:1]:
        raise ScheduleError(
            f"The schedule drops messages: neither party simulates {sized.names[v]} "
            f"in round {kept[v] + 1}."
        )


def partition(alice: Bools, kind: str = "fixed", budget: int | None = None) -> Schedule:
    return Schedule(kind, np.where(alice, INF, -1), np.where(alice, -1, INF), budget=budget)


def declared(sized: SizedFamily) -> Schedule | None:
    """The schedule of the family's own cut, if it has one."""
    cut = sized.family.cut
    if isinstance(cut, FixedCut):
        alice = np.ones(sized.n, bool)
        for member, entry in cut.bob.items():
            alice[sized.members(member.group)] = ~sized.on_group(member, condition(entry))
        return partition(alice, budget=evaluate(cut.links, sized.values))
    return None if cut is None else _shrinking(sized, cut)


def _shrinking(sized: SizedFamily, cut: MovingCut) -> Schedule:
    """Each party gives up a column a round until the two sets meet. Then the cut stays put."""
    left, right = spans(sized, cut)
    last, horizon, budget = (
        evaluate(e, sized.values) for e in (cut.last, cut.horizon, cut.messages)
    )
    middle = last // 2
    alice = np.where(left <= middle, INF, last - 1 - left)
    bob = np.where(right > middle, INF, right - 1)
    return Schedule(
        "moving", np.maximum(alice, -1), np.maximum(bob, -1), horizon=horizon, budget=budget
    )


def spans(sized: SizedFamily, cut: MovingCut) -> tuple[Ints, Ints]:
    """By vertex: the least and the greatest column at or below it."""
    left, right = np.full(sized.n, INF), np.full(sized.n, -INF)
    for member, column in cut.columns.items():
        vertices = sized.members(member.group)
        left[vertices] = right[vertices] = sized.on_group(member, number(column))
    downward = left[sized.tails] == INF
    for tree in sized.family.trees:  # what else hangs from a tree's vertex is not below it
        assert tree.leaves.inner is not None
        inner = sized.members(tree.leaves.inner)
        from_inner = (inner.start <= sized.tails) & (sized.tails < inner.stop)
        downward &= ~from_inner | sized.made_by(tree.rules)
    tails, heads = sized.tails[downward], sized.heads[downward]
    while (left[heads] < left[tails]).any() or (right[heads] > right[tails]).any():
        np.minimum.at(left, tails, left[heads])
        np.maximum.at(right, tails, right[heads])
    for v in np.flatnonzero(left == INF)[:1]:
        raise InputError(f"The moving cut of {sized.family.name} gives {sized.names[v]} no column.")
    return left, right
