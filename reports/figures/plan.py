"""What a figure draws singly, as blocks and as beads, and where its vertices and boxes are."""

from __future__ import annotations

import numpy as np

from . import blocks, layout
from .blocks import Block
from .cells import Cell, cells, chains
from .edges import Edges
from .evidence import Evidence
from .parts import BEAD, HALF_HEIGHT, Box, Dot, Point
from .routing import contains
from .shape import Shape

_LONGEST_NAME = 16
_MOST_LINES = 800


class Plan:
    """`single` are the edges with a line of their own. A red one has it even in a block."""

    def __init__(self, shape: Shape, edges: Edges, shown: Evidence) -> None:
        self.shape, self.edges, self._shown = shape, edges, shown
        self._red = set(shown.vertices)
        self.chains, self.hidden_paths = chains(shape), shape.hidden_paths()
        self._cells = cells(shape, {v for chain in self.chains for v in chain.beads})
        among = self._among_shown()
        self.failed = self._failed(among)
        self.blocks = self._blocks(among)
        self.dots = self._place(among)

        self.blocks = [b for b in self.blocks if self._box(b.tails) and self._box(b.heads)]
        boxed = {c.shown: c for b in self.blocks for c in (b.tails, b.heads) if len(c.shown) > 1}
        self.box_of = {members: -1 - at for at, members in enumerate(boxed)}
        frames = {self.box_of[members]: self._box(cell) for members, cell in boxed.items()}
        self.boxes = {number: box for number, box in frames.items() if box}
        for clique in (block for block in self.blocks if block.is_clique):
            number, e = self.box_of[clique.tails.shown], clique.shown[0]
            self.boxes[number] = self.boxes[number]._replace(
                clique=edges.kind(e), switched=bool(edges.switched[e]), marked=bool(edges.marked[e])
            )

        self.in_blocks = {e for block in self.blocks for e in block.shown}
        single = [
            e for e in among if e not in self.in_blocks or e in shown.edges or e == self.failed
        ]
        single.sort(key=lambda e: (e in shown.edges or e == self.failed, bool(edges.there[e])))
        self.single, self.left_out = single[-_MOST_LINES:], max(len(single) - _MOST_LINES, 0)

    def _among_shown(self) -> list[int]:
        sized = self.shape.sized
        shown = np.zeros(sized.n, bool)
        shown[[*self.shape.members, *self.shape.above.values()]] = True
        among = shown[sized.tails] & shown[sized.heads] & self.edges.drawn
        return np.flatnonzero(among).tolist()

    def _failed(self, among: list[int]) -> int | None:
        if not self._shown.failed:
            return None
        joining = self.shape.sized.joining(*self._shown.failed) & self.edges.there
        return min(
            (e for e in among if joining[e]), key=self.edges.lightest.__getitem__, default=None
        )

    def _blocks(self, among: list[int]) -> list[Block]:
        """Along columns, a tree's spokes and a few input edges read better singly."""
        shape, paired = self.shape, self._cells
        hubbed = [cell for cell in paired if len(cell.shown) > 2]
        if shape.has_columns:
            paired = hubbed
            hubbed = [c for c in hubbed if shape.is_aside(shape.members[c.shown[0]].group)]
        found = blocks.between_cells(self.edges, among, paired)
        if shape.has_columns:
            found = [b for b in found if not (b.is_clique and blocks.table_of(self.edges, b))]
        taken = {e for block in found for e in block.shown}
        return found + blocks.stars(self.edges, [e for e in among if e not in taken], hubbed)

    def dot(self, vertex: int, at: Point, bead: bool = False) -> Dot:
        sized = self.shape.sized
        group, indices = sized.names.locate(vertex)
        letter, subscript = sized.family.groups[group].name, ",".join(map(str, indices))
        if len(letter) > _LONGEST_NAME:
            letter = letter[: _LONGEST_NAME - 3] + "..."
        width = max(HALF_HEIGHT, 0.1 + 0.075 * len(letter) + 0.05 * len(subscript))
        return Dot(
            name=sized.names[vertex],
            letter=letter,
            subscript=subscript,
            at=at,
            half_width=BEAD if bead else width,
            side=int(self.shape.side[vertex]),
            measured=vertex in self._red,
            badge=self._shown.badges.get(vertex, ""),
            bead=bead,
        )

    def _may_have_label(self, edge: int) -> bool:
        names_bits = not self.shape.sized.family.defaults
        return self.edges.weight(edge) != "1" or (names_bits and bool(self.edges.switched[edge]))

    def _place(self, among: list[int]) -> dict[int, Dot]:
        shape = self.shape
        widths = {
            v: self.dot(v, (0, 0)).half_width for v in (*shape.members, *shape.above.values())
        }
        if shape.has_columns:
            stretch = max(1, max(widths.values()) / 0.36)
            places = {v: (x * stretch, y) for v, (x, y) in layout.in_columns(shape).items()}
        else:
            taken = {e for block in self.blocks for e in block.shown}
            lines = [
                (*self.edges.ends(e), self._may_have_label(e)) for e in among if e not in taken
            ][:_MOST_LINES]
            lines += [(tail, head, False) for tail, head, _ in self.hidden_paths]
            joins = lines, self.chains, self.blocks
            places = layout.in_stacks(shape, self.edges, self._cells, joins, widths)
        return {v: self.dot(v, places[v]) for v in sorted(places)}

    def _box(self, cell: Cell) -> Box | None:
        """None if a frame around the cell would take in another vertex."""
        framed = [self.dots[v] for v in cell.shown]
        left = min(dot.at[0] - dot.half_width for dot in framed) - layout.PADDING
        right = max(dot.at[0] + dot.half_width for dot in framed) + layout.PADDING
        top, bottom = min(dot.at[1] for dot in framed), max(dot.at[1] for dot in framed)
        half_height = (bottom - top) / 2 + HALF_HEIGHT + layout.PADDING
        box = Box(((left + right) / 2, (top + bottom) / 2), (right - left) / 2, half_height)
        inside = sum(contains(box, dot.at) for dot in self.dots.values())
        return box if inside == len(framed) else None
