"""How much to sample at each level, and how often that misses a replacement path."""

from __future__ import annotations

import math
from functools import cache
from typing import NamedTuple


class Level(NamedTuple):
    """Serves paths of h/2 to h hops. Each of its graphs drops each edge with probability 1/h."""

    h: int
    rate: float
    """The probability that a vertex is sampled."""
    graphs: int

    def miss(self, hops: int) -> float:
        no_vertex = (1 - self.rate) ** (hops + 1)
        no_graph = (1 - (1 - 1 / self.h) ** hops / self.h) ** self.graphs
        return no_vertex + no_graph - no_vertex * no_graph


@cache
def levels(n: int, miss: float, paper_constants: bool) -> tuple[Level, ...]:
    """Half of the miss probability goes to the vertices, and half to the graphs.

    The paper leaves the vertex rate's constant open; its constants here take c = 5, which
    matches the n^-5 of Lemma 10.
    """
    result = []
    shortest = math.isqrt(n)
    while shortest < n - 1:
        h = 2 * shortest
        if paper_constants:
            rate, graphs = min(1.0, 5 * math.log2(n) / shortest), 20 * h * math.log2(n)
        else:
            rate = 1 - (miss / 2) ** (1 / (shortest + 2))
            graphs = math.log(miss / 2) / math.log(1 - (1 - 1 / h) ** min(h, n - 1) / h)
        result.append(Level(h, rate, math.ceil(graphs)))
        shortest = h
    return tuple(result)


def miss_probability(n: int, sampled: tuple[Level, ...], hops: int) -> float:
    """The chance of overestimating a query whose only replacement path has this many hops."""
    return 0.0 if hops <= math.isqrt(n) else math.prod(level.miss(hops) for level in sampled)


def expected_runs(n: int, sampled: tuple[Level, ...], directed: bool) -> float:
    return (1 + directed) * sum(n * level.rate * level.graphs for level in sampled)
