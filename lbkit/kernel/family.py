"""A family as the kernel sees it: groups of vertices, and rules that make edges between them."""

from __future__ import annotations

import operator
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, fields, replace
from functools import cached_property, reduce
from typing import NamedTuple

from ..errors import InputError
from .terms import (
    TRUE,
    Expr,
    Var,
    all_of,
    any_of,
    ceil_log2,
    indices,
    ite,
    number,
    sides_read,
    within,
)

Subscripts = Expr | int | tuple[Expr | int, ...]
_LONGEST_SUM = 32


def subscripts(name: str, over: tuple[Var, ...], key: Subscripts) -> tuple[Expr, ...]:
    given = key if isinstance(key, tuple) else (key,)
    if len(given) != len(over):
        raise InputError(f"{name} takes {len(over)} indices, but was given {len(given)}.")
    return tuple(map(number, given))


def _plain_minimum(size: Expr) -> int:
    """A number that a formula in the parameters is at least, or -1 if it may be negative."""
    if isinstance(size, Var) or size.op == "const":
        return 1 if isinstance(size, Var) else max(size.args[0], -1)
    if size.op == "ceil_log2":
        return int(_plain_minimum(size.args[0]) >= 2)
    if size.op not in ("+", "-", "*", "//", "power"):
        return -1
    left, right = map(_plain_minimum, size.args)
    if size.op == "power" and left >= 1:
        return left if right >= 1 else 1
    if min(left, right) < 0 or size.op == "power":
        return -1
    if size.op == "-":
        return max(left - right, -1) if size.args[1].op == "const" else -1
    return {"+": left + right, "*": left * right, "//": 0}[size.op]


def clamped(size: Expr) -> Expr:
    """How many values an index of this size takes."""
    return size if _plain_minimum(size) >= 0 else ite(size > 0, size, 0)


def volume(over: Iterable[Var]) -> Expr:
    """How many values some indices take together."""
    sizes = [clamped(number(index.size)) for index in over]
    return reduce(operator.mul, sizes) if sizes else number(1)


def total_volume(groups: Iterable[Group]) -> Expr:
    """The sum is kept shallow, since a gadget has a group for each of its vertices."""
    ranges = [group.over for group in groups]
    terms = [volume(over) for over in ranges if over]
    if (singles := len(ranges) - len(terms)) or not terms:
        terms.append(number(singles))
    while len(terms) > _LONGEST_SUM:
        terms = [reduce(operator.add, terms[at : at + 2]) for at in range(0, len(terms), 2)]
    return reduce(operator.add, terms)


def inside(over: tuple[Var, ...], at: tuple[Expr, ...]) -> Expr:
    return all_of(*(within(value, index.size) for index, value in zip(over, at)))


def bit_exists(bits: tuple[Var, ...], when: Expr) -> Expr:
    return all_of(*(inside(bits, part.args[1:]) for part in when.walk() if part.op == "bit"))


def in_range(over: Iterable[Var]) -> Expr:
    return all_of(*(within(index, index.size) for index in over))


def fresh_copies(over: Mapping[str, Var]) -> dict[str, Var]:
    """Variables with the same ranges, of which nothing is assumed, by the names they replace."""
    return {name: index.fresh() for name, index in over.items()}


@dataclass(eq=False)
class Group:
    """Vertices that share a name, such as all v[j,c]."""

    name: str
    over: tuple[Var, ...]
    inner: Group | None = None
    """For the leaves of a tree, the tree's other vertices. The root is `inner[0]`."""

    def __getitem__(self, key: Subscripts) -> Vertex:
        return Vertex(self, subscripts(self.name, self.over, key))

    def any(self) -> Vertex:
        """An arbitrary member, on variables of its own."""
        return Vertex(self, tuple(index.fresh() for index in self.over))

    @property
    def first(self) -> Vertex:
        return Vertex(self, (number(0),) * len(self.over))


@dataclass(frozen=True, eq=False)
class Vertex:
    """A member of a group, such as v[j, c + 1]. It exists where its indices are in range."""

    group: Group
    at: tuple[Expr, ...]

    def __repr__(self) -> str:
        return self.group.name + (f"[{','.join(map(str, self.at))}]" if self.at else "")

    def exists(self) -> Expr:
        return inside(self.group.over, self.at)

    def equals(self, other: Vertex) -> Expr:
        if self.group is not other.group:
            return ~TRUE
        return all_of(*(mine == theirs for mine, theirs in zip(self.at, other.at)))

    def substitute(self, values: Mapping[str, Expr]) -> Vertex:
        return Vertex(self.group, tuple(value.substitute(values) for value in self.at))

    def moved(self, axis: int, value: Expr) -> Vertex:
        return Vertex(self.group, tuple(value if a == axis else at for a, at in enumerate(self.at)))


Pair = tuple[Vertex, Vertex]


@dataclass(frozen=True, eq=False)
class Rule:
    """An edge for every value of the indices at which `where` holds."""

    tail: Vertex
    head: Vertex
    weight: Expr
    """It may add up bits of one input."""
    when: Expr
    """An input bit, its negation, or true."""
    where: Expr
    """Includes that both ends and the bit exist. It reads no input."""
    repair: bool = False
    derived: bool = False
    """Whether lbkit wrote it, as one case of a path or a tree, so that it may well be empty."""
    marked: bool = False

    @cached_property
    def over(self) -> dict[str, Var]:
        return indices(*self.tail.at, *self.head.at, self.weight, self.when, self.where)

    @property
    def bit(self) -> Expr | None:
        return next((part for part in self.when.walk() if part.op == "bit"), None)

    @property
    def owner(self) -> str | None:
        """The input on which the edge depends, "x" or "y", for its presence or its weight."""
        return next(iter(sides_read(self.when, self.weight)), None)

    @property
    def is_edge(self) -> Expr:
        """That the rule's variables are in range, and the input puts the edge there."""
        return all_of(*(in_range([index]) for index in self.over.values()), self.where, self.when)

    def substitute(self, values: Mapping[str, Expr]) -> Rule:
        weight, when, where = (e.substitute(values) for e in (self.weight, self.when, self.where))
        tail, head = self.tail.substitute(values), self.head.substitute(values)
        return Rule(tail, head, weight, when, where, marked=self.marked)

    def any(self) -> Rule:
        """An arbitrary edge of the rule, on variables of its own."""
        return self.substitute(fresh_copies(self.over))

    def at(self, values: Mapping[str, Expr]) -> Rule:
        """The one edge at these values of the indices. Its `where` says that they are in range."""
        ranges = (within(index, index.size) for index in self.over.values())
        return replace(self, where=all_of(*ranges, self.where)).substitute(values)

    def on_any_input(self) -> Rule:
        """The same edges, whatever their bit is."""
        return replace(self, when=TRUE)

    def same_indices(self, other: Rule) -> Expr:
        """Of two arbitrary edges of one rule: that they are one edge."""
        return all_of(*(i == j for i, j in zip(self.over.values(), other.over.values())))

    def __repr__(self) -> str:
        return f"{self.tail} -> {self.head}"


@dataclass(frozen=True, eq=False)
class Tree:
    """Rules that are meant to make a tree in heap order. `rules/trees.py` checks that they do.

    A tree that is not `complete` is binary. `height` is None if it is not known.
    """

    leaves: Group
    inner: Group
    arity: Expr
    height: Expr | None
    complete: bool
    rules: tuple[Rule, ...] = ()

    @staticmethod
    def inner_count(leaves: Expr, arity: Expr, complete: bool) -> Expr:
        return (leaves - 1) // (arity - 1) if complete else leaves - 1

    @property
    def leaf_count(self) -> Expr:
        return number(self.leaves.over[0].size)

    def parent(self, vertex: Vertex) -> Vertex:
        place, count = vertex.at[0], self.leaf_count
        if vertex.group is self.leaves and self.complete:
            place = self.inner_count(count, self.arity, True) + place
        elif vertex.group is self.leaves:
            # In a heap numbered from 1, the first leaves fill the last level; the rest sit above.
            place += 2 ** ceil_log2(count)
            place = ite(place < 2 * count, place, place - count) - 1
        return self.inner[(place - 1) // self.arity]


@dataclass(frozen=True, eq=False)
class Chain:
    """Rules that are meant to make a path. `whole` joins its ends, and weighs its length."""

    whole: Rule
    inner: Group
    rules: tuple[Rule, ...]


class Shortcut(NamedTuple):
    """Each edge of `rule` stands for a walk of at most its weight, through a chain or a tree."""

    rule: Rule
    through: Chain | Tree


def _shortcuts(bits: tuple[Var, ...], through: Chain | Tree) -> Iterator[Rule]:
    if isinstance(through, Tree):
        weights = [rule.weight for rule in through.rules]
        if through.height is not None and not indices(*weights) and not through.rules[0].owner:
            root = through.inner.first
            for below in (through.inner.any(), through.leaves[through.leaves.over]):
                yield Rule(root, below, through.height * weights[0], TRUE, root.exists())
        return
    whole, (*over, place) = through.whole, through.inner.over
    here, further = through.inner[*over, place], through.inner[*over, place.fresh()]
    ahead = further.at[-1] - place
    starts = all_of(whole.tail.exists(), bit_exists(bits, whole.when))
    yield Rule(whole.tail, whole.head, whole.weight, whole.when, starts & whole.head.exists())
    yield Rule(whole.tail, here, place + 1, whole.when, starts)
    yield Rule(here, whole.head, whole.weight - 1 - place, TRUE, whole.head.exists())
    yield Rule(here, further, ahead, TRUE, ahead > 0)


@dataclass(frozen=True, eq=False)
class FrozenFamily:
    """A graph for all parameters from 1 up that meet the requirements, and for all inputs.

    Facts about it speak of the sizes at which its formulas have values.
    """

    directed: bool
    parameters: tuple[str, ...]
    requirements: tuple[Expr, ...]
    bits: tuple[Var, ...]
    groups: tuple[Group, ...]
    rules: tuple[Rule, ...]
    trees: tuple[Tree, ...] = ()
    chains: tuple[Chain, ...] = ()

    @cached_property
    def vertex_count(self) -> Expr:
        return total_volume(self.groups)

    @property
    def bit_count(self) -> Expr:
        return volume(self.bits)

    def has(self, rules: Iterable[Rule]) -> bool:
        return set(rules) <= set(self.rules)

    @cached_property
    def shortcuts(self) -> list[Shortcut]:
        """In a proof they are numbered after the rules."""
        declared: list[Chain | Tree] = [*self.chains, *self.trees]
        intact = (each for each in declared if self.has(each.rules))
        return [Shortcut(rule, each) for each in intact for rule in _shortcuts(self.bits, each)]

    def marked_only(self) -> FrozenFamily:
        return replace(self, rules=tuple(rule for rule in self.rules if rule.marked))

    def any_edges(self) -> list[Rule]:
        return [rule.any() for rule in self.rules]

    def directions(self, rule: Rule) -> list[Pair]:
        forward = (rule.tail, rule.head)
        return [forward] if self.directed else [forward, forward[::-1]]

    def joins(self, edge: Rule | Pair, pair: Pair) -> Expr:
        tail, head = (edge.tail, edge.head) if isinstance(edge, Rule) else edge
        orders = [pair] if self.directed else [pair, pair[::-1]]
        return any_of(*(tail.equals(u) & head.equals(v) for u, v in orders))

    def is_same(self, other: FrozenFamily) -> bool:
        """Whether the two were frozen from one declaration."""
        mine, theirs = ([getattr(each, f.name) for f in fields(self)[2:]] for each in (self, other))
        return (self.directed, self.parameters) == (other.directed, other.parameters) and all(
            [*map(id, one)] == [*map(id, two)] for one, two in zip(mine, theirs)
        )
