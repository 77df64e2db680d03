"""Each measure in Lean, as the numbers that it is at most."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from lbkit.kernel.facts import PlainMeasure
from lbkit.kernel.rules.embedding import distinct_arcs, size_of

from .lemmas import Missing


class Asked(NamedTuple):
    """The texts of a measure's parts, none of which needs parentheses."""

    measure: PlainMeasure
    directed: bool
    graph: str
    """Already without the failed edge."""
    ends: str
    arguments: tuple[str, ...]


class Sign(NamedTuple):
    """A proof of `0 ≤ d`, and the module that it needs.

    In it, {measured} proves that the measure is at most d, {weights} that no edge of its graph has
    a negative weight, and {some} that `∃ v, Node v`.
    """

    module: str
    proof: str


class Definition(NamedTuple):
    at_most: Callable[[Asked], str]
    """A predicate on numbers."""
    nonneg: Sign | None = None


def pattern_in(asked: Asked) -> str:
    """The graph, and the pattern's size, arcs and condition on its weight."""
    arcs = distinct_arcs(asked.measure.arcs, asked.directed)
    allowed = f"(· = {asked.arguments[0]})" if asked.arguments else "(fun _ => True)"
    return f"{asked.graph} {size_of(asked.measure)} {arcs} {allowed}"


_DISTANCE = Definition(
    lambda a: f"DistanceAtMost {a.graph} {a.ends}",
    Sign("Labels", "DistanceAtMost.nonneg {measured} {weights}"),
)
DEFINITIONS = {
    "contains": Definition(
        lambda a: f"ContainsAtMost {pattern_in(a)}",
        Sign("Model.Patterns", "And.left {measured}"),
    ),
    "distance": _DISTANCE,
    "replacement": _DISTANCE,
    "eccentricity": Definition(
        lambda a: f"EccentricityAtMost Node {a.graph} {a.ends}",
        Sign("Eccentricities", "EccentricityAtMost.nonneg {measured} {weights} {some}"),
    ),
    "diameter": Definition(
        lambda a: f"DiameterAtMost Node {a.graph}",
        Sign("Eccentricities", "DiameterAtMost.nonneg {measured} {weights} {some}"),
    ),
    "radius": Definition(
        lambda a: f"RadiusAtMost Node {a.graph}",
        Sign("Eccentricities", "RadiusAtMost.nonneg {measured} {weights}"),
    ),
    "second": Definition(
        lambda a: f"SecondPathAtMost {a.graph} {a.ends}",
        Sign("SecondPaths", "SecondPathAtMost.nonneg {measured} {weights}"),
    ),
    "min-cycle": Definition(
        lambda a: f"CycleAtMost (directed := {str(a.directed).lower()}) {a.graph}",
        Sign("Cycles", "CycleAtMost.nonneg {measured} {weights}"),
    ),
    "components": Definition(
        lambda a: f"ComponentsAtMost Node {a.graph}",
        Sign("Components", "ComponentsAtMost.nonneg {measured}"),
    ),
    "spanning-tree": Definition(
        lambda a: f"SpanningTreeAtMost Node {a.graph}",
        Sign("SpanningTrees", "SpanningTreeAtMost.nonneg {measured} {weights}"),
    ),
}


def definition_of(measure: PlainMeasure) -> Definition:
    if measure.kind not in DEFINITIONS:
        raise Missing(f"the measure {measure.kind} has no definition in Lean yet")
    return DEFINITIONS[measure.kind]
