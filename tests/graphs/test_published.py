"""Checks on published graph files. They skip where the files are absent."""

import random
from decimal import Decimal

import brute
import networkx as nx
import pytest

import lbkit

SIZES = {
    "zoo_Abilene.gml": (11, 14, False),
    "zoo_Cogentco.gml": (197, 245, False),
    "zoo_Interoute.graphml": (110, 158, False),
    "zoo_DialtelecomCz.graphml": (193, 151, False),
    "topohub_polska.json": (12, 18, False),
    "rocketfuel_1239.weights.intra": (315, 1944, False),
    "snap_C-elegans-frontal.txt": (131, 764, True),
    "dimacs_rome99.gr": (3353, 8870, True),
    "karate.mtx": (34, 78, False),
}


@pytest.mark.parametrize("name", SIZES)
def test_sizes(name, data):
    graph = lbkit.read_graph(data / name)
    assert (graph.n, graph.m, graph.directed) == SIZES[name]


def test_negative_entries_are_refused(cli, data):
    reply = cli("run", "kssp", data / "west0067.mtx")
    assert reply.status == 2
    assert "west0067.mtx, line" in reply.err and "negative" in reply.err


@pytest.mark.parametrize(
    ("name", "finite", "total"),
    [
        ("zoo_Abilene.gml", 110, 400),
        ("topohub_polska.json", 132, Decimal("72411.06")),
        ("snap_C-elegans-frontal.txt", 14_249, 61_106),
    ],
)
def test_second_path_reference_values(name, finite, total, data):
    found = [a.distance for a in lbkit.run("apsisp", data / name).answers if a.distance is not None]
    assert (len(found), sum(found)) == (finite, total)


@pytest.mark.parametrize(
    ("algorithm", "name"),
    [("dso-fast-query", name) for name, (n, _, _) in SIZES.items() if n < 400]
    + [("dso-fast-preprocess", name) for name, (n, _, _) in SIZES.items() if n < 40]
    + [("dso-naive", "dimacs_rome99.gr")],
)
@pytest.mark.slow
def test_the_oracles_on_sampled_queries(algorithm, name, data):
    graph = lbkit.read_graph(data / name, directed=True if "rocketfuel" in name else None)
    network, coins, queries = graph.to_networkx(), random.Random(0), []
    while len(queries) < (5 if algorithm == "dso-naive" else 40):
        x, y = coins.sample(list(network), 2)
        if nx.has_path(network, x, y):
            path = nx.dijkstra_path(network, x, y)
            at = coins.randrange(len(path) - 1)
            queries.append((x, y, *path[at : at + 2]))
    brute.check(lbkit.run(algorithm, graph, queries=queries), network)
