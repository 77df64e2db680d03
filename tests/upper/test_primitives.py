"""Each primitive's result against networkx, and its rounds against an explicit bound."""

from math import inf, log2

import networkx as nx
import numpy as np
import pytest
from harness import simulate
from hypothesis import given
from hypothesis import strategies as st

import lbkit
from lbkit import primitives, testing
from lbkit.graphs.graph import INF
from lbkit.upper.generators import generate
from lbkit.upper.primitives import casts, scheduler, tree
from lbkit.upper.primitives.bellman_ford import _run, bellman_ford
from lbkit.upper.primitives.exchange import exchange
from lbkit.upper.primitives.instances import Instances

SHAPES = {
    "path": nx.path_graph(40),
    "star": nx.star_graph(30),
    "grid": nx.convert_node_labels_to_integers(nx.grid_2d_graph(5, 9)),
    "lollipop": nx.lollipop_graph(8, 20),
    "pair": nx.path_graph(2),
}
on_shapes = pytest.mark.parametrize("graph", SHAPES.values(), ids=SHAPES)


def after_tree(step, graph, **more):
    """The nodes' results of a step, and its rounds."""

    def program(node):
        view = yield from tree.bfs_tree(node)
        node.phase("step")
        node.answers = yield from step(node, view)

    ran = simulate(program, graph, **more)
    return ran.answers, sum(phase.rounds for phase in ran.cost.phases if phase.name == "step")


def tree_of(graph):
    return after_tree(lambda node, _: primitives.bfs_tree(node), graph)[0]


@given(testing.networks(14) | st.sampled_from(list(SHAPES.values())))
def test_bfs_tree(graph):
    def program(node):
        node.answers = yield from primitives.bfs_tree(node)

    ran, links = simulate(program, graph), nx.Graph(graph)
    depths = nx.shortest_path_length(links, ran.answers[0].root)
    assert ran.cost.rounds <= 3 * nx.diameter(links) + 2
    for v, place in enumerate(ran.answers):
        assert (place.depth, place.height) == (depths[v], max(depths.values()))
        assert place.children == tuple(u for u in graph if ran.answers[u].parent == v)
        assert v == place.root or depths[place.parent] == depths[v] - 1


@on_shapes
@pytest.mark.parametrize("spread", [True, False])
def test_broadcast_takes_m_plus_4d(graph, spread):
    def records(v):
        return [(v, i) for i in range(3 if spread else 90 * (v == 1))]

    got, rounds = after_tree(
        lambda node, _: primitives.broadcast(node, records(node.id), who=node.n, i=90), graph
    )
    everything = [record for v in graph for record in records(v)]
    assert got == [everything] * len(graph)
    assert rounds <= len(everything) + 4 * nx.diameter(graph)


@on_shapes
@pytest.mark.parametrize(("fold", "reference"), [("min", min), ("max", max), ("sum", sum)])
def test_convergecast_takes_2m_plus_2d(graph, fold, reference):
    def values(v):
        return [(v * 7 + i) % 11 for i in range(25)]

    got, rounds = after_tree(
        lambda node, _: casts.convergecast(node, values(node.id), 999, fold), graph
    )
    assert np.array_equal(got, [[reference(c) for c in zip(*map(values, graph))]] * len(graph))
    assert rounds <= 2 * (25 + nx.diameter(graph))


@on_shapes
def test_downcast_takes_m_plus_d(graph):
    def step(node, view):
        values = np.arange(25) if view.parent < 0 else np.full(25, casts.NOTHING)
        return casts.downcast(
            node, values, np.tile(view.children > 0, (25, 1)), 25, 24 + view.height
        )

    got, rounds = after_tree(step, graph)
    assert np.array_equal(got, [range(25)] * len(graph))
    assert rounds <= 25 + nx.diameter(graph)


@on_shapes
def test_upcast_folds_each_subtree_in_m_plus_d(graph):
    def step(node, view):
        shape = np.full(25, view.parent), np.tile(view.children > 0, (25, 1))
        return casts.upcast(node, np.arange(25), *shape, 2000, "sum", 24 + view.height)

    rooted = nx.DiGraph((v, c) for v, place in enumerate(tree_of(graph)) for c in place.children)
    sizes = [1 + len(nx.descendants(rooted, v)) for v in graph]
    got, rounds = after_tree(step, graph)
    assert np.array_equal(got, np.outer(sizes, range(25)))
    assert rounds <= 25 + nx.diameter(graph)
    assert after_tree(lambda node, _: primitives.upcast(node, 1, 99, "sum"), graph)[0] == sizes


@on_shapes
def test_exchange_takes_k(graph):
    got, rounds = after_tree(lambda node, _: exchange(node, node.id + np.arange(9), 99), graph)
    assert rounds == 9
    for v in graph:
        assert np.array_equal(got[v], np.add.outer(range(9), sorted(graph[v])))


def test_the_public_wrappers():
    def step(node, view):
        return (
            (yield from primitives.convergecast(node, node.id, 9, "max")),
            (yield from primitives.downcast(node, 7 if view.parent < 0 else None, 9)),
            (yield from primitives.exchange(node, node.id or None, 9)),
            (yield from primitives.shortest_paths(node, [0], without=(0, 1))),
            (yield from primitives.shortest_paths(node, [0, 2], hops=1)),
        )

    assert after_tree(step, nx.cycle_graph(5))[0][1] == (4, 7, {2: 2}, {0: 4}, {0: 1, 2: 1})


def bfs(node, sources, hops):
    """Bellman-Ford's kernel on unit weights, stopped after k + hops rounds."""
    ports = node.ports
    start = np.where(sources == node.id, 0, INF)
    unit = Instances(start, np.where(ports.weight_in < INF, 1, INF), ports.weight_out < INF, hops)
    return _run(unit, (), len(start) + hops, None)


@given(testing.networks(16) | st.sampled_from(list(SHAPES.values())), st.data())
def test_k_source_h_hop_bfs_takes_k_plus_h(graph, data):
    sources = sorted(data.draw(st.sets(st.sampled_from(list(graph)), min_size=1)))
    h = data.draw(st.integers(1, len(graph)))
    got, rounds = after_tree(lambda node, _: bfs(node, np.array(sources), h), graph)
    assert rounds <= len(sources) + h
    for i, source in enumerate(sources):
        truth = nx.single_source_shortest_path_length(graph, source, cutoff=h)
        assert [labels.distance[i] for labels in got] == [truth.get(v, INF) for v in graph]


@given(testing.networks(directed=True), st.booleans(), st.data())
def test_bellman_ford_with_filters_start_labels_and_hop_limits(graph, limited, data):
    vertex, arcs = st.sampled_from(list(graph)), st.sampled_from(list(graph.edges()))
    one = st.tuples(st.dictionaries(vertex, st.integers(0, 9)), st.sets(arcs), st.integers(0, 4))
    starts, banned, hops = zip(*data.draw(st.lists(one, min_size=1, max_size=4)))

    def step(node, _):
        start = np.array([given.get(node.id, INF) for given in starts])
        out = np.array([[(far, node.id) in arcs for far in node.neighbors] for arcs in banned])
        sends = np.tile(node.ports.weight_out < INF, (len(start), 1))
        instances = Instances(start, np.where(out, INF, node.ports.weight_in), sends, 99)
        return bellman_ford(node, instances, np.array(hops) if limited else None)

    got, rounds = after_tree(step, graph)
    assert not limited or rounds <= len(hops) * max(hops)
    for i, labels in enumerate(map(dict, starts)):
        for _ in range(hops[i] if limited else len(graph)):
            before = dict(labels)
            for u, v, weight in graph.edges(data="weight"):
                if (u, v) not in banned[i]:
                    labels[v] = min(labels.get(v, inf), before.get(u, inf) + weight)
        assert [row.distance[i] for row in got] == [min(labels.get(v, inf), INF) for v in graph]


def test_the_end_is_detected_by_counted_messages():
    ran = lbkit.run("kssp", nx.path_graph(50), sources=[0])
    phase = ran.cost.phases[-1]
    labels, reports_and_stops = 2 * 49, 2 * 49
    assert phase.messages >= labels + reports_and_stops
    assert 49 < phase.rounds <= 50 + 3 * 49


def elections(graph, k, congestion, **more):
    """k copies of the election kernel, which depends on timing, under random delays."""

    def step(node, _):
        states = np.full((k, tree.HEADER + len(node.neighbors)), tree.UNHEARD)
        kinds = tree.tree_kinds(node.n)
        return scheduler.with_random_delays(node, tree.elect, kinds, (), states, congestion)

    got, rounds = after_tree(step, graph, **more)
    for states, place in zip(got, tree_of(graph)):
        assert (states[:, [tree.ROOT, tree.DEPTH]] == (place.root, place.depth)).all()
    return rounds


@pytest.mark.parametrize("k", [1, 10, 100, 1000])
def test_random_delays_take_kc_plus_r_log_n(k):
    graph = nx.path_graph(100)
    alone = simulate(tree.bfs_tree, graph).cost
    C, R = alone.congestion, alone.rounds
    rounds = elections(graph, k, C)
    assert rounds <= 4 * (k * C + R * log2(100))
    assert k < 100 or rounds < 0.6 * k * R


def test_random_delays_survive_an_underestimate_of_congestion():
    graph = nx.path_graph(20)
    assert elections(graph, 200, 0) > 200


@pytest.mark.slow
def test_low_congestion_sssp_stays_polylogarithmic_where_bellman_ford_is_linear():
    def congestion(n, sssp):
        options = lbkit.Options(sssp=sssp)
        return lbkit.run(
            "kssp", generate("ladder", n), sources=[0], options=options
        ).cost.congestion

    for n in (250, 2000):
        assert congestion(n, "bellman-ford") >= n - 2
        assert congestion(n, "low-congestion") <= 7 * log2(n) ** 2
