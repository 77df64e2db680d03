"""The rules about the network's links, in words: the two kinds of cut, and the diameter."""

from __future__ import annotations

from collections.abc import Sequence

from lbkit.family.algebra import Polynomial, tidy
from lbkit.kernel.crossings import Box, Repeat
from lbkit.kernel.edges import link
from lbkit.kernel.facts import CutCapacity, Diameter
from lbkit.kernel.family import Group, Rule, Vertex, volume
from lbkit.kernel.rules import fixed_cut as fixed
from lbkit.kernel.rules import moving_cut as moving
from lbkit.kernel.rules.diameter import Descent, Reach
from lbkit.kernel.tables import FixedCut, MovingCut
from lbkit.kernel.terms import Expr, indices, number

from .context import Context
from .document import Block, Grid, Paragraph, Text, listed
from .formula import Formula
from .notation import Notation


def _crossing(n: Notation, edges: Sequence[Rule], counts: Sequence[Box | Repeat]) -> Text:
    """The links that were counted, as in "the k links {a_i, b_i} and the link {c, d}"."""
    kinds: dict[Formula, tuple[Expr, Expr]] = {}
    for edge, box in zip(edges, counts):
        if isinstance(box, Box) and Polynomial(box.most).constant != 0:
            pinned = {name: lo for name, lo, hi in box.ranges if Polynomial(hi - lo).constant == 0}
            ends = [end.substitute(pinned) for end in (edge.tail, edge.head)]
            over = indices(*(at for end in ends for at in end.at)).values()
            kind = n.binding(over).math("{{}, {}}", *ends)
            kinds[kind] = box.most + (kinds[kind][0] if kind in kinds else 0), volume(over)
    named = []
    for kind, (most, whole) in kinds.items():
        if Polynomial(most - whole).constant != 0:
            named.append(n.say("{} of the links {}", most, kind))
        elif Polynomial(most).constant == 1:
            named.append(n.say("the link {}", kind))
        else:
            named.append(n.say("the {} links {}", most, kind))
    return listed(named)


def fixed_cut(context: Context, fact: CutCapacity, counts: Sequence[Box | Repeat]) -> list[Block]:
    n, cut = context.notation, fact.cut
    assert isinstance(cut, FixedCut)
    text = n.say("Each edge that depends on an input has both ends on its owner's side. ")
    if links := _crossing(n, fixed.may_cross(context.family.frozen, cut), counts):
        text += n.say("Only {} can cross the cut, so its capacity is at most {}.", links, cut.width)
    else:
        text += ("No link crosses the cut.",)
    return [Paragraph(text)]


def moving_cut(context: Context, fact: CutCapacity, count: moving.MovingCount) -> list[Block]:
    n, family, cut = context.notation, context.family.frozen, fact.cut
    assert isinstance(cut, MovingCut)
    text = n.say(
        "The edges that depend on $x$ lie in columns up to 0, and those that depend on $y$ in "
        "columns from {} on. Each set loses one column per round, so a link within a column, "
        "or between adjacent ones, carries no such message. ",
        cut.last,
    )
    for tree, slope in zip(family.trees, count.slopes):
        leaves, slots = tree.leaves[tree.leaves.over], moving.tree_slots(tree, slope)
        if slope == "level":
            text += n.say("The tree above the leaves {} lies within one column. ", leaves)
            continue
        text += n.say(
            "The columns of the leaves {} are {}. So an edge of their tree that carries one hangs "
            "from an ancestor of the set's outermost leaf, and does not lead to that leaf. Each "
            "level has at most {} of those, and the tree at most {}. ",
            *(leaves, slope, tree.arity - 1, slots),
        )
    if links := _crossing(n, moving.may_cross(family, cut), count.counts):
        text += n.say(
            "Otherwise only {} can skip a column, and a link carries one message each way. ", links
        )
    else:
        text += ("No other link skips a column. ",)
    return [Paragraph(text + n.say("In all, that makes at most {}.", cut.width))]


def _exits(n: Notation, reach: Reach) -> Text:
    """Where the links out of a group lead. Several vertices of one group are "some" of it."""
    heads: dict[Group, dict[Formula, Vertex]] = {}
    for head in (link(n.family.rules, edge).head for edge in reach.exits):
        heads.setdefault(head.group, {})[n.of(head)] = head
    ends = []
    for group, (head, *others) in ((g, [*each.values()]) for g, each in heads.items()):
        if others or not {*indices(*head.at)} <= {*indices(*reach.member.at)}:
            some = group.any()
            ends.append(n.binding(indices(*some.at).values()).say("some {}", some))
        else:
            ends.append(n.say("{}", head))
    return listed(ends, " or ")


def _reached(n: Notation, reach: Reach) -> list[Text]:
    """A row of the table: the vertex, its way towards the root, and its depth."""
    member, slide = reach.member, reach.slide
    n = n.binding(indices(*member.at).values())
    which, way = n.say("{}", member), []
    if reach.tree is not None:
        which, way = n.say("the tree of {}", member), [n.say("within the tree to {}", member)]
    elif slide and slide.axis is None:
        way = [n.say("at most one link to {}", member.group.first)]
    elif slide and slide.axis is not None:
        way = [n.say("links that {} {}", "raise" if slide.up else "lower", member.at[slide.axis])]
    if reach.exits:
        way.append(n.say("a link to {}", _exits(n, reach)))
    return [which, listed(way, ", then "), n.say("{}", tidy(reach.depth))]


def diameter(context: Context, fact: Diameter, descent: Descent) -> list[Block]:
    n, root = context.notation, descent.root
    if isinstance(root, Vertex):
        text = n.say("Take {} for a root.", root)
    else:
        tree = context.family.trees[root]
        opening = "Take {} for a root. The height of its tree is {}."
        text = n.say(opening, tree.inner.first, number(tree.height))
    blocks: list[Block] = []
    if rows := [cells for reach in descent.order if (cells := _reached(n, reach))[1]]:
        text += (" Each other vertex gets there as follows, in at most so many links.",)
        blocks.append(Grid([("vertex",), ("way towards the root",), ("links",)], rows))
    closing = "So any two vertices are joined through the root, by a walk of length at most {}."
    return [Paragraph(text), *blocks, n.paragraph(closing, fact.most)]
