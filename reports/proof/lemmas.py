"""What each lemma says. Its proof comes from the steps that the kernel has checked for it."""

from __future__ import annotations

from lbkit.family.claims import Statement
from lbkit.kernel.facts import Answers, Gap
from lbkit.kernel.steps import same
from lbkit.kernel.tables import FixedCut, MovingCut
from lbkit.kernel.terms import indices
from lbkit.prove.verdicts import Verdict, weakest
from lbkit.reductions.theorem.premises import REDUCTION
from lbkit.reductions.theorem.separation import gap_of

from . import problems, simulation, tables
from .construction import vertex_list
from .context import Context
from .document import Assertion, Block, Heading, Paragraph, Proof, Text, sentence
from .hardness import BY_CLAIM
from .measures import bounded
from .references import MOVING_CUTS
from .rules import argument, written
from .simulation import ALICE, BOB
from .standing import lemma


def _decided(what: str = "This") -> Paragraph:
    """A family of one size needs no steps for its claims to be proved."""
    return Paragraph((f"{what} was decided by machine for every input.",))


def of_statement(context: Context, statement: Statement, label: str) -> list[Block]:
    """A side of the gap, or an `always` claim."""
    n, claim, setting = context.notation, context.section.stated[statement.id], statement.setting
    says = n.say("Let {}. ", n.ranges(statement.rows)) if statement.rows else ()
    if statement.side == "always":
        says += n.say("For all $x$ and $y$, {}", bounded(n, statement))
    else:
        says += n.say("If {}, then {}", problems.hypothesis(n, setting), bounded(n, statement))
    if failures := statement.measure.each_failure.values():
        says += n.say(", for each {} at which the failed edge's ends exist", n.ranges(failures))
    argued = argument(context, claim)
    if argued and (fixed := problems.fixed(n, setting)):
        argued.insert(0, Paragraph(fixed))
    proof = argued or [Paragraph(("There is nothing to show.",))]
    if not any(same(each.step.conclusion, statement.fact) for each in claim.proofs):
        proof = [*argued, _decided("The other half" if argued else "This")]
    blocks = lemma(n, claim, label, problems.title(n.family, statement), (*says, "."), proof)
    if claim.standing == Verdict.CHECKED and argued:
        blocks += [Paragraph(("One half of it does have a proof.",)), *argued]
    return blocks


def _premise(context: Context, name: str, title: str, says: Text, *otherwise: Block) -> list[Block]:
    """`otherwise` is the proof if the kernel had no part in it."""
    claim = context.outline.premises[name]
    proof = argument(context, claim) or otherwise or [_decided()]
    return lemma(context.notation, claim, context.labels[name], title, says, proof)


def apart_line(context: Context, gap: Gap) -> Text:
    rows = gap_of(context.family)[0].rows
    values = [v for name, v in indices(gap.is_open).items() if name not in indices(*rows)]
    n = context.notation.binding([*rows, *values])
    line = n.say("${} < {}$", gap.ceiling, n.limit(gap.threshold))
    if not values:
        return line
    return n.say(
        "for {}, the range for the number {} lies below that for {}, as {}",
        *(n.ranges(values), values[0], values[0] + 1, line),
    )


def _apart(context: Context) -> list[Block]:
    n, gap = context.notation, context.outline.gap
    says: Text = ("The two ranges do not overlap.",)
    if gap is not None and problems.is_learning(context.family):
        says = n.say("Different numbers have different ranges: {}.", apart_line(context, gap))
    elif gap is not None:
        where = " in any row" if indices(gap.is_open) else ""
        says = n.say("The two ranges do not overlap{}: {}.", where, apart_line(context, gap))
    return _premise(context, "apart", "the gap is open", says)


def _network(context: Context) -> list[Block]:
    n, outline = context.notation, context.outline
    if "diameter" not in outline.premises:
        return []
    says: Text = (sentence(outline.premises["diameter"].statement),)
    if outline.diameter is not None:
        says = n.say("On every input the network is connected, and $D ≤ {}$.", outline.diameter)
    return [Heading("The network"), *_premise(context, "diameter", "the network's diameter", says)]


def _moving_cut(context: Context, cut: MovingCut) -> list[Block]:
    n, spanning = context.notation, ""
    if any(tree.inner not in cut.columns for tree in context.family.trees):
        spanning = "An inner vertex of a tree lies in the columns of all the leaves below it. "
    alice, bob = (n.math("V^{}", party) for party in (ALICE, BOB))
    says = n.say(
        "No edge that depends on $x$ touches ${}(0)$, and none that depends on $y$ touches "
        "${}(0)$. For $1 ≤ τ ≤ H$, at most $C = {}$ messages of round $τ$ enter ${}(τ)$ from "
        "outside ${}(τ - 1)$, and at most as many enter ${}(τ)$ from outside ${}(τ - 1)$.",
        *(bob, alice, cut.messages, alice, alice, bob, bob),
    )
    return [
        Paragraph(("The cut moves, as in ", MOVING_CUTS, ". Put the vertices in columns:")),
        tables.numbers(n, cut.columns, ("column",)),
        n.paragraph(
            "{}Let ${}(τ)$ be the vertices that lie in some column up to ${} - τ$, and ${}(τ)$ "
            "those that lie in some column from $τ + 1$ on. These two sets cover the graph as "
            "long as $τ$ is at most the horizon $H = {}$. Alice holds ${}(H)$ to the end, and "
            "Bob ${}(H)$.",
            *(spanning, alice, cut.last - 1, bob, cut.horizon, alice, bob),
        ),
        *_premise(context, "cut", "the moving cut", says),
    ]


def _cut(context: Context) -> list[Block]:
    n, outline, cut = context.notation, context.outline, context.family.cut
    if isinstance(cut, MovingCut):
        return _moving_cut(context, cut)
    if outline.width is None:
        return _premise(context, "cut", "the cut", ("A cut separates the two inputs.",))
    if isinstance(cut, FixedCut):
        opening = Paragraph(("Bob holds the following vertices, and Alice all others.",))
        sides = [opening, tables.members(n, cut.bob)]
    else:
        places = map(context.sized.names.locate, outline.bobs_vertices)
        bobs = vertex_list(n, [context.family.groups[group][at] for group, at in places])
        sides = [n.paragraph("Bob holds {}, and Alice all other vertices.", bobs or "nothing")]
    says = n.say(
        "No edge that depends on $x$ touches a vertex of Bob's, and none that depends on $y$ "
        "touches one of Alice's. The number of links between the sides is at most $C = {}$.",
        outline.width,
    )
    return [*sides, *_premise(context, "cut", "the cut", says)]


def _answers(context: Context) -> list[Block]:
    if "answers" not in context.labels:
        return []
    family, gap, claim = context.family, context.outline.gap, context.outline.premises["answers"]
    says = "Given the answers at the vertices that they hold, Alice and Bob can decide whether "
    says += f"{problems.problem_of(family).no} by sending one bit each."
    if claim.standing == Verdict.REFUTED:
        says = sentence(claim.statement)  # the witness is against this way of deciding alone
    elif problems.is_learning(family):
        says = "Given the answers at the vertices that he holds, Bob knows Alice's numbers."
    setting = gap_of(family)[0].setting
    if setting.measure.failed:
        says += " The failed edge is present on every input."
    at_one_size = Answers(setting, gap is None or gap.meet_is_low, family.cut)
    how = simulation.answers(context, at_one_size, ())
    return _premise(context, "answers", "the answers", (says,), *how)


def _protocol(context: Context) -> list[Block]:
    n, outline, with_coins = context.notation, context.outline, context.covers_randomised
    verdict = weakest(outline.premises[name].standing for name in REDUCTION)
    mark, is_moving = (
        "" if verdict == Verdict.PROVED else "conditional",
        outline.horizon is not None,
    )
    says = n.paragraph(
        "{}{} algorithm that solves the problem on every $G(x, y)$ in {} rounds gives a {} {}. "
        "It sends at most {} bits{}.",
        "Suppose that the lemmas above hold. " if mark else "",
        *("An" if with_coins else "A deterministic", n.math("R ≤ H" if is_moving else "R")),
        "protocol" if with_coins else "deterministic protocol",
        *(n.say(problems.problem_of(context.family).protocol), context.bits_sent),
        ", and errs no more often than the algorithm" if with_coins else "",
    )
    checked = outline.steps.get("simulation")
    proof = written(context, checked) if checked else simulation.induction(context, is_moving)
    return [
        Assertion(context.labels["protocol"], "simulation", [says], verdict, mark),
        Proof(proof),
    ]


def reduction(context: Context) -> list[Block]:
    """The sections from the gap to the simulation."""
    blocks: list[Block] = [Heading("The gap")]
    for side in (each for each in context.family.statements if each.side != "always"):
        blocks += of_statement(context, side, context.labels[side.side])
    blocks += [*_apart(context), *_network(context), Heading("The simulation")]
    halves = "No vertex has both an edge that depends on $x$ and one that depends on $y$."
    blocks += _premise(context, "halves", "the inputs are kept apart", context.notation.say(halves))
    blocks += [*_cut(context), *_answers(context)]
    return blocks + _protocol(context) if context.outline.stands else blocks


def hardness(context: Context) -> list[Block]:
    claim, title = context.outline.premises["hardness"], problems.problem_of(context.family).name
    says, source = BY_CLAIM[claim.id](context)
    blocks = _premise(context, "hardness", title, says, Paragraph(source))
    if source and claim.standing in (Verdict.ASSUMED, Verdict.CHECKED):
        blocks.append(Paragraph(source, "Source."))
    return blocks


def stated_order(context: Context) -> list[Block]:
    """The order that the family states, where that is what falls short."""
    if "bound" not in context.labels:
        return []
    n, claim = context.notation, context.outline.premises["bound"]
    says = (sentence(claim.statement),)
    return lemma(n, claim, context.labels["bound"], "the stated order", says, ())
