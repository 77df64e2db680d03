"""A number for each vertex, or a set of vertices, as a table by group."""

from __future__ import annotations

from collections.abc import Iterator

from lbkit.family.algebra import tidy
from lbkit.kernel.family import Vertex
from lbkit.kernel.tables import Table
from lbkit.kernel.terms import Expr, condition, indices, is_false

from .document import Grid, Text, listed
from .formula import Formula
from .notation import Notation


def _entries(n: Notation, table: Table) -> Iterator[tuple[Notation, Vertex, Expr | int]]:
    """The family's indices that any entry uses come first, so all lines prime the same ones."""
    n = n.binding(i for name, i in indices(*table.expressions()).items() if name.isidentifier())
    for member, entry in table.items():
        used = indices(*member.at, *([entry] if isinstance(entry, Expr) else []))
        yield n.binding(used.values()), member, entry


def numbers(n: Notation, table: Table, heading: Text, otherwise: Expr | int | None = None) -> Grid:
    """Groups with the same number share a line."""
    lines: dict[Formula, list[Formula]] = {}
    for inner, member, entry in _entries(n, table):
        lines.setdefault(inner.by_cases(entry), []).append(inner.of(member))
    rows = [[listed(members, ", "), (value,)] for value, members in lines.items()]
    if otherwise is not None and any(group not in table for group in n.family.groups):
        rows.append([("any other",), (n.by_cases(otherwise),)])
    return Grid([("vertex",), heading], rows)


def members(n: Notation, table: Table) -> Grid:
    whole: list[Formula] = []
    rows: list[list[Text]] = []
    for inner, member, entry in _entries(n, table):
        holds = tidy(condition(entry))
        if holds.op == "true":
            whole.append(inner.of(member))
        elif not is_false(holds):
            rows.append([inner.say("{}", member), inner.say("if {}", holds)])
    always = [[listed(whole, ", "), ("always",)]] if whole else []
    return Grid([("vertex",), ("belongs",)], [*always, *rows, [("any other",), ("never",)]])
