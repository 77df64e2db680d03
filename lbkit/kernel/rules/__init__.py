"""The rules. Each file states its lemma, and yields one named obligation per hypothesis.

A rule takes the family, the conclusion, the step's arguments, and the premises' conclusions.
"""

from __future__ import annotations

from .. import facts
from ..queries import Lemma
from . import (
    answers,
    apart,
    arithmetic,
    both_bounds,
    closed_sets,
    cycle,
    diameter,
    embedding,
    far_pair,
    fixed_cut,
    growth,
    halves,
    hardness,
    long_cycles,
    lower_bound,
    moving_cut,
    no_copy,
    path,
    potential,
    roots,
    second_path,
    short_routes,
    simple,
    simulation,
    two_paths,
    unrolled,
    well_posed,
)

_BY_CONCLUSION: dict[type, tuple[Lemma, ...]] = {
    facts.WellPosed: (well_posed.well_posed,),
    facts.Bound: (
        *(
            path.path,
            two_paths.two_paths,
            cycle.cycle,
            short_routes.short_routes,
            no_copy.no_copy,
            roots.roots,
        ),
        *(
            potential.potential,
            second_path.second_path,
            far_pair.far_pair,
            long_cycles.long_cycles,
            unrolled.unrolled,
            embedding.embedding,
            closed_sets.closed_sets,
        ),
        both_bounds.both_bounds,
    ),
    facts.Apart: (apart.apart,),
    facts.Halves: (halves.halves,),
    facts.CutCapacity: (fixed_cut.fixed_cut, moving_cut.moving_cut),
    facts.Answers: (answers.answers,),
    facts.Diameter: (diameter.diameter,),
    facts.Simple: (simple.simple,),
    facts.Hardness: (hardness.fooling_set, hardness.cited),
    facts.Holds: (arithmetic.arithmetic,),
    facts.Rounds: (simulation.simulation,),
    facts.Admissible: (growth.admissible,),
    facts.Grows: (growth.grows,),
    facts.Reaches: (growth.reaches,),
    facts.Ratio: (growth.ratio,),
    facts.LowerBound: (lower_bound.lower_bound,),
}
RULES = {rule.__name__: (kind, rule) for kind, rules in _BY_CONCLUSION.items() for rule in rules}
"""By name: the kind of fact that a rule concludes, and the rule."""
