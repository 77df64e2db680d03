"""Two light walks bound the second path, if one is simple and has a vertex that the other lacks.

The other holds a simple path, which is no heavier and is a different one.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from ..facts import Setting
from ..family import FrozenFamily, Vertex
from ..queries import Values, bounds
from ..steps import Obligation
from ..terms import TRUE, Expr, all_of, any_of
from ..walks import Stretch, Walk, any_visit, light_walk, repeats_no_vertex
from .path import joins_a_pair


class TwoWays(NamedTuple):
    first: Walk
    second: Walk
    at: Values


@bounds("upper", "second")
def two_paths(
    family: FrozenFamily, setting: Setting, most: Expr, ways: TwoWays
) -> Iterator[Obligation]:
    first, second, at = ways
    yield joins_a_pair(setting, at, first, second)
    yield from light_walk(family, first, most)
    yield from light_walk(family, second, most)
    yield repeats_no_vertex(second.items)
    listed: list[tuple[Expr, Vertex]] = []
    for item in second.items[1:-1]:
        if isinstance(item, Stretch):
            listed += [(item.first <= item.last, item.at(end)) for end in (item.first, item.last)]
        else:
            listed.append((TRUE, item))
    # Each candidate is compared with visits of its own, so one of them must differ from them all.
    alone = (
        all_of(
            exists, *(~(v.exists & v.vertex.equals(chosen)) for v in map(any_visit, first.items))
        )
        for exists, chosen in listed
    )
    title = "some vertex is on the second path alone"
    yield Obligation("two_paths/differ", title, TRUE, any_of(*alone))
