"""The lemma on how many bits the communication problem takes: a theorem's last premise."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from lbkit.family.algebra import Polynomial
from lbkit.kernel.facts import Hardness
from lbkit.kernel.terms import number
from lbkit.reductions.theorem.hardness import bits_needed, hardness_of

from .context import Context
from .document import Block, Text
from .formula import Formula
from .problems import problem_of
from .references import DISJOINTNESS, RANK, TRIBES
from .standing import size_of

_RANDOMISED = (
    "A randomised protocol for {} that errs with a small constant probability sends $Ω(N)$ bits "
    "on some input, even with public coins{}."
)
_DETERMINISTIC = (
    "A deterministic protocol whose transcript decides {} sends at least {} bits on some input."
)


def needed(context: Context) -> Formula:
    """The bits that a deterministic protocol sends on its worst input."""
    n, family, bits = context.notation, context.family, hardness_of(context.family).bits
    if bits is None:
        return n.of(bits_needed(family, context.sized.parameters))
    more = Polynomial(bits - family.bit_count).constant
    return n.of(bits) if more is None or more < 0 else n.math("N + {}" if more else "N", more)


def fooling_set(context: Context, fact: Hardness, negated: bool) -> list[Block]:
    problem = problem_of(context.family)
    said = context.notation.paragraph(
        "Take the $2^N$ pairs in which $y$ is {}$x$. In each, {}. If two of them had one "
        "transcript, so would the two pairs that take $x$ from one and $y$ from the other, and in "
        "one of those {}. Such a pair has yet another transcript. So there are more than $2^N$ "
        "transcripts, and none is a prefix of another.",
        *("the complement of " if negated else "", problem.yes, problem.no),
    )
    return [said]


class Lemma(NamedTuple):
    says: Text
    source: Text = ()
    """Where the result comes from, unless the kernel proved it or `says` names a work."""


def _fooled(context: Context) -> Lemma:
    n = context.notation
    problem = n.say("{} on $N$ bits", problem_of(context.family).name)
    return Lemma(n.say(_DETERMINISTIC, problem, needed(context)))


def _disjointness(context: Context) -> Lemma:
    n = context.notation
    return Lemma(n.say(_RANDOMISED, n.say("disjointness on $N$ bits"), (" ", DISJOINTNESS)))


def _tribes(context: Context) -> Lemma:
    n = context.notation
    rows, length = (number(index.size) for index in n.bits)
    problem = n.say("tribes on {} rows of {} bits", rows, length)
    if context.outline.premises["hardness"].id == "cited/tribes":
        return Lemma(n.say(_RANDOMISED, problem, (" ", TRIBES)))
    source = n.say(
        "The matrix that has a 1 where every row meets is a Kronecker power of the one for a "
        "single row, so its rank is $({})^{}$. The logarithm of the rank is a lower bound {}.",
        *(2**length - 1, rows, RANK),
    )
    return Lemma(n.say(_DETERMINISTIC, problem, needed(context)), source)


def _counting(context: Context) -> Lemma:
    says = context.notation.say(
        "A deterministic protocol by which Bob learns $x$ sends at least $N$ bits on some "
        "input. One that errs with a small constant probability sends $Ω(N)$ bits on some "
        "input, even with public coins."
    )
    source = context.notation.say(
        "This is the usual counting argument, which was not checked by machine. Fix $y$. What "
        "Bob says then depends on the transcript alone, so the $2^N$ values of $x$ need "
        "different transcripts, none a prefix of another. A randomised protocol has a choice "
        "of coins with which it is right on a constant share of those values."
    )
    return Lemma(says, source)


def _computed_predicate(context: Context) -> Lemma:
    n, sized, claim = context.notation, context.sized, context.outline.premises["hardness"]
    size = size_of(n, sized.parameters)
    says = n.say(
        "{} $N = {}$, a deterministic protocol whose transcript decides the predicate sends {} "
        "bits on some input.",
        *(n.say("At {}, where", size) if size else "With", sized.bits),
        "many" if claim.fails else n.say("at least {}", needed(context)),
    )
    others = " That says nothing of any other size." if size else ""
    return Lemma(says, (f"This was computed by machine from the predicate's matrix.{others}",))


def _cited_predicate(context: Context) -> Lemma:
    n, source = context.notation, context.outline.premises["hardness"].scope.removesuffix(".")
    says = n.say(_RANDOMISED, n.say("the predicate on $N$ bits"), "")
    return Lemma(says, (f"The family's file cites {source}.",))


BY_CLAIM: dict[str, Callable[[Context], Lemma]] = {
    "disjointness/deterministic": _fooled,
    "equality/deterministic": _fooled,
    "predicate/deterministic": _computed_predicate,
    "cited/disjointness": _disjointness,
    "cited/rank": _tribes,
    "cited/tribes": _tribes,
    "cited/counting": _counting,
    "cited/predicate": _cited_predicate,
}
"""By the id of a claim of `theorem.hardness`."""
