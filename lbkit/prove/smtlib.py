"""Translating expressions to SMT-LIB. This is part of the trusted core.

The inputs are uninterpreted predicates, so an obligation holds for all inputs. Powers, logarithms
and binary digits are uninterpreted too, with facts about them stated for the terms that occur.
Every such fact is true of the real function, so the real function is among the models.
"""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence

from ..family.expr import Expr, Var, all_of, any_of, bit_of, ceil_log2, number
from .solver import script

_NAMES = {"==": "=", "//": "div", "%": "mod"}
_FUNCTIONS = {"power": 2, "ceil_log2": 1, "bit_of": 2, "differing_bit": 2, "undefined": 2}


def implies(premise: Expr, conclusion: Expr) -> Expr:
    return any_of(~premise, conclusion)


def term(e: Expr) -> str:
    if isinstance(e, Var):
        return f"v.{e.name}"
    if e.op == "const":
        return str(e.args[0]) if e.args[0] >= 0 else f"(- {-e.args[0]})"
    if e.op == "true":
        return "true"
    if e.op == "bit":
        return f"({e.args[0]} {' '.join(map(term, e.args[1:]))})"
    parts = [term(part) for part in e.args]
    applied = f"({_NAMES.get(e.op, e.op)} {' '.join(parts)})"
    if e.op in ("//", "%") and not (e.args[1].op == "const" and e.args[1].args[0] > 0):
        # SMT-LIB rounds down only for a positive divisor.
        return f"(ite (> {parts[1]} 0) {applied} (undefined {' '.join(parts)}))"
    return applied


def occurrences(op: str, roots: Sequence[Expr]) -> list[Expr]:
    return list({term(e): e for root in roots for e in root.walk() if e.op == op}.values())


def facts(roots: Sequence[Expr]) -> Iterator[Expr]:
    """True statements about the uninterpreted functions, at the arguments that occur."""
    powers = occurrences("power", roots)
    for power in powers:
        base, exponent = power.args
        yield implies((base >= 1) & (exponent >= 0), power >= 1)
        yield implies(
            (base >= 1) & (exponent >= 1), power == base * Expr("power", base, exponent - 1)
        )
        yield implies((base >= 1) & (exponent >= 1), Expr("power", base, exponent - 1) >= 1)
        if exponent.op == "ceil_log2":
            value = exponent.args[0]
            yield implies((base == 2) & (value >= 1), (value <= power) & (power < 2 * value))
    values = [log.args[0] for log in occurrences("ceil_log2", roots)]
    for value in values:
        yield implies(value >= 2, ceil_log2(value) == ceil_log2((value + 1) // 2) + 1)
    values += [(value + 1) // 2 for value in values]
    for value in values:
        yield (ceil_log2(value) >= 0) & implies(value <= 1, ceil_log2(value) == 0)
    for one, other in itertools.permutations(values, 2):
        yield implies(one <= other, ceil_log2(one) <= ceil_log2(other))
    for digit in occurrences("bit_of", roots):
        yield (digit >= 0) & (digit <= 1)
    for position in occurrences("differing_bit", roots):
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
    parts = [e for root in everything for e in root.walk()]
    names = dict.fromkeys(term(e) for e in parts if isinstance(e, Var))
    inputs = {e.args[0]: len(e.args) - 1 for e in parts if e.op == "bit"}
    ops = {e.op for e in parts} | {"undefined"}
    lines = [f"(declare-const {name} Int)" for name in names]
    lines += [
        f"(declare-fun {name} ({' '.join(['Int'] * arity)}) Bool)" for name, arity in inputs.items()
    ]
    lines += [
        f"(declare-fun {f} ({' '.join(['Int'] * n)}) Int)"
        for f, n in _FUNCTIONS.items()
        if f in ops
    ]
    return script("QF_UFNIA", [*lines, *(f"(assert {term(e)})" for e in everything)])
