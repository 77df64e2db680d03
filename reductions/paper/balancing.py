"""The choices of ℓ, q and W that the k-SSP and DSO lower bounds share."""

from __future__ import annotations

import math
from fractions import Fraction

import sympy

from lbkit.kernel.facts import LowerBound
from lbkit.kernel.steps import Obligation
from lbkit.kernel.terms import Expr, Var
from lbkit.prove.attempts import by_arithmetic
from lbkit.prove.verdicts import Claim, Verdict, Witness, repair
from lbkit.search.growth import Candidate

from ..theorem.balance import certify
from ..theorem.order import Order, growth_in
from ..theorem.theorem import Theorem
from .asymptotics import for_all_reals
from .premises import of_family, part_of, scope_of
from .published import About, Check, OfTheorem

PRINTED = Order(n=Fraction(1, 2), log=Fraction(-1), k=Fraction(1, 2), factor="k")
"""What the paper claims, of the bound and of the best ℓ. It is only ever compared with."""

ell, W, epsilon = sympy.symbols("ell W epsilon", positive=True)


def balance(theorem: Theorem, id: str) -> Claim:
    """The paper's ℓ, against the one that is derived from the family's own counts."""
    text = f"ℓ = {PRINTED} balances the horizon against the bits, and gives Ω({PRINTED})"

    def says(fact: LowerBound) -> bool:
        best = growth_in(fact, Var("ell"))
        return Order.of_theorem(fact) == PRINTED and best.least == best.most == PRINTED.plain

    return part_of(theorem, says, id, text, scope_of(PRINTED))


def whole_numbers(theorem: Theorem, id: str) -> Claim:
    """Rounding q down costs only constant factors. m is the paper's n, and `n` the true count."""
    family, (m, k, q, ell, count) = theorem.family, map(Var, ("m", "k", "q", "ell", "n"))
    chosen = (2 * k <= m) & (2 * ell <= m)
    floor = chosen & (q * ell <= m - k) & (m - k < q * ell + ell)
    obligations = [
        Obligation("", "q is at least 1", chosen, m - k >= ell),
        Obligation("", "there are at least kn/4ℓ bits", floor, 4 * ell * family.bit_count >= k * m),
        Obligation(
            "", "there are between n/4 and 5n vertices", floor, (m <= 4 * count) & (count <= 5 * m)
        ),
    ]
    text = "with q = ⌊(n - k)/ℓ⌋, there are kq ≥ kn/4ℓ bits, and n/4 to 5n vertices"
    attempt = by_arithmetic(family.frozen, obligations)
    return attempt.claim(id, text, "all whole k, ℓ ≤ n/2")


def any_weight(theorem: Theorem, id: str) -> Claim:
    """The W that defeats an approximation grows with ℓ, and B with it."""
    text, scope = f"Ω({PRINTED}) holds for every W up to n²", "for all large n"
    if (fact := theorem.lower_bound) and theorem.order == PRINTED:
        sizes = fact.admissible.sizes
        weight = 1 + Var("weight", Var("n") ** 3)  # of Ω(n) vertices, so beyond n²
        values = tuple((dict(sizes.values) | {"W": weight}).items())
        heavy = Candidate(sizes._replace(values=values), PRINTED.plain, tight=True)
        return certify(theorem.family, heavy).claim(id, text, scope, f"It stays Ω({PRINTED}).")
    return Claim(id, text, Verdict.UNKNOWN, scope, ("Could not show it.",))


def any_factor(theorem: Theorem, id: str) -> Claim:
    def says(fact: LowerBound) -> bool:
        return fact.rounds.apart.gap.threshold is None and fact.approximation == math.inf

    text = "the gap defeats any approximation, since one side is infinite"
    note = f"The other side is {theorem.gap.ceiling}." if theorem.gap else ""
    return part_of(theorem, says, id, text, "all sizes", note)


def finite_sides(theorem: Theorem) -> tuple[sympy.Expr, sympy.Expr] | None:
    if not (gap := theorem.gap) or gap.threshold is None:
        return None
    names = {name: sympy.Symbol(name, positive=True) for name in theorem.family.defaults}
    return sympy.sympify(str(gap.ceiling), names), sympy.sympify(str(gap.threshold), names)


def weight_choice(theorem: Theorem, id: str) -> Claim:
    text = "W = ℓ(1-ε)/2ε gives (2-ε)(ℓ+2W) < ℓ+4W"
    if (sides := finite_sides(theorem)) is None:
        return Claim(id, text, Verdict.UNKNOWN, "as printed", ("The family has no such gap.",))
    low, high = (2 - epsilon) * sides[0], sides[1]
    printed = ell * (1 - epsilon) / (2 * epsilon)
    at = {ell: 10, epsilon: sympy.Rational(1, 2), W: 5}
    witness = None
    if printed.subs(at) == at[W] and not low.subs(at) < high.subs(at):
        found = f"the sides are {low.subs(at)} and {high.subs(at)}"
        summary = f"at ℓ = 10 and ε = 1/2, W = 5, and {found}"
        witness = Witness(summary, parameters={"ell": 10, "epsilon": "1/2", "W": 5})
    equal_at = sympy.solve(sympy.Eq(low, high), W)
    amended = for_all_reals(
        f"{id}/amended",
        "the next whole number above ℓ(1-ε)/2ε gives (2-ε)(ℓ+2W) < ℓ+4W",
        "all ℓ, and 0 < ε < 1",
        [epsilon < 1, 2 * epsilon * W > sympy.expand(2 * epsilon * printed)],
        {"every larger W makes the inequality strict": sympy.expand(low - high) < 0},
        [f"sympy: the sides are equal at W = {sympy.factor(each)}." for each in equal_at],
    )
    return repair(id, text, witness, amended)


def of_pair(problem: str, vertices: Expr, diameter: OfTheorem) -> dict[str, Check | About]:
    """The checks of a problem's directed family and of its weighted one, by id."""
    weighted, checks = f"{problem}-undirected", dict[str, Check | About]()
    for family in (f"{problem}-directed", weighted):
        checks |= of_family(family, PRINTED, vertices, diameter)
        checks[f"{family}/rounding"] = About(family, whole_numbers)
    checks[f"{weighted}/weight"] = About(weighted, weight_choice)
    return checks | {f"{weighted}/any-weight": About(weighted, any_weight)}
