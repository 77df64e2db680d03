"""Light routes bound the diameter, an eccentricity or the radius from above."""

from __future__ import annotations

from lbkit.kernel.family import Pair, Vertex
from lbkit.kernel.rules.short_routes import Route, Routes, group_pairs
from lbkit.kernel.steps import for_vertices
from lbkit.kernel.terms import indices

from ..bounds import Upper, upper
from ..family import node
from ..labels import Labels
from ..scope import Scope


def _near(scope: Scope, bound: Upper, route: Route, ends: Pair) -> str:
    labels, near = Labels.distances(scope, bound.edges, ends[0], bound.most)
    stops = [ends[0], *route.stops[1:-1], ends[1]]
    for start, end, edges in route.links:
        labels.know_edges(scope, edges, (stops[start], stops[end]))
    light = scope.prove(labels.of(ends[1]) <= bound.most)
    return scope.apply(near, bound.task.family.vertex(scope, ends[1]), light)


def _diameter(scope: Scope, bound: Upper, routes: Routes) -> str:
    family, near = bound.task.family, {}
    for route, groups in zip(routes.routes, group_pairs(bound.edges.frozen), strict=True):
        inner, ends = scope.inner(), (groups[0].any(), groups[1].any())
        inner.introduce(*indices(*ends[0].at, *ends[1].at).values())
        for end in ends:
            inner.suppose(node(end))
        route = for_vertices(route, [route.stops[0], route.stops[-1]], ends)
        claim = f"DistanceAtMost {bound.edges.text(inner)}"
        shown = inner.apply(claim, *(family.vertex(inner, end) for end in ends), bound.most)
        body = inner.inner()
        proof = inner.name(body.close(_near(body, bound, route, ends)), shown)
        near[groups] = scope.name(inner.close(proof))

    def between(inner: Scope, *ends: Vertex) -> str:
        source, target = ends if (ends[0].group, ends[1].group) in near else ends[::-1]
        nodes = (inner.prove(node(end)) for end in (source, target))
        proof = inner.apply(near[source.group, target.group], *source.at, *target.at, *nodes)
        return proof if source is ends[0] else f"({proof}.symm fun _ _ _ => Or.symm)"

    return family.every_node(
        scope, lambda outer, u: family.every_node(outer, lambda inner, v: between(inner, u, v))
    )


@upper
def short_routes(scope: Scope, bound: Upper, routes: Routes) -> str:
    task, family = bound.task, bound.task.family
    if task.measure.kind == "diameter":
        return task.answered(scope, 0, {}, _diameter(scope, bound, routes))
    centre = routes.centre if task.measure.kind == "radius" else task.measure.pairs[0][0]
    assert centre is not None
    by_group = dict(zip(family.groups, routes.routes, strict=True))

    def reaches(inner: Scope, vertex: Vertex) -> str:
        route = by_group[vertex.group]
        return _near(
            inner, bound, for_vertices(route, route.stops[-1:], [vertex]), (centre, vertex)
        )

    proof = family.every_node(scope, reaches)
    if task.measure.kind == "radius":
        proof = f"⟨{family.vertex(scope, centre)}, {scope.prove(node(centre))}, {proof}⟩"
    return task.answered(scope, 0, {}, proof)
