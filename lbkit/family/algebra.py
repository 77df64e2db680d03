"""Expressions as polynomials, which makes them short to read and easy to compare."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from functools import reduce
from operator import mul

from ..kernel.terms import CONDITIONS, TRUE, Expr, Var, all_of, any_of, is_false, number, signature
from .evaluate import evaluate
from .ranges import interval

_FALSE = ~TRUE
_LARGEST_FOLDED_EXPONENT = 64


class Polynomial:
    """Whole multiples of products. A factor is any term that is no sum or product."""

    def __init__(self, expression: Expr) -> None:
        self._factors: dict[str, Expr] = {}
        self._terms = self._expand(expression)

    def _expand(self, e: Expr) -> dict[tuple[str, ...], int]:
        if e.op == "const":
            return {(): e.args[0]} if e.args[0] else {}
        if e.op not in ("+", "-", "*"):
            factor = _tidy_factor(e)
            if factor.op in ("const", "+", "-", "*"):
                return self._expand(factor)
            self._factors[signature(factor)] = factor
            return {(signature(factor),): 1}
        left, right = map(self._expand, e.args)
        total: Counter[tuple[str, ...]] = Counter()
        if e.op == "*":
            for one, a in left.items():
                for other, b in right.items():
                    total[tuple(sorted(one + other))] += a * b
        else:
            total.update(left)
            (total.update if e.op == "+" else total.subtract)(right)
        return {product: times for product, times in total.items() if times}

    @property
    def terms(self) -> list[tuple[int, tuple[Expr, ...]]]:
        """Each coefficient with its factors: what is added first, and the constant last."""
        ranked = sorted(self._terms.items(), key=lambda t: (not t[0], t[1] < 0, -len(t[0])))
        if ranked and ranked[0][1] < 0 and ranked[-1][1] > 0:
            ranked.insert(0, ranked.pop())
        return [(times, tuple(map(self._factors.__getitem__, names))) for names, times in ranked]

    @property
    def constant(self) -> int | None:
        return None if any(self._terms) else self._terms.get((), 0)

    def expression(self, divisor: int = 1) -> Expr:
        total: Expr | None = None
        for times, factors in self.terms:
            times //= divisor
            size = times if total is None else abs(times)
            term = product(factors if size == 1 and factors else (number(size), *factors))
            if total is None:
                total = term
            elif times > 0:
                total += term
            else:
                total -= term
        return number(0) if total is None else total


def product(factors: tuple[Expr, ...]) -> Expr:
    return reduce(mul, factors) if factors else number(1)


def conjuncts(condition: Expr) -> Iterator[Expr]:
    if condition.op == "and":
        for part in condition.args:
            yield from conjuncts(part)
    elif condition.op != "true":
        yield condition


def _tidy_factor(e: Expr) -> Expr:
    if isinstance(e, Var):
        return e
    if e.op in ("sum", "common"):
        return Expr(e.op, *(tidy(part) if isinstance(part, Expr) else part for part in e.args))
    parts = [tidy(part) for part in e.args]
    if e.op == "ite":
        if parts[0].op == "true" or signature(parts[1]) == signature(parts[2]):
            return parts[1]
        return parts[2] if is_false(parts[0]) else Expr("ite", *parts)
    last = parts[-1].args[0] if parts[-1].op == "const" else None
    if e.op in ("//", "%") and last is not None and last > 0:
        dividend = Polynomial(parts[0])
        if all(times % last == 0 for times, _ in dividend.terms):
            return dividend.expression(last) if e.op == "//" else number(0)
    defined = {
        "//": last is not None and last > 0,
        "%": last is not None and last > 0,
        "power": last is not None and 0 <= last <= _LARGEST_FOLDED_EXPONENT,
    }
    if all(part.op == "const" for part in parts) and defined.get(e.op, True):
        return number(evaluate(Expr(e.op, *parts), {}))
    if e.op == "ceil_log2" and parts[0].op == "power" and str(parts[0].args[0]) == "2":
        return parts[0].args[1]
    return Expr(e.op, *parts)


def _tidy_condition(e: Expr) -> Expr:
    if e.op == "true":
        return TRUE
    if e.op == "bit":
        return Expr("bit", e.args[0], *map(tidy, e.args[1:]))
    parts = [tidy(part) for part in e.args]
    if e.op == "not":
        return ~parts[0]
    if e.op == "prime":
        return Expr("prime", *parts)
    if e.op in ("and", "or"):
        distinct = list({signature(part): part for part in parts}.values())
        true, false = any(part.op == "true" for part in parts), any(map(is_false, parts))
        open_ = [part for part in distinct if part.op != "true" and not is_false(part)]
        if e.op == "and":
            return _FALSE if false else all_of(*open_)
        return TRUE if true else any_of(*open_)
    excess = Polynomial(parts[0] - parts[1]).constant
    if excess is None:
        return Expr(e.op, *parts)
    return TRUE if interval(Expr(e.op, number(excess), number(0)), {}).low else _FALSE


def tidy(expression: Expr) -> Expr:
    """An expression of the same value, wherever the given one has a value."""
    if expression._tidied is None:
        if expression.op in CONDITIONS:
            tidied = _tidy_condition(expression)
        else:
            tidied = Polynomial(expression).expression()
        expression._tidied = tidied._tidied = tidied
    return expression._tidied
