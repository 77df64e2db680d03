"""The bit length of any formula. It is expanded into a polynomial, so that equal terms cancel.

An *atom* is a term that is not negative. Any other term that is no sum or product has an equation
that leads towards atoms. A *small* atom, such as an exponent, is about as large as a bit length.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from functools import reduce
from operator import mul
from typing import NamedTuple

from lbkit.family.evaluate import evaluate
from lbkit.kernel.terms import Expr, Sum, Var, number, signature

from .arithmetic import Known, by_expanding
from .lemmas import Missing
from .lengths import Lengths, lg
from .products import Expansion, Polynomial, alone, plus, times
from .scope import Scope
from .terms import applied, arrow, conj, digits_of, equation, neg

_RING = ("+", "-", "*")
_HIGHEST_POWER = 64
_LARGEST_EXPONENT = 4096
_PRECISION = 64
"""As `bitLength_power` has it."""


class Expanded(NamedTuple):
    """The polynomial `whole`, divided by `scale`."""

    whole: Polynomial
    scale: int = 1

    @staticmethod
    def reduced(whole: Polynomial, scale: int) -> Expanded:
        common = math.gcd(scale, *(c for _, c in whole))
        return Expanded(frozenset((m, c // common) for m, c in whole), scale // common)

    @property
    def rest(self) -> int:
        return dict(self.whole).get((), 0)

    @property
    def constant(self) -> int | None:
        return None if any(m for m, _ in self.whole) else self.rest // self.scale


def raised(base: Expr, exponent: int) -> Expr:
    return base if exponent == 1 else applied(f"{{}} ^ {exponent}", base)


def _power(base: Expr | int, exponent: Expr | int) -> Expr:
    return Expr("power", number(base), number(exponent))


def _total(terms: Sequence[Expr]) -> Expr:
    """Each level of a sum may cost a bit, so there are few."""
    if len(terms) <= 1:
        return terms[0] if terms else number(0)
    return _total(terms[: len(terms) // 2]) + _total(terms[len(terms) // 2 :])


def _root(base: int) -> tuple[int, int]:
    """The least r, and the j for which the base is r^j."""
    powers = ((round(base ** (1 / j)), j) for j in range(base.bit_length(), 1, -1))
    return next(((r, j) for r, j in powers if r**j == base), (base, 1))


def _factors(e: Expr) -> Iterator[Expr]:
    if e.op in _RING:
        yield from (factor for part in e.args for factor in _factors(part))
    elif e.op != "const":
        yield e


class Formulas(Lengths):
    def __init__(self, scope: Scope, trial: bool) -> None:
        super().__init__(scope, trial)
        self._expansion = Expansion()
        self._expanded: dict[str, Expanded] = {}
        self._equations: dict[str, Known] = {}
        self._small: set[str] = set()

    def small_atom(self, e: Expr, not_negative: str) -> None:
        self.atom(e, not_negative)
        self._small.add(signature(e))
        self.of_small(e)

    def length(self, e: Expr) -> Expr:
        if self.is_new("length", e):
            value = self.expanded(e)
            normal, multiple = self._normal(value.whole), e if value.scale == 1 else value.scale * e
            self.of_parts(normal)
            self.sign(e)
            if signature(multiple) != signature(normal):
                self.alike(multiple, normal, self._equal(multiple, normal))
            if value.scale > 1:
                self.sign(number(value.scale))
                self.of_product(number(value.scale), e)
            is_small = all(len(m) <= 1 and {*m} <= self._small for m, _ in value.whole)
            if is_small and normal.op == "-" and value.constant is None:
                self.of_small(e)
        return lg(e)

    def compared(self, test: Expr, closely: bool = True) -> Expr:
        """The condition itself, with what lengths say of it. `closely` lets its sides cancel."""
        if test.op in ("and", "or", "not"):
            for part in test.args:
                self.compared(part, closely)
        elif test.op in ("<", "<=", "=="):
            for a, b in (test.args, test.args[::-1]):
                self.length(a)
                self.rises(a, b)
                if closely and (test.op == "==" or a is test.args[0]):
                    self.length(a - b + 1 if test.op == "<" else a - b)
        elif test.op == "prime":
            self._of_prime(test)
        return test

    def holds(self, test: Expr) -> str:
        return self.prove(self.compared(test), f"{test!s:.200}")

    def _of_prime(self, test: Expr) -> None:
        (e,), value = test.args, self.expanded(test.args[0])
        if value.scale == 1:
            normal = self._normal(value.whole)
            plain, equal = Expr("prime", normal), f"(congrArg isPrime {self._equal(e, normal)})"
            for one, other, way in ((test, plain, ".symm"), (plain, test, "")):
                proof = f"(fun (ε : {self.scope.show(one)}) => {equal}{way}.trans ε)"
                self.know(arrow(one, other), proof)
            if value.constant is not None:
                true = plain if evaluate(plain, {}) else neg(plain)
                self.know(true, self.computed(true))

    # Polynomials

    def expanded(self, e: Expr) -> Expanded:
        if e.op == "const":
            return Expanded(self._expansion.of(e))
        if e.op in _RING:
            (a, s), (b, t) = map(self.expanded, e.args)
            if e.op == "*":
                return Expanded.reduced(times(a, b), s * t)
            first = plus(frozenset(), a, t)
            return Expanded.reduced(plus(first, b, s if e.op == "+" else -s), s * t)
        if signature(e) not in self._expanded and not self.is_atom(e):
            self._explain(e)
        return self._expanded.get(signature(e)) or Expanded(self._expansion.of(e))

    def _normal(self, whole: Polynomial) -> Expr:
        """What it adds, less what it takes away."""
        gain, loss = (
            [self._expansion.expression(plus(frozenset(), alone(m), abs(c))) for m, c in terms]
            for terms in ([t for t in sorted(whole) if t[1] * sign > 0] for sign in (1, -1))
        )
        return _total(gain) - _total(loss) if loss else _total(gain)

    def _equal(self, one: Expr, other: Expr) -> str:
        """Of two terms that expand alike."""
        if self.trial or signature(one) == signature(other):
            return self.scope.apply("Eq.refl", self.integer(one))
        used, waiting = dict[str, Known](), [one, other]
        while waiting:
            self.expanded(waiting[-1])
            for key in map(signature, _factors(waiting.pop())):
                if key in self._equations and key not in used:
                    used[key] = self._equations[key]
                    waiting.append(used[key].statement.args[1])
        return by_expanding(self.scope, equation(one, other), [*used.values()])

    def _rewrite(self, e: Expr, other: Expr, proof: str, scale: int = 1) -> None:
        """The proof is that `e`, times the scale, equals the other."""
        value = self.expanded(other)
        self._expanded[signature(e)] = Expanded.reduced(value.whole, value.scale * scale)
        self._equations[signature(e)] = Known(
            equation(e if scale == 1 else scale * e, other), proof
        )

    def _with_argument(self, e: Expr, place: int, argument: Expr) -> None:
        inner, hole = self.scope.inner(), Var("hole").fresh()
        inner.introduce(hole)
        holed, other = (
            Expr(e.op, *e.args[:place], each, *e.args[place + 1 :]) for each in (hole, argument)
        )
        function, equal = inner.close(inner.show(holed)), self._equal(e.args[place], argument)
        self._rewrite(e, other, self.scope.apply("congrArg", function, equal))

    # Terms that are no sums or products

    def _explain(self, e: Expr) -> None:
        """Make it an atom, or give it an equation."""
        explain = {"ite": self._choice, "sum": self._digits, "applied": self._raised}.get(e.op)
        if explain:
            return explain(e)
        if isinstance(e, Var) or e.op == "common":
            raise Missing(f"nothing is known of the size of {e}")
        for place, part in enumerate(e.args):
            if part.op != "const" and (known := self.expanded(part).constant) is not None:
                return self._with_argument(e, place, number(known))
        is_huge = e.op == "power" and e.args[1].op == "const" and e.args[1].args[0] > 2**16
        if all(part.op == "const" for part in e.args) and not is_huge:
            value = number(evaluate(e, {}))
            return self._rewrite(e, value, self.computed(equation(e, value)))
        by_op = {"power": self._power, "ceil_log2": self._log, "//": self._quotient}
        return {**by_op, "%": self._remainder}.get(e.op, self._digit)(e)

    def _signed(self, e: Expr) -> None:
        """The caller says what is true of the lengths of `e` and of its negative."""
        (up, down), parts = (applied("max {} 0", each) for each in (e, 0 - e)), "signed_parts"
        for part, source in ((up, e), (down, 0 - e)):
            self.atom(part, self.scope.apply("Int.le_max_right", source, "0"))
        proof = self.scope.apply(parts, e)
        self.know(conj(equation(lg(up), lg(e)), equation(lg(down), lg(0 - e))), f"{proof}.2")
        self._rewrite(e, up - down, f"{proof}.1")

    def _choice(self, e: Expr) -> None:
        test, then, otherwise = e.args
        self.compared(test)
        cases = (test, then, "if_pos"), (neg(test), otherwise, "if_neg")

        def chosen(value: Expr, name: str, proof: str) -> str:
            return f"({name} {proof} : {self.integer(e)} = {self.scope.show(value)})"

        for case, value, name in cases:
            if self.shows(case):
                return self._rewrite(e, value, chosen(value, name, self.holds(case)))
        for case, value, name in cases:
            for sign, a, b in (("ξ", e, value), ("(0 - ξ)", 0 - e, 0 - value)):
                equal = f"congrArg (fun ξ => bitLength {sign}) {chosen(value, name, 'ε')}"
                proof = f"(fun (ε : {self.scope.show(case)}) => {equal})"
                self.know(arrow(case, equation(lg(a), self.length(b))), proof)
        return self._signed(e)

    def _raised(self, e: Expr) -> None:
        base, exponent = e.args[1], int(e.args[0].rpartition(" ")[2])
        self.length(base)
        sign = self.not_negative(base) if self._is_monomial(base) else self.holds(base >= 0)
        self.atom(e, self.scope.apply("@Int.pow_nonneg", base, str(exponent), sign))
        if base.op == "const" and base.args[0] == 2:
            self.law(equation(lg(e), number(exponent) + 1), "bitLength_two_pow", str(exponent))
        else:
            bounds = conj(lg(e) <= exponent * lg(base), exponent * (lg(base) - 1) < lg(e))
            self.law(bounds, "bitLength_pow", base, str(exponent), str(exponent - 1), "rfl", sign)

    def _is_monomial(self, e: Expr) -> bool:
        if e.op == "*":
            return all(map(self._is_monomial, e.args))
        return e.args[0] >= 0 if e.op == "const" else self.is_atom(e)

    def _digits(self, e: Expr) -> None:
        total, name = Sum.read(e), "count_range" if Sum.read(e).radix == 1 else "number_range"
        most = total.length if total.radix == 1 else _power(2, total.length) - 1
        self.scope.lemmas.use("NumberLaws")
        proof = self.scope.apply(name, total.length, digits_of(total, self.scope.name_of))
        (self.small_atom if total.radix == 1 else self.atom)(e, f"{proof}.1")
        bounded = arrow(self.compared(total.length >= 0), self.compared(e <= most, closely=False))
        self.know(bounded, f"{proof}.2")

    def _digit(self, e: Expr) -> None:
        if e.op == "bit_of":
            proof = self.scope.apply("digit_range", *e.args)
            self.small_atom(e, f"{proof}.1.1")
            self.know(self.compared(e <= 1, closely=False), f"{proof}.1.2")
        else:
            self.scope.lemmas.use("NumberLaws")
            self.small_atom(e, f"{self.scope.apply('digits_differ', *e.args)}.1")

    def _log(self, e: Expr) -> None:
        (argument,), value = e.args, self.expanded(e.args[0])
        for monomial, c in value.whole if len(value.whole) == 1 else ():
            factors = [self._expansion.factors[each] for each in monomial]
            of_two = all(f.op == "power" and signature(f.args[0]) == "(const 2)" for f in factors)
            if of_two and c > 0 and (c * value.scale).bit_count() == 1:
                log = sum((f.args[1] for f in factors), c.bit_length() - value.scale.bit_length())
                if self.expanded(power := _power(2, log)) == value:
                    self.scope.lemmas.use("Powers")
                    premises = self._equal(argument, power), self.holds(number(log) >= 0)
                    proof = self.scope.apply("@ceilLog2_power", argument, number(log), *premises)
                    return self._rewrite(e, number(log), proof)
        self.small_atom(e, f"{self.scope.apply('log_sign', argument)}.1")
        return self.law(equation(e, self.length(argument - 1)), "ceilLog2_eq_bitLength", argument)

    def _quotient(self, e: Expr) -> None:
        a, by = e.args
        if by.op == "const" and by.args[0] == 1:
            return self._rewrite(e, a, self.scope.apply("Int.ediv_one", a))
        if by.op == "const" and by.args[0] > 1:
            return self._rewrite(e, a - a % by, self.scope.apply("quotient_eq", a, by), by.args[0])
        above, both = self.length(a), self.length(by) + lg(e)
        bounds = above <= both, arrow(lg(e) > 0, both <= above + 1), lg(0 - e) <= self.length(0 - a)
        self.law(arrow(by > 0, conj(*bounds)), "bitLength_div", a, by)
        return self._signed(e)

    def _remainder(self, e: Expr) -> None:
        (a, by), value = e.args, self.expanded(e.args[0])
        divisor = by.args[0] if by.op == "const" else 0
        is_multiple = divisor > 0 and all(c % divisor == 0 for m, c in value.whole if m)
        if is_multiple and value.scale == 1:
            quotient = self._normal(frozenset((m, c // divisor) for m, c in value.whole if m))
            rest = number(value.rest)
            equal = self._equal(a, rest + by * quotient)
            proof = self.scope.apply("@remainder_eq", a, by, quotient, rest, equal)
            return self._rewrite(e, rest % by, proof)
        positive = self.computed(by > 0) if divisor > 0 else self.holds(by > 0)
        proof = self.scope.apply("remainder", a, by, positive)
        self.small_atom(e, f"{proof}.1")
        self.length(a)
        self.compared(e <= by - 1, closely=False)
        return self.know(e < by, f"{proof}.2")

    def _power(self, e: Expr) -> None:
        (base, exponent), apply = e.args, self.scope.apply
        if exponent.op == "const" and 0 <= exponent.args[0] <= _HIGHEST_POWER:
            product = reduce(mul, [base] * exponent.args[0], number(1))
            ring = self.scope.lemmas.arithmetic(
                f"(a : Int) : power a {exponent} = 1{' * a' * exponent.args[0]} := by "
                f"show a ^ {exponent} = _; grind"
            )
            return self._rewrite(e, product, apply(ring, base))
        if base.op != "const" or not 1 <= base.args[0] < 2**53:
            raise Missing(f"the power {e} may outgrow every polynomial")
        if base.args[0] == 1:
            return self._rewrite(e, number(1), f"(Int.one_pow : {self.scope.show(e)} = 1)")
        root, j = _root(base.args[0])
        if j > 1:
            self.scope.lemmas.use("Powers")
            numbers = base, str(root), str(j), "rfl"
            proof = apply("@power_root", *numbers, exponent, self.holds(exponent >= 0))
            return self._rewrite(e, _power(root, j * exponent), proof)
        value = self.expanded(exponent)
        is_sum = all(len(m) == 1 and 0 < c < _HIGHEST_POWER for m, c in value.whole if m)
        if self.is_atom(exponent) or not is_sum or value.scale > 1 or value.constant is not None:
            return self._power_atom(e)
        if abs(value.rest) > _LARGEST_EXPONENT:
            raise Missing(f"the exponent of {e} is too large")
        return self._split_power(e, value)

    def _split_power(self, e: Expr, value: Expanded) -> None:
        """Its exponent is a sum of atoms and a number."""
        (base, exponent), apply = e.args, self.scope.apply
        if value.rest < 0:
            lack, more = (
                number(-value.rest),
                self._normal(plus(value.whole, alone(()), -value.rest)),
            )
            signs = self.not_negative(lack), self.holds(exponent >= 0)
            proof = apply(
                "@power_sum", base, more, lack, exponent, self._equal(more, lack + exponent), *signs
            )
            return self._rewrite(
                e, _power(base, more), f"{proof}.symm", base.args[0] ** -value.rest
            )
        first = max(value.whole)[0]
        one, other = self._normal(alone(first)), self._normal(plus(value.whole, alone(first), -1))
        if value.whole == alone(first):
            return self._with_argument(e, 1, one)
        premises = self._equal(exponent, one + other), *map(self.not_negative, (one, other))
        proof = apply("@power_sum", base, exponent, one, other, *premises)
        return self._rewrite(e, _power(base, one) * _power(base, other), proof)

    def _power_atom(self, e: Expr) -> None:
        base, exponent = e.args[0].args[0], e.args[1]
        self.atom(e, self.scope.apply("power_nonneg", str(base), exponent))
        has_value = self.compared(exponent >= 0)
        if base == 2:
            exact = arrow(has_value, equation(lg(e), exponent + 1))
            return self.law(exact, "bitLength_power_two", exponent)
        self.scope.lemmas.use("Powers")
        high = (base**_PRECISION).bit_length()
        above, below = _PRECISION * lg(e), _PRECISION * (lg(e) - 1)
        bounds = arrow(has_value, conj((high - 1) * exponent < above, below <= high * exponent))
        numbers = map(str, (base, high - 1, high))
        return self.law(bounds, "bitLength_power", *numbers, exponent, "(by decide +kernel)")
