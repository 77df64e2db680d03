"""Two ranges are apart if one ends by a ceiling, and the other starts from a higher threshold.

Where a row reveals a number, that must hold of the ranges for each number and the next.
"""

from __future__ import annotations

import math
from collections.abc import Iterator

from ..facts import Apart
from ..family import FrozenFamily, in_range
from ..steps import Malformed, Obligation, is_public, plainly, same, with_number
from ..terms import TRUE, Expr, Sum, ite, number, within


def apart(family: FrozenFamily, fact: Apart, arguments: None) -> Iterator[Obligation]:
    meet, disjoint, (meet_is_low, ceiling, threshold), value = fact
    setting = meet.setting
    low, high = (meet, disjoint) if meet_is_low else (disjoint, meet)
    most, least, asked = number(low.high), high.low, in_range(setting.rows)
    if setting.problem == "learning":
        if value is None or setting.reveals is None or meet_is_low or "!" not in value.name:
            raise Malformed("numbers must rise, and have a fresh variable")
        terms = (
            limit for bound in (meet, disjoint) for limit in bound[1:] if isinstance(limit, Expr)
        )
        sums = (part for term in terms for part in term.walk() if part.op == "sum")
        only = all(same(part, setting.reveals) for part in sums)
        yield plainly("apart/number", "the ranges read the row's number alone", only)
        asked &= within(value, Sum.read(setting.reveals).most)
        most = ite(value == 0, with_number(most, number(0)), with_number(number(meet.high), value))
        least = with_number(number(least), value + 1)
    allowed = [
        *setting.rows,
        *([value] if setting.problem == "learning" and value is not None else []),
    ]
    limits = [ceiling] if threshold is None else [ceiling, threshold]
    public = all(is_public(family, limit, *allowed) for limit in limits)
    yield plainly("apart/public", "the gap depends on the size and the row alone", public)
    within_gap = TRUE if same(most, ceiling) else most <= ceiling
    if least is not math.inf and not (threshold is not None and same(least, threshold)):
        within_gap &= ~TRUE if threshold is None else threshold <= number(least)
    yield Obligation("apart/limits", "each range keeps to its side of the gap", asked, within_gap)
    if threshold is not None:
        yield Obligation("apart/open", f"{ceiling < threshold}", asked, ceiling < threshold)
