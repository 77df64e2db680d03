"""The rules that bound a measure from above, in words."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from lbkit.family.algebra import Polynomial
from lbkit.kernel.edges import Edge
from lbkit.kernel.family import FrozenFamily, Vertex
from lbkit.kernel.queries import ranging
from lbkit.kernel.rules.no_copy import Groupings
from lbkit.kernel.rules.path import Way
from lbkit.kernel.rules.roots import Climb, Follow, Lane, Moves, Spread
from lbkit.kernel.rules.short_routes import Route, Routes
from lbkit.kernel.rules.two_paths import TwoWays
from lbkit.kernel.terms import Expr, indices
from lbkit.kernel.walks import Walk

from .bounds import Half, displayed, empty_stretches, only_where
from .construction import vertex_list
from .document import Block, Grid, Paragraph, Text, listed
from .formula import bracketed, joined
from .measures import copy_of, graph_of
from .names import name_of
from .notation import Notation

_MOST_CASES = 40
_MOVES = {
    Follow: "along one edge",
    Lane: "to either end of a lane in which one index counts up",
    Climb: "within a tree",
}


def _shortcuts(family: FrozenFamily, edges: Iterable[Edge]) -> str:
    """A sentence on the steps that are no edges, if there are any."""
    places = (edge.rule - len(family.rules) for edge in edges)
    ways = dict.fromkeys(
        "between a tree's root and another of its vertices"
        if family.shortcuts[place].through in family.trees
        else "along one of the construction's paths"
        for place in places
        if place >= 0
    )
    return f" A step may stand for a walk {' or '.join(ways)}." if ways else ""


def path(half: Half, most: Expr, ways: Sequence[Way]) -> list[Block]:
    n, walks = half.notation, [way.walk for way in ways]
    shown = dict.fromkeys(displayed(n, walk) for walk in walks)
    said = n.paragraph(
        "{} is in $G${} and weighs at most {}.{}{}",
        "On each such input, one of the following walks"
        if len(shown) > 1
        else "The following walk",
        ", avoids the failed edge," if half.setting.measure.failed else "",
        *(most, empty_stretches(*walks)),
        _shortcuts(half.family, (edge for walk in walks for edge in walk.edges)),
    )
    return [said, *shown]


def two_paths(half: Half, most: Expr, ways: TwoWays) -> list[Block]:
    n, (first, second, _) = half.notation, ways
    opening = "The following two walks are in $G$, and each weighs at most {}.{}"
    return [
        n.paragraph(opening, most, empty_stretches(first, second)),
        displayed(n, first, "P"),
        displayed(n, second, "Q"),
        n.paragraph(
            "$Q$ is simple, and has a vertex that $P$ lacks. So $Q$ and a simple path "
            "within $P$ are two distinct simple paths of at most that weight."
        ),
    ]


def cycle(half: Half, most: Expr, walk: Walk) -> list[Block]:
    n, opening = half.notation, "The following cycle is in $G$, and weighs at most {}.{}"
    return [n.paragraph(opening, most, empty_stretches(walk)), displayed(n, walk)]


def _stops(n: Notation, route: Route) -> list[Text]:
    """Its two ends, and those of its stops that are not single vertices."""
    start, *between, end = route.stops
    n = n.binding(indices(*(at for stop in (start, end, *between) for at in stop.at)).values())
    via = dict.fromkeys(n.of(stop) for stop in between if stop.at)
    return [(n.of(start),), (n.of(end),), listed(via, ", ")]


def short_routes(half: Half, most: Expr, routes: Routes) -> list[Block]:
    n, measure = half.notation, half.setting.measure
    text: Text = ("Take any two vertices. By cases on their groups, their indices",)
    way: Text = ("from one to the other",)
    if measure.kind != "diameter":
        centre = routes.routes[0].stops[0]
        text = n.say("We show that $ecc({}) ≤ {}$. ", centre, most) if not measure.pairs else ()
        text += ("Take any vertex. By cases on its group, its indices",)
        way = n.say("to it from {}", centre)
    text += n.say(
        " and the input bits, a route of weight at most {} leads {}, with no stops but those "
        "named here.",
        *(most, way),
    )
    if singles := [group.first for group in half.family.groups if not group.over]:
        text += n.say(" It may stop at {}.", vertex_list(n, singles))
    used = (edge for route in routes.routes for *_, edges in route.links for edge in edges)
    said = Paragraph((*text, _shortcuts(half.family, used)))
    rows = [cells for route in routes.routes if (cells := _stops(n, route))[-1]]
    if not rows:
        return [said]
    further = Paragraph(("Some routes may also use the following stops, where those exist.",))
    return [said, further, Grid([("from",), ("to",), ("further stops",)], rows)]


def no_copy(half: Half, most: Expr, cases: Groupings | None) -> list[Block]:
    n, measure = half.notation, half.setting.measure
    if Polynomial(most).constant not in (0, None):
        return []
    text = n.say("{}Suppose that $G$ has a {}. ", only_where(n, most, 0), copy_of(n, measure))
    if cases is not None and not cases.listed:
        return [Paragraph((*text, "But no groups of vertices are joined as it needs."))]
    how_many = "finitely many" if cases is None else len(cases.listed)
    ways = n.say("one of {} choices of groups", how_many)
    if cases is not None and len(cases.listed) <= _MOST_CASES:
        each = (joined(name_of(group.name) for group in groups) for groups in cases.listed)
        ways = ("the groups ", *listed(map(bracketed, each), " or "))
    text += n.say(
        "Up to its symmetries, its vertices lie in {}. In each case, what its edges require of the "
        "indices and the input bits is impossible, {}or makes two of the vertices equal{}.",
        ways,
        "" if half.setting.side == "always" else "or contradicts the hypothesis, ",
        ", or gives another total weight" if measure.arguments else "",
    )
    return [Paragraph(text)]


def _kinds_of(moves: Moves) -> Iterator[type]:
    for move, later in moves:
        yield from (type(move), *_kinds_of(later))


def _root(half: Half, vertex: Vertex) -> Text:
    over = ranging(half.family, half.setting, vertex).values()
    n = half.notation.binding(over)
    return n.say("{} (for some {})", vertex, n.ranges(over)) if over else n.say("{}", vertex)


def roots(half: Half, most: Expr, spread: Spread) -> list[Block]:
    n, graph = half.notation, graph_of(half.notation, half.setting.measure)
    edges, closing = n.say("The edges of {}", graph), n.say("$comp({}) ≤ {}$", graph, most)
    if half.setting.measure.kind == "spanning-tree":
        cheap = "Call an edge cheap if its weight $w$ has $(n - 1) w ≤ {}$. The cheap edges"
        edges = n.say(cheap, most)
        closing = n.say("$n - 1$ cheap edges make a spanning tree, which weighs at most {}", most)
    ends = listed((_root(half, root.vertices[0]) for root in spread.roots), " or ")
    text = n.say("{} connect every vertex to {}.", edges, ends)
    used = {kind for _, moves in spread.order for kind in _kinds_of(moves)}
    if used:
        text += n.say(
            " To see this, take the groups in the order {}. From each member of a group, a few "
            "moves over such edges lead there, or to an earlier group. A move goes {}.",
            listed((name_of(member.group.name) for member, _ in spread.order), ", "),
            listed((words for kind, words in _MOVES.items() if kind in used), ", or "),
        )
    return [n.paragraph("{} So {}.", text, closing)]
