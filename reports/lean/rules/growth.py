"""The order of growth: the bound at each size, along the sizes that `sizes_lemma` gives."""

from __future__ import annotations

import math
from fractions import Fraction

from lbkit.family.algebra import tidy
from lbkit.kernel import facts
from lbkit.reductions.theorem.order import Order

from .. import statements, terms
from ..export import Export, Theorem
from ..lemmas import Missing
from ..names import documented
from ..sizes import NARROW, SizesLemma, needs_primes, sizes_lemma
from ..statements import ALGORITHM
from ..terms import part_of


def _cited(export: Export, randomised: bool) -> str:
    """The hypothesis on the two-party problem, if there is one."""
    hardness = statements.hardness(export, randomised)
    if not randomised and hardness.problem not in statements.CITED:
        return ""
    bits = export.family.show(tidy(hardness.bits), binding=terms.ARGUMENT)
    if randomised:
        return f"(∀ [Size], NeedsWithCoins {statements.two_party(export)} ({bits} / γ)) → "
    return f"(∀ [Size], Needs {statements.two_party(export)} {bits}) → "


def _statement(export: Export, lemma: SizesLemma, randomised: bool) -> str:
    fact = export.fact(facts.LowerBound)
    limit, factor = fact.approximation, "1" if fact.approximation is None else "α"
    given = "Bertrand → " * needs_primes(fact) + "∀ γ : Int, 1 ≤ γ → " * randomised
    given += _cited(export, randomised)
    if limit is not None:
        given += "∀ α : Rat, " + (
            "" if limit == math.inf else f"α < {limit} → ".replace("/", " / ")
        )
    large = f"∀ n : Int, 2 ^ {lemma.constants.threshold} ≤ n →"
    if randomised or lemma.tends:
        large = "∃ n₀ : Int, ∀ n : Int, n₀ ≤ n →"
    if lemma.each_k:
        large += " ∀ κ : Int," + "".join(f" {each} →" for each in lemma.each_k)
    counts, algorithm = "β bandwidth rounds", ALGORITHM
    correct = f"{statements.correct(export)} algorithm"
    if randomised:
        counts, algorithm = f"{counts} coins", f"Nat → {algorithm}"
        correct = f"{statements.likely_correct(export)} algorithm coins"
    export.definitions["Fits"] = documented(
        "The size suits n: it has so many nodes, and polynomial weights."
        + " The last clause bounds the formula of `network_diameter`." * lemma.bounds_diameter,
        "def Fits (n : Int) : Prop :=\n  " + " ∧ ".join(lemma.shape[bool(lemma.each_k) :]),
    )
    has_k = f"{lemma.shape[0]} ∧ " if lemma.each_k else ""
    return (
        f"{given}{large} ∃ _ : Size, {has_k}Fits n ∧"
        f"\n  ∀ ({counts} : Nat) (algorithm : {algorithm}),"
        f"\n    {NARROW} {correct} {factor} rounds →\n    {lemma.bounds[randomised]}"
    )


def _proof(export: Export, lemma: SizesLemma, randomised: bool) -> str:
    fact, scope = export.fact(facts.LowerBound), export.family.scope()
    limit, arguments = fact.approximation, [scope.take()] if needs_primes(fact) else []
    gamma = [scope.take("γ"), scope.take()] if randomised else []
    cited = [f"(@{scope.take()} σ)"] if _cited(export, randomised) else []
    factor, margin = "1", "0"
    if limit is not None:
        factor, margin = scope.take("α"), scope.lemmas.fresh("τ")
        exists = f"(margin_of_any {factor})"
        if limit != math.inf:
            p, q = Fraction(limit).as_integer_ratio()
            exists = f"(margin_of_limit {scope.take()} {p} {q} (by decide +kernel))"
        arguments += [factor, margin, scope.obtain(exists, margin)]
    inner, large = scope.inner(), "η"
    if is_eventual := randomised or lemma.tends:
        large = "(ε n η).1"
    each_k = [inner.take() for _ in range(len(lemma.each_k) + 1)] if lemma.each_k else []
    count = len(lemma.shape) + 1 + sum(isinstance(each, str) for each in lemma.bounds)
    *shape, separates, bound = (
        part_of("π", at, count)
        for at in (*range(len(lemma.shape) + 1), len(lemma.shape) + 1 + randomised)
    )
    separates = f"({separates} (ε n η).2.1)" if lemma.tends else separates
    counts, theorem = "bandwidth rounds", "lower_bound"
    if randomised:
        counts, theorem = f"{counts} coins", "randomised"
        bound, cited = f"{bound} {' '.join(gamma)} (ε n η).2.2", ["_", *cited]
    takes = " ".join([f"@{theorem} σ {factor} {counts} algorithm", *cited, separates, "χ"])
    last = f"fun β {counts} algorithm φ ψ χ => {bound} β bandwidth rounds φ ψ ({takes})"
    sizes = scope.apply(lemma.name, *arguments, "n", large, *each_k)
    shape[bool(each_k) :] = [f"⟨{', '.join(shape[bool(each_k) :])}⟩"]
    proof = inner.close(f"{sizes}.imp fun (σ : Size) π =>\n⟨{', '.join(shape)},\n  {last}⟩")
    proof = f"fun n η => {proof}"
    if is_eventual:
        other = f"(bitLength {gamma[0]})" if randomised else "0"
        eventually = f"(eventually_dwarfs (2 ^ {lemma.constants.threshold}) {margin} {other})"
        proof = f"{eventually}.imp fun _ ε => {proof}"
    return scope.close(proof)


def _theorem(export: Export, name: str, meaning: str, randomised: bool) -> Theorem:
    export.theorem("randomised" if randomised else "lower_bound")
    lemma = sizes_lemma(export)
    for bound in lemma.bounds[: 1 + randomised]:
        if isinstance(bound, Missing):
            raise bound
    statement, proof = (write(export, lemma, randomised) for write in (_statement, _proof))
    return Theorem(name, meaning, statement, proof)


def order(export: Export) -> Theorem:
    export.theorem("lower_bound")
    fact = export.fact(facts.LowerBound)
    meaning = (
        f"The order of growth: with a bandwidth of β log n, Ω({Order.of_theorem(fact)}) rounds"
        f"{', for exact answers' if fact.approximation is None else ', within the factor α'}."
        + statements.citation(export, randomised=False)
    )
    return _theorem(export, "order", meaning, randomised=False)


def randomised_order(export: Export) -> Theorem:
    meaning = "The same with coins, if the cited bound holds with the constant 1/γ."
    return _theorem(export, "randomised_order", meaning, randomised=True)
