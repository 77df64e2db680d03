"""Putting steps to the kernel, and saying what came of it."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple

from ..kernel.check import Certificate, Checked, Failure, check, setting_of
from ..kernel.facts import Holds, Setting
from ..kernel.family import FrozenFamily
from ..kernel.hypotheses import about_parameters, hypotheses, script_of
from ..kernel.steps import Obligation, Step
from ..kernel.terms import TRUE, Var, implies, is_false, variables
from ..runtime.effort import Budget
from .solver import ask, work_on
from .verdicts import Claim, Verdict

_LONGEST_DOUBT = 80
_QUICK_SECONDS = 3
_MODEST_SIZES = (6, 40)


def certificates_of(proofs: Iterable[Checked]) -> tuple[Certificate, ...]:
    steps = (step for proof in proofs for step in proof.walk())
    return tuple(dict.fromkeys(each for step in steps for each in step.obligations))


class Attempt(NamedTuple):
    """It has the kernel's `proofs` if all of its steps were accepted, and else none."""

    note: str
    proofs: tuple[Checked, ...] = ()
    suspect: dict[str, int] | None = None
    """Parameters at which an obligation fails, and so a good place to look for a witness."""

    @property
    def proved(self) -> bool:
        return bool(self.proofs)

    def claim(self, id: str, text: str, scope: str, *evidence: str) -> Claim:
        """`proved` or `unknown`: an attempt alone refutes nothing."""
        return Claim(
            id,
            text,
            Verdict.PROVED if self.proved else Verdict.UNKNOWN,
            scope,
            (f"z3: {self.note}.", *evidence),
            certificates=certificates_of(self.proofs),
            proofs=self.proofs,
        )


def _modest(family: FrozenFamily, failure: Failure) -> Mapping[str, Any]:
    """If z3 doubts an obligation at large parameters, it may do so at ones that can be built."""
    model, setting = failure.model or {}, setting_of(failure.step.conclusion)
    for most in _MODEST_SIZES:
        if all(model.get(f"v.{name}", 1) <= most for name in family.parameters):
            break
        small = [*failure.assertions, *(Var(name) <= most for name in family.parameters)]
        smaller = ask(script_of(family, setting, small), Budget().at_most(1))
        if smaller.answer == "sat":
            return smaller.model
    return model


def _explained(family: FrozenFamily, failure: Failure) -> Attempt:
    obligation = failure.obligation
    if failure.model is None:
        verb = "decide whether" if failure.assertions else "show that"
        return Attempt(f"could not {verb} {obligation.title}")
    model = _modest(family, failure)
    shown = ", ".join(
        f"{variable}={model[f'v.{name}']}"
        for name, variable in variables(obligation.given, obligation.goal).items()
        if f"v.{name}" in model
    )
    doubt = f" (z3 doubts it at {shown})" if 0 < len(shown) < _LONGEST_DOUBT else ""
    suspect = {name: model.get(f"v.{name}", 1) for name in family.parameters}
    return Attempt(f"could not show that {obligation.title}{doubt}", suspect=suspect)


def attempt(family: FrozenFamily, *steps: Step, earlier: Sequence[Checked] = ()) -> Attempt:
    """The steps share the effort of one claim."""
    effort, proofs = partial(work_on, Budget()), []
    for step in steps:
        if isinstance(outcome := check(family, step, effort, earlier), Failure):
            return _explained(family, outcome)
        proofs.append(outcome)
    count = sum(each.expected == "unsat" for each in certificates_of(proofs))
    note = f"{count} obligation{'s' * (count != 1)}, with satisfiable hypotheses"
    return Attempt(note if count else "nothing needs to be shown", tuple(proofs))


def by_arithmetic(family: FrozenFamily, obligations: Iterable[Obligation]) -> Attempt:
    """That the obligations hold at all sizes."""
    steps = (Step("arithmetic", Holds(implies(o.given, o.goal)), o.title) for o in obligations)
    return attempt(family, *steps)


def holds(family: FrozenFamily, obligation: Obligation, setting: Setting | None = None) -> bool:
    """A quick try at one obligation, for choosing among arguments. No verdict rests on it."""
    if obligation.goal is TRUE or (obligation.given is TRUE and is_false(obligation.goal)):
        return obligation.goal is TRUE
    known = hypotheses(family, setting) if setting else about_parameters(family)
    script = script_of(family, setting, [*known, obligation.given, ~obligation.goal])
    return ask(script, Budget().at_most(_QUICK_SECONDS)).answer == "unsat"
