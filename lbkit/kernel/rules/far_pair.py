"""Two vertices that heights put L apart bound the diameter, and the eccentricity of the first.

For the radius, every vertex must be the first of such a pair.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..edges import Shape
from ..facts import Setting
from ..family import FrozenFamily, Vertex, fresh_copies, in_range
from ..heights import Heights, far_apart
from ..queries import bounds, minimised
from ..steps import Obligation, substituted
from ..terms import TRUE, Expr, any_of, condition, indices


class FarPair(NamedTuple):
    start: Shape
    """One vertex. For the radius, its indices range."""
    far: Vertex
    heights: Heights


@bounds("lower", "diameter", "eccentricity", "radius")
def far_pair(
    family: FrozenFamily, setting: Setting, least: Expr | None, pairs: Sequence[FarPair]
) -> Iterator[Obligation]:
    measure = setting.measure
    if measure.kind != "radius":
        ((shape, far, heights),) = pairs
        (start,) = shape.vertices
        if measure.kind == "eccentricity":
            is_it = start.equals(measure.pairs[0][0]) & condition(not minimised(setting))
            yield Obligation("far/start", "the heights start at the measure's vertex", TRUE, is_it)
        yield Obligation("far/exists", "the far pair exists", TRUE, start.exists() & far.exists())
        yield from far_apart(family, heights, (start, far), least)
        return
    for v in (group.any() for group in family.groups):
        fits = (pair.start.fits(indices(*pair.start.vertices[0].at), [v]) for pair in pairs)
        title = f"some hint says what is far from {v}"
        yield Obligation("far/covered", title, v.exists(), any_of(*fits))
    for shape, far, heights in pairs:
        # These indices are arbitrary, even if the claim's hypothesis speaks of their names.
        fresh = fresh_copies(indices(*shape.vertices[0].at))
        start, far, heights = substituted((shape.vertices[0], far, heights), fresh)
        asked = in_range(fresh.values()) & start.exists()
        yield Obligation("far/exists", f"{far} exists", asked, far.exists())
        yield from far_apart(family, heights, (start, far), least, asked)
