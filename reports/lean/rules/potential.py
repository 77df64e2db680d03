"""Heights bound a distance from below."""

from __future__ import annotations

from lbkit.kernel.heights import Heights

from ..bounds import Lower, know_heights, lower
from ..scope import Scope


@lower
def potential(scope: Scope, bound: Lower, heights: Heights) -> str:
    assert bound.pair is not None
    near = bound.measured
    if bound.task.measure.kind == "second":
        scope.lemmas.use("SecondPaths")
        near = f"(SecondPathAtMost.distance {near})"
    know_heights(scope, bound.edges, heights, bound.pair, near, bound.value)
    return scope.prove(bound.goal)
