"""The rules that turn an algorithm into a protocol, in words."""

from __future__ import annotations

from lbkit.kernel.facts import Answers, Apart, Gap, Halves, Rounds
from lbkit.kernel.queries import minimised
from lbkit.kernel.terms import variables
from lbkit.reductions.theorem.separation import gap_of

from .construction import has_marks
from .context import Context
from .document import Block, Paragraph, Text, listed
from .formula import Words
from .problems import is_learning, problem_of

ALICE, BOB = Words("A"), Words("B")


def apart(context: Context, fact: Apart, arguments: None) -> list[Block]:
    scope = ", for all admissible parameters" if variables(fact.gap.is_open) else ""
    return [Paragraph((f"Compare the two sides{scope}.",))]


def halves(context: Context, fact: Halves, arguments: None) -> list[Block]:
    n, what = context.notation, ", its weight or its mark"
    text = n.say(
        "An edge depends on an input if its presence{} does. ",
        what if has_marks(context.family) else " or its weight",
    )
    for side in "xy":
        rules = (rule for rule in context.family.rules if rule.owner == side)
        edges = dict.fromkeys(n.binding(r.over.values()).edge(r.tail, r.head) for r in rules)
        if not edges:
            return [n.paragraph("No edge depends on {}.", n.math(side))]
        text += n.say("Only the edges {} depend on {}. ", listed(edges), n.math(side))
    return [Paragraph((*text, "The former have no end in common with the latter."))]


def _low_answers(context: Context, gap: Gap) -> Text:
    n = context.notation
    low: Text = ("finite",) if gap.threshold is None else n.say("below {}", gap.threshold)
    if not context.covers_approximation:
        return n.say("Call an answer low if it is {}. ", low)
    if gap_of(context.family)[0].measure.is_maximum and gap.threshold is not None:
        low = n.say("at most {}", gap.ceiling)
    return n.say(
        "Call an answer low if it is {}. A true value of at most {} gives a low answer, and one on "
        "the other side of the gap does not, even if it is approximated as the theorem allows. ",
        *(low, gap.ceiling),
    )


def answers(context: Context, fact: Answers, failed: object) -> list[Block]:
    n, gap, labels = context.notation, context.outline.gap, context.labels
    if gap is None or not context.outline.stands:
        return []
    (setting, meet_is_low, _), problem = fact, problem_of(context.family)
    sides, revealed = [labels["meet"], labels["disjoint"]], setting.reveals
    agreed = "The parties agree on the failed edge beforehand. " * bool(
        setting.measure.each_failure
    )
    if revealed is not None and is_learning(context.family):
        least = "least " if minimised(setting) or len(setting.measure.pairs) > 1 else ""
        said = n.paragraph(
            "{}Bob holds every target. By {}, the {}answer for {} lies in the range for the "
            "number {}, and in that for no other value.",
            *(agreed, listed([*sides, labels["apart"]]), least, n.joined(setting.rows), revealed),
        )
        return [said]
    if revealed is not None:
        how = n.say(
            "Bob holds every target, and {} exactly if that bit's row has a low answer. So he "
            "learns $x$, compares it with $y$, and tells Alice the result.",
            revealed if meet_is_low else ~revealed,
        )
    elif meet_is_low or not setting.rows:
        how = n.say(
            "{} exactly if some answer is low, and every answer is at a vertex that one of the "
            "parties holds. Each says whether it holds a low answer.",
            (problem.no if meet_is_low else problem.yes).capitalize(),
        )
    else:
        how = n.say(
            "{} exactly if some row has no low answer. If there are several rows, one party holds "
            "all the answers of each, and each party says whether it holds such a row. If there "
            "is just one, each party says whether it holds a low answer.",
            problem.no.capitalize(),
        )
    return [
        n.paragraph("{}Now use {}. {}{}", _low_answers(context, gap), listed(sides), agreed, how)
    ]


def induction(context: Context, is_moving: bool) -> list[Block]:
    """A family of one size has this proof too, though the kernel does not see it."""
    n, labels = context.notation, context.labels
    known: Text = ("each party knows the states of its own vertices",)
    if is_moving:
        known = n.say("Alice knows the states of $V^{}(τ)$ and Bob those of $V^{}(τ)$", ALICE, BOB)
    said = n.paragraph(
        "By induction on $τ$, after round $τ$ {}. For $τ = 0$ this holds by {}, since a vertex "
        "starts with its own edges alone. To take its vertices through a round, a party needs "
        "the messages that they receive. It computes those whose senders' states it knows. The "
        "other party knows the other senders, and passes their messages on. These use at most "
        "$C$ links, which do not depend on the inputs. Each link carries silence or a string "
        "of at most $B$ bits, so $B + 1$ bits describe it. {}After round $R$, {}, by {}.",
        *(known, labels["cut"], "Any coins are public. " if context.covers_randomised else ""),
        n.say("Bob knows $x$" if is_learning(context.family) else "two more bits decide"),
        labels["answers"],
    )
    return [said]


def simulation(context: Context, fact: Rounds, arguments: None) -> list[Block]:
    return induction(context, fact.cut.horizon is not None)
