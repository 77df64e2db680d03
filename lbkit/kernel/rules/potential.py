"""Heights that put each target L above its source bound distances and second paths by L."""

from __future__ import annotations

from collections.abc import Iterator

from ..facts import Setting
from ..family import FrozenFamily
from ..heights import Heights, far_apart
from ..queries import any_queries, bounds, unconstrained
from ..steps import Obligation
from ..terms import Expr


@bounds("lower", "distance", "replacement", "second")
def potential(
    family: FrozenFamily, setting: Setting, least: Expr | None, heights: Heights
) -> Iterator[Obligation]:
    for valid, pair, failed in any_queries(setting, unconstrained(family, setting)):
        yield from far_apart(family, heights, pair, least, valid, failed)
