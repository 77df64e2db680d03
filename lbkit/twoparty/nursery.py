"""The process from which Alice and Bob are forked, so that they need not load lbkit each time.

It never reads a job, so it holds no input and no user's code for a party to inherit. For each
folder that it is told of, it starts both parties there, and then reports their exit statuses.
"""

from __future__ import annotations

import gc
import importlib
import os
import select
import signal
import sys
import traceback
from pathlib import Path
from typing import NoReturn

from ..family.sized_family import ALICE, BOB
from . import party
from .schedule import PARTY

_ORDERS, _REPORTS = 0, 1


def _become(job: Path, reads: int, writes: int, foreign: list[int]) -> NoReturn:
    status = 1
    try:
        for descriptor in foreign:
            os.close(descriptor)
        # A node program that prints or reads must not touch the nursery's pipes.
        nothing = os.open(os.devnull, os.O_RDWR)
        os.dup2(nothing, _ORDERS)
        os.dup2(nothing, _REPORTS)
        os.dup2(os.open(job.with_suffix(".err"), os.O_WRONLY | os.O_CREAT), 2)
        party.main(job, os.fdopen(reads, "rb"), os.fdopen(writes, "wb"))
        status = 0
    except BaseException:
        traceback.print_exc()
    finally:
        sys.stderr.flush()
        os._exit(status)


def _start_both(folder: Path) -> dict[int, tuple[int, int]]:
    """By a descriptor that comes to its end when the party does: the party, and its process id."""
    to_alice, to_bob = os.pipe(), os.pipe()
    children, pipes = {}, [*to_alice, *to_bob]
    for side, reads, writes in ((ALICE, to_alice[0], to_bob[1]), (BOB, to_bob[0], to_alice[1])):
        watched, held = os.pipe()
        if not (pid := os.fork()):
            foreign = [each for each in pipes if each not in (reads, writes)]
            _become(folder / PARTY[side], reads, writes, foreign)
        os.close(held)
        children[watched] = side, pid
    for descriptor in pipes:
        os.close(descriptor)
    return children


def _await_both(children: dict[int, tuple[int, int]]) -> str:
    """The first party that failed, and its status; or two zeros. Its partner is not waited for."""
    failure = None
    while children:
        ended = select.select([_ORDERS, *children], [], [])[0]
        if _ORDERS in ended:  # the auditor is gone, even if it was killed outright
            os.killpg(0, signal.SIGKILL)
        side, pid = children.pop(ended[0])
        os.close(ended[0])
        if status := os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1]):
            failure = failure or f"{side} {status}"
        for _, pid in children.values() if failure else ():
            os.kill(pid, signal.SIGKILL)
    return failure or "0 0"


def main(modules: list[str]) -> None:
    """`modules` are those of lbkit that the parties are likely to need."""
    for name in modules:
        importlib.import_module(name)
    gc.freeze()  # so that the parties share these pages, and do not copy them
    for line in sys.stdin.buffer:
        folder = Path(os.fsdecode(bytes.fromhex(line.decode())))
        os.write(_REPORTS, f"{_await_both(_start_both(folder))}\n".encode())
    os._exit(0)
