"""Heights round each kind of edge bound every cycle from below.

Every edge but a loop fits one of some shapes, so a cycle has a first shape that one of its edges
fits. The rest of the cycle leads from that edge's head back to its tail, avoids the edges that fit
earlier shapes, and so is bounded by that shape's heights.
"""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..edges import Shape
from ..facts import Setting
from ..family import FrozenFamily, Rule, fresh_copies, in_range
from ..heights import Heights
from ..queries import bounds
from ..steps import Obligation, substituted
from ..terms import TRUE, Expr, Var, all_of, any_of, indices


class Closing(NamedTuple):
    edge: Shape
    heights: Heights


def _over(shape: Shape) -> dict[str, Var]:
    return indices(*(at for end in shape.vertices for at in end.at))


def fits_any(family: FrozenFamily, shapes: Sequence[Shape], edge: Rule) -> Expr:
    ways = itertools.product(shapes, family.directions(edge))
    return any_of(*(shape.fits(_over(shape), ends) for shape, ends in ways))


def _round_an_edge(
    family: FrozenFamily, closing: Closing, earlier: Sequence[Shape], least: Expr | None
) -> Iterator[Obligation]:
    # The shape's indices are arbitrary, even if the claim's hypothesis speaks of their names.
    fresh = fresh_copies(_over(closing.edge))
    (u, v), heights = substituted((closing.edge.vertices, closing.heights), fresh)
    for place, edge in enumerate(family.any_edges()):
        for tail, head in family.directions(edge):
            if (tail.group, head.group) != (u.group, v.group):
                continue
            closes = all_of(in_range(fresh.values()), edge.is_edge, tail.equals(u), head.equals(v))
            closes &= ~u.equals(v) & ~fits_any(family, earlier, edge)
            far = heights.rise_by((v, u), None if least is None else least - edge.weight)
            yield Obligation("cycles/back", f"the way from {v} back to {u} is long", closes, far)
            for other_place, other in enumerate(family.any_edges()):
                is_itself = other.same_indices(edge) if other_place == place else ~TRUE
                there = all_of(closes, other.is_edge, ~is_itself, ~fits_any(family, earlier, other))
                title = f"round {u} -> {v}, no edge {other} {heights.fault}"
                yield Obligation("cycles/edge", title, there, heights.allow(family, other))


@bounds("lower", "min-cycle")
def long_cycles(
    family: FrozenFamily, setting: Setting, least: Expr | None, closings: Sequence[Closing]
) -> Iterator[Obligation]:
    shapes = [closing.edge for closing in closings]
    for edge in family.any_edges():
        covered = edge.tail.equals(edge.head) | fits_any(family, shapes, edge)
        title = f"some hint is about the edge {edge}"
        yield Obligation("cycles/covered", title, edge.is_edge, covered)
    for place, closing in enumerate(closings):
        yield from _round_an_edge(family, closing, shapes[:place], least)
