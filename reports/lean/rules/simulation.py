"""An algorithm that tells the two sides apart gives a protocol: `lower_bound` and `randomised`."""

from __future__ import annotations

from lbkit.family.algebra import tidy
from lbkit.kernel import facts
from lbkit.kernel.tables import FixedCut
from lbkit.kernel.terms import Expr, Var, number

from .. import statements, terms
from ..export import Export, Theorem
from ..scope import Scope
from ..statements import ALGORITHM, CITED
from .hardness import needs


def _takes(scope: Scope, export: Export, lemma: str, hard: str) -> str:
    """A proof of `Separates α → Correct .. → Takes ..`, by a form of the simulation lemma."""
    task, fact = export.task, export.fact(facts.Rounds)
    cut, decides = (export.lemma(export.step(k)) for k in (facts.CutCapacity, facts.Answers))
    separates, correct, rounds = scope.take(), scope.take(), Var("rounds").fresh()
    scope.call(rounds, "(rounds : Int)")
    chosen = [scope.lemmas.fresh("choice") for _ in task.choices]
    if chosen:
        both = scope.obtain(correct, *chosen)
        chosen, correct = chosen + [f"{both}.1"] * bool(task.failures), f"{both}.2"
    lasts = [2 * rounds + 1] if isinstance(fact.cut, FixedCut) else []
    cut, decides = scope.apply(cut, *lasts), scope.apply(decides, *chosen, "α", separates, *lasts)

    def carried(inner: Scope, last: Expr) -> str:
        early = inner.prove(Expr("*", number(2), rounds) < last)
        proof = inner.apply(lemma, cut, decides, hard, correct, early)
        if fact.hardness.answer_bits:
            return proof
        return f"(Int.le_trans {proof} (Int.le_of_eq (Int.add_zero _)))"

    if isinstance(fact.cut, FixedCut):
        return carried(scope, lasts[0])
    late, inner = tidy(fact.cut.horizon) < rounds, scope.inner()
    inner.suppose(terms.neg(late))
    in_time = inner.close(carried(inner, tidy(fact.cut.last)))
    return scope.apply("Or.imp_right", in_time, scope.apply("Classical.em", late))


def lower_bound(export: Export) -> Theorem:
    fact = statements.hardness(export, randomised=False)
    bits = export.family.show(tidy(fact.bits), binding=terms.ARGUMENT)
    problem, scope = statements.two_party(export), export.family.scope()
    if fact.problem in CITED:
        cited, hard = f"Needs {problem} {bits} → ", f"(fun _ => {scope.take()})"
    else:
        cited, hard = "", needs(scope, export.family, fact)
    proof = scope.close(_takes(scope, export, "Cut.deterministic", hard))
    statement = (
        f"∀ [Size] (α : Rat) (bandwidth rounds : Nat) (algorithm : {ALGORITHM}),\n    {cited}"
        f"{statements.separates(export)} α → {statements.correct(export)} algorithm α rounds → "
        f"{statements.takes(export)} {bits} bandwidth rounds"
    )
    meaning = "The lower bound on deterministic algorithms, at every size."
    meaning += statements.citation(export, randomised=False)
    return Theorem("lower_bound", meaning, statement, f"@fun _ α bandwidth rounds _ =>\n{proof}")


def randomised(export: Export) -> Theorem:
    statements.hardness(export, randomised=True)
    statement = (
        f"∀ [Size] (α : Rat) (bandwidth rounds coins : Nat) (algorithm : Nat → {ALGORITHM}) "
        f"(bits : Int),\n    NeedsWithCoins {statements.two_party(export)} bits → "
        f"{statements.separates(export)} α → "
        f"{statements.likely_correct(export)} algorithm coins α rounds → "
        f"{statements.takes(export)} bits bandwidth rounds"
    )
    meaning = "The same with coins." + statements.citation(export, randomised=True)
    scope = export.family.scope()
    proof = scope.close(_takes(scope, export, "Cut.withCoins", scope.take()))
    return Theorem("randomised", meaning, statement, f"@fun _ α bandwidth rounds _ _ _ =>\n{proof}")
