"""Queries worth asking about a graph."""

from __future__ import annotations

from dataclasses import replace
from typing import Literal

import numpy as np

from lbkit.congest.algorithm import Algorithm, Problem
from lbkit.congest.coins import Coins
from lbkit.errors import InputError
from lbkit.family import reference
from lbkit.graphs.graph import Graph

from .options import Options
from .running import Request


def path_queries(
    graph: Graph, count: int, seed: int, one_edge: bool = False
) -> list[tuple[int, ...]]:
    """Queries on a strongly connected graph whose edge lies on a shortest path from x to y.

    With `one_edge`, all of them fail the first one's edge.
    """
    coins = Coins(seed, "queries", graph.n)
    arcs = reference.arcs_of(graph.n, graph.edges(), graph.directed)
    queries: list[tuple[int, ...]] = []
    for x, step in zip(
        coins.integers(graph.n, count).tolist(), coins.integers(graph.n - 1, count).tolist()
    ):
        y = (x + 1 + step) % graph.n
        (walk,) = reference.shortest(arcs, x, y).walks
        path = reference.vertices_of(graph, walk)
        place = int(coins.integers(len(path) - 1, 1)[0])
        edge = queries[0][2:] if one_edge and queries else path[place : place + 2]
        queries.append((x, y, *edge))
    return queries


BY_PROBLEM: dict[Problem, Literal["sources", "queries"] | None] = {
    Problem.KSSP: "sources",
    Problem.DSO: "queries",
    Problem.APSISP: None,
    Problem.EXCLUDE: "queries",
    Problem.VALUE: None,
    Problem.NOTHING: None,
}
"""What k counts, if the problem has a k. A sweep then has a run for each k."""


def draw_request(algorithm: Algorithm, graph: Graph, k: int, seed: int, coins: Coins) -> Request:
    """k random queries by `seed`, or sources by `coins`, whichever the algorithm takes."""
    drawn = BY_PROBLEM[algorithm.problem]
    if drawn is None:
        return Request()
    if drawn == "queries":
        return Request(queries=path_queries(graph, k, seed, algorithm.one_failed_edge))
    if k > graph.n:
        raise InputError(f"k={k} sources do not fit in n={graph.n} vertices.")
    return Request(sources=np.argsort(coins.uniform(graph.n))[:k].tolist())


def suited_graph(algorithm: Algorithm, options: Options, graph: Graph) -> Graph:
    """The graph, without its weights if the algorithm's round bound does not allow for them."""
    if algorithm.bound_needs_unit_weights(options._public()):
        return replace(graph, weights=np.ones(graph.m, np.int64))
    return graph
