"""Runs and counts on built graphs. They can refute a theorem, which does not rest on them."""

from __future__ import annotations

import itertools

from lbkit.errors import InputError, ScheduleError
from lbkit.family.instance import Instance, draw, to_bits
from lbkit.family.parameters import describe
from lbkit.family.sized_family import SizedFamily
from lbkit.finite.witnesses import at_size, on_inputs
from lbkit.prove.verdicts import Claim, Verdict
from lbkit.twoparty.schedule import Slots, all_links, declared
from lbkit.upper.options import Options

from ..audits.audit import audit
from ..audits.experiment import Experiment
from ..theorem.theorem import Theorem
from .simulation import saturated

_LONGEST = 66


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
            return Claim(
                id, text, Verdict.REFUTED, "one size", witness=at_size(sized, error.clause)
            )
        if not result.holds or result.recovered_x not in (None, instance.x):
            witness = on_inputs(sized, to_bits(instance.x), to_bits(instance.y), "the audit fails")
            return Claim(id, text, Verdict.REFUTED, "one run", result.notes, witness=witness)
        learnt = " Bob recovers x." if result.recovered_x else ""
        evidence.append(
            f"{'Meeting' if meet else 'Disjoint'} inputs: {result.cost.rounds} rounds, "
            f"{result.cut.payload_bits:,} payload and {result.cut.wire_bits:,} wire bits.{learnt}"
        )
    scope = f"2 runs in two processes, at {describe(sized.parameters)}"
    return Claim(id, text, Verdict.CHECKED, scope, tuple(evidence))


def saturation(theorem: Theorem, id: str) -> Claim:
    """A tree is made tall enough for several of its edges to cross at once."""
    size = {"ell": 30} if "ell" in theorem.family.defaults else {}
    sized = SizedFamily(theorem.family, size)
    try:
        return saturated(sized, id)
    except ScheduleError as error:
        witness = at_size(sized, error.clause)
        return Claim(id, "Alice and Bob can follow the cut", Verdict.REFUTED, "", witness=witness)


def exact_horizon(theorem: Theorem, id: str) -> Claim:
    text = "in the round after the horizon, all q paths cross the cut"
    for (k, q), ell in itertools.product(((1, 1), (3, 9)), range(2, _LONGEST + 1)):
        sized = SizedFamily(theorem.family, {"k": k, "q": q, "ell": ell})
        schedule, links = declared(sized), all_links(sized)
        assert schedule is not None and schedule.horizon is not None
        senders = links.near[Slots.into(schedule.alice, links).at(schedule.horizon + 1)]
        crossing = sum(sized.names[v].startswith("v[") for v in senders.tolist())
        if crossing < q:
            witness = at_size(sized, f"only {crossing} paths cross")
            return Claim(id, text, Verdict.REFUTED, "one size", witness=witness)
    return Claim(id, text, Verdict.CHECKED, f"ell = 2..{_LONGEST}, with k, q = 1, 1 and 3, 9")
