"""Alice's or Bob's process. It is given one input, and can learn of the other only by the pipe."""

from __future__ import annotations

import hashlib
import os
import pickle
import re
import sys
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import BinaryIO, NamedTuple

import numpy as np

from ..congest.engine import Simulation, Task
from ..congest.network import Network
from ..congest.node import Distances
from ..errors import InputError, LbkitError
from ..family.instance import to_bits
from ..family.sized_family import ALICE, BOB, SizedFamily
from ..graphs.graph import INF, Ints
from ..runtime.collector import rare_collections
from .pipe import Crossing, Pipe, Traffic
from .schedule import PARTY, Schedule, Slots

Judge = Callable[[Mapping[int, object], int, str], tuple[bool, str | None]]
"""From a party's nodes' answers, its name and its input: its answer bit, and any x recovered."""

_ADDRESS = re.compile(r" at 0x[0-9a-fA-F]+")


@dataclass(frozen=True)
class Protocol:
    """All that both parties know beforehand. Two things may depend on x or y, and no node sees
    either: `give_up_after`, which can only end the run in an error, and a schedule that was
    fitted to the whole run's length, which the audit then notes.
    """

    sized: SizedFamily
    schedule: Schedule
    task: bytes
    """A pickled `Task`, so that each party gets its own copy of any state in the program."""
    judge: Judge
    seed: int
    give_up_after: int
    bandwidth: int | None = None


class Outcome(NamedTuple):
    rounds: int
    traffic: Traffic
    fingerprints: dict[int, bytes]
    sent: Ints
    """How many messages each of those nodes sent."""
    signalled: bool
    """Whether either party's answer bit was set."""
    recovered: str | None


def _comparable(value: object) -> object:
    """With no address in it, and no order that differs from process to process."""
    if isinstance(value, Mapping):
        return sorted(repr((_comparable(key), _comparable(item))) for key, item in value.items())
    if isinstance(value, set | frozenset):
        return sorted(repr(_comparable(item)) for item in value)
    if isinstance(value, list | tuple):
        return [item if type(item) is int else _comparable(item) for item in value]
    return value if type(value) is int else _ADDRESS.sub("", repr(value))


def fingerprint(answers: object) -> bytes:
    if isinstance(answers, Distances):
        return hashlib.sha1(answers.labels.tobytes(), usedforsecurity=False).digest()
    return hashlib.sha1(repr(_comparable(answers)).encode(), usedforsecurity=False).digest()


def play(protocol: Protocol, party: int, bits: str, pipe: Pipe) -> Outcome:
    sized, schedule = protocol.sized, protocol.schedule
    known = to_bits(bits)
    inputs = (known, None) if party == ALICE else (None, known)
    network = Network(sized.on(*inputs), sized.max_weight, protocol.bandwidth)
    mine, theirs = schedule.of(party), schedule.of(ALICE + BOB - party)
    outgoing = Slots.into(theirs, network)
    crossing = Crossing(pipe, network, outgoing, Slots.into(mine, network))
    simulation = Simulation(network, protocol.seed, mine)
    try:
        task: Task = pickle.loads(protocol.task)
    except Exception as error:
        raise InputError(
            f"The algorithm cannot be loaded in {PARTY[party]}'s process: "
            f"{type(error).__name__}: {error}. Its modules must be importable from sys.path."
        ) from error
    task = replace(task, round_limit=min(task.round_limit, protocol.give_up_after))
    ledger = simulation.run(task, border=crossing, watched=outgoing.ports)

    answers = {v: simulation.nodes[v].answers for v in np.flatnonzero(mine == INF).tolist()}
    signal, recovered = protocol.judge(answers, party, bits)
    signalled = pipe.trade("1" if signal else "0") == "1" or signal
    prints = {v: fingerprint(held) for v, held in answers.items()}
    return Outcome(
        rounds=ledger.rounds,
        traffic=crossing.traffic,
        fingerprints=prints,
        sent=ledger.sent_by_node()[mine == INF],
        signalled=signalled,
        recovered=recovered,
    )


def main(job: Path, reader: BinaryIO, writer: BinaryIO) -> None:
    """Play one party's job, and leave the outcome beside it."""
    with job.open("rb") as file:
        os.chdir(pickle.load(file))
        sys.path[:] = pickle.load(file)
        protocol, party, bits = pickle.load(file)
    job.unlink()
    outcome: Outcome | LbkitError
    try:
        with rare_collections():
            outcome = play(protocol, party, bits, Pipe(reader, writer, party == ALICE))
    except LbkitError as error:
        outcome = error
    job.with_suffix(".out").write_bytes(pickle.dumps(outcome))
