"""Finding lower bounds on a distance, a replacement distance or the diameter."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from ..family import reference
from ..family.hints import Potential
from ..kernel.family import Pair, Vertex
from ..kernel.queries import a_failure
from ..kernel.tables import Table
from ..kernel.terms import Expr, ite, number
from . import routes
from .cycles import by_cases
from .goal import Candidates, Goal
from .inputs import Scenario, scenarios
from .pool import Demand
from .potentials import can_name, far_apart, first_tier, potentials, potentials_between
from .trials import notable

_FAR_PAIRS = 4
_EXTENT = 3_000


def _short_of(target: Vertex, demand: Demand) -> Demand:
    """The demand, waived for edges that leave the target."""
    if demand.low is None or demand.high is None or demand.low is target:
        return demand
    return demand._replace(given=demand.given & ~demand.low.equals(target))


def _levelled(goal: Goal, hint: Potential, least: Expr) -> Potential:
    """The heights cut off at the bound, which then suit the edges that leave the target too."""
    entries = []
    for member, entry in hint.values.items():
        height = number(entry)
        if not goal.holds(height <= least, given=member.exists()):
            height = ite(height < least, height, least)
        entries.append((member, height))
    return replace(hint, values=Table.of(entries))


def pairs_apart(goal: Goal) -> Candidates:
    asked, setting = goal.queries(), goal.statement.setting
    ends = [end for query in asked for end in query.pair]
    predicates = first_tier(goal, ends)
    if (failed := asked[0].failed) and can_name(goal, *failed):
        predicates.before(failed[0], tier=1)
        for end in failed:
            predicates.equal_to(end, tier=2)
    demands: list[Demand] = []
    relaxed: list[Demand] = []
    for valid, pair, failed in asked:
        strict = far_apart(goal.family, pair, goal.least, valid & a_failure(setting), failed)
        demands += strict
        relaxed += (_short_of(pair[1], demand) for demand in strict)
    places = list(setting.measure.each_failure.values())
    for hint in potentials(goal, demands, predicates, ends, places):
        yield [hint]
    if goal.least is not None:
        for hint in potentials(goal, relaxed, predicates, ends, places):
            yield [_levelled(goal, hint, goal.least)]
    yield from by_cases(goal)


def _shortfalls(point: routes.Point, scenario: Scenario, vertices: Sequence[Vertex]) -> np.ndarray:
    """By pair: how far below the bound it is, with every edge that some such input has."""
    arcs = reference.arcs_in(point.sized.graph(~point.switched_by(scenario, on=False)))
    found = enumerate(point.sized.find(vertex, point.values) for vertex in vertices)
    numbers = {place: vertex for place, vertex in found if vertex is not None}
    short = np.full((len(vertices), len(vertices)), math.inf)
    for start, source in numbers.items():
        reached = reference.dijkstra(arcs, source)[0]
        for end, target in numbers.items():
            short[start, end] = max(point.case.low - reached[target], 0) if target in reached else 0
    return short


def _far_pairs(goal: Goal) -> Iterator[Pair]:
    """Pairs that exist at every size, the farthest apart on the densest graphs first."""
    vertices, scenario = notable(goal), scenarios(goal.statement)[0][0]
    points = routes.points_of(goal, _EXTENT)[::6]
    if not points:
        return
    worst = np.max([_shortfalls(point, scenario, vertices) for point in points], axis=0)
    for flat in goal.while_affordable(np.argsort(worst, axis=None, kind="stable").tolist()):
        a, b = divmod(flat, len(vertices))
        is_new = a < b or (goal.family.directed and a > b)
        if is_new and goal.holds(vertices[a].exists() & vertices[b].exists()):
            yield vertices[a], vertices[b]


def some_pair_apart(goal: Goal) -> Candidates:
    for pair in itertools.islice(_far_pairs(goal), _FAR_PAIRS):
        yield from ([hint] for hint in potentials_between(goal, pair))
