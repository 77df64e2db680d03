"""What the renderers of all rules that bound a measure have in common."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, NamedTuple, cast

from lbkit.kernel.facts import Bound, Setting
from lbkit.kernel.family import Pair
from lbkit.kernel.heights import Heights
from lbkit.kernel.queries import unconstrained
from lbkit.kernel.steps import Step, substituted
from lbkit.kernel.terms import Expr, Var, number

from .edges import Case, Edges
from .scope import Scope
from .task import LeanTask
from .terms import FALSE, arrow

if TYPE_CHECKING:
    from .export import Export, Renderer


class Upper(NamedTuple):
    """To show: `task.row_at_most(scope, most)`, which `task.answered` makes."""

    task: LeanTask
    edges: Edges
    most: Expr
    setting: Setting
    """Of this side of the gap, which the task's need not be."""


class Lower(NamedTuple):
    """`measured` proves that the measure, of this `pair` if it has any, is at most `value`.

    To show: the `goal`. A `least` of None is infinity.
    """

    task: LeanTask
    edges: Edges
    """Without the failed edge."""
    least: Expr | None
    pair: Pair | None
    value: Var
    measured: str
    setting: Setting

    @property
    def goal(self) -> Expr:
        return FALSE if self.least is None else self.least <= self.value


def upper(render: Callable[[Scope, Upper, Any], str]) -> Renderer:
    """The lemma is `{side}_at_most .. : RowAtMost ..`, with the binders of `task.on_side`."""

    def renderer(export: Export, step: Step) -> str:
        setting, _, most = cast(Bound, step.conclusion)
        task, edges = export.task, Edges(export.family, setting.measure.marked)
        scope, binders = task.on_side(setting.side)
        statement = f"{binders} :\n    {task.row_at_most(scope, number(most))}"
        proof = scope.close(
            render(scope, Upper(task, edges, number(most), setting), step.arguments)
        )
        return export.lemmas.theorem(f"{setting.side}_at_most", statement, proof)

    return renderer


def lower(render: Callable[[Scope, Lower, Any], str]) -> Renderer:
    """The lemma is `{side}_at_least .. : ∀ d, RowAtMost .. d → least ≤ d`, or `→ False`."""

    def renderer(export: Export, step: Step) -> str:
        setting, limit, _ = cast(Bound, step.conclusion)
        task, value = export.task, Var("d").fresh()
        least = None if limit is math.inf else number(limit)
        scope, binders = task.on_side(setting.side)
        kept = unconstrained(export.family.frozen, setting)  # heights may speak of these

        def of_pair(inner: Scope, place: int, proof: str) -> str:
            at = {i.name: i if i.name in kept else i.fresh() for i in task.minimised}
            proof = inner.obtain(proof, *at.values())
            inner.know(task.valid(place).substitute(at), f"{proof}.1")
            pair, failed = substituted((task.pairs[place], setting.measure.failed), at)
            edges = Edges(export.family, setting.measure.marked, failed)
            return render(
                inner, Lower(task, edges, least, pair, value, f"{proof}.2", setting), step.arguments
            )

        scope.introduce(value)
        goal = scope.show(FALSE if least is None else least <= value)
        statement = f"∀ {scope.show(value)} : Int, {task.row_at_most(scope, value)} → {goal}"
        proof = scope.close(scope.by_cases(scope.take(), [None] * len(task.pairs), of_pair))
        return export.lemmas.theorem(
            f"{setting.side}_at_least", f"{binders} :\n    {statement}", proof
        )

    return renderer


def know_heights(
    scope: Scope,
    edges: Edges,
    heights: Heights,
    ends: Pair,
    near: str,
    distance: Expr,
    every: Callable[[Scope, str, Callable[[Scope, Case], str]], str] | None = None,
) -> None:
    """`near` proves that the ends are at most `distance` apart. The heights then rise no more.

    If `near` is about only some of the edges, `every` stands in for `edges.every`.
    """
    scope.lemmas.use("Labels")
    table = edges.family.table(scope, heights.of, "Prop" if heights.is_set else "Int")

    def allows(tail: Expr, head: Expr, weight: Expr) -> Expr:
        return arrow(tail, head) if heights.is_set else head <= tail + weight

    def each(inner: Scope, edge: Case) -> str:
        return inner.prove(allows(heights.of(edge.tail), heights.of(edge.head), edge.weight))

    holds = f"{table} α → {table} β" if heights.is_set else f"{table} β ≤ {table} α + ω"
    lemma = "DistanceAtMost.stays" if heights.is_set else "DistanceAtMost.rise"
    proof = scope.apply(lemma, near, table, (every or edges.every)(scope, holds, each))
    scope.have(allows(heights.of(ends[0]), heights.of(ends[1]), distance), proof)
