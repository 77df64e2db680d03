"""Heights and closed sets, which bound a distance from below.

Lemma. If no edge climbs by more than its weight, a path weighs at least as much as it climbs. If
no edge leaves a set, no path does.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from .edges import single_edge
from .family import FrozenFamily, Pair, Rule, Vertex
from .steps import Obligation
from .tables import Table
from .terms import TRUE, Expr, Var, all_of, condition, number

HOP = Var("hop")
"""In heights along a path: which of the path's edges is removed, counted from 0."""


class Heights(NamedTuple):
    """A number for each vertex, or if it `is_set`, whether the vertex is in the set."""

    values: Table
    otherwise: Expr | int
    is_set: bool

    def of(self, vertex: Vertex) -> Expr:
        return (condition if self.is_set else number)(self.values.get(vertex, self.otherwise))

    def rise_by(self, ends: Pair, least: Expr | None) -> Expr:
        """From one end to the other. A `least` of None is infinity."""
        source, target = map(self.of, ends)
        if self.is_set:
            return source & ~target
        return ~TRUE if least is None else target - source >= least

    def allow(self, family: FrozenFamily, edge: Rule) -> Expr:
        ways = ((self.of(u), self.of(v)) for u, v in family.directions(edge))
        return all_of(*(~u | v if self.is_set else v - u <= edge.weight for u, v in ways))

    @property
    def fault(self) -> str:
        return "leaves the set" if self.is_set else "climbs more than it weighs"


def far_apart(
    family: FrozenFamily,
    heights: Heights,
    ends: Pair,
    least: Expr | None,
    given: Expr = TRUE,
    without: Pair | None = None,
) -> Iterator[Obligation]:
    title = f"{ends[1]} is at least {least} above {ends[0]}"
    if heights.is_set:
        title = f"the set holds {ends[0]} and lacks {ends[1]}"
    yield Obligation("heights/rise", title, given, heights.rise_by(ends, least))
    if without:
        yield single_edge(family, without, given)
    for edge in family.any_edges():
        there = all_of(given, edge.is_edge, ~family.joins(edge, without) if without else TRUE)
        title = f"no edge {edge} {heights.fault}"
        yield Obligation("heights/edge", title, there, heights.allow(family, edge))
