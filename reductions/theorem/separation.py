"""The premise `apart`: a family's two claims leave a gap between them."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from typing import NamedTuple

from lbkit.errors import InputError
from lbkit.family.algebra import tidy
from lbkit.family.cases import Case, Limits
from lbkit.family.claims import Statement
from lbkit.family.declaration import Declaration
from lbkit.family.evaluate import evaluate
from lbkit.family.parameters import admits, all_sizes_of, describe, small_sizes
from lbkit.family.problems import ProblemKind
from lbkit.family.sized_family import SizedFamily
from lbkit.finite.sizes import built, grown_sizes
from lbkit.kernel.facts import Apart, Gap
from lbkit.kernel.steps import Step, with_number
from lbkit.kernel.terms import Expr, Sum, Var, indices, ite, number, signature
from lbkit.prove.attempts import attempt
from lbkit.prove.verdicts import Claim, Verdict, Witness

_NUMBER = Var("number").fresh().name
_ROWS_TRIED = 40
_ONE_ORDER = "the same side must be the lower one at every size and in every row"
_MUST_RISE = "the range for each of a row's numbers must lie below that for the next number"


class Separation(NamedTuple):
    """By row: the most that the low side reaches, and the least that the high side does."""

    cases: list[Case]
    meet_is_low: bool
    ceilings: list[float]
    thresholds: list[float]


def gap_of(family: Declaration) -> tuple[Statement, Statement]:
    sides = {statement.side: statement for statement in family.statements}
    if "meet" not in sides:
        raise InputError(f"{family.name} declares no gap(), so it reduces from nothing.")
    return sides["meet"], sides["disjoint"]


def separation(sized: SizedFamily) -> Separation:
    meet, disjoint = (
        sized.cases(statement, every_failure=False) for statement in gap_of(sized.family)
    )
    if sized.family.question.kind is ProblemKind.LEARNING:
        ladder = symbolic_gap(sized)
        if ladder and not _overlap_at(sized.family, ladder, sized.parameters):
            return Separation(meet, False, [a.high for a in disjoint], [b.low for b in meet])
        raise InputError(f"In {sized.title} {_MUST_RISE}.")
    for low, high in ((meet, disjoint), (disjoint, meet)):
        if all(a.high < b.low for a, b in zip(low, high)):
            return Separation(meet, low is meet, [a.high for a in low], [b.low for b in high])
    ids = [statement.id for statement in gap_of(sized.family)]
    raise InputError(
        f"In {sized.title} the bounds for `{ids[0]}` and `{ids[1]}` overlap or change places, "
        "so no threshold tells them apart."
    )


def _rows(limits: Sequence[Expr], values: Mapping[str, int]) -> Iterator[dict[str, int]]:
    """The rows near either end, of the indices that the limits depend on."""
    over = indices(*limits)
    sizes = [evaluate(number(index.size), values) for index in over.values()]
    ends = [
        sorted({*range(min(n, _ROWS_TRIED)), *range(max(n - _ROWS_TRIED, 0), n)}) for n in sizes
    ]
    for row in itertools.islice(itertools.product(*ends), _ROWS_TRIED**2):
        yield dict(zip(over, row))


def _overlap_at(family: Declaration, gap: Gap, size: Mapping[str, int]) -> Witness | None:
    try:
        values = {**size, "n": evaluate(family.vertex_count, size)}
        for row in _rows([gap.is_open], values) if admits(family, size) else ():
            if gap.threshold is not None and not evaluate(gap.is_open, values | row):
                low, high = (evaluate(e, values | row) for e in (gap.ceiling, gap.threshold))
                where = f"at {describe({**size, **row})}, " if size or row else ""
                summary = f"{where}the two ranges overlap: {low} is not below {high}"
                return Witness(summary, parameters=size)
    except (InputError, OverflowError):
        return None  # the family has no graph at this size
    return None


def _number_of(nonzero: Statement) -> Var:
    """The number that a row reveals, short of the greatest."""
    assert nonzero.reveals is not None
    return Var(_NUMBER, Sum.read(nonzero.reveals).most)


def _ladder(nonzero: Statement, zero: Statement) -> Gap | None:
    """Where a number is revealed, the range of each of its values lies below that of the next."""
    value = _number_of(nonzero)
    low, high = nonzero.bounds.low, nonzero.bounds.high
    if zero.bounds.high is None or high is None or not isinstance(low, Expr):
        return None
    first, later = tidy(with_number(zero.bounds.high, number(0))), with_number(high, value)
    same = signature(first) == signature(tidy(with_number(high, number(0))))
    ceiling = later if same else ite(value == 0, first, later)
    return Gap(False, tidy(ceiling), tidy(with_number(low, value + 1)))


def symbolic_gap(sized: SizedFamily) -> Gap | None:
    """The two limits that face each other at this size. None if the claims have no such limits."""
    meet, disjoint = gap_of(sized.family)
    if meet.question.kind is ProblemKind.LEARNING:
        return _ladder(meet, disjoint)
    gaps = []
    for low, high in ((meet, disjoint), (disjoint, meet)):
        if low.bounds.high is not None and high.bounds.low is not None:
            threshold = high.bounds.low if isinstance(high.bounds.low, Expr) else None
            gaps.append(Gap(low is meet, low.bounds.high, threshold))
    open_ = [gap for gap in gaps if not _overlap_at(sized.family, gap, sized.parameters)]
    return next(iter(open_ + gaps), None)


def _shared_range(sized: SizedFamily) -> Witness | None:
    """Two numbers that some row may reveal by one value of the measure."""
    nonzero, zero = (sized.cases(own, every_failure=False) for own in gap_of(sized.family))
    for others, first in zip(nonzero, zero):
        numbers = range(1, min(1 << len(others.bits), _ROWS_TRIED))
        ranges = enumerate([first, *map(others.revealing, numbers)])
        for (a, one), (b, other) in itertools.combinations(ranges, 2):
            if max(one.low, other.low) <= min(one.high, other.high):
                where = f"at {describe(sized.parameters)}, " if sized.parameters else ""
                summary = f"{where}the ranges for the numbers {a} and {b} overlap"
                return Witness(summary, parameters=sized.parameters)
    return None


def _shared_value(family: Declaration, size: Mapping[str, int]) -> Witness | None:
    """A row in which the measure may have the same value on both sides of the gap."""
    sides = [side.bounds for side in gap_of(family)]
    try:
        values = {**size, "n": evaluate(family.vertex_count, size)}
        limits = [limit for bounds in sides for limit in bounds.expressions]
        for row in _rows(limits, values) if admits(family, size) else ():
            ranges = (Limits(bounds, values | row).at(0) for bounds in sides)
            lower, upper = sorted(ranges, key=lambda ends: ends[::-1])
            if max(lower[0], upper[0]) <= lower[1]:
                where = f"at {describe({**size, **row})}, " if size or row else ""
                overlap = f"the two ranges overlap: {lower[1]} is not below {upper[0]}"
                return Witness(where + overlap, parameters=size)
    except (InputError, OverflowError):
        return None  # the family has no graph at this size
    return None


def apart_claim(family: Declaration, gap: Gap | None, sizes: list[SizedFamily], id: str) -> Claim:
    """Ranges that are out of order may still be apart, though lbkit cannot use them."""
    claim = _in_order(family, gap, sizes, id)
    is_learning = family.question.kind is ProblemKind.LEARNING
    if claim.verdict != Verdict.REFUTED or (gap is None and not is_learning):
        return claim
    suspect = [dict(claim.witness.parameters)] if claim.witness else []
    if is_learning:
        text, needed = "the ranges for different numbers do not overlap", _MUST_RISE
        found = map(_shared_range, (*sizes, *built(family, filter(None, suspect), most=10**5)))
    else:
        text, needed = "the two ranges do not overlap", _ONE_ORDER
        found = map(partial(_shared_value, family), [*suspect, *_sizes_to_try(family, sizes)])
    if witness := next(filter(None, found), None):
        text = text if is_learning else claim.statement
        return Claim(id, text, Verdict.REFUTED, "one size", witness=witness)
    return Claim(id, text, Verdict.UNKNOWN, all_sizes_of(family), (f"For lbkit, {needed}.",))


def apart_fact(family: Declaration, gap: Gap) -> Apart:
    meet, disjoint = gap_of(family)
    number = _number_of(meet) if meet.question.kind is ProblemKind.LEARNING else None
    return Apart(meet.fact, disjoint.fact, gap, number)


def _sizes_to_try(family: Declaration, sizes: list[SizedFamily]) -> list[dict[str, int]]:
    return [*small_sizes(family), *(own.parameters for own in sizes), *grown_sizes(family)]


def _in_order(family: Declaration, gap: Gap | None, sizes: list[SizedFamily], id: str) -> Claim:
    if gap is None:
        overlap = Witness("the two ranges overlap, since neither lies below the other")
        return Claim(id, "the two ranges do not overlap", Verdict.REFUTED, "", witness=overlap)
    threshold = "inf" if gap.threshold is None else gap.threshold
    text = f"the two ranges do not overlap: {gap.ceiling} < {threshold}"
    result = attempt(family.frozen, Step("apart", apart_fact(family, gap)))
    if result.proved:
        return result.claim(id, text, all_sizes_of(family))
    tried = [*_sizes_to_try(family, sizes), *filter(None, [result.suspect])]
    for size in tried:
        if witness := _overlap_at(family, gap, size):
            return Claim(id, text, Verdict.REFUTED, "one size", witness=witness)
    settled = []
    # A number has too many values for all of them to have been compared.
    for sized in [] if family.question.kind is ProblemKind.LEARNING else sizes:
        try:
            separation(sized)
        except InputError as error:
            witness = Witness(error.clause, parameters=sized.parameters)
            return Claim(id, text, Verdict.REFUTED, "one size", witness=witness)
        settled.append(sized.parameters)
    evidence = (f"There is no proof for all sizes: {result.note}.",)
    verdict = Verdict.CHECKED if family.defaults or not settled else Verdict.PROVED
    return Claim(id, text, verdict, f"{len(tried)} sizes", evidence, settled_at=tuple(settled))
