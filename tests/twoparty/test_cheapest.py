import itertools

import networkx as nx
import numpy as np
import pytest

import lbkit
from lbkit import Family, InputError, at_least, at_most, distance
from lbkit.family.sized_family import ALICE, BOB
from lbkit.graphs.graph import INF
from lbkit.twoparty.cheapest import cheapest_fixed, cheapest_moving
from lbkit.twoparty.schedule import Schedule, all_links, declared, slot_count, validate


@pytest.mark.parametrize(
    ("size", "rounds", "cheapest", "shrinking", "lemma"),
    [((2, 8, 15), 7, 5, 10, 56), ((2, 8, 31), 15, 19, 34, 150), ((4, 16, 63), 31, 59, None, 372)],
)
def test_reference_slot_counts(size, rounds, cheapest, shrinking, lemma):
    parameters = dict(zip(("k", "q", "ell"), size))
    sized = lbkit.build("kssp-directed", parameters, as_printed=True)._sized
    links, stated, best = all_links(sized), declared(sized), cheapest_moving(sized, rounds)
    validate(best, sized)
    assert slot_count(best, links, rounds) == cheapest
    assert shrinking in (None, slot_count(stated, links, rounds))
    assert (stated.horizon, 2 * rounds * stated.budget) == (rounds, lemma)


@pytest.mark.parametrize(
    "family", ["diameter-dense", "diameter-sparse", "cycle-directed", "dso-directed"]
)
def test_the_cheapest_fixed_cut_is_a_minimum_cut(family):
    sized = lbkit.build(family)._sized
    graph = nx.Graph()
    graph.add_edges_from(zip(sized.tails.tolist(), sized.heads.tolist()), capacity=1)
    for party, name in ((ALICE, "x"), (BOB, "y")):
        for v in np.flatnonzero(sized.touches(party)).tolist():
            graph.add_edge(name, v)
    slots = slot_count(cheapest_fixed(sized), all_links(sized), 1)
    assert slots == 2 * nx.minimum_cut_value(graph, "x", "y")


def diamond(shared=False):
    f = Family("diamond")
    x, y = f.inputs(f.index("i", 1))
    s, a, p, q, r, b, t = map(f.vertex, "sapqrbt")
    f.edges(s, a, when=x[0])
    f.edges(a if shared else b, t, when=y[0])
    for u, v in ((a, p), (a, q), (p, r), (q, r), (r, b), (q, b)):
        f.edges(u, v)
    f.gap(distance(s, t), meet=at_most(4), disjoint=at_least(5))
    return lbkit.build(f)._sized


@pytest.mark.parametrize("rounds", [1, 2, 3])
def test_the_cheapest_moving_cut_beats_every_other_schedule(rounds):
    sized = diamond()
    links, lasts = all_links(sized), [*range(-1, rounds), INF]
    choices = [pair for pair in itertools.product(lasts, lasts) if INF in pair]
    schedules = (
        Schedule("any", *np.transpose([(INF, -1)] * 2 + list(middle) + [(-1, INF)] * 2))
        for middle in itertools.product(choices, repeat=3)
    )
    least = min(slot_count(schedule, links, rounds) for schedule in schedules)
    assert slot_count(cheapest_moving(sized, rounds), links, rounds) == least


def test_no_cut_exists_if_a_vertex_touches_both_inputs():
    with pytest.raises(InputError, match="a touches both inputs"):
        cheapest_fixed(diamond(shared=True))
