"""How many bits a deterministic protocol needs."""

from __future__ import annotations

from lbkit.family.algebra import tidy
from lbkit.kernel.facts import Hardness

from ..counting import place_count
from ..family import LeanFamily
from ..scope import Scope


def needs(scope: Scope, family: LeanFamily, fact: Hardness) -> str:
    """A proof of `answer_bits < bits → Needs twoParty bits`."""
    scope.lemmas.use("Fooling")
    bits, count = tidy(fact.bits), place_count(family)
    if fact.problem == "learning":
        return f"(fun _ => needs_to_learn {count} {scope.prove(bits <= family.bit_count)})"
    few = scope.prove(bits <= family.bit_count + 1)
    return scope.apply(f"needs_for_{fact.problem}", count, few)
