"""The record of a family: all that its `Family` was told."""

from __future__ import annotations

import copy
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import reduce
from typing import NamedTuple

from ..errors import InputError
from .claims import Statement
from .expr import Expr, Var
from .hints import Hint
from .parts import Group, Rule, Table, volume


@dataclass(frozen=True, eq=False)
class MovingCut:
    columns: Table
    last: Expr
    messages: Expr

    @property
    def horizon(self) -> Expr:
        """The last round in which the two shrinking sets still cover every column."""
        return (self.last - 1) // 2


@dataclass(frozen=True, eq=False)
class FixedCut:
    bob: tuple[Group, ...]
    links: Expr


class Tree(NamedTuple):
    """`height` is None unless the tree is known to be balanced, with its leaves in order."""

    leaves: Group
    arity: Expr
    height: Expr | None
    rules: tuple[Rule, ...]


class LowerBound(NamedTuple):
    rounds: str
    growing: str
    others: Mapping[str, int | str]


class Declaration:
    """What a `Family` has been told. The rest of lbkit reads this; users write through `Family`."""

    def __init__(self, name: str, directed: bool) -> None:
        self.name, self.directed = name, directed
        self.defaults: dict[str, int] = {}
        self.requirements: list[tuple[Expr, str]] = []
        self.groups: list[Group] = []
        self.bits: tuple[Var, ...] | None = None
        self.rules: list[Rule] = []
        self.trees: list[Tree] = []
        self.statements: list[Statement] = []
        self.hints: dict[str, list[Hint]] = {}
        self.cut: MovingCut | FixedCut | None = None
        self.formulas: dict[str, Callable[..., float]] = {}
        self.lower_bound: LowerBound | None = None
        self.reference = name
        """How to name the family on the command line."""
        self.printed = False

    @property
    def vertex_count(self) -> Expr:
        return reduce(lambda a, b: a + b, (volume(g.over) for g in self.groups))

    @property
    def bit_count(self) -> Expr:
        return volume(self.bits or ())

    def as_printed(self) -> Declaration:
        """The family without the edges that are marked as repairs."""
        printed = copy.copy(self)
        printed.rules = [rule for rule in self.rules if not rule.repair]
        printed.printed = len(printed.rules) < len(self.rules)
        return printed

    def require_complete(self) -> None:
        if not self.statements or not self.groups:
            raise InputError(f"{self.name} claims nothing. Finish it with gap(measure, ...).")
