"""Asking z3. It is handed SMT-LIB text, the very text that a certificate holds."""

from __future__ import annotations

import hashlib
import re
import threading
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np

from ..effort import Budget, give_up, passing_over_limits, spend
from ..graphs.graph import Bools
from ..interrupts import interruptibly

STEPS_A_SECOND = 2_000_000
"""z3 counts its own steps, and `rlimit` ends a check after the same one on every machine."""
_SAT_STEPS_A_SECOND = 800_000
_MOST_STEPS = 2**32 - 1
_SECONDS_A_CHECK = 1e-3
_SECONDS_A_CHARACTER = 4e-7
"""For writing a script, and for z3 to read it."""
_SERIAL = re.compile(r"![0-9]+")
_thread = threading.local()
_FIRST_TRIES = 3
"""z3 can lose its way under one seed and answer at once under the next. So a few seeds each get
a second's effort, before the last gets all that is left."""


class Reply(NamedTuple):
    answer: str
    """One of sat, unsat and unknown."""
    model: dict[str, Any]

    @classmethod
    def of_inputs(cls, x: Bools, y: Bools) -> Reply:
        sides = zip("xy", (x, y))
        return cls("sat", {f"{side}{b}": 1 for side, own in sides for b in np.flatnonzero(own)})

    def inputs(self, bits: int) -> tuple[Bools, Bools]:
        x, y = (
            np.array([self.model.get(f"{side}{b}", 0) for b in range(bits)], bool) for side in "xy"
        )
        return x, y


def input_constants(bits: int) -> list[str]:
    return [f"(declare-const {side}{b} Bool)" for side in "xy" for b in range(bits)]


def script(logic: str, lines: Iterable[str]) -> str:
    return "\n".join([f"(set-logic {logic})", *lines, "(check-sat)", ""])


class _Session:
    """A context of z3's, which threads cannot share, and the scripts found unsatisfiable."""

    def __init__(self) -> None:
        import z3

        self.context = z3.Context()
        z3.Z3_enable_concurrent_dec_ref(self.context.ref())  # checks run in other threads
        self.unsatisfiable: set[bytes] = set()


def _session() -> _Session:
    if getattr(_thread, "session", None) is None:
        _thread.session = _Session()
    return _thread.session


def start_afresh() -> None:
    """z3's models depend on what it was asked before, so a search that repeats starts with this."""
    _thread.session = None


def _steps_so_far(solver: Any) -> int:
    statistics = solver.statistics()
    return statistics.get_key_value("rlimit count") if "rlimit count" in statistics.keys() else 0  # noqa: SIM118


def checked(
    solver: Any, budget: Budget, texts: Sequence[str] = (), steps_a_second: int = STEPS_A_SECOND
) -> str:
    """The answer of one of z3's solvers within the budget, after it has read these scripts.

    Some of z3's nonlinear arithmetic counts few steps for much work. So a check also ends when it
    has had several times its effort in processor time, which other programs do not use up.
    """
    if budget.is_spent():
        return "unknown"
    allowed = budget.left
    solver.set("rlimit", min(round(allowed * steps_a_second), _MOST_STEPS), "ctrl_c", False)
    cancelled = threading.Event()

    def check() -> tuple[str, int]:
        for text in texts:
            solver.from_string(text)
        before = _steps_so_far(solver)
        return str(solver.check()), (_steps_so_far(solver) - before) % (_MOST_STEPS + 1)

    def cancel() -> None:
        cancelled.set()
        getattr(solver, "interrupt", solver.ctx.interrupt)()

    reading = _SECONDS_A_CHARACTER * sum(map(len, texts))
    try:
        answer, steps = interruptibly(check, cancel, 2 + 4 * (allowed + reading))
    except BaseException:
        start_afresh()  # the context may still be in use
        raise
    worked = allowed if cancelled.is_set() else min(steps / steps_a_second, allowed)
    spend(_SECONDS_A_CHECK + reading + worked)
    if answer == "unknown" and worked > allowed * 0.99:
        give_up()
    return answer


class Solver:
    def __init__(self, finite: bool = False) -> None:
        """With `finite`, all constants must be Booleans. Sums of them are then counted faster.

        That solver's sums overflow from about 2^30, so it must be given only small ones.
        """
        import z3

        self._z3, context = z3, _session().context
        self._unread: list[str] = []
        self._solver = z3.SimpleSolver(ctx=context)
        self._steps_a_second = _SAT_STEPS_A_SECOND if finite else STEPS_A_SECOND
        if finite:
            self._solver = z3.Then("simplify", "lia2card", "simplify", "sat", ctx=context).solver()

    def add(self, text: str) -> Solver:
        self._unread.append(text)
        return self

    def seeded(self, seed: int) -> Solver:
        self._solver.set("random_seed", seed)
        return self

    def check(self, budget: Budget) -> Reply:
        """The model holds the constants, except the t0, t1, ... that encodings make."""
        texts, self._unread = self._unread, []
        answer = checked(self._solver, budget, texts, self._steps_a_second)
        model = {}
        if answer == "sat":
            found = self._solver.model()
            for constant in found.decls():
                if constant.arity() == 0 and not constant.name().startswith("t"):
                    model[constant.name()] = self._number(found[constant])
        return Reply(answer, model)

    def _number(self, value: Any) -> Any:
        if self._z3.is_int_value(value):
            return value.as_long()
        return (
            value.as_fraction()
            if self._z3.is_rational_value(value)
            else int(self._z3.is_true(value))
        )


def _by_several_seeds(text: str, budget: Budget) -> Reply:
    for seed in range(_FIRST_TRIES):
        with passing_over_limits():
            reply = Solver().seeded(seed).add(text).check(budget.at_most(1))
        if reply.answer != "unknown":
            return reply
    return Solver().add(text).check(budget)


def ask(text: str, budget: Budget) -> Reply:
    """Fresh variables are renumbered first, so that z3 sees the same text on every run."""
    numbers: dict[str, str] = {}
    plain = _SERIAL.sub(lambda found: numbers.setdefault(found[0], f"!{len(numbers)}"), text)
    digest = hashlib.sha256(plain.encode()).digest()
    known = _session().unsatisfiable  # a search and its checker ask much the same
    if digest in known and not budget.is_spent():
        spend(_SECONDS_A_CHARACTER * len(text))
        return Reply("unsat", {})
    answer, model = _by_several_seeds(plain, budget)
    if answer == "unsat":
        known.add(digest)
    back = {new: old for old, new in numbers.items()}
    return Reply(
        answer, {_SERIAL.sub(lambda f: back.get(f[0], f[0]), n): v for n, v in model.items()}
    )
