"""Each kind of file that could be misread: it reads rightly, or is refused with its cause."""

import io
import json
from decimal import Decimal

import pytest

from lbkit import InputError, read_graph, run
from lbkit.graphs.queries import read_queries
from lbkit.graphs.write import write_csv

GEXF = '<gexf xmlns="http://gexf.net/1.3"><graph><nodes><node id="p"/><node id="q"/></nodes>{}'
GEXF += "</graph></gexf>"
GRAPHML = (
    '<graphml><graph edgedefault="undirected"><node id="p"/><node id="q"/>{}</graph></graphml>'
)
MARKET = "%%MatrixMarket matrix "

READ = [
    ("g.csv", "from,to,cost\n%p,q,1\n#r,q,2\n# a remark\n", "U %p q 1;#r q 2"),
    ("g.txt", "p #q 1\n#q r 2\n# p r 3\n", "U p #q 1;#q r 2"),
    ("g.txt", '# a 5" pipe\n1 2 3 # new\n#2 3 4\n', "U 1 2 3"),
    ("g.csv", 'u,v,note\np,q,"one\n# two, ""three"""\nq,r,\n', "U p q 1;q r 1"),
    ("g.csv", '"p;x;y",q\nq,"r;s;t"\n', "U p;x;y q 1;q r;s;t 1"),
    ("g.csv", "u,v,note\np,q,red; old\nq,r,blue; new\n", "U p q 1;q r 1"),
    ("g.csv", "edge_id,one,other,Length (km)\n7,p,q,2\n8,q,r,3\n", "U p q 2;q r 3"),
    ("g.csv", "id,parent,size\n1,0,9\n2,1,8\n3,1,7\n", "U 1 0 1;2 1 1;3 1 1"),
    ("g.csv", "Unnamed: 0,left,right\n0,p,q\n1,q,r\n", "U p q 1;q r 1"),
    ("g.csv", ",0,1,2\n0,5,6,7\n1,6,8,9\n", "U 5 6 7;6 8 9"),
    ("g.csv", "one,other,cost\nv,u,1\n", "U v u 1"),
    ("g.csv", "3,2\n1,2\n2,3\n", "U 3 2 1;1 2 1;2 3 1"),
    ("g.csv", "weight,a,b\n4,p,q\n", "U p q 4"),
    ("g.csv", "source,target,distance,length\np,q,1,2\n", "U p q 2"),
    ("g.csv", "source,target,directed\np,q,true\n", "D p q 1"),
    ("g.txt", "# weight to from\n4 1 2\n", "U 2 1 4"),
    ("g.txt", "# directed = no\n1 2\n", "U 1 2 1"),
    ("g.txt", "% undirected: false\n1 2\n", "D 1 2 1"),
    ("g.txt", "3 2\n1 2 5\n2 3 6\n", "U 1 2 5;2 3 6"),
    ("g.txt", "3\n2\n0 1\n1 2\n", "U 0 1 1;1 2 1"),
    ("g.txt", "(0, 0) (0, 1)\n(0, 1) (1, 1)\n", "U (0, 0) (0, 1) 1;(0, 1) (1, 1) 1"),
    ("g.txt", "p q {'weight': np.float64(1.5), 'colour': '#f00'}\n", "U p q 1.5"),
    ("g.graph", "1 2\n2 3\n3 4\n", "U 1 2 1;2 3 1;3 4 1"),
    ("g.csv", ",p,q\np,0,3\nq,0,0\n", "D p q 3"),
    ("g.csv", ",r,p,q\np,9,0,3\nq,0,0,0\nr,0,0,4\n", "D p r 9;p q 3;r q 4"),
    ("g.csv", ",0,1,2\n0,p,q,3\n1,q,r,4\n2,p,r,9\n", "U p q 3;q r 4;p r 9"),
    ("g.csv", "from;to;directed\np;q;WAHR\n", "D p q 1"),
    ("g.txt", "# This is a weighted directed graph\np q 2\n", "D p q 2"),
    ("g.csv", "source,target,type\n2.0,2,Directed\n1,,Directed vertex\n", "D 2.0 2 1"),
    ("g.col", "c x\np col 2 1\ne 1 2 7\n", "U 1 2 7"),
    ("g.min", "p min 2 1\nn 1 4\na 1 2 0 9 3\n", "D 1 2 3"),
    ("g.gr", "p tw 3 2\n1 2\n2 3\n", "U 1 2 1;2 3 1"),
    ("g.mtx", MARKET + "coordinate real general\n% 2 2 1\n1 2 4\n", "D 1 2 4"),
    ("g.mtx", MARKET + "array integer general\n2 2\n0\n3\n0\n0\n", "D 2 1 3"),
    ("g.net", '*Vertices 3\n1 "x"\n2 "x"\n*Arcs\n1 2 4\n*Edges\n2 3\n', "D 1 2 4;2 3 1;3 2 1"),
    ("g.xml", GEXF.format('<edges><edge source="q" target="p" type="directed" '
     'weight="9007199254740993"/></edges>'), "D q p 9007199254740993"),
    ("g.graphml", GRAPHML.format('<edge source="p" target="q" directed="1"/>'), "D p q 1"),
    ("g.csv", "K\xf6ln,\u20ac\n".encode("cp1252"), "U K\xf6ln \u20ac 1"),
]  # fmt: skip
REFUSED = [
    ("g.csv", 'u,v,note\np,q,"open\nq,r,"shut"\n', "line 2: a quote"),
    ("g.txt", 'p q\n"q r\n', "line 2: a quote"),
    ("g.csv", "road,a,b\nM1,p,q\nM2,q,r\n", "line 1: .* names the columns"),
    ("g.csv", "road,a,b,cost\nM1,p,q,1\nM2,q,r,2\n", "line 1: .* which of the columns"),
    ("g.txt", "0 1 1\n1 0 1\n1 1 0\n", "adjacency matrix"),
    ("g.csv", "p,q,r\n0,1,1\n1,0,1\n1,1,0\n", "adjacency matrix"),
    ("g.csv", "p,0,3,9\nq,3,0,4\nr,9,4,0\n", "adjacency matrix"),
    ("g.csv", ",p,q,r\np,0,3,9\nq,5,0,4\n", "adjacency matrix"),
    ("g.csv", "from,to,distance\np,q,3 km\n", "line 2: the distance '3 km' is not a number"),
    ("g.csv", "year,seller,buyer,cost\n1,p,q,3\n1,q,r,4\n", "which of the columns"),
    ("g.txt", "(1, 2)\n(2, 3)\n", "without the brackets"),
    ("g.gexf", GEXF.format('<attributes class="edge"><attribute id="weight" title="Weight" '
     'type="float"/></attributes><edges><edge source="p" target="q"><attvalues>'
     '<attvalue for="weight" value="3" end="2"/><attvalue for="weight" value="7" start="2"/>'
     '</attvalues></edge></edges>'), "changes with time"),
    ("g.txt", "3 2 1\n2 5\n1 5 3 7\n2 7\n", "METIS"),
    ("g.txt", "1 2 3 4\n2 3 4\n3 4 1\n", "adjacency list"),
    ("g.txt", "3 2\n1 2\n2 3\n", "could be an edge, or count"),
    ("g.txt", "digraph G {\n1 -> 2\n}\n", "drawing"),
    ("g.txt", "<NUMBER OF NODES> 2\n1 2 3\n", "TNTP"),
    ("g.txt", '<?xml version="1.0"?>\n<osm a="1"/>', "neither GraphML nor GEXF"),
    ("g.txt", "p q {}\nq r {'wei", "line 2: .*cut off"),
    ("g.gexf", '<!DOCTYPE a [<!ENTITY b "bb">]><gexf>&b;</gexf>', "entity"),
    ("g.g6", "A_\nBw\n", "2 graphs"),
    ("g.graphml", GRAPHML.format('<edge source="p" target="q" directed="true"/>\n'
     '<edge source="p" target="q"/>'), "line 2: .*mixed"),
]  # fmt: skip


def shown(graph):
    edges = (f"{graph.names[u]} {graph.names[v]} {graph.in_unit(w)}" for u, v, w in graph.edges())
    return ("D " if graph.directed else "U ") + ";".join(edges)


@pytest.mark.parametrize(("name", "content", "edges"), READ)
def test_read(name, content, edges, write):
    assert shown(read_graph(write(name, content))) == edges


@pytest.mark.parametrize(("name", "content", "words"), REFUSED)
def test_refused(name, content, words, write):
    with pytest.raises(InputError, match=words):
        read_graph(write(name, content))


@pytest.mark.parametrize(
    ("content", "keywords", "edges"),
    [
        ("who,whom\np,q\n", {"header": True}, "U p q 1"),
        ("3 2\n1 2\n2 3\n", {"header": True}, "U 1 2 1;2 3 1"),
        ("from,to\np,q\n", {"header": False}, "U from to 1;p q 1"),
        ("0,p,q,5\n", {"ends": (2, 3)}, "U p q 5"),
        ("k,x,y\n1,p,q\n", {"ends": ("y", "x")}, "U q p 1"),
        ("p q 1 7\n", {"weight": "4"}, "U p q 7"),
        ("p:q\n", {"delimiter": ":"}, "U p q 1"),
        ("#p q\nq r\n", {"comments": False}, "U #p q 1;q r 1"),
        ("0 2\n2 0\n", {"format": "matrix"}, "U 0 1 2"),
        ("p,0,3,0\nq,0,0,4\nr,0,0,0\n", {"format": "matrix"}, "D p q 3;q r 4"),
        ("from,q,r,s\np,3,,\nq,,4,\nr,,,5\n", {"format": "matrix"}, "D p q 3;q r 4;r s 5"),
        ("\u0141 q\n".encode("cp1250"), {"encoding": "cp1250"}, "U \u0141 q 1"),
        ("\u0141 q\n".encode("utf-16"), {"encoding": "cp1250"}, "U \u0141 q 1"),
        ("p q 1.26\n", {"decimals": 1}, "U p q 1.3"),
        ('*Vertices 2\n1 "2"\n2 "7"\n*Edges\n1 2\n', {"by_label": True}, "U 2 7 1"),
    ],
)
def test_each_guess_has_a_keyword(content, keywords, edges, write):
    assert shown(read_graph(write("g.txt", content), **keywords)) == edges


def test_the_report_says_what_was_read(cli, write):
    path = write("g.csv", b"lanes,to,from,length\n2,K\xf6ln,Bonn,1.25\n")
    reply = cli("run", "kssp", path, "--decimals", 1, "--json").json
    reading, notes = reply["graph"]["reading"], " ".join(reply["notes"])
    assert (reading["ends"], reading["unused"]) == (["from", "to"], ["lanes"])
    assert reading["rounding"] == {"decimals": 1, "changed": 1, "to_zero": 0}
    assert all(word in notes for word in ("'lanes'", "--encoding", "--no-header", "--exact"))


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("u,v,oneway\n1,2,True\n", "'oneway' may give directions"),
        ("u;v;length\np;q;1.200\nq;r;950\n", "The point in 1.200"),
        ("source,target\np,q\nsource,target\n", "Line 3 repeats the header"),
        ("year,seller,buyer\n2020,1,2\n2020,2,3\n", "'seller' shares values with 'buyer'"),
    ],
)
def test_a_doubt_gets_a_note(content, words, write):
    assert words in " ".join(run("kssp", write("g.csv", content)).notes)


@pytest.mark.parametrize("corner", ["", '""', "#", "Unnamed: 0"])
def test_queries_may_be_numbered(corner, write):
    graph = read_graph(write("g.csv", "u,v\n0,1\n1,2\n2,3\n3,4\n"))
    text = f"{corner},source,target,failed_from,failed_to\n0,1,2,3,4\n"
    assert read_queries(write("q.csv", text), graph) == [["1", "2", "3", "4"]]
    with pytest.raises(InputError, match="one cell more than the header"):
        read_queries(write("q.csv", text.partition(",")[2]), graph)


def test_a_hash_before_the_header_of_queries_need_not_be_a_column(write):
    graph = read_graph(write("g.csv", "u,v\n1,2\n3,4\n"))
    text = "#\tsource\ttarget\tfailed_from\tfailed_to\n1\t2\t3\t4\n"
    assert read_queries(write("q.tsv", text), graph) == [["1", "2", "3", "4"]]


@pytest.mark.parametrize("mode", ["static", "dynamic"])
@pytest.mark.parametrize("title", ["weight", "Length"])
def test_a_changing_weight_is_refused_under_any_id(mode, title, write):
    text = GEXF.format(
        f'<attributes class="edge" mode="{mode}"><attribute id="0" title="{title}" type="float"/>'
        '</attributes><edges><edge source="p" target="q"><attvalues><attvalue for="0" value="3" '
        'end="2"/><attvalue for="0" value="7" start="2"/></attvalues></edge></edges>'
    )
    with pytest.raises(InputError, match="changes with time"):
        read_graph(write("g.gexf", text))


def test_a_vertex_named_like_a_float_is_written_to_stay_so(write):
    nodes, edges = [{"id": "2.0"}, {"id": "2"}], [{"source": "2.0", "target": "2"}]
    graph = read_graph(write("g.json", json.dumps({"nodes": nodes, "edges": edges})))
    write_csv(text := io.StringIO(), graph, {})
    assert shown(read_graph(write("g.csv", text.getvalue()))) == "U 2.0 2 1"


def test_queries_may_start_with_a_hash_and_share_the_code_page(write):
    graph = read_graph(write("g.csv", "u,v\n#p,\u0141\n".encode("cp1250")), encoding="cp1250")
    text = "source,target,failed_from,failed_to\n# a remark\n#p,\u0141,#p,\u0141\n"
    assert read_queries(write("q.csv", text.encode("cp1250")), graph) == [["#p", "\u0141"] * 2]


_STILL_MISREAD = pytest.mark.xfail(reason="the readers still get some of these wrong", strict=True)


@pytest.mark.parametrize("part", [slice(-17), pytest.param(slice(-17, None), marks=_STILL_MISREAD)])
def test_the_reported_cases(data, part):
    folder = data.parent / "cases" / "files"
    if not folder.is_dir():
        pytest.skip("the reported cases are not here")
    for case in json.loads((folder / "expected.json").read_text())[part]:
        if case["refusal"] and case["file"] != "graphology.json":
            with pytest.raises(InputError, match=case["refusal"]):
                read_graph(folder / case["file"])
        else:
            kind = "D " if case["directed"] else "U "
            assert shown(read_graph(folder / case["file"])) == kind + case["edges"]


def test_a_weight_that_rounds_to_zero_is_reported(write):
    result = run("kssp", write("g.txt", "p q 1e-40\nq r 12\n"), sources=["p"])
    assert (result.answers[2].distance, result.graph.reading.rounding.to_zero) == (Decimal(12), 1)
