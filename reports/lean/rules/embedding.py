"""Distinct vertices with a pattern's edges between them are a copy of it."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from lbkit.kernel.edges import lightest
from lbkit.kernel.family import Rule, Vertex
from lbkit.kernel.rules.embedding import Copy, arcs_of, size_of
from lbkit.kernel.terms import TRUE, Expr, number

from ..bounds import Lower, lower
from ..edges import Arc
from ..family import equal
from ..scope import Scope
from ..terms import arrow, conj, disj, equation, neg


class _Edge(NamedTuple):
    """One of the `arcs` is there, and has this weight."""

    arcs: list[Arc]
    weight: Expr

    @classmethod
    def lightest_of(cls, arcs: list[Arc]) -> _Edge:
        return cls(arcs, lightest([Rule(a.tail, a.head, a.weight, TRUE, a.there) for a in arcs])[1])

    @property
    def options(self) -> list[Expr]:
        return [conj(arc.there, equation(arc.weight, self.weight)) for arc in self.arcs]

    def proof(self, scope: Scope, graph: str) -> str:
        def use(inner: Scope, place: int, shown: str) -> str:
            edge = self.arcs[place].proof(f"{shown}.1")
            return inner.apply(f"Graph.weighing (G := {graph})", edge, f"{shown}.2")

        inner = scope.inner()
        return inner.close(inner.by_cases(inner.have(disj(*self.options)), self.options, use))


def is_allowed(arguments: Sequence[Expr], weights: Sequence[Expr]) -> Expr:
    """What Lean's condition on the total weight unfolds to."""
    total = number(0)
    for weight in reversed(weights):
        total = Expr("+", weight, total)
    return conj(*(equation(total, wanted) for wanted in arguments))


def _each(proofs: Sequence[str]) -> str:
    return f"⟨{', '.join([*proofs, 'trivial'])}⟩" if proofs else "trivial"


def _know_copy(scope: Scope, bound: Lower, at: Sequence[Vertex], edges: Sequence[_Edge]) -> None:
    family, measure = bound.task.family, bound.task.measure
    arcs, graph = arcs_of(bound.edges.frozen, measure), bound.edges.text(scope)
    differ = [[(at[p], at[q]) for p in range(q)] for q in range(size_of(measure))]
    allowed = is_allowed(measure.arguments, [edge.weight for edge in edges])
    distinct = (neg(equal(*pair)) for row in differ for pair in row)
    is_copy = conj(*(disj(*edge.options) for edge in edges), *distinct, allowed)

    inner = scope.inner()
    inner.suppose(is_copy)
    vertices = [family.vertex(inner, vertex) for vertex in at]
    image = f"(fun ι => [{', '.join(vertices)}].getD ι {vertices[0]})"
    weights = (f"({arc}, {inner.show(edge.weight)})" for arc, edge in zip(arcs, edges))
    weight = f"(fun ι => (([{', '.join(weights)}] : List (_ × Int)).lookup ι).getD 0)"

    def unequal(one: Vertex, other: Vertex) -> str:
        return f"(mt {family.equal_iff(inner, one, other)}.1 {inner.prove(neg(equal(one, other)))})"

    apart = _each([_each([unequal(*pair) for pair in row]) for row in differ])
    copy = inner.apply("IsCopy.of_each", apart, _each([edge.proof(inner, graph) for edge in edges]))
    proof = inner.apply(f"{bound.measured}.2", image, weight, copy, inner.prove(allowed))
    scope.have(arrow(is_copy, bound.value >= 1), inner.close(proof))


@lower
def embedding(scope: Scope, bound: Lower, copies: Sequence[Copy]) -> str:
    scope.lemmas.use("Patterns")
    scope.know(bound.value >= 0, f"{bound.measured}.1")
    arcs = arcs_of(bound.edges.frozen, bound.task.measure)
    for at, witnesses in copies:
        found = [
            bound.edges.between(scope, e, (at[p], at[q])) for (p, q), e in zip(arcs, witnesses)
        ]
        if all(found):
            _know_copy(scope, bound, at, [*map(_Edge.lightest_of, found)])
    return scope.prove(bound.goal)
