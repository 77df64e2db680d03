"""What fixed and moving cuts share: the sets `left`, and the theorem `cut` about them."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from lbkit.kernel.crossings import Box, Repeat
from lbkit.kernel.family import Rule, Vertex
from lbkit.kernel.terms import Expr, Var, number

from .crossings import Crossing, Links
from .edges import Case, Edges
from .family import LeanFamily
from .scope import Scope
from .terms import FALSE, neg

Left = Callable[[Expr, Vertex], Expr]
"""What `left c v` unfolds to."""
Count = tuple[Crossing, Box | Repeat]


class Counts(NamedTuple):
    """Of a rule's links whose tail is the left end, and of those whose head is. They may be one."""

    forward: Count
    backward: Count


class TreeLinks(NamedTuple):
    """`few` proves that at most `most` of a tree's edges cross. `has` puts one among those."""

    rules: tuple[Rule, ...]
    most: Expr
    few: str
    has: Callable[[Scope, Case], str]


def declare_left(family: LeanFamily, left: Left) -> None:
    family.lemmas.use("Links")
    scope, c = family.scope(), Var("c").fresh()
    lines = [f"def left ({scope.call(c)} : Int) : Vertex → Prop"]
    for group, name in family.groups.items():
        member = group.any()
        at = (scope.call(index) for index in member.at if isinstance(index, Var))
        lines.append(f"  | {' '.join([f'.{name}', *at])} => {scope.show(left(c, member))}")
    family.lemmas.declare("left", "\n".join(lines))


def owned(scope: Scope, edges: Edges, left: Left, last: Expr) -> str:
    """A proof that every edge is `Owned`, on all inputs."""
    if edges.marked and not edges.family.has_marks:
        return "(fun _ _ _ _ _ => False.elim)"

    def each(inner: Scope, edge: Case) -> str:
        arc, ends = edges.of_rule(inner, edge.rule, edge.at), (edge.tail, edge.head)
        there = arc.proof(inner.prove(arc.there))
        if edge.rule.owner == "x":
            sides = (inner.prove(left(number(0), end)) for end in ends)
            return inner.apply("Owned.alice", *sides, f"(fun y => {there})")
        if edge.rule.owner == "y":
            sides = (inner.prove(neg(left(last - 1, end))) for end in ends)
            return inner.apply("Owned.bob", *sides, f"(fun x => {there})")
        return f"(Owned.neither fun x y => {there})"

    holds = f"Owned (fun x y => {edges.text(scope)}) left {scope.argument(last)} x y α β ω"
    return f"(fun x y => {edges.every(scope, holds, each, 'Owned.symm (fun _ _ => Or.symm)')})"


def few_links(
    scope: Scope,
    family: LeanFamily,
    left: Left,
    c: Expr,
    width: Expr,
    counts: Mapping[Rule, Counts],
    trees: Sequence[TreeLinks] = (),
) -> str:
    """A proof of `FewLinks`. A rule that neither `counts` nor `trees` has never crosses."""
    distinct = {id(count): count for pair in counts.values() for count in pair}
    links = Links(family, [*distinct.values()], [(tree.most, tree.few) for tree in trees])

    def crossing(outer: Scope, edge: Case, backward: bool) -> str:
        inner, (near, far) = outer.inner(), (edge.tail, edge.head)[:: -1 if backward else 1]
        inner.suppose(left(c, near))
        inner.suppose(neg(left(c + 1, far)))
        for place, tree in enumerate(trees):
            if edge.rule in tree.rules:
                return inner.close(links.among_more(place, tree.has(inner, edge)))
        if edge.rule not in counts:
            return inner.close(f"(False.elim {inner.prove(FALSE)})")
        (kind, count), values = counts[edge.rule][backward], dict(zip(edge.rule.over, edge.at))
        return inner.close(links.has(inner, kind, count, [values[i.name] for i in kind.over]))

    def each(inner: Scope, edge: Case) -> str:
        return inner.apply("Counted.mk", crossing(inner, edge, False), crossing(inner, edge, True))

    total, few = links.few()
    few = scope.name(few)
    holds = f"Counted left {scope.argument(c)} {few}.these α β"
    counted = f"(fun x y => {Edges(family).every(scope, holds, each, 'Counted.symm')})"
    return scope.close(scope.apply("Few.links", few, scope.prove(total <= width), counted))
