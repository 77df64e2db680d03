"""What holds of all edges that leave one vertex, by cases over just the rules that could."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from lbkit.kernel.family import Group, Pair, Vertex
from lbkit.kernel.terms import Expr, indices

from .edges import Case, Edges, guard
from .family import LeanFamily, equal
from .names import numbered
from .scope import Scope
from .terms import conj, neg

Each = Callable[[Scope, Case], str]


def _cases(edges: Edges, group: Group) -> Iterator[Case]:
    for rule in edges.frozen.rules:
        for backward in (False,) if edges.frozen.directed else (False, True):
            at = tuple(index.fresh() for index in rule.over.values())
            lean = edges.family.rules[rule].at(at)
            tail, head = (lean.head, lean.tail) if backward else (lean.tail, lean.head)
            if tail.group is group:
                yield Case(rule, at, tail, head, lean.weight, backward)


def _guard(edges: Edges, edge: Case) -> Expr:
    return guard(edges.family.rules[edge.rule].at(edge.at))


def _lemma(edges: Edges, group: Group) -> str:
    family, member = edges.family, group.any()
    name = numbered("marked_from" if edges.marked else "from", family.frozen.groups.index(group))
    if name in family.lemmas:
        return name
    scope, hypotheses = family.scope(), {}
    binders = "".join(f" ({scope.call(index)} : Int)" for index in indices(*member.at).values())
    binders += " {ψ : Vertex → Int → Prop}"
    for edge in _cases(edges, group):
        over = "".join(f"∀ {scope.call(index)} : Int, " for index in edge.at)
        leaves = scope.argument(conj(_guard(edges, edge), equal(edge.tail, member)))
        holds = scope.apply("ψ", family.vertex(scope, edge.head), edge.weight)
        hypothesis = hypotheses[edge.rule, edge.backward] = scope.lemmas.fresh("case")
        binders += f"\n    ({hypothesis} : {over}{leaves} → {holds})"

    def each(inner: Scope, edge: Case) -> str:
        same = f"({family.equal_iff(inner, edge.tail, member)}.1 {inner.take()})"
        if edge.tail.group is not group:
            return f"(False.elim {same})"
        leaves = f"⟨{inner.prove(_guard(edges, edge))}, {same}⟩"
        return inner.apply(hypotheses[edge.rule, edge.backward], *edge.at, leaves)

    start = family.vertex(scope, member)
    statement = f"{family.inputs}{binders} :\n    ∀ β ω, {edges.text(scope)} {start} β ω → ψ β ω"
    every = edges.every(scope, f"α = {start} → ψ β ω", each)
    return family.lemmas.theorem(name, statement, f"fun β ω η => {every} _ β ω η rfl")


def every_edge_from(scope: Scope, edges: Edges, tail: Vertex, each: Each, holds: str = "") -> str:
    """A proof of `∀ β ω, edge tail β ω → holds`. Lean may be left to infer `holds`.

    No edge may have failed.
    """

    def case(edge: Case) -> str:
        inner = scope.inner()
        inner.introduce(*edge.at)
        inner.suppose(conj(_guard(edges, edge), equal(edge.tail, tail)))
        return inner.close(each(inner, edge))

    motive = [f"(ψ := fun β ω => {holds})"] if holds else []
    cases = map(case, _cases(edges, tail.group))
    return scope.apply(_lemma(edges, tail.group), "x", "y", *tail.at, *motive, *cases)


def every_edge_between(scope: Scope, edges: Edges, ends: Pair, holds: str, each: Each) -> str:
    """A proof of `∀ ω, edge tail head ω → holds`."""
    family, (tail, head) = edges.family, ends

    def case(inner: Scope, edge: Case) -> str:
        same = f"({family.equal_iff(inner, edge.head, head)}.1 {inner.take()})"
        if edge.head.group is not head.group:
            return f"(False.elim {same})"
        inner.know(equal(edge.head, head), same)
        return each(inner, edge)

    arrives = f"β = {family.vertex(scope, head)} → {holds}"
    return f"(fun ω η => {every_edge_from(scope, edges, tail, case, arrives)} _ ω η rfl)"


def know_distinct(scope: Scope, family: LeanFamily, ends: Pair, proof: str) -> None:
    """From a proof that two vertices differ, that their indices do."""
    if ends[0].group is ends[1].group:
        scope.know(neg(equal(*ends)), f"((not_congr {family.equal_iff(scope, *ends)}).1 {proof})")
