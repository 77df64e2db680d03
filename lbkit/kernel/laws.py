"""What z3 is told of the functions that it does not interpret. Each law holds for all integers."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Iterator, Sequence

from .terms import Expr, Sum, all_of, bit_of, ceil_log2, differing_bit, implies, is_prime, signature

Law = Callable[..., Expr]


def _power(base: Expr, exponent: Expr) -> Expr:
    return Expr("power", base, exponent)


def _equal(one: Expr, other: Expr) -> Expr:
    """Python turns `==` round if only its right side is a `Var`, and a law keeps one shape."""
    return Expr("==", one, other)


def power_steps(base: Expr, exponent: Expr) -> Expr:
    power, before = _power(base, exponent), _power(base, exponent - 1)
    return all_of(
        implies((base >= 1) & (exponent >= 0), power >= 1),
        implies((base >= 1) & (exponent >= 1), power == base * before),
        implies((base >= 1) & (exponent >= 1), before >= 1),
        implies(exponent == 0, power == 1),
        implies(exponent == 1, _equal(power, base)),
        implies((base >= 2) & (exponent >= 0), power > exponent),
    )


def power_of_log(base: Expr, value: Expr) -> Expr:
    power = _power(base, ceil_log2(value))
    return implies((base == 2) & (value >= 1), (value <= power) & (power < 2 * value))


def log_halves(value: Expr) -> Expr:
    return implies(value >= 2, ceil_log2(value) == ceil_log2((value + 1) // 2) + 1)


def log_sign(value: Expr) -> Expr:
    return (ceil_log2(value) >= 0) & implies(value <= 1, ceil_log2(value) == 0)


def log_rises(one: Expr, other: Expr) -> Expr:
    return implies(one <= other, ceil_log2(one) <= ceil_log2(other))


def log_inverts_power(value: Expr, base: Expr, exponent: Expr) -> Expr:
    below, few = value <= _power(base, exponent), ceil_log2(value) <= exponent
    return implies((base == 2) & (exponent >= 0), implies(below, few) & implies(few, below))


def division(value: Expr, divisor: Expr) -> Expr:
    return implies(divisor > 0, value == value // divisor * divisor + value % divisor)


def multiples(times: Expr, quotient: Expr, divisor: Expr) -> Expr:
    """They lie a divisor apart. z3 seldom thinks of that in time."""
    excess, positive = times * divisor - quotient * divisor, divisor > 0
    return all_of(
        implies(positive & (times > quotient), excess >= divisor),
        implies(positive & (times < quotient), excess <= -divisor),
        implies(times == quotient, excess == 0),
    )


def sum_range(total: Expr) -> Expr:
    return (total >= 0) & implies(Sum.read(total).length >= 0, total <= Sum.read(total).most)


def prime_parity(value: Expr) -> Expr:
    return implies(is_prime(value), (value == 2) | ((value > 2) & (value % 2 == 1)))


def digit_range(value: Expr, position: Expr) -> Expr:
    digit = bit_of(value, position)
    return (digit >= 0) & (digit <= 1) & implies(value == 0, digit == 0)


def digit_of_all_ones(value: Expr, position: Expr, base: Expr, exponent: Expr) -> Expr:
    ones = all_of(
        base == 2, value == _power(base, exponent) - 1, position >= 0, position < exponent
    )
    return implies(ones, bit_of(value, position) == 1)


def digits_differ(one: Expr, other: Expr) -> Expr:
    position, distinct = (
        differing_bit(one, other),
        all_of(one >= 0, other >= 0, ~_equal(one, other)),
    )
    return (position >= 0) & implies(distinct, bit_of(one, position) + bit_of(other, position) == 1)


def digits_differ_early(one: Expr, other: Expr, base: Expr, exponent: Expr) -> Expr:
    distinct, power = all_of(one >= 0, other >= 0, ~_equal(one, other)), _power(base, exponent)
    below = all_of(distinct, base == 2, exponent >= 0, one < power, other < power)
    return implies(below, differing_bit(one, other) < exponent)


def instances(parts: Sequence[Expr]) -> Iterator[tuple[Law, tuple[Expr, ...]]]:
    """The laws that bear on some distinct terms, each with its arguments."""

    def arguments(*ops: str) -> list[tuple[Expr, ...]]:
        return [part.args for op in ops for part in parts if part.op == op]

    powers, logs = arguments("power"), [value for (value,) in arguments("ceil_log2")]
    for base, exponent in powers:
        yield power_steps, (base, exponent)
        if exponent.op == "ceil_log2":
            yield power_of_log, (base, *exponent.args)
    values = logs + [(value + 1) // 2 for value in logs]
    yield from ((log_halves, (value,)) for value in logs)
    yield from ((log_sign, (value,)) for value in values)
    yield from ((log_rises, pair) for pair in itertools.permutations(values, 2))
    for value, (base, exponent) in itertools.product(logs, powers):
        yield from ((log_inverts_power, (value, base, each)) for each in (exponent, exponent - 1))
    divisions = {signature(a // b): (a, b) for a, b in arguments("//", "%") if b.op != "const"}
    factors = [pair for product in arguments("*") for pair in itertools.permutations(product)]
    for value, divisor in divisions.values():
        yield division, (value, divisor)
        for times, other in factors:
            if signature(other) == signature(divisor) and times.op != "const":
                yield multiples, (times, value // divisor, divisor)
    yield from ((sum_range, (part,)) for part in parts if part.op == "sum")
    yield from ((prime_parity, value) for value in arguments("prime"))
    for digit in arguments("bit_of"):
        yield digit_range, digit
        yield from ((digit_of_all_ones, (*digit, *power)) for power in powers)
    for pair in arguments("differing_bit"):
        yield digits_differ, pair
        yield from ((digits_differ_early, (*pair, *power)) for power in powers)
