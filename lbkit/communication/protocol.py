"""Protocol trees, the plainest protocol for a matrix, and the replay that checks one."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import accumulate
from typing import Literal, NamedTuple, TypeAlias

import numpy as np

from .matrix import Matrix, bits_for, row_classes

Speaker: TypeAlias = Literal["Alice", "Bob"]


@dataclass(frozen=True)
class Leaf:
    value: int


@dataclass(frozen=True)
class Turn:
    """The speaker sends 1 if their own input, a row or a column, is in `sends_one`, and else 0."""

    speaker: Speaker
    sends_one: tuple[int, ...]
    if_zero: Protocol
    if_one: Protocol


Protocol: TypeAlias = Leaf | Turn


class Rectangle(NamedTuple):
    """The inputs that give one transcript, and the protocol's answer on them."""

    transcript: str
    value: int
    rows: tuple[int, ...]
    columns: tuple[int, ...]


def depth(protocol: Protocol) -> int:
    if isinstance(protocol, Leaf):
        return 0
    return 1 + max(depth(protocol.if_zero), depth(protocol.if_one))


def replay(protocol: Protocol, matrix: Matrix) -> list[Rectangle]:
    """Run the protocol on every input, and raise unless each answer is the matrix's entry."""
    height, width = matrix.shape
    rectangles = list(_run(protocol, "", tuple(range(height)), tuple(range(width))))
    answers = np.full(matrix.shape, -1)
    for rectangle in rectangles:
        answers[np.ix_(rectangle.rows, rectangle.columns)] = rectangle.value
    if (wrong := np.argwhere(answers != matrix)).size:
        row, column = wrong[0]
        raise AssertionError(f"lbkit found a protocol that is wrong in row {row}, column {column}.")
    return rectangles


def _run(
    protocol: Protocol, sent: str, rows: tuple[int, ...], columns: tuple[int, ...]
) -> Iterator[Rectangle]:
    """Inputs travel together for as long as they give the same bits."""
    if isinstance(protocol, Leaf):
        yield Rectangle(sent, protocol.value, rows, columns)
        return
    sends_one = set(protocol.sends_one)
    for bit, rest in enumerate((protocol.if_zero, protocol.if_one)):
        if protocol.speaker == "Alice":
            agreeing = tuple(row for row in rows if (row in sends_one) == bit)
            yield from _run(rest, f"{sent}{bit}", agreeing, columns)
        else:
            agreeing = tuple(column for column in columns if (column in sends_one) == bit)
            yield from _run(rest, f"{sent}{bit}", rows, agreeing)


class _Choice(NamedTuple):
    """Equal rows of the speaker's, and how the protocol ends once they are named."""

    inputs: list[int]
    ending: Protocol


def naming_protocol(matrix: Matrix) -> Protocol:
    """One party names their row or column, up to repeats, and the other sends the answer."""
    return min(_naming(matrix, "Alice", "Bob"), _naming(matrix.T, "Bob", "Alice"), key=depth)


def _naming(matrix: Matrix, speaker: Speaker, other: Speaker) -> Protocol:
    choices = []
    for inputs in row_classes(matrix):
        row = matrix[inputs[0]]
        ending: Protocol = Leaf(int(row[0]))
        if row.any() and not row.all():
            ending = Turn(other, tuple(np.flatnonzero(row).tolist()), Leaf(0), Leaf(1))
        choices.append(_Choice(inputs, ending))
    # Constant rows need no answer, so they go last, where two can share the place of one.
    return _halving(sorted(choices, key=lambda choice: -depth(choice.ending)), speaker)


def _halving(choices: list[_Choice], speaker: Speaker) -> Protocol:
    if len(choices) == 1:
        return choices[0].ending
    leaves = list(accumulate(1 << depth(choice.ending) for choice in choices))
    middle = leaves.index(1 << (bits_for(leaves[-1]) - 1)) + 1
    first, second = choices[:middle], choices[middle:]
    sends_one = tuple(sorted(each for choice in second for each in choice.inputs))
    return Turn(speaker, sends_one, _halving(first, speaker), _halving(second, speaker))
