"""Hints: the idea of a proof for all sizes. They are checked, and never trusted.

In a hint, the family's own indices stand for the row in question and, on the meeting side, for
a bit that both inputs have.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ..errors import InputError
from .claims import Pair
from .expr import Expr, Term, Var, number
from .parts import Table, Vertex, as_vertex

HOP = Var("hop")
"""In a potential `along` a path: which of the path's edges is removed, counted from 0."""


class Hint:
    pass


@dataclass(frozen=True, eq=False)
class Segment:
    """The vertices `at(first)` to `at(last)`, if any, joined by edges of at most `weight`."""

    at: Callable[[Expr], Vertex]
    first: Expr
    last: Expr
    weight: Expr


def along(at: Callable[[Expr], Vertex], first: Term, last: Term, weight: Term = 1) -> Segment:
    """A stretch of a path: `along(lambda c: v[j, c], 0, ell)`. It is empty if last < first."""
    step = Var("step").fresh()
    # The function is called once, so the segment cannot differ from one obligation to the next.
    pattern = as_vertex(at(step))
    return Segment(
        lambda value: pattern.substitute({step.name: value}),
        number(first),
        number(last),
        number(weight),
    )


@dataclass(frozen=True, eq=False)
class Path(Hint):
    items: tuple[Vertex | Segment, ...]


def path(*items: Vertex | Segment) -> Path:
    """An upper bound: a walk through vertices and `along` segments. A cycle ends where it began."""
    if len(items) < 2 or isinstance(items[0], Segment) or isinstance(items[-1], Segment):
        raise InputError("A path needs at least two items, and a single vertex at each end.")
    return Path(tuple(item if isinstance(item, Segment) else as_vertex(item) for item in items))


@dataclass(frozen=True, eq=False)
class TwoPaths(Hint):
    first: Path
    second: Path


def two_paths(first: Path, second: Path) -> TwoPaths:
    """An upper bound on the second path. `second` is simple, with a vertex that `first` lacks."""
    return TwoPaths(first, second)


@dataclass(frozen=True, eq=False)
class Potential(Hint):
    values: Table
    otherwise: Any
    is_set: bool
    along: Path | None
    between: Pair | None


def potential(
    values: Mapping[Any, Any],
    otherwise: Term = 0,
    *,
    along: Path | None = None,
    between: Pair | None = None,
) -> Potential:
    """A lower bound: a height for each vertex, which no edge climbs by more than its weight.

    For the second path, give a shortest path as `along`; the heights may then depend on `HOP`.
    For the diameter, name the far pair as `between`.
    """
    return Potential(Table(values), otherwise, False, along, between)


def closed_set(
    members: Mapping[Any, Any], *, along: Path | None = None, between: Pair | None = None
) -> Potential:
    """Unreachability: a set that holds the source, lacks the target, and that no edge leaves."""
    return Potential(Table(members), False, True, along, between)


@dataclass(frozen=True, eq=False)
class Unrolled(Hint):
    hops: int


def unrolled(hops: int) -> Unrolled:
    """A lower bound by cases: any simple path of `hops` edges is already heavy enough."""
    if not isinstance(hops, int) or not 1 <= hops <= 16:
        raise InputError(f"unrolled({hops!r}) is out of range. Use a whole number from 1 to 16.")
    return Unrolled(hops)


@dataclass(frozen=True, eq=False)
class ShortRoutes(Hint):
    hops: int
    via: Callable[[Vertex, Vertex], Sequence[Vertex]]


def short_routes(
    hops: int, via: Callable[[Vertex, Vertex], Sequence[Vertex]] = lambda u, v: ()
) -> ShortRoutes:
    """An upper bound on the diameter: any u reaches any v within `hops` edges.

    The routes may use the single named vertices, and those that `via(u, v)` lists.
    """
    return ShortRoutes(unrolled(hops).hops, via)
