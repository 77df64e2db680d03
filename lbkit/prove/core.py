"""The checking core: what a hint must satisfy for a claim to hold at all sizes.

Each function returns obligations, and its docstring says why they suffice. Variables that an
obligation mentions are universally quantified. Nothing here calls a solver, and nothing a hint
says is assumed.
"""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from ..family.algebra import Polynomial, tidy
from ..family.claims import Pair
from ..family.declaration import Declaration
from ..family.expr import TRUE, Expr, Var, all_of, any_of, condition, ite, number, variables, within
from ..family.hints import HOP, Path, Potential, Segment
from ..family.parts import Rule, Vertex
from .matching import guesses, solve
from .smtlib import term


class Obligation(NamedTuple):
    title: str
    given: Expr
    goal: Expr


def any_edges(family: Declaration) -> list[Rule]:
    """An arbitrary edge of each rule, on variables of its own."""
    renamed = []
    for rule in family.rules:
        renamed.append(rule.substitute({name: index.fresh() for name, index in rule.over.items()}))
    return renamed


def is_edge(rule: Rule) -> Expr:
    """That the rule's variables are in range, and the input puts the edge there."""
    ranges = ((index >= 0) & (index < number(index.size)) for index in rule.over.values())
    return all_of(*ranges, rule.where, rule.when)


def no_negative_weight(family: Declaration) -> Obligation:
    signs = (~is_edge(edge) | (edge.weight >= 0) for edge in any_edges(family))
    return Obligation("no weight is negative", TRUE, all_of(*signs))


def directions(family: Declaration, rule: Rule) -> list[Pair]:
    forward = (rule.tail, rule.head)
    return [forward] if family.directed else [forward, (rule.head, rule.tail)]


def joins(family: Declaration, ends: Pair, pair: Pair) -> Expr:
    orders = [pair] if family.directed else [pair, pair[::-1]]
    return any_of(*(ends[0].equals(u) & ends[1].equals(v) for u, v in orders))


def stands_for(pattern: Vertex, over: Mapping[str, Var], vertex: Vertex) -> Expr:
    """A condition that implies that the pattern is this vertex, at some values of these indices."""
    guess = solve(list(zip(pattern.at, vertex.at)), over)
    at = {name: guess.get(name, number(0)) for name in over}
    ranges = (within(at[name], index.size) for name, index in over.items())
    return all_of(*ranges, pattern.substitute(at).equals(vertex))


def edges_between(
    family: Declaration, u: Vertex, v: Vertex, rules: Sequence[Rule] | None = None
) -> list[tuple[Expr, Expr]]:
    """Conditions that each imply an edge from u to v, with that edge's weight.

    A rule's variables are guessed from the ends. The condition restates the whole rule at the
    guess, so a bad guess can only make it false. `rules` are the family's own by default.
    """
    found = []
    for rule in family.rules if rules is None else rules:
        for way, (tail, head) in enumerate(directions(family, rule)):
            if tail.group is u.group and head.group is v.group:
                for edge in guesses(rule, list(zip((*tail.at, *head.at), (*u.at, *v.at)))):
                    start, end = directions(family, edge)[way]
                    holds = all_of(edge.where, edge.when, start.equals(u), end.equals(v))
                    found.append((holds, edge.weight))
    return found


def edges_at(family: Declaration, v: Vertex, outward: bool) -> list[tuple[Expr, Vertex, Expr]]:
    """Likewise for edges out of v, or into it: each condition, with the far end and the weight."""
    found = []
    near_end, far_end = (0, 1) if outward else (1, 0)
    for rule in family.rules:
        for way, ends in enumerate(directions(family, rule)):
            if ends[near_end].group is v.group:
                for edge in guesses(rule, list(zip(ends[near_end].at, v.at))):
                    own = directions(family, edge)[way]
                    holds = all_of(edge.where, edge.when, own[near_end].equals(v))
                    found.append((holds, own[far_end], edge.weight))
    return found


def with_shortcuts(family: Declaration, avoid: Pair | None = None) -> list[Rule]:
    """The rules, and edges that stand for whole walks, none of which passes an end of `avoid`."""
    ends = {end.group for end in avoid or ()}
    usable = (each for each in family.shortcuts if family.has(each.rules))
    return [*family.rules, *(each.rule for each in usable if each.inside not in ends)]


def step(
    family: Declaration, u: Vertex, v: Vertex, rules: Sequence[Rule] | None = None
) -> tuple[Expr, Expr]:
    """A condition that implies an edge from u to v, and then the weight of such an edge."""
    by_weight: dict[str, tuple[list[Expr], Expr]] = {}
    for holds, own in edges_between(family, u, v, rules):
        by_weight.setdefault(term(own), ([], own))[0].append(holds)
    if not by_weight:
        return ~TRUE, number(0)
    (there, weight), *others = [(any_of(*options), own) for options, own in by_weight.values()]
    for holds, own in others:
        weight = ite(holds & (~there | (own < weight)), own, weight)
        there = there | holds
    return there, weight


class Step(NamedTuple):
    """Where `active` holds, the walk goes from `tail` to `head` as its edge number `hop`."""

    active: Expr
    tail: Vertex
    head: Vertex
    hop: Expr


def _sixfold_sum(weight: Expr, r: Var) -> Expr:
    """For a weight of degree 2 at most in r: six times its sum over the steps below r."""
    w0, w1, w2 = (weight.substitute({r.name: number(at)}) for at in range(3))
    pairs = r * (r - 1)
    return tidy(6 * r * w0 + 3 * pairs * (w1 - w0) + pairs * (r - 2) * (w2 - 2 * w1 + w0))


def _within(family: Declaration, item: Segment, r: Var) -> tuple[Obligation, Expr]:
    """That each step of a segment is an edge, and a bound on their weight if it has any.

    Where weights vary, each is at most the rise of a running sum, and those rises telescope.
    """
    tail, head = item.at(r), item.at(r + 1)
    there, weight = step(family, tail, head)
    if item.weight is not None:
        most = item.weight.substitute({item.step.name: r})
    else:
        opaque = (f for _, fs in Polynomial(weight).terms for f in fs if not isinstance(f, Var))
        most = number(1) if any(r.name in variables(f) for f in opaque) else tidy(weight)
    light, total = weight <= most, (item.last - item.first) * most
    if r.name in variables(most):
        running = _sixfold_sum(most, r)
        after, first, last = (
            running.substitute({r.name: at}) for at in (r + 1, item.first, item.last)
        )
        light, total = 6 * weight <= tidy(after - running), tidy((last - first) // 6)
    active = (item.first <= r) & (r < item.last)
    return Obligation(
        f"{tail} -> {head} is an edge of at most {most}", active, there & light
    ), total


def walk(
    family: Declaration, path: Path, rules: Sequence[Rule] | None = None
) -> tuple[list[Step], list[Obligation], Expr]:
    """All steps of a walk, the obligations that they are edges, and a bound on its weight."""
    first = path.items[0]
    assert isinstance(first, Vertex)
    steps, obligations = [], []
    at, hops, total = [(TRUE, first)], number(0), number(0)  # `at` is exclusive and exhaustive
    for item in path.items[1:]:
        is_run = isinstance(item, Segment)
        taken = item.first <= item.last if isinstance(item, Segment) else TRUE
        entry = item.at(item.first) if isinstance(item, Segment) else item
        for holds, vertex in at:
            there, weight = step(family, vertex, entry, rules)
            steps.append(Step(holds & taken, vertex, entry, hops))
            obligations.append(Obligation(f"{vertex} -> {entry} is an edge", holds & taken, there))
            total += ite(holds & taken, weight, 0)
        hops += ite(taken, 1, 0)
        at = [(holds & ~taken, vertex) for holds, vertex in at if is_run]
        if isinstance(item, Segment):
            r = Var("r").fresh()
            obligation, weight = _within(family, item, r)
            steps.append(Step(obligation.given, item.at(r), item.at(r + 1), hops + r - item.first))
            obligations.append(obligation)
            hops += ite(taken, item.last - item.first, 0)
            total += ite(taken, weight, 0)
        at.append((taken, item.at(item.last) if isinstance(item, Segment) else item))
    return steps, obligations, total


def ends_of(path: Path) -> Pair:
    first, last = path.items[0], path.items[-1]
    assert isinstance(first, Vertex) and isinstance(last, Vertex)
    return first, last


def light_walk(
    family: Declaration, path: Path, most: Expr, avoid: Pair | None = None, leaps: bool = False
) -> Iterator[Obligation]:
    """A walk of weight at most U that never steps along `avoid` bounds the distance by U.

    With `leaps` it may take shortcuts, and so pass vertices that it does not list.
    """
    steps, obligations, total = walk(family, path, with_shortcuts(family, avoid) if leaps else None)
    yield from obligations
    yield Obligation(f"the path weighs at most {most}", TRUE, total <= most)
    if avoid:
        clear = (~(s.active & joins(family, (s.tail, s.head), avoid)) for s in steps)
        yield Obligation("the path avoids the failed edge", TRUE, all_of(*clear))


def visits(items: Sequence[Vertex | Segment]) -> list[tuple[Expr, Vertex, Expr]]:
    """For each item, an arbitrary vertex of it: when it exists, the vertex, and its place."""
    result = []
    for item in items:
        r = Var("r").fresh()
        if isinstance(item, Segment):
            result.append(((item.first <= r) & (r <= item.last), item.at(r), number(r)))
        else:
            result.append((TRUE, item, number(0)))
    return result


def simple(items: Sequence[Vertex | Segment]) -> Obligation:
    """No vertex occurs at two places."""
    one, other = visits(items), visits(items)
    repeats = [
        all_of(
            one[a][0],
            other[b][0],
            one[a][1].equals(other[b][1]),
            TRUE if a < b else one[a][2] != other[b][2],
        )
        for a, b in itertools.combinations_with_replacement(range(len(items)), 2)
    ]
    return Obligation("the path repeats no vertex", TRUE, ~any_of(*repeats))


def distinct_paths(first: Path, second: Path) -> Iterator[Obligation]:
    """`second` is simple, and has a vertex that `first` lacks: so two simple paths differ."""
    yield simple(second.items)
    own: list[tuple[Expr, Vertex]] = []
    for item in second.items[1:-1]:
        if isinstance(item, Segment):
            own += [(item.first <= item.last, item.at(end)) for end in (item.first, item.last)]
        else:
            own.append((TRUE, item))
    # Each candidate is compared with visits of its own, so one of them must differ from them all.
    alone = (
        all_of(listed, *(~(there & v.equals(chosen)) for there, v, _ in visits(first.items)))
        for listed, chosen in own
    )
    yield Obligation("some vertex is on the second path alone", TRUE, any_of(*alone))


def single_edge(family: Declaration, pair: Pair, given: Expr) -> Obligation:
    """At most one edge joins the pair, so to fail the lightest is to fail them all."""
    clashes = []
    for (a, one), (b, other) in itertools.product(
        enumerate(any_edges(family)), enumerate(any_edges(family))
    ):
        if a <= b and all(
            {r.tail.group, r.head.group} == {v.group for v in pair} for r in (one, other)
        ):
            same = (
                all_of(*(i == j for i, j in zip(one.over.values(), other.over.values())))
                if a == b
                else ~TRUE
            )
            both = (is_edge(r) & joins(family, (r.tail, r.head), pair) for r in (one, other))
            clashes.append(all_of(*both, ~same))
    return Obligation(f"no two edges join {pair[0]} and {pair[1]}", given, ~any_of(*clashes))


def far_apart(
    family: Declaration,
    hint: Potential,
    ends: Pair,
    least: Expr | None,
    without: Pair | None,
    given: Expr,
) -> Iterator[Obligation]:
    """Along any path the height rises by at most the path's weight, so the rise bounds it.

    Likewise no path leaves a closed set, which gives any bound, infinity (None) included.
    """

    def value(vertex: Vertex) -> Expr:
        return (condition if hint.is_set else number)(hint.values.get(vertex, hint.otherwise))

    source, target = map(value, ends)
    if hint.is_set:
        yield Obligation(f"the set holds {ends[0]} and lacks {ends[1]}", given, source & ~target)
    else:
        rise = ~TRUE if least is None else target - source >= least
        yield Obligation(f"{ends[1]} is at least {least} above {ends[0]}", given, rise)
    if without:
        yield single_edge(family, without, given)
    for rule in any_edges(family):
        spared = ~joins(family, (rule.tail, rule.head), without) if without else TRUE
        climbs = [
            ~value(u) | value(v) if hint.is_set else value(v) - value(u) <= rule.weight
            for u, v in directions(family, rule)
        ]
        title = f"no edge {rule} " + (
            "leaves the set" if hint.is_set else "climbs more than it weighs"
        )
        yield Obligation(title, all_of(given, is_edge(rule), spared), all_of(*climbs))


def no_second_path(
    family: Declaration, hint: Potential, ends: Pair, least: Expr | None
) -> Iterator[Obligation]:
    """If each edge of one walk is needed by every path lighter than L, at most one such exists.

    A simple path that holds all the edges of another walk between its ends is that walk.
    """
    assert hint.along is not None
    steps, obligations, _ = walk(family, hint.along)
    first, last = ends_of(hint.along)
    yield from obligations
    yield Obligation(
        "the path joins the measure's ends", TRUE, first.equals(ends[0]) & last.equals(ends[1])
    )
    fixed = HOP.name not in variables(
        *(e for s in steps for e in (s.active, *s.tail.at, *s.head.at))
    )
    yield Obligation("the path is the same for every HOP", TRUE, condition(fixed))
    for removed in steps:
        given = removed.active & (removed.hop == HOP)
        without = (removed.tail, removed.head)
        for part in far_apart(family, hint, ends, least, without, given):
            yield part._replace(title=f"without {without[0]} -> {without[1]}, {part.title}")
