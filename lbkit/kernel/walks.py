"""Walks whose length may depend on the parameters, and the obligations that they are there."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from .edges import Edges, edges_between, lightest
from .family import FrozenFamily, Pair, Rule, Vertex
from .steps import Obligation, substituted
from .terms import TRUE, Expr, Var, all_of, any_of, ite, number

SCALE = 6
"""So many times the running sum of a quadratic has whole coefficients."""


class RunningSum(NamedTuple):
    """SCALE times the weight of the edges before a step, and the weight of the whole stretch."""

    before: Expr
    total: Expr


class Stretch(NamedTuple):
    """The vertices that `vertex` gives for the steps `first` to `last`, if there are any.

    Each of its `edges` weighs at most `most`. With a `sum`, that may depend on the step, and is
    SCALE times as large.
    """

    step: Var
    vertex: Vertex
    first: Expr
    last: Expr
    edges: Edges
    most: Expr
    sum: RunningSum | None = None

    def at(self, value: Expr) -> Vertex:
        return self.vertex.substitute({self.step.name: value})


class Leg(NamedTuple):
    """`edges` lead to it from the last vertex so far."""

    to: Vertex | Stretch
    edges: Edges


class Walk(NamedTuple):
    start: Vertex
    legs: tuple[Leg, ...]
    """The last of them is a single vertex."""

    @property
    def ends(self) -> Pair:
        last = self.legs[-1].to
        if not isinstance(last, Vertex):
            raise TypeError("a walk ends at a single vertex")
        return self.start, last

    @property
    def items(self) -> list[Vertex | Stretch]:
        return [self.start, *(leg.to for leg in self.legs)]

    @property
    def edges(self) -> Edges:
        along = (leg.to.edges for leg in self.legs if isinstance(leg.to, Stretch))
        return tuple(itertools.chain(*(leg.edges for leg in self.legs), *along))


class Hop(NamedTuple):
    """Where `active` holds, the walk goes from `tail` to `head` as its edge of this `number`."""

    active: Expr
    tail: Vertex
    head: Vertex
    number: Expr


class Traversal(NamedTuple):
    """If the obligations hold, each hop is an edge, and together they weigh at most `weight`."""

    hops: list[Hop]
    obligations: list[Obligation]
    weight: Expr


def _along(family: FrozenFamily, stretch: Stretch, before: Expr) -> Traversal:
    """Where weights vary, each is at most the rise of a running sum, and those rises telescope."""
    r = Var("r").fresh()
    at_r, first, last = {stretch.step.name: r}, stretch.first, stretch.last
    hop = Hop((first <= r) & (r < last), stretch.at(r), stretch.at(r + 1), before + r - first)
    ends = hop.tail, hop.head
    there, weight = lightest(edges_between(family, substituted(stretch.edges, at_r), ends))
    title = f"{hop.tail} -> {hop.head} is an edge, and light enough"
    if stretch.sum is None:
        light = Obligation("walk/stretch", title, hop.active, there & (weight <= stretch.most))
        return Traversal([hop], [light], (last - first) * stretch.most)
    most, running = stretch.most.substitute(at_r), stretch.sum.before
    here, after, start, end = (
        running.substitute({stretch.step.name: at}) for at in (r, r + 1, first, last)
    )
    adds_up = (most <= after - here) & (end - start < SCALE * stretch.sum.total + SCALE)
    obligations = [
        Obligation("walk/stretch", title, hop.active, there & (SCALE * weight <= most)),
        Obligation("walk/sum", f"the weights along {hop.tail} add up", TRUE, adds_up),
    ]
    return Traversal([hop], obligations, stretch.sum.total)


def traverse(family: FrozenFamily, walk: Walk, rules: Sequence[Rule] | None = None) -> Traversal:
    """`rules` are those that may lead from one leg to the next."""
    hops, obligations, count, total = [], [], number(0), number(0)
    at = [(TRUE, walk.start)]  # just one of these conditions holds
    for item, edges in walk.legs:
        taken, entry = TRUE, item
        if isinstance(entry, Stretch):
            taken, entry = entry.first <= entry.last, entry.at(entry.first)
        for is_here, vertex in at:
            there, weight = lightest(edges_between(family, edges, (vertex, entry), rules))
            hops.append(Hop(is_here & taken, vertex, entry, count))
            title = f"{vertex} -> {entry} is an edge"
            obligations.append(Obligation("walk/edge", title, is_here & taken, there))
            total += ite(is_here & taken, weight, 0)
        count += ite(taken, 1, 0)
        if isinstance(item, Stretch):
            inner = _along(family, item, count)
            hops += inner.hops
            obligations += inner.obligations
            count += ite(taken, item.last - item.first, 0)
            total += ite(taken, inner.weight, 0)
            at = [*((is_here & ~taken, v) for is_here, v in at), (taken, item.at(item.last))]
        else:
            at = [(TRUE, item)]
    return Traversal(hops, obligations, total)


def light_walk(
    family: FrozenFamily,
    walk: Walk,
    most: Expr,
    avoid: Pair | None = None,
    rules: Sequence[Rule] | None = None,
) -> Iterator[Obligation]:
    """The walk is there, weighs at most `most`, and never steps along `avoid`."""
    hops, obligations, weight = traverse(family, walk, rules)
    yield from obligations
    yield Obligation("walk/light", f"the path weighs at most {most}", TRUE, weight <= most)
    if avoid:
        clear = (~(hop.active & family.joins((hop.tail, hop.head), avoid)) for hop in hops)
        yield Obligation("walk/avoids", "the path avoids the failed edge", TRUE, all_of(*clear))


class Visit(NamedTuple):
    exists: Expr
    vertex: Vertex
    place: Expr


def any_visit(item: Vertex | Stretch) -> Visit:
    if isinstance(item, Vertex):
        return Visit(TRUE, item, number(0))
    r = Var("r").fresh()
    return Visit((item.first <= r) & (r <= item.last), item.at(r), r)


def repeats_no_vertex(items: Sequence[Vertex | Stretch]) -> Obligation:
    firsts, seconds = [*map(any_visit, items)], [*map(any_visit, items)]
    repeats = []
    for a, b in itertools.combinations_with_replacement(range(len(items)), 2):
        one, other = firsts[a], seconds[b]
        apart = TRUE if a < b else one.place != other.place
        repeats.append(all_of(one.exists, other.exists, one.vertex.equals(other.vertex), apart))
    return Obligation("walk/simple", "the path repeats no vertex", TRUE, ~any_of(*repeats))
