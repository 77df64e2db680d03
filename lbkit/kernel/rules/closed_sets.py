"""Closed sets that each hold one of some vertices, and lack a base, show as many components more.

If the light edges leave c components, a spanning tree has c - 1 edges that are not light, and each
of its others weighs at least the least weight in the graph.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from ..facts import Setting
from ..family import FrozenFamily, Vertex, fresh_copies, in_range
from ..heights import Heights
from ..queries import bounds, ranging
from ..steps import Malformed, Obligation, substituted
from ..terms import TRUE, Expr, Var, all_of, implies, number
from ..trees import Counts
from .roots import count_of


class Separation(NamedTuple):
    """Each set comes with its vertex, whose indices range unless the claim fixes them."""

    sets: tuple[tuple[Vertex, Heights], ...]
    base: Vertex | None
    lightest: Expr = number(0)


def no_lighter(family: FrozenFamily, weight: Expr) -> Obligation:
    each = (implies(edge.is_edge, edge.weight >= weight) for edge in family.any_edges())
    return Obligation("sets/lightest", f"no edge weighs less than {weight}", TRUE, all_of(*each))


def too_light(lightest: Expr, count: Expr, least: Expr | None) -> Counts:
    """The weights of which `count` - 1 edges would leave a spanning tree below the bound."""
    if least is None:
        return lambda weight: TRUE
    return lambda weight: (Var("n") - count) * lightest + (count - 1) * weight < least


def _separated(
    family: FrozenFamily, setting: Setting, separation: Separation, counts: Counts
) -> Iterator[Obligation]:
    def arbitrary(vertex: Vertex, members: Heights) -> tuple[Vertex, Heights, list[Var]]:
        fresh = fresh_copies(ranging(family, setting, vertex))
        return vertex.substitute(fresh), substituted(members, fresh), [*fresh.values()]

    for place, chosen in enumerate(separation.sets):
        (vertex, members, over), base = arbitrary(*chosen), separation.base
        if base is None or not members.is_set:
            raise Malformed("it takes sets, and a base")
        ends = all_of(base.exists(), vertex.exists(), members.rise_by((vertex, base), None))
        title = f"the set holds {vertex} and lacks {base}"
        yield Obligation("sets/ends", title, in_range(over), ends)
        for turn, other in enumerate(separation.sets):
            rival, _, theirs = arbitrary(*other)
            is_it = all_of(*(a == b for a, b in zip(over, theirs))) if turn == place else ~TRUE
            differ, title = (
                in_range([*over, *theirs]) & ~is_it,
                f"the set of {vertex} lacks {rival}",
            )
            yield Obligation("sets/others", title, differ, ~members.of(rival))
        for edge in family.any_edges():
            tail, head = members.of(edge.tail), members.of(edge.head)
            there = all_of(in_range(over), edge.is_edge, counts(edge.weight))
            closed = implies(tail, head) & implies(head, tail)
            yield Obligation("sets/closed", f"no edge {edge} leaves the set", there, closed)


@bounds("lower", "components", "spanning-tree")
def closed_sets(
    family: FrozenFamily, setting: Setting, least: Expr | None, separation: Separation
) -> Iterator[Obligation]:
    count = 1 + count_of(family, setting, [vertex for vertex, _ in separation.sets])
    n, weight = Var("n"), separation.lightest
    if setting.measure.kind == "components":
        enough = ~TRUE if least is None else (count >= least) & (n >= 1)
        yield Obligation("sets/count", f"the sets show {least} components", TRUE, enough)
        yield from _separated(family, setting, separation, lambda weight: TRUE)
        return
    yield no_lighter(family, weight)
    heavy = ~TRUE if least is None else ((n - 1) * weight >= least) & ((n >= 1) | (least <= 0))
    yield Obligation("sets/plain", f"a tree of the lightest edges weighs {least}", count < 2, heavy)
    yield from _separated(family, setting, separation, too_light(weight, count, least))
