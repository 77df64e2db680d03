"""The tables of what Lean has: a renderer for each rule, and the theorems of a file."""

from __future__ import annotations

from collections.abc import Callable

from .counting import vertex_count
from .export import Export, Renderer, Theorem
from .rules.answers import answers
from .rules.apart import apart
from .rules.closed_sets import closed_sets
from .rules.cycle import cycle
from .rules.diameter import diameter, network_diameter
from .rules.embedding import embedding
from .rules.far_pair import far_pair
from .rules.fixed_cut import fixed_cut
from .rules.growth import order, randomised_order
from .rules.long_cycles import long_cycles
from .rules.moving_cut import moving_cut
from .rules.no_copy import no_copy
from .rules.path import path
from .rules.potential import potential
from .rules.roots import roots
from .rules.second_path import second_path
from .rules.short_routes import short_routes
from .rules.simulation import lower_bound, randomised
from .rules.two_paths import two_paths
from .rules.unrolled import unrolled
from .solvable import solvable

RENDERERS: dict[str, Renderer] = {
    "embedding": embedding,
    "no_copy": no_copy,
    "path": path,
    "potential": potential,
    "short_routes": short_routes,
    "far_pair": far_pair,
    "apart": apart,
    "answers": answers,
    "two_paths": two_paths,
    "second_path": second_path,
    "cycle": cycle,
    "long_cycles": long_cycles,
    "unrolled": unrolled,
    "roots": roots,
    "closed_sets": closed_sets,
    "fixed_cut": fixed_cut,
    "moving_cut": moving_cut,
    "diameter": diameter,
}
WITHIN_THEOREMS = (
    *("well_posed", "both_bounds", "fooling_set", "cited", "simulation"),
    *("admissible", "grows", "reaches", "ratio", "lower_bound"),
    *("halves", "simple", "arithmetic"),
)
"""The rules that have no lemma of their own. No statement in Lean needs the last three."""

THEOREMS: dict[str, Callable[[Export], Theorem]] = {
    "lower_bound": lower_bound,
    "randomised": randomised,
    "order": order,
    "randomised_order": randomised_order,
    "solvable": solvable,
    "vertex_count": vertex_count,
    "network_diameter": network_diameter,
}
