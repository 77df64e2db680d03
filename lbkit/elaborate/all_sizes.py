"""From a statement and its hints to the steps that prove it for all sizes."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple, TypeVar

from ..family.claims import Bounds, Statement
from ..family.declaration import Declaration
from ..family.hints import Embedding, Hint, Path, Potential, Roots, ShortRoutes, TwoPaths, Unrolled
from ..family.kinds import LABELLED, MeasureKind
from ..family.parts import as_vertex
from ..kernel.facts import Setting, WellPosed
from ..kernel.family import FrozenFamily, Pair, Vertex
from ..kernel.queries import Values, minimised
from ..kernel.rules.far_pair import FarPair
from ..kernel.rules.long_cycles import Closing
from ..kernel.rules.path import Way
from ..kernel.rules.second_path import Bottlenecks
from ..kernel.rules.short_routes import Route, Routes, group_pairs
from ..kernel.rules.two_paths import TwoWays
from ..kernel.rules.well_posed import Examples
from ..kernel.steps import Step
from ..kernel.terms import Var, number
from ..kernel.trees import with_shortcuts
from ..kernel.walks import Walk
from ..prove.attempts import Attempt, attempt
from . import connectivity, subgraphs
from .matching import edges_between, shape_of, solve
from .walks import walk_of

H = TypeVar("H", bound=Hint)
Use = tuple[str, Any]
"""A rule of the kernel's, and its arguments."""


class _Unprovable(Exception):
    """The hints do not even have the shape of a proof."""


def route_through(family: FrozenFamily, ends: Pair, via: Sequence[Vertex]) -> Route:
    """It may use the single vertices too."""
    singles = [group.first for group in family.groups if not group.over]
    stops, rules, links = (ends[0], *singles, *via, ends[1]), with_shortcuts(family), []
    for (a, start), (b, end) in itertools.product(enumerate(stops[:-1]), enumerate(stops)):
        edges = () if b in (0, a) else edges_between(family, (start, end), rules)
        if edges or (b not in (0, a) and start.group is end.group):
            links.append((a, b, edges))
    return Route(stops, tuple(links))


class _Goal(NamedTuple):
    """A statement with its hints. The methods below each prove one half of it."""

    family: FrozenFamily
    statement: Statement
    hints: Sequence[Hint]

    def first(self, wanted: type[H], needs: str) -> H:
        hint = next((hint for hint in self.hints if isinstance(hint, wanted)), None)
        if hint is None:
            raise _Unprovable(needs)
        return hint

    def _values_at_the_ends(self, walk: Walk) -> list[Values]:
        """Of the minimised indices, for each of the measure's pairs that the walk may join."""
        setting, wanted = self.statement.setting, [at for end in walk.ends for at in end.at]
        found = (
            solve(list(zip((*source.at, *target.at), wanted)), minimised(setting))
            for source, target in setting.measure.pairs
            if (source.group, target.group) == tuple(end.group for end in walk.ends)
        )
        return [*{str(values): tuple(values.items()) for values in found}.values()] or [()]

    def by_a_path(self) -> Use:
        self.first(Path, "the upper bound needs a path() hint")
        rules = with_shortcuts(self.family)
        walks = (walk_of(self.family, hint, rules) for hint in self.hints if isinstance(hint, Path))
        return "path", tuple(
            Way(walk, at) for walk in walks for at in self._values_at_the_ends(walk)
        )

    def by_two_paths(self) -> Use:
        hint = self.first(TwoPaths, "the upper bound needs a two_paths() hint")
        first, second = (walk_of(self.family, path) for path in (hint.first, hint.second))
        return "two_paths", TwoWays(first, second, self._values_at_the_ends(first)[0])

    def by_a_cycle(self) -> Use:
        return "cycle", walk_of(
            self.family, self.first(Path, "the upper bound needs a path() hint")
        )

    def by_short_routes(self) -> Use:
        hint = self.first(ShortRoutes, "the upper bound needs a short_routes() hint")
        family, measure = self.family, self.statement.measure
        centre = measure.pairs[0][0] if measure.pairs else hint.centre
        if measure.kind is MeasureKind.DIAMETER:
            pairs = [(one.any(), other.any()) for one, other in group_pairs(family)]
        elif centre is None:
            raise _Unprovable("an upper bound on the radius needs short_routes(centre=...)")
        else:
            pairs = [(centre, group.any()) for group in family.groups]
        routes = (route_through(family, ends, [*map(as_vertex, hint.via(*ends))]) for ends in pairs)
        return "short_routes", Routes(tuple(routes), centre)

    def pairs_apart(self) -> Use:
        hint = next((hint for hint in self.hints if isinstance(hint, Potential | Unrolled)), None)
        if isinstance(hint, Unrolled) and not isinstance(self.statement.bounds.low, float):
            return "unrolled", max(hint.hops, 2)
        hint = self.first(Potential, "the lower bound needs a potential() or closed_set() hint")
        if hint.along and self.statement.measure.kind is MeasureKind.SECOND:
            return "second_path", Bottlenecks(walk_of(self.family, hint.along), hint.heights)
        return "potential", hint.heights

    def _paired(self) -> list[tuple[Pair, Potential]]:
        return [(h.between, h) for h in self.hints if isinstance(h, Potential) and h.between]

    def far_pairs(self) -> Use:
        pairs = [FarPair(shape_of(u), far, hint.heights) for (u, far), hint in self._paired()]
        if self.statement.measure.kind is MeasureKind.RADIUS:
            return "far_pair", tuple(pairs)
        if not pairs:
            raise _Unprovable(
                "the lower bound needs a potential() with the far pair, as between=(u, v)"
            )
        return "far_pair", (pairs[0],)

    def cycles_long(self) -> Use:
        if paired := self._paired():
            return "long_cycles", tuple(Closing(shape_of(*ends), h.heights) for ends, h in paired)
        hint = self.first(Unrolled, "the lower bound needs an unrolled() hint")
        if isinstance(self.statement.bounds.low, float):
            raise _Unprovable("unrolled() cannot show that there is no cycle at all")
        return "unrolled", max(hint.hops, 2)

    def no_copy(self) -> Use:
        return "no_copy", subgraphs.groupings(self.family, self.statement.measure)

    def some_copy(self) -> Use:
        listed = (hint.vertices for hint in self.hints if isinstance(hint, Embedding))
        return "embedding", subgraphs.copies(self.family, self.statement.measure, listed)

    def connected(self) -> Use:
        roots = self.first(Roots, "the upper bound needs a rooted_at() hint").vertices
        return "roots", connectivity.spread(self.family, self.statement, roots)

    def separated(self) -> Use:
        sets = [(ends, hint.heights) for ends, hint in self._paired() if hint.is_set]
        return "closed_sets", connectivity.separation(self.family, self.statement, sets)


class Argument(NamedTuple):
    """How each half of a claim is proved."""

    upper: Callable[[_Goal], Use]
    lower: Callable[[_Goal], Use]


ARGUMENTS: dict[MeasureKind, Argument | None] = {
    MeasureKind.DISTANCE: Argument(_Goal.by_a_path, _Goal.pairs_apart),
    MeasureKind.REPLACEMENT: Argument(_Goal.by_a_path, _Goal.pairs_apart),
    MeasureKind.SECOND: Argument(_Goal.by_two_paths, _Goal.pairs_apart),
    MeasureKind.DIAMETER: Argument(_Goal.by_short_routes, _Goal.far_pairs),
    MeasureKind.MIN_CYCLE: Argument(_Goal.by_a_cycle, _Goal.cycles_long),
    MeasureKind.ECCENTRICITY: Argument(_Goal.by_short_routes, _Goal.far_pairs),
    MeasureKind.RADIUS: Argument(_Goal.by_short_routes, _Goal.far_pairs),
    MeasureKind.CONTAINS: Argument(_Goal.no_copy, _Goal.some_copy),
    MeasureKind.COMPONENTS: Argument(_Goal.connected, _Goal.separated),
    MeasureKind.SPANNING_TREE: Argument(_Goal.connected, _Goal.separated),
    **dict.fromkeys((*LABELLED, MeasureKind.FUNCTION)),
}


def _likely_values(over: Mapping[str, Var], rows: Sequence[Var]) -> Iterator[Values]:
    """Values at which to look for something that need only exist."""
    choices = [[number(0), number(1), number(index.size) - 1, *rows[:1]] for index in over.values()]
    return (tuple(zip(over, row)) for row in itertools.islice(itertools.product(*choices), 64))


def _well_posed(family: FrozenFamily, setting: Setting) -> Step:
    measure = setting.measure
    examples = Examples(
        pairs=tuple(_likely_values(minimised(setting), setting.rows)),
        failures=tuple(_likely_values(measure.each_failure, setting.rows)),
        failed=edges_between(family, measure.failed) if measure.failed else (),
    )
    return Step("well_posed", WellPosed(setting), examples)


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


def step_of(family: Declaration, statement: Statement) -> Step:
    argument = ARGUMENTS[statement.measure.kind]
    if argument is None:
        raise _Unprovable("lbkit has no argument about this measure for all sizes")
    seen = family.seen_by(statement.measure).frozen
    posed, parts = _well_posed(family.frozen, statement.setting), []
    for half, alone in halves(statement).items():
        rule, arguments = getattr(argument, half)(
            _Goal(seen, alone, family.hints.get(alone.id, []))
        )
        parts.append(Step(rule, alone.fact, arguments, (posed,)))
    return Step("both_bounds", statement.fact, None, (posed, *parts))


def prove(family: Declaration, statement: Statement) -> Attempt:
    try:
        return attempt(family.frozen, step_of(family, statement))
    except _Unprovable as reason:
        return Attempt(str(reason))
