"""A family at one size: all edges that any input could bring, and the claims about them."""

from __future__ import annotations

import bisect
import copy
import itertools
import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from ..errors import InputError, TooLargeError
from ..graphs.graph import INF, Bools, Graph, Ints
from ..kernel.family import Group, Pair, Rule, Vertex
from ..kernel.terms import Expr, Sum, Var, all_of, indices, number, reads_input
from ..runtime.effort import spend
from .cases import Case, Limits
from .claims import Measure, Statement
from .declaration import Declaration
from .evaluate import evaluate
from .parameters import describe, resolve
from .sums import affine

FIXED, ALICE, BOB = range(3)
_OWNERS = {"x": ALICE, "y": BOB}
_NO_ADDENDS = np.zeros((4, 0), np.int64)
MAX_VERTICES = 5_000_000
MAX_EDGES = 30_000_000
_SECONDS_A_RULE, _SECONDS_AN_EDGE, _SECONDS_A_ROW = 2e-4, 1e-6, 1e-4


class AbsentError(InputError):
    """A claim speaks of a vertex that the graph lacks at this size."""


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


class Addends(NamedTuple):
    """Where the bit `bit[a]` of `owner[a]` is 1, the edge `edge[a]` weighs `amount[a]` more."""

    edge: Ints
    owner: Ints
    bit: Ints
    amount: Ints


class SizedFamily:
    """Edge e is there if `owner[e]` is FIXED, or its owner's bit `bit[e]` equals `wanted[e]`.

    It weighs `weights[e]`, and whatever its `addends` bring.
    """

    def __init__(self, family: Declaration, given: Mapping[str, int]) -> None:
        family.require_complete()
        self.family, self.directed = family, family.directed
        self.parameters = resolve(family, given)
        self.values = dict(self.parameters)
        self.names = Names([(group.name, self.shape(group.over)) for group in family.groups])
        self.n = self.values["n"] = self.names.starts[-1]
        self.bit_shape = self.shape(family.bits)
        self.bits = math.prod(self.bit_shape)
        self._starts = dict(zip(family.groups, self.names.starts))
        self._refuse_if_huge()
        self.edge_counts: list[int] = []
        """By rule."""
        tables, addends = [np.zeros((6, 0), np.int64)], [_NO_ADDENDS]
        self.max_weight, first = 1, 0
        for rule in family.rules:
            table, added = self._expand(rule, first)
            tables.append(table)
            addends.append(added)
            self.edge_counts.append(table.shape[1])
            first += table.shape[1]
        table = np.concatenate(tables, axis=1)
        self.tails, self.heads, self.weights, self.owner, self.bit, self.wanted = table
        self.addends = Addends(*np.concatenate(addends, axis=1))
        spend(_SECONDS_A_RULE * len(family.rules) + _SECONDS_AN_EDGE * (self.n + len(self.tails)))

    def shape(self, over: Iterable[Var]) -> tuple[int, ...]:
        return tuple(max(evaluate(number(index.size), self.parameters), 0) for index in over)

    def count(self, over: Iterable[Var]) -> int:
        """How many values these indices take together."""
        return math.prod(self.shape(over))

    def _bits_read(self, rule: Rule) -> int:
        sums = (Sum.read(part) for part in rule.weight.walk() if part.op == "sum")
        return sum(max(evaluate(total.length, self.values), 0) for total in sums)

    def _refuse_if_huge(self) -> None:
        edges = sum(
            self.count(rule.over.values()) * (1 + self._bits_read(rule))
            for rule in self.family.rules
        )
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
        ranges = [np.arange(size) for size in self.shape(over.values())]
        axes = np.meshgrid(*ranges, indexing="ij", sparse=True)
        return {**self.values, **(fixed or {}), **dict(zip(over, axes))}

    def _flat(self, over: Sequence[Var], at: Sequence[Expr], values: Mapping[str, Any]) -> Any:
        position: Any = 0
        for size, subscript in zip(self.shape(over), at):
            position = position * size + np.clip(evaluate(subscript, values), -1, size)
        return position

    def number_of(self, vertex: Vertex, values: Mapping[str, Any]) -> Any:
        return self._starts[vertex.group] + self._flat(vertex.group.over, vertex.at, values)

    def find(self, vertex: Vertex, values: Mapping[str, Any]) -> int | None:
        """The number of one vertex, or None if it does not exist."""
        return int(self.number_of(vertex, values)) if evaluate(vertex.exists(), values) else None

    def members(self, group: Group) -> slice:
        return slice(self._starts[group], self._starts[group] + self.count(group.over))

    def on_group(self, member: Vertex, expression: Expr) -> Any:
        """An expression in an arbitrary member's indices, at every vertex of the group."""
        value = evaluate(expression, self.grid(indices(*member.at)))
        return np.broadcast_to(value, self.shape(member.group.over)).ravel()

    def made_by(self, rules: Iterable[Rule]) -> Bools:
        """By edge: whether it comes from one of these rules."""
        wanted = set(rules)
        chosen = np.array([rule in wanted for rule in self.family.rules], bool)
        return np.repeat(chosen, self.edge_counts)

    def of(self, family: Declaration) -> SizedFamily:
        """The same graphs, for a declaration that differs only in its hints or its cut."""
        same = copy.copy(self)
        same.family = family
        return same

    def _terms(self, read: Expr, values: Mapping[str, Any]) -> Iterator[tuple[Any, int]]:
        """The places of the bits that a bit or a sum reads, each with what it counts for."""
        over = self.family.bits
        if read.op == "bit":
            yield self._flat(over, read.args[1:], values), 1
            return
        total = Sum.read(read)
        length = evaluate(total.length, self.values)
        for place in range(length):
            at = [*total.at[: total.axis], number(place), *total.at[total.axis :]]
            yield self._flat(over, at, values), total.radix ** (length - 1 - place)

    def _switch(self, rule: Rule, values: Mapping[str, Any]) -> tuple[int, Any, bool]:
        """The `owner`, `bit` and `wanted` of the rule's edges."""
        if (bit := rule.bit) is None:
            return FIXED, 0, True
        place = self._flat(self.family.bits, bit.args[1:], values)
        return _OWNERS[bit.args[0]], place, rule.when.op != "not"

    def _lone_edge(self, rule: Rule) -> Ints:
        """What `_expand` does, without arrays. A gadget has a rule for each of its edges."""
        if not evaluate(rule.where, self.values):
            return np.zeros((6, 0), np.int64)
        ends = (self.number_of(end, self.values) for end in (rule.tail, rule.head))
        weight, switch = rule.weight.args[0], self._switch(rule, self.values)
        self.max_weight = max(self.max_weight, weight)
        return np.array([*ends, weight, *switch], np.int64)[:, None]

    def _expand(self, rule: Rule, first: int) -> tuple[Ints, Ints]:
        """The rule's edges, which are numbered from `first`, and their addends."""
        if not rule.over and rule.weight.op == "const" and 0 <= rule.weight.args[0] < INF:
            return self._lone_edge(rule), _NO_ADDENDS
        values, shape = self.grid(rule.over), self.shape(rule.over.values())
        kept = np.broadcast_to(evaluate(rule.where, values), shape)

        def table(*columns: Any) -> Ints:
            if any(np.any(abs(column) >= INF) for column in columns):
                raise TooLargeError(
                    f"The edge {rule} of {self.title} has a weight of over 61 bits."
                )
            return np.array([np.broadcast_to(each, shape)[kept] for each in columns], np.int64)

        base, reads = affine(rule.weight)
        ends = (self.number_of(end, values) for end in (rule.tail, rule.head))
        edges = table(*ends, evaluate(base, values), *self._switch(rule, values))
        addends = [_NO_ADDENDS]
        least = most = edges[2]
        for read, coefficient in reads:
            for place, worth in self._terms(read, values):
                added = table(_OWNERS[read.args[0]], place, evaluate(coefficient * worth, values))
                addends.append(np.vstack([first + np.arange(edges.shape[1]), added]))
                least = np.maximum(least + np.minimum(added[2], 0), -1)
                most = np.minimum(most + np.maximum(added[2], 0), INF)
        if np.any(least < 0):
            raise InputError(
                f"The edge {rule} of {self.title} has a negative weight, {rule.weight}."
            )
        if np.any(most >= INF):
            raise TooLargeError(f"The edge {rule} of {self.title} has a weight of over 61 bits.")
        self.max_weight = int(most.max(initial=self.max_weight))
        return edges, np.concatenate(addends, axis=1)

    def present(self, x: Bools | None, y: Bools | None) -> Bools:
        """Which edges these inputs bring. An input of None brings none of its own."""
        there = self.owner == FIXED
        for owner, bits in ((ALICE, x), (BOB, y)):
            if bits is not None:
                there |= (self.owner == owner) & (bits[self.bit] == self.wanted)
        return there

    def graph(self, there: Bools | slice = slice(None)) -> Graph:
        """The chosen edges, by default all that could be there, without their addends."""
        return Graph(
            self.names, self.tails[there], self.heads[there], self.weights[there], self.directed
        )

    @cached_property
    def marked(self) -> Bools | None:
        """By edge, or None if the family marks none."""
        rules = [rule for rule in self.family.rules if rule.marked]
        return self.made_by(rules) if rules else None

    def weights_on(self, x: Bools | None, y: Bools | None) -> Ints:
        weights, addends = self.weights.copy(), self.addends
        for owner, bits in ((ALICE, x), (BOB, y)):
            if bits is not None:
                added = (addends.owner == owner) & bits[addends.bit]
                np.add.at(weights, addends.edge[added], addends.amount[added])
        return weights

    def on(self, x: Bools | None, y: Bools | None) -> Graph:
        """The graph of these inputs. One that is None brings no edge, and adds no weight."""
        there = self.present(x, y)
        marked = None if self.marked is None else self.marked[there]
        return replace(self.graph(there), weights=self.weights_on(x, y)[there], marked=marked)

    def touches(self, owner: int) -> Bools:
        """By vertex: whether this party's input decides the presence or weight of an edge at it."""
        touched, edges = np.zeros(self.n, bool), self.owner == owner
        edges[self.addends.edge[self.addends.owner == owner]] = True
        touched[self.tails[edges]] = touched[self.heads[edges]] = True
        return touched

    @cached_property
    def _bit_numbers(self) -> Ints:
        return np.arange(self.bits).reshape(self.bit_shape)

    def _tuples(self, ends: Sequence[Vertex], fixed: Mapping[str, int]) -> list[tuple[int, ...]]:
        """These vertices, for each value of their other indices at which all of them exist."""
        over = indices(*(at for end in ends for at in end.at))
        values = self.grid({name: i for name, i in over.items() if name not in fixed}, fixed)
        exist = evaluate(all_of(*(end.exists() for end in ends)), values)
        *numbers, exist = np.broadcast_arrays(*(self.number_of(end, values) for end in ends), exist)
        return list(zip(*(column[exist].tolist() for column in numbers)))

    def _absent(self, what: str, ends: Pair, row: Mapping[str, int]) -> AbsentError:
        where = f", for {describe(row)}" if row else ""
        return AbsentError(f"The {what} ({ends[0]}, {ends[1]}) is not in {self.title}{where}.")

    def each_value(self, over: Mapping[str, Var]) -> Iterator[dict[str, int]]:
        ranges = map(range, self.shape(over.values()))
        return (dict(zip(over, at)) for at in itertools.product(*ranges))

    def _pairs(self, measure: Measure, row: Mapping[str, int]) -> tuple[tuple[int, int], ...]:
        pairs = []
        for ends in measure.pairs:
            if not (found := self._tuples(ends, row)):
                raise self._absent("pair", ends, row)
            pairs += [(source, target) for source, target in found]
        return tuple(pairs)

    def _failing(self, case: Case, measure: Measure, row: dict[str, int]) -> list[Case]:
        """The case with each of its failed edges in turn."""
        if measure.failed is None:
            return [case]
        cases = []
        if set(measure.failed_over) <= {*row, *measure.each_failure}:
            cases = [replace(case, failed=(u, v)) for u, v in self._tuples(measure.failed, row)]
        else:
            for chosen in self.each_value(measure.each_failure):
                found = [
                    both
                    for ends in measure.pairs
                    for both in self._tuples((*ends, *measure.failed), row | chosen)
                ]
                if len(found) == len(case.pairs):
                    pairs = tuple((source, target) for source, target, _, _ in found)
                    failures = tuple((u, v) for _, _, u, v in found)
                    cases.append(replace(case, pairs=pairs, failed=failures[0], failures=failures))
        if not cases:
            raise self._absent("failed edge", measure.failed, row)
        return cases

    def cases_of_row(self, statement: Statement, row: dict[str, int]) -> list[Case]:
        """One for each edge that fails."""
        spend(_SECONDS_A_ROW)
        measure = statement.measure
        place = tuple(row.get(index.name, slice(None)) for index in self.family.bits)
        bits, limits = self._bit_numbers[place], Limits(statement.bounds, self.values | row)
        varies = any(reads_input(term) for term in statement.bounds.expressions)
        revealed = int(statement.side == "meet")
        low, high = limits.at(revealed)
        intact = Case(
            side=statement.side,
            question=statement.question,
            bits=tuple(np.ravel(bits).tolist()),
            shape=np.shape(bits),
            reveals=statement.reveals is not None,
            kind=measure.kind,
            measure=measure,
            arguments=tuple(evaluate(term, limits.values) for term in measure.arguments),
            pairs=self._pairs(measure, row),
            low=low,
            high=high,
            limits=limits if varies and revealed else None,
            revealed=revealed,
        )
        return self._failing(intact, measure, row)

    def cases(self, statement: Statement, every_failure: bool = True) -> list[Case]:
        """A statement's cases. Without `every_failure`, only the middle one of the edges fails."""
        cases = []
        for row in self.each_value(indices(*statement.rows)):
            failing = self.cases_of_row(statement, row)
            cases += failing if every_failure else [failing[len(failing) // 2]]
        return cases

    def joining(self, tail: int, head: int) -> Bools:
        """By edge: whether it runs from `tail` to `head`, as an undirected edge does both ways."""
        forward = (self.tails == tail) & (self.heads == head)
        return forward if self.directed else forward | (self.tails == head) & (self.heads == tail)
