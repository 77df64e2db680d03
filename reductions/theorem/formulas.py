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


def _log(value: Formula | Expr) -> Formula | Expr:
    """The logarithm of 1 is 0, and 1 in its place can only make a claim stronger."""
    return ceil_log2(value + 1) if isinstance(value, Expr) else Formula("log", (value,))


def meaning(formula: sympy.Expr) -> Formula | Expr:
    """A formula of the same order. Raises `Malformed` if the kernel has none."""
    if formula.is_number and formula.is_positive:
        return number(1)
    if (whole := _whole(formula.as_content_primitive()[1])) is not None:
        return whole
    if formula.is_Symbol:
        return _log(Var("n"))
    if formula.is_Add:
        added = [part for part in formula.args if not part.could_extract_minus_sign()]
        taken = [-part for part in formula.args if part.could_extract_minus_sign()]
        sums = tuple(Formula("+", tuple(map(meaning, parts))) for parts in (added, taken) if parts)
        if added:
            return Formula("-", sums) if taken else sums[0]
    if formula.is_Pow:
        scale, exponent = formula.exp.as_content_primitive()
        if exponent.could_extract_minus_sign():
            scale, exponent = -scale, -exponent
        base = meaning(formula.base) if exponent == 1 else _whole(formula.base**exponent)
        if base is not None:
            return Formula("^", (base,), Fraction(scale.p, scale.q))
    if formula.func is sympy.log:
        (inner,) = formula.args
        exact = _whole(inner)
        return _log(Formula("*", (meaning(inner),)) if exact is None else exact)
    if formula.func in (sympy.floor, sympy.ceiling):
        return Formula("+", (meaning(formula.args[0]), number(1)))
    if op := {sympy.Mul: "*", sympy.Min: "min", sympy.Max: "+"}.get(formula.func):
        return Formula(op, tuple(map(meaning, formula.args)))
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
