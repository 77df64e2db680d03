"""A closed walk that repeats no vertex bounds the lightest cycle from above."""

from __future__ import annotations

from lbkit.kernel.walks import Walk

from ..bounds import Upper, upper
from ..costs import light_walk
from ..family import equal
from ..scope import Scope
from ..walks import Listed, no_repeats


@upper
def cycle(scope: Scope, bound: Upper, walk: Walk) -> str:
    scope.lemmas.use("LightCycles")
    family, directed = bound.task.family, bound.edges.frozen.directed
    listed = Listed.of(scope, family, walk)
    through = light_walk(scope, bound.edges, listed, bound.most)
    closes = f"({family.equal_iff(scope, *walk.ends)}.2 {scope.prove(equal(*walk.ends))})"
    simple = no_repeats(scope, family, [walk.ends[1], *listed.items])
    long = scope.have(listed.length(scope) >= (1 if directed else 2))
    closed = scope.apply("Through.ends", through, closes, "rfl")
    proof = scope.apply("Through.cycle", str(directed).lower(), closed, simple, long)
    return bound.task.answered(scope, 0, {}, proof)
