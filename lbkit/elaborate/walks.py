"""From a `path` hint to a walk that names the rule of each of its edges."""

from __future__ import annotations

from collections.abc import Sequence

from ..family.algebra import Polynomial, tidy
from ..family.hints import Path, Segment
from ..kernel import edges
from ..kernel.family import FrozenFamily, Rule, Vertex
from ..kernel.terms import Expr, Var, number, variables
from ..kernel.walks import SCALE, Leg, RunningSum, Stretch, Walk
from .matching import distinct, edges_between


def _sixfold_sum(weight: Expr, r: Var) -> Expr:
    """For a weight of degree 2 at most in r: six times its sum over the steps below r."""
    w0, w1, w2 = (weight.substitute({r.name: number(at)}) for at in range(3))
    pairs = r * (r - 1)
    return tidy(6 * r * w0 + 3 * pairs * (w1 - w0) + pairs * (r - 2) * (w2 - 2 * w1 + w0))


def _stretch(family: FrozenFamily, segment: Segment) -> Stretch:
    r, most = segment.step, segment.weight
    ends = segment.pattern, segment.at(r + 1)
    found = edges_between(family, ends)
    if most is None:
        weight = edges.lightest(edges.edges_between(family, found, ends))[1]
        opaque = (f for _, fs in Polynomial(weight).terms for f in fs if not isinstance(f, Var))
        most = number(1) if any(r.name in variables(f) for f in opaque) else tidy(weight)
    stretch = Stretch(r, segment.pattern, segment.first, segment.last, found, most)
    if r.name not in variables(most):
        return stretch
    before = _sixfold_sum(most, r)
    after, first, last = (
        before.substitute({r.name: at}) for at in (r + 1, segment.first, segment.last)
    )
    total = tidy((last - first) // SCALE)
    return stretch._replace(most=tidy(after - before), sum=RunningSum(before, total))


def walk_of(family: FrozenFamily, path: Path, rules: Sequence[Rule] | None = None) -> Walk:
    """A stretch may be empty, so a leg may be entered from one of several vertices."""
    start, legs = path.items[0], []
    assert isinstance(start, Vertex)
    before = [start]
    for item in path.items[1:]:
        entry = item.at(item.first) if isinstance(item, Segment) else item
        into = distinct(e for v in before for e in edges_between(family, (v, entry), rules))
        legs.append(Leg(_stretch(family, item) if isinstance(item, Segment) else item, into))
        before = [*before, item.at(item.last)] if isinstance(item, Segment) else [item]
    return Walk(start, tuple(legs))
