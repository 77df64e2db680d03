"""The last steps of a theorem: from its premises to its rounds, and from those to its order."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from lbkit.family.declaration import Declaration
from lbkit.kernel.check import ASSUMED, Checked
from lbkit.kernel.facts import (
    Admissible,
    Answers,
    CutCapacity,
    Fact,
    Grows,
    LowerBound,
    Ratio,
    Rounds,
)
from lbkit.kernel.steps import Step, same
from lbkit.kernel.terms import Expr
from lbkit.prove.attempts import Attempt, attempt

from .balance import Balance, growth_of, ratio_of


def prove_rounds(family: Declaration, fact: Rounds, proofs: Iterable[Checked]) -> Attempt:
    """A premise that the kernel has not checked is assumed, and is listed as such."""
    earlier, (meet, disjoint, gap, _) = list(proofs), fact.apart
    steps = [each.step for each in earlier]
    needed: list[Fact] = [meet, disjoint, fact.apart, CutCapacity(fact.cut)]
    needed.append(Answers(meet.setting, gap.meet_is_low, fact.cut))
    missing = (each for each in needed if not any(same(each, step.conclusion) for step in steps))
    steps += [Step(ASSUMED, each, "it was checked at some sizes") for each in missing]
    return attempt(family.frozen, Step("simulation", fact, None, tuple(steps)), earlier=earlier)


def prove_order(
    family: Declaration,
    rounds: Checked,
    balance: Balance,
    quantities: Sequence[Expr],
    with_ratio: bool,
) -> Attempt:
    fact = rounds.step.conclusion
    assert isinstance(fact, Rounds)
    earlier = [rounds, *balance.proofs, *growth_of(family, balance, quantities).proofs]
    earlier += ratio_of(family, balance, fact.apart.gap) if with_ratio else ()
    shown = [each.step.conclusion for each in earlier]
    theorem = LowerBound(
        rounds=fact,
        admissible=Admissible(balance.sizes, balance.tight),
        order=balance.order.plain,
        quantities=next((each.quantities for each in shown if isinstance(each, Grows)), ()),
        approximation=next((each.limit for each in shown if isinstance(each, Ratio)), None),
    )
    step = Step("lower_bound", theorem, None, tuple(each.step for each in earlier))
    return attempt(family.frozen, step, earlier=earlier)
