"""An audit: an algorithm on a family, split between Alice and Bob, against the whole-graph run."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from lbkit.congest.engine import Observer
from lbkit.congest.ledger import Cost
from lbkit.congest.network import Network
from lbkit.errors import TooLargeError, unknown_name
from lbkit.family.instance import Instance
from lbkit.family.problems import ProblemKind
from lbkit.graphs.graph import Ints
from lbkit.runtime import progress
from lbkit.runtime.display import Displayed
from lbkit.twoparty import cheapest
from lbkit.twoparty.party import Outcome, fingerprint
from lbkit.twoparty.schedule import Schedule, slot_count, slots_by_round
from lbkit.twoparty.simulate import Diverged

from . import judging
from .experiment import Experiment
from .parties import parties_ready

SCHEDULES = ("paper", "fixed", "optimal")


class RoundTraffic(NamedTuple):
    """Messages each way in one round, and their bits."""

    round: int
    alice_to_bob: int
    bob_to_alice: int
    payload_bits: int
    wire_bits: int


@dataclass(frozen=True)
class Cut:
    """Wire bits are payload bits, and one presence bit a slot. Silent rounds are not listed."""

    schedule: str
    slots: int
    payload_bits: int
    wire_bits: int
    control_bits: int
    """The parties' "still running" bits and two answer bits. No node sees them."""
    per_round: tuple[RoundTraffic, ...]
    budget: int | None
    busiest: int
    """The most messages one way in one round, up to the horizon if there is one."""
    wire_bits_by_horizon: int | None
    allowed_wire_bits: int | None = None
    """What the budget allows in this run: up to the horizon, or in all rounds if there is none."""
    allowed_per_round: int | None = None
    """The wire bits that the budget allows in one round, both directions together."""

    @property
    def budgeted_wire_bits(self) -> int:
        """What crossed in the rounds that `allowed_wire_bits` covers."""
        return self.wire_bits if self.wire_bits_by_horizon is None else self.wire_bits_by_horizon

    @property
    def budget_share(self) -> float | None:
        """How much of the allowance was used, if there is one."""
        if not self.allowed_wire_bits:
            return None
        return self.budgeted_wire_bits / self.allowed_wire_bits

    @property
    def within_budget(self) -> bool:
        return self.budget is None or self.busiest <= self.budget


@dataclass(frozen=True, repr=False)
class Audit(Displayed):
    """What `audit` found: whether it `holds`, the run's `cost`, and what crossed the `cut`."""

    instance: Instance
    algorithm: str
    disjoint: bool | None
    """What the parties decided. None if they could not, or the problem is not disjointness."""
    matches_whole_run: bool
    horizon: int | None
    cost: Cost
    cut: Cut
    recovered_x: str | None = None
    stopped: bool = False
    preprocess_rounds: int | None = None
    query_rounds: int | None = None
    notes: tuple[str, ...] = ()
    solves_nothing: bool = False
    """Whether the program only tests the simulation, so that there was nothing to decide."""
    answer: bool | None = None
    """What the parties decided, whatever the problem. None if they could not, or Bob learns x."""
    is_right: bool | None = None
    """Whether they got the problem right. None if the answers could not settle it."""
    correct: bool | None = None
    """Whether the answers that they read are the true ones. None if the run was stopped."""
    _schedule: Schedule | None = field(default=None, compare=False)
    _crossings: tuple[tuple[int, int, int], ...] = field(default=(), compare=False)
    """Round, sender and receiver of the first crossing messages, for a figure."""

    @property
    def _all_crossings(self) -> bool:
        return len(self._crossings) == sum(
            row.alice_to_bob + row.bob_to_alice for row in self.cut.per_round
        )

    @property
    def holds(self) -> bool:
        """Whether the split run was faithful, kept to the budget and, if it finished, was right."""
        right = self.stopped or False not in (self.is_right, self.correct)
        return self.matches_whole_run and self.cut.within_budget and right


def _cut(schedule: Schedule, outcomes: tuple[Outcome, ...], links: Network) -> Cut:
    rows: defaultdict[int, list[int]] = defaultdict(lambda: [0, 0, 0])
    for side, outcome in enumerate(outcomes):
        for round, messages, bits in outcome.traffic.by_round:
            rows[round][side] = messages
            rows[round][2] += bits
    slots_in = slots_by_round(schedule, links)
    per_round = tuple(
        RoundTraffic(t, a, b, payload_bits=bits, wire_bits=bits + slots_in(t))
        for t, (a, b, bits) in sorted(rows.items())
    )
    budgeted = [
        row for row in per_round if schedule.horizon is None or row.round <= schedule.horizon
    ]
    # The budget is its messages each way, each of B bits and a presence bit.
    in_a_round = None if schedule.budget is None else 2 * schedule.budget * (links.bandwidth + 1)
    early = allowed = None
    if outcomes:
        rounds = outcomes[0].rounds
        if schedule.horizon is not None:
            rounds = min(rounds, schedule.horizon)
            early = slot_count(schedule, links, rounds) + sum(row.payload_bits for row in budgeted)
        allowed = None if in_a_round is None else in_a_round * rounds
    return Cut(
        schedule=schedule.kind,
        slots=sum(outcome.traffic.slots for outcome in outcomes),
        payload_bits=sum(row.payload_bits for row in per_round),
        wire_bits=sum(outcome.traffic.wire_bits for outcome in outcomes),
        control_bits=sum(outcome.traffic.control_bits + 1 for outcome in outcomes),
        per_round=per_round,
        budget=schedule.budget,
        busiest=max((max(row.alice_to_bob, row.bob_to_alice) for row in budgeted), default=0),
        wire_bits_by_horizon=early,
        allowed_wire_bits=allowed,
        allowed_per_round=in_a_round,
    )


class _WholeRun(NamedTuple):
    """What an audit keeps of the whole-graph run, so that its nodes can be freed."""

    cost: Cost
    fingerprints: dict[int, bytes]
    sent: Ints
    """By node: how many messages it sent."""
    preprocess_rounds: int
    stopped: bool
    found: list[judging.Found]


def _run_whole(experiment: Experiment, network: Network, observer: Observer | None) -> _WholeRun:
    simulation, ledger = experiment.whole_run(network, observer)
    cost, preprocessed_at = ledger.cost(), simulation.preprocessed_at
    answers = {v: node.answers for v, node in simulation.nodes.items()}
    return _WholeRun(
        cost=cost,
        sent=ledger.sent_by_node(),
        fingerprints={v: fingerprint(of_node) for v, of_node in answers.items()},
        preprocess_rounds=cost.rounds if preprocessed_at is None else preprocessed_at,
        stopped=simulation.cut_short,
        found=judging.read_off(experiment.reduction, answers),
    )


def _mismatch(
    experiment: Experiment, whole: _WholeRun, outcomes: tuple[Outcome, ...]
) -> str | None:
    """How the split run differs from the whole-graph run, in words, if it does."""
    split = (entry for outcome in outcomes for entry in outcome.fingerprints.items())
    differing = sorted(v for v, digest in split if digest != whole.fingerprints[v])
    if differing:
        first = experiment.sized.names[differing[0]]
        where = f"{len(differing)} nodes answer differently, first {first}"
    elif not outcomes or any(outcome.rounds != whole.cost.rounds for outcome in outcomes):
        where = "The run takes another course"
    elif any((whole.sent[[*each.fingerprints]] != each.sent).any() for each in outcomes):
        where = "Some nodes send more messages, or fewer,"
    else:
        return None
    cause = (
        "The program shares state between nodes, uses coins other than the node's, "
        "or relies on a change to an imported module, which each party imports afresh."
    )
    if experiment.algorithm.solves_nothing:
        cause = "This program shares no state and uses no coins, so the simulation is at fault."
    return f"{where} when Alice and Bob are separate processes. {cause}"


def _judge_answers(
    experiment: Experiment, instance: Instance, whole: _WholeRun
) -> tuple[bool | None, list[str]]:
    """Whether the answers that the parties read are true, and what to say of them."""
    algorithm, reduction = experiment.algorithm, experiment.reduction
    if whole.stopped or algorithm.solves_nothing:
        return None, []
    progress.listener().task("checking the answers")
    try:
        faults = judging.faults(instance.graph, reduction, algorithm.problem, whole.found)
        fault = next(faults, None)
    except TooLargeError as error:
        return None, [f"The answers were not checked. {error}"]
    if fault is None:
        return True, []
    if reduction.factor > 1:
        return False, [f"{fault} That is not within its factor of {float(reduction.factor):g}."]
    may_approximate = not algorithm.built_in and "infinity" not in fault and "No node" not in fault
    advice = " If it is an approximation, it must state its `factor`." if may_approximate else ""
    return False, [fault + advice]


def _decision_notes(experiment: Experiment, instance: Instance, wrong: bool) -> Iterator[str]:
    """Why the parties could not decide, or decided wrongly."""
    algorithm, reduction = experiment.algorithm, experiment.reduction
    if algorithm.solves_nothing:
        yield (
            f"{algorithm.name} solves no problem, so nothing is decided. Each node's output is a "
            "hash of its edges and of all that it has heard."
        )
    elif not reduction.decides:
        yield (
            f"A factor of {float(reduction.factor):g} can close this gap, "
            f"so the answers do not settle {instance._question.name}. "
            f"Lower {'--epsilon' if algorithm.built_in else 'the factor'}, or widen the gap."
        )
    if instance.graph.components().any():
        yield "These inputs disconnect the network."
    if wrong and (fault := reduction.gap_fault(instance)):
        yield f"The family's gap is false, whatever the algorithm does: {fault.summary}."


def _plan_ahead(experiment: Experiment, schedule: str | Schedule) -> Schedule | None:
    """The schedule, or None if it must wait for the length of the whole-graph run."""
    if schedule == "paper":
        schedule = cheapest.standard(experiment.sized)
    elif schedule == "fixed":
        schedule = cheapest.cheapest_fixed(experiment.sized)
    elif schedule == "optimal":
        if experiment.rounds is None:
            return None
        schedule = cheapest.cheapest_moving(experiment.sized, experiment.rounds)
    elif isinstance(schedule, str):
        raise unknown_name("schedule", schedule, SCHEDULES)
    experiment.reduction.require_decidable(schedule)  # before the long runs
    return schedule


def audit(
    experiment: Experiment,
    instance: Instance,
    schedule: str | Schedule = "paper",
    observer: Observer | None = None,
    limited: bool = True,
) -> Audit:
    algorithm, reduction = experiment.algorithm, experiment.reduction
    with parties_ready():
        plan = _plan_ahead(experiment, schedule)
        network = experiment.network(instance)
        notes = experiment.review(network, limited)

        progress.listener().task(f"running {algorithm.name} on the whole graph")
        whole = _run_whole(experiment, network, observer)
        rounds = whole.cost.rounds
        if plan is None:
            plan = cheapest.cheapest_moving(experiment.sized, rounds)
            notes.append(
                "This schedule is fitted to the whole-graph run's length, which may depend on x "
                "and y. For one that is fixed beforehand, give --rounds."
            )

        progress.listener().task(f"running {algorithm.name} again, split between Alice and Bob")
        outcomes: tuple[Outcome, ...] = ()
        try:
            outcomes = experiment.split_run(instance, plan, rounds)
        except Diverged as failure:
            notes.append(str(failure))
    if mismatch := _mismatch(experiment, whole, outcomes):
        notes.append(mismatch)

    answer = is_right = None
    if outcomes and reduction.decides:
        is_right = reduction.is_right(instance, outcomes[0].signalled, outcomes[1].recovered)
        answer = None if reduction.learns else reduction.decider.answer(outcomes[0].signalled)
    wrong = is_right is False and not whole.stopped
    notes.extend(_decision_notes(experiment, instance, wrong))
    correct, remarks = _judge_answers(experiment, instance, whole)
    notes.extend(remarks)
    crossings = sorted(each for outcome in outcomes for each in outcome.traffic.first_crossings)
    return Audit(
        instance=instance,
        algorithm=algorithm.name,
        disjoint=answer if instance._question.kind is ProblemKind.DISJOINTNESS else None,
        answer=answer,
        is_right=is_right,
        correct=correct,
        matches_whole_run=mismatch is None,
        horizon=plan.horizon,
        cost=whole.cost,
        cut=_cut(plan, outcomes, network),
        recovered_x=outcomes[1].recovered if outcomes else None,
        stopped=whole.stopped,
        preprocess_rounds=whole.preprocess_rounds if algorithm.is_oracle else None,
        query_rounds=rounds - whole.preprocess_rounds if algorithm.is_oracle else None,
        notes=tuple(notes),
        solves_nothing=algorithm.solves_nothing,
        _schedule=plan,
        _crossings=tuple(crossings),
    )
