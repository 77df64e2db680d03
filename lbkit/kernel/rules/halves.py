"""Each party can know its own half if no vertex has both an edge of x and an edge of y."""

from __future__ import annotations

import itertools
from collections.abc import Iterator

from ..facts import Halves
from ..family import FrozenFamily, Vertex
from ..steps import Obligation
from ..terms import TRUE, Expr, all_of, any_of


def halves(family: FrozenFamily, fact: Halves, arguments: None) -> Iterator[Obligation]:
    ends: dict[str | None, list[tuple[Expr, Vertex]]] = {"x": [], "y": [], None: []}
    for edge in family.any_edges():
        there = edge.on_any_input().is_edge
        ends[edge.owner] += [(there, edge.tail), (there, edge.head)]
    shared = (
        all_of(of_x, of_y, u.equals(v))
        for (of_x, u), (of_y, v) in itertools.product(ends["x"], ends["y"])
        if u.group is v.group
    )
    title = "no vertex has an edge of x and an edge of y"
    yield Obligation("halves/apart", title, TRUE, ~any_of(*shared))
