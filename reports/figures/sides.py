"""Which party each vertex is drawn with."""

from __future__ import annotations

import numpy as np

from lbkit.errors import LbkitError
from lbkit.family.sized_family import SizedFamily
from lbkit.graphs.graph import INF, Ints
from lbkit.twoparty import cheapest


def _links_across(sized: SizedFamily, side: Ints) -> int:
    ends = np.array([sized.tails, sized.heads])
    across = ends[:, side[ends[0]] != side[ends[1]]]
    return np.unique(np.sort(across, axis=0), axis=1).shape[1]


def _by_nearest_input(sized: SizedFamily) -> Ints | None:
    """Each group goes with the input that it is nearer to. One that touches both is split."""
    from scipy.sparse import csgraph, csr_matrix

    alice, bob = cheapest.pinned(sized)
    if not len(alice) or not len(bob):
        return None
    n, ends = sized.n, (sized.tails, sized.heads)
    network = csr_matrix((np.ones(len(sized.tails)), ends), (n, n))
    to_alice, to_bob = (
        np.minimum(csgraph.dijkstra(network, False, inputs, unweighted=True, min_only=True), n)
        for inputs in (alice, bob)
    )
    lean = to_alice - to_bob
    side = np.where(lean > 0, 1, -1)
    for group in sized.family.groups:
        span = sized.members(group)
        if not (lean[span] > 0).any() or not (lean[span] < 0).any():
            side[span] = 1 if lean[span].sum() > 0 else -1
    return side


def sides(sized: SizedFamily, as_audited: bool) -> Ints:
    """-1 for Alice's vertices, 1 for Bob's, and 0 for those of both or of neither.

    With no cut declared, a small graph has many cheapest ones, and audits take the one that hugs
    Alice's input. A figure takes the one midway, if that is as cheap.
    """
    try:
        schedule = cheapest.standard(sized)
    except LbkitError:
        return np.zeros(sized.n, np.int64)
    side = (schedule.bob == INF).astype(np.int64) - (schedule.alice == INF)
    if as_audited or sized.family.cut is not None:
        return side
    midway = _by_nearest_input(sized)
    if midway is not None and _links_across(sized, midway) <= _links_across(sized, side):
        return midway
    return side
