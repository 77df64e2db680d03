"""What a setting asks of a row, and what all the rules that bound a measure have in common."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import wraps
from typing import Any, NamedTuple

from .facts import Bound, Setting, WellPosed
from .family import FrozenFamily, Pair, Vertex, in_range
from .hypotheses import named_indices, picked_indices
from .steps import Obligation, is_public, plainly, same, substituted, with_number
from .terms import TRUE, Expr, Var, all_of, indices, number
from .walks import Walk

Values = tuple[tuple[str, Expr], ...]
"""Of some indices, by name."""


class PairQuery(NamedTuple):
    """Where `valid` holds, the measure asks about this pair, with this edge failed."""

    valid: Expr
    pair: Pair
    failed: Pair | None

    def is_answered_by(self, *walks: Walk) -> Expr:
        ends = (a.equals(b) for walk in walks for a, b in zip(walk.ends, self.pair))
        return all_of(self.valid, *ends)


def minimised(setting: Setting) -> dict[str, Var]:
    """The indices over which the measure is a minimum."""
    rows = indices(*setting.rows)
    return {name: index for name, index in setting.measure.over.items() if name not in rows}


def queries_at(setting: Setting, values: Values | Mapping[str, Expr]) -> list[PairQuery]:
    """One for each of the measure's pairs, at these values of the minimised indices."""
    at = {name: value for name, value in dict(values).items() if name in minimised(setting)}
    ranges = in_range(minimised(setting).values()).substitute(at)
    failed = substituted(setting.measure.failed, at)
    return [
        PairQuery(all_of(ranges, source.exists(), target.exists()), (source, target), failed)
        for source, target in substituted(setting.measure.pairs, at)
    ]


def any_queries(setting: Setting, keep: Iterable[str] = ()) -> list[PairQuery]:
    """Arbitrary ones. The minimised indices are renamed, apart from those in `keep`."""
    renamed = {name: i.fresh() for name, i in minimised(setting).items() if name not in keep}
    return queries_at(setting, renamed)


def unconstrained(family: FrozenFamily, setting: Setting) -> set[str]:
    """The minimised indices that no hypothesis mentions, so that heights may depend on them."""
    return set(minimised(setting)) - set(indices(*picked_indices(family, setting)))


def a_failure(setting: Setting) -> Expr:
    """That the indices which only the failed edge uses pick out two vertices."""
    measure = setting.measure
    if not measure.each_failure:
        return TRUE
    ends = (end for end in measure.failed or () if not {*indices(*end.at)} & {*minimised(setting)})
    return all_of(in_range(measure.each_failure.values()), *(end.exists() for end in ends))


def ranging(family: FrozenFamily, setting: Setting, vertex: Vertex) -> dict[str, Var]:
    """A vertex in a proof stands for one per value of the indices that the claim does not fix."""
    named = indices(*named_indices(family, setting))
    return {name: index for name, index in indices(*vertex.at).items() if name not in named}


def given(condition: Expr, obligations: Iterable[Obligation]) -> Iterator[Obligation]:
    return (each._replace(given=all_of(condition, each.given)) for each in obligations)


Lemma = Callable[..., Iterator[Obligation]]


def bounds(half: str, *kinds: str) -> Callable[[Lemma], Lemma]:
    """Makes a rule of a lemma on the "upper" or "lower" bound of some kinds of measure.

    The lemma takes the edges that the measure sees, the setting, the limit and the arguments. A
    limit of None is infinity. The rule's one premise is that the setting is well posed.
    """

    def as_rule(lemma: Lemma) -> Lemma:
        @wraps(lemma)
        def rule(
            family: FrozenFamily, fact: Bound, arguments: Any, posed: WellPosed
        ) -> Iterator[Obligation]:
            setting, measure = fact.setting, fact.setting.measure
            limit, other = (fact.high, fact.low) if half == "upper" else (fact.low, fact.high)
            fits = measure.kind in kinds and other is None
            yield plainly("bound/kind", f"it is the {half} bound on a {' or '.join(kinds)}", fits)
            yield plainly("bound/posed", "the claim is well posed", same(posed, WellPosed(setting)))
            finite = None if half == "lower" and limit is math.inf else number(limit)
            public = finite is None or is_public(
                family, with_number(finite, number(0)), *setting.rows
            )
            yield plainly("bound/limit", "the limit depends on the size and the row alone", public)
            seen = family.marked_only() if measure.marked else family
            yield from given(a_failure(setting), lemma(seen, setting, finite, arguments))

        return rule

    return as_rule
