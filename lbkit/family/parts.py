"""The pieces that a user writes a declaration with: inputs, and tables by group."""

from __future__ import annotations

import inspect
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from ..errors import InputError
from ..kernel.family import Group, Subscripts, Vertex, subscripts
from ..kernel.tables import Table
from ..kernel.terms import Expr, Sum, Var, number


def as_vertex(value: object) -> Vertex:
    if isinstance(value, Group):
        raise InputError(
            f"{value.name} is a group of vertices. Give it indices: {value.name}[...]."
        )
    if not isinstance(value, Vertex):
        raise InputError(f"{value!r} is not a vertex. Declare one with vertex() or vertices().")
    return value


def as_group(value: object) -> Group:
    if isinstance(value, Vertex) and not value.at:
        return value.group
    if not isinstance(value, Group):
        raise InputError(f"{value!r} is not a whole group of vertices, or a single named vertex.")
    return value


@dataclass(frozen=True, eq=False)
class Input:
    """Alice's bits x, or Bob's bits y."""

    name: str
    over: tuple[Var, ...]

    def __getitem__(self, key: Subscripts) -> Expr:
        return Expr("bit", self.name, *subscripts(self.name, self.over, key))


class Numbers(Input):
    """An input that is read as numbers. The last of its indices counts their binary digits."""

    def __getitem__(self, key: Subscripts) -> Expr:
        at = subscripts(self.name, self.over[:-1], key)
        return Sum.of(self.name, axis=len(at), radix=2, length=number(self.over[-1].size), at=at)


Entries = Mapping[Any, Any]
"""From groups or single vertices to terms, or to functions of a group's indices.

mypy infers `object` for such a mixed dict, so no narrower type would accept one.
"""


def table_of(entries: Entries) -> Table:
    """A function is called once, on an arbitrary member of its group."""
    rows = []
    for key, entry in entries.items():
        member = as_group(key).any()
        if callable(entry):
            if len(inspect.signature(entry).parameters) != len(member.at):
                name, count = member.group.name, len(member.at)
                raise InputError(f"The function for {name} must take its {count} indices.")
            entry = entry(*member.at)
        rows.append((member, entry if isinstance(entry, Expr | int) else number(entry)))
    return Table.of(rows)
