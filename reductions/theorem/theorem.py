"""The theorem that a family proves. Every command takes its bound and its preconditions from here.

The premises are joined by two lemmas, which docs/theorem.md proves: a valid schedule turns a run
into a protocol, and the communication problem needs so many bits.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import cached_property, partial
from typing import cast

from lbkit.errors import InputError
from lbkit.family.claims import Statement
from lbkit.family.declaration import Declaration
from lbkit.family.hints import Hint
from lbkit.family.instance import Instance, to_bits
from lbkit.family.sized_family import SizedFamily
from lbkit.finite.witnesses import explain, violates
from lbkit.kernel import facts
from lbkit.kernel.check import ASSUMED, Checked
from lbkit.kernel.facts import Gap
from lbkit.kernel.terms import Expr, Var, indices, variables
from lbkit.prove.attempts import certificates_of
from lbkit.prove.verdicts import GAVE_UP, Claim, Verdict, Witness, conclude, minding_limits, weakest
from lbkit.runtime import progress
from lbkit.runtime.effort import Budget, LimitWatch, give_up
from lbkit.search.growth import Candidate
from lbkit.twoparty import cheapest
from lbkit.twoparty.schedule import Schedule, all_links, slot_count

from . import balance, gaps, statement, structure
from .balance import Balance
from .cutting import with_a_cut
from .hardness import hardness_of, hardness_proof
from .inference import prove_order, prove_rounds
from .network import Connectivity, network_of
from .order import Order
from .separation import Separation, apart_claim, apart_fact, gap_of, separation, symbolic_gap

REDUCTION = ("meet", "disjoint", "apart", "halves", "cut", "answers")
"""The premises that turn an algorithm into a protocol."""

_WITHOUT_CUT = REDUCTION[:4]
_DOING = {
    "meet": "one side of the gap",
    "disjoint": "the other side of the gap",
    "apart": "that the two sides of the gap are apart",
    "halves": "that no vertex touches both inputs",
    "cut": "how many messages cross the cut",
    "answers": "that Alice and Bob can read off the answer",
    "bound": "the stated order of growth",
}


def _find_hints(
    family: Declaration, claim: Statement, half: str, budget: Budget
) -> list[Hint] | None:
    from lbkit.search.hints import find_hints  # it loads scipy, which a hinted family never needs

    progress.listener().task(f"{family.name}: looking for a proof of {claim.id}'s {half} bound")
    return find_hints(family, claim, half, budget)


def _is_outright(proof: Checked | None) -> bool:
    """Whether it assumes nothing but cited results."""
    return proof is not None and all(step.rule != ASSUMED for step in proof.assumes)


class Theorem:
    """A family's premises, each worked out once when it is first needed, and their conclusion.

    The premises are about all sizes. They are also tested on `sizes`, and the gap is decided for
    all inputs on `solved`, which by default are the same.
    """

    def __init__(
        self, sizes: Sequence[SizedFamily], prefix: str = "", solved: Sequence[SizedFamily] = ()
    ) -> None:
        self.sizes, self.blueprint, self.family = list(sizes), sizes[0], sizes[0].family
        self._prefix, self._solved = prefix, solved or sizes
        self._cut_is_computed = self.family.cut is None and not self.family.defaults
        self._premises: dict[str, Claim] = {}
        self._gave_up_on: set[str] = set()
        """What a limit kept from being found, such as "cut" or "order"."""
        self.hardness = hardness_of(self.family)

    def with_cheapest_cut(self) -> Theorem:
        """The theorem for the first of the sizes alone, with the cheapest cut that it has."""
        local = Theorem([self.blueprint.of(self.family.without_cut())], self._prefix)
        local._cut_is_computed = True
        local._premises = {name: self.premise(name) for name in _WITHOUT_CUT}
        return local

    @cached_property
    def cut_family(self) -> Declaration:
        """The family with its cut for all sizes, declared or found, if it has one."""
        if self._cut_is_computed or (self.family.cut is None and self.premise("halves").fails):
            return self.family
        watch = LimitWatch()
        family = with_a_cut(self.family)
        if watch.gave_up and family.cut is None:
            self._gave_up_on.add("cut")
        return family

    @cached_property
    def _cut_sizes(self) -> list[SizedFamily]:
        if self.cut_family is self.family:
            return self.sizes
        return [blueprint.of(self.cut_family) for blueprint in self.sizes]

    def completed(self, claims: Iterable[Claim]) -> SizedFamily:
        """The first size, of the family with its cut and with the hints found for these claims."""
        family = self.cut_family
        for claim in claims:
            if hints := [each for each in claim.found if isinstance(each, Hint)]:
                family = family.with_hints(claim.id.removeprefix(self._prefix), hints)
        return self.blueprint.of(family)

    def id_of(self, name: str) -> str:
        """A claim of the user's own keeps its id, and lbkit's then steps aside."""
        if name in ("meet", "disjoint"):
            return self._prefix + next(s.id for s in self.family.statements if s.side == name)
        own = [s.id for s in self.family.statements if s.side == "always"]
        return f"{self._prefix}theorem/{name}" if name in own else self._prefix + name

    # The premises

    def premise(self, name: str) -> Claim:
        if name not in self._premises:
            progress.listener().task(f"{self.family.name}: checking {_DOING[name]}")
            self._premises[name] = minding_limits(partial(self._decide, name))
        return self._premises[name]

    def _decide(self, name: str) -> Claim:
        claim = self._makers[name](self.id_of(name))
        needs = {"cut": "cut", "answers": "cut", "bound": "order"}
        if needs.get(name) in self._gave_up_on or (
            name == "bound" and any(each.gave_up and each.fails for each in self.reduction)
        ):
            give_up()
        return claim

    def always(self, id: str) -> Claim:
        """One of the family's claims about all inputs, on which the theorem does not rest."""
        progress.listener().task(f"{self.family.name}: checking its claim {id!r}")
        own = next(each for each in self.family.statements if each.id == id)
        return minding_limits(
            partial(gaps.judge, own, self._solved, self._prefix + id, _find_hints)
        )

    def statements(self) -> list[Claim]:
        """The family's own statements, each also tried where any claim is refuted."""
        stated = self.family.statements
        claims = [self.always(s.id) if s.side == "always" else self.premise(s.side) for s in stated]
        others = self.reduction if any(s.side == "meet" for s in stated) else []
        refuted = (c.witness for c in (*claims, *others) if c.witness and c.fails)
        suspects = {tuple(w.parameters.values()): dict(w.parameters) for w in refuted}
        suspects.pop((), None)
        for place, own in enumerate(stated):
            claims[place] = gaps.tried_again(claims[place], self.family, own, [*suspects.values()])
            if own.side != "always":
                self._premises[own.side] = claims[place]
        return claims

    @property
    def _makers(self) -> dict[str, Callable[[str], Claim]]:
        return {
            "meet": lambda id: gaps.judge(gap_of(self.family)[0], self._solved, id, _find_hints),
            "disjoint": lambda id: gaps.judge(
                gap_of(self.family)[1], self._solved, id, _find_hints
            ),
            "apart": lambda id: apart_claim(self.family, self.gap, self.sizes, id),
            "halves": lambda id: structure.halves_claim(self.sizes, id),
            "cut": self._cut,
            "answers": self._answers,
            "bound": self._stated_order,
        }

    @cached_property
    def gap(self) -> Gap | None:
        return symbolic_gap(self.blueprint)

    @cached_property
    def computed_cut(self) -> Schedule | None:
        """The cheapest fixed cut, if the theorem uses that and there is one."""
        if not self._cut_is_computed or self.premise("halves").fails:
            return None
        return cheapest.cheapest_fixed(self.blueprint)

    @property
    def computed_links(self) -> int:
        assert self.computed_cut is not None
        return slot_count(self.computed_cut, all_links(self.blueprint), 1) // 2

    def _cut(self, id: str) -> Claim:
        if cut := self.cut_family.cut:
            claim = structure.cut_claim(self._cut_sizes, id)
            return claim if self.family.cut else replace(claim, found=(cut,))
        if self.computed_cut is not None:
            text = f"a fixed cut of {self.computed_links:,} links separates the inputs"
            return Claim(id, text, Verdict.PROVED, self.blueprint.title, ("It is a minimum cut.",))
        advice = "None was found for all sizes. Declare a fixed_cut() or a moving_cut()."
        if self.premise("halves").fails:
            advice = "There is none while a vertex touches both inputs."
        return Claim(id, "a cut separates the inputs", Verdict.UNKNOWN, "no cut", (advice,))

    def _answers(self, id: str) -> Claim:
        meet_is_low = self.gap is None or self.gap.meet_is_low
        claim = structure.answers_claim(self._cut_sizes, meet_is_low, id)
        if claim.verdict == Verdict.CHECKED and self.computed_cut is not None:
            return replace(claim, verdict=Verdict.PROVED, scope=self.blueprint.title, evidence=())
        return claim

    @cached_property
    def network(self) -> Connectivity:
        progress.listener().task(f"{self.family.name}: bounding the network's diameter")
        watch = LimitWatch()
        network = network_of(self.blueprint, self.id_of("diameter"))
        if watch.gave_up and network.claim is None:
            self._gave_up_on.add("diameter")
        return network

    @cached_property
    def parallel_edges(self) -> tuple[str, tuple[Checked, ...]]:
        """Why there may be parallel edges, or if there are none, nothing and the kernel's proof."""
        with self._minding("proof that no edges are parallel"):
            return structure.parallel_edges(self.blueprint)

    @contextmanager
    def _minding(self, sought: str) -> Iterator[None]:
        watch = LimitWatch()
        yield
        if watch.gave_up:
            self._gave_up_on.add(sought)

    @property
    def caveats(self) -> list[str]:
        """Sentences that must stand beside the bound."""
        return [*filter(None, (self.network.caveat, self.hardness.doubt))]

    @property
    def reduction(self) -> list[Claim]:
        return [self.premise(name) for name in REDUCTION]

    @property
    def stands(self) -> bool:
        """Whether none of the reduction's premises is refuted or undecided."""
        return not any(claim.fails for claim in self.reduction)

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
            for name, value in self.blueprint.parameters.items()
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
        return self.hardness.deterministic(self.blueprint.parameters)

    def _prove_rounds(self, hardness: Claim) -> Checked | None:
        """None for a family of one size, and unless the premises stand."""
        family, gap, diameter = self.cut_family, self.gap, self.network.claim
        if not (family.defaults and family.cut and gap and self.stands):
            return None
        proofs = [*hardness_proof(family, hardness, hardness is self.hardness.randomised)]
        if not proofs or not isinstance(hard := proofs[0].step.conclusion, facts.Hardness):
            return None
        proofs += self.parallel_edges[1]
        for claim in (*self.reduction, *filter(None, [diameter])):
            proofs += (claim.amended or claim).proofs
        apart, multigraph = apart_fact(family, gap), bool(self.parallel_edges[0])
        fact = facts.Rounds(apart, family.cut, hard, self.network.most, multigraph)
        return next(iter(prove_rounds(family, fact, proofs).proofs), None)

    @cached_property
    def rounds(self) -> facts.Rounds | None:
        """The kernel's bound on deterministic algorithms, at each size."""
        proof = self._prove_rounds(self.hardness.deterministic(self.blueprint.parameters))
        return cast(facts.Rounds, proof.step.conclusion) if proof else None

    @cached_property
    def proof(self) -> Checked | None:
        """The kernel's theorem for all sizes: its order if it has one, and else its rounds."""
        rounds = self._prove_rounds(self._hardness_claim) if self.stands else None
        if rounds is None or self.balance is None:
            return rounds
        family, fact = self.cut_family, cast(facts.Rounds, rounds.step.conclusion)
        quantities: list[Expr] = [Var(name) for name, _ in self.balance.sizes.values]
        quantities += [*self.powers, family.bit_count, fact.cut.width]
        quantities += [] if fact.cut.horizon is None else [fact.cut.horizon + 1]
        quantities += [] if fact.diameter is None else [fact.diameter]
        with self._minding("order"):
            result = prove_order(
                family, rounds, self.balance, quantities, statement.has_factor(family)
            )
        return next(iter(result.proofs), rounds)

    @property
    def lower_bound(self) -> facts.LowerBound | None:
        """None unless the premises stand, and the bound grows. It may be deterministic only."""
        fact = self.proof and self.proof.step.conclusion
        return fact if isinstance(fact, facts.LowerBound) else None

    @property
    def _clauses(self) -> facts.Rounds | None:
        fact = self.proof and self.proof.step.conclusion
        return (
            fact.rounds if isinstance(fact, facts.LowerBound) else cast(facts.Rounds | None, fact)
        )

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
            evidence = (
                f"Nothing is cited on how hard {self.family.question.name} is for large N.",
            )
            return replace(claim, verdict=Verdict.UNKNOWN, evidence=evidence)
        if failed:
            evidence = (f"Could not show it: it needs {failed.id}, which is {failed.standing}.",)
            return replace(claim, verdict=Verdict.UNKNOWN, evidence=evidence)
        return replace(claim, verdict=weakest([claim.verdict, self.premise("cut").verdict]))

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
        if (
            claim.verdict == Verdict.PROVED
            and self.family.defaults
            and not _is_outright(self.proof)
        ):
            claim = replace(
                claim, verdict=Verdict.UNKNOWN, scope="the kernel could not join its premises"
            )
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

    # What a run at the first of the sizes needs

    @cached_property
    def separation(self) -> Separation:
        """The gap in numbers. Raises unless the two sides are apart at this size."""
        return separation(self.blueprint)

    def answers_fault(self, schedule: Schedule) -> str | None:
        cases, meet_is_low, _, _ = self.separation
        return structure.answers_fault(self.blueprint, cases, meet_is_low, schedule)

    def require_decidable(self, schedule: Schedule) -> None:
        if fault := self.answers_fault(schedule):
            raise InputError(f"In {self.blueprint.title}, {fault}.")

    def gap_fault(self, instance: Instance) -> Witness | None:
        """Shows that the gap is false on an instance, so that no algorithm is to blame there."""
        x, y = to_bits(instance.x), to_bits(instance.y)
        for side in gap_of(self.family):
            for case in self.blueprint.cases(side, every_failure=False):
                if violates(self.blueprint, case, x, y):
                    return explain(self.blueprint, case, x, y)
        return None
