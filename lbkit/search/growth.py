"""From proposed orders to a size for each n."""

from __future__ import annotations

import contextlib
import itertools
import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple

from ..family.algebra import conjuncts
from ..family.declaration import Declaration
from ..family.ranges import plainly_holds
from ..kernel.bit_lengths import LG_LG_N, BitLengths
from ..kernel.facts import Exponents, Factor, Seed, Sizes
from ..kernel.smtlib import satisfiability
from ..kernel.steps import Malformed, is_public
from ..kernel.terms import Expr, Var, all_of, ite, number, signature, variables
from ..prove.solver import ask
from ..runtime.effort import Budget
from .measuring import measured
from .orders import Proposal, base_of

ONE, N = Exponents(), Exponents(n=Fraction(1))

_LIFT = 20
"""A parameter that must exceed another of its own order is tried so many bits longer."""
_MOST_LIFTS = 16
SHRINK = 2**14
"""The sizes are chosen for an n that is so many bits shorter, which pays for all constants."""
_SLACK = 2**18
_LARGE = 10**9


class Candidate(NamedTuple):
    sizes: Sizes
    order: Exponents
    tight: bool


def _modulus(family: Declaration) -> int:
    """Adding a multiple of this keeps the remainders that the requirements speak of."""
    parts = (part for holds, _ in family.requirements for part in holds.walk())
    divisors = [part.args[1] for part in parts if part.op in ("%", "//")]
    return math.lcm(*(abs(d.args[0]) or 1 for d in divisors if d.op == "const"))


class _Variant(NamedTuple):
    """How the parameters are fitted to the requirements, within their orders."""

    mend: bool
    lifted: tuple[str, ...]
    from_defaults: bool


def _sizes(family: Declaration, proposal: Proposal, variant: _Variant) -> Sizes:
    """Parameters of one order share a seed, so that they can be compared exactly."""
    base, modulus = base_of(family), _modulus(family)
    seeds: dict[tuple[object, ...], Seed] = {}

    def seed(order: Exponents, base: int | None, lift: int = 0) -> Var:
        offset = lift + 2 - math.floor(order.n * SHRINK)
        made = Seed(Var("seed").fresh().name, base, order, offset)
        return Var(seeds.setdefault(made[1:], made).name)

    values, factor = dict[str, Expr](), None
    for name, default in family.defaults.items():
        order, lift = proposal.orders.get(name, ONE), _LIFT * (name in variant.lifted)
        offset = default * variant.from_defaults
        if name == proposal.factor:
            factor = Factor(name, offset or 1, prime=name in family.primes)
        elif order == ONE:
            values[name] = number(default)
        elif name in family.primes:
            values[name] = seed(order, None, lift + offset.bit_length())
        elif name in proposal.exponents:
            share = Exponents(*(exponent / modulus for exponent in order))
            values[name] = modulus * (seed(share, base) + lift) + offset
        else:
            values[name] = modulus * 2**lift * base ** seed(order, base) + offset
    sizes = Sizes(tuple(seeds.values()), tuple(values.items()), factor, _SLACK, _LARGE)
    return _settled(family, _mended(family, sizes) if variant.mend else sizes)


def _settled(family: Declaration, sizes: Sizes) -> Sizes:
    """A choice that goes one way at all large sizes lets the terms on either side of it cancel."""
    parts = (part for root in (family.bit_count, *family.expressions()) for part in root.walk())
    tests = {signature(part.args[0]): part.args[0] for part in parts if part.op == "ite"}
    for test in reversed(tests.values()):  # those within another come first
        if is_public(family.frozen, test):
            holding = (each for each in (test, ~test) if _hold(family, sizes, [each]))
            sizes = sizes._replace(settled=(*sizes.settled, *itertools.islice(holding, 1)))
    return sizes


def _hold(family: Declaration, sizes: Sizes, conditions: Sequence[Expr]) -> bool:
    if all(map(plainly_holds, conditions)):
        return True
    lengths = BitLengths(sizes, family.frozen.vertex_count)
    goal = all_of(*map(lengths.holds, conditions))
    return ask(satisfiability([lengths.facts, ~goal]), Budget().at_most(1)).answer == "unsat"


def _mended(family: Declaration, sizes: Sizes) -> Sizes:
    """Where a requirement such as q >= 3*N or q == N + 1 may fail, let it define its parameter."""
    required = (each for holds, _ in family.requirements for each in conjuncts(holds))
    for comparison in (each for each in required if each.op in ("==", "<=", "<")):
        values, (low, high) = dict(sizes.values), comparison.args
        if comparison.op == "==" and not isinstance(high, Var):
            low, high = high, low
        definable = isinstance(high, Var) and high.name in values.keys() - variables(low)
        if definable and not _hold(family, sizes, [comparison]):
            values[high.name] = (low + 1 if comparison.op == "<" else low).substitute(values)
            sizes = sizes._replace(values=tuple(values.items()))
    return sizes


def _within_the_requirements(family: Declaration, proposal: Proposal) -> Sizes:
    growing = [name for name, order in proposal.orders.items() if order != ONE]
    subsets = (c for size in range(len(growing) + 1) for c in itertools.combinations(growing, size))
    required = [holds for holds, _ in family.requirements]
    for variant in itertools.product(
        (False, True), itertools.islice(subsets, _MOST_LIFTS), (False, True)
    ):
        sizes = _sizes(family, proposal, _Variant(*variant))
        if _hold(family, sizes, required):
            return sizes
    plain = _sizes(family, proposal, _Variant(False, (), False))
    failing = next((each for each in required if not _hold(family, plain, [each])), required[0])
    raise Malformed(f"the requirement {failing} may fail")


def _rescaled(proposal: Proposal, vertices: Exponents) -> Proposal:
    """For a scale that makes the number of vertices n."""
    orders: Mapping[str, Exponents] = {
        name: Exponents(a, order.log - a * vertices.log, order.loglog - a * vertices.loglog)
        for name, order in proposal.orders.items()
        for a in [order.n / vertices.n]
    }
    return proposal._replace(orders=orders)


def candidate(family: Declaration, proposal: Proposal, bits: Expr) -> Candidate:
    """Sizes of the proposed orders, and the rounds that `bits` seem to take over the cut there.

    Raises `Malformed`, with the reason, if there are none.
    """
    cut = family.cut
    assert cut is not None

    def counts(lengths: BitLengths) -> list[Expr]:
        rounds = lengths.length(bits) - lengths.length(cut.width + 1) - LG_LG_N
        if cut.horizon is not None:
            lasts = lengths.length(cut.horizon + 1)
            rounds = ite(lasts < rounds, lasts, rounds)
        return [lengths.length(Var("n")), rounds]

    for may_rescale in (not proposal.factor, False):
        if all(order == ONE for order in proposal.orders.values()):
            break
        sizes = _within_the_requirements(family, proposal)
        vertices, rounds = measured(family, sizes, counts)
        if vertices.most == N:
            return Candidate(sizes, rounds.least, tight=vertices.least == N)
        if not may_rescale or vertices.most.n <= 0:
            break
        proposal = _rescaled(proposal, vertices.most)
    raise Malformed("the graph does not grow with n")


def candidates(
    family: Declaration, proposals: Iterable[Proposal], bits: Expr
) -> Iterator[Candidate]:
    for proposal in proposals:
        with contextlib.suppress(Malformed):
            yield candidate(family, proposal, bits)
