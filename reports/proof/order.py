"""The theorem's last step in words: how the parameters grow, and the order that results."""

from __future__ import annotations

from collections.abc import Collection

from lbkit.family.algebra import Polynomial, tidy
from lbkit.family.ranges import plainly_holds
from lbkit.kernel.facts import LowerBound
from lbkit.kernel.terms import Expr, Var, variables
from lbkit.reductions.theorem.order import Order, growth_in

from .context import Context
from .document import Block, Display, Text, listed
from .formula import Fenced, Formula, Ratio, bracketed
from .hardness import needed
from .notation import Notation


def big(n: Notation, letter: str, order: Order | Formula) -> Formula:
    return n.math(letter + " {}", bracketed(n.of(order)))


def _grows(n: Notation, fact: LowerBound, name: Formula, value: Expr, sign: str = "O") -> Formula:
    """`sign` says which of its limits matters, unless the two agree."""
    _, constant, least, most = growth_in(fact, value)
    limit = most if sign == "O" else least
    if constant is not None:
        return n.math("{} = {}", name, constant)
    if limit is None:
        return name if name == n.of(value) else n.math("{} = {}", name, value)
    order = Order.of(limit, fact.admissible.sizes)
    return n.math("{} = {}", name, big(n, "Θ" if least == most else sign, order))


def choices(context: Context, fact: LowerBound, names: Collection[str]) -> Text:
    """The orders of these parameters, and of their powers, which those orders do not settle."""
    n, chosen = context.notation, [Var(name) for name, _ in fact.admissible.sizes.values]
    growths = (growth_in(fact, value) for value in (*chosen, *context.outline.powers))
    known = (each.of for each in growths if each.constant is not None or each.most is not None)
    return listed(_grows(n, fact, n.of(e), e) for e in known if {*variables(e)} <= {*names})


def counted(context: Context) -> Text:
    """What the simulation and the problem's hardness give together."""
    n, labels = context.notation, context.labels
    late = () if context.outline.horizon is None else n.say("either $R > H$ or ")
    needs = n.math("= Ω(N)") if context.covers_randomised else n.math("≥ {}", needed(context))
    lemmas = labels["protocol"], labels["hardness"]
    return n.say("By {} and {}, {}${} {}$.", *lemmas, late, context.bits_sent, needs)


def lower_bound(context: Context, fact: LowerBound, arguments: None) -> list[Block]:
    n, family, (_, cut, hardness, _, _) = context.notation, context.family, fact.rounds
    counts = [_grows(n, fact, n.math("N"), family.bit_count, "Ω")]
    if not hardness.randomised and Polynomial(hardness.bits - family.bit_count).constant is None:
        counts.append(n.math("{} = Ω(N)", hardness.bits))
    counts.append(_grows(n, fact, n.math("C"), cut.width))
    below = "CB" if plainly_holds(tidy(cut.width) >= 1) else "(C + 1)B"
    least: Formula = Ratio(n.math("N"), n.math(below))
    if cut.horizon is not None:
        counts.append(_grows(n, fact, n.math("H + 1"), cut.horizon + 1, "Ω"))
        least = n.math("min {}", Fenced("{", n.math("H + 1, {}", least), "}"))
    chosen = choices(context, fact, [*family.defaults, "n"])
    said = n.paragraph(
        "Let {} algorithm take $R$ rounds. {} {}For all large $n$, whole numbers of these orders "
        "are admissible, and give at most $n$ vertices{}. Then {}. The weights are polynomial in "
        "$n$, and $B = Θ(log n)$. So",
        *("an" if hardness.randomised else "a deterministic", counted(context)),
        n.say("Choose {}. ", chosen) if chosen else (),
        ", with Bertrand's postulate to supply the primes" if family.primes else "",
        listed(counts),
    )
    result = big(n, "Ω", Order.of_theorem(fact))
    return [said, Display(n.math("R = {} = {}.", big(n, "Ω", least), result))]
