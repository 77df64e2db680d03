"""What other libraries write, and what lbkit itself writes, reads back as the same graph."""

import csv
import json
from collections import Counter
from decimal import Decimal

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.io
from hypothesis import given
from hypothesis import strategies as st

import lbkit
from lbkit.graphs import large_instance
from lbkit.runtime import files


def frame(graph, **names):
    return nx.to_pandas_edgelist(graph, **names)


def with_csv(graph, path, **style):
    with path.open("w", newline="", encoding="utf-8") as file:
        rows = [("source", "target", "weight"), *graph.edges(data="weight")]
        csv.writer(file, **style).writerows(rows)


def with_numpy(graph, path, **style):
    np.savetxt(path, list(graph.edges(data="weight")), header="source target weight", **style)


ANY_NAMES = {
    "pandas.csv": lambda g, path: frame(g).to_csv(path),
    "renamed.csv": lambda g, path: frame(g, source="one", target="other").to_csv(path),
    "german.csv": lambda g, path: frame(g).to_csv(path, sep=";", decimal=",", index=False),
    "pandas.tsv": lambda g, path: frame(g).to_csv(path, sep="\t", encoding="cp1252"),
    "plain.csv": with_csv,
    "quoted.csv": lambda g, path: with_csv(g, path, quoting=csv.QUOTE_ALL, delimiter="|"),
    "g.graphml": nx.write_graphml,
    "g.gexf": nx.write_gexf,
    "g.gml": nx.write_gml,
    "g.json": lambda g, path: path.write_text(json.dumps(nx.node_link_data(g, edges="links"))),
}
NUMBERED = {
    "g.edgelist": nx.write_edgelist,
    "comma.edgelist": lambda g, path: nx.write_edgelist(g, path, delimiter=","),
    "g.net": nx.write_pajek,
    "numpy.txt": with_numpy,
    "numpy.csv": lambda g, path: with_numpy(g, path, delimiter=","),
}
NAMES = ["p", "#q", "%r", "a,b", "a;b;c", 'say "x"', "New York", "K\xf6ln", "7", "source", "a|b"]


def graphs(names):
    vertex, weight = st.sampled_from(names), st.integers(0, 4000).map(lambda k: k / 4)
    edges = st.lists(st.tuples(vertex, vertex, weight), min_size=1, max_size=6)
    return edges.map(lambda triples: nx.MultiDiGraph((u, v, {"weight": w}) for u, v, w in triples))


def edges_of(network):
    return Counter((str(u), str(v), Decimal(w)) for u, v, w in network.edges(data="weight"))


@pytest.mark.parametrize("name", ANY_NAMES | NUMBERED)
@given(data=st.data())
def test_edges_read_back(name, tmp_path, data):
    network = data.draw(graphs(NAMES if name in ANY_NAMES else range(12)))
    (ANY_NAMES | NUMBERED)[name](network, tmp_path / name)
    graph = lbkit.read_graph(tmp_path / name, directed=True, by_label=name in ("g.gml", "g.net"))
    assert edges_of(graph.to_networkx()) == edges_of(network)


@given(st.integers(2, 6), st.booleans(), st.integers(0, 99))
def test_matrices_read_back(tmp_path, n, symmetric, seed):
    matrix = np.random.default_rng(seed).integers(0, 4, (n, n)) / 2
    matrix = matrix + matrix.T if symmetric else matrix
    scipy.io.mmwrite(tmp_path / "sparse.mtx", scipy.sparse.coo_array(matrix))
    scipy.io.mmwrite(tmp_path / "dense.mtx", matrix)
    pd.DataFrame(matrix).to_csv(tmp_path / "pandas.csv")
    np.savetxt(tmp_path / "numpy.txt", matrix)
    for path in tmp_path.iterdir():
        format = "matrix" if path.suffix == ".txt" else None
        graph, back = lbkit.read_graph(path, directed=True, format=format), np.zeros((n, n))
        np.add.at(back, (graph.tails, graph.heads), graph.weights / 10**graph.places)
        assert (back == matrix).all(), path.name


@pytest.mark.parametrize(("name", "writer"), [("g.g6", nx.write_graph6), ("g", nx.write_sparse6)])
def test_graph6_reads_back(name, writer, tmp_path):
    writer(nx.petersen_graph(), tmp_path / name)
    back = nx.relabel_nodes(nx.Graph(lbkit.read_graph(tmp_path / name).to_networkx()), int)
    assert back.edges == nx.petersen_graph().edges


def described(graph):
    marks = [None] * graph.m if graph.marked is None else graph.marked.tolist()
    edges = [(graph.names[u], graph.names[v], w) for u, v, w in graph.edges()]
    return sorted(graph.names), edges, marks, graph.directed


@pytest.mark.parametrize("streamed", [False, True])
def test_every_family_reads_back(streamed, cli, tmp_path, monkeypatch):
    if streamed:
        monkeypatch.setattr(large_instance, "_LARGE_BYTES", 0)
        monkeypatch.setattr(files, "MAX_BYTES", 0)
    for family in cli("list", "--json").json["families"]:
        instance = lbkit.build(family["name"])
        for suffix in ("json", "graphml", "csv"):
            lbkit.save(instance, path := tmp_path / f"g.{suffix}")
            assert described(lbkit.read_graph(path)) == described(instance.graph), family["name"]


@pytest.mark.parametrize("suffix", ["json", "graphml"])
def test_a_large_instance_that_is_cut_off_is_refused(suffix, tmp_path, monkeypatch):
    monkeypatch.setattr(large_instance, "_LARGE_BYTES", 0)
    lbkit.save(lbkit.build("kssp-directed"), path := tmp_path / f"g.{suffix}")
    path.write_text("".join(path.read_text().splitlines(keepends=True)[:-3]))
    with pytest.raises(lbkit.InputError, match="cut off"):
        lbkit.read_graph(path)
