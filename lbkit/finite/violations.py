"""Saying in SMT-LIB that a measure is at most, or above, a number."""

from __future__ import annotations

import itertools
import math
from collections.abc import Callable, Sequence

from ..family.cases import Case
from ..family.kinds import LABELLED, MeasureKind
from ..family.reference import measure
from ..graphs.graph import Graph
from . import partitions
from .reachability import FALSE, TRUE, Formula, GuardedEdge, Routes, every, negation, some
from .switched_graph import SwitchedGraph, Undecidable, within


class Encoder:
    """Terms about one case. As with `Routes`, they must not be negated.

    A limit of infinity compares with "finite": at most means finite, and above means infinite.
    """

    def __init__(self, formula: Formula, board: SwitchedGraph, case: Case) -> None:
        self._formula, self._board, self._case = formula, board, case
        self._everyone = range(board.sized.n)
        self._edges = self._after_failure(case.failed) if case.failed else board.chained

    def term(self, limit: float, at_most: bool) -> str:
        if limit < 0:
            return FALSE if at_most else TRUE
        encode = ENCODINGS[self._case.kind]
        assert encode is not None
        return encode(self, limit, at_most)

    def distance(self, limit: float, at_most: bool) -> str:
        pairs = self._case.pairs
        targets = dict.fromkeys(target for _, target in pairs)
        toward = {target: self._routes(self._edges, target, limit) for target in targets}
        if at_most:
            return some([toward[target].exists(source) for source, target in pairs])
        return every([toward[target].absent(source) for source, target in pairs])

    def second_path(self, limit: float, at_most: bool) -> str:
        if at_most:
            return some([self._two_paths(*pair, limit) for pair in self._case.pairs])
        return every([self._no_two_paths(*pair, limit) for pair in self._case.pairs])

    def diameter(self, limit: float, at_most: bool) -> str:
        terms: list[str] = []
        for target in self._everyone:
            routes = self._routes(self._edges, target, limit)
            sources = self._everyone if self._board.directed else range(target)
            terms += map(routes.exists if at_most else routes.absent, sources)
        return every(terms) if at_most else some(terms)

    def min_cycle(self, limit: float, at_most: bool) -> str:
        terms = self._cycles(limit, at_most)
        return some(terms) if at_most else every(terms)

    def eccentricity(self, limit: float, at_most: bool) -> str:
        """The least over the case's vertices, or for the radius, over all."""
        board = self._board
        backward = [edge._replace(tail=edge.head, head=edge.tail) for edge in self._edges]
        terms = []
        for centre in [source for source, _ in self._case.pairs] or self._everyone:
            routes = self._routes(backward if board.directed else self._edges, centre, limit)
            if at_most:
                terms.append(every(map(routes.exists, self._everyone)))
            else:
                terms.append(some(map(routes.absent, self._everyone)))
        return some(terms) if at_most else every(terms)

    def components(self, limit: float, at_most: bool) -> str:
        edges, marks = self._board.edges, self._board.sized.marked
        if self._case.measure.marked:
            edges = [] if marks is None else list(itertools.compress(edges, marks))
        return partitions.components(self._formula, len(self._everyone), edges, limit, at_most)

    def spanning_tree(self, limit: float, at_most: bool) -> str:
        n, edges = len(self._everyone), self._board.edges
        return partitions.spanning_tree(self._formula, n, edges, limit, at_most)

    def _routes(self, edges: Sequence[GuardedEdge], target: int, limit: float) -> Routes:
        return Routes(self._formula, self._board.n, edges, self._board.directed, target, limit)

    def _after_failure(self, failed: tuple[int, int]) -> list[GuardedEdge]:
        """The lightest present edge fails, so each survives only if a lighter one is there."""
        ends, edges = (
            {failed} if self._board.directed else {failed, failed[::-1]},
            self._board.chained,
        )
        if any(edge.addends for edge in self._board.edges if edge[:2] in ends):
            raise Undecidable("the failed edge's weight adds up bits")
        parallel = sorted(
            (edge for edge in edges if edge[:2] in ends), key=lambda edge: edge.weight
        )
        return [edge for edge in edges if edge[:2] not in ends] + [
            edge._replace(
                guard=every([edge.guard, some(other.guard for other in parallel[:place])])
            )
            for place, edge in enumerate(parallel)
        ]

    def _cycles(self, limit: float, at_most: bool) -> list[str]:
        """A cycle is all fixed, or has a first switchable edge."""
        fixed = [edge for edge in self._edges if edge.guard == TRUE]
        graph = Graph.of(self._board.n, (edge[:3] for edge in fixed), self._board.directed)
        all_fixed = measure(graph, self._case).value
        terms = [TRUE if (all_fixed <= limit and all_fixed < math.inf) == at_most else FALSE]
        switched = [edge for edge in self._edges if edge.guard != TRUE and edge.tail != edge.head]
        for place, (tail, head, weight, guard) in enumerate(switched):
            if weight <= limit:
                back = self._routes(fixed + switched[place + 1 :], tail, limit - weight)
                terms.append(
                    every([guard, back.exists(head)])
                    if at_most
                    else some([negation(guard), back.absent(head)])
                )
        return terms

    def _useful(self, source: int, target: int, limit: float) -> list[GuardedEdge]:
        """The edges that some walk within the limit could use."""
        directed = self._board.directed
        before = within(self._board, source, limit, backward=False)
        after = within(self._board, target, limit, backward=True)

        def fits(tail: int, head: int, weight: int) -> bool:
            return tail in before and head in after and before[tail] + weight + after[head] <= limit

        return [
            e
            for e in self._edges
            if e.tail != e.head
            and (fits(*e[:3]) or (not directed and fits(e.head, e.tail, e.weight)))
        ]

    def _subgraph(self, edges: list[GuardedEdge]) -> list[GuardedEdge]:
        chosen = [edge._replace(guard=self._formula.fresh()) for edge in edges]
        for part, edge in zip(chosen, edges):
            self._formula.require(f"(=> {part.guard} {edge.guard})")
        return chosen

    def _two_paths(self, source: int, target: int, limit: float) -> str:
        """Two subgraphs that each hold a short path, and have no path in common."""
        edges = self._useful(source, target, limit)
        one, other = self._subgraph(edges), self._subgraph(edges)
        common = [a._replace(guard=every([a.guard, b.guard])) for a, b in zip(one, other)]
        short = [self._routes(part, target, limit).exists(source) for part in (one, other)]
        return every([*short, self._routes(common, target, math.inf).absent(source)])

    def _no_two_paths(self, source: int, target: int, limit: float) -> str:
        """No short path, or one path whose every edge all short paths need."""
        edges = self._useful(source, target, limit)
        path = self._subgraph(edges)
        needed = [
            some(
                [
                    negation(edge.guard),
                    self._routes(edges[:i] + edges[i + 1 :], target, limit).absent(source),
                ]
            )
            for i, edge in enumerate(path)
        ]
        unique = every([self._routes(path, target, math.inf).exists(source), *needed])
        return some([self._routes(edges, target, limit).absent(source), unique])


ENCODINGS: dict[MeasureKind, Callable[[Encoder, float, bool], str] | None] = {
    MeasureKind.DISTANCE: Encoder.distance,
    MeasureKind.REPLACEMENT: Encoder.distance,
    MeasureKind.SECOND: Encoder.second_path,
    MeasureKind.DIAMETER: Encoder.diameter,
    MeasureKind.MIN_CYCLE: Encoder.min_cycle,
    MeasureKind.ECCENTRICITY: Encoder.eccentricity,
    MeasureKind.RADIUS: Encoder.eccentricity,
    MeasureKind.COMPONENTS: Encoder.components,
    MeasureKind.SPANNING_TREE: Encoder.spanning_tree,
    **dict.fromkeys((MeasureKind.CONTAINS, *LABELLED, MeasureKind.FUNCTION)),
}
"""None for a hard measure, which `solutions` encodes, and for one that can only be called."""
