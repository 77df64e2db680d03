"""Translating expressions to SMT-LIB.

The inputs are uninterpreted predicates, so an obligation holds for all inputs. Powers, logarithms,
binary digits, primes and sums of bits are uninterpreted too, with their `laws` stated for the
terms that occur. Every law is true of the real function, so the real function is among the models.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from . import laws
from .terms import Expr, Sum, Var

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
    return [e for e in _notable(roots) if e.op == op]


def facts(roots: Sequence[Expr]) -> Iterator[Expr]:
    """True statements about the uninterpreted functions, at the arguments that occur."""
    return (law(*arguments) for law, arguments in laws.instances(_notable(roots)))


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
