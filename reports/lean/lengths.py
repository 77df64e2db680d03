"""What is known of bit lengths at one point of a proof, each fact with its lemma.

Every fact is linear, once any other term counts as an unknown. So z3 says at once whether a goal
follows, which lets a caller try many constants before it asks for any proof.
"""

from __future__ import annotations

from collections.abc import Sequence
from copy import copy
from typing import Self

from lbkit.kernel.terms import Expr, Var, number, signature

from . import arithmetic
from .arithmetic import Known
from .lemmas import Missing
from .linear import FLAGS, Translation, is_linear
from .scope import Scope, parts_of
from .terms import FALSE, applied, arrow, as_arrow, conj, disj, equation, neg

_STEPS = 2_000_000
_FEW = 5
_SPREADS = (2, 10)
"""A small number is compared with a scale up to a factor of 2 to one of these."""


def lg(e: Expr) -> Expr:
    return applied("bitLength {}", e)


class Lengths:
    """A `trial` only asks whether proofs exist, so what it writes is of no use."""

    def __init__(self, scope: Scope, trial: bool) -> None:
        scope.lemmas.use("BitLengths")
        self.scope, self.trial = scope, trial
        self.scales: list[Expr] = []
        """The length of n, and the length of that."""
        self._unknowns: dict[str, Var] = {}
        self._facts: dict[str, Known] = {}
        self._signs: dict[str, str] = {}
        self._done: set[tuple[str, str]] = set()

    def inner(self) -> Self:
        inner = copy(self)
        vars(inner).update({k: copy(v) for k, v in vars(self).items() if isinstance(v, dict | set)})
        inner.scope = self.scope.inner()
        return inner

    def is_new(self, task: str, e: Expr) -> bool:
        """True only the first time."""
        count = len(self._done)
        self._done.add((task, signature(e)))
        return len(self._done) > count

    # Knowing and proving

    def linear(self, e: Expr) -> Expr:
        """It prints as `e` does, but has a variable for each term that is not linear."""
        if isinstance(e, Var) or e.op in ("const", "true"):
            return e
        if e.op in FLAGS or (is_linear(e) and e.op != "ite"):
            return Expr(e.op, *(self.linear(p) if isinstance(p, Expr) else p for p in e.args))
        if signature(e) not in self._unknowns:
            unknown = self._unknowns[signature(e)] = Var("term").fresh()
            self.scope.call(unknown, self.integer(e))
        return self._unknowns[signature(e)]

    def integer(self, e: Expr) -> str:
        """As an argument that Lean cannot take for a natural number."""
        is_plain = isinstance(e, Var) or (e.op == "applied" and e.args[0][0].isalpha())
        return self.scope.argument(e) if is_plain else f"({self.scope.show(e)} : Int)"

    def know(self, statement: Expr, proof: str) -> None:
        for part, its_proof in parts_of(statement, proof):
            self._facts.setdefault(signature(part), Known(self.linear(part), its_proof))

    def law(self, statement: Expr, name: str, *arguments: Expr | str) -> None:
        self.know(statement, self.scope.apply(name, *arguments))

    def _needed(self, goal: Expr, facts: Sequence[Known], few: bool = True) -> list[Known] | None:
        """Some of the facts from which the goal follows, if it does."""
        import z3

        translation, solver = Translation(), z3.SimpleSolver(ctx=self.scope.solver_context)
        switches = [f"s{at}" for at in range(len(facts))]
        script = f"(assert (not {translation.term(goal)}))"
        for switch, fact in zip(switches, facts):
            term = translation.term(fact.statement)
            script += (
                f"(declare-const {switch} Bool)(assert (=> {switch} {term}))"
                if few
                else f"(assert {term})"
            )
        solver.set("rlimit", _STEPS, "ctrl_c", False, "core.minimize", True)
        solver.from_string(translation.declarations() + script)
        if str(solver.check(*(z3.Bool(each, solver.ctx) for each in switches if few))) != "unsat":
            return None
        return [facts[at] for at in sorted(int(str(each)[1:]) for each in solver.unsat_core())]

    def shows(self, goal: Expr) -> bool:
        return self._needed(self.linear(goal), [*self._facts.values()], few=False) is not None

    def prove(self, goal: Expr, meaning: str) -> str:
        """`meaning` is for the message, if there is no proof."""
        goal = self.linear(goal)
        needed = self._needed(goal, [*self._facts.values()], few=not self.trial)
        if needed is None:
            raise Missing(f"Lean's laws of bit lengths do not show that {meaning}")
        if self.trial:
            return "_"
        scope = self.scope.inner()
        if len(needed) < _FEW:
            return arithmetic.prove(scope, goal, needed, thorough=False)
        denial = Known(neg(goal), scope.take(type=scope.show(neg(goal))))
        for unknown in self._unknowns.values():  # Lean infers these sooner than it reads them
            scope.call(unknown, "(_ : Int)")
        refutation = scope.close(self._refuted(scope, [*needed, denial]))
        return scope.apply("Classical.byContradiction", refutation)

    def _refuted(self, scope: Scope, facts: Sequence[Known]) -> str:
        """Lean is slow at the cases of many implications, so their premises are proved first."""
        plain = [each for each in facts if not as_arrow(each.statement)]
        waiting = [(parts, each.proof) for each in facts if (parts := as_arrow(each.statement))]
        while waiting:
            for at, ((premise, conclusion), proof) in enumerate(waiting):
                if (needed := self._needed(premise, plain)) is not None:
                    given = arithmetic.prove(scope, premise, needed, thorough=False)
                    name = scope.name(scope.apply(proof, given))
                    for part in parts_of(conclusion, name):
                        if parts := as_arrow(part.statement):
                            waiting.append((parts, part.proof))
                        else:
                            plain.append(part)
                    del waiting[at]
                    break
            else:
                break
        rest = (Known(arrow(*parts), proof) for parts, proof in waiting)
        return arithmetic.prove(scope, FALSE, [*plain, *rest], thorough=False)

    def computed(self, statement: Expr) -> str:
        """A proof of something about numerals."""
        return self.scope.lemmas.arithmetic(f": {self.scope.show(statement)} := by decide +kernel")

    # Atoms, and polynomials in them

    def atom(self, e: Expr, not_negative: str) -> None:
        self._signs[signature(e)] = not_negative
        self.know(e >= 0, not_negative)
        self.sign(e)

    def is_atom(self, e: Expr) -> bool:
        return signature(e) in self._signs

    def not_negative(self, e: Expr) -> str:
        """Of sums and products of atoms and of natural numbers."""
        if e.op == "const":
            return f"(Int.natCast_nonneg {e.args[0]})"
        if e.op not in ("+", "*"):
            return self._signs[signature(e)]
        name = "@Int.add_nonneg" if e.op == "+" else "@Int.mul_nonneg"
        return self.scope.apply(name, *e.args, *map(self.not_negative, e.args))

    def sign(self, e: Expr) -> None:
        if not self.is_new("sign", e):
            return
        if e.op == "const":
            exact = equation(lg(e), number(max(e.args[0], 0).bit_length()))
            self.know(exact, self.computed(exact))
        else:
            signs = conj(lg(e) >= 0, arrow(e > 0, lg(e) > 0), arrow(lg(e) > 0, e > 0))
            self.law(signs, "bitLength_sign", e)

    def of_parts(self, e: Expr) -> None:
        """Of what `not_negative` takes, or of a difference of two such."""
        self.sign(e)
        if e.op not in ("+", "-", "*") or not self.is_new("parts", e):
            return
        for part in e.args:
            self.of_parts(part)
        (one, other), (a, b), whole = e.args, map(lg, e.args), lg(e)
        if e.op == "*":
            self.of_product(one, other)
        elif e.op == "+":
            facts = a <= whole, b <= whole, disj(whole <= a + 1, whole <= b + 1), whole <= a + b
            self.law(conj(*facts), "bitLength_add", one, other, *map(self.not_negative, e.args))
        else:
            cases = [(a < b, whole <= 0), (b < a, whole > 0), (b <= 0, a <= whole)]
            cases.append((b + 1 < a, a <= whole + 1))
            statement = conj(whole <= a, *(arrow(*each) for each in cases))
            self.law(statement, "bitLength_sub", one, other, self.not_negative(other))

    def of_product(self, one: Expr, other: Expr) -> None:
        """The second factor may have any sign."""
        a, b, whole = lg(one), lg(other), lg(one * other)
        positive = conj(a > 0, b > 0)
        facts = whole <= a + b, arrow(positive, a + b <= whole + 1), arrow(whole > 0, positive)
        self.law(conj(*facts), "bitLength_mul", one, other, self.not_negative(one))

    def alike(self, one: Expr, other: Expr, equal: str) -> None:
        self.know(equation(one, other), equal)
        self.law(equation(lg(one), lg(other)), "congrArg bitLength", equal)

    def rises(self, one: Expr, other: Expr) -> None:
        self.law(arrow(one <= other, lg(one) <= lg(other)), "bitLength_mono", one, other)

    def of_small(self, e: Expr) -> None:
        """It may be about as large as a scale, and then so is its length."""
        pairs = (pair for scale in self.scales for pair in ((e, scale), (scale, e)))
        for a, b in pairs:
            for j in _SPREADS:
                near = arrow(a <= 2**j * b, lg(a) <= lg(b) + j)
                self.law(near, "bitLength_near", a, b, str(2**j), str(j), "rfl")

    def tangents(self, e: Expr, not_negative: str, places: Sequence[int]) -> None:
        """It is far above its length, where it is about 2 to one of the places, or larger."""
        for j in places:
            tangent = 2**j * (lg(e) - j) <= e
            self.law(tangent, "bitLength_tangent", e, str(2**j), str(j), "rfl", not_negative)
