"""An explicit number of rounds that every deterministic algorithm needs at one size.

A slot holds silence or one of the 2^(B+1) - 1 strings of at most B bits, so it carries at most
B + 1 bits. With one answer bit from each party the transcript fixes the answer, and `hardness` says
how many bits such a protocol needs.
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import NamedTuple

from lbkit.congest.network import default_bandwidth
from lbkit.errors import InputError
from lbkit.family.declaration import Declaration
from lbkit.family.evaluate import evaluate
from lbkit.family.parameters import largest
from lbkit.family.weights import heaviest
from lbkit.kernel.tables import Cut
from lbkit.twoparty import cheapest
from lbkit.twoparty.schedule import all_links, slot_count

from .hardness import bits_needed, hardness_of
from .separation import separation
from .structure import answers_fault
from .theorem import Theorem

_SEARCHED_ARCS = 3_000_000


class Counts(NamedTuple):
    values: Mapping[str, int]
    vertices: int
    bits: int
    bandwidth: int
    needed: int
    """The bits that the problem takes, less the parties' answers."""

    @classmethod
    def of(cls, family: Declaration, values: Mapping[str, int], bandwidth: int | None) -> Counts:
        """Without a bandwidth, it has the engine's."""
        n = evaluate(family.vertex_count, values)
        bandwidth = bandwidth or default_bandwidth(n, heaviest(family, {**values, "n": n}))
        needed = bits_needed(family, values) - hardness_of(family).answer_bits
        return cls(values, n, evaluate(family.bit_count, values), bandwidth, needed)

    @property
    def slots_needed(self) -> int:
        return max(-(-self.needed // (self.bandwidth + 1)), 0)


class OverCut(NamedTuple):
    """What a cut of `width` slots each way in a round gives, up to its horizon if it has one."""

    size: Counts
    width: int
    horizon: int | None

    @property
    def by_bits(self) -> int:
        return -(-self.size.slots_needed // max(2 * self.width, 1))

    @property
    def rounds(self) -> int:
        if self.horizon is None:
            return self.by_bits
        past_horizon = max(self.horizon + 1, 0)
        if self.width == 0 and self.size.slots_needed:
            return past_horizon
        return min(self.by_bits, past_horizon)


def over_cut(cut: Cut, size: Counts) -> OverCut:
    values = {**size.values, "n": size.vertices}
    horizon = None if cut.horizon is None else evaluate(cut.horizon, values)
    return OverCut(size, evaluate(cut.width, values), horizon)


class OverMinimumCuts(NamedTuple):
    """`moving` is the most rounds for which a moving cut has too few slots, with those slots."""

    fixed: OverCut
    moving: tuple[int, int] | None
    exhaustive: bool

    @property
    def rounds(self) -> int:
        return self.moving[0] + 1 if self.moving else self.fixed.rounds


def over_minimum_cuts(theorem: Theorem, size: Counts) -> OverMinimumCuts:
    sized, links = theorem.sized, all_links(theorem.sized)
    fixed = OverCut(size, theorem.computed_links, None)
    if not fixed.width:
        raise InputError(
            f"In {sized.title} no link needs to cross between Alice and Bob, so nothing is bounded."
        )
    slots = {}

    def too_few(length: int) -> bool:
        if cheapest.moving_cut_arcs(sized, length) > _SEARCHED_ARCS:
            return False
        schedule = cheapest.cheapest_moving(sized, length)
        slots[length] = slot_count(schedule, links, length)
        if slots[length] >= size.slots_needed:
            return False
        cases, meet_is_low, _, _ = separation(sized)
        return not answers_fault(sized, cases, meet_is_low, schedule)

    if not fixed.rounds or not too_few(fixed.rounds):
        return OverMinimumCuts(fixed, None, exhaustive=not fixed.rounds or bool(slots))
    last = largest(too_few, fixed.rounds)
    return OverMinimumCuts(fixed, (last, slots[last]), exhaustive=last + 1 in slots)
