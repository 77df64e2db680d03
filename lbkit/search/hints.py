"""Finding the hints that a claim lacks. Candidates are offered until the checker accepts one."""

from __future__ import annotations

import contextlib
from collections.abc import Callable
from typing import NamedTuple

from ..elaborate import all_sizes
from ..errors import InputError
from ..family.claims import Statement
from ..family.declaration import Declaration
from ..family.hints import Hint
from ..family.kinds import LABELLED, MeasureKind
from ..runtime.effort import Budget, effort_limit
from . import centres, connectivity, cycles, distances, routes, second_paths, stops
from .goal import Candidates, Goal

_SHARE_OF_A_CANDIDATE = 1 / 2


class Searches(NamedTuple):
    upper: Callable[[Goal], Candidates]
    lower: Callable[[Goal], Candidates]


SEARCHES: dict[MeasureKind, Searches | None] = {
    MeasureKind.DISTANCE: Searches(routes.one_each, distances.pairs_apart),
    MeasureKind.REPLACEMENT: Searches(routes.one_each, distances.pairs_apart),
    MeasureKind.SECOND: Searches(routes.two_paths, second_paths.second_paths_long),
    MeasureKind.DIAMETER: Searches(stops.short_routes, distances.some_pair_apart),
    MeasureKind.MIN_CYCLE: Searches(routes.one_each, cycles.cycles_long),
    MeasureKind.ECCENTRICITY: Searches(centres.eccentricity_low, centres.eccentricity_high),
    MeasureKind.RADIUS: Searches(centres.radius_low, centres.radius_high),
    MeasureKind.CONTAINS: Searches(lambda goal: iter([[]]), routes.embeddings),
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
        goal = Goal.of(family.seen_by(alone.measure), alone, budget)
        for hints in goal.while_affordable(getattr(searches, half)(goal)):
            with effort_limit(budget.left * _SHARE_OF_A_CANDIDATE):
                if all_sizes.prove(family.with_hints(statement.id, hints), alone).proved:
                    return hints
    return None
