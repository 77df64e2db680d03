"""The lower bounds on preprocessing (Section 6.2.2): Theorem 6 at well-chosen k."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

import sympy

from lbkit.prove.verdicts import Claim, Witness, repair

from ..theorem.order import Order, growth_in
from ..theorem.theorem import Theorem
from .asymptotics import big_o, for_all_reals, k, little_o, log_n, n, show
from .dso import DIRECTED
from .published import About, Check, Published

a, b, c, d, alpha = sympy.symbols("a b c d alpha", real=True)
Q = n**a * log_n**b
QUERIES = n / (Q**2 * log_n**3)
_SCOPE = "all Q = n^a log^b n that are Ω(1)"
_AMENDED = [big_o(1, Q), big_o(Q, sympy.sqrt(n) / log_n ** sympy.Rational(3, 2))]


def _formula(order: Order) -> sympy.Expr:
    powers = zip((n, log_n, k), (order.n, order.log, order.k))
    return sympy.Mul(*(base ** sympy.Rational(exponent) for base, exponent in powers))


def _goals(
    theorem: Theorem, queries: sympy.Expr, *query_rounds: sympy.Expr
) -> tuple[sympy.Expr, dict[str, sympy.Expr]]:
    """The family's bound at this k, and what must hold for preprocessing to bear all of it.

    The queries take the sum of `query_rounds`, and O(D) more.
    """
    fact = theorem.lower_bound if theorem.is_outright else None
    order, hops = theorem.order, theorem.diameter
    most = growth_in(fact, hops).most if fact and hops is not None else None
    if order is None or most is None or order.factor != "k" or order.loglog or most.loglog:
        return sympy.Integer(1), {"the family gives a bound for each k": sympy.false}
    total, diameter = (_formula(each).subs(k, queries) for each in (order, Order(*most)))
    return total, {
        "k = Ω(1)": big_o(1, queries),
        "k ≤ n/2": True if queries == n / 2 else little_o(queries, n),
        "the queries take o(that)": sympy.And(*(little_o(each, total) for each in query_rounds)),
        f"D = O({show(diameter)}) is o(that)": little_o(diameter, total),
    }


def at_queries(
    queries: sympy.Expr, query_rounds: sympy.Expr, claimed: sympy.Expr, theorem: Theorem, id: str
) -> Claim:
    total, goals = _goals(theorem, queries, query_rounds)
    text = f"at k = {show(queries)}, preprocessing takes Ω({show(claimed)}) rounds"
    note = f"The argument gives Ω({show(total)})"
    if little_o(claimed, total) == sympy.true:
        note += ", which is more than the paper claims"
    goals["the claim is O(that)"] = big_o(claimed, total)
    return for_all_reals(id, text, "as n grows", [], goals, [f"{note}."])


def _enough_queries(id: str) -> Claim:
    at, witness = {a: sympy.Rational(1, 2), b: sympy.Rational(-5, 4)}, None
    rounds, queries = Q.subs(at), QUERIES.subs(at)
    if big_o(1, rounds) & little_o(rounds, sympy.sqrt(n) / log_n) & little_o(queries, 1):
        summary = f"Q = {show(rounds)} is o(√n/log n), but k = {show(queries)} tends to 0"
        witness = Witness(summary, parameters={str(name): str(at[name]) for name in at})
    goals = {"k = Ω(1)": big_o(1, QUERIES)}
    amended = for_all_reals(
        f"{id}/amended", "k = Ω(1) if Q = O(√n/log^1.5 n)", _SCOPE, _AMENDED, goals
    )
    return repair(id, "k = n/(Q² log³ n) is at least 1 if Q = o(√n/log n)", witness, amended)


def _trade_off(
    theorem: Theorem,
    id: str,
    text: str,
    query_rounds: Sequence[sympy.Expr],
    given: Sequence[sympy.Expr],
) -> Claim:
    total, goals = _goals(theorem, QUERIES, *query_rounds)
    goals["n/(Q log³ n) is o(that)"] = little_o(n / (Q * log_n**3), total)
    in_q = _goals(theorem, n / (sympy.Symbol("Q", positive=True) ** 2 * log_n**3))[0]
    notes = [f"The argument gives Ω({show(in_q)})."]
    scope = _SCOPE + " and O(√n/log^1.5 n)"
    return for_all_reals(id, text, scope, [*_AMENDED, *given], goals, notes)


def _general(theorem: Theorem, id: str) -> Claim:
    text = "at that k, preprocessing takes ω(n/(Q log³ n)) rounds"
    return _trade_off(theorem, id, text, [QUERIES * Q], [])


def batched(largest: sympy.Expr, words: str, theorem: Theorem, id: str) -> Claim:
    """A batch of β queries takes βQ rounds, even if it is not full.

    k queries fill k/β batches and start one more, which is what a batch above k would break.
    """
    beta = n**c * log_n**d
    text = f"batches of β = O({words}) queries in βQ rounds give the same bound"
    full_batches, last_batch = QUERIES * Q, beta * Q
    given = [big_o(1, beta), big_o(beta, largest)]
    return _trade_off(theorem, id, text, [full_batches, last_batch], given)


def _half_the_vertices(theorem: Theorem, id: str) -> Claim:
    witness = Witness("at n = 100, k = 100 is above n/2")
    total, goals = _goals(theorem, n / 2, sympy.sqrt(n) * n**alpha)
    goals["n/log n is O(that)"] = big_o(n / log_n, total)
    text = "k = n/2 gives Ω(n/log n) rounds of preprocessing"
    amended = for_all_reals(
        f"{id}/amended", text, "all 0 ≤ α < 1/2", [alpha >= 0, 2 * alpha < 1], goals
    )
    return repair(id, "Theorem 6, which needs k ≤ n/2, applies at k = n", witness, amended)


_FAST = partial(at_queries, n / log_n**3, n / log_n**3, n / log_n**3)
_SLOW = partial(at_queries, log_n, sympy.sqrt(n) / log_n, sympy.sqrt(n) / log_n**2)
CHECKS: dict[str, Check | About] = {
    "preprocessing/fast-query": About(DIRECTED, _FAST),
    "preprocessing/slow-query": About(DIRECTED, _SLOW),
    "trade-off/queries": _enough_queries,
    "trade-off/bound": About(DIRECTED, _general),
    "trade-off/batched": About(DIRECTED, partial(batched, QUERIES, "k")),
    "sublinear-batches/choice": About(DIRECTED, _half_the_vertices),
}
_TRADE_OFF = "O(kQ + D) queries need ω(n/(Q log³ n)) rounds of preprocessing, for {}."
THEOREMS = [
    Published(
        label="Theorem 7",
        topic="preprocessing",
        statement="O(k + D) queries need Ω(n/log³ n) rounds of preprocessing, "
        "and O(k√n/log² n + D) queries need Ω(√n/log² n).",
        rests_on=("theorem-6", "preprocessing/fast-query", "preprocessing/slow-query"),
        formula=r"\Omega\left(\frac{n}{\log^3 n}\right), "
        r"\quad \Omega\left(\frac{\sqrt{n}}{\log^2 n}\right)",
    ),
    Published(
        label="Theorem 17",
        topic="trade-off",
        statement=_TRADE_OFF.format("Q = n^a log^b n = O(√n/log^1.5 n)"),
        printed=(_TRADE_OFF.format("Q = o(√n/log n)"), "trade-off/queries"),
        rests_on=("theorem-6", "trade-off/queries", "trade-off/bound", "trade-off/batched"),
        formula=r"P(n) = \omega\left(\frac{n}{Q(n) \log^3 n}\right)",
    ),
    Published(
        label="Corollary 18",
        topic="large batches",
        statement="O(√n k^α + D) queries, for α < 1/2, need Ω(n/log n) rounds of preprocessing.",
        rests_on=("theorem-6", "sublinear-batches/choice"),
        formula=r"\Omega\left(\frac{n}{\log n}\right)",
    ),
]
