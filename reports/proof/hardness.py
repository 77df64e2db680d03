"""The lemma on how many bits the communication problem takes: a theorem's last premise."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import NamedTuple

from lbkit.family.problems import ProblemKind
from lbkit.family.sized_family import SizedFamily
from lbkit.kernel.terms import number
from lbkit.prove.verdicts import Claim, Verdict
from lbkit.reductions.theorem.hardness import bits_needed

from .document import Assertion, Block, Paragraph, Text
from .formula import Formula
from .notation import Notation
from .references import DISJOINTNESS, RANK, TRIBES
from .standing import MARKS, size_of, step

_RANDOMISED = (
    "A randomised protocol for {} that errs with a small constant probability sends $Ω(N)$ bits "
    "on some input, even with public coins"
)
_DETERMINISTIC = (
    "A deterministic protocol whose transcript decides {} sends at least {} bits on some input"
)


class Hardness(NamedTuple):
    """Each public method is the lemma for one of the claims of `theorem.hardness`."""

    sized: SizedFamily
    notation: Notation
    claim: Claim
    label: str

    @property
    def _problem(self) -> ProblemKind:
        return self.sized.family.question.kind

    @property
    def needed(self) -> Formula:
        """The bits that a deterministic protocol sends on its worst input."""
        return BY_PROBLEM[self._problem].needed(self)

    def blocks(self) -> list[Block]:
        return BY_PROBLEM[self._problem].lemmas[self.claim.id](self)

    def _proved(self, title: str, says: Text, proof: Text) -> list[Block]:
        body, why = [Paragraph(says)], [Paragraph(proof)]
        return step(self.notation, self.claim, label=self.label, title=title, says=body, proof=why)

    def _cited(self, title: str, says: Text, source: Text = ()) -> list[Block]:
        mark = MARKS[Verdict.ASSUMED]
        lemma = Assertion(self.label, title, [Paragraph(says)], Verdict.ASSUMED, mark)
        return [lemma, Paragraph(source, "Source.")] if source else [lemma]

    def _fooled(self, name: str, fooling_set: str) -> list[Block]:
        n = self.notation
        says = n.say(_DETERMINISTIC + ".", n.say("{} on $N$ bits", name), self.needed)
        closing = " So there are more than $2^N$ transcripts, and none is a prefix of another."
        return self._proved(name, says, n.say(fooling_set + closing))

    def disjointness(self) -> list[Block]:
        return self._fooled(
            "disjointness",
            "The $2^N$ inputs in which $y$ is the complement of $x$ are disjoint. If two of them "
            "had one transcript, so would the two inputs that take $x$ from one and $y$ from the "
            "other, and one of those meets. An input that meets has yet another transcript.",
        )

    def randomised_disjointness(self) -> list[Block]:
        problem = self.notation.say("disjointness on $N$ bits")
        says = self.notation.say(_RANDOMISED + " {}.", problem, DISJOINTNESS)
        return self._cited("disjointness", says)

    def equality(self) -> list[Block]:
        return self._fooled(
            "equality",
            "Take the $2^N$ inputs with $x = y$. If two of them had one transcript, so would the "
            "input that takes $x$ from one and $y$ from the other, although there $x ≠ y$. An "
            "input with $x ≠ y$ has yet another transcript.",
        )

    def _rows(self) -> Text:
        rows, length = (number(index.size) for index in self.sized.family.bits or ())
        return self.notation.say("tribes on {} rows of {} bits", rows, length)

    def tribes(self) -> list[Block]:
        n = self.notation
        rows, length = (number(index.size) for index in self.sized.family.bits or ())
        source = n.say(
            "The matrix that has a 1 where every row meets is a Kronecker power of the one for a "
            "single row, so its rank is $({})^{}$. The logarithm of the rank is a lower bound {}.",
            *(2**length - 1, rows, RANK),
        )
        return self._cited("tribes", n.say(_DETERMINISTIC + ".", self._rows(), self.needed), source)

    def randomised_tribes(self) -> list[Block]:
        return self._cited("tribes", self.notation.say(_RANDOMISED + " {}.", self._rows(), TRIBES))

    def counting(self) -> list[Block]:
        says = self.notation.say(
            "A deterministic protocol by which Bob learns $x$ sends at least $N$ bits on some "
            "input. One that errs with a small constant probability sends $Ω(N)$ bits on some "
            "input, even with public coins."
        )
        source = self.notation.say(
            "This is the usual counting argument, which was not checked by machine. Fix $y$. What "
            "Bob says then depends on the transcript alone, so the $2^N$ values of $x$ need "
            "different transcripts, none a prefix of another. A randomised protocol has a choice "
            "of coins with which it is right on a constant share of those values."
        )
        return self._cited("counting", says, source)

    def predicate(self) -> list[Block]:
        n, sized = self.notation, self.sized
        size = size_of(n, sized.parameters)
        says = n.say("At {}, where", size) if size else ("With",)
        says += n.say(" $N = {}$, ", sized.bits)
        how_many = "many" if self.claim.fails else n.say("at least {}", self.needed)
        says += n.say(
            "a deterministic protocol whose transcript decides the predicate sends {} bits on "
            "some input.",
            how_many,
        )
        proof = "This was computed by machine from the predicate's matrix."
        blocks = self._proved("the predicate", says, (proof,))
        if self.claim.standing == Verdict.CHECKED:
            blocks.append(Paragraph((f"{proof} That says nothing of any other size.",)))
        return blocks

    def randomised_predicate(self) -> list[Block]:
        n = self.notation
        says = n.say(_RANDOMISED + ".", n.say("the predicate on $N$ bits"))
        source = self.claim.scope.removesuffix(".")
        return self._cited("the predicate", says, (f"The family's file cites {source}.",))

    def one_more_than_all(self) -> Formula:
        return self.notation.math("N + 1")

    def all_but_one_per_row(self) -> Formula:
        rows, length = (number(index.size) for index in self.sized.family.bits or ())
        return self.notation.of(rows * (length - 1))

    def all_bits(self) -> Formula:
        return self.notation.math("N")

    def computed(self) -> Formula:
        return self.notation.of(bits_needed(self.sized.family, self.sized.parameters))


class Lemmas(NamedTuple):
    needed: Callable[[Hardness], Formula]
    lemmas: Mapping[str, Callable[[Hardness], list[Block]]]
    """By the id of the claim."""
    deterministic_only: str = ""
    """Why a bound that grows may say nothing of randomised algorithms."""


BY_PROBLEM = {
    ProblemKind.DISJOINTNESS: Lemmas(
        Hardness.one_more_than_all,
        {
            "disjointness/deterministic": Hardness.disjointness,
            "cited/disjointness": Hardness.randomised_disjointness,
        },
    ),
    ProblemKind.EQUALITY: Lemmas(
        Hardness.one_more_than_all,
        {"equality/deterministic": Hardness.equality},
        "with public coins, a constant number of bits decides equality",
    ),
    ProblemKind.TRIBES: Lemmas(
        Hardness.all_but_one_per_row,
        {"cited/rank": Hardness.tribes, "cited/tribes": Hardness.randomised_tribes},
        "the randomised bound that lbkit cites for tribes needs as many rows as bits in a row",
    ),
    ProblemKind.LEARNING: Lemmas(Hardness.all_bits, {"cited/counting": Hardness.counting}),
    ProblemKind.PREDICATE: Lemmas(
        Hardness.computed,
        {
            "predicate/deterministic": Hardness.predicate,
            "cited/predicate": Hardness.randomised_predicate,
        },
    ),
}
