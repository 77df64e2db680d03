"""How a sweep's costs grow: fitted exponents, and when an oracle pays for itself."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import stats

from lbkit.display import Displayed

from .rows import Row

MEASURES = {
    "rounds": "rounds",
    "preprocess_rounds": "preprocessing",
    "query_rounds": "query rounds",
    "congestion": "congestion",
    "max_words_per_node": "words a node",
}
# The exponent is that of n at fixed k and D.
_CLAIMED: dict[tuple[str, str], tuple[str | None, float | None]] = {
    ("dso-naive", "query_rounds"): ("O(k·SSSP)", None),
    ("dso-fast-query", "preprocess_rounds"): ("Õ(n^1.5)", 1.5),
    ("dso-fast-query", "query_rounds"): ("O(k + D)", 0),
    ("dso-fast-query", "max_words_per_node"): ("Õ(n)", 1),
    ("dso-fast-preprocess", "preprocess_rounds"): ("Õ(n)", 1),
    ("dso-fast-preprocess", "query_rounds"): ("Õ(k√n + D)", 0.5),
    ("dso-fast-preprocess", "max_words_per_node"): ("Õ(n)", 1),
    ("exclude", "rounds"): ("Õ(n)", 1),
    ("exclude", "congestion"): ("Õ(k)", 0),
    ("apsisp", "rounds"): ("Õ(n)", 1),
    ("kssp-skeleton", "rounds"): ("Õ(√(nk) + D)", 0.5),
    ("kssp-approx", "rounds"): ("Õ(√(nk) + D)", 0.5),
}


class Fit(NamedTuple):
    """Least squares on logarithms: the measure is about `scale` times n to the `exponent`."""

    series: str
    measure: str
    exponent: float
    margin: float | None
    """Half of the exponent's 95% confidence interval. It takes three sizes to have one."""
    scale: float
    claimed: str | None
    claimed_exponent: float | None
    log_factor: float
    """What one factor of log n would add to the exponent, over these sizes."""
    points: tuple[tuple[int, int], ...]


class BreakEven(NamedTuple):
    algorithm: str
    graph: str
    n: int
    queries: int | None
    extrapolated: bool


@dataclass(frozen=True, repr=False)
class Sweep(Displayed):
    rows: tuple[Row, ...]
    fits: tuple[Fit, ...]
    break_even: tuple[BreakEven, ...]

    @property
    def wrong(self) -> int:
        return sum(row.status == "wrong" for row in self.rows)


def fit(
    series: str, measure: str, points: Sequence[tuple[int, int]], algorithm: str, column: str
) -> Fit:
    """Seeds are averaged first: runs of one size share its departure from a power law."""
    sizes = sorted({n for n, _ in points})
    x = np.log(sizes)
    y = [np.mean([math.log(value) for n, value in points if n == size]) for size in sizes]
    slope, intercept = np.polyfit(x, y, 1)
    margin = None
    if (freedom := len(sizes) - 2) > 0:
        variance = np.sum((y - slope * x - intercept) ** 2) / freedom / np.sum((x - x.mean()) ** 2)
        margin = float(stats.t.ppf(0.975, freedom) * math.sqrt(variance))
    log_factor = float(np.polyfit(x, np.log(x), 1)[0])
    return Fit(
        series,
        measure,
        float(slope),
        margin,
        math.exp(intercept),
        *_CLAIMED.get((algorithm, column), (None, None)),
        log_factor,
        tuple(points),
    )


def _fits(rows: Sequence[Row]) -> Iterator[Fit]:
    groups: defaultdict[str, list[Row]] = defaultdict(list)
    for row in rows:
        groups[
            f"{row.algorithm} on {row.graph}"
            + f", k = {row.k}" * bool(row.k)
            + f", {row.options}" * bool(row.options)
        ].append(row)
    for series, group in groups.items():
        columns = dict(MEASURES, lower_bound="lower bound", diameter="diameter D")
        if group[0].query_rounds is not None:
            del columns["rounds"]
        if not group[0].preprocess_rounds:
            del columns["max_words_per_node"]
        for column, measure in columns.items():
            points = [
                (row.n, getattr(row, column)) for row in group if row.n and getattr(row, column)
            ]
            if len({n for n, _ in points}) > 1:
                yield fit(series, measure, points, group[0].algorithm, column)


def _break_even(rows: Sequence[Row]) -> Iterator[BreakEven]:
    """Total rounds are taken as linear in k, at the largest n where both sides have two k."""
    totals: defaultdict[tuple[str, str, str, int], list[tuple[int, int]]] = defaultdict(list)
    for row in rows:
        if row.k and row.rounds and row.query_rounds is not None:
            totals[row.algorithm, row.graph, row.options, row.size].append((row.k, row.rounds))
    lines = {
        key: np.polyfit([k for k, _ in p], [rounds for _, rounds in p], 1)
        for key, p in totals.items()
        if len({k for k, _ in p}) > 1
    }
    largest = {}
    for (algorithm, graph, options, n), line in sorted(lines.items()):
        naive = lines.get(("dso-naive", graph, options, n))
        if algorithm != "dso-naive" and naive is not None:
            saving, head_start = naive[0] - line[0], line[1] - naive[1]
            queries = max(1, math.ceil(head_start / saving)) if saving > 0 else None
            beyond = (queries or 0) > max(totals[algorithm, graph, options, n])[0]
            largest[algorithm, graph, options] = BreakEven(algorithm, graph, n, queries, beyond)
    yield from largest.values()


def summarise(rows: Sequence[Row]) -> Sweep:
    ordered = sorted(
        rows,
        key=lambda row: (row.graph, row.algorithm, row.options, row.k or 0, row.size, row.seed),
    )
    good = [row for row in ordered if row.status == "ok"]
    return Sweep(tuple(ordered), tuple(_fits(good)), tuple(_break_even(good)))
