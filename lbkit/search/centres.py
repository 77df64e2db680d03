"""Finding bounds on an eccentricity or the radius: a centre, or something far from each vertex."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from ..family import reference
from ..family.evaluate import evaluate
from ..family.hints import Hint, Potential
from ..kernel.family import Vertex
from ..kernel.terms import Var, indices, number
from . import stops
from .goal import Candidates, Goal
from .potentials import potentials_between
from .trials import Trial, notable, trials_of

_TRIED = 3
_MEMBERS = 8
_FEW_VALUES = 3


def _distances(trial: Trial, start: Vertex, over: Mapping[str, Var]) -> Iterator[tuple[dict, dict]]:
    """From a few of the vertices that `start` stands for: their values, and the distances."""
    every = trial.each_value(over)
    for arcs in map(reference.arcs_in, trial.graphs):
        for values in [*every[:: len(every) // _MEMBERS + 1], *every[-1:]]:
            if (source := trial.sized.find(start, values)) is not None:
                yield values, reference.dijkstra(arcs, source)[0]


def _something_far(
    goal: Goal, trials: Sequence[Trial], start: Vertex, over: Mapping[str, Var]
) -> Potential | None:
    """Among notable vertices that are far in every trial. Those with few indices come first."""
    goal = replace(goal, named=[*goal.named, *over.values()])
    ends = notable(goal)
    for trial in trials:
        for values, reached in _distances(trial, start, over):
            least = math.inf if goal.least is None else evaluate(goal.least, values)
            numbers = ((end, trial.sized.find(end, values)) for end in ends)
            ends = [e for e, v in numbers if v is not None and reached.get(v, math.inf) >= least]
    for far in sorted(ends, key=lambda end: len(indices(*end.at)))[:_TRIED]:
        if hint := next(potentials_between(goal, (start, far), start.exists()), None):
            return hint
    return None


def eccentricity_high(goal: Goal) -> Candidates:
    if hint := _something_far(goal, trials_of(goal), goal.statement.measure.pairs[0][0], {}):
        yield [hint]


def _split(start: Vertex) -> list[Vertex]:
    """The vertex at each value of an index that has very few."""
    for name, index in indices(*start.at).items():
        if (size := number(index.size)).op == "const" and size.args[0] <= _FEW_VALUES:
            return [start.substitute({name: number(value)}) for value in range(size.args[0])]
    return []


def radius_high(goal: Goal) -> Candidates:
    trials, hints = trials_of(goal), list[Hint]()
    waiting = [group.any() for group in reversed(goal.family.groups)]
    while waiting:
        start = waiting.pop()
        if hint := _something_far(goal, trials, start, indices(*start.at)):
            hints.append(hint)
        elif parts := _split(start):
            waiting += parts
        else:
            return
    yield hints


def eccentricity_low(goal: Goal) -> Candidates:
    if hint := stops.routes_from(goal, goal.statement.measure.pairs[0][0]):
        yield [hint]


def radius_low(goal: Goal) -> Candidates:
    trials = trials_of(goal)

    def is_centre(vertex: Vertex) -> bool:
        return all(
            len(reached) == trial.sized.n and max(reached.values()) <= evaluate(goal.most, values)
            for trial in trials
            for values, reached in _distances(trial, vertex, {})
        )

    for centre in itertools.islice(filter(is_centre, notable(goal)), _TRIED):
        if hint := stops.routes_from(goal, centre):
            yield [replace(hint, centre=centre)]
