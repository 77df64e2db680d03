"""Guessing the order of a bit length, from what z3 allows it to be at one huge n."""

from __future__ import annotations

import bisect
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from typing import NamedTuple

from ..family.declaration import Declaration
from ..kernel.bit_lengths import LG_LG_LG_N, LG_LG_N, LG_N, BitLengths
from ..kernel.facts import Exponents, Sizes
from ..kernel.smtlib import satisfiability, term
from ..kernel.steps import Malformed
from ..kernel.terms import TRUE, Expr, Var, all_of
from ..prove.solver import Reply, ask
from ..runtime.effort import Budget

_SCALES = {LG_N: 10**48, LG_LG_N: 10**32, LG_LG_LG_N: 10**16}
"""At these, the digits of a bit length spell out its order."""
_CONSTANT = 10**9
_DENOMINATOR = 5040
_HIGHEST = 64

Digits = tuple[Fraction, ...]
"""The exponents of n, log n and log log n."""


class Limits(NamedTuple):
    """A quantity seems to be Ω(`least`) and O(`most`)."""

    least: Exponents
    most: Exponents


def _decoded(length: int) -> Digits:
    exponents, rest = [], Fraction(length)
    for scale in _SCALES.values():
        exponents.append((rest / scale).limit_denominator(_DENOMINATOR))
        rest -= exponents[-1] * scale
    return tuple(exponents)


def _asked(*assertions: Expr) -> Reply:
    return ask(satisfiability(assertions), Budget().at_most(1))


def _upper_limit(known: Expr, length: Expr) -> Digits:
    """One exponent after another, each the least that is not exceeded."""
    exponents, total = [Fraction(0)] * len(_SCALES), 0
    steps = range(-_HIGHEST * _DENOMINATOR, _HIGHEST * _DENOMINATOR)
    for place, scale in enumerate(_SCALES.values()):

        def is_enough(step: int, scale: int = scale, total: int = total) -> bool:
            limit = total + scale * step // _DENOMINATOR + scale // 10**6
            return _asked(known, length > limit).answer == "unsat"

        if place and is_enough(steps[0]):  # the exponents so far are more than enough
            break
        if (found := bisect.bisect(steps, False, key=is_enough)) == len(steps):
            raise Malformed("some quantity has no order")
        exponents[place] = Fraction(steps[found], _DENOMINATOR)
        total += scale * steps[found] // _DENOMINATOR
    return tuple(exponents)


def _extremes(facts: Sequence[Expr], lengths: Sequence[Expr]) -> list[tuple[Digits, Digits]]:
    """Most lengths have one value, up to a constant. Only the others need a search."""
    names = [Var("wanted").fresh() for _ in lengths]
    known = all_of(*facts, *(name == each for name, each in zip(names, lengths)))
    if not (model := _asked(known).model):
        raise Malformed("the orders could not be read")
    usual = [model.get(term(name), 0) for name in names]
    near = [(at - _CONSTANT < name) & (name < at + _CONSTANT) for name, at in zip(names, usual)]
    all_near = _asked(known, ~all_of(*near)).answer == "unsat"
    return [
        (_decoded(at), _decoded(at))
        if all_near or _asked(known, ~is_near).answer == "unsat"
        else (tuple(-e for e in _upper_limit(known, -name)), _upper_limit(known, name))
        for name, at, is_near in zip(names, usual, near)
    ]


def measured(
    family: Declaration, sizes: Sizes, lengths_of: Callable[[BitLengths], Sequence[Expr]]
) -> list[Limits]:
    """The orders of some bit lengths, from their values at the least k and the greatest.

    Raises `Malformed` if they cannot be read.
    """
    lengths = BitLengths(sizes, family.frozen.vertex_count)
    terms = lengths_of(lengths)
    known = [lengths.facts, *(scale == value for scale, value in _SCALES.items())]
    ends = [lengths.lg_k <= sizes.slack, lengths.lg_k + 2 * sizes.slack >= LG_N]
    found = [_extremes([*known, end], terms) for end in (ends if sizes.factor else [TRUE])]

    def line(at_ends: Iterable[Digits], choose: Callable[..., Digits]) -> Exponents:
        digits = list(at_ends)
        log, loglog = choose(each[1:] for each in digits)
        return Exponents(digits[0][0], log, loglog, k=digits[-1][0] - digits[0][0])

    return [
        Limits(line((low for low, _ in each), min), line((high for _, high in each), max))
        for each in zip(*found)
    ]
