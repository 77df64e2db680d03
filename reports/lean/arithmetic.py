"""Lean's proofs of arithmetic.

z3 picks the few facts that a goal needs: hypotheses, laws of the functions, expansions of products,
and that equal arguments give equal values. From those the goal follows by linear arithmetic, which
Lean decides. Each such step is a lemma of its own, and equal steps share one.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial
from typing import TYPE_CHECKING, Any, NamedTuple

from lbkit.errors import InputError
from lbkit.family.evaluate import evaluate
from lbkit.kernel import laws
from lbkit.kernel.terms import Expr, Sum, Var, signature, variables

from . import products
from .lemmas import Missing
from .linear import FLAGS, Abstraction, Path, Translation
from .terms import arrow, as_arrow, conj, digits_of, equation, modules_of, notable, part_of, show

if TYPE_CHECKING:
    from .scope import Scope

_STEPS = 4_000_000
_ROUNDS = 60
_WIDENINGS = 2
_LONG_PREMISE = 4
_NUMBER_LAWS = (laws.prime_parity, laws.digits_differ, laws.digits_differ_early)


class Known(NamedTuple):
    statement: Expr
    proof: str
    """A Lean term that needs no parentheses."""


class _Fact(NamedTuple):
    """Like `Known`, but its proof is written only if the goal needs it."""

    statement: Expr
    proof: Any


def _split(fact: _Fact) -> Iterator[_Fact]:
    if fact.statement.op != "and":
        yield fact
        return
    parts = fact.statement.args
    for at, part in enumerate(parts):
        yield from _split(_Fact(part, lambda at=at: part_of(fact.proof(), at, len(parts))))


def _law(scope: Scope, name: str, arguments: Sequence[Expr], module: str = "Laws") -> str:
    scope.lemmas.use(module)
    return scope.apply(name, *arguments)


def _sum_range(scope: Scope, e: Expr) -> _Fact:
    total = Sum.read(e)
    most = total.length if total.radix == 1 else Expr("power", Expr("const", 2), total.length) - 1

    def proof() -> str:
        scope.lemmas.use("NumberLaws")
        name = "count_range" if total.radix == 1 else "number_range"
        return scope.apply(name, total.length, digits_of(total, scope.name_of))

    return _Fact(conj(e >= 0, arrow(total.length >= 0, e <= most)), proof)


def _laws(scope: Scope, roots: Sequence[Expr]) -> Iterator[_Fact]:
    sums = [_sum_range(scope, part) for part in notable(roots) if part.op == "sum"]
    yield from sums
    for law, arguments in laws.instances(notable([*roots, *(each.statement for each in sums)])):
        if law is not laws.sum_range:
            module = "NumberLaws" if law in _NUMBER_LAWS else "Laws"
            yield _Fact(law(*arguments), partial(_law, scope, law.__name__, arguments, module))
        if law is laws.division:
            rest, divisor = arguments[0] % arguments[1], arguments[1]
            statement = arrow(divisor > 0, conj(rest >= 0, rest < divisor))
            yield _Fact(statement, partial(_law, scope, "remainder", arguments))


def _function_of(e: Expr) -> tuple[str, list[Expr]]:
    """What is applied, and its arguments."""
    if e.op == "sum":
        return f"sum {e.args[:3]}", [e.args[3], *e.args[5:]]
    fixed = [part for part in e.args if not isinstance(part, Expr)]
    return f"{e.op} {fixed}", [part for part in e.args if isinstance(part, Expr)]


def _with_arguments(e: Expr, arguments: Sequence[Expr]) -> Expr:
    if e.op == "sum":
        return Expr("sum", *e.args[:3], arguments[0], e.args[4], *arguments[1:])
    return Expr(e.op, *(part for part in e.args if not isinstance(part, Expr)), *arguments)


def _congruence(scope: Scope, one: Expr, other: Expr) -> _Fact:
    mine, theirs = _function_of(one)[1], _function_of(other)[1]
    differing = [at for at, (a, b) in enumerate(zip(mine, theirs)) if signature(a) != signature(b)]

    def proof() -> str:
        inner, holes = scope.inner(), {at: Var("hole").fresh() for at in differing}
        inner.introduce(*holes.values())
        body = _with_arguments(one, [holes.get(at, part) for at, part in enumerate(mine)])
        first, *later = (part_of("ε", at, len(differing)) for at in range(len(differing)))
        equal = f"(congrArg {inner.close(inner.show(body))} {first})"
        for each in later:
            equal = f"(congr {equal} {each} :)"  # the goal would mislead Lean about the function
        if one.op in FLAGS:
            equal = f"⟨{equal}.symm.trans, {equal}.trans⟩"
        return f"(fun ε => {equal})"

    agree = conj(arrow(one, other), arrow(other, one)) if one.op in FLAGS else one == other
    return _Fact(arrow(conj(*(equation(mine[at], theirs[at]) for at in differing)), agree), proof)


def _value(scope: Scope, e: Expr) -> Iterator[_Fact]:
    """Of a function at small numbers."""
    try:
        value = int(evaluate(e, {}))
    except InputError:
        return
    if abs(value) < 2**64:
        statement = e == value if e.op != "prime" else e if value else Expr("not", e)
        yield _Fact(statement, lambda: f"(by decide : {scope.show(statement)})")


def _applied_lemma(scope: Scope, abstraction: Abstraction, text: str, proofs: Sequence[str]) -> str:
    binders, arguments = [], []
    for sort in ("Int", "Bool", "Prop"):
        if listed := [*abstraction.variables(sort)]:
            binders.append(f"({' '.join(variable.name for variable, _ in listed)} : {sort})")
            arguments += [meaning for _, meaning in listed]
    scope.lemmas.use(*modules_of(*arguments))
    return scope.apply(scope.lemmas.arithmetic(" ".join([*binders, text])), *arguments, *proofs)


def _plain(e: Expr) -> str:
    return show(e, lambda variable: variable.name)


def by_expanding(scope: Scope, identity: Expr, equations: Sequence[Known] = ()) -> str:
    """A proof that two polynomials are equal, where these equations hold."""
    abstraction = Abstraction(lambda e: e.op in ("const", "+", "-", "*", "=="))
    text = "".join(f"(_ : {_plain(abstraction.term(each.statement))}) " for each in equations)
    text += f": {_plain(abstraction.term(identity))} := by {'subst_vars; ' * bool(equations)}grind"
    return _applied_lemma(scope, abstraction, text, [each.proof for each in equations])


class _Problem:
    """The goal is the first of the facts, and is assumed to fail."""

    def __init__(self, scope: Scope, goal: Expr) -> None:
        import z3

        self._scope, self._translation, self._expansion = scope, Translation(), products.Expansion()
        self._solver = z3.SimpleSolver(ctx=scope.solver_context)
        self._solver.set("rlimit", _STEPS, "ctrl_c", False, "core.minimize", True)
        self._facts = [_Fact(goal, None)]
        self._assertions = [self._translation.assumed(goal, 0, holds=False)]
        self._switches: list[Any] = []
        self._stated: set[str] = set()
        self._explained: set[str] = set()
        self._applications: dict[str, list[Expr]] = {}
        self._monomials: set[products.Monomial] = set()

    def add(self, whole: _Fact) -> None:
        for fact in _split(whole):
            if signature(fact.statement) not in self._stated:
                self._stated.add(signature(fact.statement))
                self._assertions.append(self._translation.assumed(fact.statement, len(self._facts)))
                self._facts.append(fact)

    def _explain(self, e: Expr) -> None:
        """What ties an unknown to the others."""
        if e.op == "*":
            polynomial = self._expansion.of(e)
            self._monomials |= {monomial for monomial, _ in polynomial if len(monomial) > 1}
            if signature(expanded := self._expansion.expression(polynomial)) != signature(e):
                self.add(_Fact(e == expanded, partial(by_expanding, self._scope, e == expanded)))
            for factor in {factor for monomial, _ in polynomial for factor in monomial}:
                self._translation.term(self._expansion.factors[factor])
        elif not isinstance(e, Var):
            alike = self._applications.setdefault(_function_of(e)[0], [])
            for other in alike:
                self.add(_congruence(self._scope, e, other))
            alike.append(e)
            if not variables(e) and e.op not in ("applied", "bit", "sum", "common"):
                for fact in _value(self._scope, e):
                    self.add(fact)

    def _check(self) -> str:
        import z3

        while new := [key for key in self._translation.unknowns if key not in self._explained]:
            self._explained.update(new)
            for key in new:
                self._explain(self._translation.unknowns[key][1])
        assertions, self._assertions = (f"(assert {each})" for each in self._assertions), []
        self._solver.from_string(self._translation.declarations() + "".join(assertions))
        new_switches = range(len(self._switches), len(self._translation.switches))
        self._switches += [z3.Bool(f"s{at}", self._solver.ctx) for at in new_switches]
        return str(self._solver.check(*self._switches))

    def _values(self) -> dict[products.Monomial, int]:
        """Of the products and their factors, in z3's counterexample."""
        import z3

        monomials = sorted({*self._monomials, *((f,) for m in self._monomials for f in m)})
        texts = [self._translation.term(self._expansion.monomial(each)) for each in monomials]
        context, model = self._solver.ctx, self._solver.model()
        names = {
            name: (z3.Bool if e.op in FLAGS else z3.Int)(name, context)
            for name, e in self._translation.unknowns.values()
        }
        script = "".join(f"(assert (= {text} 0))" for text in texts)
        terms = (each.arg(0) for each in z3.parse_smt2_string(script, decls=names, ctx=context))
        return {(): 1} | {m: model.eval(t, True).as_long() for m, t in zip(monomials, terms)}

    def _add_product(
        self, one: products.Polynomial, other: products.Polynomial, zero: bool
    ) -> None:
        a, b = map(self._expansion.expression, (one, other))
        statement = arrow(a == 0, a * b == 0) if zero else arrow(conj(a >= 0, b >= 0), a * b >= 0)
        name = "product_zero" if zero else "product_sign"
        self.add(_Fact(statement, partial(_law, self._scope, name, (a, b))))

    def solve(self, with_products: bool) -> bool:
        compared: list[products.Polynomial] | None = None
        widenings = 0
        for _ in range(_ROUNDS):
            if (answer := self._check()) != "sat" or not (with_products and self._monomials):
                return answer == "unsat"
            if compared is None:
                compared = [*map(self._expansion.of, self._translation.compared.values())]
            values = self._values()
            needed = products.broken_laws(compared, values)
            if not needed and (widenings := widenings + 1) <= _WIDENINGS:
                needed = products.wider_laws(compared, values)
            if not needed:
                break
            for law in needed:
                self._add_product(*law)
        return False

    def proof(self, discharging: bool) -> str:
        kept: dict[int, set[Path]] = {0: set()}
        for switch in self._solver.unsat_core():
            number, path = self._translation.switches[int(switch.decl().name()[1:])]
            kept.setdefault(number, set()).add(path)
        abstraction, given, proofs = Abstraction(), [], []
        goal = abstraction.condition(self._facts[0].statement, kept[0], holds=False)
        for number in (each for each in sorted(kept) if each and () in kept[each]):
            (statement, write), path = self._facts[number], tuple[int, ...]()
            proof, parts = write(), as_arrow(statement)
            if discharging and parts and (premise := _plain_proof(self._scope, parts[0])):
                statement, path, proof = parts[1], (1,), self._scope.apply(proof, premise)
            given.append(abstraction.condition(statement, kept[number], True, path))
            proofs.append(proof)
        text = "".join(f"(_ : {_plain(each)}) " for each in given)
        text += f": {_plain(goal)} := by linear"
        return _applied_lemma(self._scope, abstraction, text, proofs)


def _plain_proof(scope: Scope, premise: Expr) -> str | None:
    """Of a long premise that holds outright. Lean is slow to find that out by cases."""
    if sum(part.op in ("<", "<=", "==") for part in premise.walk()) < _LONG_PREMISE:
        return None
    try:
        return scope.plainly().prove(premise)
    except Missing:
        return None


def prove(scope: Scope, goal: Expr, known: Sequence[Known], thorough: bool) -> str:
    """A Lean term for the goal. Raises `Missing` if none is found."""
    problem = _Problem(scope, goal)
    for statement, proof in known:
        problem.add(_Fact(statement, partial(str, proof)))
    for fact in _laws(scope, [goal, *(each.statement for each in known)]):
        problem.add(fact)
    if not problem.solve(with_products=thorough):
        raise Missing(f"no proof by linear arithmetic was found that {scope.show(goal):.200}")
    scope.lemmas.use("Graphs")
    return problem.proof(discharging=thorough)
