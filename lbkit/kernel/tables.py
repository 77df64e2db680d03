"""Something for each vertex, given by group, and the cuts that are made of that."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from .family import Group, Vertex
from .terms import Expr, condition, indices


@dataclass(frozen=True, eq=False)
class Table:
    """Something for each vertex: an arbitrary member of each listed group, and its entry."""

    entries: tuple[tuple[Vertex, Expr | int], ...]

    @classmethod
    def of(cls, entries: Iterable[tuple[Vertex, Expr | int]]) -> Table:
        return cls(tuple({member.group: (member, entry) for member, entry in entries}.values()))

    @cached_property
    def _by_group(self) -> dict[Group, tuple[Vertex, Expr | int]]:
        return {member.group: (member, entry) for member, entry in self.entries}

    def __contains__(self, group: Group) -> bool:
        return group in self._by_group

    def substitute(self, values: Mapping[str, Expr]) -> Table:
        return Table.of(
            (member, entry.substitute(values) if isinstance(entry, Expr) else entry)
            for member, entry in self.entries
        )

    def items(self) -> list[tuple[Vertex, Expr | int]]:
        return list(self.entries)

    def expressions(self) -> list[Expr]:
        return [entry for _, entry in self.entries if isinstance(entry, Expr)]

    def get(self, vertex: Vertex, default: Any = None) -> Any:
        if vertex.group not in self._by_group:
            return default
        member, entry = self._by_group[vertex.group]
        values = dict(zip(indices(*member.at), vertex.at))
        return entry.substitute(values) if isinstance(entry, Expr) else entry


@dataclass(frozen=True, eq=False)
class MovingCut:
    columns: Table
    last: Expr
    messages: Expr

    @property
    def width(self) -> Expr:
        """The most messages each way in a round."""
        return self.messages

    @property
    def horizon(self) -> Expr:
        """The last round in which the two shrinking sets still cover every column."""
        return (self.last - 1) // 2


@dataclass(frozen=True, eq=False)
class FixedCut:
    """`bob` gives each group the condition under which a member is Bob's. The rest are Alice's."""

    bob: Table
    links: Expr

    def bobs(self, vertex: Vertex) -> Expr:
        return condition(self.bob.get(vertex, False))

    @property
    def width(self) -> Expr:
        return self.links

    @property
    def horizon(self) -> None:
        """A fixed cut lasts for any number of rounds."""


Cut = FixedCut | MovingCut
