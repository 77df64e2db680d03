"""By cases over the rules of its edges, one edge at a time: no path or cycle is too light.

A case ends as soon as its edges are heavy enough, or cannot all be there.
"""

from __future__ import annotations

from dataclasses import dataclass

from lbkit.kernel.family import Vertex
from lbkit.kernel.terms import Expr

from ..bounds import Lower, lower
from ..edges import Case, Edges
from ..family import equal
from ..lemmas import Missing
from ..neighbours import every_edge_from, know_distinct
from ..scope import Scope
from ..terms import arrow, conj, equation, neg

_MOST_CASES = 5000


@dataclass
class _Search:
    edges: Edges
    goal: Expr
    hops: int
    cases: int = 0

    def onward(
        self, scope: Scope, target: Vertex, path: list[Vertex], left: Expr, ahead: str, hops: int
    ) -> str:
        """`ahead` proves that a simple path of weight at most `left` goes on from this one."""
        family, (here, *seen) = self.edges.family, path[::-1]
        self.cases += 1
        if self.cases > _MOST_CASES:
            raise Missing(f"to unroll {self.hops} hops takes more than {_MOST_CASES} cases")
        scope.know(left >= 0, f"(Ahead.nonneg {ahead})")
        member = "(.head _)"
        for earlier in seen:
            know_distinct(scope, family, (earlier, here), f"(Ahead.differs {ahead} {member})")
            member = f"(.tail _ {member})"
        try:
            return scope.prove(self.goal)
        except Missing:
            if hops == self.hops:
                raise
        inner, arrives = scope.inner(), equal(here, target)
        inner.suppose(neg(arrives))

        def step(case: Scope, edge: Case) -> str:
            return self.onward(
                case, target, [*path, edge.head], left - edge.weight, case.take(), hops + 1
            )

        arrived = (
            scope.prove(arrow(arrives, self.goal)) if here.group is target.group else "False.elim"
        )
        further = inner.close(every_edge_from(inner, self.edges, here, step))
        same = family.equal_iff(scope, here, target)
        return scope.apply("Ahead.next", ahead, same, arrived, further)


def _cycles(scope: Scope, bound: Lower, search: _Search) -> str:
    edges, family = bound.edges, bound.task.family

    def starts(outer: Scope, first: Case) -> str:
        know_distinct(outer, family, (first.tail, first.head), outer.take())

        def goes_on(inner: Scope, second: Case) -> str:
            new, ends = inner.take(), (second.head, first.tail)
            if not edges.frozen.directed and second.head.group is first.tail.group:
                again = conj(equal(*ends), equation(second.weight, first.weight))
                iff = f"(and_congr {family.equal_iff(inner, *ends)} Iff.rfl)"
                inner.know(neg(again), f"((not_congr {iff}).1 ({new} rfl))")
            left = bound.value - first.weight - second.weight
            return search.onward(
                inner, first.tail, [first.head, second.head], left, inner.take(), 2
            )

        return every_edge_from(outer, edges, first.head, goes_on)

    directed = str(edges.frozen.directed).lower()
    holds = scope.apply("IfCycleStarts", directed, edges.text(scope), bound.value, bound.goal)
    every = edges.every(scope, f"{holds} α β ω", starts)
    return scope.apply("CycleAtMost.unroll", bound.measured, edges.weights(scope), every)


@lower
def unrolled(scope: Scope, bound: Lower, hops: int) -> str:
    scope.lemmas.use("Unrolled")
    whole = bound.edges.without(None)
    search = _Search(whole, bound.goal, hops)
    if bound.pair is None:
        return _cycles(scope, bound, search)
    near = bound.measured
    if bound.task.measure.kind == "second":
        scope.lemmas.use("SecondPaths")
        near = f"(SecondPathAtMost.distance {near})"
    for _ in bound.edges.removed:
        near = f"(DistanceAtMost.in_supergraph {near} fun _ _ _ => And.left)"
    ahead = scope.name(scope.apply("DistanceAtMost.ahead", near, whole.weights(scope)))
    return search.onward(scope, bound.pair[1], [bound.pair[0]], bound.value, ahead, 0)
