"""The formulas in a `lower_bound()`: reading them, and saying what they mean to the kernel."""

from __future__ import annotations

import math
import re
from collections.abc import Mapping
from fractions import Fraction
from typing import Any

import mpmath
import sympy

from lbkit.errors import InputError
from lbkit.family.declaration import Declaration
from lbkit.kernel.facts import Exponents, Formula
from lbkit.kernel.steps import Malformed
from lbkit.kernel.terms import Expr, Var, ceil_log2, number

BANDWIDTH = "B"
"""In a formula this is the bandwidth, even if the family has a parameter of that name."""
_SYMPYS = ("sqrt", "cbrt", "root", "log", "ln", "exp", "floor", "ceiling", "Min", "Max", "Rational")
_FUNCTIONS = {
    "log2": lambda value: sympy.log(value, 2),
    "ceil_log2": lambda value: sympy.ceiling(sympy.log(value, 2)),
    "ceil": sympy.ceiling,
    "min": sympy.Min,
    "max": sympy.Max,
    **{name: getattr(sympy, name) for name in _SYMPYS},
}
_LENGTHS = (2**200, 2**400)
"""Bit lengths of n, between which the exponent of log n shows."""


def parsed(family: Declaration, formula: int | str) -> sympy.Expr:
    names = {name: sympy.Symbol(name, positive=True) for name in (*family.defaults, "n", BANDWIDTH)}
    for name in re.findall(r"(?<!\w)[^\W\d]\w*", str(formula)):
        if name not in (*names, *_FUNCTIONS):
            raise InputError(
                f"The lower_bound() of {family.name} has the name {name!r}, in {formula!r}. "
                f"It may use {', '.join(names)}, and the functions {', '.join(_FUNCTIONS)}."
            )
    problem = f"The lower_bound() of {family.name} has a formula that sympy cannot read"
    try:
        result = sympy.sympify(formula, _FUNCTIONS | names, rational=True)
    except (sympy.SympifyError, TypeError, AttributeError) as error:
        raise InputError(f"{problem}: {formula!r}.") from error
    if not isinstance(result, sympy.Expr):
        raise InputError(f"{problem}: {formula!r}. It may use {', '.join(names)}.")
    return result


def _whole(formula: sympy.Expr) -> Expr | None:
    """A term of exactly the formula's value, if there is one."""
    if formula.is_Integer or (formula.is_Symbol and formula.name != BANDWIDTH):
        return number(int(formula)) if formula.is_Integer else Var(formula.name)
    parts = [part for part in map(_whole, formula.args) if part is not None]
    if not parts or len(parts) < len(formula.args):
        return None
    if formula.is_Add or formula.is_Mul:
        return sum(parts[1:], parts[0]) if formula.is_Add else math.prod(parts, start=number(1))
    return Expr("power", *parts) if formula.is_Pow and not formula.exp.is_negative else None


def _power(formula: sympy.Pow, exact: bool) -> Formula:
    base, (scale, exponent) = formula.base, formula.exp.as_content_primitive()
    if exponent.could_extract_minus_sign():
        scale, exponent = -scale, -exponent
    exact = exact or scale < 0
    times, log = exponent.as_independent(*formula.free_symbols)
    if base.is_number and log.func is sympy.log and _whole(log.args[0]) is not None:
        # b^(c log x) is x^(c log b), and x is at least 1.
        base, scale, exponent = log.args[0], sympy.simplify(scale * times * sympy.log(base)), 1
        scale = scale if exact or scale.is_Rational else sympy.ceiling(scale * 1000) / 1000
    inner = meaning(base, exact) if exponent == 1 else _whole(base**exponent)
    if inner is None or not scale.is_Rational:
        raise Malformed(f"lbkit cannot bound {formula}")
    return Formula("^", (inner,), Fraction(scale.p, scale.q))


def meaning(formula: sympy.Expr, exact: bool = False) -> Formula | Expr:
    """A formula of the same order or, unless `exact`, a higher one. Else it raises `Malformed`.

    A floor or a logarithm may be 0. Taking it as 1 only makes a claim stronger, unless it divides.
    """
    if formula.is_number and formula.is_positive:
        return number(1)
    if (whole := _whole(formula.as_content_primitive()[1])) is not None:
        return whole
    if formula.is_Symbol:
        return ceil_log2(Var("n") + 1)
    if formula.is_Pow:
        return _power(formula, exact)
    taken = [-part for part in formula.args if formula.is_Add and part.could_extract_minus_sign()]
    if taken and len(taken) < len(formula.args):
        sums = formula + sympy.Add(*taken), sympy.Add(*taken)
        return Formula("-", tuple(meaning(each, exact=True) for each in sums))
    if formula.func is sympy.log:
        if (whole := _whole(formula.args[0])) is not None:
            return ceil_log2(whole if exact else whole + 1)
        return Formula("log", (meaning(formula.args[0], exact=True),))
    if formula.func is sympy.floor and exact:
        return Formula("-", (meaning(formula.args[0], exact), number(1)))
    if formula.func in (sympy.floor, sympy.ceiling):
        return Formula("+", (meaning(formula.args[0], exact), number(1)))
    if op := {sympy.Mul: "*", sympy.Add: "+", sympy.Min: "min", sympy.Max: "+"}.get(formula.func):
        return Formula(op, tuple(meaning(part, exact) for part in formula.args))
    raise Malformed(f"lbkit cannot bound {formula}")


def guessed_order(
    family: Declaration, formula: sympy.Expr, growing: str, base: int, of_power: bool
) -> Exponents:
    """Of the formula, or of the base to its power, if `growing` or its power is n."""

    tame = {*family.defaults, BANDWIDTH} - ({growing} - family.exponents)
    for power in (*formula.atoms(sympy.Pow), *formula.atoms(sympy.exp)):
        exponent = power.as_base_exp()[1].replace(sympy.log, lambda _: sympy.Symbol(BANDWIDTH))
        if not {symbol.name for symbol in exponent.free_symbols} <= tame:
            raise Malformed("it grows faster than any polynomial")
    symbols = sorted(formula.free_symbols, key=str)
    function = sympy.lambdify(symbols, formula, "mpmath")

    def length(bits: int) -> Any:
        scale = bits / mpmath.log(base, 2) if growing in family.exponents else mpmath.ldexp(1, bits)
        values: Mapping[str, Any] = {**family.defaults, BANDWIDTH: bits, growing: scale}
        value = function(*(mpmath.mpf(values[symbol.name]) for symbol in symbols))
        return value * mpmath.log(base, 2) if of_power else mpmath.log(value, 2)

    try:
        with mpmath.workprec(600):
            small, large = map(length, _LENGTHS)
            n = Fraction(float(large / _LENGTHS[1])).limit_denominator(1000)
            rests = [
                at - mpmath.mpf(bits) * n.numerator / n.denominator
                for at, bits in zip((small, large), _LENGTHS)
            ]
            return Exponents(n, Fraction(float(rests[1] - rests[0]) / 200).limit_denominator(12))
    except (ArithmeticError, KeyError, TypeError, ValueError) as error:
        raise Malformed(f"lbkit cannot bound {formula}") from error
