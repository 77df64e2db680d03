"""z3 on the input bits of one size, which are the constants x0, y0, x1 and so on."""

from __future__ import annotations

import numpy as np

from ..graphs.graph import Bools
from ..kernel.solver import session, values_in
from ..prove.solver import STEPS_A_SECOND, Reply, checked
from ..runtime.effort import Budget

_SAT_STEPS_A_SECOND = 800_000


def input_constants(bits: int) -> list[str]:
    return [f"(declare-const {side}{b} Bool)" for side in "xy" for b in range(bits)]


def reply_with(x: Bools, y: Bools) -> Reply:
    ones = (f"{side}{b}" for side, bits in zip("xy", (x, y)) for b in np.flatnonzero(bits))
    return Reply("sat", dict.fromkeys(ones, 1))


def inputs_in(reply: Reply, bits: int) -> tuple[Bools, Bools]:
    x, y = (
        np.array([reply.model.get(f"{side}{b}", 0) for b in range(bits)], bool) for side in "xy"
    )
    return x, y


class Solver:
    def __init__(self, finite: bool = False) -> None:
        """With `finite`, all constants must be Booleans. Sums of them are then counted faster.

        That solver's sums overflow from about 2^30, so it must be given only small ones.
        """
        import z3

        context = session().context
        self._unread: list[str] = []
        self._solver = z3.SimpleSolver(ctx=context)
        self._steps_a_second = _SAT_STEPS_A_SECOND if finite else STEPS_A_SECOND
        if finite:
            self._solver = z3.Then("simplify", "lia2card", "simplify", "sat", ctx=context).solver()

    def add(self, text: str) -> Solver:
        self._unread.append(text)
        return self

    def check(self, budget: Budget) -> Reply:
        texts, self._unread = self._unread, []
        answer = checked(self._solver, budget, texts, self._steps_a_second)
        return Reply(answer, values_in(self._solver.model()) if answer == "sat" else {})
