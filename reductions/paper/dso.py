"""The DSO lower bound (Section 6.2)."""

from __future__ import annotations

from functools import partial

from ..theorem.premises import REDUCTION
from . import balancing, premises
from .kssp import HEIGHT, ell, k, q
from .published import About, Published, ids

DIRECTED, UNDIRECTED = "dso-directed", "dso-undirected"

_diameter = partial(premises.diameter, 2 * HEIGHT + 4, "2p + 4")
CHECKS = balancing.of_pair("dso", 3 * ell + 1 + q * (ell + 1) + 2 * k, _diameter)
for _name in (DIRECTED, UNDIRECTED):
    CHECKS[f"{_name}/intact"] = About(_name, lambda theorem, id: theorem.always("intact"))

_PREMISES = ("intact", *REDUCTION, "diameter", "bound", "rounding")
THEOREMS = [
    Published(
        label="Theorem 6",
        topic="DSO, directed",
        statement="In directed unweighted graphs, preprocessing and k ≤ n/2 queries together "
        "need Ω(√(nk)/log n) rounds, even with one failed edge.",
        rests_on=(*ids(DIRECTED, *_PREMISES), "cited/disjointness"),
        cross_checks=ids(DIRECTED, *premises.CROSS_CHECKS),
        order_from=DIRECTED,
        figures=(DIRECTED,),
    ),
    Published(
        label="Section 6.2.1",
        topic="DSO, weighted",
        statement="Theorem 6 holds in undirected weighted graphs too, even within a factor 2 - ε.",
        rests_on=(*ids(UNDIRECTED, *_PREMISES, "weight", "any-weight"), "cited/disjointness"),
        cross_checks=ids(UNDIRECTED, *premises.CROSS_CHECKS),
        order_from=UNDIRECTED,
        figures=(UNDIRECTED,),
    ),
    Published(
        label="Corollary 16",
        topic="no preprocessing",
        statement="With no preprocessing, k queries with one failed edge "
        "need Ω(√(nk)/log n + D) rounds.",
        rests_on=("theorem-6", "cited/diameter"),
        order_from=DIRECTED,
    ),
]
