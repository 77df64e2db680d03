"""Progress on standard error, and the report on standard output."""

from __future__ import annotations

import sys
import time
from collections.abc import Callable, Sequence
from contextlib import nullcontext, redirect_stdout
from pathlib import Path
from typing import TypeVar

from rich.live import Live
from rich.text import Text

from ..reports.formats import show, write_json, write_page
from ..reports.terminal.screen import Screen
from ..runtime import progress
from ..runtime.collector import rare_collections
from ..runtime.display import Displayed
from ..runtime.files import atomic, guarded

T = TypeVar("T", bound=Displayed)
_LOG_SECONDS = 10
_LATEST_VERDICTS = 8


class _Status(progress.Listener):
    """On a terminal, the latest verdicts and the work in hand. In a log, a line now and then."""

    def __init__(self) -> None:
        self.screen = Screen(sys.stderr)
        self._stage, self._task, self._phase, self._round = "", "", "", 0
        self._started = self._logged = time.monotonic()
        self._compiled = False
        self._verdicts: list[tuple[str, str]] = []

    def _describe(self) -> str:
        parts = [self._stage, self._task]
        if self._phase:
            parts.append(f"{self._phase}, round {self._round:,}")
        return f"[{time.monotonic() - self._started:.0f} s] " + ": ".join(filter(None, parts))

    def __rich__(self) -> Text:
        lines = [self.screen.text(f"{verdict:9}{id}", verdict) for id, verdict in self._verdicts]
        return Text("\n").join([*lines, self.screen.text(self._describe(), "dim")])

    def verdict(self, id: str, verdict: str) -> None:
        if not self._verdicts and not self.screen.console.is_terminal:
            self.screen.unbroken(f"[{time.monotonic() - self._started:.0f} s] {id}: {verdict}")
        self._verdicts = [*self._verdicts, (id, str(verdict))][-_LATEST_VERDICTS:]

    def _log(self) -> None:
        if time.monotonic() > self._logged + _LOG_SECONDS:
            self._logged = time.monotonic()
            if not self.screen.console.is_terminal:
                self.screen.unbroken(self._describe())

    def stage(self, what: str) -> None:
        self._stage, self._task, self._phase = what, "", ""

    def task(self, what: str) -> None:
        self._task, self._phase = what, ""
        self._log()

    def phase(self, name: str, round: int) -> None:
        self._phase, self._round = name, round
        self._log()

    def compiling(self) -> None:
        if not self._compiled:
            self._compiled = True
            self.screen.line(
                "Compiling the engine. This takes some seconds, and is kept for later runs.",
                "dim",
            )


def report(
    work: Callable[[], T],
    json: bool,
    html: Path | None,
    detail: bool = False,
    writes: Sequence[Path | None] = (),
) -> T:
    """Do the work, and show its result. `writes` names the work's own output files."""
    with guarded(html, *writes):
        result = _with_progress(work)
        if html:
            with atomic(html) as file:
                write_page(file, result)
    if json:
        write_json(sys.stdout, result)
    else:
        show(Screen(sys.stdout, detail), result)
    sys.stdout.flush()
    return result


def _with_progress(work: Callable[[], T]) -> T:
    """Whatever a user's code prints goes to standard error."""
    status = _Status()
    console = status.screen.console
    live = Live(
        status, console=console, transient=True, redirect_stdout=False, redirect_stderr=False
    )
    with (
        live if console.is_terminal else nullcontext(),
        progress.heard_by(status),
        redirect_stdout(sys.stderr),
        rare_collections(),
    ):
        return work()


def tell(message: str, style: str = "dim") -> None:
    Screen(sys.stderr).unbroken(message, style)
