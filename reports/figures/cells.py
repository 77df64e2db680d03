"""Sorting the shown vertices into cells, which stay together, and the paths between them."""

from __future__ import annotations

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from lbkit.graphs.graph import Ints
from lbkit.kernel.family import Group
from lbkit.kernel.terms import indices, number, variables

from .shape import Shape


class Cell(NamedTuple):
    """A group, or a part of one such as all a[0,i]. `whole` has its hidden vertices too."""

    shown: tuple[int, ...]
    whole: Ints


class Chain(NamedTuple):
    """The shown vertices inside one `path()`, in order."""

    tail: int
    beads: tuple[int, ...]
    head: int


def chains(shape: Shape) -> list[Chain]:
    """The paths between two shown vertices that no other edge touches."""
    if shape.has_columns:
        return []
    sized, found = shape.sized, []
    degree = np.bincount(np.concatenate([sized.tails, sized.heads]), minlength=sized.n)
    for chain in sized.family.chains:
        inner, made = sized.members(chain.inner), sized.made_by(chain.rules)
        before, after = np.full((2, sized.n), -1)
        before[sized.heads[made]] = sized.tails[made]
        after[sized.tails[made]] = sized.heads[made]
        rows = defaultdict(list)
        for v in sorted(v for v in shape.members if inner.start <= v < inner.stop):
            rows[sized.names.locate(v)[1][:-1]].append(v)
        for row in rows.values():
            tail, head = int(before[row[0]]), int(after[row[-1]])
            ends_shown = all(
                v in shape.members and not inner.start <= v < inner.stop for v in (tail, head)
            )
            if ends_shown and tail != head and (degree[row[0] : row[-1] + 1] == 2).all():
                found.append(Chain(tail, tuple(row), head))
    return found


def _in_slices(shape: Shape, group: Group) -> bool:
    """Whether the first index numbers copies, as r does in the edges a[r,i] to b[r,j]."""
    if len(group.over) < 2:
        return False
    for rule in shape.sized.family.rules:
        for end, far in ((rule.tail, rule.head), (rule.head, rule.tail)):
            if end.group is group and not rule.derived and far.at:
                first, last, shared = (
                    {*indices(*terms)} for terms in (end.at[:1], end.at[-1:], far.at)
                )
                if first <= shared and last - shared:
                    return True
    return not variables(number(group.over[0].size))


def cells(shape: Shape, beads: set[int]) -> list[Cell]:
    sized, found = shape.sized, []
    for place, group in enumerate(sized.family.groups):
        shown = [v for v, m in shape.members.items() if m.group == place and v not in beads]
        if not shown:
            continue
        span, size, axis = sized.members(group), sized.shape(group.over), shape.axes[place]
        split = [0] if not shape.has_columns and _in_slices(shape, group) else []
        if axis is not None and shape.has_columns:
            split += [] if shape.is_aside(place) else [axis]
        elif axis is not None and np.prod(size[len(split) :]) > size[axis]:
            split.append(axis)
        vertices = np.arange(span.start, span.stop)
        key = shape.side[span] + 1
        for index in split:
            key = key * size[index] + np.unravel_index(vertices - span.start, size)[index]
        parts = defaultdict(list)
        for v in sorted(shown):
            parts[int(key[v - span.start])].append(v)
        found += [Cell(tuple(part), vertices[key == which]) for which, part in parts.items()]
    return found
