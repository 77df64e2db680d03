"""Placing stacks of vertices on either side of the cut, so that few lines cross or hit a vertex.

From a few seeded starts, each stack in turn moves to its best place on a grid.
"""

from __future__ import annotations

import itertools
import random
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Port = tuple[int, float]
"""A stack, and a distance below its centre."""

_STEP = 0.475
_OVERLAP, _HIT, _CROSSING, _SHORT, _LENGTH, _SLANT, _SPREAD = 1000, 9, 1.2, 8, 0.3, 0.3, 0.06
_ORDER = 0.05
"""A slight pull, so that what is declared first is on top."""
_LOPSIDED = 1.3
"""How much more a layout counts if its halves do not mirror each other."""
_MOST_PAIRS = 15_000
"""Of a link and an obstacle. Past this, only lengths and overlaps count."""
_MOVES = 400


class Stack(NamedTuple):
    side: int
    half_width: float
    half_height: float
    obstacles: tuple[float, ...]
    """How far below the centre each of its vertices is."""
    has_input: bool


class Link(NamedTuple):
    tail: Port
    head: Port
    shortest: float = 0
    wide: bool = False
    has_table: bool = False


def _twins(stacks: Sequence[Stack], links: Sequence[Link]) -> dict[int, int]:
    """Bob's stacks that mirror Alice's: those with inputs, and then their neighbours."""
    near: list[set[int]] = [set() for _ in stacks]
    for link in links:
        near[link.tail[0]].add(link.head[0])
        near[link.head[0]].add(link.tail[0])
    with_input = {s for s, stack in enumerate(stacks) if stack.has_input}
    twins: dict[int, int] = {}
    queue = [(with_input, with_input)]
    for left, right in queue:
        for a in sorted(s for s in left if stacks[s].side < 0 and s not in twins):
            free = (b for b in sorted(right - {*twins.values()}) if stacks[b].side > 0)
            b = next((b for b in free if stacks[b].obstacles == stacks[a].obstacles), None)
            if b is not None:
                twins[a] = b
                queue.append((near[a], near[b]))
    return twins


def _turn(a: Any, b: Any) -> Floats:
    return a.real * b.imag - a.imag * b.real


class _Cost:
    """Points are complex numbers. A layout is a row of the stacks' centres."""

    def __init__(self, stacks: Sequence[Stack], links: Sequence[Link]) -> None:
        self.widths = np.array([stack.half_width for stack in stacks])
        self.heights = np.array([stack.half_height for stack in stacks])
        spots = [(s, below) for s, stack in enumerate(stacks) for below in stack.obstacles]
        self.spots = np.array([s for s, _ in spots]), np.array([1j * below for _, below in spots])
        ports = np.array([(*link.tail, *link.head) for link in links]).reshape(-1, 4).T
        self.tails, self.heads = ((ports[k].astype(int), 1j * ports[k + 1]) for k in (0, 2))
        self.shortest = np.array([link.shortest for link in links])
        self.wide = np.array([link.wide for link in links], bool)
        self.tabled = np.flatnonzero([link.has_table for link in links])
        self.weights = np.where(self.wide, 1.6, 1)
        sides = np.array([stack.side for stack in stacks])
        self.ranks = np.zeros(len(stacks))
        for on_side in (sides < 0, sides > 0):
            self.ranks[on_side] = _ORDER * np.linspace(-1, 1, on_side.sum())
        self.in_full = len(links) * (len(links) + len(spots)) <= _MOST_PAIRS

    def _hits(self, start: Any, end: Any, spots: Any) -> Floats:
        """By layout, link and obstacle: how squarely the link runs into it."""
        span, to = (end - start)[:, :, None], spots[:, None, :] - start[:, :, None]
        t = (to.real * span.real + to.imag * span.imag) / (span.real**2 + span.imag**2 + 1e-9)
        away = abs(to - t * span)
        return np.maximum(1 - away / 0.62, 0) * ((t > 0.001) & (t < 0.999))

    def _tangle(self, layouts: Any, start: Any, end: Any, moved: Any, pulled: Any) -> Floats:
        holder = self.spots[0]
        spots = layouts[:, holder] + self.spots[1]
        # A wide line ends at the box, and so misses the vertices inside.
        at_end = (holder == self.tails[0][:, None]) | (holder == self.heads[0][:, None])
        counts = self.weights[:, None] * ~(at_end & self.wide[:, None])
        counts[self.tabled] *= 3
        shifted = moved[holder]
        hits = (self._hits(start[:, pulled], end[:, pulled], spots) * counts[pulled]).sum(
            axis=(1, 2)
        )
        others = self._hits(start[:, ~pulled], end[:, ~pulled], spots[:, shifted])
        hits += (others * counts[~pulled][:, shifted]).sum(axis=(1, 2))
        if len(self.tabled):
            on_tables = self._hits(start, end, (start + end)[:, self.tabled] / 2)
            on_tables[:, self.tabled, np.arange(len(self.tabled))] = 0
            hits += on_tables.sum(axis=(1, 2))
        a, b, c, d = start[:, pulled, None], end[:, pulled, None], start[:, None], end[:, None]
        crosses = (_turn(b - a, c - a) * _turn(b - a, d - a) < -1e-6) & (
            _turn(d - c, a - c) * _turn(d - c, b - c) < -1e-6
        )
        shares = self.weights[pulled, None] * self.weights * np.where(pulled, 0.5, 1)
        return _HIT * hits + _CROSSING * (crosses * shares).sum(axis=(1, 2))

    def __call__(self, layouts: Any, moving: Sequence[int]) -> Floats:
        """The part of each layout's cost that depends on where the moving stacks are."""
        moved = np.zeros(layouts.shape[1], bool)
        moved[list(moving)] = True
        apart = layouts[:, moved, None] - layouts[:, None]
        overlaps = (abs(apart.real) < self.widths[moved, None] + self.widths + 0.2) & (
            abs(apart.imag) < self.heights[moved, None] + self.heights + 0.3
        )
        cost = _OVERLAP * (overlaps.sum(axis=(1, 2)) - moved.sum())
        cost = cost + _SPREAD * (layouts[:, moved].imag ** 2 / 2 + abs(layouts[:, moved].real)).sum(
            1
        )
        cost -= (layouts[:, moved].imag * self.ranks[moved]).sum(axis=1)

        start, end = (layouts[:, stack] + below for stack, below in (self.tails, self.heads))
        pulled = moved[self.tails[0]] | moved[self.heads[0]]
        span = (end - start)[:, pulled]
        across, down = abs(span.real), abs(span.imag)
        boxes = (self.heights[self.tails[0]] + self.heights[self.heads[0]]) * self.wide
        clear = np.maximum(abs(span) - boxes[pulled] * (across < 0.1), across)
        each = _LENGTH * clear + _SLANT * np.minimum(across, down)
        each += _SHORT * np.maximum(self.shortest[pulled] - clear, 0)
        cost += (each * self.weights[pulled]).sum(axis=1)
        if self.in_full:
            cost += self._tangle(layouts, start, end, moved, pulled)
        # Rounded, so that ties fall the same way on every machine.
        return cost.round(5)


class _Search:
    def __init__(self, stacks: Sequence[Stack], links: Sequence[Link]) -> None:
        self.stacks, self.cost = stacks, _Cost(stacks, links)
        self.pitch = 1.5 + 2 * max(stack.half_width for stack in stacks)
        most = max(sum(stack.side == side for stack in stacks) for side in (-1, 1))
        self.columns = (np.arange(min(most, 3 + most // 6)) + 0.5) * self.pitch
        self.random = random.Random(0)

    def _move(self, layout: Any, stack: int, twin: int | None) -> Any:
        """The rows reach past all other stacks, so some place is always free."""
        moving = [stack] if twin is None else [stack, twin]
        reach = self.cost.heights + self.cost.heights[moving].max() + 1.3
        top, bottom = (layout.imag - reach).min(), (layout.imag + reach).max()
        rows = np.arange(round(top / _STEP), round(bottom / _STEP) + 1) * _STEP
        places = (self.stacks[stack].side * self.columns[:, None] + 1j * rows).ravel()
        layouts = np.tile(layout, (len(places), 1))
        layouts[:, stack] = places
        if twin is not None:
            layouts[:, twin] = -places.conj()
        return layouts[np.argmin(self.cost(layouts, moving))]

    def _rearranged(self, layout: Any) -> Any:
        """The best of the layout, and it centred, upside down, or with its columns reordered."""
        column = np.rint(abs(layout.real) / self.pitch - 0.5).astype(int)
        count = len(self.columns)
        orders = [np.arange(count), np.maximum(column.max() - np.arange(count), 0)]
        for first, second in itertools.combinations(range(count), 2):
            orders.append(np.arange(count))
            orders[-1][[first, second]] = second, first
        xs = np.sign(layout.real) * self.columns[np.array(orders)[:, column]]
        centred = layout.imag - _STEP * round(layout.imag.mean() / _STEP)
        layouts = np.concatenate([xs + 1j * ys for ys in (layout.imag, centred, -centred)])
        return layouts[np.argmin(self.cost(layouts, range(len(layout))))]

    def _settle(self, layout: Any, free: list[int], twins: dict[int, int]) -> Any:
        for _ in range(3):
            before = layout
            for stack in sorted(free, key=lambda _: self.random.random()):
                layout = self._move(layout, stack, twins.get(stack))
            layout = self._rearranged(layout)
            if np.array_equal(before, layout):
                break
        return layout

    def best(self, twins: dict[int, int], moves: int) -> tuple[float, Any]:
        """Each later start is the best layout so far, with about half of its stacks scattered."""
        everyone, draw = range(len(self.stacks)), self.random.random
        free = [s for s in everyone if s not in twins.values()]
        least, best = np.inf, np.zeros(len(self.stacks), complex)
        for start in range(max(1, min(moves // (3 * len(free)), 2 * len(free)))):
            layout = best.copy()
            for s in free:
                if start % 4 == 0 or draw() < 0.5:
                    x = self.stacks[s].side * self.columns[int(draw() ** 2 * len(self.columns))]
                    layout[s] = complex(x, _STEP * round(16 * draw() - 8))
                    if s in twins:
                        layout[twins[s]] = -layout[s].conjugate()
            layout = self._settle(layout, free, twins)
            if (cost := float(self.cost(layout[None], everyone)[0])) < least:
                least, best = cost, layout
        return least, best


def arrange(stacks: Sequence[Stack], links: Sequence[Link]) -> list[tuple[float, float]]:
    """The centre of each stack. The cut is at x = 0."""
    links = [link for link in links if link.tail[0] != link.head[0]]
    search, twins = _Search(stacks, links), _twins(stacks, links)
    cost, layout = search.best(twins, _MOVES)
    if twins and 2 * len(twins) < len(stacks):
        lopsided, other = search.best({}, _MOVES // 2)
        layout = other if lopsided * _LOPSIDED < cost else layout
    return [(point.real, point.imag) for point in layout.tolist()]
