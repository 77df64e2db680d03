"""Every node is within some depth of a root, so any two are within twice that of each other."""

from __future__ import annotations

from functools import partial
from typing import cast

from lbkit.family.algebra import tidy
from lbkit.kernel.facts import Diameter
from lbkit.kernel.family import Tree, Vertex
from lbkit.kernel.rules.diameter import Descent, Reach, Slide, slide_end
from lbkit.kernel.steps import Step, for_vertices
from lbkit.kernel.terms import Expr, Var, number

from ..edges import Edges
from ..export import Export, Theorem
from ..family import node
from ..links import Levels
from ..scope import Scope
from ..terms import ARGUMENT, arrow, conj
from ..trees import LeanTree


def _know_exits(scope: Scope, levels: Levels, reach: Reach) -> None:
    for edge in reach.exits:
        levels.know_bound(scope, levels.know_link(scope, edge))


def _know_ways(scope: Scope, levels: Levels, reach: Reach, v: Vertex) -> None:
    reach = for_vertices(reach, [reach.member], [v])
    _know_exits(scope, levels, reach)
    if slide := reach.slide:
        levels.know_links(scope, slide.edges, (v, slide_end(v, slide.axis, slide.up)))


def _know_slides(scope: Scope, levels: Levels, reach: Reach, v: Vertex, slide: Slide) -> None:
    """By induction on the number of places that are left along the axis."""
    assert slide.axis is not None
    axis, place = slide.axis, Var("place").fresh()
    last, here = number(v.group.over[axis].size) - 1, v.moved(axis, place)

    def left(at: Expr) -> Expr:
        return last - at if slide.up else at

    def claim(u: Vertex) -> Expr:
        return arrow(node(u), levels.of(u) <= reach.depth - last + left(u.at[axis]))

    inner, after = scope.inner(), slide_end(here, axis, slide.up)
    inner.introduce(place)
    nearer = conj(left(after.at[axis]) >= 0, left(after.at[axis]) < left(place))
    inner.know(arrow(nearer, claim(after)), inner.apply(inner.take(), after.at[axis]))
    _know_ways(inner, levels, reach, here)
    functions = (scope.function([place], each) for each in (left(place), claim(here)))
    step = inner.close(inner.prove(claim(here)))
    scope.have(claim(v), scope.apply("by_rank", *functions, step, v.at[axis]))


def _know_reach(levels: Levels, reach: Reach, scope: Scope, v: Vertex) -> None:
    if reach.slide and reach.slide.axis is not None:
        _know_slides(scope, levels, reach, v, reach.slide)
        return
    if reach.slide:
        inner, first = scope.inner(), v.group.first
        _know_exits(inner, levels, for_vertices(reach, [reach.member], [first]))
        near = levels.of(first) <= reach.depth - 1
        scope.have(near, inner.prove(near))
    _know_ways(scope, levels, reach, v)


def _reach_tree(levels: Levels, tree: Tree, depth: Expr) -> None:
    """The label of its top is known to be low enough."""
    for group in (tree.inner, tree.leaves):
        levels.reach(group, depth, lambda s, v: levels.know_depth(s, tree, v, up=False))


def _enter_tree(levels: Levels, tree: Tree, reach: Reach) -> None:
    inner = levels.scope.inner()
    _know_exits(inner, levels, reach)
    levels.know_depth(inner, tree, reach.member, up=True)
    top = LeanTree(levels.edges.family, tree).at_top(levels.name)
    near = top <= reach.depth - number(tree.height)
    levels.scope.have(near, inner.close(inner.prove(near)))
    _reach_tree(levels, tree, reach.depth)


def diameter(export: Export, step: Step) -> str:
    family, descent = export.family, cast(Descent, step.arguments)
    scope, most = family.scope(), tidy(cast(Diameter, step.conclusion).most)
    scope.lemmas.use("Hops")
    inner, trees = scope.inner(), family.frozen.trees
    name, start, steady = inner.take("label"), inner.take(), inner.take()
    levels = Levels(inner, Edges(family), name, steady, number(1))
    if isinstance(descent.root, Vertex):
        root = family.vertex(scope, descent.root)
        inner.know(levels.of(descent.root) <= 0, start)
    else:
        lean = LeanTree(family, trees[descent.root])
        root = lean.top(scope)
        inner.know(lean.at_top(name) <= 0, start)
        _reach_tree(levels, lean.tree, number(lean.tree.height))
    for reach in descent.order:
        if reach.tree is None:
            know = partial(_know_reach, levels, reach)
            levels.reach(reach.member.group, reach.depth, know)
        else:
            _enter_tree(levels, trees[reach.tree], reach)
    shallow = inner.close(levels.at_every_node(lambda label: 2 * label <= most))
    within = f"∀ α β, Node α → Node β → (network x y).Within α β {scope.argument(most)}"
    proof = scope.apply("(network x y).within_of_labels", root, most, shallow)
    return export.lemmas.theorem("within_diameter", f"{family.inputs} :\n    {within}", proof)


def network_diameter(export: Export) -> Theorem:
    family, lemma = export.family, export.lemma(export.step(Diameter))
    most = family.show(tidy(export.fact(Diameter).most), binding=ARGUMENT)
    u, v = family.binders([Var("u"), Var("v")]).values()
    return Theorem(
        "network_diameter",
        "On all inputs, any two nodes are at most so many links apart.",
        f"∀ [Size] {family.inputs} ({u} {v} : Vertex), Node {u} → Node {v} → "
        f"(network x y).Within {u} {v} {most}",
        f"@{lemma}",
    )
