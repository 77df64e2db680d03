"""A statement at one size, for one row and one failed edge, in numbers."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

from ..graphs.graph import Bools
from ..kernel.facts import Side
from ..kernel.steps import with_number
from ..kernel.terms import Expr, number
from .claims import Bounds, Measure
from .evaluate import evaluate
from .kinds import MeasureKind
from .problems import CommunicationProblem


class Limits(NamedTuple):
    """A statement's bounds, with the values of the parameters and the row."""

    bounds: Bounds
    values: Mapping[str, int]

    def at(self, revealed: int) -> tuple[float, float]:
        """The bounds in numbers, where the row's number is `revealed`."""

        def value(limit: Expr | float | None, default: float) -> float:
            if isinstance(limit, Expr):
                return evaluate(with_number(limit, number(revealed)), self.values)
            return default if limit is None else limit

        return value(self.bounds.low, -math.inf), value(self.bounds.high, math.inf)


@dataclass(frozen=True, kw_only=True)
class Case:
    """`bits` are the row's places in x and y, and `shape` is how the problem arranges them."""

    kind: MeasureKind
    measure: Measure
    arguments: tuple[int, ...]
    """The values of the measure's own."""
    pairs: tuple[tuple[int, int], ...] = ()
    side: Side = "always"
    question: CommunicationProblem = CommunicationProblem()
    bits: tuple[int, ...] = ()
    shape: tuple[int, ...] = (0,)
    reveals: bool = False
    low: float = -math.inf
    high: float = math.inf
    failed: tuple[int, int] | None = None
    failures: tuple[tuple[int, int], ...] = ()
    """By pair, where each pair loses an edge of its own. `failed` is then the first of them."""
    limits: Limits | None = None
    """If the bounds depend on the row's number. `low` and `high` are then those of `revealed`."""
    revealed: int = 0

    @classmethod
    def of_measure(cls, measure: Measure) -> Case:
        """A measure of a whole graph, about which nothing is claimed."""
        arguments = tuple(evaluate(term, {}) for term in measure.arguments)
        return cls(kind=measure.kind, measure=measure, arguments=arguments)

    def by_failure(self) -> list[Case]:
        """Cases of one failed edge each. This case's measure is the least of theirs."""
        shared: dict[tuple[int, int], list[tuple[int, int]]] = {}
        for failed, pair in zip(self.failures, self.pairs):
            shared.setdefault(failed, []).append(pair)
        parts = [
            replace(self, failed=e, pairs=tuple(pairs), failures=()) for e, pairs in shared.items()
        ]
        return parts or [self]

    def revealing(self, revealed: int) -> Case:
        if self.limits is None:
            return self
        low, high = self.limits.at(revealed)
        return replace(self, low=low, high=high, revealed=revealed)

    def by_number(self) -> Iterator[Case]:
        """A case for each number that the row may hold, if its bounds depend on that."""
        numbers = range(1, 1 << len(self.bits)) if self.limits else [0]
        return map(self.revealing, numbers)

    def on(self, x: Bools) -> Case:
        """With the bounds for this input."""
        if self.limits is None:
            return self
        return self.revealing(int("".join("01"[int(x[bit])] for bit in self.bits), 2))

    def applies(self, x: Bools, y: Bools) -> bool:
        if self.side == "always":
            return True
        row_x, row_y = (bits[list(self.bits)].reshape(self.shape) for bits in (x, y))
        yes = not row_x.any() if self.reveals else self.question.answer(row_x, row_y)
        return yes == (self.side == "disjoint")
