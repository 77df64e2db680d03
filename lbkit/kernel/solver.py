"""Asking z3. It is handed SMT-LIB text, the very text that a certificate holds."""

from __future__ import annotations

import hashlib
import re
import threading
from collections.abc import Callable
from typing import Any

_SERIAL = re.compile(r"![0-9]+")
_thread = threading.local()


class _Session:
    """A context of z3's, which threads cannot share, and the answers that it has given."""

    def __init__(self) -> None:
        import z3

        self.context = z3.Context()
        z3.Z3_enable_concurrent_dec_ref(self.context.ref())  # attempts run in other threads
        self.answers: dict[bytes, tuple[str, dict[str, Any]]] = {}


def session() -> _Session:
    if getattr(_thread, "session", None) is None:
        _thread.session = _Session()
    return _thread.session


def start_afresh() -> None:
    """z3's models depend on what it was asked before, so a search that repeats starts with this."""
    _thread.session = None


def steps_taken(solver: Any) -> int:
    """In the solver's whole context, modulo 2^32."""
    import z3

    try:
        return solver.statistics().get_key_value("rlimit count")
    except z3.Z3Exception:
        return 0


def values_in(model: Any) -> dict[str, Any]:
    """Of the constants, but for the t0, t1, ... that encodings make."""
    import z3

    def plain(value: Any) -> Any:
        if z3.is_int_value(value):
            return value.as_long()
        return value.as_fraction() if z3.is_rational_value(value) else int(z3.is_true(value))

    constants = (each for each in model.decls() if each.arity() == 0)
    return {c.name(): plain(model[c]) for c in constants if not c.name().startswith("t")}


class Query:
    """One script. Its caller decides how hard z3 tries, but only z3 gives the answer."""

    def __init__(self, script: str) -> None:
        # Fresh variables are renumbered, so that z3 sees the same text on every run.
        self._numbers: dict[str, str] = {}
        self.text = _SERIAL.sub(
            lambda found: self._numbers.setdefault(found[0], f"!{len(self._numbers)}"), script
        )
        self._session, self._digest = session(), hashlib.sha256(self.text.encode()).digest()
        self._solver: Any = None

    @property
    def answer(self) -> str:
        """One of sat, unsat and unknown."""
        return self._session.answers.get(self._digest, ("unknown", {}))[0]

    @property
    def model(self) -> dict[str, Any]:
        back = {new: old for old, new in self._numbers.items()}
        values = self._session.answers.get(self._digest, ("unknown", {}))[1]
        return {_SERIAL.sub(lambda f: back[f[0]], name): value for name, value in values.items()}

    def attempt(self, steps: int = 0, seed: int = 0) -> int:
        """Let z3 take so many steps, or with 0 any number. Returns how many it took."""
        import z3

        self._solver = solver = z3.SimpleSolver(ctx=self._session.context)
        solver.set("rlimit", steps, "random_seed", seed, "ctrl_c", False)
        try:
            solver.from_string(self.text)
        except z3.Z3Exception:  # a number stands for a condition, or the like
            return 0
        before, answer = steps_taken(solver), str(solver.check())
        if answer != "unknown":
            model = values_in(solver.model()) if answer == "sat" else {}
            self._session.answers[self._digest] = answer, model
        return (steps_taken(solver) - before) % 2**32

    def cancel(self) -> None:
        if self._solver is not None:
            self._solver.interrupt()


Effort = Callable[[Query], object]
"""It makes as many attempts at a query as it sees fit."""
