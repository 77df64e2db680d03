"""Node-link JSON, and networkx graphs."""

from __future__ import annotations

from typing import Any

from ..errors import InputError
from .records import Records

INSTANCE_FORMAT = "lbkit-instance/1"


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
    records = Records(path, "entry")
    records.directed = data.get("directed", False)
    for place, node in enumerate(data["nodes"], 1):
        fields = node if isinstance(node, dict) else {"id": node}
        records.declare(
            str(fields.get("id", place - 1)), fields.get("label", fields.get("name")), place
        )
    for place, link in enumerate(links, 1):
        if not isinstance(link, dict) or "source" not in link or "target" not in link:
            raise records.error(place, "the edge needs its source and target")
        rest = {name: value for name, value in link.items() if name not in ("source", "target")}
        records.connect(str(link["source"]), str(link["target"]), rest, place)
    return records


def read_networkx(graph: Any) -> Records:
    """Floats count as the shortest decimal that reads back the same."""
    records = Records("the networkx graph", "entry")
    records.directed = graph.is_directed()
    for place, (node, data) in enumerate(graph.nodes(data=True), 1):
        records.declare(str(node), data.get("label", data.get("name")), place)
    for place, (tail, head, data) in enumerate(graph.edges(data=True), 1):
        records.connect(
            str(tail), str(head), {str(name): value for name, value in data.items()}, place
        )
    return records
