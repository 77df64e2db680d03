"""Finding a lower bound on a second path: heights for each edge of a shortest path, removed."""

from __future__ import annotations

import itertools
from collections.abc import Iterator
from dataclasses import replace

from ..elaborate.matching import solve
from ..elaborate.walks import walk_of
from ..family.algebra import tidy
from ..family.declaration import Declaration
from ..family.hints import HOP, Path, Segment
from ..family.kinds import MeasureKind
from ..kernel.family import Pair, Vertex
from ..kernel.terms import Expr, Var, number, variables
from ..kernel.walks import traverse
from . import routes
from .distances import pairs_apart
from .goal import Candidates, Goal
from .inputs import scenarios
from .potentials import far_apart, first_tier, potentials
from .predicates import Predicates


def _segment_predicates(predicates: Predicates, segment: Segment, hops: Expr) -> None:
    """`hops` is the number of the edge that leaves the segment's first vertex."""
    member, step = predicates.members[segment.pattern.group], segment.step
    on = solve(list(zip(segment.pattern.at, member.at)), {step.name: step})
    if step.name in on:
        place = hops + on[step.name] - segment.first
        predicates.add([(member.group, place <= HOP)], tier=1, carried=False)
        for index, at in zip(member.at, segment.pattern.substitute(on).at):
            predicates.add([(member.group, index == at)], tier=1)
    for ahead in (0, 1):
        end = segment.at(segment.first + HOP - hops + ahead)
        predicates.equal_to(Vertex(end.group, tuple(map(tidy, end.at))), tier=2)


def _route_predicates(predicates: Predicates, route: Path) -> None:
    """Whether a vertex is on the route, and before the removed edge; and where that edge is."""
    hops, boundaries = number(0), []
    for item in route.items:
        boundaries.append(hops)
        if isinstance(item, Segment):
            _segment_predicates(predicates, item, hops)
            hops = tidy(hops + item.last - item.first + 1)
        else:
            predicates.equal_to(item, tier=1)
            hops = tidy(hops + 1)
    for boundary in boundaries[1:-1]:
        tests = [(group, boundary <= HOP) for group in predicates.members]
        predicates.add(tests, tier=1, carried=False)


def _removals(family: Declaration, route: Path) -> Iterator[tuple[Expr, Pair, Expr]]:
    """Each edge of the route: when it is one, its ends, and its number.

    The checker's variable for a place in a segment has no range, so it gets one to be drawn from.
    """
    segments = [item for item in route.items if isinstance(item, Segment)]
    beyond = tidy(sum((segment.last + 1 for segment in segments), number(0)))
    for step in traverse(family.frozen, walk_of(family.frozen, route)).hops:
        used = variables(step.active).items()
        unranged = (n for n, v in used if v.size is None and n not in (*family.defaults, "n"))
        ranged = {name: Var("place", beyond).fresh() for name in unranged}
        ends = step.tail.substitute(ranged), step.head.substitute(ranged)
        yield step.active.substitute(ranged), ends, step.number.substitute(ranged)


def second_paths_long(goal: Goal) -> Candidates:
    """A bound on the distance will do, if even that is long enough."""
    family, points = goal.family, routes.points_of(goal)
    scenario = scenarios(goal.statement)[0][0]
    if all(p.measured(scenario, MeasureKind.DISTANCE)[1].value >= p.case.low for p in points[:3]):
        yield from pairs_apart(goal)
    asked = goal.queries()
    for known in dict.fromkeys([(None, None), scenario]):
        for (route,) in routes.paths(goal, points, known, MeasureKind.DISTANCE):
            demands = [
                demand._replace(defined={HOP.name: hop})
                for query, (active, edge, hop) in itertools.product(asked, _removals(family, route))
                for demand in far_apart(family, query.pair, goal.least, query.valid & active, edge)
            ]
            ends = walk_of(family.frozen, route).ends
            predicates = first_tier(goal, ends)
            _route_predicates(predicates, route)
            for hint in potentials(goal, demands, predicates, ends, places=[HOP]):
                yield [replace(hint, along=route)]
