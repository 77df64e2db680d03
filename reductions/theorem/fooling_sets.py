"""How many bits disjointness and equality take. For deterministic protocols that is proved."""

from __future__ import annotations

import numpy as np

from lbkit.family.declaration import Declaration
from lbkit.graphs.graph import Bools
from lbkit.kernel.facts import Hardness
from lbkit.kernel.steps import Step
from lbkit.prove.attempts import Attempt, attempt
from lbkit.prove.verdicts import Claim, Verdict, Witness

LARGEST = 8


def matrix(bits: int) -> Bools:
    sets = np.arange(1 << bits)
    return sets[:, None] & sets == 0


def is_fooling_set(table: Bools, partner: np.ndarray) -> bool:
    """Whether all (x, partner[x]) are accepted, and no two of them are both accepted crossed."""
    crossed = table[:, partner]
    return bool(np.array_equal(crossed & crossed.T, np.eye(len(table), dtype=bool)))


def rank_mod_2(table: Bools) -> int:
    """The rank over GF(2), which the rank over the reals is at least."""
    basis: list[int] = []
    for row in table:
        vector = int.from_bytes(np.packbits(row).tobytes())
        for other in basis:
            vector = min(vector, vector ^ other)
        if vector:
            basis.append(vector)
    return len(basis)


def _by_a_fooling_set(family: Declaration | None, problem: str, negated: bool) -> Attempt:
    """The family only says what N is."""
    frozen = (family or Declaration(problem, False)).frozen
    fact = Hardness(problem, frozen.bit_count + 1, answer_bits=2, randomised=False)
    return attempt(frozen, Step("fooling_set", fact, negated))


def deterministic_claim(family: Declaration | None = None, negated: bool = True) -> Claim:
    """The fooling set pairs each x with its negation."""
    id = "disjointness/deterministic"
    text = "disjointness has a fooling set of 2^N inputs, so deciding it takes N + 1 bits"
    for bits in range(1, LARGEST + 1):
        table = matrix(bits)
        full_rank = rank_mod_2(table) == len(table)
        if not (full_rank and is_fooling_set(table, np.arange(len(table))[::-1])):
            witness = Witness(f"it fails at N = {bits}")
            return Claim(id, text, Verdict.REFUTED, "one size", witness=witness)
    result = _by_a_fooling_set(family, "disjointness", negated)
    return result.claim(id, text, "all N", f"The matrix also has rank 2^N, for N ≤ {LARGEST}.")


def equality_claim(family: Declaration | None = None, negated: bool = False) -> Claim:
    """Likewise, with the inputs (x, x)."""
    id = "equality/deterministic"
    text = "equality has a fooling set of 2^N inputs, so deciding it takes N + 1 bits"
    return _by_a_fooling_set(family, "equality", negated).claim(id, text, "all N")


def randomised_claim() -> Claim:
    return Claim(
        "cited/disjointness",
        "randomised disjointness on N bits needs Ω(N) bits",
        Verdict.ASSUMED,
        "Bar-Yossef, Jayram, Kumar and Sivakumar",
    )
