"""A closed walk of weight at most U that repeats no vertex bounds the lightest cycle by U.

It needs three vertices, or two if the graph is directed.
"""

from __future__ import annotations

from collections.abc import Iterator

from ..facts import Setting
from ..family import FrozenFamily
from ..queries import bounds
from ..steps import Obligation
from ..terms import TRUE, Expr, ite, number
from ..walks import Stretch, Walk, light_walk, repeats_no_vertex


@bounds("upper", "min-cycle")
def cycle(family: FrozenFamily, setting: Setting, most: Expr, walk: Walk) -> Iterator[Obligation]:
    yield from light_walk(family, walk, most)
    yield repeats_no_vertex(walk.items[1:])
    size = number(0)
    for item in walk.items[1:]:
        size += (
            ite(item.first <= item.last, item.last - item.first + 1, 0)
            if isinstance(item, Stretch)
            else 1
        )
    closes = walk.start.equals(walk.ends[1]) & (size >= (2 if family.directed else 3))
    yield Obligation("cycle/closes", "the path closes into a cycle", TRUE, closes)
