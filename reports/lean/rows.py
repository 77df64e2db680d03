"""The task's queries, row by row, as the library's lemmas on answers take them."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from lbkit.kernel.family import Vertex, fresh_copies
from lbkit.kernel.terms import Expr, Var

from .scope import Scope
from .task import LeanTask
from .terms import part_of, tuple_of


class Query(NamedTuple):
    """An arbitrary one that is asked, about the pair at `place`."""

    place: int
    at: Mapping[str, Expr]
    row: list[Expr]
    holder: Vertex | None
    """None for the judge."""


def tuple_type(over: Sequence[Var]) -> str:
    return " × ".join(["Int"] * len(over)) or "Unit"


def as_tuple(scope: Scope, values: Sequence[Expr]) -> str:
    return tuple_of([*map(scope.argument, values)])


def tuple_equality(parts: str, count: int) -> str:
    """That two tuples are equal, from a proof that each of their parts is."""
    proof = part_of(parts, count - 1, count)
    for place in reversed(range(count - 1)):
        proof = f"(Prod.ext {part_of(parts, place, count)} {proof})"
    return proof


def name_parts(scope: Scope, name: str, over: Sequence[Var]) -> None:
    """Let the indices stand for the parts of a tuple."""
    for place, index in enumerate(over):
        scope.call(index, part_of(name, place, len(over)))


def of_tuple(scope: Scope, over: Sequence[Var], body: Callable[[Scope], str]) -> str:
    """A function of the indices together."""
    inner = scope.inner()
    name_parts(inner, inner.take("r", tuple_type(over)), over)
    return inner.close(body(inner))


class Rows:
    """The start of a lemma about the task, for any choice of the failed edge or of the judge."""

    def __init__(self, task: LeanTask) -> None:
        self.task, self.scope = task, task.family.scope()
        self.choices = [self.scope.call(index) for index in task.failures]
        self.binders = "".join(f"({name} : Int) " for name in self.choices)
        if not task.measure.pairs:
            self.choices, self.binders = ["judge"], "(judge : Vertex) "
        self.text = self.scope.apply("task", *self.choices)
        self.arguments = [*self.choices, "κ"] if task.failures else self.choices
        """For another lemma that starts in the same way."""
        if task.failures:
            inner = self.scope.inner()
            over, allowed = " ".join(map(inner.call, task.rows)), inner.show(task.a_failure)
            if task.failure_depends_on_row:
                allowed = f"∀ {over} : Int, {inner.show(task.in_a_row)} → {allowed}"
            self.binders += f"(κ : {allowed}) "

    def function(self, body: Callable[[Scope], str]) -> str:
        return of_tuple(self.scope, self.task.rows, body)

    @property
    def is_row(self) -> str:
        return self.function(lambda inner: inner.show(self.task.in_a_row))

    @property
    def row_of(self) -> str:
        task, scope = self.task, self.scope.inner()
        over = [scope.call(index) for index in (*task.rows, *task.minimised)]
        patterns = (" ".join([f".{task.query_name(at)}", *over]) for at in range(len(task.pairs)))
        cases = (f"\n  | {pattern} => {as_tuple(scope, task.rows)}" for pattern in patterns)
        head = f"def row_of : Query → {tuple_type(task.rows)}"
        return scope.lemmas.declare("row_of", head + "".join(cases))

    def every_row(self, each: Callable[[Scope, str], str]) -> str:
        """A proof of `∀ r, IsRow r → ...`. `each` gets the proof that it is a row."""
        return self.function(lambda inner: each(inner, inner.suppose(self.task.in_a_row)))

    def every_query(self, scope: Scope, each: Callable[[Scope, Query], str]) -> str:
        """A proof of `∀ q, task.asked q → ...`."""
        task = self.task

        def case(place: int) -> str:
            inner, at = scope.inner(), fresh_copies({i.name: i for i in task.rows + task.minimised})
            inner.introduce(*at.values())
            inner.suppose(task.asked(place).substitute(at))
            holder = pair[1].substitute(at) if (pair := task.pairs[place]) else None
            return inner.close(
                each(inner, Query(place, at, [at[i.name] for i in task.rows], holder))
            )

        name = scope.lemmas.fresh("q")
        cases = scope.apply(f"Query.casesOn {name}", *map(case, range(len(task.pairs))))
        return f"(fun {name} => {cases})"

    def bound(self, scope: Scope, lemma: str, in_a_row: str, side: str) -> str:
        """A lemma on one side of the gap, in the row at hand."""
        task, failure = self.task, "κ" if self.task.failures else "trivial"
        if task.failure_depends_on_row:
            failure = scope.apply("κ", *task.rows, in_a_row)
        return scope.apply(lemma, "x", "y", *task.rows, *task.failures, in_a_row, failure, side)

    def _query_of_row(self, scope: Scope) -> str:
        task, value = self.task, Var("d").fresh()
        scope.introduce(value)
        scope.suppose(task.in_a_row)

        def of_pair(inner: Scope, place: int, proof: str) -> str:
            proof = inner.obtain(proof, *task.minimised)
            inner.know(task.valid(place), f"{proof}.1")
            query = inner.apply(f"Query.{task.query_name(place)}", *task.rows, *task.minimised)
            return f"⟨{query}, {inner.prove(task.asked(place))}, rfl, {proof}.2⟩"

        return scope.by_cases(scope.take(), [None] * len(task.pairs), of_pair)

    def lemma(self) -> str:
        """A proof of `Rows ..`: that `RowAtMost` is about the row's queries."""
        task, scope = self.task, self.scope

        def row_of_query(inner: Scope, query: Query) -> str:
            return task.answered(inner, query.place, query.at, inner.take())

        if "query_rows" not in scope.lemmas:
            scope.lemmas.use("Answers")
            at_most = self.function(lambda inner: task.row_at_most(inner, inner.take("d", "Int")))
            parts = "network", self.text, self.row_of, self.is_row, f"(fun x y => {at_most})"
            fields = self.function(self._query_of_row), self.every_query(scope, row_of_query)
            proof = scope.apply(
                "Rows.mk", f"(fun x y => {fields[0]})", f"(fun x y δ => {fields[1]})"
            )
            scope.lemmas.theorem(
                "query_rows", f"{self.binders}:\n    Rows {' '.join(parts)}", proof
            )
        return scope.apply("query_rows", *self.arguments)
