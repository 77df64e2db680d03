"""What the renderers of upper and lower bounds share."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from typing import Any, NamedTuple

from lbkit.family.algebra import Polynomial, tidy
from lbkit.family.ranges import plainly_holds
from lbkit.kernel.facts import Bound, Setting
from lbkit.kernel.family import FrozenFamily, Vertex
from lbkit.kernel.hypotheses import named_indices
from lbkit.kernel.terms import Expr
from lbkit.kernel.walks import Stretch, Walk

from .context import Context
from .document import Block, Display, Paragraph, Text
from .formula import Formula, Script, bracketed, joined
from .notation import Notation


class Half(NamedTuple):
    """One half of a claim. `notation` has the indices that the claim fixes."""

    notation: Notation
    family: FrozenFamily
    setting: Setting


def of_a_bound(render: Callable[..., list[Block]]) -> Callable[[Context, Bound, Any], list[Block]]:
    """`render` takes a `Half`, the limit and the arguments. A limit of None is infinity."""

    def renderer(context: Context, fact: Bound, arguments: Any) -> list[Block]:
        setting, family = fact.setting, context.family.frozen
        notation = context.notation.binding(named_indices(family, setting))
        limit = fact.high if fact.low is None else fact.low
        finite = limit if isinstance(limit, Expr) else None
        blocks = render(Half(notation, family, setting), finite, arguments)
        if blocks and isinstance(blocks[0], Paragraph) and not setting.measure.arcs:
            side = "Upper" if fact.low is None else "Lower"
            blocks[0] = replace(blocks[0], lead=f"{side} bound.")
        return blocks

    return renderer


def only_where(n: Notation, limit: Expr, value: int) -> Text:
    """A limit that varies says something of a yes or a no at one of its values alone."""
    if Polynomial(limit).constant is not None:
        return ()
    return n.say("There is something to show only if ${} = {}$. ", limit, value)


def _is_plain(stretch: Stretch) -> bool:
    """Whether dots say it all: it is never empty, and one index moves by one at each step."""
    here, there = stretch.vertex, stretch.at(stretch.step + 1)
    moves = [Polynomial(b - a).constant for a, b in zip(here.at, there.at)]
    by_one = [move for move in moves if move != 0] in ([1], [-1])
    return by_one and plainly_holds(tidy(stretch.last - stretch.first) >= 0)


def _item(n: Notation, item: Vertex | Stretch) -> Formula:
    if isinstance(item, Vertex):
        return n.of(item)
    if _is_plain(item):
        return n.math("{}, …, {}", item.at(item.first), item.at(item.last))
    n = n.binding([item.step])
    start = n.math("{} = {}", item.step, item.first)
    return Script(bracketed(n.of(item.vertex)), start, n.of(item.last))


def displayed(n: Notation, walk: Walk, name: str = "") -> Display:
    stops = joined(_item(n, item) for item in walk.items)
    return Display(n.math(name + " = {}", bracketed(stops)) if name else stops)


def empty_stretches(*walks: Walk) -> str:
    """A sentence on them, if these walks may have any."""
    if all(_is_plain(item) for walk in walks for item in walk.items if isinstance(item, Stretch)):
        return ""
    return " A stretch whose upper limit is below its lower one is empty."
