"""The communication problems that a family can reduce from."""

from __future__ import annotations

import hashlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

import numpy as np

from ..errors import InputError, unknown_name
from ..graphs.graph import Bools
from ..runtime.effort import spend

Predicate = Callable[[tuple[int, ...], tuple[int, ...]], object]
Inputs = tuple[Bools, Bools]

_TRIES = 2_000
_SECONDS_A_DRAW, _SECONDS_A_BIT = 2e-5, 2e-7


class ProblemKind(StrEnum):
    """A module that treats these differently has a `BY_PROBLEM`, which lacks none of them."""

    DISJOINTNESS = "disjointness"
    EQUALITY = "equality"
    TRIBES = "tribes"
    LEARNING = "learning"
    """Bob learns x, which is a list of numbers. There is no yes or no."""
    PREDICATE = "predicate"


@dataclass(frozen=True)
class CommunicationProblem:
    """What Alice and Bob must find out.

    Within lbkit the two sides of every gap go by the names that disjointness gives them: on the
    side "disjoint" the answer is yes, and on the side "meet" it is no.
    """

    kind: ProblemKind = ProblemKind.DISJOINTNESS
    predicate: Predicate | None = None
    cited: str | None = None
    """The user's source for a randomised bound of Ω(N) bits on the predicate."""

    @classmethod
    def named(cls, problem: str | Predicate, cited: str | None = None) -> CommunicationProblem:
        if callable(problem):
            return cls(ProblemKind.PREDICATE, problem, cited)
        known = [ProblemKind.DISJOINTNESS, ProblemKind.EQUALITY, ProblemKind.TRIBES]
        if problem not in known:
            raise unknown_name("problem", str(problem), [str(kind) for kind in known])
        if cited is not None:
            raise InputError(f"`cited` is for a predicate of your own, and not for {problem}.")
        return cls(ProblemKind(problem))

    @property
    def name(self) -> str:
        called = getattr(self.predicate, "__name__", "<lambda>")
        return BY_PROBLEM[self.kind].name if called == "<lambda>" else called

    @property
    def has_rows(self) -> bool:
        """Whether the answer is no exactly if it is no for one of the rows, taken alone."""
        return BY_PROBLEM[self.kind].has_rows

    def says(self, yes: bool) -> str:
        """The answer, as a clause about x and y."""
        facts = BY_PROBLEM[self.kind]
        return (facts.yes if yes else facts.no).format(self.name)

    def answer(self, x: Bools, y: Bools) -> bool:
        """On inputs in their own shape, with an axis for each index."""
        return bool(BY_PROBLEM[self.kind].answer(self, x, y))

    def draw(self, shape: tuple[int, ...], yes: bool, seed: int) -> Inputs | None:
        """Flat inputs with this answer. None if a predicate has it too rarely to be drawn."""
        for x, y in BY_PROBLEM[self.kind].draws(shape, yes, seed):
            spend(_SECONDS_A_DRAW + _SECONDS_A_BIT * len(x))
            if self.answer(x.reshape(shape), y.reshape(shape)) == yes:
                return x, y
        return None


def _words(count: int, seed: int) -> np.ndarray:
    return np.frombuffer(hashlib.shake_128(b"inputs/%d" % seed).digest(4 * count), "<u4")


def draw_sets(bits: int, meet: bool, seed: int) -> Inputs:
    """A uniform disjoint pair, with one common bit planted if `meet`.

    Independent uniform inputs would almost always meet.
    """
    words = _words(bits + 1, seed)
    x, y = words[1:] % 3 == 1, words[1:] % 3 == 2
    if meet:
        x[words[0] % bits] = y[words[0] % bits] = True
    return x, y


def _sets(shape: tuple[int, ...], yes: bool, seed: int) -> Iterator[Inputs]:
    yield draw_sets(int(np.prod(shape)), not yes, seed)


def _strings(shape: tuple[int, ...], yes: bool, seed: int) -> Iterator[Inputs]:
    """A uniform x, and a y that differs from it in one place at most."""
    words = _words(int(np.prod(shape)) + 1, seed)
    x = words[1:] % 2 == 1
    yield x, x ^ (np.arange(len(x)) == (-1 if yes else words[0] % len(x)))


def _tribes(shape: tuple[int, ...], yes: bool, seed: int) -> Iterator[Inputs]:
    """One common bit in each row, or in all but one."""
    (rows, length), words = shape, _words(shape[0] + 1, -1 - seed)
    x, y = draw_sets(rows * length, False, seed)
    planted = np.arange(rows) * length + words[1:] % length
    planted = np.delete(planted, words[0] % rows) if yes else planted
    x[planted] = y[planted] = True
    yield x, y


def _numbers(shape: tuple[int, ...], yes: bool, seed: int) -> Iterator[Inputs]:
    words = _words(int(np.prod(shape)) + 1, seed)
    x = (words[1:] % 2 == 1) | (np.arange(len(words) - 1) == words[0] % (len(words) - 1))
    yield x & (not yes), np.zeros_like(x)


def _anything(shape: tuple[int, ...], yes: bool, seed: int) -> Iterator[Inputs]:
    for turn in range(seed * _TRIES, (seed + 1) * _TRIES, 2):
        ((x, same),), ((y, _),) = _strings(shape, True, turn), _strings(shape, True, turn + 1)
        yield from ((x, y), (x, same), (x, ~x), (x, y & ~x), (x & y, y))


def _called(question: CommunicationProblem, x: Bools, y: Bools) -> bool:
    assert question.predicate is not None
    try:
        answer = question.predicate(*(tuple(map(int, bits.ravel())) for bits in (x, y)))
        if answer in (0, 1):
            return bool(answer)
    except Exception as error:
        raise InputError(
            f"The problem's predicate failed: {type(error).__name__}: {error}"
        ) from error
    raise InputError(f"The problem's predicate gave {answer!r:.60}, not true or false.")


class QuestionFacts(NamedTuple):
    name: str
    yes: str
    no: str
    answer: Callable[[CommunicationProblem, Bools, Bools], object]
    draws: Callable[[tuple[int, ...], bool, int], Iterator[Inputs]]
    has_rows: bool = True


BY_PROBLEM = {
    ProblemKind.DISJOINTNESS: QuestionFacts(
        name="disjointness",
        yes="x and y are disjoint",
        no="x and y meet",
        answer=lambda _, x, y: not (x & y).any(),
        draws=_sets,
    ),
    ProblemKind.EQUALITY: QuestionFacts(
        name="equality",
        yes="x and y are equal",
        no="x and y differ",
        answer=lambda _, x, y: (x == y).all(),
        draws=_strings,
    ),
    ProblemKind.TRIBES: QuestionFacts(
        name="tribes",
        yes="x and y are disjoint in some row",
        no="x and y meet in every row",
        answer=lambda _, x, y: not (x & y).any(axis=1).all(),
        draws=_tribes,
        has_rows=False,
    ),
    ProblemKind.LEARNING: QuestionFacts(
        name="learning x",
        yes="every number of x is 0",
        no="some number of x is not 0",
        answer=lambda _, x, y: not x.any(),
        draws=_numbers,
    ),
    ProblemKind.PREDICATE: QuestionFacts(
        name="the predicate",
        yes="{} holds of x and y",
        no="{} fails of x and y",
        answer=_called,
        draws=_anything,
        has_rows=False,
    ),
}
