"""That some algorithm meets the theorems' hypotheses, which are therefore not vacuous."""

from __future__ import annotations

from typing import cast

from lbkit.family.algebra import tidy
from lbkit.kernel import facts
from lbkit.kernel.rules.well_posed import Examples
from lbkit.kernel.steps import substituted
from lbkit.kernel.terms import Expr, indices, number

from . import statements
from .counting import place_count
from .edges import Edges
from .export import Export, Theorem
from .family import LeanFamily, node
from .lemmas import Missing
from .rows import Query, Rows
from .scope import Scope
from .statements import ALGORITHM
from .terms import arrow, disj


def _some_node(family: LeanFamily) -> str:
    if "some_node" not in family.lemmas:
        scope, firsts = family.scope(), [group.first for group in family.frozen.groups]
        options = [node(first) for first in firsts]
        proof = scope.by_cases(
            scope.have(disj(*options)),
            options,
            lambda inner, place, exists: f"⟨{family.vertex(inner, firsts[place])}, {exists}⟩",
        )
        family.lemmas.theorem("some_node", ": ∃ ν, Node ν", scope.close(proof))
    return "some_node"


def _proper(family: LeanFamily) -> str:
    tail = f"Graph.{'directed' if family.frozen.directed else 'undirected'}_tail"
    return f"(fun _ _ => ⟨rfl, {tail}, {tail if family.has_marks else 'fun _ _ _ => False.elim'}⟩)"


def _some_algorithm(export: Export) -> str:
    """The lemma that the task is solved, whichever edge fails and whichever node is the judge."""
    task, family, rows = export.task, export.family, Rows(export.task)
    scope, sign = rows.scope, task.definition.nonneg
    if sign is None:
        raise Missing(f"Lean has no proof yet that the measure {task.measure.kind} is not negative")
    scope.lemmas.use("Flooding", sign.module)

    def is_node(inner: Scope, query: Query) -> str:
        return "ν" if query.holder is None else inner.prove(node(query.holder))

    def nonneg(inner: Scope, query: Query) -> str:
        edges = Edges(family, task.measure.marked, substituted(task.measure.failed, query.at))
        holder = "judge" if query.holder is None else family.vertex(inner, query.holder)
        parts = {"weights": edges.weights(inner), "some": f"⟨{holder}, {is_node(inner, query)}⟩"}
        return f"({sign.proof.format(measured=inner.take(), **parts)})"

    proof = scope.apply(
        f"exists_algorithm network {rows.text} bandwidth φ",
        place_count(family),
        _proper(family),
        export.lemma(export.step(facts.Diameter)),
        rows.every_query(scope, is_node),
        f"(fun x y δ => {rows.every_query(scope, nonneg)})",
    )
    binders = rows.binders + ("" if task.measure.pairs else "(ν : Node judge) ")
    statement = (
        f"{binders}(bandwidth : Nat) (α : Rat) (φ : 1 ≤ α) :\n    ∃ (rounds : Nat) (algorithm : "
        f"{ALGORITHM}),\n    ∀ x y : Input Place, "
        f"algorithm.Solves {rows.text} α (network x y) rounds"
    )
    return scope.lemmas.theorem("some_algorithm", statement, proof)


def _with_choice(scope: Scope, chosen: list[str], allowed: str) -> str:
    solved = scope.apply("some_algorithm", *chosen, allowed, "bandwidth α φ")
    return f"({solved}.imp fun _ => Exists.imp fun _ η => ⟨{', '.join(chosen)}, {allowed}, η⟩)"


def _at_zero(e: Expr) -> Expr:
    return e.substitute(dict.fromkeys(indices(e), number(0)))


def _with_a_failure(scope: Scope, export: Export) -> str:
    """One of the kernel's examples gives the first row an edge to fail. It must serve all rows."""
    task, examples = export.task, cast(Examples, export.step(facts.WellPosed).arguments)
    tries = [
        {i.name: _at_zero(dict(at)[i.name]) for i in task.failures} for at in examples.failures
    ]
    wanted = arrow(task.in_a_row, task.a_failure) if task.failure_depends_on_row else task.a_failure
    options = [_at_zero(wanted.substitute(at)) for at in tries]

    def with_example(case: Scope, place: int, _: str) -> str:
        inner = case.inner()
        inner.introduce(*(task.rows if task.failure_depends_on_row else ()))
        allowed = inner.close(inner.prove(wanted.substitute(tries[place])))
        return _with_choice(case, [*map(case.argument, tries[place].values())], allowed)

    return scope.by_cases(scope.have(disj(*options)), options, with_example)


def _one_separates(scope: Scope, export: Export) -> str:
    task, fact = export.task, export.fact(facts.Apart)
    if fact.gap.threshold is None or fact.number is not None:
        return "trivial" if fact.gap.threshold is None else "rfl"
    if indices(fact.gap.ceiling, fact.gap.threshold):
        scope.introduce(*task.rows)
        scope.suppose(task.in_a_row)
    is_open = scope.prove(tidy(fact.gap.ceiling) < tidy(fact.gap.threshold))
    return scope.close(scope.apply("one_separates", is_open))


def solvable(export: Export) -> Theorem:
    export.theorem("lower_bound")  # whose hypotheses these are
    task, family, scope = export.task, export.family, export.family.scope()
    lemma = _some_algorithm(export)
    if task.failures:
        solved = _with_a_failure(scope, export)
    elif task.choices:
        solved = _with_choice(scope, ["judge"], scope.obtain(_some_node(family), "judge"))
    else:
        solved = scope.apply(lemma, "bandwidth α φ")
    proof = scope.apply(
        "And.intro",
        _one_separates(family.scope(), export),
        f"(fun bandwidth α φ => {scope.close(solved)})",
    )
    return Theorem(
        "solvable",
        "The hypotheses can be met: the factor 1 separates, and some algorithm is correct.",
        f"∀ [Size], {statements.separates(export)} 1 ∧ ∀ (bandwidth : Nat) (α : Rat), 1 ≤ α →\n    "
        f"∃ (rounds : Nat) (algorithm : {ALGORITHM}), "
        f"{statements.correct(export)} algorithm α rounds",
        f"@fun _ => {proof}",
    )
