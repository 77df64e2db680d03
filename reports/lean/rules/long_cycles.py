"""Heights round each shape of edge bound every cycle from below.

Suppose that a cycle is too light. Shape by shape, it has no edge that fits, since the way back from
such an edge would be long. But every edge fits some shape.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from lbkit.kernel.edges import Shape
from lbkit.kernel.family import Pair, fresh_copies
from lbkit.kernel.rules.long_cycles import Closing
from lbkit.kernel.steps import for_vertices, substituted
from lbkit.kernel.terms import Expr, Var, indices, number

from ..bounds import Lower, know_heights, lower
from ..edges import Case, Edges
from ..family import equal, ranges
from ..neighbours import Each, every_edge_between, know_distinct
from ..scope import Scope
from ..terms import FALSE, conj, equation, neg


def _over(shape: Shape) -> dict[str, Var]:
    return indices(*(at for end in shape.vertices for at in end.at))


class _Cycle(NamedTuple):
    """A graph called `name`, with a `proof` of `CycleEdges`."""

    edges: Edges
    name: str
    proof: str
    ruled_out: list[tuple[Shape, str]]
    """Each with the proof that no edge of the cycle fits it."""

    def know_edge(self, scope: Scope, ends: Pair, on: str) -> None:
        """What follows from a proof that an edge between these ends is `on` the cycle."""
        family, ways = self.edges.family, [(ends, on)]
        know_distinct(scope, family, ends, f"({self.proof}.no_loop {on})")
        if not self.edges.frozen.directed:
            ways.append((ends[::-1], f"({self.proof}.symm rfl {on})"))
        for shape, lemma in self.ruled_out:
            for way, edge in ways:
                if [end.group for end in way] == [end.group for end in shape.vertices]:
                    values, over = (
                        dict(for_vertices(shape.values, shape.members, way)),
                        _over(shape),
                    )
                    at = {name: values.get(name, number(0)) for name in over}
                    pairs = [*zip(way, substituted(shape.vertices, at))]
                    fits = conj(ranges(over.values(), at.values()), *(equal(*two) for two in pairs))
                    tail, head = (family.equal_iff(scope, *two) for two in pairs)
                    same = f"({tail}.2 ξ.2.1) ({head}.2 ξ.2.2)"
                    moved = f"(Graph.between (G := {self.name}) {edge} {same})"
                    absurd = scope.apply(lemma, *at.values(), "ξ.1", "_", moved)
                    scope.know(neg(fits), f"(fun (ξ : {scope.show(fits)}) => {absurd})")


class _WayBack(NamedTuple):
    """The edges of the cycle, besides the one of this weight between these ends."""

    cycle: _Cycle
    ends: Pair
    weight: Expr

    def _know_another(self, scope: Scope, edge: Case, ends: Pair, differs: str) -> None:
        pairs = [*zip((edge.tail, edge.head), ends)]
        if all(one.group is other.group for one, other in pairs):
            same = conj(*(equal(*two) for two in pairs), equation(edge.weight, self.weight))
            tail, head = (self.cycle.edges.family.equal_iff(scope, *two) for two in pairs)
            iff = f"(and_congr {tail} (and_congr {head} Iff.rfl))"
            scope.know(neg(same), f"((not_congr {iff}).1 {differs})")

    def every(self, scope: Scope, holds: str, each: Each) -> str:
        def case(inner: Scope, edge: Case) -> str:
            besides = inner.take()
            self.cycle.know_edge(inner, (edge.tail, edge.head), f"{besides}.1")
            self._know_another(inner, edge, self.ends, f"{besides}.2.1")
            if not self.cycle.edges.frozen.directed:
                self._know_another(inner, edge, self.ends[::-1], f"({besides}.2.2 rfl)")
            return each(inner, edge)

        ends = (self.cycle.edges.family.vertex(scope, end) for end in self.ends)
        directed = str(self.cycle.edges.frozen.directed).lower()
        graph = scope.apply("Graph.besides", self.cycle.name, directed, *ends, self.weight)
        proof = self.cycle.edges.every(scope, f"{graph} α β ω → {holds}", case)
        return f"(fun α β ω η => {proof} α β ω ({self.cycle.proof}.within η.1) η)"


def _rule_out(outer: Scope, bound: Lower, cycle: _Cycle, closing: Closing) -> str:
    scope, fresh = outer.inner(), fresh_copies(_over(closing.edge))
    (u, v), heights = substituted((closing.edge.vertices, closing.heights), fresh)
    scope.introduce(*fresh.values())
    scope.suppose(ranges(fresh.values()))
    edge = " ".join([cycle.name, *(bound.task.family.vertex(scope, end) for end in (u, v))])

    def closes(inner: Scope, case: Case) -> str:
        on = inner.take()
        cycle.know_edge(inner, (u, v), on)
        back = _WayBack(cycle, (u, v), case.weight)
        near = inner.name(f"({cycle.proof}.back {on})")
        know_heights(
            inner, bound.edges, heights, (v, u), near, bound.value - case.weight, back.every
        )
        return inner.prove(FALSE)

    every = every_edge_between(scope, bound.edges, (u, v), f"{edge} ω → False", closes)
    over = "".join(f"∀ {scope.show(index)} : Int, " for index in fresh.values())
    statement = f"{over}{scope.argument(ranges(fresh.values()))} → ∀ ω, ¬{edge} ω"
    proof = f"(fun ω ο => {every} ω ({cycle.proof}.within ο) ο)"
    return outer.name(scope.close(proof), statement)


@lower
def long_cycles(outer: Scope, bound: Lower, closings: Sequence[Closing]) -> str:
    outer.lemmas.use("LongCycles", "Graphs")
    scope, name = outer.inner(), outer.lemmas.fresh("cycle")
    if bound.least is not None:
        scope.suppose(neg(bound.goal))
    found = f"(CycleAtMost.directed_edges {bound.measured})"
    if not bound.edges.frozen.directed:
        found = f"(CycleAtMost.undirected_edges {bound.measured} fun _ _ _ => Or.symm)"
    cycle = _Cycle(bound.edges, name, scope.obtain(found, name), [])
    for closing in closings:
        cycle.ruled_out.append((closing.edge, _rule_out(scope, bound, cycle, closing)))

    def fits(inner: Scope, edge: Case) -> str:
        cycle.know_edge(inner, (edge.tail, edge.head), inner.take())
        return inner.prove(FALSE)

    none = bound.edges.every(scope, f"{name} α β ω → False", fits)
    proof = scope.close(scope.apply(f"{cycle.proof}.some_edge", none))
    return proof if bound.least is None else outer.apply("Classical.byContradiction", proof)
