"""Witnesses that an edge is there. The kernel looks the rule up, and puts the indices in itself."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from .family import FrozenFamily, Pair, Rule, Vertex
from .steps import Obligation, for_vertices, pick
from .terms import TRUE, Expr, Var, all_of, any_of, ite, number, signature, within


class Edge(NamedTuple):
    """The rule of this number at these values of its indices, perhaps from head to tail."""

    rule: int
    at: tuple[Expr, ...]
    backward: bool = False


Edges = tuple[Edge, ...]
"""Alternatives, of which one should be there."""


def link(rules: Sequence[Rule], edge: Edge) -> Rule:
    """The edge as a link of the network, which has no direction. Its `where` reads its bit too."""
    rule = pick(rules, edge.rule)
    found = rule.at(dict(zip(rule.over, edge.at, strict=True)))
    found = replace(found, where=all_of(found.where, found.when))
    return replace(found, tail=found.head, head=found.tail) if edge.backward else found


def links_between(rules: Sequence[Rule], edges: Iterable[Edge], ends: Pair) -> list[Rule]:
    """The edges, each with a `where` that implies that it links these ends."""
    found = (link(rules, edge) for edge in edges)
    return [
        replace(
            each, where=all_of(each.where, each.tail.equals(ends[0]), each.head.equals(ends[1]))
        )
        for each in found
        if (each.tail.group, each.head.group) == (ends[0].group, ends[1].group)
    ]


def edges_between(
    family: FrozenFamily, edges: Edges, ends: Pair, rules: Sequence[Rule] | None = None
) -> list[Rule]:
    """Likewise, but with the graph's direction. `rules` are the family's own by default."""
    allowed = (edge for edge in edges if not (edge.backward and family.directed))
    return links_between(family.rules if rules is None else rules, allowed, ends)


def some(edges: Iterable[Rule]) -> Expr:
    return any_of(*(edge.where for edge in edges))


def lightest(edges: Sequence[Rule]) -> tuple[Expr, Expr]:
    """That one of the edges is there, and then the weight of one that is."""
    by_weight: dict[str, list[Rule]] = {}
    for edge in edges:
        by_weight.setdefault(signature(edge.weight), []).append(edge)
    if not by_weight:
        return ~TRUE, number(0)
    (there, weight), *others = [(some(alike), alike[0].weight) for alike in by_weight.values()]
    for other_there, other_weight in others:
        weight = ite(other_there & (~there | (other_weight < weight)), other_weight, weight)
        there = there | other_there
    return there, weight


def single_edge(family: FrozenFamily, pair: Pair, given: Expr) -> Obligation:
    """At most one edge joins the pair, so to remove one is to remove them all."""
    groups = {end.group for end in pair}
    rules = [rule for rule in family.rules if {rule.tail.group, rule.head.group} == groups]
    clashes = []
    for first, second in itertools.combinations_with_replacement(rules, 2):
        one, other = first.any(), second.any()
        both = (edge.is_edge & family.joins(edge, pair) for edge in (one, other))
        clashes.append(all_of(*both, ~one.same_indices(other) if first is second else TRUE))
    title = f"no two edges join {pair[0]} and {pair[1]}"
    return Obligation("edge/single", title, given, ~any_of(*clashes))


class Shape(NamedTuple):
    """Vertices with indices that range, and the `values` of those at arbitrary `members`."""

    vertices: tuple[Vertex, ...]
    members: tuple[Vertex, ...]
    values: tuple[tuple[str, Expr], ...]

    def fits(self, over: Mapping[str, Var], vertices: Sequence[Vertex]) -> Expr:
        """A condition that implies that the shape is these vertices, at some of these indices."""
        if [v.group for v in vertices] != [v.group for v in self.vertices]:
            return ~TRUE
        values = dict(for_vertices(self.values, self.members, vertices))
        at = {name: values.get(name, number(0)) for name in over}
        ranges = (within(at[name], index.size) for name, index in over.items())
        pairs = zip(self.vertices, vertices)
        return all_of(*ranges, *(shape.substitute(at).equals(vertex) for shape, vertex in pairs))
