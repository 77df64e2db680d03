"""What a search for hints is asked to prove."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import TypeVar

from ..family.claims import Statement
from ..family.declaration import Declaration
from ..family.hints import Hint
from ..kernel.hypotheses import named_indices
from ..kernel.queries import PairQuery, any_queries, unconstrained
from ..kernel.steps import Obligation
from ..kernel.terms import TRUE, Expr, Var
from ..prove.attempts import holds
from ..runtime.effort import Budget

T = TypeVar("T")
Candidates = Iterator[Sequence[Hint]]


@dataclass(frozen=True)
class Goal:
    """One half of a claim. A search changes `named` and `least` for a part of its argument."""

    family: Declaration
    statement: Statement
    budget: Budget
    named: Sequence[Var]
    """The indices that heights may use."""
    least: Expr | None
    """The lower bound, or None for infinity, which takes a closed set: heights of 0 and 1."""

    @classmethod
    def of(cls, family: Declaration, statement: Statement, budget: Budget) -> Goal:
        setting, low = statement.setting, statement.bounds.low
        free = unconstrained(family.frozen, setting)
        minimised = [index for name, index in statement.measure.over.items() if name in free]
        named = [*named_indices(family.frozen, setting), *minimised]
        return cls(family, statement, budget, named, low if isinstance(low, Expr) else None)

    @property
    def most(self) -> Expr:
        assert self.statement.bounds.high is not None
        return self.statement.bounds.high

    @property
    def fixed(self) -> list[Var]:
        """The indices that the claim fixes."""
        return named_indices(self.family.frozen, self.statement.setting)

    def queries(self) -> list[PairQuery]:
        setting = self.statement.setting
        return any_queries(setting, unconstrained(self.family.frozen, setting))

    def holds(self, condition: Expr, given: Expr = TRUE) -> bool:
        obligation = Obligation("", "", given, condition)
        return holds(self.family.frozen, obligation, self.statement.setting)

    def while_affordable(self, options: Iterable[T]) -> Iterator[T]:
        return itertools.takewhile(lambda _: not self.budget.is_spent(), options)
