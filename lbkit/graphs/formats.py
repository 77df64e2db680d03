"""Recognising a file's format, and refusing by name those that lbkit does not read."""

from __future__ import annotations

import re
from collections.abc import Callable
from pathlib import Path

from ..errors import InputError, unknown_name
from ..runtime.files import parse_json
from .edge_list import read_edge_list
from .gml import read_gml
from .graphml import read_graphml
from .networkx_list import is_networkx_list, read_networkx_list
from .node_link import read_node_link
from .numbered import read_dimacs, read_matrix_market
from .pajek import read_pajek
from .reading import Choices
from .records import Records
from .through_networkx import read_gexf, read_graph6

_READERS: dict[str, Callable[[str, str], Records]] = {
    "json": lambda text, path: read_node_link(parse_json(text, path), path),
    "graphml": read_graphml,
    "gexf": read_gexf,
    "gml": read_gml,
    "matrix-market": read_matrix_market,
    "dimacs": read_dimacs,
    "pajek": read_pajek,
    "graph6": read_graph6,
}
_TABLES = ("edge-list", "networkx-edge-list", "matrix")

_XML = r"\A(?:<[?!](?s:.*?))?<(?:\w+:)?"
_SIGNS = {
    "json": r'\A\{\s*["}]',
    "gexf": _XML + r"gexf[\s>]",
    "graphml": _XML + r"graphml[\s>]",
    "gml": r'(?m)^[ \t]*(?:Creator "[^"\n]*" *)?graph\s*\[',
    "matrix-market": r"(?i)\A%+ ?matrixmarket",
    "dimacs": r"(?m)^p[ \t]+(?:sp|edges?|col|clq|max|min|asn|mat|tw|td|ds|cep)[ \t]+\d+[ \t]+\d+",
    "pajek": r"(?im)^\*vertices[ \t]+\d",
    "graph6": r"\A>>(?:graph|sparse)6<<",
}
"""By format: what shows it in a file's opening."""
_SUFFIXES = {
    ".json": "json", ".graphml": "graphml", ".gexf": "gexf", ".gml": "gml",
    ".mtx": "matrix-market", ".gr": "dimacs", ".g6": "graph6", ".s6": "graph6",
    ".graph6": "graph6", ".sparse6": "graph6",
}  # fmt: skip

_AS_CSV = "Save its edges as CSV, with the header source,target,weight"
_REFUSED = (
    ("a drawing, which lbkit writes but does not read", ".dot .gv .svg .tex",
     r"(?m)^(?:strict +)?(?:di)?graph\b[^\n{,]*\s?\{(?!['}])", "Save the graph as GraphML or CSV"),
    ("a TNTP network (.tntp)", ".tntp", r"<NUMBER OF (?:NODES|ZONES|LINKS)>",
     "Delete the metadata, the ~ and the semicolons, and read the table as a directed edge list"),
    ("in the METIS format", ".metis", None, "Write a row `v w` for each neighbour w on line v"),
    ("an adjacency list", ".adjlist .multiline_adjlist", r"\A#.*\n# GMT ",
     "Convert it with networkx's read_adjlist or read_multiline_adjlist, and write_graphml"),
    ("in the LEDA format", ".gw .leda", r"(?m)^LEDA\.GRAPH",
     "Convert it with networkx's read_leda and write_graphml"),
    ("in the UCINET DL format", ".dl", r"(?i)\Adl[\s,]+n\w* *=", _AS_CSV),
    ("in the GDF format", ".gdf", r"\Anodedef>", "Export it from Gephi as GraphML"),
    ("in the VNA format", ".vna", r"(?i)\A\*(?:node|tie) data", "Export it from Gephi as GraphML"),
    ("in the Tulip format", ".tlp", r'\A\(tlp "', "Export it from Tulip as GML"),
    ("in the Trivial Graph Format", ".tgf", None, "Save it from yEd as GraphML"),
    ("in the SIF format", ".sif", None, "Export it from Cytoscape as GraphML"),
    ("in the LGL format", ".lgl", None, "Convert it with igraph's Read_Lgl and write_graphml"),
    ("in the SteinLib format", ".stp", r"(?i)\A33D32945", _AS_CSV),
    ("in the TSPLIB format", ".tsp .atsp .hcp", r"(?m)^DIMENSION *: *\d", _AS_CSV),
    ("in the digraph6 format", ".d6", r"\A>>digraph6<<", "Convert it with nauty's listg -e"),
    ("YAML", ".yaml .yml", None, _AS_CSV),
    ("XML, but neither GraphML nor GEXF", ".xml .xgmml .gxl .osm .html",
     r"(?i)\A<(?:\?xml|!doctype|html|graph\b)", "Export the graph as GraphML"),
    ("JSON, but not node-link JSON", "", r"\A\[\s*[\[{]", "Use networkx's node_link_data"),
)  # fmt: skip
"""What a file is, its suffixes, what shows it in the opening, and how to convert it."""


def _recognise(text: str, path: str) -> str:
    """The opening decides, and where it shows nothing, the suffix."""
    suffix = Path(path.lower().removesuffix(".gz")).suffix
    opening = text[:20_000].lstrip()
    is_table = suffix in (".csv", ".tsv")
    # A table's cells may hold anything, so in one only a sign at the very start counts.
    shows = re.match if is_table else re.search
    signed = [format for format, sign in _SIGNS.items() if shows(sign, opening)]
    if signed == ["dimacs"] and not re.match(r"(?:[c#%].*\n|\s*\n)*[ \t]*p\s", opening):
        signed = []
    if signed and _SUFFIXES.get(suffix) not in signed:
        return signed[0]
    if suffix in _SUFFIXES:
        return _SUFFIXES[suffix]
    for what, suffixes, sign, advice in _REFUSED:
        if suffix in suffixes.split() or (sign and shows(sign, opening)):
            raise InputError(f"{path} is {what}. {advice}.")
    return "edge-list"


def parse(text: str, path: str, choices: Choices) -> Records:
    format = choices.format or _recognise(text, path)
    if format in _READERS:
        choices.refuse(f"{path}, whose format is {format}", *Choices.OF_TABLES)
        return _READERS[format](text, path)
    if format not in _TABLES:
        raise unknown_name("format", format, [*_TABLES, *_READERS])
    if format == "networkx-edge-list" or (format != "matrix" and is_networkx_list(text[:20_000])):
        choices.refuse(f"{path}, which is a networkx edge list", *Choices.OF_TABLES)
        return read_networkx_list(text, path, choices)
    return read_edge_list(text, path, choices)
