"""Finding an order in which the groups are reached from a root, for a bound on the diameter."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Mapping
from functools import reduce
from operator import add, or_

from ..family.declaration import Declaration
from ..family.evaluate import evaluate
from ..family.ranges import plainly_holds
from ..kernel.edges import Edges, link
from ..kernel.facts import Diameter
from ..kernel.family import Group, Tree, Vertex
from ..kernel.rules.diameter import Descent, Reach, Slide, is_reached, is_whole, slide_end
from ..kernel.steps import Obligation, Step
from ..kernel.terms import TRUE, Expr, all_of, number, variables
from ..prove.attempts import Attempt, attempt, holds
from .matching import edges_at, edges_between

Depth = Counter[str]
"""A sum: how often each of some non-negative terms occurs in it, by the term's text."""

_ONE = "1"
_ROOTS = 4


class _Descent:
    def __init__(self, family: Declaration, root: Group) -> None:
        self.family, self._defaults = family.frozen, family.defaults
        self.depths: dict[Group, Depth] = {}
        self.terms: dict[str, Expr] = {_ONE: number(1)}
        self.order: list[Reach] = []
        self.root: Vertex | int = root.first
        self._failed: set[tuple[object, ...]] = set()
        self._trees = {
            place: tree
            for place, tree in enumerate(family.trees)
            if all(holds(self.family, each) for each in is_whole(self.family, tree))
        }
        for place, tree in self._trees.items():
            if tree.inner is root:
                self.root, height = place, self._sum(number(tree.height))
                self.depths = dict.fromkeys((tree.leaves, tree.inner), height)

    def _sum(self, term: Expr) -> Depth:
        """A term that is not negative, with its constant part kept apart to keep sums short."""
        if not variables(term):
            return Counter({_ONE: max(evaluate(term, {}), 0)})
        if term.op == "+" and all(plainly_holds(part >= 0) for part in term.args):
            return self._sum(term.args[0]) + self._sum(term.args[1])
        self.terms[str(term)] = term
        return Counter({str(term): 1})

    def _exits(self, vertex: Vertex) -> dict[Group | None, Edges]:
        """By reached group, or None for a root whose group is not: links that may lead there."""
        found: dict[Group | None, Edges] = {}
        for edge in edges_at(self.family, vertex):
            if (far := link(self.family.rules, edge).head.group) in self.depths:
                found[far] = (*found.get(far, ()), edge)
        root = self.root
        if isinstance(root, Vertex) and root.group not in self.depths:
            found[None] = edges_between(self.family, (vertex, root), either_way=True)
        return {far: edges for far, edges in found.items() if edges}

    def _depth(self, group: Group | None) -> Depth:
        return Counter() if group is None else self.depths[group]

    def _slides(self, v: Vertex) -> Iterator[tuple[Slide | None, Depth]]:
        """Ways to move within a group: none, to its first member, or along one index.

        Each ends within its length, which counts one link more, to leave the group.
        """
        yield None, Counter()
        ways = [(None, False)] if v.at else []
        for axis, up in (*ways, *((a, up) for a in range(len(v.at)) for up in (False, True))):
            if edges := edges_between(self.family, (v, slide_end(v, axis, up)), either_way=True):
                size = number(2 if axis is None else v.group.over[axis].size)
                yield Slide(axis, up, edges), self._sum(size)

    def _holds(self, reach: Reach, length: Depth) -> bool:
        """Depths are compared term by term, so no term may be negative."""
        depths = {group: self.expression(depth) for group, depth in self.depths.items()}
        linked = next(is_reached(self.family, self.root, depths, reach))
        signs = all_of(*(self.terms[text] >= 0 for text in length if text != _ONE))
        return holds(self.family, linked) and holds(self.family, Obligation("", "", TRUE, signs))

    def _reach_group(self, group: Group, by_exits: bool = True) -> tuple[Reach, Depth] | None:
        v = group.any()
        exits = self._exits(v) if by_exits else {}
        nearest = sorted(exits, key=lambda far: self.value(self._depth(far)))
        for slide, length in self._slides(v):
            for anchors in (nearest[:count] for count in range(by_exits, len(nearest) + 1)):
                if (key := (group, slide and slide[:2], *anchors)) in self._failed:
                    continue
                depth = length
                if anchors:
                    depth = reduce(or_, map(self._depth, anchors)) + (length or Counter({_ONE: 1}))
                edges = tuple(edge for far in anchors for edge in exits[far])
                if self._holds(reach := Reach(v, edges, self.expression(depth), slide), length):
                    return reach, depth
                self._failed.add(key)
        return None

    def _enter_tree(self, place: int, tree: Tree) -> bool:
        """If the first leaf or the top is linked, the rest is within twice the height."""
        for entry in (tree.inner[0], tree.leaves[0]):
            for far, edges in self._exits(entry).items():
                height = self._sum(number(tree.height))
                depth = self._depth(far) + height + height + Counter({_ONE: 1})
                if self._holds(
                    reach := Reach(entry, edges, self.expression(depth), tree=place), height
                ):
                    self.order.append(reach)
                    self.depths = dict.fromkeys((tree.leaves, tree.inner), depth) | self.depths
                    return True
        return False

    def _keep(self, reach: Reach, depth: Depth) -> None:
        self.order.append(reach)
        self.depths[reach.member.group] = depth

    def finish(self) -> Depth | None:
        """The greatest depth, or None if some group was not reached."""
        if isinstance(self.root, Vertex):
            if not holds(self.family, Obligation("", "", TRUE, self.root.exists())):
                return None
            if gathered := self._reach_group(self.root.group, by_exits=False):
                self._keep(*gathered)
        while waiting := [group for group in self.family.groups if group not in self.depths]:
            layer = [*filter(None, map(self._reach_group, waiting))]
            least = min((self.value(depth) for _, depth in layer), default=None)
            for reach, depth in layer:
                if self.value(depth) == least:
                    self._keep(reach, depth)
            trees = ((place, tree) for place, tree in self._trees.items() if tree.inner in waiting)
            if not layer and not any(self._enter_tree(*each) for each in trees):
                return None
        return reduce(or_, self.depths.values())

    def expression(self, depth: Mapping[str, int]) -> Expr:
        parts = [
            self.terms[text] if count == 1 else count * self.terms[text]
            for text, count in depth.items()
            if text != _ONE
        ]
        if depth.get(_ONE) or not parts:
            parts.append(number(depth.get(_ONE, 0)))
        return reduce(add, parts)

    def value(self, depth: Depth) -> tuple[int, int]:
        """For choosing among depths: the fewer terms that can grow, the better."""
        growing = sum(count for text, count in depth.items() if text != _ONE)
        return growing, evaluate(self.expression(depth), self._defaults)


def prove_diameter(family: Declaration) -> tuple[Expr, Attempt] | None:
    """The least bound that descents from a few roots give, or None if none of them succeeds."""
    roots = [t.inner for t in family.trees if t.height is not None and family.frozen.has(t.rules)]
    degree = Counter(end.group for rule in family.rules for end in (rule.tail, rule.head))
    singles = sorted((g for g in family.groups if not g.over), key=lambda group: -degree[group])
    groups = sorted(family.groups, key=lambda group: (len(group.over), -degree[group]))
    descents = ((root, _Descent(family, root)) for root in (roots or singles or groups)[:_ROOTS])
    found = [(root, each, depth) for root, each in descents if (depth := each.finish()) is not None]
    for root, descent, depth in sorted(found, key=lambda each: each[1].value(each[2])):
        most = descent.expression(depth + depth)
        step = Step("diameter", Diameter(most), Descent(descent.root, tuple(descent.order)))
        if (result := attempt(family.frozen, step)).proved:
            note = f"every vertex is within distance {descent.expression(depth)} of {root.first}"
            return most, result._replace(note=note)
    return None
