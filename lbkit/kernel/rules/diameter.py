"""If every vertex is within d links of a root, the network's diameter is at most 2d.

Groups are reached in turn, each with a bound on its depth. An arbitrary member is the root, or has
a link to the root or to a reached group, or a link that brings it nearer to such a member of its
own group. A tree that has one such vertex is reached within twice its height.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from ..edges import Edges, link, links_between, some
from ..facts import Diameter
from ..family import FrozenFamily, Group, Tree, Vertex
from ..steps import Obligation, for_vertices, is_public, pick, plainly
from ..terms import TRUE, Expr, all_of, any_of, number
from ..trees import has_its_shape, is_linked


class Slide(NamedTuple):
    """`edges` lead one place along an axis, down or up, or with no axis to the group's first."""

    axis: int | None
    up: bool
    edges: Edges


class Reach(NamedTuple):
    """`exits` lead from the arbitrary `member`. With a `tree`, it is one vertex of that."""

    member: Vertex
    exits: Edges
    depth: Expr
    slide: Slide | None = None
    tree: int | None = None


class Descent(NamedTuple):
    root: Vertex | int
    """A vertex, or the top of the tree of this number."""
    order: tuple[Reach, ...]


def is_whole(family: FrozenFamily, tree: Tree) -> Iterator[Obligation]:
    yield from has_its_shape(family, tree)
    title = f"the tree above {tree.leaves.name} has every edge"
    yield Obligation("diameter/tree", title, TRUE, is_linked(tree))


def slide_end(v: Vertex, axis: int | None, up: bool) -> Vertex:
    return v.group.first if axis is None else v.moved(axis, pick(v.at, axis) + (1 if up else -1))


def is_reached(
    family: FrozenFamily, root: Vertex | int, depths: Mapping[Group, Expr], reach: Reach
) -> Iterator[Obligation]:
    v, asked, ways, within_group = reach.member, TRUE, [], number(0)
    if reach.tree is None:
        v = reach.member.group.any()
        reach, asked = for_vertices(reach, [reach.member], [v]), v.exists()
    else:
        within_group = 2 * number(pick(family.trees, reach.tree).height)
    if slide := reach.slide if reach.tree is None else None:
        after = slide_end(v, slide.axis, slide.up)
        ways.append(~v.equals(after) & some(links_between(family.rules, slide.edges, (v, after))))
        within_group = (
            number(1) if slide.axis is None else number(v.group.over[slide.axis].size) - 1
        )
    beyond = [number(0)] if isinstance(root, Vertex) and root.group is v.group else []
    ways += [v.equals(root)] if isinstance(root, Vertex) and beyond else []
    for edge in (link(family.rules, each) for each in reach.exits):
        to_root = edge.head.equals(root) if isinstance(root, Vertex) else ~TRUE
        arrives = TRUE if edge.head.group in depths else to_root
        ways.append(all_of(edge.where, edge.tail.equals(v), arrives))
        beyond.append(depths.get(edge.head.group, number(0)) + 1)
    yield Obligation("diameter/link", f"{v} has a link towards the root", asked, any_of(*ways))
    deep = all_of(*(within_group + depth <= reach.depth for depth in beyond))
    yield Obligation("diameter/depth", f"{v} is within {reach.depth} of the root", asked, deep)


def diameter(family: FrozenFamily, fact: Diameter, descent: Descent) -> Iterator[Obligation]:
    root, depths = descent.root, dict[Group, Expr]()
    public = all(is_public(family, term) for term in (fact.most, *(r.depth for r in descent.order)))
    yield plainly("diameter/public", "the depths depend on the size alone", public)
    if isinstance(root, Vertex):
        yield Obligation("diameter/root", f"{root} exists", TRUE, root.exists())
    else:
        yield from is_whole(family, tree := pick(family.trees, root))
        depths = dict.fromkeys((tree.leaves, tree.inner), number(tree.height))
    for reach in descent.order:
        groups = [reach.member.group]
        if reach.tree is not None:
            yield from is_whole(family, tree := pick(family.trees, reach.tree))
            groups = [tree.leaves, tree.inner]
            yield plainly("diameter/entry", "the tree has its entry", reach.member.group in groups)
        yield from is_reached(family, root, depths, reach)
        depths = dict.fromkeys(groups, reach.depth) | depths
    for group in family.groups:
        yield plainly("diameter/all", f"{group.name} is reached", group in depths)
    twice = all_of(*(2 * depth <= fact.most for depth in depths.values()))
    yield Obligation("diameter/twice", f"twice each depth is at most {fact.most}", TRUE, twice)
