"""Inputs on a claim's side of the gap, for the search to learn from."""

from __future__ import annotations

from collections.abc import Mapping
from functools import partial
from typing import Any

import numpy as np

from ..family.claims import Statement
from ..family.declaration import Declaration
from ..family.evaluate import evaluate
from ..family.problems import ProblemKind
from ..graphs.graph import Bools, Ints
from ..kernel.hypotheses import named_indices
from ..kernel.terms import indices, number

Scenario = tuple[bool | None, bool | None]
"""What is known of x and of y at one bit. None means nothing."""

_ANY: list[list[Scenario]] = [
    [(None, None)],
    [(True, None), (False, None)],
    [(None, True), (None, False)],
]
_DISJOINT: list[list[Scenario]] = [[(None, None)], [(False, None), (None, False)]]
BY_PROBLEM: dict[ProblemKind, Mapping[str, list[list[Scenario]]]] = {
    ProblemKind.DISJOINTNESS: {"meet": [[(True, True)]], "disjoint": _DISJOINT},
    ProblemKind.EQUALITY: {
        "meet": [[(True, False), (False, True)]],
        "disjoint": [[(None, None)], [(True, True), (False, False)]],
    },
    ProblemKind.TRIBES: {"disjoint": _DISJOINT},
    ProblemKind.LEARNING: {},
    ProblemKind.PREDICATE: {},
}


def scenarios(statement: Statement) -> list[list[Scenario]]:
    """Ways to cover the statement's inputs. Each needs a path for every one of its scenarios."""
    if statement.reveals is not None and statement.reveals.op == "bit":
        return [[(statement.side == "meet", None)]]
    return BY_PROBLEM[statement.question.kind].get(statement.side, _ANY)


def _common_bit(length: Any, row: Any) -> Any:
    return (3 * row + 1) % np.maximum(length, 1)


def with_common_bits(family: Declaration, values: Mapping[str, Any]) -> dict[str, Any]:
    """The values, with a choice of `common_bit` for each row."""
    length = evaluate(number(family.bits[-1].size), values) if family.bits else 1
    return {**values, "common!": partial(_common_bit, length)}


def set_right(
    family: Declaration,
    statement: Statement,
    values: Mapping[str, Any],
    at: tuple[Ints | int, ...],
    drawn: tuple[Bools, Bools, Bools],
) -> tuple[Bools, Bools]:
    """The bits of x and y at some subscripts, changed where the hypothesis demands it.

    `drawn` has a bit of x, one of y, and one that says which of the two gives way.
    """
    x, y, coin = drawn
    if statement.side == "always":
        return x, y
    named = indices(*named_indices(family.frozen, statement.setting))
    here = np.ones(np.shape(x), bool)
    for index, subscript in zip(family.bits, at):
        if index.name in named:
            here = here & (values[index.name] == subscript)
    kind, is_no = statement.question.kind, statement.side == "meet"
    if kind is ProblemKind.LEARNING and is_no:
        return x | (here & (at[-1] == 0)), y
    if statement.reveals is not None:
        return np.where(here, is_no, x), y
    if kind is ProblemKind.EQUALITY:
        return x, np.where(here, x ^ is_no, y)
    if kind is ProblemKind.PREDICATE:
        return x, y
    if not is_no:
        return x & ~(here & y & coin), y & ~(here & x & ~coin)
    if kind is ProblemKind.TRIBES:
        here = at[1] == values["common!"](at[0])
    return x | here, y | here
