"""Large instances, line by line as `write` lays them out, in memory that follows the graph's size.

They may be past the limits of other files. At a line that `write` could not have written, this
gives up, and the file is read like any other.
"""

from __future__ import annotations

import html
import json
import re
from array import array
from collections.abc import Callable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np

from ..errors import TooLargeError
from ..runtime.files import register_input
from .graph import Graph
from .node_link import INSTANCE_FORMAT
from .reading import Choices, Reading
from .records import MAX_VERTICES
from .rounding import rounded_as_chosen
from .rows import unguarded

MAX_EDGES = 30_000_000
_LARGE_BYTES = 4 << 20
_LONGEST_LINE = 3 * MAX_EDGES
"""One line may hold both x and y."""
_FRAME_LINES = 40


class _Layout(NamedTuple):
    """Patterns of whole lines. `directed` has a group that is set if the graph is undirected."""

    format: str
    opening: str
    directed: str
    vertex: str
    edge: str
    frame: str
    """The other lines."""
    closing: str | None
    name: Callable[[str], str]


def _csv_name(cell: str) -> str:
    return unguarded(cell[1:-1].replace('""', '"') if cell[0] == '"' else cell)


_WEIGHT = r"([0-9]{1,18}|1[0-9]{18}|2[0-2][0-9]{17})"
_STRING = r'("(?:[^"\\]|\\["\\bfnrt]|\\u[0-9a-f]{4})*+")'
_ATTRIBUTE = r"""("[^"]*"|'[^']*')"""
_CELL = r'("(?:[^"]|"")++"|[^,"\s](?:[^,"]*[^,"\s])?)'
_LAYOUTS = (
    _Layout(
        format="json",
        opening=rf'\{{"directed": \w+, "multigraph": true,\n'
        rf' "graph": \{{"format": "{INSTANCE_FORMAT}"',
        directed=r'\A\{"directed": (?:true|(false))',
        vertex=rf'  \{{"id": {_STRING}\}},?\n',
        edge=rf'  \{{"source": {_STRING}, "target": {_STRING}, "weight": {_WEIGHT}'
        r'(?:, "marked": (true|false))?\},?\n',
        frame=r'(\{"directed".*| "graph": .*| "nodes": \[| "edges": \[| \],|  )\n',
        closing=" ]}\n",
        name=lambda text: json.loads(text, strict=False),
    ),
    _Layout(
        format="graphml",
        opening=r'<\?xml version="1.0" encoding="utf-8"\?>\n<graphml .*\n'
        rf' <key id="w" for="edge" attr.name="weight" (?s:.*)<data key="format">{INSTANCE_FORMAT}<',
        directed=r'<graph edgedefault="(un)?directed">',
        vertex=rf"  <node id={_ATTRIBUTE}/>\n",
        edge=rf'  <edge source={_ATTRIBUTE} target={_ATTRIBUTE}><data key="w">{_WEIGHT}</data>'
        r'(?:<data key="m">(true|false)</data>)?</edge>\n',
        frame=r"(<\?xml .*|<graphml .*| <key .*| <graph .*|  <data .*| </graph>)\n",
        closing="</graphml>\n",
        name=lambda text: html.unescape(text[1:-1]),
    ),
    _Layout(
        format="edge-list",
        opening=r"source,target,weight,type(,marked)?\n.*,(Und|D)irected",
        directed=r",(?:(Und)|D)irected(?: vertex)?(?:,\w*)?\n",
        vertex=rf"{_CELL},,,KIND vertex,?\n",
        edge=rf"{_CELL},{_CELL},{_WEIGHT},KIND(?:,(true|false))?\n",
        frame=r"source,target,weight,type(,marked)?\n",
        closing=None,
        name=_csv_name,
    ),
)


def _read(lines: Iterator[str], layout: _Layout, directed: bool, path: str) -> Graph | None:
    kind = "Directed" if directed else "Undirected"
    edge, vertex = (re.compile(form.replace("KIND", kind)) for form in (layout.edge, layout.vertex))
    is_table = layout.closing is None
    ids: dict[str, int] = {}
    numbers, marks, frames, line = array("q"), bytearray(), 0, ""
    for line in lines:
        if found := edge.fullmatch(line):
            tail, head, weight, mark = found.groups()
            if not is_table and (tail not in ids or head not in ids):
                return None
            u, v = ids.setdefault(tail, len(ids)), ids.setdefault(head, len(ids))
            numbers.extend((u, v, int(weight)))
            if mark:
                marks.append(mark == "true")
        elif (found := vertex.fullmatch(line)) and found[1] not in ids:
            ids[found[1]] = len(ids)
        elif frames < _FRAME_LINES and (line == layout.closing or re.fullmatch(layout.frame, line)):
            frames += 1
        else:
            return None
        if len(ids) > MAX_VERTICES or len(numbers) > 3 * MAX_EDGES:
            raise TooLargeError(
                f"{path} is past the limit of {MAX_VERTICES:,} vertices and {MAX_EDGES:,} edges."
            )
    names = list(map(layout.name, ids))
    is_whole = bool(names) and layout.closing in (None, line)
    if not is_whole or len(set(names)) < len(names) or len(marks) not in (0, len(numbers) // 3):
        return None
    tails, heads, weights = np.frombuffer(numbers, np.int64).reshape(-1, 3).T.copy()
    reading = Reading(layout.format, "utf-8")
    if is_table:
        reading = replace(reading, delimiter=",", header=True, ends=("source", "target"))
    return Graph(
        names=names,
        tails=tails,
        heads=heads,
        weights=weights,
        directed=directed,
        weight_name="weight" if len(weights) else None,
        marked=np.array(marks, np.uint8).astype(bool) if marks else None,
        _reading=reading,
    )


def _stream(path: str) -> Graph | None:
    with Path(path).open(encoding="utf-8") as file:
        opening = file.read(4096)
        layout = next((each for each in _LAYOUTS if re.match(each.opening, opening)), None)
        if layout is None or not (direction := re.search(layout.directed, opening)):
            return None
        register_input(path)
        file.seek(0)
        lines = iter(lambda: file.readline(_LONGEST_LINE), "")
        return _read(lines, layout, not direction[1], path)


def read_large_instance(path: str, choices: Choices) -> Graph | None:
    """The graph, if the file is a large one that lbkit wrote."""
    is_plain = all(getattr(choices, name) is None for name in Choices.OF_FILES)
    weight = (choices.weight or "weight").lower()
    try:
        if not is_plain or weight not in ("weight", "none"):
            return None
        graph = _stream(path) if Path(path).stat().st_size > _LARGE_BYTES else None
    except (OSError, ValueError):
        return None  # the general reader names the cause
    if graph is None:
        return None
    if weight == "none" and graph._reading:
        reading = replace(graph._reading, unused=("weight",))
        graph = replace(
            graph, weights=np.ones_like(graph.tails), weight_name=None, _reading=reading
        )
    if choices.directed is not None:
        graph = replace(graph, directed=choices.directed)
    return rounded_as_chosen(graph, choices, path)
