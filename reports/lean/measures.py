"""Each measure in Lean, as the numbers that it is at most."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from lbkit.kernel.facts import PlainMeasure
from lbkit.kernel.rules.embedding import size_of

from .lemmas import Missing


class Asked(NamedTuple):
    """The texts of a measure's parts, none of which needs parentheses."""

    measure: PlainMeasure
    directed: bool
    graph: str
    """Already without the failed edge."""
    ends: str
    arguments: tuple[str, ...]


class Definition(NamedTuple):
    module: str
    at_most: Callable[[Asked], str]
    """A predicate on numbers."""


def pattern_in(asked: Asked) -> str:
    """The graph, and the pattern's size, arcs and condition on its weight."""
    arcs = dict.fromkeys(e if asked.directed else (min(e), max(e)) for e in asked.measure.arcs)
    allowed = f"(· = {asked.arguments[0]})" if asked.arguments else "(fun _ => True)"
    return f"{asked.graph} {size_of(asked.measure)} {[*arcs]} {allowed}"


_DISTANCE = Definition("Model.Distances", lambda a: f"DistanceAtMost {a.graph} {a.ends}")
DEFINITIONS = {
    "contains": Definition("Model.Patterns", lambda a: f"ContainsAtMost {pattern_in(a)}"),
    "distance": _DISTANCE,
    "replacement": _DISTANCE,
    "eccentricity": Definition(
        "Model.Eccentricities", lambda a: f"EccentricityAtMost Node {a.graph} {a.ends}"
    ),
    "diameter": Definition("Model.Eccentricities", lambda a: f"DiameterAtMost Node {a.graph}"),
    "radius": Definition("Model.Eccentricities", lambda a: f"RadiusAtMost Node {a.graph}"),
    "second": Definition("Model.SecondPaths", lambda a: f"SecondPathAtMost {a.graph} {a.ends}"),
    "min-cycle": Definition(
        "Model.Cycles", lambda a: f"CycleAtMost (directed := {str(a.directed).lower()}) {a.graph}"
    ),
    # patterns and connectivity
}


def definition_of(measure: PlainMeasure) -> Definition:
    if measure.kind not in DEFINITIONS:
        raise Missing(f"the measure {measure.kind} has no definition in Lean yet")
    return DEFINITIONS[measure.kind]
