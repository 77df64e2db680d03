"""The two oracles on graphs deep enough to need all of their machinery."""

from math import log2

import brute
import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import lbkit
from lbkit import Options, testing
from lbkit.upper.catalog import ALGORITHMS
from lbkit.upper.deployment import Deployment
from lbkit.upper.generators import generate
from lbkit.upper.oracle import Preprocessed
from lbkit.upper.workloads import path_queries


@pytest.mark.parametrize("name", ["dso-fast-query", "dso-fast-preprocess"])
@pytest.mark.parametrize(
    ("kind", "n"), [("random", 10), ("detours", 18), ("ring", 17), ("grid", 16)]
)
def test_all_queries(name, kind, n):
    graph = generate(kind, n, seed=3).to_networkx()
    if name == "dso-fast-preprocess":  # each of its queries broadcasts hundreds of values
        graph = generate(kind, n - 6, seed=3).to_networkx()
    oracle = lbkit.Oracle(name, graph, options=Options(miss_probability=1e-6))
    brute.check(oracle.query(brute.all_queries(graph)), graph)


@given(
    st.builds(
        generate,
        st.sampled_from(["detours", "ring", "grid"]),
        st.integers(4, 18),
        st.integers(0, 9),
    )
    | testing.networks().map(lbkit.read_graph),
    st.data(),
)
def test_fast_query_is_exact_whatever_the_priorities(graph, data):
    priorities = {v: data.draw(st.sampled_from([1, 1, 1, 2, 3, 5])) for v in range(graph.n)}
    deployment = Deployment(ALGORITHMS["dso-fast-query"], graph, Options(), 0, None)
    network = graph.to_networkx()
    queries = [tuple(map(graph.vertex, query)) for query in brute.all_queries(network)]
    brute.check(Preprocessed(deployment, priorities).ask(queries, (), False), network)


@pytest.mark.parametrize("kind", ["random", "ring", "detours", "deep"])
def test_a_batch_takes_12_k_plus_d_rounds_at_its_own_cost(kind):
    graph = generate(kind, 64)
    network, oracle = graph.to_networkx(), lbkit.Oracle("dso-fast-query", graph)
    before, D = oracle.preprocessing, nx.diameter(nx.Graph(network))
    costs = []
    for k in (1, 10, 300, 1):
        run = oracle.query(path_queries(graph, k, seed=0))
        brute.check(run, network)
        assert run.cost.rounds == run.query_rounds <= 12 * (k + D)
        costs.append(run.cost)
    assert costs[0] == costs[-1] != costs[1]
    assert oracle.preprocessing == before


def test_fast_query_stores_near_linear_words_where_all_answers_would_be_quadratic():
    words = {
        n: lbkit.Oracle("dso-fast-query", generate("ring", n)).preprocessing.max_words_per_node
        for n in (48, 192)
    }
    assert all(n <= count <= 1.5 * n * log2(n) ** 2 for n, count in words.items())
    assert words[192] < 8 * words[48]


def test_the_papers_constants_are_an_option():
    def run(**options):
        asked = {"queries": [(0, 1, 0, 1)], "options": Options(**options)}
        return lbkit.run("dso-fast-preprocess", nx.cycle_graph(8), **asked)

    usual, paper = run(), run(paper_constants=True)
    assert usual.answers[0].distance == paper.answers[0].distance == 7
    assert paper.cost.messages > usual.cost.messages
    assert "0.0001" in usual.notes[0]
