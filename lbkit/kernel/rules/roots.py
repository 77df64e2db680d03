"""If every vertex is connected to a root, there are at most as many components as roots.

With one root, and only edges of weight at most U/(n - 1), a spanning tree weighs at most U. Groups
are reached in turn: an arbitrary member has moves that lead to a root or to a reached group.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..edges import Edge, Edges, Shape, link, links_between
from ..facts import Setting
from ..family import FrozenFamily, Group, Vertex, volume
from ..queries import bounds, ranging
from ..steps import Obligation, for_vertices, pick, plainly, substituted
from ..terms import TRUE, Expr, Var, all_of, any_of, condition, number
from ..trees import Counts, has_its_shape, is_linked


class Follow(NamedTuple):
    """Along an edge, in either direction."""

    edge: Edge


class Lane(NamedTuple):
    """If `edges` link each `step` of one axis to the next: to the lane's last vertex, or first."""

    axis: int
    step: Var
    edges: Edges
    to_last: bool


class Climb(NamedTuple):
    """Within the tree of this number."""

    tree: int
    to: Vertex


Move = Follow | Lane | Climb
Moves = tuple[tuple[Move, "Moves"], ...]
"""Alternatives, each with the moves that may come after it."""


class Spread(NamedTuple):
    roots: tuple[Shape, ...]
    order: tuple[tuple[Vertex, Moves], ...]
    """An arbitrary member of each group, and its moves."""


def count_of(family: FrozenFamily, setting: Setting, vertices: Sequence[Vertex]) -> Expr:
    return sum((volume(ranging(family, setting, v).values()) for v in vertices), number(0))


def counted_edges(setting: Setting, most: Expr) -> Counts:
    if setting.measure.kind == "components":
        return lambda weight: TRUE
    return lambda weight: (Var("n") - 1) * weight <= most


def moved(family: FrozenFamily, v: Vertex, move: Move, counts: Counts) -> tuple[Expr, Vertex]:
    """A condition that implies that v, if it exists, is connected to a vertex that exists.

    Its fresh variables occur nowhere else, so it is about all of their values.
    """
    if isinstance(move, Follow):
        edge = link(family.rules, move.edge)
        return all_of(edge.where, edge.tail.equals(v), counts(edge.weight)), edge.head
    if isinstance(move, Lane):
        index = pick(v.group.over, move.axis)
        step = index.fresh()
        ends = v.moved(move.axis, step), v.moved(move.axis, step + 1)
        edges = links_between(family.rules, substituted(move.edges, {move.step.name: step}), ends)
        linked = (edge.where & counts(edge.weight) for edge in edges)
        end = v.moved(move.axis, number(index.size) - 1 if move.to_last else number(0))
        return any_of(~ends[0].exists(), ~ends[1].exists(), *linked), end
    tree = pick(family.trees, move.tree)
    within_it = condition({v.group, move.to.group} <= {tree.leaves, tree.inner})
    return all_of(within_it, move.to.exists(), is_linked(tree, counts)), move.to


def is_anchored(
    family: FrozenFamily,
    setting: Setting,
    most: Expr,
    roots: Sequence[Shape],
    reached: set[Group],
    start: tuple[Vertex, Moves],
) -> Obligation:
    def anchored(v: Vertex, moves: Moves) -> Expr:
        if v.group in reached:
            return TRUE
        alike = (root for root in roots if root.vertices[0].group is v.group)
        ways = [root.fits(ranging(family, setting, root.vertices[0]), [v]) for root in alike]
        for move, later in moves:
            there, far = moved(family, v, move, counted_edges(setting, most))
            ways.append(there & anchored(far, later))
        return any_of(*ways)

    v = start[0].group.any()
    goal = anchored(v, for_vertices(start[1], [start[0]], [v]))
    return Obligation("roots/anchored", f"{v} is connected to a root", v.exists(), goal)


def _trees_in(moves: Moves) -> set[int]:
    climbed = {move.tree for move, _ in moves if isinstance(move, Climb)}
    return climbed.union(*(_trees_in(later) for _, later in moves))


@bounds("upper", "components", "spanning-tree")
def roots(
    family: FrozenFamily, setting: Setting, most: Expr, spread: Spread
) -> Iterator[Obligation]:
    count = count_of(family, setting, [root.vertices[0] for root in spread.roots])
    if setting.measure.kind == "components":
        yield Obligation("roots/count", f"there are at most {most} roots", TRUE, count <= most)
    else:
        yield Obligation("roots/one", "there is one root", TRUE, (count <= 1) & (most >= 0))
    for tree in sorted(set().union(*(_trees_in(moves) for _, moves in spread.order))):
        yield from has_its_shape(family, pick(family.trees, tree))
    reached: set[Group] = set()
    for start in spread.order:
        yield is_anchored(family, setting, most, spread.roots, reached, start)
        reached.add(start[0].group)
    for group in family.groups:
        yield plainly("roots/all", f"{group.name} is connected to a root", group in reached)
