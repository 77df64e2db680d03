"""What a run on a network returns."""

from __future__ import annotations

import math
from collections.abc import Hashable
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import NamedTuple

from lbkit.congest.ledger import Cost
from lbkit.errors import ModelError
from lbkit.graphs.graph import INF
from lbkit.graphs.reading import Reading
from lbkit.runtime.display import Displayed

Value = int | Decimal | None
"""An exact number, or None for infinity."""


class Answer(NamedTuple):
    """`distance` is exact and in the graph's own unit; None is infinity."""

    source: str
    target: str
    distance: int | Decimal | None
    avoiding: tuple[str, ...] | None = None
    """The ends of the failed edge, or the vertices of the excluded path."""
    path: tuple[str, ...] | None = None


@dataclass(frozen=True)
class GraphSummary:
    n: int
    m: int
    directed: bool
    weight: str | None
    components: int
    reading: Reading | None = None
    """How the graph was read, with every guess and any rounding."""


@dataclass(frozen=True, repr=False)
class Run(Displayed):
    """An algorithm's `answers` on a network, and their `cost`."""

    algorithm: str
    graph: GraphSummary
    answers: tuple[Answer, ...]
    cost: Cost
    preprocess_rounds: int | None = None
    query_rounds: int | None = None
    notes: tuple[str, ...] = ()
    values: tuple[Value, ...] = ()
    """What a "value" algorithm found in each component, the largest first."""
    correct: bool | None = None
    """Whether the answers are right. None if they were not checked."""
    wrong: str | None = None
    """The first wrong answer, in words."""

    @property
    def value(self) -> Value:
        """What a "value" algorithm found. None is infinity."""
        return self.values[0] if self.values else None

    def judged(self, wrong: str | None) -> Run:
        return replace(self, correct=wrong is None, wrong=wrong)


def read_answer(answers: object, key: Hashable, node: str) -> int | None:
    """One entry of a node's answers, as a whole number or None for infinity."""
    if not hasattr(answers, "get"):
        raise ModelError(f"Node {node} set `answers` to {answers!r:.60}, which is not a dict.")
    value = answers.get(key)
    if value is None or value == math.inf:
        return None
    if not hasattr(value, "__index__") and not (isinstance(value, float) and value.is_integer()):
        raise ModelError(
            f"Node {node} answered {value!r:.60} for {key!r}, which is not a whole number."
        )
    return None if value >= INF else int(value)
