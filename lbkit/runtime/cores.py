"""How many cores lbkit uses. No result depends on it."""

from __future__ import annotations

import os
import threading
import time

from ..errors import InputError


def cores() -> int:
    """As many as this process may use, unless `LBKIT_CORES` says otherwise."""
    if given := os.environ.get("LBKIT_CORES"):
        if not given.isdecimal() or int(given) < 1:
            raise InputError(f"LBKIT_CORES={given!r:.40} is not a whole number from 1 up.")
        return int(given)
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def end_with(parent: int) -> None:
    """Make this process end soon after its parent does, even if that is killed outright."""

    def watch() -> None:
        while os.getppid() == parent:
            time.sleep(0.2)
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()
