"""The 2-APSiSP lower bound (Section 7.2)."""

from __future__ import annotations

from fractions import Fraction
from functools import partial

import sympy

from lbkit.errors import InputError, ScheduleError
from lbkit.family.sized_family import SizedFamily
from lbkit.finite.witnesses import at_size
from lbkit.kernel.terms import Var
from lbkit.prove.attempts import Attempt
from lbkit.prove.verdicts import Claim, Verdict, Witness
from lbkit.upper.options import Options

from ..audits.experiment import Experiment
from ..audits.fool import fool
from ..theorem.balance import best_among, for_each_value
from ..theorem.order import Order
from ..theorem.premises import REDUCTION
from ..theorem.theorem import Theorem
from . import premises
from .asymptotics import for_all_reals
from .balancing import any_factor, epsilon, finite_sides
from .known_distances import known_distances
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


def _transcripts(theorem: Theorem, id: str) -> Claim:
    text = "Bob learns x, so all 2^N transcripts of apsisp differ"
    sized = SizedFamily(theorem.family, {"N": 5})
    try:
        result = fool(Experiment(sized, None, Options(), seed=0))
    except (InputError, ScheduleError) as error:
        return Claim(id, text, Verdict.REFUTED, "one size", witness=at_size(sized, error.clause))
    if result.transcripts < 1 << result.bits:
        witness = result.witness or Witness(f"only {result.transcripts} transcripts differ")
        return Claim(id, text, Verdict.REFUTED, "one size", witness=witness)
    return Claim(id, text, Verdict.CHECKED, f"{result.transcripts} runs at N = {result.bits}")


def _any_stretch(theorem: Theorem, id: str) -> Claim:
    """The order is derived with the stretch as a factor, which a constant stretch then drops."""
    text, scope = f"Ω(N) bits over this cut take Ω({PRINTED}) rounds", "each constant stretch"
    found = best_among(theorem.family, for_each_value(theorem.family, "stretch"))
    if found is None or not found.order._replace(k=Fraction(0)).reaches(PRINTED):
        return Claim(id, text, Verdict.UNKNOWN, scope, ("Could not show it.",))
    return Attempt("the order is checked", found.proofs).claim(
        id, text, scope, f"The family gives Ω({found.order})."
    )


CHECKS: dict[str, Check | About] = {
    "apsisp-undirected/stretch": About(UNDIRECTED, _stretch),
    "apsisp-undirected/transcripts": About(UNDIRECTED, _transcripts),
    "apsisp-undirected/rounds": About(UNDIRECTED, _any_stretch),
    "apsisp-directed/factor": About(DIRECTED, any_factor),
}
_S = Var("stretch")
_diameter = partial(
    premises.diameter, 2 * _S + 6, "the network's diameter is at most 2·stretch + 6"
)
for _name in (UNDIRECTED, DIRECTED):
    CHECKS |= premises.of_family(_name, PRINTED, Var("N") * (2 * _S - 1) + 5)
    CHECKS[f"{_name}/diameter"] = About(_name, _diameter)
    CHECKS[f"{_name}/known-distances"] = About(_name, known_distances)

_PREMISES = (*REDUCTION, "diameter", "known-distances", "bound")
_CROSS_CHECKS = ("vertices", "protocol", "saturation")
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
            *ids(UNDIRECTED, *_CROSS_CHECKS, "transcripts"),
            *ids(DIRECTED, *_CROSS_CHECKS),
        ),
        order_from=UNDIRECTED,
        figures=(UNDIRECTED, DIRECTED),
    )
]
