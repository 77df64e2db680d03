"""The parties decide their problem from the answers that they hold."""

from __future__ import annotations

from typing import cast

from lbkit.family.algebra import tidy
from lbkit.kernel import facts
from lbkit.kernel.family import Vertex
from lbkit.kernel.hypotheses import SHOWS_NO
from lbkit.kernel.steps import Step
from lbkit.kernel.tables import Cut, FixedCut
from lbkit.kernel.terms import Expr, Var, number

from .. import statements
from ..export import Export
from ..family import equal, ranges
from ..lemmas import Missing
from ..rows import Query, Rows, as_tuple, name_parts, of_tuple, tuple_equality, tuple_type
from ..scope import Scope
from ..task import witnessed
from ..terms import FALSE, arrow, conj, disj, equation, neg, part_of

_LAST = Var("last!")
"""A fixed cut is one for any last column."""
_TRIBES = """(fun χ υ => propext ⟨fun ⟨_, _, η⟩ ι ρ => (η ι ρ).imp fun _ => And.right,
 fun η => ⟨(), trivial, fun ι ρ => (η ι ρ).imp fun _ β => ⟨(χ.within _ β.1).2.2, β⟩⟩⟩)"""


def _middle(cut: Cut) -> Expr:
    return Expr("//", _LAST if isinstance(cut, FixedCut) else tidy(cut.last), number(2))


def _is_alices(cut: Cut, vertex: Vertex) -> Expr | None:
    """What `left` unfolds to at the middle. The inner vertices of trees have no column."""
    if isinstance(cut, FixedCut):
        return neg(cut.bobs(vertex))
    return number(cut.columns.get(vertex)) <= _middle(cut) if vertex.group in cut.columns else None


def _bob_holds_all(rows: Rows, cut: Cut) -> str:
    def each(scope: Scope, query: Query) -> str:
        alices = _is_alices(cut, cast(Vertex, query.holder))
        return f"(False.elim {scope.prove(FALSE)})" if alices is None else scope.prove(neg(alices))

    return rows.every_query(rows.scope, each)


def _together(scope: Scope, rows: Rows, cut: Cut, one: Query, other: Query) -> str:
    """For two queries of one row: that it is the row at hand, or that one party holds both."""
    same_row, over = scope.take(), rows.task.rows
    if one.holder is None or other.holder is None:
        return "(Or.inr Iff.rfl)"
    for place, (mine, theirs) in enumerate(zip(one.row, other.row)):
        part = f"(fun ρ : {tuple_type(over)} => {part_of('ρ', place, len(over))})"
        scope.know(equation(mine, theirs), scope.apply("congrArg", part, same_row))
    lone = conj(*map(equation, over, one.row))
    first, second = _is_alices(cut, one.holder), _is_alices(cut, other.holder)
    if first is not None and second is not None:
        agree, iff = conj(arrow(first, second), arrow(second, first)), "⟨η.1, η.2⟩"
    else:
        same = rows.task.family.equal_iff(scope, one.holder, other.holder)
        left = scope.apply("left", _middle(cut))
        agree, iff = equal(one.holder, other.holder), f"Iff.of_eq (congrArg {left} ({same}.2 η))"
    either, equal_rows = scope.have(disj(lone, agree)), tuple_equality("η", len(over))
    return scope.apply("Or.imp", f"(fun η => {equal_rows})", f"(fun η => {iff})", either)


def _held_whole(rows: Rows, cut: Cut) -> str:
    if not rows.task.rows:
        return "(fun _ _ _ _ _ _ _ => Or.inl rfl)"

    def with_another(scope: Scope, one: Query) -> str:
        return rows.every_query(scope, lambda inner, other: _together(inner, rows, cut, one, other))

    return rows.every_row(lambda scope, _: rows.every_query(scope, with_another))


def _some_row_meets(rows: Rows) -> str:
    """The lemma that some row is on the side "meet" just if some place shows the answer no."""
    task, scope, bits = rows.task, rows.scope, rows.task.family.frozen.bits
    shown = SHOWS_NO[task.setting.problem](*(Expr("bit", side, *bits) for side in "xy"))

    def found(over: list[Var]) -> tuple[Scope, str]:
        inner, name = scope.inner(), scope.lemmas.fresh("r")
        proof = inner.obtain(inner.take(), name)
        name_parts(inner, name, over)
        inner.know(ranges(over), f"{proof}.1")
        return inner, f"{proof}.2"

    inner, proof = found(task.rows)
    proof = inner.obtain(proof, *task.picked)
    inner.know(ranges(task.picked), f"{proof}.1")
    place = inner.close(f"⟨{as_tuple(inner, bits)}, {inner.prove(ranges(bits))}, {proof}.2⟩")
    inner, proof = found([*bits])
    meets = witnessed(inner, task.picked, f"⟨{inner.prove(ranges(task.picked))}, {proof}⟩")
    row = inner.close(f"⟨{as_tuple(inner, task.rows)}, {inner.prove(task.in_a_row)}, {meets}⟩")
    sides = (
        rows.function(lambda inner: f"{inner.argument(task.in_a_row)} ∧ {task.meets(inner)}"),
        of_tuple(scope, bits, lambda inner: inner.show(conj(ranges(bits), shown))),
    )
    statement = f"{task.family.inputs} :\n    Exists {sides[0]} ↔ Exists {sides[1]}"
    return scope.lemmas.theorem("some_row_meets", statement, scope.apply("Iff.intro", place, row))


def _decides(rows: Rows, fact: facts.Answers, cut: Cut, shows: str) -> str:
    scope, problem = rows.scope, fact.setting.problem
    if problem == "learning":
        return scope.apply("Determines.learns", shows, _bob_holds_all(rows, cut))
    if fact.setting.reveals is not None:
        bit = "Bool.eq_iff_iff.2" if fact.meet_is_low else "same_bit_of_not"
        bobs = _bob_holds_all(rows, cut)
        return scope.apply("Shows.reveals (place := Place)", shows, f"(fun _ _ _ _ => {bit})", bobs)
    hers = f"(place := Place) (hers := left {scope.argument(_middle(cut))})"
    if fact.meet_is_low:
        meets = scope.apply(f"Shows.some_low {hers}", shows)
    else:
        meets = scope.apply(f"Shows.some_high {hers}", shows, _held_whole(rows, cut))
    if problem == "tribes":
        return scope.apply("Decides.map", meets, "id", _TRIBES)
    answer = "disjoint_iff" if problem == "disjointness" else "equal_iff"
    same = f"(not_congr ({_some_row_meets(rows)} χ.bit υ.bit)).trans ({answer} χ υ)"
    return scope.apply("Decides.map", meets, "Not", f"(fun χ υ => propext ({same}))")


def answers(export: Export, step: Step) -> str:
    """With a fixed cut, the lemma's last argument is the last column."""
    fact, rows = cast(facts.Answers, step.conclusion), Rows(export.task)
    if fact.cut is None:
        raise Missing("lbkit has not proved the cut for all sizes")
    problem, scope = statements.two_party(export), rows.scope
    export.lemma(export.step(facts.CutCapacity))
    shows = scope.apply(export.lemma(export.step(facts.Apart)), *rows.arguments, "α", "σ")
    binders = f"{rows.binders}(α : Rat) (σ : {statements.separates(export)} α)"
    if isinstance(fact.cut, FixedCut):
        binders += f" ({scope.call(_LAST)} : Int)"
    hers, bits = scope.apply("left", _middle(fact.cut)), export.fact(facts.Hardness).answer_bits
    statement = f"{binders} :\n    Decides network {rows.text} α {hers} {bits} {problem}"
    return export.lemmas.theorem("parties_decide", statement, _decides(rows, fact, fact.cut, shows))
