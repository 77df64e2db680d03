"""GraphML, read as a stream so that errors have lines and decimals stay exact."""

from __future__ import annotations

from .records import Records, is_weight_name
from .safe_xml import new_parser, run_parser

_TRUTH = {"true": True, "1": True, "false": False, "0": False}


class _Reader:
    def __init__(self, records: Records) -> None:
        self.records = records
        self.parser = new_parser(records)
        self.names: dict[str, str] = {}
        self.edge_defaults: dict[str, str] = {}
        self.edges: list[tuple[str, str, dict[str, str], int]] = []
        self.open: list[tuple[str, dict[str, str], dict[str, str], int]] = []
        self.text: list[str] = []
        self.directions: list[bool] = []
        """The default of each graph that is open, since a group is a graph within a node."""
        self.directed: bool | None = None

    def fail(self, problem: str) -> Exception:
        return self.records.error(self.parser.CurrentLineNumber, problem)

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        tag = tag.rpartition(":")[2]
        self.open.append((tag, attributes, {}, self.parser.CurrentLineNumber))
        self.text.clear()
        self.records.require(tag, attributes, self.parser.CurrentLineNumber)
        if tag == "key":
            if "id" not in attributes:
                raise self.fail("the key needs its id")
            self.names[attributes["id"]] = attributes.get("attr.name", attributes["id"])
        elif tag == "graph":
            if not self.directions and self.directed is not None:
                raise self.fail("the file holds several graphs. Save each in a file of its own")
            inherited = "directed" if self.directions and self.directions[-1] else "undirected"
            self.directions.append(attributes.get("edgedefault", inherited).lower() == "directed")
            self.directed = self.directions[0]
        elif tag == "hyperedge":
            raise self.fail("a hyperedge is not an edge of a graph")
        elif tag == "edge":
            default = bool(self.directions) and self.directions[-1]
            directed = _TRUTH.get(attributes.get("directed", str(default)).lower())
            if directed is None:
                raise self.fail("the edge's `directed` must be true or false")
            self.records.direct(directed, self.parser.CurrentLineNumber)

    def end(self, _: str) -> None:
        tag, attributes, data, line = self.open.pop()
        parent, its_attributes, its_data, _line = self.open[-1] if self.open else ("", {}, {}, 0)
        if tag == "data":
            key = attributes.get("key", "")
            its_data[self.names.get(key, key)] = "".join(self.text)
        elif tag == "graph":
            self.directions.pop()
        elif tag in ("NodeLabel", "EdgeLabel") and (label := "".join(self.text).strip()):
            for owner, _attributes, held, _line in reversed(self.open[-8:]):
                if owner in ("node", "edge"):
                    held.setdefault("label", label)
                    break
        elif tag == "default" and parent == "key":
            if its_attributes.get("for", "all") in ("edge", "all"):
                self.edge_defaults[self.names[its_attributes["id"]]] = "".join(self.text)
        elif tag == "node":
            self.records.declare(attributes["id"], data.get("label", data.get("name")), line)
            if "yfiles.foldertype" in attributes:
                self.records.groups.add(attributes["id"])
        elif tag == "edge":
            # Some writers put the weight in the tag itself.
            inline = {name: value for name, value in attributes.items() if is_weight_name(name)}
            rest = self.edge_defaults | (data if any(map(is_weight_name, data)) else inline | data)
            self.edges.append((attributes["source"], attributes["target"], rest, line))


def read_graphml(text: str, path: str) -> Records:
    records = Records(path, "graphml")
    reader = _Reader(records)
    parser = reader.parser
    parser.StartElementHandler, parser.EndElementHandler = reader.start, reader.end
    parser.CharacterDataHandler = reader.text.append
    run_parser(parser, text, records)
    for edge in reader.edges:
        records.connect(*edge)
    if not reader.edges:
        records.directed = reader.directed
    return records
