"""Finding the hints that a claim lacks. Candidates are offered until the checker accepts one."""

from __future__ import annotations

import contextlib
import itertools
from collections.abc import Callable, Iterator
from typing import NamedTuple

from ..elaborate import all_sizes
from ..errors import InputError
from ..family.claims import Statement
from ..family.declaration import Declaration
from ..family.hints import Hint, TwoPaths
from ..family.kinds import LABELLED, MeasureKind
from ..runtime.effort import Budget, effort_limit
from . import centres, connectivity, cycles, distances, routes, second_paths, stops
from .inputs import scenarios

Candidates = Callable[[Declaration, Statement, Budget], Iterator[list[Hint]]]

_SHARE_OF_A_CANDIDATE = 1 / 2


def _paths(family: Declaration, statement: Statement, budget: Budget) -> Iterator[list[Hint]]:
    """One path or cycle for each scenario of the inputs."""
    points, kind = routes.points_of(family, statement), statement.measure.kind
    for cover in scenarios(statement):
        each = [list(routes.paths(statement, points, scenario, kind)) for scenario in cover]
        for chosen in itertools.product(*each):
            yield [path for (path,) in chosen]


def _two_paths(family: Declaration, statement: Statement, budget: Budget) -> Iterator[list[Hint]]:
    points, scenario = routes.points_of(family, statement), scenarios(statement)[0][0]
    for second, first in routes.paths(statement, points, scenario, MeasureKind.SECOND):
        yield [TwoPaths(first, second)]
        yield [TwoPaths(second, first)]


def _embeddings(family: Declaration, statement: Statement, budget: Budget) -> Iterator[list[Hint]]:
    yield []
    points = routes.points_of(family, statement)
    for cover in scenarios(statement):
        each = [list(routes.copies(statement, points, scenario)) for scenario in cover]
        for chosen in itertools.product(*each):
            yield [*chosen]


def _no_hint(family: Declaration, statement: Statement, budget: Budget) -> Iterator[list[Hint]]:
    yield []


class Searches(NamedTuple):
    upper: Candidates
    lower: Candidates


SEARCHES: dict[MeasureKind, Searches | None] = {
    MeasureKind.DISTANCE: Searches(_paths, distances.pairs_apart),
    MeasureKind.REPLACEMENT: Searches(_paths, distances.pairs_apart),
    MeasureKind.SECOND: Searches(_two_paths, second_paths.second_paths_long),
    MeasureKind.DIAMETER: Searches(stops.short_routes, distances.some_pair_apart),
    MeasureKind.MIN_CYCLE: Searches(_paths, cycles.cycles_long),
    MeasureKind.ECCENTRICITY: Searches(centres.eccentricity_low, centres.eccentricity_high),
    MeasureKind.RADIUS: Searches(centres.radius_low, centres.radius_high),
    MeasureKind.CONTAINS: Searches(_no_hint, _embeddings),
    MeasureKind.COMPONENTS: Searches(connectivity.roots, connectivity.closed_sets),
    MeasureKind.SPANNING_TREE: Searches(connectivity.roots, connectivity.closed_sets),
    **dict.fromkeys((*LABELLED, MeasureKind.FUNCTION)),
}


def find_hints(
    family: Declaration, statement: Statement, half: str, budget: Budget
) -> list[Hint] | None:
    """Hints that prove the "upper" or the "lower" half of a statement, if the budget finds any."""
    searches, alone = SEARCHES[statement.measure.kind], all_sizes.halves(statement)[half]
    if searches is None or budget.is_spent():
        return None
    # A formula that was guessed may have no value at some size, or one too large to work with.
    with contextlib.suppress(InputError, OverflowError):
        for hints in getattr(searches, half)(family.seen_by(alone.measure), alone, budget):
            if budget.is_spent():
                break
            with effort_limit(budget.left * _SHARE_OF_A_CANDIDATE):
                if all_sizes.prove(family.with_hints(statement.id, hints), alone).proved:
                    return hints
    return None
