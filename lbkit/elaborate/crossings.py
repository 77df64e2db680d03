"""Finding, for each kind of link that may cross a cut, the indices that count it."""

from __future__ import annotations

from collections.abc import Sequence
from functools import reduce

from ..family.algebra import Polynomial, conjuncts, tidy
from ..family.ranges import plainly_holds
from ..kernel.crossings import Box, Repeat, fix_the_link, repeats
from ..kernel.family import FrozenFamily, Rule
from ..kernel.steps import is_public
from ..kernel.terms import Expr, Var, all_of, indices, is_false, ite, number, signature
from ..prove.attempts import holds
from .matching import edges_between


def _not_negative(condition: Expr) -> list[Expr]:
    """Terms that are not negative where a comparison holds."""
    negated = condition.op == "not"
    comparison = condition.args[0] if negated else condition
    if comparison.op not in ("<", "<=", "==") or (negated and comparison.op == "=="):
        return []
    left, right = comparison.args[::-1] if negated else comparison.args
    if comparison.op == "==":
        return [right - left, left - right]
    return [right - left - 1 if (comparison.op == "<") != negated else right - left]


def _extreme(values: list[Expr], op: str) -> Expr:
    """The least of some values for "<", and the greatest for ">"."""

    def better(one: Expr, other: Expr) -> Expr:
        margin = tidy(other - one if op == "<" else one - other)
        if plainly_holds(margin >= 0):
            return one
        return other if plainly_holds(margin <= 0) else ite(margin >= 0, one, other)

    return reduce(better, {signature(value): value for value in values}.values())


def _limits(index: Var, conditions: list[Expr]) -> tuple[Expr, Expr]:
    """The least and the greatest value of an index, as far as conditions on it alone say."""
    lows, highs = [number(0)], [tidy(number(index.size) - 1)]
    for term in (term for condition in conditions for term in _not_negative(condition)):
        if set(indices(term)) == {index.name}:
            for sign, limits in ((1, lows), (-1, highs)):
                limit = Polynomial(index - sign * term).expression()
                if not indices(limit):
                    limits.append(limit)
    return _extreme(lows, ">"), _extreme(highs, "<")


def _box(family: FrozenFamily, edge: Rule) -> Box:
    free = list(edge.over)
    for name in reversed(edge.over):
        fewer = [other for other in free if other != name]
        free = fewer if holds(family, fix_the_link(edge, fewer)) else free
    conditions, count, ranges = list(conjuncts(tidy(edge.where))), number(1), []
    for name, index in edge.over.items():
        low, high = _limits(index, conditions)
        size = tidy(high - low + 1)
        if name in free:
            count *= size if plainly_holds(size >= 0) else ite(size > 0, size, 0)
            ranges.append((name, low, high))
        else:
            conditions.append(size > 0)
    proviso = all_of(*(c for c in conditions if is_public(family, c) and not plainly_holds(c)))
    return Box(tuple(ranges), proviso, tidy(ite(proviso, count, 0)))


def counts_of(family: FrozenFamily, edges: Sequence[Rule]) -> tuple[Box | Repeat, ...]:
    counts, boxed = list[Box | Repeat](), list[Rule]()
    for edge in edges:
        twins = Repeat(edges_between(family, (edge.tail, edge.head), boxed, either_way=True))
        if is_false(tidy(edge.where)):
            counts.append(Repeat())
        elif holds(family, repeats(edge, twins, boxed)):
            counts.append(twins)
        else:
            counts.append(_box(family, edge))
            boxed.append(edge)
    return tuple(counts)
