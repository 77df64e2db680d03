"""A cross-check of the simulation lemma, on a program that uses all that the model allows."""

from __future__ import annotations

from lbkit.family.instance import Instance, draw
from lbkit.family.parameters import describe
from lbkit.family.sized_family import SizedFamily
from lbkit.prove.verdicts import Claim, Verdict, Witness
from lbkit.upper.catalog import ALGORITHMS
from lbkit.upper.options import Options

from ..audits.audit import Audit, audit
from ..audits.experiment import Experiment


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
    """`checked` if two processes match the whole run of `saturate`, in budget, every slot full."""
    text = "Alice and Bob simulate a program that fills every link, within the cut's budget"
    instance = Instance(sized, *draw(sized, "meet", seed=1))
    result = audit(Experiment(sized, ALGORITHMS["saturate"], Options(), seed=0), instance)
    if fault := _fault(result):
        witness = Witness(fault, instance.x, instance.y, instance.parameters, (), instance.command)
        return Claim(id, text, Verdict.REFUTED, "one run", result.notes, witness)
    scope = "1 run in two processes"
    if sized.parameters:
        scope += f", at {describe(sized.parameters)}"
    return Claim(id, text, Verdict.CHECKED, scope, _evidence(result))
