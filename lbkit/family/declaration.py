"""The record of a family: all that its `Family` was told."""

from __future__ import annotations

import copy
import operator
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache, reduce
from typing import NamedTuple

from ..errors import InputError
from .claims import Measure, Statement
from .expr import Expr, Var, condition, indices, number, signature, variables
from .hints import Hint
from .parts import Group, Input, Rule, Table, Vertex, volume
from .questions import Question
from .ranges import plainly_holds

_LONGEST_SUM = 32


@dataclass(frozen=True, eq=False)
class MovingCut:
    columns: Table
    last: Expr
    messages: Expr

    @property
    def width(self) -> Expr:
        """The most messages each way in a round."""
        return self.messages

    @property
    def horizon(self) -> Expr:
        """The last round in which the two shrinking sets still cover every column."""
        return (self.last - 1) // 2


@dataclass(frozen=True, eq=False)
class FixedCut:
    """`bob` gives each group the condition under which a member is Bob's. The rest are Alice's."""

    bob: Table
    links: Expr

    def bobs(self, vertex: Vertex) -> Expr:
        return condition(self.bob.get(vertex, False))

    @property
    def width(self) -> Expr:
        return self.links

    @property
    def horizon(self) -> None:
        """A fixed cut lasts for any number of rounds."""


class BalancedTree(NamedTuple):
    """`height` is None unless the tree is known to be balanced, with its leaves in order."""

    leaves: Group
    arity: Expr
    height: Expr | None
    rules: tuple[Rule, ...]


class Shortcut(NamedTuple):
    """Each edge of `rule` stands for a walk of at most its weight, along edges of `rules`.

    Only the walk's ends can lie outside the group `inside`.
    """

    rule: Rule
    inside: Group
    rules: tuple[Rule, ...]


class Chain(NamedTuple):
    """A `path()`. `whole` joins its ends, as if by one edge that weighs its length."""

    whole: Rule
    inner: Group
    rules: tuple[Rule, ...]


class LowerBound(NamedTuple):
    rounds: str
    growing: str | None
    others: Mapping[str, int | str]


@lru_cache(maxsize=64)
def _total_volume(groups: tuple[Group, ...]) -> Expr:
    """The sum is kept shallow, since a gadget has a group for each of its vertices."""
    terms = [volume(group.over) for group in groups if group.over]
    if singles := len(groups) - len(terms):
        terms.append(number(singles))
    while len(terms) > _LONGEST_SUM:
        terms = [reduce(operator.add, terms[at : at + 2]) for at in range(0, len(terms), 2)]
    return reduce(operator.add, terms)


class Declaration:
    """What a `Family` has been told. The rest of lbkit reads this; users write through `Family`."""

    def __init__(self, name: str, directed: bool) -> None:
        self.name, self.directed = name, directed
        self.defaults: dict[str, int] = {}
        self.requirements: list[tuple[Expr, str]] = []
        self.groups: list[Group] = []
        self.bits: tuple[Var, ...] | None = None
        self.rules: list[Rule] = []
        self.chains: list[Chain] = []
        self.shortcuts: list[Shortcut] = []
        self.trees: list[BalancedTree] = []
        self.statements: list[Statement] = []
        self.question = Question()
        self.hints: dict[str, list[Hint]] = {}
        self.cut: MovingCut | FixedCut | None = None
        self.formulas: dict[str, Callable[..., float]] = {}
        self.lower_bound: LowerBound | None = None
        self.symbols: dict[str, Var | Input] = {}
        """The parameters, indices and inputs, by name."""
        self.reference = name
        """How to name the family on the command line."""
        self.printed = False
        self.python_names: dict[tuple[str, str], str] = {}
        """What the family's file calls things, by their kind and their own name."""

    @property
    def vertex_count(self) -> Expr:
        return _total_volume(tuple(self.groups))

    @property
    def bit_count(self) -> Expr:
        return volume(self.bits or ())

    def expressions(self) -> Iterator[Expr]:
        """All that shapes the graph, its claims and its cut."""
        yield self.vertex_count
        yield from (holds for holds, _ in self.requirements)
        for rule in self.rules:
            yield from (rule.weight, rule.where, rule.when)
        for statement in self.statements:
            yield from statement.bounds.expressions
            yield from statement.measure.arguments
            ends = [end for pair in statement.measure.pairs for end in pair]
            yield from (at for end in (*ends, *(statement.measure.failed or ())) for at in end.at)
        if self.cut:
            yield self.cut.width
        if isinstance(self.cut, FixedCut):
            yield from self.cut.bob.expressions()
        if isinstance(self.cut, MovingCut):
            yield from (self.cut.last, *self.cut.columns.expressions())

    def partial_terms(self) -> list[Expr]:
        """The divisions and powers that may have no value at some size."""
        ends = (at for rule in self.rules for at in (*rule.tail.at, *rule.head.at))
        parts = (part for root in (*self.expressions(), *ends) for part in root.walk())
        least = {"//": 1, "%": 1, "power": 0}
        partial = {signature(part): part for part in parts if part.op in least}
        return [
            part
            for part in partial.values()
            if indices(part.args[1]) or not plainly_holds(part.args[1] >= least[part.op])
        ]

    @property
    def powers(self) -> list[Expr]:
        """The powers whose exponent varies, apart from those that undo a logarithm."""
        parts = (part for root in self.expressions() for part in root.walk() if part.op == "power")
        varying = (power for power in parts if variables(power.args[1]))
        return [p for p in varying if all(e.op != "ceil_log2" for e in p.args[1].walk())]

    def _parameters_in(self, roots: Sequence[Expr]) -> frozenset[str]:
        """Those that the expressions use, through the sizes of their indices too."""
        sizes = [number(index.size) for index in indices(*roots).values()]
        return frozenset(variables(*roots, *sizes)) & frozenset(self.defaults)

    @property
    def exponents(self) -> frozenset[str]:
        return self._parameters_in([power.args[1] for power in self.powers])

    @property
    def bases(self) -> frozenset[str]:
        return self._parameters_in([power.args[0] for power in self.powers])

    def has(self, rules: Iterable[Rule]) -> bool:
        return set(rules) <= set(self.rules)

    def seen_by(self, measure: Measure) -> Declaration:
        """With only the edges that the measure looks at."""
        if not measure.marked:
            return self
        changed = copy.copy(self)
        changed.rules = [rule for rule in self.rules if rule.marked]
        return changed

    @property
    def primes(self) -> frozenset[str]:
        """The parameters that a requirement asks to be prime."""
        parts = (part for holds, _ in self.requirements for part in holds.walk())
        tested = (part.args[0] for part in parts if part.op == "prime")
        return frozenset(value.name for value in tested if isinstance(value, Var))

    def with_cut(self, cut: MovingCut | FixedCut) -> Declaration:
        changed = copy.copy(self)
        changed.cut = cut
        return changed

    def with_hints(self, id: str, hints: Iterable[Hint]) -> Declaration:
        """With more hints for one claim."""
        changed = copy.copy(self)
        changed.hints = {**self.hints, id: [*self.hints.get(id, ()), *hints]}
        return changed

    def with_defaults(self, values: Mapping[str, int]) -> Declaration:
        changed = copy.copy(self)
        changed.defaults = {**self.defaults, **values}
        return changed

    def without_cut(self) -> Declaration:
        bare = copy.copy(self)
        bare.cut = bare.lower_bound = None
        return bare

    def as_printed(self) -> Declaration:
        """The family without the edges that are marked as repairs."""
        printed = copy.copy(self)
        printed.rules = [rule for rule in self.rules if not rule.repair]
        printed.printed = len(printed.rules) < len(self.rules)
        return printed

    def require_complete(self) -> None:
        if not self.statements or not self.groups:
            raise InputError(f"{self.name} claims nothing. Finish it with gap(measure, ...).")
