"""What a family claims: a measure of the graph, and the range that it lies in."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from typing import Literal

from ..kernel.facts import Bound, PlainMeasure, Setting, Side
from ..kernel.terms import Expr, Var, indices, number
from .kinds import MeasureKind
from .labellings import Labelling
from .patterns import Pattern
from .problems import CommunicationProblem

Limit = Expr | int | float | Literal["inf"]
"""A whole number, an expression, or infinity."""
GraphFunction = Callable[..., float]
"""It takes a networkx multigraph, and then any arguments of its measure."""


@dataclass(frozen=True, eq=False)
class Measure(PlainMeasure):
    """A number that a graph has, such as `distance(s, t)`. Claims are about these."""

    kind: MeasureKind
    function: GraphFunction | None = None
    pattern: Pattern | None = None
    labelling: Labelling | None = None

    @property
    def plain(self) -> PlainMeasure:
        """What the kernel is told."""
        arcs = self.pattern.edges if self.pattern else ()
        return PlainMeasure(
            str(self.kind), self.pairs, self.failed, self.arguments, self.marked, arcs
        )

    @property
    def decides(self) -> bool:
        """Whether it is 1 or 0, for yes or no."""
        return self.pattern is not None or bool(self.labelling and self.labelling.goal == "any")

    @property
    def is_maximum(self) -> bool:
        """Whether it is the most that a solution gains, so that an approximation falls short."""
        return self.labelling is not None and self.labelling.goal == "most"

    @property
    def copy(self) -> str:
        """What `contains` looks for, in words."""
        return str(self.pattern) + "".join(f" that weighs {weight}" for weight in self.arguments)

    def _of_the_graph(self) -> str:
        if self.pattern:
            return f"contains({self.copy})"
        if self.labelling:
            return self.labelling.name
        if self.kind is MeasureKind.COMPONENTS:
            return "the number of components" + (" of the marked subgraph" if self.marked else "")
        name = getattr(self.function, "__name__", str(self.kind))
        name = "the measure" if name == "<lambda>" else name
        return f"{name}({', '.join(map(str, self.arguments))})" if self.arguments else name

    def __repr__(self) -> str:
        if not self.pairs:
            return self._of_the_graph()
        symbol = self.kind.facts.symbol
        if self.kind is MeasureKind.ECCENTRICITY:
            return f"{symbol}({self.pairs[0][0]})"
        failed = f", ({self.failed[0]}, {self.failed[1]})" if self.failed else ""
        each = [f"{symbol}({source}, {target}{failed})" for source, target in self.pairs[:3]]
        if len(self.pairs) > len(each):
            each.append("...")
        return each[0] if len(each) == 1 else f"min({', '.join(each)})"


@dataclass(frozen=True, eq=False)
class Bounds:
    """`low` is a number, `math.inf` or None for no bound; `high` is a number or None."""

    low: Expr | float | None
    high: Expr | None

    @property
    def expressions(self) -> list[Expr]:
        return [limit for limit in (self.low, self.high) if isinstance(limit, Expr)]

    def __repr__(self) -> str:
        if self.low is None:
            return "<= inf" if self.high is None else f"<= {self.high}"
        if isinstance(self.low, float) or self.low is self.high:
            return f"= {self.low}"
        return f">= {self.low}" + ("" if self.high is None else f" and <= {self.high}")


def _is_infinite(value: Limit) -> bool:
    return isinstance(value, float | str) and value in (math.inf, "inf")


def at_least(value: Limit) -> Bounds:
    """Returns the `Bounds` from `value` up. That is a number, an expression or `math.inf`.

    >>> print(at_least(3))
    >= 3
    """
    return Bounds(math.inf if _is_infinite(value) else number(value), None)


def at_most(value: Limit) -> Bounds:
    """Returns the `Bounds` up to `value`. That is a number, an expression or `math.inf`.

    >>> print(at_most(3))
    <= 3
    """
    return Bounds(None, None if _is_infinite(value) else number(value))


def exactly(value: Limit) -> Bounds:
    """Returns the `Bounds` that hold only `value`: a number, an expression or `math.inf`.

    >>> print(exactly(float("inf")))
    = inf
    """
    low = at_least(value).low
    return Bounds(low, low if isinstance(low, Expr) else None)


@dataclass(frozen=True, eq=False)
class Statement:
    """For every row on this side of the gap, the measure lies within the bounds.

    `rows` are the indices that the measure shares with the inputs. A row *meets* if one of its
    bits is 1 in both inputs, or with `reveals`, if that bit is not 0. The measure is the least
    over its other indices. `question` says what the sides mean for other problems.
    """

    id: str
    side: Side
    measure: Measure
    bounds: Bounds
    rows: tuple[Var, ...]
    reveals: Expr | None = None
    question: CommunicationProblem = CommunicationProblem()

    @property
    def setting(self) -> Setting:
        return Setting(
            self.measure.plain, self.side, str(self.question.kind), self.rows, self.reveals
        )

    @property
    def fact(self) -> Bound:
        return Bound(self.setting, self.bounds.low, self.bounds.high)

    @property
    def hypothesis(self) -> str:
        yes = self.side == "disjoint"
        if self.reveals is not None:
            nonzero = "= 1" if self.reveals.op == "bit" else "> 0"
            return f"{self.reveals} {'= 0' if yes else nonzero}"
        row = f" in row {','.join(map(str, self.rows))}" if self.rows else ""
        return self.question.says(yes) + row

    def __repr__(self) -> str:
        others = [name for name in self.measure.over if name not in indices(*self.rows)]
        least = f"min over {', '.join(others)} of " if others else ""
        proviso = "for all x and y" if self.side == "always" else f"if {self.hypothesis}"
        return f"{least}{self.measure} {self.bounds} {proviso}"
