"""Proving a statement for all parameters and inputs: which obligations its hints must meet."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple, TypeVar

from ..family.algebra import is_false, tidy
from ..family.claims import Bounds, Statement
from ..family.declaration import Declaration
from ..family.expr import TRUE, Expr, all_of, any_of, indices, ite, number
from ..family.hints import (
    Embedding,
    Hint,
    Path,
    Potential,
    Roots,
    Segment,
    ShortRoutes,
    TwoPaths,
    Unrolled,
)
from ..family.kinds import LABELLED, MeasureKind
from ..family.parts import Vertex
from . import bounded, centres, connectivity, copies, core, cycles
from .attempts import Attempt, discharge, hypotheses
from .core import Obligation
from .queries import a_failure, existence, free_for_hints, joins_a_pair, queries, query_joined
from .smtlib import implies

H = TypeVar("H", bound=Hint)
Obligations = Iterator[Obligation]


class _Unprovable(Exception):
    """The hints do not even have the shape of a proof."""


class _Goal(NamedTuple):
    """A statement with its hints. The methods below each prove one half of it."""

    family: Declaration
    statement: Statement
    hints: Sequence[Hint]

    def first(self, wanted: type[H], needs: str) -> H:
        hint = next((hint for hint in self.hints if isinstance(hint, wanted)), None)
        if hint is None:
            raise _Unprovable(needs)
        return hint

    def _one_path(self, hint: Path, most: Expr) -> list[Obligation]:
        failed = query_joined(self.statement, hint)[0].failed
        walk = core.light_walk(self.family, hint, most, failed, leaps=True)
        return [*walk, joins_a_pair(self.statement, hint)]

    def by_a_path(self, most: Expr) -> Obligations:
        """Several paths have no variable of their own in common, so one must meet all of its."""
        self.first(Path, "the upper bound needs a path() hint")
        each = [self._one_path(hint, most) for hint in self.hints if isinstance(hint, Path)]
        if len(each) == 1:
            yield from each[0]
        else:
            whole = (all_of(*(implies(part.given, part.goal) for part in own)) for own in each)
            yield Obligation("one of the paths is there, and light", TRUE, any_of(*whole))

    def by_two_paths(self, most: Expr) -> Obligations:
        hint = self.first(TwoPaths, "the upper bound needs a two_paths() hint")
        yield joins_a_pair(self.statement, hint.first, hint.second)
        yield from core.light_walk(self.family, hint.first, most)
        yield from core.light_walk(self.family, hint.second, most)
        yield from core.distinct_paths(hint.first, hint.second)

    def by_short_routes(self, most: Expr) -> Obligations:
        hint = self.first(ShortRoutes, "the upper bound needs a short_routes() hint")
        yield from bounded.all_pairs_near(self.family, hint, most)

    def by_a_cycle(self, most: Expr) -> Obligations:
        hint = self.first(Path, "the upper bound needs a path() hint")
        yield from core.light_walk(self.family, hint, most)
        yield core.simple(hint.items[1:])
        first, last = core.ends_of(hint)
        size = number(0)
        for item in hint.items[1:]:
            if isinstance(item, Segment):
                size += ite(item.first <= item.last, item.last - item.first + 1, 0)
            else:
                size += 1
        long_enough = size >= (2 if self.family.directed else 3)
        yield Obligation("the path closes into a cycle", TRUE, first.equals(last) & long_enough)

    def pairs_apart(self, least: Expr | None) -> Obligations:
        family, statement = self.family, self.statement
        lower = next((h for h in self.hints if isinstance(h, Potential | Unrolled)), None)
        if isinstance(lower, Unrolled) and least is not None:
            for valid, pair, _ in queries(statement):
                yield from _given(valid, bounded.no_light_walk(family, lower.hops, pair, least))
            return
        hint = self.first(Potential, "the lower bound needs a potential() or closed_set() hint")
        for valid, pair, failed in queries(statement, free_for_hints(family, statement)):
            yield from core.far_apart(family, hint, pair, least, failed, valid)

    def second_paths_long(self, least: Expr | None) -> Obligations:
        """A bound on the distance is one on the second path too."""
        hint = next((h for h in self.hints if isinstance(h, Potential | Unrolled)), None)
        if not isinstance(hint, Potential) or hint.along is None:
            yield from self.pairs_apart(least)
            return
        keep = free_for_hints(self.family, self.statement)
        for valid, pair, _ in queries(self.statement, keep):
            yield from _given(valid, core.no_second_path(self.family, hint, pair, least))

    def some_pair_apart(self, least: Expr | None) -> Obligations:
        hint = self.first(Potential, "the lower bound needs a potential() or closed_set() hint")
        if hint.between is None:
            raise _Unprovable("a lower bound on the diameter needs the far pair, as between=(u, v)")
        one, other = hint.between
        yield Obligation("the far pair exists", TRUE, one.exists() & other.exists())
        yield from core.far_apart(self.family, hint, hint.between, least, None, TRUE)

    def cycles_long(self, least: Expr | None) -> Obligations:
        rounds = [hint for hint in self.hints if isinstance(hint, Potential) and hint.between]
        if rounds:
            yield from cycles.no_light_cycle(self.family, rounds, least)
            return
        hint = self.first(Unrolled, "the lower bound needs an unrolled() hint")
        if least is None:
            raise _Unprovable("unrolled() cannot show that there is no cycle at all")
        yield from bounded.no_light_walk(self.family, hint.hops, None, least)

    def _paired(self, sets: bool = False) -> list[Potential]:
        own = (hint for hint in self.hints if isinstance(hint, Potential) and hint.between)
        return [hint for hint in own if hint.is_set or not sets]

    def _own_vertex(self) -> Vertex:
        if set(self.statement.measure.over) - set(indices(*self.statement.rows)):
            raise _Unprovable("the eccentricity is a minimum over some index")
        return self.statement.measure.pairs[0][0]

    def all_near_its_vertex(self, most: Expr) -> Obligations:
        hint = self.first(ShortRoutes, "the upper bound needs a short_routes() hint")
        yield from centres.all_near(self.family, hint, self._own_vertex(), most)

    def one_far_from_its_vertex(self, least: Expr | None) -> Obligations:
        hint = next(iter(self._paired()), None)
        if hint is None or hint.between is None:
            raise _Unprovable("the lower bound needs a potential() with between=(u, far)")
        vertex = self._own_vertex()
        yield Obligation(f"the heights start at {vertex}", TRUE, hint.between[0].equals(vertex))
        yield from centres.one_far(self.family, hint, least, TRUE)

    def all_near_a_centre(self, most: Expr) -> Obligations:
        hint = self.first(ShortRoutes, "the upper bound needs a short_routes() hint")
        if hint.centre is None:
            raise _Unprovable("an upper bound on the radius needs short_routes(centre=...)")
        yield from centres.all_near(self.family, hint, hint.centre, most)

    def no_centre(self, least: Expr | None) -> Obligations:
        yield from centres.no_centre(self.family, self._paired(), least)

    def no_copy(self, most: Expr) -> Obligations:
        yield Obligation("the bound is not negative", TRUE, most >= 0)
        if not is_false(tidy(most < 1)):
            yield from _given(most < 1, copies.no_copy(self.family, self.statement.measure))

    def some_copy(self, least: Expr | None) -> Obligations:
        if least is None:
            raise _Unprovable("the measure is 0 or 1")
        yield Obligation("the bound is at most 1", TRUE, least <= 1)
        hints = [hint for hint in self.hints if isinstance(hint, Embedding)]
        yield copies.some_copy(self.family, self.statement.measure, hints)._replace(given=least > 0)

    def _roots(self) -> tuple[Vertex, ...]:
        return self.first(Roots, "the upper bound needs a rooted_at() hint").vertices

    def few_components(self, most: Expr) -> Obligations:
        return connectivity.few_components(self.family, self.statement, self._roots(), most)

    def many_components(self, least: Expr | None) -> Obligations:
        return connectivity.many_components(self.family, self.statement, self._paired(True), least)

    def light_tree(self, most: Expr) -> Obligations:
        return connectivity.light_tree(self.family, self.statement, self._roots(), most)

    def heavy_tree(self, least: Expr | None) -> Obligations:
        return connectivity.heavy_tree(self.family, self.statement, self._paired(True), least)


class Argument(NamedTuple):
    """How each half of a claim is proved. A lower bound of None is infinity."""

    upper: Callable[[_Goal, Expr], Obligations]
    lower: Callable[[_Goal, Expr | None], Obligations]


ARGUMENTS: dict[MeasureKind, Argument | None] = {
    MeasureKind.DISTANCE: Argument(_Goal.by_a_path, _Goal.pairs_apart),
    MeasureKind.REPLACEMENT: Argument(_Goal.by_a_path, _Goal.pairs_apart),
    MeasureKind.SECOND: Argument(_Goal.by_two_paths, _Goal.second_paths_long),
    MeasureKind.DIAMETER: Argument(_Goal.by_short_routes, _Goal.some_pair_apart),
    MeasureKind.MIN_CYCLE: Argument(_Goal.by_a_cycle, _Goal.cycles_long),
    MeasureKind.ECCENTRICITY: Argument(_Goal.all_near_its_vertex, _Goal.one_far_from_its_vertex),
    MeasureKind.RADIUS: Argument(_Goal.all_near_a_centre, _Goal.no_centre),
    MeasureKind.CONTAINS: Argument(_Goal.no_copy, _Goal.some_copy),
    MeasureKind.COMPONENTS: Argument(_Goal.few_components, _Goal.many_components),
    MeasureKind.SPANNING_TREE: Argument(_Goal.light_tree, _Goal.heavy_tree),
    **dict.fromkeys((*LABELLED, MeasureKind.FUNCTION)),
}


def _given(condition: Expr, obligations: Obligations) -> Obligations:
    return (each._replace(given=all_of(condition, each.given)) for each in obligations)


def _obligations(family: Declaration, statement: Statement) -> Obligations:
    bounds, measure = statement.bounds, statement.measure
    argument = ARGUMENTS[measure.kind]
    if argument is None:
        raise _Unprovable("lbkit has no argument about this measure for all sizes")
    if set(measure.each_failure) & set(indices(*family.bits or ())):
        raise _Unprovable("the failed edge shares an index with the inputs, outside the row")
    yield core.no_negative_weight(family)
    yield from existence(family, statement)
    goal = _Goal(family.seen_by(measure), statement, family.hints.get(statement.id, []))
    if bounds.high is not None:
        yield from _given(a_failure(statement), argument.upper(goal, bounds.high))
    if bounds.low is not None:
        least = bounds.low if isinstance(bounds.low, Expr) else None
        yield from _given(a_failure(statement), argument.lower(goal, least))


def halves(statement: Statement) -> dict[str, Statement]:
    """The statement's "upper" and "lower" bounds, each as a statement of its own."""
    low, high = statement.bounds.low, statement.bounds.high
    parts = {"upper": Bounds(None, high), "lower": Bounds(low, None)}
    limits = {"upper": high, "lower": low}
    return {
        half: replace(statement, bounds=bounds)
        for half, bounds in parts.items()
        if limits[half] is not None
    }


def has_hint(family: Declaration, statement: Statement, half: str) -> bool:
    kinds = (
        (Path, TwoPaths, ShortRoutes, Roots)
        if half == "upper"
        else (Potential, Unrolled, Embedding)
    )
    return any(isinstance(hint, kinds) for hint in family.hints.get(statement.id, ()))


def prove(family: Declaration, statement: Statement) -> Attempt:
    try:
        obligations = list(_obligations(family, statement))
    except _Unprovable as reason:
        return Attempt(False, str(reason))
    return discharge(family, hypotheses(family, statement), obligations, statement)
