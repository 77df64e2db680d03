"""The terms that a height may be a sum of."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from ..family.algebra import Polynomial, product
from ..family.declaration import Declaration
from ..kernel.family import Group, Vertex
from ..kernel.terms import Expr, ceil_log2, indices, number, variables
from .formulas import atoms_of, distinct, monomials
from .predicates import lanes

Features = dict[Group, list[Expr]]


def _branches(value: Expr) -> Iterator[Expr]:
    if value.op == "ite":
        for part in value.args[1:]:
            yield from _branches(part)
    else:
        yield value


def features_for(
    family: Declaration,
    members: Mapping[Group, Vertex],
    least: Expr,
    places: Sequence[Expr],
    rich: bool,
) -> Features:
    """The bound's own terms, the weights', and slopes times positions.

    `places` are positions that every height may depend on, such as the removed edge's. With
    `rich`, every index counts as a position, and every term of the declaration as a length.
    """
    weights = distinct(branch for rule in family.rules for branch in _branches(rule.weight))
    terms = [factors for weight in weights for _, factors in Polynomial(weight).terms]
    varying = [factors for factors in terms if indices(*factors)]
    slopes = [number(1), *(product(tuple(f for f in term if not indices(f))) for term in varying)]
    plain = [each for each in monomials(weights) if not indices(each)]
    lengths = [least, *(each for each in plain if "n" not in variables(each))]
    lengths += atoms_of(family) if rich else []
    binary = {tree.inner for tree in family.trees if str(tree.arity) == "2"}
    found = {}
    for group, member in members.items():
        sums = list(lengths)
        for rule, axis in lanes(family, group):
            position, lane_weights = member.at[axis], list(_branches(rule.weight))
            lane_slopes = [each for each in monomials(lane_weights) if not indices(each)]
            sums += [slope * position for slope in (*slopes, *lane_slopes)]
            sums += [slope * place for slope in lane_slopes for place in places]
            if indices(*lane_weights):
                sums += [position * position, position * (position - 1) // 2]
                sums += [position * position * position] if rich else []
        positions = [*places, *(member.at if rich or varying else ())]
        sums += [slope * position for slope in slopes for position in positions]
        if rich and group in binary:
            depth = ceil_log2(member.at[0] + 2)  # of an inner vertex, plus one
            sums += [depth, *(depth * each for each in plain)]
        found[group] = [number(1), *monomials(sums)]
    return found


def column_features(family: Declaration, members: Mapping[Group, Vertex], last: Expr) -> Features:
    """Columns ignore the weights."""
    lengths = [last, *atoms_of(family)]
    return {group: [number(1), *monomials([*lengths, *v.at])] for group, v in members.items()}
