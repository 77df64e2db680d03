"""One renderer for each of the kernel's rules. It reads a checked step, and never a hint."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from lbkit.kernel.check import Checked
from lbkit.prove.verdicts import Claim

from . import hardness, lower_bounds, network, order, simulation, upper_bounds
from .bounds import of_a_bound
from .context import Context
from .document import Block

Renderer = Callable[[Context, Any, Any], list[Block]]
"""It takes the step's conclusion and its arguments, as the rule does."""

RENDERERS: dict[str, Renderer] = {
    "path": of_a_bound(upper_bounds.path),
    "two_paths": of_a_bound(upper_bounds.two_paths),
    "cycle": of_a_bound(upper_bounds.cycle),
    "short_routes": of_a_bound(upper_bounds.short_routes),
    "no_copy": of_a_bound(upper_bounds.no_copy),
    "roots": of_a_bound(upper_bounds.roots),
    "potential": of_a_bound(lower_bounds.potential),
    "second_path": of_a_bound(lower_bounds.second_path),
    "far_pair": of_a_bound(lower_bounds.far_pair),
    "long_cycles": of_a_bound(lower_bounds.long_cycles),
    "unrolled": of_a_bound(lower_bounds.unrolled),
    "embedding": of_a_bound(lower_bounds.embedding),
    "closed_sets": of_a_bound(lower_bounds.closed_sets),
    "fixed_cut": network.fixed_cut,
    "moving_cut": network.moving_cut,
    "diameter": network.diameter,
    "apart": simulation.apart,
    "halves": simulation.halves,
    "answers": simulation.answers,
    "simulation": simulation.simulation,
    "fooling_set": hardness.fooling_set,
    "lower_bound": order.lower_bound,
}
WITHOUT_WORDS = {
    "well_posed": "A reader takes it for granted that a claim speaks of something.",
    "both_bounds": "Its premises are written one after the other.",
    "simple": "The theorem says graphs, in place of multigraphs.",
    "cited": "Its lemma names a source, and has no proof.",
    "arithmetic": "No family's theorem rests on it.",
    **dict.fromkeys(("admissible", "grows", "reaches", "ratio"), "It is a clause of lower_bound."),
}
"""The other rules, each with the reason."""


def written(context: Context, proof: Checked) -> list[Block]:
    """One step, without its premises."""
    rule, fact, arguments, _ = proof.step
    return [] if rule in WITHOUT_WORDS else RENDERERS[rule](context, fact, arguments)


def argument(context: Context, claim: Claim) -> list[Block]:
    """All that the kernel has checked for a claim."""
    steps = (step for proof in (claim.amended or claim).proofs for step in proof.walk())
    return [block for step in steps for block in written(context, step)]
