"""From a cut to the step that counts its messages."""

from __future__ import annotations

from ..family.algebra import tidy
from ..family.declaration import Declaration
from ..kernel.crossings import Box, Repeat
from ..kernel.facts import CutCapacity
from ..kernel.family import FrozenFamily, Tree
from ..kernel.rules import fixed_cut, moving_cut
from ..kernel.steps import Step
from ..kernel.tables import Cut, FixedCut, MovingCut
from ..kernel.terms import Expr, indices, number
from ..prove.attempts import Attempt, attempt, holds
from .crossings import counts_of


def _slope(family: FrozenFamily, cut: MovingCut, tree: Tree) -> str:
    if not indices(tidy(number(cut.columns.get(tree.leaves.any(), 0)))):
        return "level"
    return "falling" if holds(family, moving_cut.has_slope(cut, tree, "falling")) else "rising"


def _boxes(counts: tuple[Box | Repeat, ...]) -> Expr:
    return sum((count.most for count in counts if isinstance(count, Box)), number(0))


def counted(family: FrozenFamily, cut: Cut) -> tuple[Step, Expr]:
    """The step, and the width that it can show, whatever width the cut claims."""
    if isinstance(cut, FixedCut):
        counts = counts_of(family, fixed_cut.may_cross(family, cut))
        return Step("fixed_cut", CutCapacity(cut), counts), tidy(_boxes(counts))
    counts = counts_of(family, moving_cut.may_cross(family, cut))
    slopes = tuple(_slope(family, cut, tree) for tree in family.trees)
    known = ((tree, slope) for tree, slope in zip(family.trees, slopes) if tree.height is not None)
    most = sum((moving_cut.tree_slots(tree, slope) for tree, slope in known), _boxes(counts))
    return Step("moving_cut", CutCapacity(cut), moving_cut.MovingCount(counts, slopes)), tidy(most)


def prove_cut(family: Declaration) -> Attempt:
    assert family.cut is not None
    return attempt(family.frozen, counted(family.frozen, family.cut)[0])
