"""If every path lighter than L needs each edge of one walk, the second path weighs at least L.

A simple path that holds all the edges of another walk between its ends is that walk. So there is
at most one path so light.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from ..facts import Setting
from ..family import FrozenFamily, Pair
from ..heights import HOP, Heights, far_apart
from ..queries import any_queries, bounds, given, unconstrained
from ..steps import Obligation, plainly
from ..terms import TRUE, Expr, all_of, variables
from ..walks import Walk, traverse


class Bottlenecks(NamedTuple):
    walk: Walk
    heights: Heights


def _no_second_path(
    family: FrozenFamily, walk: Walk, heights: Heights, ends: Pair, least: Expr | None
) -> Iterator[Obligation]:
    hops, obligations, _ = traverse(family, walk)
    yield from obligations
    joins = all_of(*(a.equals(b) for a, b in zip(walk.ends, ends)))
    yield Obligation("second/ends", "the path joins the measure's ends", TRUE, joins)
    used = variables(*(term for hop in hops for term in (hop.active, *hop.tail.at, *hop.head.at)))
    yield plainly("second/fixed", "the path is the same for every HOP", HOP.name not in used)
    for hop in hops:
        removed = hop.active & (hop.number == HOP)
        for part in far_apart(family, heights, ends, least, removed, (hop.tail, hop.head)):
            yield part._replace(title=f"without {hop.tail} -> {hop.head}, {part.title}")


@bounds("lower", "second")
def second_path(
    family: FrozenFamily, setting: Setting, least: Expr | None, arguments: Bottlenecks
) -> Iterator[Obligation]:
    walk, heights = arguments
    for valid, pair, _ in any_queries(setting, unconstrained(family, setting)):
        yield from given(valid, _no_second_path(family, walk, heights, pair, least))
