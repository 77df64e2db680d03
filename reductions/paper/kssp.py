"""The k-SSP lower bounds (Section 6.1)."""

from __future__ import annotations

from functools import partial

from lbkit.kernel.terms import Var, ceil_log2

from . import balancing, premises
from .cross_checks import exact_horizon
from .published import About, Check, Published, ids

DIRECTED, UNDIRECTED = "kssp-directed", "kssp-undirected"
k, q, ell = map(Var, ("k", "q", "ell"))
HEIGHT = ceil_log2(ell + 1)
"""The paper's p."""

_diameter = partial(
    premises.repaired_diameter,
    2 * HEIGHT + 2,
    "the network's diameter is at most 2p + 4",
    "with edges from each a[i] to u[0] and each b[i] to u[ell], the diameter is at most 2p + 2",
)
CHECKS: dict[str, Check | About] = {
    "balancing": About(DIRECTED, balancing.balance),
    "disjointness/deterministic": About(DIRECTED, lambda t, id: t.hardness.deterministic({})),
    "kssp-directed/capacity": About(DIRECTED, partial(premises.capacity, HEIGHT, "p")),
    "kssp-directed/factor": About(DIRECTED, balancing.any_factor),
    "kssp-directed/horizon": About(DIRECTED, exact_horizon),
}
CHECKS |= balancing.of_pair("kssp", 2 * ell + 1 + q * (ell + 1) + 2 * k, _diameter)

_SIMULATION = ("apart", "halves", "cut", "answers")
THEOREMS = [
    Published(
        label="Theorem 5",
        topic="k-SSP",
        statement="k-SSP needs Ω(√(nk)/log n + D) rounds in directed unweighted graphs, for any "
        "constant approximation, and in undirected weighted graphs, for a factor 2 - ε.",
        rests_on=("theorem-13", "theorem-15", "kssp-directed/factor"),
        order_from=DIRECTED,
    ),
    Published(
        label="Lemma 11",
        topic="directed gap",
        statement="In the directed graph, d(a[i], b[i]) is ℓ + 2 if row i meets, "
        "and infinite otherwise.",
        rests_on=ids(DIRECTED, "meet", "disjoint"),
        formula=r"d(a_i, b_i) \in \{\ell + 2,\ \infty\}",
        figures=(DIRECTED,),
    ),
    Published(
        label="Lemma 12",
        topic="simulation",
        statement="An algorithm of R rounds gives a disjointness protocol of O(Rp log n) bits. "
        "The paper allows R ≤ ℓ/2; keeping both ends of each input edge private "
        "makes the exact horizon ⌊(ℓ-1)/2⌋.",
        rests_on=("lemma-11", *ids(DIRECTED, *_SIMULATION, "capacity")),
        cross_checks=ids(DIRECTED, "horizon", "protocol", "saturation"),
        formula=r"R \cdot p \cdot \Theta(\log n)",
    ),
    Published(
        label="Theorem 13",
        topic="k-SSP, directed",
        statement="k distances in a directed unweighted graph of diameter Θ(log n) "
        "need Ω(√(nk)/log n + D) rounds.",
        rests_on=(
            "lemma-12",
            *ids(DIRECTED, "diameter", "bound", "rounding"),
            "balancing",
            "disjointness/deterministic",
            "cited/disjointness",
            "cited/diameter",
        ),
        cross_checks=ids(DIRECTED, "vertices"),
        order_from=DIRECTED,
    ),
    Published(
        label="Lemma 14",
        topic="weighted gap",
        statement="In the undirected graph, d(a[i], b[i]) is ℓ + 2W if row i meets, "
        "and at least ℓ + 4W otherwise.",
        rests_on=ids(UNDIRECTED, "meet", "disjoint"),
        formula=r"d(a_i, b_i) = \ell + 2W \quad \mathrm{or} \quad d(a_i, b_i) \geq \ell + 4W",
        figures=(UNDIRECTED,),
    ),
    Published(
        label="Theorem 15",
        topic="k-SSP, weighted",
        statement="k distances in an undirected weighted graph need Ω(√(nk)/log n + D) rounds, "
        "even within a factor 2 - ε.",
        rests_on=(
            "lemma-14",
            *ids(UNDIRECTED, *_SIMULATION, "diameter", "bound", "weight", "any-weight", "rounding"),
            "cited/disjointness",
            "cited/diameter",
        ),
        cross_checks=ids(UNDIRECTED, *premises.CROSS_CHECKS),
        order_from=UNDIRECTED,
    ),
]
