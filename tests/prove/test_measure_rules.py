"""The rules for centres, copies, components and spanning trees must say no to what is false."""

import itertools
import random
from math import inf

import brute
import brute_measures
import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st
from sources import family

import lbkit
from lbkit import (
    Family,
    at_least,
    at_most,
    closed_set,
    components,
    contains,
    eccentricity,
    embedding,
    exactly,
    ite,
    potential,
    radius,
    rooted_at,
    short_routes,
    spanning_tree,
    sum_of,
)
from lbkit.elaborate import all_sizes
from lbkit.elaborate.diameter import prove_diameter
from lbkit.family.evaluate import evaluate
from lbkit.runtime.effort import effort_limit

FAR = 10**6
TRIANGLE = [(0, 1), (1, 2), (2, 0)]


def proves(f, measure, bounds, *hints):
    f.always(id := f"claim{len(f._declared.statements)}", measure, bounds)
    f.hint(id, *hints)
    return all_sizes.prove(f._declared, f._declared.statements[-1]).proved


def start(directed=False):
    f = Family("rules", directed=directed)
    (k,) = f.parameters(k=3)
    i = f.index("i", k)
    return f, k, i, f.inputs(i)[0]


def star(directed=False):
    f, k, i, _ = start(directed)
    hub, v = f.vertex("hub"), f.vertices("v", i)
    f.edges(hub, v[i], 2)
    return f, k, i, hub, v


def test_a_centre_must_exist_and_reach_everything_along_the_edges():
    f, k, i, hub, v = star(directed=True)
    assert proves(f, radius(), at_most(2), short_routes(centre=hub))
    assert not proves(f, radius(), at_most(1), short_routes(centre=hub))
    assert not proves(f, radius(), at_most(0), short_routes(centre=v[k]))
    assert not proves(f, radius(), at_most(4), short_routes(centre=v[0]))
    assert not proves(f, eccentricity(v[0]), at_most(4), short_routes(centre=hub))


def test_the_far_vertex_must_exist_and_be_far_from_the_right_one():
    f, k, i, hub, v = star()
    f.require(k >= 2, "two leaves are 4 apart")
    heights = {hub: 2, v: lambda r: ite(r == 0, 0, 4)}
    assert proves(f, eccentricity(v[0]), at_least(4), potential(heights, between=(v[0], v[1])))
    assert not proves(f, eccentricity(hub), at_least(4), potential(heights, between=(v[0], v[1])))
    beyond = potential({v: lambda r: ite(r == k, 9, 0)}, between=(hub, v[k]))
    assert not proves(f, eccentricity(hub), at_least(9), beyond)


def test_the_hints_for_a_radius_must_cover_every_vertex():
    f, k, i, hub, v = star()
    from_hub, from_leaf = {v: 2}, {hub: 2, v: lambda r: ite(r == i, 0, 4)}
    hints = [potential(from_hub, between=(hub, v[0])), potential(from_leaf, between=(v[i], hub))]
    assert proves(f, radius(), at_least(2), *hints)
    assert not proves(f, radius(), at_least(3), *hints)
    assert not proves(f, radius(), at_least(2), hints[1])
    assert not proves(f, radius(), at_least(2))
    even = potential({hub: 2, v: lambda r: ite(r == 2 * i, 0, 4)}, between=(v[2 * i], hub))
    assert not proves(f, radius(), at_least(2), hints[0], even)


def test_a_hint_for_a_radius_is_not_only_about_the_common_bit():
    f, k, i, x = start()
    hub, v = f.vertex("hub"), f.vertices("v", i)
    f.edges(hub, v[i], ite(x[i], 2, 0))
    f.gap(radius(), meet=at_least(2), disjoint=at_least(0))
    f.hint("meet", potential({v: lambda r: ite(x[r], 2, 0)}, between=(hub, v[i])))
    f.hint("meet", potential({hub: 2, v: lambda r: ite(r == i, 0, 2)}, between=(v[i], hub)))
    assert not all_sizes.prove(f._declared, f._declared.statements[0]).proved


def test_a_copy_needs_distinct_vertices_every_edge_and_its_weight():
    f, k, i, hub, v = star(directed=True)
    f.require(k >= 2, "a fork has two leaves")
    fork, whole = [(0, 1), (0, 2)], embedding(hub, v[0], v[1])
    assert proves(f, contains(fork, weight=4), exactly(1), whole)
    assert not proves(f, contains(fork, weight=5), exactly(1), whole)
    assert not proves(f, contains(fork), at_least(2), whole)
    assert not proves(f, contains(fork), exactly(inf), whole)
    assert not proves(f, contains([(0, 1), (2, 0)]), exactly(1), whole)
    for wrong in ([hub, v[0], v[0]], [hub, v[0], v[2]], [hub, v[0]]):
        assert not proves(f, contains(fork), exactly(1), embedding(*wrong))


def test_a_copy_is_not_ruled_out_if_only_large_sizes_have_one():
    f, k, i, hub, v = star()
    assert proves(f, contains(TRIANGLE), exactly(0))
    assert not proves(f, contains(TRIANGLE), at_most(-1))
    f.edges(v[i], v[i + 1], where=i == FAR)
    assert not proves(f, contains(TRIANGLE), exactly(0))
    assert not proves(f, contains(TRIANGLE, weight=5), exactly(0))
    assert proves(f, contains(TRIANGLE, weight=6), exactly(0))


@pytest.mark.parametrize("cases", [200, 0], ids=["by groups", "all at once"])
@given(st.integers(0, 10**6))
def test_a_copy_is_ruled_out_just_if_there_is_none(cases, seed):
    chance, f = random.Random(seed), Family("copies", directed=seed % 2 == 1)
    network = nx.MultiDiGraph() if seed % 2 else nx.MultiGraph()
    groups = [f.vertices(name, f.index(f"i{name}", 2)) for name in "uvw"]
    for _ in range(chance.randint(3, 9)):
        u, v = (chance.choice(groups)[chance.randint(0, 1)] for _ in range(2))
        f.edges(u, v, weight := chance.randint(0, 2))
        network.add_edge(str(u), str(v), weight=weight)
    pattern = [chance.sample(range(4), 2) for _ in range(chance.randint(2, 4))]
    weight = chance.choice([None, None, 2, 3])
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("lbkit.elaborate.subgraphs._MOST_CASES", cases)
        proved = proves(f, contains(pattern, weight=weight), at_most(0))
    assert proved != brute_measures.contains(network, pattern, weight)


def lanes(where=lambda c: c >= 0):
    f, k, i, _ = start()
    c = f.index("c", k + 1)
    v = f.vertices("v", i, c)
    f.edges(v[i, c], v[i, c + 1], where=where(c))
    return f, k, i, v


def test_each_component_needs_a_root_and_each_root_counts():
    f, k, i, v = lanes()
    assert proves(f, components(), at_most(k), rooted_at(v[i, 0]))
    assert not proves(f, components(), at_most(FAR), rooted_at(v[i, 0]))
    assert not proves(f, components(), at_most(k), rooted_at(v[0, 0]))
    assert not proves(f, components(marked=True), at_most(k), rooted_at(v[i, 0]))
    assert not proves(f, spanning_tree(), at_most(f.n), rooted_at(v[i, 0]))


def test_a_lane_with_one_step_missing_is_not_connected():
    f, k, i, v = lanes(where=lambda c: c != FAR)
    assert not proves(f, components(), at_most(k), rooted_at(v[i, 0]))
    assert not proves(f, components(), at_most(2 * k), rooted_at(v[i, 0]))


def test_closed_sets_must_be_closed_and_apart():
    f, k, i, v = lanes()
    s = f.vertex("s")
    lane = closed_set({v: lambda r, c: r == i}, between=(v[i, 0], s))
    assert proves(f, components(), at_least(k + 1), lane)
    assert not proves(f, components(), at_least(k + 2), lane)
    assert not proves(f, components(), exactly(inf), lane)
    for wrong in (
        closed_set({v: True}, between=(v[i, 0], s)),
        closed_set({v: lambda r, c: (r == i) & (c == 0)}, between=(v[i, 0], s)),
        closed_set({v: lambda r, c: r == i}, between=(v[i, 0], v[k, 0])),
        closed_set({v: lambda r, c: r == i + 1}, between=(v[i + 1, 0], s)),
        closed_set({v: lambda r, c: r == i}, between=(v[i, 0], v[(i + 1) % k, 0])),
    ):
        assert not proves(f, components(), at_least(k + 1), wrong)


def test_one_set_given_twice_is_one_component():
    f = start()[0]
    s, t = f.vertex("s"), f.vertex("t")
    alone = closed_set({s: True}, between=(s, t))
    assert proves(f, components(), at_least(2), alone)
    assert not proves(f, components(), at_least(3), alone, alone)
    f.edges(s, t, 5), f.edges(t, t, 0)
    assert proves(f, spanning_tree(), at_least(5), alone)
    assert not proves(f, spanning_tree(), at_least(10), alone, alone)


def test_a_spanning_tree_is_weighed_exactly():
    f, k, i, hub, v = star()
    assert proves(f, spanning_tree(), exactly(2 * k), rooted_at(hub))
    assert not proves(f, spanning_tree(), at_most(2 * k - 1), rooted_at(hub))
    assert not proves(f, spanning_tree(), at_least(2 * k + 1))
    assert not proves(f, spanning_tree(), exactly(inf))
    f.edges(w := f.vertex("w"), hub, 9)
    heavy = closed_set({w: True}, between=(w, hub))
    assert proves(f, spanning_tree(), at_least(2 * k + 9), heavy)
    assert not proves(f, spanning_tree(), at_least(2 * k + 10), heavy)


@pytest.mark.parametrize(
    ("weight", "whole"),
    [
        (lambda x, c, z: ite(x[0], 1, 2), True),
        pytest.param(lambda x, c, z: ite(x[c], 1, 2), False, marks=pytest.mark.slow),
        (lambda x, c, z: 1 + x[1], False),
        pytest.param(lambda x, c, z: 1 + z, False, marks=pytest.mark.slow),
    ],
)
def test_a_tree_lacks_the_edges_whose_weight_is_not_there(weight, whole):
    f, k, i, x = start()
    (p,) = f.parameters(p=2)
    c, z = f.index("c", 2**p), f.index("z", k - 1)
    u = f.complete_tree(leaves="u", over=c, arity=2, weight=weight(x, c, z))
    with effort_limit(30 if whole else 0.2):
        assert proves(f, components(), at_most(1), rooted_at(u[0])) == whole
        assert (prove_diameter(f._declared) is not None) == whole
    network = lbkit.build(f, {"k": 1}).to_networkx()
    assert nx.is_connected(network) == whole


def test_a_shorter_sum_in_a_hint_does_not_bound_the_whole():
    f, k, i, x = start()
    s, t, z = f.vertex("s"), f.vertex("t"), f.index("z", FAR)
    f.edges(s, t, sum_of(x[i], over=i))
    f.edges(s, (w := f.vertices("w", f.index("one", 1)))[0], 0)
    assert proves(f, eccentricity(s), at_most(k), short_routes())
    shorter = short_routes(via=lambda u, v: [w[sum_of(x[z], over=z)]])
    assert not proves(f, eccentricity(s), at_most(FAR), shorter)


THICK = [
    "f.edges(a[i], a[j], where=i < j)",
    "f.edges(a[i], a[i + 1])",
    "f.edges(a[i], a[i + 2])",
    "f.edges(a[i], a[i + 1], when=x[i])",
    "f.edges(a[0], b[0, j])",
    "f.edges(a[i], b[i, 0])",
    "f.edges(a[i], b[i, k - 1])",
    "f.edges(a[i], b[0, 0])",
    "f.edges(a[k - 1], b[i, j])",
    "f.edges(b[i, j], b[i, j + 1])",
    "f.edges(b[i + 1, j], b[i, j])",
    "f.edges(b[0, 0], b[i, j])",
]
GROUPS = """
f = Family("thick", directed=True)
(k,) = f.parameters(k=3)
i, j = f.index("i", k), f.index("j", k)
x, y = f.inputs(i)
a, b = f.vertices("a", i), f.vertices("b", i, j)
f.always("any", components(), at_least(1))
"""


@pytest.mark.slow
def test_what_is_proved_of_groups_without_a_hub_is_true():
    bounded = connected = 0
    for rules in list(itertools.combinations(THICK, 3))[::7]:
        f = family(GROUPS, more="\n".join(rules))
        found = prove_diameter(f._declared)
        is_one = proves(f, components(), at_most(1), rooted_at(f.group("a")[0]))
        bounded, connected = bounded + bool(found), connected + is_one
        for k in (1, 2, 3, 7):
            network = lbkit.build(f, {"k": k}, x="0" * k, y="0" * k).to_networkx()
            real = brute.diameter(nx.MultiGraph(network))
            assert real < inf or not is_one, rules
            assert not found or real <= evaluate(found[0], {"k": k}), rules
    assert min(bounded, connected) >= 4
