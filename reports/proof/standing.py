"""How far each step is established: its mark, and what stands in for a missing proof."""

from __future__ import annotations

from collections.abc import Sequence

from lbkit.kernel.terms import Var
from lbkit.prove.verdicts import Claim, Verdict, Witness

from ..wording import shortened
from .document import Assertion, Block, Notice, Paragraph, Proof, Text, listed, sentence
from .formula import Words
from .notation import Notation

MARKS = {
    Verdict.PROVED: "",
    Verdict.REPAIRED: "",
    Verdict.ASSUMED: "cited",
    Verdict.CHECKED: "only checked",
    Verdict.UNKNOWN: "undecided",
    Verdict.REFUTED: "refuted",
}
_LONGEST_PATH = 40
_MOST_SETS = 12


def size_of(notation: Notation, values: dict[str, int]) -> Text:
    return listed(notation.math("{} = {}", Var(name), value) for name, value in values.items())


def _witness(notation: Notation, witness: Witness) -> list[Block]:
    text: Text = (sentence(witness.summary),)
    if witness.x and witness.y:
        size = size_of(notation, dict(witness.parameters))
        x, y = (Words(shortened(bits)) for bits in (witness.x, witness.y))
        where = notation.say("{}, with ", size) if size else ()
        text = notation.say("At {}$x = {}$ and $y = {}$, {}.", where, x, y, witness.summary)
    blocks: list[Block] = [Paragraph(text, "Witness.")]
    for path in witness.paths:
        stops = [*path[:_LONGEST_PATH], "…"] if len(path) > _LONGEST_PATH else path
        blocks.append(Paragraph((" → ".join(stops),), "Path."))
    for title, members in witness.sets[:_MOST_SETS]:
        shown = ", ".join(members[:_LONGEST_PATH])
        if len(members) > _LONGEST_PATH:
            shown += f", … ({len(members):,} in all)"
        blocks.append(Paragraph((shown,), f"{title}."))
    if len(witness.sets) > _MOST_SETS:
        blocks.append(Paragraph((f"There are {len(witness.sets) - _MOST_SETS:,} more sets.",)))
    return blocks


def _notice(notation: Notation, claim: Claim) -> Notice:
    evidence = " ".join(claim.evidence)
    if claim.standing == Verdict.CHECKED:
        said = Paragraph((f"What was checked: {claim.scope}. {evidence}",), "Not proved.")
    elif claim.standing == Verdict.UNKNOWN:
        said = Paragraph((evidence,), "Neither proved nor refuted.")
    else:
        said = Paragraph((evidence,), "This statement is false.")
    against = _witness(notation, claim.witness) if claim.witness else []
    return Notice(claim.standing, [said, *against])


def lemma(
    notation: Notation, claim: Claim, label: str, title: str, says: Text, proof: Sequence[Block]
) -> list[Block]:
    """Its proof is shown only if the claim is proved."""
    stated = Assertion(label, title, [Paragraph(says)], claim.standing, MARKS[claim.standing])
    if claim.standing == Verdict.ASSUMED:
        return [stated]
    return [stated, Proof(proof) if claim.standing == Verdict.PROVED else _notice(notation, claim)]
