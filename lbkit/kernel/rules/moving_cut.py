"""A moving cut is valid if each edge that depends on an input stays in its owner's end column.

Up to the horizon, Alice needs a message only from a column past c + 1 to one up to c, and Bob
likewise. So an edge between neighbouring columns needs none, and any other link outside the trees
at most one each way. If a tree's leaves have columns that rise or fall, an edge that spans so far
runs to an ancestor of the last leaf up to c, from one of its other children. That makes at most
(arity - 1)·height edges.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import NamedTuple

from ..crossings import Box, Repeat, crossing, few_links
from ..facts import CutCapacity
from ..family import FrozenFamily, Rule, Tree
from ..steps import Malformed, Obligation, plainly
from ..tables import MovingCut
from ..terms import TRUE, Expr, all_of, implies, number
from ..trees import has_its_shape
from .fixed_cut import is_known_to_both

SLOPES: dict[str, Callable[[Expr, Expr], Expr]] = {
    "level": Expr.__eq__,
    "rising": Expr.__le__,
    "falling": Expr.__ge__,
}


class MovingCount(NamedTuple):
    counts: tuple[Box | Repeat, ...]
    slopes: tuple[str, ...]
    """Of each tree's leaves."""


def _outside_trees(family: FrozenFamily) -> list[Rule]:
    in_trees = {rule for tree in family.trees for rule in tree.rules}
    return [rule for rule in family.rules if rule not in in_trees]


def may_cross(family: FrozenFamily, cut: MovingCut) -> list[Rule]:
    edges = []
    for rule in _outside_trees(family):
        if rule.tail.group in cut.columns and rule.head.group in cut.columns:
            a, b = (number(cut.columns.get(end)) for end in (rule.tail, rule.head))
            edges += [crossing(rule, a - b > 1), crossing(rule, b - a > 1)]
        else:
            edges.append(crossing(rule, TRUE))
    return edges


def has_slope(cut: MovingCut, tree: Tree, slope: str) -> Obligation:
    one, other = tree.leaves.any(), tree.leaves.any()
    in_order = all_of(one.exists(), other.exists(), one.at[0] < other.at[0])
    goal = SLOPES[slope](*(number(cut.columns.get(leaf)) for leaf in (one, other)))
    return Obligation("moving/slope", f"the columns of {one} are {slope}", in_order, goal)


def tree_slots(tree: Tree, slope: str) -> Expr:
    return number(0) if slope == "level" else (tree.arity - 1) * number(tree.height)


def moving_cut(family: FrozenFamily, fact: CutCapacity, count: MovingCount) -> Iterator[Obligation]:
    if not isinstance(cut := fact.cut, MovingCut):
        raise Malformed("the cut does not move")
    yield is_known_to_both(family, cut)
    inner = {tree.inner for tree in family.trees}
    placed = all((group in cut.columns) != (group in inner) for group in family.groups)
    yield plainly("moving/columns", "all but the trees' inner vertices have columns", placed)
    yield Obligation("moving/last", "there are two columns", TRUE, cut.last >= 1)
    for rule in (rule for rule in family.rules if rule.owner):
        private = ~TRUE
        if rule in _outside_trees(family) and not {rule.tail.group, rule.head.group} & inner:
            a, b = (number(cut.columns.get(end)) for end in (rule.tail, rule.head))
            private = (
                (a <= 0) & (b <= 0) if rule.owner == "x" else (a >= cut.last) & (b >= cut.last)
            )
        there = rule.on_any_input().is_edge
        yield Obligation("moving/private", f"{rule} stays within its columns", there, private)
    in_trees = number(0)
    for tree, slope in zip(family.trees, count.slopes, strict=True):
        downward = (
            implies(rule.is_edge, rule.tail.equals(tree.parent(rule.head))) for rule in tree.rules
        )
        title = f"the edges above {tree.leaves.name} join parents and children"
        yield Obligation("moving/tree", title, TRUE, all_of(*downward))
        yield has_slope(cut, tree, slope)
        if slope != "level":
            yield from has_its_shape(family, tree)
            in_trees += tree_slots(tree, slope)
    yield from few_links(family, may_cross(family, cut), count.counts, cut.width, in_trees)
