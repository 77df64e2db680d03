"""Evaluating expressions exactly, on numbers or on whole arrays of indices."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Mapping
from functools import reduce
from typing import Any

import numpy as np

from ..errors import InputError, TooLargeError
from ..graphs.graph import INF, Ints
from ..kernel.terms import Expr, Sum, Var

LARGEST_EXPONENT = 4096
_FEW_VALUES = 64


def _magnitude(value: Ints | int) -> int:
    return int(np.abs(value).max(initial=0)) if isinstance(value, np.ndarray) else abs(value)


def _bit_of(value: int, position: int) -> int:
    return value >> position & 1 if position >= 0 else 0


def _differing_bit(one: int, other: int) -> int:
    return max(((one ^ other) & -(one ^ other)).bit_length() - 1, 0)


def _power(base: int, exponent: int) -> int:
    if exponent < 0:
        raise InputError(f"{base}^{exponent} is not a whole number.")
    if exponent > LARGEST_EXPONENT:
        raise TooLargeError(f"{base}^{exponent} is too large. The limit is ^{LARGEST_EXPONENT}.")
    return int(base**exponent)


def _is_prime(value: int) -> bool:
    if value < 1 << 20:
        return value > 1 and all(value % factor for factor in range(2, math.isqrt(value) + 1))
    from sympy import isprime

    return bool(isprime(value))


_ON_ARRAYS: dict[str, Callable[..., Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "//": operator.floordiv,
    "%": operator.mod,
    "<": operator.lt,
    "<=": operator.le,
    "==": operator.eq,
    "and": lambda *parts: reduce(operator.and_, parts),
    "or": lambda *parts: reduce(operator.or_, parts),
    "not": lambda part: part ^ True,
    "true": lambda: True,
}
_ON_NUMBERS: dict[str, Callable[..., Any]] = {
    "ceil_log2": lambda value: max(value - 1, 0).bit_length(),
    "bit_of": _bit_of,
    "differing_bit": _differing_bit,
    "power": _power,
    "prime": _is_prime,
}


def _require_word(size: int, expression: Expr) -> None:
    if size >= INF:
        raise TooLargeError(f"{expression} needs over 61 bits here. Use smaller parameters.")


def _read(expression: Expr, values: Mapping[str, Any]) -> Any:
    """What depends on the inputs. A sum's length may be an array, with one for each size."""
    source = "common!" if expression.op == "common" else expression.args[0]
    if source not in values:
        raise InputError(f"{expression} reads an input, which only `when` or a weight may do.")
    if expression.op != "sum":
        subscripts = expression.args if expression.op == "common" else expression.args[1:]
        return values[source](*(evaluate(subscript, values) for subscript in subscripts))
    summed = Sum.read(expression)
    total: Any = 0
    at, length = [evaluate(each, values) for each in summed.at], evaluate(summed.length, values)
    _require_word(_magnitude(evaluate(summed.most, values)), expression)
    for place in range(np.max(length, initial=0)):
        bit = values[source](*at[: summed.axis], place, *at[summed.axis :])
        total = np.where(place < length, summed.radix * total + bit, total)
    return total


def _elementwise(expression: Expr, parts: list[Any]) -> Any:
    """A function of one array is worked out once for each value, as those are mostly few."""
    arrays, places = [part for part in parts if isinstance(part, np.ndarray)], None
    if len(arrays) == 1 and arrays[0].size > _FEW_VALUES:
        values, places = np.unique(arrays[0], return_inverse=True)
        parts = [values if part is arrays[0] else part for part in parts]
    result = np.frompyfunc(_ON_NUMBERS[expression.op], len(parts), 1)(*parts)
    _require_word(_magnitude(result), expression)
    result = result.astype(bool if expression.op == "prime" else np.int64)
    return result if places is None else result[places].reshape(arrays[0].shape)


def evaluate(expression: Expr, values: Mapping[str, Any]) -> Any:
    """The value of an expression. Arrays broadcast, and never overflow.

    It can read the inputs only if `values` has functions of the subscripts under "x" and "y", and
    a `common_bit` only if it has one under "common!".
    """
    op = expression.op
    if isinstance(expression, Var):
        if expression.name not in values:
            raise InputError(f"{expression} has no value here: it is not one of the parameters.")
        return values[expression.name]
    if op == "const":
        return expression.args[0]
    if op in ("bit", "sum", "common"):
        return _read(expression, values)
    parts = [evaluate(part, values) for part in expression.args]
    on_arrays = any(isinstance(part, np.ndarray) for part in parts)
    if on_arrays:
        # Only a sum or a product can outgrow arrays that were in range.
        grows = op in ("+", "-", "*")
        sizes = [_magnitude(part) for part in parts if grows or not isinstance(part, np.ndarray)]
        _require_word(max(sizes[0] * sizes[1], sum(sizes)) if op == "*" else sum(sizes), expression)
    if op in ("//", "%") and np.any(parts[1] <= 0):
        raise InputError(f"{expression} divides by a number that is not positive.")
    if op == "ite":
        test, then, otherwise = parts
        if on_arrays:
            return np.where(test, then, otherwise)
        return then if test else otherwise
    if op in _ON_ARRAYS:
        return _ON_ARRAYS[op](*parts)
    if not on_arrays:
        return _ON_NUMBERS[op](*parts)
    return _elementwise(expression, parts)


def as_function(expression: Expr) -> Callable[[Mapping[str, int]], int]:
    """`evaluate` for plain numbers, many times faster where it is called again and again."""
    op = expression.op
    if isinstance(expression, Var):
        return operator.itemgetter(expression.name)
    if op in ("const", "true", "bit", "sum", "common"):
        constant = evaluate(expression, {})
        return lambda values: constant
    parts = [as_function(part) for part in expression.args]
    if op == "ite":
        test, then, otherwise = parts
        return lambda values: then(values) if test(values) else otherwise(values)
    apply = (_ON_ARRAYS | _ON_NUMBERS)[op]
    if len(parts) != 2:
        return lambda values: apply(*[part(values) for part in parts])
    left, right = parts
    if op not in ("//", "%"):
        return lambda values: apply(left(values), right(values))

    def divide(values: Mapping[str, int]) -> int:
        divisor = right(values)
        return apply(left(values), divisor) if divisor > 0 else evaluate(expression, values)

    return divide
