"""Each measure in Lean, as the numbers that it is at most."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from lbkit.kernel.facts import PlainMeasure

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


_DISTANCE = Definition("Model.Distances", lambda a: f"DistanceAtMost {a.graph} {a.ends}")
DEFINITIONS = {
    "distance": _DISTANCE,
    "replacement": _DISTANCE,
    "eccentricity": Definition(
        "Model.Eccentricities", lambda a: f"EccentricityAtMost Node {a.graph} {a.ends}"
    ),
    "diameter": Definition("Model.Eccentricities", lambda a: f"DiameterAtMost Node {a.graph}"),
    "radius": Definition("Model.Eccentricities", lambda a: f"RadiusAtMost Node {a.graph}"),
    # paths and cycles
    # patterns and connectivity
}


def definition_of(measure: PlainMeasure) -> Definition:
    if measure.kind not in DEFINITIONS:
        raise Missing(f"the measure {measure.kind} has no definition in Lean yet")
    return DEFINITIONS[measure.kind]
