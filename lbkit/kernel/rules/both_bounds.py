"""A measure lies within the limits that its premises give, one each."""

from __future__ import annotations

from collections.abc import Iterator

from ..facts import Bound, WellPosed
from ..family import FrozenFamily
from ..steps import Obligation, plainly, same


def both_bounds(
    family: FrozenFamily, fact: Bound, arguments: None, posed: WellPosed, *parts: Bound
) -> Iterator[Obligation]:
    wanted = [Bound(fact.setting, None, fact.high), Bound(fact.setting, fact.low, None)]
    wanted = [half for half in wanted if half.low is not None or half.high is not None]
    shown = same((posed, *parts), (WellPosed(fact.setting), *wanted))
    yield plainly("both/premises", "the premises are the upper and the lower bound", shown)
