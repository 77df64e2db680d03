"""Conditions by which a group's vertices may be split into classes, from the likeliest on.

A condition on one group is carried along the rules to its neighbours. So "in the source's row"
or "x[i] is set" comes to be a condition on a lane that the source leads to.
"""

from __future__ import annotations

import itertools
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from ..elaborate import matching
from ..elaborate.matching import solve
from ..family.algebra import Polynomial, conjuncts, tidy
from ..family.declaration import Declaration
from ..kernel.edges import edges_between
from ..kernel.family import Group, Pair, Rule, Vertex
from ..kernel.terms import Expr, Var, indices, is_false, number, signature, variables

TIERS = 4
_MOST_A_GROUP = 26
_CARRIED_STEPS = 9


@dataclass(frozen=True, eq=False)
class Predicate:
    """`test` is in the indices of the group's arbitrary member. Relatives share a `family`."""

    group: Group
    test: Expr
    tier: int
    family: int


def strides(family: Declaration, group: Group) -> Iterator[tuple[Rule, tuple[Expr, ...]]]:
    """The rules within one group, with the fixed amounts by which they move its indices."""
    for rule in family.rules:
        if rule.tail.group is group is rule.head.group:
            by = tuple(tidy(b - a) for a, b in zip(rule.tail.at, rule.head.at))
            if not indices(*by):
                yield rule, by


def lanes(family: Declaration, group: Group) -> Iterator[tuple[Rule, int]]:
    """Those rules, with each axis along which they move."""
    for rule, by in strides(family, group):
        yield from ((rule, axis) for axis, move in enumerate(by) if str(move) != "0")


def both_ways(rule: Rule) -> tuple[Pair, Pair]:
    return (rule.tail, rule.head), (rule.head, rule.tail)


def same_size(one: Var, other: Var) -> bool:
    return Polynomial(number(one.size) - number(other.size)).constant is not None


class Predicates:
    def __init__(self, family: Declaration, named: Sequence[Var]) -> None:
        self.family, self.named = family, named
        self.members = {group: group.any() for group in family.groups}
        self.found: list[Predicate] = []
        self._seen: set[tuple[Group, str]] = set()
        self._families = itertools.count()
        self._edges = family.frozen.any_edges()
        self._values: dict[tuple[Group, int], list[Expr]] = {}
        """By group and position: terms that the index is worth comparing with."""
        self._inner = family.inner_groups

    def _keep(self, group: Group, test: Expr, tier: int, family: int) -> bool:
        test = tidy(test.args[0] if test.op == "not" else test)
        key = group, _normal_form(test)
        crowded = sum(each.group is group for each in self.found) >= _MOST_A_GROUP
        if test.op == "true" or is_false(test) or key in self._seen or crowded:
            return False
        self._seen.add(key)
        self.found.append(Predicate(group, test, tier, family))
        return True

    def add(self, tests: Iterable[tuple[Group, Expr]], tier: int, carried: bool = True) -> None:
        """Relatives, which are kept or dropped together at first."""
        family = next(self._families)
        queue = deque((group, test, 0) for group, test in tests)
        while queue:
            group, test, steps = queue.popleft()
            if not self._keep(group, test, tier, family):
                continue
            self._note_value(group, test)
            if carried and steps < _CARRIED_STEPS:
                queue += ((far, moved, steps + 1) for far, moved in self._carried(group, test))

    def _note_value(self, group: Group, test: Expr) -> None:
        member = self.members[group]
        if test.op != "==":
            return
        (index, value), names = test.args, indices(*member.at)
        if isinstance(index, Var) and index.name in names and not _mentions(value, member):
            place = list(names).index(index.name)
            self._values.setdefault((group, place), []).append(tidy(value))

    def _arriving(self, rule: Rule, far: Vertex, test: Expr) -> Iterator[Expr]:
        """A condition on a rule's indices, as one on the vertex at its end `far`."""
        member = self.members[far.group]
        known = solve(list(zip(far.at, member.at)), rule.over)
        test = test.substitute(known)
        if set(variables(test)) & set(rule.over):
            return
        yield test
        pinned = [place for place, at in enumerate(far.at) if not indices(at)]
        for (_, by), place in itertools.product(strides(self.family, far.group), pinned):
            if str(by[place]) in ("1", "-1"):  # follow the lane back to where the rule joins it
                steps = (member.at[place] - far.at[place]) * by[place]
                back = {
                    name: index - steps * move
                    for (name, index), move in zip(indices(*member.at).items(), by)
                }
                yield test.substitute(back)

    def _image(self, rule: Rule, far: Vertex, test: Expr) -> list[Expr]:
        """Where the far end does not show an index, such as i in g[h, bit_of(i, h)], an equality
        for that index still says which far ends the edge can reach."""
        pinned = solve([test.args], rule.over) if test.op == "==" else {}
        if not pinned or set(variables(*pinned.values())) & set(rule.over):
            return []
        subscripts = self.members[far.group].at
        changed = (place for place, at in enumerate(far.at) if set(indices(at)) & set(pinned))
        tests = (subscripts[place] == far.at[place].substitute(pinned) for place in changed)
        return [moved for each in tests for moved in self._arriving(rule, far, each)]

    def _carried(self, group: Group, test: Expr) -> Iterator[tuple[Group, Expr]]:
        names = indices(*self.members[group].at)
        if not _mentions(test, self.members[group]):
            return
        for rule in self._edges:
            for near, far in both_ways(rule):
                if near.group is group and far.group is not group and far.group not in self._inner:
                    on_rule = test.substitute(dict(zip(names, near.at)))
                    arrived = [*self._arriving(rule, far, on_rule)]
                    for moved in arrived or self._image(rule, far, on_rule):
                        if _mentions(tidy(moved), self.members[far.group]):
                            yield far.group, moved

    def equal_to(self, vertex: Vertex, tier: int) -> None:
        """Each index of a vertex. A constant one, such as a lane's end, is not carried along."""
        for index, value in zip(self.members[vertex.group].at, vertex.at):
            named = set(variables(value)) - {*self.family.defaults, "n"}
            self.add([(vertex.group, index == value)], tier, carried=bool(named))

    def matching(self, index: Var, tier: int) -> None:
        """Every index of this one's size, against it."""
        tests = [
            (group, axis == index)
            for group, member in self.members.items()
            for axis in indices(*member.at).values()
            if same_size(axis, index)
        ]
        self.add(tests, tier)

    def before(self, vertex: Vertex, tier: int) -> None:
        for index, value in zip(self.members[vertex.group].at, vertex.at):
            self.add([(vertex.group, index <= value)], tier)

    def bits(self, tier: int) -> None:
        """Each rule's bit, at both ends. An index that one end lacks comes from the other."""
        for rule, original in zip(self._edges, self.family.rules):
            if rule.bit is None:
                continue
            for near, far in both_ways(rule):
                known = solve(list(zip(far.at, self.members[far.group].at)), rule.over)
                for guess in self._guesses(rule, original, near, set(known)):
                    tests = self._arriving(rule, far, rule.bit.substitute(guess))
                    self.add(((far.group, test) for test in tests), tier)

    def _guesses(
        self, rule: Rule, original: Rule, near: Vertex, known: set[str]
    ) -> Iterator[dict[str, Expr]]:
        assert rule.bit is not None
        open_ = {name: index for name, index in indices(rule.bit).items() if name not in known}
        if not open_:
            yield {}
            return
        named = indices(*self.named)
        yield {
            name: named[written]
            for name, written in zip(rule.over, original.over)
            if written in named and name in open_
        }
        for place, at in enumerate(near.at):
            for value in self._values.get((near.group, place), [])[:3]:
                solved = solve([(at, value)], rule.over)
                yield solved
                yield {name: each for name, each in solved.items() if name in open_}

    def adjacent_to(self, vertex: Vertex, tier: int) -> None:
        frozen = self.family.frozen
        for group, member in self.members.items():
            ways = ((vertex, member), (member, vertex))[: 1 + self.family.directed]
            for ends, rule in itertools.product(ways, self.family.rules):
                guesses = matching.edges_between(frozen, ends, [rule])
                wheres = (edge.where for edge in edges_between(frozen, guesses, ends, [rule])[:2])
                tests = (test for where in wheres for test in _equalities(where, member)[:1])
                self.add(((group, test) for test in tests), tier)

    def order_comparisons(self, tier: int) -> None:
        for (group, place), values in list(self._values.items()):
            for value in values[:2]:
                index = self.members[group].at[place]
                self.add([(group, index <= value)], tier, carried=False)

    def within_lengths(self, lengths: Sequence[Expr], tier: int) -> None:
        """A position on a lane against some lengths, where heights may level off."""
        for group, member in self.members.items():
            moving = {axis for _, axis in lanes(self.family, group)}
            for place, length in itertools.product(sorted(moving), lengths):
                self.add([(group, member.at[place] < length)], tier, carried=False)

    def extremes(self, tier: int) -> None:
        """First and last, equal indices, and the rules' own conditions."""
        for group, member in self.members.items():
            axes = list(indices(*member.at).values())
            for index in axes:
                self.add([(group, index == 0)], tier, carried=False)
                self.add([(group, index == number(index.size) - 1)], tier, carried=False)
            for one, other in itertools.combinations(axes, 2):
                if same_size(one, other):
                    self.add([(group, one == other)], tier, carried=False)
        for rule in self._edges:
            choices = (part.args[0] for part in rule.weight.walk() if part.op == "ite")
            tests = (*_stated_conditions(rule), *choices)
            for test, end in itertools.product(tests, (rule.tail, rule.head)):
                self.add(((end.group, each) for each in self._arriving(rule, end, test)), tier)


def _normal_form(test: Expr) -> str:
    """Text that most ways to write one comparison share."""
    if test.op not in ("==", "<", "<="):
        return signature(test)
    excess = test.args[0] - test.args[1] + int(test.op == "<")
    sides = (excess, -excess) if test.op == "==" else (excess, 1 - excess)
    forms = (
        sorted(
            (str(times), *sorted(map(signature, factors)))
            for times, factors in Polynomial(side).terms
        )
        for side in sides
    )
    return f"{test.op == '=='} {min(forms)}"


def _mentions(test: Expr, member: Vertex) -> bool:
    return bool(set(variables(test)) & set(indices(*member.at)))


def _stated_conditions(rule: Rule) -> list[Expr]:
    """What a rule's `where` says, beyond that its ends and its bit exist."""
    implicit = set(map(signature, conjuncts(rule.tail.exists() & rule.head.exists())))
    return [each for each in conjuncts(rule.where) if signature(each) not in implicit]


def _equalities(there: Expr, member: Vertex) -> list[Expr]:
    """Those in an edge's condition that concern this vertex."""
    return [part for part in conjuncts(tidy(there)) if part.op == "==" and _mentions(part, member)]
