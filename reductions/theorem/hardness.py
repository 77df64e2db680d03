"""How many bits each communication problem takes: the last premise of a theorem."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Mapping
from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np

from lbkit.errors import TooLargeError
from lbkit.family.algebra import Polynomial, tidy
from lbkit.family.declaration import Declaration
from lbkit.family.evaluate import evaluate
from lbkit.family.parameters import small_sizes
from lbkit.family.problems import CommunicationProblem, ProblemKind
from lbkit.finite.one_size import decided
from lbkit.graphs.graph import Bools
from lbkit.kernel import facts
from lbkit.kernel.check import Checked
from lbkit.kernel.family import volume
from lbkit.kernel.steps import Step
from lbkit.kernel.terms import Expr
from lbkit.prove.attempts import attempt
from lbkit.prove.verdicts import Claim, Verdict

MATRIX_BITS = 8
"""A problem's matrix is written out up to so many bits per party."""
_TRIED_BITS = 6

Values = Mapping[str, int]


class Hardness(NamedTuple):
    """What one family's problem costs."""

    bits: Expr | None
    """What a deterministic protocol sends on its worst input. None if it is computed by size."""
    in_words: str
    """That number, in terms of N."""
    deterministic: Callable[[Values], Claim]
    randomised: Claim | None
    """That randomised protocols need Ω(N) bits, if that is known."""
    answer_bits: int = 2
    """Of those bits, so many are the parties' answers, and cross no link."""
    doubt: str = ""
    """A sentence on why the cited result may not fit the problem."""

    @property
    def grows(self) -> bool:
        """Whether anything is known beyond the sizes that are computed."""
        return self.bits is not None or self.randomised is not None


@lru_cache(maxsize=2)
def matrix_of(question: CommunicationProblem, shape: tuple[int, ...]) -> Bools:
    """The answer, by x and y read as binary numbers."""
    if (bits := int(np.prod(shape))) > MATRIX_BITS:
        raise TooLargeError(
            f"With {bits:,} bits per party, the matrix of {question.name} has 4^{bits:,} entries. "
            f"The limit is {MATRIX_BITS} bits."
        )
    strings = np.array([*itertools.product((0, 1), repeat=bits)], bool).reshape(-1, *shape)
    return np.array([[question.answer(x, y) for y in strings] for x in strings])


@lru_cache(maxsize=2)
def _computed(question: CommunicationProblem, shape: tuple[int, ...]) -> int:
    from lbkit.communication.analysis import deterministic_lower_bound

    return deterministic_lower_bound(matrix_of(question, shape))


def bits_needed(family: Declaration, values: Values) -> int:
    if (bits := hardness_of(family).bits) is not None:
        return evaluate(bits, values)
    return _computed(family.question, (evaluate(family.bit_count, values),))


def _cited(name: str, statement: str, source: str) -> Claim:
    return Claim(f"cited/{name}", statement, Verdict.ASSUMED, source)


RANDOMISED_DISJOINTNESS = _cited(
    "disjointness",
    "randomised disjointness on N bits needs Ω(N) bits",
    "Bar-Yossef, Jayram, Kumar and Sivakumar",
)


def by_a_fooling_set(family: Declaration, negated: bool, randomised: Claim | None) -> Hardness:
    """The set pairs each x with itself, or with its negation."""
    problem, bits = str(family.question.kind), family.bit_count + 1
    text = f"{problem} has a fooling set of 2^N inputs, so deciding it takes N + 1 bits"
    step = Step("fooling_set", facts.Hardness(problem, bits, 2, randomised=False), negated)

    def proved(values: Values) -> Claim:
        return attempt(family.frozen, step).claim(f"{problem}/deterministic", text, "all N")

    return Hardness(bits, "N + 1", proved, randomised)


def _tribes(family: Declaration) -> Hardness:
    rows, length = (volume((index,)) for index in family.bits)
    by_rank = (
        "the negation of tribes on r rows of m bits has a matrix of rank (2^m - 1)^r, "
        "so deciding it takes r(m - 1) bits"
    )
    square = "randomised tribes on √N rows of √N bits needs Ω(N) bits"
    is_square = Polynomial(rows - length).constant == 0
    return Hardness(
        bits=tidy(family.bit_count - rows),
        in_words="N less one bit per row",
        deterministic=lambda values: _cited("rank", by_rank, "Mehlhorn and Schmidt"),
        randomised=_cited("tribes", square, "Jayram, Kumar and Sivakumar") if is_square else None,
    )


def _learning(family: Declaration) -> Hardness:
    text = "to learn x, Bob must be sent N bits, and Ω(N) if he may err"
    claim = _cited("counting", text, "c bits tell at most 2^c inputs apart")
    return Hardness(family.bit_count, "N", lambda values: claim, claim, answer_bits=0)


def _easy_with_coins(family: Declaration) -> str | None:
    """What the predicate is at a small size, if that is known to need no Ω(N) bits."""
    counts = {evaluate(family.bit_count, size) for size in small_sizes(family)}
    if not (bits := max((count for count in counts if 2 <= count <= _TRIED_BITS), default=0)):
        return None
    matrix = matrix_of(family.question, (bits,))
    if (matrix == matrix[0]).all() or (matrix[:, 0] == matrix.T).all():
        return "independent of one party's input"
    for ones in (matrix, ~matrix):
        if (ones.sum(axis=0) <= 1).all() and (ones.sum(axis=1) <= 1).all():
            return "a test of equality"
    return None


@lru_cache(maxsize=32)
def _enough_bits(question: CommunicationProblem, bits: int) -> int:
    """One party says which of the matrix's distinct rows it has, and the other answers."""
    matrix = matrix_of(question, (bits,))
    distinct = min(len(np.unique(rows, axis=0)) for rows in (matrix, matrix.T))
    return (distinct - 1).bit_length() + 1


def _stops_growing(family: Declaration) -> str:
    counts = {evaluate(family.bit_count, size) for size in small_sizes(family, MATRIX_BITS)}
    largest = sorted(count for count in counts if 1 <= count <= MATRIX_BITS)[-2:]
    costs = [_enough_bits(family.question, bits) for bits in largest]
    if len(costs) < 2 or costs[0] < costs[1]:
        return ""
    return (
        f"The citation may not fit: the cost of {family.question.name} stops growing at the sizes "
        f"that lbkit can compute. A protocol of {costs[0]} bits decides it at N = {largest[0]}, "
        f"and still at N = {largest[1]}."
    )


def _predicate(family: Declaration) -> Hardness:
    question, id = family.question, "predicate/deterministic"
    easy = _easy_with_coins(family) if question.cited else None
    ignored = (f"The citation is not used: at a small size the predicate is {easy}.",)

    def computed(values: Values) -> Claim:
        scope = f"N = {evaluate(family.bit_count, values):,}"
        try:
            text = f"deciding {question.name} takes {bits_needed(family, values)} bits or more"
        except TooLargeError as error:
            return Claim(id, f"{question.name} is hard", Verdict.UNKNOWN, scope, (str(error),))
        verdict = decided(family.defaults)
        return Claim(id, text, verdict, scope, ignored if easy else (), settled_at=(values,))

    text = f"randomised protocols for {question.name} on N bits need Ω(N) bits"
    cited = _cited("predicate", text, question.cited) if question.cited and not easy else None
    doubt = _stops_growing(family) if cited else ""
    return Hardness(None, "at least", deterministic=computed, randomised=cited, doubt=doubt)


BY_PROBLEM: dict[ProblemKind, Callable[[Declaration], Hardness]] = {
    ProblemKind.DISJOINTNESS: partial(
        by_a_fooling_set, negated=True, randomised=RANDOMISED_DISJOINTNESS
    ),
    # With public coins, a few bits decide equality.
    ProblemKind.EQUALITY: partial(by_a_fooling_set, negated=False, randomised=None),
    ProblemKind.TRIBES: _tribes,
    ProblemKind.LEARNING: _learning,
    ProblemKind.PREDICATE: _predicate,
}


def hardness_of(family: Declaration) -> Hardness:
    return BY_PROBLEM[family.question.kind](family)


def hard_bits(family: Declaration) -> Expr:
    """A quantity such that the problem needs Ω of so many bits, if its hardness grows at all."""
    hardness = hardness_of(family)
    return family.bit_count if hardness.randomised or hardness.bits is None else hardness.bits


def hardness_proof(family: Declaration, claim: Claim, randomised: bool) -> tuple[Checked, ...]:
    """A claim that is cited is put to the kernel too, which checks that it fits the family."""
    if claim.verdict != Verdict.ASSUMED:
        return claim.proofs
    hardness, problem = hardness_of(family), str(family.question.kind)
    bits = family.bit_count if randomised or hardness.bits is None else hardness.bits
    fact = facts.Hardness(problem, bits, hardness.answer_bits, randomised)
    return attempt(family.frozen, Step("cited", fact, claim.scope)).proofs
