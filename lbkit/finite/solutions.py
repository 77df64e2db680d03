"""Saying in SMT-LIB that some choices solve a hard measure: a labelling, or a copy of a pattern.

A solution is a set of Booleans. With constants for them, the same term says on which inputs that
one solution is valid.
"""

from __future__ import annotations

import itertools
import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from ..family.cases import Case
from ..family.labellings import LabelTables
from ..family.patterns import Pattern
from ..family.sized_family import SizedFamily
from .reachability import FALSE, TRUE, every, negation, some
from .switched_graph import Addend, SummedEdge, total

Choice = Callable[[str], str]
"""From the name of a Boolean to its term: itself, or a constant."""


class Solution(NamedTuple):
    """Where some choices satisfy `term`, the measure is at most the limit if `is_low`, else above.

    Where none do, it is on the other side. `edges_help` is as for a labelling.
    """

    term: Callable[[Sequence[SummedEdge], Choice], str]
    is_low: bool
    edges_help: bool | None = None
    largest_sum: int = 0
    """No weights or costs that the term adds up come to more."""


def _compared(addends: Iterable[Addend], op: str, limit: int) -> str:
    listed = [(term, amount) for term, amount in addends if amount and term != FALSE]
    least = sum(amount for term, amount in listed if term == TRUE)
    most = sum(amount for _, amount in listed)
    always, never = (most <= limit, least > limit) if op == "<=" else (least >= limit, most < limit)
    if always or never:
        return TRUE if always else FALSE
    return f"({op} {total(addend for addend in listed if addend[0] != TRUE)} {limit - least})"


def _weight_where(holds: str, edge: SummedEdge) -> Iterator[Addend]:
    yield holds, edge.weight
    yield from ((every([holds, term]), amount) for term, amount in edge.addends)


def _one_of(terms: Sequence[str]) -> str:
    return every([some(terms), _compared(((term, 1) for term in terms), "<=", 1)])


def _labelled(
    tables: LabelTables, limit: float, edges: Sequence[SummedEdge], choice: Choice
) -> str:
    n, labels = len(tables.cost), range(len(tables.labels))
    if len(labels) == 2:
        has = [[negation(term), term] for term in (choice(f"l.{v}") for v in range(n))]
        rules = []
    else:
        has = [[choice(f"l.{v}.{a}") for a in labels] for v in range(n)]
        rules = [_one_of(terms) for terms in has]
    costs = [(has[v][a], int(tables.cost[v, a])) for v in range(n) for a in labels]
    rules += [negation(term) for term, cost in costs if cost < 0]
    costs = [(term, cost) for term, cost in costs if cost > 0]
    pairs = list(itertools.product(labels, labels))
    banned = [pair for pair in pairs if not tables.allowed[pair]]
    paying = [pair for pair in pairs if tables.pays[pair]]
    near: list[list[tuple[int, str]]] = [[] for _ in range(n)]
    for edge in (edge for edge in edges if edge.tail != edge.head):
        u, v, there = edge.tail, edge.head, edge.guard
        near[u].append((v, there))
        near[v].append((u, there))
        rules += [some(map(negation, (there, has[u][a], has[v][b]))) for a, b in banned]
        paid = some(every([has[u][a], has[v][b]]) for a, b in paying)
        costs += _weight_where(every([there, paid]), edge)
    for (a, wanted), v in itertools.product(enumerate(tables.needs), range(n)):
        if wanted is not None:
            served = (every([there, has[u][b]]) for u, there in near[v] for b in wanted)
            rules.append(some([negation(has[v][a]), *served]))
    if tables.every_label:
        rules += [some(terms[a] for terms in has) for a in labels]
    if tables.goal == "most":
        rules.append(_compared(costs, ">=", int(limit) + 1))
    elif tables.goal == "least" and limit < math.inf:
        rules.append(_compared(costs, "<=", int(limit)))
    return every(rules)


def _copied(
    sized: SizedFamily,
    pattern: Pattern,
    weight: int | None,
    edges: Sequence[SummedEdge],
    choice: Choice,
) -> str:
    """Each of the pattern's vertices takes a vertex of its own, and each edge an edge."""
    at = [[choice(f"l.{p}.{v}") for v in range(sized.n)] for p in range(pattern.size)]
    rules = [_one_of(terms) for terms in at]
    rules += [_compared(((term, 1) for term in terms), "<=", 1) for terms in zip(*at)]
    weights: list[Addend] = []
    for p, q in pattern.arcs(sized.directed):
        taken = []
        at_ends: list[list[list[str]]] = [[[] for _ in at[p]], [[] for _ in at[q]]]
        for number, edge in enumerate(edges):
            ways = [edge[:2]] if sized.directed else [edge[:2], edge[1::-1]]
            for way, (u, v) in enumerate(ways if edge.tail != edge.head else ()):
                takes = choice(f"l.{p}.{q}.{number}.{way}")
                rules.append(some([negation(takes), every([edge.guard, at[p][u], at[q][v]])]))
                taken.append(takes)
                at_ends[0][u].append(takes)
                at_ends[1][v].append(takes)
                weights += _weight_where(takes, edge)
        for images, by_vertex in zip((at[p], at[q]), at_ends):
            rules += [some([negation(here), *takes]) for here, takes in zip(images, by_vertex)]
        if weight is not None:
            rules.append(_one_of(taken))
    if weight is not None:
        rules += [_compared(weights, op, weight) for op in ("<=", ">=")]
    return every(rules)


def _all_weights(sized: SizedFamily) -> int:
    return sum(sized.weights.tolist()) + sum(map(abs, sized.addends.amount.tolist()))


def solution(sized: SizedFamily, case: Case, limit: float) -> Solution:
    """What shows on which side of the limit the measure is. Infinity is a limit for "finite"."""
    measure = case.measure
    is_least = measure.labelling is not None and measure.labelling.goal == "least"
    if limit < 0:
        return Solution(lambda edges, choice: TRUE, is_low=False)
    if not is_least and limit >= (1 if measure.decides else math.inf):
        return Solution(lambda edges, choice: TRUE, is_low=True)
    if measure.pattern:
        weight = next(iter(case.arguments), None)
        copied = partial(_copied, sized, measure.pattern, weight)
        uses = 0 if weight is None else 2 * len(measure.pattern.edges)
        largest = uses * _all_weights(sized)
        return Solution(copied, is_low=False, edges_help=True, largest_sum=largest)
    assert measure.labelling is not None
    tables = measure.labelling.on(sized.names)
    paid = _all_weights(sized) if tables.pays.any() else 0
    largest = paid + sum(tables.cost[tables.cost > 0].tolist())
    return Solution(partial(_labelled, tables, limit), is_least, tables.edges_help, largest)
