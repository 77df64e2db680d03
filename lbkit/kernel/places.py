"""Any vertex at all, and any edge at all, as tuples of numbers: for arguments by cases."""

from __future__ import annotations

from .family import FrozenFamily, Vertex
from .terms import Expr, Var, all_of, any_of, number

Place = tuple[Expr, ...]
"""The number of a vertex's group, then its indices, padded with zeros."""


def place_of(family: FrozenFamily, vertex: Vertex) -> Place:
    padding = max(len(group.over) for group in family.groups) - len(vertex.at)
    return number(family.groups.index(vertex.group)), *vertex.at, *[number(0)] * padding


def same_place(one: Place, other: Place) -> Expr:
    return all_of(*(a == b for a, b in zip(one, other)))


def any_place(family: FrozenFamily) -> Place:
    return tuple(Var("at").fresh() for _ in place_of(family, family.groups[0].first))


def any_edge(
    family: FrozenFamily, ends: tuple[Place, Place], weight: Expr, name: Place = ()
) -> Expr:
    """That some edge of this weight joins two places. `name` is its rule's number and indices."""
    options = []
    for which, edge in enumerate(family.any_edges()):
        its_name = (number(which), *edge.over.values(), *[number(0)] * len(name))
        ways = (
            same_place(ends[0], place_of(family, u)) & same_place(ends[1], place_of(family, v))
            for u, v in family.directions(edge)
        )
        options.append(
            all_of(edge.is_edge, any_of(*ways), weight == edge.weight, same_place(name, its_name))
        )
    return any_of(*options)
