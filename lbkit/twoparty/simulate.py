"""Running a protocol as two operating-system processes joined by a pipe."""

from __future__ import annotations

import contextlib
import os
import pickle
import signal
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Sequence
from contextvars import ContextVar
from pathlib import Path

from ..congest.copying import dumps
from ..errors import InputError, LbkitError, PartyError
from ..family.sized_family import ALICE, BOB
from .party import Outcome, Protocol
from .schedule import PARTY, validate

_START = (
    "import sys; modules, *sys.path[:] = sys.argv[1:]\n"
    "from lbkit.twoparty.nursery import main; main(modules.split())"
)


class Diverged(LbkitError):
    """The run broke down inside a party, so it cannot have matched a sound whole-graph run."""


def _failure(who: str, status: int, errors: bytes) -> PartyError:
    how = f"was killed by signal {-status}" if status < 0 else f"exited with status {status}"
    return PartyError(
        " ".join([f"{who} {how}.", *errors.decode(errors="replace").splitlines()[-1:]])
    )


class Nursery:
    """The auditor's hold on the process that starts the parties. It loads while others work."""

    def __init__(self, modules: Sequence[str]) -> None:
        self._errors = tempfile.TemporaryFile()  # noqa: SIM115
        self._process = subprocess.Popen(
            [sys.executable, "-c", _START, " ".join(modules), *map(str, sys.path)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._errors,
            bufsize=0,
            env={"OPENBLAS_NUM_THREADS": "1", **os.environ},  # threads and forks do not mix
            start_new_session=True,  # Ctrl-C reaches only this process, which ends the others
        )

    def run_both(self, folder: Path) -> None:
        orders, reports = self._process.stdin, self._process.stdout
        assert orders is not None and reports is not None
        with contextlib.suppress(BrokenPipeError):
            orders.write(os.fsencode(folder).hex().encode() + b"\n")
        if not (report := reports.readline()):
            self._errors.seek(0)
            raise _failure("The parties' parent process", self._process.wait(), self._errors.read())
        party, status = map(int, report.split())
        if status:
            errors = (folder / f"{PARTY[party]}.err").read_bytes()
            raise _failure(f"{PARTY[party]}'s process", status, errors)

    def close(self) -> None:
        """`sys.executable` may be a launcher, with Python as its child, so the whole group goes."""
        with contextlib.suppress(OSError):
            os.killpg(self._process.pid, signal.SIGKILL)
        self._process.communicate()
        self._errors.close()


_nursery: ContextVar[Nursery | None] = ContextVar("nursery", default=None)


@contextlib.contextmanager
def parties_at_hand(modules: Sequence[str] = ()) -> Iterator[Nursery]:
    """All protocols within this share one nursery. However it ends, no process is left behind."""
    if outer := _nursery.get():
        yield outer
        return
    with contextlib.closing(Nursery(modules)) as nursery:
        token = _nursery.set(nursery)
        try:
            yield nursery
        finally:
            _nursery.reset(token)


def simulate(protocol: Protocol, x: str, y: str) -> tuple[Outcome, Outcome]:
    """Alice's outcome and Bob's. Each is a new process, which is given its own input alone."""
    validate(protocol.schedule, protocol.sized)
    with tempfile.TemporaryDirectory(prefix="lbkit-") as name, parties_at_hand() as nursery:
        jobs = [Path(name, who) for who in PARTY.values()]
        for job, party, bits in zip(jobs, (ALICE, BOB), (x, y)):
            with job.open("wb") as file:
                file.writelines([pickle.dumps(Path.cwd()), pickle.dumps(sys.path)])
                file.write(dumps((protocol, party, bits)))
        nursery.run_both(Path(name))
        for job in jobs:
            if not job.with_suffix(".out").exists():
                raise _failure(f"{job.name}'s process", 0, job.with_suffix(".err").read_bytes())
        outcomes = [pickle.loads(job.with_suffix(".out").read_bytes()) for job in jobs]
    for outcome in outcomes:
        if isinstance(outcome, InputError):
            raise outcome
    failures = [
        (party, o) for party, o in zip(PARTY.values(), outcomes) if isinstance(o, LbkitError)
    ]
    # One party's failure closes the pipe on the other, whose complaint says less.
    for name, failure in sorted(failures, key=lambda pair: "closed the pipe" in str(pair[1])):
        raise Diverged(f"In {name}'s process: {failure}")
    return outcomes[0], outcomes[1]
