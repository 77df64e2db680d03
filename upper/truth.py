"""The right answers, by sequential code. Runs and audits are compared with them."""

from __future__ import annotations

import itertools
import math
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from functools import lru_cache

import numpy as np

from lbkit.congest.algorithm import Problem
from lbkit.family import reference
from lbkit.graphs.graph import INF, Graph, Ints

from .results import Answer

Steps = tuple[tuple[int, int], ...]
"""Pairs of vertices. The lightest edge between each is left out."""
Search = Callable[[int], Ints]

_FEW_EDGES = 2_000
_EXACT_IN_A_FLOAT = 1 << 53
_KEPT_DISTANCES = 20_000_000


def _by_heap(graph: Graph, kept: Ints) -> Search:
    columns = (column[kept].tolist() for column in (graph.tails, graph.heads, graph.weights))
    arcs = reference.arcs_of(graph.n, zip(*columns), graph.directed)

    def search(source: int) -> Ints:
        row, reached = np.full(graph.n, INF), reference.dijkstra(arcs, source)[0]
        row[list(reached)] = list(reached.values())
        return row

    return search


def _by_scipy(graph: Graph, kept: Ints) -> Search:
    """The matrix is given row by row, so that parallel edges stay apart and zeros stay edges."""
    from scipy.sparse import csgraph, csr_matrix

    tails, heads, weights = graph.tails[kept], graph.heads[kept], graph.weights[kept]
    if not graph.directed:
        tails, heads, weights = np.r_[tails, heads], np.r_[heads, tails], np.tile(weights, 2)
    order = np.argsort(tails, kind="stable")
    starts = np.searchsorted(tails[order], np.arange(graph.n + 1))
    matrix = csr_matrix((weights[order].astype(float), heads[order], starts), (graph.n, graph.n))
    return lambda source: np.minimum(csgraph.dijkstra(matrix, indices=source), INF).astype(np.int64)


class Truth:
    """Distances in one graph, in its whole-number unit. Recent searches are kept."""

    def __init__(self, graph: Graph) -> None:
        self._graph = graph
        self._search = lru_cache(maxsize=2)(self._search_without)
        self._row = lru_cache(maxsize=_KEPT_DISTANCES // (graph.n + 100) + 1)(self._row_from)
        self._tree = lru_cache(maxsize=1)(self._tree_from)

    def _joining(self, u: int, v: int) -> Ints:
        """The edges from u to v, lightest first."""
        graph = self._graph
        joins = (graph.tails == u) & (graph.heads == v)
        if not graph.directed:
            joins |= (graph.tails == v) & (graph.heads == u)
        edges = np.flatnonzero(joins)
        return edges[np.argsort(graph.weights[edges], kind="stable")]

    def _search_without(self, steps: Steps) -> Search:
        graph = self._graph
        lost = [edge for step in steps for edge in self._joining(*step)[:1].tolist()]
        kept = np.delete(np.arange(graph.m), lost)
        fits = graph.n * int(graph.weights.max(initial=0)) < _EXACT_IN_A_FLOAT
        return (_by_scipy if fits and graph.m > _FEW_EDGES else _by_heap)(graph, kept)

    def _row_from(self, source: int, steps: Steps) -> Ints:
        return self._search(steps)(source)

    def _tree_from(self, source: int) -> dict[int, tuple[int, int]]:
        graph = self._graph
        arcs = reference.arcs_of(graph.n, graph.edges(), graph.directed)
        return reference.dijkstra(arcs, source)[1]

    def distance(self, x: int, y: int, avoiding: Sequence[int] = ()) -> float:
        """`avoiding` is a failed edge, or an excluded path."""
        found = int(self._row(x, tuple(itertools.pairwise(avoiding)))[y])
        return found if found < INF else math.inf

    def second(self, x: int, y: int, avoiding: Sequence[int] = ()) -> float:
        """A second path lacks some edge of the first."""
        through, best, vertex = self._tree(x), math.inf, y
        while y in through and vertex != x:
            before = through[vertex][0]
            best, vertex = min(best, self.distance(x, y, (before, vertex))), before
        return best

    def weight_of(self, path: Sequence[int], failed: Sequence[int]) -> float:
        """Infinite if some step is no edge, once the failed one is gone."""
        lost, total = self._joining(*failed)[:1], 0
        for step in itertools.pairwise(path):
            edges = self._joining(*step)
            if not len(edges := edges[~np.isin(edges, lost)]):
                return math.inf
            total += int(self._graph.weights[edges[0]])
        return total


BY_PROBLEM: dict[Problem, Callable[[Truth, int, int, Sequence[int]], float] | None] = {
    Problem.KSSP: Truth.distance,
    Problem.DSO: Truth.distance,
    Problem.APSISP: Truth.second,
    Problem.EXCLUDE: Truth.distance,
    Problem.VALUE: None,
    Problem.NOTHING: None,
}
"""None if the answers are not by pair of vertices."""


def true_answer(
    truth: Truth, problem: Problem, x: int, y: int, avoiding: Sequence[int] = ()
) -> float:
    of_a_pair = BY_PROBLEM[problem]
    if of_a_pair is None:
        raise ValueError(f"The problem {problem} has no answer for a pair of vertices.")
    return of_a_pair(truth, x, y, avoiding)


def is_within(
    found: float | Fraction, right: float, factor: Fraction | int, maximum: bool = False
) -> bool:
    """An approximation may be too high by the factor; that of a maximum, too low."""
    if math.inf in (found, right):
        return found == right
    return found <= right <= factor * found if maximum else right <= found <= factor * right


def shown(graph: Graph, value: float) -> str:
    return "inf" if value == math.inf else str(graph.in_unit(int(value)))


def first_wrong(
    graph: Graph, problem: Problem, answers: Iterable[Answer], factor: Fraction | int = 1
) -> str | None:
    """The first answer that is too low, or more than `factor` times too high, in words."""
    truth = Truth(graph)
    for source, target, distance, avoiding, path in answers:
        x, y, *lost = map(graph.vertex, (source, target, *(avoiding or ())))
        right = true_answer(truth, problem, x, y, lost)
        exact = Fraction(distance) * 10**graph.places if graph.places and distance else distance
        asked = f"from {source} to {target}" + (
            f" without {'-'.join(avoiding)}" if avoiding else ""
        )
        if not is_within(math.inf if exact is None else exact, right, factor):  # type: ignore[arg-type]
            found = "inf" if distance is None else distance
            return f"{asked} it answers {found}, not {shown(graph, right)}"
        if path:
            weight = truth.weight_of([*map(graph.vertex, path)], lost)
            if not is_within(weight, right, factor):
                return f"{asked} its path weighs {shown(graph, weight)}, not {shown(graph, right)}"
    return None
