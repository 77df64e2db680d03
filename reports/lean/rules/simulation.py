"""An algorithm that tells the two sides apart gives a protocol: `lower_bound` and `randomised`."""

from __future__ import annotations

from lbkit.family.algebra import tidy

from .. import statements, terms
from ..export import Export, Theorem
from ..statements import ALGORITHM


def lower_bound(export: Export) -> Theorem:
    fact = statements.hardness(export, randomised=False)
    bits = export.family.show(tidy(fact.bits), binding=terms.ARGUMENT)
    cited = ""
    if fact.problem == "tribes":
        cited = f"Needs {statements.two_party(export)} {bits} → "
    statement = (
        f"∀ [Size] (α : Rat) (bandwidth rounds : Nat) (algorithm : {ALGORITHM}),\n    {cited}"
        f"{statements.separates(export)} α → {statements.correct(export)} algorithm α rounds → "
        f"{statements.takes(export)} {bits} bandwidth rounds"
    )
    meaning = "The lower bound on deterministic algorithms, at every size."
    return Theorem("lower_bound", meaning, statement, "sorry")


def randomised(export: Export) -> Theorem:
    statements.hardness(export, randomised=True)
    statement = (
        f"∀ [Size] (α : Rat) (bandwidth rounds coins : Nat) (algorithm : Nat → {ALGORITHM}) "
        f"(bits : Int),\n    NeedsWithCoins {statements.two_party(export)} bits → "
        f"{statements.separates(export)} α → "
        f"{statements.likely_correct(export)} algorithm coins α rounds → "
        f"{statements.takes(export)} bits bandwidth rounds"
    )
    meaning = "The same with coins. The cited bound on the two-party problem is a hypothesis."
    return Theorem("randomised", meaning, statement, "sorry")
