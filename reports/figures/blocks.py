"""Finding the cliques and the complete bipartite blocks among a figure's cells.

The shown edges only suggest a block. It is then checked on the whole graph, since a box stands for
its hidden vertices too.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from lbkit.graphs.graph import Ints

from .cells import Cell
from .edges import Edges
from .parts import Entry, Table


class Block(NamedTuple):
    """One edge from each vertex of `tails` to each other vertex of `heads`."""

    tails: Cell
    heads: Cell
    shown: tuple[int, ...]
    whole: Ints

    @property
    def is_clique(self) -> bool:
        return self.tails.shown == self.heads.shown


def _all_joined(edges: Edges, tails: Cell, heads: Cell, shown: Sequence[int]) -> Block | None:
    sized, is_clique = edges.sized, tails is heads

    def pairs(rows: int, columns: int) -> int:
        if not is_clique:
            return rows * columns
        return rows * (rows - 1) // (1 if sized.directed else 2)

    if len(shown) != pairs(len(tails.shown), len(heads.shown)):
        return None
    is_tail, is_head = np.zeros((2, sized.n), bool)
    is_tail[tails.whole] = is_head[heads.whole] = True
    between = is_tail[sized.tails] & is_head[sized.heads]
    if not sized.directed:
        between |= is_head[sized.tails] & is_tail[sized.heads]
    whole = np.flatnonzero(between & edges.drawn)
    whole = whole[edges.look(whole) == edges.look(shown[0])]
    ends = np.array([sized.tails[whole], sized.heads[whole]])
    first, second = ends if sized.directed else np.sort(ends, axis=0)
    distinct = len(np.unique(first * sized.n + second))
    if len(whole) == distinct == pairs(len(tails.whole), len(heads.whole)):
        return Block(tails, heads, tuple(shown), whole)
    return None


def between_cells(edges: Edges, shown: Sequence[int], cells: Sequence[Cell]) -> list[Block]:
    """Cliques of three vertices or more, and blocks with two or more at each end."""
    cell_of = {v: at for at, cell in enumerate(cells) if len(cell.shown) > 1 for v in cell.shown}
    alike = defaultdict(list)
    for e in shown:
        if all(v in cell_of for v in edges.ends(e)):
            ends = [cell_of[v] for v in edges.ends(e)]
            tail, head = ends if edges.sized.directed else sorted(ends)
            alike[tail, head, int(edges.look(e))].append(e)
    found = {
        (tail, head): block
        for (tail, head, _), bundle in alike.items()
        if len(bundle) >= 3 and (block := _all_joined(edges, cells[tail], cells[head], bundle))
    }
    return list(found.values())


def stars(edges: Edges, shown: Sequence[int], cells: Sequence[Cell]) -> list[Block]:
    """Fixed edges of one weight, between one vertex and all of a cell."""
    cell_of = {v: at for at, cell in enumerate(cells) if len(cell.shown) > 1 for v in cell.shown}
    alike = defaultdict(list)
    for e in shown:
        tail, head = edges.ends(e)
        for hub, far, outward in ((tail, head, True), (head, tail, not edges.sized.directed)):
            if far in cell_of and cell_of[far] != cell_of.get(hub) and edges.kind(e) == "fixed":
                alike[hub, cell_of[far], outward, int(edges.look(e))].append(e)
    found: list[Block] = []
    taken: set[int] = set()
    for (hub, at, outward, _), spokes in sorted(alike.items(), key=lambda item: -len(item[1])):
        centre = Cell((hub,), np.array([hub]))
        tails, heads = (centre, cells[at]) if outward else (cells[at], centre)
        block = _all_joined(edges, tails, heads, spokes) if taken.isdisjoint(spokes) else None
        if block and np.ptp(edges.lightest[block.whole]) == 0:
            found.append(block)
            taken.update(spokes)
    return found


def table_of(edges: Edges, block: Block, flipped: bool = False) -> Table | None:
    """None if one label says it all. The rows are the tails, unless it is `flipped`."""
    weights = {e: edges.weight(e) for e in block.shown}
    varies = any(text != edges.weight(block.whole) for text in weights.values())
    if edges.has_inputs and edges.kind(block.shown[0]) != "fixed":
        varies |= not edges.switched[block.shown[0]]
    elif not varies:
        return None
    entries = {}
    for e in block.shown:
        tail, head = edges.ends(e)
        there = bool(edges.there[e])
        entries[tail, head] = Entry(there, weights[e] if varies and there else "")
        if not edges.sized.directed:
            entries[head, tail] = entries[tail, head]
    rows = [
        [entries.get((u, v), Entry(False)) for v in block.heads.shown] for u in block.tails.shown
    ]
    return Table(tuple(map(tuple, zip(*rows) if flipped else rows)), edges.kind(block.shown[0]))
