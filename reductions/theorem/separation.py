"""The premise `apart`: a family's two claims leave a gap between them."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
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
from lbkit.finite.one_size import decided
from lbkit.finite.sizes import built, grown_sizes
from lbkit.finite.witnesses import at_size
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
        if ladder and not _closes(sized.family, ladder, sized.parameters):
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


def _in_some_row(
    family: Declaration,
    size: Mapping[str, int],
    limits: Sequence[Expr],
    fault: Callable[[Mapping[str, int]], str],
) -> Witness | None:
    """The first fault in the rows near either end, of the indices that the limits depend on."""
    over = indices(*limits)
    with suppress(InputError, OverflowError):  # the family may have no graph at this size
        values = {**size, "n": evaluate(family.vertex_count, size)}
        counts = (evaluate(number(index.size), values) for index in over.values())
        ends = [sorted({*range(n)[:_ROWS_TRIED], *range(n)[-_ROWS_TRIED:]}) for n in counts]
        rows = (dict(zip(over, row)) for row in itertools.product(*ends))
        for row in itertools.islice(rows, _ROWS_TRIED**2) if admits(family, size) else ():
            if summary := fault(values | row):
                where = f"at {describe({**size, **row})}, " if size or row else ""
                return Witness(where + summary, parameters=size)
    return None


def _closes(family: Declaration, gap: Gap, size: Mapping[str, int]) -> bool:
    def fault(values: Mapping[str, int]) -> str:
        return "" if evaluate(gap.is_open, values) else "the gap is closed"

    return gap.threshold is not None and bool(_in_some_row(family, size, [gap.is_open], fault))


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
    open_ = [gap for gap in gaps if not _closes(sized.family, gap, sized.parameters)]
    return next(iter(open_ + gaps), None)


def _shared_range(sized: SizedFamily) -> Witness | None:
    """Two numbers that some row may reveal by one value of the measure."""
    nonzero, zero = (sized.cases(side, every_failure=False) for side in gap_of(sized.family))
    for others, first in zip(nonzero, zero):
        numbers = range(1, min(1 << len(others.bits), _ROWS_TRIED))
        ranges = enumerate([first, *map(others.revealing, numbers)])
        for (a, one), (b, other) in itertools.combinations(ranges, 2):
            if max(one.low, other.low) <= min(one.high, other.high):
                return at_size(sized, f"the ranges for the numbers {a} and {b} overlap")
    return None


def _shared_value(family: Declaration, size: Mapping[str, int]) -> Witness | None:
    """A row in which the measure may have the same value on both sides of the gap."""
    sides = [side.bounds for side in gap_of(family)]

    def fault(values: Mapping[str, int]) -> str:
        ranges = (Limits(bounds, values).at(0) for bounds in sides)
        lower, upper = sorted(ranges, key=lambda ends: ends[::-1])
        overlap = f"the two ranges overlap: {lower[1]} is not below {upper[0]}"
        return overlap if max(lower[0], upper[0]) <= lower[1] else ""

    return _in_some_row(family, size, [e for bounds in sides for e in bounds.expressions], fault)


def _is_separated(sized: SizedFamily) -> bool:
    with suppress(InputError):
        return bool(separation(sized))
    return False


def apart_fact(family: Declaration, gap: Gap) -> Apart:
    meet, disjoint = gap_of(family)
    number = _number_of(meet) if meet.question.kind is ProblemKind.LEARNING else None
    return Apart(meet.fact, disjoint.fact, gap, number)


def apart_claim(family: Declaration, gap: Gap | None, sizes: list[SizedFamily], id: str) -> Claim:
    is_learning = family.question.kind is ProblemKind.LEARNING
    plain = text = "the two ranges do not overlap"
    tried: list[dict[str, int]] = []
    closed = None
    if gap is not None:
        text += f": {gap.ceiling} < {'inf' if gap.threshold is None else gap.threshold}"
        result = attempt(family.frozen, Step("apart", apart_fact(family, gap)))
        if result.proved:
            return result.claim(id, text, all_sizes_of(family))
        tried = [*small_sizes(family), *(each.parameters for each in sizes), *grown_sizes(family)]
        tried += filter(None, [result.suspect])
        # A number has too many values for all of them to be compared.
        compared = [] if is_learning else sizes
        in_a_row = (size for size in tried if _closes(family, gap, size))
        at_a_size = (each.parameters for each in compared if not _is_separated(each))
        if (closed := next(itertools.chain(in_a_row, at_a_size), None)) is None:
            verdict = decided(family.defaults) if compared else Verdict.CHECKED
            evidence = (f"There is no proof for all sizes: {result.note}.",)
            settled = tuple(each.parameters for each in compared)
            return Claim(id, text, verdict, f"{len(tried)} sizes", evidence, settled_at=settled)
    elif not is_learning:
        overlap = Witness("the two ranges overlap, since neither lies below the other")
        return Claim(id, text, Verdict.REFUTED, "", witness=overlap)

    # Ranges that are out of order may still be apart, though lbkit cannot use them.
    suspect = [closed] if closed else []
    if is_learning:
        plain = text = "the ranges for different numbers do not overlap"
        found = (_shared_range(each) for each in (*sizes, *built(family, suspect, most=10**5)))
    else:
        found = (_shared_value(family, size) for size in (*suspect, *tried))
    if witness := next(filter(None, found), None):
        return Claim(id, text, Verdict.REFUTED, "one size", witness=witness)
    needed = _MUST_RISE if is_learning else _ONE_ORDER
    return Claim(id, plain, Verdict.UNKNOWN, all_sizes_of(family), (f"For lbkit, {needed}.",))
