"""A family's section as one document: the theorem, the construction, and the lemmas in turn."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import fields, is_dataclass

from lbkit.kernel.tables import MovingCut
from lbkit.prove.verdicts import Verdict
from lbkit.reductions.theorem.outline import FamilySection
from lbkit.reductions.theorem.separation import gap_of

from . import conclusion, lemmas, measures, problems
from .construction import construction, has_marks
from .context import Context
from .document import Block, Cite, Document, Figure, Heading, Paragraph, Text
from .formula import Cases, Operator
from .references import WORKS

_MODEL = (
    "In the CONGEST model, each of $n$ vertices starts with its own edges and their weights. In "
    "each round it may send $B$ bits over each link. Two vertices have a link, usable both ways, "
    "if an edge joins them, and $D$ is the diameter of this network, counted in links. An "
    "algorithm leaves a distance at its target, and a measure of the whole graph at some vertex."
)
_APPROXIMATION = "An approximation within a factor $α$ lies between the true value and {} that."
_ERROR = "A randomised algorithm may err on each input with a small constant probability."
_TRUST = (
    "lbkit wrote this text from the family's declaration. Where a proof leaves a comparison or a "
    "case analysis to the reader, lbkit has verified it by machine for all admissible parameters "
    "and inputs. Any step without a proof is marked."
)
_FUNCTIONS = {
    "bit": "$bit(w, z)$ is binary digit number $z$ of $w$, counted from 0 at the right.",
    "diff": "$diff(w, z)$ is the lowest binary place at which $w$ and $z$ differ, or else 0.",
    "common": "If every row meets, $common(w)$ is a place in row $w$ where $x$ and $y$ are both 1.",
}


def _parts(value: object) -> Iterator[object]:
    """Everything in some blocks, down to single symbols."""
    yield value
    children: Iterable[object] = ()
    if isinstance(value, Figure):
        children = value.caption
    elif isinstance(value, list | tuple):
        children = value
    elif is_dataclass(value):
        children = (getattr(value, field.name) for field in fields(value))
    for child in children:
        yield from _parts(child)


def _title(section: FamilySection) -> str:
    name, theorem = section.families[0].family.name, section.theorem
    if theorem is None:
        return f"A family of graphs: {name}"
    kind = {Verdict.PROVED: "A", Verdict.CHECKED: "A conditional"}
    return f"{kind.get(theorem.standing, 'An attempted')} CONGEST lower bound: {name}"


def _model(context: Context) -> Paragraph:
    sentences = [_MODEL]
    if has_marks(context.family):
        sentences.append("A vertex also knows which of its edges are marked.")
    if context.section.outline and context.covers_approximation:
        is_maximum = gap_of(context.family)[0].measure.is_maximum
        sentences.append(_APPROXIMATION.format("$1/α$ times" if is_maximum else "$α$ times"))
    if context.section.outline and context.covers_randomised:
        sentences.append(_ERROR)
    return context.notation.paragraph(" ".join(sentences), lead="Model.")


def _conventions(context: Context, parts: list[object]) -> list[Block]:
    n = context.notation
    meanings = measures.meanings(n, (each.measure for each in context.family.statements))
    meanings += [n.say(said) for name, said in _FUNCTIONS.items() if Operator(name) in parts]
    if any(isinstance(part, Cases) and len(part.lines) > 2 for part in parts):
        meanings.append(("In a list of cases, the first that applies counts.",))
    words = tuple(piece for meaning in meanings for piece in (*meaning, " "))
    return [
        *([Paragraph(words, "Notation.")] if words else []),
        Paragraph((_TRUST,), "How this was checked."),
    ]


def _claim_lines(context: Context) -> dict[str, Text]:
    n, outline, cut = context.notation, context.section.outline, context.family.cut
    lines: dict[str, Text] = {}
    for statement in context.family.statements:
        proviso = n.say("for all $x$ and $y$")
        if statement.side != "always":
            proviso = n.say("if {}", problems.hypothesis(n, statement.setting))
        id = context.section.stated[statement.id].id
        lines[id] = n.say("{} {}", measures.bounded(n, statement), proviso)
    if outline is None:
        return lines
    ids = {name: claim.id for name, claim in outline.premises.items()}
    if outline.gap is not None:
        ranges = "the ranges" if problems.is_learning(context.family) else "the two ranges"
        line = lemmas.apart_line(context, outline.gap)
        lines[ids["apart"]] = n.say("{} do not overlap: {}", ranges, line)
    if isinstance(cut, MovingCut):
        template = "the moving cut needs at most {} messages each way per round, up to round {}"
        lines[ids["cut"]] = n.say(template, cut.messages, cut.horizon)
    elif cut is not None:
        template = "the fixed cut separates the inputs, and at most {} links cross it"
        lines[ids["cut"]] = n.say(template, cut.links)
    if outline.diameter is not None and outline.premises["diameter"].verdict == Verdict.PROVED:
        lines[ids["diameter"]] = n.say("the network's diameter is at most {}", outline.diameter)
    return lines


def compose(section: FamilySection) -> Document:
    context, theorem = Context(section), section.theorem
    result: Block = Paragraph(("The family declares no gap, so there is no theorem.",))
    body = construction(context.sized, context.notation)
    if theorem is not None:
        result = conclusion.theorem(context, theorem)
        body += lemmas.reduction(context)
        body += [*conclusion.last_section(context, theorem), *lemmas.stated_order(context)]
    if others := [each for each in context.family.statements if each.side == "always"]:
        body.append(Heading("Further claims" if theorem else "Claims"))
        if theorem:
            body.append(Paragraph(("The theorem does not rest on these.",)))
        for count, statement in enumerate(others, 1):
            body += lemmas.of_statement(context, statement, f"Proposition {count}")
    parts = list(_parts(body))
    opening = [Heading("The result"), result, _model(context), *_conventions(context, parts)]
    return Document(
        title=_title(section),
        blocks=[*opening, *body],
        references={part: WORKS[part] for part in parts if isinstance(part, Cite)},
        claim_lines=_claim_lines(context),
    )
