"""A family at one size: its vertices, every edge that an input can bring, and its questions."""

import itertools
from math import prod
from typing import NamedTuple

from .language import assignments, indices, value


class Edge(NamedTuple):
    tail: tuple
    head: tuple
    weight: int
    owner: str | None
    bit: tuple | None
    wanted: bool

    def is_there(self, x, y):
        """An input is the set of its bits that are 1."""
        return not self.owner or (self.bit in (x if self.owner == "x" else y)) == self.wanted


class Query(NamedTuple):
    """The ends are None for a measure of the whole graph."""

    source: tuple | None
    target: tuple | None
    failed: tuple | None


class Row(NamedTuple):
    """In each of the `trials`, the least answer to its queries must lie in the side's range."""

    bits: frozenset
    ranges: dict
    trials: list


def count(group, size):
    return prod(max(value(each, size), 0) for each in group.sizes)


def vertex_count(spec, size):
    return sum(count(group, size) for group in spec.groups)


class Network:
    def __init__(self, spec, size):
        self.spec, self.size = spec, size
        self.vertices = [(group.name, *at) for group in spec.groups for at in self._places(group)]
        self.values = size | {"n": len(self.vertices)}
        self.bits = self._places(spec.bits)
        self._known = {*self.vertices, *((name, *at) for name in "xy" for at in self.bits)}
        self.edges = tuple(edge for rule in spec.rules for edge in self._edges(rule))

    def _places(self, group):
        return list(itertools.product(*(range(value(each, self.size)) for each in group.sizes)))

    def _find(self, members, values):
        """These vertices or bits, or None unless all exist."""
        found = tuple((m.group.name, *(value(at, values) for at in m.at)) for m in members)
        return found if self._known.issuperset(found) else None

    def _edges(self, rule):
        members = [rule.tail, rule.head, *filter(None, [rule.when])]
        for values in assignments(rule.over, self.values):
            if value(rule.where, values) and (found := self._find(members, values)):
                switch = (None, None, True)
                if rule.when:
                    switch = (found[2][0], found[2][1:], rule.when.wanted)
                yield Edge(*found[:2], value(rule.weight, values), *switch)

    def touching(self, owner):
        return {end for edge in self.edges if edge.owner == owner for end in edge[:2]}

    def has_parallel_edges(self):
        switches = {}
        for tail, head, _, *switch in self.edges:
            ends = (tail, head) if self.spec.directed else frozenset((tail, head))
            switches.setdefault(ends, []).extend([switch] * (tail != head))
        pairs = (pair for each in switches.values() for pair in itertools.combinations(each, 2))
        return any(not a[0] or b != [*a[:2], not a[2]] for a, b in pairs)

    def arcs(self):
        """Both directions of each link. Parallel edges share a link."""
        links = {edge[:2] for edge in self.edges if edge.tail != edge.head}
        return links | {(v, u) for u, v in links}

    def rows(self, claim):
        names = [index.text for index in self.spec.bits.over]
        for row in assignments(claim.rows, self.values):
            bits = (b for b in self.bits if all(row.get(n, at) == at for n, at in zip(names, b)))
            ranges = {id: [value(end, row) for end in ends] for id, ends in claim.sides.items()}
            yield Row(frozenset(bits), ranges, list(self._trials(claim.measure, row)))

    def _trials(self, measure, row):
        """An index that only the failed edge uses makes a trial of each such edge."""
        if not measure.ends:
            yield [Query(None, None, None)]
            return
        of_ends, of_failed = (
            indices(*(at for end in pair for at in end.at))
            for pair in (measure.ends, measure.failed)
        )
        alone = {name: size for name, size in of_failed.items() if name not in of_ends}
        for trial in assignments(alone, row):
            found = (
                self._find((*measure.ends, *measure.failed), values)
                for values in assignments(of_ends, trial)
            )
            if queries := [Query(*each[:2], each[2:] or None) for each in found if each]:
                yield queries
