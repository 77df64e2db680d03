"""Expressions, vertices and orders as formulas, and sentences that hold them."""

from __future__ import annotations

import itertools
import re
from collections.abc import Iterable, Iterator
from fractions import Fraction

from lbkit.family.algebra import Polynomial, tidy
from lbkit.family.declaration import Declaration
from lbkit.kernel.family import Vertex
from lbkit.kernel.terms import CONDITIONS, Expr, Sum, Var, indices, is_false, number
from lbkit.reductions.theorem.order import Order

from .cases import cases_of
from .document import Cite, Paragraph, Text, listed
from .formula import (
    Cases,
    Fenced,
    Formula,
    Name,
    Number,
    Operator,
    Ratio,
    Root,
    Script,
    Symbol,
    Words,
    bracketed,
    joined,
    row,
)
from .names import Names, name_of

Term = Formula | Expr | Vertex | Order | int
Slot = Term | Text | Cite | str

_TOKEN = re.compile(r"\{\}|[a-z]{2,}|[0-9]+|\S")
_RELATIONS = {"<": "<", "<=": "≤", "==": "="}
_NEGATED = {"<": "≥", "<=": ">", "==": "≠"}
_MIRRORED = {"<": ">", "≤": "≥", ">": "<", "≥": "≤", "=": "=", "≠": "≠"}
_FUNCTIONS = {"bit_of": "bit", "differing_bit": "diff", "common": "common"}
_HALF = Fraction(1, 2)


class Notation(Names):
    """In a template, $...$ is a formula in the proof's own letters, and {} a slot."""

    def __init__(self, family: Declaration) -> None:
        super().__init__(family)
        self.family, self.bits = family, family.bits

    def say(self, template: str, *slots: Slot) -> Text:
        given = iter(slots)
        text: list[str | Formula | Cite] = []
        for place, piece in enumerate(template.split("$")):
            if place % 2:
                text.append(self._parsed(piece, given))
                continue
            first, *rest = piece.split("{}")
            text.append(first)
            for words in rest:
                text += (*self._inline(next(given)), words)
        return tuple(filter(None, text))

    def paragraph(self, template: str, *slots: Slot, lead: str = "") -> Paragraph:
        return Paragraph(self.say(template, *slots), lead)

    def math(self, template: str, *slots: Term) -> Formula:
        return self._parsed(template, iter(slots))

    def _inline(self, slot: Slot) -> Text:
        if isinstance(slot, tuple) and not isinstance(slot, Order):
            return slot
        return (slot if isinstance(slot, str | Cite) else self.of(slot),)

    def _parsed(self, template: str, slots: Iterator[Slot]) -> Formula:
        def atom(token: str) -> Formula:
            if token == "{}":
                slot = next(slots)
                assert isinstance(slot, Formula | Expr | Vertex | Order | int)
                return self.of(slot)
            if token.isdigit():
                return Number(token)
            if len(token) > 1:
                return Operator(token)
            if token.isalpha() and token not in "ΩΘ":
                return self.letters.get(token, Name(token))
            return Symbol(token.replace("-", "−"))

        parts: list[Formula] = []
        tokens = iter(_TOKEN.findall(template))
        for token in tokens:
            if token == "_":
                parts[-1] = Script(parts[-1], below=atom(next(tokens)))
            elif token == "^":
                parts[-1] = Script(parts[-1], above=atom(next(tokens)))
            else:
                parts.append(atom(token))
        return row(*parts)

    def of(self, term: Term) -> Formula:
        if isinstance(term, Formula):
            return term
        if isinstance(term, Vertex):
            name = name_of(term.group.name)
            return Script(name, self.joined(term.at)) if term.at else name
        if isinstance(term, Order):
            return self._order(term)
        if isinstance(term, Expr) and term.op in CONDITIONS:
            return self._condition(tidy(term))
        return self._number(number(term))

    def by_cases(self, value: Expr | int) -> Formula:
        """A number, with all of its cases drawn to the outside."""
        cases = cases_of(number(value))
        if cases is None:
            return self.of(value)
        return self._cases(cases) if len(cases) > 1 else self.of(cases[0][0])

    def ranges(self, over: Iterable[Var]) -> Text:
        return listed(self.math("0 ≤ {} < {}", index, number(index.size)) for index in over)

    def joined(self, terms: Iterable[Term]) -> Formula:
        return joined(map(self.of, terms))

    def edge(self, tail: Term, head: Term) -> Formula:
        return self.math("{} → {}" if self.family.directed else "{{}, {}}", tail, head)

    def limit(self, value: Expr | None) -> Formula:
        return self.math("∞") if value is None else self.of(value)

    def _cases(self, cases: list[tuple[Expr, Expr]]) -> Formula:
        lines = [(self.of(value), row(Words("if "), self.of(test))) for value, test in cases[:-1]]
        return Cases((*lines, (self.of(cases[-1][0]), Words("otherwise"))))

    def _number(self, e: Expr) -> Formula:
        parts: list[Formula] = []
        terms = Polynomial(e).terms
        for times, factors in terms:
            if times < 0 or parts:
                parts.append(Symbol("−" if times < 0 else "+"))
            parts.append(self._product(abs(times), factors, alone=len(terms) == 1 and times == 1))
        return row(*parts) if parts else Number("0")

    def _product(self, times: int, factors: tuple[Expr, ...], alone: bool) -> Formula:
        parts: list[Formula] = [Number(str(times))] if times != 1 or not factors else []
        previous_is_word = False
        for _, same in itertools.groupby(sorted(factors, key=_rank), key=id):
            factor, *repeats = same
            if factor.op == "power" and repeats:
                base, exponent = factor.args
                factor, repeats = Expr("power", base, (len(repeats) + 1) * exponent), []
            shown = self._factor(factor)
            is_loose = factor.op in ("%", "ite") or _counts_bits(factor)
            if is_loose and (not alone or len(factors) > 1):
                shown = bracketed(shown)
            is_word = isinstance(shown, Name) and len(shown.text) > 1 or factor.op in _FUNCTIONS
            if parts and (is_word or previous_is_word or factor.op == "power"):
                parts.append(Symbol("·"))
            parts.append(Script(shown, above=Number(str(len(repeats) + 1))) if repeats else shown)
            previous_is_word = is_word
        return row(*parts)

    def _tight(self, e: Expr) -> Formula:
        is_atom = isinstance(e, Var) or (e.op == "const" and e.args[0] >= 0)
        return self.of(e) if is_atom else bracketed(self.of(e))

    def _factor(self, e: Expr) -> Formula:
        if isinstance(e, Var):
            return self.variable(e)
        if e.op == "ite":
            return self._cases(cases_of(e) or [(e.args[1], e.args[0]), (e.args[2], ~e.args[0])])
        if e.op == "sum":
            return self._sum(Sum.read(e))
        if e.op == "//":
            return Fenced("⌊", Ratio(*map(self.of, e.args)), "⌋")
        if e.op == "%":
            return joined(map(self._tight, e.args), Symbol("mod"))
        if e.op == "power":
            return Script(self._tight(e.args[0]), above=self.of(e.args[1]))
        if e.op == "ceil_log2":
            return Fenced("⌈", self.math("log_2 {}", self._tight(e.args[0])), "⌉")
        return row(Operator(_FUNCTIONS[e.op]), bracketed(self.joined(e.args)))

    def _sum(self, total: Sum) -> Formula:
        """A number of the input has one subscript fewer than its bits."""
        side, axis, radix, length, _, at = total
        if radix != 1:
            return Script(self.letters[side], self.joined(at))
        index = self.bits[axis].fresh()
        inner = self.binding([*indices(*at).values(), index])
        sign = Script(Symbol("∑"), inner.math("{} < {}", index, length))
        return row(sign, Script(self.letters[side], inner.joined((*at[:axis], index, *at[axis:]))))

    def _condition(self, e: Expr, negated: bool = False, within: str = "") -> Formula:
        if e.op == "true" or is_false(e):
            return Words("true" if (e.op == "true") != negated else "false")
        if e.op == "not":
            return self._condition(e.args[0], not negated, within)
        if e.op == "bit":
            bit = Script(self.letters[e.args[0]], self.joined(e.args[1:]))
            return self.math("{} = {}", bit, int(not negated))
        if e.op == "prime":
            return row(self.of(e.args[0]), Words(" is not prime" if negated else " is prime"))
        if e.op in ("and", "or"):
            word = "and" if (e.op == "and") != negated else "or"
            parts = (self._condition(part, negated, word) for part in e.args)
            whole = joined(parts, Words(f" {word} "))
            return whole if within in ("", word) else bracketed(whole)
        sign, (left, right) = (_NEGATED if negated else _RELATIONS)[e.op], e.args
        if left.op == "const":
            sign, left, right = _MIRRORED[sign], right, left
        return row(self.of(left), Symbol(sign), self.of(right))

    def _order(self, order: Order) -> Formula:
        def power(base: str, exponent: Fraction) -> Formula:
            raised = None if exponent == 1 else Number(str(exponent))
            if base == "log n":
                log = Script(Operator("log"), above=raised) if raised else Operator("log")
                return self.math("{} n", log)
            if base == "log log n":
                twice = self.math("log log n")
                return Script(bracketed(twice), above=raised) if raised else twice
            name = self.variable(Var(base))
            return Script(name, above=raised) if raised else name

        def side(sign: int) -> list[Formula]:
            powers = {base: sign * e for base, e in order.exponents.items() if sign * e > 0}
            rooted = [power(base, Fraction(1)) for base, e in powers.items() if e == _HALF]
            rest = [power(base, e) for base, e in powers.items() if e != _HALF]
            return [Root(row(*rooted)), *rest] if rooted else rest

        top, bottom = row(*side(1) or [Number("1")]), side(-1)
        return Ratio(top, row(*bottom)) if bottom else top


def _counts_bits(factor: Expr) -> bool:
    return factor.op == "sum" and Sum.read(factor).radix == 1


def _rank(factor: Expr) -> tuple[bool, str]:
    """Variables come first in a product."""
    return not isinstance(factor, Var), str(factor)
