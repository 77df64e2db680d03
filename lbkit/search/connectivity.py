"""Finding one vertex in each component, for bounds on their number or on a spanning tree."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from ..elaborate import connectivity
from ..family.algebra import tidy
from ..family.claims import Statement
from ..family.declaration import Declaration
from ..family.evaluate import evaluate
from ..family.hints import Hint, Potential, Roots
from ..family.kinds import MeasureKind
from ..graphs.graph import Ints
from ..kernel.family import Vertex, in_range
from ..kernel.hypotheses import named_indices
from ..kernel.queries import ranging
from ..kernel.rules.closed_sets import too_light
from ..kernel.rules.roots import count_of
from ..kernel.terms import TRUE, Expr, Var, all_of, number
from ..kernel.trees import Counts
from ..runtime.effort import Budget
from .distances import setting_of
from .pool import Demand
from .potentials import ends_apart, least_of
from .trials import Trial, notable, trials_of

_TRIED = 3
_WEIGHT = Var("weight!")


def _choices(family: Declaration, statement: Statement) -> Iterator[list[Vertex]]:
    """One or two notable vertices, and then with one that ranges over an index as well."""
    singles = notable(family, statement, named_indices(family.frozen, statement.setting))
    ranging = [
        Vertex(group, tuple(axis if axis is index else number(0) for axis in member.at))
        for group in family.groups
        for member in [group.any()]
        for index in member.at
    ]
    few = [[*some] for count in (0, 1, 2) for some in itertools.combinations(singles, count)]
    yield from few[1:]
    yield from ([many, *some] for some in few for many in ranging)


class _Parts:
    """The components of a trial's graphs, counting only some of the edges."""

    def __init__(self, trial: Trial, statement: Statement, counts: Counts) -> None:
        self.trial, self.statement = trial, statement
        self.labels: list[Ints] = []
        for graph in trial.graphs:
            kept = evaluate(counts(_WEIGHT), trial.values | {_WEIGHT.name: graph.weights})
            kept = np.broadcast_to(kept, graph.m)
            tails, heads = graph.tails[kept], graph.heads[kept]
            self.labels.append(replace(graph, tails=tails, heads=heads).components())

    def _of(self, vertices: Sequence[Vertex]) -> Iterator[tuple[Ints, Ints]]:
        """For each graph: the components of these vertices, and those of all."""
        trial, numbers = self.trial, []
        for vertex in vertices:
            over = ranging(trial.sized.family.frozen, self.statement.setting, vertex)
            numbers += [
                trial.number_of(vertex, values) for values in trial.each_value([*over.values()])
            ]
        there = [each for each in numbers if each is not None]
        for labels in self.labels:
            # A vertex that is absent gives a list that neither covers well nor keeps apart.
            yield labels[there if len(there) == len(numbers) else [0, 0]], labels

    def are_covered_by(self, vertices: Sequence[Vertex]) -> bool:
        return all(len(set(met)) == len(set(every)) for met, every in self._of(vertices))

    def keep_apart(self, vertices: Sequence[Vertex]) -> bool:
        return all(len(set(met)) == len(met) for met, _ in self._of(vertices))


def _in_all(trials: Sequence[Trial], holds: Expr) -> bool:
    return all(evaluate(holds, trial.values) for trial in trials)


def _while_affordable(choices: Iterator[list[Vertex]], budget: Budget) -> Iterator[list[Vertex]]:
    return itertools.takewhile(lambda _: not budget.is_spent(), choices)


def roots(family: Declaration, statement: Statement, budget: Budget) -> Iterator[list[Hint]]:
    most, trials = statement.bounds.high, trials_of(family, statement)
    assert most is not None
    if statement.measure.kind is MeasureKind.SPANNING_TREE:
        most = number(1)
    parts = [_Parts(trial, statement, lambda weight: TRUE) for trial in trials]
    fitting = (
        chosen
        for chosen in _while_affordable(_choices(family, statement), budget)
        if _in_all(trials, count_of(family.frozen, statement.setting, chosen) <= most)
        and all(each.are_covered_by(chosen) for each in parts)
    )
    for chosen in itertools.islice(fitting, _TRIED):
        yield [Roots(tuple(chosen))]


def _closed_set(
    family: Declaration,
    statement: Statement,
    vertex: Vertex,
    chosen: Sequence[Vertex],
    counts: Counts,
    budget: Budget,
) -> Potential | None:
    """A set with this one of the chosen vertices alone. The last of them is the base."""
    over = ranging(family.frozen, statement.setting, vertex)
    setting = setting_of(family, statement, budget)
    setting = replace(setting, least=None, named=[*setting.named, *over.values()])
    demands = []
    for other in chosen:
        theirs = ranging(family.frozen, statement.setting, other)
        fresh = {name: index.fresh() for name, index in theirs.items()}
        rival = other.substitute(fresh)
        given = all_of(in_range(fresh.values()), ~rival.equals(vertex))
        demands += ends_apart((vertex, rival), None, given)
    for edge in family.frozen.any_edges():
        there = edge.is_edge & counts(edge.weight)
        demands += [
            Demand(there, edge.tail, edge.head, number(0)),
            Demand(there, edge.head, edge.tail, number(0)),
        ]
    pair = vertex, chosen[-1]
    ends = [vertex, *(end for end in chosen if end is not vertex)]
    hint = next(setting.potentials(demands, setting.predicates(ends), pair), None)
    return hint and replace(hint, between=pair)


def _light_edges(family: Declaration, statement: Statement) -> Callable[[Expr], Counts]:
    """By the number of components: which edges the sets must be closed under."""
    if statement.measure.kind is MeasureKind.COMPONENTS:
        return lambda count: lambda weight: TRUE
    lightest = connectivity.least_weight(family.frozen)
    return lambda count: (
        lambda weight: tidy(too_light(lightest, count, least_of(statement))(weight))
    )


def closed_sets(family: Declaration, statement: Statement, budget: Budget) -> Iterator[list[Hint]]:
    yield []
    trials, light = trials_of(family, statement), _light_edges(family, statement)
    is_count = statement.measure.kind is MeasureKind.COMPONENTS
    least, parts, tried = least_of(statement), dict[str, list[_Parts]](), 0
    for chosen in _while_affordable(_choices(family, statement), budget):
        count = tidy(count_of(family.frozen, statement.setting, chosen))
        if len(chosen) < 2 or (is_count and (least is None or not _in_all(trials, count >= least))):
            continue
        if str(count) not in parts:
            parts[str(count)] = [_Parts(trial, statement, light(count)) for trial in trials]
        if not all(each.keep_apart(chosen) for each in parts[str(count)]):
            continue
        sets = [
            _closed_set(family, statement, v, chosen, light(count), budget) for v in chosen[:-1]
        ]
        if all(sets):
            yield [*filter(None, sets)]
        if (tried := tried + 1) == _TRIED:
            return
