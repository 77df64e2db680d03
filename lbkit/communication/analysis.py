"""Lower and upper bounds on the deterministic communication of a matrix, each with its evidence."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from ..runtime import progress
from ..runtime.display import Displayed
from .fooling import fooling_set_of
from .matrix import Cell, Matrix, Table, bits_for
from .protocol import Protocol, Rectangle, Turn, depth, naming_protocol, replay
from .rank import rank
from .search import GaveUp, Search


@dataclass(frozen=True, repr=False, eq=False)
class Complexity(Displayed):
    """The deterministic communication complexity of a two-party function, or bounds on it.

    Alice's input is a row of `matrix`, and Bob's a column. The cost is the least depth of a
    protocol tree whose leaves are monochromatic.
    """

    problem: str
    bits: int | None
    """Per party. None where the function was given as a matrix."""
    matrix: Matrix
    row_names: tuple[str, ...]
    column_names: tuple[str, ...]
    rank: int
    """Over the rationals."""
    fooling_cells: tuple[Cell, ...]
    """The members of a fooling set, as (row, column). A larger one may exist."""
    fooling_value: int
    lower: int
    lower_reason: str
    upper: int
    upper_reason: str
    protocol: Protocol
    """Of depth `upper`. It has been replayed on every input."""
    rectangles: tuple[Rectangle, ...]
    """One per leaf of the protocol."""
    notes: tuple[str, ...]

    @property
    def fooling_set(self) -> int:
        """The size of the fooling set that was found."""
        return len(self.fooling_cells)

    @property
    def deterministic(self) -> int | None:
        """The complexity in bits, or None where the bounds do not meet."""
        return self.lower if self.lower == self.upper else None


@dataclass(frozen=True)
class _Leaves:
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


def _leaves(matrix: Matrix, value: bool) -> _Leaves:
    progress.listener().task(f"the rank and a fooling set of the {'ones' if value else 'zeros'}")
    return _Leaves(int(value), rank(matrix == value), fooling_set_of(matrix, value))


def analyse(table: Table) -> Complexity:
    matrix = table.matrix
    ones, zeros = _leaves(matrix, True), _leaves(matrix, False)
    lower = bits_for(ones.at_least + zeros.at_least)
    protocol = naming_protocol(matrix)
    lower_reason, upper_reason = _by_leaves(ones, zeros, lower), _by_naming(protocol)
    progress.listener().task("searching for a protocol")
    search = Search(matrix)
    with suppress(GaveUp):
        while lower < depth(protocol):
            if shorter := search.protocol(depth(protocol) - 1):
                protocol, upper_reason = shorter, "The search found a protocol of this depth."
            else:
                lower = depth(protocol)
                lower_reason = f"An exhaustive search finds no protocol of depth {lower - 1}."
    rectangles = replay(protocol, matrix)
    if lower > depth(protocol):
        raise AssertionError(f"lbkit found a protocol that beats its own lower bound of {lower}.")
    fooling = max(ones, zeros, key=lambda leaves: len(leaves.fooling_set))
    return Complexity(
        problem=table.name,
        bits=table.bits,
        matrix=matrix,
        row_names=table.row_names,
        column_names=table.column_names,
        rank=ones.rank,
        fooling_cells=tuple(fooling.fooling_set),
        fooling_value=fooling.value,
        lower=lower,
        lower_reason=lower_reason,
        upper=depth(protocol),
        upper_reason=upper_reason,
        protocol=protocol,
        rectangles=tuple(rectangles),
        notes=table.notes,
    )


def deterministic_lower_bound(matrix: Matrix) -> int:
    """Bits that every deterministic protocol needs on some input. It is exact up to 8 × 8."""
    matrix = np.asarray(matrix, dtype=bool)
    return analyse(Table("matrix", matrix, (), ())).lower if matrix.size else 0


def _by_leaves(ones: _Leaves, zeros: _Leaves, lower: int) -> str:
    if lower == 0:
        return "The function is constant."
    return (
        f"A protocol needs {ones.at_least + zeros.at_least:,} leaves: "
        f"{_needed(ones)}, and {_needed(zeros)}. "
        f"A tree of depth {lower - 1} has at most {1 << (lower - 1):,}."
    )


def _needed(leaves: _Leaves) -> str:
    cause = "the rank" if leaves.value else "the rank of the complement"
    if len(leaves.fooling_set) > leaves.rank:
        cause = "a fooling set"
    return f"{leaves.at_least:,} for the {'ones' if leaves.value else 'zeros'}, by {cause}"


def _by_naming(protocol: Protocol) -> str:
    if not isinstance(protocol, Turn):
        return "Nobody needs to speak."
    if protocol.speaker == "Alice":
        return "Alice names her row, up to repeats. Unless it is constant, Bob sends the answer."
    return "Bob names his column, up to repeats. Unless it is constant, Alice sends the answer."
