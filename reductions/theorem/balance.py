"""The best order that the kernel accepts for a family, among those that the search proposes."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from typing import NamedTuple

from lbkit.family.declaration import Declaration
from lbkit.family.problems import ProblemKind
from lbkit.kernel.bit_lengths import BitLengths, value_of
from lbkit.kernel.check import Checked
from lbkit.kernel.facts import Admissible, Formula, Gap, Grows, Growth, Ratio, Reaches, Sizes
from lbkit.kernel.steps import Malformed, Step
from lbkit.kernel.terms import Expr, Var, indices, variables
from lbkit.prove.attempts import Attempt, attempt
from lbkit.search import orders
from lbkit.search.growth import Candidate, candidates
from lbkit.search.measuring import measured

from .hardness import hard_bits
from .order import Order
from .separation import gap_of


class Balance(NamedTuple):
    """The kernel's proofs that some sizes are admissible, and that the rounds reach `order`."""

    sizes: Sizes
    order: Order
    tight: bool
    proofs: tuple[Checked, ...]


def order_of(found: Candidate) -> Order:
    return Order.of(found.order, found.sizes)


def certify(family: Declaration, found: Candidate, order: Formula | None = None) -> Attempt:
    cut = family.cut
    assert cut is not None
    reaches = Reaches(found.sizes, hard_bits(family), cut.width, cut.horizon, order or found.order)
    admissible = Admissible(found.sizes, found.tight)
    return attempt(family.frozen, Step("admissible", admissible), Step("reaches", reaches))


def best_among(family: Declaration, found: Iterable[Candidate]) -> Balance | None:
    """The first of the best that the kernel accepts, among those whose order grows."""
    growing = (each for each in found if order_of(each).grows)
    for each in sorted(growing, key=lambda each: order_of(each).best, reverse=True):
        if proofs := certify(family, each).proofs:
            return Balance(each.sizes, order_of(each), each.tight, proofs)
    return None


def problem_parameter(family: Declaration) -> str | None:
    """The parameter that counts the rows, such as k sources, if the rows' length has its own."""
    rows = gap_of(family)[0].rows
    if family.question.kind is ProblemKind.LEARNING:
        return None  # the rest of a row is the digits of one number
    others = [i.size for i in family.bits if i.name not in indices(*rows) and i.size is not None]
    if len(rows) != 1 or not isinstance(rows[0].size, Var) or not variables(*others):
        return None
    return None if rows[0].size.name in variables(*others) else rows[0].size.name


def for_each_value(family: Declaration, factor: str) -> Iterator[Candidate]:
    return candidates(family, orders.for_each_value(family, factor), hard_bits(family))


def proposed(family: Declaration) -> list[Candidate]:
    """An order that keeps the problem's parameter comes first, and so wins a tie."""
    factor = problem_parameter(family)
    each = [found for found in for_each_value(family, factor) if found.order.k] if factor else []
    return [*each, *candidates(family, orders.best(family), hard_bits(family))]


def _constant(family: Declaration, sizes: Sizes, value: Expr) -> int | None:
    """A guess at its value, if that is the same at all the sizes."""
    with suppress(Malformed):
        return value_of(BitLengths(sizes, family.frozen.vertex_count).expanded(value))
    return None


def _guessed(family: Declaration, balance: Balance, values: Sequence[Expr]) -> list[Growth]:
    """Without Ω(n) nodes, an upper limit in terms of n would say nothing of the graph."""
    constants = [_constant(family, balance.sizes, value) for value in values]
    varying = [value for value, constant in zip(values, constants) if constant is None]
    limits = iter(
        measured(family, balance.sizes, lambda b: [*map(b.length, varying)]) if varying else ()
    )
    guesses = []
    for value, constant in zip(values, constants):
        least, most = next(limits) if constant is None else (None, None)
        guesses.append(Growth(value, constant, least, most if balance.tight else None))
    return guesses


def growth_of(family: Declaration, balance: Balance, values: Sequence[Expr]) -> Attempt:
    """A proof of how these quantities grow, without the limits that could not be shown."""

    def shown(*quantities: Growth) -> Attempt:
        return attempt(family.frozen, Step("grows", Grows(balance.sizes, quantities)))

    def weakened(value: Expr) -> Iterator[Growth]:
        with suppress(Malformed):
            (guess,) = _guessed(family, balance, [value])
            options = guess, guess._replace(least=None), guess._replace(most=None)
            yield from next(([each] for each in options if shown(each).proved), [])

    with suppress(Malformed):
        if (whole := shown(*_guessed(family, balance, values))).proved:
            return whole
    return shown(*(growth for value in values for growth in weakened(value)))


def ratio_of(family: Declaration, balance: Balance, gap: Gap) -> tuple[Checked, ...]:
    """A proof of the limit of the gap's ratio, if that is above 1.

    A finite limit is the ratio of the coefficients of some term in the gap's two ends.
    """
    limits: set[Fraction | float] = {math.inf}
    with suppress(Malformed):
        if gap.threshold is not None:
            lengths = BitLengths(balance.sizes, family.frozen.vertex_count)
            low, high = lengths.expanded(gap.ceiling), lengths.expanded(gap.threshold)
            limits = set() if low and high.keys() <= low.keys() else limits
            limits |= {high[atoms] / c for atoms, c in low.items() if high.get(atoms, 0) > c > 0}
    steps = (Step("ratio", Ratio(balance.sizes, gap, limit)) for limit in sorted(limits)[::-1])
    return next(filter(None, (attempt(family.frozen, step).proofs for step in steps)), ())
