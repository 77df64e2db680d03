"""Looking for a counterexample to a statement, from the least sizes up to large ones."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ..family.claims import Statement
from ..family.declaration import Declaration
from ..family.problems import ProblemKind
from ..family.sized_family import SizedFamily
from ..prove.verdicts import Verdict, Witness
from ..runtime.effort import Budget
from . import one_size, sizes

_SOLVED_EFFORT = 6_000
_SAMPLED_EFFORT = 150_000
_SOLVED_BITS = 70
_HARD_EDGES = 1_000
_MOST_CASES = 300
_SAMPLES = 10
_NUMBER_EFFORT = 100
_SECONDS_A_SIZE = 2
_NEXT_STEPS = 2
_NEXT_EXTENT = 20_000


class Hunt(NamedTuple):
    """`clean` lists the sizes that were tried and showed no fault."""

    witness: Witness | None
    clean: list[sizes.Values]


def among_small(family: Declaration, statement: Statement, budget: Budget) -> Hunt:
    """Decide the statement for all inputs at the least sizes, smallest first."""
    opaque = statement.measure.kind.facts.opaque
    bits = one_size.EXHAUSTIVE_BITS if opaque else sizes.SMALL_BITS
    clean: list[sizes.Values] = []
    for sized in sizes.small_families(family, bits):
        decision = one_size.decide(sized, statement, budget)
        if decision.verdict == Verdict.REFUTED:
            return Hunt(decision.witness, clean)
        if decision.verdict != Verdict.UNKNOWN:
            clean.append(sized.parameters)
    return Hunt(None, clean)


def _try(sized: SizedFamily, statement: Statement, budget: Budget) -> one_size.Decision | None:
    """A few inputs, and then all of them if that is cheap. None if the size is too large."""
    measure = statement.measure
    edges = len(sized.tails)
    if measure.kind.facts.hard:
        if edges > _HARD_EDGES or not one_size.can_solve(sized, statement):
            return None
        return one_size.decide(sized, statement, budget.at_most(_SECONDS_A_SIZE))
    effort = edges if measure.kind.facts.one_search else edges * sized.n
    rows = sized.count(statement.rows)
    cases = rows * sized.count(measure.each_failure.values())
    # Nothing is known of how long a user's function takes, so it only sees small graphs.
    most = _SOLVED_EFFORT if measure.kind.facts.opaque else _SAMPLED_EFFORT
    if effort > most or rows > _MOST_CASES:
        return None
    decision = one_size.sample(sized, statement, _SAMPLES, budget, most_cases=3)
    if statement.question.kind is ProblemKind.LEARNING:
        cases *= _NUMBER_EFFORT << sized.bit_shape[-1]  # each value is a case of its own
    cheap = effort * cases <= _SOLVED_EFFORT and sized.bits <= _SOLVED_BITS
    if decision.verdict == Verdict.CHECKED and cheap and one_size.can_solve(sized, statement):
        solved = one_size.decide(sized, statement, budget.at_most(_SECONDS_A_SIZE))
        return solved if solved.verdict == Verdict.REFUTED else decision
    return decision


def _lowered(family: Declaration, statement: Statement, witness: Witness) -> Witness:
    """Lower each parameter in halving steps, while the statement stays false."""
    budget = Budget(share=1 / 4)
    for name in family.defaults:
        step = witness.parameters[name] // 2
        while step and not budget.is_spent():
            lower = {**witness.parameters, name: witness.parameters[name] - step}
            sized = next(sizes.built(family, [lower], most=10**6), None)
            decision = sized and _try(sized, statement, budget)
            if decision and decision.witness:
                witness = decision.witness
            else:
                step //= 2
    return witness


def _next_sizes(family: Declaration, clean: list[sizes.Values]) -> Iterator[SizedFamily]:
    """For each parameter, the least size that has it above all sizes that were tried."""
    grown = sizes.grown_sizes(family)
    above = (
        next((size for size in grown if all(size[name] > tried[name] for tried in clean)), None)
        for name in family.defaults
    )
    distinct = {tuple(size.values()): size for size in above if size}
    return sizes.built(family, distinct.values(), _NEXT_EXTENT)


def among_large(
    family: Declaration,
    statement: Statement,
    suspect: sizes.Values | None,
    small: Sequence[sizes.Values] = (),
) -> Hunt:
    """Grow the parameters for a quarter of a claim's effort at most, and then try `suspect`.

    If a parameter has then not got far beyond the `small` sizes, extreme inputs go further.
    """
    budget = Budget(share=1 / 4)
    clean: list[sizes.Values] = []
    for sized in sizes.beyond_the_small(family, None):
        if budget.is_spent():
            break
        decision = _try(sized, statement, budget)
        if decision and decision.witness:
            return Hunt(_lowered(family, statement, decision.witness), clean)
        if decision and decision.verdict != Verdict.UNKNOWN:
            clean.append(sized.parameters)
    for sized in sizes.built(family, [suspect] if suspect else [], most=one_size.MAX_EDGES):
        if witness := one_size.decide(sized, statement, Budget(share=1 / 4)).witness:
            return Hunt(_lowered(family, statement, witness), clean)
    budget, facts = Budget(share=1 / 6), statement.measure.kind.facts
    for _ in range(_NEXT_STEPS if facts.hard or facts.opaque or not clean else 0):
        before = len(clean)
        for sized in _next_sizes(family, [*small, *clean]):
            decision = one_size.try_extremes(sized, statement, budget.at_most(_SECONDS_A_SIZE))
            if decision.witness:
                return Hunt(decision.witness, clean)
            if decision.verdict == Verdict.CHECKED:
                clean.append(sized.parameters)
        if len(clean) == before:
            break
    return Hunt(None, clean)


def at_sizes(
    family: Declaration, statement: Statement, suspects: Iterable[sizes.Values]
) -> Witness | None:
    """Try the statement at sizes where something else has gone wrong."""
    for sized in sizes.built(family, suspects, most=one_size.MAX_EDGES):
        for decide in (one_size.try_extremes, _try):
            decision = decide(sized, statement, Budget(share=1 / 6))
            if decision and decision.witness:
                return decision.witness
    return None
