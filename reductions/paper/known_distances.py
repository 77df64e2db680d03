"""That knowing APSP tells the parties nothing, in the 2-APSiSP families.

Alice knows the whole graph, since y touches no edge. Bob's vertices must have the same distances,
to and from every vertex, for all x. Tables give those distances, and z3 checks the tables.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from lbkit.elaborate.matching import edges_at
from lbkit.family.declaration import Declaration
from lbkit.family.parts import table_of
from lbkit.family.reference import arcs_of, dijkstra
from lbkit.family.sized_family import SizedFamily
from lbkit.finite.witnesses import on_inputs
from lbkit.kernel.edges import link
from lbkit.kernel.family import Group
from lbkit.kernel.steps import Obligation
from lbkit.kernel.tables import FixedCut, Table
from lbkit.kernel.terms import TRUE, Var, all_of, any_of, condition, number, reads_input
from lbkit.prove.attempts import Attempt, by_arithmetic
from lbkit.prove.verdicts import Claim, Witness
from lbkit.twoparty.schedule import declared

from ..theorem.structure import judged
from ..theorem.theorem import Theorem

Distances = Mapping[str, Any]
"""By group's name, as for a potential. A group that is left out is infinitely far."""

_S = Var("stretch")
_BY_C = {"c": 1, "a": _S + 1, "g": lambda i, r: _S - r}
_ROUND_P = {"p": 0, **_BY_C, "q": 1, "b": 2, "c'": 3, "h": lambda i, r: _S + 2 - r}
_ROUND_Q = {"q": 0, "p": 1, "b": 1, "c": 2, "c'": 2, "a": _S + 2}
_ROUND_Q |= dict.fromkeys("gh", lambda i, r: _S + 1 - r)
_TABLES: dict[bool, dict[str, tuple[Distances, Distances]]] = {
    False: {"p": (_ROUND_P, _ROUND_P), "q": (_ROUND_Q, _ROUND_Q)},
    True: {"p": ({"p": 0, "q": 1}, {"p": 0, **_BY_C}), "q": ({"q": 0}, _ROUND_Q)},
}
"""By whether the graph is directed, and by Bob's vertex: the distances from it, and to it."""


def _exact(family: Declaration, end: Group, table: Table, outward: bool) -> Iterator[Obligation]:
    """No edge shortens the table, so it is at most the distance. Every other listed vertex has an
    edge of positive weight that its entry follows from, so following those leads back to `end`.
    """
    about = f"the distance {'from' if outward else 'to'} {end.name}"
    is_public = not any(map(reads_input, table.expressions())) and end in table and not end.over
    yield Obligation("", f"{about} is given without the inputs", TRUE, condition(is_public))
    yield Obligation("", f"{about} starts at 0", TRUE, number(table.get(end[()], 1)) == 0)
    for rule in family.frozen.any_edges():
        for ends in family.frozen.directions(rule):
            near, far = ends if outward else ends[::-1]
            if near.group in table:
                goal = condition(far.group in table)
                goal &= number(table.get(far, 0)) <= table.get(near) + rule.weight
                yield Obligation("", f"no edge {rule} shortens {about}", rule.is_edge, goal)
    for v in (group.any() for group in family.groups if group in table and group is not end):
        usable = (
            e for e in edges_at(family.frozen, v) if not family.directed or e.backward == outward
        )
        tight = (
            all_of(edge.where, edge.tail.equals(v), edge.weight > 0)
            & (table.get(edge.head) + edge.weight == table.get(v))
            for edge in (link(family.rules, each) for each in usable)
            if edge.head.group in table
        )
        goal = (number(table.get(v)) >= 0) & any_of(*tight)
        yield Obligation("", f"{about} is reached at {v}", v.exists(), goal)


def _proof(family: Declaration) -> Attempt:
    groups = {group.name: group for group in family.groups}
    tables = _TABLES[family.directed]
    cut = family.cut
    bobs = [g for g in family.groups if not isinstance(cut, FixedCut) or g in cut.bob]
    if any(group.name not in tables for group in bobs):
        return Attempt("there is no table for some vertex of Bob's")
    reads_y = any(rule.owner == "y" for rule in family.rules)
    obligations = [Obligation("", "y touches no edge", TRUE, condition(not reads_y))]
    for end in bobs:
        for outward, listed in zip((True, False), tables[end.name]):
            table = table_of({groups[name]: entry for name, entry in listed.items()})
            obligations += _exact(family, end, table, outward)
    return by_arithmetic(family.frozen, obligations)


def apsp_leak(sized: SizedFamily) -> Witness | None:
    """A distance to or from one of Bob's vertices that differs between x all 0 and x all 1."""
    schedule, zeros = declared(sized), np.zeros(sized.bits, bool)
    assert schedule is not None
    forward = [sized.graph(sized.present(x, zeros)) for x in (zeros, ~zeros)]
    backward = [replace(g, tails=g.heads, heads=g.tails) for g in forward]
    for end in np.flatnonzero(schedule.bob >= 0).tolist():
        for graphs in (forward, backward):
            before, after = (dijkstra(arcs_of(g.n, g.edges(), g.directed), end)[0] for g in graphs)
            for v in (v for v in sorted({*before, *after}) if before.get(v) != after.get(v)):
                summary = (
                    f"the distance between {sized.names[v]} and {sized.names[end]} is "
                    f"{after.get(v, 'inf')}, but {before.get(v, 'inf')} at x = 0"
                )
                return on_inputs(sized, ~zeros, zeros, summary)
    return None


def known_distances(theorem: Theorem, id: str) -> Claim:
    text = "the distances to and from Bob's vertices are the same for all x"
    return judged(id, text, apsp_leak, lambda: _proof(theorem.family), [theorem.sized])
