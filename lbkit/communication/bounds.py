"""Lower and upper bounds on deterministic communication, each with its evidence.

The cost is the least depth of a protocol tree whose leaves are monochromatic.
"""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from ..runtime import progress
from .fooling import fooling_set_of
from .matrix import Cell, Matrix, bits_for
from .protocol import Protocol, Rectangle, depth, naming_protocol, replay
from .rank import rank
from .search import GaveUp, Search


@dataclass(frozen=True)
class Leaves:
    """Why a protocol needs many leaves of one value.

    Their rectangles add up to the matrix that marks this value, and each has rank 1. No rectangle
    holds two cells of a fooling set.
    """

    value: int
    rank: int
    fooling_set: list[Cell]

    @property
    def at_least(self) -> int:
        return max(self.rank, len(self.fooling_set))


@dataclass(frozen=True)
class Evidence:
    ones: Leaves
    zeros: Leaves
    lower: int
    protocol: Protocol
    rectangles: list[Rectangle]
    searched_lower: bool
    """Whether it took the search to rule out `lower` - 1 bits."""
    searched_upper: bool
    """Whether the search found the protocol. If not, it is the naming protocol."""


def deterministic_lower_bound(matrix: Matrix) -> int:
    """Bits that every deterministic protocol needs on some input. It is exact up to 8 × 8."""
    matrix = np.asarray(matrix, dtype=bool)
    return bounds(matrix).lower if matrix.size else 0


def bounds(matrix: Matrix) -> Evidence:
    ones, zeros = _leaves(matrix, True), _leaves(matrix, False)
    lower = counted = bits_for(ones.at_least + zeros.at_least)
    protocol = naming = naming_protocol(matrix)

    progress.listener().task("searching for a protocol")
    search = Search(matrix)
    with suppress(GaveUp):
        while lower < depth(protocol):
            if shorter := search.protocol(depth(protocol) - 1):
                protocol = shorter
            else:
                lower = depth(protocol)

    rectangles = replay(protocol, matrix)
    if lower > depth(protocol):
        raise AssertionError(f"lbkit found a protocol that beats its own lower bound of {lower}.")
    return Evidence(
        ones=ones,
        zeros=zeros,
        lower=lower,
        protocol=protocol,
        rectangles=rectangles,
        searched_lower=lower > counted,
        searched_upper=protocol is not naming,
    )


def _leaves(matrix: Matrix, value: bool) -> Leaves:
    progress.listener().task(f"the rank and a fooling set of the {'ones' if value else 'zeros'}")
    return Leaves(int(value), rank(matrix == value), fooling_set_of(matrix, value))
