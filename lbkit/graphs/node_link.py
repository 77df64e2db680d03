"""Node-link JSON, and networkx graphs."""

from __future__ import annotations

from typing import Any

from ..errors import InputError
from .records import Records

INSTANCE_FORMAT = "lbkit-instance/1"


def _fields(entry: dict[str, Any]) -> dict[str, Any]:
    """An entry's own fields, and those that graphology and others keep one level down."""
    fields = dict(entry)
    for holder in ("attributes", "data", "metadata", "properties"):
        if isinstance(entry.get(holder), dict):
            fields = entry[holder] | fields
    return fields


def _is_directed(data: dict[str, Any]) -> bool:
    options = data.get("options")
    if isinstance(options, dict) and "directed" not in data:
        return options.get("type") in ("directed", "mixed") or options.get("directed") is True
    return data.get("directed", False)


def read_node_link(data: Any, path: str) -> Records:
    if isinstance(data, dict) and str(data.get("format")).startswith("lbkit-gadget"):
        raise InputError(
            f"{path} is a gadget, not a graph. Make a graph from it with `lbkit build`."
        )
    links = data.get("edges", data.get("links")) if isinstance(data, dict) else None
    if not isinstance(links, list) or not isinstance(data.get("nodes"), list):
        raise InputError(
            f"{path} is not node-link JSON: it needs the lists `nodes`, and `edges` or `links`."
        )
    stored = str(data["graph"].get("format")) if isinstance(data.get("graph"), dict) else ""
    if stored.startswith("lbkit-instance/") and stored != INSTANCE_FORMAT:
        raise InputError(
            f"{path} has the format {stored}, and this lbkit reads {INSTANCE_FORMAT}. Upgrade it."
        )
    if not isinstance(data.get("directed", False), bool):
        raise InputError(f"{path}: `directed` must be true or false.")
    records, default = Records(path, "json", "entry"), _is_directed(data)
    for place, node in enumerate(data["nodes"], 1):
        fields = _fields(node) if isinstance(node, dict) else {"id": node}
        is_keyed = isinstance(node, dict) and "key" in node and "id" not in node
        name = fields["key"] if is_keyed else fields.get("id", place - 1)
        records.declare(str(name), fields.get("label", fields.get("name")), place)
    for place, link in enumerate(links, 1):
        rest = _fields(link) if isinstance(link, dict) else {}
        records.require("edge", rest, place)
        # In a file that states its direction, an edge's `directed` is an attribute like any other.
        stated = None if "directed" in data else link.get("directed")
        directed = stated if isinstance(stated, bool) else default
        records.direct(directed and link.get("undirected") is not True, place)
        records.connect(str(rest.pop("source")), str(rest.pop("target")), rest, place)
    if not links:
        records.directed = default
    return records


def read_networkx(
    graph: Any, path: str = "the networkx graph", format: str = "networkx"
) -> Records:
    """Floats count as the shortest decimal that reads back the same."""
    records = Records(path, format, "entry")
    records.directed = graph.is_directed()
    for place, (node, data) in enumerate(graph.nodes(data=True), 1):
        records.declare(str(node), data.get("label", data.get("name")), place)
    for place, (tail, head, data) in enumerate(graph.edges(data=True), 1):
        records.connect(
            str(tail), str(head), {str(name): value for name, value in data.items()}, place
        )
    return records
