"""The record of a family: all that its `Family` was told."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import NamedTuple

from ..errors import InputError
from ..kernel.family import Chain, FrozenFamily, Group, Rule, Tree, volume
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


_shared_frozen = lru_cache(maxsize=32)(FrozenFamily)
"""It is looked up by content, so a declaration that has changed never gets a stale one."""


@dataclass(eq=False, repr=False)
class Declaration:
    """What a `Family` has been told. The rest of lbkit reads this; users write through `Family`."""

    name: str
    directed: bool
    reference: str = ""
    """How to name the family on the command line."""
    printed: bool = False
    defaults: dict[str, int] = field(default_factory=dict)
    requirements: list[tuple[Expr, str]] = field(default_factory=list)
    groups: list[Group] = field(default_factory=list)
    bits: tuple[Var, ...] = ()
    rules: list[Rule] = field(default_factory=list)
    chains: list[Chain] = field(default_factory=list)
    trees: list[Tree] = field(default_factory=list)
    statements: list[Statement] = field(default_factory=list)
    question: CommunicationProblem = CommunicationProblem()
    hints: dict[str, list[Hint]] = field(default_factory=dict)
    cut: MovingCut | FixedCut | None = None
    formulas: dict[str, Callable[..., float]] = field(default_factory=dict)
    lower_bound: LowerBound | None = None
    symbols: dict[str, Var | Input] = field(default_factory=dict)
    """The parameters, indices and inputs, by name."""
    python_names: dict[tuple[str, str], str] = field(default_factory=dict)
    """What the family's file calls things, by their kind and their own name."""

    @property
    def frozen(self) -> FrozenFamily:
        """What the kernel is told."""
        return _shared_frozen(
            directed=self.directed,
            parameters=tuple(self.defaults),
            requirements=tuple(holds for holds, _ in self.requirements),
            bits=self.bits,
            groups=tuple(self.groups),
            rules=tuple(self.rules),
            trees=tuple(self.trees),
            chains=tuple(self.chains),
        )

    @property
    def vertex_count(self) -> Expr:
        return self.frozen.vertex_count

    @property
    def bit_count(self) -> Expr:
        return volume(self.bits)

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

    @property
    def inner_groups(self) -> set[Group]:
        """The vertices of the trees, but for their leaves."""
        return {tree.inner for tree in self.trees}

    def seen_by(self, measure: Measure) -> Declaration:
        """With only the edges that the measure looks at."""
        return replace(self, rules=[r for r in self.rules if r.marked]) if measure.marked else self

    @property
    def primes(self) -> frozenset[str]:
        """The parameters that a requirement asks to be prime."""
        parts = (part for holds, _ in self.requirements for part in holds.walk())
        tested = (part.args[0] for part in parts if part.op == "prime")
        return frozenset(value.name for value in tested if isinstance(value, Var))

    def with_cut(self, cut: MovingCut | FixedCut) -> Declaration:
        return replace(self, cut=cut)

    def with_hints(self, id: str, hints: Iterable[Hint]) -> Declaration:
        """With more hints for one claim."""
        return replace(self, hints={**self.hints, id: [*self.hints.get(id, ()), *hints]})

    def with_defaults(self, values: Mapping[str, int]) -> Declaration:
        return replace(self, defaults={**self.defaults, **values})

    def without_cut(self) -> Declaration:
        return replace(self, cut=None, lower_bound=None)

    def as_printed(self) -> Declaration:
        """The family without the edges that are marked as repairs."""
        rules = [rule for rule in self.rules if not rule.repair]
        return replace(self, rules=rules, printed=len(rules) < len(self.rules))

    def require_complete(self) -> None:
        if not self.statements or not self.groups:
            raise InputError(f"{self.name} claims nothing. Finish it with gap(measure, ...).")
