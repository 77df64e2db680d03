"""The lower bounds on preprocessing (Section 6.2.2): Theorem 6 at well-chosen k."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import sympy

from lbkit.prove.asymptotics import (
    big_o,
    example,
    for_all_reals,
    k,
    limit,
    little_o,
    log_n,
    n,
    show,
)
from lbkit.prove.verdicts import Claim, Witness, repair

from .balancing import balanced_length
from .theorem import Check, Theorem

a, b, c, d, alpha = sympy.symbols("a b c d alpha", real=True)
Q = n**a * log_n**b
QUERIES = n / (Q**2 * log_n**3)
_SCOPE = "all Q = n^a log^b n that are Ω(1)"
_AMENDED = [big_o(1, Q), big_o(Q, sympy.sqrt(n) / log_n ** sympy.Rational(3, 2))]


def _goals(queries: Any, query_rounds: Any) -> tuple[Any, dict[str, Any]]:
    """Theorem 6's bound at this k, and what must hold for preprocessing to bear all of it."""
    total = balanced_length().subs(k, queries)
    return total, {
        "k = Ω(1)": big_o(1, queries),
        "k ≤ n/2": True if queries == n / 2 else little_o(queries, n),
        "the queries take o(that)": little_o(query_rounds, total),
        "D = Θ(log n) is o(that)": little_o(log_n, total),
    }


def _at(queries: Any, query_rounds: Any, claimed: Any) -> Check:
    def check(id: str) -> Claim:
        total, goals = _goals(queries, query_rounds)
        text = f"at k = {show(queries)}, preprocessing takes Ω({show(claimed)}) rounds"
        room = (
            ", which is more than the paper claims"
            if little_o(claimed, total) == sympy.true
            else ""
        )
        notes = [f"The argument gives Ω({show(total)}){room}."]
        return for_all_reals(
            id,
            text,
            "as n grows",
            [],
            goals | {"the claim is O(that)": big_o(claimed, total)},
            notes,
        )

    return check


def _enough_queries(id: str) -> Claim:
    printed = little_o(Q, sympy.sqrt(n) / log_n)
    found, witness = example(big_o(1, Q), printed, little_o(QUERIES, 1)), None
    if found:
        at = {a: found["a"], b: found["b"]}
        if limit(QUERIES.subs(at)) == 0 and limit(Q.subs(at) * log_n / sympy.sqrt(n)) == 0:
            summary = (
                f"Q = {show(Q.subs(at))} is o(√n/log n), "
                f"but k = {show(QUERIES.subs(at))} tends to 0"
            )
            witness = Witness(
                summary, parameters={name: str(value) for name, value in found.items()}
            )
    goals = {"k = Ω(1)": big_o(1, QUERIES)}
    amended = for_all_reals(
        f"{id}/amended", "k = Ω(1) if Q = O(√n/log^1.5 n)", _SCOPE, _AMENDED, goals
    )
    return repair(id, "k = n/(Q² log³ n) is at least 1 if Q = o(√n/log n)", witness, amended)


def _trade_off(
    id: str, text: str, query_rounds: Any, given: Sequence[Any], more: Mapping[str, Any]
) -> Claim:
    total, goals = _goals(QUERIES, query_rounds)
    goals["n/(Q log³ n) is o(that)"] = little_o(n / (Q * log_n**3), total)
    notes = [
        "The argument gives "
        f"Ω({show(sympy.simplify(total * Q) / sympy.Symbol('Q', positive=True))})."
    ]
    return for_all_reals(
        id, text, _SCOPE + " and O(√n/log^1.5 n)", [*_AMENDED, *given], goals | dict(more), notes
    )


def _general(id: str) -> Claim:
    return _trade_off(
        id, "at that k, preprocessing takes ω(n/(Q log³ n)) rounds", QUERIES * Q, [], {}
    )


def _batched(id: str) -> Claim:
    """⌈k/β⌉ batches of βQ rounds cost kQ + βQ, so the batch must be no larger than k."""
    beta = n**c * log_n**d
    text = "batches of β = O(k) queries in βQ rounds give the same bound"
    last = {"a last, part-filled batch takes O(kQ)": big_o(beta * Q, QUERIES * Q)}
    return _trade_off(
        id, text, (QUERIES / beta) * (beta * Q), [big_o(1, beta), big_o(beta, QUERIES)], last
    )


def _half_the_vertices(id: str) -> Claim:
    found = example(sympy.Eq(k, n), sympy.Eq(n, 100), 2 * k > n)
    witness = Witness(f"at n = {found['n']}, k = {found['k']} is above n/2") if found else None
    total, goals = _goals(n / 2, sympy.sqrt(n) * n**alpha)
    goals["n/log n is O(that)"] = big_o(n / log_n, total)
    text = "k = n/2 gives Ω(n/log n) rounds of preprocessing"
    amended = for_all_reals(
        f"{id}/amended", text, "all 0 ≤ α < 1/2", [alpha >= 0, 2 * alpha < 1], goals
    )
    return repair(id, "Theorem 6, which needs k ≤ n/2, applies at k = n", witness, amended)


CHECKS: dict[str, Check] = {
    "preprocessing/fast-query": _at(n / log_n**3, n / log_n**3, n / log_n**3),
    "preprocessing/slow-query": _at(log_n, sympy.sqrt(n) / log_n, sympy.sqrt(n) / log_n**2),
    "trade-off/queries": _enough_queries,
    "trade-off/bound": _general,
    "trade-off/batched": _batched,
    "sublinear-batches/choice": _half_the_vertices,
}
THEOREMS = [
    Theorem(
        "Theorem 7",
        "O(k + D) queries need Ω(n/log³ n) rounds of preprocessing, "
        "and O(k√n/log² n + D) queries need Ω(√n/log² n).",
        ("theorem-6", "preprocessing/fast-query", "preprocessing/slow-query"),
        r"\Omega\left(\frac{n}{\log^3 n}\right), "
        r"\quad \Omega\left(\frac{\sqrt{n}}{\log^2 n}\right)",
    ),
    Theorem(
        "Theorem 17",
        "O(kQ + D) queries need ω(n/(Q log³ n)) rounds of preprocessing, "
        "in the amended range Q = O(√n/log^1.5 n).",
        ("theorem-6", "trade-off/queries", "trade-off/bound", "trade-off/batched"),
        r"P(n) = \omega\left(\frac{n}{Q(n) \log^3 n}\right)",
    ),
    Theorem(
        "Corollary 18",
        "O(√n k^α + D) queries, for α < 1/2, need Ω(n/log n) rounds of preprocessing.",
        ("theorem-6", "sublinear-batches/choice"),
        r"\Omega\left(\frac{n}{\log n}\right)",
    ),
]
