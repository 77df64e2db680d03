"""Interval arithmetic: limits on an expression while its variables range over intervals."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from math import inf
from typing import NamedTuple

from ..kernel.terms import Expr, Sum, Var
from .evaluate import LARGEST_EXPONENT, evaluate


class Interval(NamedTuple):
    """Whole numbers, or infinity for no limit. A condition is 1 where it holds, and else 0."""

    low: float
    high: float


_ANY_PARAMETER = Interval(1, inf)


def _spanning(*values: float) -> Interval:
    return Interval(min(values), max(values))


def _plus(a: float, b: float) -> float:
    # Python cannot add infinity to a whole number that is too large for a float.
    return next((value for value in (a, b) if abs(value) == inf), None) or a + b


def _times(a: float, b: float) -> float:
    if a == 0 or b == 0:
        return 0
    if inf in (abs(a), abs(b)):
        return inf if (a > 0) == (b > 0) else -inf
    return a * b


def _over(a: float, b: float) -> float:
    if abs(a) == inf:
        return a
    if b == inf:
        return 0 if a >= 0 else -1
    return a // b


def _quotient(a: Interval, b: Interval) -> Interval:
    """Only a positive divisor gives a value at all."""
    return _spanning(*(_over(top, max(bottom, 1)) for top in a for bottom in b))


def _remainder(a: Interval, b: Interval) -> Interval:
    if a.low >= 0 and a.high < b.low:
        return a
    return Interval(0, max(b.high - 1, 0))


def _power(base: Interval, exponent: Interval) -> Interval:
    size = max(abs(base.low), abs(base.high), 1)
    most = inf
    if size < inf and exponent.high <= LARGEST_EXPONENT:
        most = size ** max(exponent.high, 0)
    if base.low < 1:
        return Interval(0 if base.low == 0 else -most, most)
    return Interval(base.low ** min(max(exponent.low, 0), LARGEST_EXPONENT), most)


def _log(value: float) -> float:
    return inf if value == inf else int(max(value - 1, 0)).bit_length()


def _choice(test: Interval, then: Interval, otherwise: Interval) -> Interval:
    if test.low == 1:
        return then
    return otherwise if test.high == 0 else _spanning(*then, *otherwise)


_RULES: dict[str, Callable[..., Interval]] = {
    "+": lambda a, b: Interval(_plus(a.low, b.low), _plus(a.high, b.high)),
    "-": lambda a, b: Interval(_plus(a.low, -b.high), _plus(a.high, -b.low)),
    "*": lambda a, b: _spanning(*(_times(one, other) for one in a for other in b)),
    "//": _quotient,
    "%": _remainder,
    "power": _power,
    "ceil_log2": lambda a: Interval(_log(a.low), _log(a.high)),
    "bit_of": lambda value, position: Interval(0, 1),
    "differing_bit": lambda a, b: Interval(0, _log(max(map(abs, (*a, *b))) + 1)),
    "ite": _choice,
    "<": lambda a, b: Interval(a.high < b.low, a.low < b.high),
    "<=": lambda a, b: Interval(a.high <= b.low, a.low <= b.high),
    "==": lambda a, b: Interval(0, a.low <= b.high and b.low <= a.high),
    "and": lambda *parts: Interval(*map(min, zip(*parts))),
    "or": lambda *parts: Interval(*map(max, zip(*parts))),
    "not": lambda a: Interval(1 - a.high, 1 - a.low),
}


def interval(expression: Expr, box: Mapping[str, Interval]) -> Interval:
    """It holds every value that the expression takes. A variable not in `box` is 1 or more."""
    if isinstance(expression, Var):
        return box.get(expression.name, _ANY_PARAMETER)
    if expression.op == "const":
        return _spanning(expression.args[0])
    if expression.op == "true":
        return Interval(1, 1)
    if expression.op in ("bit", "prime"):
        return Interval(0, 1)
    if expression.op == "sum":
        return Interval(0, max(interval(Sum.read(expression).most, box).high, 0))
    if expression.op == "common":
        return Interval(-inf, inf)
    parts = [interval(part, box) for part in expression.args]
    exact = expression.op in ("==", "bit_of", "differing_bit")
    exact |= expression.op == "%" and parts[1].low > 0
    if exact and all(low == high for low, high in parts):
        constants = (Expr("const", part.low) for part in parts)
        return _spanning(evaluate(Expr(expression.op, *constants), {}))
    return _RULES[expression.op](*parts)


def plainly_holds(condition: Expr) -> bool:
    """Whether intervals alone show a condition on the parameters for all of their values."""
    return interval(condition, {}).low == 1
