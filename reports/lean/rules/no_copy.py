"""No vertices make a copy of the pattern, by cases on their groups."""

from __future__ import annotations

import itertools
from collections.abc import Sequence

from lbkit.kernel.family import Group
from lbkit.kernel.rules.embedding import arcs_of, size_of
from lbkit.kernel.rules.no_copy import Groupings, ways_so_far

from ..adjacency import is_in_group, know_edge
from ..bounds import Upper, upper
from ..edges import Case
from ..family import equal
from ..lemmas import Missing
from ..measures import Asked, pattern_in
from ..scope import Scope
from ..terms import applied, neg
from .embedding import is_allowed

_MOST_WAYS = 5_000
_TOO_MANY = "the pattern fits the groups of vertices in too many ways"


def _case(scope: Scope, bound: Upper, groups: Sequence[Group]) -> str:
    family, measure = bound.task.family, bound.task.measure
    image, weight, grouped, copy, allowed = map(scope.take, ("image", "weight", "h", "copy", "h"))
    at, equals = zip(
        *(
            is_in_group(family, scope, f"({image} {p})", group, f"({grouped} {p} rfl)")
            for p, group in enumerate(groups)
        )
    )
    weights = {arc: applied(f"{weight} {arc}") for arc in arcs_of(bound.edges.frozen, measure)}
    scope.know(is_allowed(measure.arguments, [*weights.values()]), allowed)
    for p, q in weights:
        edge = f"(IsCopy.edge {copy} {p} {q} rfl {equals[p]} {equals[q]})"
        know_edge(scope, bound.edges, (at[p], at[q]), weights[p, q], edge)
    for p, q in itertools.combinations(range(len(groups)), 2):
        if groups[p] is groups[q]:
            differ = f"(IsCopy.differ {copy} {p} {q} rfl {equals[p]} {equals[q]})"
            same = family.equal_iff(scope, at[p], at[q])
            scope.know(neg(equal(at[p], at[q])), f"(mt {same}.2 {differ})")
    return scope.close(scope.prove(bound.most >= 1))


def _by_groups(scope: Scope, bound: Upper, cases: Groupings) -> str:
    frozen, size = bound.edges.frozen, size_of(bound.task.measure)
    numbers, count = {group: at for at, group in enumerate(frozen.groups)}, len(frozen.groups)
    for ways in ways_so_far(frozen, bound.task.measure, range(size)):
        if len(ways) > _MOST_WAYS:
            raise Missing(_TOO_MANY)
    hints = {
        tuple(groups[p] for p in turn): (which, case)
        for case, groups in enumerate(cases.listed)
        for which, turn in enumerate(cases.symmetries)
    }
    linked = {(u.group, v.group) for rule in frozen.rules for u, v in frozen.directions(rule)}
    matrix = sum(1 << numbers[u] * count + numbers[v] for u, v in linked)
    is_linked = f"(fun α β => Nat.testBit {matrix} (α * {count} + β))"

    def links(inner: Scope, edge: Case) -> str:
        return f"(rfl : {is_linked} {numbers[edge.tail.group]} {numbers[edge.head.group]} = true)"

    weighs = tuple(map(scope.argument, bound.task.measure.arguments))
    asked = Asked(bound.task.measure, frozen.directed, bound.edges.text(scope), "", weighs)
    each = [_case(scope.inner(), bound, groups) for groups in cases.listed]
    return scope.apply(
        f"by_groups {pattern_in(asked)} {scope.argument(bound.most >= 1)}",
        f"Vertex.ctorIdx {count} {is_linked} {str(not frozen.directed).lower()}",
        str([[turn.index(p) for p in range(size)] for turn in cases.symmetries]),
        str([[numbers[group] for group in groups] for groups in cases.listed]),
        str([hints[tuple(way.values())] for way in ways]),
        bound.task.family.every_vertex(scope, lambda inner, member: "rfl"),
        bound.edges.every(scope, f"{is_linked} α.ctorIdx β.ctorIdx = true", links),
        "nofun" if frozen.directed else "(fun _ _ _ _ => Or.symm)",
        "(by decide +kernel)",
        "⟨" + ",\n".join([*each, "trivial"]) + "⟩" if each else "trivial",
    )


@upper
def no_copy(scope: Scope, bound: Upper, cases: Groupings | None) -> str:
    scope.lemmas.use("Patterns")
    if bound.most.op == "const" and bound.most.args[0] >= 1:
        none = f"(fun _ _ _ _ => {scope.prove(bound.most >= 1)})"
    elif cases is None:
        raise Missing(_TOO_MANY)
    else:
        none = _by_groups(scope, bound, cases)
    return bound.task.answered(scope, 0, {}, f"⟨{scope.prove(bound.most >= 0)}, {none}⟩")
