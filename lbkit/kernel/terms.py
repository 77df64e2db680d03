"""Whole-number expressions over parameters, indices and input bits.

One expression is evaluated to build a graph, and translated for the solvers, so what is proved
is what is run.
"""

from __future__ import annotations

import itertools
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import reduce
from typing import Any, NamedTuple, TypeAlias

from ..errors import InputError

Term: TypeAlias = "Expr | int"
CONDITIONS = {"bit", "not", "and", "or", "<", "<=", "==", "true", "prime"}
_READS = {"bit", "sum", "common"}
_BINDING = {"or": 1, "and": 2, "<": 3, "<=": 3, "==": 3, "+": 4, "-": 4, "*": 5, "//": 5, "%": 5}
FUNCTION_NAMES = {"prime": "is_prime", "common": "common_bit"}
_MOST_DIGITS = 4096
_serial = itertools.count()


def _operator(op: str, swapped: bool = False) -> Callable[[Expr, Term], Expr]:
    def apply(left: Expr, right: Term) -> Expr:
        convert = condition if op in ("and", "or") else number
        pair = (convert(left), convert(right))
        return Expr(op, *(pair[::-1] if swapped else pair))

    return apply


class Expr:
    """A number or a condition. Combine conditions with `&`, `|` and `~`."""

    __slots__ = ("op", "args", "_signature", "_tidied", "_text", "_symbols")

    def __init__(self, op: str, *args: Any) -> None:
        self.op, self.args = op, args
        # An expression never changes, so what is worked out of it is kept here.
        self._signature: str | None = None
        self._tidied: Expr | None = None
        self._text: str | None = None
        self._symbols: dict[str, Expr] | None = None

    __add__, __radd__ = _operator("+"), _operator("+", True)
    __sub__, __rsub__ = _operator("-"), _operator("-", True)
    __mul__, __rmul__ = _operator("*"), _operator("*", True)
    __floordiv__, __rfloordiv__ = _operator("//"), _operator("//", True)
    __mod__, __rmod__ = _operator("%"), _operator("%", True)
    __lt__, __gt__ = _operator("<"), _operator("<", True)
    __le__, __ge__ = _operator("<="), _operator("<=", True)
    __and__, __or__ = _operator("and"), _operator("or")
    __rpow__ = _operator("power", True)
    __hash__ = object.__hash__

    def __eq__(self, other: Any) -> Any:
        return Expr("==", number(self), number(other))

    def __ne__(self, other: Any) -> Any:
        return ~(self == other)

    def __pow__(self, exponent: Term) -> Expr:
        if isinstance(exponent, int) and 1 <= exponent <= 8:
            return reduce(lambda product, _: product * self, range(exponent - 1), self)
        return Expr("power", number(self), number(exponent))

    def __truediv__(self, other: object) -> Expr:
        raise InputError(f"{self} / {other} need not be whole. Use // to round down.")

    def __neg__(self) -> Expr:
        return 0 - self

    def __invert__(self) -> Expr:
        return self.args[0] if self.op == "not" else Expr("not", condition(self))

    def __bool__(self) -> bool:
        raise InputError(
            f"`{self}` is symbolic, so Python's if, and, or, not, min and max cannot use it. "
            "Use &, |, ~ and ite(condition, then, otherwise)."
        )

    def __repr__(self) -> str:
        return _show(self, 0)

    def walk(self) -> Iterator[Expr]:
        waiting: list[object] = [self]
        while waiting:
            if isinstance(part := waiting.pop(), Expr):
                yield part
                waiting += part.args[::-1]

    def substitute(self, values: Mapping[str, Expr]) -> Expr:
        if isinstance(self, Var):
            return values.get(self.name, self)
        parts = (p.substitute(values) if isinstance(p, Expr) else p for p in self.args)
        return Expr(self.op, *parts)


class Var(Expr):
    """A parameter, or with a `size`, an index that runs from 0 to size - 1."""

    __slots__ = ("name", "size")

    def __init__(self, name: str, size: Expr | None = None) -> None:
        super().__init__("var")
        self.name, self.size = name, size

    def fresh(self) -> Var:
        """A variable with the same range, distinct from every other."""
        return Var(f"{self.name.split('!')[0]}!{next(_serial)}", self.size)


TRUE = Expr("true")


class Sum(NamedTuple):
    """The arguments of an expression that adds up the `length` bits along one `axis` of an input.

    With a `radix` of 1 it counts them. With 2 they are binary digits, the highest first.
    """

    side: str
    axis: int
    radix: int
    length: Expr
    most: Expr
    at: Sequence[Expr]
    """The subscripts on the other axes."""

    @staticmethod
    def of(side: str, *, axis: int, radix: int, length: Expr, at: Sequence[Expr]) -> Expr:
        return Expr("sum", side, axis, radix, length, length if radix == 1 else 2**length - 1, *at)

    @classmethod
    def read(cls, e: Expr) -> Sum:
        """`most` is worked out again, since a term may come from anywhere."""
        side, axis, radix, length, _, *at = e.args
        most = length if radix == 1 else 2**length - 1
        if radix == 2 and length.op == "const" and 0 <= length.args[0] <= _MOST_DIGITS:
            most = number(2 ** length.args[0] - 1)
        return cls(side, axis, radix, length, most, at)

    def __str__(self) -> str:
        at = [str(index) for index in self.at]
        if self.radix == 1:
            return f"sum({self.side}[{','.join([*at[: self.axis], ':', *at[self.axis :]])}])"
        return f"{self.side}[{','.join(at)}]"


def number(value: object) -> Expr:
    """An expression for a number. A condition counts as 1 or 0."""
    if isinstance(value, Expr):
        return ite(value, 1, 0) if value.op in CONDITIONS else value
    if isinstance(value, tuple) and len(value) == 1 and isinstance(value[0], Var):
        raise InputError(
            f"{value!r} is a tuple, which parameters() always returns. "
            f"Unpack it: ({value[0]},) = f.parameters(...)."
        )
    if not hasattr(value, "__index__"):
        raise InputError(f"{value!r} is not a whole number or an expression of parameters.")
    return Expr("const", int(value.__index__()))


def condition(value: object) -> Expr:
    if isinstance(value, bool):
        return TRUE if value else ~TRUE
    if not isinstance(value, Expr) or value.op not in CONDITIONS:
        raise InputError(f"{value!r} is not a condition. Compare it with something.")
    return value


def ite(test: Expr | bool, then: Term, otherwise: Term) -> Expr:
    """Returns the expression that is `then` where the condition `test` holds, else `otherwise`.

    >>> i = Family("f").index("i", 4)
    >>> ite(i < 2, 1, 5)
    ite(i < 2, 1, 5)
    """
    return Expr("ite", condition(test), number(then), number(otherwise))


def ceil_log2(value: Term) -> Expr:
    """Returns the expression ⌈log₂ `value`⌉, which is 0 for a value below 2.

    >>> (k,) = Family("f").parameters(k=8)
    >>> 2 * ceil_log2(k)
    2*ceil_log2(k)
    """
    return Expr("ceil_log2", number(value))


def bit_of(value: Term, position: Term) -> Expr:
    """Returns the expression for the binary digit of a non-negative `value` at a `position`.

    Positions count from 0 at the right.

    >>> i = Family("f").index("i", 8)
    >>> is_odd = bit_of(i, 0) == 1
    """
    return Expr("bit_of", number(value), number(position))


def differing_bit(one: Term, other: Term) -> Expr:
    """Returns the expression for the lowest position at which `one` and `other` differ.

    It is 0 if they are equal.

    >>> f = Family("f")
    >>> i, j = f.index("i", 8), f.index("j", 8)
    >>> bit_of(i, differing_bit(i, j))
    bit_of(i, differing_bit(i, j))
    """
    return Expr("differing_bit", number(one), number(other))


def is_prime(value: Term) -> Expr:
    """Returns the condition that `value` is a prime number, for use in `Family.require`.

    >>> f = Family("f")
    >>> (q,) = f.parameters(q=3)
    >>> f.require(is_prime(q), "lines must meet in one point at most")
    """
    return Expr("prime", number(value))


def common_bit(row: Term) -> Expr:
    """Returns the expression for a place in this `row` at which x and y are both 1.

    It is for hints about tribes, on the side where the inputs meet in every row.

    >>> common_bit(Family("f").index("i", 8))
    common_bit(i)
    """
    return Expr("common", number(row))


def all_of(*parts: Expr) -> Expr:
    parts = tuple(part for part in parts if part is not TRUE)
    if len(parts) > 1:
        return Expr("and", *parts)
    return parts[0] if parts else TRUE


def any_of(*parts: Expr) -> Expr:
    if len(parts) > 1:
        return Expr("or", *parts)
    return parts[0] if parts else ~TRUE


def implies(premise: Expr, conclusion: Expr) -> Expr:
    return any_of(~premise, conclusion)


def is_false(test: Expr) -> bool:
    return test.op == "not" and test.args[0].op == "true"


def within(value: Expr, size: Expr | None) -> Expr:
    return TRUE if size is None else (value >= 0) & (value < size)


def variables(*expressions: Expr) -> dict[str, Var]:
    return {e.name: e for root in expressions for e in root.walk() if isinstance(e, Var)}


def indices(*expressions: Expr) -> dict[str, Var]:
    return {name: v for name, v in variables(*expressions).items() if v.size is not None}


def signature(e: Expr) -> str:
    """Text that two expressions share exactly if they are written alike, in the same variables."""
    if isinstance(e, Var):
        return e.name
    if e._signature is None:
        parts = (signature(part) if isinstance(part, Expr) else str(part) for part in e.args)
        e._signature = f"({e.op} {' '.join(parts)})"
    return e._signature


def reads_input(expression: Expr) -> bool:
    return any(part.op in _READS for part in expression.walk())


def sides_read(*expressions: Expr) -> set[str]:
    """Which of "x" and "y" have a bit or a sum in these."""
    return {e.args[0] for root in expressions for e in root.walk() if e.op in ("bit", "sum")}


def _times_itself(e: Expr) -> int:
    """How often a product repeats its last factor, as `k**3` does. It is 0 if it has others."""
    count, factor = 1, signature(e.args[1])
    while signature(e := e.args[0]) != factor:
        if e.op != "*" or signature(e.args[1]) != factor:
            return 0
        count += 1
    return count + 1


def _show(e: Expr, outer: int) -> str:
    if isinstance(e, Var):
        return e.name.split("!")[0]
    if e.op in ("const", "true"):
        return str(e.args[0]) if e.args else "true"
    if e.op == "bit":
        return f"{e.args[0]}[{','.join(map(str, e.args[1:]))}]"
    if e.op == "sum":
        return str(Sum.read(e))
    if e.op == "not":
        return f"not {_show(e.args[0], 9)}"
    if e.op == "*" and (count := _times_itself(e)) > 2:
        e = Expr("power", e.args[1], number(count))
    if e.op == "power":
        base, exponent = (f"({part})" if part.op == "power" else _show(part, 9) for part in e.args)
        return f"{base}^{exponent}"
    if e.op not in _BINDING:
        return f"{FUNCTION_NAMES.get(e.op, e.op)}({', '.join(map(str, e.args))})"
    op, parts, binding = e.op, e.args, _BINDING[e.op]
    if op in ("<", "<=") and parts[0].op == "const":
        op, parts = op.replace("<", ">"), parts[::-1]
    tight = binding + (op not in ("+", "and", "or"))
    shown = [_show(parts[0], binding), *(_show(part, tight) for part in parts[1:])]
    text = ("*" if op == "*" else f" {op} ").join(shown)
    return f"({text})" if binding < outer else text
