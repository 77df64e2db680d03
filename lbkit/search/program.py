"""The linear program for heights.

Predicates split each group into classes, and each class has a coefficient for each of the group's
features. One case of a demand is then one linear constraint. Only the cases that some solution
has broken are given to the solver.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from scipy import sparse

from ..graphs.graph import Ints
from ..graphs.integer_programs import minimise
from ..kernel.family import Group

_FIRST_CASES = 10
_ADDED_CASES = 14
_TOLERANCE = 1e-4
_NODES = 200


class End(NamedTuple):
    """One end of some cases: the predicates that hold, as bits, and the features, a row a case."""

    group: Group
    sign: int
    truths: Ints
    features: Ints


@dataclass
class Cases:
    """Constraints of one demand: the signed heights of the ends add up to at most `most`."""

    ends: list[End]
    most: Ints
    active: list[int] = field(default_factory=list)


Masks = Mapping[Group, int]
"""By group: the predicates in use, as bits."""
Coefficients = dict[Group, dict[int, np.ndarray]]
"""By group and by class, which is the bits of the predicates in use that hold."""


class Program:
    def __init__(self, widths: Mapping[Group, int], limit: int, binary: bool) -> None:
        """`widths` counts each group's features, and `limit` bounds the coefficients."""
        self._widths, self._limit, self._binary = widths, limit, binary
        self.cases: list[Cases] = []

    def add(self, ends: list[End], most: Ints) -> None:
        table = np.column_stack([most, *(c for end in ends for c in (end.truths, end.features))])
        kept = np.sort(np.unique(table, axis=0, return_index=True)[1])
        ends = [end._replace(truths=end.truths[kept], features=end.features[kept]) for end in ends]
        self.cases.append(Cases(ends, most[kept], list(range(min(len(kept), _FIRST_CASES)))))

    def classes(self, group: Group, mask: int) -> list[int]:
        """Those that some case mentions."""
        ends = (end for cases in self.cases for end in cases.ends if end.group is group)
        return sorted({kind for end in ends for kind in np.unique(end.truths & mask).tolist()})

    def _matrix(self, masks: Masks) -> tuple[sparse.csr_array, Ints, dict[tuple[Group, int], int]]:
        starts: dict[tuple[Group, int], int] = {}
        rows, columns, entries, limits, height, width = [], [], [], [], 0, 0
        for cases in self.cases:
            for group, sign, truths, features in cases.ends:
                firsts = []
                for kind in (truths[cases.active] & masks[group]).tolist():
                    if (group, kind) not in starts:
                        starts[group, kind], width = width, width + self._widths[group]
                    firsts.append(starts[group, kind])
                count = self._widths[group]
                rows.append(np.repeat(np.arange(height, height + len(firsts)), count))
                columns.append((np.array(firsts, int)[:, None] + np.arange(count)).ravel())
                entries.append(sign * features[cases.active].ravel())
            limits.append(cases.most[cases.active])
            height += len(cases.active)
        where = np.concatenate(rows), np.concatenate(columns)
        matrix = sparse.csr_array((np.concatenate(entries).astype(float), where), (height, width))
        return matrix, np.concatenate(limits), starts

    def _solve_active(self, masks: Masks, whole: bool) -> Coefficients | None:
        """Coefficients of least L1 norm that meet the active cases."""
        if not self.cases:
            return {group: {} for group in self._widths}
        matrix, limits, starts = self._matrix(masks)
        width = matrix.shape[1]
        if not self._binary:
            matrix = sparse.hstack([matrix, -matrix], format="csr")
        costs, largest = np.ones(matrix.shape[1]), 1 if self._binary else self._limit
        result = minimise(costs, matrix, (-np.inf, limits), largest, whole, node_limit=_NODES)
        if result.x is None:
            return None
        values = result.x if self._binary else result.x[:width] - result.x[width:]
        values = np.rint(values) if whole else values
        found: Coefficients = {group: {} for group in self._widths}
        for (group, kind), start in starts.items():
            found[group][kind] = values[start : start + self._widths[group]]
        return found

    def _activate_broken(self, masks: Masks, found: Coefficients) -> bool:
        """Give the solver the worst case of each pair of classes. False if none is broken."""
        any_broken = False
        for cases in self.cases:
            excess, pairs = -cases.most.astype(float), np.zeros(len(cases.most), np.int64)
            for group, sign, truths, features in cases.ends:
                kinds, which = np.unique(truths & masks[group], return_inverse=True)
                zero = np.zeros(self._widths[group])
                table = np.array([found[group].get(kind, zero) for kind in kinds.tolist()])
                excess += sign * np.einsum("ij,ij->i", table[which], features)
                pairs = pairs * len(kinds) + which
            excess[cases.active] = 0
            broken = np.flatnonzero(excess > _TOLERANCE)
            if len(broken):
                broken = broken[np.argsort(-excess[broken], kind="stable")]
                worst = np.sort(np.unique(pairs[broken], return_index=True)[1])[:_ADDED_CASES]
                mildest = broken[-1:].tolist()
                cases.active += dict.fromkeys([*broken[worst].tolist(), *mildest])
                any_broken = True
        return any_broken

    def solve(self, masks: Masks, rounds: int, whole: bool = False) -> Coefficients | None:
        """None if no heights meet the cases. After so many rounds, some may still be broken."""
        found = None
        for _ in range(rounds):
            found = self._solve_active(masks, whole=False)
            if found and whole and not _is_whole(found):
                found = self._solve_active(masks, whole=True)
            if found is None or not self._activate_broken(masks, found):
                break
        return found


def _is_whole(found: Coefficients) -> bool:
    rows = (row for classes in found.values() for row in classes.values())
    return all(np.abs(row - np.rint(row)).max() < 1e-6 for row in rows)
