"""The upper bounds (Sections 4, 5 and 7.1): their own balancing, and the runs that check them."""

from __future__ import annotations

from functools import partial

from sympy import Rational, sqrt

from lbkit.upper.options import Options

from .asymptotics import k, log_n, n
from .pseudocode import slips_of
from .published import Check, Published
from .upper_choices import edge_tails, interval_split, path_survival, sampled_levels, skeleton_fit
from .upper_runs import AVOIDS_FIRST_EDGE, KEEPS_FIRST_EDGE, D, X, at_most, by_runs, recurrence

_LOW = Options(sssp="low-congestion")
CHECKS: dict[str, Check] = {
    "fast-query/balancing": partial(interval_split, exclusions=n ** Rational(3, 2)),
    "fast-preprocess/balancing": partial(sampled_levels, runs=n, query=sqrt(n)),
    "skeleton/balancing": partial(skeleton_fit, rounds=sqrt(n * k), least_power=Rational(1, 3)),
    "sampling/edges": partial(
        edge_tails, missing_from=log_n, too_many=Rational(-4), too_few=Rational(-1, 2)
    ),
    "sampling/paths": partial(path_survival, floor=Rational(1, 4), failure=Rational(-1)),
    "apsisp/recurrence": partial(recurrence, terms=(AVOIDS_FIRST_EDGE, KEEPS_FIRST_EDGE)),
    "exclude/runs": by_runs(
        "exclude",
        _LOW,
        (24, 48, 64),
        at_most("rounds", 1, n * log_n**2),
        at_most("congestion", 2, X * log_n**2),
    ),
    "fast-query/runs": by_runs(
        "dso-fast-query",
        Options(),
        (24, 48, 64),
        at_most("preprocessing", 5, n ** Rational(3, 2) * log_n),
        at_most("queries", 12, k, D),
        at_most("words", 2, n * log_n**2),
    ),
    "fast-preprocess/runs": by_runs(
        "dso-fast-preprocess",
        Options(),
        (16, 24, 24),
        at_most("preprocessing", 50, n * log_n**2),
        at_most("queries", 10, k * sqrt(n) * log_n**2, D),
        at_most("words", 50, n * log_n**2),
    ),
    "seb/exact": by_runs(
        "dso-seb",
        Options(kssp="skeleton"),
        (64, 100, 128),
        at_most("rounds", 8, sqrt(n * k) * log_n, D),
    ),
    "seb/approximate": by_runs(
        "dso-seb",
        Options(kssp="approx"),
        (64, 100, 128),
        at_most("rounds", 4, sqrt(n * k) * log_n**2, D * log_n),
    ),
    "apsisp/runs": by_runs("apsisp", _LOW, (16, 24, 24), at_most("rounds", 2, n * log_n**2)),
}

THEOREMS = [
    Published(
        label="Theorem 1",
        topic="excluded paths",
        statement="Excluded shortest paths from sources X take Õ(n) rounds, at congestion Õ(|X|).",
        rests_on=(
            "exclude/runs",
            "pseudocode/parent-rule",
            *slips_of("exclude"),
            "cited/low-congestion",
            "cited/random-delays",
        ),
        formula=r"\tilde{O}(n)",
    ),
    Published(
        label="Theorem 2",
        topic="fast queries",
        statement="A DSO with Õ(n^1.5) preprocessing and Õ(n) words per node "
        "answers k queries in O(k + D) rounds.",
        rests_on=(
            "theorem-1",
            "fast-query/runs",
            "fast-query/balancing",
            *slips_of("dso-fast-query"),
            "cited/three-terms",
            "cited/apsp",
        ),
        formula=r"\tilde{O}(n^{3/2}), \quad O(k + D)",
    ),
    Published(
        label="Theorem 3",
        topic="fast preprocess",
        statement="A DSO with Õ(n) preprocessing and Õ(n) words per node "
        "answers k queries in Õ(k√n + D) rounds.",
        rests_on=(
            "lemma-10",
            "fast-preprocess/runs",
            "fast-preprocess/balancing",
            "cited/low-congestion",
            "cited/random-delays",
        ),
        formula=r"\tilde{O}(n), \quad \tilde{O}(k\sqrt{n} + D)",
    ),
    Published(
        label="Observation 4",
        topic="one failed edge",
        statement="With no preprocessing, k queries with one failed edge cost as much as k-SSP.",
        rests_on=("seb/exact", "seb/approximate", "skeleton/balancing", "cited/kssp"),
        formula=r"\tilde{O}(\sqrt{nk} + D)",
    ),
    Published(
        label="Theorem 8",
        topic="2-APSiSP, upper",
        statement="2-APSiSP in directed weighted graphs takes Õ(n) rounds.",
        rests_on=("theorem-1", "lemma-19", "apsisp/runs", *slips_of("apsisp"), "cited/apsp"),
        formula=r"\tilde{O}(n)",
    ),
    Published(
        label="Lemma 10",
        topic="sampling",
        statement="Of 20h log n sampled graphs, Θ(log n) lack a given edge, "
        "and one of those keeps a given h-hop path.",
        rests_on=("sampling/edges", "sampling/paths", "cited/chernoff"),
        formula=r"\frac{1}{h}\left(1 - \frac{1}{h}\right)^h \geq \frac{1}{4h}",
    ),
    Published(
        label="Lemma 19",
        topic="second paths",
        statement="A second shortest path avoids the first edge, "
        "or extends a second shortest path (Agarwal and Ramachandran).",
        rests_on=("apsisp/recurrence",),
        formula=r"d_2(x, y) = \min(d(x, y, (x, a)),\ w(x, a) + d_2(a, y))",
    ),
]
