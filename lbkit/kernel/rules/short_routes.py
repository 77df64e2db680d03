"""Light routes between all pairs bound the diameter, and from one vertex its eccentricity.

Label u, v and some stops with numbers that are 0 at u, and that no edge between them raises by
more than its weight. The distances from u, capped just above U, are such labels. So if all such
labels are at most U at v, the distance is.
"""

from __future__ import annotations

import itertools
from collections.abc import Iterator
from typing import NamedTuple

from ..edges import Edges, edges_between
from ..facts import Setting
from ..family import FrozenFamily, Group, Pair, Vertex
from ..queries import bounds, minimised
from ..steps import Malformed, Obligation, for_vertices, pick, plainly
from ..terms import TRUE, Expr, Var, all_of, number
from ..trees import shortcuts_are_walks, with_shortcuts


class Route(NamedTuple):
    """`stops` lead from an arbitrary member of a group, or the centre, to an arbitrary member.

    Each of `links` has the places of two stops, and the edges from one to the other.
    """

    stops: tuple[Vertex, ...]
    links: tuple[tuple[int, int, Edges], ...]


class Routes(NamedTuple):
    routes: tuple[Route, ...]
    centre: Vertex | None = None
    """For the radius."""


def group_pairs(family: FrozenFamily) -> Iterator[tuple[Group, Group]]:
    if family.directed:
        return itertools.product(family.groups, family.groups)
    return itertools.combinations_with_replacement(family.groups, 2)


def is_short(family: FrozenFamily, route: Route, ends: Pair, most: Expr) -> Obligation:
    stops, rules = [ends[0], *route.stops[1:-1], ends[1]], with_shortcuts(family)
    labels = [number(0), *(Var("label").fresh() for _ in stops[1:])]
    known = [end.exists() for end in ends]
    for a, b, edges in route.links:
        start, end = pick(stops, a), pick(stops, b)
        for edge in edges_between(family, edges, (start, end), rules):
            known.append(~edge.where | (labels[b] <= labels[a] + edge.weight))
        if start.group is end.group:
            known.append(~start.equals(end) | (labels[b] <= labels[a]))
    title = f"{ends[0]} is within {most} of {ends[1]}"
    return Obligation("routes/short", title, all_of(*known), labels[-1] <= most)


@bounds("upper", "diameter", "eccentricity", "radius")
def short_routes(
    family: FrozenFamily, setting: Setting, most: Expr, routes: Routes
) -> Iterator[Obligation]:
    kind, centre = setting.measure.kind, routes.centre
    if kind == "eccentricity":
        centre = setting.measure.pairs[0][0]
        yield plainly("routes/one", "the eccentricity is of one vertex", not minimised(setting))
    if kind == "diameter":
        pairs = [(one.any(), other.any()) for one, other in group_pairs(family)]
    elif centre is None:
        raise Malformed("the radius needs a centre")
    else:
        yield Obligation("routes/centre", f"{centre} exists", TRUE, centre.exists())
        pairs = [(centre, group.any()) for group in family.groups]
    used = (edge for route in routes.routes for _, _, edges in route.links for edge in edges)
    yield from shortcuts_are_walks(family, used)
    for route, ends in zip(routes.routes, pairs, strict=True):
        first = 0 if kind == "diameter" else 1  # a centre is not arbitrary
        written_for = [route.stops[0], route.stops[-1]][first:]
        yield is_short(family, for_vertices(route, written_for, [*ends][first:]), ends, most)
