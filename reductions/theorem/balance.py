"""The order of a family's bound, read off a sequence of whole-number sizes.

A proposal only says where to look. The requirements are checked along the sequence, and the order
is computed from the family's own counts there, with the engine's own bandwidth.
"""

from __future__ import annotations

import contextlib
import itertools
import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from lbkit.congest.network import WORDS_PER_MESSAGE
from lbkit.family.declaration import Declaration
from lbkit.family.expr import Expr, Var, indices, variables
from lbkit.family.questions import QuestionKind
from lbkit.prove.growth import SHARE, SizeSequence
from lbkit.prove.series import ONE, Monomial, Series, Unbounded, constant

from . import proposals
from .hardness import hard_bits
from .order import Order
from .proposals import Proposal
from .separation import gap_of

_LIFT = 20
"""A parameter that must exceed another of its own order is tried β to this power times as large."""
_MOST_LIFTS = 16


@dataclass(frozen=True)
class Balance:
    """Along `sequence`, the bound is at least of the order `rounds`, and n at most `vertices`."""

    sequence: SizeSequence
    rounds: Monomial
    vertices: Monomial
    bandwidth: Series
    factor: str

    @property
    def order(self) -> Order:
        return Order.of(self.rounds, self.vertices, self.factor)

    @property
    def is_tight(self) -> bool:
        """Whether n is at least of the order `vertices` too."""
        return self.sequence.values["n"].at_least()[0] == self.vertices

    def in_terms_of_n(self, monomial: Monomial) -> Order:
        if not self.is_tight:
            raise Unbounded("the order of n is not known")
        return Order.of(monomial, self.vertices, self.factor)

    def order_of(self, expression: Expr) -> Order:
        """An upper limit on the order of anything else."""
        return self.in_terms_of_n(self.sequence.of(expression).at_most()[0])

    @property
    def each_factor(self) -> str:
        """Such as "each k" or "each prime k"."""
        return f"each {'prime ' if self.factor in self.sequence.primes else ''}{self.factor}"


def _bandwidth(family: Declaration, sequence: SizeSequence) -> Series:
    """The engine's B: so many words, each between log n and log(n · the heaviest weight) bits."""
    n = sequence.values["n"]
    weights = {str(rule.weight): rule.weight for rule in family.rules if not indices(rule.weight)}
    varying = [rule.weight for rule in family.rules if indices(rule.weight)]
    limits = (Series.of(*sequence.of(each).at_most()) for each in (*weights.values(), *varying))
    heaviest = sum(limits, constant(1))
    word = sequence.log2(n).either(sequence.log2(n * heaviest)) + SHARE
    return constant(WORDS_PER_MESSAGE) * word


def along(family: Declaration, sequence: SizeSequence, factor: str = "") -> Balance:
    """What the family gives along a sequence of whole numbers. Raises `Unbounded` if nothing."""
    cut = family.cut
    assert cut is not None
    positive = [Var(name) >= 1 for name in family.defaults]
    for holds in (*positive, *(holds for holds, _ in family.requirements)):
        if not sequence.holds(holds):
            raise Unbounded(f"the requirement {holds} may fail")
    n = sequence.of(family.vertex_count)
    sequence, vertices = sequence.giving({"n": n}), n.at_most()[0]
    for part in family.partial_terms():
        defined = sequence.holds(part.args[1] >= int(part.op != "power"))
        if defined is False or not (defined or indices(part.args[1])):
            raise Unbounded(f"{part} may have no value")
    if not any(ONE.negligible_beside(own) for own in n.surplus() or ()):
        raise Unbounded("the graph does not grow")
    if factor and sequence.values[factor].at_most()[0] != Monomial(k=vertices.m):
        raise Unbounded(f"{factor} does not range up to n")
    if factor and vertices != Monomial(vertices.m):
        raise Unbounded(f"n depends on {factor}")
    bandwidth = _bandwidth(family, sequence)
    capacity = (sequence.of(cut.width) + constant(1)) * bandwidth
    rounds = sequence.of(hard_bits(family)).at_least()[0].over(capacity.at_most()[0])
    if cut.horizon is not None:
        horizon = sequence.of(cut.horizon + 1).at_least()[0]
        if not (horizon.at_most(rounds) or rounds.at_most(horizon)):
            raise Unbounded(f"which limit is the lesser depends on {factor}")
        rounds = horizon if horizon.at_most(rounds) else rounds
    return Balance(sequence, rounds, vertices, bandwidth, factor)


def _modulus(family: Declaration) -> int:
    """Adding a multiple of this keeps the remainders that the requirements speak of."""
    parts = (part for holds, _ in family.requirements for part in holds.walk())
    divisors = [part.args[1] for part in parts if part.op in ("%", "//")]
    return math.lcm(*(abs(d.args[0]) or 1 for d in divisors if d.op == "const"))


def _whole_numbers(
    family: Declaration, proposal: Proposal, lifted: Iterable[str], from_defaults: bool
) -> SizeSequence:
    """Parameters of the proposed orders, each a whole number at every point of the sequence.

    With whole exponents of M, a monomial without K is whole, and so is its logarithm. One with K
    is rounded up, apart from the factor itself, which is any whole number.
    """
    base = proposals.base_of(family)
    scale = math.lcm(*(order.m.denominator for order in proposal.orders.values()))
    sequence, values, powers = SizeSequence(base, {}), {}, {}
    for name, default in family.defaults.items():
        order = proposal.orders.get(name, ONE)
        order = Monomial(scale * order.m, order.t, k=scale * order.k)
        lift = _LIFT if name in lifted else 0
        offset = constant(default if from_defaults else 0)
        if order == ONE:
            values[name] = constant(default)
        elif not ONE.at_most(order):
            raise Unbounded(f"{name} would shrink")
        elif name == proposal.factor:
            values[name] = Series.of(order) + constant(default - 1 if from_defaults else 0)
        elif name not in proposal.exponents:
            exact = Series.of(order, base**lift * _modulus(family)) + offset
            values[name] = exact + SHARE if order.k else exact
        elif order.k:
            values[name] = sequence.log_of(order) + constant(lift) + SHARE
            powers[name] = Series.of(order, base**lift, base ** (lift + 1))
        else:
            values[name] = sequence.log_of(order) + constant(lift) + offset
    sequence = SizeSequence(base, values, powers)
    for name in sorted(family.primes):
        if values[name].constant is None:
            sequence = sequence.with_a_prime(name)
    return sequence


def _comparisons(holds: Expr) -> Iterator[Expr]:
    if holds.op == "and":
        for part in holds.args:
            yield from _comparisons(part)
    elif holds.op in ("==", "<=", "<"):
        yield holds


def _mended(family: Declaration, sequence: SizeSequence, keep: str) -> SizeSequence:
    """Where a requirement such as q >= 3*N or q == N + 1 may fail, let it define its parameter."""
    for comparison in (each for holds, _ in family.requirements for each in _comparisons(holds)):
        low, high = comparison.args
        if comparison.op == "==" and not isinstance(high, Var):
            low, high = high, low
        definable = isinstance(high, Var) and high.name not in {keep, *variables(low)}
        if definable and not sequence.holds(comparison):
            value = sequence.of(low + 1 if comparison.op == "<" else low)
            sequence = sequence.giving({high.name: value})
    return sequence


def checked(family: Declaration, proposal: Proposal) -> Balance:
    """The first sequence of the proposed orders that meets the requirements."""
    growing = [name for name, order in proposal.orders.items() if order != ONE]
    subsets = (
        lifted
        for size in range(len(growing) + 1)
        for lifted in itertools.combinations(growing, size)
    )
    failures = []
    for mend, lifted, from_defaults in itertools.product(
        (False, True), itertools.islice(subsets, _MOST_LIFTS), (False, True)
    ):
        try:
            sequence = _whole_numbers(family, proposal, lifted, from_defaults)
            if mend:
                sequence = _mended(family, sequence, proposal.factor)
            return along(family, sequence, proposal.factor)
        except Unbounded as failure:
            failures.append(failure)
    raise failures[0]


def best_among(found: Iterable[Balance]) -> Balance | None:
    """The first of the best, among those whose order grows."""
    growing = [b for b in found if b.vertices.m > 0 and not b.vertices.k and b.order.grows]
    # An order must not fall as n rises, since n may be less than its upper limit.
    rising = [balance for balance in growing if balance.order.monomial.ends[0] >= ONE.ends[0]]
    return max(rising, key=lambda balance: balance.order.best, default=None)


def best_of(family: Declaration, candidates: Iterable[Proposal]) -> Balance | None:
    found = []
    for proposal in candidates:
        with contextlib.suppress(Unbounded):
            found.append(checked(family, proposal))
    return best_among(found)


def problem_parameter(family: Declaration) -> str | None:
    """The parameter that counts the rows, such as k sources, if the rows' length has its own."""
    rows = gap_of(family)[0].rows
    if family.question.kind is QuestionKind.LEARNING:
        return None  # the rest of a row is the digits of one number
    others = [
        i.size for i in family.bits or () if i.name not in indices(*rows) and i.size is not None
    ]
    if len(rows) != 1 or not isinstance(rows[0].size, Var) or not variables(*others):
        return None
    return None if rows[0].size.name in variables(*others) else rows[0].size.name


def derive(family: Declaration) -> Balance | None:
    """The best order that was found and checked. None if no bound that grows was found."""
    free = best_of(family, proposals.best(family))
    if factor := problem_parameter(family):
        each = best_of(family, proposals.for_each_value(family, factor))
        if each and each.order.k and (free is None or each.order.best >= free.order.best):
            return each
    return free
