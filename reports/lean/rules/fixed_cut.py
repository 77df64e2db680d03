"""A fixed cut is a chain of sets that never changes."""

from __future__ import annotations

from lbkit.family.algebra import tidy
from lbkit.kernel.facts import CutCapacity
from lbkit.kernel.family import Vertex
from lbkit.kernel.rules.fixed_cut import may_cross
from lbkit.kernel.steps import Step
from lbkit.kernel.tables import FixedCut
from lbkit.kernel.terms import Expr, Var

from ..crossings import Crossing
from ..cuts import Counts, declare_left, few_links, owned
from ..edges import Edges
from ..export import Export
from ..terms import conj, neg


def fixed_cut(export: Export, step: Step) -> str:
    assert isinstance(step.conclusion, CutCapacity)
    family, cut, c, last = export.family, step.conclusion.cut, Var("c").fresh(), Var("last").fresh()
    assert isinstance(cut, FixedCut)

    def left(_: Expr, vertex: Vertex) -> Expr:
        return neg(cut.bobs(vertex))

    declare_left(family, left)
    counted, counts = zip(may_cross(family.frozen, cut), step.arguments, strict=True), {}
    for rule, lean in family.rules.items():
        if not rule.owner:
            both = []
            for near, far in ((lean.tail, lean.head), (lean.head, lean.tail)):
                edge, count = next(counted)
                crosses = conj(left(c, near), neg(left(c, far)))
                both.append((Crossing.of(family, rule, edge, crosses), count))
            counts[rule] = Counts(*both)

    scope, width = family.scope(), tidy(cut.width)
    scope.call(last, "τ")
    private = [owned(scope, Edges(family, marked), left, last) for marked in (False, True)]
    inner = scope.inner()
    inner.introduce(c)
    links = few_links(inner, family, left, c, width, counts)
    proof = scope.apply("Cut.of_edges", "(fun _ _ _ _ => id)", *private, links)
    statement = f"(τ : Int) : Cut network left τ {scope.argument(width)}"
    return family.lemmas.theorem("cut", statement, proof)
