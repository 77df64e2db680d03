"""Measures as formulas and in words, and what their symbols mean."""

from __future__ import annotations

import inspect
from collections.abc import Iterable
from typing import NamedTuple

from lbkit.family.algebra import Polynomial
from lbkit.family.claims import Measure, Statement
from lbkit.family.kinds import MeasureKind
from lbkit.family.patterns import Pattern
from lbkit.kernel.facts import PlainMeasure
from lbkit.kernel.family import Pair
from lbkit.kernel.rules.embedding import arcs_of, size_of
from lbkit.kernel.terms import Expr, indices

from .document import Text, listed
from .formula import Fenced, Formula, Name, Words, bracketed, joined, row
from .notation import Notation


class Symbols(NamedTuple):
    """`formula` has slots for the graph without the failed edge and the pair, or for the graph.

    It is empty if the measure goes by its own name, or is a question that is put in words.
    """

    formula: str
    meaning: tuple[str, ...]
    """Sentences, which measures may share."""


_DISTANCE = "$dist(w, z)$ is the weight of a lightest path from $w$ to $z$, or $∞$."
_ECCENTRICITY = "$ecc(w)$ is the greatest distance, by weight, from $w$ to any vertex."
_YES_OR_NO = "As an answer, yes counts as 1 and no as 0."
_PLAIN_GRAPH = "Here loops are ignored, and so is any direction of an edge."


def _of_labels(symbol: str, meaning: str) -> Symbols:
    return Symbols(symbol + "({})", (f"${symbol}(G)$ is {meaning}.", _PLAIN_GRAPH))


SYMBOLS = {
    MeasureKind.DISTANCE: Symbols("dist({}, {})", (_DISTANCE,)),
    MeasureKind.REPLACEMENT: Symbols(
        "dist_{}({}, {})",
        (
            _DISTANCE,
            "A subscript names the graph once an edge has failed: the lightest edge between the "
            "two given vertices.",
        ),
    ),
    MeasureKind.SECOND: Symbols(
        "dist_2({}, {})",
        (
            "$dist_2(w, z)$ is the weight of the second lightest simple path from $w$ to $z$, or "
            "$∞$. With a tie, it equals the distance.",
        ),
    ),
    MeasureKind.DIAMETER: Symbols(
        "diam({})", ("$diam(G)$ is the greatest distance, by weight, over all ordered pairs.",)
    ),
    MeasureKind.MIN_CYCLE: Symbols(
        "girth({})", ("$girth(G)$ is the weight of a lightest cycle, or $∞$. A loop is no cycle.",)
    ),
    MeasureKind.ECCENTRICITY: Symbols(
        "ecc({})", (_ECCENTRICITY, "An algorithm leaves an eccentricity at its own vertex.")
    ),
    MeasureKind.RADIUS: Symbols(
        "rad({})", (_ECCENTRICITY, "The radius $rad(G)$ is the least $ecc(w)$ of any vertex $w$.")
    ),
    MeasureKind.CONTAINS: Symbols(
        "",
        (
            "A cycle, or a copy of any other pattern, has distinct vertices and need not be "
            "induced.",
            _YES_OR_NO,
        ),
    ),
    MeasureKind.COMPONENTS: Symbols(
        "comp({})", ("$comp(G)$ is the number of components, whatever the edges' direction.",)
    ),
    MeasureKind.SPANNING_TREE: Symbols(
        "mst({})",
        (
            "$mst(G)$ is the weight of a lightest spanning tree, whatever the edges' direction, "
            "or $∞$ if there is none.",
        ),
    ),
    MeasureKind.MIN_CUT: _of_labels(
        "mincut", "the least total weight of the edges between some vertices, not all, and the rest"
    ),
    MeasureKind.MAX_CUT: _of_labels(
        "maxcut", "the greatest total weight of the edges between some vertices and the rest"
    ),
    MeasureKind.VERTEX_COVER: _of_labels(
        "cover", "the size of a least set of vertices that has an end of every edge"
    ),
    MeasureKind.INDEPENDENT_SET: _of_labels(
        "indep", "the size of a largest set of vertices with no edge inside it"
    ),
    MeasureKind.DOMINATING_SET: _of_labels(
        "dom", "the size of a least set of vertices in which every other vertex has a neighbour"
    ),
    MeasureKind.COLOURABLE: Symbols(
        "", ("A colouring gives the ends of each edge different colours.", _PLAIN_GRAPH, _YES_OR_NO)
    ),
    MeasureKind.LABELLING: Symbols(
        "",
        (
            "A labelling gives each vertex a label. The family's file says which labellings are "
            "valid, and what each costs. The measure is the cost of the best one, or else says "
            "whether there is one.",
            _PLAIN_GRAPH,
        ),
    ),
    MeasureKind.FUNCTION: Symbols("", ()),
}


def _given_name(measure: Measure) -> Name:
    if measure.labelling:
        return Name(measure.labelling.name)
    name = getattr(measure.function, "__name__", "<lambda>")
    return Name("measure" if name == "<lambda>" else name)


def _of_a_program(notation: Notation, measure: Measure) -> Text:
    text = notation.say("{} is given as a program, in the family's file.", _given_name(measure))
    described = inspect.getdoc(measure.function) if inspect.isfunction(measure.function) else None
    if described:
        opening = " ".join(described.split("\n\n")[0].split())
        text += (f" It describes itself thus: {opening}",)
    return text


def meanings(notation: Notation, measures: Iterable[Measure]) -> list[Text]:
    """Sentences that define the measures, each once."""
    said: list[Text] = []
    for measure in measures:
        said += map(notation.say, SYMBOLS[measure.kind].meaning)
        if measure.function:
            said.append(_of_a_program(notation, measure))
        if measure.decides:
            said.append(notation.say(_YES_OR_NO))
    return list(dict.fromkeys(said))


def graph_of(notation: Notation, measure: PlainMeasure) -> Formula:
    """The graph that the measure looks at."""
    return notation.math("G^*" if measure.marked else "G")


def copy_of(notation: Notation, measure: PlainMeasure) -> Text:
    """What `contains` looks for, without an article."""
    if Pattern(measure.arcs, size_of(measure)).is_cycle:
        kind = "directed cycle" if notation.family.directed else "cycle"
        text = notation.say("{} of exactly {} edges", kind, size_of(measure))
    else:
        edges = listed(notation.edge(*arc) for arc in arcs_of(notation.family.frozen, measure))
        text = notation.say("copy of the pattern with the edges {}", edges)
    for weight in measure.arguments:
        text += notation.say(" and total weight {}", weight)
    return text


def _clause(notation: Notation, measure: Measure, yes: bool) -> Text:
    """Of a measure that decides: its answer, as a statement about the graph."""
    if measure.pattern:
        return notation.say("$G$ has {} {}", "a" if yes else "no", copy_of(notation, measure.plain))
    assert measure.labelling is not None
    if measure.kind is MeasureKind.COLOURABLE:
        return notation.say("$G$ {} {}", "is" if yes else "is not", measure.labelling.name)
    return notation.say("$G$ has {} valid {} labelling", "a" if yes else "no", _given_name(measure))


def _of_pair(notation: Notation, measure: Measure, pair: Pair) -> Formula:
    graph = [notation.math("G - ({}, {})", *measure.failed)] if measure.failed else []
    return notation.math(SYMBOLS[measure.kind].formula, *graph, *pair)


def _asked(notation: Notation, measure: Measure) -> list[Formula]:
    """The values that an algorithm is asked for."""
    if measure.pairs:
        return [_of_pair(notation, measure, pair) for pair in measure.pairs]
    if measure.decides:
        clause = _clause(notation, measure, yes=True)
        parts = (part if isinstance(part, Formula) else Words(str(part)) for part in clause)
        return [bracketed(row(Words("whether "), *parts))]
    if formula := SYMBOLS[measure.kind].formula:
        return [notation.math(formula, graph_of(notation, measure))]
    arguments = joined([notation.math("G"), *map(notation.of, measure.arguments)])
    return [row(_given_name(measure), bracketed(arguments))]


def task(notation: Notation, measure: Measure) -> Text:
    """What an algorithm does, from the verb on."""
    if measure.decides:
        text = notation.say("decides whether {}", _clause(notation, measure, yes=True))
    else:
        text = ("computes ", *listed(_asked(notation, measure)))
    if measure.over:
        text += notation.say(" for all {}", notation.ranges(measure.over.values()))
    return text


def measured(notation: Notation, statement: Statement) -> Formula:
    """The least of them in a row."""
    each = _asked(notation, statement.measure)
    value = each[0] if len(each) == 1 else Fenced("{", joined(each), "}")
    rows = indices(*statement.rows)
    if others := [notation.of(i) for name, i in statement.measure.over.items() if name not in rows]:
        return notation.math("min_{} {}", joined(others), value)
    return value if len(each) == 1 else notation.math("min {}", value)


def _answer(statement: Statement) -> bool | None:
    """The yes or the no that the bounds amount to, if they are just that."""
    if not statement.measure.decides:
        return None
    bounds = statement.bounds
    limits = [Polynomial(limit).constant for limit in bounds.expressions]
    if isinstance(bounds.low, Expr) and all(limit == 1 for limit in limits):
        return True
    is_finite = bounds.low is None or isinstance(bounds.low, Expr)
    if bounds.high is not None and is_finite and all(limit == 0 for limit in limits):
        return False
    return None


def _in_range(notation: Notation, statement: Statement) -> Formula:
    value, low, high = measured(notation, statement), statement.bounds.low, statement.bounds.high
    if low is None:
        return notation.math("{} ≤ {}", value, notation.limit(high))
    if not isinstance(low, Expr):
        return notation.math("{} = ∞", value)
    if high is None:
        return notation.math("{} ≥ {}", value, low)
    if low is high:
        return notation.math("{} = {}", value, low)
    return notation.math("{} ≤ {} ≤ {}", low, value, high)


def bounded(notation: Notation, statement: Statement) -> Text:
    """That the measure is within its bounds."""
    if (answer := _answer(statement)) is not None:
        return _clause(notation, statement.measure, answer)
    return (_in_range(notation, statement),)
