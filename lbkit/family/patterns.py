"""Small graphs to look for in a large one, and a plain search for a copy."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass

from ..errors import InputError, TooLargeError
from ..graphs.graph import Graph

MAX_VERTICES = 12
_STEPS = 20_000_000


@dataclass(frozen=True)
class Pattern:
    """Its vertices are 0 to size - 1, in the order in which its edges first name them."""

    edges: tuple[tuple[int, int], ...]
    size: int

    @classmethod
    def of(cls, given: object) -> Pattern:
        listed = given.edges() if hasattr(given, "edges") else given
        if not isinstance(listed, Iterable) or isinstance(listed, str):
            raise InputError(f"The pattern {given!r:.60} is not a list of edges.")
        numbers: dict[Hashable, int] = {}
        edges = []
        for edge in listed:
            is_pair = isinstance(edge, tuple | list) and len(edge) == 2
            if not is_pair or not all(isinstance(end, Hashable) for end in edge):
                raise InputError(f"The pattern's edge {edge!r:.60} is not a pair of vertices.")
            if edge[0] == edge[1]:
                raise InputError(f"The pattern's edge {edge!r:.60} is a loop.")
            u, v = (numbers.setdefault(end, len(numbers)) for end in edge)
            edges.append((u, v))
        if not edges or len(getattr(given, "nodes", numbers)) > len(numbers):
            raise InputError("A pattern needs an edge, and one at each of its vertices.")
        if len(numbers) > MAX_VERTICES:
            raise TooLargeError(
                f"The pattern has {len(numbers):,} vertices. The limit is {MAX_VERTICES}."
            )
        return cls(tuple(edges), len(numbers))

    def arcs(self, directed: bool) -> list[tuple[int, int]]:
        """Each edge once. In an undirected graph, (u, v) and (v, u) are the same edge."""
        return list(dict.fromkeys(e if directed else (min(e), max(e)) for e in self.edges))

    @property
    def order(self) -> list[int]:
        """Its vertices, each with as many edges as possible to earlier ones."""
        placed: list[int] = []
        while len(placed) < self.size:
            waiting = (p for p in range(self.size) if p not in placed)
            placed.append(max(waiting, key=lambda p: len(self.neighbours(p) & set(placed))))
        return placed

    def neighbours(self, p: int) -> set[int]:
        return {end for edge in self.edges if p in edge for end in edge} - {p}

    @property
    def is_cycle(self) -> bool:
        """Whether it runs 0, 1, 2, ... and back to 0."""
        around = {(p, (p + 1) % self.size) for p in range(self.size)}
        return self.size > 2 and set(self.edges) == around

    def __str__(self) -> str:
        if self.is_cycle:
            return f"a cycle of {self.size} edges"
        return "the pattern " + ", ".join(f"{u}-{v}" for u, v in self.edges)


def find_copy(graph: Graph, pattern: Pattern, weight: int | None) -> list[int] | None:
    """The vertices of a copy, by the pattern's own. With a `weight`, its edges add up to that."""
    between: dict[tuple[int, int], set[int]] = {}
    near: list[set[int]] = [set() for _ in range(graph.n)]
    for u, v, amount in graph.edges():
        near[u].add(v)
        near[v].add(u)
        for ends in [(u, v)] if graph.directed else [(u, v), (v, u)]:
            between.setdefault(ends, set()).add(0 if weight is None else amount)
    order, wanted, steps = pattern.order, weight or 0, 0
    closed = [
        [arc for arc in pattern.arcs(graph.directed) if p in arc and {*arc} <= {*order[: turn + 1]}]
        for turn, p in enumerate(order)
    ]

    def copies(at: dict[int, int], totals: set[int]) -> Iterator[list[int]]:
        nonlocal steps
        if len(at) == pattern.size:
            yield from [[at[p] for p in range(pattern.size)]] if wanted in totals else []
            return
        p, arcs = order[len(at)], closed[len(at)]
        anchors = [near[at[q]] for arc in arcs for q in arc if q != p]
        options = sorted(set.intersection(*anchors)) if anchors else range(graph.n)
        for v in (v for v in options if v not in at.values()):
            if (steps := steps + 1) > _STEPS:
                raise TooLargeError(f"The search for {pattern} took over {_STEPS:,} steps.")
            more, sums = at | {p: v}, totals
            for a, b in arcs:
                weights = between.get((more[a], more[b]), ())
                sums = {total + w for total in sums for w in weights if total + w <= wanted}
            if sums:
                yield from copies(more, sums)

    return next(copies({}, {0}), None)
