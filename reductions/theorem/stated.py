"""Checking the order that a family states with `lower_bound()`."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Mapping
from fractions import Fraction
from functools import reduce

import sympy

from lbkit.errors import InputError
from lbkit.family.declaration import Declaration, LowerBound, MovingCut
from lbkit.prove.growth import SizeSequence, around
from lbkit.prove.series import ONE, M, Monomial, Series, T, U, Unbounded, constant
from lbkit.prove.verdicts import Claim, Verdict

from . import proposals
from .balance import Balance, best_of, checked
from .proposals import Proposal

BANDWIDTH = "B"
"""In a formula this is the bandwidth, even if the family has a parameter of that name."""
_FUNCTIONS = {
    "log2": lambda value: sympy.log(value, 2),
    "ceil": sympy.ceiling,
    "min": sympy.Min,
    "max": sympy.Max,
    **{
        name: getattr(sympy, name)
        for name in "sqrt cbrt root log ln exp floor ceiling Min Max Rational Pow".split()  # noqa: SIM905
    },
}


def _parsed(family: Declaration, formula: int | str) -> sympy.Expr:
    names = {name: sympy.Symbol(name, positive=True) for name in (*family.defaults, "n", BANDWIDTH)}
    problem = f"The lower_bound() of {family.name} has a formula that sympy cannot read"
    known = {*names, *_FUNCTIONS}
    for name in re.findall(r"(?<!\w)[^\W\d]\w*", str(formula)):
        if name not in known:
            raise InputError(
                f"The lower_bound() of {family.name} has the name {name!r}, in {formula!r}. "
                f"It may use {', '.join(names)}, and the functions {', '.join(_FUNCTIONS)}."
            )
    try:
        parsed = sympy.sympify(formula, _FUNCTIONS | names, rational=True)
    except (sympy.SympifyError, TypeError, AttributeError) as error:
        raise InputError(f"{problem}: {formula!r}.") from error
    if not isinstance(parsed, sympy.Expr) or not parsed.free_symbols <= set(names.values()):
        raise InputError(f"{problem}: {formula!r}. It may use {', '.join(names)}.")
    return parsed


def _fractional_power(value: Series, exponent: Fraction) -> Series:
    if exponent < 0:
        return _fractional_power(value.reciprocal(), -exponent)
    most, high = value.at_most()
    least, low = value.at_least()
    factors = around(float(low) ** float(exponent)).either(around(float(high) ** float(exponent)))
    bottom, top = factors.coefficient(ONE)
    return Series.of(most.to_the(exponent), bottom if least == most and bottom > 0 else 0, top)


def _value(formula: sympy.Expr, sequence: SizeSequence) -> Series:
    """Bounds on a formula of sympy's."""
    if formula.is_Rational:
        return constant(Fraction(formula.p, formula.q))
    if formula.is_number and formula.is_real:
        return around(float(formula))
    if formula.is_Symbol and formula.name in sequence.values:
        return sequence.values[formula.name]
    parts = [_value(part, sequence) for part in formula.args]
    if formula.is_Add:
        return sum(parts, constant(0))
    if formula.is_Mul:
        return math.prod(parts, start=constant(1))
    if formula.func is sympy.log:
        return sequence.log2(parts[0]) * around(math.log(2))
    if formula.func in (sympy.floor, sympy.ceiling):
        return parts[0] + constant(-1, 1)
    if formula.func in (sympy.Min, sympy.Max):
        ranked = sorted(parts, key=lambda part: part.at_most()[0].ends)
        chosen = ranked[0 if formula.func is sympy.Min else -1]
        others = [part for part in parts if part is not chosen]
        sign = constant(1 if formula.func is sympy.Min else -1)
        if all((sign * (part - chosen)).is_nonnegative for part in others):
            return chosen
        return reduce(Series.either, parts)
    if formula.is_Pow and parts[1].constant is not None:
        return _fractional_power(parts[0], parts[1].constant)
    if formula.is_Pow and (base := parts[0].constant) and base >= 2 and base.denominator == 1:
        return sequence.raised(int(base), parts[1])
    raise Unbounded(f"lbkit cannot bound {formula}")


def _nearest(limits: tuple[Fraction, Fraction]) -> Fraction:
    return (sum(limits, Fraction(0)) / 2).limit_denominator(100)


def _own_proposal(family: Declaration, stated: LowerBound) -> Proposal:
    """The orders that the family's author gave: one parameter grows, and others follow it."""
    assert stated.growing is not None
    exponents = family.exponents
    known: dict[str, Series] = {name: constant(value) for name, value in family.defaults.items()}
    known[stated.growing] = Series.of(T if stated.growing in exponents else M)
    sequence = SizeSequence(proposals.base_of(family), known | {BANDWIDTH: Series.of(T)})
    orders = {stated.growing: M}
    for name, formula in stated.others.items():
        value = _value(_parsed(family, formula), sequence)
        if name in exponents:
            orders[name] = Monomial(_nearest(value.coefficient(T)), _nearest(value.coefficient(U)))
        else:
            orders[name] = value.at_most()[0]
    return Proposal(orders, exponents)


def _with_constants(family: Declaration, others: Mapping[str, int | str]) -> Declaration:
    """The family with the values that the statement fixes as its defaults."""
    fixed = {name: _parsed(family, formula) for name, formula in others.items()}
    return family.with_defaults({name: int(v) for name, v in fixed.items() if v.is_Integer})


def own_balance(family: Declaration) -> Balance | str:
    """What the family gives along its author's sequence, or why that could not be shown."""
    stated = family.lower_bound
    assert stated is not None
    if stated.growing is None or family.cut is None:
        return ""
    try:
        family = _with_constants(family, stated.others)
        return checked(family, _own_proposal(family, stated))
    except Unbounded as failure:
        return f"If {stated.growing} grows in the stated way, {failure}."


def _stated_along(formula: sympy.Expr, balance: Balance) -> Monomial | None:
    sequence = balance.sequence.giving({BANDWIDTH: balance.bandwidth})
    try:
        return _value(formula, sequence).at_most()[0]
    except (Unbounded, OverflowError):
        return None


def _as_stated(family: Declaration, stated: LowerBound) -> str:
    """The author's sequence of sizes, in words."""
    others = {name: value for name, value in family.defaults.items() if name != stated.growing}
    chosen = ", ".join(f"{name} = {value}" for name, value in {**others, **stated.others}.items())
    return f"as {stated.growing} grows" + (f", with {chosen}" if chosen else "")


def _sequences(
    family: Declaration, used: set[str], derived: Balance | None, own: Balance | str
) -> Iterator[tuple[Balance, str]]:
    """The sequences on which a formula in these parameters can be judged, each with its scope.

    Where a parameter stays constant, any formula in it would hide in the constant of the Ω. So it
    must grow along the author's sequence, or else the formula must hold for each of its values.
    """
    if isinstance(own, Balance) and family.lower_bound:
        values = own.sequence.values
        if all(values[name].constant is None for name in used):
            yield own, _as_stated(family, family.lower_bound)
    if derived and not used:
        yield derived, "for infinitely many n"
    if len(used) == 1 and family.cut is not None:
        (name,) = used
        if each := best_of(family, proposals.for_each_value(family, name)):
            yield each, f"for infinitely many n, at most n nodes, and {each.each_factor} up to Θ(n)"


def stated_claim(
    family: Declaration, derived: Balance | None, own: Balance | str, id: str
) -> Claim:
    """Whether N bits over the cut reach the stated order, along a sequence that was checked."""
    stated = family.lower_bound
    assert stated is not None
    formula = _parsed(family, stated.rounds)
    used = {symbol.name for symbol in formula.free_symbols} - {"n", BANDWIDTH}
    kind = "moving cut" if isinstance(family.cut, MovingCut) else "cut"
    text = f"Ω(N) bits over this {kind} take Ω({stated.rounds}) rounds"
    notes = [own] if isinstance(own, str) and own else []
    is_less = not used
    for balance, scope in _sequences(family, used, derived, own):
        wanted = _stated_along(formula, balance)
        if wanted is None:
            continue
        # A formula without the factor needs only one sequence, and K = 1 and K = M are each one.
        at_ends = [need <= have for need, have in zip(wanted.ends, balance.rounds.ends)]
        if all(at_ends) if used else any(at_ends):
            notes += _comparison(wanted, balance, derived)
            return Claim(id, text, Verdict.PROVED, scope, tuple(notes))
        is_less = True
    gives = "no bound that grows"
    if derived:
        gives = f"less: Ω({derived.order})" if is_less else f"Ω({derived.order})"
    notes.append(f"Could not show it. As far as lbkit can tell, the family gives {gives}.")
    return Claim(id, text, Verdict.UNKNOWN, "for infinitely many n", tuple(notes))


def _comparison(wanted: Monomial, balance: Balance, derived: Balance | None) -> list[str]:
    try:
        order = balance.in_terms_of_n(wanted)
    except Unbounded:
        return []
    notes = [f"With the engine's B, that is Ω({order})."]
    if derived and derived.order.best > order.best:
        notes.append(f"The family gives more: Ω({derived.order}).")
    return notes
