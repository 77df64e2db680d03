"""The arguments about components and spanning trees. They follow `prove.connectivity`."""

from __future__ import annotations

from lbkit.family.algebra import Polynomial, tidy
from lbkit.family.hints import Potential, Roots
from lbkit.family.ranges import plainly_holds
from lbkit.kernel.family import Vertex
from lbkit.kernel.queries import ranging
from lbkit.kernel.rules.roots import count_of
from lbkit.kernel.terms import Expr, Var

from .document import Block, Paragraph, Text, listed
from .formula import Formula
from .hinted import LOWER, UPPER, Hinted
from .measures import graph_of


def _with_ranges(own: Hinted, vertex: Vertex) -> Text:
    over = ranging(own.family.frozen, own.statement.setting, vertex).values()
    n = own.notation.binding(over)
    return n.say("{} (for some {})", vertex, n.ranges(over)) if over else n.say("{}", vertex)


def _rooted(own: Hinted, edges: Text) -> Text:
    """That these edges connect every vertex to a root, and how one sees it."""
    roots = listed((_with_ranges(own, root) for root in own.every(Roots)[0].vertices), " or ")
    moves = ["along one edge", "to either end of a lane in which one index counts up"]
    if own.family.trees:
        moves.append("within a tree")
    return own.notation.say(
        "{} connect every vertex to {}. To see this, take the groups of vertices in turn. From "
        "each member of the next group, a few moves over such edges lead there, or to a group "
        "that came earlier. A move goes {}.",
        *(edges, roots, listed(moves, ", or ")),
    )


def few_components(own: Hinted, most: Expr) -> list[Block]:
    n = own.notation
    graph = graph_of(n, own.statement.measure)
    rooted = _rooted(own, n.say("The edges of {}", graph))
    return [n.paragraph("{} So $comp({}) ≤ {}$.", rooted, graph, most, lead=UPPER)]


def light_tree(own: Hinted, most: Expr) -> list[Block]:
    said = own.notation.paragraph(
        "Call an edge cheap if its weight $w$ has $(n - 1) w ≤ {}$. {} So $n - 1$ cheap edges make "
        "a spanning tree, which weighs at most {}.",
        *(most, _rooted(own, ("The cheap edges",)), most),
        lead=UPPER,
    )
    return [said]


def _sets(own: Hinted) -> list[Potential]:
    return [hint for hint in own.paired if hint.is_set]


def _count(own: Hinted) -> Expr:
    """Of the components that the sets show: one for each, and one for the vertex that all lack."""
    inside = [hint.between[0] for hint in _sets(own) if hint.between]
    return 1 + tidy(count_of(own.family.frozen, own.statement.setting, inside))


def _closed_sets(own: Hinted, edge: Text) -> list[Block]:
    """Each set, and that no such edge leaves it."""
    sets, blocks = _sets(own), list[Block]()
    assert sets[0].between is not None
    base = sets[0].between[1]
    for hint in sets:
        assert hint.between is not None
        over = ranging(own.family.frozen, own.statement.setting, hint.between[0]).values()
        n = own.notation.binding(over)
        opening = n.say("For each {}, the", n.ranges(over)) if over else ("The",)
        rivals = ", nor the vertex named for any other set" if over or len(sets) > 1 else ""
        said = n.paragraph(
            "{} following set contains {} but not {}{}. No {} joins it to the other vertices, as "
            "one checks for each kind of edge.",
            *(opening, hint.between[0], base, rivals, edge),
        )
        blocks += [said, own.table(n, hint)]
    return blocks


def many_components(own: Hinted, least: Expr | None) -> list[Block]:
    n = own.notation
    graph = graph_of(n, own.statement.measure)
    if not _sets(own):
        return [n.paragraph("{} has a vertex, and so a component.", graph, lead=LOWER)]
    assert least is not None
    return [
        n.paragraph("We name {} vertices of different components.", _count(own), lead=LOWER),
        *_closed_sets(own, n.say("edge of {}", graph)),
        n.paragraph("So $comp({}) ≥ {}$.", graph, least),
    ]


def _tree_weight(own: Hinted, count: Expr) -> Formula:
    """Of a tree with count - 1 edges of the weight w, and all others of the weight z."""
    n, others = own.notation, Var("n") - count
    if Polynomial(count).constant == 2:
        return n.math("({}) z + w", others)
    return n.math("({}) z + ({}) w", others, count - 1)


def heavy_tree(own: Hinted, least: Expr | None) -> list[Block]:
    """The checker bounds the least weight from below, so its light edges include these."""
    n, count = own.notation, _count(own)
    if least is None:
        return [
            n.paragraph("We show that $G$ is not connected.", lead=LOWER),
            *_closed_sets(own, n.say("edge of $G$")),
            n.paragraph("So there is no spanning tree."),
        ]
    lightest = n.say("Let $z$ be the least weight of any edge of $G$.")
    plainly = n.say("A spanning tree has $n - 1$ edges, and $(n - 1) z ≥ {}$.", least)
    if not _sets(own):
        return [n.paragraph("{} {}", lightest, plainly, lead=LOWER)]
    total = _tree_weight(own, count)
    closing = n.say(
        "So the light edges leave the {} named vertices in different components, and a spanning "
        "tree has {} or more edges that are not light. If the lightest of those weighs $w$, the "
        "tree weighs at least ${} ≥ {}$.",
        *(count, count - 1, total, least),
    )
    if Polynomial(count).constant == 2:
        closing = n.say(
            "So a spanning tree has an edge that is not light. If that weighs $w$, the tree weighs "
            "at least ${} ≥ {}$.",
            *(total, least),
        )
    elif not plainly_holds(tidy(count) >= 2):
        closing += n.say(" At sizes with no such set, less is needed. {}", plainly)
    return [
        n.paragraph(
            "{} Call an edge light if its weight $w$ has ${} < {}$.",
            *(lightest, total, least),
            lead=LOWER,
        ),
        *_closed_sets(own, ("light edge",)),
        Paragraph(closing),
    ]
