"""The arguments about paths and cycles, in words. They follow `prove.all_sizes` case by case."""

from __future__ import annotations

from lbkit.family.hints import Hint, Path, Potential, ShortRoutes, TwoPaths, Unrolled
from lbkit.kernel.family import Pair
from lbkit.kernel.queries import any_queries, unconstrained
from lbkit.kernel.terms import Expr, indices

from . import hints
from .construction import edge
from .document import Block, Text, listed
from .hinted import LOWER, UPPER, Hinted, introduced
from .notation import Notation


def _first_lower(own: Hinted) -> Potential | Unrolled:
    return next(hint for hint in own.every(Hint) if isinstance(hint, Potential | Unrolled))


def by_a_path(own: Hinted, most: Expr) -> list[Block]:
    paths, n = own.every(Path), own.notation
    opening = "The following walk is in $G$"
    if len(paths) > 1:
        opening = "On each such input, one of the following walks is in $G$"
    avoids = ", avoids the failed edge," if own.statement.measure.failed else ""
    notes = hints.empty_stretches(*paths) + hints.leaps(own.family, paths)
    said = n.paragraph(opening + "{} and weighs at most {}.{}", avoids, most, notes, lead=UPPER)
    return [said, *(hints.walk(n, path) for path in paths)]


def by_two_paths(own: Hinted, most: Expr) -> list[Block]:
    hint, n = own.every(TwoPaths)[0], own.notation
    return [
        n.paragraph(
            "The following two walks are in $G$, and each weighs at most {}.{}",
            *(most, hints.empty_stretches(hint.first, hint.second)),
            lead=UPPER,
        ),
        hints.walk(n, hint.first, "P"),
        hints.walk(n, hint.second, "Q"),
        n.paragraph(
            "$Q$ is simple, and has a vertex that $P$ lacks. So $Q$ and a simple path "
            "within $P$ are two distinct simple paths of at most that weight."
        ),
    ]


def by_short_routes(own: Hinted, most: Expr) -> list[Block]:
    n = own.notation
    table = hints.stops(own.family, n, own.every(ShortRoutes)[0])
    said = n.paragraph(
        "Take any two vertices. By cases on their groups, their indices and the input bits, "
        "a route of weight at most {} leads from one to the other, with no stops but those "
        "named here.{}{}",
        *(most, hints.single_stops(own.family, n), hints.leaps(own.family)),
        lead=UPPER,
    )
    return [said, *table]


def by_a_cycle(own: Hinted, most: Expr) -> list[Block]:
    path, n = own.every(Path)[0], own.notation
    said = n.paragraph(
        "The following cycle is in $G$, and weighs at most {}.{}",
        *(most, hints.empty_stretches(path)),
        lead=UPPER,
    )
    return [said, hints.walk(n, path)]


def _any_pair(own: Hinted) -> tuple[Notation, Pair, Text]:
    """An arbitrary pair of those that the measure is a minimum over, and words that fix it."""
    statement = own.statement
    pairs = [
        q.pair
        for q in any_queries(statement.setting, unconstrained(own.family.frozen, statement.setting))
    ]
    over = indices(*(at for pair in pairs for end in pair for at in end.at))
    n = own.notation.binding(over.values())
    free = [index for name, index in over.items() if name not in indices(*statement.rows)]
    fixed = n.say("Fix any {}. ", n.ranges(free)) if free else ()
    if len(pairs) > 1:
        others = listed(n.math("({}, {})", *pair) for pair in pairs[1:])
        fixed += n.say("We argue for the first pair; the same goes for {}. ", others)
    return n, pairs[0], fixed


def pairs_apart(own: Hinted, least: Expr | None) -> list[Block]:
    (n, ends, fixed), first = _any_pair(own), _first_lower(own)
    failed = own.statement.measure.failed
    if isinstance(first, Unrolled) and least is not None:
        hops = max(first.hops, 2)
        said = n.paragraph(
            "{}A case analysis over the kinds of edge shows two things. Every simple path from "
            "{} to {} with at most {} edges weighs at least {}. So does every simple path of "
            "exactly {} edges that starts at {}. A longer path starts with one of these, and "
            "no weight is negative.{}",
            *(fixed, *ends, hops, least, hops, ends[0]),
            " The failure of an edge shortens no path." if failed else "",
            lead=LOWER,
        )
        return [said]
    hint = own.every(Potential)[0]
    why = own.separated(n, hint, ends, least, "the failed one" if failed else "")
    opening = n.paragraph("{}" + introduced(hint), fixed, lead=LOWER)
    return [opening, own.table(n, hint), n.paragraph("{}", why)]


def second_paths_long(own: Hinted, least: Expr | None) -> list[Block]:
    hint = _first_lower(own)
    if not isinstance(hint, Potential) or hint.along is None:
        closing = own.notation.paragraph("This covers the second path as well as the first.")
        return [*pairs_apart(own, least), closing]
    n, ends, fixed = _any_pair(own)
    light = n.say(" that weighs less than {}", least) if least is not None else ()
    return [
        n.paragraph(
            "{}The following walk is in $G$, and none of its edges has a parallel twin.{}",
            *(fixed, hints.empty_stretches(hint.along)),
            lead=LOWER,
        ),
        hints.walk(n, hint.along, "P"),
        n.paragraph(
            "Number its edges from 0, and remove any one of them, say number $λ$. "
            + introduced(hint)
        ),
        own.table(n, hint),
        n.paragraph(
            "{} Since $λ$ was arbitrary, a simple path from {} to {}{} uses every edge of $P$, "
            "and is therefore $P$ itself. So there is at most one such path.",
            *(own.separated(n, hint, ends, least, "the removed one"), *ends, light),
        ),
    ]


def some_pair_apart(own: Hinted, least: Expr | None) -> list[Block]:
    hint, n = own.paired[0], own.notation
    assert hint.between is not None
    return [
        n.paragraph(
            "We show that {} is far from {}. " + introduced(hint),
            *hint.between[::-1],
            lead=LOWER,
        ),
        own.table(n, hint),
        n.paragraph("{}", own.separated(n, hint, hint.between, least, "")),
    ]


def _round_an_edge(own: Hinted, place: int, hint: Potential, least: Expr | None) -> list[Block]:
    assert hint.between is not None
    over = indices(*hint.between[0].at, *hint.between[1].at)
    fresh = {name: index.fresh() for name, index in over.items()}
    moved: dict[str, Expr] = dict(fresh)
    n = own.notation.binding(fresh.values())
    tail, head = (end.substitute(moved) for end in hint.between)
    if hint.is_set:
        why = n.say(
            "No remaining edge leaves the following set, which contains {} but not {}. "
            "So there is no such cycle.",
            *(head, tail),
        )
    elif least is None:
        return [n.paragraph("No edge {} is left.", edge(own.family, n, tail, head))]
    else:
        why = n.say(
            "Along a remaining edge, the following heights rise by at most its weight. "
            "$φ({}) - φ({})$ and the weight of the chosen edge add up to at least {}.",
            *(tail, head, least),
        )
    said = n.paragraph("The edge leads from {} to {}. {}", tail, head, why, lead=f"Form {place}.")
    return [said, own.table(n, hint, moved)]


def cycles_long(own: Hinted, least: Expr | None) -> list[Block]:
    n, rounds = own.notation, own.paired
    if rounds:
        opening = n.paragraph(
            "Every edge of $G$ but a loop has one of the forms below. Given a cycle, choose an "
            "edge on it of the earliest form. The rest of the cycle leads from that edge's end "
            "back to its start, along remaining edges: those other than the chosen one, and of "
            "no earlier form. Each case bounds the weight of that way back.",
            lead=LOWER,
        )
        each = (_round_an_edge(own, i, hint, least) for i, hint in enumerate(rounds, 1))
        return [opening, *(block for blocks in each for block in blocks)]
    assert least is not None
    hops = max(own.every(Unrolled)[0].hops, 2)
    said = n.paragraph(
        "A case analysis over the kinds of edge shows two things. Every cycle of at most {} "
        "edges weighs at least {}. So does every simple path of exactly {} edges. A longer "
        "cycle contains such a path, and no weight is negative.",
        *(hops, least, hops),
        lead=LOWER,
    )
    return [said]
