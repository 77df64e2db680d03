"""Refuting an algorithm that is too fast to be true, with a fooling set such as {(x, not x)}.

If two of those inputs give one transcript, then so do the two crossed inputs, and each party
answers as before. On one of the crossed pairs that answer is wrong.
"""

from __future__ import annotations

import hashlib
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from lbkit.congest.context import Sent
from lbkit.congest.network import Network
from lbkit.errors import InputError, TooLargeError, argument
from lbkit.family.instance import Instance
from lbkit.family.problems import ProblemKind
from lbkit.family.sized_family import ALICE, BOB, SizedFamily
from lbkit.graphs.graph import INF
from lbkit.prove.verdicts import Witness
from lbkit.runtime import progress
from lbkit.runtime.display import Displayed
from lbkit.twoparty import cheapest
from lbkit.twoparty.schedule import Schedule, Slots

from ..theorem.hardness import matrix_of
from .audit import audit
from .experiment import Experiment

MAX_BITS = 12


@dataclass(frozen=True, repr=False)
class Fooling(Displayed):
    """What `fool` found. If the algorithm is `fooled`, `witness` is an input that it gets wrong."""

    family: str
    algorithm: str
    bits: int
    rounds: int | None
    transcripts: int
    """How many distinct transcripts the fooling set's inputs gave."""
    worst_rounds: int
    collision: tuple[str, str] | None = None
    witness: Witness | None = None
    inputs: int = 0
    """The size of the fooling set."""
    fooling_set: str = "(x, not x)"

    @property
    def fooled(self) -> bool:
        return self.witness is not None

    @property
    def repeats(self) -> bool:
        """Whether two of them gave one transcript."""
        return self.transcripts < self.inputs


Pairs = list[tuple[str, str]]


def _with_partners(digits: str, sized: SizedFamily) -> Pairs:
    """Each x, with the y that has these two digits in place of its 0s and its 1s."""
    strings = (f"{number:0{sized.bits}b}" for number in range(1 << sized.bits))
    return [(x, x.translate(str.maketrans("01", digits))) for x in strings]


def _found(sized: SizedFamily) -> Pairs:
    from lbkit.communication.fooling import fooling_set

    cells = fooling_set(matrix_of(sized.family.question, sized.bit_shape))
    return [(f"{x:0{sized.bits}b}", f"{y:0{sized.bits}b}") for x, y in cells]


BY_PROBLEM: dict[ProblemKind, tuple[str, Callable[[SizedFamily], Pairs]]] = {
    ProblemKind.DISJOINTNESS: ("(x, not x)", partial(_with_partners, "10")),
    ProblemKind.EQUALITY: ("(x, x)", partial(_with_partners, "01")),
    ProblemKind.LEARNING: ("(x, 0)", partial(_with_partners, "00")),
    ProblemKind.TRIBES: ("of a fooling set", _found),
    ProblemKind.PREDICATE: ("of a fooling set", _found),
}


def _transcript(
    experiment: Experiment, instance: Instance, schedule: Schedule
) -> tuple[bytes, bool, int]:
    """A digest of all that would cross, whether the parties are right, and the rounds."""
    network, digest = experiment.network(instance), hashlib.sha256()
    first, last = np.full(len(network.twin), INF), np.zeros(len(network.twin), np.int64)
    for party in (ALICE, BOB):
        slots = Slots.into(schedule.of(party), network)
        first[slots.ports], last[slots.ports] = slots.first, slots.last

    def record(network: Network, messages: list[Sent]) -> None:
        for round, port, _, codec, tag, values in messages:
            if first[port] <= round <= last[port]:
                link = f"{network.near[port]} {network.ports.far[port]}"
                digest.update(f"{round} {link} {codec.encode(tag, values)};".encode())

    simulation, ledger = experiment.whole_run(network, record, np.flatnonzero(first < INF))
    reduction, signals, recovered = experiment.reduction, [], None
    for party, bits in ((ALICE, instance.x), (BOB, instance.y)):
        kept = np.flatnonzero(schedule.of(party) == INF).tolist()
        held = {v: simulation.nodes[v].answers for v in kept}
        signal, recovered = reduction.decider(held, party, bits)
        signals.append(signal)
    digest.update(bytes(signals))
    return digest.digest(), reduction.is_right(instance, any(signals), recovered), ledger.rounds


def _replay(
    experiment: Experiment, instance: Instance, schedule: Schedule, limited: bool
) -> Witness | None:
    """Have Alice and Bob run a suspect input. It is a witness if they do not get it right."""
    if fault := experiment.reduction.gap_fault(instance):
        raise InputError(
            f"The gap of {experiment.sized.title} is false, so it can fool no algorithm: "
            f"with x = {fault.x} and y = {fault.y}, {fault.summary}."
        )
    result, question = audit(experiment, instance, schedule, limited=limited), instance._question
    if result.is_right:
        return None
    summary = f"{question.says(instance.answer)}, but Alice and Bob reach no answer"
    if experiment.reduction.learns:
        summary = f"Bob takes x to be {result.recovered_x}"
    elif result.answer is not None:
        said = question.says(result.answer).replace("of x and y", "of them")
        said = said.replace("x and y", "they", 1)
        said = "disjoint" if result.disjoint else f"that {said}"
        summary = f"{question.says(instance.answer)}, but Alice and Bob answer {said}"
    return Witness(summary, instance.x, instance.y, instance.parameters, command=instance.command)


def fool(experiment: Experiment, limited: bool = True) -> Fooling:
    experiment.algorithm.require_problem("fool")
    sized, bits = experiment.sized, experiment.sized.bits
    if limited and bits > MAX_BITS:
        raise TooLargeError(
            f"{sized.title} has {bits:,} bits, so its fooling set takes 2^{bits} runs. "
            f"The limit is 2^{MAX_BITS}; use smaller parameters, "
            f"or {argument('--no-limit', 'limit=False')}."
        )
    if not experiment.reduction.decides:
        setting = argument("--epsilon", "`epsilon` in Options")
        raise InputError(
            "This approximation cannot tell the two sides of the gap apart. "
            f"Lower {setting if experiment.algorithm.built_in else 'its factor'}."
        )
    schedule = cheapest.standard(sized)
    experiment.reduction.require_decidable(schedule)
    described, pairs_of = BY_PROBLEM[sized.family.question.kind]
    inputs = [Instance(sized, x, y) for x, y in pairs_of(sized)]
    seen: dict[bytes, Instance] = {}
    collision, misjudged, worst = None, None, 0
    for number, instance in enumerate(inputs, 1):
        progress.listener().task(f"input {number:,} of {len(inputs):,}")
        transcript, is_right, rounds = _transcript(experiment, instance, schedule)
        worst = max(worst, rounds)
        if transcript in seen and (is_right or experiment.reduction.learns):
            collision = collision or (instance, seen[transcript])
        if not is_right:
            misjudged = misjudged or instance
        seen.setdefault(transcript, instance)

    suspect = misjudged
    if collision and not experiment.reduction.learns:
        crossed = (Instance(sized, a.x, b.y) for a, b in (collision, collision[::-1]))
        suspect = next(each for each in crossed if each.answer != collision[0].answer)
    witness = _replay(experiment, suspect, schedule, limited) if suspect else None
    return Fooling(
        family=sized.title,
        algorithm=experiment.algorithm.name,
        bits=bits,
        rounds=experiment.rounds,
        transcripts=len(seen),
        worst_rounds=worst,
        collision=collision and (collision[0].x, collision[1].x),
        inputs=len(inputs),
        fooling_set=described,
        witness=witness,
    )
