"""Every algorithm against brute force, with ties, zero weights, loops and parallel edges."""

from fractions import Fraction
from math import log2, sqrt

import brute
import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lbkit
from lbkit import InputError, Options, TooLargeError, testing
from lbkit.upper.generators import generate

networks = testing.networks().map(brute.named)
seeds = st.integers(0, 99)
METHODS = ["bellman-ford", "low-congestion"]
by_method = pytest.mark.parametrize("sssp", METHODS)


@st.composite
def with_queries(draw, graphs=networks):
    graph = draw(graphs)
    queries = st.sampled_from(brute.all_queries(graph))
    return graph, draw(st.lists(queries, min_size=1, max_size=12))


@by_method
@pytest.mark.parametrize("name", ["kssp", "apsisp", "exclude"])
@given(graph=networks)
def test_all_pairs(name, sssp, graph):
    count = brute.check(lbkit.run(name, graph, options=Options(sssp=sssp)), graph)
    assert count >= len(graph) * (len(graph) - 1) or name == "exclude"


@by_method
@pytest.mark.parametrize("name", ["dso-naive", "dso-fast-query", "exclude"])
@given(asked=with_queries(), seed=seeds)
def test_queries_are_answered_in_order(name, sssp, asked, seed):
    graph, queries = asked
    run = lbkit.run(name, graph, queries=queries, seed=seed, options=Options(sssp=sssp))
    brute.check(run, graph)
    assert [(a.source, a.target, *a.avoiding) for a in run.answers] == queries


@by_method
@settings(max_examples=15)
@given(asked=with_queries(testing.networks(6).map(brute.named)), seed=seeds)
def test_fast_preprocess(sssp, asked, seed):
    graph, queries = asked
    options = Options(sssp=sssp, miss_probability=1e-6)
    brute.check(
        lbkit.run("dso-fast-preprocess", graph, queries=queries, seed=seed, options=options), graph
    )


@pytest.mark.parametrize("shared", ["edge", "source", "sink"])
@pytest.mark.parametrize("kssp", ["plain", "skeleton", "approx"])
@given(asked=with_queries())
def test_one_failed_edge(shared, kssp, asked):
    graph, ((x0, y0, *edge), *_) = asked
    queries = [
        (x0 if shared == "source" else x, y0 if shared == "sink" else y, *edge)
        for x, y, _, _ in asked[1]
    ]
    run = lbkit.run("dso-seb", graph, queries=queries, options=Options(kssp=kssp))
    brute.check(run, graph, Fraction(5, 4) if kssp == "approx" else 1)


def test_a_shared_end_costs_one_sssp():
    graph = generate("grid", 100)

    def messages(pairs):
        run = lbkit.run("dso-seb", graph, queries=[(*pair, 0, 1) for pair in pairs])
        return next(p.messages for p in run.cost.phases if p.name == "shortest paths")

    one, others = messages([(0, 99)]), range(1, 40)
    assert messages((0, y) for y in others) == one == messages((x, 0) for x in others)
    assert messages((v, v + 1) for v in others) > 10 * one


@given(graph=networks, data=st.data())
def test_exclude_takes_whole_paths_from_many_sources(graph, data):
    def walk():
        path = list(data.draw(st.sampled_from(sorted(graph.edges()))))
        while (onward := sorted(set(graph[path[-1]]) - set(path))) and data.draw(st.booleans()):
            path.append(data.draw(st.sampled_from(onward)))
        return path

    paths = [walk() for _ in range(data.draw(st.integers(1, 3)))]
    assert (
        brute.check(lbkit.run("exclude", graph, avoid=paths), graph) == len(paths) * len(graph) ** 2
    )


@by_method
@given(asked=with_queries())
def test_next_hops_trace_a_replacement_path(sssp, asked):
    graph, queries = asked
    run = lbkit.run("dso-naive", graph, queries=queries, options=Options(paths=True, sssp=sssp))
    for source, target, distance, avoiding, path in run.answers:
        assert (distance is None) == (path is None)
        if path:
            assert (path[0], path[-1], len(set(path))) == (source, target, len(path))
            assert nx.path_weight(brute.without(graph, *avoiding), path, "weight") == distance


@given(testing.networks(30, min_weight=1, max_weight=1).map(brute.named) | networks, seeds)
def test_the_exact_skeleton(graph, seed):
    brute.check(lbkit.run("kssp-skeleton", graph, sources=["0", "1"], seed=seed), graph)


@given(testing.networks(30, max_weight=5000).map(brute.named), st.sampled_from([0.01, 0.25, 2]))
def test_the_approximate_skeleton(graph, epsilon):
    run = lbkit.run("kssp-approx", graph, sources=["0", "1"], options=Options(epsilon=epsilon))
    brute.check(run, graph, 1 + Fraction(str(epsilon)))


def test_the_approximation_holds_where_the_skeleton_is_sparse():
    graph = generate("ring", 1500).to_networkx()
    for _, _, attributes in graph.edges(data=True):
        attributes["weight"] = attributes["weight"] * 997 + 13
    run = lbkit.run("kssp-approx", graph, sources=["0", "5", "700"])
    brute.check(run, graph, Fraction(5, 4))
    with pytest.raises(AssertionError):
        brute.check(run, graph)


@pytest.mark.slow
def test_the_skeleton_grows_more_slowly_than_bfs_on_a_deep_graph():
    rounds = {}
    for n in (1000, 8000):
        graph = generate("deep", n)
        plain, skeleton = (lbkit.run(a, graph, sources=range(8)) for a in ("kssp", "kssp-skeleton"))
        assert plain.answers == skeleton.answers
        assert skeleton.cost.rounds <= sqrt(8 * n) * log2(n)
        rounds[n] = plain.cost.rounds, skeleton.cost.rounds
    assert rounds[8000][0] > 7 * rounds[1000][0]
    assert rounds[8000][1] < 4 * rounds[1000][1]


@pytest.mark.parametrize(
    "name", ["kssp", "apsisp", "exclude", "dso-naive", "dso-fast-query", "dso-fast-preprocess"]
)
def test_a_disconnected_network_runs_by_component(name):
    graph = brute.graph("a b 1; b c 1; a c 3; p q 2; q r 1; p r 9", directed=False)
    graph.add_node("alone")
    run = lbkit.run(name, graph, queries=brute.all_queries(graph) if "dso" in name else None)
    brute.check(run, graph)
    assert "3 components" in run.notes[-1]


def test_the_report_says_when_bellman_ford_stands_in():
    notes = [lbkit.run("apsisp", nx.path_graph(3), options=Options(sssp=m)).notes for m in METHODS]
    assert "low-congestion" in notes[0][0]
    assert notes[1] == ()


def test_a_run_that_cannot_fit_is_refused_with_its_estimate():
    with pytest.raises(TooLargeError, match=r"about \d.* messages .* limit=False"):
        lbkit.Oracle("dso-fast-preprocess", generate("ring", 5000))


@pytest.mark.parametrize(
    ("name", "asked", "words"),
    [
        ("kssp", {"sources": ["nowhere"]}, "no vertex named 'nowhere'"),
        ("kssp", {"queries": []}, "takes no `queries`"),
        ("dso-naive", {}, "needs `queries`"),
        ("dso-naive", {"queries": ["acac"]}, "is not"),
        ("dso-naive", {"queries": [tuple("acac")]}, "no edge from 'a' to 'c'"),
        ("dso-seb", {"queries": [tuple("acab"), tuple("acbc")]}, "one failed edge"),
        ("gather", {}, "--measure|measure"),
    ],
)
def test_bad_requests(name, asked, words):
    with pytest.raises(InputError, match=words):
        lbkit.run(name, brute.graph("a b 2; b c 1"), **asked)


def test_isolated_vertices_cost_next_to_nothing(monkeypatch):
    from lbkit.upper import deployment

    made, make = [], deployment.Simulation
    monkeypatch.setattr(deployment, "Simulation", lambda *given: made.append(1) or make(*given))
    graph = nx.empty_graph(3000)
    graph.add_edges_from([(5, 6), (6, 7), (5, 7)])
    queries = [(5, 7, 5, 7), (9, 9, 5, 7), (1, 9, 5, 7)]
    oracle = lbkit.run("dso-fast-query", graph, queries=queries, check=True)
    assert [answer.distance for answer in oracle.answers] == [2, 0, None] and oracle.correct
    assert lbkit.run("kssp", graph, sources=[5, 8], check=True).correct
    assert lbkit.run("gather", graph, measure="diameter").values == (1, *[0] * 2997)
    assert len(made) == 6
