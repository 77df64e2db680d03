"""The lemma that gives a size for each large n, with all that the order of growth needs of it.

The seeds and the formulas are the kernel's. The constants are chosen afresh, as small as is easy.
"""

from __future__ import annotations

import math
import textwrap
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import lru_cache, reduce
from operator import mul
from typing import NamedTuple

from lbkit.family.algebra import tidy
from lbkit.kernel import facts
from lbkit.kernel.facts import Exponents
from lbkit.kernel.steps import same
from lbkit.kernel.terms import Expr, Var, ceil_log2, indices, number, signature, variables
from lbkit.search.growth import SHRINK

from . import statements, terms
from .edges import Case, Edges
from .export import Export
from .family import ranges
from .formulas import Formulas, raised
from .lemmas import Missing
from .lengths import lg
from .scope import Scope
from .seeds import (
    BANDWIDTH,
    BETA,
    GAMMA,
    MARGIN,
    NAMES,
    ROUNDS,
    Constants,
    K,
    N,
    SeededSize,
    dwarfs,
    two_to,
)
from .terms import conj, disj, equation

NARROW = "1 ≤ β → bandwidth ≤ β * ceilLog2 n →"

_SHRINKS = (4, 8, 16, 32, 64, 128, 1024, SHRINK)
_THRESHOLDS = (64, 256, 4096, 2**16, 2**32)


class SizesLemma(NamedTuple):
    """Its arguments are Bertrand's postulate, α with its margin, n, and k, as far as it has them.

    It gives a size with the `shape`, then `Separates α`, and then each bound on the rounds.
    """

    name: str
    constants: Constants
    each_k: list[str]
    """What k must meet."""
    shape: list[str]
    bounds_diameter: bool
    tends: bool
    """Whether `Separates α` needs an n that dwarfs the margin."""
    bounds: list[str | Missing]
    """The deterministic one, and the randomised."""


def _cleared(order: Exponents) -> tuple[int, list[Expr], list[Expr]]:
    """The power that makes its exponents whole, and then its numerator and its denominator."""
    scale = math.lcm(*(Fraction(each).denominator for each in order))
    bases = N, ceil_log2(N), ceil_log2(ceil_log2(N)), K
    above, below = (
        [raised(base, int(sign * e * scale)) for base, e in zip(bases, order) if sign * e > 0]
        for sign in (1, -1)
    )
    return scale, above, below


def _product(factors: Sequence[Expr]) -> Expr:
    return reduce(mul, factors) if factors else number(1)


def _ranging(weight: Expr, over: Sequence[Var]) -> list[Var]:
    """The indices that a weight has, and those that their ranges have."""
    used = indices(weight)
    for index in reversed(over):
        used |= indices(number(index.size)) if index.name in used else {}
    return [index for index in over if index.name in used]


def needs_primes(fact: facts.LowerBound) -> bool:
    return any(seed.base is None for seed in fact.admissible.sizes.seeds)


def _weights_lemma(export: Export, weights: dict[str, tuple[Expr, list[Var]]]) -> str:
    """At any size: a bound on each formula for a weight is one on every edge."""
    family, most = export.family, Var("most").fresh()
    scope, given = family.scope(), {}
    binders = f"{family.inputs} ({scope.call(most)} : Int)"
    for key, (weight, over) in weights.items():
        given[key], listed = scope.lemmas.fresh("h"), " ".join(map(scope.call, over))
        each = f"∀ {listed} : Int, {scope.show(ranges(over))} → " if over else ""
        binders += f" ({given[key]} : {each}{scope.show(weight <= most)})"

    def light(inner: Scope, edge: Case) -> str:
        key = signature(family.rules[edge.rule].weight)
        at = dict(zip(edge.rule.over, edge.at))
        values = [at[index.name] for index in weights[key][1]]
        within = [inner.prove(ranges(weights[key][1]).substitute(at))] if values else []
        return inner.apply(given[key], *values, *within)

    bound = f"ω ≤ {scope.show(most)}"
    statement = f"{binders} : ∀ α β ω, (network x y).edge α β ω → {bound}"
    return scope.lemmas.theorem("weights₀", statement, Edges(family).every(scope, bound, light))


class _Attempt(SeededSize):
    """The parts of the lemma. Each raises `Missing` if the constants are too small for it."""

    def instance(self) -> str:
        inner, admitted = self.top.inner(), self.at(self.family.admitted)
        parts = admitted.args if admitted.op == "and" else [admitted]
        proofs = [
            inner.prove(inner.compared(part), f"the requirement {required} holds")
            for part, required in zip(parts, self.family.admitted.args if len(parts) > 1 else parts)
        ]
        values = [inner.scope.argument(self.at(Var(name))) for name in self.family.parameters]
        return f"⟨{', '.join([*values, *proofs])}⟩"

    def shape(self) -> Iterator[tuple[str, str]]:
        """Statements, each with its proof."""
        nodes, top = Var("n"), self.top
        if factor := self.sizes.factor:
            yield self.show(equation(Var(factor.name), K)), "rfl"
        yield "nodes ≤ n", self.proved(top.inner(), nodes <= N, "there are at most n nodes")
        if self.fact.admissible.tight:
            yield self.bounded(
                top.inner(), lambda c: two_to(c) * nodes >= N, "there are Ω(n) nodes"
            )
        yield self._weights()
        yield from self._diameter()

    def _weights(self) -> tuple[str, str]:
        rules = self.family.rules.values()
        weights = {
            signature(rule.weight): (rule.weight, _ranging(rule.weight, rule.over))
            for rule in rules
        }
        within = [(self.within(over), weight) for weight, over in weights.values()]

        def exponent(inner: Formulas, weight: Expr) -> int:
            inner.length(self.at(weight))
            return self.least(inner, lambda c: weight <= raised(N, c))

        most = raised(N, max((exponent(*each) for each in within), default=1))
        proofs = [self.proved(i, w <= most, f"the weight {w} is polynomial") for i, w in within]
        lemma = "" if self.top.trial else _weights_lemma(self.export, weights)
        proof = self.top.scope.apply(lemma, "x", "y", most, *proofs)
        statement = f"(∀ x y μ ν ω, (network x y).edge μ ν ω → ω ≤ {self.show(most)})"
        return statement, f"(fun x y => {proof})"

    def _diameter(self) -> Iterator[tuple[str, str]]:
        """Of the formula in the theorem `network_diameter`, unless that is a mere number."""
        growth = (q for q in self.fact.quantities if same(q.of, self.fact.rounds.diameter))
        most, constant, _, order = next(growth, facts.Growth(number(0)))
        inner, meaning = self.top.inner(), "the diameter grows as stated"
        if not variables(most := tidy(most)):
            return
        if constant is not None:
            yield self.show(most <= constant), inner.holds(self.at(most <= constant))
        elif order is not None:
            scale, above, below = _cleared(order)
            left = _product([raised(most, scale), *below])
            yield self.bounded(inner, lambda c: left <= _product([two_to(c), *above]), meaning)

    def separates(self) -> tuple[bool, str]:
        """Whether n must dwarf the margin, and the proof."""
        apart, limit = self.fact.rounds.apart, self.fact.approximation
        if apart.gap.threshold is None:
            return False, "trivial"
        if apart.number is not None:
            if limit is not None:
                raise Missing("a gap that reveals a number has no factor in Lean")
            return False, "rfl"
        self.top.scope.lemmas.use("Ratios")
        ends = apart.gap.ceiling, apart.gap.threshold
        low, high = (self.at(tidy(each)) for each in ends)
        rows = self.export.task.rows if indices(*ends) else []
        if limit is None:
            inner = self.within(rows)
            proof = inner.scope.apply("@separated_exactly", low, high, inner.holds(low < high))
            return False, inner.scope.close(proof)
        small, large = low, high
        if limit != math.inf:
            small, large = Fraction(limit).numerator * low - Fraction(limit).denominator * high, low

        def shown(tends: bool) -> str:
            outer, inner = self.top.inner(), self.within(rows)
            if tends:
                inner.know(dwarfs(MARGIN), outer.scope.take())
            signs = map(inner.holds, (low >= 0, high > 0))
            negligible = disj(inner.length(small) <= 0, lg(small) + MARGIN < inner.length(large))
            parts = *signs, inner.prove(negligible, f"the gap's ratio tends to {limit}")
            proof = inner.scope.apply("margin₀", low, high, f"⟨{', '.join(parts)}⟩")
            return outer.scope.close(inner.scope.close(proof))

        with suppress(Missing):
            return False, shown(tends=False)
        return True, shown(tends=True)

    def bound(self, randomised: bool) -> tuple[str, str, str]:
        """The bound on the rounds, the claim that `Takes` gives it, and the claim's proof."""
        inner, cut = self.top.inner(), self.fact.rounds.cut
        scope, hardness = inner.scope, statements.hardness(self.export, randomised)
        bits, factors, given = tidy(hardness.bits), [BETA, ROUNDS], ""
        if randomised:
            scope.introduce(GAMMA)
            inner.know(GAMMA >= 1, positive := scope.take())
            inner.atom(GAMMA, f"(Int.le_trans Int.one_nonneg {positive})")
            inner.know(dwarfs(lg(GAMMA)), scope.take())
            bits, factors = bits // GAMMA, [GAMMA, *factors]
            given = "∀ γ : Int, 1 ≤ γ → Dwarfs n (bitLength γ) → "
        counts = [scope.take(NAMES[each.name], "Nat") for each in (BETA, BANDWIDTH, ROUNDS)]
        for count, name in zip((BETA, BANDWIDTH, ROUNDS), counts):
            scope.call(count, f"({name} : Int)")
            inner.atom(count, f"(Int.natCast_nonneg {name})")
        positive, narrow, takes = scope.take(), scope.take(), scope.take()
        inner.know(BETA >= 1, f"(Int.ofNat_le.2 {positive})")
        crossing, width, log = self.at(bits), self.at(tidy(cut.width)), ceil_log2(N)

        def carrying(case: Formulas, proof: str) -> None:
            if self.fact.rounds.hardness.answer_bits != 2:
                proof = (
                    f"(Int.le_trans {proof} (Int.le_add_of_nonneg_right (Int.natCast_nonneg 2)))"
                )
            most = case.length(width) + lg(ROUNDS) + lg(BETA) + case.length(log) + 3
            many = case.compared(conj(crossing > 2, log > 0), closely=False)
            carried = terms.arrow(many, conj(lg(ROUNDS) > 0, lg(crossing) <= most))
            given = *counts, positive, narrow, proof
            case.law(carried, "bitLength_carried", crossing, width, log, *given)

        cases = [inner]
        if cut.horizon is None:
            carrying(inner, takes)
        else:
            cases = [inner.inner(), inner.inner()]
            passed = cases[0].compared(self.at(tidy(cut.horizon)) < ROUNDS, closely=False)
            cases[0].know(passed, cases[0].scope.take())
            carrying(cases[1], cases[1].scope.take())
        if not isinstance(self.fact.order, Exponents):
            raise Missing("the order is no product of powers of n, its logarithms and k")
        scale, above, below = _cleared(self.fact.order)

        def reached(c: int) -> Expr:
            rounds = raised(_product([two_to(c), *factors]), scale)
            return _product(above) <= _product([rounds, *below])

        least = reached(max(self.least(case, reached) for case in cases))
        proofs = [self.proved(case, least, "the rounds reach the order") for case in cases]
        proof = scope.close(scope.apply("Or.elim", takes, *proofs)) if cases[1:] else proofs[0]
        bound = self.show(least)
        claim = f"{statements.takes(self.export)} {self.family.show(bits, NAMES, terms.ARGUMENT)}"
        claim = f"({given}∀ β bandwidth rounds : Nat, {NARROW} {claim} bandwidth rounds → {bound})"
        return bound, claim, proof


def _tends(export: Export, constants: Constants) -> bool:
    """Whether n must dwarf the margin of α. Raises `Missing` if the constants fail."""
    attempt = _Attempt(export, constants, trial=True)
    list(attempt.shape())
    attempt.instance()
    attempt.bound(randomised=False)
    return attempt.separates()[0]


def _constants(export: Export) -> Constants:
    for shrink in _SHRINKS:
        try:
            tends = _tends(export, best := Constants(shrink, 16 * shrink, _THRESHOLDS[-1]))
            break
        except Missing:
            if shrink == _SHRINKS[-1]:
                raise

    def first(options: Iterable[Constants]) -> Constants:
        for option in options:
            with suppress(Missing):
                if _tends(export, option) <= tends:
                    return option
        return best

    if export.fact(facts.LowerBound).admissible.sizes.factor:
        best = first(best._replace(room=times * shrink) for times in (1, 2, 4))
    else:
        best = best._replace(room=0)
    return first(best._replace(threshold=each) for each in _THRESHOLDS[:-1] if each > best.room)


@lru_cache(maxsize=1)
def sizes_lemma(export: Export) -> SizesLemma:
    fact, constants = export.fact(facts.LowerBound), _constants(export)
    attempt = _Attempt(export, constants, trial=False)
    claims, (tends, proof) = [*attempt.shape()], attempt.separates()
    shape, limit = [statement for statement, _ in claims], fact.approximation
    bounds_diameter = "(network x y)" not in shape[-1]  # the weights come just before it
    separates = f"{statements.separates(export)} {'1' if limit is None else 'α'}"
    claims.append((f"(Dwarfs n τ → {separates})" if tends else separates, proof))
    bounds: list[str | Missing] = []
    for randomised in (False, True):
        try:
            bound, *claim = attempt.bound(randomised)
            bounds.append(bound)
            claims.append((claim[0], claim[1]))
        except Missing as reason:
            bounds.append(reason)
    binders = ["(bertrand₀ : Bertrand)"] * needs_primes(fact)
    if limit is not None:
        export.lemmas.use("Ratios")
        negligible = "μ ν"
        if limit != math.inf:
            negligible = f"({Fraction(limit).numerator} * μ - {Fraction(limit).denominator} * ν) μ"
        margin = f"∀ μ ν : Int, 0 ≤ μ ∧ 0 < ν ∧ Negligible τ {negligible} → α * μ < ν"
        binders.append(f"(α : Rat) (τ : Int) (margin₀ : {margin})")
    each_k = "∀ κ : Int, " + "".join(f"{each} → " for each in attempt.each_k)
    statement = (
        f"{' '.join(binders)} (n : Int) : 2 ^ {constants.threshold} ≤ n → "
        f"{each_k if attempt.each_k else ''}∃ _ : Size,\n    "
        + " ∧\n    ".join(claim for claim, _ in claims)
    )
    scope = attempt.top.scope
    size = scope.define(export.lemmas.fresh("size"), "Size", attempt.instance())
    proof = scope.close("⟨" + ",\n".join([size, *(proof for _, proof in claims)]) + "⟩")
    body = textwrap.indent(proof, "  ")
    name = export.lemmas.declare("sizes₀", f"omit [Size] in\ntheorem sizes₀ {statement} :=\n{body}")
    return SizesLemma(name, constants, attempt.each_k, shape, bounds_diameter, tends, bounds)
