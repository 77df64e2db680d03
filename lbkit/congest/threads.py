"""Sharing the nodes of a wide round among threads. Machine code does not hold Python's lock."""

from __future__ import annotations

import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import cache

from ..runtime.cores import cores
from .network import Network

PORTS_PER_ROUND = 6_000
"""With less work than this in a round, waking a thread costs more than it saves."""
_MOST_LANES = 8


def lanes_for(ports: int) -> int:
    return max(min(cores(), _MOST_LANES, 2 * ports // PORTS_PER_ROUND), 1)


def wide_round(network: Network) -> int:
    """The fewest nodes that make a round worth sharing."""
    return max(PORTS_PER_ROUND * network.n // len(network.twin), 1)


@cache
def _threads(process: int) -> ThreadPoolExecutor:
    """A forked process has none of its parent's threads, so each process gets its own."""
    return ThreadPoolExecutor(_MOST_LANES - 1, thread_name_prefix="lbkit-lane")


def run_lanes(run: Callable[[int], object], lanes: int) -> None:
    others = [_threads(os.getpid()).submit(run, lane) for lane in range(1, lanes)]
    try:
        run(0)
    finally:
        for other in others:
            other.result()
