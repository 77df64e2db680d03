"""The 2-APSiSP lower bound (Section 7.2)."""

from __future__ import annotations

from fractions import Fraction
from functools import partial

import sympy

from lbkit.kernel.terms import Var
from lbkit.prove.attempts import Attempt
from lbkit.prove.verdicts import Claim, Verdict

from ..theorem.balance import best_among, for_each_value
from ..theorem.order import Order
from ..theorem.premises import REDUCTION
from ..theorem.theorem import Theorem
from . import premises
from .asymptotics import for_all_reals
from .balancing import any_factor, epsilon, finite_sides
from .cross_checks import transcripts
from .known_distances import known_distances
from .premises import CROSS_CHECKS
from .published import About, Check, Published, ids

UNDIRECTED, DIRECTED = "apsisp-undirected", "apsisp-directed"
PRINTED = Order(n=Fraction(1), log=Fraction(-1))


def _stretch(theorem: Theorem, id: str) -> Claim:
    text = "the least stretch that defeats a (3-ε)-approximation is ⌊4/ε⌋ - 1"
    scope = "all 0 < ε < 2"
    if (sides := finite_sides(theorem)) is None:
        return Claim(id, text, Verdict.UNKNOWN, scope, ("The family has no such gap.",))
    s = sympy.Symbol("stretch", positive=True)
    margin = sympy.expand(sides[1] - (3 - epsilon) * sides[0])
    above = epsilon * s > 4 - 2 * epsilon
    goals = {
        "above 4/ε - 2 the sides separate": ~above | (margin > 0),
        "at or below it they do not": above | (margin <= 0),
    }
    notes = [f"sympy: the sides are equal at stretch = {at}." for at in sympy.solve(margin, s)]
    return for_all_reals(id, text, scope, [epsilon < 2], goals, notes)


def _any_stretch(theorem: Theorem, id: str) -> Claim:
    """The order is derived with the stretch as a factor, which a constant stretch then drops."""
    text, scope = f"Ω(N) bits over this cut take Ω({PRINTED}) rounds", "each constant stretch"
    found = best_among(theorem.family, for_each_value(theorem.family, "stretch"))
    if found is None or found.order._replace(k=Fraction(0), factor="") != PRINTED:
        return Claim(id, text, Verdict.UNKNOWN, scope, ("Could not show it.",))
    checked = Attempt("the order is checked", found.proofs)
    return checked.claim(id, text, scope, f"The family gives Ω({found.order}).")


CHECKS: dict[str, Check | About] = {
    "apsisp-undirected/stretch": About(UNDIRECTED, _stretch),
    "apsisp-undirected/transcripts": About(UNDIRECTED, transcripts),
    "apsisp-undirected/rounds": About(UNDIRECTED, _any_stretch),
    "apsisp-directed/factor": About(DIRECTED, any_factor),
}
_S = Var("stretch")
_diameter = partial(premises.diameter, 2 * _S + 6, "2·stretch + 6")
for _name in (UNDIRECTED, DIRECTED):
    CHECKS |= premises.of_family(_name, PRINTED, Var("N") * (2 * _S - 1) + 5, _diameter)
    CHECKS[f"{_name}/known-distances"] = About(_name, known_distances)

_PREMISES = (*REDUCTION, "diameter", "known-distances", "bound")
THEOREMS = [
    Published(
        label="Theorem 9",
        topic="2-APSiSP",
        statement="2-APSiSP needs Ω(n/log n) rounds at constant diameter, even with APSP known: "
        "within a factor 3 - ε in undirected unweighted graphs, and within any constant factor "
        "in directed ones.",
        rests_on=(
            *ids(UNDIRECTED, *_PREMISES, "stretch", "rounds"),
            *ids(DIRECTED, *_PREMISES, "factor"),
            "cited/disjointness",
        ),
        cross_checks=(
            *ids(UNDIRECTED, *CROSS_CHECKS, "transcripts"),
            *ids(DIRECTED, *CROSS_CHECKS),
        ),
        order_from=UNDIRECTED,
        figures=(UNDIRECTED, DIRECTED),
    )
]
