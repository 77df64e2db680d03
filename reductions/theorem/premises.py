"""What a family's theorem rests on, from its gap to its network's diameter."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from functools import cached_property, partial

from lbkit.family.declaration import Declaration
from lbkit.family.hints import Hint
from lbkit.family.sized_family import SizedFamily
from lbkit.finite.one_size import decided
from lbkit.kernel.check import ASSUMED, Checked
from lbkit.kernel.facts import Answers, CutCapacity, Fact, Gap, Halves
from lbkit.kernel.steps import Step
from lbkit.prove.attempts import attempt
from lbkit.prove.verdicts import Claim, Verdict, minding_limits
from lbkit.runtime import progress
from lbkit.runtime.effort import LimitWatch, give_up
from lbkit.twoparty import cheapest
from lbkit.twoparty.schedule import Schedule, all_links, slot_count

from . import gaps, structure
from .cutting import with_a_cut
from .hardness import hardness_of
from .network import Connectivity, network_of
from .separation import apart_claim, apart_fact, gap_of, symbolic_gap

REDUCTION = ("meet", "disjoint", "apart", "halves", "cut", "answers")
"""The premises that turn an algorithm into a protocol."""

_DOING = {
    "meet": "one side of the gap",
    "disjoint": "the other side of the gap",
    "apart": "that the two sides of the gap are apart",
    "halves": "that no vertex touches both inputs",
    "cut": "how many messages cross the cut",
    "answers": "that Alice and Bob can read off the answer",
    "bound": "the stated order of growth",
}


class Premises:
    """A family's premises, each worked out once when it is first needed.

    The premises are about all sizes. They are also tested on `sizes`, and the gap is decided for
    all inputs on `solved`, which by default are the same.
    """

    def __init__(
        self, sizes: Sequence[SizedFamily], prefix: str = "", solved: Sequence[SizedFamily] = ()
    ) -> None:
        self.sizes, self.sized, self.family = list(sizes), sizes[0], sizes[0].family
        self._prefix, self._solved = prefix, solved or sizes
        self._cut_is_computed = self.family.cut is None and not self.family.defaults
        self._premises: dict[str, Claim] = {}
        self._gave_up_on: set[str] = set()
        """What a limit kept from being found, such as "cut" or "order"."""
        self.hardness = hardness_of(self.family)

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
        return [sized.of(self.cut_family) for sized in self.sizes]

    def completed(self, claims: Iterable[Claim]) -> SizedFamily:
        """The first size, of the family with its cut and with the hints found for these claims."""
        family = self.cut_family
        for claim in claims:
            if hints := [each for each in claim.found if isinstance(each, Hint)]:
                family = family.with_hints(claim.id.removeprefix(self._prefix), hints)
        return self.sized.of(family)

    def id_of(self, name: str) -> str:
        """A claim of the user's own keeps its id, and lbkit's then steps aside."""
        if name in ("meet", "disjoint"):
            return self._prefix + next(s.id for s in self.family.statements if s.side == name)
        taken = [s.id for s in self.family.statements if s.side == "always"]
        return f"{self._prefix}theorem/{name}" if name in taken else self._prefix + name

    def premise(self, name: str) -> Claim:
        if name not in self._premises:
            progress.listener().task(f"{self.family.name}: checking {_DOING[name]}")
            self._premises[name] = minding_limits(partial(self._decide, name))
        return self._premises[name]

    def _decide(self, name: str) -> Claim:
        claim = self._judge(name, self.id_of(name))
        needs = {"cut": "cut", "answers": "cut", "bound": "order"}
        if needs.get(name) in self._gave_up_on or (
            name == "bound" and any(each.gave_up and each.fails for each in self.reduction)
        ):
            give_up()
        return claim

    def always(self, id: str) -> Claim:
        """One of the family's claims about all inputs, on which the theorem does not rest."""
        progress.listener().task(f"{self.family.name}: checking its claim {id!r}")
        statement = next(each for each in self.family.statements if each.id == id)
        return minding_limits(partial(gaps.judge, statement, self._solved, self._prefix + id))

    def statements(self) -> list[Claim]:
        """The family's own statements, each also tried where any claim is refuted."""
        stated = self.family.statements
        claims = [self.always(s.id) if s.side == "always" else self.premise(s.side) for s in stated]
        others = self.reduction if any(s.side == "meet" for s in stated) else []
        refuted = (c.witness for c in (*claims, *others) if c.witness and c.fails)
        suspects = {tuple(w.parameters.values()): dict(w.parameters) for w in refuted}
        suspects.pop((), None)
        tried = [*suspects.values()]
        claims = [gaps.tried_again(c, self.family, s, tried) for c, s in zip(claims, stated)]
        self._premises |= {s.side: c for c, s in zip(claims, stated) if s.side != "always"}
        return claims

    def _judge(self, name: str, id: str) -> Claim:
        if name in ("meet", "disjoint"):
            side = next(each for each in gap_of(self.family) if each.side == name)
            return gaps.judge(side, self._solved, id)
        if name == "apart":
            return apart_claim(self.family, self.gap, self.sizes, id)
        if name == "halves":
            return structure.halves_claim(self.sizes, id)
        return self._cut(id) if name == "cut" else self._answers(id)

    def _proofs_of(self, name: str) -> tuple[Checked, ...]:
        """What a premise states becomes an assumption, if it was only checked at some sizes."""
        if not (claim := self.premise(name)).is_open:
            return claim.proofs
        family = self.cut_family
        assert self.gap and family.cut
        stated: dict[str, Fact] = {side.side: side.fact for side in gap_of(family)}
        stated |= {"apart": apart_fact(family, self.gap), "halves": Halves()}
        stated |= {"cut": CutCapacity(family.cut), "answers": self._answers_fact}
        step = Step(ASSUMED, stated[name], "it was checked at some sizes")
        return attempt(family.frozen, step).proofs

    @cached_property
    def gap(self) -> Gap | None:
        return symbolic_gap(self.sized)

    @cached_property
    def computed_cut(self) -> Schedule | None:
        """The cheapest fixed cut, if the theorem uses that and there is one."""
        if not self._cut_is_computed or self.premise("halves").fails:
            return None
        return cheapest.cheapest_fixed(self.sized)

    @property
    def computed_links(self) -> int:
        assert self.computed_cut is not None
        return slot_count(self.computed_cut, all_links(self.sized), 1) // 2

    def _cut(self, id: str) -> Claim:
        if cut := self.cut_family.cut:
            claim = structure.cut_claim(self._cut_sizes, id)
            return claim if self.family.cut else replace(claim, found=(cut,))
        if self.computed_cut is not None:
            text = f"a fixed cut of {self.computed_links:,} links separates the inputs"
            return Claim(id, text, decided(free=()), self.sized.title, ("It is a minimum cut.",))
        advice = "None was found for all sizes. Declare a fixed_cut() or a moving_cut()."
        if self.premise("halves").fails:
            advice = "There is none while a vertex touches both inputs."
        return Claim(id, "a cut separates the inputs", Verdict.UNKNOWN, "no cut", (advice,))

    @property
    def _answers_fact(self) -> Answers:
        meet_is_low = self.gap is None or self.gap.meet_is_low
        return Answers(gap_of(self.family)[0].setting, meet_is_low, self.cut_family.cut)

    def _answers(self, id: str) -> Claim:
        claim = structure.answers_claim(self._cut_sizes, self._answers_fact, id)
        if claim.verdict == Verdict.CHECKED and self.computed_cut is not None:
            return replace(claim, verdict=decided(free=()), scope=self.sized.title, evidence=())
        return claim

    @cached_property
    def network(self) -> Connectivity:
        progress.listener().task(f"{self.family.name}: bounding the network's diameter")
        watch = LimitWatch()
        network = network_of(self.sized, self.id_of("diameter"))
        if watch.gave_up and network.claim is None:
            self._gave_up_on.add("diameter")
        return network

    @cached_property
    def parallel_edges(self) -> tuple[str, tuple[Checked, ...]]:
        """Why there may be parallel edges, or if there are none, nothing and the kernel's proof."""
        with self._minding("proof that no edges are parallel"):
            return structure.parallel_edges(self.sized)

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
