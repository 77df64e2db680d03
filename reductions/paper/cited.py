"""Results that the paper cites, and that lbkit relies on without checking."""

from __future__ import annotations

from lbkit.prove.verdicts import Claim, Verdict

from ..theorem.hardness import RANDOMISED_DISJOINTNESS
from .published import Check

_CITED = {
    "diameter": (
        "distances need Ω(D) rounds, as news must cross the network",
        "a standard argument, used without proof",
    ),
    "chernoff": ("Chernoff's bounds on a sum of independent trials", "standard"),
    "random-delays": (
        "k algorithms of congestion C and R rounds run in O(kC + R log n)",
        "Ghaffari; Leighton, Maggs and Richa",
    ),
    "low-congestion": ("SSSP takes Õ(n) rounds at congestion Õ(1)", "Ghaffari and Trygub"),
    "apsp": ("weighted APSP takes Õ(n) rounds", "Bernstein and Nanongkai"),
    "kssp": (
        "k-SSP takes Õ(√(nk) + D) rounds for k ≥ n^(1/3), and the stated bounds below that",
        "Manoharan and Ramachandran; Cao and Fineman; Elkin and Neiman",
    ),
    "three-terms": (
        "Equation 1: a replacement distance is the least of three stored terms",
        "Bernstein and Karger",
    ),
}


def _assume(id: str) -> Claim:
    statement, source = _CITED[id.removeprefix("cited/")]
    return Claim(id, statement, Verdict.ASSUMED, source)


CHECKS: dict[str, Check] = {f"cited/{name}": _assume for name in _CITED}
CHECKS["cited/disjointness"] = lambda id: RANDOMISED_DISJOINTNESS
