"""What a figure has to say about each edge, on one input or on all of them."""

from __future__ import annotations

import itertools

import numpy as np

from lbkit.family.sized_family import ALICE, BOB, FIXED, SizedFamily
from lbkit.graphs.graph import Bools, Ints

KINDS = {FIXED: "fixed", ALICE: "x", BOB: "y"}


class Edges:
    """Arrays by the family's edges. With no `inputs`, all that some input brings are there."""

    def __init__(self, sized: SizedFamily, inputs: tuple[Bools, Bools] | None) -> None:
        self.sized, self.has_inputs = sized, inputs is not None
        count, addends = len(sized.tails), sized.addends
        self.there = sized.present(*inputs) if inputs else np.ones(count, bool)
        self.marked = np.zeros(count, bool) if sized.marked is None else sized.marked
        self.switched = sized.owner != FIXED
        self.owner = sized.owner.copy()
        self.owner[addends.edge] = addends.owner
        self.drawn = sized.tails != sized.heads
        self.lightest = sized.weights_on(*inputs) if inputs else sized.weights.copy()
        self.heaviest = self.lightest.copy()
        if not inputs:
            self._widen()
        if sized.family.defaults:
            self._merge_twins()

    def _widen(self) -> None:
        """An edge may read one bit several times, so its amounts are added up first."""
        edge, _, bit, amount = self.sized.addends
        reads, which = np.unique(edge * self.sized.bits + bit, return_inverse=True)
        net = np.zeros(len(reads), np.int64)
        np.add.at(net, which, amount)
        np.add.at(self.lightest, reads // self.sized.bits, np.minimum(net, 0))
        np.add.at(self.heaviest, reads // self.sized.bits, np.maximum(net, 0))

    def _merge_twins(self) -> None:
        """A bit that chooses a weight or a mark makes two edges. One is always there."""
        sized = self.sized
        same = (sized.tails, sized.heads, sized.owner, sized.bit)
        limits = itertools.pairwise([0, *itertools.accumulate(sized.edge_counts)])
        for one, other in itertools.pairwise(slice(*ends) for ends in limits):
            if (
                self.switched[one].all()
                and all(np.array_equal(column[one], column[other]) for column in same)
                and (sized.wanted[one] != sized.wanted[other]).all()
            ):
                self._merge(one, other)

    def _merge(self, one: slice, other: slice) -> None:
        if self.has_inputs:
            for twin in (one, other):
                self.drawn[twin] &= self.there[twin]
        elif np.array_equal(self.marked[one], self.marked[other]):
            self.drawn[other] = False
            self.lightest[one] = np.minimum(self.lightest[one], self.lightest[other])
            self.heaviest[one] = np.maximum(self.heaviest[one], self.heaviest[other])
        else:
            return
        self.switched[one] = self.switched[other] = False

    def ends(self, edge: int) -> tuple[int, int]:
        return int(self.sized.tails[edge]), int(self.sized.heads[edge])

    def kind(self, edge: int) -> str:
        return KINDS[int(self.owner[edge])]

    def look(self, edges: int | Ints) -> Ints:
        """A number that is equal for edges that are drawn alike, weights and absence aside."""
        return self.owner[edges] * 4 + self.switched[edges] * 2 + self.marked[edges]

    def weight(self, edges: int | Ints) -> str:
        """Such as "3", or "0–7" where it differs between the edges or between inputs."""
        low, high = np.min(self.lightest[edges]), np.max(self.heaviest[edges])
        return str(low) if low == high else f"{low}–{high}"
