"""The measures that a family's claims can be about."""

from __future__ import annotations

from collections.abc import Callable, Collection, Hashable, Iterable, Sequence
from typing import TYPE_CHECKING

from ..errors import InputError, unknown_name
from ..kernel.family import Pair, Vertex
from ..kernel.terms import Term, number
from . import labellings
from .claims import GraphFunction, Measure
from .kinds import MeasureKind
from .labellings import Goal, Label, Labelling
from .parts import as_vertex
from .patterns import Pattern

if TYPE_CHECKING:
    import networkx as nx


def _pair(ends: object) -> Pair:
    if not isinstance(ends, tuple | list) or len(ends) != 2:
        raise InputError(f"{ends!r} is not a pair of vertices.")
    return as_vertex(ends[0]), as_vertex(ends[1])


def distance(source: Vertex, target: Vertex) -> Measure:
    """Returns the `Measure` that is the weight of a shortest path from `source` to `target`.

    >>> f = Family("f")
    >>> distance(f.vertex("s"), f.vertex("t"))
    d(s, t)
    """
    return Measure(MeasureKind.DISTANCE, (_pair((source, target)),))


def replacement(source: Vertex, target: Vertex, failed: Pair) -> Measure:
    """Returns the `Measure` that is the distance from `source` to `target` once an edge fails.

    `failed` is a pair of vertices, and the lightest edge between them fails. An index that only
    the pair uses makes the claim one about each such edge in turn.

    >>> f = Family("f")
    >>> s, u, t = f.vertex("s"), f.vertex("u"), f.vertex("t")
    >>> replacement(s, t, failed=(s, u))
    d(s, t, (s, u))
    """
    return Measure(MeasureKind.REPLACEMENT, (_pair((source, target)),), _pair(failed))


def second_path(source: Vertex, target: Vertex) -> Measure:
    """Returns the `Measure` that is the weight of the second lightest simple path.

    The paths run from `source` to `target`. With a tie, it equals the distance.

    >>> f = Family("f")
    >>> second_path(f.vertex("s"), f.vertex("t"))
    d2(s, t)
    """
    return Measure(MeasureKind.SECOND, (_pair((source, target)),))


def diameter() -> Measure:
    """Returns the `Measure` that is the greatest distance over all ordered pairs of vertices.

    >>> Family("f").always("shallow", diameter(), at_most(4))
    """
    return Measure(MeasureKind.DIAMETER)


def min_cycle() -> Measure:
    """Returns the `Measure` that is the weight of a lightest cycle.

    A loop is no cycle; two parallel edges make one.

    >>> Family("f").always("no-triangle", min_cycle(), at_least(4))
    """
    return Measure(MeasureKind.MIN_CYCLE)


def eccentricity(vertex: Vertex) -> Measure:
    """Returns the `Measure` that is the greatest distance from `vertex` to any other.

    >>> eccentricity(Family("f").vertex("s"))
    ecc(s)
    """
    return Measure(MeasureKind.ECCENTRICITY, (_pair((vertex, vertex)),))


def radius() -> Measure:
    """Returns the `Measure` that is the least eccentricity of any vertex.

    >>> Family("f").always("central", radius(), at_most(2))
    """
    return Measure(MeasureKind.RADIUS)


def contains(
    pattern: nx.Graph | Iterable[Sequence[Hashable]], *, weight: Term | None = None
) -> Measure:
    """Returns the `Measure` that is 1 if the graph has a copy of `pattern`, and else 0.

    The pattern is a list of edges or a networkx graph, and the copy need not be induced. In a
    directed family its edges keep their direction. With a `weight`, they must add up to just that.

    >>> contains([(0, 1), (1, 2), (2, 0)], weight=9)
    contains(a cycle of 3 edges that weighs 9)
    """
    arguments = () if weight is None else (number(weight),)
    return Measure(MeasureKind.CONTAINS, pattern=Pattern.of(pattern), arguments=arguments)


def components(*, marked: bool = False) -> Measure:
    """Returns the `Measure` that is the number of components, whatever the edges' direction.

    If `marked` is true, only the marked edges count.

    >>> components(marked=True)
    the number of components of the marked subgraph
    """
    return Measure(MeasureKind.COMPONENTS, marked=bool(marked))


def spanning_tree() -> Measure:
    """Returns the `Measure` that is the least weight of a spanning tree, or infinity if none.

    >>> Family("f").always("cheap", spanning_tree(), at_most(9))
    """
    return Measure(MeasureKind.SPANNING_TREE)


def min_cut() -> Measure:
    """Returns the `Measure` that is the least total weight between some vertices and the rest.

    >>> min_cut()
    min-cut
    """
    return Measure(MeasureKind.MIN_CUT, labelling=labellings.MIN_CUT)


def max_cut() -> Measure:
    """Returns the `Measure` that is the most total weight between some vertices and the rest.

    >>> max_cut()
    max-cut
    """
    return Measure(MeasureKind.MAX_CUT, labelling=labellings.MAX_CUT)


def vertex_cover() -> Measure:
    """Returns the `Measure` that is the size of a least set with an end of every edge.

    >>> vertex_cover()
    vertex-cover
    """
    return Measure(MeasureKind.VERTEX_COVER, labelling=labellings.VERTEX_COVER)


def independent_set() -> Measure:
    """Returns the `Measure` that is the size of a largest set with no edge inside it.

    >>> independent_set()
    independent-set
    """
    return Measure(MeasureKind.INDEPENDENT_SET, labelling=labellings.INDEPENDENT_SET)


def dominating_set() -> Measure:
    """Returns the `Measure` that is the size of a least set that every other vertex is next to.

    >>> dominating_set()
    dominating-set
    """
    return Measure(MeasureKind.DOMINATING_SET, labelling=labellings.DOMINATING_SET)


def colourable(colours: int) -> Measure:
    """Returns the `Measure` that is 1 if so many `colours` suffice to colour properly, and else 0.

    >>> colourable(3)
    3-colourable
    """
    if not isinstance(colours, int) or isinstance(colours, bool) or colours < 1:
        raise InputError(f"colours={colours!r} is not a whole number from 1 up.")
    return Measure(MeasureKind.COLOURABLE, labelling=labellings.colouring(colours))


def labelling(
    name: str,
    labels: Sequence[Label] | Callable[[int], Sequence[Label]],
    *,
    allowed: Callable[[Label, Label], object] = lambda a, b: True,
    needs: Callable[[Label], Collection[Label] | None] = lambda label: None,
    cost: Callable[[str, Label], int | None] = lambda vertex, label: 0,
    pays: Callable[[Label, Label], object] = lambda a, b: False,
    goal: Goal = "least",
) -> Measure:
    """Returns a `Measure` called `name`: the cost of the best way to give each vertex a label.

    `labels` lists them, or is a function from n to such a list. Witnesses leave out the label None.
    `allowed` says whether an edge may join two labels. `needs` gives, for a label, those of which
    some neighbour must have one, or None. `cost` prices a label at a vertex such as "v[2,0]", or
    gives None to forbid it. `pays` says whether an edge between two labels adds its weight.

    `goal` is "least", "most", or "any" for a measure that is 1 if there is a way. With no way it
    is infinity for "least", and else 0. Loops and the edges' direction are ignored.

    >>> labelling("bipartite", "LR", allowed=lambda a, b: a != b, goal="any")
    bipartite
    """
    if goal not in ("least", "most", "any"):
        raise unknown_name("goal", str(goal), ("least", "most", "any"))
    rules = Labelling(
        name=str(name), labels=labels, allowed=allowed, needs=needs, cost=cost, pays=pays, goal=goal
    )
    return Measure(MeasureKind.LABELLING, labelling=rules)


def measure(function: GraphFunction, *arguments: Term) -> Measure:
    """Returns the `Measure` that `function` computes. No hint can prove a claim about it.

    The function takes a networkx multigraph, and then the values of the `arguments`, which may use
    the parameters and the row. It gives a whole number or `math.inf`.

    >>> measure(nx.number_of_edges)
    number_of_edges
    """
    if not callable(function):
        raise InputError(f"measure() takes a function of a graph, and not {function!r:.60}.")
    return Measure(MeasureKind.FUNCTION, function=function, arguments=tuple(map(number, arguments)))
