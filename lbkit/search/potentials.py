"""What the searches for lower bounds share: the demands of a potential, and the search itself."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ..family.declaration import Declaration
from ..family.hints import Potential
from ..kernel.family import Pair, Rule, Vertex
from ..kernel.hypotheses import picked_indices
from ..kernel.terms import TRUE, Expr, all_of, indices, number
from .features import features_for
from .formulas import monomials
from .goal import Goal
from .heights import HeightProblem, find_heights
from .pool import Demand
from .predicates import Predicates


def ends_apart(ends: Pair, least: Expr | None, given: Expr) -> list[Demand]:
    """The source is at 0, and the target at the bound or above."""
    source, target = ends
    return [
        Demand(given, target, source, number(-1) if least is None else -least),
        Demand(given, None, source, number(0)),
        Demand(given, source, None, number(0)),
    ]


def climbs(family: Declaration, edge: Rule, least: Expr | None, given: Expr) -> list[Demand]:
    most, there = number(0) if least is None else edge.weight, all_of(given, edge.is_edge)
    return [Demand(there, tail, head, most) for tail, head in family.frozen.directions(edge)]


def far_apart(
    family: Declaration, ends: Pair, least: Expr | None, given: Expr, without: Pair | None
) -> list[Demand]:
    """The demands that match the kernel's `far_apart`."""
    demands = ends_apart(ends, least, given)
    for edge in family.frozen.any_edges():
        there = ~family.frozen.joins(edge, without) if without else TRUE
        demands += climbs(family, edge, least, all_of(given, there))
    return demands


def can_name(goal: Goal, *vertices: Vertex) -> bool:
    return set(indices(*(at for v in vertices for at in v.at))) <= set(indices(*goal.named))


def first_tier(goal: Goal, ends: Sequence[Vertex]) -> Predicates:
    """The predicates that every measure starts with."""
    predicates = Predicates(goal.family, goal.named)
    for end in ends:
        if can_name(goal, end):
            predicates.equal_to(end, tier=1)
    for index in goal.statement.rows:
        predicates.matching(index, tier=1)
    return predicates


def _later_tiers(goal: Goal, predicates: Predicates, ends: Sequence[Vertex]) -> None:
    predicates.bits(tier=2)
    for end in ends:
        predicates.adjacent_to(end, tier=2)
    for index in picked_indices(goal.family.frozen, goal.statement.setting):
        predicates.matching(index, tier=3)
    predicates.order_comparisons(tier=3)
    predicates.bits(tier=3)
    predicates.extremes(tier=4)
    predicates.within_lengths([] if goal.least is None else monomials([goal.least]), tier=4)


def potentials(
    goal: Goal,
    demands: Sequence[Demand],
    predicates: Predicates,
    ends: Sequence[Vertex],
    places: Sequence[Expr] = (),
) -> Iterator[Potential]:
    """With few features, and then with many. `places` are positions that heights may use."""
    family, least, members = goal.family, goal.least, predicates.members
    ends = [end for end in ends if can_name(goal, end)]
    _later_tiers(goal, predicates, ends)
    if any(indices(rule.weight) for rule in family.rules):
        places = [*places, *indices(*(at for end in ends for at in end.at)).values()]
    choices = [{group: [number(1)] for group in members}]
    if least is not None:
        choices = [features_for(family, members, least, places, rich) for rich in (False, True)]
    for features in choices:
        problem = HeightProblem(goal.statement, demands, predicates, features, least)
        if table := find_heights(problem, goal.budget):
            otherwise = False if problem.is_set else 0
            yield Potential(table, otherwise, problem.is_set, along=None, between=None)


def potentials_between(goal: Goal, pair: Pair, given: Expr = TRUE) -> Iterator[Potential]:
    demands = far_apart(goal.family, pair, goal.least, given, None)
    for hint in potentials(goal, demands, first_tier(goal, pair), pair):
        yield replace(hint, between=pair)
