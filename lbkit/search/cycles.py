"""Finding a lower bound on the lightest cycle: by cases, or by heights round each edge."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from ..elaborate.matching import shape_of
from ..family.claims import Statement
from ..family.declaration import Declaration
from ..family.hints import Hint, Potential, Unrolled, closed_set
from ..kernel.family import Pair, Rule
from ..kernel.hypotheses import about_parameters, picked_indices
from ..kernel.rules.long_cycles import fits_any
from ..kernel.terms import all_of, any_of, indices
from ..runtime.effort import Budget
from . import routes
from .pool import Demand
from .potentials import Setting, climbs, ends_apart, least_of

_MOST_HOPS = 10
_EXTENT = 3_000


def by_cases(family: Declaration, statement: Statement) -> Iterator[list[Hint]]:
    """If a few edges are enough to reach the bound, on graphs of several sizes."""
    surely = likely = 0
    for point in routes.points_of(family, statement, _EXTENT):
        weights = point.sized.weights
        lightest = np.unique(weights[weights > 0])[:2]
        if not len(lightest) or point.case.low == math.inf:
            return
        surely = max(surely, math.ceil(point.case.low / lightest[0]))
        likely = max(likely, math.ceil(point.case.low / lightest.mean()))
    if 0 < likely <= _MOST_HOPS:
        for hops in sorted({min(surely, _MOST_HOPS), likely + likely % 2}):
            yield [Unrolled(max(hops, 2))]


def _demands(setting: Setting, closing: Rule, earlier: Sequence[Pair]) -> Iterator[Demand]:
    """Those that match the obligations of the rule `long_cycles`, for one rule's edge."""
    family, least = setting.family, setting.least
    shapes = [shape_of(*ends) for ends in earlier]
    given = closing.is_edge & ~fits_any(family.frozen, shapes, closing)
    given &= ~closing.tail.equals(closing.head)
    rest = None if least is None else least - closing.weight
    yield from ends_apart((closing.head, closing.tail), rest, given)
    for edge, rule in zip(family.frozen.any_edges(), family.rules):
        spared = [fits_any(family.frozen, shapes, edge)]
        if rule is closing:
            spared.append(all_of(*(a == b for a, b in zip(edge.over.values(), rule.over.values()))))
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


def _round_an_edge(
    family: Declaration,
    statement: Statement,
    rules: Sequence[Rule],
    earlier: Sequence[Pair],
    budget: Budget,
) -> Potential | None:
    """Heights from the head that these rules share back to their tail."""
    pattern = rules[0].tail, rules[0].head
    if hint := _downstream(family, pattern, earlier):
        return hint
    setting = Setting(
        family=family,
        # The pattern's indices are not those that the hypothesis names, so then nothing is assumed.
        statement=None if picked_indices(family.frozen, statement.setting) else statement,
        known=about_parameters(family.frozen),
        named=list(indices(*pattern[0].at, *pattern[1].at).values()),
        least=least_of(statement),
        budget=budget,
    )
    # Without the earlier edges there is often no cycle at all, which a closed set shows quickly.
    acyclic = [replace(setting, least=None)] if earlier and setting.least is not None else []
    for each in (*acyclic, setting):
        demands = [demand for rule in rules for demand in _demands(each, rule, earlier)]
        predicates = each.predicates(pattern)
        predicates.before(pattern[0], tier=1)
        for hint in each.potentials(demands, predicates, pattern, each.named[-1:]):
            return replace(hint, between=pattern)
    return None


def cycles_long(family: Declaration, statement: Statement, budget: Budget) -> Iterator[list[Hint]]:
    """The inputs' edges come first, as few cycles are left without them."""
    yield from by_cases(family, statement)
    by_ends: dict[str, list[Rule]] = {}
    for rule in sorted(family.rules, key=lambda rule: rule.bit is None):
        by_ends.setdefault(str(rule), []).append(rule)
    hints: list[Potential] = []
    for rules in by_ends.values():
        earlier = [hint.between for hint in hints if hint.between]
        if (hint := _round_an_edge(family, statement, rules, earlier, budget)) is None:
            return
        hints.append(hint)
    yield [*hints]
