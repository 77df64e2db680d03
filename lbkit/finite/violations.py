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
    """That one case's measure is at most the limit if `at_most`, and else above it.

    As with `Routes`, the terms must not be negated. A limit of infinity compares with "finite":
    at most means finite, and above means infinite.
    """

    def __init__(
        self, formula: Formula, board: SwitchedGraph, case: Case, limit: float, at_most: bool
    ) -> None:
        self._formula, self._board, self._case = formula, board, case
        self._limit, self._at_most = limit, at_most
        # From terms about some numbers, these make the term about their least and their greatest.
        self._least, self._greatest = (some, every) if at_most else (every, some)
        self._everyone = range(board.sized.n)
        self._edges = self._after_failure(case.failed) if case.failed else board.chained

    def term(self) -> str:
        if self._limit < 0:
            return FALSE if self._at_most else TRUE
        encode = ENCODINGS[self._case.kind]
        assert encode is not None
        return encode(self)

    def distance(self) -> str:
        pairs = self._case.pairs
        targets = dict.fromkeys(target for _, target in pairs)
        toward = {target: self._routes(self._edges, target, self._limit) for target in targets}
        return self._least(toward[target].term(source, self._at_most) for source, target in pairs)

    def second_path(self) -> str:
        compared = self._two_paths if self._at_most else self._no_two_paths
        return self._least(compared(*pair, self._limit) for pair in self._case.pairs)

    def diameter(self) -> str:
        terms: list[str] = []
        for target in self._everyone:
            routes = self._routes(self._edges, target, self._limit)
            sources = self._everyone if self._board.directed else range(target)
            terms += (routes.term(source, self._at_most) for source in sources)
        return self._greatest(terms)

    def min_cycle(self) -> str:
        """A cycle is all fixed, or has a first switchable edge."""
        limit, at_most = self._limit, self._at_most
        fixed = [edge for edge in self._edges if edge.guard == TRUE]
        graph = Graph.of(self._board.n, (edge[:3] for edge in fixed), self._board.directed)
        all_fixed = measure(graph, self._case).value
        terms = [TRUE if (all_fixed <= limit and all_fixed < math.inf) == at_most else FALSE]
        switched = [edge for edge in self._edges if edge.guard != TRUE and edge.tail != edge.head]
        for place, (tail, head, weight, guard) in enumerate(switched):
            if weight <= limit:
                routes = self._routes(fixed + switched[place + 1 :], tail, limit - weight)
                back = routes.term(head, at_most)
                terms.append(every([guard, back]) if at_most else some([negation(guard), back]))
        return self._least(terms)

    def eccentricity(self) -> str:
        """The least over the case's vertices, or for the radius, over all."""
        edges, terms = self._edges, []
        if self._board.directed:
            edges = [edge._replace(tail=edge.head, head=edge.tail) for edge in edges]
        for centre in [source for source, _ in self._case.pairs] or self._everyone:
            routes = self._routes(edges, centre, self._limit)
            terms.append(self._greatest(routes.term(v, self._at_most) for v in self._everyone))
        return self._least(terms)

    def components(self) -> str:
        n, edges, marks = len(self._everyone), self._board.edges, self._board.sized.marked
        if self._case.measure.marked:
            edges = [] if marks is None else list(itertools.compress(edges, marks))
        return partitions.components(self._formula, n, edges, self._limit, self._at_most)

    def spanning_tree(self) -> str:
        n, edges = len(self._everyone), self._board.edges
        return partitions.spanning_tree(self._formula, n, edges, self._limit, self._at_most)

    def _routes(self, edges: Sequence[GuardedEdge], target: int, limit: float) -> Routes:
        return Routes(self._formula, self._board.n, edges, self._board.directed, target, limit)

    def _after_failure(self, failed: tuple[int, int]) -> list[GuardedEdge]:
        """The lightest present edge fails, so each survives only if a lighter one is there."""
        ends = {failed} if self._board.directed else {failed, failed[::-1]}
        if any(edge.addends for edge in self._board.edges if edge[:2] in ends):
            raise Undecidable("the failed edge's weight adds up bits")
        edges = [edge for edge in self._board.chained if edge[:2] not in ends]
        parallel = [edge for edge in self._board.chained if edge[:2] in ends]
        parallel.sort(key=lambda edge: edge.weight)
        for place, edge in enumerate(parallel):
            lighter = some(other.guard for other in parallel[:place])
            edges.append(edge._replace(guard=every([edge.guard, lighter])))
        return edges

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
        path, needed = self._subgraph(edges), []
        for place, edge in enumerate(path):
            detours = self._routes(edges[:place] + edges[place + 1 :], target, limit)
            needed.append(some([negation(edge.guard), detours.absent(source)]))
        unique = every([self._routes(path, target, math.inf).exists(source), *needed])
        return some([self._routes(edges, target, limit).absent(source), unique])


ENCODINGS: dict[MeasureKind, Callable[[Encoder], str] | None] = {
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
