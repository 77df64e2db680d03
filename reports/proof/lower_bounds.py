"""The rules that bound a measure from below, in words. A limit of None is infinity."""

from __future__ import annotations

from collections.abc import Sequence

from lbkit.family.algebra import Polynomial, tidy
from lbkit.family.ranges import plainly_holds
from lbkit.kernel.family import Pair, fresh_copies
from lbkit.kernel.heights import Heights
from lbkit.kernel.queries import any_queries, ranging, unconstrained
from lbkit.kernel.rules.closed_sets import Separation
from lbkit.kernel.rules.embedding import Copy
from lbkit.kernel.rules.far_pair import FarPair
from lbkit.kernel.rules.long_cycles import Closing
from lbkit.kernel.rules.roots import count_of
from lbkit.kernel.rules.second_path import Bottlenecks
from lbkit.kernel.steps import substituted
from lbkit.kernel.terms import Expr, Var, indices

from . import tables
from .bounds import Half, displayed, empty_stretches, only_where
from .document import Block, Display, Grid, Paragraph, Text, listed
from .formula import Formula, joined
from .measures import copy_of, graph_of
from .notation import Notation

_CHECKED = "as one checks for each kind of edge"


def _table(n: Notation, heights: Heights) -> Grid:
    if heights.is_set:
        return tables.members(n, heights.values)
    return tables.numbers(n, heights.values, n.say("height $φ$"), heights.otherwise)


def _far_apart(
    n: Notation, opening: Text, heights: Heights, ends: Pair, least: Expr | None, spared: str = ""
) -> list[Block]:
    """`spared` names the edge that the argument leaves out."""
    but, avoiding = (f" other than {spared}", " without that edge") if spared else ("", "")
    if heights.is_set:
        given = "Let $S$ be the following set of vertices."
        why = n.paragraph(
            "$S$ contains {} but not {}, and no edge of $G${} leaves $S$, {}. So no path leads "
            "from {} to {}{}.",
            *(*ends, but, _CHECKED, *ends, avoiding),
        )
    else:
        given = "Give the vertices the following heights."
        why = n.paragraph(
            "For every edge of $G${}, from $w$ to $z${}, the rise $φ(z) - φ(w)$ is at most the "
            "edge's weight, {}. So every path from {} to {}{} weighs at least "
            "$φ({}) - φ({}) ≥ {}$.",
            *(but, "" if n.family.directed else " in either direction", _CHECKED, *ends, avoiding),
            *(ends[1], ends[0], n.limit(least)),
        )
    return [Paragraph(opening + n.say(given)), _table(n, heights), why]


def _any_pair(half: Half) -> tuple[Notation, Pair, Text]:
    """An arbitrary pair of those that the measure is a minimum over, and words that fix it."""
    n, family, setting = half
    pairs = [query.pair for query in any_queries(setting, unconstrained(family, setting))]
    over = indices(*(at for pair in pairs for end in pair for at in end.at))
    n = n.binding(over.values())
    free = [index for name, index in over.items() if name not in indices(*setting.rows)]
    fixed = n.say("Fix any {}. ", n.ranges(free)) if free else ()
    if len(pairs) > 1:
        others = listed(n.math("({}, {})", *pair) for pair in pairs[1:])
        fixed += n.say("We argue for the first pair; the same goes for {}. ", others)
    if setting.measure.kind == "second":
        fixed += n.say("We show that at most one simple path is lighter than the bound. ")
    return n, pairs[0], fixed


def potential(half: Half, least: Expr | None, heights: Heights) -> list[Block]:
    (n, ends, fixed), failed = _any_pair(half), half.setting.measure.failed
    return _far_apart(n, fixed, heights, ends, least, "the failed one" if failed else "")


def second_path(half: Half, least: Expr | None, bottlenecks: Bottlenecks) -> list[Block]:
    (n, ends, fixed), (walk, heights) = _any_pair(half), bottlenecks
    opening = "{}The following walk is in $G$, and none of its edges has a parallel twin.{}"
    removal = n.say("Number its edges from 0, and remove any one of them, say number $λ$. ")
    return [
        n.paragraph(opening, fixed, empty_stretches(walk)),
        displayed(n, walk, "P"),
        *_far_apart(n, removal, heights, ends, least, "the removed one"),
        n.paragraph(
            "Since $λ$ was arbitrary, a simple path from {} to {}{} uses every edge of $P$, and "
            "is therefore $P$ itself.",
            *(*ends, () if least is None else n.say(" that weighs less than {}", least)),
        ),
    ]


def unrolled(half: Half, least: Expr, hops: int) -> list[Block]:
    n, measure = half.notation, half.setting.measure
    cases = "A case analysis over the kinds of edge shows two things. Every"
    if not measure.pairs:
        said = n.paragraph(
            "{} cycle of at most {} edges weighs at least {}. So does every simple path of exactly "
            "{} edges. A longer cycle contains such a path, and no weight is negative.",
            *(cases, hops, least, hops),
        )
        return [said]
    n, ends, fixed = _any_pair(half)
    said = n.paragraph(
        "{}{} simple path from {} to {} with at most {} edges weighs at least {}. So does every "
        "simple path of exactly {} edges that starts at {}. A longer path starts with one of "
        "these, and no weight is negative.{}",
        *(fixed, cases, *ends, hops, least, hops, ends[0]),
        " The failure of an edge shortens no path." if measure.failed else "",
    )
    return [said]


def _forms(n: Notation, pairs: Sequence[FarPair]) -> list[Block]:
    """Those with the same far vertex and the same table are given together."""
    forms: list[tuple[Formula, Grid]] = []
    starts: dict[int, list[Text]] = {}
    for shape, far, heights in pairs:
        # These indices are arbitrary, even if the claim fixes some of the same name.
        fresh = fresh_copies(indices(*shape.vertices[0].at))
        start, far, heights = substituted((shape.vertices[0], far, heights), fresh)
        inner = n.binding(fresh.values())
        forms.append(form := (inner.of(far), _table(inner, heights)))
        ranges = inner.say(" (for any {})", inner.ranges(fresh.values())) if fresh else ()
        starts.setdefault(forms.index(form), []).append(inner.say("{}{}", start, ranges))
    blocks: list[Block] = []
    for count, (place, alike) in enumerate(starts.items(), 1):
        said = n.say("$w$ is {}, and $z = {}$.", listed(alike, " or "), forms[place][0])
        blocks += [Paragraph(said, f"Form {count}."), forms[place][1]]
    return blocks


def far_pair(half: Half, least: Expr | None, pairs: Sequence[FarPair]) -> list[Block]:
    n = half.notation
    if half.setting.measure.kind != "radius":
        ((shape, far, heights),) = pairs
        opening = n.say("We show that {} is far from {}. ", far, shape.vertices[0])
        return _far_apart(n, opening, heights, (shape.vertices[0], far), least)
    text = n.say(
        "Every vertex $w$ has one of the forms below. Each form names a vertex $z$ that is far "
        "from $w$, and its table shows why."
    )
    if not all(pair.heights.is_set for pair in pairs):
        text += n.say(
            " Along any edge of $G${}, the heights $φ$ rise by at most the edge's weight, {}. So "
            "$ecc(w) ≥ φ(z) - φ(w) ≥ {}$.",
            *("" if half.family.directed else ", in either direction", _CHECKED, n.limit(least)),
        )
    if any(pair.heights.is_set for pair in pairs):
        text += n.say(
            " Where the table gives a set, that contains $w$ but not $z$, and no edge of $G$ "
            "leaves it. So there $ecc(w) = ∞$."
        )
    return [Paragraph(text), *_forms(n, pairs)]


def _round_an_edge(n: Notation, closing: Closing, least: Expr | None, lead: str) -> list[Block]:
    fresh = fresh_copies(indices(*(at for end in closing.edge.vertices for at in end.at)))
    (tail, head), heights = substituted((closing.edge.vertices, closing.heights), fresh)
    n = n.binding(fresh.values())
    if heights.is_set:
        why = n.say(
            "No remaining edge leaves the following set, which contains {} but not {}. "
            "So there is no such cycle.",
            *(head, tail),
        )
    elif least is None:
        return [n.paragraph("No edge {} is left.", n.edge(tail, head), lead=lead)]
    else:
        why = n.say(
            "Along a remaining edge, the following heights rise by at most its weight. "
            "$φ({}) - φ({})$ and the weight of the chosen edge add up to at least {}.",
            *(tail, head, least),
        )
    said = n.paragraph("The edge leads from {} to {}. {}", tail, head, why, lead=lead)
    return [said, _table(n, heights)]


def long_cycles(half: Half, least: Expr | None, closings: Sequence[Closing]) -> list[Block]:
    n = half.notation
    opening = n.paragraph(
        "Every edge of $G$ but a loop has one of the forms below. Given a cycle, choose an "
        "edge on it of the earliest form. The rest of the cycle leads from that edge's end "
        "back to its start, along remaining edges: those other than the chosen one, and of "
        "no earlier form. Each case bounds the weight of that way back."
    )
    each = (_round_an_edge(n, one, least, f"Form {i}.") for i, one in enumerate(closings, 1))
    return [opening, *(block for blocks in each for block in blocks)]


def embedding(half: Half, least: Expr, copies: Sequence[Copy]) -> list[Block]:
    n = half.notation
    if not copies or Polynomial(least).constant not in (1, None):
        return []
    which = "The following vertices"
    if len(copies) > 1:
        which = "On each such input, the vertices of one of the following lists"
    said = n.paragraph(
        "{}{} are distinct, and in this order they make a {}.",
        *(only_where(n, least, 1), which, copy_of(n, half.setting.measure)),
    )
    return [said, *(Display(joined(map(n.of, copy.vertices))) for copy in copies)]


def _sets(half: Half, separation: Separation, edge: Text) -> list[Block]:
    """Each set, and that no such edge leaves it."""
    blocks: list[Block] = []
    for vertex, members in separation.sets:
        assert separation.base is not None
        over = ranging(half.family, half.setting, vertex).values()
        n = half.notation.binding(over)
        opening = n.say("For each {}, the", n.ranges(over)) if over else ("The",)
        rivals = ", nor the vertex named for any other set" * bool(over or separation.sets[1:])
        said = n.paragraph(
            "{} following set contains {} but not {}{}. No {} joins it to the other vertices, {}.",
            *(opening, vertex, separation.base, rivals, edge, _CHECKED),
        )
        blocks += [said, _table(n, members)]
    return blocks


def _heavy_tree(half: Half, least: Expr, separation: Separation, count: Expr) -> list[Block]:
    n, lightest = half.notation, separation.lightest
    opening = n.say("No edge of $G$ weighs less than {}.", lightest)
    plainly = n.say("A spanning tree has $n - 1$ edges, so it weighs at least {}.", least)
    if not separation.sets:
        return [n.paragraph("{} {}", opening, plainly)]
    is_one = Polynomial(count).constant == 2
    total = n.math("w") if is_one else n.math("({}) w", count - 1)
    if Polynomial(lightest).constant != 0:
        total = n.math("{} + {}", total, (Var("n") - count) * lightest)
    heavy = n.say("a spanning tree has an edge that is not light. If that")
    if not is_one:
        heavy = n.say(
            "the light edges leave the {} named vertices in different components, and a spanning "
            "tree has {} or more edges that are not light. If the lightest of those",
            *(count, count - 1),
        )
    closing = n.say("So {} weighs $w$, the tree weighs at least ${} ≥ {}$.", heavy, total, least)
    if not plainly_holds(tidy(count) >= 2):
        closing += n.say(" At sizes with no such set, less is needed. {}", plainly)
    light = n.say(" Call an edge light if its weight $w$ has ${} < {}$.", total, least)
    sets = _sets(half, separation, ("light edge",))
    return [Paragraph(opening + light), *sets, Paragraph(closing)]


def closed_sets(half: Half, least: Expr | None, separation: Separation) -> list[Block]:
    n, family, setting = half
    graph = graph_of(n, setting.measure)
    count = 1 + tidy(count_of(family, setting, [vertex for vertex, _ in separation.sets]))
    if least is None:
        opening, closing = n.say("$G$ is not connected"), n.say("there is no spanning tree")
    elif setting.measure.kind == "spanning-tree":
        return _heavy_tree(half, least, separation, count)
    elif separation.sets:
        opening = n.say("{} vertices lie in different components", count)
        closing = n.say("$comp({}) ≥ {}$", graph, least)
    else:
        return [n.paragraph("{} has a vertex, and so a component.", graph)]
    sets = _sets(half, separation, n.say("edge of {}", graph))
    return [n.paragraph("We show that {}.", opening), *sets, n.paragraph("So {}.", closing)]
