"""The premises of the paper's six families, against what the paper prints of them."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from lbkit.family.algebra import tidy
from lbkit.kernel.facts import LowerBound
from lbkit.kernel.steps import Obligation
from lbkit.kernel.terms import TRUE, Expr
from lbkit.prove.attempts import Attempt, by_arithmetic
from lbkit.prove.verdicts import Claim, Verdict, repair

from ..theorem.order import Order
from ..theorem.premises import REDUCTION
from ..theorem.statement import choices
from ..theorem.theorem import Theorem
from .cross_checks import protocol, saturation
from .published import About, OfTheorem

CROSS_CHECKS = ("vertices", "protocol", "saturation")


def part_of(
    theorem: Theorem,
    says: Callable[[LowerBound], bool],
    id: str,
    text: str,
    scope: str,
    note: str = "",
) -> Claim:
    """A claim that is a clause of the theorem which the kernel has checked for the family."""
    fact, proof = theorem.lower_bound, theorem.proof
    gives = f"Ω({theorem.order}), at {choices(fact)}" if fact else "no bound that grows"
    if not (fact and proof and theorem.is_outright and says(fact)):
        reason = f"Could not show it. The family gives {gives}."
        return Claim(id, text, Verdict.UNKNOWN, scope, (reason,))
    checked = Attempt("it is part of the family's theorem", (proof,))
    claim = checked.claim(id, text, scope, note or f"The family gives {gives}.")
    return replace(claim, certificates=theorem.conclusion.certificates)  # premises list the rest


def scope_of(order: Order) -> str:
    return "for all large n" + (f", and each {order.factor} up to Θ(n)" if order.factor else "")


def reaches(printed: Order, theorem: Theorem, id: str) -> Claim:
    """The paper speaks of graphs without parallel edges, and of randomised algorithms."""

    def says(fact: LowerBound) -> bool:
        is_general = fact.rounds.hardness.randomised and not fact.rounds.multigraph
        return is_general and Order.of_theorem(fact) == printed

    text = f"Ω(N) bits over this cut take Ω({printed}) rounds"
    return part_of(theorem, says, id, text, scope_of(printed))


def _at_all_sizes(theorem: Theorem, condition: Expr, id: str, text: str, *evidence: str) -> Claim:
    obligation = Obligation("", str(condition), TRUE, condition)
    return by_arithmetic(theorem.family.frozen, [obligation]).claim(
        id, text, "all sizes", *evidence
    )


def _diameter_within(most: Expr, text: str, theorem: Theorem, id: str) -> Claim:
    derived = theorem.network
    if derived.claim is None or derived.most is None:
        verdict = Verdict.REFUTED if derived.disconnected else Verdict.UNKNOWN
        evidence = ("Could not bound the network's diameter.",)
        return Claim(id, text, verdict, "all sizes", evidence, derived.disconnected)
    bounded = derived.claim.amended or derived.claim
    within = _at_all_sizes(theorem, derived.most <= most, id, text)
    if within.fails:
        return within
    proofs = bounded.proofs + within.proofs
    return replace(Attempt("", proofs).claim(id, text, bounded.scope), evidence=bounded.evidence)


def diameter(most: Expr, words: str, theorem: Theorem, id: str) -> Claim:
    return _diameter_within(most, f"the network's diameter is at most {words}", theorem, id)


def repaired_diameter(most: Expr, printed: str, amended: str, theorem: Theorem, id: str) -> Claim:
    """The family's repair edges are needed, and with them the diameter is at most `most`."""
    derived = theorem.network.claim
    witness = derived.witness if derived else theorem.network.disconnected
    return repair(id, printed, witness, _diameter_within(most, amended, theorem, f"{id}/amended"))


def capacity(most: Expr, words: str, theorem: Theorem, id: str) -> Claim:
    """Whether the capacity that the family claims for its cut is the one that the paper uses."""
    cut, text = theorem.family.cut, f"the cut's capacity is at most {words} messages per round"
    assert cut is not None
    return _at_all_sizes(theorem, cut.width <= most, id, text)


def vertex_count(count: Expr, theorem: Theorem, id: str) -> Claim:
    counted, text = theorem.family.vertex_count, f"the graph has {count} vertices"
    note = f"Its groups add up to {tidy(counted)}."
    return _at_all_sizes(theorem, counted == count, id, text, note)


def _premise(name: str, theorem: Theorem, id: str) -> Claim:
    return theorem.premise(name)


def of_family(family: str, order: Order, vertices: Expr, diameter: OfTheorem) -> dict[str, About]:
    """The checks that all six families have, by id."""
    checks: dict[str, OfTheorem] = {name: partial(_premise, name) for name in REDUCTION}
    checks |= {"bound": partial(reaches, order), "vertices": partial(vertex_count, vertices)}
    checks |= {"diameter": diameter, "protocol": protocol, "saturation": saturation}
    return {f"{family}/{name}": About(family, check) for name, check in checks.items()}
