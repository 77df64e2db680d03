"""Finding lower bounds on a distance, a replacement distance or the diameter."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from ..family import reference
from ..family.claims import Statement
from ..family.declaration import Declaration
from ..family.evaluate import evaluate
from ..family.hints import Hint, Potential
from ..family.sized_family import ALICE, BOB
from ..kernel.family import Pair, Vertex
from ..kernel.hypotheses import hypotheses, named_indices
from ..kernel.queries import a_failure, any_queries, unconstrained
from ..kernel.steps import Obligation
from ..kernel.tables import Table
from ..kernel.terms import TRUE, Expr, ite, number
from ..prove.attempts import holds
from ..runtime.effort import Budget
from . import routes
from .cycles import by_cases
from .inputs import Scenario, scenarios
from .pool import Demand
from .potentials import Setting, far_apart, least_of
from .trials import notable

_FAR_PAIRS = 4
_EXTENT = 3_000


def setting_of(family: Declaration, statement: Statement, budget: Budget) -> Setting:
    free = unconstrained(family.frozen, statement.setting)
    minimised = [index for name, index in statement.measure.over.items() if name in free]
    return Setting(
        family=family,
        statement=statement,
        known=hypotheses(family.frozen, statement.setting),
        named=[*named_indices(family.frozen, statement.setting), *minimised],
        least=least_of(statement),
        budget=budget,
    )


def _short_of(target: Vertex, demand: Demand) -> Demand:
    """The demand, waived for edges that leave the target."""
    if demand.low is None or demand.high is None or demand.low is target:
        return demand
    return demand._replace(given=demand.given & ~demand.low.equals(target))


def _levelled(setting: Setting, hint: Potential, least: Expr) -> Potential:
    """The heights cut off at the bound, which then suit the edges that leave the target too."""
    entries = []
    for member, entry in hint.values.items():
        height = number(entry)
        below = Obligation("", "it is below the bound", member.exists(), height <= least)
        if not holds(
            setting.family.frozen, below, setting.statement.setting if setting.statement else None
        ):
            height = ite(height < least, height, least)
        entries.append((member, height))
    return replace(hint, values=Table.of(entries))


def pairs_apart(family: Declaration, statement: Statement, budget: Budget) -> Iterator[list[Hint]]:
    setting = setting_of(family, statement, budget)
    asked = list(any_queries(statement.setting, unconstrained(family.frozen, statement.setting)))
    ends = [end for query in asked for end in query.pair]
    predicates = setting.predicates(ends)
    if (failed := asked[0].failed) and setting.can_name(*failed):
        predicates.before(failed[0], tier=1)
        for end in failed:
            predicates.equal_to(end, tier=2)
    demands: list[Demand] = []
    relaxed: list[Demand] = []
    for valid, pair, failed in asked:
        strict = far_apart(
            family, pair, setting.least, valid & a_failure(statement.setting), failed
        )
        demands += strict
        relaxed += (_short_of(pair[1], demand) for demand in strict)
    places = list(statement.measure.each_failure.values())
    for hint in setting.potentials(demands, predicates, ends, places):
        yield [hint]
    if setting.least is not None:
        for hint in setting.potentials(relaxed, predicates, ends, places):
            yield [_levelled(setting, hint, setting.least)]
    yield from by_cases(family, statement)


def _shortfalls(point: routes.Point, scenario: Scenario, vertices: Sequence[Vertex]) -> np.ndarray:
    """By pair: how far below the bound it is, with every edge that some such input has."""
    sized = point.sized
    there = np.ones(len(sized.tails), bool)
    for owner, value in zip((ALICE, BOB), scenario):
        if value is not None:
            there &= (sized.owner != owner) | (sized.bit != point.bit) | (sized.wanted == value)
    arcs = reference.arcs_of(sized.n, sized.graph(there).edges(), sized.directed)
    numbers = {
        place: int(sized.number_of(vertex, point.values))
        for place, vertex in enumerate(vertices)
        if evaluate(vertex.exists(), point.values)
    }
    short = np.full((len(vertices), len(vertices)), math.inf)
    for start, source in numbers.items():
        reached = reference.dijkstra(arcs, source)[0]
        for end, target in numbers.items():
            short[start, end] = max(point.case.low - reached[target], 0) if target in reached else 0
    return short


def _far_pairs(setting: Setting, statement: Statement) -> Iterator[Pair]:
    """Pairs that exist at every size, the farthest apart on the densest graphs first."""
    family, scenario = setting.family, scenarios(statement)[0][0]
    vertices = notable(family, statement, setting.named)
    points = routes.points_of(family, statement, _EXTENT)[::6]
    if not points:
        return
    worst = np.max([_shortfalls(point, scenario, vertices) for point in points], axis=0)
    for flat in np.argsort(worst, axis=None, kind="stable").tolist():
        a, b = divmod(flat, len(vertices))
        exist = Obligation("", "they exist", TRUE, vertices[a].exists() & vertices[b].exists())
        if setting.budget.is_spent():
            return
        if (a < b or (family.directed and a > b)) and holds(
            family.frozen, exist, statement.setting
        ):
            yield vertices[a], vertices[b]


def some_pair_apart(
    family: Declaration, statement: Statement, budget: Budget
) -> Iterator[list[Hint]]:
    setting = setting_of(family, statement, budget)
    for pair in itertools.islice(_far_pairs(setting, statement), _FAR_PAIRS):
        demands = far_apart(family, pair, setting.least, TRUE, None)
        for hint in setting.potentials(demands, setting.predicates(pair), pair):
            yield [replace(hint, between=pair)]
