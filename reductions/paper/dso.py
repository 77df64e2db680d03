"""The DSO lower bound (Section 6.2)."""

from __future__ import annotations

from functools import partial

from ..theorem.premises import REDUCTION
from . import balancing, premises
from .kssp import HEIGHT, ell, k, q
from .published import About, Check, Published, ids

DIRECTED, UNDIRECTED = "dso-directed", "dso-undirected"

_diameter = partial(premises.diameter, 2 * HEIGHT + 4, "the network's diameter is at most 2p + 4")
CHECKS: dict[str, Check | About] = {
    "dso-undirected/weight": About(UNDIRECTED, balancing.weight_choice),
    "dso-undirected/any-weight": About(UNDIRECTED, balancing.any_weight),
}
for _name in (DIRECTED, UNDIRECTED):
    CHECKS |= premises.of_family(_name, balancing.PRINTED, 3 * ell + 1 + q * (ell + 1) + 2 * k)
    CHECKS[f"{_name}/intact"] = About(_name, lambda theorem, id: theorem.always("intact"))
    CHECKS[f"{_name}/diameter"] = About(_name, _diameter)
    CHECKS[f"{_name}/rounding"] = About(_name, balancing.whole_numbers)

_PREMISES = ("intact", *REDUCTION, "diameter", "bound", "rounding")
_CROSS_CHECKS = ("vertices", "protocol", "saturation")
THEOREMS = [
    Published(
        label="Theorem 6",
        topic="DSO, directed",
        statement="In directed unweighted graphs, preprocessing and k ≤ n/2 queries together "
        "need Ω(√(nk)/log n) rounds, even with one failed edge.",
        rests_on=(*ids(DIRECTED, *_PREMISES), "cited/disjointness"),
        cross_checks=ids(DIRECTED, *_CROSS_CHECKS),
        order_from=DIRECTED,
        figures=(DIRECTED,),
    ),
    Published(
        label="Section 6.2.1",
        topic="DSO, weighted",
        statement="Theorem 6 holds in undirected weighted graphs too, even within a factor 2 - ε.",
        rests_on=(*ids(UNDIRECTED, *_PREMISES, "weight", "any-weight"), "cited/disjointness"),
        cross_checks=ids(UNDIRECTED, *_CROSS_CHECKS),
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
