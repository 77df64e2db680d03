"""Hints: the idea of a proof for all sizes. They are checked, and never trusted.

In a hint, the family's own indices stand for the row in question and, on the meeting side, for
a bit that both inputs have.
"""

from __future__ import annotations

import itertools
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from ..errors import InputError
from ..kernel import heights
from ..kernel.family import Group, Pair, Vertex
from ..kernel.heights import Heights
from ..kernel.tables import Table
from ..kernel.terms import Expr, Term, Var, condition, indices, number
from .parts import Entries, as_group, as_vertex, table_of

HOP = heights.HOP
"""In a potential `along` a path: which of the path's edges is removed, counted from 0."""

Stops = Callable[[Vertex, Vertex], Sequence[Vertex]]
StopsByGroups = Mapping[tuple[Group | Vertex, Group | Vertex], Callable[..., Sequence[Vertex]]]


class Hint:
    """The idea of half a proof, from `path`, `potential` or the like, for `Family.hint`."""


@dataclass(frozen=True, eq=False)
class Segment:
    """The vertices `at(first)` to `at(last)`, if any. `pattern` and `weight` are written in `step`.

    The edge from one step to the next weighs at most `weight`, or with None, what its rule says.
    """

    step: Var
    pattern: Vertex
    first: Expr
    last: Expr
    weight: Expr | None

    def at(self, value: Term) -> Vertex:
        return self.pattern.substitute({self.step.name: number(value)})


def along(
    at: Callable[[Expr], Vertex],
    first: Term,
    last: Term,
    weight: Term | Callable[[Expr], Term] | None = None,
) -> Segment:
    """Returns a stretch of a `path`: what `at` gives for the steps `first` to `last`, if any.

    `weight` is the most that each of its edges weighs, or a function of the step that the edge
    leaves. By default it is the weight in the edge's rule, or 1 if several rules could apply.

    >>> f = Family("lane")
    >>> v = f.vertices("v", f.index("c", 9))
    >>> along(lambda c: v[c], 0, 8).at(3)
    v[3]
    """
    step = Var("step").fresh()
    # The functions are called once, so the segment cannot differ from one obligation to the next.
    most = weight(step) if callable(weight) else weight
    return Segment(
        step=step,
        pattern=as_vertex(at(step)),
        first=number(first),
        last=number(last),
        weight=None if most is None else number(most),
    )


@dataclass(frozen=True, eq=False)
class Path(Hint):
    items: tuple[Vertex | Segment, ...]


def path(*items: Vertex | Segment) -> Path:
    """Returns a hint for an upper bound: a walk through `items`, vertices and `along` segments.

    A cycle ends where it began. For a distance, one step may cross a whole `Family.path`, or join
    a tree's root to any of its vertices. Of several paths, one must be there on each input.

    >>> f = Family("edge")
    >>> path(f.vertex("s"), f.vertex("t")).items
    (s, t)
    """
    if len(items) < 2 or isinstance(items[0], Segment) or isinstance(items[-1], Segment):
        raise InputError("A path needs at least two items, and a single vertex at each end.")
    return Path(tuple(item if isinstance(item, Segment) else as_vertex(item) for item in items))


@dataclass(frozen=True, eq=False)
class TwoPaths(Hint):
    first: Path
    second: Path


def two_paths(first: Path, second: Path) -> TwoPaths:
    """Returns a hint for a second path: `second` is simple, with a vertex that `first` lacks.

    >>> s, m, t = map(Family("triangle").vertex, "smt")
    >>> two_paths(path(s, t), path(s, m, t)).second.items
    (s, m, t)
    """
    return TwoPaths(first, second)


@dataclass(frozen=True, eq=False)
class Potential(Hint):
    values: Table
    otherwise: Term
    is_set: bool
    along: Path | None
    between: Pair | None

    @property
    def heights(self) -> Heights:
        rest = (condition if self.is_set else number)(self.otherwise)
        return Heights(self.values, rest, self.is_set)


def potential(
    values: Entries, otherwise: Term = 0, *, along: Path | None = None, between: Pair | None = None
) -> Potential:
    """Returns a hint for a lower bound: heights, which no edge climbs by more than its weight.

    `values` gives each group a height, or a function of its indices. Other groups get `otherwise`.
    For the second path, give a shortest path as `along`; the heights may then depend on `HOP`.
    For the diameter or an eccentricity, name the far pair as `between`. For the radius, give such
    a pair from each group. For a cycle, `between` is an edge on it, and the heights rise from that
    edge's head back to its tail.

    >>> f = Family("lane")
    >>> v = f.vertices("v", f.index("c", 9))
    >>> potential({v: lambda c: 2 * c}).values.get(v[4])
    2*4
    """
    return Potential(table_of(values), otherwise, is_set=False, along=along, between=between)


def closed_set(
    members: Entries, *, along: Path | None = None, between: Pair | None = None
) -> Potential:
    """Returns a hint for infinity: a set that no edge leaves, with the source but no target.

    `members` gives each group True, or a condition on its indices. `along` and `between` are as
    for `potential`. For components or a spanning tree, `between` is a vertex inside the set,
    and one outside.

    >>> s = Family("alone").vertex("s")
    >>> closed_set({s: True}).values.get(s)
    True
    """
    return Potential(table_of(members), False, is_set=True, along=along, between=between)


@dataclass(frozen=True, eq=False)
class Unrolled(Hint):
    hops: int


def unrolled(hops: int) -> Unrolled:
    """Returns a hint for a lower bound by cases: any simple path of `hops` edges is heavy enough.

    >>> unrolled(4).hops
    4
    """
    if not isinstance(hops, int) or not 1 <= hops <= 16:
        raise InputError(f"unrolled({hops!r}) is out of range. Use a whole number from 1 to 16.")
    return Unrolled(hops)


@dataclass(frozen=True, eq=False)
class ShortRoutes(Hint):
    via: Stops
    centre: Vertex | None = None


@dataclass(frozen=True, eq=False)
class StopTable:
    """Stops for some pairs of groups. A row has an arbitrary member of each, and their stops."""

    rows: tuple[tuple[Vertex, Vertex, tuple[Vertex, ...]], ...]

    @classmethod
    def of(cls, table: StopsByGroups) -> StopTable:
        pairs = [(as_group(a).any(), as_group(b).any(), stops) for (a, b), stops in table.items()]
        return cls(
            tuple((u, v, tuple(map(as_vertex, stops(*u.at, *v.at)))) for u, v, stops in pairs)
        )

    def __call__(self, u: Vertex, v: Vertex) -> list[Vertex]:
        for (one, other), (a, b, stops) in itertools.product(((u, v), (v, u)), self.rows):
            if (a.group, b.group) == (one.group, other.group):
                values = dict(zip(indices(*a.at, *b.at), (*one.at, *other.at)))
                return [stop.substitute(values) for stop in stops]
        return []


def short_routes(
    hops: int | None = None,
    via: Stops | StopsByGroups | None = None,
    *,
    centre: Vertex | None = None,
) -> ShortRoutes:
    """Returns a hint for an upper bound on the diameter: any u has a light route to any v.

    A route may use the single named vertices, and those that `via` lists for u and v. That may map
    a pair of groups to a function of u's indices and then v's. `hops` is accepted, but a route may
    have any number of steps. For an eccentricity u is its vertex, and for the radius the `centre`.

    >>> f = Family("rows")
    >>> a, b = (f.vertices(name, f.index(f"i{name}", 9)) for name in "ab")
    >>> short_routes(via={(a, b): lambda i, j: [b[i]]}).via(a[1], b[2])
    [b[1]]
    """
    if hops is not None:
        unrolled(hops)
    stops = via if callable(via) else StopTable.of(via or {})
    return ShortRoutes(stops, None if centre is None else as_vertex(centre))


@dataclass(frozen=True, eq=False)
class Embedding(Hint):
    vertices: tuple[Vertex, ...]


def embedding(*vertices: Vertex) -> Embedding:
    """Returns a hint for `contains`: these `vertices` make a copy of the pattern.

    They stand in the order in which the pattern's edges first name its own.

    >>> embedding(*map(Family("triangle").vertex, "uvw")).vertices
    (u, v, w)
    """
    return Embedding(tuple(map(as_vertex, vertices)))


@dataclass(frozen=True, eq=False)
class Roots(Hint):
    vertices: tuple[Vertex, ...]


def rooted_at(*vertices: Vertex) -> Roots:
    """Returns a hint for few components, or a light tree: each has one of these `vertices`.

    An index that the claim does not fix stands for each of its values.

    >>> rooted_at(Family("star").vertex("hub")).vertices
    (hub,)
    """
    return Roots(tuple(map(as_vertex, vertices)))
