"""A family at one size: all edges that any input could bring, and the claims about them."""

from __future__ import annotations

import bisect
import itertools
import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ..errors import InputError, TooLargeError
from ..graphs.graph import INF, Bools, Graph, Ints
from .claims import Side, Statement
from .declaration import Declaration
from .evaluate import evaluate
from .expr import Expr, Var, indices, number
from .parameters import describe, resolve
from .parts import Group, Rule, Vertex

FIXED, ALICE, BOB = range(3)
MAX_VERTICES = 5_000_000
MAX_EDGES = 30_000_000


class Names(Sequence[str]):
    """Vertex names such as v[2,7], made when asked for."""

    def __init__(self, blocks: list[tuple[str, tuple[int, ...]]]) -> None:
        self._blocks = blocks
        self.starts = [0, *itertools.accumulate(math.prod(shape) for _, shape in blocks)]

    def __len__(self) -> int:
        return self.starts[-1]

    def locate(self, vertex: int) -> tuple[int, tuple[int, ...]]:
        """The number of a vertex's group, and its indices."""
        block = bisect.bisect_right(self.starts, vertex) - 1
        at = np.unravel_index(vertex - self.starts[block], self._blocks[block][1])
        return block, tuple(map(int, at))

    def __getitem__(self, vertex: Any) -> Any:
        if not 0 <= vertex < len(self):
            raise IndexError(vertex)
        block, at = self.locate(vertex)
        return self._blocks[block][0] + (f"[{','.join(map(str, at))}]" if at else "")

    def __iter__(self) -> Iterator[str]:
        for name, shape in self._blocks:
            for at in itertools.product(*(map(str, range(size)) for size in shape)):
                yield f"{name}[{','.join(at)}]" if at else name


@dataclass(frozen=True)
class Case:
    """One row of a statement, with one failed edge, in numbers."""

    side: Side
    bits: tuple[int, ...]
    reveals: bool
    kind: str
    pairs: tuple[tuple[int, int], ...]
    failed: tuple[int, int] | None
    function: Callable[[Any], Any] | None
    low: float
    high: float

    def applies(self, x: Bools, y: Bools) -> bool:
        meets = any(x[bit] and (self.reveals or y[bit]) for bit in self.bits)
        return self.side == "always" or meets == (self.side == "meet")


class Skeleton:
    """Edge e is there if `owner[e]` is FIXED, or its owner's bit `bit[e]` equals `wanted[e]`."""

    def __init__(self, family: Declaration, given: Mapping[str, int]) -> None:
        family.require_complete()
        self.family, self.directed = family, family.directed
        self.parameters = resolve(family, given)
        self.values = dict(self.parameters)
        self.names = Names([(group.name, self.shape(group.over)) for group in family.groups])
        self.n = self.values["n"] = self.names.starts[-1]
        self.bits = math.prod(self.shape(family.bits or ()))
        self._starts = dict(zip(family.groups, self.names.starts))
        self._refuse_if_huge()
        tables = [self._expand(rule) for rule in family.rules]
        table = np.concatenate([np.zeros((6, 0), np.int64), *tables], axis=1)
        self.tails, self.heads, self.weights, self.owner, self.bit, self.wanted = table
        self.max_weight = int(self.weights.max(initial=1))

    def shape(self, over: Sequence[Var]) -> tuple[int, ...]:
        return tuple(max(evaluate(number(index.size), self.parameters), 0) for index in over)

    def _refuse_if_huge(self) -> None:
        edges = sum(math.prod(self.shape([*rule.over.values()])) for rule in self.family.rules)
        if self.n > MAX_VERTICES or max(edges, self.bits) > MAX_EDGES:
            raise TooLargeError(
                f"{self.title} has {self.n:,} vertices, "
                f"{self.bits:,} input bits and up to {edges:,} "
                f"edges. The limits are {MAX_VERTICES:,} vertices and {MAX_EDGES:,} edges or bits."
            )
        if not self.bits or not self.n:
            raise InputError(f"{self.title} has no input bits or no vertices.")

    @property
    def title(self) -> str:
        return self.family.name + (f" at {describe(self.parameters)}" if self.parameters else "")

    def grid(
        self, over: Mapping[str, Var], fixed: Mapping[str, int] | None = None
    ) -> dict[str, Any]:
        """Values in which each of these indices is an array along an axis of its own."""
        ranges = [np.arange(size) for size in self.shape([*over.values()])]
        axes = np.meshgrid(*ranges, indexing="ij", sparse=True)
        return {**self.values, **(fixed or {}), **dict(zip(over, axes))}

    def _flat(self, over: Sequence[Var], at: Sequence[Expr], values: Mapping[str, Any]) -> Any:
        position: Any = 0
        for size, subscript in zip(self.shape(over), at):
            position = position * size + np.clip(evaluate(subscript, values), -1, size)
        return position

    def number_of(self, vertex: Vertex, values: Mapping[str, Any]) -> Any:
        return self._starts[vertex.group] + self._flat(vertex.group.over, vertex.at, values)

    def members(self, group: Group) -> slice:
        return slice(self._starts[group], self._starts[group] + math.prod(self.shape(group.over)))

    def _expand(self, rule: Rule) -> Ints:
        values, bit = self.grid(rule.over), rule.bit
        shape = self.shape([*rule.over.values()])
        kept = np.broadcast_to(evaluate(rule.where, values), shape)
        weight = evaluate(rule.weight, values)
        if np.any(kept & (weight < 0)):
            raise InputError(
                f"The edge {rule} of {self.title} has a negative weight, {rule.weight}."
            )
        if np.any(abs(weight) >= INF):
            raise TooLargeError(f"The edge {rule} of {self.title} has a weight of over 61 bits.")
        columns = [
            self.number_of(rule.tail, values),
            self.number_of(rule.head, values),
            weight,
            FIXED if bit is None else ALICE if bit.args[0] == "x" else BOB,
            0 if bit is None else self._flat(self.family.bits or (), bit.args[1:], values),
            rule.when.op != "not",
        ]
        return np.array([np.broadcast_to(column, shape)[kept] for column in columns], np.int64)

    def present(self, x: Bools | None, y: Bools | None) -> Bools:
        """Which edges these inputs bring. An input of None brings none of its own."""
        there = self.owner == FIXED
        for owner, bits in ((ALICE, x), (BOB, y)):
            if bits is not None:
                there |= (self.owner == owner) & (bits[self.bit] == self.wanted)
        return there

    def graph(self, there: Any = slice(None)) -> Graph:
        """The graph of the chosen edges; by default, of all that could be there."""
        return Graph(
            self.names, self.tails[there], self.heads[there], self.weights[there], self.directed
        )

    def touches(self, owner: int) -> Bools:
        """By vertex: whether one of its edges depends on this party's input."""
        touched = np.zeros(self.n, bool)
        touched[self.tails[self.owner == owner]] = touched[self.heads[self.owner == owner]] = True
        return touched

    @cached_property
    def _bit_numbers(self) -> Ints:
        return np.arange(self.bits).reshape(self.shape(self.family.bits or ()))

    def _pairs(self, ends: Sequence[Vertex], row: dict[str, int], what: str) -> list[Any]:
        over = indices(*(at for end in ends for at in end.at))
        values = self.grid({name: index for name, index in over.items() if name not in row}, row)
        exist = evaluate(ends[0].exists() & ends[1].exists(), values)
        *numbers, exist = np.broadcast_arrays(*(self.number_of(end, values) for end in ends), exist)
        if not exist.any():
            raise InputError(f"The {what} ({ends[0]}, {ends[1]}) is not in {self.title}.")
        return list(zip(*(column[exist].tolist() for column in numbers)))

    def cases(self, statement: Statement, every_failure: bool = True) -> list[Case]:
        """A statement's cases. Without `every_failure`, only the middle one of the edges fails."""
        measure, bounds, cases = statement.measure, statement.bounds, []
        for at in itertools.product(*map(range, self.shape(statement.rows))):
            row = dict(zip(indices(*statement.rows), at))
            place = tuple(row.get(index.name, slice(None)) for index in self.family.bits or ())
            bits = tuple(np.ravel(self._bit_numbers[place]).tolist())
            pairs = tuple(pair for ends in measure.pairs for pair in self._pairs(ends, row, "pair"))
            failures = self._pairs(measure.failed, row, "failed edge") if measure.failed else [None]
            low, high = (
                default
                if limit is None
                else limit
                if isinstance(limit, float)
                else evaluate(limit, self.values | row)
                for limit, default in ((bounds.low, -math.inf), (bounds.high, math.inf))
            )
            reveals = statement.reveals is not None
            cases += [
                Case(
                    statement.side,
                    bits,
                    reveals,
                    measure.kind,
                    pairs,
                    failed,
                    measure.function,
                    low,
                    high,
                )
                for failed in (failures if every_failure else [failures[len(failures) // 2]])
            ]
        return cases
