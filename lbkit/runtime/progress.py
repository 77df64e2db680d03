"""Word of how long work is going. Nobody listens unless a front end asks to."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar


class Listener:
    def stage(self, what: str) -> None:
        """The tasks from now on are part of this, such as a theorem."""

    def task(self, what: str) -> None:
        """A new piece of work has begun, such as a claim or a run."""

    def verdict(self, id: str, verdict: str) -> None:
        """A claim or a statement has been decided."""

    def phase(self, name: str, round: int) -> None:
        """The run in hand has reached this round."""

    def compiling(self) -> None:
        """A kernel is not in the cache on disk."""


_NOBODY = Listener()
_listener = ContextVar("listener", default=_NOBODY)


def listener() -> Listener:
    return _listener.get()


@contextmanager
def heard_by(chosen: Listener) -> Iterator[None]:
    token = _listener.set(chosen)
    try:
        yield
    finally:
        _listener.reset(token)
