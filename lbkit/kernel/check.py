"""`check`: the only maker of a `Checked`, and so of a theorem for all sizes."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ..errors import InputError
from . import facts
from .facts import Fact, Setting
from .family import FrozenFamily
from .hypotheses import about_parameters, hypotheses, script_of
from .rules import RULES
from .solver import Effort, Query
from .steps import Malformed, Obligation, Step, plainly, require_plain
from .terms import TRUE, Expr, is_false

ASSUMED = "assumed"
"""The rule that gives any fact, and lists it among the assumptions. Its argument says why."""

_KEY = object()
_OF_SIZES = (facts.Admissible, facts.Grows, facts.Reaches, facts.Ratio, facts.LowerBound)
_PYTHONS = (LookupError, TypeError, ValueError, AttributeError, ArithmeticError, RecursionError)
_MALFORMED = (Malformed, InputError, *_PYTHONS)
"""What a rule raises on arguments of the wrong shape."""


class Certificate(NamedTuple):
    """A stand-alone SMT-LIB 2 script, and the answer on which a verdict rests."""

    title: str
    script: str
    expected: str


@dataclass(frozen=True, eq=False)
class Checked:
    """The step's conclusion is true of the family, if those of the steps in `assumes` are."""

    family: FrozenFamily
    step: Step
    obligations: tuple[Certificate, ...]
    """Those of the step itself that z3 decided."""
    premises: tuple[Checked, ...]
    key: object = field(repr=False)

    def __post_init__(self) -> None:
        if self.key is not _KEY:
            raise TypeError("Only check() makes a Checked.")
        object.__setattr__(self, "key", None)  # so that no copy can be made with another step

    def walk(self) -> Iterator[Checked]:
        """Each step of the proof once, after its premises."""
        below = (each for premise in self.premises for each in premise.walk())
        yield from dict.fromkeys([*below, self])

    @property
    def assumes(self) -> tuple[Step, ...]:
        return tuple(each.step for each in self.walk() if each.step.rule in (ASSUMED, "cited"))


class Failure(NamedTuple):
    """The first obligation that was not met. That says nothing against the conclusion.

    If z3 doubts it, `model` has values at which the `assertions` seem to hold.
    """

    step: Step
    obligation: Obligation
    assertions: tuple[Expr, ...] = ()
    model: Mapping[str, Any] | None = None


def setting_of(fact: Fact) -> Setting | None:
    return fact.setting if isinstance(fact, facts.Bound | facts.WellPosed) else None


def _known(family: FrozenFamily, fact: Fact) -> list[Expr]:
    if isinstance(fact, _OF_SIZES):
        return []
    setting = setting_of(fact)
    return hypotheses(family, setting) if setting else about_parameters(family)


def _obligations(family: FrozenFamily, step: Step) -> Iterator[Obligation]:
    """They come one by one, so that a rule may rely on those before."""
    require_plain(family, (step.conclusion, step.arguments))
    if step.rule != ASSUMED:
        (kind, rule), premises = RULES[step.rule], (each.conclusion for each in step.premises)
        fits = type(step.conclusion) is kind
        yield plainly("step/kind", f"the rule {step.rule} concludes {kind.__name__}", fits)
        yield from rule(family, step.conclusion, step.arguments, *premises)


def _discharge(family: FrozenFamily, step: Step, effort: Effort) -> list[Certificate] | Failure:
    certificates: list[Certificate] = []

    def ask(title: str, assertions: list[Expr], expected: str) -> Query:
        script = script_of(family, setting_of(step.conclusion), assertions)
        certificates.append(Certificate(title, script, expected))
        effort(query := Query(script))
        return query

    known = None
    for obligation in _obligations(family, step):
        if obligation.goal is TRUE or is_false(obligation.given):
            continue
        if obligation.given is TRUE and is_false(obligation.goal):
            return Failure(step, obligation)
        if known is None:  # no proof may be vacuous
            known, title = _known(family, step.conclusion), "the hypotheses can hold"
            if known and ask(title, known, "sat").answer != "sat":
                return Failure(step, plainly("step/hypotheses", title, False))
        assertions = [*known, obligation.given, ~obligation.goal]
        if (query := ask(obligation.title, assertions, "unsat")).answer != "unsat":
            model = query.model if query.answer == "sat" else None
            return Failure(step, obligation, tuple(assertions), model)
    return certificates


def check(
    family: FrozenFamily,
    step: Step,
    effort: Effort = Query.attempt,
    earlier: Iterable[Checked] = (),
) -> Checked | Failure:
    """Check a step and all of its premises, but for those that were checked `earlier`."""
    usable = (each for each in earlier if isinstance(each, Checked) and each.family.is_same(family))
    done = {id(each.step): each for top in usable for each in top.walk()}

    def visit(step: Step) -> Checked | Failure:
        if id(step) not in done:
            premises = []
            for premise in map(visit, step.premises):
                if isinstance(premise, Failure):
                    return premise
                premises.append(premise)
            try:
                outcome = _discharge(family, step, effort)
            except _MALFORMED as error:
                title = f"the step fits the rule {step.rule} ({error})"
                return Failure(step, plainly("step/shape", title, False))
            if isinstance(outcome, Failure):
                return outcome
            done[id(step)] = Checked(family, step, tuple(outcome), tuple(premises), _KEY)
        return done[id(step)]

    return visit(step)
