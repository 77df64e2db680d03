"""Arguments for components and spanning trees: the order in which groups reach a root."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from ..family.claims import Statement
from ..family.kinds import MeasureKind
from ..kernel.edges import link
from ..kernel.family import FrozenFamily, Group, Pair, Vertex
from ..kernel.heights import Heights
from ..kernel.queries import ranging
from ..kernel.rules.closed_sets import Separation, no_lighter
from ..kernel.rules.roots import Climb, Follow, Lane, Move, Moves, Spread, is_anchored
from ..kernel.terms import Expr, indices, number, reads_input
from ..prove.attempts import holds
from ..runtime.effort import Budget
from .matching import edges_at, edges_between, shape_of

_LOOKAHEAD = 3


def _moves_from(family: FrozenFamily, v: Vertex) -> Iterator[tuple[Move, Vertex]]:
    for edge in edges_at(family, v):
        yield Follow(edge), link(family.rules, edge).head
    for axis, index in enumerate(v.group.over):
        step = index.fresh()
        ends = v.moved(axis, step), v.moved(axis, step + 1)
        if edges := edges_between(family, ends, either_way=True):
            yield Lane(axis, step, edges, to_last=False), v.moved(axis, number(0))
            yield Lane(axis, step, edges, to_last=True), v.moved(axis, number(index.size) - 1)
    for place, tree in enumerate(family.trees):
        intact = tree.height is not None and family.has(tree.rules)
        if intact and v.group in (tree.leaves, tree.inner):
            for end in (tree.inner[0], tree.leaves[0], tree.leaves[tree.leaf_count - 1]):
                yield Climb(place, end), end


def _moves_needed(family: FrozenFamily, goals: Sequence[Group]) -> dict[Group, int]:
    """By group: the fewest moves that could lead to one of these."""
    needed = dict.fromkeys(goals, 0)
    for moves in range(1, _LOOKAHEAD):
        for rule in family.rules:
            ends = rule.tail.group, rule.head.group
            if any(needed.get(end) == moves - 1 for end in ends):
                needed = dict.fromkeys(ends, moves) | needed
    return needed


def spread(family: FrozenFamily, statement: Statement, vertices: Sequence[Vertex]) -> Spread:
    """As many groups as can be reached, each by the fewest moves."""
    setting, most, budget = statement.setting, number(statement.bounds.high), Budget()
    roots = tuple(shape_of(v, over=ranging(family, setting, v)) for v in vertices)
    reached: dict[Group, tuple[Vertex, Moves]] = {}

    def moves(v: Vertex, depth: int, needed: Mapping[Group, int]) -> Moves:
        options = _moves_from(family, v) if depth and v.group not in reached else ()
        useful = ((move, far) for move, far in options if needed.get(far.group, depth) < depth)
        return tuple((move, moves(far, depth - 1, needed)) for move, far in useful)

    def next_group() -> tuple[Vertex, Moves] | None:
        needed = _moves_needed(family, [*reached, *(v.group for v in vertices)])
        for depth in range(_LOOKAHEAD + 1):
            for v in (group.any() for group in family.groups if group not in reached):
                if budget.is_spent():
                    return None
                start = v, moves(v, depth, needed)
                if holds(
                    family, is_anchored(family, setting, most, roots, {*reached}, start), setting
                ):
                    return start
        return None

    while start := next_group():
        reached[start[0].group] = start
    return Spread(roots, tuple(reached.values()))


def least_weight(family: FrozenFamily) -> Expr:
    weights = (
        r.weight for r in family.rules if not indices(r.weight) and not reads_input(r.weight)
    )
    distinct = {str(weight): weight for weight in weights}.values()
    return next((w for w in distinct if holds(family, no_lighter(family, w))), number(0))


def separation(
    family: FrozenFamily, statement: Statement, sets: Sequence[tuple[Pair, Heights]]
) -> Separation:
    """The base is the first set's second vertex."""
    is_tree = statement.measure.kind is MeasureKind.SPANNING_TREE
    return Separation(
        sets=tuple((ends[0], members) for ends, members in sets),
        base=sets[0][0][1] if sets else None,
        lightest=least_weight(family) if is_tree else number(0),
    )
