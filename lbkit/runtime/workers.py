"""Sharing a list of independent jobs between this process and the other cores."""

from __future__ import annotations

import os
import threading
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future
from contextlib import contextmanager
from functools import partial
from typing import Any, Generic, TypeVar

from .cores import cores, end_with
from .interrupts import starting_workers

T = TypeVar("T")
_MOST_WORKERS = 5


def _prepare(parent: int, warm_up: Callable[[], object]) -> None:
    end_with(parent)
    warm_up()


def _nothing() -> None:
    pass


@contextmanager
def workers(warm_up: Callable[[], object]) -> Iterator[Sequence[Any]]:
    """One process for each other core. Each starts at once, and calls `warm_up`."""
    from joblib.externals import loky

    setting = {"initializer": _prepare, "initargs": (os.getpid(), warm_up)}
    count = min(cores() - 1, _MOST_WORKERS)
    pools = [loky.ProcessPoolExecutor(1, **setting) for _ in range(count)]
    try:
        with starting_workers():
            for pool in pools:
                pool.submit(_nothing)
        yield pools
    finally:
        for pool in pools:
            pool.shutdown(kill_workers=True)


class Shared(Generic[T]):
    """This process takes jobs from the front of the list, and the workers from the back.

    A job that fails in a worker is done again here, so errors are as they are on one core.
    """

    def __init__(self, jobs: Sequence[Callable[[], T]], pools: Sequence[Any]) -> None:
        self._jobs, self._waiting = jobs, deque(range(len(jobs)))
        self._here: dict[int, T] = {}
        self._elsewhere: dict[int, Future[T]] = {}
        self._lock = threading.RLock()
        for pool in pools:
            self._feed(pool)

    def _feed(self, pool: Any, finished: Future[T] | None = None) -> None:
        with self._lock:
            if len(self._waiting) > 1 and not (finished and finished.exception()):
                self._elsewhere[self._waiting[-1]] = future = pool.submit(
                    self._jobs[self._waiting[-1]]
                )
                self._waiting.pop()
                future.add_done_callback(partial(self._feed, pool))

    def _take(self, wanted: int) -> int | None:
        """The job to do here next, for the sake of one that is not done yet."""
        with self._lock:
            future = self._elsewhere.get(wanted)
            if future is None:
                self._waiting.remove(wanted)
                return wanted
            return self._waiting.popleft() if self._waiting and not future.done() else None

    def result(self, job: int) -> T:
        while job not in self._here and (taken := self._take(job)) is not None:
            self._here[taken] = self._jobs[taken]()
        if job not in self._here:
            future = self._elsewhere[job]
            self._here[job] = self._jobs[job]() if future.exception() else future.result()
        return self._here[job]

    def stop(self) -> None:
        with self._lock:
            self._waiting.clear()
