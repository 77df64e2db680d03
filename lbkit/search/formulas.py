"""Recovering a formula from its values at a few points."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence

import numpy as np

from ..errors import InputError
from ..family.algebra import Polynomial, product, tidy
from ..family.declaration import Declaration
from ..family.evaluate import evaluate
from ..graphs.integer_programs import minimise
from ..kernel.terms import Expr, Var, number, signature, variables

_LARGEST_COEFFICIENT = 64
_NODES = 300


def distinct(expressions: Iterable[Expr]) -> list[Expr]:
    return list({signature(each): each for each in expressions}.values())


def monomials(expressions: Iterable[Expr]) -> list[Expr]:
    """The products that the expressions are sums of, without their coefficients or the constant."""
    terms = (factors for each in expressions for _, factors in Polynomial(each).terms)
    return distinct(product(factors) for factors in terms if factors)


def atoms_of(family: Declaration, named: Sequence[Var] = ()) -> list[Expr]:
    """Terms in the parameters and the named indices that the declaration itself uses."""
    roots = [number(index.size) for group in family.groups for index in group.over]
    for rule in family.rules:
        roots += [*rule.tail.at, *rule.head.at, rule.weight]
        roots += rule.bit.args[1:] if rule.bit is not None else ()
    known = {*family.defaults, *(index.name for index in named)}
    found = [*map(Var, family.defaults), *named, *monomials(roots)]
    return distinct(each for each in found if set(variables(each)) <= known)


class Fitter:
    """Finds a short sum of whole multiples of the atoms with given values at the given points."""

    def __init__(self, atoms: Sequence[Expr], points: Sequence[Mapping[str, int]]) -> None:
        self._atoms, columns = [number(1)], [[1] * len(points)]
        for atom in atoms:
            try:
                column = [evaluate(atom, point) for point in points]
            except InputError:
                continue
            if len(set(column)) > 1 and column not in columns:
                self._atoms.append(atom)
                columns.append(column)
        self._matrix = np.array(columns, float).T
        self._known: dict[tuple[int, ...], Expr | None] = {}

    def fit(self, values: Sequence[int]) -> Expr | None:
        key = tuple(values)
        if key not in self._known:
            self._known[key] = self._simple(key)
            if self._known[key] is None:
                self._known[key] = self._least(key)
        return self._known[key]

    def _simple(self, values: tuple[int, ...]) -> Expr | None:
        """A constant, or one atom and a constant."""
        if len(set(values)) == 1:
            return number(values[0])
        for atom, column in zip(self._atoms, self._matrix.T):
            if np.ptp(np.array(values) - column) == 0:
                return tidy(atom + int(values[0] - column[0]))
        return None

    def _least(self, values: tuple[int, ...]) -> Expr | None:
        count = len(self._atoms)
        costs = np.tile([0.1] + [1 + place / 100 for place in range(1, count)], 2)
        both = np.hstack([self._matrix, -self._matrix])
        result = minimise(
            costs, both, (values, values), _LARGEST_COEFFICIENT, whole=True, node_limit=_NODES
        )
        if result.x is None:
            return None
        times = np.rint(result.x[:count] - result.x[count:]).astype(int).tolist()
        return tidy(sum((each * atom for each, atom in zip(times, self._atoms)), number(0)))
