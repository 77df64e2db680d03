"""Asking z3 within a budget of effort, and open to Ctrl-C."""

from __future__ import annotations

import threading
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, NamedTuple

from ..kernel.solver import Query, start_afresh, steps_taken
from ..runtime.effort import Budget, give_up, passing_over_limits, spend
from ..runtime.interrupts import interruptibly

STEPS_A_SECOND = 2_000_000
"""z3 counts its own steps, and `rlimit` ends a check after the same one on every machine."""
_MOST_STEPS = 2**32 - 1
_SECONDS_A_CHECK = 1e-3
_SECONDS_A_CHARACTER = 4e-7
"""For writing a script, and for z3 to read it."""
_FIRST_TRIES = 3
"""z3 can lose its way under one seed and answer at once under the next. So a few seeds each get
a second's effort, before the last gets all that is left."""


class Reply(NamedTuple):
    answer: str
    """One of sat, unsat and unknown."""
    model: dict[str, Any]


def _within(
    budget: Budget,
    attempt: Callable[[int], int],
    interrupt: Callable[[], object],
    characters: int,
    steps_a_second: int = STEPS_A_SECOND,
) -> None:
    """`attempt` is given a number of steps, and says how many it took.

    Some of z3's nonlinear arithmetic counts few steps for much work. So a check also ends when it
    has had several times its effort in processor time, which other programs do not use up.
    """
    if budget.is_spent():
        return
    allowed, reading, cancelled = budget.left, _SECONDS_A_CHARACTER * characters, threading.Event()

    def cancel() -> None:
        cancelled.set()
        interrupt()

    work = partial(attempt, min(round(allowed * steps_a_second), _MOST_STEPS))
    try:
        steps = interruptibly(work, cancel, 2 + 4 * (allowed + reading))
    except BaseException:
        start_afresh()  # the context may still be in use
        raise
    worked = allowed if cancelled.is_set() else min(steps / steps_a_second, allowed)
    spend(_SECONDS_A_CHECK + reading + worked)
    if worked > allowed * 0.99:
        give_up()


def checked(
    solver: Any, budget: Budget, texts: Sequence[str] = (), steps_a_second: int = STEPS_A_SECOND
) -> str:
    """The answer of one of z3's own solvers, after it has read these scripts."""
    answers = ["unknown"]

    def attempt(steps: int) -> int:
        solver.set("rlimit", steps, "ctrl_c", False)
        for text in texts:
            solver.from_string(text)
        before = steps_taken(solver)
        answers.append(str(solver.check()))
        return (steps_taken(solver) - before) % (_MOST_STEPS + 1)

    interrupt = getattr(solver, "interrupt", solver.ctx.interrupt)
    _within(budget, attempt, interrupt, sum(map(len, texts)), steps_a_second)
    return answers[-1]


def work_on(budget: Budget, query: Query) -> None:
    """A search and the kernel ask much the same, so the answer may be known already."""
    if query.answer != "unknown":
        spend(_SECONDS_A_CHARACTER * len(query.text))
    for seed in range(_FIRST_TRIES):
        if query.answer == "unknown":
            with passing_over_limits():
                attempt = partial(query.attempt, seed=seed)
                _within(budget.at_most(1), attempt, query.cancel, len(query.text))
    if query.answer == "unknown":
        _within(budget, query.attempt, query.cancel, len(query.text))


def ask(script: str, budget: Budget) -> Reply:
    work_on(budget, query := Query(script))
    return Reply(query.answer, query.model)
