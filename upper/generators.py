"""Seeded networks for tests, benchmarks and sweeps. Each is strongly connected."""

from __future__ import annotations

import math
from collections.abc import Callable

from lbkit.congest.coins import Coins
from lbkit.errors import InputError, TooLargeError, unknown_name
from lbkit.graphs.graph import Graph
from lbkit.graphs.records import MAX_VERTICES

Edges = list[tuple[int, int, int]]


def _weighted(pairs: list[tuple[int, int]], coins: Coins, heaviest: int) -> Edges:
    return [
        (u, v, w + 1) for (u, v), w in zip(pairs, coins.integers(heaviest, len(pairs)).tolist())
    ]


def _random(n: int, coins: Coins) -> Graph:
    """Undirected, of degree about 8, with weights 1 to 100: a cycle and random chords."""
    pairs = [(v, (v + 1) % n) for v in range(n)]
    pairs += [(i // 3, far) for i, far in enumerate(coins.integers(n, 3 * n).tolist())]
    distinct = sorted({(min(pair), max(pair)) for pair in pairs if pair[0] != pair[1]})
    return Graph.of(n, _weighted(distinct, coins, 100), directed=False)


def _ring(n: int, coins: Coins) -> Graph:
    """Undirected, with weights 1 to 10. Every replacement path goes the long way round."""
    return Graph.of(n, _weighted([(v, (v + 1) % n) for v in range(n)], coins, 10), directed=False)


def _grid(n: int, coins: Coins) -> Graph:
    """Undirected and nearly square, with weights 1 to 10."""
    side = math.isqrt(n)
    pairs = [(v, v + 1) for v in range(n - 1) if (v + 1) % side] + [
        (v, v + side) for v in range(n - side)
    ]
    return Graph.of(n, _weighted(pairs, coins, 10), directed=False)


def _detours(n: int, coins: Coins) -> Graph:
    """A directed unit cycle, with n/2 forward jumps that are a little slower than the cycle."""
    starts, spans, extras = (coins.integers(top, n // 2).tolist() for top in (n, max(n // 3, 1), 4))
    jumps = [
        (v, (v + span + 2) % n, span + 2 + extra) for v, span, extra in zip(starts, spans, extras)
    ]
    return Graph.of(n, [(v, (v + 1) % n, 1) for v in range(n)] + jumps, directed=True)


def _deep(n: int, coins: Coins) -> Graph:
    """A directed unit path whose vertices all point back to its start: n hops, diameter 2."""
    return Graph.of(
        n, [(v, v + 1, 1) for v in range(n - 1)] + [(v, 0, 1) for v in range(1, n)], directed=True
    )


def _ladder(n: int, coins: Coins) -> Graph:
    """Bellman-Ford's bad case: each step along a path improves the last vertex's route."""
    hub = n - 1
    rungs = [(v, hub, 2 * (n - v)) for v in range(hub)]
    return Graph.of(
        n, [(v, v + 1, 1) for v in range(hub - 1)] + rungs + [(hub, 0, 1)], directed=True
    )


GENERATORS: dict[str, Callable[[int, Coins], Graph]] = {
    "random": _random,
    "ring": _ring,
    "grid": _grid,
    "detours": _detours,
    "deep": _deep,
    "ladder": _ladder,
}


def generate(kind: str, n: int, seed: int = 0) -> Graph:
    if kind not in GENERATORS:
        raise unknown_name("graph generator", kind, GENERATORS)
    if n < 4:
        raise InputError(f"n={n} is too small for the {kind} generator. Use n >= 4.")
    if n > MAX_VERTICES:
        raise TooLargeError(f"n={n:,} is past the limit of {MAX_VERTICES:,} vertices.")
    return GENERATORS[kind](n, Coins(seed, kind, n))
