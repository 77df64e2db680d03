"""Writing a graph as node-link JSON, GraphML or CSV. Each reads back the same."""

from __future__ import annotations

import itertools
import json
from collections.abc import Iterator, Mapping
from decimal import Decimal
from typing import TextIO

from .graph import Graph
from .rows import FLOAT_ID, as_cell


def _edges(graph: Graph, names: list[str]) -> Iterator[tuple[str, str, int | Decimal | None]]:
    for tail, head, weight in zip(
        graph.tails.tolist(), graph.heads.tolist(), graph.weights.tolist()
    ):
        yield names[tail], names[head], graph.in_unit(weight)


def _marks(graph: Graph, template: str) -> Iterator[str]:
    """For each edge, the template with "true" or "false"; or nothing, if the graph has no marks."""
    if graph.marked is None:
        return itertools.repeat("")
    return (template.format(json.dumps(mark)) for mark in graph.marked.tolist())


def _listed(file: TextIO, items: Iterator[str]) -> None:
    file.write("[\n  " + next(items, ""))
    file.writelines(",\n  " + item for item in items)
    file.write("\n ]")


def write_node_link(file: TextIO, graph: Graph, about: Mapping[str, object]) -> None:
    names = [json.dumps(name) for name in graph.names]
    file.write(f'{{"directed": {json.dumps(graph.directed)}, "multigraph": true,\n')
    file.write(f' "graph": {json.dumps(about)},\n "nodes": ')
    _listed(file, (f'{{"id": {name}}}' for name in names))
    file.write(',\n "edges": ')
    edges = zip(_edges(graph, names), _marks(graph, ', "marked": {}'))
    _listed(
        file,
        (f'{{"source": {u}, "target": {v}, "weight": {w}{mark}}}' for (u, v, w), mark in edges),
    )
    file.write("}\n")


def write_graphml(file: TextIO, graph: Graph, about: Mapping[str, object]) -> None:
    from xml.sax.saxutils import escape, quoteattr  # it loads urllib, which is slow

    names = [quoteattr(name) for name in graph.names]
    file.write('<?xml version="1.0" encoding="utf-8"?>\n')
    file.write('<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n')
    file.write(
        ' <key id="w" for="edge" attr.name="weight" '
        f'attr.type="{"double" if graph.places else "long"}"/>\n'
    )
    if graph.marked is not None:
        file.write(' <key id="m" for="edge" attr.name="marked" attr.type="boolean"/>\n')
    file.writelines(
        f' <key id="{key}" for="graph" attr.name="{key}" attr.type="string"/>\n' for key in about
    )
    file.write(f' <graph edgedefault="{"directed" if graph.directed else "undirected"}">\n')
    for key, value in about.items():
        file.write(
            "  <data "
            f'key="{key}">{escape(value if isinstance(value, str) else json.dumps(value))}</data>\n'
        )
    file.writelines(f"  <node id={name}/>\n" for name in names)
    file.writelines(
        f'  <edge source={u} target={v}><data key="w">{w}</data>{mark}</edge>\n'
        for (u, v, w), mark in zip(_edges(graph, names), _marks(graph, '<data key="m">{}</data>'))
    )
    file.write(" </graph>\n</graphml>\n")


def write_csv(file: TextIO, graph: Graph, about: Mapping[str, object]) -> None:
    """The `type` column keeps the direction, and marks rows that only name a vertex.

    Those are the isolated vertices, and names such as 2.0, which would otherwise be read as 2.
    """
    names, kind = list(map(as_cell, graph.names)), "Directed" if graph.directed else "Undirected"
    alone = set(range(graph.n)).difference(graph.tails.tolist(), graph.heads.tolist())
    alone.update(v for v, name in enumerate(names) if "." in name and FLOAT_ID.fullmatch(name))
    column, blank = ("", "") if graph.marked is None else (",marked", ",")
    file.write(f"source,target,weight,type{column}\n")
    edges = zip(_edges(graph, names), _marks(graph, ",{}"))
    file.writelines(f"{u},{v},{w},{kind}{mark}\n" for (u, v, w), mark in edges)
    file.writelines(f"{names[v]},,,{kind} vertex{blank}\n" for v in sorted(alone))


WRITERS = {".json": write_node_link, ".graphml": write_graphml, ".csv": write_csv}
