"""The `lbkit` command as a process: a quick start, and a quick, clean end on a signal.

It imports little, so that it is listening for Ctrl-C before the rest of lbkit loads.
"""

import _thread
import atexit
import contextlib
import gc
import os
import signal
import sys
import threading
from typing import Any, NoReturn

INTERRUPTED = 128 + signal.SIGINT
_SECONDS_TO_CLEAN_UP = 1.2


def _leave_interrupted() -> NoReturn:
    """At once: a solver may still be running in a thread, and Python would wait or crash."""
    with contextlib.suppress(OSError):  # the terminal may be gone
        os.write(2, b"Interrupted.\n")
    os._exit(INTERRUPTED)


class _Stop:
    """The first signal raises KeyboardInterrupt, which cleans up. Later ones do not disturb it."""

    def __init__(self) -> None:
        self.asked = self._raised = False
        sys.unraisablehook = self._on_unraisable
        for each in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
            if signal.getsignal(each) != signal.SIG_IGN or each != signal.SIGHUP:  # as under nohup
                signal.signal(each, self._on_signal)

    def _on_signal(self, *_: object) -> None:
        if not self.asked:
            self.asked = True
            _after(_SECONDS_TO_CLEAN_UP, _leave_interrupted)
        if not self._raised:
            self._raised = True
            raise KeyboardInterrupt

    def _on_unraisable(self, lost: Any) -> None:
        """Python drops an exception that is raised in a finaliser, and z3's terms all have one."""
        if not self.asked:
            sys.__unraisablehook__(lost)
        elif lost.exc_type is KeyboardInterrupt:
            self._raised = False
            _after(0.01, _thread.interrupt_main)


def _after(seconds: float, action: Any) -> None:
    timer = threading.Timer(seconds, action)
    timer.daemon = True
    timer.start()


def run_and_exit() -> None:
    stop = _Stop()
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # lbkit has no use for its threads
    try:
        from ..runtime.collector import rare_collections
        from .app import main

        with rare_collections():
            main(was_interrupted=lambda: stop.asked)
    finally:
        if stop.asked:
            atexit._run_exitfuncs()  # workers leave semaphores and folders, which these remove
            _leave_interrupted()
        for each in (signal.SIGINT, signal.SIGTERM):  # the work is done, and its status stands
            signal.signal(each, signal.SIG_IGN)
        gc.freeze()  # so that Python does not sweep every module on its way out
