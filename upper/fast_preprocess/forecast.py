"""What to expect of the fast-preprocessing oracle: its size, and its guarantees."""

from __future__ import annotations

import itertools
from decimal import ROUND_CEILING, Context

from lbkit.congest.algorithm import Estimate, Size

from ..estimates import sssp_estimate, sssp_notes
from .levels import Level, expected_runs, levels, miss_bound, short_hops


def _levels(size: Size, n: int) -> tuple[Level, ...]:
    return levels(n, size.public["miss_probability"], size.public["paper_constants"])


def _values_per_query(size: Size, n: int) -> float:
    return sum(n * level.rate * level.graphs / level.h for level in _levels(size, n))


def estimate(size: Size) -> Estimate:
    n = size.n
    runs = expected_runs(n, _levels(size, n), size.directed)
    tables, batch = runs * n, 10 * size.k * n
    building = sssp_estimate(size, runs=runs, at_once=max(n, 1024), other_words=tables + batch)
    broadcasts = size.k * _values_per_query(size, n) * n
    return building._replace(messages=building.messages + broadcasts)


def _guarantee(size: Size) -> str:
    """`size` is the largest component's. Each smaller one sizes its own levels."""
    if size.public["paper_constants"]:
        bound = Context(2, ROUND_CEILING).create_decimal(miss_bound(size.n, _levels(size, size.n)))
        return (
            f"The paper's constants: a query in a component of {size.n:,} nodes is overestimated "
            f"with probability at most {float(bound):.2g}."
        )
    return (
        f"A query is overestimated with probability at most {size.public['miss_probability']}, "
        "and some one of k queries with at most k times that."
    )


def _beats_bellman_ford(size: Size, n: int) -> bool:
    return _values_per_query(size, n) + short_hops(n) < n


def notes(size: Size) -> list[str]:
    n, sentences = size.n, [_guarantee(size)]
    if not _beats_bellman_ford(size, n):
        # The smallest networks have no levels, which says nothing about where the curves cross.
        larger = (1 << e for e in itertools.count(max(4, n.bit_length())))
        crossing = next(later for later in larger if _beats_bellman_ford(size, later))
        sentences.append(
            f"A query broadcasts about {_values_per_query(size, n):,.0f} values, "
            "and plain Bellman-Ford "
            f"needs at most {n:,} rounds, so the oracle loses here. By these two formulas the "
            f"curves cross near n = {crossing:.0e}."
        )
    return sentences + sssp_notes(size)
