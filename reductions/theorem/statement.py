"""A theorem in words: the problem, the factor, the diameter and the order."""

from __future__ import annotations

from fractions import Fraction
from typing import TYPE_CHECKING

from lbkit.congest.network import default_bandwidth
from lbkit.family.algebra import tidy
from lbkit.family.declaration import Declaration
from lbkit.family.evaluate import evaluate
from lbkit.family.expr import Expr, Var, indices, number, variables
from lbkit.family.kinds import MeasureKind
from lbkit.family.parameters import describe
from lbkit.family.questions import QuestionKind
from lbkit.prove.series import ONE, Unbounded

from .balance import Balance
from .hardness import bits_needed
from .separation import Gap, gap_of

if TYPE_CHECKING:
    from .theorem import Theorem

_LONGEST_RATIO = 70
"""A longer formula for the factor says less than the gap itself does, so it is left out."""


def problem(theorem: Theorem) -> str:
    family, meet = theorem.family, gap_of(theorem.family)[0]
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
    if measure.pairs:
        asked += (
            ", at that vertex," if measure.kind is MeasureKind.ECCENTRICITY else ", at the target,"
        )
    unit = all(rule.weight.op == "const" and rule.weight.args[0] == 1 for rule in family.rules)
    direction = "directed" if family.directed else "undirected"
    verb = "Deciding" if measure.decides else "Computing"
    graphs = "graphs" if theorem.simple.proved else "multigraphs"
    return f"{verb} {asked} in {direction} {'unweighted' if unit else 'weighted'} {graphs}"


def _bracketed(value: Expr) -> str:
    return str(value) if isinstance(value, Var) or value.op == "const" else f"({value})"


def _fixed_ratio(gap: Gap, balance: Balance | None) -> Fraction | None:
    """The ratio of the two limits, if it is the same all along the theorem's sizes."""
    if balance is None or gap.threshold is None:
        return None
    try:
        low, high = (balance.sequence.of(own).constant for own in (gap.ceiling, gap.threshold))
    except Unbounded:
        return None
    return Fraction(high) / low if low and high and low > 0 else None


def factor(gap: Gap, balance: Balance | None) -> str:
    """An answer that is too high by less than the ratio of the two limits still separates them."""
    if gap.threshold is None:
        return "even within any factor"
    if variables(gap.ceiling, gap.threshold):
        ratio = f"{_bracketed(gap.threshold)}/{_bracketed(gap.ceiling)}"
        if len(ratio) > _LONGEST_RATIO:
            return "exactly"
        if indices(gap.ceiling, gap.threshold):
            ratio += " in each row"
        elif fixed := _fixed_ratio(gap, balance):
            ratio += f" = {fixed}"
        return f"even within any factor below {ratio}"
    low, high = evaluate(gap.ceiling, {}), evaluate(gap.threshold, {})
    if low < 0:
        return "exactly"
    return (
        f"even within any factor below {Fraction(high, low)}" if low else "even within any factor"
    )


def _growth(balance: Balance, value: Expr) -> str:
    """Its value, or an upper limit on its order."""
    try:
        constant = balance.sequence.of(value).constant
        return f"O({balance.order_of(value)})" if constant is None else str(constant)
    except Unbounded:
        return str(value)


def _choice(balance: Balance, name: str) -> str | None:
    value = balance.sequence.values[name]
    if value.constant is not None:
        return f"{name} = {value.constant}"
    try:
        most = balance.order_of(Var(name))
        return f"{name} = {'Θ' if value.at_least()[0] == value.at_most()[0] else 'O'}({most})"
    except Unbounded:
        return None


def choices(family: Declaration, balance: Balance) -> str:
    """How the parameters grow, as far as that is known in terms of n."""
    chosen = (_choice(balance, name) for name in family.defaults if name != balance.factor)
    return ", ".join(filter(None, chosen))


def _count(theorem: Theorem) -> str:
    """The deterministic bound at each size, where there is no order to state."""
    cut = theorem.cut_family.cut
    width = _bracketed(cut.width) if cut else str(theorem.computed_links)
    hardness, size = theorem.hardness, theorem.blueprint.parameters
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
    blueprint, cut = theorem.blueprint, theorem.cut_family.cut
    width = evaluate(cut.width, blueprint.values) if cut else theorem.computed_links
    crossing = bits_needed(theorem.family, blueprint.parameters) - theorem.hardness.answer_bits
    return crossing <= 2 * width * (default_bandwidth(blueprint.n, blueprint.max_weight) + 1)


def _network(theorem: Theorem) -> str:
    network, balance = theorem.network, theorem.balance
    if network.most is not None:
        most = _growth(balance, network.most) if balance else str(network.most)
        name = "diameter" if "D" in theorem.family.defaults else "D"
        return f"{name} = {most}" if most.startswith("O(") else f"{name} ≤ {most}"
    return ""


def _is_yes_or_no(theorem: Theorem) -> bool:
    """Whether a user's function is only ever 0 or 1, so that a factor would mean nothing."""
    sides = gap_of(theorem.family)
    limits = {str(limit) for side in sides for limit in (side.bounds.low, side.bounds.high)}
    return sides[0].measure.kind.facts.opaque and limits == {"0", "1"}


def in_words(theorem: Theorem) -> tuple[str, tuple[str, ...]]:
    """The statement, and sentences on how it is reached."""
    opening, family = problem(theorem), theorem.family
    if any(claim.fails for claim in (*theorem.reduction, theorem.premises[-1])) or not theorem.gap:
        return f"{opening} has a lower bound by this family.", ()
    limits = ["at most n nodes"] if theorem.balance and theorem.balance.factor else []
    limits += filter(None, [_network(theorem)])
    opening += f" with {' and '.join(limits)}" if limits else ""
    if family.question.kind is QuestionKind.LEARNING:
        opening += ", exactly,"
    elif not gap_of(family)[0].measure.decides and not _is_yes_or_no(theorem):
        opening += f", {factor(theorem.gap, theorem.balance)},"
    if balance := theorem.balance:
        text = f"{opening} takes Ω({balance.order}) rounds, for infinitely many n"
        if balance.factor:
            least = 1 + balance.sequence.values[balance.factor].coefficient(ONE)[0]
            text += f" and {balance.each_factor} from {least} to Θ(n)"
        if theorem.hardness.randomised:
            text += ", even with randomness."
        else:
            text += ", for deterministic algorithms only."
        chosen = choices(family, balance)
        details = [f"The parameters are {chosen}."] if chosen else []
    else:
        text = f"{opening} takes at least {_count(theorem)} rounds, deterministically"
        computed = theorem.hardness.bits is None and family.defaults
        text += f", at {describe(theorem.blueprint.parameters)}." if computed else "."
        details = ["No order of growth was found."] if theorem.family.defaults else []
        if _is_trivial(theorem):
            details.append("At this size that is one round at most, which says next to nothing.")
    if not theorem.simple.proved:
        details.append(f"The bound may not hold for simple graphs: {theorem.simple.note}.")
    return " ".join([text, *theorem.caveats]), tuple(details)
