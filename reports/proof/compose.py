"""A family's section as one document: the theorem, the construction, and the lemmas in turn."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import fields, is_dataclass

from lbkit.family.declaration import Declaration
from lbkit.kernel.tables import MovingCut
from lbkit.prove.verdicts import Verdict
from lbkit.reductions.theorem.outline import FamilySection, Outline

from . import gap, measures, plain
from .conclusion import Conclusion
from .construction import construction, has_marks
from .document import Block, Cite, Document, Figure, Heading, Paragraph, Text
from .formula import Cases, Operator
from .hardness import BY_PROBLEM, Hardness
from .notation import Notation
from .problems import is_learning
from .reach import covers_approximation, covers_randomised, is_maximised
from .references import WORKS
from .simulation import Simulation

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
_LEMMAS = (
    *("meet", "disjoint", "apart", "diameter", "halves", "cut", "answers"),
    *("protocol", "hardness", "bound"),
)
"""In the order in which they appear."""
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


def _labels(outline: Outline) -> dict[str, str]:
    """The lemmas, numbered in the order in which they appear."""
    proved = {name for name, claim in outline.premises.items() if claim.standing == Verdict.PROVED}
    absent = {"diameter", "bound"} - set(outline.premises) | {"bound"} & proved
    if not outline.stands:
        absent |= {"protocol", "hardness"} | {"answers"} & proved
    shown = (name for name in _LEMMAS if name not in absent)
    return {name: f"Lemma {count}" for count, name in enumerate(shown, 1)}


def _has_words(section: FamilySection) -> bool:
    """Whether the lemmas here cover all that the theorem rests on."""
    if section.outline is None or section.theorem is None:
        return True
    hardness = BY_PROBLEM[section.families[0].family.question.kind].lemmas
    known = [claim.id for name, claim in section.outline.premises.items() if name in _LEMMAS]
    return set(section.theorem.rests_on) <= {*known, *hardness}


def _hardness(
    section: FamilySection, notation: Notation, labels: dict[str, str]
) -> Hardness | None:
    """The theorem has this premise only if its reduction stands."""
    sized = section.families[0]
    lemmas = BY_PROBLEM[sized.family.question.kind].lemmas
    claim = next((claim for claim in section.claims if claim.id in lemmas), None)
    return None if claim is None else Hardness(sized, notation, claim, labels["hardness"])


def _title(section: FamilySection) -> str:
    name, theorem = section.families[0].family.name, section.theorem
    if theorem is None:
        return f"A family of graphs: {name}"
    kind = {Verdict.PROVED: "A", Verdict.CHECKED: "A conditional"}
    return f"{kind.get(theorem.standing, 'An attempted')} CONGEST lower bound: {name}"


def _model(family: Declaration, notation: Notation, outline: Outline | None) -> Paragraph:
    sentences = [_MODEL]
    if has_marks(family):
        sentences.append("A vertex also knows which of its edges are marked.")
    if outline is not None and covers_approximation(family, outline):
        limit = "$1/α$ times" if is_maximised(family) else "$α$ times"
        sentences.append(_APPROXIMATION.format(limit))
    if outline is not None and covers_randomised(family, outline):
        sentences.append(_ERROR)
    return notation.paragraph(" ".join(sentences), lead="Model.")


def _conventions(family: Declaration, notation: Notation, body: list[Block]) -> list[Block]:
    meanings = measures.meanings(notation, (statement.measure for statement in family.statements))
    parts = list(_parts(body))
    meanings += [notation.say(own) for name, own in _FUNCTIONS.items() if Operator(name) in parts]
    if any(isinstance(part, Cases) and len(part.lines) > 2 for part in parts):
        meanings.append(("In a list of cases, the first that applies counts.",))
    words = tuple(piece for own in meanings for piece in (*own, " "))
    return [
        *([Paragraph(words, "Notation.")] if words else []),
        Paragraph((_TRUST,), "How this was checked."),
    ]


def _premise_lines(simulation: Simulation) -> dict[str, Text]:
    n, outline, cut = simulation.notation, simulation.outline, simulation.sized.family.cut
    lines: dict[str, Text] = {}
    if outline.gap is not None:
        ranges = "the ranges" if is_learning(simulation.sized.family) else "the two ranges"
        lines["apart"] = (f"{ranges} do not overlap: ", *simulation.apart_line())
    if isinstance(cut, MovingCut):
        template = "the moving cut needs at most {} messages each way per round, up to round {}"
        lines["cut"] = n.say(template, cut.messages, cut.horizon)
    elif cut is not None:
        template = "the fixed cut separates the inputs, and at most {} links cross it"
        lines["cut"] = n.say(template, cut.links)
    by_id = {outline.premises[name].id: line for name, line in lines.items()}
    if outline.diameter is not None:
        network = outline.premises["diameter"]
        if network.verdict == Verdict.PROVED:
            by_id[network.id] = n.say("the network's diameter is at most {}", outline.diameter)
    return by_id


def compose(section: FamilySection) -> Document:
    sized, outline = section.families[0], section.outline
    family = sized.family
    notation = Notation(family)
    if not _has_words(section):
        return Document(_title(section), plain.blocks(section, notation), {}, {})
    lines = {section.own[s.id].id: gap.claim_line(family, notation, s) for s in family.statements}
    opening: list[Block] = [Paragraph(("The family declares no gap, so there is no theorem.",))]
    body = construction(sized, notation)
    if outline is not None and section.theorem is not None:
        labels = _labels(outline)
        simulation = Simulation(sized, notation, outline, labels)
        hardness = _hardness(section, notation, labels)
        conclusion = Conclusion(family, notation, outline, labels, section.theorem, hardness)
        opening = [conclusion.theorem()]
        body.append(Heading("The gap"))
        for side in (s for s in family.statements if s.side != "always"):
            body += gap.lemma(family, notation, side, section.own[side.id], labels[side.side])
        body += [*simulation.apart(), *simulation.network(), *simulation.blocks()]
        body += conclusion.blocks()
        lines |= _premise_lines(simulation)
    if others := [s for s in family.statements if s.side == "always"]:
        body.append(Heading("Further claims" if outline else "Claims"))
        if outline:
            body.append(Paragraph(("The theorem does not rest on these.",)))
        for count, own in enumerate(others, 1):
            body += gap.lemma(family, notation, own, section.own[own.id], f"Proposition {count}")
    cited = [part for part in _parts(body) if isinstance(part, Cite)]
    opening += [_model(family, notation, outline), *_conventions(family, notation, body)]
    return Document(
        title=_title(section),
        blocks=[Heading("The result"), *opening, *body],
        references={key: WORKS[key] for key in cited},
        claim_lines=lines,
    )
