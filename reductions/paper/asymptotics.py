"""The paper's algebra over the reals: sympy finds exponents, and z3 compares them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from fractions import Fraction
from typing import TypeAlias

import sympy

from lbkit.kernel.check import Certificate
from lbkit.kernel.smtlib import script
from lbkit.prove.solver import ask
from lbkit.prove.verdicts import Claim, Verdict
from lbkit.runtime.effort import Budget

from ..theorem.order import monomial

Formula: TypeAlias = "sympy.Basic"
"""An expression or a condition of sympy's."""

n, k = sympy.symbols("n k", positive=True)
log_n = sympy.Symbol("log_n", positive=True)
"""Stands for log n, so that a product n^a log^b n has exponents to read off."""

_SMT = {
    sympy.Add: "+", sympy.Mul: "*", sympy.And: "and", sympy.Or: "or", sympy.Not: "not",
    sympy.Eq: "=", sympy.Ne: "distinct", sympy.Lt: "<", sympy.Le: "<=", sympy.Gt: ">",
    sympy.Ge: ">=",
}  # fmt: skip


def exponents(product: Formula) -> tuple[Formula, Formula]:
    """(a, b) such that this is a constant times n^a log^b n."""
    powers = [part.as_base_exp() for part in sympy.Mul.make_args(product) if part.has(n, log_n)]
    if all(base in (n, log_n) for base, _ in powers):
        a, b = (sympy.expand(sum(e for base, e in powers if base == v)) for v in (n, log_n))
    else:  # this is slow, and seldom needed
        a, b = (sympy.simplify(v * sympy.diff(product, v) / product) for v in (n, log_n))
    if (a.free_symbols | b.free_symbols) & {n, log_n}:
        raise ValueError(f"{product} is not of the form n^a log^b n")
    return a, b


def little_o(small: Formula, large: Formula) -> Formula:
    """The condition on the exponents under which small = o(large)."""
    a, b = exponents(sympy.sympify(large) / small)
    return sympy.Or(a > 0, sympy.And(sympy.Eq(a, 0), b > 0))


def big_o(small: Formula, large: Formula) -> Formula:
    return sympy.Not(little_o(large, small))


def show(expression: Formula) -> str:
    """A product of powers without its constant, as a theorist writes it."""
    powers = sympy.powsimp(sympy.expand_power_base(expression, force=True)).as_powers_dict()
    bases = sorted(
        (b for b in powers if not b.is_number), key=lambda b: (b == log_n, b != n, str(b))
    )
    return monomial({str(b).replace("_", " "): Fraction(str(powers[b])) for b in bases})


def _term(e: Formula) -> str:
    if e in (sympy.true, sympy.false):
        return str(e).lower()
    if e.is_Symbol:
        return e.name
    if e.is_Rational:
        size = f"(/ {abs(e.p)}.0 {e.q}.0)"
        return size if e.p >= 0 else f"(- {size})"
    if e.is_Pow and e.exp.is_Integer:
        product = f"(* 1.0 {' '.join([_term(e.base)] * abs(e.exp))})"
        return product if e.exp > 0 else f"(/ 1.0 {product})"
    return f"({_SMT[e.func]} {' '.join(map(_term, e.args))})"


def _script(assertions: Sequence[Formula]) -> str:
    assertions = [sympy.sympify(a) for a in assertions]
    symbols = sorted({s for a in assertions for s in a.free_symbols}, key=str)
    lines = [f"(declare-const {s.name} Real)" for s in symbols]
    lines += [f"(assert (> {s.name} 0.0))" for s in symbols if s.is_positive]
    return script("QF_NRA", [*lines, *(f"(assert {_term(a)})" for a in assertions)])


def for_all_reals(
    id: str,
    text: str,
    scope: str,
    given: Sequence[Formula],
    goals: Mapping[str, Formula],
    notes: Sequence[str] = (),
) -> Claim:
    """`proved` if the hypotheses can hold, and imply each goal.

    A goal that sympy has already reduced to true needs no solver, and has no certificate.
    """
    budget = Budget()
    checks = [Certificate("the hypotheses can hold", _script(given), "sat")] if given else []
    checks += [
        Certificate(title, _script([*given, sympy.Not(goal)]), "unsat")
        for title, goal in goals.items()
        if sympy.sympify(goal) is not sympy.true
    ]
    for title, text_of_check, expected in checks:
        if ask(text_of_check, budget).answer != expected:
            return Claim(id, text, Verdict.UNKNOWN, scope, (f"Could not show that {title}.",))
    evidence = (*notes, f"Shown: {'; '.join(goals)}.")
    return Claim(id, text, Verdict.PROVED, scope, evidence, certificates=tuple(checks))
