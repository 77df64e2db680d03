"""How a sweep's costs grow: fitted exponents, and when an oracle pays for itself."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy import stats

from ..congest.algorithm import ClaimedBound
from ..runtime.display import Displayed
from ..upper.catalog import ALGORITHMS
from .rows import Row

MEASURES = {
    "rounds": "rounds",
    "preprocess_rounds": "preprocessing",
    "query_rounds": "query rounds",
    "congestion": "congestion",
    "max_words_per_node": "words per node",
}
_BASELINE = next(name for name, entry in ALGORITHMS.items() if entry.baseline)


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
    """That of the claimed formula without its logarithms, at the runs' own n, k and D."""
    log_factor: float
    """What one factor of log n would add to the exponent, over these sizes."""
    points: tuple[tuple[int, int], ...]

    def fitted(self, n: float) -> float:
        return self.scale * n**self.exponent

    def as_claimed(self, n: float) -> float:
        """The measure, if it grew by the claimed exponent from its fit at the smallest size."""
        assert self.claimed_exponent is not None
        smallest = min(size for size, _ in self.points)
        return self.fitted(smallest) * (n / smallest) ** self.claimed_exponent


class BreakEven(NamedTuple):
    algorithm: str
    graph: str
    n: int
    queries: int | None
    extrapolated: bool


@dataclass(frozen=True, repr=False)
class Sweep(Displayed):
    """A sweep's `rows`, one per run, the `fits` of their growth, and oracles' `break_even`."""

    rows: tuple[Row, ...]
    fits: tuple[Fit, ...]
    break_even: tuple[BreakEven, ...]

    @property
    def wrong(self) -> int:
        return sum(row.status == "wrong" for row in self.rows)

    @property
    def failed(self) -> int:
        """The runs that gave no right answer, the wrong ones included."""
        return sum(row.status != "ok" for row in self.rows)


def power_law(points: Sequence[tuple[int, float]]) -> tuple[float, float | None, float]:
    """The exponent, its margin and the scale.

    Seeds are averaged first: runs of one size share its departure from a power law.
    """
    sizes = sorted({n for n, _ in points})
    x = np.log(sizes)
    y = [np.mean([math.log(value) for n, value in points if n == size]) for size in sizes]
    slope, intercept = np.polyfit(x, y, 1)
    margin = None
    if (freedom := len(sizes) - 2) > 0:
        variance = np.sum((y - slope * x - intercept) ** 2) / freedom / np.sum((x - x.mean()) ** 2)
        margin = float(stats.t.ppf(0.975, freedom) * math.sqrt(variance))
    return float(slope), margin, math.exp(intercept)


def _claimed_exponent(claimed: ClaimedBound, rows: Sequence[Row]) -> float | None:
    if claimed.needs_diameter and not all(row.diameter for row in rows):
        return None
    values = [
        (row.n or 0, claimed.formula(row.n or 0, row.k or 1, row.diameter or 0)) for row in rows
    ]
    return round(power_law(values)[0], 2) + 0.0  # the sum turns -0.0 into 0.0


def _fit(series: str, measure: str, rows: Sequence[Row], column: str) -> Fit:
    points = tuple((row.n or 0, getattr(row, column)) for row in rows)
    exponent, margin, scale = power_law(points)
    entry = ALGORITHMS.get(rows[0].algorithm)  # a user's algorithm has none, and claims nothing
    claimed = entry.claimed.get(column) if entry else None
    return Fit(
        series=series,
        measure=measure,
        exponent=exponent,
        margin=margin,
        scale=scale,
        claimed=claimed.words if claimed else None,
        claimed_exponent=_claimed_exponent(claimed, rows) if claimed else None,
        log_factor=power_law([(n, math.log(n)) for n, _ in points])[0],
        points=points,
    )


def _series(row: Row) -> str:
    parts = [f"{row.algorithm} on {row.graph}"]
    if row.k:
        parts.append(f"k = {row.k}")
    if row.options:
        parts.append(row.options)
    return ", ".join(parts)


def _fits(rows: Sequence[Row]) -> Iterator[Fit]:
    groups: defaultdict[str, list[Row]] = defaultdict(list)
    for row in rows:
        groups[_series(row)].append(row)
    for series, group in groups.items():
        columns = dict(MEASURES, lower_bound="lower bound", diameter="diameter D")
        if group[0].query_rounds is not None:
            del columns["rounds"]
        if not group[0].preprocess_rounds:
            del columns["max_words_per_node"]
        for column, measure in columns.items():
            measured = [row for row in group if getattr(row, column)]
            if len({row.n for row in measured}) > 1:
                yield _fit(series, measure, measured, column)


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
        baseline = lines.get((_BASELINE, graph, options, n))
        if algorithm != _BASELINE and baseline is not None:
            saving, head_start = baseline[0] - line[0], line[1] - baseline[1]
            queries = max(1, math.ceil(head_start / saving)) if saving > 0 else None
            beyond = (queries or 0) > max(totals[algorithm, graph, options, n])[0]
            largest[algorithm, graph, options] = BreakEven(
                algorithm, graph, n, queries=queries, extrapolated=beyond
            )
    yield from largest.values()


def summarise(rows: Sequence[Row]) -> Sweep:
    ordered = sorted(
        rows,
        key=lambda row: (row.graph, row.algorithm, row.options, row.k or 0, row.size, row.seed),
    )
    good = [row for row in ordered if row.status == "ok"]
    return Sweep(tuple(ordered), tuple(_fits(good)), tuple(_break_even(good)))
