"""GEXF, graph6 and sparse6, which networkx reads."""

from __future__ import annotations

import io
from xml.etree import ElementTree

from ..errors import InputError, TooLargeError
from .node_link import read_networkx
from .records import MAX_VERTICES, Records, is_weight_name
from .safe_xml import new_parser, run_parser

_GEXF = "http://www.gexf.net/1.2draft"
_CHANGING = "the weight changes with time. Export one moment"


def _plain_tree(text: str, records: Records) -> tuple[ElementTree.Element, list[int]]:
    """The document with no namespaces, and the line of each edge."""
    parser, builder, lines = new_parser(records), ElementTree.TreeBuilder(), []

    def start(tag: str, attributes: dict[str, str]) -> None:
        plain = {name: v for name, v in attributes.items() if ":" not in name and name != "xmlns"}
        records.require(tag, plain, parser.CurrentLineNumber)
        if tag == "edge":
            lines.append(parser.CurrentLineNumber)
        builder.start(tag.replace(":", "_"), plain)

    parser.StartElementHandler, parser.CharacterDataHandler = start, builder.data
    parser.EndElementHandler = lambda tag: builder.end(tag.replace(":", "_"))
    run_parser(parser, text, records)
    return builder.close(), lines


def _refuse_changing_weights(root: ElementTree.Element, lines: list[int], records: Records) -> None:
    """Of several values of one attribute, networkx may keep the last without a word."""
    declared = root.iterfind("graph/attributes[@class='edge']/attribute")
    titles = {element.get("id"): element.get("title", "") for element in declared}
    keys = {"weight", *(key for key, title in titles.items() if is_weight_name(title))}
    for edge, line in zip(root.iter("edge"), lines):
        given = {(element.get("for"), element.get("value")) for element in edge.iter("attvalue")}
        named = [key for key, _ in given if key in keys]
        if len(set(named)) < len(named):
            raise records.error(line, _CHANGING)


def read_gexf(text: str, path: str) -> Records:
    """networkx merges edges that share an id and makes weights floats, so those are kept here."""
    import networkx as nx

    records = Records(path, "gexf")
    root, lines = _plain_tree(text, records)
    graph = root.find("graph")
    if graph is None or len(root.findall("graph")) > 1:
        raise records.error(1, "a GEXF file needs exactly one <graph>")
    _refuse_changing_weights(root, lines, records)
    default, edges = graph.get("defaultedgetype", "undirected"), list(root.iter("edge"))
    weights = [edge.attrib.pop("weight", None) for edge in edges]
    kinds = [edge.attrib.pop("type", default) for edge in edges]
    for number, edge in enumerate(edges):
        edge.set("id", str(number))
    graph.set("defaultedgetype", "directed")
    root.set("xmlns", _GEXF)
    try:
        network = nx.read_gexf(io.BytesIO(ElementTree.tostring(root)), version="1.2draft")
    except Exception as error:  # networkx raises whatever its first bad step does
        raise InputError(f"{path} is not valid GEXF: {error!r:.200}.") from error
    declared = {node.get("id") for node in root.iter("node")}
    for name, data in network.nodes(data=True):
        if name in declared:
            records.declare(name, data.get("label"), 1)
    if network.is_multigraph():
        found = {
            str(data.pop("id", key)): data for *_, key, data in network.edges(keys=True, data=True)
        }
    else:
        found = {str(data.pop("id", None)): data for *_, data in network.edges(data=True)}
    weighted = any(weight is not None for weight in weights)
    for number, (edge, weight, kind, line) in enumerate(zip(edges, weights, kinds, lines)):
        rest = found.get(str(number), {})
        rest.pop("networkx_key", None)
        if isinstance(rest.get("weight"), list):
            raise records.error(line, _CHANGING)
        if weighted:
            rest["weight"] = weight or rest.get("weight", 1)
        if kind == "mutual" and default == "directed":
            records.connect(edge.attrib["target"], edge.attrib["source"], rest, line)
            kind = default
        records.direct(kind == "directed", line)
        records.connect(edge.attrib["source"], edge.attrib["target"], rest, line)
    if not edges:
        records.directed = default == "directed"
    return records


def read_graph6(text: str, path: str) -> Records:
    import networkx as nx
    from networkx.readwrite.graph6 import data_to_n

    graphs = text.replace(">>graph6<<", "").replace(">>sparse6<<", "").split()
    if len(graphs) != 1:
        raise InputError(f"{path} holds {len(graphs):,} graphs. Save one in a file of its own.")
    is_sparse, codes = graphs[0].startswith(":"), graphs[0].removeprefix(":")
    try:
        if not all("?" <= code <= "~" for code in codes):
            raise ValueError("a character is out of range")
        n, _ = data_to_n([ord(code) - 63 for code in codes[:8]])
        if n > MAX_VERTICES:
            raise TooLargeError(f"{path} declares {n:,} vertices. The limit is {MAX_VERTICES:,}.")
        read = nx.from_sparse6_bytes if is_sparse else nx.from_graph6_bytes
        network = read(graphs[0].encode())
    except (nx.NetworkXError, ValueError, IndexError) as error:
        raise InputError(
            f"{path}, line 1: the graph6 is cut off or malformed ({error})."
        ) from error
    return read_networkx(network, path, "graph6")
