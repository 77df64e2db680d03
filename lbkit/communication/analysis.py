"""What `lbkit complexity` finds out about a matrix."""

from __future__ import annotations

from dataclasses import dataclass

from ..runtime.display import Displayed
from .bounds import Evidence, Leaves, bounds
from .matrix import Cell, Matrix, Table
from .protocol import Protocol, Rectangle, Turn, depth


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


def analyse(table: Table) -> Complexity:
    found = bounds(table.matrix)
    fooling = max(found.ones, found.zeros, key=lambda leaves: len(leaves.fooling_set))
    return Complexity(
        problem=table.name,
        bits=table.bits,
        matrix=table.matrix,
        row_names=table.row_names,
        column_names=table.column_names,
        rank=found.ones.rank,
        fooling_cells=tuple(fooling.fooling_set),
        fooling_value=fooling.value,
        lower=found.lower,
        lower_reason=_lower_reason(found),
        upper=depth(found.protocol),
        upper_reason=_upper_reason(found),
        protocol=found.protocol,
        rectangles=tuple(found.rectangles),
        notes=table.notes,
    )


def _lower_reason(found: Evidence) -> str:
    if found.lower == 0:
        return "The function is constant."
    if found.searched_lower:
        return f"An exhaustive search finds no protocol of depth {found.lower - 1}."
    return (
        f"A protocol needs {found.ones.at_least + found.zeros.at_least:,} leaves: "
        f"{_needed(found.ones)}, and {_needed(found.zeros)}. "
        f"A tree of depth {found.lower - 1} has at most {1 << (found.lower - 1):,}."
    )


def _needed(leaves: Leaves) -> str:
    cause = "the rank" if leaves.value else "the rank of the complement"
    if len(leaves.fooling_set) > leaves.rank:
        cause = "a fooling set"
    return f"{leaves.at_least:,} for the {'ones' if leaves.value else 'zeros'}, by {cause}"


def _upper_reason(found: Evidence) -> str:
    if not isinstance(found.protocol, Turn):
        return "Nobody needs to speak."
    if found.searched_upper:
        return "The search found a protocol of this depth."
    if found.protocol.speaker == "Alice":
        return "Alice names her row, up to repeats. Unless it is constant, Bob sends the answer."
    return "Bob names his column, up to repeats. Unless it is constant, Alice sends the answer."
