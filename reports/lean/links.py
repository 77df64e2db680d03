"""Labels that change little along a link, in either direction.

If they change by at most 1 they bound the number of links from a root. If they do not change at
all they show what is connected to it.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field

from lbkit.kernel.edges import Edge, link
from lbkit.kernel.family import Group, Pair, Rule, Tree, Vertex
from lbkit.kernel.terms import TRUE, Expr, indices
from lbkit.kernel.trees import Counts

from .edges import Edges
from .family import node
from .scope import Scope
from .terms import applied, arrow, conj
from .trees import KnowDepth, LeanTree


@dataclass
class Levels:
    """A function called `name`. `steady` proves that it changes by at most `step` along each edge
    whose weight `counts`.
    """

    scope: Scope
    """Where it is bound, and so are the lemmas about it."""
    edges: Edges
    name: str
    steady: str
    step: Expr
    counts: Counts = lambda weight: TRUE
    reached: dict[Group, tuple[Expr, str]] = field(default_factory=dict)
    """For some groups, a bound on the labels of their nodes, and its proof."""
    _depths: dict[tuple[Tree, bool], KnowDepth] = field(default_factory=dict)

    def of(self, vertex: Vertex) -> Expr:
        return applied(f"{self.name} {self.edges.family.template(vertex.group)}", *vertex.at)

    def _know_rule(self, scope: Scope, rule: Rule, at: Sequence[Expr]) -> None:
        arc = self.edges.of_rule(scope, rule, at)
        ends = [self.edges.family.vertex(scope, end) for end in (arc.tail, arc.head)]
        tail, head = self.of(arc.tail), self.of(arc.head)
        scope.know_where(
            conj(arc.there, self.counts(arc.weight)),
            conj(head <= tail + self.step, tail <= head + self.step),
            lambda there: scope.apply(
                self.steady, *ends, arc.weight, arc.proof(f"{there}.1"), f"{there}.2"
            ),
        )

    def know_link(self, scope: Scope, edge: Edge) -> Vertex:
        """Returns the vertex that it leads to."""
        self._know_rule(scope, self.edges.frozen.rules[edge.rule], edge.at)
        return link(self.edges.frozen.rules, edge).head

    def know_links(self, scope: Scope, edges: Iterable[Edge], ends: Pair) -> None:
        """Those of the kernel's witnesses that could lead from one end to the other."""
        for edge in edges:
            found = link(self.edges.frozen.rules, edge)
            if (found.tail.group, found.head.group) == (ends[0].group, ends[1].group):
                self.know_link(scope, edge)

    def know_depth(self, scope: Scope, tree: Tree, vertex: Vertex, up: bool) -> None:
        """See `LeanTree.depths`."""
        if (tree, up) not in self._depths:
            lean = LeanTree(self.edges.family, tree)
            self._depths[tree, up] = lean.depths(
                self.scope, self.name, self.step, self._know_rule, up
            )
        self._depths[tree, up](scope, vertex)

    def know_bound(self, scope: Scope, vertex: Vertex) -> None:
        """If its group has been reached."""
        if vertex.group in self.reached:
            most, proof = self.reached[vertex.group]
            scope.know(arrow(node(vertex), self.of(vertex) <= most), scope.apply(proof, *vertex.at))

    def reach(self, group: Group, most: Expr, know: Callable[[Scope, Vertex], None]) -> None:
        """Bound the labels of a group, by what `know` adds about an arbitrary node of it."""
        if group in self.reached:
            return
        inner, member = self.scope.inner(), group.any()
        inner.introduce(*indices(*member.at).values())
        inner.suppose(node(member))
        body, goal = inner.inner(), self.of(member) <= most
        know(body, member)
        proof = inner.name(body.close(body.prove(goal)), inner.show(goal))
        self.reached[group] = most, self.scope.name(inner.close(proof))

    def at_every_node(self, holds: Callable[[Expr], Expr]) -> str:
        """A proof that this holds of the label of each node, once all groups are reached."""

        def each(inner: Scope, member: Vertex) -> str:
            self.know_bound(inner, member)
            return inner.prove(holds(self.of(member)))

        return self.edges.family.every_node(self.scope, each)
