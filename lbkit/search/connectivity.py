"""Finding one vertex in each component, for bounds on their number or on a spanning tree."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from ..elaborate import connectivity
from ..family.algebra import tidy
from ..family.evaluate import evaluate
from ..family.hints import Potential, Roots
from ..family.kinds import MeasureKind
from ..graphs.graph import Ints
from ..kernel.family import Vertex, fresh_copies, in_range
from ..kernel.queries import ranging
from ..kernel.rules.closed_sets import too_light
from ..kernel.rules.roots import count_of
from ..kernel.terms import TRUE, Expr, Var, all_of, number
from ..kernel.trees import Counts
from .goal import Candidates, Goal
from .pool import Demand
from .potentials import ends_apart, first_tier, potentials
from .predicates import both_ways
from .trials import Trial, notable, trials_of

_TRIED = 3
_WEIGHT = Var("weight!")


def _choices(goal: Goal) -> Iterator[list[Vertex]]:
    """One or two notable vertices, and then with one that ranges over an index as well."""
    singles = notable(goal)
    lines = [
        Vertex(member.group, tuple(at if at is index else number(0) for at in member.at))
        for member in (group.any() for group in goal.family.groups)
        for index in member.at
    ]
    few = [[*some] for count in (0, 1, 2) for some in itertools.combinations(singles, count)]
    yield from few[1:]
    yield from ([line, *some] for some in few for line in lines)


def _ranging(goal: Goal, vertex: Vertex) -> dict[str, Var]:
    return ranging(goal.family.frozen, goal.statement.setting, vertex)


class _Parts:
    """The components of the trials' graphs, counting only some of the edges."""

    def __init__(self, goal: Goal, trials: Sequence[Trial], counts: Counts) -> None:
        self._goal = goal
        self._labels: dict[Trial, list[Ints]] = {trial: [] for trial in trials}
        for trial, labels in self._labels.items():
            for graph in trial.graphs:
                kept = evaluate(counts(_WEIGHT), trial.values | {_WEIGHT.name: graph.weights})
                kept = np.broadcast_to(kept, graph.m)
                tails, heads = graph.tails[kept], graph.heads[kept]
                labels.append(replace(graph, tails=tails, heads=heads).components())

    def _of(self, vertices: Sequence[Vertex]) -> Iterator[tuple[Ints, Ints]]:
        """For each graph: the components of these vertices, and those of all."""
        for trial, by_graph in self._labels.items():
            numbers = [
                trial.sized.find(vertex, values)
                for vertex in vertices
                for values in trial.each_value(_ranging(self._goal, vertex))
            ]
            # A vertex that is absent gives a list that neither covers well nor keeps apart.
            chosen = np.array([0, 0] if None in numbers else numbers, int)
            yield from ((labels[chosen], labels) for labels in by_graph)

    def are_covered_by(self, vertices: Sequence[Vertex]) -> bool:
        return all(len(set(met)) == len(set(every)) for met, every in self._of(vertices))

    def keep_apart(self, vertices: Sequence[Vertex]) -> bool:
        return all(len(set(met)) == len(met) for met, _ in self._of(vertices))


def _in_all(trials: Sequence[Trial], holds: Expr) -> bool:
    return all(evaluate(holds, trial.values) for trial in trials)


def roots(goal: Goal) -> Candidates:
    statement, trials = goal.statement, trials_of(goal)
    most = number(1) if statement.measure.kind is MeasureKind.SPANNING_TREE else goal.most
    parts = _Parts(goal, trials, lambda weight: TRUE)
    fitting = (
        chosen
        for chosen in goal.while_affordable(_choices(goal))
        if _in_all(trials, count_of(goal.family.frozen, statement.setting, chosen) <= most)
        and parts.are_covered_by(chosen)
    )
    for chosen in itertools.islice(fitting, _TRIED):
        yield [Roots(tuple(chosen))]


def _closed_set(
    goal: Goal, vertex: Vertex, chosen: Sequence[Vertex], counts: Counts
) -> Potential | None:
    """A set with this one of the chosen vertices alone. The last of them is the base."""
    goal = replace(goal, least=None, named=[*goal.named, *_ranging(goal, vertex).values()])
    demands = []
    for other in chosen:
        fresh = fresh_copies(_ranging(goal, other))
        rival = other.substitute(fresh)
        given = all_of(in_range(fresh.values()), ~rival.equals(vertex))
        demands += ends_apart((vertex, rival), None, given)
    for edge in goal.family.frozen.any_edges():
        there = edge.is_edge & counts(edge.weight)
        demands += [Demand(there, *ends, number(0)) for ends in both_ways(edge)]
    pair = vertex, chosen[-1]
    ends = [vertex, *(end for end in chosen if end is not vertex)]
    hint = next(potentials(goal, demands, first_tier(goal, ends), pair), None)
    return hint and replace(hint, between=pair)


def closed_sets(goal: Goal) -> Candidates:
    yield []
    frozen, least, trials = goal.family.frozen, goal.least, trials_of(goal)
    is_count = goal.statement.measure.kind is MeasureKind.COMPONENTS
    lightest = number(0) if is_count else connectivity.least_weight(frozen)

    def light(count: Expr) -> Counts:
        """By the number of components: which edges the sets must be closed under."""
        return lambda weight: TRUE if is_count else tidy(too_light(lightest, count, least)(weight))

    parts, tried = dict[str, _Parts](), 0
    for chosen in goal.while_affordable(_choices(goal)):
        count = tidy(count_of(frozen, goal.statement.setting, chosen))
        if len(chosen) < 2 or (is_count and (least is None or not _in_all(trials, count >= least))):
            continue
        if str(count) not in parts:
            parts[str(count)] = _Parts(goal, trials, light(count))
        if not parts[str(count)].keep_apart(chosen):
            continue
        sets = [_closed_set(goal, vertex, chosen, light(count)) for vertex in chosen[:-1]]
        if all(sets):
            yield [*filter(None, sets)]
        if (tried := tried + 1) == _TRIED:
            return
