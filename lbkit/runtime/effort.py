"""Limits on solvers and searches. They count work, so that load changes no verdict.

Effort is in seconds of an idle machine, roughly. Whatever works for long calls `spend` with a cost
that it counts: z3's own steps, the edges of a graph, the entries of a matrix.
"""

from __future__ import annotations

import copy
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from ..errors import InputError

DEFAULT_SECONDS = 30.0
_seconds = ContextVar("seconds", default=DEFAULT_SECONDS)
_LEAST_USEFUL = 0.001
_SECONDS_A_CALL = 4e-7


class _Meter(threading.local):
    spent = 0
    """In whole nanoseconds, so that no rounding depends on what was spent before."""
    limits_reached = 0


_meter = _Meter()


def spend(seconds: float) -> None:
    _meter.spent += round(seconds * 1e9)


def give_up() -> None:
    """Record that a limit has ended a search."""
    _meter.limits_reached += 1


class LimitWatch:
    """Tells whether a limit has ended a search in this thread since the watch was made."""

    def __init__(self) -> None:
        self._before = _meter.limits_reached

    @property
    def gave_up(self) -> bool:
        return _meter.limits_reached > self._before


@contextmanager
def passing_over_limits() -> Iterator[None]:
    """For a short first try, which ends no search when it runs out."""
    before = _meter.limits_reached
    yield
    _meter.limits_reached = before


@contextmanager
def effort_limit(seconds: float) -> Iterator[None]:
    """Give each claim this much effort. What is not decided by then is `unknown`."""
    if not seconds >= 0:
        raise InputError(f"timeout={seconds} is not a number of seconds. Use 0 or more.")
    token = _seconds.set(min(seconds, 1e9))
    try:
        yield
    finally:
        _seconds.reset(token)


class Budget:
    """The effort for one claim, or a share of it. All that is spent from now on counts."""

    def __init__(self, share: float = 1) -> None:
        self.seconds = share * _seconds.get()
        self._end = _meter.spent + round(self.seconds * 1e9)

    def at_most(self, seconds: float) -> Budget:
        """With a cap, which grows in step with a limit that is above the default."""
        cap = seconds * max(1, _seconds.get() / DEFAULT_SECONDS)
        smaller = copy.copy(self)
        smaller._end = min(self._end, _meter.spent + round(cap * 1e9))
        return smaller

    @property
    def left(self) -> float:
        return max(self._end - _meter.spent, 0) / 1e9

    def is_spent(self) -> bool:
        """Ask only while there is work left to do: a yes counts as giving up."""
        if spent := self.left < _LEAST_USEFUL:
            give_up()
        return spent


class _CutShort(BaseException):
    """No `except Exception` in a user's function catches this."""


@contextmanager
def cut_short_after(seconds: float) -> Iterator[None]:
    """Leave the block after so much effort, counted in calls. It is for code of unknown speed."""
    calls_left = round(seconds / _SECONDS_A_CALL)

    def count(*event: object) -> None:
        nonlocal calls_left
        calls_left -= 1
        if calls_left == 0:
            raise _CutShort

    profiler = sys.getprofile()
    try:
        sys.setprofile(count)
        yield
    except _CutShort:
        pass
    finally:
        sys.setprofile(profiler if callable(profiler) else None)
