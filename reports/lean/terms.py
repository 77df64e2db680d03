"""Expressions as Lean's terms.

An expression is printed exactly as it is built. So if a Lean definition was printed from one, then
that definition at some arguments unfolds to what the substituted expression prints as. Proofs rely
on this. The connectives here keep to it, whereas the kernel's drop `true` and double negations.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache

from lbkit.kernel.terms import TRUE, Expr, Sum, Var, is_false, signature

FALSE = ~TRUE
Naming = Callable[[Var], str]

_ATOM, _APPLIED, _IF = 1024, 1000, 0
_INFIX = {
    "*": ("*", 70), "//": ("/", 70), "%": ("%", 70), "+": ("+", 65), "-": ("-", 65),
    "<": ("<", 50), "<=": ("≤", 50), "==": ("=", 50), "and": ("∧", 35), "or": ("∨", 30),
}  # fmt: skip
_ARROW, _NOT = 25, 40
ARGUMENT, FACTOR, PREMISE = _ATOM, _INFIX["*"][1] + 1, _ARROW + 1
"""How tightly a term must bind, to stand in such a place."""
_FUNCTIONS = {
    "power": "power",
    "ceil_log2": "ceilLog2",
    "bit_of": "bitOf",
    "differing_bit": "differingBit",
    "prime": "isPrime",
}
_PLAIN = {"var", "const", "true", "not", "and", "or", "ite", "+", "-", "<", "<=", "=="}
COMMON = Var("common!")
"""Names the function that gives each row of tribes a common bit."""


def conj(*parts: Expr) -> Expr:
    return Expr("and", *parts) if len(parts) > 1 else parts[0] if parts else TRUE


def disj(*parts: Expr) -> Expr:
    return Expr("or", *parts) if len(parts) > 1 else parts[0] if parts else FALSE


def equation(one: Expr, other: Expr) -> Expr:
    """Python turns `==` round if only its right side is a `Var`."""
    return Expr("==", one, other)


def neg(part: Expr) -> Expr:
    """The negation of `true` would print as False, to which Lean's ¬True does not unfold."""
    return Expr("not", Expr("and", part) if part.op == "true" else part)


def arrow(premise: Expr, conclusion: Expr) -> Expr:
    return Expr("or", neg(premise), conclusion)


def as_arrow(e: Expr) -> tuple[Expr, Expr] | None:
    """A disjunction of a negation and one more part is printed as an implication."""
    is_one = e.op == "or" and len(e.args) == 2 and e.args[0].op == "not"
    return (e.args[0].args[0], e.args[1]) if is_one else None


def applied(template: str, *arguments: Expr) -> Expr:
    """A number that Lean names by the template, with an argument in place of each {}."""
    return Expr("applied", template, *arguments)


def part_of(proof: str, place: int, count: int) -> str:
    """From the proof of a conjunction, that of one of its parts."""
    return proof + ".2" * place + (".1" if place < count - 1 else "")


def one_of(proof: str, place: int, count: int) -> str:
    """From the proof of one part, that of a disjunction which is not printed as an implication."""
    proof = f"(Or.inl {proof})" if place < count - 1 else proof
    return "(Or.inr " * place + proof + ")" * place


def tuple_of(parts: Sequence[str]) -> str:
    return f"({', '.join(parts)})" if len(parts) != 1 else parts[0]


def show(e: Expr, naming: Naming, binding: int = 0) -> str:
    """In parentheses, if it binds less tightly than its place asks."""
    text, its_binding = _printed(e, naming)
    return f"({text})" if its_binding < binding else text


def argument(e: Expr, naming: Naming) -> str:
    return show(e, naming, _ATOM)


def _is_plainly_an_integer(e: Expr) -> bool:
    """Lean takes mere numerals for natural numbers, whose subtraction stops at 0."""
    if e.op in _INFIX:
        return any(map(_is_plainly_an_integer, e.args))
    return e.op not in ("const", "ite")


def _place(subscripts: Sequence[Expr], naming: Naming) -> str:
    if len(subscripts) == 1:
        return argument(subscripts[0], naming)
    return tuple_of([show(each, naming) for each in subscripts])


def digits_of(total: Sum, naming: Naming) -> str:
    """The function from a position to the bit of the input that the sum adds there."""
    at = [argument(each, naming) for each in total.at]
    return f"(fun ι => {total.side} {tuple_of([*at[: total.axis], 'ι', *at[total.axis :]])})"


def _printed(e: Expr, naming: Naming) -> tuple[str, int]:
    op, parts = e.op, e.args
    if isinstance(e, Var):
        return naming(e), _ATOM
    if op == "const":
        return str(parts[0]), _ATOM if parts[0] >= 0 else _IF
    if op == "true" or is_false(e):
        return str(op == "true"), _ATOM
    if op == "not":
        return f"¬{show(parts[0], naming, _APPLIED)}", _NOT
    if op in ("flag", "proposition"):  # these stand for others, in a lemma of arithmetic
        return naming(parts[0]), _ATOM
    if implication := as_arrow(e):
        premise = show(implication[0], naming, _ARROW + 1)
        return f"{premise} → {show(implication[1], naming, _ARROW)}", _ARROW
    if op == "ite":
        test, then, otherwise = (show(part, naming, _IF + 1) for part in parts)
        return f"if {test} then {then} else {otherwise}", _IF
    if op in _INFIX:
        return _infix(e, naming), _INFIX[op][1]
    return _application(e, naming), _APPLIED


def _infix(e: Expr, naming: Naming) -> str:
    symbol, binding = _INFIX[e.op]
    shown = [show(part, naming, binding + 1) for part in e.args]
    if binding > _INFIX["<"][1]:
        shown[0] = show(e.args[0], naming, binding)
    elif e.op not in ("and", "or") and not _is_plainly_an_integer(e):
        shown[0] = f"({show(e.args[0], naming)} : Int)"
    return f" {symbol} ".join(shown)


def _application(e: Expr, naming: Naming) -> str:
    op, parts = e.op, e.args
    if op == "bit":
        return f"{parts[0]} {_place(parts[1:], naming)}"
    if op == "sum":
        total = Sum.read(e)
        return f"ofDigits {total.radix} {argument(total.length, naming)} {digits_of(total, naming)}"
    if op == "applied":
        return parts[0].format(*(argument(part, naming) for part in parts[1:]))
    function = naming(COMMON) if op == "common" else _FUNCTIONS[op]
    return " ".join([function, *(argument(part, naming) for part in parts)])


@lru_cache(maxsize=10_000)
def _notable(root: Expr) -> dict[str, Expr]:
    return {signature(e): e for e in root.walk() if e.op not in _PLAIN}


def notable(roots: Iterable[Expr]) -> list[Expr]:
    """Their products, quotients and applications of functions, once each."""
    return [*{key: e for root in roots for key, e in _notable(root).items()}.values()]


def modules_of(*roots: Expr) -> list[str]:
    """Those that define the functions in these expressions."""
    ops = {part.op for part in notable(roots)}
    modules = ["Model.Functions"] if ops & {*_FUNCTIONS} else []
    return modules + (["Model.Numbers"] if ops & {"differing_bit", "prime", "sum"} else [])
