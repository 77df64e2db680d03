"""The communication problems in words: the inputs, and what each side of a gap says of them."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

from lbkit.family.claims import Statement
from lbkit.family.declaration import Declaration
from lbkit.family.parts import Numbers
from lbkit.family.problems import ProblemKind
from lbkit.kernel.terms import Var, indices, number

from .document import Paragraph, Text
from .formula import Formula, joined
from .notation import Notation


def _subscript(notation: Notation, over: Sequence[Var]) -> Formula:
    return joined(map(notation.of, over))


class _Side(NamedTuple):
    """One side of a gap. The side "meet" is the one on which the problem's answer is no."""

    family: Declaration
    notation: Notation
    statement: Statement

    @property
    def is_no(self) -> bool:
        return self.statement.side == "meet"

    @property
    def _within_the_row(self) -> list[Var]:
        rows = indices(*self.statement.rows)
        return [index for index in self.family.bits or () if index.name not in rows]

    def _of_bits(self, template: str) -> Text:
        at = _subscript(self.notation, self.family.bits or ())
        return self.notation.say(template, at, at)

    def _quantified(self, template: str, how_many: str) -> Text:
        if not self._within_the_row:
            return self._of_bits(template)
        free = _subscript(self.notation, self._within_the_row)
        return self.notation.say("{} for {} {}", self._of_bits(template), how_many, free)

    def _fix(self, template: str) -> Text:
        if not self.is_no or not self._within_the_row:
            return ()
        free = _subscript(self.notation, self._within_the_row)
        return self.notation.say("Fix {} with {}.", free, self._of_bits(template))

    def of_sets(self) -> Text:
        if self.statement.reveals is not None:
            bit = self.statement.reveals
            return self.notation.say("{}", bit if self.is_no else ~bit)
        if self.is_no or self._within_the_row:
            return self._quantified("$x_{} = y_{} = 1$", "some" if self.is_no else "no")
        return self._of_bits("$x_{} = 0$ or $y_{} = 0$")

    def fix_a_common_bit(self) -> Text:
        return self._fix("$x_{} = y_{} = 1$")

    def of_strings(self) -> Text:
        if not self.statement.rows:
            return self.notation.say("$x ≠ y$" if self.is_no else "$x = y$")
        if self.is_no:
            return self._quantified("$x_{} ≠ y_{}$", "some")
        return self._quantified("$x_{} = y_{}$", "all")

    def fix_a_difference(self) -> Text:
        return self._fix("$x_{} ≠ y_{}$")

    def of_tribes(self) -> Text:
        row, place = self.family.bits or ()
        template = "every row {} has some {} with {}"
        if not self.is_no:
            template = "some row {} has no {} with {}"
        return self.notation.say(template, row, place, self._of_bits("$x_{} = y_{} = 1$"))

    def fix_a_disjoint_row(self) -> Text:
        row, _ = self.family.bits or ()
        return () if self.is_no else self.notation.say("Fix such a row {}.", row)

    def of_a_number(self) -> Text:
        assert self.statement.reveals is not None
        return self.notation.say("${} > 0$" if self.is_no else "${} = 0$", self.statement.reveals)

    def of_the_predicate(self) -> Text:
        verb = "fails" if self.is_no else "holds"
        return self.notation.say("the predicate {} for $x$ and $y$", verb)

    def fix_nothing(self) -> Text:
        return ()


class Problem(NamedTuple):
    defined: str
    protocol: str
    """What follows "a protocol"."""
    yes: str
    no: str
    """The two answers as clauses, which also title the lemmas of the gap."""
    hypothesis: Callable[[_Side], Text]
    fixed: Callable[[_Side], Text]
    """A sentence that names the indices which `prove.sides.named_by` leaves to the hints."""


BY_PROBLEM = {
    ProblemKind.DISJOINTNESS: Problem(
        defined="The inputs meet if some bit is 1 in both, and otherwise they are disjoint.",
        protocol="for disjointness on $N$ bits",
        yes="the inputs are disjoint",
        no="the inputs meet",
        hypothesis=_Side.of_sets,
        fixed=_Side.fix_a_common_bit,
    ),
    ProblemKind.EQUALITY: Problem(
        defined="Their problem is equality: to decide whether $x = y$.",
        protocol="for equality on $N$ bits",
        yes="the inputs are equal",
        no="the inputs differ",
        hypothesis=_Side.of_strings,
        fixed=_Side.fix_a_difference,
    ),
    ProblemKind.TRIBES: Problem(
        defined="The bits with the same first index form a row. A row meets if one of its bits is "
        "1 in both inputs, and otherwise it is disjoint. Their problem is tribes: to decide "
        "whether some row is disjoint.",
        protocol="for tribes on $N$ bits",
        yes="some row is disjoint",
        no="every row meets",
        hypothesis=_Side.of_tribes,
        fixed=_Side.fix_a_disjoint_row,
    ),
    ProblemKind.LEARNING: Problem(
        defined="Bob must learn all of $x$.",
        protocol="by which Bob learns $x$",
        yes="the number is 0",
        no="the number is not 0",
        hypothesis=_Side.of_a_number,
        fixed=_Side.fix_nothing,
    ),
    ProblemKind.PREDICATE: Problem(
        defined="Their problem is to decide a predicate of $x$ and $y$, which is given as a "
        "program in the family's file.",
        protocol="for the predicate on $N$ bits",
        yes="the predicate holds",
        no="the predicate fails",
        hypothesis=_Side.of_the_predicate,
        fixed=_Side.fix_nothing,
    ),
}


def problem_of(family: Declaration) -> Problem:
    return BY_PROBLEM[family.question.kind]


def is_learning(family: Declaration) -> bool:
    return family.question.kind is ProblemKind.LEARNING


def hypothesis(family: Declaration, notation: Notation, statement: Statement) -> Text:
    return problem_of(family).hypothesis(_Side(family, notation, statement))


def fixed(family: Declaration, notation: Notation, statement: Statement) -> Text:
    if statement.side == "always":
        return ()
    return problem_of(family).fixed(_Side(family, notation, statement))


def title(family: Declaration, statement: Statement) -> str:
    if statement.side == "always":
        return statement.id
    if statement.reveals is not None and not is_learning(family):
        return "the bit is 1" if statement.side == "meet" else "the bit is 0"
    return problem_of(family).no if statement.side == "meet" else problem_of(family).yes


def _numbers(family: Declaration, notation: Notation) -> Text:
    *over, digit = family.bits or ()
    at, length = _subscript(notation, over), number(digit.size)
    if is_learning(family) and all(rule.owner != "y" for rule in family.rules):
        return notation.say(
            "Alice has the numbers $x_{}$, for {}. Each has {} binary digits, so she has $N = {}$ "
            "bits. Bob's input $y$ plays no part.",
            *(at, notation.ranges(over), length, family.bit_count),
        )
    return notation.say(
        "Alice has the numbers $x_{}$ and Bob the numbers $y_{}$, for {}. The binary digits of "
        "$x_{}$, highest first, are the bits $x_{}$ for {}, and likewise for $y$. So each party "
        "has $N = {}$ bits.",
        *(at, at, notation.ranges(over), at, _subscript(notation, [*over, digit])),
        *(notation.ranges([digit]), family.bit_count),
    )


def inputs(family: Declaration, notation: Notation) -> Paragraph:
    if isinstance(family.symbols.get("x"), Numbers):
        text = _numbers(family, notation)
    else:
        over = family.bits or ()
        at = _subscript(notation, over)
        text = notation.say(
            "Alice has the bits $x_{}$ and Bob the bits $y_{}$, for {}, so each has $N = {}$ bits.",
            *(at, at, notation.ranges(over), family.bit_count),
        )
    if any(statement.side != "always" for statement in family.statements):
        text += notation.say(" " + problem_of(family).defined)
    if (name := getattr(family.question.predicate, "__name__", "<lambda>")) != "<lambda>":
        text += (f" Its name there is {name}.",)
    return Paragraph(text, "Inputs.")
