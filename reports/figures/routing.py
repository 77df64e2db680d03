"""Finding free room for curves, beads and labels, among vertices that are placed already."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from .parts import HALF_HEIGHT, Box, Curve, Dot, Point, Table, along

_BENDS = (
    0,
    *(sign * far for far in (0.5, 0.8, 1.15, 1.4, 1.7, 2.2, 2.6, 3, 3.6) for sign in (1, -1)),
)
_DETOURS = [
    (sign * quarters / 4, 0.5 + tenths / 10)
    for quarters in range(1, 29)
    for tenths in sorted(range(-6, 7), key=abs)
    for sign in (1, -1)
]
"""Bends, each with how far along the line it is. One near an end leaves a row steeply."""
_MOST_DETOURS = 12
"""In a crowd, most lines have no clear way, and the search for one is long."""
_SAMPLES = np.linspace(0, 1, 64)


def _rim(end: Dot | Box, start: Point, toward: Point) -> Point:
    """Where the way from `start`, which is inside the end, leaves it."""
    dx, dy = toward[0] - start[0], toward[1] - start[1]
    if isinstance(end, Dot):
        scale = 1 / max(math.hypot(dx / end.half_width, dy / end.half_height), 1e-9)
    else:
        across = end.at[0] + math.copysign(end.half_width, dx) - start[0]
        scale = min(abs(across) / max(abs(dx), 1e-9), end.half_height / max(abs(dy), 1e-9))
    return start[0] + dx * scale, start[1] + dy * scale


def _aim(end: Dot | Box, far: Dot | Box) -> Point:
    """The centre, or for a box that lies flat, the near part of it."""
    slack = max(end.half_width - 0.8, 0) if isinstance(end, Box) else 0
    return min(max(far.at[0], end.at[0] - slack), end.at[0] + slack), end.at[1]


def contains(box: Box, point: Point) -> bool:
    return (
        abs(point[0] - box.at[0]) < box.half_width and abs(point[1] - box.at[1]) < box.half_height
    )


def straight(tail: Dot, head: Dot) -> Curve:
    start, end = _rim(tail, tail.at, head.at), _rim(head, head.at, tail.at)
    return start, ((start[0] + end[0]) / 2, (start[1] + end[1]) / 2), end


class Router:
    """Bends each line just enough to clear other vertices, and lines between the same two."""

    def __init__(self, dots: Mapping[int, Dot], boxes: Mapping[int, Box]) -> None:
        self._ends: dict[int, Dot | Box] = {**dots, **boxes}
        self._numbers = np.array(list(dots))
        self._centres = np.array([dot.at for dot in dots.values()])
        self._radii = np.array([(dot.half_width, HALF_HEIGHT) for dot in dots.values()]) + 0.05
        self._inside = {
            number: [v for v, dot in dots.items() if contains(box, dot.at)]
            for number, box in boxes.items()
        }
        self._used: defaultdict[tuple[int, ...], set[float]] = defaultdict(set)
        self._detours = 0

    def avoid(self, table: Table) -> None:
        self._numbers = np.append(self._numbers, np.iinfo(np.int64).min)
        self._centres = np.vstack([self._centres, table.at])
        self._radii = np.vstack([self._radii, (1.4 * table.half_width, 1.4 * table.half_height)])

    def curve(self, tail: int, head: int, wide: bool = False) -> Curve:
        pair = tuple(sorted((tail, head)))
        aims = {u: _aim(self._ends[u], self._ends[v]) for u, v in (pair, pair[::-1])}
        a, b = (np.array(aims[v]) for v in pair)
        normal = np.array([b[1] - a[1], a[0] - b[0]]) / max(np.hypot(*(b - a)), 1e-9)
        if normal[0] * a[0] < 0:  # away from x = 0, which is the cut or the first column
            normal = -normal
        at_ends = [v for end in pair for v in self._inside.get(end, [end])]
        t, others = _SAMPLES[:, None, None], ~np.isin(self._numbers, at_ends)
        radii = self._radii + (0.1 if wide else 0)

        def control(bend: float, lean: float) -> Any:
            return a + lean * (b - a) + bend * normal

        def crossed(bend: float, lean: float) -> int:
            points = (1 - t) ** 2 * a + 2 * t * (1 - t) * control(bend, lean) + t**2 * b
            inside = (((points - self._centres) / radii) ** 2).sum(axis=2) < 1
            return int(inside.any(axis=0)[others].sum()) + 100 * (bend in self._used[pair])

        tried: dict[tuple[float, float], int] = {}

        def finds_clear(ways: Iterable[tuple[float, float]]) -> bool:
            return any(tried.setdefault(way, crossed(*way)) == 0 for way in ways)

        if not finds_clear((bend, 0.5) for bend in _BENDS) and self._detours < _MOST_DETOURS:
            self._detours += 1
            finds_clear(_DETOURS)
        bend, lean = min(tried, key=tried.__getitem__)
        self._used[pair].add(bend)
        x, y = control(bend, lean).tolist()
        start, end = (_rim(self._ends[v], aims[v], (x, y)) for v in (tail, head))
        if not bend:
            x, y = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
        return start, (x, y), end


class FreeSpace:
    """What is drawn so far, as points, so that a bead or a label can keep away from it."""

    def __init__(self, curves: Sequence[Curve], solids: Iterable[Dot | Table]) -> None:
        t = np.linspace(0, 1, 80)[:, None]
        start, control, end = np.array(curves).reshape(-1, 3, 1, 2).transpose(1, 0, 2, 3)
        self._curves = list(curves)
        self._points = (1 - t) ** 2 * start + 2 * t * (1 - t) * control + t**2 * end
        self._solids = [(*solid.at, solid.half_width, solid.half_height) for solid in solids]

    def take(self, point: Point, half_width: float, half_height: float) -> None:
        self._solids.append((*point, half_width, half_height))

    def around(self, point: Point, on: Curve, half_width: float = 0) -> float:
        """How free a point of a curve is. Enough is as good as more."""
        others = self._points[[curve != on for curve in self._curves]]
        to_line = np.hypot(*(others - point).reshape(-1, 2).T).min(initial=1)
        solids = np.array(self._solids)
        to_solid = (
            (abs(solids[:, :2] - point) - solids[:, 2:] - (half_width, 0.1)).max(axis=1).min()
        )
        return round(float(min(to_line, 0.25) + 3 * min(to_solid, 0.08)), 4)

    def for_beads(self, curve: Curve, count: int) -> list[Point]:
        """A bead on another line would look like a vertex of it."""
        points = []
        for place in range(count):
            shifts = (0, -0.1, 0.1, -0.2, 0.2, -0.3, 0.3, -0.4, 0.4)
            spots = [along(curve, (place + 1 + shift) / (count + 1)) for shift in shifts]
            points.append(max(spots, key=lambda spot: self.around(spot, curve)))
            self.take(points[-1], 0.08, 0.08)
        return points

    def for_label(self, curves: Sequence[Curve], text: str) -> Point:
        """The freest point on any of these curves."""
        half_width = 0.05 * len(text)
        spots = [
            (along(c, t), c) for t in (0.5, 0.38, 0.62, 0.27, 0.73, 0.18, 0.82) for c in curves[:8]
        ]
        point, _ = max(spots, key=lambda spot: self.around(spot[0], spot[1], half_width))
        self.take(point, half_width, 0.1)
        return point
