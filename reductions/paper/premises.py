"""The premises of the paper's six families, against what the paper prints of them."""

from __future__ import annotations

from dataclasses import replace
from functools import partial

import sympy

from lbkit.kernel.steps import Obligation
from lbkit.kernel.terms import TRUE, Expr
from lbkit.prove.attempts import by_arithmetic
from lbkit.prove.verdicts import Claim, Verdict, repair
from lbkit.search.growth import Candidate

from ..theorem.balance import certify
from ..theorem.order import Order
from ..theorem.premises import REDUCTION
from ..theorem.statement import choices
from ..theorem.theorem import Theorem
from . import asymptotics
from .cross_checks import protocol, saturation
from .published import About


def reaches(printed: Order, theorem: Theorem, id: str) -> Claim:
    """Whether the kernel accepts the printed order along the family's best sizes."""
    text, balance = f"Ω(N) bits over this cut take Ω({printed}) rounds", theorem.balance
    scope = "for all large n" + (
        f", and each {printed.factor} up to Θ(n)" if printed.factor else ""
    )
    if balance and balance.order.reaches(printed):
        found = Candidate(balance.sizes, printed.plain, balance.tight)
        chosen = f", at {choices(theorem.lower_bound)}" if theorem.lower_bound else ""
        evidence = f"The family gives Ω({balance.order}){chosen}."
        return certify(theorem.family, found).claim(id, text, scope, evidence)
    gives = f"only Ω({balance.order})" if balance else "no bound that grows"
    return Claim(
        id, text, Verdict.UNKNOWN, scope, (f"Could not show it: the family gives {gives}.",)
    )


def _at_most(theorem: Theorem, most: Expr, id: str, text: str) -> Claim:
    derived, family = theorem.network, theorem.family
    if derived.claim is None or derived.most is None:
        verdict = Verdict.REFUTED if derived.disconnected else Verdict.UNKNOWN
        evidence = ("Could not bound the network's diameter.",)
        return Claim(id, text, verdict, "all sizes", evidence, derived.disconnected)
    proof = derived.claim.amended or derived.claim
    within = Obligation("", f"{derived.most} is at most {most}", TRUE, derived.most <= most)
    attempt = by_arithmetic(family.frozen, [within])
    claim = attempt.claim(id, text, proof.scope)
    if not attempt.proved:
        return claim
    return replace(
        claim, evidence=proof.evidence, certificates=proof.certificates + claim.certificates
    )


def diameter(most: Expr, words: str, theorem: Theorem, id: str) -> Claim:
    return _at_most(theorem, most, id, f"the network's diameter is at most {words}")


def repaired_diameter(most: Expr, printed: str, amended: str, theorem: Theorem, id: str) -> Claim:
    """The family's repair edges are needed, and with them the diameter is at most `most`."""
    derived = theorem.network.claim
    witness = derived.witness if derived else theorem.network.disconnected
    return repair(id, printed, witness, _at_most(theorem, most, f"{id}/amended", amended))


def capacity(most: Expr, words: str, theorem: Theorem, id: str) -> Claim:
    """Whether the capacity that the family claims for its cut is the one that the paper uses."""
    family, text = theorem.family, f"the cut's capacity is at most {words} messages per round"
    assert family.cut is not None
    within = Obligation("", f"{family.cut.width} is at most {most}", TRUE, family.cut.width <= most)
    return by_arithmetic(family.frozen, [within]).claim(id, text, "all sizes")


def vertex_count(formula: str, theorem: Theorem, id: str) -> Claim:
    counted = asymptotics.smooth(theorem.family.vertex_count)
    stated = sympy.sympify(formula, {symbol.name: symbol for symbol in counted.free_symbols})
    fact = f"the groups' sizes add up to {sympy.expand(stated)}"
    facts = {fact: asymptotics.same(counted, stated)}
    return asymptotics.by_algebra(id, f"the graph has {formula} vertices", "all sizes", facts)


def _premise(name: str, theorem: Theorem, id: str) -> Claim:
    return theorem.premise(name)


def of_family(family: str, order: Order, vertices: str) -> dict[str, About]:
    """The checks that all six families have, by id."""
    checks = {name: partial(_premise, name) for name in REDUCTION}
    checks["bound"] = partial(reaches, order)
    checks["vertices"] = partial(vertex_count, vertices)
    found = {f"{family}/{name}": About(family, check) for name, check in checks.items()}
    found[f"{family}/protocol"] = About(family, protocol)
    found[f"{family}/saturation"] = About(family, saturation)
    return found
