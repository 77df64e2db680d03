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
    trees: Sequence[tuple[Expr, str]] = (),
    in_tree: Mapping[Rule, Callable[[Scope, Case], tuple[int, str]]] = {},
) -> str:
    """A proof that at most `width` links leave `left c` for beyond the next set.

    `trees` has a number and a `Few` for each tree. For an edge of one, `in_tree` gives that tree's
    place and a proof that the edge is among those few. Any other rule without counts never crosses.
    """
    distinct = {id(count): count for pair in counts.values() for count in pair}
    links = Links(family, [*distinct.values()], trees)

    def crossing(outer: Scope, edge: Case, backward: bool) -> str:
        inner, (near, far) = outer.inner(), (edge.tail, edge.head)[:: -1 if backward else 1]
        inner.suppose(left(c, near))
        inner.suppose(neg(left(c + 1, far)))
        if edge.rule in in_tree:
            return inner.close(links.among_more(*in_tree[edge.rule](inner, edge)))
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
