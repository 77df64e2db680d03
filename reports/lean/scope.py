"""A Lean proof in the making: what is bound and known at one point of it."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from copy import copy
from typing import Any

from lbkit.kernel.terms import Expr, Var, is_false, signature

from . import arithmetic, terms
from .arithmetic import Known
from .lemmas import Lemmas
from .terms import COMMON, FALSE, as_arrow, part_of

Instances = Callable[["Scope", Sequence[Expr]], Iterable[Known]]
"""Gives the cases of some general fact that bear on these expressions."""


def parts_of(statement: Expr, proof: str) -> Iterator[Known]:
    if statement.op == "and":
        for at, part in enumerate(statement.args):
            yield from parts_of(part, part_of(proof, at, len(statement.args)))
    elif statement.op != "true":
        yield Known(statement, proof)


def _conjunctions(statement: Expr, proof: str) -> Iterator[Known]:
    """They are kept whole as well, since Lean is slow to put one together again."""
    if statement.op == "and":
        yield Known(statement, proof)
        for at, part in enumerate(statement.args):
            yield from _conjunctions(part, part_of(proof, at, len(statement.args)))


class Scope:
    """Each method that binds something adds to the front of the term that `close` finishes.

    Every proof that goes in or comes out is a Lean term that needs no parentheses.
    """

    def __init__(self, lemmas: Lemmas, names: Mapping[str, str], solver_context: Any) -> None:
        self.lemmas, self.solver_context = lemmas, solver_context
        self._names = dict(names)
        self._known: dict[str, Known] = {}
        self._instances: list[Instances] = []
        self._front: list[str] = []
        self._thorough = True

    def inner(self) -> Scope:
        """For a part of the proof, which sees what is here so far."""
        inner = copy(self)
        inner._names, inner._known = dict(self._names), dict(self._known)
        inner._instances, inner._front = list(self._instances), []
        return inner

    def plainly(self) -> Scope:
        """An inner scope that gives up soon: it knows nothing of labels, and tries no products."""
        inner = self.inner()
        inner._thorough = False
        inner._known = {
            key: known
            for key, known in self._known.items()
            if all(part.op != "applied" for part in terms.notable([known.statement]))
        }
        return inner

    def close(self, last: str) -> str:
        if not self._front:
            return last
        text = " ".join([*self._front, last])
        if len(text) > 100 or "\n" in text:
            text = "\n".join([*self._front, last]).replace("\n", "\n ")
        return f"({text})"

    # Terms

    def name_of(self, variable: Var) -> str:
        """What the kernel has checked for all values of a variable, holds for 0."""
        absent = "(fun _ : Int => (0 : Int))" if variable is COMMON else "(0 : Int)"
        return self._names.get(variable.name, absent)

    def show(self, e: Expr) -> str:
        self.lemmas.use(*terms.modules_of(e))
        return terms.show(e, self.name_of)

    def argument(self, e: Expr | str) -> str:
        if isinstance(e, str):
            return e
        self.lemmas.use(*terms.modules_of(e))
        return terms.argument(e, self.name_of)

    def apply(self, function: str, *arguments: Expr | str) -> str:
        """An argument that is text must need no parentheses."""
        parts = [function, *map(self.argument, arguments)]
        if any("\n" in part for part in parts):
            return "(" + "\n".join(parts).replace("\n", "\n ") + ")"
        return f"({' '.join(parts)})" if arguments else function

    def function(self, variables: Sequence[Var], body: Expr) -> str:
        inner = self.inner()
        inner.introduce(*variables)
        return inner.close(inner.argument(body))

    # Binding

    def call(self, variable: Var, name: str | None = None) -> str:
        """Name a variable that some text of the caller's binds, or let it stand for a term."""
        stem = re.sub(r"[^A-Za-z]", "", variable.name) or "v"
        self._names[variable.name] = name or self.lemmas.fresh(stem)
        return self._names[variable.name]

    def introduce(self, *variables: Var) -> None:
        """For a goal that starts with ∀ over whole numbers."""
        if variables:
            self._front.append(f"fun ({' '.join(map(self.call, variables))} : Int) =>")

    def take(self, stem: str = "h", type: str = "") -> str:
        """Introduce anything else, and return its name."""
        name = self.lemmas.fresh(stem)
        self._front.append(f"fun ({name} : {type}) =>" if type else f"fun {name} =>")
        return name

    def suppose(self, statement: Expr) -> str:
        """For a goal that is an implication from this."""
        name = self.lemmas.fresh("h")
        self._front.append(f"fun ({name} : {self.show(statement)}) =>")
        self.know(statement, name)
        return name

    def name(self, proof: str, statement: str = "") -> str:
        """Bind a proof of anything, so that it is written once."""
        name = self.lemmas.fresh("h")
        self._front.append(f"have {name}{statement and ' : '}{statement} := {proof};")
        return name

    def define(self, name: str, type: str, value: str) -> str:
        """Bind a name that unfolds to the value."""
        self._front.append(f"let {name} : {type} := {value};")
        return name

    def have(self, statement: Expr, proof: str | None = None) -> str:
        """Without a proof, it is proved by arithmetic."""
        name = self.name(proof or self.prove(statement), self.show(statement))
        self.know(statement, name)
        return name

    def obtain(self, proof: str, *witnesses: Var | str) -> str:
        """From a proof of ∃, bind its witnesses, and return the proof of what holds of them.

        A witness that is text is the name to give it, which `lemmas.fresh` should have made.
        """
        for witness in witnesses:
            name = witness if isinstance(witness, str) else self.call(witness)
            self._front.append(
                f"Exists.elim {proof} fun {name} {(proof := self.lemmas.fresh('h'))} =>"
            )
        return proof

    # Knowing and proving

    def know(self, statement: Expr, proof: str) -> None:
        """The proof is written wherever it is needed, and nowhere else."""
        if statement.op == "and" and not proof.isidentifier() and proof[0] == "(":
            proof = f"({proof} : {self.show(statement)})"
        self._known |= {signature(part.statement): part for part in parts_of(statement, proof)}
        self._known |= {signature(each.statement): each for each in _conjunctions(statement, proof)}

    def know_where(self, premise: Expr, conclusion: Expr, proof: Callable[[str], str]) -> None:
        """An implication, from the proof of its conclusion for a proof of its premise."""
        name = self.lemmas.fresh("h")
        function = f"(fun ({name} : {self.show(premise)}) => {proof(name)})"
        self.know(terms.arrow(premise, conclusion), function)

    def know_instances(self, instances: Instances) -> None:
        self._instances.append(instances)

    def prove(self, goal: Expr) -> str:
        """By arithmetic, from what is known. Raises `Missing` if that fails."""
        if goal.op == "true":
            return "trivial"
        if signature(goal) in self._known:
            return self._known[signature(goal)].proof
        if goal.op == "and":
            parts = [*map(self.prove, goal.args)]
            return f"⟨{', '.join(parts)}⟩" if len(parts) > 1 else parts[0]
        implication = as_arrow(goal)
        if implication or (goal.op == "not" and not is_false(goal)):
            premise, conclusion = implication or (goal.args[0], FALSE)
            inner = self.inner()
            inner.suppose(premise)
            return inner.close(inner.prove(conclusion))
        known = [each for each in self._known.values() if each.statement.op != "and"]
        roots = [goal, *(each.statement for each in known)]
        cases = [each for instances in self._instances for each in instances(self, roots)]
        return arithmetic.prove(self, goal, [*known, *cases], self._thorough)

    def by_cases(
        self, proof: str, options: Sequence[Expr | None], each: Callable[[Scope, int, str], str]
    ) -> str:
        """From a proof of a disjunction. `each` gets an option's place and its proof.

        An option that is no arithmetic is given as None.
        """
        options, rest = list(options), self.lemmas.fresh("h")

        def case(place: int, its_proof: str) -> str:
            inner, option = self.inner(), options[place]
            if option is not None:
                inner.know(option, its_proof)
            return inner.close(each(inner, place, its_proof))

        text = case(len(options) - 1, rest if len(options) > 1 else proof)
        for place in reversed(range(len(options) - 1)):
            either = f"(fun {rest} => {case(place, rest)})", f"(fun {rest} => {text})"
            text = self.apply("Or.elim", rest if place else proof, *either)
        return text
