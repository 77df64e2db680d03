"""Closed sets bound the components, or a spanning tree, from below."""

from __future__ import annotations

from lbkit.kernel.rules.closed_sets import Separation, too_light
from lbkit.kernel.steps import substituted
from lbkit.kernel.terms import TRUE, Expr, Var, number
from lbkit.kernel.trees import Counts

from ..bounds import Lower, lower
from ..counting import node_count
from ..edges import Case
from ..family import node
from ..listed import Listed, Values
from ..scope import Scope
from ..terms import FALSE, arrow, conj, disj, neg

_NODES = Var("n")


def _many(scope: Scope, bound: Lower, separation: Separation, counts: Counts) -> tuple[Expr, str]:
    """How many sets there are, and a proof that the edges that count leave one component more."""
    family, edges, weight = bound.task.family, bound.edges, Var("w").fresh()
    listed = Listed(bound, [vertex for vertex, _ in separation.sets])
    base = separation.base or family.frozen.groups[0].first  # there is one if there are sets
    counted = scope.function([weight], counts(weight))

    def its_set(inner: Scope, place: int, at: Values) -> str:
        vertex, members = substituted(separation.sets[place], at)
        table = family.table(inner, members.of, "Prop")

        def alone(case: Scope, turn: int, theirs: Values) -> str:
            case.suppose(members.of(listed.vertices[turn].substitute(theirs)))
            if turn == place:
                return listed.same_index(case, place, theirs, at)
            return case.apply("False.elim", case.prove(FALSE))

        def keeps(case: Scope, edge: Case) -> str:
            tail, head = members.of(edge.tail), members.of(edge.head)
            case.suppose(counts(edge.weight))
            return case.prove(conj(arrow(tail, head), arrow(head, tail)))

        ends = inner.have(conj(node(base), node(vertex), members.of(vertex), neg(members.of(base))))
        holds = f"{counted} ω → ({table} α → {table} β) ∧ ({table} β → {table} α)"
        closed = edges.every(inner, holds, keeps, reverse="fun η κ => And.symm (η κ)")
        both = inner.apply("And.intro", listed.every(inner, alone), closed)
        return inner.apply("Exists.intro", table, inner.apply("And.intro", ends, both))

    scope.lemmas.use("Components")
    given = edges.text(scope), counted, listed.exactly(scope), listed.function(scope)
    sets = family.vertex(scope, base), listed.every(scope, its_set)
    return listed.count, scope.name(scope.apply("components_of_sets Node", *given, *sets))


def _know_count(scope: Scope, many: tuple[Expr, str], most: Expr, few: str) -> None:
    """`few` proves that all the edges leave at most so many components."""
    count, proof = many
    scope.know(arrow(count >= 1, 1 + count <= most), scope.apply(proof, most, few))


def _components(scope: Scope, bound: Lower, separation: Separation) -> str:
    all_count = "(fun _ _ _ η => And.intro η trivial)"
    few = scope.apply("ComponentsAtMost.mono", bound.measured, all_count, "(Int.le_refl _)")
    _know_count(scope, _many(scope, bound, separation, lambda weight: TRUE), bound.value, few)
    some = scope.apply("ComponentsAtMost.pos", bound.measured, node_count(bound.task.family))
    scope.know(arrow(_NODES >= 1, bound.value >= 1), some)
    return scope.prove(bound.goal)


def _spanning_tree(scope: Scope, bound: Lower, separation: Separation) -> str:
    scope.lemmas.use("SpanningTrees")
    edges, least, low = bound.edges, bound.least, separation.lightest
    count = Listed(bound, [vertex for vertex, _ in separation.sets]).count
    many = _many(scope, bound, separation, too_light(low, 1 + count, least))
    if least is None:
        _know_count(scope, many, number(1), f"(SpanningTreeAtMost.connected {bound.measured})")
        return scope.prove(FALSE)
    lightest = edges.every(
        scope,
        f"{scope.argument(low)} ≤ ω",
        lambda inner, edge: inner.prove(low <= edge.weight),
        "id",
    )
    plain = conj(least <= (_NODES - 1) * low, disj(_NODES >= 1, low >= 0))
    return scope.apply(
        "SpanningTreeAtMost.heavy",
        *(bound.measured, node_count(bound.task.family), low, least, edges.weights(scope)),
        *(lightest, many[1], scope.have(arrow(count < 1, plain))),
    )


@lower
def closed_sets(scope: Scope, bound: Lower, separation: Separation) -> str:
    is_count = bound.task.measure.kind == "components"
    return (_components if is_count else _spanning_tree)(scope, bound, separation)
