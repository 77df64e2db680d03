"""The verdict on a family's statement, from all the means of deciding it."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Mapping, Sequence

from ..errors import InputError, TooLargeError
from ..family.claims import Statement
from ..family.declaration import Declaration
from ..family.evaluate import evaluate
from ..family.parameters import describe, small_sizes
from ..family.skeleton import Skeleton
from . import all_sizes, one_size
from .solver import Deadline
from .verdicts import Claim, Verdict

SMALL_SIZES = 40
SMALL_VERTICES = 150
SMALL_BITS = 20
MAX_EDGES = 100_000


def small_skeletons(
    family: Declaration, most: int = SMALL_SIZES, bits: int = SMALL_BITS
) -> Iterator[Skeleton]:
    """The family at its least sizes, smallest first. Those that cannot be built are left out."""
    count = 0
    for values in small_sizes(family):
        if (
            count < most
            and evaluate(family.vertex_count, values) <= SMALL_VERTICES
            and evaluate(family.bit_count, values) <= bits
        ):
            try:
                skeleton = Skeleton(family, values)
                for statement in family.statements:
                    skeleton.cases(statement, every_failure=False)
            except InputError:
                continue
            count += 1
            yield skeleton


def _refutation(
    statement: Statement, skeletons: Iterator[Skeleton]
) -> tuple[one_size.Decision | None, int]:
    """The first counterexample among these sizes, and how many sizes were found to have none."""
    deadline, clean = Deadline(), 0
    for skeleton in skeletons:
        decision = one_size.decide(skeleton, statement, deadline)
        if decision.verdict == Verdict.REFUTED:
            return decision, clean
        clean += decision.verdict != Verdict.UNKNOWN
    return None, clean


def _suspect(family: Declaration, values: Mapping[str, int] | None) -> Iterator[Skeleton]:
    try:
        if values and evaluate(family.vertex_count, values) <= 10 * SMALL_VERTICES:
            yield Skeleton(family, values)
    except InputError:
        return


def _at(skeleton: Skeleton) -> str:
    return f" at {describe(skeleton.parameters)}" if skeleton.parameters else ""


def judge(statement: Statement, sizes: Sequence[Skeleton], id: str) -> Claim:
    """Prove a statement for all sizes if it has hints, and decide it at these sizes either way."""
    family, text = sizes[0].family, str(statement)
    for skeleton in sizes:
        if len(skeleton.tails) > MAX_EDGES:
            raise TooLargeError(
                f"{skeleton.title} has {len(skeleton.tails):,} edges. "
                f"The limit for z3 is {MAX_EDGES:,}."
            )
    attempt = all_sizes.prove(family, statement) if statement.id in family.hints else None
    decisions = [one_size.decide(skeleton, statement) for skeleton in sizes]
    refuted = next((d for d in decisions if d.verdict == Verdict.REFUTED), None)
    evidence, clean = [], 0
    if family.defaults and (refuted or not (attempt and attempt.proved)):
        bits = one_size.EXHAUSTIVE_BITS if statement.measure.kind == "function" else SMALL_BITS
        others = itertools.chain(
            small_skeletons(family, bits=bits), _suspect(family, attempt and attempt.suspect)
        )
        smaller, clean = _refutation(statement, others)
        refuted = smaller or refuted
    if refuted:
        return Claim(
            id, text, Verdict.REFUTED, "one input, replayed on its graph", (), refuted.witness
        )

    scopes = [decision.scope + _at(skeleton) for decision, skeleton in zip(decisions, sizes)]
    evidence = [
        f"{'Decided for' if d.verdict == Verdict.PROVED else 'Tried:'} {scope}."
        for d, scope in zip(decisions, scopes)
    ]
    if attempt and attempt.proved:
        scope = (
            f"all {', '.join(family.defaults)} and all inputs" if family.defaults else "all inputs"
        )
        return Claim(
            id,
            text,
            Verdict.PROVED,
            scope,
            (f"z3: {attempt.note}.", *evidence),
            certificates=attempt.certificates,
        )
    if clean:
        evidence.append(f"No counterexample at {clean} small sizes.")
    if attempt:
        return Claim(
            id, text, Verdict.UNKNOWN, "all sizes", (f"The hint fails: {attempt.note}.", *evidence)
        )
    verdicts = {decision.verdict for decision in decisions}
    # With parameters, the claim is about all sizes, and only some have been decided.
    verdict = Verdict.CHECKED if family.defaults or Verdict.CHECKED in verdicts else Verdict.PROVED
    certificates = tuple(c for decision in decisions for c in decision.certificates)
    verdict = Verdict.UNKNOWN if Verdict.UNKNOWN in verdicts else verdict
    return Claim(
        id,
        text,
        verdict,
        "; ".join(scopes),
        tuple(evidence[len(sizes) :]),
        certificates=certificates,
    )
