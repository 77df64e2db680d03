"""The premise `diameter`: what a theorem may say of the network that its graphs make."""

from __future__ import annotations

import itertools
from typing import NamedTuple

import numpy as np

from lbkit.elaborate.diameter import prove_diameter
from lbkit.family.evaluate import evaluate
from lbkit.family.parameters import all_sizes_of
from lbkit.family.reference import arcs_of, dijkstra
from lbkit.family.sized_family import SizedFamily
from lbkit.finite import sizes
from lbkit.finite.one_size import decided
from lbkit.finite.structure import disconnecting_input
from lbkit.finite.witnesses import on_inputs
from lbkit.kernel.terms import Expr, number
from lbkit.prove.verdicts import Claim, Verdict, Witness, repair

_SIZES_TRIED = 10


class Connectivity(NamedTuple):
    """`claim` and `most` are None unless the diameter is bounded, and so the network connected."""

    claim: Claim | None
    most: Expr | None
    disconnected: Witness | None = None

    @property
    def caveat(self) -> str | None:
        if self.most is not None:
            return None
        if self.disconnected and self.disconnected.x:
            return (
                "Some inputs disconnect the network, so this covers only algorithms that allow it, "
                "with n counting all components."
            )
        return (
            "The network was not shown to be connected, so this covers only algorithms that "
            "allow a disconnected one, with n counting all components."
        )


def _reach(sized: SizedFamily, there: np.ndarray, source: int) -> dict[int, int]:
    links = ((tail, head, 1) for tail, head, _ in sized.graph(there).edges())
    return dijkstra(arcs_of(sized.n, links, directed=False), source)[0]


def _too_far(sized: SizedFamily, most: Expr) -> Witness | None:
    """A cross-check: two sweeps of breadth-first search, on the two constant inputs."""
    limit = evaluate(most, sized.values)
    for bits in (np.zeros(sized.bits, bool), np.ones(sized.bits, bool)):
        there = sized.present(bits, bits)
        first = _reach(sized, there, 0)
        hops = _reach(sized, there, max(first, key=first.__getitem__))
        if len(hops) < sized.n or max(hops.values()) > limit:
            return on_inputs(sized, bits, bits, f"two vertices are over {limit} links apart")
    return None


def _disconnected(sized: SizedFamily) -> Witness | None:
    """Inputs that disconnect the network, at this size or a small one."""
    small = sizes.small_families(sized.family) if sized.parameters else iter(())
    tried = [*itertools.islice(small, _SIZES_TRIED), sized]
    return next(filter(None, map(disconnecting_input, tried)), None)


def _of_one_size(sized: SizedFamily, id: str) -> Connectivity:
    hops = _reach(sized, sized.present(None, None), 0)
    most = min(2 * max(hops.values()), sized.n - 1)
    if len(hops) < sized.n:
        if witness := disconnecting_input(sized):
            return Connectivity(None, None, witness)
        most = sized.n - 1
    text = f"the network's diameter is at most {most}"
    return Connectivity(Claim(id, text, decided(sized.parameters), "all inputs"), number(most))


def network_of(sized: SizedFamily, id: str) -> Connectivity:
    family = sized.family
    if not family.defaults:
        return _of_one_size(sized, id)
    found = prove_diameter(family)
    if found is None:
        return Connectivity(None, None, _disconnected(sized))
    most, attempt = found
    text = f"the network's diameter is at most {most}"
    if witness := _too_far(sized, most):
        return Connectivity(Claim(id, text, Verdict.REFUTED, "one input", witness=witness), None)
    scope = all_sizes_of(family, and_inputs=True)
    printed = family.as_printed()
    slip = printed.printed and _disconnected(SizedFamily(printed, sized.parameters))
    if not slip or not slip.x:
        return Connectivity(attempt.claim(id, text, scope), most)
    amended = attempt.claim(f"{id}/amended", f"with the repair edges, {text}", scope)
    return Connectivity(repair(id, "the network is connected on every input", slip, amended), most)
