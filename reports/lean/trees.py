"""The depth of declared trees, as a bound on how far a label changes within one."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, NamedTuple

from lbkit.kernel.family import Rule, Shortcut, Tree, Vertex
from lbkit.kernel.terms import Expr, ceil_log2, indices, number

from .family import LeanFamily
from .lemmas import Missing
from .scope import Scope
from .terms import applied, arrow, conj, equation

if TYPE_CHECKING:
    from .labels import Labels

KnowEdge = Callable[[Scope, Rule, Sequence[Expr]], None]
"""Adds what a rule's edge, at these values of its indices, says of the labels."""
KnowDepth = Callable[[Scope, Vertex], None]
"""Adds how the label of a vertex compares with that of the top."""


def _size(vertex: Vertex) -> Expr:
    return number(vertex.group.over[0].size)


def _in_range(vertex: Vertex) -> Expr:
    return conj(vertex.at[0] >= 0, vertex.at[0] < _size(vertex))


class LeanTree(NamedTuple):
    family: LeanFamily
    tree: Tree

    @property
    def _inner_count(self) -> Expr:
        return _size(self.tree.inner.first)

    @property
    def _groups(self) -> str:
        groups = (self.tree.inner, self.tree.leaves)
        return " ".join(f"Vertex.{self.family.groups[group]}" for group in groups)

    def top(self, scope: Scope) -> str:
        """The first inner vertex, or in a tree of height 0 the leaf."""
        scope.lemmas.use("TreeDepth")
        return scope.apply("treeTop", self._inner_count, self._groups)

    def at_top(self, label: str) -> Expr:
        return applied(f"{label} (treeTop {{}} {self._groups})", self._inner_count)

    def know_top(self, scope: Scope, label: str) -> None:
        scope.know(
            arrow(
                self._inner_count > 0, self.at_top(label) == self._at(label, self.tree.inner.first)
            ),
            scope.apply("treeTop_inner", self._inner_count, self._groups, label),
        )

    def _at(self, label: str, vertex: Vertex) -> Expr:
        return applied(f"{label} {self.family.template(vertex.group)}", *vertex.at)

    def _shape(self, scope: Scope) -> str:
        tree, inners = self.tree, self._inner_count
        count, arity, height = tree.leaf_count, tree.arity, number(tree.height)
        sized = equation(inners, tree.inner_count(count, arity, tree.complete))
        if not tree.complete:
            shape = scope.prove(conj(count >= 2, equation(height, ceil_log2(count)), sized))
            return scope.apply("Shallow.binary", inners, count, height, shape)
        full = equation(count, Expr("power", arity, height))
        shape = scope.prove(conj(arity >= 2, height >= 0, full, sized))
        return scope.apply("Shallow.complete", arity, inners, count, height, shape)

    def depths(
        self, scope: Scope, label: str, step: Expr, know_edge: KnowEdge, up: bool
    ) -> KnowDepth:
        """If the label rises by at most `step` along each edge, it does so by at most `height`
        times that from the top to any vertex; or if it goes `up`, from the vertex to the top.
        """
        scope.lemmas.use("TreeDepth")
        tree, function = self.tree, f"(fun ν => 0 - {label} ν)" if up else label

        def signed(value: Expr) -> Expr:
            return 0 - value if up else value

        def link(child: Vertex) -> Expr:
            parent = tree.parent(child)
            here, above = (signed(self._at(label, end)) for end in (child, parent))
            return arrow(conj(_in_range(child), _in_range(parent)), here <= above + step)

        def linked(child: Vertex) -> str:
            inner = scope.inner()
            self._know_edges(inner, child, know_edge)
            return inner.prove(link(child))

        children = tree.inner.any(), tree.leaves.any()
        witnesses = [index for child in children for index in indices(*child.at).values()]
        lemma = scope.apply("Shallow.rise", self._shape(scope), self._groups, function, step)
        proof, premises = scope.obtain(lemma, *witnesses), conj(step >= 0, *map(link, children))
        try:
            shown = ", ".join([scope.prove(step >= 0), *map(linked, children)])
            always = scope.name(f"⟨{shown}⟩", scope.show(premises))
        except Missing:  # they hold only on some inputs
            always = None

        def know_depth(inner: Scope, vertex: Vertex) -> None:
            most = signed(self.at_top(label)) + number(tree.height) * step
            near = arrow(_in_range(vertex), signed(self._at(label, vertex)) <= most)
            half = 1 if vertex.group is tree.inner else 2

            def from_premises(given: str) -> str:
                return inner.apply(f"({proof} {given}).{half}", *vertex.at)

            if always:
                inner.have(near, from_premises(always))
                return
            for child, witness in zip(children, witnesses):
                inner.call(witness, scope.name_of(witness))
                self._know_edges(inner, child, know_edge)
            inner.know_where(premises, near, from_premises)

        return know_depth

    def _know_edges(self, scope: Scope, child: Vertex, know_edge: KnowEdge) -> None:
        place = {child.group.over[0].name: child.at[0]}
        for rule in self.tree.rules:
            if rule.head.group is child.group:
                know_edge(scope, rule, [place.get(name, number(0)) for name in rule.over])


def know_tree_shortcut(scope: Scope, labels: Labels, shortcut: Shortcut, backward: bool) -> None:
    """What the path from a tree's top down to the shortcut's head says of the labels."""
    assert isinstance(shortcut.through, Tree)
    tree, weight = LeanTree(labels.edges.family, shortcut.through), shortcut.through.rules[0].weight

    def know_edge(inner: Scope, rule: Rule, at: Sequence[Expr]) -> None:
        labels.know_arc(inner, labels.edges.of_rule(inner, rule, at, backward))

    tree.depths(scope, labels.name, weight, know_edge, up=backward)(scope, shortcut.rule.head)
    tree.know_top(scope, labels.name)
