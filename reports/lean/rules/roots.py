"""Every node is connected to a root, which bounds the components or a spanning tree from above."""

from __future__ import annotations

from dataclasses import dataclass
from functools import partial

from lbkit.kernel.edges import Shape
from lbkit.kernel.family import Vertex
from lbkit.kernel.rules.roots import Climb, Follow, Lane, Move, Moves, Spread, counted_edges
from lbkit.kernel.steps import for_vertices, substituted
from lbkit.kernel.terms import Var, number

from ..bounds import Upper, upper
from ..counting import node_count
from ..labels import know_no_rise
from ..links import Levels
from ..listed import Listed
from ..moves import needed_moves
from ..scope import Scope
from ..terms import arrow, conj


@dataclass(frozen=True)
class _Anchoring:
    """`start` proves that the labels of the roots are at most 0."""

    levels: Levels
    shapes: tuple[Shape, ...]
    roots: Listed
    start: str

    def know_member(self, member: Vertex, moves: Moves, scope: Scope, v: Vertex) -> None:
        self._know(scope, v, for_vertices(moves, [member], [v]))

    def _know(self, scope: Scope, v: Vertex, moves: Moves) -> None:
        """All that could show that the vertex is connected to a root."""
        if v.group in self.levels.reached:
            self.levels.know_bound(scope, v)
            return
        for place, shape in enumerate(self.shapes):
            if shape.vertices[0].group is v.group:
                values = dict(for_vertices(shape.values, shape.members, [v]))
                at = {name: values.get(name, number(0)) for name in self.roots.over[place]}
                low = self.levels.of(shape.vertices[0].substitute(at)) <= 0
                proof = scope.apply(self.start, self.roots.index(scope, place, at))
                scope.know(arrow(self.roots.in_range(place, at), low), proof)
        for move, later in moves:
            self._know(scope, self._moved(scope, v, move), later)

    def _moved(self, scope: Scope, v: Vertex, move: Move) -> Vertex:
        if isinstance(move, Follow):
            return self.levels.know_link(scope, move.edge)
        return self._along(scope, v, move) if isinstance(move, Lane) else self._to(scope, v, move)

    def _along(self, scope: Scope, v: Vertex, lane: Lane) -> Vertex:
        step, here = Var("step").fresh(), v.at[lane.axis]
        end = number(v.group.over[lane.axis].size) - 1 if lane.to_last else number(0)
        label = self.levels.of(v.moved(lane.axis, step))

        def know_step(inner: Scope, r: Var) -> None:
            ends = v.moved(lane.axis, r), v.moved(lane.axis, r + 1)
            self.levels.know_links(inner, substituted(lane.edges, {lane.step.name: r}), ends)

        value, first, last = (0 - label, here, end) if lane.to_last else (label, end, here)
        know_no_rise(scope, step, value, first, last, know_step)
        return v.moved(lane.axis, end)

    def _to(self, scope: Scope, v: Vertex, climb: Climb) -> Vertex:
        tree = self.levels.edges.frozen.trees[climb.tree]
        if {v.group, climb.to.group} <= {tree.leaves, tree.inner}:
            self.levels.know_depth(scope, tree, v, up=False)
            self.levels.know_depth(scope, tree, climb.to, up=True)
        return climb.to


@upper
def roots(scope: Scope, bound: Upper, spread: Spread) -> str:
    task, edges, weight = bound.task, bound.edges, Var("w").fresh()
    listed = Listed(bound, [shape.vertices[0] for shape in spread.roots])
    counts, inner = counted_edges(bound.setting, bound.most), scope.inner()
    name, start, steady = inner.take("label"), inner.take(), inner.take()
    levels = Levels(inner, edges, name, steady, number(0), counts)
    anchoring = _Anchoring(levels, spread.roots, listed, start)
    for member, moves in spread.order:
        needed = needed_moves(scope, bound, spread.roots, levels.reached, (member, moves))
        levels.reach(member.group, number(0), partial(anchoring.know_member, member, needed))
    scope.lemmas.use("Components")
    few = scope.apply(
        "components_of_roots Node",
        edges.text(scope),
        scope.function([weight], counts(weight)),
        listed.exactly(scope),
        listed.function(scope),
        inner.close(levels.at_every_node(lambda label: label <= 0)),
    )
    if task.measure.kind == "components":
        enough = scope.have(listed.count <= bound.most)
        proof = scope.apply("ComponentsAtMost.mono", few, "(fun _ _ _ => And.left)", enough)
    else:
        scope.lemmas.use("SpanningTrees")
        ends = "η.2" if edges.frozen.directed else "Or.elim η And.right (·.2.symm)"
        one = scope.have(conj(listed.count <= 1, bound.most >= 0))
        given = few, node_count(task.family), f"(fun _ _ _ η => {ends})", one
        proof = scope.apply("ComponentsAtMost.spanningTree", *given)
    return task.answered(scope, 0, {}, proof)
