"""The lemmas for a family's own statements: the two sides of its gap, and its `always` claims."""

from __future__ import annotations

from lbkit.elaborate import all_sizes
from lbkit.family.claims import Statement
from lbkit.family.declaration import Declaration
from lbkit.kernel.hypotheses import named_indices
from lbkit.kernel.terms import Expr
from lbkit.prove.verdicts import Claim, Verdict

from . import problems
from .arguments import wording_of
from .document import Block, Paragraph, Text
from .hinted import Hinted
from .measures import bounded
from .notation import Notation
from .standing import by_machine, step


def claim_line(family: Declaration, notation: Notation, statement: Statement) -> Text:
    holds = bounded(notation, statement)
    if statement.side == "always":
        return notation.say("{} for all $x$ and $y$", holds)
    return notation.say("{} if {}", holds, problems.hypothesis(family, notation, statement))


def _says(family: Declaration, notation: Notation, statement: Statement) -> Paragraph:
    text: Text = ()
    if statement.rows:
        text += notation.say("Let {}. ", notation.ranges(statement.rows))
    holds, failures = bounded(notation, statement), statement.measure.each_failure
    if statement.side == "always":
        text += notation.say("For all $x$ and $y$, {}", holds)
    else:
        text += notation.say(
            "If {}, then {}", problems.hypothesis(family, notation, statement), holds
        )
    if failures:
        ranges = notation.ranges(failures.values())
        text += notation.say(", for each {} at which the failed edge's ends exist", ranges)
    return Paragraph((*text, "."))


def _halves(
    family: Declaration, notation: Notation, statement: Statement, claim: Claim
) -> dict[str, list[Block]]:
    """The argument for each half that the checker has proved."""
    wording = wording_of(family, statement)
    if wording is None or claim.fails:  # a claim that fails may have hints that were refused
        return {}
    # With parameters, only the checker proves a claim. One size may have been decided instead.
    is_argued = claim.standing == Verdict.PROVED and bool(family.defaults)

    def is_shown(half: str) -> bool:
        has_hint = all_sizes.has_hint(family, statement, half)
        return has_hint or (is_argued and half in wording.need_no_hint)

    own = Hinted(
        family, statement, notation.binding(named_indices(family.frozen, statement.setting))
    )
    low, high = statement.bounds.low, statement.bounds.high
    found = {}
    if high is not None and is_shown("upper"):
        found["upper"] = wording.upper(own, high)
    if low is not None and is_shown("lower"):
        found["lower"] = wording.lower(own, low if isinstance(low, Expr) else None)
    return found


def lemma(
    family: Declaration, notation: Notation, statement: Statement, claim: Claim, label: str
) -> list[Block]:
    halves = _halves(family, notation, statement, claim)
    argued = [block for blocks in halves.values() for block in blocks]
    if argued and (fixed := problems.fixed(family, notation, statement)):
        argued.insert(0, Paragraph(fixed))
    proof = list(argued)
    if missing := [half for half in all_sizes.halves(statement) if half not in halves]:
        what = f"The {missing[0]} bound" if argued else "This"
        proof.append(by_machine(family, what))
    blocks = step(
        notation,
        claim,
        label=label,
        title=problems.title(family, statement),
        says=[_says(family, notation, statement)],
        proof=proof or [Paragraph(("There is nothing to show.",))],
    )
    if claim.standing == Verdict.CHECKED and argued and missing:
        blocks += [Paragraph(("One half of it does have a proof.",)), *argued]
    return blocks
