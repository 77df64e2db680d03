"""That a walk is there and light, as arithmetic on what it costs to go from vertex to vertex."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from lbkit.kernel.edges import Edge, edges_between, lightest
from lbkit.kernel.family import Pair, Vertex
from lbkit.kernel.steps import substituted
from lbkit.kernel.terms import Expr, Var, all_of
from lbkit.kernel.walks import SCALE, Stretch

from .arithmetic import Known
from .edges import Arc, Edges
from .scope import Scope
from .terms import applied, arrow, conj, equation, neg
from .walks import Entry, Listed, as_arguments, entries


class _Costs(NamedTuple):
    """A function called `name`. `bounded` proves that no edge weighs less than it says."""

    edges: Edges
    name: str
    bounded: str
    target: Vertex

    def of(self, ends: Pair) -> Expr:
        tail, head = (self.edges.family.template(end.group) for end in ends)
        return applied(f"{self.name} {tail} {head}", *ends[0].at, *ends[1].at)

    def total(self, start: Vertex, between: str) -> Expr:
        ends = " ".join(self.edges.family.template(end.group) for end in (self.target, start))
        return applied(f"totalCost {self.name} {ends} {between}", *self.target.at, *start.at)

    def _know_edges(self, scope: Scope, witnesses: tuple[Edge, ...], ends: Pair) -> None:
        shown = [self.edges.family.vertex(scope, end) for end in ends]

        def proof(arc: Arc, there: str) -> str:
            return scope.apply(self.bounded, *shown, arc.weight, arc.proof(there))

        for arc in self.edges.between(scope, witnesses, ends):
            scope.know_where(arc.there, self.of(ends) <= arc.weight, partial(proof, arc))

    def of_hops(self, scope: Scope, entry: Entry, witnesses: tuple[Edge, ...]) -> Iterator[Known]:
        """What it costs to come to an item."""
        for is_here, vertex in entry.latest:
            inner, ends = scope.inner(), (vertex, entry.vertex)
            self._know_edges(inner, witnesses, ends)
            _, weight = lightest(edges_between(self.edges.frozen, witnesses, ends))
            light, active = self.of(ends) <= weight, all_of(is_here, entry.taken)
            light = light if active.op == "true" else arrow(active, light)
            yield Known(light, scope.name(inner.prove(light), scope.show(light)))

    def _along(self, scope: Scope, stretch: Stretch) -> str:
        """The library's lemma on what the edges of a stretch cost together."""
        inner, r = scope.inner(), Var("r").fresh()
        at_r, ends = {stretch.step.name: r}, (stretch.at(r), stretch.at(r + 1))
        inner.introduce(r)
        inner.suppose(conj(stretch.first <= r, r < stretch.last))
        self._know_edges(inner, substituted(stretch.edges, at_r), ends)
        shown = f"(cost := {self.name})", *as_arguments(scope, self.edges.family, stretch)
        if stretch.sum is None:
            each = inner.close(inner.prove(self.of(ends) <= stretch.most))
            return scope.name(scope.apply("totalCost_even", *shown, stretch.most, each))
        here, after = (stretch.sum.before.substitute({stretch.step.name: at}) for at in (r, r + 1))
        inner.have(SCALE * self.of(ends) <= stretch.most.substitute(at_r))
        each = inner.close(inner.prove(SCALE * self.of(ends) <= after - here))
        running = scope.function([r], here)
        return scope.name(scope.apply("totalCost_running", *shown, str(SCALE), running, each))

    def _shown(self, scope: Scope, start: Vertex) -> list[str]:
        return [self.edges.family.vertex(scope, end) for end in (self.target, start)]

    def past_vertex(self, scope: Scope, entry: Entry, whole: str, rest: str) -> Iterator[Known]:
        for _, start in entry.latest:
            shown = *self._shown(scope, start), self.edges.family.vertex(scope, entry.vertex), rest
            parts = self.of((start, entry.vertex)) + self.total(entry.vertex, rest)
            proof = scope.apply(f"totalCost_cons (cost := {self.name})", *shown)
            yield Known(equation(self.total(start, whole), parts), proof)

    def past_stretch(
        self, scope: Scope, entry: Entry, stretch: Stretch, whole: str, rest: str
    ) -> Iterator[Known]:
        first, last, along = stretch.first, stretch.last, self._along(scope, stretch)
        for _, start in entry.latest:
            shown, total = (*self._shown(scope, start), rest), self.total(start, whole)
            inside = total - self.of((start, entry.vertex)) - self.total(stretch.at(last), rest)
            proof = scope.apply(along, *shown)
            if stretch.sum is None:
                light = arrow(first <= last, inside <= (last - first) * stretch.most)
            else:
                inner, before = scope.inner(), stretch.sum.before
                begun, ended = (before.substitute({stretch.step.name: at}) for at in (first, last))
                inner.know(arrow(first <= last, SCALE * inside <= ended - begun), proof)
                light = arrow(first <= last, inside <= stretch.sum.total)
                proof = inner.prove(light)
            yield Known(light, proof)
            arguments = as_arguments(scope, self.edges.family, stretch)
            proof = scope.apply(f"totalCost_empty (cost := {self.name})", *arguments, *shown)
            yield Known(arrow(neg(first <= last), equation(total, self.total(start, rest))), proof)


def light_walk(outer: Scope, edges: Edges, listed: Listed, most: Expr) -> str:
    """A proof of `Through` the listed vertices, between the walk's own ends."""
    scope, walk, lists = outer.inner(), listed.walk, listed.lists
    name, (start, target) = scope.lemmas.fresh("cost"), walk.ends
    lemma = f"exists_costs (G := {edges.text(scope)})"
    found = scope.obtain(scope.apply(lemma, edges.weights(scope), most), name)
    costs, known = _Costs(edges, name, f"{found}.1", target), list[Known]()
    _, *later = entries(scope, walk.items)
    for place, (entry, leg) in enumerate(zip(later, walk.legs, strict=True)):
        known += costs.of_hops(scope, entry, leg.edges)
        if isinstance(entry.item, Stretch):
            known += costs.past_stretch(scope, entry, entry.item, *lists[place : place + 2])
        elif place < len(listed.items):
            known += costs.past_vertex(scope, entry, *lists[place : place + 2])
        else:
            for _, last in entry.latest:
                arrives = equation(costs.total(last, lists[place]), costs.of((last, target)))
                known.append(Known(arrives, "rfl"))
    for each in known:  # only now, since they would slow the proofs about single edges
        scope.know(*each)
    source, end = (edges.family.vertex(scope, each) for each in walk.ends)
    light = scope.prove(costs.total(start, lists[0]) <= most)
    proof = scope.close(scope.apply(f"{found}.2", end, source, lists[0], light))
    return outer.name(proof, outer.apply("Through", edges.text(outer), source, lists[0], end, most))
