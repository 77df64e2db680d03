"""A theorem in words: the problem, the factor, the diameter and the order."""

from __future__ import annotations

import math
from fractions import Fraction
from typing import TYPE_CHECKING

from lbkit.congest.network import default_bandwidth
from lbkit.family.algebra import tidy
from lbkit.family.declaration import Declaration
from lbkit.family.evaluate import evaluate
from lbkit.family.kinds import MeasureKind
from lbkit.family.parameters import describe
from lbkit.family.problems import ProblemKind
from lbkit.kernel.facts import Gap, LowerBound
from lbkit.kernel.terms import Expr, Var, indices, number, variables

from .hardness import bits_needed
from .order import Order, growth_in, range_of
from .separation import gap_of

if TYPE_CHECKING:
    from .theorem import Theorem

_LONGEST_RATIO = 70
"""A longer formula for the factor says less than the gap itself does, so it is left out."""


def problem_name(family: Declaration) -> str:
    meet = gap_of(family)[0]
    measure = meet.measure
    asked = measure.kind.facts.noun or str(measure)
    if measure.pattern:
        asked = f"whether there is {measure.copy}"
    elif measure.decides:
        asked = (
            f"whether the graph is {measure}" if measure.kind.facts.gadget_fields else str(measure)
        )
    if measure.over:
        asked += f" for all {', '.join(map(str, measure.over.values()))}"
    return asked


def problem(theorem: Theorem) -> str:
    family, measure = theorem.family, gap_of(theorem.family)[0].measure
    asked = problem_name(family)
    if measure.pairs:
        asked += (
            ", at that vertex," if measure.kind is MeasureKind.ECCENTRICITY else ", at the target,"
        )
    unit = all(rule.weight.op == "const" and rule.weight.args[0] == 1 for rule in family.rules)
    direction = "directed" if family.directed else "undirected"
    verb = "Deciding" if measure.decides else "Computing"
    graphs = "multigraphs" if theorem.multigraph else "graphs"
    return f"{verb} {asked} in {direction} {'unweighted' if unit else 'weighted'} {graphs}"


def _bracketed(value: Expr) -> str:
    return str(value) if isinstance(value, Var) or value.op == "const" else f"({value})"


def _is_yes_or_no(family: Declaration) -> bool:
    """Whether a user's function is only ever 0 or 1, so that a factor would mean nothing."""
    sides = gap_of(family)
    limits = {str(limit) for side in sides for limit in (side.bounds.low, side.bounds.high)}
    return sides[0].measure.kind.facts.opaque and limits == {"0", "1"}


def has_factor(family: Declaration) -> bool:
    is_exact = family.question.kind is ProblemKind.LEARNING or gap_of(family)[0].measure.decides
    return not is_exact and not _is_yes_or_no(family)


def _plain_ratio(gap: Gap) -> Fraction | float | None:
    """If it is the same at all sizes."""
    if gap.threshold is None:
        return math.inf
    if variables(gap.ceiling, gap.threshold):
        return None
    low, high = evaluate(gap.ceiling, {}), evaluate(gap.threshold, {})
    return None if low < 0 else Fraction(high, low) if low else math.inf


def approximation(theorem: Theorem) -> str | None:
    if not (theorem.stands and theorem.gap and has_factor(theorem.family)):
        return None
    fact = theorem.lower_bound
    limit = (fact and fact.approximation) or _plain_ratio(theorem.gap)
    return None if limit is None else str(limit)


def factor(gap: Gap, fact: LowerBound | None) -> str:
    """An answer that is too high by less than the ratio of the two limits still separates them."""
    if (plain := _plain_ratio(gap)) or gap.threshold is None:
        return "even within any factor" + ("" if plain is math.inf else f" below {plain}")
    ratio = f"{_bracketed(gap.threshold)}/{_bracketed(gap.ceiling)}"
    used = variables(gap.ceiling, gap.threshold).values()
    if len(ratio) > _LONGEST_RATIO or not used:
        return "exactly"
    if indices(gap.ceiling, gap.threshold):
        ratio += " in each row"
    elif fact and fact.approximation and all(growth_in(fact, v).constant for v in used):
        ratio += f" = {fact.approximation}"
    return f"even within any factor below {ratio}"


def _grows(fact: LowerBound, value: Expr, letters: str = "ΘO") -> str | None:
    """Its value or its order: by the first letter if that is known exactly, else by the second."""
    _, constant, least, most = growth_in(fact, value)
    if constant is not None or most is None:
        return None if constant is None else str(constant)
    return f"{letters[least != most]}({Order.of(most, fact.admissible.sizes)})"


def choices(fact: LowerBound) -> str:
    """How the parameters grow, as far as that is known in terms of n."""
    chosen = ((name, _grows(fact, Var(name))) for name, _ in fact.admissible.sizes.values)
    return ", ".join(f"{name} = {growth}" for name, growth in chosen if growth)


def _count(theorem: Theorem) -> str:
    """The deterministic bound at each size, where there is no order to state."""
    cut = theorem.cut_family.cut
    width = _bracketed(cut.width) if cut else str(theorem.computed_links)
    hardness, size = theorem.hardness, theorem.sized.parameters
    bits = number(bits_needed(theorem.family, size)) if hardness.bits is None else hardness.bits
    crossing = tidy(bits - hardness.answer_bits)
    if crossing.op == "const" and crossing.args[0] <= 0:
        return "0"
    bandwidth = "bandwidth" if "B" in theorem.family.defaults else "B"
    by_bits = f"{_bracketed(crossing)}/(2·{width}·({bandwidth} + 1))"
    if cut is None or cut.horizon is None:
        return by_bits
    return f"min({cut.horizon} + 1, {by_bits})"


def _is_trivial(theorem: Theorem) -> bool:
    """Whether, with the engine's B, one round would carry all of the bits."""
    sized, cut = theorem.sized, theorem.cut_family.cut
    width = evaluate(cut.width, sized.values) if cut else theorem.computed_links
    crossing = bits_needed(theorem.family, sized.parameters) - theorem.hardness.answer_bits
    return crossing <= 2 * width * (default_bandwidth(sized.n, sized.max_weight) + 1)


def network_diameter(theorem: Theorem) -> str | None:
    most, fact = theorem.diameter, theorem.lower_bound
    return None if most is None else (fact and _grows(fact, most, "OO")) or str(most)


def _networks(theorem: Theorem) -> str:
    limits = ["at most n nodes"] if theorem.lower_bound else []
    if most := network_diameter(theorem):
        name = "diameter" if "D" in theorem.family.defaults else "D"
        limits.append(f"{name} {'=' if most.startswith('O(') else '≤'} {most}")
    return f" with {' and '.join(limits)}" if limits else ""


def in_words(theorem: Theorem) -> tuple[str, tuple[str, ...]]:
    """The statement, and sentences on how it is reached."""
    opening, family, fact = problem(theorem), theorem.family, theorem.lower_bound
    if any(claim.fails for claim in (*theorem.reduction, theorem.premises[-1])) or not theorem.gap:
        return f"{opening} has a lower bound by this family.", ()
    opening += _networks(theorem)
    if family.question.kind is ProblemKind.LEARNING:
        opening += ", exactly,"
    elif has_factor(family):
        opening += f", {factor(fact.rounds.apart.gap if fact else theorem.gap, fact)},"
    if fact:
        sizes, randomised = fact.admissible.sizes, fact.rounds.hardness.randomised
        text = f"{opening} takes Ω({Order.of_theorem(fact)}) rounds, for all large n"
        text += f" and {range_of(sizes)}" if sizes.factor else ""
        text += ", even with randomness." if randomised else ", for deterministic algorithms only."
        details = [f"The parameters are {choices(fact)}."] if choices(fact) else []
        if not fact.admissible.tight:
            details.append("The graphs may have far fewer than n nodes.")
        ends = (end for end in fact.rounds.apart.gap[1:] if isinstance(end, Expr))
        if "n" in variables(*ends) and has_factor(family):
            details.append("In the factor, n is the graph's own number of nodes.")
    else:
        text = f"{opening} takes at least {_count(theorem)} rounds, deterministically"
        computed = theorem.hardness.bits is None and family.defaults
        text += f", at {describe(theorem.sized.parameters)}." if computed else "."
        details = ["No order of growth was found."] if theorem.family.defaults else []
        if _is_trivial(theorem):
            details.append("At this size that is one round at most, which says next to nothing.")
    if theorem.multigraph:
        details.append(f"The bound may not hold for simple graphs: {theorem.parallel_edges[0]}.")
    return " ".join([text, *theorem.caveats]), tuple(details)
