"""A moving cut is the chain of the sets of vertices up to each column.

An inner vertex of a tree takes the column of the first leaf below it.
"""

from __future__ import annotations

from dataclasses import dataclass

from lbkit.family.algebra import tidy
from lbkit.kernel.facts import CutCapacity
from lbkit.kernel.family import Rule, Tree, Vertex
from lbkit.kernel.rules.moving_cut import SLOPES, MovingCount, may_cross, tree_slots
from lbkit.kernel.steps import Step
from lbkit.kernel.tables import MovingCut
from lbkit.kernel.terms import TRUE, Expr, Var, number

from ..crossings import Crossing
from ..cuts import Counts, TreeLinks, declare_left, few_links, owned
from ..edges import Case, Edges
from ..export import Export
from ..family import LeanFamily
from ..scope import Scope
from ..terms import applied, conj, disj, equation


@dataclass(frozen=True)
class _Columns:
    family: LeanFamily
    cut: MovingCut
    slopes: dict[Tree, str]

    def of(self, vertex: Vertex) -> Expr:
        for tree in self.slopes:
            if vertex.group is tree.inner:
                vertex = tree.leaves[self._first_leaf(tree, vertex.at[0])]
        return number(self.cut.columns.get(vertex))

    def left(self, c: Expr, vertex: Vertex) -> Expr:
        return Expr("<=", self.of(vertex), c)

    def _first_leaf(self, tree: Tree, h: Expr) -> Expr:
        """Of a level tree any leaf will do, so it need not have its shape."""
        if self.slopes[tree] == "level":
            return number(0)
        self.family.lemmas.use("TreeCuts")
        if tree.complete:
            return applied("Heap.firstInComplete {} {} {}", tree.arity, number(tree.height), h)
        return applied("Heap.firstInBinary {} {}", tree.leaf_count, h)

    def _slope(self, scope: Scope, tree: Tree) -> str:
        inner, (i, j) = scope.inner(), (Var(name).fresh() for name in "ij")
        inner.introduce(i, j)
        inner.suppose(conj(i >= 0, i < j, j < tree.leaf_count))
        goal = SLOPES[self.slopes[tree]](self.of(tree.leaves[i]), self.of(tree.leaves[j]))
        side = "Or.inl" if self.slopes[tree] == "rising" else "Or.inr"
        return scope.apply(side, inner.close(inner.prove(goal)))

    def tree_links(self, scope: Scope, tree: Tree, c: Expr) -> TreeLinks:
        count, height, i = tree.leaf_count, number(tree.height), Var("i").fresh()
        if tree.complete:
            full = equation(count, Expr("power", tree.arity, height))
            sized = scope.prove(conj(tree.arity >= 2, height >= 0, full))
            shape = scope.apply("Heap.complete", tree.arity, height, count, sized)
        else:
            shape = scope.apply("Heap.binary", count, scope.prove(count >= 2))
        groups = (f"Vertex.{self.family.groups[group]}" for group in (tree.inner, tree.leaves))
        column = scope.function([i], self.of(tree.leaves[i]))
        links = scope.apply(
            "Heap.Leaves.links", shape, *groups, column, self._slope(scope, tree), c
        )
        links = scope.obtain(links, scope.lemmas.fresh("links"))

        def has(inner: Scope, edge: Case) -> str:
            (parent,), (child,), is_leaf = (
                edge.tail.at,
                edge.head.at,
                edge.head.group is tree.leaves,
            )
            most = count if is_leaf else tree.inner_count(count, tree.arity, tree.complete)
            downward = equation(parent, tree.parent(edge.head).at[0])
            there = inner.prove(conj(downward, parent >= 0, child >= 0, Expr("<", child, most)))
            a, b = self.of(edge.tail), self.of(edge.head)
            apart = inner.prove(disj(conj(a <= c, c < b), conj(b <= c, c < a)))
            return inner.apply(f"{links}.2.{1 + is_leaf}", parent, child, there, apart)

        return TreeLinks(tree.rules, tree_slots(tree, self.slopes[tree]), f"{links}.1", has)


def _counts(columns: _Columns, count: MovingCount) -> dict[Rule, Counts]:
    family, placed = columns.family, columns.cut.columns
    counted, counts = zip(may_cross(family.frozen, columns.cut), count.counts, strict=True), {}
    for rule, lean in family.rules.items():
        if all(rule not in tree.rules for tree in columns.slopes):
            a, b = columns.of(lean.tail), columns.of(lean.head)
            has_columns = rule.tail.group in placed and rule.head.group in placed
            found = []
            for crosses in [a - b > 1, b - a > 1] if has_columns else [TRUE]:
                edge, its_count = next(counted)
                found.append((Crossing.of(family, rule, edge, crosses), its_count))
            counts[rule] = Counts(forward=found[-1], backward=found[0])
    return counts


def moving_cut(export: Export, step: Step) -> str:
    assert isinstance(step.conclusion, CutCapacity)
    family, cut, count = export.family, step.conclusion.cut, step.arguments
    assert isinstance(cut, MovingCut)
    columns = _Columns(family, cut, dict(zip(family.frozen.trees, count.slopes, strict=True)))
    declare_left(family, columns.left)

    scope, last, width, c = family.scope(), tidy(cut.last), tidy(cut.width), Var("c").fresh()
    grows = family.every_vertex(scope, lambda inner, vertex: "(Int.le_trans · η)")
    private = [owned(scope, Edges(family, marked), columns.left, last) for marked in (False, True)]
    inner = scope.inner()
    inner.introduce(c)
    sloping = (tree for tree, slope in columns.slopes.items() if slope != "level")
    trees = [columns.tree_links(inner, tree, c) for tree in sloping]
    links = few_links(inner, family, columns.left, c, width, _counts(columns, count), trees)
    proof = scope.apply("Cut.of_edges", f"(fun _ _ η => {grows})", *private, links)
    statement = f": Cut network left {scope.argument(last)} {scope.argument(width)}"
    return family.lemmas.theorem("cut", statement, proof)
