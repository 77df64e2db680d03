"""The upper bounds' own balancing and sampling.

Each check is given the result that is claimed for a choice, and its statement is written from
those arguments. The choices are read from the code that the shipped algorithms run.
"""

from __future__ import annotations

import math
from collections.abc import Callable

import sympy

from lbkit.prove.verdicts import Claim, Verdict
from lbkit.upper import skeleton
from lbkit.upper.fast_preprocess import levels
from lbkit.upper.fast_query import intervals

from .asymptotics import big_o, exponents, for_all_reals, k, log_n, n, show

h = sympy.Symbol("h", positive=True)
_HUGE = 240
_SIZES = [(5**a, 5**b) for a in range(2, 26) for b in (0, a // 2, a)]
_SAMPLING_SCOPE = "all h ≥ 2, natural logarithms"


def order_of(shipped: Callable[[int, int], int]) -> sympy.Expr | None:
    """The n^a k^b that a shipped function of n and k follows within a factor 2, if there is one.

    The exponents are read off at huge sizes, and then confirmed up to n = 5^25.
    """
    huge = 1 << _HUGE
    alone, both = math.log2(shipped(huge, 1)), math.log2(shipped(huge, huge))
    a, b = (sympy.Rational(e / _HUGE).limit_denominator(12) for e in (alone, both - alone))
    ratios = (
        shipped(size, sources) / (size ** float(a) * sources ** float(b))
        for size, sources in _SIZES
    )
    return n**a * k**b if all(0.5 <= ratio <= 2 for ratio in ratios) else None


def _unread(id: str) -> Claim:
    text = "the shipped threshold h balances the costs"
    reason = "Could not show that the threshold grows as a power of n and k."
    return Claim(id, text, Verdict.UNKNOWN, "all n", (reason,))


def _least_at(cost: sympy.Expr, choice: sympy.Expr) -> bool:
    """Whether a cost is convex in h, and flat at this choice."""
    return bool(cost.diff(h, 2).is_positive) and cost.diff(h).subs(h, choice).simplify() == 0


def _soft_o(cost: sympy.Expr, bound: sympy.Expr) -> bool:
    """Whether a sum of terms n^a log^b n is Õ(bound), whatever else is free."""
    return all(
        term.free_symbols <= {n, log_n} and exponents(term)[0] <= exponents(bound)[0]
        for term in sympy.Add.make_args(sympy.expand(cost))
    )


def interval_split(id: str, *, exclusions: sympy.Expr) -> Claim:
    """The fast-query oracle excludes h edges from each source, and n paths to each high centre."""
    # One vertex in 2^τ is high, so 2^τ is the length of a short interval.
    choice = order_of(lambda size, _: 1 << intervals.high_priority(size))
    if choice is None:
        return _unread(id)
    cost, at, bound = n * h + n * n / h, show(choice), show(exclusions)
    facts = {
        f"nh short and n²/h long exclusions are fewest at h = {at}": _least_at(cost, choice),
        f"there are then Õ({bound})": _soft_o(cost.subs(h, choice), exclusions),
    }
    text = f"splitting intervals at {at} hops leaves Õ({bound}) exclusions"
    return for_all_reals(id, text, "all n", [], facts)


def sampled_levels(id: str, *, runs: sympy.Expr, query: sympy.Expr) -> Claim:
    """The SSSP runs of one level of the fast-preprocessing oracle, and the rounds of a query."""
    choice = order_of(lambda size, _: levels.short_hops(size))
    if choice is None:
        return _unread(id)
    counted = n * levels.paper_rate(h, log_n) * levels.paper_graphs(h, log_n)
    values = counted * levels.drop_probability(h)  # only graphs that lack the edge are sent
    rounds = (h + values).subs(h, choice)
    run_bound, query_bound = show(runs), show(query)
    facts = {
        f"h grows {levels.GROWTH}-fold a level, so there are O(log n) levels": levels.GROWTH > 1,
        f"a level has {show(counted)} SSSP runs, which is Õ({run_bound}) whatever its h": (
            _soft_o(counted, runs)
        ),
        f"its {show(values)} broadcast values fall as h grows": bool(values.diff(h).is_negative),
        f"at h = {show(choice)}, they and h Bellman-Ford rounds are Õ({query_bound})": (
            _soft_o(rounds, query)
        ),
    }
    text = f"each of the log n levels runs Õ({run_bound}) SSSPs, and a query costs Õ({query_bound})"
    return for_all_reals(id, text, "all n", [], facts)


def skeleton_fit(id: str, *, rounds: sympy.Expr, least_power: sympy.Rational) -> Claim:
    """The skeleton's edges can be broadcast in `rounds` exactly if k ≥ n^`least_power`."""
    choice = order_of(skeleton.hop_bound)
    if choice is None:
        return _unread(id)
    bound, least = show(rounds), f"n^({least_power})"
    text = f"the skeleton's (n/h)² edges fit in {bound} rounds exactly if k ≥ {least}"
    scope, kappa = "all k = n^κ", sympy.Symbol("kappa", real=True)
    fits = big_o(((n / choice) ** 2).subs(k, n**kappa), rounds.subs(k, n**kappa))
    goals = {
        f"h + kn/h is least at h = {show(choice)}": _least_at(h + k * n / h, choice),
        f"from k = {least} on, they are O({bound})": (kappa < least_power) | fits,
        "below it, they are not": (kappa >= least_power) | ~fits,
    }
    return for_all_reals(id, text, scope, [kappa >= 0, kappa <= 1], goals)


def _graph_count() -> str:
    count: sympy.Expr = levels.paper_graphs(h, log_n)
    return f"{count.as_coeff_Mul()[0]}{show(count)}"


def edge_tails(
    id: str, *, missing_from: sympy.Expr, too_many: sympy.Rational, too_few: sympy.Rational
) -> Claim:
    """Lemma 10 A. Some edge is missing from over twice the mean number of graphs, or from under
    half of it, with probability at most n^`too_many`, or n^`too_few`.
    """
    mean = levels.paper_graphs(h, log_n) * levels.drop_probability(h)
    order = show(missing_from)
    # Chernoff gives exp(-mean/3) and exp(-mean/8), and there are n² edges.
    above, below = (2 - sympy.simplify(mean / log_n) / divisor for divisor in (3, 8))
    facts = {
        f"the mean is Θ({order})": sympy.simplify(mean / missing_from).is_number,
        "some edge is missing from over twice the mean with probability at most "
        f"n^({too_many})": above <= too_many,
        f"and from under half with at most n^({too_few})": below <= too_few,
        "both probabilities tend to 0": max(too_many, too_few) < 0,
    }
    text = f"every edge is missing from Θ({order}) of the {_graph_count()} graphs"
    return for_all_reals(id, text, _SAMPLING_SCOPE, [], facts)


def path_survival(id: str, *, floor: sympy.Rational, failure: sympy.Rational) -> Claim:
    """Lemma 10 B. A graph lacks the edge and keeps the path with probability at least `floor`/h,
    and some path has no such graph with probability at most n^`failure`.
    """
    drop, u = levels.drop_probability(h), sympy.Symbol("u", positive=True)  # u = h - 1
    scaled = h * drop * (1 - drop) ** h
    logarithm = sympy.log(h * drop) + h * sympy.log(1 - drop)
    slope = logarithm.diff(h).subs(h, u + 1)
    # A slope that falls toward 0 is positive.
    rises = sympy.factor(slope.diff(u)).is_negative and sympy.limit(slope, u, sympy.oo) == 0
    exponent = 4 - sympy.simplify(levels.paper_graphs(h, log_n) * floor / (h * log_n))
    facts = {
        f"h times a graph's chance of serving is at least {floor} at h = 2": (
            scaled.subs(h, 2) >= floor
        ),
        "it rises with h": bool(rises),
        f"some one of the n⁴ triples fails with probability at most n^({failure})": (
            exponent <= failure
        ),
        "that tends to 0": failure < 0,
    }
    text = f"one of the {_graph_count()} graphs keeps an h-hop replacement path and lacks the edge"
    return for_all_reals(id, text, _SAMPLING_SCOPE, [], facts)
