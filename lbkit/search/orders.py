"""Proposing how each parameter should grow. Only the kernel decides.

The order n^a log^b n is the single number a + b·ε, for a tiny ε. A product then adds orders and a
sum takes the larger, so that z3's optimiser can maximise min(horizon, N/(cut·B)).
"""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Mapping
from fractions import Fraction
from typing import NamedTuple

import z3

from ..family.declaration import Declaration
from ..kernel.facts import Exponents
from ..kernel.terms import Expr, Sum, Var
from ..prove.solver import checked
from ..runtime.effort import Budget

_LOG = Fraction(1, 10**9)
_POLYNOMIAL = Fraction(1, 100)
_DENOMINATOR = 200
_HIGHEST = 4


class Proposal(NamedTuple):
    """The order of each parameter that grows, in terms of n.

    For one of the `exponents`, it is the order of the base to that power.
    """

    orders: Mapping[str, Exponents]
    exponents: frozenset[str]
    factor: str = ""
    """The parameter that is k, if any."""


def _sides(value: Expr) -> tuple[list[Expr], list[Expr]]:
    """The terms that are added, and those that are subtracted."""
    if value.op not in ("+", "-"):
        return [value], []
    (plus, minus), right = map(_sides, value.args)
    more, fewer = right if value.op == "+" else right[::-1]
    return plus + more, minus + fewer


class _Program:
    def __init__(self, family: Declaration, exponents: frozenset[str], fixed: frozenset[str]):
        self.family, self.exponents, self.fixed = family, exponents, fixed
        self.doublings = max(base_of(family).bit_length() - 1, 1)
        self.context = z3.Context()
        self.unknown = {name: z3.Real(name, self.context) for name in family.defaults}

    def number(self, value: Fraction | int) -> z3.ExprRef:
        return z3.RealVal(str(value), self.context)

    def largest(self, orders: list[z3.ExprRef]) -> z3.ExprRef:
        best = self.number(0)
        for order in orders:
            best = z3.If(order > best, order, best)
        return best

    def log(self, order: z3.ExprRef) -> z3.ExprRef:
        return z3.If(order >= self.number(_POLYNOMIAL), self.number(_LOG), self.number(0))

    def fixed_value(self, e: Expr) -> int | None:
        if isinstance(e, Var) and e.name in self.fixed:
            return self.family.defaults[e.name]
        return e.args[0] if e.op == "const" else None

    def of_power(self, exponent: Expr) -> z3.ExprRef:
        """The order of the base to this exponent."""
        op, parts = exponent.op, exponent.args
        if isinstance(exponent, Var) and exponent.name in self.exponents:
            return self.unknown[exponent.name]
        if op in ("+", "-"):
            left, right = map(self.of_power, parts)
            return left + right if op == "+" else left - right
        if op == "ceil_log2":
            return self.of(parts[0])
        if op == "//" and (divisor := self.fixed_value(parts[1])):
            return self.of_power(parts[0]) / divisor
        for factor, rest in itertools.permutations(parts) if op == "*" else ():
            if (times := self.fixed_value(factor)) is not None:
                return times * self.of_power(rest)
        return self.number(0)

    def of(self, e: Expr) -> z3.ExprRef:
        op, parts = e.op, e.args
        if isinstance(e, Var):
            if e.name not in self.unknown:
                return self.of(self.family.vertex_count if e.size is None else e.size)
            unknown = self.unknown[e.name]
            return self.log(unknown) if e.name in self.exponents else unknown
        if op == "sum":
            return self.of(Sum.read(e).most)
        if op in ("+", "ite"):
            return self.largest([self.of(part) for part in parts[-2:]])
        if op in ("-", "%"):
            return self.of(parts[0] if op == "-" else parts[1])
        if op == "*":
            return self.of(parts[0]) + self.of(parts[1])
        if op == "//":
            return self.largest([self.of(parts[0]) - self.of(parts[1])])
        if op == "ceil_log2":
            return self.log(self.of(parts[0]))
        if op != "power":
            return self.number(0)
        if (times := self.fixed_value(parts[1])) is not None:
            return times * self.of(parts[0])
        doublings = max((self.fixed_value(parts[0]) or 2).bit_length() - 1, 1)
        return self.of_power(parts[1]) * doublings / self.doublings

    def allows(self, holds: Expr, wanted: bool = True) -> z3.ExprRef:
        """What a requirement, or with `wanted` false its negation, asks of the orders."""
        op, parts = holds.op, holds.args
        if op == "not":
            return self.allows(parts[0], not wanted)
        if op in ("and", "or"):
            join = z3.And if (op == "and") == wanted else z3.Or
            return join([self.allows(part, wanted) for part in parts])
        residue = any(part.op in ("%", "bit_of", "prime") for part in holds.walk())
        if op == "true" or residue or (op == "==" and not wanted):
            return z3.BoolVal(True, self.context)
        left, right = (self.largest([*map(self.of, side)]) for side in _sides(parts[0] - parts[1]))
        if op == "==":
            return left == right
        return left <= right if wanted else left >= right

    def solve(self, pinned: Mapping[str, Fraction]) -> dict[str, Exponents] | None:
        family, cut = self.family, self.family.cut
        assert cut is not None
        optimiser = z3.Optimize(ctx=self.context)
        for name, order in self.unknown.items():
            optimiser.add(order >= 0, order <= (0 if name in self.fixed else _HIGHEST))
        optimiser.add([self.unknown[name] == self.number(at) for name, at in pinned.items()])
        optimiser.add([self.allows(holds) for holds, _ in family.requirements])
        optimiser.add(self.of(family.vertex_count) <= 1)
        rounds = z3.FreshReal("rounds", self.context)
        optimiser.add(rounds <= self.of(family.bit_count) - self.of(cut.width) - self.number(_LOG))
        if cut.horizon is not None:
            optimiser.add(rounds <= self.of(cut.horizon))
        optimiser.maximize(rounds)
        for order in self.unknown.values():  # what need not grow stays constant
            optimiser.minimize(order)
        if checked(optimiser, Budget().at_most(10)) != "sat":
            return None
        found = {name: optimiser.model().eval(each, True) for name, each in self.unknown.items()}
        return {name: _decoded(value.as_fraction()) for name, value in found.items()}


def _decoded(order: Fraction) -> Exponents:
    power = order.limit_denominator(_DENOMINATOR)
    return Exponents(power, ((order - power) / _LOG).limit_denominator(_DENOMINATOR))


def base_of(family: Declaration) -> int:
    """The base of the family's powers, which the sequence of sizes then takes as its own."""
    bases = [power.args[0] for power in family.powers]
    values = [b.args[0] if b.op == "const" else family.defaults.get(str(b), 0) for b in bases]
    return min((value for value in values if value >= 2), default=2)


def _programs(family: Declaration) -> Iterator[_Program]:
    """In a power, either the exponent grows or the base does."""
    bases, exponents = family.bases, family.exponents
    yield _Program(family, exponents - bases, fixed=bases)
    if bases:
        yield _Program(family, frozenset(), fixed=exponents)


def best(family: Declaration) -> Iterator[Proposal]:
    """With every parameter free."""
    for program in _programs(family):
        if orders := program.solve({}):
            yield Proposal(orders, program.exponents)


def for_each_value(family: Declaration, factor: str) -> Iterator[Proposal]:
    """With one parameter as k: the line through the best orders at two of its own."""
    for program in _programs(family):
        third, two_thirds = (program.solve({factor: Fraction(part, 3)}) for part in (1, 2))
        if third and two_thirds and factor not in program.exponents:
            slopes = {name: 3 * (two_thirds[name].n - third[name].n) for name in third}
            orders = {
                name: Exponents(third[name].n - slope / 3, third[name].log, k=slope)
                for name, slope in slopes.items()
            }
            yield Proposal(orders, program.exponents, factor)
