"""Reading a family's shape off its declaration, and choosing the vertices that a figure shows."""

from __future__ import annotations

import itertools
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from lbkit.family.sized_family import ALICE, BOB, FIXED, SizedFamily
from lbkit.graphs.graph import Ints
from lbkit.kernel.family import Group
from lbkit.kernel.tables import MovingCut
from lbkit.twoparty.schedule import spans

ALL_COLUMNS = 10
ALL_STEPS = 6
ALL_ROWS = 4
MOST_GROUPS = 48


class Member(NamedTuple):
    """A shown vertex. `step` is its index along its group's path, and `row` its other indices."""

    group: int
    row: tuple[int, ...]
    step: int | None


class Shape:
    """`members` are the shown vertices outside trees; `above` gives each its shown tree parent."""

    def __init__(
        self, sized: SizedFamily, side: Ints, wanted: Sequence[int], pinned: Sequence[int]
    ) -> None:
        """`wanted` vertices are shown if there is room, and `pinned` ones in any case."""
        self.sized, family = sized, sized.family
        self.inner = {group.inner for group in family.groups if group.inner}
        self.moving = isinstance(family.cut, MovingCut)
        self._columns = spans(sized, family.cut)[0] if isinstance(family.cut, MovingCut) else None
        self._leaf_indices = {group.over[0].name for group in family.groups if group.inner}
        self.axes = [self._axis(group) for group in family.groups]
        if not self._columns_keep_apart():
            self.moving, self._columns = False, None
            self.axes = [self._axis(group) for group in family.groups]
        self.members = self._choose(wanted, pinned)
        self.above, self.direct = self._trees()
        self.tree_edges = sized.made_by([rule for tree in family.trees for rule in tree.rules])
        self.side = side
        self.touches_input = sized.touches(ALICE) | sized.touches(BOB)

    @property
    def has_columns(self) -> bool:
        return (self.moving or bool(self.inner)) and any(axis is not None for axis in self.axes)

    def _columns_keep_apart(self) -> bool:
        """A cut may put several vertices of one path in a column, where they would coincide."""
        if self._columns is None:
            return True
        for group, axis in zip(self.sized.family.groups, self.axes):
            columns = self._columns[self.sized.members(group)]
            if axis is not None and columns.any():
                in_order = np.sort(columns.reshape(self.sized.shape(group.over)), axis=axis)
                if not np.diff(in_order, axis=axis).all():
                    return False
        return True

    def is_aside(self, group: int) -> bool:
        """Whether a group is of paths that do not run along a tree's leaves, and are Alice's."""
        declared, axis = self.sized.family.groups[group], self.axes[group]
        if axis is None or not self.inner or declared.inner:
            return False
        members = self.sized.members(declared)
        if self._columns is not None:
            return not self._columns[members].any()
        is_alices = bool((self.side[members] < 0).all())
        return is_alices and declared.over[axis].name not in self._leaf_indices

    def _axis(self, group: Group) -> int | None:
        """Which of a group's indices runs from left to right."""
        sized, span = self.sized, self.sized.members(group)
        shape = sized.shape(group.over)
        if not shape or not all(shape) or group in self.inner:
            return None
        if self._columns is not None and (self._columns[span].any() or not self.inner):
            columns = self._columns[span].reshape(shape)
            return next((a for a in range(len(shape)) if np.diff(columns, axis=a).any()), None)
        for axis, index in enumerate(group.over):
            if index.name in self._leaf_indices or index.name.startswith("place!"):
                return axis
        ends = np.array([sized.tails, sized.heads]) - span.start
        ends = ends[:, ((ends >= 0) & (ends < span.stop - span.start)).all(axis=0)]
        strides = np.abs(np.diff(np.unravel_index(ends, shape), axis=1)).max(axis=(1, 2), initial=0)
        axis = int(np.argmax(strides))
        return axis if strides.sum() == 1 and shape[axis] > 2 else None

    def _member(self, vertex: int) -> Member:
        group, at = self.sized.names.locate(vertex)
        axis = self.axes[group]
        return (
            Member(group, at, None)
            if axis is None
            else Member(group, at[:axis] + at[axis + 1 :], at[axis])
        )

    def column(self, vertex: int) -> int:
        if self._columns is None:
            return self.members[vertex].step or 0
        return int(self._columns[vertex])

    def _choose(self, wanted: Sequence[int], pinned: Sequence[int]) -> dict[int, Member]:
        sized, groups = self.sized, self.sized.family.groups
        shapes = [sized.shape(group.over) for group in groups]
        longest = max((shape[a] for shape, a in zip(shapes, self.axes) if a is not None), default=0)
        middle = (longest - 1) // 2
        steps = {0, 1, *(self._member(v).step or 0 for v in pinned)}
        steps |= {middle, middle + 1, longest - 2} if self.has_columns else set()
        rows: defaultdict[int, list[int]] = defaultdict(list)
        asked = [sized.names.locate(v) for v in (*pinned, *wanted)]
        for group, at in asked:
            for axis, (size, value) in enumerate(zip(shapes[group], at)):
                if (
                    axis != self.axes[group]
                    and groups[group] not in self.inner
                    and value not in rows[size]
                ):
                    rows[size].append(value)

        def kept(size: int, is_axis: bool) -> list[int]:
            if is_axis and self.has_columns:
                all_fit = longest <= ALL_COLUMNS
            else:
                all_fit = size <= (ALL_STEPS if is_axis else ALL_ROWS)
            if all_fit:
                return list(range(size))
            chosen = steps if is_axis else {0, 1, *rows[size][:2]}
            return sorted(v for v in {size - 1, *chosen} if v < size)

        shown = list(dict.fromkeys(group for group, _ in asked))[:MOST_GROUPS]
        members = {}
        for number in sorted({*shown, *range(min(len(groups), MOST_GROUPS))}):
            if groups[number] not in self.inner:
                choices = [
                    kept(size, axis == self.axes[number])
                    for axis, size in enumerate(shapes[number])
                ]
                for at in itertools.islice(itertools.product(*choices), 80):
                    vertex = sized.names.starts[number] + int(
                        np.ravel_multi_index(at, shapes[number]) if at else 0
                    )
                    members[vertex] = self._member(vertex)
        return members

    def _trees(self) -> tuple[dict[int, int], set[int]]:
        """The trees above the shown leaves, without vertices that have one shown child."""
        sized, above, direct = self.sized, {}, set()
        for leaves in (group for group in sized.family.groups if group.inner):
            top, bottom = sized.members(leaves.inner or leaves), sized.members(leaves)
            down = np.flatnonzero((top.start <= sized.tails) & (sized.tails < top.stop))[::-1]
            parent = np.full(sized.n, -1)
            parent[sized.heads[down]] = sized.tails[down]
            parent[top.start] = -1
            shown = [v for v in self.members if bottom.start <= v < bottom.stop]
            children = defaultdict(set)
            for v in shown:
                while parent[v] >= 0:
                    children[int(parent[v])].add(v)
                    v = int(parent[v])
            forks = {v for v, below in children.items() if len(below) > 1 or v == top.start}
            for v in (*shown, *forks - {top.start}):
                ancestor = int(parent[v])
                if ancestor in forks:
                    direct.add(v)
                while ancestor >= 0 and ancestor not in forks:
                    ancestor = int(parent[ancestor])
                if ancestor >= 0:
                    above[v] = ancestor
        return above, direct

    def _hidden_path(self, u: int, v: int, steps: int) -> tuple[int, int, Ints] | None:
        sized, stride = self.sized, (v - u) // steps
        first = np.minimum(sized.tails, sized.heads)
        onward = sized.heads - sized.tails
        on_path = (u <= first) & (first < v) & ((first - u) % stride == 0)
        on_path &= sized.owner == FIXED
        for tail, head, sign in ((u, v, 1), (v, u, -1)):
            fits = onward == sign * stride if sized.directed else abs(onward) == stride
            edges = np.flatnonzero(on_path & fits)
            if len(np.unique(first[edges])) == steps:
                return tail, head, edges
        return None

    def hidden_paths(self) -> list[tuple[int, int, Ints]]:
        """The ends and the edges of each fixed path through hidden vertices of one row."""
        order = sorted((m, v) for v, m in self.members.items() if m.step is not None)
        found = (
            self._hidden_path(u, v, steps)
            for (one, u), (other, v) in itertools.pairwise(order)
            if one[:2] == other[:2] and (steps := (other.step or 0) - (one.step or 0)) > 1
        )
        return [path for path in found if path]

    def skipped_rows(self) -> list[tuple[int, int]]:
        """Pairs of shown vertices, one above the other, with hidden rows between them."""
        order = sorted((m.group, m.step or 0, m.row, v) for v, m in self.members.items())
        return [
            (a[3], b[3])
            for a, b in itertools.pairwise(order)
            if a[:2] == b[:2] and has_gap(a[2], b[2])
        ]


def has_gap(row: tuple[int, ...], following: tuple[int, ...]) -> bool:
    return next((b - a for a, b in zip(row, following) if a != b), 0) > 1
