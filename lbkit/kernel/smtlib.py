"""Translating expressions to SMT-LIB.

The inputs are uninterpreted predicates, so an obligation holds for all inputs. Powers, logarithms,
binary digits, primes and sums of bits are uninterpreted too, with facts about them stated for the
terms that occur. Every such fact is true of the real function, so the real function is among the
models.
"""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Iterator, Sequence

from .terms import Expr, Sum, Var, all_of, bit_of, ceil_log2, implies, number

_NAMES = {"==": "=", "//": "div", "%": "mod"}
_FUNCTIONS = {
    "power": 2,
    "ceil_log2": 1,
    "bit_of": 2,
    "differing_bit": 2,
    "undefined": 2,
    "common": 1,
}

_NOTABLE = {*_FUNCTIONS, "//", "%", "*", "sum", "prime", "bit", "var"}


def script(logic: str, lines: Iterable[str]) -> str:
    return "\n".join([f"(set-logic {logic})", *lines, "(check-sat)", ""])


def _sum_name(e: Expr) -> str:
    total = Sum.read(e)
    return f"sum.{total.side}.{total.axis}.{total.radix}"


def term(e: Expr) -> str:
    if e._text is None:
        e._text = _written(e)
    return e._text


def _written(e: Expr) -> str:
    if isinstance(e, Var):
        return f"v.{e.name}"
    if e.op == "const":
        return str(e.args[0]) if e.args[0] >= 0 else f"(- {-e.args[0]})"
    if e.op == "true":
        return "true"
    if e.op == "bit":
        return f"({e.args[0]} {' '.join(map(term, e.args[1:]))})"
    if e.op == "sum":
        at = [Sum.read(e).length, *Sum.read(e).at]  # a hint may add up fewer of the bits
        return f"({_sum_name(e)} {' '.join(map(term, at))})" if at else _sum_name(e)
    parts = [term(part) for part in e.args]
    applied = f"({_NAMES.get(e.op, e.op)} {' '.join(parts)})"
    if e.op in ("//", "%") and not (e.args[1].op == "const" and e.args[1].args[0] > 0):
        # SMT-LIB rounds down only for a positive divisor.
        return f"(ite (> {parts[1]} 0) {applied} (undefined {' '.join(parts)}))"
    return applied


def _notable(roots: Iterable[Expr]) -> list[Expr]:
    """The parts that must be declared, or that there may be facts about, once each."""
    found: dict[str, Expr] = {}
    for root in roots:
        if root._symbols is None:
            root._symbols = {term(e): e for e in root.walk() if e.op in _NOTABLE}
        found |= root._symbols
    return list(found.values())


def occurrences(op: str, roots: Sequence[Expr]) -> list[Expr]:
    return _of(op, _notable(roots))


def _of(op: str, parts: Sequence[Expr]) -> list[Expr]:
    return [e for e in parts if e.op == op]


def _products(parts: Sequence[Expr]) -> Iterator[Expr]:
    """Multiples of a divisor lie a divisor apart. z3 seldom thinks of that in time."""
    divisions = [*_of("//", parts), *_of("%", parts)]
    quotients = {term(e.args[0] // e.args[1]): e.args for e in divisions if e.args[1].op != "const"}
    products = _of("*", parts)
    for value, divisor in quotients.values():
        quotient, positive = value // divisor, divisor > 0
        yield implies(positive, value == quotient * divisor + value % divisor)
        for product in products:
            for times, other in itertools.permutations(product.args):
                if term(other) == term(divisor) and times.op != "const":
                    excess = product - quotient * divisor
                    yield implies(positive & (times > quotient), excess >= divisor)
                    yield implies(positive & (times < quotient), excess <= -divisor)
                    yield implies(times == quotient, excess == 0)


def facts(roots: Sequence[Expr]) -> Iterator[Expr]:
    """True statements about the uninterpreted functions, at the arguments that occur."""
    parts = _notable(roots)
    powers = _of("power", parts)
    for power in powers:
        base, exponent = power.args
        yield implies((base >= 1) & (exponent >= 0), power >= 1)
        yield implies(
            (base >= 1) & (exponent >= 1), power == base * Expr("power", base, exponent - 1)
        )
        yield implies((base >= 1) & (exponent >= 1), Expr("power", base, exponent - 1) >= 1)
        yield implies(exponent == 0, power == 1)
        yield implies(exponent == 1, power == base)
        yield implies((base >= 2) & (exponent >= 0), power > exponent)
        if exponent.op == "ceil_log2":
            value = exponent.args[0]
            yield implies((base == 2) & (value >= 1), (value <= power) & (power < 2 * value))
    logs = [log.args[0] for log in _of("ceil_log2", parts)]
    for value in logs:
        yield implies(value >= 2, ceil_log2(value) == ceil_log2((value + 1) // 2) + 1)
    values = logs + [(value + 1) // 2 for value in logs]
    for value in values:
        yield (ceil_log2(value) >= 0) & implies(value <= 1, ceil_log2(value) == 0)
    for one, other in itertools.permutations(values, 2):
        yield implies(one <= other, ceil_log2(one) <= ceil_log2(other))
    for value, power in itertools.product(logs, powers):
        base, exponent = power.args
        for digits, limit in ((exponent, power), (exponent - 1, Expr("power", base, exponent - 1))):
            below, few = value <= limit, ceil_log2(value) <= digits
            yield implies((base == 2) & (digits >= 0), implies(below, few) & implies(few, below))
    yield from _products(parts)
    for total in _of("sum", parts):
        yield (total >= 0) & implies(Sum.read(total).length >= 0, total <= Sum.read(total).most)
    for prime in _of("prime", parts):
        value = prime.args[0]
        yield implies(prime, (value == 2) | ((value > 2) & (value % 2 == 1)))
    for digit in _of("bit_of", parts):
        value, position = digit.args
        yield (digit >= 0) & (digit <= 1) & implies(value == 0, digit == 0)
        for power in powers:
            base, exponent = power.args
            all_ones = all_of(base == 2, value == power - 1, position >= 0, position < exponent)
            yield implies(all_ones, digit == 1)
    for position in _of("differing_bit", parts):
        one, other = position.args
        distinct = all_of(one >= 0, other >= 0, one != other)
        yield (position >= number(0)) & implies(
            distinct, bit_of(one, position) + bit_of(other, position) == 1
        )
        for power in powers:
            base, exponent = power.args
            below = all_of(distinct, base == 2, exponent >= 0, one < power, other < power)
            yield implies(below, position < exponent)


def satisfiability(assertions: Sequence[Expr]) -> str:
    """A script that is satisfiable if the assertions can all hold."""
    everything = [*assertions, *facts(assertions)]
    parts = _notable(everything)
    names = dict.fromkeys(term(e) for e in parts if isinstance(e, Var))
    inputs = {e.args[0]: len(e.args) - 1 for e in parts if e.op == "bit"}
    sums = {_sum_name(e): 1 + len(Sum.read(e).at) for e in parts if e.op == "sum"}
    ops = {e.op for e in parts} | {"undefined"}
    inputs |= {"prime": 1} if "prime" in ops else {}
    functions = {name: arity for name, arity in _FUNCTIONS.items() if name in ops} | sums
    lines = [f"(declare-const {name} Int)" for name in names]
    lines += [
        f"(declare-fun {name} ({' '.join(['Int'] * arity)}) Bool)" for name, arity in inputs.items()
    ]
    lines += [
        f"(declare-fun {name} ({' '.join(['Int'] * arity)}) Int)"
        for name, arity in functions.items()
    ]
    return script("QF_UFNIA", [*lines, *(f"(assert {term(e)})" for e in everything)])
