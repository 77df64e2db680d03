"""The premises about who simulates what: `halves`, `cut` and `answers`.

Each has a test on one built graph, and obligations for all sizes. The test is a cross-check where
the obligations are proved, and all that there is where they are not.
"""

from __future__ import annotations

import itertools
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import lru_cache, partial

from lbkit.elaborate import cuts
from lbkit.elaborate.matching import edges_between
from lbkit.errors import InputError, ScheduleError
from lbkit.family.cases import Case
from lbkit.family.parameters import all_sizes_of, describe
from lbkit.family.problems import ProblemKind
from lbkit.family.sized_family import FIXED, SizedFamily
from lbkit.finite import sizes, structure
from lbkit.finite.one_size import decided
from lbkit.finite.witnesses import at_size
from lbkit.graphs.graph import INF
from lbkit.kernel.check import Checked
from lbkit.kernel.facts import Answers, Halves, Simple
from lbkit.kernel.steps import Step
from lbkit.kernel.tables import MovingCut
from lbkit.prove.attempts import Attempt, attempt
from lbkit.prove.verdicts import Claim, Verdict, Witness
from lbkit.runtime.effort import Budget
from lbkit.twoparty.cheapest import cheapest_fixed
from lbkit.twoparty.schedule import PARTY, Schedule, Slots, all_links, declared, validate

from .separation import gap_of

Test = Callable[[SizedFamily], Witness | None]

_CROSS_CHECKED_SIZES = 12
_MOST_CASES = 2_000


@lru_cache(maxsize=2)
def _smallest_like(sized: SizedFamily) -> list[SizedFamily]:
    """A theorem's premises are all cross-checked on these."""
    return [*itertools.islice(sizes.small_families(sized.family), _CROSS_CHECKED_SIZES)]


def judged(
    id: str,
    text: str,
    test: Test,
    proof: Callable[[], Attempt],
    given: Sequence[SizedFamily],
    affordable: Callable[[SizedFamily], bool] = lambda sized: True,
) -> Claim:
    """The verdict on a premise, from its test on graphs and its proof for all sizes.

    The test must be complete: at one size it is the whole proof.
    """
    family = given[0].family
    result = proof() if family.defaults else None
    others: Iterable[SizedFamily] = ()
    if result and result.proved:
        others = _smallest_like(given[0])
    elif result:
        budget = Budget(share=1 / 2)
        larger = itertools.takewhile(
            lambda _: not budget.is_spent(), sizes.beyond_the_small(family, result.suspect)
        )
        others = itertools.chain(sizes.small_families(family), larger)
    count, largest = 0, given[0]
    for sized in itertools.chain(filter(affordable, others), given):
        if witness := test(sized):
            return Claim(id, text, Verdict.REFUTED, "one size", witness=witness)
        count, largest = count + 1, max(largest, sized, key=lambda each: each.n)
    if result is None:
        verdict = decided(family.defaults)
        return Claim(id, text, verdict, all_sizes_of(family), ("Counted on the graph.",))
    built = f"{count} sizes, up to {describe(largest.parameters)}"
    if result.proved:
        return result.claim(id, text, all_sizes_of(family), f"Counted on the graphs at {built}.")
    evidence = [f"There is no proof for all sizes: {result.note}."]
    verdict = Verdict.CHECKED
    if result.suspect and sizes.is_out_of_reach(family, result.suspect):
        verdict = Verdict.UNKNOWN
        evidence.append(
            f"It may be false at {describe(result.suspect)}, which is too large to build."
        )
    settled = tuple(sized.parameters for sized in given)
    return Claim(id, text, verdict, f"all inputs at {built}", tuple(evidence), settled_at=settled)


def halves_claim(given: Sequence[SizedFamily], id: str) -> Claim:
    """The vertices, the weight bound and the questions are public, and read no input."""
    text = "each party's half depends on its own input alone"
    proof = partial(attempt, given[0].family.frozen, Step("halves", Halves()))
    return judged(id, text, structure.shared_vertex, proof, given)


def _cut_fault(sized: SizedFamily) -> Witness | None:
    schedule = declared(sized)
    assert schedule is not None and schedule.budget is not None
    try:
        validate(schedule, sized)
    except ScheduleError as error:
        return at_size(sized, error.clause)
    if schedule.budget < 0:
        return at_size(sized, f"the cut's capacity is {schedule.budget}")
    if schedule.horizon is not None and schedule.horizon < 0:
        return at_size(sized, "`last` is below 1, so neither party holds column 0")
    network = all_links(sized)
    for party, name in PARTY.items():
        slots = Slots.into(schedule.of(party), network)
        # The number of slots rises only in a round when one opens.
        for round in sorted(set(slots.first.tolist())):
            count = len(slots.at(round))
            if count > schedule.budget and (schedule.horizon is None or round <= schedule.horizon):
                needs = f"{name} needs {count} messages in round {round}"
                return at_size(sized, f"{needs}, more than {schedule.budget}")
    return None


def cut_claim(given: Sequence[SizedFamily], id: str) -> Claim:
    family = given[0].family
    cut = family.cut
    assert cut is not None
    if isinstance(cut, MovingCut):
        text = (
            f"the moving cut needs at most {cut.messages} messages each way per round, "
            f"up to round {cut.horizon}"
        )
    else:
        text = f"the fixed cut separates the inputs, and at most {cut.links} links cross it"
    return judged(id, text, _cut_fault, lambda: cuts.prove_cut(family), given)


def answers_fault(
    sized: SizedFamily, cases: Sequence[Case], meet_is_low: bool, schedule: Schedule
) -> str | None:
    """Why one bit from each party does not decide, if it does not.

    Where a low answer shows that the inputs meet, each party says whether it holds one. The same
    goes for a single row, the other way round. Otherwise one party must see the whole of a row.
    """
    names = sized.names
    for case in cases:
        targets = [target for _, target in case.pairs]
        not_alices = [v for v in targets if schedule.alice[v] < INF]
        not_bobs = [v for v in targets if schedule.bob[v] < INF]
        if case.reveals and not_bobs:
            return f"the family reveals x, but Bob does not hold the target {names[not_bobs[0]]}"
        if not meet_is_low and len(cases) > 1 and not_alices and not_bobs:
            return (
                f"one bit from each party cannot decide: the rows meet high, and one has answers "
                f"at {names[not_bobs[0]]}, which is Alice's, and {names[not_alices[0]]}, Bob's"
            )
    return None


def _failure_fault(sized: SizedFamily, cases: Sequence[Case]) -> str | None:
    """A query about an edge that the input may lack is not one that an algorithm must answer."""
    failures = {part.failed for case in cases for part in case.by_failure() if part.failed}
    for tail, head in sorted(failures):
        edges = sized.joining(tail, head)
        switches = set(zip(sized.owner[edges], sized.bit[edges], sized.wanted[edges]))
        if not any(o == FIXED or (o, bit, 1 - wanted) in switches for o, bit, wanted in switches):
            edge = f"({sized.names[tail]}, {sized.names[head]})"
            return f"some inputs lack the failed edge {edge}"
    return None


def answers_claim(given: Sequence[SizedFamily], fact: Answers, id: str) -> Claim:
    """Where the family declares no cut, this is about the cheapest fixed one at each size."""
    family, meet_is_low = given[0].family, fact.meet_is_low
    meet = gap_of(family)[0]
    text = "each answer ends at a node that a party simulates, and one bit from each party decides"
    if meet.reveals is not None:
        text = "Bob holds every target, so that he learns x and decides"
    if meet.question.kind is ProblemKind.LEARNING:
        text = "Bob holds every target, so that he learns x"

    needs_cut = meet.reveals is not None or (bool(meet.rows) and not meet_is_low)
    untested: list[str] = []

    def affordable(sized: SizedFamily) -> bool:
        return sized.count([*meet.rows, *meet.measure.each_failure.values()]) <= _MOST_CASES

    def test(sized: SizedFamily) -> Witness | None:
        try:
            fault = _failure_fault(sized, sized.cases(meet)) if meet.measure.failed else None
            if needs_cut and not fault:
                schedule = declared(sized) or cheapest_fixed(sized)
                cases = sized.cases(meet, every_failure=False)  # all have the same targets
                fault = answers_fault(sized, cases, meet_is_low, schedule)
        except InputError as error:
            if sized in given:
                untested.append(f"{error}")
            return None  # the fault is another premise's, which is refuted for it
        return at_size(sized, fault) if fault else None

    def proof() -> Attempt:
        if family.cut is None and needs_cut:
            return Attempt("the family declares no cut")
        failed = edges_between(family.frozen, meet.measure.failed) if meet.measure.failed else ()
        return attempt(family.frozen, Step("answers", fact, failed))

    claim = judged(id, text, test, proof, given, affordable)
    if untested and not claim.proofs and not claim.fails:
        return Claim(id, text, Verdict.UNKNOWN, given[0].title, (untested[0],))
    if claim.verdict != Verdict.PROVED or meet.reveals is not None:
        return claim
    how = "Each party says whether it holds a row whose answers are all high."
    if meet_is_low or not meet.rows:
        how = "Each party says whether it holds a low answer."
    return replace(claim, evidence=(how, *claim.evidence))


def parallel_edges(sized: SizedFamily) -> tuple[str, tuple[Checked, ...]]:
    """Why there may be parallel edges, or if there are none, nothing and the kernel's proof."""
    if not structure.is_simple(sized):
        return "some edges are parallel", ()
    if not sized.parameters:
        return "", ()
    result = attempt(sized.family.frozen, Step("simple", Simple()))
    return "" if result.proved else f"lbkit {result.note}", result.proofs
