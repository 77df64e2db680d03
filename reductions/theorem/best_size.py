"""Choosing the whole-number parameters that give the best bound with at most n vertices.

The search is not trusted: whatever size it returns is counted afresh. It fixes one parameter at a
time, trying every value where there are few, and otherwise closing in on the best of a grid.
"""

from __future__ import annotations

import contextlib
import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import NamedTuple

from lbkit.congest.network import default_bandwidth
from lbkit.errors import InputError, unknown_name
from lbkit.family.declaration import Declaration
from lbkit.family.evaluate import as_function
from lbkit.family.parameters import LONGEST_GAP, admits, balanced, largest
from lbkit.family.ranges import plainly_holds
from lbkit.family.weights import heaviest
from lbkit.finite.sizes import Values
from lbkit.kernel.terms import Expr, indices, reads_input, variables

from .counting import Counts, OverCut, over_cut
from .hardness import hardness_of

_SIZES_TRIED = 5_000
_NEARBY = 64
_GRID = 9


class _Found(NamedTuple):
    """Rounds first. Then they count before rounding, which guides the search across a plateau."""

    score: tuple[int, float, float]
    values: Values


def _best(found: Iterable[_Found | None]) -> _Found | None:
    return max(filter(None, found), key=lambda each: each.score, default=None)


def _grid(low: int, high: int) -> set[int]:
    ratio = high / low
    return {low, high, *(min(round(low * ratio ** (i / _GRID)), high) for i in range(1, _GRID))}


class _Search:
    def __init__(
        self, family: Declaration, n: int, given: Mapping[str, int], bandwidth: int | None
    ) -> None:
        cut = family.cut
        assert cut is not None
        self.family, self.n, self.bandwidth = family, n, bandwidth
        self.vertices, self.bits = as_function(family.vertex_count), as_function(family.bit_count)
        hardness = hardness_of(family)
        assert hardness.bits is not None
        self.needed = as_function(hardness.bits - hardness.answer_bits)
        self.width = as_function(cut.width)
        self.horizon = None if cut.horizon is None else as_function(cut.horizon)
        weights = {str(rule.weight): rule.weight for rule in family.rules}
        self.weights_vary = any(indices(each) or reads_input(each) for each in weights.values())
        self.weights = [] if self.weights_vary else [*map(as_function, weights.values())]

        of_cut = variables(cut.width, *([] if cut.horizon is None else [cut.horizon]))
        self.helpful = {*variables(family.bit_count), *of_cut}
        self.monotone = self.helpful - set(of_cut)
        free = [name for name in family.defaults if name not in given]
        # What cannot help comes last, where it takes the least value that is allowed. Before that
        # comes what only adds bits, which fills the room that is left.
        self.order = sorted(free, key=lambda p: (p not in self.helpful, p in self.monotone))
        self.helpers = [name for name in self.order if name in self.helpful]
        gridded = max(len(self.helpers) - bool(self.monotone & set(free)), 1)
        self.few = int(_SIZES_TRIED ** (1 / gridded))
        self.due: dict[str, list[Expr]] = {name: [] for name in self.order}
        """The requirements that can be tested once this parameter has its value."""
        for holds, _ in family.requirements:
            named = [name for name in self.order if name in variables(holds)]
            if named and not plainly_holds(holds):
                self.due[named[-1]].append(holds)
        self.tests = {name: [*map(as_function, due)] for name, due in self.due.items()}
        self.comparisons = {
            name: [as_function(p.args[0] <= p.args[1]) for p in _comparisons(due)]
            for name, due in self.due.items()
        }

    def _bandwidth(self, values: Values) -> int:
        if self.bandwidth:
            return self.bandwidth
        values = values | {"n": self.vertices(values)}
        if self.weights_vary:
            return default_bandwidth(values["n"], heaviest(self.family, values, splits=0))
        return default_bandwidth(values["n"], max([1, *(each(values) for each in self.weights)]))

    def _scored(self, values: Values) -> _Found | None:
        size = Counts(
            values=values,
            vertices=self.vertices(values),
            bits=self.bits(values),
            bandwidth=self._bandwidth(values),
            needed=self.needed(values),
        )
        if size.vertices > self.n or not size.bits:
            return None
        known = values | {"n": size.vertices}
        count = OverCut(size, self.width(known), self.horizon(known) if self.horizon else None)
        by_bits = size.bits / ((size.bandwidth + 1) * max(2 * count.width, 1))
        if count.width == 0 and size.slots_needed:
            by_bits = math.inf
        smooth = by_bits if count.horizon is None else min(by_bits, count.horizon + 1)
        return _Found((count.rounds, smooth, by_bits), values)

    def _top(self, values: Values, name: str, also: Callable[[Values], bool] = bool) -> int:
        """The largest value that leaves room, with the later parameters at their least."""

        def fits(value: int) -> bool:
            trial = values | {name: value}
            try:
                return value <= self.n**2 and self.vertices(trial) <= self.n and also(trial)
            except InputError:
                return value < _NEARBY  # a formula may be undefined below its requirement

        return largest(fits)

    def _boundaries(self, values: Values, name: str, top: int) -> Iterator[int]:
        """The values on either side of the point at which a requirement's comparison turns."""
        for compare in self.comparisons[name]:
            with contextlib.suppress(InputError):
                first = compare(values | {name: 1})

                def same(value: int, compare: Callable = compare, first: int = first) -> bool:
                    return value <= top and compare(values | {name: value}) == first

                turn = largest(same)
                yield from (value for value in range(turn - 1, turn + 3) if 1 <= value <= top)

    def _allowed(self, values: Values, name: str) -> bool:
        try:
            return all(test(values) for test in self.tests[name])
        except InputError:
            return False

    def _nearest(self, values: Values, name: str, wanted: int) -> int | None:
        """The largest allowed value that is not far below this one."""
        reach = LONGEST_GAP if name in self.family.primes else _NEARBY
        nearby = range(wanted, max(wanted - reach, 0), -1)
        return next((v for v in nearby if self._allowed(values | {name: v}, name)), None)

    def best(self, values: Values, level: int = 0) -> _Found | None:
        if level == len(self.order):
            try:
                return self._scored(values)
            except InputError:
                return None
        name = self.order[level]
        tried: dict[int, _Found | None] = {}

        def visit(wanted: Iterable[int]) -> _Found | None:
            for value in sorted({self._nearest(values, name, each) or 0 for each in wanted} - {0}):
                if value not in tried:
                    tried[value] = self.best(values | {name: value}, level + 1)
            return _best(tried.values())

        if name not in self.helpful:
            return self._least(values, level)
        top = self._top(values, name)
        boundaries = list(self._boundaries(values, name, top))
        if name == self.helpers[-1] and name in self.monotone and self._fills(level):
            return visit([top, *boundaries, self._below_a_longer_word(values, name, top)])
        if top <= self.few:
            return visit(range(1, top + 1))
        found = visit([*range(1, _GRID), *_grid(1, top), *boundaries])
        while found:
            at, count = found.values[name], len(tried)
            low = max((value for value in tried if value < at), default=at)
            high = min((value for value in tried if value > at), default=at)
            if high - low <= 3 * _GRID:
                return visit(range(max(low - _GRID, 1), min(high + _GRID, top) + 1))
            found = visit(_grid(low, high))
            if len(tried) == count or (level + 2 < len(self.helpers) and high < 1.01 * low):
                break
        return found

    def _fills(self, level: int) -> bool:
        """Whether no requirement ties a later parameter to this one, which could take its room."""
        later = (holds for other in self.order[level + 1 :] for holds in self.due[other])
        return not any(self.order[level] in variables(holds) for holds in later)

    def least_start(self, given: Mapping[str, int]) -> Values:
        """Each parameter at the least value that the requirements on it alone allow."""
        start = dict(given)
        for name in self.order:
            tests = [as_function(e) for e in self.due[name] if set(variables(e)) <= {name, *given}]
            tries = [*range(1, _NEARBY), self.family.defaults[name]]
            allowed = (v for v in tries if all(test({**given, name: v}) for test in tests))
            start[name] = next(allowed, 1)
        return {name: start[name] for name in self.family.defaults}

    def _below_a_longer_word(self, values: Values, name: str, top: int) -> int:
        """A slightly smaller graph may have a smaller B, and so a better bound."""
        if self.bandwidth:
            return top
        try:
            at_top = self._bandwidth(values | {name: top})
        except InputError:
            return top
        return self._top(values, name, lambda trial: self._bandwidth(trial) < at_top)

    def _least(self, values: Values, level: int) -> _Found | None:
        name = self.order[level]
        candidates = [*range(1, _NEARBY), self.family.defaults[name]]
        if not self._allowed(values, name):
            candidates = sorted({*candidates, *self._boundaries(values, name, self.n**2)})
        least = next((v for v in candidates if self._allowed(values | {name: v}, name)), None)
        return None if least is None else self.best(values | {name: least}, level + 1)


def _comparisons(requirements: Iterable[Expr]) -> list[Expr]:
    parts = (part for holds in requirements for part in holds.walk())
    return [part for part in parts if part.op in ("<", "<=", "==") and not plainly_holds(part)]


def best_size(
    family: Declaration, n: int, given: Mapping[str, int], bandwidth: int | None
) -> Counts:
    """Never worse than the size that the family's own `balance()` chooses."""
    for name in given:
        if name not in family.defaults:
            raise unknown_name(f"parameter of {family.name}", name, family.defaults)
    sizes = []
    can_search = family.cut is not None and hardness_of(family).bits is not None
    if can_search and all(isinstance(v, int) and v >= 1 for v in given.values()):
        search = _Search(family, n, given, bandwidth)
        found = search.best(search.least_start(given))
        if found and admits(family, found.values):
            sizes.append(Counts.of(family, found.values, bandwidth))
    try:
        sizes.append(Counts.of(family, balanced(family, n, given), bandwidth))
    except InputError:
        if not sizes:
            raise
    cut = family.cut
    return max(sizes, key=lambda size: over_cut(cut, size).rounds) if cut else sizes[0]
