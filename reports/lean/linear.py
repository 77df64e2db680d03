"""Conditions as linear arithmetic, in which any other term is an unknown of its own."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator

from lbkit.kernel.terms import Expr, Var, signature

from .terms import as_arrow

_CONNECTIVES = ("and", "or", "not", "true")
_COMPARISONS = ("<", "<=", "==")
_SMT_NAMES = {"==": "=", "//": "div", "%": "mod"}
FLAGS = ("bit", "prime")

Path = tuple[int, ...]
"""From a condition to one of its parts."""


def is_linear(e: Expr) -> bool:
    """Whether its outermost operation is one that Lean's `lia` interprets."""
    if e.op == "*":
        return any(part.op == "const" for part in e.args)
    if e.op in ("//", "%"):
        return e.args[1].op == "const" and e.args[1].args[0] > 0
    return e.op in ("const", "+", "-", "ite", *_COMPARISONS, *_CONNECTIVES)


def _is_conjunctive(e: Expr, holds: bool) -> bool:
    """Whether to assume that it holds, or that it fails, is to assume that of each part."""
    return e.op == ("and" if holds else "or")


class Translation:
    """To SMT-LIB. Each conjunct has a switch, so that a core names the parts that matter."""

    def __init__(self) -> None:
        self.unknowns: dict[str, tuple[str, Expr]] = {}
        """By signature, each with its name in SMT-LIB."""
        self.compared: dict[str, Expr] = {}
        """Differences whose sign is asked about."""
        self.switches: list[tuple[int, Path]] = []
        self._declarations: list[str] = []
        self._texts: dict[str, str] = {}

    def declarations(self) -> str:
        """Of what is new since the last call."""
        text, self._declarations = "".join(self._declarations), []
        return text

    def assumed(self, e: Expr, number: int, holds: bool = True, path: Path = ()) -> str:
        """That the condition of this number holds, or fails, wherever its switch is on."""
        switch = f"s{len(self.switches)}"
        self.switches.append((number, path))
        self._declarations.append(f"(declare-const {switch} Bool)")
        return f"(=> {switch} {self._signed(e, number, holds, path)})"

    def _signed(self, e: Expr, number: int, holds: bool, path: Path) -> str:
        if e.op == "not":
            return self._signed(e.args[0], number, not holds, (*path, 0))
        if e.op not in ("and", "or"):
            return self.term(e) if holds else f"(not {self.term(e)})"
        op, each = ("and", self.assumed) if _is_conjunctive(e, holds) else ("or", self._signed)
        parts = (each(part, number, holds, (*path, at)) for at, part in enumerate(e.args))
        return f"({op} {' '.join(parts)})"

    def term(self, e: Expr) -> str:
        if (key := signature(e)) not in self._texts:
            self._texts[key] = self._written(e)
        return self._texts[key]

    def _written(self, e: Expr) -> str:
        if not is_linear(e):
            name, sort = f"a{len(self.unknowns)}", "Bool" if e.op in FLAGS else "Int"
            self.unknowns[signature(e)] = name, e
            self._declarations.append(f"(declare-const {name} {sort})")
            return name
        if e.op == "const":
            return str(e.args[0]) if e.args[0] >= 0 else f"(- {-e.args[0]})"
        if e.op in _COMPARISONS:
            self.compared[signature(e)] = e.args[0] - e.args[1]
        if e.op == "ite":
            self.compared |= {signature(e - part): e - part for part in e.args[1:]}
        parts = " ".join(map(self.term, e.args))
        return f"({_SMT_NAMES.get(e.op, e.op)} {parts})" if parts else "true"


class Abstraction:
    """Conditions with a variable for each unknown, and for each part that does not matter."""

    def __init__(self, interprets: Callable[[Expr], bool] = is_linear) -> None:
        self._interprets = interprets
        self._variables: dict[tuple[str, str], tuple[Var, Expr]] = {}

    def variables(self, sort: str) -> Iterator[tuple[Var, Expr]]:
        """Those of one sort, each with what it stands for."""
        return (each for (its_sort, _), each in self._variables.items() if its_sort == sort)

    def _variable(self, e: Expr, sort: str) -> Var:
        name = f"{sort[0].lower()}{len([*self.variables(sort)])}"
        return self._variables.setdefault((sort, signature(e)), (Var(name), e))[0]

    def term(self, e: Expr) -> Expr:
        if e.op in FLAGS:
            return Expr("flag", self._variable(e, "Bool"))
        if not self._interprets(e):
            return self._variable(e, "Int")
        return e if e.op in ("const", "true") else Expr(e.op, *map(self.term, e.args))

    def condition(self, e: Expr, kept: Collection[Path], holds: bool, path: Path = ()) -> Expr:
        if e.op == "not":
            return Expr("not", self.condition(e.args[0], kept, not holds, (*path, 0)))
        if e.op not in ("and", "or"):
            return self.term(e)
        parts = []
        for at, part in enumerate(e.args):
            if (*path, at) in kept or not _is_conjunctive(e, holds):
                parts.append(self.condition(part, kept, holds, (*path, at)))
            elif at == 0 and (implication := as_arrow(e)):  # it must still print as one
                parts.append(Expr("not", self._anything(implication[0])))
            else:
                parts.append(self._anything(part))
        return Expr(e.op, *parts)

    def _anything(self, e: Expr) -> Expr:
        return Expr("proposition", self._variable(e, "Prop"))
