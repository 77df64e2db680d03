"""Runs and counts on built graphs. They can refute a theorem, which does not rest on them."""

from __future__ import annotations

import itertools

from lbkit.errors import InputError, ScheduleError
from lbkit.family.instance import Instance, draw
from lbkit.family.parameters import describe
from lbkit.family.sized_family import SizedFamily
from lbkit.finite.witnesses import at_size
from lbkit.prove.verdicts import Claim, Verdict, Witness
from lbkit.twoparty.schedule import Slots, all_links, declared
from lbkit.upper.catalog import ALGORITHMS
from lbkit.upper.options import Options

from ..audits.audit import Audit, audit
from ..audits.experiment import Experiment
from ..audits.fool import fool
from ..theorem.theorem import Theorem

_LONGEST = 66


def _refuted_at(sized: SizedFamily, id: str, text: str, fault: str) -> Claim:
    return Claim(id, text, Verdict.REFUTED, "one size", witness=at_size(sized, fault))


def _refuted_by(result: Audit, id: str, text: str, fault: str) -> Claim:
    run = result.instance
    witness = Witness(fault, run.x, run.y, run.parameters, command=run.command)
    return Claim(id, text, Verdict.REFUTED, "one run", result.notes, witness)


def protocol(theorem: Theorem, id: str) -> Claim:
    """A real algorithm, run by two processes, on inputs of both kinds."""
    sized = theorem.sized
    experiment = Experiment(sized, None, Options(), seed=0)
    text = (
        f"Alice and Bob simulate {experiment.algorithm.name} within the cut's budget, "
        "and decide disjointness"
    )
    evidence = []
    for meet in (True, False):
        instance = Instance(sized, *draw(sized, "meet" if meet else "disjoint", seed=1))
        try:
            result = audit(experiment, instance)
        except (InputError, ScheduleError) as error:
            return _refuted_at(sized, id, text, error.clause)
        if not result.holds or result.recovered_x not in (None, instance.x):
            return _refuted_by(result, id, text, "the audit fails")
        learnt = " Bob recovers x." if result.recovered_x else ""
        evidence.append(
            f"{'Meeting' if meet else 'Disjoint'} inputs: {result.cost.rounds} rounds, "
            f"{result.cut.payload_bits:,} payload and {result.cut.wire_bits:,} wire bits.{learnt}"
        )
    scope = f"2 runs in two processes, at {describe(sized.parameters)}"
    return Claim(id, text, Verdict.CHECKED, scope, tuple(evidence))


def _fault(result: Audit) -> str | None:
    cut, bandwidth = result.cut, result.cost.bandwidth
    if not result.matches_whole_run:
        return "the two-process run of saturate differs from the whole-graph run"
    if not cut.within_budget:
        return f"{cut.busiest:,} messages cross one way in a round, over a budget of {cut.budget:,}"
    if cut.payload_bits != cut.slots * bandwidth:
        return f"{cut.slots:,} slots of {bandwidth} bits carry {cut.payload_bits:,} payload bits"
    return None


def _evidence(result: Audit) -> tuple[str, ...]:
    cut = result.cut
    full = f"All {cut.slots:,} slots in {result.cost.rounds:,} rounds are full."
    if cut.budget_share is None:
        return (full, "No round of this run has a budget.")
    when = "In all"
    if result.horizon is not None:
        when = f"By the horizon, round {result.horizon:,}"
    return (
        f"{when}: {cut.budgeted_wire_bits:,} wire bits, of the {cut.allowed_wire_bits:,} "
        f"that the budget allows ({cut.budget_share:.1%}).",
        f"The busiest round uses {cut.busiest:,} of the {cut.budget:,} messages allowed one way.",
        full,
    )


def saturated(sized: SizedFamily, id: str) -> Claim:
    """A test of the simulation lemma, on a program that uses all that the model allows."""
    text = "Alice and Bob simulate a program that fills every link, within the cut's budget"
    instance = Instance(sized, *draw(sized, "meet", seed=1))
    result = audit(Experiment(sized, ALGORITHMS["saturate"], Options(), seed=0), instance)
    if fault := _fault(result):
        return _refuted_by(result, id, text, fault)
    scope = f"1 run in two processes, at {describe(sized.parameters)}"
    return Claim(id, text, Verdict.CHECKED, scope, _evidence(result))


def saturation(theorem: Theorem, id: str) -> Claim:
    """A tree is made tall enough for several of its edges to cross at once."""
    size = {"ell": 30} if "ell" in theorem.family.defaults else {}
    sized = SizedFamily(theorem.family, size)
    try:
        return saturated(sized, id)
    except ScheduleError as error:
        return _refuted_at(sized, id, "Alice and Bob can follow the cut", error.clause)


def exact_horizon(theorem: Theorem, id: str) -> Claim:
    text = "in the round after the horizon, all q paths cross the cut"
    for (k, q), ell in itertools.product(((1, 1), (3, 9)), range(2, _LONGEST + 1)):
        sized = SizedFamily(theorem.family, {"k": k, "q": q, "ell": ell})
        schedule, links = declared(sized), all_links(sized)
        assert schedule is not None and schedule.horizon is not None
        senders = links.near[Slots.into(schedule.alice, links).at(schedule.horizon + 1)]
        crossing = sum(sized.names[v].startswith("v[") for v in senders.tolist())
        if crossing < q:
            return _refuted_at(sized, id, text, f"only {crossing} paths cross")
    return Claim(id, text, Verdict.CHECKED, f"ell = 2..{_LONGEST}, with k, q = 1, 1 and 3, 9")


def transcripts(theorem: Theorem, id: str) -> Claim:
    text = "Bob learns x, so all 2^N transcripts of apsisp differ"
    sized = SizedFamily(theorem.family, {"N": 5})
    try:
        result = fool(Experiment(sized, None, Options(), seed=0))
    except (InputError, ScheduleError) as error:
        return _refuted_at(sized, id, text, error.clause)
    if result.transcripts < 1 << result.bits:
        witness = result.witness or Witness(f"only {result.transcripts} transcripts differ")
        return Claim(id, text, Verdict.REFUTED, "one size", witness=witness)
    return Claim(id, text, Verdict.CHECKED, f"{result.transcripts} runs at N = {result.bits}")
