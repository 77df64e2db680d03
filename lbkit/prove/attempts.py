"""Putting obligations to z3, for all of a family's sizes and inputs."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ..effort import Budget
from ..family.claims import Statement
from ..family.declaration import Declaration
from ..family.expr import Expr, Var, indices, variables, within
from . import sides
from .core import Obligation
from .smtlib import satisfiability
from .solver import Reply, ask
from .verdicts import Certificate, Claim, Verdict

_LONGEST_DOUBT = 80
_QUICK_SECONDS = 3
_MODEST_SIZES = (6, 40)


class Attempt(NamedTuple):
    proved: bool
    note: str
    certificates: tuple[Certificate, ...] = ()
    suspect: dict[str, int] | None = None
    """Parameters at which an obligation fails, and so a good place to look for a witness."""

    def claim(self, id: str, text: str, scope: str, *evidence: str) -> Claim:
        """`proved` or `unknown`: an attempt alone refutes nothing."""
        verdict = Verdict.PROVED if self.proved else Verdict.UNKNOWN
        notes = (f"z3: {self.note}.", *evidence)
        return Claim(id, text, verdict, scope, notes, certificates=self.certificates)


def about_parameters(family: Declaration) -> list[Expr]:
    positive = [Var(name) >= 1 for name in family.defaults]
    required = [holds for holds, _ in family.requirements]
    return [*positive, *required, Var("n") == family.vertex_count]


def in_range(over: Iterable[Var]) -> list[Expr]:
    return [within(index, index.size) for index in over]


def named_indices(family: Declaration, statement: Statement) -> list[Var]:
    """The indices that a claim fixes, and that a hint for it may use."""
    picked = sides.named_by(family.bits or (), statement)
    return [*indices(*statement.rows, *picked, *statement.measure.each_failure.values()).values()]


def hypotheses(family: Declaration, statement: Statement) -> list[Expr]:
    """The row is arbitrary. For `meet`, the indices name a common bit."""
    bits = family.bits or ()
    named = [*statement.rows, *sides.named_by(bits, statement)]
    return [*about_parameters(family), *in_range(named), *sides.assumed(bits, statement)]


def script_of(family: Declaration, statement: Statement | None, assertions: Sequence[Expr]) -> str:
    """It is satisfiable if the assertions can hold on the statement's side of the gap."""
    instances = sides.instances(family.bits or (), statement, assertions) if statement else []
    return satisfiability([*assertions, *instances])


def _modest(
    family: Declaration, statement: Statement | None, broken: list[Expr], reply: Reply
) -> Reply:
    """If z3 doubts an obligation at large parameters, it may do so at ones that can be built."""
    for most in _MODEST_SIZES:
        if all(reply.model.get(f"v.{name}", 1) <= most for name in family.defaults):
            break
        small = [Var(name) <= most for name in family.defaults]
        smaller = ask(script_of(family, statement, broken + small), Budget().at_most(1))
        if smaller.answer == "sat":
            return smaller
    return reply


def _failure(family: Declaration, obligation: Obligation, reply: Reply) -> Attempt:
    if reply.answer == "unknown":
        return Attempt(False, f"could not decide whether {obligation.title}")
    own = variables(obligation.given, obligation.goal)
    shown = ", ".join(
        f"{variable}={reply.model[f'v.{name}']}"
        for name, variable in own.items()
        if f"v.{name}" in reply.model
    )
    doubt = f" (z3 doubts it at {shown})" if 0 < len(shown) < _LONGEST_DOUBT else ""
    suspect = {name: reply.model.get(f"v.{name}", 1) for name in family.defaults}
    return Attempt(False, f"could not show that {obligation.title}{doubt}", suspect=suspect)


def discharge(
    family: Declaration,
    known: Sequence[Expr],
    obligations: Iterable[Obligation],
    statement: Statement | None = None,
) -> Attempt:
    """Check that the hypotheses can hold, so that no proof is vacuous; then each obligation."""
    budget = Budget()
    possible = Certificate("the hypotheses can hold", script_of(family, statement, known), "sat")
    if ask(possible.script, budget).answer != "sat":
        return Attempt(False, f"could not show that {possible.title}")
    certificates = []
    for obligation in obligations:
        script = script_of(family, statement, [*known, obligation.given, ~obligation.goal])
        reply = ask(script, budget)
        if reply.answer != "unsat":
            broken = [*known, obligation.given, ~obligation.goal]
            return _failure(family, obligation, _modest(family, statement, broken, reply))
        certificates.append(Certificate(obligation.title, script, "unsat"))
    if not certificates:
        return Attempt(True, "the hypotheses can hold, and nothing else is needed", (possible,))
    count = "1 obligation" if len(certificates) == 1 else f"{len(certificates)} obligations"
    return Attempt(True, f"{count}, with satisfiable hypotheses", (possible, *certificates))


def holds(
    family: Declaration,
    known: Sequence[Expr],
    obligation: Obligation,
    statement: Statement | None = None,
) -> bool:
    """A quick try at one obligation, for choosing among arguments. No verdict rests on it."""
    script = script_of(family, statement, [*known, obligation.given, ~obligation.goal])
    return ask(script, Budget().at_most(_QUICK_SECONDS)).answer == "unsat"
