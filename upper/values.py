"""Running an algorithm that computes one value of a network, and comparing that with the truth."""

from __future__ import annotations

import json
import math
from collections.abc import Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from typing import Any

from lbkit.congest.ledger import side_by_side
from lbkit.errors import InputError, argument
from lbkit.family import gadget, reference
from lbkit.family.cases import Case
from lbkit.family.claims import Measure
from lbkit.family.kinds import MeasureKind
from lbkit.graphs.graph import Graph

from .deployment import Deployment
from .results import Run, Value
from .truth import is_within

MeasureSpec = str | Mapping[str, Any]
"""A gadget's `measure.kind`, or its whole `measure`."""

_FLAG = argument("--measure")


def measure_named(given: MeasureSpec) -> Measure:
    if isinstance(given, str) and given.lstrip().startswith("{"):
        try:
            given = json.loads(given)
        except ValueError as error:
            raise InputError(f"{_FLAG} is neither a kind nor JSON: {error}.") from error
    fields = dict(given) if isinstance(given, Mapping) else {"kind": given}
    kind = fields.get("kind")
    if kind == MeasureKind.ECCENTRICITY and len(fields) == 1:
        return Measure(MeasureKind.ECCENTRICITY)
    if kind in [each for each in MeasureKind if each.facts.symbol]:
        raise InputError(
            f"{_FLAG} takes a measure of the whole graph, or eccentricity with no vertex. "
            "Distances have problems of their own, such as kssp."
        )
    needed = {"colourable": '"colours": 3', "contains": '"pattern": [[0, 1], [1, 2], [2, 0]]'}
    if isinstance(kind, str) and kind in needed and len(fields) == 1:
        raise InputError(f'Give {_FLAG} with its field, as {{"kind": "{kind}", {needed[kind]}}}.')
    return gadget.read_measure(fields, {})


def _case_at(measure: Measure, vertex: int) -> Case:
    """An eccentricity is that of the node which answers."""
    case = Case.of_measure(measure)
    return replace(case, pairs=((vertex, vertex),)) if _is_by_node(measure) else case


def _is_by_node(measure: Measure | None) -> bool:
    return measure is not None and measure.kind is MeasureKind.ECCENTRICITY


def _told(deployment: Deployment, part: int, measure: Measure | None) -> dict[str, object]:
    """A built-in program works out whatever it is asked. A user's knows its own measure."""
    if not deployment.algorithm.built_in:
        return {}
    if measure is None:
        raise InputError(f"{deployment.algorithm.name} needs {_FLAG}, such as diameter.")
    members = deployment.members(part).tolist()
    holders = range(len(members)) if _is_by_node(measure) else [None]
    return {
        "asked": [((v, "value"), _case_at(measure, v or 0)) for v in holders],
        "names": [deployment.graph.names[v] for v in members],
        "has_marks": deployment.graph.marked is not None,
    }


def _held(deployment: Deployment, part: int) -> dict[int, int | None]:
    """By node of a component: its value, if it has set one. With none, the value is infinite."""
    members = deployment.members(part).tolist()
    values = {v: deployment.answer(vertex, "value") for v, vertex in enumerate(members)}
    answers_of: Any = deployment.answers_of
    held = {
        v: value for v, value in values.items() if answers_of(members[v]).get("value") is not None
    }
    return held or {0: None}


def _in_unit(graph: Graph, measure: Measure | None, value: float | None) -> Value:
    if value is None or value == math.inf:
        return None
    is_count = measure is not None and not measure.kind.facts.is_weight
    return int(value) if is_count else graph.in_unit(int(value))


def _faults(
    graph: Graph, measure: Measure, held: Mapping[int, int | None], factor: Fraction
) -> Iterator[str]:
    right = None
    for v, value in held.items():
        if right is None or _is_by_node(measure):
            right = reference.measure(graph, _case_at(measure, v)).value
        if not is_within(math.inf if value is None else value, right, factor, measure.is_maximum):
            found, truth = (_in_unit(graph, measure, each) for each in (value, right))
            yield (
                f"{graph.names[v]} answers {'inf' if found is None else found}, "
                f"but {measure.kind} is {'inf' if truth is None else truth}"
            )


def _notes(
    graph: Graph, measure: Measure | None, held: list[dict[int, int | None]], components: int
) -> Iterator[str]:
    if components > 1:
        yield "Each component has a value of its own. The largest component's is given first."
    if any(len(set(by_node.values())) > 1 for by_node in held):
        yield "The nodes' values differ. The first node's is given."
    if measure is None and graph.places:
        yield (
            "The value is taken for a weight, and so is in the file's unit. "
            "If it is a count, name its measure."
        )


def run_for_value(deployment: Deployment, given: MeasureSpec | None, check: bool) -> Run:
    algorithm, graph = deployment.algorithm, deployment.graph
    measure = None if given is None else measure_named(given)
    if check and measure is None:
        raise InputError(f"To check {algorithm.name}, name what it computes with {_FLAG}.")
    notes = deployment.review(1)
    parts = sorted(deployment.distinct, key=lambda part: -deployment.sizes[part])
    ledgers = [
        deployment.execute(part, algorithm.in_one_go, _told(deployment, part, measure))
        for part in parts
    ]
    held = [_held(deployment, part) for part in parts]
    values = tuple(_in_unit(graph, measure, next(iter(by_node.values()))) for by_node in held)
    values += values[-1:] * (len(deployment.sizes) - len(parts))  # the other isolated vertices
    notes += tuple(_notes(graph, measure, held, len(values)))
    result = replace(deployment.result((), side_by_side(ledgers), notes), values=values)
    if not check or measure is None:
        return result
    faults = (
        fault
        for part, by_node in zip(parts, held)
        for fault in _faults(deployment.graph_of(part), measure, by_node, deployment.factor)
    )
    return result.judged(next(faults, None))
