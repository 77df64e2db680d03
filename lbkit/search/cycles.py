"""Finding a lower bound on the lightest cycle: by cases, or by heights round each edge."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from ..elaborate.matching import shape_of
from ..family.declaration import Declaration
from ..family.hints import Potential, Unrolled, closed_set
from ..kernel.family import Pair, Rule
from ..kernel.hypotheses import picked_indices
from ..kernel.rules.long_cycles import fits_any
from ..kernel.terms import any_of, indices
from . import routes
from .goal import Candidates, Goal
from .pool import Demand
from .potentials import climbs, ends_apart, first_tier, potentials

_MOST_HOPS = 10
_EXTENT = 3_000


def by_cases(goal: Goal) -> Candidates:
    """If a few edges are enough to reach the bound, on graphs of several sizes."""
    surely = likely = 0
    for point in routes.points_of(goal, _EXTENT):
        weights = point.sized.weights
        lightest = np.unique(weights[weights > 0])[:2]
        if not len(lightest) or point.case.low == math.inf:
            return
        surely = max(surely, math.ceil(point.case.low / lightest[0]))
        likely = max(likely, math.ceil(point.case.low / lightest.mean()))
    if 0 < likely <= _MOST_HOPS:
        for hops in sorted({min(surely, _MOST_HOPS), likely + likely % 2}):
            yield [Unrolled(max(hops, 2))]


def _demands(goal: Goal, closing: Rule, earlier: Sequence[Pair]) -> Iterator[Demand]:
    """Those that match the obligations of the rule `long_cycles`, for one rule's edge."""
    family, least = goal.family, goal.least
    shapes = [shape_of(*ends) for ends in earlier]
    given = closing.is_edge & ~fits_any(family.frozen, shapes, closing)
    given &= ~closing.tail.equals(closing.head)
    rest = None if least is None else least - closing.weight
    yield from ends_apart((closing.head, closing.tail), rest, given)
    for edge, rule in zip(family.frozen.any_edges(), family.rules):
        spared = [fits_any(family.frozen, shapes, edge)]
        if rule is closing:
            spared.append(edge.same_indices(rule))
        yield from climbs(family, edge, least, given & ~any_of(*spared))


def _downstream(family: Declaration, pattern: Pair, earlier: Sequence[Pair]) -> Potential | None:
    """The groups that a directed edge leads on to, if its tail's is not among them."""
    settled = {f"{tail} -> {head}" for tail, head in earlier}
    reached = [pattern[1].group]
    for group in reached:
        heads = (
            r.head.group for r in family.rules if r.tail.group is group and str(r) not in settled
        )
        reached += [head for head in dict.fromkeys(heads) if head not in reached]
    if not family.directed or pattern[0].group in reached:
        return None
    return closed_set(dict.fromkeys(reached, True), between=pattern)


def _round_an_edge(goal: Goal, rules: Sequence[Rule], earlier: Sequence[Pair]) -> Potential | None:
    """Heights from the head that these rules share back to their tail."""
    pattern = rules[0].tail, rules[0].head
    if hint := _downstream(goal.family, pattern, earlier):
        return hint
    goal = replace(goal, named=list(indices(*pattern[0].at, *pattern[1].at).values()))
    if picked_indices(goal.family.frozen, goal.statement.setting):
        # The pattern's indices are not those that the hypothesis names, so nothing is assumed.
        goal = replace(goal, statement=replace(goal.statement, side="always"))
    # Without the earlier edges there is often no cycle at all, which a closed set shows quickly.
    acyclic = [replace(goal, least=None)] if earlier and goal.least is not None else []
    for aim in (*acyclic, goal):
        demands = [demand for rule in rules for demand in _demands(aim, rule, earlier)]
        predicates = first_tier(aim, pattern)
        predicates.before(pattern[0], tier=1)
        for hint in potentials(aim, demands, predicates, pattern, aim.named[-1:]):
            return replace(hint, between=pattern)
    return None


def cycles_long(goal: Goal) -> Candidates:
    """The inputs' edges come first, as few cycles are left without them."""
    yield from by_cases(goal)
    by_ends: dict[str, list[Rule]] = {}
    for rule in sorted(goal.family.rules, key=lambda rule: rule.bit is None):
        by_ends.setdefault(str(rule), []).append(rule)
    hints: list[Potential] = []
    for rules in by_ends.values():
        earlier = [hint.between for hint in hints if hint.between]
        if (hint := _round_an_edge(goal, rules, earlier)) is None:
            return
        hints.append(hint)
    yield [*hints]
