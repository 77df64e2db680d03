"""A fixed cut is valid if each edge that depends on an input lies on its owner's side.

It then needs one message each way per round for each link that crosses.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ..crossings import Box, Repeat, crossing, few_links
from ..facts import CutCapacity
from ..family import FrozenFamily, Rule
from ..steps import Malformed, Obligation, is_public, plainly
from ..tables import Cut, FixedCut
from ..terms import Expr, number


def may_cross(family: FrozenFamily, cut: FixedCut) -> list[Rule]:
    return [
        crossing(rule, ~cut.bobs(near) & cut.bobs(far))
        for rule in family.rules
        if not rule.owner
        for near, far in ((rule.tail, rule.head), (rule.head, rule.tail))
    ]


def is_known_to_both(family: FrozenFamily, cut: Cut) -> Obligation:
    table, limits = (
        (cut.bob, [cut.links])
        if isinstance(cut, FixedCut)
        else (cut.columns, [cut.last, cut.messages])
    )
    public = all(is_public(family, limit) for limit in limits) and all(
        is_public(family, table.get(v), *v.at)
        for v in (group.any() for group in family.groups)
        if isinstance(table.get(v), Expr)
    )
    return plainly("cut/public", "the cut depends on the size alone", public)


def fixed_cut(
    family: FrozenFamily, fact: CutCapacity, counts: Sequence[Box | Repeat]
) -> Iterator[Obligation]:
    if not isinstance(cut := fact.cut, FixedCut):
        raise Malformed("the cut is not fixed")
    yield is_known_to_both(family, cut)
    for rule in (rule for rule in family.rules if rule.owner):
        tail, head = cut.bobs(rule.tail), cut.bobs(rule.head)
        private = tail & head if rule.owner == "y" else ~tail & ~head
        there = rule.on_any_input().is_edge
        yield Obligation("fixed/private", f"{rule} is its owner's", there, private)
    yield from few_links(family, may_cross(family, cut), counts, cut.width, number(0))
