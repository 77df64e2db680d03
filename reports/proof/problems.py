"""The communication problems in words: the inputs, and what each side of a gap says of them."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

from lbkit.family.claims import Statement
from lbkit.family.declaration import Declaration
from lbkit.family.parts import Numbers
from lbkit.family.problems import ProblemKind
from lbkit.kernel.facts import Setting
from lbkit.kernel.hypotheses import picked_indices
from lbkit.kernel.terms import Var, indices, number

from .document import Paragraph, Text
from .notation import Notation

_SHOWS_NO = {"disjointness": "$x_{} = y_{} = 1$", "equality": "$x_{} ≠ y_{}$"}


def _of_bits(n: Notation, template: str, how_many: str = "", over: Sequence[Var] = ()) -> Text:
    text = n.say(template, n.joined(n.bits), n.joined(n.bits))
    return n.say("{} for {} {}", text, how_many, n.joined(over)) if over else text


def _besides_the_row(over: Sequence[Var], setting: Setting) -> list[Var]:
    return [index for index in over if index.name not in indices(*setting.rows)]


def _of_sets(n: Notation, setting: Setting, is_no: bool) -> Text:
    if setting.reveals is not None:
        return n.say("{}", setting.reveals if is_no else ~setting.reveals)
    if (free := _besides_the_row(n.bits, setting)) or is_no:
        return _of_bits(n, _SHOWS_NO["disjointness"], "some" if is_no else "no", free)
    return _of_bits(n, "$x_{} = 0$ or $y_{} = 0$")


def _of_strings(n: Notation, setting: Setting, is_no: bool) -> Text:
    if not setting.rows:
        return n.say("$x ≠ y$" if is_no else "$x = y$")
    template, how_many = (_SHOWS_NO["equality"], "some") if is_no else ("$x_{} = y_{}$", "all")
    return _of_bits(n, template, how_many, _besides_the_row(n.bits, setting))


def _of_tribes(n: Notation, setting: Setting, is_no: bool) -> Text:
    template = "every row {} has some {} with {}" if is_no else "some row {} has no {} with {}"
    return n.say(template, *n.bits, _of_bits(n, _SHOWS_NO["disjointness"]))


def _of_a_number(n: Notation, setting: Setting, is_no: bool) -> Text:
    assert setting.reveals is not None
    return n.say("${} > 0$" if is_no else "${} = 0$", setting.reveals)


def _of_the_predicate(n: Notation, setting: Setting, is_no: bool) -> Text:
    return n.say("the predicate {} for $x$ and $y$", "fails" if is_no else "holds")


class Problem(NamedTuple):
    name: str
    """It titles the lemma on the problem's hardness."""
    defined: str
    protocol: str
    """What follows "a protocol"."""
    yes: str
    no: str
    """The two answers as clauses, which also title the lemmas of the gap."""
    hypothesis: Callable[[Notation, Setting, bool], Text]
    """It is told whether the answer is no."""
    deterministic_only: str = ""
    """Why a bound that grows may say nothing of randomised algorithms."""


BY_PROBLEM = {
    ProblemKind.DISJOINTNESS: Problem(
        name="disjointness",
        defined="The inputs meet if some bit is 1 in both, and otherwise they are disjoint.",
        protocol="for disjointness on $N$ bits",
        yes="the inputs are disjoint",
        no="the inputs meet",
        hypothesis=_of_sets,
    ),
    ProblemKind.EQUALITY: Problem(
        name="equality",
        defined="Their problem is equality: to decide whether $x = y$.",
        protocol="for equality on $N$ bits",
        yes="the inputs are equal",
        no="the inputs differ",
        hypothesis=_of_strings,
        deterministic_only="with public coins, a constant number of bits decides equality",
    ),
    ProblemKind.TRIBES: Problem(
        name="tribes",
        defined="The bits with the same first index form a row. A row meets if one of its bits is "
        "1 in both inputs, and otherwise it is disjoint. Their problem is tribes: to decide "
        "whether some row is disjoint.",
        protocol="for tribes on $N$ bits",
        yes="some row is disjoint",
        no="every row meets",
        hypothesis=_of_tribes,
        deterministic_only="the randomised bound that lbkit cites for tribes needs as many rows "
        "as bits in a row",
    ),
    ProblemKind.LEARNING: Problem(
        name="counting",
        defined="Bob must learn all of $x$.",
        protocol="by which Bob learns $x$",
        yes="the number is 0",
        no="the number is not 0",
        hypothesis=_of_a_number,
    ),
    ProblemKind.PREDICATE: Problem(
        name="the predicate",
        defined="Their problem is to decide a predicate of $x$ and $y$, which is given as a "
        "program in the family's file.",
        protocol="for the predicate on $N$ bits",
        yes="the predicate holds",
        no="the predicate fails",
        hypothesis=_of_the_predicate,
    ),
}


def problem_of(family: Declaration) -> Problem:
    return BY_PROBLEM[family.question.kind]


def is_learning(family: Declaration) -> bool:
    return family.question.kind is ProblemKind.LEARNING


def hypothesis(n: Notation, setting: Setting) -> Text:
    return problem_of(n.family).hypothesis(n, setting, setting.side == "meet")


def fixed(n: Notation, setting: Setting) -> Text:
    """A sentence that names the indices which the hypothesis picks out, if it picks any."""
    picked = _besides_the_row(picked_indices(n.family.frozen, setting), setting)
    if not picked:
        return ()
    if setting.problem not in _SHOWS_NO:
        return n.say("Fix such a row {}.", n.joined(picked))
    return n.say("Fix {} with {}.", n.joined(picked), _of_bits(n, _SHOWS_NO[setting.problem]))


def title(family: Declaration, statement: Statement) -> str:
    if statement.side == "always":
        return statement.id
    if statement.reveals is not None and not is_learning(family):
        return "the bit is 1" if statement.side == "meet" else "the bit is 0"
    return problem_of(family).no if statement.side == "meet" else problem_of(family).yes


def _numbers(notation: Notation) -> Text:
    family, (*over, digit) = notation.family, notation.bits
    at, length = notation.joined(over), number(digit.size)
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
        *(at, at, notation.ranges(over), at, notation.joined(notation.bits)),
        *(notation.ranges([digit]), family.bit_count),
    )


def inputs(notation: Notation) -> Paragraph:
    family, over = notation.family, notation.bits
    if isinstance(family.symbols.get("x"), Numbers):
        text = _numbers(notation)
    else:
        at = notation.joined(over)
        text = notation.say(
            "Alice has the bits $x_{}$ and Bob the bits $y_{}$, for {}, so each has $N = {}$ bits.",
            *(at, at, notation.ranges(over), family.bit_count),
        )
    if any(statement.side != "always" for statement in family.statements):
        text += notation.say(" " + problem_of(family).defined)
    if (name := getattr(family.question.predicate, "__name__", "<lambda>")) != "<lambda>":
        text += (f" Its name there is {name}.",)
    return Paragraph(text, "Inputs.")
