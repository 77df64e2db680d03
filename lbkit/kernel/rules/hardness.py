"""How many bits a communication problem on the family's inputs takes.

No two inputs of a fooling set share a transcript, and an input with the other answer has yet
another. With a set of 2^N inputs, some transcript therefore has N + 1 bits.
"""

from __future__ import annotations

from collections.abc import Iterator

from ..facts import Hardness
from ..family import FrozenFamily, clamped
from ..hypotheses import SHOWS_NO
from ..steps import Obligation, plainly, same
from ..terms import TRUE, Expr, Var, number


def _at_most(fact: Hardness, bits: Expr, answer_bits: int) -> Obligation:
    goal = TRUE if same(fact.bits, bits) else fact.bits <= bits
    goal = goal if fact.answer_bits == answer_bits else ~TRUE
    return Obligation("hardness/bits", f"{fact.bits} bits are at most {bits}", TRUE, goal)


def fooling_set(family: FrozenFamily, fact: Hardness, negated: bool) -> Iterator[Obligation]:
    """The set pairs each x with itself, or with its negation."""
    yield plainly("hardness/coins", "it is about deterministic protocols", not fact.randomised)
    yield _at_most(fact, family.bit_count + 1, answer_bits=2)
    one, other = (Expr("bit", side, Var("place").fresh()) for side in "xy")  # of any two inputs

    def shows_no(alices: Expr, partnered: Expr) -> Expr:
        return SHOWS_NO[fact.problem](alices, ~partnered if negated else partnered)

    yield Obligation("fooling/yes", "x and its partner get a yes", TRUE, ~shows_no(one, one))
    title = "where two inputs differ, one gets a no with the other's partner"
    crossed = shows_no(one, other) | shows_no(other, one)
    yield Obligation("fooling/no", title, SHOWS_NO["equality"](one, other), crossed)


def cited(family: FrozenFamily, fact: Hardness, source: str) -> Iterator[Obligation]:
    """The result itself is assumed. That it is applied to the right numbers is checked."""
    bits = family.bit_count
    if fact.problem == "tribes":
        rows, length = (clamped(number(index.size)) for index in family.bits)
        if fact.randomised:
            yield Obligation("cited/square", "there are √N rows of √N bits", TRUE, rows == length)
        else:
            bits -= rows
    else:
        known = fact.problem == "learning" or (
            fact.randomised and fact.problem in ("disjointness", "predicate")
        )
        yield plainly("cited/known", f"there is such a result on {fact.problem}", known)
    yield _at_most(fact, bits, answer_bits=0 if fact.problem == "learning" else 2)
