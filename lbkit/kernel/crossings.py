"""Counting the links that cross a cut. Parallel and opposite edges share one link."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from .edges import Edges, links_between, some
from .family import FrozenFamily, Rule, clamped, fresh_copies
from .steps import Obligation, is_public, plainly, same
from .terms import TRUE, Expr, all_of, implies, ite, number


class Box(NamedTuple):
    """The indices in `ranges` fix a rule's link, and each lies from its low to its high.

    There are links only at the sizes that meet the `proviso`, and at most `most`.
    """

    ranges: tuple[tuple[str, Expr, Expr], ...]
    proviso: Expr
    most: Expr


class Repeat(NamedTuple):
    """Each link is one of `edges`, whose rules are the boxes so far. There may be none."""

    edges: Edges = ()


def crossing(rule: Rule, crosses: Expr) -> Rule:
    """The links of a rule at which a condition on its indices holds, on any input."""
    return Rule(rule.tail, rule.head, number(0), TRUE, rule.where & crosses)


def repeats(edge: Rule, repeat: Repeat, counted: Sequence[Rule]) -> Obligation:
    twins = links_between(counted, repeat.edges, (edge.tail, edge.head))
    return Obligation("crossing/repeat", f"{edge} adds no link", edge.is_edge, some(twins))


def fix_the_link(edge: Rule, names: Sequence[str]) -> Obligation:
    fresh = fresh_copies(edge.over)
    twin, agree = edge.substitute(fresh), (edge.over[name] == fresh[name] for name in names)
    return Obligation(
        "crossing/fixed",
        f"the link {edge} follows from {len(names)} of its indices",
        all_of(edge.is_edge, twin.is_edge, *agree),
        edge.tail.equals(twin.tail) & edge.head.equals(twin.head),
    )


def _in_a_box(family: FrozenFamily, edge: Rule, box: Box) -> Iterator[Obligation]:
    terms = [box.proviso, box.most, *(end for _, *ends in box.ranges for end in ends)]
    public = all(is_public(family, term) for term in terms)
    yield plainly("crossing/public", f"the count of {edge} depends on the size alone", public)
    if len({name for name, _, _ in box.ranges}) < len(edge.over):
        yield fix_the_link(edge, [name for name, _, _ in box.ranges])
    inside, volume = box.proviso, number(1)
    for name, low, high in box.ranges:
        inside &= (low <= edge.over[name]) & (edge.over[name] <= high)
        volume *= clamped(high - low + 1)
    yield Obligation(
        "crossing/inside", f"the indices of {edge} stay in range", edge.is_edge, inside
    )
    title = f"at most {box.most} links {edge} cross"
    yield Obligation("crossing/count", title, TRUE, ite(box.proviso, volume, 0) <= box.most)


def _plus(total: Expr, more: Expr) -> Expr:
    return more if same(total, number(0)) else total + more


def few_links(
    family: FrozenFamily,
    edges: Sequence[Rule],
    counts: Sequence[Box | Repeat],
    most: Expr,
    besides: Expr,
) -> Iterator[Obligation]:
    """The edges, each with its count, and so many links `besides`, make at most `most`."""
    counted, total, absent = list[Rule](), besides, []
    for edge, count in zip(edges, counts, strict=True):
        if isinstance(count, Box):
            yield from _in_a_box(family, edge, count)
            counted, total = [*counted, edge], _plus(total, count.most)
        elif count.edges:
            yield repeats(edge, count, counted)
        else:
            absent.append(implies(edge.is_edge, ~TRUE))
    yield Obligation("crossing/none", "no other link crosses", TRUE, all_of(*absent))
    yield Obligation(
        "crossing/total", f"at most {most} links cross, of up to {total}", TRUE, total <= most
    )
