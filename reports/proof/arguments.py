"""Which words stand for the hints of each measure, as in `elaborate.all_sizes.ARGUMENTS`."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from lbkit.family.claims import Statement
from lbkit.family.declaration import Declaration
from lbkit.family.hints import Embedding, Path, Potential, Roots, ShortRoutes, TwoPaths, Unrolled
from lbkit.family.kinds import LABELLED, MeasureKind
from lbkit.kernel.terms import Expr

from . import centres, connectivity, copies, routes
from .document import Block
from .hinted import Hinted


class Halves(NamedTuple):
    """Each words one half of a statement. It gives no blocks if that half says nothing."""

    upper: Callable[[Hinted, Expr], list[Block]]
    lower: Callable[[Hinted, Expr | None], list[Block]]
    need_no_hint: tuple[str, ...] = ()
    """The halves that the checker may prove without one."""


WORDINGS: dict[MeasureKind, Halves | None] = {
    MeasureKind.DISTANCE: Halves(routes.by_a_path, routes.pairs_apart),
    MeasureKind.REPLACEMENT: Halves(routes.by_a_path, routes.pairs_apart),
    MeasureKind.SECOND: Halves(routes.by_two_paths, routes.second_paths_long),
    MeasureKind.DIAMETER: Halves(routes.by_short_routes, routes.some_pair_apart),
    MeasureKind.MIN_CYCLE: Halves(routes.by_a_cycle, routes.cycles_long),
    MeasureKind.ECCENTRICITY: Halves(centres.all_near_its_vertex, routes.some_pair_apart),
    MeasureKind.RADIUS: Halves(centres.all_near_a_centre, centres.no_centre),
    MeasureKind.CONTAINS: Halves(copies.no_copy, copies.some_copy, ("upper", "lower")),
    MeasureKind.COMPONENTS: Halves(
        connectivity.few_components, connectivity.many_components, ("lower",)
    ),
    MeasureKind.SPANNING_TREE: Halves(connectivity.light_tree, connectivity.heavy_tree, ("lower",)),
    **dict.fromkeys((*LABELLED, MeasureKind.FUNCTION)),
}
WORDED_HINTS = (Path, TwoPaths, ShortRoutes, Potential, Unrolled, Embedding, Roots)


def wording_of(family: Declaration, statement: Statement) -> Halves | None:
    """None if the measure or any hint has no words here, since the proof may rest on that hint."""
    if any(type(hint) not in WORDED_HINTS for hint in family.hints.get(statement.id, ())):
        return None
    return WORDINGS.get(statement.measure.kind)
