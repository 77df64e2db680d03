"""GML. networkx refuses repeated labels and undeclared parallel edges, and rounds decimals."""

from __future__ import annotations

import html
import re
from collections.abc import Iterator

from .records import Records

_TOKEN = re.compile(r'\n|#[^\n]*|"[^"]*"?|\[|\]|[^\s\[\]"]+')
Entries = list[tuple[str, "str | Entries", int]]


def _tokens(text: str) -> Iterator[tuple[str, int]]:
    line = 1
    for match in _TOKEN.finditer(text):
        token = match.group()
        if token != "\n" and token[0] != "#":
            yield token, line
        line += token.count("\n")


def _parse(text: str, records: Records) -> Entries:
    stack: list[Entries] = [[]]
    key, line = None, 1
    for token, line in _tokens(text):
        if key is None and token == "]" and len(stack) > 1:
            stack.pop()
        elif token == "]" or (key is None and token[0] in '["'):
            raise records.error(line, f"GML cannot have {token!r:.30} here")
        elif key is None:
            key = token
        else:
            if token == "[":
                inner: Entries = []
                stack[-1].append((key, inner, line))
                stack.append(inner)
            else:
                value = html.unescape(token.strip('"')) if token[0] == '"' else token
                stack[-1].append((key, value, line))
            key = None
            if len(stack) > 50:
                raise records.error(line, "the GML is nested too deeply")
    if key is not None or len(stack) > 1:
        raise records.error(line, "the file is cut off: a list or a value is still open")
    return stack[0]


def read_gml(text: str, path: str) -> Records:
    records = Records(path, "gml")
    graphs = [
        value
        for key, value, _ in _parse(text, records)
        if key == "graph" and isinstance(value, list)
    ]
    if len(graphs) != 1:
        raise records.error(1, f"a GML file needs one `graph [...]`, and this has {len(graphs)}")
    for key, value, line in graphs[0]:
        if key == "directed":
            if str(value).lower() not in ("0", "1", "false", "true"):
                raise records.error(line, "`directed` must be 0 or 1")
            records.directed = str(value).lower() in ("1", "true")
    for kind in ("node", "edge"):
        for key, entries, line in graphs[0]:
            if key == kind:
                listed = entries if isinstance(entries, list) else []
                fields = {name: value for name, value, _ in listed if isinstance(value, str)}
                records.require(kind, fields, line)
                if kind == "node":
                    records.declare(fields["id"], fields.get("label"), line)
                    if fields.get("isGroup") == "1":
                        records.groups.add(fields["id"])
                else:
                    records.connect(fields.pop("source"), fields.pop("target"), fields, line)
    return records
