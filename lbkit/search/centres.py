"""Finding bounds on an eccentricity or the radius: a centre, or something far from each vertex."""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from ..family import reference
from ..family.claims import Statement
from ..family.declaration import Declaration
from ..family.evaluate import evaluate
from ..family.hints import Hint, Potential
from ..kernel.family import Vertex
from ..kernel.hypotheses import named_indices
from ..kernel.terms import Var, all_of, indices, number
from ..runtime.effort import Budget
from . import stops
from .distances import setting_of
from .potentials import Setting, far_apart
from .trials import Trial, notable, trials_of

_TRIED = 3
_MEMBERS = 8
_FEW_VALUES = 3


def _distances(trial: Trial, start: Vertex, over: Sequence[Var]) -> Iterator[tuple[dict, dict]]:
    """From a few of the vertices that `start` stands for: their values, and the distances."""
    every = list(trial.each_value(over))
    for graph in trial.graphs:
        arcs = reference.arcs_of(graph.n, graph.edges(), graph.directed)
        for values in [*every[:: len(every) // _MEMBERS + 1], *every[-1:]]:
            if (source := trial.number_of(start, values)) is not None:
                yield values, reference.dijkstra(arcs, source)[0]


def _far_ends(
    setting: Setting, statement: Statement, trials: Sequence[Trial], start: Vertex, over: list[Var]
) -> list[Vertex]:
    """Notable vertices that are far enough in every trial. Those with few indices come first."""
    ends = notable(setting.family, statement, setting.named)
    for trial in trials:
        for values, reached in _distances(trial, start, over):
            least = math.inf if setting.least is None else evaluate(setting.least, values)
            numbers = ((end, trial.number_of(end, values)) for end in ends)
            ends = [e for e, v in numbers if v is not None and reached.get(v, math.inf) >= least]
    return sorted(ends, key=lambda end: len(indices(*end.at)))


def _something_far(
    setting: Setting, statement: Statement, trials: Sequence[Trial], start: Vertex, over: list[Var]
) -> Potential | None:
    setting = replace(setting, named=[*setting.named, *over])
    for far in _far_ends(setting, statement, trials, start, over)[:_TRIED]:
        pair = start, far
        demands = far_apart(setting.family, pair, setting.least, all_of(start.exists()), None)
        for hint in setting.potentials(demands, setting.predicates(pair), pair):
            return replace(hint, between=pair)
    return None


def eccentricity_high(
    family: Declaration, statement: Statement, budget: Budget
) -> Iterator[list[Hint]]:
    start, setting = statement.measure.pairs[0][0], setting_of(family, statement, budget)
    if hint := _something_far(setting, statement, trials_of(family, statement), start, []):
        yield [hint]


def _split(start: Vertex) -> list[Vertex]:
    """The vertex at each value of an index that has very few."""
    for name, index in indices(*start.at).items():
        if (size := number(index.size)).op == "const" and size.args[0] <= _FEW_VALUES:
            return [start.substitute({name: number(value)}) for value in range(size.args[0])]
    return []


def radius_high(family: Declaration, statement: Statement, budget: Budget) -> Iterator[list[Hint]]:
    setting, trials = setting_of(family, statement, budget), trials_of(family, statement)
    waiting, hints = [group.any() for group in reversed(family.groups)], list[Hint]()
    while waiting:
        start = waiting.pop()
        if hint := _something_far(
            setting, statement, trials, start, [*indices(*start.at).values()]
        ):
            hints.append(hint)
        elif parts := _split(start):
            waiting += parts
        else:
            return
    yield hints


def eccentricity_low(
    family: Declaration, statement: Statement, budget: Budget
) -> Iterator[list[Hint]]:
    if hint := stops.routes_from(family, statement, statement.measure.pairs[0][0], budget):
        yield [hint]


def radius_low(family: Declaration, statement: Statement, budget: Budget) -> Iterator[list[Hint]]:
    most, trials = statement.bounds.high, trials_of(family, statement)
    assert most is not None

    def is_centre(vertex: Vertex) -> bool:
        return all(
            len(reached) == trial.sized.n and max(reached.values()) <= evaluate(most, values)
            for trial in trials
            for values, reached in _distances(trial, vertex, [])
        )

    centres = filter(
        is_centre, notable(family, statement, named_indices(family.frozen, statement.setting))
    )
    for centre in itertools.islice(centres, _TRIED):
        if hint := stops.routes_from(family, statement, centre, budget):
            yield [replace(hint, centre=centre)]
