"""The DSO lower bound (Section 6.2)."""

from __future__ import annotations

from lbkit.family.expr import Var
from lbkit.prove.verdicts import Claim

from . import balancing
from .shared import common_checks, family_of, groups_of, radius_claim, tree_descent
from .theorem import Check, Theorem


def _diameter(id: str) -> Claim:
    family = family_of(id)
    root, descent, height = tree_descent(family)
    u, s = groups_of(family)["u"], groups_of(family)["s"]
    descent["s"] = (lambda d: u[d], lambda d: height + 1)
    descent["a"] = (lambda i: s[0], lambda i: height + 2)
    descent["b"] = (lambda i: s[Var("ell") - 1], lambda i: height + 2)
    return radius_claim(
        id, "the network's diameter is at most 2p + 4", family, root, descent, height + 2
    )


CHECKS: dict[str, Check] = {"dso-undirected/weight": balancing.weight_choice}
for _name in ("dso-directed", "dso-undirected"):
    CHECKS |= common_checks(_name, ("intact", "meet", "disjoint"), "3*ell + 1 + q*(ell + 1) + 2*k")
    CHECKS |= {f"{_name}/diameter": _diameter, f"{_name}/rounding": balancing.whole_numbers}

_PARTS = (
    "intact",
    "meet",
    "disjoint",
    "halves",
    "cut",
    "protocol",
    "vertices",
    "diameter",
    "rounding",
)
_BOUND = r"P(n) + Q(n, k) = \Omega\left(\frac{\sqrt{nk}}{\log n}\right)"
THEOREMS = [
    Theorem(
        "Theorem 6",
        "In directed unweighted graphs, "
        "preprocessing and k ≤ n/2 queries together need Ω(√(nk)/log n) "
        "rounds, even with one failed edge.",
        (*(f"dso-directed/{part}" for part in _PARTS), "balancing", "cited/disjointness"),
        _BOUND,
        ("dso-directed",),
    ),
    Theorem(
        "Section 6.2.1",
        "Theorem 6 holds in undirected weighted graphs too, even within a factor 2 - ε.",
        (
            *(f"dso-undirected/{part}" for part in (*_PARTS, "weight")),
            "balancing",
            "cited/disjointness",
        ),
        _BOUND,
        ("dso-undirected",),
    ),
    Theorem(
        "Corollary 16",
        "With no preprocessing, k queries with one failed edge need Ω(√(nk)/log n + D) rounds.",
        ("theorem-6", "cited/diameter"),
        r"\tilde{\Omega}(\sqrt{nk} + D)",
    ),
]
