"""The parts of hints on the page: walks, tables by group, and the stops of routes."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from lbkit.family.algebra import Polynomial, tidy
from lbkit.family.declaration import Declaration
from lbkit.family.hints import Path, Segment, ShortRoutes
from lbkit.family.parts import as_vertex
from lbkit.family.ranges import plainly_holds
from lbkit.kernel.family import Pair, Vertex
from lbkit.kernel.rules.short_routes import group_pairs
from lbkit.kernel.tables import Table
from lbkit.kernel.terms import Expr, condition, indices, is_false, variables

from .construction import vertex_list
from .document import Block, Display, Grid, Paragraph, Text, listed
from .formula import Formula, Script, bracketed, joined
from .notation import Notation


def _is_plain(segment: Segment) -> bool:
    """Whether dots say it all: it is never empty, and one index moves by one at each step."""
    here, there = segment.at(segment.step), segment.at(segment.step + 1)
    moves = [Polynomial(b - a).constant for a, b in zip(here.at, there.at)]
    by_one = [move for move in moves if move != 0] in ([1], [-1])
    return by_one and plainly_holds(tidy(segment.last - segment.first) >= 0)


def _item(notation: Notation, item: Vertex | Segment) -> Formula:
    if isinstance(item, Vertex):
        return notation.of(item)
    if _is_plain(item):
        return notation.math("{}, …, {}", item.at(item.first), item.at(item.last))
    inner = notation.binding([item.step])
    start = inner.math("{} = {}", item.step, item.first)
    return Script(bracketed(inner.of(item.pattern)), start, inner.of(item.last))


def walk(notation: Notation, path: Path, name: str = "") -> Display:
    stops = joined(_item(notation, item) for item in path.items)
    return Display(notation.math(name + " = {}", bracketed(stops)) if name else stops)


def empty_stretches(*paths: Path) -> str:
    """A sentence on them, if these paths may have any."""
    segments = (item for path in paths for item in path.items if isinstance(item, Segment))
    if all(map(_is_plain, segments)):
        return ""
    return " A stretch whose upper limit is below its lower one is empty."


def leaps(family: Declaration, paths: Sequence[Path] | None = None) -> str:
    """A sentence on the steps that are no edges, if these paths, or with None any, may have one."""
    usable = family.frozen.shortcuts
    if paths is not None:
        items = (item for path in paths for item in path.items)
        met = {(item if isinstance(item, Vertex) else item.pattern).group for item in items}
        usable = [each for each in usable if {each.rule.tail.group, each.rule.head.group} <= met]
    ways = dict.fromkeys(
        "between a tree's root and another of its vertices"
        if each.through in family.trees
        else "along one of the construction's paths"
        for each in usable
    )
    return f" A step may stand for a walk {' or '.join(ways)}." if ways else ""


def _scope(
    notation: Notation, member: Vertex, entry: Expr | int, moved: dict[str, Expr]
) -> Notation:
    """A group's own indices, named apart from the others that its entry uses."""
    used = indices(entry.substitute(moved)) if isinstance(entry, Expr) else {}
    return notation.binding([*indices(*member.at).values(), *used.values()])


def _outer(notation: Notation, table: Table) -> Notation:
    """With the family's indices that any entry uses, so that all lines prime the same ones."""
    used = indices(*table.expressions())
    return notation.binding(index for name, index in used.items() if name.isidentifier())


def numbers(
    family: Declaration,
    notation: Notation,
    table: Table,
    *,
    heading: Text,
    otherwise: Expr | int | None = None,
    moved: dict[str, Expr] | None = None,
) -> Grid:
    """A number for each vertex. Groups with the same number share a line."""
    moved = moved or {}
    notation = notation if moved else _outer(notation, table)
    lines: dict[Formula, list[Text]] = {}
    for member, entry in table.items():
        inner = _scope(notation, member, entry, moved)
        value = inner.by_cases(entry.substitute(moved) if isinstance(entry, Expr) else entry)
        lines.setdefault(value, []).append(inner.say("{}", member))
    rows = [[listed(members, ", "), (value,)] for value, members in lines.items()]
    if otherwise is not None and any(group not in table for group in family.groups):
        rest = otherwise.substitute(moved) if isinstance(otherwise, Expr) else otherwise
        rows.append([("any other",), (notation.by_cases(rest),)])
    return Grid([("vertex",), heading], rows)


def members(notation: Notation, table: Table, moved: dict[str, Expr] | None = None) -> Grid:
    """A set of vertices."""
    moved = moved or {}
    notation = notation if moved else _outer(notation, table)
    whole: list[Text] = []
    rows: list[list[Text]] = []
    for member, entry in table.items():
        inner, holds = _scope(notation, member, entry, moved), condition(entry).substitute(moved)
        if tidy(holds).op == "true":
            whole.append(inner.say("{}", member))
        elif not is_false(tidy(holds)):
            rows.append([inner.say("{}", member), inner.say("if {}", holds)])
    always = [[listed(whole, ", "), ("always",)]] if whole else []
    return Grid([("vertex",), ("belongs",)], [*always, *rows, [("any other",), ("never",)]])


def single_stops(family: Declaration, notation: Notation) -> Text:
    """A sentence on the vertices that any route may use."""
    singles = [group[()] for group in family.groups if not group.over]
    return notation.say(" It may stop at {}.", vertex_list(notation, singles)) if singles else ()


def _stops(notation: Notation, hint: ShortRoutes, pairs: Iterable[Pair]) -> list[list[Text]]:
    rows: list[list[Text]] = []
    for u, v in pairs:
        if via := [as_vertex(stop) for stop in hint.via(u, v)]:
            used = variables(*u.at, *v.at, *(at for stop in via for at in stop.at))
            inner = notation.binding(index for index in used.values() if index.size is not None)
            distinct = dict.fromkeys(map(inner.of, via))
            rows.append([(inner.of(u),), (inner.of(v),), listed(distinct, ", ")])
    return rows


def stops(family: Declaration, notation: Notation, hint: ShortRoutes) -> list[Block]:
    rows = _stops(
        notation, hint, ((one.any(), other.any()) for one, other in group_pairs(family.frozen))
    )
    if not rows:
        return []
    opening = Paragraph(("Some pairs may also use the following stops, where those exist.",))
    return [opening, Grid([("from",), ("to",), ("further stops",)], rows)]


def stops_from(
    family: Declaration, notation: Notation, hint: ShortRoutes, centre: Vertex
) -> list[Block]:
    rows = _stops(notation, hint, ((centre, group.any()) for group in family.groups))
    if not rows:
        return []
    opening = Paragraph(("Some routes may also use the following stops, where those exist.",))
    return [opening, Grid([("to",), ("further stops",)], [cells[1:] for cells in rows])]
