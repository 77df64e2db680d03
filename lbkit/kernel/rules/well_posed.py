"""That a claim speaks of something. Otherwise its proof could be vacuous.

No weight is negative, every row has a pair to measure, and every edge that is to fail is an edge.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..edges import Edges, edges_between, some
from ..facts import Setting, WellPosed
from ..family import FrozenFamily, Rule, fresh_copies
from ..queries import Values, a_failure, minimised, queries_at
from ..steps import Obligation, is_public, plainly, substituted
from ..terms import TRUE, Expr, all_of, any_of, implies, indices


class Examples(NamedTuple):
    """Values at which a pair exists, and at which a failed edge does, and which edge that is."""

    pairs: tuple[Values, ...]
    failures: tuple[Values, ...] = ()
    failed: Edges = ()


def failed_edges(
    family: FrozenFamily, setting: Setting, edges: Edges, rules: Sequence[Rule]
) -> Iterator[tuple[Expr, Expr]]:
    """For an arbitrary query of each pair: that it is asked, and that its failed edge is there."""
    fresh = fresh_copies(minimised(setting))
    for valid, _, failed in queries_at(setting, fresh):
        if failed:
            found = edges_between(family, substituted(edges, fresh), failed, rules)
            yield a_failure(setting) & valid, some(found)


def well_posed(family: FrozenFamily, fact: WellPosed, examples: Examples) -> Iterator[Obligation]:
    setting, measure = fact.setting, fact.setting.measure
    ends = [at for pair in (*measure.pairs, measure.failed or ()) for end in pair for at in end.at]
    public = all(is_public(family, at, *indices(at).values()) for at in ends)
    public &= all(is_public(family, argument, *setting.rows) for argument in measure.arguments)
    public &= (measure.failed is not None) == (measure.kind == "replacement")
    yield plainly("posed/public", "the measure names its vertices without the inputs", public)
    apart = not {*measure.each_failure} & {*indices(*family.bits)}
    yield plainly("posed/indices", "the failed edge shares only the row with the inputs", apart)
    signs = (implies(edge.is_edge, edge.weight >= 0) for edge in family.any_edges())
    yield Obligation("posed/weights", "no weight is negative", TRUE, all_of(*signs))
    tries = [queries_at(setting, values) for values in examples.pairs]
    for place, (source, target) in enumerate(measure.pairs):
        exist = any_of(*(queries[place].valid for queries in tries))
        yield Obligation("posed/pair", f"{source} and {target} exist", TRUE, exist)
    if measure.failed is None:
        return
    edge = f"({measure.failed[0]}, {measure.failed[1]})"
    if measure.each_failure:
        chosen = (
            {name: dict(at)[name] for name in measure.each_failure} for at in examples.failures
        )
        exists = any_of(*map(a_failure(setting).substitute, chosen))
        yield Obligation("posed/failure", f"there is some {edge} to fail", TRUE, exists)
    on_any_input = [rule.on_any_input() for rule in family.rules]
    for asked, there in failed_edges(family, setting, examples.failed, on_any_input):
        yield Obligation("posed/edge", f"{edge} is an edge", asked, there)
