"""What shows the measure's value on an instance, for a figure to pick out."""

from __future__ import annotations

import itertools
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

import numpy as np

from lbkit.family import reference
from lbkit.family.instance import Instance, to_bits
from lbkit.family.kinds import MeasureKind
from lbkit.finite.witnesses import exhibit
from lbkit.graphs.graph import Bools

_MOST_BADGES = 9


@dataclass(frozen=True)
class Evidence:
    """`vertices` and `edges` are drawn in red. `sentence` tells the reader what they are."""

    sentence: str = ""
    vertices: tuple[int, ...] = ()
    edges: frozenset[int] = frozenset()
    badges: Mapping[int, str] = field(default_factory=dict)
    failed: tuple[int, int] | None = None


def _cycle(instance: Instance, there: Bools, cycle: tuple[int, ...]) -> Evidence:
    """Of two parallel edges, the measure does not say which it took."""
    steps = itertools.pairwise((*cycle, cycle[0]))
    choices = [np.flatnonzero(instance._sized.joining(u, v) & there) for u, v in steps]
    edges = frozenset(int(choice[0]) for choice in choices if len(choice) == 1)
    return Evidence("The cycle is red.", cycle, edges)


def _sets(sets: tuple[tuple[str, tuple[int, ...]], ...]) -> Evidence:
    (title, first), *others = sets
    if title == "Component":
        return Evidence("The smallest component is ringed in red.", first)
    if not others or len(sets) > _MOST_BADGES:
        return Evidence(f"Ringed in red: {title[:1].lower()}{title[1:]}.", first)
    letters = dict(zip("ABCDEFGHI", sets))
    named = ", ".join(
        f"{letter} is {name[:1].lower()}{name[1:]}" for letter, (name, _) in letters.items()
    )
    badges = {v: letter for letter, (_, members) in letters.items() for v in members}
    return Evidence(f"In red letters, {named}.", badges=badges)


def evidence(instance: Instance, only_failure: bool) -> Evidence:
    case, found = exhibit(instance)
    if only_failure:
        return Evidence(failed=case.failed)
    there = instance._sized.present(to_bits(instance.x), to_bits(instance.y))
    numbers = np.flatnonzero(there)
    ends = (found and found.ends) or (case.pairs[0] if case.pairs else ())
    if found and found.walks:
        walk = found.walks[0]
        noun = "cycle" if case.kind is MeasureKind.MIN_CYCLE else "path"
        return Evidence(
            f"The measured {noun} is red.",
            (*ends, *reference.vertices_of(instance.graph, walk)),
            frozenset(numbers[list(walk[1])].tolist()),
            failed=found.failed,
        )
    if found and found.tree and case.kind is MeasureKind.SPANNING_TREE:
        tree = frozenset(numbers[list(found.tree)].tolist())
        return Evidence("A least spanning tree is red.", edges=tree)
    if found and found.sets:
        title, first = found.sets[0]
        shown = _cycle(instance, there, first) if title == "Cycle" else _sets(found.sets)
        return replace(shown, failed=case.failed)
    sentence = "The measure is taken at the red vertices." if ends else ""
    return Evidence(sentence, tuple(ends), failed=case.failed)
