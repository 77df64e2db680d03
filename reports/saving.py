"""Writing an instance or a result to a file whose suffix names the format."""

from __future__ import annotations

import itertools
from collections.abc import Callable
from decimal import Decimal
from pathlib import Path
from typing import TYPE_CHECKING, Any, TextIO

from lbkit.display import Displayed
from lbkit.errors import InputError
from lbkit.files import atomic, require_writable
from lbkit.graphs.node_link import INSTANCE_FORMAT
from lbkit.graphs.rows import write_rows
from lbkit.graphs.write import WRITERS

from .data import as_json, describe_instance

if TYPE_CHECKING:
    from lbkit.family.instance import Instance
    from lbkit.upper.results import Run

Writer = Callable[[TextIO, Any], Any]


def _graph(suffix: str) -> Writer:
    def write(file: TextIO, instance: Instance) -> None:
        about = {"format": INSTANCE_FORMAT} | describe_instance(instance)
        WRITERS[suffix](file, instance.graph, about)

    return write


def _figure(suffix: str) -> Writer:
    def write(file: TextIO, instance: Instance) -> None:
        from .figures import dot, drawing, svg, tikz

        render = {".svg": svg.render, ".dot": dot.render, ".tex": tikz.render}[suffix]
        file.write(render(drawing.of_instance(instance)))

    return write


def write_page(file: TextIO, result: Any) -> None:
    from .html import page

    file.write(page(result))


def _answers(file: TextIO, run: Run) -> None:
    first = run.answers[0] if run.answers else None
    has_edge = bool(first and first.avoiding) and all(
        len(a.avoiding or ()) == 2 for a in run.answers
    )
    avoided = (
        ["failed_from", "failed_to"] if has_edge else ["avoiding"] * bool(first and first.avoiding)
    )
    has_paths = any(answer.path for answer in run.answers)
    rows = (
        [
            source,
            target,
            *(avoiding or () if has_edge else [" > ".join(avoiding)] if avoiding else []),
            "inf" if d is None else f"{d:f}" if isinstance(d, Decimal) else d,
            *[" > ".join(path or ())] * has_paths,
        ]
        for source, target, d, avoiding, path in run.answers
    )
    write_rows(
        file,
        itertools.chain([["source", "target", *avoided, "distance", *["path"] * has_paths]], rows),
    )


_COMMON: dict[str, Writer] = {
    ".json": lambda file, result: file.writelines(as_json(result)),
    ".html": write_page,
}
_BY_TYPE: dict[str, dict[str, Writer]] = {
    "Instance": {s: _graph(s) for s in WRITERS} | {s: _figure(s) for s in (".dot", ".svg", ".tex")},
    "Run": {".csv": _answers},
}


def writer_for(kind: str, path: str | Path) -> Writer:
    """Raises if a result of this type could not be written there, so call it before long work."""
    known, suffix = _COMMON | _BY_TYPE.get(kind, {}), Path(path).suffix.lower()
    if suffix not in known:
        raise InputError(
            f"Cannot tell a format from the name {path}. End it in {', '.join(known)}."
        )
    require_writable(path)
    return known[suffix]


def save(result: Any, path: str | Path) -> None:
    if not isinstance(result, Displayed):
        raise InputError(f"{result!r:.60} is not an instance or a result of lbkit's.")
    write = writer_for(type(result).__name__, path)
    with atomic(path) as file:
        write(file, result)
