"""Saying in SMT-LIB how many components a graph has, and what its spanning tree weighs.

As with `Routes`, the terms must not be negated.
"""

from __future__ import annotations

import itertools
import math
from collections.abc import Iterable, Sequence

from .reachability import FALSE, TRUE, Formula, every, some
from .switched_graph import SummedEdge, Undecidable, numeral, total

Link = tuple[int, int, str]

_MOST_LINKS = 1_000_000


def _component_count(formula: Formula, n: int, links: Sequence[Link], at_most: bool) -> str:
    """A number that can equal the count, and is never below it if `at_most`, and else never above.

    From above: each vertex is a root, or has an edge to one of lower rank, so each component has a
    root. From below: colours agree along edges, and a root has a colour of its own, so no
    component has two.
    """
    from scipy.cluster.hierarchy import DisjointSet

    fixed = DisjointSet(range(n))
    for u, v, guard in links:
        if guard == TRUE:
            fixed.merge(u, v)
    leaving: dict[int, list[tuple[int, str]]] = {}
    for u, v, guard in links:
        if guard != FALSE and not fixed.connected(u, v):
            leaving.setdefault(fixed[u], []).append((fixed[v], guard))
            leaving.setdefault(fixed[v], []).append((fixed[u], guard))
    root = {v: formula.fresh() for v in leaving}
    value = {v: formula.fresh("Int") for v in leaving}
    for v, near in leaving.items():
        if at_most:
            lower = (every([guard, f"(< {value[u]} {value[v]})"]) for u, guard in near)
            formula.require(some([root[v], *lower]))
        else:
            formula.require(f"(=> {root[v]} (= {value[v]} {v}))")
            for u, guard in near:
                formula.require(f"(=> {guard} (= {value[u]} {value[v]}))")
    roots = ((is_root, 1) for is_root in root.values())
    return total([(TRUE, fixed.n_subsets - len(leaving)), *roots])


def _compared(term: str, limit: float, at_most: bool) -> str:
    if limit == math.inf:
        return TRUE if at_most else FALSE
    return f"({'<=' if at_most else '>'} {term} {numeral(int(limit))})"


def components(
    formula: Formula, n: int, edges: Iterable[SummedEdge], limit: float, at_most: bool
) -> str:
    links = [(edge.tail, edge.head, edge.guard) for edge in edges]
    return _compared(_component_count(formula, n, links, at_most), limit, at_most)


def _possible_weights(edges: Sequence[SummedEdge]) -> list[int]:
    found = {0}
    for edge in edges:
        weights = {edge.weight}
        for _, amount in edge.addends:
            weights |= {weight + amount for weight in weights}
            if len(weights) * len(edges) > _MOST_LINKS:
                break
        found |= weights
        if len(found) * len(edges) > _MOST_LINKS:
            raise Undecidable(f"{len(edges):,} edges of {len(found):,} weights are too many for z3")
    return sorted(found)


def _lighter(edge: SummedEdge, limit: int) -> str:
    if edge.weight >= limit:
        return FALSE
    if edge.weight + sum(amount for _, amount in edge.addends) < limit:
        return edge.guard
    return every([edge.guard, f"(< {total(edge.addends)} {limit - edge.weight})"])


def spanning_tree(
    formula: Formula, n: int, edges: Sequence[SummedEdge], limit: float, at_most: bool
) -> str:
    """If the edges below w make c components, a lightest tree has c - 1 of weight w or more."""
    connected_or_not = components(formula, n, edges, 1, at_most)
    if limit == math.inf:
        return connected_or_not
    parts = ["0", "0"]
    for below, weight in itertools.pairwise(_possible_weights(edges)):
        light = [(edge.tail, edge.head, _lighter(edge, weight)) for edge in edges]
        parts.append(f"(* {weight - below} (- {_component_count(formula, n, light, at_most)} 1))")
    terms = [connected_or_not, _compared(f"(+ {' '.join(parts)})", limit, at_most)]
    return every(terms) if at_most else some(terms)
