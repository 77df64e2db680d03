"""Staying open to Ctrl-C while compiled code runs, and while other processes start."""

from __future__ import annotations

import signal
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import Future
from contextlib import contextmanager
from typing import TypeVar

T = TypeVar("T")
_POLL_SECONDS = 0.05
_SECONDS_TO_CANCEL = 0.5


def interruptibly(
    work: Callable[[], T],
    cancel: Callable[[], object] | None = None,
    processor_seconds: float | None = None,
) -> T:
    """Do work that Python cannot interrupt in a thread, while this one waits for it or a signal.

    `cancel` asks the work to return. It is called on a signal, and once the process has computed
    for `processor_seconds`. Work without it runs on in the background after a signal.
    """
    outcome: Future[T] = Future()
    ended = threading.Event()

    def run() -> None:
        try:
            outcome.set_result(work())
        except BaseException as error:
            outcome.set_exception(error)
        ended.set()

    started = time.process_time()
    try:
        threading.Thread(target=run, daemon=True).start()
        while not ended.wait(_POLL_SECONDS):
            if cancel and processor_seconds and time.process_time() - started > processor_seconds:
                cancel()
    except BaseException:
        if cancel:
            cancel()
            ended.wait(_SECONDS_TO_CANCEL)
        raise
    return outcome.result()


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
