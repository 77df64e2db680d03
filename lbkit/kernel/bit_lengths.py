"""Bit lengths of formulas, as n grows. They turn questions of growth into linear arithmetic.

Write |x| for the bit length of x, which is 0 for x ≤ 0. A formula is expanded into a polynomial
in *atoms*, which are whole numbers from 0 up, so that equal terms cancel. Each polynomial gets a
variable for its length, and facts that are true of the real lengths: a product adds them, and a
sum costs a bit. A *small* atom, such as an exponent, also has a term for its value.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Hashable
from fractions import Fraction
from functools import reduce

from .facts import Exponents, Sizes
from .family import fresh_copies
from .steps import Malformed
from .terms import (
    TRUE,
    Expr,
    Sum,
    Var,
    all_of,
    any_of,
    condition,
    implies,
    indices,
    is_false,
    ite,
    number,
    reads_input,
    signature,
)

Polynomial = dict[tuple[int, ...], Fraction]
"""Coefficients, by the numbers of the atoms that are multiplied."""

LG_N, LG_LG_N, LG_LG_LG_N = (Var(name).fresh() for name in ("lg_n", "lglg_n", "lglglg_n"))
"""|n|, the length of that, and the length of that."""
_SPREAD = 10
"""A small number is compared with |n| up to a factor of 2 to this."""
_PRECISION = 4096
_HIGHEST_POWER = 64
_LARGEST_EXPONENT = 4096
_LARGEST_PRIME = 10**13


def _constant(value: int | Fraction) -> Polynomial:
    return {(): Fraction(value)} if value else {}


def _plus(one: Polynomial, other: Polynomial, times: int | Fraction = 1) -> Polynomial:
    total = {atoms: one.get(atoms, 0) + times * other.get(atoms, 0) for atoms in {**one, **other}}
    return {atoms: Fraction(coefficient) for atoms, coefficient in total.items() if coefficient}


def _times(one: Polynomial, other: Polynomial) -> Polynomial:
    rows = (
        {tuple(sorted(left + right)): a * b for right, b in other.items()}
        for left, a in one.items()
    )
    return reduce(_plus, rows, {})


def _minus(value: Polynomial) -> Polynomial:
    return _plus({}, value, -1)


def _key(value: Polynomial) -> Hashable:
    return frozenset(value.items())


def value_of(value: Polynomial) -> int | None:
    """If it is a constant."""
    return None if any(value) else int(value.get((), 0))


def _root(base: int) -> tuple[int, int]:
    """The least r, and the j for which the base is r^j."""
    powers = ((round(base ** (1 / j)), j) for j in range(min(base.bit_length(), 64), 1, -1))
    return next(((r, j) for r, j in powers if r**j == base), (base, 1))


def _formulas_of(sizes: Sizes) -> dict[str, Expr]:
    """An index in one of them stands for any of its values, and is not the family's."""
    names = [*(seed.name for seed in sizes.seeds), *(name for name, _ in sizes.values), "n"]
    names += [sizes.factor.name] if sizes.factor else []
    if len(set(names)) < len(names) or any(reads_input(value) for _, value in sizes.values):
        raise Malformed("a size has one value for each name, which reads no input")
    if min(sizes.slack, sizes.large) < 1:
        raise Malformed("the constants are positive")
    fresh = fresh_copies(indices(*(value for _, value in sizes.values)))
    return {name: value.substitute(fresh) for name, value in sizes.values}


class BitLengths:
    """`facts` are true at the sizes, for all large n, wherever the `needs` before them are met."""

    def __init__(self, sizes: Sizes, vertex_count: Expr) -> None:
        self._log: list[tuple[list[Expr], Expr]] = []
        self._facts: list[Expr] = []
        self._atoms: dict[Hashable, int] = {}
        self._atom_lengths: list[Expr] = []
        self._small: dict[int, Expr] = {}
        self._exponents_of_two: dict[int, Polynomial] = {}
        self._lengths: dict[Hashable, Expr] = {}
        self._primes: set[Hashable] = set()
        self._formulas = _formulas_of(sizes) | {"n": vertex_count}
        self._settled = set(map(signature, sizes.settled))
        self._values: dict[str, Polynomial] = {}
        self.lg_k = number(0)
        large = sizes.large
        self._facts += [large <= LG_LG_LG_N, large * LG_LG_LG_N <= LG_LG_N, large * LG_LG_N <= LG_N]
        if factor := sizes.factor:
            k = self._values[factor.name] = _plus(self._atom(object()), _constant(factor.least))
            self._primes |= {_key(k)} if factor.prime else set()
            self.lg_k = self._length(k)
            self._facts.append(self.lg_k + sizes.slack <= LG_N)
        for name, base, order, offset in sizes.seeds:
            wanted = self.lg(order) + offset
            self.need(wanted >= 2)
            if base is None:  # by Bertrand's postulate
                self._values[name] = self._atom(object())
                self._facts.append(self._length(self._values[name]) == wanted)
                self._primes.add(_key(self._values[name]))
            else:
                self._values[name] = self._small_atom(object(), lambda value: [])
                self.need(condition(base >= 2))
                length = self._length(self._power(_constant(base), self._values[name]))
                self._facts += [length >= wanted, length < wanted + (base - 1).bit_length()]

    def need(self, holds: Expr) -> None:
        if holds is not TRUE:
            self._log.append((self._facts, holds))
            self._facts = []

    @property
    def needs(self) -> Expr:
        """That each need follows from the facts before it."""
        goal = TRUE
        for facts, need in reversed(self._log):
            goal = implies(all_of(*facts), all_of(need, goal))
        return goal

    @property
    def facts(self) -> Expr:
        return all_of(*(fact for facts, _ in self._log for fact in facts), *self._facts)

    def lg(self, order: Exponents) -> Expr:
        """The logarithm of an order, to within a constant."""
        scale = math.lcm(*(Fraction(exponent).denominator for exponent in order))
        scales = (LG_N, LG_LG_N, LG_LG_LG_N, self.lg_k)
        total = sum((int(e * scale) * lg for e, lg in zip(order, scales) if e), number(0))
        return total if scale == 1 else total // scale

    # Atoms

    def _atom(
        self, key: Hashable, facts: Callable[[Expr], list[Expr]] = lambda length: []
    ) -> Polynomial:
        """The atom that the key stands for. `facts` says what is true of its length."""
        if key not in self._atoms:
            length, self._atoms[key] = Var("length").fresh(), len(self._atom_lengths)
            self._atom_lengths.append(length)
            self._facts += [length >= 0, *facts(length)]
        return {(self._atoms[key],): Fraction(1)}

    def _small_atom(self, key: Hashable, facts: Callable[[Expr], list[Expr]]) -> Polynomial:
        """Likewise, with what is true of its value."""
        if key not in self._atoms:
            value = Var("value").fresh()
            self._atom(key, lambda size: [value >= 0, *facts(value), *_of_small(value, size)])
            self._small[self._atoms[key]] = value
        return self._atom(key)

    def length_of_small(self, value: Expr) -> Expr:
        length = Var("length").fresh()
        self._facts += [length >= 0, *_of_small(value, length)]
        return length

    def _linear(self, value: Polynomial) -> Expr | None:
        """The value itself, if it is a sum of multiples of small atoms."""
        if any(len(atoms) > 1 or atoms[0] not in self._small for atoms in value if atoms):
            return None
        scale = math.lcm(*(coefficient.denominator for coefficient in value.values()))
        terms = (int(c * scale) * (self._small[a[0]] if a else 1) for a, c in value.items())
        return number(sum(terms)) // scale

    # Lengths

    def length(self, term: Expr) -> Expr:
        return self._length(self.expanded(term))

    def _length(self, value: Polynomial) -> Expr:
        if (known := value_of(value)) is not None or all(c < 0 for c in value.values()):
            return number(max(known or 0, 0).bit_length())
        (atoms, coefficient), *others = value.items()
        if not others and coefficient == 1 and len(atoms) == 1:
            return self._atom_lengths[atoms[0]]
        if _key(value) not in self._lengths:
            length = self._lengths[_key(value)] = Var("length").fresh()
            facts, small = self._of_parts(value, length), self._linear(value)
            self._facts += [
                length >= 0,
                *facts,
                *([] if small is None else _of_small(small, length)),
            ]
        return self._lengths[_key(value)]

    def _of_parts(self, value: Polynomial, length: Expr) -> list[Expr]:
        if (scale := math.lcm(*(c.denominator for c in value.values()))) > 1:
            whole = self._length(_plus({}, value, scale))
            least = whole - scale.bit_length()
            return [
                ite(whole > 0, 1, 0) <= length,
                length <= whole,
                least <= length,
                *_at_most(length, least + 1),
            ]
        gain = {atoms: c for atoms, c in value.items() if c > 0}
        if len(gain) < len(value):
            plus, minus = self._length(gain), self._length(_plus(gain, value, -1))
            return [
                length <= plus,
                implies(plus < minus, length == 0),
                implies(plus > minus, length >= 1),
                implies(minus == 0, length == plus),
                implies(plus >= minus + 2, length >= plus - 1),
            ]
        if len(value) > 1:
            parts, carry = [self._length({a: c}) for a, c in value.items()], len(value).bit_length()
            bounded = any_of(length == 0, *((p > 0) & (length <= p + carry) for p in parts))
            return [bounded, *(length >= part for part in parts)]
        ((atoms, coefficient),) = value.items()
        factors = [self._atom_lengths[atom] for atom in atoms]
        most, positive = (
            sum(factors, number(int(coefficient).bit_length())),
            all_of(*(f > 0 for f in factors)),
        )
        return [
            implies(positive, (most - len(factors) <= length) & (length <= most)),
            positive | (length == 0),
        ]

    # Formulas

    def holds(self, test: Expr) -> Expr:
        """A condition, in terms of lengths. What is not known of it is left open."""
        op, parts = test.op, test.args
        if op in ("true", "not"):
            return ~self.holds(parts[0]) if parts else TRUE
        if op in ("and", "or"):
            inner = [*map(self.holds, parts)]
            if op == "or":
                return TRUE if any(each is TRUE for each in inner) else any_of(*inner)
            return ~TRUE if any(map(is_false, inner)) else all_of(*inner)
        if op == "==":
            return self.holds((parts[0] <= parts[1]) & (parts[1] <= parts[0]))
        if op in ("<", "<="):
            excess = self.length(parts[0] - parts[1] + int(op == "<"))
            return condition(excess.args[0] == 0) if excess.op == "const" else excess == 0
        if op == "prime":
            value = self.expanded(parts[0])
            if (known := value_of(value)) is not None and known < _LARGEST_PRIME:
                divisors = range(2, math.isqrt(max(known, 0)) + 1)
                return condition(known > 1 and all(known % each for each in divisors))
            if _key(value) in self._primes:
                return TRUE
        return Var("open").fresh() == 0

    def expanded(self, term: Expr) -> Polynomial:
        op, parts = term.op, term.args
        if isinstance(term, Var) and term.size is None:
            if term.name not in self._values:
                self._values[term.name] = self.expanded(self._formulas[term.name])
            return self._values[term.name]
        if isinstance(term, Var):
            return self._up_to(("index", term.name), self.expanded(number(term.size) - 1))
        if op == "const":
            return _constant(parts[0])
        if op == "sum":
            return self._up_to(object(), self.expanded(Sum.read(term).most))
        if op == "ite":
            for test, value in ((parts[0], parts[1]), (~parts[0], parts[2])):
                if signature(test) in self._settled:
                    self.need(self.holds(test))
                    return self.expanded(value)
            return self._chosen(self.holds(parts[0]), *map(self.expanded, parts[1:]))
        values = [*map(self.expanded, parts)]
        if op == "ceil_log2":
            return self._ceil_log2(*values)
        one, other = values
        if op in ("+", "-", "*"):
            return _times(one, other) if op == "*" else _plus(one, other, 1 if op == "+" else -1)
        if op in ("//", "%"):
            return self._divided(one, other)[op == "%"]
        if op == "power":
            return self._power(one, other)
        digits, place = value_of(one), value_of(other)
        if op == "bit_of" and digits is not None and place is not None and place >= 0:
            return _constant(digits >> place & 1)
        squares = _plus(_plus(_times(one, one), _times(other, other)), _constant(2))
        most = {"bit_of": lambda: _constant(1), "differing_bit": lambda: self._ceil_log2(squares)}
        return self._up_to((op, _key(one), _key(other)), most[op]())

    def _up_to(self, key: Hashable, most: Polynomial) -> Polynomial:
        """Any number from 0 to `most`, or 0 if there is none."""
        if (small := self._linear(most)) is not None:
            return self._small_atom(key, lambda value: _at_most(value, small))
        limit = self._length(most)
        return self._atom(key, lambda length: [length <= limit])

    def _chosen(self, test: Expr, then: Polynomial, otherwise: Polynomial) -> Polynomial:
        if test is TRUE or is_false(test) or then == otherwise:
            return then if test is TRUE else otherwise

        def above_zero(one: Polynomial, other: Polynomial) -> Polynomial:
            chosen = ite(test, self._length(one), self._length(other))
            key = "ite", signature(test), _key(one), _key(other)
            return self._atom(key, lambda length: [length == chosen])

        return _plus(above_zero(then, otherwise), above_zero(_minus(then), _minus(otherwise)), -1)

    def _ceil_log2(self, value: Polynomial) -> Polynomial:
        """It is |x - 1|. Of a multiple of powers of two, it is known exactly."""
        for atoms, c in value.items() if len(value) == 1 else ():
            if c > 0 and c.denominator.bit_count() == 1 and {*atoms} <= {*self._exponents_of_two}:
                rest = _constant((c.numerator - 1).bit_length() + 1 - c.denominator.bit_length())
                return reduce(_plus, (self._exponents_of_two[atom] for atom in atoms), rest)
        length = self._length(_plus(value, _constant(-1)))
        if length.op == "const":
            return _constant(length.args[0])
        return self._small_atom(("log", _key(value)), lambda log: [log == length])

    def _divided(self, value: Polynomial, by: Polynomial) -> tuple[Polynomial, Polynomial]:
        """The quotient and the remainder."""
        key, divisor, below = (_key(value), _key(by)), value_of(by), self._length(by)
        self.need(below >= 1 if divisor is None else condition(divisor >= 1))
        if divisor is None or divisor < 1:
            above, negative = self._length(value), self._length(_minus(value))
            up = self._atom(
                ("//", key), lambda q: [q >= above - below, *_at_most(q, above - below + 1)]
            )
            down = self._atom(("-//", key), lambda length: [length <= negative])
            return _plus(up, down, -1), self._up_to(("%", key), _plus(by, _constant(-1)))
        if all(
            c.denominator == 1 and (c % divisor == 0 or not atoms) for atoms, c in value.items()
        ):
            remainder = _constant(value.get((), 0) % divisor)
        else:
            small = self._linear(value)
            remainder = self._small_atom(
                ("%", key), lambda r: [r < divisor if small is None else r == small % divisor]
            )
        return _plus({}, _plus(value, remainder, -1), Fraction(1, divisor)), remainder

    def _power(self, base: Polynomial, exponent: Polynomial) -> Polynomial:
        known, times = value_of(base), value_of(exponent)
        if times is not None and 0 <= times <= _HIGHEST_POWER:
            return reduce(_times, [base] * times, _constant(1))
        negative = self._length(_minus(exponent))
        self.need(condition(negative.args[0] == 0) if negative.op == "const" else negative == 0)
        if known == 1:
            return base
        rest, small = exponent.get((), Fraction(0)), self._linear(exponent)
        if (
            known is None
            or not 2 <= known < 2**53
            or small is None
            or abs(rest) > _LARGEST_EXPONENT
        ):
            raise Malformed("a power may outgrow every polynomial")
        root, times = _root(known)
        parts = {atoms: c * times for atoms, c in exponent.items() if atoms}
        if rest.denominator > 1 or not all(c in range(_HIGHEST_POWER) for c in parts.values()):
            return self._power_atom(root, _plus({}, exponent, times))
        factors = (
            self._power_atom(root, {a: Fraction(1)})
            for a, c in parts.items()
            for _ in range(int(c))
        )
        return reduce(_times, factors, _constant(Fraction(known) ** int(rest)))

    def _power_atom(self, base: int, exponent: Polynomial) -> Polynomial:
        """With p the precision, 2^low ≤ base^p < 2^(low + 1)."""
        times, low = number(self._linear(exponent)), (base**_PRECISION).bit_length() - 1

        def facts(length: Expr) -> list[Expr]:
            if base == 2:
                return [length == times + 1]
            return [
                low * times < _PRECISION * length,
                _PRECISION * (length - 1) <= (low + 1) * times,
            ]

        atom = self._atom(("power", base, _key(exponent)), facts)
        if base == 2:
            self._exponents_of_two[self._atoms["power", base, _key(exponent)]] = exponent
        return atom


def _at_most(count: Expr, most: Expr) -> list[Expr]:
    return [(count <= most) | (count == 0)]


def _of_small(value: Expr, length: Expr) -> list[Expr]:
    """To multiply by 2^j adds j to a length."""
    facts = [*_at_most(length, value), implies(value >= 1, length >= 1)]
    for scale, its_length in ((LG_N, LG_LG_N), (LG_LG_N, LG_LG_LG_N)):
        facts.append(implies(value <= 2**_SPREAD * scale, length <= its_length + _SPREAD))
        facts.append(implies(2**_SPREAD * value >= scale, length >= its_length - _SPREAD))
    return facts
