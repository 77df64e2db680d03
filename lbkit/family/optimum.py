"""The best labelling of a concrete graph, found without z3.

Few labellings are all tried. Otherwise scipy's integer programming finds the best, and its cost is
worked out again in whole numbers.
"""

from __future__ import annotations

import itertools
import math
import time
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from typing import Any

import numpy as np

from ..errors import TooLargeError
from ..graphs.graph import Bools, Graph, Ints
from ..graphs.integer_programs import minimise
from .labellings import LabelTables

Links = Mapping[tuple[int, int], int]
"""The total weight between two different vertices, whatever the edges' direction."""
_Constraint = tuple[Counter[int], float, float]

_FEW = 1 << 10
_MOST_TRIED = 1 << 18
_LARGEST_TOTAL = 10**8
"""Up to this, floating point tells costs apart that differ by 1, with much to spare."""
_SECONDS = 60
_OUT_OF_TIME, _INFEASIBLE = 1, 2


def links_of(graph: Graph) -> Links:
    links: dict[tuple[int, int], int] = {}
    for u, v, weight in graph.edges():
        if u != v:
            ends = min(u, v), max(u, v)
            links[ends] = links.get(ends, 0) + weight
    return links


def _judged(tables: LabelTables, links: Links, chosen: Ints) -> tuple[Bools, np.ndarray]:
    """For each row of labels: whether it is a solution, and its cost."""
    n = chosen.shape[1]
    costs = tables.cost[np.arange(n), chosen]
    valid, cost = (costs >= 0).all(axis=1), costs.astype(object).sum(axis=1)
    serves = np.zeros(tables.allowed.shape, bool)
    for label, wanted in enumerate(tables.needs):
        serves[label, wanted or []] = True
    served = np.array([wanted is None for wanted in tables.needs])[chosen]
    for (u, v), weight in links.items():
        a, b = chosen[:, u], chosen[:, v]
        valid &= tables.allowed[a, b]
        served[:, u] |= serves[a, b]
        served[:, v] |= serves[b, a]
        cost[tables.pays[a, b]] += weight
    for label in range(len(tables.labels)) if tables.every_label else ():
        valid &= (chosen == label).any(axis=1)
    return np.logical_and(valid, served.all(axis=1)), cost


def _constraints(tables: LabelTables, links: Links) -> Iterator[_Constraint]:
    """On a variable for each vertex and label, and then one for each link: whether it is paid."""
    n, count = tables.cost.shape

    def having(vertex: int, labels: Sequence[int] | Ints, sign: int = 1) -> dict[int, int]:
        return {vertex * count + int(label): sign for label in labels}

    neighbours: list[list[int]] = [[] for _ in range(n)]
    for paid, (u, v) in enumerate(links, n * count):
        neighbours[u].append(v)
        neighbours[v].append(u)
        for a in range(count):
            if len(banned := np.flatnonzero(~tables.allowed[a])):
                yield Counter(having(u, [a]) | having(v, banned)), -math.inf, 1
            paying = np.flatnonzero(tables.pays[a])
            if tables.pays.any() and tables.goal == "most":
                yield Counter({paid: 1} | having(u, [a]) | having(v, paying, -1)), -math.inf, 1
            elif len(paying):
                yield Counter({paid: -1} | having(u, [a]) | having(v, paying)), -math.inf, 1
    for v in range(n):
        yield Counter(having(v, range(count))), 1, 1
        for a, wanted in enumerate(tables.needs):
            if wanted is not None:
                row = Counter(having(v, [a], -1))
                for u in neighbours[v]:
                    row.update(having(u, wanted))
                yield row, 0, math.inf
    for a in range(count) if tables.every_label else ():
        yield Counter(v * count + a for v in range(n)), 1, math.inf


def _within_limit(solve: Callable[..., Any]) -> Any:
    """scipy's limit is on the clock. If other programs used that time up, it starts again."""
    limit = float(_SECONDS)
    while True:
        started = time.process_time()
        result = solve(mip_rel_gap=0, time_limit=limit)
        worked = time.process_time() - started
        if result.status != _OUT_OF_TIME or worked > 0.9 * _SECONDS:
            return result
        limit *= 1.2 * _SECONDS / max(worked, 1)


def _by_programming(tables: LabelTables, links: Links) -> Ints:
    """One row of labels, or none if there is no solution."""
    from scipy import sparse

    n, count = tables.cost.shape
    weights = [weight if tables.pays.any() else 0 for weight in links.values()]
    costs = np.array([*np.maximum(tables.cost, 0).ravel(), *weights], float)
    rows, lows, highs = zip(*_constraints(tables, links))
    entries = [(times, place, at) for place, row in enumerate(rows) for at, times in row.items()]
    times, places, columns = zip(*entries)
    matrix = sparse.csr_array((times, (places, columns)), (len(rows), len(costs)))
    costs *= {"least": 1, "most": -1, "any": 0}[tables.goal]
    largest = [*(tables.cost >= 0).ravel(), *[True] * len(links)]
    result = _within_limit(partial(minimise, costs, matrix, (lows, highs), largest, whole=True))
    if result.status == _INFEASIBLE:
        return np.zeros((0, n), np.int64)
    if result.status != 0:
        raise TooLargeError(f"No best labelling of {n:,} vertices was found in {_SECONDS} s.")
    return result.x[: n * count].reshape(1, n, count).argmax(axis=2)


def best_labelling(tables: LabelTables, graph: Graph) -> tuple[float, list[int] | None]:
    """The measure's value, and the labels that show it if there is a solution."""
    links, count = links_of(graph), len(tables.labels)
    paid = sum(links.values()) if tables.pays.any() else 0
    total = paid + sum(tables.cost.max(axis=1).tolist())
    if count**graph.n <= (_FEW if total <= _LARGEST_TOTAL else _MOST_TRIED):
        chosen = np.array([*itertools.product(range(count), repeat=graph.n)], np.int64)
        valid, cost = _judged(tables, links, chosen)
    elif total <= _LARGEST_TOTAL:
        chosen = _by_programming(tables, links)
        valid, cost = _judged(tables, links, chosen)
        if not valid.all():
            raise TooLargeError(f"The best labelling of {graph.n:,} vertices was lost to rounding.")
    else:
        raise TooLargeError(
            f"The costs on {graph.n:,} vertices add up to {total:,}. "
            f"The limit for a graph of that size is {_LARGEST_TOTAL:,}."
        )
    if not valid.any():
        return (math.inf if tables.goal == "least" else 0), None
    best = (max if tables.goal == "most" else min)(np.flatnonzero(valid), key=cost.__getitem__)
    return (1 if tables.goal == "any" else int(cost[best])), chosen[best].tolist()
