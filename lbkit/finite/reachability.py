"""Saying in SMT-LIB that a graph with switchable edges has, or lacks, a path within a budget.

Fixed edges are contracted to distances between the ends of switchable ones. There is then one
Boolean for each (vertex, budget left) from which the target might, but need not, be reached.
Where varied weights make those too many, there is one integer a vertex instead.
"""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from ..family.reference import Arcs, arcs_of, dijkstra

TRUE, FALSE = "true", "false"
MAX_MOVES = 60_000


class GuardedEdge(NamedTuple):
    tail: int
    head: int
    weight: int
    guard: str


def negation(term: str) -> str:
    if term in (TRUE, FALSE):
        return FALSE if term == TRUE else TRUE
    return term[5:-1] if term.startswith("(not ") else f"(not {term})"


def _joined(op: str, terms: Iterable[str], neutral: str, absorbing: str) -> str:
    kept = dict.fromkeys(term for term in terms if term != neutral)
    if absorbing in kept:
        return absorbing
    return f"({op} {' '.join(kept)})" if len(kept) > 1 else next(iter(kept), neutral)


def every(terms: Iterable[str]) -> str:
    return _joined("and", terms, TRUE, FALSE)


def some(terms: Iterable[str]) -> str:
    return _joined("or", terms, FALSE, TRUE)


class Formula:
    """Declarations and side conditions that several terms share."""

    def __init__(self) -> None:
        self.lines: list[str] = []
        self._serial = itertools.count()

    def fresh(self, sort: str = "Bool") -> str:
        name = f"t{next(self._serial)}"
        self.lines.append(f"(declare-const {name} {sort})")
        return name

    def require(self, term: str) -> None:
        self.lines.append(f"(assert {term})")


def _with_choices_fixed(edges: Sequence[GuardedEdge]) -> list[GuardedEdge]:
    """Where a bit chooses between two parallel edges, the heavier is as good as always there."""
    weight = {(e.tail, e.head, e.guard): e.weight for e in edges if e.guard != TRUE}
    sure = [
        GuardedEdge(tail, head, max(heft, weight[tail, head, negation(guard)]), TRUE)
        for (tail, head, guard), heft in weight.items()
        if (tail, head, negation(guard)) in weight
    ]
    return [*edges, *sure]


@lru_cache(maxsize=4)
def _prepared(
    n: int, given: tuple[GuardedEdge, ...], directed: bool, weightless: bool
) -> tuple[list[GuardedEdge], Arcs, Arcs]:
    """What all rows share: the edges one way each, and all their arcs and the fixed, reversed."""
    edges = [edge._replace(weight=0) for edge in given] if weightless else list(given)
    edges = _with_choices_fixed([e for e in edges if e.guard != FALSE and e.tail != e.head])
    if not directed:
        edges += [GuardedEdge(head, tail, weight, guard) for tail, head, weight, guard in edges]
    every_arc, fixed_arcs = (
        arcs_of(n, ((e.head, e.tail, e.weight) for e in chosen), True)
        for chosen in (edges, [e for e in edges if e.guard == TRUE])
    )
    return edges, every_arc, fixed_arcs


State = tuple[int, int, bool]
"""A vertex, the budget left, and whether the next step takes a switchable edge."""


class Routes:
    """Paths to one target. `exists` and `absent` give terms that can hold only if they are so.

    Each term can be made true whenever it is so, whatever the other terms need, so it may be
    used wherever it is not negated.
    """

    def __init__(
        self,
        formula: Formula,
        n: int,
        edges: Sequence[GuardedEdge],
        directed: bool,
        target: int,
        budget: float,
    ) -> None:
        edges, *backward = _prepared(n, tuple(edges), directed, budget == math.inf)
        budget = 0 if budget == math.inf else budget
        self._formula, self._budget = formula, int(budget)
        # The distance to the target with every switch on, and with every switch off.
        self._best, self._worst = (dijkstra(arcs, target, limit=budget)[0] for arcs in backward)
        edges = [e for e in edges if e.weight + self._best.get(e.head, math.inf) <= budget]
        self._fixed = arcs_of(n, (edge[:3] for edge in edges if edge.guard == TRUE), True)
        self._switched: dict[int, list[GuardedEdge]] = {}
        for edge in edges:
            if edge.guard != TRUE:
                self._switched.setdefault(edge.tail, []).append(edge)
        self._hops: dict[int, list[tuple[int, int, str]]] = {}
        self._names: dict[tuple[bool, State], str] = {}
        self._ranks: dict[State, str] = {}

    def exists(self, source: int) -> str:
        return self.term(source, True)

    def absent(self, source: int) -> str:
        return self.term(source, False)

    def _steps(self, vertex: int, switching: bool) -> list[tuple[int, int, str]]:
        if switching:
            return [(e.head, e.weight, e.guard) for e in self._switched[vertex]]
        if vertex not in self._hops:
            reached = dijkstra(self._fixed, vertex, limit=self._budget)[0]
            self._hops[vertex] = [
                (far, d, TRUE) for far, d in reached.items() if far in self._switched
            ]
        return self._hops[vertex]

    def _moves(self, state: State) -> list[tuple[State, str]]:
        vertex, left, switching = state
        return [
            ((far, left - weight, not switching), guard)
            for far, weight, guard in self._steps(vertex, switching)
            if weight + self._best[far] <= left
        ]

    def _sure(self, state: State) -> bool:
        return self._worst.get(state[0], math.inf) <= state[1]

    def term(self, source: int, wanted: bool) -> str:
        """That a path exists if `wanted`, and else that it is absent."""
        start = (source, self._budget, False)
        if self._sure(start) or source not in self._best:
            return TRUE if self._sure(start) == wanted else FALSE
        moves: dict[State, list[tuple[State, str]]] = {}
        stack, count = [start], 0
        while stack:
            state = stack.pop()
            if state not in moves and (wanted, state) not in self._names and not self._sure(state):
                moves[state] = self._moves(state)
                stack += [after for after, _ in moves[state]]
                count += len(moves[state])
                if count > MAX_MOVES:
                    return self._by_integers(source, wanted)
        for state in moves:
            self._names[wanted, state] = self._formula.fresh()
        for state, options in moves.items():
            name = self._names[wanted, state]
            if wanted:
                reason = some(
                    every([guard, *self._support(state, after)]) for after, guard in options
                )
            else:
                blocked = (FALSE if self._sure(a) else self._names[False, a] for a, _ in options)
                reason = every(
                    some([negation(guard), b]) for (_, guard), b in zip(options, blocked)
                )
            self._formula.require(f"(=> {name} {reason})")
        return self._names[wanted, start]

    def _support(self, state: State, after: State) -> list[str]:
        """What it takes for one state to lean on the next. Ranks keep free cycles from doing so."""
        if self._sure(after):
            return []
        lean = [self._names[True, after]]
        if after[1] == state[1] and (state[2] or self._has_free_switch(after[0])):
            for each in (state, after):
                if each not in self._ranks:
                    self._ranks[each] = self._formula.fresh("Int")
            lean.append(f"(> {self._ranks[state]} {self._ranks[after]})")
        return lean

    def _has_free_switch(self, vertex: int) -> bool:
        return any(edge.weight == 0 for edge in self._switched[vertex])

    def _by_integers(self, source: int, wanted: bool) -> str:
        """Heights, which bound the distance to the target from above if `wanted`, else below."""
        formula, steps = self._formula, {}
        stack = [(source, False)]
        while stack:
            place = stack.pop()
            if place not in steps:
                steps[place] = self._steps(*place)
                stack += [(far, not place[1]) for far, _, _ in steps[place]]
        height = {place: formula.fresh("Int") for place in steps}
        # Counting steps too makes every weight positive, so no cycle can support itself.
        scale = len(steps) + 1 if wanted else 1
        used = {place: formula.fresh() for place in steps} if wanted else {}
        for place, level in height.items():
            vertex, switching = place
            ways = [
                (f"(- {level} {height[far, not switching]})", w, g, far)
                for far, w, g in steps[place]
            ]
            if wanted:
                options = [
                    every([g, used[far, not switching], f"(> {gap} {w * scale})"])
                    for gap, w, g, far in ways
                ]
                if vertex in self._worst:
                    options.append(f"(>= {level} {self._worst[vertex] * scale})")
                formula.require(f"(=> {used[place]} {some(options)})")
                formula.require(f"(>= {level} {self._best[vertex] * scale})")
            else:
                for gap, weight, guard, _ in ways:
                    formula.require(f"(=> {guard} (<= {gap} {weight}))")
                if vertex in self._worst:
                    formula.require(f"(<= {level} {self._worst[vertex]})")
        start = height[source, False]
        if wanted:
            return every([used[source, False], f"(< {start} {(self._budget + 1) * scale})"])
        return f"(> {start} {self._budget})"
