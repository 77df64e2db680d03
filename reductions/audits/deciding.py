"""How a party reads its bit off the answers of the nodes that it holds."""

from __future__ import annotations

import bisect
import math
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from lbkit.family.cases import Case
from lbkit.family.sized_family import BOB
from lbkit.upper.results import read_answer

Reading = tuple[int | None, Hashable]
"""The node that holds an answer, or None for whichever has one; and the answer's key."""


@dataclass(frozen=True)
class Decider:
    """Each party signals if it holds an answer on one side of its row's threshold."""

    rows: list[list[Reading]]
    thresholds: list[float]
    signal_if_low: bool
    meet_is_low: bool
    reveals: bool
    names: Sequence[str]
    whole_rows: bool = False
    """Whether a party signals only if it holds all of a row's answers, and all are on that side."""
    numbers: Sequence[Case] = ()
    """By row, where each reveals a number to Bob."""

    def read(self, reading: Reading, answers: Mapping[int, Any]) -> Iterator[tuple[int, float]]:
        """Each of these nodes that holds the answer, with its value."""
        holder, key = reading
        if holder is not None and holder not in answers:
            return
        for node in answers if holder is None else [holder]:
            value = read_answer(answers[node], key, self.names[node])
            if holder is not None or answers[node].get(key) is not None:
                yield node, math.inf if value is None else value

    def _values(self, row: int, answers: Mapping[int, object]) -> list[float]:
        return [value for reading in self.rows[row] for _, value in self.read(reading, answers)]

    def _hit(self, row: int, answers: Mapping[int, object]) -> bool:
        threshold = self.thresholds[row]
        signs = [(value < threshold) == self.signal_if_low for value in self._values(row, answers)]
        return sum(signs) == len(self.rows[row]) if self.whole_rows else any(signs)

    def _number(self, row: int, answers: Mapping[int, object]) -> str:
        """The digits of the greatest number whose range starts at or below the row's answer."""
        case, value = self.numbers[row], min(self._values(row, answers), default=math.inf)
        nonzero = range(1, 1 << len(case.bits))
        number = bisect.bisect_right(nonzero, value, key=lambda each: case.revealing(each).low)
        return f"{number:0{len(case.bits)}b}"

    def __call__(
        self, answers: Mapping[int, object], party: int, bits: str
    ) -> tuple[bool, str | None]:
        if self.numbers:
            learnt = (self._number(row, answers) for row in range(len(self.rows)))
            return False, "".join(learnt) if party == BOB else None
        hits = [self._hit(row, answers) for row in range(len(self.rows))]
        if not self.reveals:
            return any(hits), None
        if party != BOB:
            return False, None
        x = "".join("1" if hit else "0" for hit in hits)
        return any(a == b == "1" for a, b in zip(x, bits)), x

    def answer(self, signalled: bool) -> bool:
        """That of the communication problem: for disjointness, true if the inputs are disjoint."""
        return signalled != (self.signal_if_low == self.meet_is_low)
