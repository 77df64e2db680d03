"""Finding paths: take shortest ones on a few graphs, and fit formulas to their runs."""

from __future__ import annotations

import itertools
import random
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple, cast

import numpy as np

from ..errors import InputError
from ..family import reference
from ..family.algebra import tidy
from ..family.cases import Case
from ..family.declaration import Declaration
from ..family.hints import Path, Segment, TwoPaths, embedding
from ..family.kinds import MeasureKind
from ..family.sized_family import ALICE, BOB, FIXED, SizedFamily
from ..graphs.graph import Bools, Graph
from ..kernel.family import Group, Vertex
from ..kernel.terms import Expr, Var, indices, number
from .formulas import Fitter, atoms_of
from .goal import Candidates, Goal
from .inputs import Scenario, scenarios
from .predicates import strides
from .sizes import generic_families

Stop = tuple[Group, tuple[int, ...]]
Item = Vertex | Segment

_GRAPHS = 7
_POINTS_A_GRAPH = 3
_EXTENT = 12_000
_SHAPES = 2
_LEAST_POINTS = 5


class Point(NamedTuple):
    """A graph with a row, a failed edge and one bit. `values` has parameters and indices."""

    sized: SizedFamily
    values: dict[str, int]
    case: Case
    bit: int

    def switched_by(self, scenario: Scenario, on: bool) -> Bools:
        """By edge: whether what is known of the bit switches it on, or else off."""
        sized, switched = self.sized, np.zeros(len(self.sized.tails), bool)
        for owner, value in zip((ALICE, BOB), scenario):
            if value is not None:
                switched |= (sized.owner == owner) & (sized.wanted == (value == on))
        return switched & (sized.bit == self.bit)

    def measured(self, scenario: Scenario, kind: MeasureKind) -> tuple[Graph, reference.Measured]:
        """With the edges that every such input has. Of a pair on one bit, that is the heavier."""
        sized, seen = self.sized, dict[tuple[int, ...], int]()
        there = (sized.owner == FIXED) | self.switched_by(scenario, on=True)
        switched = np.flatnonzero(sized.owner != FIXED)
        columns = (sized.tails, sized.heads, sized.owner, sized.bit, sized.wanted)
        for edge, *key, wanted in zip(switched.tolist(), *(c[switched].tolist() for c in columns)):
            seen[(*key, wanted)] = edge
            if (twin := seen.get((*key, 1 - wanted))) is not None:
                there[max(edge, twin, key=sized.weights.__getitem__)] = True
        graph = sized.graph(there)
        return graph, reference.measure(graph, replace(self.case, kind=kind))


class _Run(NamedTuple):
    """`length` vertices of one group, from `start` on by `stride`. Of one vertex, it is empty."""

    group: Group
    start: tuple[int, ...]
    stride: tuple[int, ...] = ()
    length: int = 1
    heaviest: int = 0


def _point(sized: SizedFamily, goal: Goal, coins: random.Random) -> Point | None:
    statement, values, named = goal.statement, dict(sized.values), indices(*goal.fixed)
    for name, size in zip(named, sized.shape([*named.values()])):
        margin = min(max(size - 1, 0) // 3, 2)  # near an end, a run would be short or empty
        values[name] = coins.randrange(margin, max(size - margin, 1))
    place = [values.get(index.name, 0) for index in sized.family.bits]
    bit = int(np.ravel_multi_index(place, sized.bit_shape, mode="clip"))
    cases = sized.cases_of_row(statement, {row.name: values[row.name] for row in statement.rows})
    measure = statement.measure
    if measure.each_failure and not cases[0].failures:
        wanted = tuple(int(sized.number_of(end, values)) for end in measure.failed or ())
        cases = [case for case in cases if case.failed == wanted]
    return Point(sized, values, cases[0], bit) if cases else None


def points_of(goal: Goal, extent: int = _EXTENT) -> list[Point]:
    coins, points = random.Random(0), []
    for sized in generic_families(goal.family, _GRAPHS, extent):
        try:
            points += [_point(sized, goal, coins) for _ in range(_POINTS_A_GRAPH)]
        except InputError:
            continue
    return list(filter(None, points))


def _stretch(stops: Sequence[Stop], first: int) -> tuple[int, tuple[int, ...]]:
    """How far the walk keeps to one group and one stride from here, and that stride."""
    group = stops[first][0]
    seen: list[tuple[int, ...]] = []
    for (_, here), (next_group, there) in itertools.pairwise(stops[first:]):
        stride = tuple(b - a for a, b in zip(here, there))
        if next_group is not group or (seen and stride != seen[0]):
            break
        seen.append(stride)
    return first + len(seen), seen[0] if seen else ()


def _run_from(stops: Sequence[Stop], weights: Sequence[int], place: int) -> _Run:
    """The run that starts at a place inside the walk. It takes three stops to show a stride.

    The walk's ends stand alone, but they count toward the three.
    """
    group, at = stops[place]
    for first in (0, 1) if place == 1 else (place,):
        last, stride = _stretch(stops, first)
        if last - first >= 2:
            length = min(last, len(stops) - 2) - place + 1
            return _Run(group, at, stride, length, heaviest=max(weights[first:last]))
    return _Run(group, at)


def _stops(sized: SizedFamily, vertices: Sequence[int]) -> list[Stop]:
    return [(sized.family.groups[block], at) for block, at in map(sized.names.locate, vertices)]


def _runs(sized: SizedFamily, vertices: list[int], weights: list[int], leaps: bool) -> list[_Run]:
    """The walk as runs of constant stride. With `leaps`, it crosses a tree by way of the root."""
    stops, inner = _stops(sized, vertices), sized.family.inner_groups if leaps else set()
    runs, place = [_Run(*stops[0])], 1
    while place < len(stops) - 1:
        group = stops[place][0]
        run = _Run(group, (0,)) if group in inner else _run_from(stops, weights, place)
        if group not in inner or run not in (runs[-1], _Run(*stops[-1])):
            runs.append(run)
        place += run.length
    return [*runs, _Run(*stops[-1])]


def _segment(group: Group, start: list[Expr], stride: list[Expr], length: Expr) -> Segment:
    """If an index rises by one, the segment is counted in that index, as one would write it."""
    rising = next((place for place, move in enumerate(stride) if str(move) == "1"), None)
    first = number(0) if rising is None else start[rising]
    step = Var("step" if rising is None else group.over[rising].name).fresh()
    pattern = Vertex(group, tuple(tidy(s + by * (step - first)) for s, by in zip(start, stride)))
    return Segment(step, pattern, first, tidy(first + length - 1), weight=None)


def _fitted(family: Declaration, fitter: Fitter, runs: Sequence[_Run]) -> Item | None:
    """One item of a path, from the same run at each point."""
    columns = zip(*((*run.start, *run.stride, run.length) for run in runs))
    scalars = [fitter.fit(column) for column in columns]
    found = [each for each in scalars if each is not None]
    if len(found) < len(scalars):
        return None
    group, width = runs[0].group, len(runs[0].start)
    if not runs[0].stride:
        return Vertex(group, tuple(found[:width]))
    segment = _segment(group, found[:width], found[width:-1], found[-1])
    rules = {str(rule.weight) for rule, _ in strides(family, group)}
    if len(rules) > 1:  # the checker cannot tell which weight is meant
        return replace(segment, weight=fitter.fit([run.heaviest for run in runs]))
    return segment


def _walks(point: Point, scenario: Scenario, kind: MeasureKind) -> list[list[_Run]]:
    """What shows the measure's value. A copy of a pattern is one walk, of single vertices."""
    graph, found = point.measured(scenario, kind)
    if kind is MeasureKind.CONTAINS:
        return [[_Run(*stop) for stop in _stops(point.sized, copy)] for _, copy in found.sets]
    if not all(edges for _, edges in found.walks):
        return []
    leaps, walks = point.case.kind.facts.one_search, []
    for walk in found.walks:
        weights = graph.weights[[*walk[1]]].tolist()
        walks.append(_runs(point.sized, reference.vertices_of(graph, walk), weights, leaps))
    return walks


def paths(
    goal: Goal, points: Sequence[Point], scenario: Scenario, kind: MeasureKind
) -> Iterator[list[Path]]:
    """The walks that show a measure of this kind, as formulas. The commonest shape comes first."""
    family, by_shape = goal.family, dict[tuple, list[tuple[Point, list[list[_Run]]]]]()
    for point in points:
        if walks := _walks(point, scenario, kind):
            shape = tuple(tuple((run.group, bool(run.stride)) for run in walk) for walk in walks)
            by_shape.setdefault(shape, []).append((point, walks))
    products = [index * Var(name) for index in goal.fixed for name in family.defaults]
    atoms = [*atoms_of(family, goal.fixed), *products]
    for alike in sorted(by_shape.values(), key=len, reverse=True)[:_SHAPES]:
        if kind is not MeasureKind.CONTAINS and len(alike) < min(_LEAST_POINTS, len(points)):
            continue
        fitter = Fitter(atoms, [point.values for point, _ in alike])
        found = [
            [_fitted(family, fitter, runs) for runs in zip(*same_walk)]
            for same_walk in zip(*(walks for _, walks in alike))
        ]
        if all(map(all, found)):
            yield [Path(tuple(filter(None, items))) for items in found]


def one_each(goal: Goal) -> Iterator[list[Path]]:
    """One path, cycle or copy for each scenario of the inputs."""
    points, kind = points_of(goal), goal.statement.measure.kind
    for cover in scenarios(goal.statement):
        for chosen in itertools.product(*(paths(goal, points, each, kind) for each in cover)):
            yield [path for (path,) in chosen]


def two_paths(goal: Goal) -> Candidates:
    scenario = scenarios(goal.statement)[0][0]
    for second, first in paths(goal, points_of(goal), scenario, MeasureKind.SECOND):
        yield [TwoPaths(first, second)]
        yield [TwoPaths(second, first)]


def embeddings(goal: Goal) -> Candidates:
    yield []
    for copies in one_each(goal):
        yield [embedding(*cast(tuple[Vertex, ...], copy.items)) for copy in copies]
