"""Two vertices that heights put far apart bound the diameter, an eccentricity or the radius."""

from __future__ import annotations

from collections.abc import Sequence

from lbkit.kernel.family import Vertex, fresh_copies
from lbkit.kernel.heights import Heights
from lbkit.kernel.rules.far_pair import FarPair
from lbkit.kernel.steps import for_vertices, substituted
from lbkit.kernel.terms import Expr, indices, number

from ..bounds import Lower, know_heights, lower
from ..family import equal, node, ranges
from ..scope import Scope
from ..terms import conj, disj


def _far(
    scope: Scope, bound: Lower, start: Vertex, far: Vertex, heights: Heights, reach: str
) -> str:
    """`reach` proves that the eccentricity of `start` is at most the value."""
    near = scope.apply(reach, bound.task.family.vertex(scope, far), scope.prove(node(far)))
    know_heights(scope, bound.edges, heights, (start, far), near, bound.value)
    return scope.prove(bound.goal)


def _radius(scope: Scope, bound: Lower, pairs: Sequence[FarPair]) -> str:
    family, lemmas = bound.task.family, []

    def eccentricity(inner: Scope, vertex: str) -> str:
        return inner.apply("EccentricityAtMost Node", bound.edges.text(inner), vertex, bound.value)

    for shape, far, heights in pairs:
        inner, fresh = scope.inner(), fresh_copies(indices(*shape.vertices[0].at))
        start, far, heights = substituted((shape.vertices[0], far, heights), fresh)
        inner.introduce(*fresh.values())
        inner.suppose(conj(ranges(fresh.values()), node(start)))
        reach = inner.take(type=eccentricity(inner, family.vertex(inner, start)))
        body = inner.inner()
        proof = body.close(_far(body, bound, start, far, heights, reach))
        lemmas.append(scope.name(inner.close(f"({proof} : {inner.show(bound.goal)})")))

    def is_far(inner: Scope, centre: Vertex) -> str:
        reach, conditions, uses = inner.take(), list[Expr](), []
        for lemma, (shape, _, _) in zip(lemmas, pairs):
            if shape.vertices[0].group is centre.group:
                over = indices(*shape.vertices[0].at)
                values = dict(for_vertices(shape.values, shape.members, [centre]))
                at = {name: values.get(name, number(0)) for name in over}
                start = shape.vertices[0].substitute(at)
                there = conj(ranges(over.values(), at.values()), node(start))
                conditions.append(conj(there, equal(start, centre)))
                uses.append((lemma, at.values(), family.equal_iff(inner, start, centre)))

        def use(case: Scope, place: int, proof: str) -> str:
            lemma, at, same = uses[place]
            motive = f"(fun ν => {eccentricity(case, 'ν')})"
            moved = f"(Eq.mpr (congrArg {motive} ({same}.2 {proof}.2)) {reach})"
            return case.apply(lemma, *at, f"{proof}.1", moved)

        return inner.by_cases(inner.have(disj(*conditions)), conditions, use)

    name = scope.lemmas.fresh("centre")
    statement = f"∀ ν, Node ν → {eccentricity(scope, 'ν')} → {scope.show(bound.goal)}"
    every = scope.name(family.every_node(scope, is_far), statement)
    found = scope.obtain(bound.measured, name)
    return scope.apply(every, name, f"{found}.1", f"{found}.2")


@lower
def far_pair(scope: Scope, bound: Lower, pairs: Sequence[FarPair]) -> str:
    if bound.task.measure.kind == "radius":
        return _radius(scope, bound, pairs)
    ((shape, far, heights),) = pairs
    if bound.pair:
        return _far(scope, bound, bound.pair[0], far, heights, bound.measured)
    start = shape.vertices[0]
    reach = scope.apply(
        bound.measured, bound.task.family.vertex(scope, start), scope.prove(node(start))
    )
    return _far(scope, bound, start, far, heights, reach)
