"""What a written proof needs of a `Theorem`, as plain data."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np

from lbkit.kernel.check import Checked
from lbkit.kernel.facts import Gap, LowerBound
from lbkit.kernel.terms import Expr, number
from lbkit.prove.verdicts import Claim, Section

from .premises import REDUCTION
from .theorem import Theorem


@dataclass(frozen=True, kw_only=True)
class Outline:
    premises: Mapping[str, Claim]
    """By their plain names, such as "cut"."""
    stands: bool
    steps: Mapping[str, Checked]
    """Those of the kernel's proof of the theorem, if it has one, by their rules."""
    deterministic: Checked | None
    """The proof of its rounds at each size, for algorithms that have no coins."""
    lower_bound: LowerBound | None
    gap: Gap | None
    width: Expr | None
    horizon: Expr | None
    bobs_vertices: tuple[int, ...]
    """Of a minimum cut, in a family of one size that declares none."""
    diameter: Expr | None
    powers: tuple[Expr, ...]
    """Such as 2^L, which the order of L does not settle."""
    caveat: str
    multigraph: bool


@dataclass(frozen=True)
class FamilySection(Section):
    outline: Outline | None = field(default=None, repr=False)
    """None if the family declares no gap."""
    stated: Mapping[str, Claim] = field(default_factory=dict, repr=False)
    """The claims of the family's statements, by the ids that it gave them."""


def outline_of(theorem: Theorem) -> Outline:
    premises = dict(zip(REDUCTION, theorem.reduction))
    if theorem.network.claim:
        premises["diameter"] = theorem.network.claim
    if theorem.family.lower_bound:
        premises["bound"] = theorem.premise("bound")
    if theorem.stands:
        premises["hardness"] = theorem.premises[-1]
    cut, computed, proof = theorem.cut_family.cut, theorem.computed_cut, theorem.proof
    width = None if cut is None else cut.width
    return Outline(
        premises=premises,
        stands=theorem.stands,
        steps={each.step.rule: each for each in proof.walk()} if proof else {},
        deterministic=theorem.deterministic_proof,
        lower_bound=theorem.lower_bound,
        gap=theorem.gap,
        width=width if computed is None else number(theorem.computed_links),
        horizon=None if cut is None else cut.horizon,
        bobs_vertices=() if computed is None else (*np.flatnonzero(computed.bob >= 0).tolist(),),
        diameter=theorem.diameter,
        powers=tuple(theorem.powers),
        caveat=" ".join(theorem.caveats),
        multigraph=theorem.multigraph,
    )
