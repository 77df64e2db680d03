"""The theorem that a family proves. Every command takes its bound and its preconditions from here.

The premises are joined by two lemmas, which docs/theorem.md proves: a valid schedule turns a run
into a protocol, and the communication problem needs so many bits.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import cached_property, partial

from lbkit import progress
from lbkit.effort import Budget, LimitWatch, give_up
from lbkit.errors import InputError
from lbkit.family.blueprint import Blueprint
from lbkit.family.claims import Statement
from lbkit.family.declaration import Declaration
from lbkit.family.expr import variables
from lbkit.family.hints import Hint
from lbkit.family.instance import Instance, to_bits
from lbkit.prove import gaps
from lbkit.prove.attempts import Attempt
from lbkit.prove.verdicts import GAVE_UP, Claim, Verdict, Witness, conclude, minding_limits, weakest
from lbkit.prove.witnesses import explain, violates
from lbkit.twoparty import cheapest
from lbkit.twoparty.schedule import Schedule, all_links, slot_count

from . import balance, statement, structure
from .balance import Balance
from .cutting import with_a_cut
from .graph_class import no_parallel_edges
from .hardness import hardness_of
from .network import Connectivity, network_of
from .order import Order
from .separation import Gap, Separation, apart_claim, gap_of, separation, symbolic_gap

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


class Theorem:
    """A family's premises, each worked out once when it is first needed, and their conclusion.

    The premises are about all sizes. They are also tested on `sizes`, and the gap is decided for
    all inputs on `solved`, which by default are the same.
    """

    def __init__(
        self, sizes: Sequence[Blueprint], prefix: str = "", solved: Sequence[Blueprint] = ()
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
    def _cut_sizes(self) -> list[Blueprint]:
        if self.cut_family is self.family:
            return self.sizes
        return [blueprint.of(self.cut_family) for blueprint in self.sizes]

    def completed(self, claims: Iterable[Claim]) -> Blueprint:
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
    def simple(self) -> Attempt:
        """Whether no two edges are parallel."""
        watch = LimitWatch()
        attempt = no_parallel_edges(self.blueprint)
        if watch.gave_up and not attempt.proved:
            self._gave_up_on.add("proof that no edges are parallel")
        return attempt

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
    def _own_balance(self) -> Balance | str:
        from .stated import own_balance

        return own_balance(self.cut_family)

    def _approximation_settings(self, usual: Balance) -> dict[str, int]:
        """Parameters of the gap that stay constant, and that this size moves off their defaults."""
        if self.gap is None or self.gap.threshold is None:
            return {}
        return {
            name: value
            for name, value in self.blueprint.parameters.items()
            if name in variables(self.gap.ceiling, self.gap.threshold)
            and usual.sequence.values[name].constant not in (None, value)
        }

    @cached_property
    def balance(self) -> Balance | None:
        """The best sequence of sizes that was found, whether or not the other premises hold."""
        if self.cut_family.cut is None or not self.family.defaults or not self.hardness.grows:
            return None
        progress.listener().task(f"{self.family.name}: balancing the parameters")
        watch = LimitWatch()
        found = [balance.derive(self.cut_family)]
        if found[0] and (given := self._approximation_settings(found[0])):
            found.insert(0, balance.derive(self.cut_family.with_defaults(given)))
        if self.family.lower_bound and isinstance(self._own_balance, Balance):
            found.append(self._own_balance)
        if watch.gave_up:
            self._gave_up_on.add("order")
        return balance.best_among(filter(None, found))

    @property
    def order(self) -> Order | None:
        """None unless the premises stand, and the bound grows. It may be deterministic only."""
        return self.balance.order if self.stands and self.balance else None

    @property
    def exponents(self) -> tuple[dict[str, str] | None, dict[str, str] | None]:
        """The order as data: first if it holds with randomness, and second if only without."""
        exponents = self.order.as_data() if self.order else None
        return (exponents, None) if self.hardness.randomised else (None, exponents)

    def _stated_order(self, id: str) -> Claim:
        from .stated import stated_claim

        claim = stated_claim(self.cut_family, self.balance, self._own_balance, id)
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
        # An order holds for randomised algorithms too, if the problem is hard for them.
        if self.order and self.hardness.randomised:
            claims.append(self.hardness.randomised)
        elif self.stands:
            claims.append(self.hardness.deterministic(self.blueprint.parameters))
        return claims

    @cached_property
    def conclusion(self) -> Claim:
        claim = conclude(self.id_of("theorem"), "", self.premises)
        (order, deterministic), (text, details) = self.exponents, statement.in_words(self)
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
            multigraph=not self.simple.proved,
            certificates=self.simple.certificates,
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
