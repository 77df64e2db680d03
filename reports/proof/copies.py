"""That a graph has a copy of a pattern, or has none, in words. It follows `prove.copies`."""

from __future__ import annotations

from lbkit.family.algebra import Polynomial
from lbkit.family.hints import Embedding
from lbkit.kernel.terms import Expr

from .document import Block, Display, Text
from .formula import joined
from .hinted import Hinted
from .measures import copy_of


def _only_where(own: Hinted, limit: Expr, value: int) -> Text:
    """A limit that varies says something of a yes or a no at one of its values alone."""
    if Polynomial(limit).constant is not None:
        return ()
    return own.notation.say("There is something to show only if ${} = {}$. ", limit, value)


def no_copy(own: Hinted, most: Expr) -> list[Block]:
    n, measure = own.notation, own.statement.measure
    if Polynomial(most).constant not in (0, None):
        return []
    said = n.paragraph(
        "{}Suppose that $G$ has a {}. Go through the groups in which its vertices could lie, and "
        "the kinds of edge that could join them. In each case, what those edges require of the "
        "indices and the input bits is impossible, {}or makes two of the vertices equal{}.",
        *(_only_where(own, most, 0), copy_of(n, measure)),
        "" if own.statement.side == "always" else "or contradicts the hypothesis, ",
        ", or gives another total weight" if measure.arguments else "",
    )
    return [said]


def some_copy(own: Hinted, least: Expr | None) -> list[Block]:
    n, measure = own.notation, own.statement.measure
    assert least is not None and measure.pattern is not None
    copies = [hint for hint in own.every(Embedding) if len(hint.vertices) == measure.pattern.size]
    if not copies or Polynomial(least).constant not in (1, None):
        return []
    which = "The following vertices"
    if len(copies) > 1:
        which = "On each such input, the vertices of one of the following lists"
    said = n.paragraph(
        "{}{} are distinct, and in this order they make a {}.",
        *(_only_where(own, least, 1), which, copy_of(n, measure)),
    )
    return [said, *(Display(joined(map(n.of, hint.vertices))) for hint in copies)]
