"""Since the two ranges are apart, good answers show which side a row is on, or its number."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import cast

from lbkit.family.algebra import tidy
from lbkit.kernel.facts import Apart, Bound
from lbkit.kernel.steps import Step
from lbkit.kernel.terms import Expr, Sum, Var, indices, number

from .. import statements
from ..export import Export
from ..family import ranges
from ..lemmas import Missing
from ..rows import Rows, as_tuple, of_tuple
from ..scope import Scope
from ..terms import FALSE, conj, equation, neg


class _Sides(Rows):
    def __init__(self, export: Export) -> None:
        super().__init__(export.task)
        self._export = export

    def on_all_inputs(self, each: Callable[[Scope, str], str]) -> str:
        return f"(fun x y => {self.every_row(each)})"

    def upper(self, scope: Scope, bound: Bound, row: str, side: str, ceiling: Expr | None) -> str:
        """That the row's measure is at most some number, which is at most the ceiling."""
        proof = self.bound(scope, self._export.bound(bound.setting.side, "upper"), row, side)
        most = number(bound.high)
        within = [] if ceiling is None else [scope.prove(most <= ceiling)]
        return f"⟨{', '.join([scope.show(most), proof, *within])}⟩"

    def lower(
        self, scope: Scope, bound: Bound, row: str, side: str, goal: Callable[[Expr], Expr]
    ) -> str:
        """That the goal holds of any number which the row's measure is at most."""
        lemma = self.bound(scope, self._export.bound(bound.setting.side, "lower"), row, side)
        scope.introduce(value := Var("d").fresh())
        least = FALSE if bound.low is math.inf else number(bound.low) <= value
        scope.know(least, scope.apply(lemma, value, scope.take()))
        return scope.prove(goal(value))


def _two_sides(sides: _Sides, fact: Apart) -> tuple[str, str]:
    task, scope, meet_is_low = sides.task, sides.scope, fact.gap.meet_is_low
    low, high = (fact.meet, fact.disjoint) if meet_is_low else (fact.disjoint, fact.meet)
    ceiling = tidy(fact.gap.ceiling)
    threshold = None if fact.gap.threshold is None else tidy(fact.gap.threshold)

    def upper(inner: Scope, row: str) -> str:
        return sides.upper(inner, low, row, inner.take(), None if threshold is None else ceiling)

    def lower(inner: Scope, row: str) -> str:
        side = inner.take() if meet_is_low else f"(Classical.not_not.1 {inner.take()})"
        return sides.lower(
            inner, high, row, side, lambda value: FALSE if threshold is None else threshold <= value
        )

    def separates(inner: Scope, row: str) -> str:
        by_row = indices(fact.gap.ceiling, cast(Expr, fact.gap.threshold))
        return inner.apply("σ", *task.rows, row) if by_row else "σ"

    is_low = sides.function(lambda inner: ("" if meet_is_low else "¬") + task.meets(inner))
    statement = f"Shows network {sides.text} α {sides.row_of} {sides.is_row} (fun x y => {is_low})"
    bounds = sides.on_all_inputs(upper), sides.on_all_inputs(lower)
    if threshold is None:
        return statement, scope.apply("Rows.infinite_gap", sides.lemma(), *bounds)
    return statement, scope.apply(
        "Rows.gap",
        sides.lemma(),
        sides.function(lambda inner: inner.show(ceiling)),
        sides.function(lambda inner: inner.show(threshold)),
        sides.every_row(separates),
        sides.every_row(lambda inner, _: inner.prove(ceiling < threshold)),
        *bounds,
    )


def _numbers(sides: _Sides, fact: Apart, value: Var) -> tuple[str, str]:
    task, scope, bits = sides.task, sides.scope, sides.task.family.frozen.bits
    if fact.gap.threshold is None:
        raise Missing("a gap between numbers must be finite")
    revealed, ceiling = cast(Expr, task.setting.reveals), tidy(fact.gap.ceiling)
    length, position = Sum.read(revealed).length, bits[-1]

    def with_number(inner: Scope, its_number: Expr) -> None:
        inner.introduce(value)
        inner.suppose(conj(value >= 0, value < Expr("power", number(2), length) - 1))
        inner.suppose(equation(revealed, its_number))

    def upper(inner: Scope, row: str) -> str:
        def on_side(case: Scope, place: int, side: str) -> str:
            return sides.upper(case, (fact.meet, fact.disjoint)[place], row, side, ceiling)

        with_number(inner, value)
        either = inner.apply("Classical.em", revealed > 0)
        return inner.by_cases(either, [revealed > 0, neg(revealed > 0)], on_side)

    def lower(inner: Scope, row: str) -> str:
        with_number(inner, value + 1)
        return sides.lower(inner, fact.meet, row, inner.prove(revealed > 0), lambda d: ceiling < d)

    def cell(inner: Scope) -> str:
        inner.introduce(position)
        return as_tuple(inner, bits)

    def is_cell(inner: Scope) -> str:
        inner.suppose(ranges(bits))
        proofs = map(inner.prove, (task.in_a_row, conj(position >= 0, position < length)))
        return f"⟨{as_tuple(inner, task.rows)}, {', '.join(proofs)}, rfl⟩"

    scope.lemmas.use("Learning")
    return f"Determines network {sides.text} α Place", scope.apply(
        "Rows.numbers",
        sides.lemma(),
        "σ",
        sides.function(cell),
        of_tuple(scope, bits, lambda inner: inner.show(position)),
        length,
        sides.function(lambda inner: inner.function([value], ceiling)),
        "(fun _ _ => rfl)",
        of_tuple(scope, bits, is_cell),
        sides.on_all_inputs(upper),
        sides.on_all_inputs(lower),
    )


def apart(export: Export, step: Step) -> str:
    fact, sides = cast(Apart, step.conclusion), _Sides(export)
    statement, proof = (
        _numbers(sides, fact, cast(Var, fact.number))
        if fact.meet.setting.problem == "learning"
        else _two_sides(sides, fact)
    )
    binders = f"{sides.binders}(α : Rat) (σ : {statements.separates(export)} α)"
    return export.lemmas.theorem("sides_apart", f"{binders} :\n    {statement}", proof)
