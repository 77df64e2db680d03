"""Facts about a size for each large n, by comparing bit lengths.

Two positive numbers whose lengths differ by at most a constant are of the same order. The
length of n^a · log^b n · (log log n)^c · k^κ is linear in the lengths of n, of that length, of
that one, and of k. So each obligation here is linear arithmetic.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from fractions import Fraction
from functools import reduce

from ..bit_lengths import LG_LG_LG_N, LG_LG_N, LG_N, BitLengths
from ..facts import Admissible, Exponents, Formula, Grows, Ratio, Reaches
from ..family import FrozenFamily, in_range
from ..hypotheses import about_parameters
from ..steps import Malformed, Obligation
from ..terms import TRUE, Expr, Var, all_of, implies, indices, ite, number, signature

_LEAST_ARGUMENT = {"//": 1, "%": 1, "power": 0}


def _shown(lengths: BitLengths, *goals: tuple[str, str, Expr]) -> Iterator[Obligation]:
    """Each goal has its name and its title."""
    yield Obligation("sizes/defined", "every formula has a value", TRUE, lengths.needs)
    known = lengths.facts
    yield from (Obligation(name, title, known, goal) for name, title, goal in goals)


def _is_unbounded(length: Expr) -> Expr:
    return 2 * length >= LG_LG_LG_N


def admissible(family: FrozenFamily, fact: Admissible, arguments: None) -> Iterator[Obligation]:
    lengths, slack = BitLengths(fact.sizes, family.vertex_count), fact.sizes.slack
    terms = (t for r in family.rules for t in (*r.tail.at, *r.head.at, r.where, r.when, r.weight))
    partial = (part for term in terms for part in term.walk() if part.op in _LEAST_ARGUMENT)
    needs = (part.args[1] >= _LEAST_ARGUMENT[part.op] for part in partial)
    everywhere = []
    for need in {signature(need): need for need in needs}.values():
        if over := indices(need):
            everywhere.append(implies(in_range(over.values()), need))
        else:
            lengths.need(lengths.holds(need))
    title, known = "every edge has a value", all_of(*about_parameters(family))
    yield Obligation("sizes/edges", title, known, all_of(*everywhere))
    required = [*(Var(name) >= 1 for name in family.parameters), *family.requirements]
    vertices = lengths.length(Var("n"))
    weights = {signature(rule.weight): rule.weight for rule in family.rules}.values()
    light = all_of(*(lengths.length(weight) <= slack * LG_N for weight in weights))
    yield from _shown(
        lengths,
        ("sizes/required", "the requirements hold", all_of(*map(lengths.holds, required))),
        ("sizes/nodes", "there are at most n nodes", vertices < LG_N),
        ("sizes/tight", "there are Ω(n) nodes", vertices + slack >= LG_N if fact.tight else TRUE),
        ("sizes/weights", "the weights are polynomial, so B = O(log n)", light),
    )


def grows(family: FrozenFamily, fact: Grows, arguments: None) -> Iterator[Obligation]:
    lengths, slack, goals = BitLengths(fact.sizes, family.vertex_count), fact.sizes.slack, []
    for quantity, constant, least, most in fact.quantities:
        length = lengths.length(quantity)
        goals += [] if constant is None else [lengths.holds(quantity == constant)]
        goals += [] if least is None else [length >= 1, lengths.lg(least) <= length + slack]
        goals += [] if most is None else [length <= lengths.lg(most) + slack]
    title = f"{', '.join(str(each.of) for each in fact.quantities)} grow as stated"
    yield from _shown(lengths, ("grows/orders", title, all_of(*goals)))


def lg_of(lengths: BitLengths, formula: Formula | Expr) -> Expr:
    """Its logarithm, to within a constant."""
    if isinstance(formula, Expr):
        lengths.need(lengths.length(formula) >= 1)
        return lengths.length(formula)
    op, parts = formula.op, [lg_of(lengths, part) for part in formula.parts]
    if op == "*":
        return sum(parts, number(0))
    if op in ("+", "min"):
        return reduce(lambda a, b: ite(a >= b if op == "+" else a <= b, a, b), parts)
    if op == "-":
        larger, smaller = parts
        lengths.need(_is_unbounded(larger - smaller))
        return larger
    (part,) = parts
    if op == "^":
        return part * formula.exponent.numerator // formula.exponent.denominator
    if op != "log":
        raise Malformed(f"{op!r} makes no formula")
    lengths.need(_is_unbounded(part))
    return lengths.length_of_small(part)


def reaches(family: FrozenFamily, fact: Reaches, arguments: None) -> Iterator[Obligation]:
    lengths, order = BitLengths(fact.sizes, family.vertex_count), fact.order
    wanted = lengths.lg(order) if isinstance(order, Exponents) else lg_of(lengths, order)
    wanted -= fact.sizes.slack
    bits = lengths.length(fact.bits)
    # The answer bits are negligible, since the bits pass any constant once n and n/k are large.
    many = _is_unbounded(bits) | (fact.sizes.slack * (bits + 1) >= LG_N - lengths.lg_k)
    by_bits = many & (wanted <= bits - lengths.length(fact.width + 1) - LG_LG_N)
    lasts = TRUE
    if fact.horizon is not None:
        rounds = lengths.length(fact.horizon + 1)
        lasts = (rounds >= 1) & (wanted <= rounds)
    yield from _shown(
        lengths,
        ("reaches/bits", "the bits take so many rounds to cross", by_bits),
        ("reaches/horizon", "the cut lasts so many rounds", lasts),
    )


def ratio(family: FrozenFamily, fact: Ratio, arguments: None) -> Iterator[Obligation]:
    """What the threshold lacks of the limit times the ceiling is o(the ceiling)."""
    lengths, (_, ceiling, threshold) = BitLengths(fact.sizes, family.vertex_count), fact.gap
    goal = lengths.holds(ceiling >= 0)
    if threshold is not None and fact.limit is math.inf:
        low, high = lengths.length(ceiling), lengths.length(threshold)
        goal &= ((low == 0) & (high > 0)) | _is_unbounded(high - low)
    elif threshold is not None:
        limit = Fraction(fact.limit)
        lacking = lengths.length(limit.numerator * ceiling - limit.denominator * threshold)
        goal &= (lacking == 0) | _is_unbounded(lengths.length(ceiling) - lacking)
    yield from _shown(lengths, ("ratio/limit", f"the gap's ratio tends to {fact.limit}", goal))
