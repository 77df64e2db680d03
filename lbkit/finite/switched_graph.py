"""A family's graphs at one size as the solver sees them: edges that the input bits switch."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property, lru_cache
from typing import NamedTuple

from ..family.reference import Arcs, arcs_of, dijkstra
from ..family.sized_family import ALICE, FIXED, SizedFamily
from .reachability import FALSE, TRUE, GuardedEdge, negation

Addend = tuple[str, int]
"""A term, and what it adds where it holds."""


class Undecidable(Exception):
    """The solver cannot be asked about this. The message says why."""


class SummedEdge(NamedTuple):
    """It is there where `guard` holds. No addend is negative."""

    tail: int
    head: int
    weight: int
    guard: str
    addends: tuple[Addend, ...] = ()


def numeral(value: int) -> str:
    return str(value) if value >= 0 else f"(- {-value})"


def total(addends: Iterable[Addend]) -> str:
    listed = [(term, amount) for term, amount in addends if amount and term != FALSE]
    constant = numeral(sum(amount for term, amount in listed if term == TRUE))
    parts = [f"(ite {term} {numeral(amount)} 0)" for term, amount in listed if term != TRUE]
    return f"(+ {constant} {' '.join(parts)})" if parts else constant


def _literal(owner: int, bit: int, wanted: bool) -> str:
    name = f"{'x' if owner == ALICE else 'y'}{bit}"
    return name if wanted else negation(name)


class SwitchedGraph:
    def __init__(self, sized: SizedFamily) -> None:
        self.sized, self.directed = sized, sized.directed
        weights = sized.weights.tolist()
        addends: dict[int, list[Addend]] = {}
        for edge, owner, bit, amount in zip(*(column.tolist() for column in sized.addends)):
            weights[edge] += min(amount, 0)
            addends.setdefault(edge, []).append((_literal(owner, bit, amount > 0), abs(amount)))
        columns = sized.tails, sized.heads, sized.owner, sized.bit, sized.wanted
        self.edges: list[SummedEdge] = []
        for e, (tail, head, owner, bit, wanted) in enumerate(zip(*(c.tolist() for c in columns))):
            guard = TRUE if owner == FIXED else _literal(owner, bit, wanted)
            self.edges.append(SummedEdge(tail, head, weights[e], guard, tuple(addends.get(e, ()))))
        self.n = sized.n + sum(len(e.addends) for e in self.edges if e.tail != e.head)
        """With the vertices that `chained` adds, which come last."""

    @cached_property
    def chained(self) -> list[GuardedEdge]:
        """Edges of fixed weights, with the same paths and cycles between the family's vertices.

        An edge with addends becomes a chain, in which each addend chooses between two weights.
        """
        chained, fresh = [], iter(range(self.sized.n, self.n))
        for tail, head, weight, guard, addends in self.edges:
            for term, amount in addends if tail != head else ():
                inner = next(fresh)
                chained += [
                    GuardedEdge(inner, head, amount, term),
                    GuardedEdge(inner, head, 0, negation(term)),
                ]
                head = inner
            chained.append(GuardedEdge(tail, head, weight, guard))
        return chained


@lru_cache(maxsize=2)
def _all_arcs(board: SwitchedGraph, backward: bool) -> Arcs:
    edges = ((v, u, w) if backward else (u, v, w) for u, v, w, _ in board.chained)
    return arcs_of(board.n, edges, board.directed)


@lru_cache(maxsize=8)
def within(board: SwitchedGraph, end: int, limit: float, backward: bool) -> dict[int, int]:
    """Distances from or to a vertex with every edge there. Rows often share an end."""
    return dijkstra(_all_arcs(board, backward), end, limit=limit)[0]
