"""The checking core for components and spanning trees.

Both come down to counting the components of some of the edges, which a condition on their weight
picks out.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence

from ..effort import Budget
from ..family.algebra import tidy
from ..family.claims import Statement
from ..family.declaration import BalancedTree, Declaration
from ..family.expr import TRUE, Expr, Var, all_of, any_of, condition, indices, number, reads_input
from ..family.hints import Potential
from ..family.parts import Group, Vertex, volume
from .attempts import about_parameters, holds, hypotheses, in_range, named_indices
from .core import Obligation, any_edges, directions, edges_at, edges_between, is_edge, stands_for

Counts = Callable[[Expr], Expr]
"""From an edge's weight to the condition under which the edge counts."""

_LOOKAHEAD = 3
_N = Var("n")


def ranging(family: Declaration, statement: Statement, vertex: Vertex) -> dict[str, Var]:
    """A vertex in a hint stands for one per value of the indices that the claim does not fix."""
    named = indices(*named_indices(family, statement))
    return {name: index for name, index in indices(*vertex.at).items() if name not in named}


def count_of(family: Declaration, statement: Statement, vertices: Sequence[Vertex]) -> Expr:
    volumes = (volume(tuple(ranging(family, statement, own).values())) for own in vertices)
    return tidy(sum(volumes, number(0)))


def has_every_edge(tree: BalancedTree) -> Expr:
    """A tree lacks the edges whose weight uses a bit or an index that is not there.

    The condition has variables of its own, and so is about all of their values.
    """
    conditions = []
    for rule in tree.rules:
        if rule.owner is not None or indices(rule.weight):
            below = {name: index.fresh() for name, index in indices(*rule.head.at).items()}
            edge = rule.at({name: below.get(name, number(0)) for name in rule.over})
            conditions.append(any_of(~edge.tail.exists(), ~edge.head.exists(), edge.where))
    return all_of(*conditions)


class _Spread:
    """Groups are reached in turn. Every member of a reached group is connected to some root."""

    def __init__(
        self, family: Declaration, statement: Statement, roots: Sequence[Vertex], counts: Counts
    ) -> None:
        self.family, self.statement, self.roots, self.counts = family, statement, roots, counts
        self.reached: set[Group] = set()
        self._budget = Budget()

    def _links(self, v: Vertex) -> Iterator[tuple[Expr, Vertex]]:
        for outward in (True, False) if self.family.directed else (True,):
            for there, far, weight in edges_at(self.family, v, outward):
                yield there & self.counts(weight), far

    def _lanes(self, v: Vertex) -> Iterator[tuple[Expr, Vertex]]:
        """If each step along one index is a link, v is connected to both ends of that lane.

        The step's variable occurs nowhere else, so the condition is about all of its values.
        """
        for place, index in enumerate(v.group.over):

            def moved(value: Expr, place: int = place) -> Vertex:
                return Vertex(v.group, (*v.at[:place], value, *v.at[place + 1 :]))

            step = index.fresh()
            one, other = moved(step), moved(step + 1)
            ways = [
                *edges_between(self.family, one, other),
                *edges_between(self.family, other, one),
            ]
            if ways:
                links = (there & self.counts(weight) for there, weight in ways)
                whole = any_of(~one.exists(), ~other.exists(), *links)
                yield from ((whole, moved(end)) for end in (number(0), number(index.size) - 1))

    def _trees(self, v: Vertex) -> Iterator[tuple[Expr, Vertex]]:
        """A tree whose edges all count is connected."""
        for tree in self.family.trees:
            leaves, inner = tree.leaves, tree.leaves.inner
            weights = [rule.weight for rule in tree.rules]
            intact = tree.height is not None and self.family.has(tree.rules)
            if inner and intact and v.group in (leaves, inner) and not indices(*weights):
                whole = all_of(has_every_edge(tree), *map(self.counts, weights))
                for end in (inner[0], leaves[0], leaves[number(leaves.over[0].size) - 1]):
                    yield all_of(end.exists(), whole), end

    def _anchored(self, v: Vertex, moves: int, needed: Mapping[Group, int]) -> Expr:
        """A condition that implies that v, if it exists, is connected to a root."""
        if v.group in self.reached:
            return TRUE
        own = (root for root in self.roots if root.group is v.group)
        ways = [stands_for(root, ranging(self.family, self.statement, root), v) for root in own]
        for there, far in (*self._links(v), *self._lanes(v), *self._trees(v)) if moves else ():
            if needed.get(far.group, moves) < moves:
                ways.append(there & self._anchored(far, moves - 1, needed))
        return any_of(*ways)

    def _moves_needed(self) -> dict[Group, int]:
        """By group: the fewest moves that could lead to a root or a reached group."""
        needed = dict.fromkeys([*self.reached, *(root.group for root in self.roots)], 0)
        for moves in range(1, _LOOKAHEAD):
            for rule in self.family.rules:
                ends = rule.tail.group, rule.head.group
                if any(needed.get(end) == moves - 1 for end in ends):
                    needed = dict.fromkeys(ends, moves) | needed
        return needed

    def _next(self) -> tuple[Group, Obligation] | None:
        known, needed = hypotheses(self.family, self.statement), self._moves_needed()
        for moves in range(_LOOKAHEAD + 1):
            for group in (own for own in self.family.groups if own not in self.reached):
                if self._budget.is_spent():
                    return None
                v = group.any()
                title = f"{v} is connected to {' or '.join(map(str, self.roots))}"
                obligation = Obligation(title, v.exists(), self._anchored(v, moves, needed))
                if holds(self.family, known, obligation, self.statement):
                    return group, obligation
        return None

    def obligations(self) -> Iterator[Obligation]:
        while found := self._next():
            self.reached.add(found[0])
            yield found[1]
        left = [group.name for group in self.family.groups if group not in self.reached]
        if left:
            yield Obligation(f"{left[0]} is connected to a root", TRUE, ~TRUE)


def few_components(
    family: Declaration, statement: Statement, roots: Sequence[Vertex], most: Expr
) -> Iterator[Obligation]:
    """Every component has a root."""
    count = count_of(family, statement, roots)
    yield Obligation(f"there are at most {most} roots", TRUE, count <= most)
    yield from _Spread(family, statement, roots, lambda weight: TRUE).obligations()


def light_tree(
    family: Declaration, statement: Statement, roots: Sequence[Vertex], most: Expr
) -> Iterator[Obligation]:
    """Edges of at most `most` / (n - 1) connect all vertices, so n - 1 make a light tree."""
    one_root = (count_of(family, statement, roots) <= 1) & (most >= 0)
    yield Obligation("there is one root", TRUE, one_root)
    spread = _Spread(family, statement, roots, lambda weight: tidy((_N - 1) * weight <= most))
    yield from spread.obligations()


def _separated(
    family: Declaration, statement: Statement, hints: Sequence[Potential], counts: Counts
) -> Iterator[Obligation]:
    """Each set is closed, and holds its own vertex but neither the other sets' nor the base.

    So all of those lie in different components. The base is the first hint's second vertex.
    """

    def arbitrary(hint: Potential) -> tuple[Potential, Vertex, list[Var]]:
        assert hint.between is not None
        fresh = {n: i.fresh() for n, i in ranging(family, statement, hint.between[0]).items()}
        return hint.substitute(fresh), hint.between[0].substitute(fresh), [*fresh.values()]

    base = next((hint.between[1] for hint in hints if hint.between), None)
    for place, hint in enumerate(hints):
        assert base is not None
        own, vertex, over = arbitrary(hint)
        given = all_of(*in_range(over))
        is_one = condition(not ranging(family, statement, base))
        ends = all_of(is_one, base.exists(), vertex.exists(), own.has(vertex), ~own.has(base))
        yield Obligation(f"the set holds {vertex} and lacks {base}", given, ends)
        for turn, other in enumerate(hints):
            _, rival, theirs = arbitrary(other)
            same = all_of(*(a == b for a, b in zip(over, theirs))) if turn == place else ~TRUE
            differ = all_of(given, *in_range(theirs), ~same)
            yield Obligation(
                f"the set of {vertex} lacks the other {rival}", differ, ~own.has(rival)
            )
        for edge in any_edges(family):
            tail, head = map(own.has, directions(family, edge)[0])
            there = all_of(given, is_edge(edge), counts(edge.weight))
            yield Obligation(
                f"no edge {edge} leaves the set", there, (~tail | head) & (tail | ~head)
            )


def _separated_count(family: Declaration, statement: Statement, hints: Sequence[Potential]) -> Expr:
    return tidy(1 + count_of(family, statement, [own.between[0] for own in hints if own.between]))


def many_components(
    family: Declaration, statement: Statement, hints: Sequence[Potential], least: Expr | None
) -> Iterator[Obligation]:
    count = _separated_count(family, statement, hints)
    enough = ~TRUE if least is None else (count >= least) & (_N >= 1)
    yield Obligation(f"the sets show {least} components", TRUE, enough)
    yield from _separated(family, statement, hints, lambda weight: TRUE)


def _no_lighter(family: Declaration, weight: Expr) -> Obligation:
    each = (~is_edge(edge) | (edge.weight >= weight) for edge in any_edges(family))
    return Obligation(f"no edge weighs less than {weight}", TRUE, all_of(*each))


def least_weight(family: Declaration) -> Expr:
    weights = (
        r.weight for r in family.rules if not indices(r.weight) and not reads_input(r.weight)
    )
    known, distinct = about_parameters(family), {str(own): own for own in weights}.values()
    return next(
        (own for own in distinct if holds(family, known, _no_lighter(family, own))), number(0)
    )


def too_light(lightest: Expr, count: Expr, least: Expr | None) -> Counts:
    """The weights of which `count` - 1 edges would leave a spanning tree below the bound."""
    if least is None:
        return lambda weight: TRUE
    return lambda weight: tidy((_N - count) * lightest + (count - 1) * weight < least)


def heavy_tree(
    family: Declaration, statement: Statement, hints: Sequence[Potential], least: Expr | None
) -> Iterator[Obligation]:
    """If the light edges leave c components, a spanning tree has c - 1 edges that are not light."""
    count, lightest = _separated_count(family, statement, hints), least_weight(family)
    yield _no_lighter(family, lightest)
    plainly = ~TRUE if least is None else (_N - 1) * lightest >= least
    yield Obligation(f"a tree of the lightest edges weighs {least}", count < 2, plainly)
    yield from _separated(family, statement, hints, too_light(lightest, count, least))
