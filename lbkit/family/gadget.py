"""Gadgets: families of one size, as JSON. A gadget is only data; nothing in it is run."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from decimal import Decimal
from pathlib import Path
from typing import Any
from unicodedata import normalize

from ..errors import InputError, TooLargeError, unknown_name
from ..graphs.graph import INF
from ..kernel.family import Vertex
from ..kernel.terms import TRUE, Expr
from ..runtime.files import parse_json, read_text
from . import measures
from .claims import Bounds, Measure, at_least, at_most, exactly
from .declare import Family
from .kinds import MeasureKind
from .labellings import BY_NAME
from .parts import Input

FORMAT = "lbkit-gadget/1"
MAX_BITS = 100_000
MAX_EDGES = 100_000
_BOUNDS = {"at_most": at_most, "at_least": at_least, "exactly": exactly}
_MEASURE_FIELDS = {
    str(kind): kind.facts.gadget_fields
    for kind in MeasureKind
    if kind.facts.gadget_fields is not None
}


def _wrong(field: str, value: object, wanted: str) -> InputError:
    shown = str(value) if isinstance(value, Decimal) else repr(value)
    return InputError(f"`{field}` is {shown:.60}, but must be {wanted}.")


def _fields(
    value: object, field: str, needed: Iterable[str], optional: Iterable[str] = ()
) -> dict[str, Any]:
    if not isinstance(value, dict):
        raise _wrong(field or "the gadget", value, "an object")
    known = [*needed, *optional]
    for key in value:
        if key not in known:
            raise unknown_name(f"field of `{field}`" if field else "field", key, known)
    for key in needed:
        if key not in value:
            raise InputError(f"`{field}.{key}` is missing." if field else f"`{key}` is missing.")
    return value


def _whole(value: object, field: str, least: int, wanted: str = "") -> int:
    if (
        isinstance(value, bool)
        or not isinstance(value, int | Decimal)
        or value != value
        or not least <= value < INF
        or value % 1
    ):
        raise _wrong(field, value, wanted or f"a whole number from {least} to 2^61")
    return int(value)


def _items(value: object, field: str) -> list[Any]:
    if not isinstance(value, list) or not value:
        raise _wrong(field, value, "a list that is not empty")
    return value


def _name(value: object, field: str) -> str:
    if (
        isinstance(value, bool)
        or not isinstance(value, str | int)
        or not str(value).strip()
        or not str(value).isprintable()
    ):
        raise _wrong(field, value, "a vertex's name, in printable characters")
    return normalize("NFC", str(value).strip())


def _pair(value: object, field: str, vertices: dict[str, Vertex]) -> tuple[Vertex, Vertex]:
    if not isinstance(value, list) or len(value) != 2:
        raise _wrong(field, value, "a list of two vertices")
    return _vertex(value[0], field, vertices), _vertex(value[1], field, vertices)


def _vertex(value: object, field: str, vertices: dict[str, Vertex]) -> Vertex:
    if (name := _name(value, field)) not in vertices:
        raise unknown_name(f"vertex for `{field}`", name, vertices)
    return vertices[name]


def _pattern(value: dict[str, Any]) -> Measure:
    edges = _items(value["pattern"], "measure.pattern")
    for place, edge in enumerate(edges):
        if not isinstance(edge, list) or len(edge) != 2:
            raise _wrong(f"measure.pattern[{place}]", edge, "a list of two vertices")
    named = [[_name(end, "measure.pattern") for end in edge] for edge in edges]
    weight = _whole(value["weight"], "measure.weight", 0) if "weight" in value else None
    return measures.contains(named, weight=weight)


def read_measure(given: object, vertices: dict[str, Vertex]) -> Measure:
    any_field = {field for fields in _MEASURE_FIELDS.values() for field in fields}
    value = _fields(given, "measure", ["kind"], [*sorted(any_field), "weight"])
    kind = value["kind"]
    if not isinstance(kind, str) or kind not in _MEASURE_FIELDS:
        raise unknown_name("`measure.kind`", str(kind), _MEASURE_FIELDS)
    optional = ["weight"] if "pattern" in _MEASURE_FIELDS[kind] else []
    _fields(value, "measure", ["kind", *_MEASURE_FIELDS[kind]], optional)
    if "pattern" in value:
        return _pattern(value)
    if "vertex" in value:
        return measures.eccentricity(_vertex(value["vertex"], "measure.vertex", vertices))
    if "colours" in value:
        return measures.colourable(_whole(value["colours"], "measure.colours", 1))
    listed = _items(value["pairs"], "measure.pairs") if "pairs" in value else []
    pairs = tuple(_pair(pair, f"measure.pairs[{i}]", vertices) for i, pair in enumerate(listed))
    failed = _pair(value["failed"], "measure.failed", vertices) if "failed" in value else None
    return Measure(MeasureKind(kind), pairs, failed, labelling=BY_NAME.get(kind))


def _bounds(value: object, field: str) -> Bounds:
    limits = _fields(value, field, [], _BOUNDS)
    if len(limits) != 1:
        raise _wrong(field, value, f"an object with one of {', '.join(_BOUNDS)}")
    ((key, limit),) = limits.items()
    if limit != "inf":
        limit = _whole(limit, f"{field}.{key}", 0, 'a whole number from 0 up, or "inf"')
    return _BOUNDS[key](limit)


def _switch(value: object, field: str, inputs: Mapping[str, Input], bits: int) -> Expr:
    match = re.fullmatch(r"(!?)([xy])([0-9]{1,9})", value) if isinstance(value, str) else None
    if not match or int(match[3]) >= bits:
        wanted = f"a bit from x0 to x{bits - 1} or y0 to y{bits - 1}, perhaps after !"
        raise _wrong(field, value, wanted)
    negated, side, place = match.groups()
    bit = inputs[side][int(place)]
    return ~bit if negated else bit


def from_data(data: Any, name: str) -> Family:
    if isinstance(data, dict) and data.get("format", FORMAT) != FORMAT:
        raise _wrong("format", data["format"], f'"{FORMAT}"')
    problem = data.get("problem", "disjointness") if isinstance(data, dict) else None
    sides = ["meet", "disjoint"] if problem == "disjointness" else ["yes", "no"]
    if isinstance(data, dict) and problem not in ("disjointness", "equality"):
        raise _wrong("problem", problem, '"disjointness" or "equality"')
    needed = ["format", "directed", "bits", "edges", "measure", *sides]
    _fields(data, "", needed, ["name", "comment", "description", "problem"])
    if not isinstance(data["directed"], bool):
        raise _wrong("directed", data["directed"], "true or false")
    bits, edges = _whole(data["bits"], "bits", 1), _items(data["edges"], "edges")
    if bits > MAX_BITS or len(edges) > MAX_EDGES:
        raise TooLargeError(
            f"It has {bits:,} `bits` and {len(edges):,} `edges`. "
            f"The limits are {MAX_BITS:,} and {MAX_EDGES:,}."
        )
    family = Family(str(data.get("name", name)), directed=data["directed"])
    inputs = dict(zip("xy", family.inputs(family.index("bit", bits))))
    vertices: dict[str, Vertex] = {}
    arcs = []
    for number, edge in enumerate(edges):
        field = f"edges[{number}]"
        _fields(edge, field, ["u", "v"], ["weight", "when", "comment"])
        ends = [_name(edge[end], f"{field}.{end}") for end in "uv"]
        arcs.append(ends)
        for end in ends:
            vertices[end] = vertices.get(end) or family.vertex(end)
        when = _switch(edge["when"], f"{field}.when", inputs, bits) if "when" in edge else TRUE
        weight = _whole(edge.get("weight", 1), f"{field}.weight", 0)
        family.edges(vertices[ends[0]], vertices[ends[1]], weight, when=when)
    measure = read_measure(data["measure"], vertices)
    if measure.failed:
        wanted = [end.group.name for end in measure.failed]
        if wanted not in arcs and (data["directed"] or wanted[::-1] not in arcs):
            raise _wrong("measure.failed", wanted, "one of the edges")
    bounds: dict[str, Any] = {side: _bounds(data[side], side) for side in sides}
    family.gap(measure, problem=str(problem), **bounds)
    return family


def read_gadget(path: str | Path) -> Family:
    data = parse_json(read_text(path), path)
    try:
        return from_data(data, Path(path).name.split(".")[0])
    except InputError as error:
        raise type(error)(f"{path}: {error}") from error
