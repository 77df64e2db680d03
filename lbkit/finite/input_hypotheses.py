"""What each side of a gap says about the inputs at one size."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Sequence
from functools import lru_cache

import numpy as np

from ..family.cases import Case
from ..family.problems import CommunicationProblem, ProblemKind
from .reachability import TRUE, every, negation, some

PREDICATE_BITS = 6
"""A user's predicate is tabulated for the solver up to so many bits per party."""


def spells(side: str, bits: Sequence[int], digits: Sequence[int]) -> str:
    return every(f"{side}{b}" if d else f"(not {side}{b})" for b, d in zip(bits, digits))


def _meet(bits: Sequence[int]) -> str:
    return some(f"(and x{b} y{b})" for b in bits)


@lru_cache(maxsize=4)
def _tabulated(question: CommunicationProblem, bits: tuple[int, ...]) -> str:
    strings = [np.array(digits, bool) for digits in itertools.product((0, 1), repeat=len(bits))]
    spelled = [spells("y", bits, y.tolist()) for y in strings]
    rows = (
        (x, some(term for term, y in zip(spelled, strings) if not question.answer(x, y)))
        for x in strings
    )
    return some(every([spells("x", bits, x.tolist()), no]) for x, no in rows)


BY_PROBLEM: dict[ProblemKind, Callable[[Case], str]] = {
    ProblemKind.DISJOINTNESS: lambda case: _meet(case.bits),
    ProblemKind.EQUALITY: lambda case: some(f"(xor x{b} y{b})" for b in case.bits),
    ProblemKind.TRIBES: lambda case: every(map(_meet, np.reshape(case.bits, case.shape).tolist())),
    ProblemKind.LEARNING: lambda case: some(f"x{b}" for b in case.bits),
    ProblemKind.PREDICATE: lambda case: _tabulated(case.question, case.bits),
}
"""That the answer is no."""


def at_one_size(case: Case) -> str:
    """That the case applies, as a term in the constants x0, y0, x1 and so on."""
    if case.side == "always":
        return TRUE
    if case.limits:
        return spells("x", case.bits, [*map(int, f"{case.revealed:0{len(case.bits)}b}")])
    no = BY_PROBLEM[ProblemKind.LEARNING if case.reveals else case.question.kind](case)
    return no if case.side == "meet" else negation(no)
