"""Reading a graph from any supported source."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from importlib import resources
from pathlib import Path
from typing import Any

from ..errors import InputError, unknown_name
from ..runtime.files import choose_encoding, decode, read_bytes
from .formats import parse
from .graph import Graph
from .large_instance import read_large_instance
from .node_link import read_networkx
from .reading import Choices
from .rounding import rounded_as_chosen


def read_graph(
    source: Any,
    *,
    weight: str | None = None,
    directed: bool | None = None,
    format: str | None = None,
    encoding: str | None = None,
    delimiter: str | None = None,
    header: bool | None = None,
    comments: bool | None = None,
    ends: Sequence[str | int] | None = None,
    by_label: bool = False,
    decimals: int | None = None,
    exact: bool = False,
) -> Graph:
    """Read a network from `source`: a file, "topohub:GROUP/NAME", a networkx graph or a `Graph`.

    `weight` names the column or attribute, or is "none" to count hops. `directed` overrides
    what the source says. `by_label` names the vertices by their labels, and not their ids.
    Weights that do not fit are rounded: `decimals` chooses the places, and `exact` refuses.

    The rest replace guesses about a file: its `format`, such as "edge-list" or "matrix"; its
    `encoding`; the `delimiter` between cells; whether the first row is a `header`; whether rows
    that start with # or % are `comments`; and the two columns of the `ends`, by name or from 1.

    Returns a `Graph`, with `n`, `m`, `directed` and `names`.

    >>> graph = read_graph(nx.path_graph(3), directed=True)
    >>> graph.n, graph.m, graph.directed
    (3, 2, True)
    """
    choices = Choices(
        weight=weight,
        directed=directed,
        format=format,
        encoding=encoding,
        delimiter={"tab": "\t", "\\t": "\t", "space": " "}.get(delimiter or "", delimiter),
        header=header,
        comments=comments,
        ends=ends.split(",") if isinstance(ends, str) else ends,
        by_label=by_label,
        decimals=decimals,
        exact=exact,
    )
    if isinstance(source, Graph):
        choices.refuse(
            "a graph that has been read already", "weight", "by_label", *Choices.OF_FILES
        )
        graph = source if directed is None else replace(source, directed=directed)
        return rounded_as_chosen(graph, choices)
    if hasattr(source, "is_directed"):
        choices.refuse("a networkx graph", *Choices.OF_FILES)
        return read_networkx(source).graph(choices)
    if not isinstance(source, str | Path):
        raise InputError(f"{source!r:.60} is not a file name or a networkx graph.")
    name = str(source)
    if name.startswith("topohub:"):
        return parse(_topohub_text(name), name, choices).graph(choices)
    return read_large_instance(name, choices) or read_data(read_bytes(name), name, choices)


def read_data(data: bytes, path: str, choices: Choices) -> Graph:
    encoding, guessed = choose_encoding(data, choices.encoding)
    records = parse(decode(data, path, encoding), path, choices)
    records.encoding = encoding
    if guessed:
        records.guesses.append(
            "The text is not Unicode, and was read as Windows-1252. --encoding names another."
        )
    elif choices.encoding not in (None, encoding):
        records.guesses.append(f"The file declares {encoding}, which wins over --encoding.")
    return records.graph(choices)


def topohub_names() -> list[str]:
    try:
        folder = Path(str(resources.files("topohub"))) / "data"
    except ModuleNotFoundError as error:
        raise InputError(
            'topohub: graphs need the extra `data`: pip install ".[data]" in a checkout.'
        ) from error
    return sorted(
        file.relative_to(folder).with_suffix("").as_posix() for file in folder.rglob("*.json")
    )


def _topohub_text(source: str) -> str:
    name, known = source.removeprefix("topohub:"), topohub_names()
    if name not in known:
        raise unknown_name("topohub topology", name, known)
    return (resources.files("topohub") / "data" / f"{name}.json").read_text(encoding="utf-8")
