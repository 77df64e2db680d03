"""The kernel's checked steps, each turned into a lemma when it is first asked for."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from functools import cache, cached_property
from typing import NamedTuple, TypeVar, cast

from lbkit.kernel import facts
from lbkit.kernel.check import ASSUMED, Checked
from lbkit.kernel.family import FrozenFamily
from lbkit.kernel.steps import Step

from .family import LeanFamily
from .lemmas import Missing
from .task import LeanTask

F = TypeVar("F")
Renderer = Callable[["Export", Step], str]
"""It writes the lemma of a step, and returns the lemma's name."""


class Theorem(NamedTuple):
    name: str
    meaning: str
    """In plain words, for the reader."""
    statement: str
    proof: str


class Export:
    def __init__(
        self,
        frozen: FrozenFamily,
        proofs: Iterable[Checked],
        renderers: Mapping[str, Renderer],
        theorems: Mapping[str, Callable[[Export], Theorem]],
    ) -> None:
        self.family, self._renderers = LeanFamily(frozen), renderers
        self.theorem = cache(lambda name: theorems[name](self))
        """The theorem of this name. A later one may use it."""
        self.lemmas = self.family.lemmas
        self.steps = [*{id(c.step): c.step for proof in proofs for c in proof.walk()}.values()]
        self.definitions: dict[str, str] = {}
        """By name: those that the statements need, which the reader must trust too."""
        self._written: dict[int, str | Missing] = {}

    def step(self, kind: type) -> Step:
        """The first step that concludes a fact of this kind."""
        for step in self.steps:
            if isinstance(step.conclusion, kind):
                return step
        raise Missing(f"lbkit has not proved {_WORDS.get(kind, 'the theorem')} for all sizes")

    def fact(self, kind: type[F]) -> F:
        return cast(F, self.step(kind).conclusion)

    @cached_property
    def task(self) -> LeanTask:
        task = LeanTask(self.family, self.fact(facts.Apart).meet.setting)
        self.definitions["task"] = f"{task.queries()}\n{task.text()}"
        return task

    def lemma(self, step: Step) -> str:
        if id(step) not in self._written:
            try:
                if step.rule == ASSUMED:
                    raise Missing(f"{_WORDS[type(step.conclusion)]} was only checked at some sizes")
                if step.rule not in self._renderers:
                    raise Missing(f"the rule {step.rule} has no Lean yet")
                self._written[id(step)] = self._renderers[step.rule](self, step)
            except Missing as reason:
                self._written[id(step)] = reason
        if isinstance(written := self._written[id(step)], Missing):
            raise written
        return written

    def bound(self, side: str, half: str) -> str:
        """The lemma on the "upper" or "lower" bound of one side of the gap."""
        for step in self.steps:
            fact = step.conclusion
            if not isinstance(fact, facts.Bound) or step.rule == "both_bounds":
                continue
            limit = fact.high if half == "upper" else fact.low
            if fact.setting.side == side and (step.rule == ASSUMED or limit is not None):
                return self.lemma(step)
        raise Missing("lbkit has not proved the gap for all sizes")

    @property
    def written(self) -> list[str]:
        return [name for name in self._written.values() if isinstance(name, str)]


_WORDS: dict[type, str] = {
    facts.Bound: "the gap",
    facts.Apart: "the gap",
    facts.CutCapacity: "the cut",
    facts.Answers: "who holds the answers",
    facts.Diameter: "that the network is connected",
    facts.LowerBound: "an order of growth",
}
