"""The theorem that a family proves. Every command takes its bound and its preconditions from here.

The premises are joined by two lemmas, which docs/theorem.md proves: a valid schedule turns a run
into a protocol, and the communication problem needs so many bits.
"""

from __future__ import annotations

from dataclasses import replace
from functools import cached_property
from typing import cast

from lbkit.family.declaration import Declaration
from lbkit.kernel import facts
from lbkit.kernel.check import ASSUMED, Checked
from lbkit.kernel.steps import Step
from lbkit.kernel.terms import Expr, Var, indices, variables
from lbkit.prove.attempts import attempt, certificates_of
from lbkit.prove.verdicts import GAVE_UP, Claim, Verdict, conclude, weakest
from lbkit.runtime import progress
from lbkit.search.growth import Candidate

from . import balance, statement
from .balance import Balance
from .hardness import hardness_proof
from .order import Order
from .premises import REDUCTION, Premises
from .separation import apart_fact

_WITHOUT_CUT = REDUCTION[:4]


def _joined(
    family: Declaration, rule: str, fact: facts.Fact, proofs: list[Checked]
) -> Checked | None:
    """The rule picks the premises that it needs from among the proofs."""
    step = Step(rule, fact, None, tuple(each.step for each in proofs))
    return next(iter(attempt(family.frozen, step, earlier=proofs).proofs), None)


class Theorem(Premises):
    """The premises, the order that they give, and the claim that states it."""

    def with_cheapest_cut(self) -> Theorem:
        """The theorem for the first of the sizes alone, with the cheapest cut that it has."""
        local = Theorem([self.sized.of(self.family.without_cut())], self._prefix)
        local._cut_is_computed = True
        local._premises = {name: self.premise(name) for name in _WITHOUT_CUT}
        return local

    def _judge(self, name: str, id: str) -> Claim:
        return self._stated_order(id) if name == "bound" else super()._judge(name, id)

    # The order

    @cached_property
    def _authors_sizes(self) -> Candidate | str:
        from .stated import authors_sizes

        return authors_sizes(self.cut_family) if self.hardness.grows else ""

    def _approximation_settings(self, usual: Candidate) -> dict[str, int]:
        """Parameters of the gap that stay constant, and that this size moves off their defaults."""
        if self.gap is None or self.gap.threshold is None:
            return {}
        constants = {name: v.args[0] for name, v in usual.sizes.values if v.op == "const"}
        return {
            name: value
            for name, value in self.sized.parameters.items()
            if name in variables(self.gap.ceiling, self.gap.threshold)
            and constants.get(name, value) != value
        }

    @cached_property
    def _proposed(self) -> list[Candidate]:
        family = self.cut_family
        if family.cut is None or not family.defaults or not self.hardness.grows:
            return []
        found = balance.proposed(family)
        given = self._approximation_settings(found[0]) if found else {}
        return [*(balance.proposed(family.with_defaults(given)) if given else ()), *found]

    @cached_property
    def balance(self) -> Balance | None:
        """The best sizes that the kernel accepts, whether or not the other premises hold."""
        progress.listener().task(f"{self.family.name}: balancing the parameters")
        with self._minding("order"):
            found = list(self._proposed)
            if self.family.lower_bound and not isinstance(self._authors_sizes, str):
                found.append(self._authors_sizes)
            return balance.best_among(self.cut_family, found)

    @property
    def powers(self) -> list[Expr]:
        return [*{str(each): each for each in self.cut_family.powers if not indices(each)}.values()]

    @cached_property
    def _hardness_claim(self) -> Claim:
        """An order holds for randomised algorithms too, if the problem is hard for them."""
        if self.balance and self.hardness.randomised:
            return self.hardness.randomised
        return self.hardness.deterministic(self.sized.parameters)

    def _prove_rounds(self, hardness: Claim) -> Checked | None:
        """None for a family of one size, and unless the premises stand."""
        family, gap, diameter = self.cut_family, self.gap, self.network.claim
        if not (family.defaults and family.cut and gap and self.stands):
            return None
        proofs = [*hardness_proof(family, hardness, hardness is self.hardness.randomised)]
        if not proofs or not isinstance(hard := proofs[0].step.conclusion, facts.Hardness):
            return None
        proofs += self.parallel_edges[1]
        proofs += (proof for name in REDUCTION for proof in self._proofs_of(name))
        proofs += (diameter.amended or diameter).proofs if diameter else ()
        apart, multigraph = apart_fact(family, gap), bool(self.parallel_edges[0])
        fact = facts.Rounds(apart, family.cut, hard, self.network.most, multigraph)
        return _joined(family, "simulation", fact, proofs)

    @cached_property
    def deterministic_proof(self) -> Checked | None:
        """The kernel's bound on deterministic algorithms, at each size."""
        return self._prove_rounds(self.hardness.deterministic(self.sized.parameters))

    @property
    def rounds(self) -> facts.Rounds | None:
        proof = self.deterministic_proof
        return cast(facts.Rounds, proof.step.conclusion) if proof else None

    @cached_property
    def proof(self) -> Checked | None:
        """The kernel's theorem for all sizes: its order if it has one, and else its rounds."""
        rounds = self._prove_rounds(self._hardness_claim) if self.stands else None
        if rounds is None or (best := self.balance) is None:
            return rounds
        family, fact = self.cut_family, cast(facts.Rounds, rounds.step.conclusion)
        quantities: list[Expr] = [Var(name) for name, _ in best.sizes.values]
        quantities += [*self.powers, family.bit_count, fact.cut.width]
        quantities += [] if fact.cut.horizon is None else [fact.cut.horizon + 1]
        quantities += [] if fact.diameter is None else [fact.diameter]
        with self._minding("order"):
            proofs = [rounds, *best.proofs, *balance.growth_of(family, best, quantities).proofs]
            if statement.has_factor(family):
                proofs += balance.ratio_of(family, best, fact.apart.gap)
        shown = [each.step.conclusion for each in proofs]
        theorem = facts.LowerBound(
            rounds=fact,
            admissible=facts.Admissible(best.sizes, best.tight),
            order=best.order.plain,
            quantities=next((f.quantities for f in shown if isinstance(f, facts.Grows)), ()),
            approximation=next((f.limit for f in shown if isinstance(f, facts.Ratio)), None),
        )
        return _joined(family, "lower_bound", theorem, proofs) or rounds

    @property
    def is_outright(self) -> bool:
        """Whether the kernel has a theorem that assumes nothing but cited results."""
        return self.proof is not None and all(step.rule != ASSUMED for step in self.proof.assumes)

    @property
    def lower_bound(self) -> facts.LowerBound | None:
        """None unless the premises stand, and the bound grows. It may be deterministic only."""
        fact = self.proof and self.proof.step.conclusion
        return fact if isinstance(fact, facts.LowerBound) else None

    @property
    def _clauses(self) -> facts.Rounds | None:
        fact = self.proof and self.proof.step.conclusion
        return self.lower_bound.rounds if self.lower_bound else cast(facts.Rounds | None, fact)

    @property
    def multigraph(self) -> bool:
        return self._clauses.multigraph if self._clauses else bool(self.parallel_edges[0])

    @property
    def diameter(self) -> Expr | None:
        return self._clauses.diameter if self._clauses else self.network.most

    @property
    def order(self) -> Order | None:
        return Order.of_theorem(self.lower_bound) if self.lower_bound else None

    @property
    def exponents(self) -> tuple[dict[str, str] | None, dict[str, str] | None]:
        """The order as data: first if it holds with randomness, and second if only without."""
        exponents = self.order.as_data() if self.order else None
        return (exponents, None) if self.hardness.randomised else (None, exponents)

    def _stated_order(self, id: str) -> Claim:
        from .stated import stated_claim

        claim = stated_claim(self.cut_family, self.balance, self._proposed, self._authors_sizes, id)
        failed = next((premise for premise in self.reduction if premise.fails), None)
        if not self.hardness.grows:
            reason = f"Nothing is cited on how hard {self.family.question.name} is for large N."
        elif failed:
            reason = f"Could not show it: it needs {failed.id}, which is {failed.standing}."
        else:
            return replace(claim, verdict=weakest([claim.verdict, self.premise("cut").verdict]))
        return replace(claim, verdict=Verdict.UNKNOWN, evidence=(reason,))

    # The conclusion

    @cached_property
    def premises(self) -> list[Claim]:
        claims = self.reduction
        if self.network.claim:
            claims.append(self.network.claim)
        if self.family.lower_bound:
            claims.append(self.premise("bound"))
        return [*claims, self._hardness_claim] if self.stands else claims

    @cached_property
    def conclusion(self) -> Claim:
        claim = conclude(self.id_of("theorem"), "", self.premises)
        (order, deterministic), (text, details) = self.exponents, statement.in_words(self)
        proofs = (self.proof,) if self.proof else ()
        listed = {each for p in self.premises for each in (p.amended or p).certificates}
        if claim.verdict == Verdict.PROVED and self.family.defaults and not self.is_outright:
            reason = "the kernel could not join its premises"
            claim = replace(claim, verdict=Verdict.UNKNOWN, scope=reason)
        if self._gave_up_on and self.stands:
            sought = " and the ".join(sorted(self._gave_up_on))
            details = (*details, f"The search for the {sought} is not complete. {GAVE_UP}")
            claim = replace(claim, gave_up=True)
        return replace(
            claim,
            statement=text,
            evidence=details,
            order=order,
            deterministic_order=deterministic,
            multigraph=self.multigraph,
            sizes="all large n" if self.order else None,
            approximation=statement.approximation(self),
            network_diameter=statement.network_diameter(self),
            problem=statement.problem_name(self.family),
            model="congest",
            certificates=tuple(c for c in certificates_of(proofs) if c not in listed),
            proofs=proofs,
        )
