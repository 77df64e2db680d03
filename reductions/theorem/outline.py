"""What a written proof needs of a `Theorem`, as plain data."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from lbkit.kernel.facts import Factor, Gap, LowerBound
from lbkit.kernel.terms import Expr, Var, number
from lbkit.prove.verdicts import Claim, Section

from .order import Order, growth_in
from .premises import REDUCTION
from .theorem import Theorem


class Growth(NamedTuple):
    """A quantity along the theorem's sizes. Each field is None if it is not known."""

    of: Expr
    constant: int | None
    least: Order | None
    most: Order | None


@dataclass(frozen=True, kw_only=True)
class Asymptotics:
    order: Order
    factor: Factor | None
    parameters: tuple[Growth, ...]
    powers: tuple[Growth, ...]
    """Such as 2^L, which the order of L does not settle."""
    bits: Growth
    width: Growth
    horizon: Growth | None
    diameter: Growth | None


@dataclass(frozen=True, kw_only=True)
class Outline:
    premises: Mapping[str, Claim]
    """By their plain names, such as "cut"."""
    stands: bool
    gap: Gap | None
    bits: Expr
    width: Expr | None
    horizon: Expr | None
    bobs_vertices: tuple[int, ...] | None
    """Of a minimum cut, in a family of one size that declares none."""
    diameter: Expr | None
    caveat: str
    multigraph: bool
    asymptotics: Asymptotics | None


@dataclass(frozen=True)
class FamilySection(Section):
    outline: Outline | None = field(default=None, repr=False)
    """None if the family declares no gap."""
    own: Mapping[str, Claim] = field(default_factory=dict, repr=False)
    """The claims of the family's statements, by the ids that it gave them."""


def _asymptotics(theorem: Theorem, fact: LowerBound) -> Asymptotics:
    sizes, cut, diameter = fact.admissible.sizes, fact.rounds.cut, fact.rounds.diameter

    def growth(value: Expr) -> Growth:
        _, constant, *limits = growth_in(fact, value)
        least, most = (None if limit is None else Order.of(limit, sizes) for limit in limits)
        return Growth(value, constant, least, most)

    return Asymptotics(
        order=Order.of_theorem(fact),
        factor=sizes.factor,
        parameters=tuple(growth(Var(name)) for name, _ in sizes.values),
        powers=tuple(map(growth, theorem.powers)),
        bits=growth(theorem.family.bit_count),
        width=growth(cut.width),
        horizon=None if cut.horizon is None else growth(cut.horizon + 1),
        diameter=None if diameter is None else growth(diameter),
    )


def outline_of(theorem: Theorem) -> Outline:
    premises = dict(zip(REDUCTION, theorem.reduction))
    if theorem.network.claim:
        premises["diameter"] = theorem.network.claim
    if theorem.family.lower_bound:
        premises["bound"] = theorem.premise("bound")
    cut, computed, fact = theorem.cut_family.cut, theorem.computed_cut, theorem.lower_bound
    width, bobs = None if cut is None else cut.width, None
    if computed is not None:
        width = number(theorem.computed_links)
        bobs = tuple(np.flatnonzero(computed.bob >= 0).tolist())
    return Outline(
        premises=premises,
        stands=theorem.stands,
        gap=theorem.gap,
        bits=theorem.family.bit_count,
        width=width,
        horizon=None if cut is None else cut.horizon,
        bobs_vertices=bobs,
        diameter=theorem.diameter,
        caveat=" ".join(theorem.caveats),
        multigraph=theorem.multigraph,
        asymptotics=_asymptotics(theorem, fact) if fact else None,
    )
