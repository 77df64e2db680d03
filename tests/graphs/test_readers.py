import codecs
import contextlib
import gzip
import io
from collections import Counter
from dataclasses import replace
from decimal import Decimal
from unicodedata import normalize

import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from lbkit import InputError, TooLargeError, read_graph, run
from lbkit.graphs.graph import Graph
from lbkit.graphs.queries import read_queries
from lbkit.graphs.read import read_data, topohub_names
from lbkit.graphs.reading import Choices
from lbkit.graphs.write import WRITERS
from lbkit.runtime import files

CSV = "source,target,weight\n1,2,1.5\n2,3,2\n"
FORMATS = {
    "g.csv": CSV,
    "g.txt": "# a comment\n1 2 1.5\n2 3 2\n",
    "g.gml": "graph [ node [ id 1 ] node [ id 2 ] node [ id 3 ]\n"
    "edge [ source 1 target 2 Length 1.5 ] edge [ source 2 target 3 Length 2 ] ]",
    "g.graphml": '<graphml><key id="d" for="edge" attr.name="cost"><default>2</default></key>\n'
    '<graph edgedefault="undirected"><node id="1"/><node id="2"/><node id="3"/>\n'
    '<edge source="1" target="2"><data key="d">1.5</data></edge><edge source="2" target="3"/>\n'
    "</graph></graphml>",
    "g.json": '{"nodes": [{"id": 1}, {"id": 2}, {"id": 3}], "links": [\n'
    '{"source": 1, "target": 2, "dist": 1.5}, {"source": 2, "target": 3, "dist": 2}]}',
    "g.gr": "c roads\np sp 3 2\na 1 2 1.5\na 2 3 2\n",
    "g.mtx": "%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 1.5\n2 3 2\n",
}
EDGES = Counter([("1", "2", Decimal("1.5")), ("2", "3", 2)])
SAVED = {
    "plain": str.encode,
    "gzipped": lambda text: gzip.compress(text.encode()),
    "byte-order mark": lambda text: codecs.BOM_UTF8 + text.encode(),
    "UTF-16": lambda text: text.encode("utf-16"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "blank rows": lambda text: text.replace("\n", "\n\n").encode(),
}


def edges_of(graph):
    return Counter((graph.names[u], graph.names[v], graph.in_unit(w)) for u, v, w in graph.edges())


@pytest.mark.parametrize("name", FORMATS)
@pytest.mark.parametrize("how", SAVED)
def test_every_format_however_it_was_saved(name, how, write):
    graph = read_graph(write(name + ".gz" * (how == "gzipped"), SAVED[how](FORMATS[name])))
    assert (edges_of(graph), graph.directed) == (EDGES, name in ("g.gr", "g.mtx"))


@pytest.mark.parametrize(
    "text",
    [
        "source;target;weight\n1;2;1,5\n2;3;2\n",
        "sep=;\nsource;target;weight\n1;2;1,5\n2;3;2\n",
        "Roads of 2024,,\n,,\n" + CSV,
        '"Source","Target","WEIGHT"\n"1","2","1.5"\n"2","3","2"',
        "weight\tto\tfrom\n1.5\t2\t1\n2\t3\t2\n",
        "source,target,weight,,\n1,2,1.5,,\n2,3,2,,\n,,,,\n",
    ],
)
def test_csv_as_spreadsheets_save_it(text, write):
    assert edges_of(read_graph(write("g.csv", text))) == EDGES


def test_queries_as_spreadsheets_save_them(write):
    text = "My queries;;;\r\n\r\nSource;Target;Failed From;Failed To\r\n1;3;2;1\r\n"
    queries = read_queries(write("q.csv", text.encode("utf-16")), read_graph(write("g.csv", CSV)))
    assert queries == [["1", "3", "2", "1"]]


@pytest.mark.parametrize(
    ("row", "words"),
    [("1,9,1,2", "no vertex named '9'"), ("1,3,1,3", "no edge"), ("1,3,1", "no failed_to")],
)
def test_a_bad_query_names_its_line(row, words, write):
    queries = write("q.csv", f"source,target,failed_from,failed_to\n1,3,1,2\n{row}\n")
    with pytest.raises(InputError, match=f"q.csv, line 3: .*{words}"):
        read_queries(queries, read_graph(write("g.csv", CSV)))


def test_choosing_weight_and_direction(write):
    path = write("g.csv", "# Directed graph\nsource,target,cost,length\na,b,3,4\n")
    with pytest.raises(InputError, match="several weights: cost, length"):
        read_graph(path)
    assert [read_graph(path, weight=w).weights[0] for w in ("cost", "length", "none")] == [3, 4, 1]
    assert [read_graph(path, weight="cost", directed=d).directed for d in (None, False)] == [
        True,
        False,
    ]


def test_accents_are_one_spelling_and_near_misses_get_a_note(write):
    graph = read_graph(write("g.csv", "K\u00f6ln,Bonn\nKo\u0308ln,bonn\n"))
    assert (graph.n, graph.vertex("Ko\u0308ln")) == (3, 0)
    assert "'Bonn' and 'bonn' look alike" in run("kssp", graph).notes[-1]


def test_a_label_names_a_vertex_only_where_it_is_unique():
    network = nx.path_graph(3)
    nx.set_node_attributes(network, {0: "Rome", 1: "None", 2: "None"}, "label")
    graph = read_graph(network)
    assert (graph.n, graph.vertex("Rome"), graph.vertex(2)) == (3, 0, 2)
    with pytest.raises(InputError, match="2 vertices have the label"):
        graph.vertex("None")


@pytest.mark.parametrize(
    ("name", "content", "words"),
    [
        ("g.csv", CSV + "3,4,-1\n", "g.csv, line 4: the weight -1 is negative"),
        ("g.csv", CSV + "3,4,\n", "line 4: the edge has no weight"),
        ("g.csv", CSV + "3,4,nan\n", "line 4: .* not a number"),
        ("g.csv", CSV + "3", "line 4: an edge needs two ends"),
        ("g.csv", CSV.encode() + b"K\xc3\xb6ln,\xf6,2\n", "line 4: .* save it as UTF-8"),
        ("g.csv", b"PK\x03\x04", "workbook"),
        ("g.csv", "", "no vertices"),
        ("g.csv", "target,length\na,1\n", "line 1: .* both ends"),
        ("g.csv.gz", gzip.compress(CSV.encode(), mtime=0)[:-9], "cut off"),
        *((name, FORMATS[name][:-7], r"line \d.*cut off") for name in list(FORMATS)[2:]),
        ("g.graphml", '<!DOCTYPE a [<!ENTITY b "bb">]><graphml>&b;</graphml>', "entity"),
        ("g.gr", "p sp 999999999 0\n", "limit"),
    ],
)
def test_a_bad_file_names_the_cause(name, content, words, write):
    with pytest.raises(InputError, match=words):
        read_graph(write(name, content))


def test_files_past_the_limits_are_refused(write):
    bomb = write("g.txt.gz", gzip.compress(b" " * (1 << 20)) * 5000)
    long, large = write("long.txt", b"\n" * (files.MAX_LINES + 1)), write("large.txt", b"")
    with large.open("wb") as file:
        file.truncate(files.MAX_BYTES + 1)
    for path in (bomb, long, large):
        with pytest.raises(TooLargeError, match="limit"):
            read_graph(path)


@st.composite
def damaged(draw):
    name = draw(st.sampled_from(list(FORMATS)))
    data = bytearray(FORMATS[name].encode())
    pieces = st.binary(max_size=4) | st.text('0123456789-.e,;"[]{}<>/ \n', max_size=8).map(
        str.encode
    )
    for _ in range(draw(st.integers(1, 3))):
        at = draw(st.integers(0, len(data)))
        data[at : at + draw(st.integers(0, 6))] = draw(pieces)
    return name, bytes(data)


@settings(max_examples=settings.default.max_examples * 20)
@given(damaged() | st.tuples(st.sampled_from(list(FORMATS)), st.binary()))
def test_any_bytes_give_a_graph_or_a_clear_error(file):
    name, data = file
    try:
        graph = read_data(data, name, Choices())
    except InputError as error:
        assert name in str(error)
    else:
        assert all(max(u, v) < graph.n and weight >= 0 for u, v, weight in graph.edges())


AWKWARD = [
    "<b>",
    "[bold]",
    "a_1%",
    "=1+1",
    "'=x",
    "#1",
    "%",
    "a,b",
    "a;b",
    'say "x"',
    "source",
    "1,5",
    "Köln",
]
names = st.sampled_from(AWKWARD) | st.text(min_size=1, max_size=5).filter(
    lambda name: name.isprintable() and name == normalize("NFC", name).strip()
)


@pytest.mark.parametrize("suffix", WRITERS)
@settings(max_examples=settings.default.max_examples * 4)
@given(
    st.lists(names, min_size=1, max_size=5, unique=True),
    st.booleans(),
    st.integers(0, 4),
    st.data(),
)
def test_what_is_written_reads_back_the_same(suffix, vertex_names, directed, places, data):
    vertex = st.integers(0, len(vertex_names) - 1)
    edges = data.draw(st.lists(st.tuples(vertex, vertex, st.integers(0, 2**60)), max_size=6))
    graph = replace(Graph.of(len(vertex_names), edges, directed), names=vertex_names, places=places)
    text = io.StringIO()
    WRITERS[suffix](text, graph, {})
    back = read_data(text.getvalue().encode(), "g" + suffix, Choices())
    assert (set(back.names), edges_of(back), back.directed) == (
        set(vertex_names),
        edges_of(graph),
        directed,
    )


def test_a_failed_write_loses_nothing(write, tmp_path):
    path = write("kept.txt", "old")
    with contextlib.suppress(KeyboardInterrupt), files.atomic(path) as file:
        file.write("new")
        raise KeyboardInterrupt
    assert (path.read_text(), list(tmp_path.iterdir())) == ("old", [path])


@pytest.mark.slow
def test_all_topohub_topologies_load():
    pytest.importorskip("topohub")
    graphs = [read_graph(f"topohub:{name}") for name in topohub_names()]
    assert len(graphs) >= 707
    assert {graph.weight_name for graph in graphs if graph.m} == {"dist"}
