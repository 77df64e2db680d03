"""The record of a family: all that its `Family` was told."""

from __future__ import annotations

import copy
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from ..errors import InputError
from ..kernel.family import Chain, FrozenFamily, Group, Rule, Tree, total_volume, volume
from ..kernel.tables import FixedCut, MovingCut
from ..kernel.terms import Expr, Var, indices, number, variables
from .claims import Measure, Statement
from .hints import Hint
from .parts import Input
from .problems import CommunicationProblem


class LowerBound(NamedTuple):
    rounds: str
    growing: str | None
    others: Mapping[str, int | str]


_total_volume = lru_cache(maxsize=64)(total_volume)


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
        self.trees: list[Tree] = []
        self.statements: list[Statement] = []
        self.question = CommunicationProblem()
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
    def frozen(self) -> FrozenFamily:
        """What the kernel is told."""
        return FrozenFamily(
            directed=self.directed,
            parameters=tuple(self.defaults),
            requirements=tuple(holds for holds, _ in self.requirements),
            bits=self.bits or (),
            groups=tuple(self.groups),
            rules=tuple(self.rules),
            trees=tuple(self.trees),
            chains=tuple(self.chains),
        )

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
