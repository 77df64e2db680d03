"""Which products to tell Lean about, so that a goal becomes linear arithmetic.

Each monomial counts as an unknown of its own. Where z3 then finds a counterexample, some true law
fails in it: two sums that are not negative have a product that is, or one that is 0 has a product
that is not. Adding such laws, a few at a time, is incremental linearisation (Cimatti, Griggio,
Irfan, Roveri and Sebastiani, ACM TOCL 2018).
"""

from __future__ import annotations

import heapq
import itertools
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache, reduce
from operator import mul

from lbkit.kernel.terms import Expr, number, signature

Monomial = tuple[str, ...]
"""The signatures of its factors, in order."""
Polynomial = frozenset[tuple[Monomial, int]]

_AT_A_TIME = 12


def _collected(terms: Iterable[tuple[Monomial, int]]) -> Polynomial:
    total: Counter[Monomial] = Counter()
    for monomial, times in terms:
        total[monomial] += times
    return frozenset(term for term in total.items() if term[1])


def plus(one: Polynomial, other: Polynomial, times: int = 1) -> Polynomial:
    return _collected([*one, *((monomial, times * each) for monomial, each in other)])


@lru_cache(maxsize=10_000)
def _product(one: Monomial, other: Monomial) -> Monomial:
    return tuple(sorted(one + other))


def times(one: Polynomial, other: Polynomial) -> Polynomial:
    return _collected((_product(a, b), c * d) for a, c in one for b, d in other)


def alone(monomial: Monomial) -> Polynomial:
    return frozenset([(monomial, 1)])


class Expansion:
    """Expressions as polynomials in their factors, which are whatever is no sum or product."""

    def __init__(self) -> None:
        self.factors: dict[str, Expr] = {}

    def of(self, e: Expr) -> Polynomial:
        if e.op == "const":
            return _collected([((), e.args[0])])
        if e.op not in ("+", "-", "*"):
            self.factors[signature(e)] = e
            return alone((signature(e),))
        left, right = map(self.of, e.args)
        return times(left, right) if e.op == "*" else plus(left, right, 1 if e.op == "+" else -1)

    def monomial(self, monomial: Monomial) -> Expr:
        return reduce(mul, (self.factors[each] for each in monomial))

    def expression(self, polynomial: Polynomial) -> Expr:
        terms = [
            number(c) if not m else self.monomial(m) if c == 1 else c * self.monomial(m)
            for m, c in sorted(polynomial, key=lambda term: (not term[0], term))
        ]
        return sum(terms[1:], terms[0]) if terms else number(0)


def _without(monomial: Monomial, factor: str) -> Monomial:
    place = monomial.index(factor)
    return monomial[:place] + monomial[place + 1 :]


def _sums(products: Iterable[Monomial], compared: Iterable[Polynomial]) -> set[Polynomial]:
    """Those whose sign may matter: what is compared with 0, and what a factor is multiplied by."""
    sums, compared = set[Polynomial](), list(compared)
    for factor in {factor for monomial in products for factor in monomial}:
        cofactors = {alone(_without(m, factor)) for m in products if factor in m}
        for each in compared:
            if any(factor in m and len(m) > 1 for m, _ in each):
                cofactors.add(_collected((_without(m, factor), c) for m, c in each if factor in m))
        sums |= {alone((factor,)), *cofactors}
        for one, other in itertools.combinations(cofactors, 2):
            sums |= {plus(one, other, -1), plus(one, other)}
    sums.update(compared)
    return {each for each in sums if any(m for m, _ in each)}


def _value(polynomial: Polynomial, values: Mapping[Monomial, int]) -> int:
    return sum(c * values[m] for m, c in polynomial)


def _lowerings(value: int, exactly: bool) -> list[tuple[int, int]]:
    """Signs s and numbers c with s·value - c ≥ 0: for c up to 2, or else where that is just 0."""
    if exactly:
        return [(1, value), (-1, -value)]
    return [(1 if value >= 0 else -1, less) for less in range(min(abs(value), 2) + 1)]


@lru_cache(maxsize=10_000)
def _lowered(each: Polynomial, sign: int, less: int) -> Polynomial:
    return _collected([*((monomial, sign * c) for monomial, c in each), ((), -less)])


def wider_laws(
    compared: Iterable[Polynomial], values: Mapping[Monomial, int]
) -> list[tuple[Polynomial, Polynomial, bool]]:
    """Comparisons times a factor, where that gives a known product and some new ones."""
    products = {monomial for monomial in values if len(monomial) > 1}
    laws = set()
    for each, factor in itertools.product(compared, {f for m in products for f in m}):
        monomials = {m for m, _ in times(each, alone((factor,))) if len(m) > 1}
        if monomials & products and monomials - products and all(m in values for m, _ in each):
            sums = (_lowered(each, *how) for how in _lowerings(_value(each, values), False)[:2])
            laws |= {(one, alone((factor,)), False) for one in sums}
    return sorted(laws, key=_complexity)[: 4 * _AT_A_TIME]


def broken_laws(
    compared: Iterable[Polynomial], values: Mapping[Monomial, int]
) -> list[tuple[Polynomial, Polynomial, bool]]:
    """The simplest pairs whose product is negative at these values of the monomials.

    With True, the first of the pair is 0 there, and the product is not.
    """
    products = [monomial for monomial in values if len(monomial) > 1]
    by_monomials: dict[frozenset[Monomial], list[Polynomial]] = {}
    for each in _sums(products, compared):
        if all(m in values for m, _ in each):
            by_monomials.setdefault(frozenset(m for m, _ in each if m), []).append(each)
    pairs = [
        pair
        for (mine, ones), (theirs, others) in itertools.combinations_with_replacement(
            by_monomials.items(), 2
        )
        if all(_product(a, b) in values for a in mine for b in theirs)
        for pair in itertools.product(ones, others)
    ]
    for exactly in (False, True):  # a law about the values themselves rules out little else
        if broken := {law for pair in pairs for law in _broken(*pair, values, exactly)}:
            return heapq.nsmallest(_AT_A_TIME, broken, key=_complexity)
    return []


def _broken(
    one: Polynomial, other: Polynomial, values: Mapping[Monomial, int], exactly: bool
) -> Iterator[tuple[Polynomial, Polynomial, bool]]:
    a, b = _value(one, values), _value(other, values)
    product = sum(c * d * values[_product(m, n)] for m, c in one for n, d in other)
    if product == a * b:
        return
    if not a * b:
        yield (one, other, True) if a == 0 else (other, one, True)
        return
    for (s, c), (t, d) in itertools.product(_lowerings(a, exactly), _lowerings(b, exactly)):
        if s * t * product - s * a * d - t * b * c + c * d < 0:
            yield _lowered(one, s, c), _lowered(other, t, d), False


def _complexity(law: tuple[Polynomial, Polynomial, bool]) -> tuple[object, ...]:
    terms = [*sorted(law[0]), *sorted(law[1])]
    return len(terms), sum(abs(c) for _, c in terms), terms, law[2]
