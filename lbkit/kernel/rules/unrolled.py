"""By cases: no path between a pair, or no cycle, is lighter than L.

Those of up to h edges are tried one length at a time. Any longer one starts with a simple path of
h edges, which is heavy enough already, as weights are not negative.
"""

from __future__ import annotations

import itertools
from collections.abc import Iterator

from ..facts import Setting
from ..family import FrozenFamily, Pair
from ..places import any_edge, any_place, place_of, same_place
from ..queries import any_queries, bounds, given
from ..steps import Malformed, Obligation
from ..terms import TRUE, Expr, Var, all_of, number


def _no_light_walk(
    family: FrozenFamily, hops: int, ends: Pair | None, least: Expr
) -> Iterator[Obligation]:
    depth = 1 + max((len(rule.over) for rule in family.rules), default=0)
    places = [any_place(family) for _ in range(hops + 1)]
    weights = [Var("weight").fresh() for _ in range(hops)]
    names = [tuple(Var("edge").fresh() for _ in range(depth)) for _ in range(hops)]
    edges = [any_edge(family, *each) for each in zip(itertools.pairwise(places), weights, names)]
    start = same_place(places[0], place_of(family, ends[0])) if ends else TRUE
    for length in range(0 if ends else 2, hops + 1):
        is_simple = (~same_place(a, b) for a, b in itertools.combinations(places[:length], 2))
        done = same_place(places[length], place_of(family, ends[1]) if ends else places[0])
        if length == hops:
            done |= all_of(*(~same_place(places[hops], earlier) for earlier in places[:hops]))
        # To go there and back along one edge is no cycle.
        new_edge = ~same_place(names[0], names[1]) if length >= 2 else TRUE
        yield Obligation(
            "unrolled/heavy",
            f"no {'path' if ends else 'cycle'} of {length} edges is too light",
            all_of(start, *edges[:length], *is_simple, done, new_edge),
            sum(weights[:length], number(0)) >= least,
        )


@bounds("lower", "distance", "replacement", "second", "min-cycle")
def unrolled(
    family: FrozenFamily, setting: Setting, least: Expr | None, hops: int
) -> Iterator[Obligation]:
    if least is None or not 2 <= hops <= 16:
        raise Malformed("it takes a finite bound, and 2 to 16 hops")
    if setting.measure.kind == "min-cycle":
        yield from _no_light_walk(family, hops, None, least)
    for valid, pair, _ in any_queries(setting):
        yield from given(valid, _no_light_walk(family, hops, pair, least))
