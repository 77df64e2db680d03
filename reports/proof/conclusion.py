"""The theorem, and its proof from the lemmas. It is never stated more firmly than they are."""

from __future__ import annotations

from fractions import Fraction

from lbkit.family.algebra import Polynomial, tidy
from lbkit.family.ranges import plainly_holds
from lbkit.kernel.facts import LowerBound
from lbkit.kernel.terms import Expr, Var, indices, number, variables
from lbkit.prove.verdicts import Claim, Verdict
from lbkit.reductions.theorem.hardness import bits_needed, hardness_of
from lbkit.reductions.theorem.order import Order, growth_in
from lbkit.reductions.theorem.separation import gap_of

from . import lemmas
from .context import Context
from .document import Assertion, Block, Display, Heading, Paragraph, Proof, Text, listed
from .formula import Fenced, Formula, Ratio, Words, bracketed, joined
from .measures import task
from .notation import Notation
from .order import big, choices, counted
from .problems import problem_of
from .rules import written
from .standing import MARKS, size_of

_MOST_TERMS = 3
"""A longer sum is not written on both sides of a fraction."""


def _task(context: Context) -> Text:
    n, family, measure = context.notation, context.family, gap_of(context.family)[0].measure
    weights = (Polynomial(rule.weight).constant for rule in family.rules)
    return n.say(
        "{}, in {} {} {} {}on {}$n$ vertices",
        task(n, measure),
        "directed" if family.directed else "undirected",
        "unweighted" if all(weight == 1 for weight in weights) else "weighted",
        "multigraphs" if context.outline.multigraph else "graphs",
        () if measure.pairs else n.say("$G$ "),
        "at most " if context.outline.lower_bound else "",
    )


def _instances(context: Context) -> Text:
    """What the names in the statement refer to."""
    n, measure = context.notation, gap_of(context.family)[0].measure
    text = n.say(" The bound already holds on the graphs $G(x, y)$ below")
    text += (", to which the named vertices belong." if measure.pairs else ".",)
    if measure.each_failure:
        ranges = n.ranges(measure.each_failure.values())
        text += n.say(" The failed edge is fixed, by any {} at which its ends exist.", ranges)
    return text


def _network(context: Context) -> Text:
    n, most, fact = context.notation, context.outline.diameter, context.outline.lower_bound
    if most is None:
        return ()
    if fact is None:
        return n.say(" with $D ≤ {}$", most)
    _, constant, _, order = growth_in(fact, most)
    if constant is None and order is not None:
        return n.say(" with $D = {}$", big(n, "O", Order.of(order, fact.admissible.sizes)))
    return n.say(" with $D ≤ {}$", most if constant is None else constant)


def _ratio(n: Notation, high: Expr, low: Expr) -> Formula:
    top, bottom = Polynomial(high), Polynomial(low)
    if top.constant is not None and bottom.constant is not None:
        high, low = map(number, Fraction(top.constant, bottom.constant).as_integer_ratio())
    if Polynomial(low).constant == 1:
        return n.of(high)
    if len(top.terms) > _MOST_TERMS and Polynomial(high - low).constant is not None:
        return n.math("1 + {}", Ratio(n.of(high - low), n.of(low)))
    return Ratio(n.of(high), n.of(low))


def _factor(context: Context) -> Text:
    n, gap = context.notation, context.outline.gap
    if gap is None or not context.covers_approximation:
        return ()
    opening = " This holds even for approximation within any factor "
    if gap.threshold is None or Polynomial(gap.ceiling).constant == 0:
        return n.say(opening + "$α$.")
    each = " in each row" if indices(gap.ceiling, gap.threshold) else ""
    return n.say(opening + "$α < {}${}.", _ratio(n, gap.threshold, gap.ceiling), each)


def _by_order(context: Context, fact: LowerBound) -> list[Block]:
    n, gap = context.notation, fact.rounds.apart.gap
    scope: Text = ()
    if factor := fact.admissible.sizes.factor:
        name, least, prime = factor
        each = "each prime" if prime else "each"
        scope = n.say(" and {} {} from {} to $Θ(n)$", each, Var(name), max(least, 1 + prime))
    which = "deterministic algorithm"
    if fact.rounds.hardness.randomised:
        which = "algorithm, even a randomised one,"
    text = n.say(
        "For all large $n${}, every {} that {}{}, takes {} rounds, with messages of "
        "$B = Θ(log n)$ bits.{}",
        *(scope, which, _task(context), _network(context)),
        *(big(n, "Ω", Order.of_theorem(fact)), _factor(context)),
    )
    measure = fact.rounds.apart.meet.setting.measure
    shown = [at for pair in (*measure.pairs, measure.failed or ()) for v in pair for at in v.at]
    shown += [*(number(index.size) for index in measure.over.values()), *measure.arguments]
    if gap.threshold is not None and context.covers_approximation:
        shown += [gap.ceiling, gap.threshold]
    if chosen := choices(context, fact, variables(*shown)):
        text += n.say(" Here {}.", chosen)
    return [Paragraph(text + _instances(context))]


def _by_count(context: Context) -> list[Block]:
    n, family, outline = context.notation, context.family, context.outline
    assert outline.width is not None
    cost, size, twice = hardness_of(family), context.sized.parameters, tidy(2 * outline.width)
    opening: Text = ("Take any admissible parameters, and let" if size else "Let",)
    if cost.bits is None and size:
        opening = n.say("Take {}, and let", size_of(n, size))
    needed = number(bits_needed(family, size)) if cost.bits is None else cost.bits
    crossing = needed - cost.answer_bits
    rounds = n.math("{} R (B + 1) ≥ {}", bracketed(n.of(twice)), crossing)
    if outline.horizon is not None:
        rounds = n.math("R > {} {} {}", outline.horizon, Words(" or "), rounds)
    if plainly_holds(tidy(outline.width) >= 1):
        below = n.of(twice) if len(Polynomial(twice).terms) == 1 else bracketed(n.of(twice))
        least: Formula = Ratio(n.of(crossing), n.math("{} (B + 1)", below))
        if outline.horizon is not None:
            least = n.math("min {}", Fenced("{", joined([n.of(outline.horizon + 1), least]), "}"))
        rounds = n.math("R ≥ {}", least)
    said = n.paragraph(
        "{} $n = {}$. If a deterministic algorithm {}{}, and takes $R$ rounds, then",
        *(opening, family.vertex_count, _task(context), _network(context)),
    )
    return [said, Display(n.math("{}.", rounds)), Paragraph(_factor(context) + _instances(context))]


def _unproved(context: Context, claim: Claim) -> Text:
    by_mark: dict[str, list[str]] = {}
    for name, premise in context.outline.premises.items():
        if premise.standing not in (Verdict.PROVED, Verdict.ASSUMED):
            by_mark.setdefault(MARKS[premise.standing], []).append(context.labels[name])
    clauses = (
        (*listed(labels), f" {'is' if len(labels) == 1 else 'are'} {mark}")
        for mark, labels in by_mark.items()
    )
    return listed(clauses, ", and ") or (claim.scope,)


def theorem(context: Context, claim: Claim) -> Assertion:
    n, outline = context.notation, context.outline
    if claim.fails:
        said = n.paragraph(
            "The construction is meant to give a lower bound for any algorithm that {}. None "
            "is claimed here, because {}.",
            *(_task(context), _unproved(context, claim)),
        )
        return Assertion("Theorem", "", [said], claim.standing, "not established")
    body = _by_order(context, outline.lower_bound) if outline.lower_bound else _by_count(context)
    why = problem_of(context.family).deterministic_only
    if why and not hardness_of(context.family).randomised:
        body.append(Paragraph((f"This is for deterministic algorithms only: {why}.",)))
    if outline.caveat:
        body.append(Paragraph((outline.caveat,)))
    if claim.standing == Verdict.PROVED:
        return Assertion("Theorem", "", body, claim.standing, "")
    proviso = n.paragraph(
        "{}. Suppose that what is only checked holds at all sizes and on all inputs. "
        "Then the following is true.",
        _unproved(context, claim),
    )
    return Assertion("Theorem", "", [proviso, *body], claim.standing, "conditional")


def _closing(context: Context, claim: Claim, proof: list[Block]) -> list[Block]:
    if claim.fails:
        opening = "The theorem is not established. Without the lemmas that are refuted or "
        opening += "undecided, the others give only the following."
        if any(each.standing == Verdict.CHECKED for each in context.outline.premises.values()):
            opening += " It supposes that what is only checked is true."
        return [Paragraph((opening,)), *proof]
    if "diameter" in context.labels:
        proof.append(context.notation.paragraph("{} bounds $D$.", context.labels["diameter"]))
    return [Proof(proof, "Proof of the theorem")]


def last_section(context: Context, claim: Claim) -> list[Block]:
    """There is none unless the reduction stands."""
    family, outline = context.family, context.outline
    if not outline.stands:
        return []
    if checked := outline.steps.get("lower_bound"):
        proof = _closing(context, claim, written(context, checked))
        return [Heading("The choice of parameters"), *lemmas.hardness(context), *proof]
    blocks = [Heading("The count"), *lemmas.hardness(context)]
    if outline.premises["hardness"].fails:
        return blocks
    closing = " Put in the values of these letters."
    if family.defaults and hardness_of(family).grows:
        closing += " No choice of parameters was found for which this grows with the number of "
        closing += "vertices."
    return blocks + _closing(context, claim, [Paragraph((*counted(context), closing))])
