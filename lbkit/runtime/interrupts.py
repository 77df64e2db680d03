"""Staying open to Ctrl-C while compiled code runs, and while other processes start."""

from __future__ import annotations

import os
import signal
import threading
import time
import weakref
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from queue import Empty, SimpleQueue
from typing import Any, TypeVar

T = TypeVar("T")
_POLL_SECONDS = 0.05
_SECONDS_TO_CANCEL = 0.5
_thread = threading.local()


class _Helper:
    """A thread that does one piece of work after another. To start one for each would be slow."""

    def __init__(self) -> None:
        self.process = os.getpid()
        self.jobs: SimpleQueue[Callable[[], Any] | None] = SimpleQueue()
        self.outcomes: SimpleQueue[tuple[Any, BaseException | None]] = SimpleQueue()
        threading.Thread(target=self._serve, args=(self.jobs, self.outcomes), daemon=True).start()
        weakref.finalize(self, self.jobs.put, None).atexit = False

    @staticmethod
    def _serve(jobs: SimpleQueue[Any], outcomes: SimpleQueue[Any]) -> None:
        for work in iter(jobs.get, None):
            try:
                outcomes.put((work(), None))
            except BaseException as error:
                outcomes.put((None, error))
            del work


def interruptibly(
    work: Callable[[], T],
    cancel: Callable[[], object] | None = None,
    processor_seconds: float | None = None,
) -> T:
    """Do work that Python cannot interrupt in a thread, while this one waits for it or a signal.

    `cancel` asks the work to return. It is called on a signal, and once the process has computed
    for `processor_seconds`. Work without it runs on in the background after a signal.
    """
    helper, _thread.helper = getattr(_thread, "helper", None), None  # it is kept only if it returns
    if helper is None or helper.process != os.getpid():
        helper = _Helper()
    started, outcome = time.process_time(), None
    try:
        helper.jobs.put(work)
        while (outcome := _wait(helper, _POLL_SECONDS)) is None:
            if cancel and processor_seconds and time.process_time() - started > processor_seconds:
                cancel()
    except BaseException:
        if cancel:
            cancel()
            _wait(helper, _SECONDS_TO_CANCEL)
        raise
    _thread.helper, (result, error) = helper, outcome
    if error:
        raise error
    return result


def _wait(helper: _Helper, seconds: float) -> tuple[Any, BaseException | None] | None:
    try:
        return helper.outcomes.get(timeout=seconds)
    except Empty:
        return None


@contextmanager
def starting_workers() -> Iterator[None]:
    """A process that starts meanwhile never hears Ctrl-C, which goes to a terminal's whole job.

    It would print a traceback. Its parent hears Ctrl-C, and ends it.
    """
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    from multiprocessing import resource_tracker as standard_tracker

    from joblib.externals.loky.backend import resource_tracker

    # Each of these unblocks the signal when it starts.
    resource_tracker.ensure_running()
    standard_tracker.ensure_running()
    before = signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT})
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)
