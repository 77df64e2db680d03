"""Distinct vertices with the pattern's edges between them are a copy of it.

Of several lists of vertices, one must be a copy on each input.
"""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..edges import Edges, edges_between, lightest
from ..facts import PlainMeasure, Setting
from ..family import FrozenFamily, Vertex
from ..queries import bounds
from ..steps import Obligation
from ..terms import TRUE, Expr, all_of, any_of, number


class Copy(NamedTuple):
    vertices: tuple[Vertex, ...]
    edges: tuple[Edges, ...]
    """For each of the pattern's arcs."""


def distinct_arcs(arcs: Sequence[tuple[int, int]], directed: bool) -> list[tuple[int, int]]:
    """Each edge once. In an undirected graph, (u, v) and (v, u) are the same edge."""
    return list(dict.fromkeys(e if directed else (min(e), max(e)) for e in arcs))


def arcs_of(family: FrozenFamily, measure: PlainMeasure) -> list[tuple[int, int]]:
    return distinct_arcs(measure.arcs, family.directed)


def size_of(measure: PlainMeasure) -> int:
    return max(map(max, measure.arcs)) + 1


def weighs(measure: PlainMeasure, weights: Sequence[Expr]) -> Expr:
    return all_of(*(sum(weights, number(0)) == wanted for wanted in measure.arguments))


@bounds("lower", "contains")
def embedding(
    family: FrozenFamily, setting: Setting, least: Expr | None, copies: Sequence[Copy]
) -> Iterator[Obligation]:
    most_one = ~TRUE if least is None else least <= 1
    yield Obligation("embedding/limit", "the bound is at most 1", TRUE, most_one)
    options = []
    for at, edges in copies:
        arcs = zip(arcs_of(family, setting.measure), edges, strict=True)
        found = [lightest(edges_between(family, each, (at[p], at[q]))) for (p, q), each in arcs]
        differ = (~u.equals(v) for u, v in itertools.combinations(at, 2))
        weights = weighs(setting.measure, [weight for _, weight in found])
        options.append(all_of(*(there for there, _ in found), *differ, weights))
    title = "the listed vertices make a copy of the pattern"
    yield Obligation("embedding/copy", title, number(least) > 0, any_of(*options))
