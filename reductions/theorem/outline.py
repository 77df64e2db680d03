"""What a written proof needs of a `Theorem`, as plain data."""

from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from lbkit.family.expr import Expr, Var, indices, number
from lbkit.prove.series import ONE, Unbounded
from lbkit.prove.verdicts import Claim, Section

from .balance import Balance
from .order import Order
from .separation import Gap
from .theorem import REDUCTION, Theorem


class Growth(NamedTuple):
    """A quantity along the theorem's sequence of sizes. Each field is None if it is not known."""

    of: Expr
    constant: Fraction | None
    least: Order | None
    most: Order | None


@dataclass(frozen=True, kw_only=True)
class Asymptotics:
    order: Order
    factor: tuple[str, Fraction] | None
    """The parameter that stays in the order, and its least value."""
    factor_is_prime: bool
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


def _growth(balance: Balance, value: Expr) -> Growth:
    constant = least = most = None
    with suppress(Unbounded):
        constant = balance.sequence.of(value).constant
        most = balance.order_of(value)
    with suppress(Unbounded):
        order = Order.of(balance.sequence.of(value).at_least()[0], balance.vertices, balance.factor)
        # n may be below its upper limit, which only an order that rises with n can bear.
        least = order if balance.is_tight or order.monomial.ends[0] >= ONE.ends[0] else None
    return Growth(value, constant, least, most)


def _asymptotics(theorem: Theorem) -> Asymptotics | None:
    balance, family = theorem.balance if theorem.order else None, theorem.cut_family
    if balance is None or family.cut is None:
        return None
    factor = None
    if balance.factor:
        factor = balance.factor, 1 + balance.sequence.values[balance.factor].coefficient(ONE)[0]
    chosen = [Var(name) for name in family.defaults if name != balance.factor]
    powers = {str(power): power for power in family.powers if not indices(power)}
    horizon, diameter = family.cut.horizon, theorem.network.most
    return Asymptotics(
        order=balance.order,
        factor=factor,
        factor_is_prime=balance.factor in balance.sequence.primes,
        parameters=tuple(_growth(balance, parameter) for parameter in chosen),
        powers=tuple(_growth(balance, power) for power in powers.values()),
        bits=_growth(balance, family.bit_count),
        width=_growth(balance, family.cut.width),
        horizon=None if horizon is None else _growth(balance, horizon + 1),
        diameter=None if diameter is None else _growth(balance, diameter),
    )


def outline_of(theorem: Theorem) -> Outline:
    premises = dict(zip(REDUCTION, theorem.reduction))
    if theorem.network.claim:
        premises["diameter"] = theorem.network.claim
    if theorem.family.lower_bound:
        premises["bound"] = theorem.premise("bound")
    cut, computed = theorem.cut_family.cut, theorem.computed_cut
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
        diameter=theorem.network.most,
        caveat=" ".join(theorem.caveats),
        multigraph=not theorem.simple.proved,
        asymptotics=_asymptotics(theorem),
    )
