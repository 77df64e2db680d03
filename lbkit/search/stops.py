"""Finding the stops through which every pair of vertices has a light route."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache

import numpy as np

from ..elaborate.all_sizes import route_through
from ..elaborate.matching import solve
from ..errors import InputError
from ..family.algebra import tidy
from ..family.declaration import Declaration
from ..family.evaluate import evaluate
from ..family.hints import ShortRoutes, StopTable
from ..family.sized_family import SizedFamily
from ..graphs.graph import Graph, Ints
from ..kernel.family import Pair, Vertex
from ..kernel.rules.short_routes import group_pairs, is_short
from ..kernel.terms import Expr, differing_bit, indices, number, signature
from ..kernel.trees import with_shortcuts
from ..prove.attempts import holds
from .goal import Candidates, Goal
from .predicates import both_ways, same_size
from .trials import Trial, thinned, trial_sizes

_PAIRS_A_GRAPH = 150
_MOST_STOPS = 70
_STOPS_TRIED = (10, 25, _MOST_STOPS)
"""A trial takes time in the square of the stops, and the first few often serve."""
_FAR = 1 << 50


def _weights_between(graph: Graph) -> Ints:
    weights = np.full((graph.n + 1, graph.n + 1), _FAR)  # the last stands for no vertex
    np.minimum.at(weights, (graph.tails, graph.heads), graph.weights)
    np.fill_diagonal(weights[:-1, :-1], 0)
    return weights if graph.directed else np.minimum(weights, weights.T)


class _Trial(Trial):
    """With each graph as the weights between all of its vertices."""

    def __init__(self, sized: SizedFamily, goal: Goal) -> None:
        super().__init__(sized, goal)
        self.weights = np.array([_weights_between(graph) for graph in self.graphs])

    def numbers(self, u: Vertex, v: Vertex, stops: Sequence[Vertex]) -> Ints:
        """A row for each of some pairs, with the number of each stop."""
        coins = np.random.default_rng(0)
        over = {name: i for name, i in indices(*u.at, *v.at).items() if name not in self.values}
        sizes = self.sized.shape([*over.values()])
        count = _PAIRS_A_GRAPH if all(sizes) else 0
        values = self.values | {
            name: coins.integers(max(size, 1), size=count) for name, size in zip(over, sizes)
        }
        table = np.full((count, len(stops)), -1)
        for place, stop in enumerate(stops):
            there = evaluate(stop.exists(), values)
            table[:, place] = np.where(there, self.sized.number_of(stop, values), -1)
        return np.unique(table, axis=0)

    def serves(self, numbers: Ints, most: Expr) -> bool:
        """Whether each row has a light route from its first stop to its second."""
        links = self.weights[:, numbers[:, :, None], numbers[:, None, :]]
        reached = links[..., 0, :]
        limit = evaluate(most, self.values)
        while (open_ := reached[..., 1] > limit).any():
            links, reached = links[open_], reached[open_]
            further = np.minimum(reached, (reached[..., None] + links).min(axis=-2))
            if (further == reached).all(axis=-1).any():
                return False
            reached = further
        return True


def _neighbours(family: Declaration, vertex: Vertex) -> Iterator[Vertex]:
    """An index that the vertex leaves open is taken at both ends of its range."""
    for rule in family.rules:
        for near, far in both_ways(rule):
            if near.group is vertex.group and far.at:
                known = solve(list(zip(near.at, vertex.at)), rule.over)
                first = dict.fromkeys(rule.over, number(0))
                last = {name: number(index.size) - 1 for name, index in rule.over.items()}
                for rest in (first, last):
                    at = far.substitute(rest | known).at
                    yield Vertex(far.group, tuple(map(tidy, at)))


def _candidates(goal: Goal, u: Vertex, v: Vertex) -> list[Vertex]:
    """Vertices with the ends' indices, or at the digit where those differ; then the neighbours."""
    family, named = goal.family, [*indices(*u.at, *v.at).values(), *goal.fixed]
    found = []
    inside = {chain.inner for chain in family.chains}  # shortcuts lead past these
    for group in (group for group in family.groups if group.over and group not in inside):
        choices = [[i for i in named if same_size(i, index)] for index in group.over]
        found += [Vertex(group, at) for at in itertools.islice(itertools.product(*choices), 6)]
    for rule in family.rules:
        for end in (rule.tail, rule.head):
            for digit in (part for at in end.at for part in at.walk() if part.op == "bit_of"):
                value, position = (next(iter(indices(part).values()), None) for part in digit.args)
                if value is not None and position is not None:
                    numbers = [i for i in named if same_size(i, value)][:3]
                    places = [differing_bit(*pair) for pair in itertools.combinations(numbers, 2)]
                    places += [i for i in named if same_size(i, position)]
                    for number_, place in itertools.product(numbers, places):
                        found.append(end.substitute({value.name: number_, position.name: place}))
    usable = {index.name for index in named}
    found = _distinct(vertex for vertex in found if set(indices(*vertex.at)) <= usable)
    found += [far for vertex in (u, v, *found) for far in _neighbours(family, vertex)]
    return _distinct(vertex for vertex in found if vertex.group not in inside)[:_MOST_STOPS]


def _distinct(vertices: Iterable[Vertex]) -> list[Vertex]:
    return list({(v.group, *map(signature, v.at)): v for v in vertices}.values())


def _needed(
    trials: Sequence[_Trial], u: Vertex, v: Vertex, stops: list[Vertex], most: Expr
) -> list[Vertex] | None:
    """Few of the stops that serve all the trials' pairs, the earlier ones by preference."""
    singles = [group[()] for group in trials[0].sized.family.groups if not group.over]
    fixed = list(range(2 + len(singles)))
    tables = [trial.numbers(u, v, [u, v, *singles, *stops]) for trial in trials]

    def serve(chosen: list[int]) -> bool:
        columns = fixed + [len(fixed) + place for place in chosen]
        return all(t.serves(table[:, columns], most) for t, table in zip(trials, tables))

    places = list(range(len(stops)))
    if not serve(places):
        return None
    return [stops[place] for place in thinned(places, [[place] for place in places], serve)]


def _choices(goal: Goal, trials: Sequence[_Trial], u: Vertex, v: Vertex) -> list[list[Vertex]]:
    """Lists of stops to try: those that the trials need, then more in case they missed some."""
    candidates = _candidates(goal, u, v)
    counts = sorted({min(count, len(candidates)) for count in _STOPS_TRIED})
    tries = (_needed(trials, u, v, candidates[:count], goal.most) for count in counts)
    try:
        few = next((kept for kept in tries if kept is not None), None) if trials else candidates
    except InputError:  # some candidate has no value at one of the sizes
        return []
    return [] if few is None else [few, _distinct([*few, *candidates[:8]]), candidates]


def _stops_for(goal: Goal, pairs: Iterable[Pair]) -> StopTable | None:
    frozen = goal.family.frozen
    leaping = replace(goal, family=replace(goal.family, rules=with_shortcuts(frozen)))
    trials = cache(lambda: [_Trial(sized, leaping) for sized in trial_sizes(leaping.family)])

    def suffice(u: Vertex, v: Vertex, stops: Sequence[Vertex]) -> bool:
        route = route_through(frozen, (u, v), stops)
        return holds(frozen, is_short(frozen, route, (u, v), goal.most), goal.statement.setting)

    rows = []
    for u, v in pairs:
        if goal.budget.is_spent():
            return None
        if not suffice(u, v, []):
            choices = _choices(leaping, trials(), u, v)
            stops = next((each for each in choices if suffice(u, v, each)), None)
            if stops is None:
                return None
            rows.append((u, v, tuple(stops)))
    return StopTable(tuple(rows))


def short_routes(goal: Goal) -> Candidates:
    pairs = ((one.any(), other.any()) for one, other in group_pairs(goal.family.frozen))
    if table := _stops_for(goal, pairs):
        yield [ShortRoutes(table)]


def routes_from(goal: Goal, centre: Vertex) -> ShortRoutes | None:
    """The stops name the centre's indices themselves, so the table's rows need not."""
    table = _stops_for(goal, ((centre, group.any()) for group in goal.family.groups))
    if table is None:
        return None
    return ShortRoutes(StopTable(tuple((u.group.any(), v, stops) for u, v, stops in table.rows)))
