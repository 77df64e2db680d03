"""Where the shown vertices go. x grows to the right and y downward, in units of one column."""

from __future__ import annotations

import itertools
from collections import defaultdict
from collections.abc import Mapping, Sequence

from .arrange import Link, Port, Stack, arrange
from .blocks import Block, table_of
from .cells import Cell, Chain
from .edges import Edges
from .parts import HALF_HEIGHT
from .shape import Shape, has_gap

Places = dict[int, tuple[float, float]]
PADDING = 0.13
"""Between a box and its vertices."""
UNDER = 0.15
"""Between a clique and its table."""
_ROW, _GAP, _LEVEL, _COLUMN, _ASIDE = 0.95, 0.475, 0.8, 1.15, 2.6


def _offsets(rows: Sequence[tuple[int, ...]]) -> list[float]:
    steps = (_ROW + _GAP if has_gap(a, b) else _ROW for a, b in itertools.pairwise(rows))
    return [0.0, *itertools.accumulate(steps)]


def _anchor(shape: Shape, vertex: int) -> tuple[int, bool] | None:
    """The start of the lane that this vertex's path continues, and whether from its own start."""
    members, sized = shape.members, shape.sized
    path = [v for v, member in members.items() if member[:2] == members[vertex][:2]]
    for end in (path[0], path[-1]):
        near = {*sized.heads[sized.tails == end], *sized.tails[sized.heads == end]}
        for far in sorted(near & members.keys()):
            lane = members[far]
            is_start = lane.step == 0 and not shape.is_aside(lane.group)
            if is_start and lane.row and lane.row == members[vertex].row:
                return int(far), end == path[0]
    return None


def _aside(shape: Shape, aside: Sequence[int], lanes: Places, room: float) -> Places:
    """Paths left of the tree: each in line with its lane, or else in the `room` between lanes."""
    paths = defaultdict(list)
    for v in aside:
        paths[shape.members[v][:2]].append(v)
    width = 1.2 * _COLUMN * (max(map(len, paths.values()), default=1) - 1)
    places: Places = {}
    taken: set[int] = set()
    below = max(room + _ROW * len(paths), *(y for _, y in lanes.values())) + 2 * _ROW
    for path in paths.values():
        anchor = _anchor(shape, path[0])
        if anchor is None:
            y, room = room, room + _ROW
        elif anchor[0] in taken:
            y, below = below, below + _ROW
        else:
            y = lanes[anchor[0]][1]
            taken.add(anchor[0])
        for rank, v in enumerate(path if anchor and anchor[1] else path[::-1]):
            places[v] = -_ASIDE - width * rank / max(len(path) - 1, 1), y
    return places


def in_columns(shape: Shape) -> Places:
    """Trees above, each path a row, and the other vertices at their party's side."""
    groups, members = shape.sized.family.groups, shape.members
    aside = [v for v, member in members.items() if shape.is_aside(member.group)]
    on_paths = [v for v, member in members.items() if member.step is not None and v not in aside]
    columns = sorted({shape.column(v) for v in on_paths})
    widths = (_COLUMN if b == a + 1 else 1.9 for a, b in itertools.pairwise(columns))
    x_of = dict(zip(columns, [0.0, *itertools.accumulate(widths)]))

    places: Places = {}
    y, room = 0.0, None
    for number in sorted(
        {members[v].group for v in on_paths}, key=lambda g: (not groups[g].inner, g)
    ):
        vertices = [v for v in on_paths if members[v].group == number]
        rows = sorted({members[v].row for v in vertices})
        y_of = dict(zip(rows, _offsets(rows)))
        places |= {v: (x_of[shape.column(v)], y + y_of[members[v].row]) for v in vertices}
        y += y_of[rows[-1]] + _ROW + 0.3
        if aside and not groups[number].inner and room is None:
            room = y + 0.6
            y += 1.2 + _ROW * len({members[v][:2] for v in aside if not _anchor(shape, v)}) + 0.3
    places |= _aside(shape, aside, places, y if room is None else room)
    middle = y / 2 if shape.inner else (y - _ROW - 0.3) / 2

    stacks: defaultdict[tuple[int, int], list[int]] = defaultdict(list)
    for v, member in members.items():
        if member.step is None:
            side = shape.side[shape.sized.names.starts[member.group]]
            stacks[1 if side > 0 else -1, member.group if member.row else -1].append(v)
    edge = {-1: min(x for x, _ in places.values()), 1: x_of[columns[-1]]}
    for (side, _), vertices in sorted(stacks.items(), reverse=True):
        edge[side] += side * _ASIDE
        offsets = _offsets([members[v].row for v in vertices])
        places |= {
            v: (edge[side], middle + at - offsets[-1] / 2) for v, at in zip(vertices, offsets)
        }

    def raise_tree(vertex: int) -> tuple[float, float]:
        if vertex not in places:
            below = [raise_tree(v) for v, parent in shape.above.items() if parent == vertex]
            places[vertex] = (min(below)[0] + max(below)[0]) / 2, min(y for _, y in below) - _LEVEL
        return places[vertex]

    for vertex in shape.above.values():
        raise_tree(vertex)
    return places


def _stack(shape: Shape, edges: Edges, cell: Cell, blocks: Sequence[Block], width: float) -> Stack:
    """A clique's table hangs under its box."""
    offsets = _offsets([shape.sized.names.locate(v)[1] for v in cell.shown])
    touching = [block for block in blocks if cell.shown in (block.tails.shown, block.heads.shown)]
    padding = PADDING if touching and len(cell.shown) > 1 else 0
    under, spots = 0.0, offsets
    for clique in (block for block in touching if block.is_clique):
        if table := table_of(edges, clique):
            under, width = UNDER + 2 * table.half_height, max(width, table.half_width)
            spots = [*offsets, offsets[-1] + 0.4 + under - table.half_height]
    middle = (offsets[-1] + under) / 2
    return Stack(
        side=-1 if shape.side[cell.shown[0]] < 0 else 1,
        half_width=width + padding,
        half_height=middle + HALF_HEIGHT + padding,
        obstacles=tuple(at - middle for at in spots),
        has_input=bool(shape.touches_input[list(cell.shown)].any()),
    )


def in_stacks(
    shape: Shape,
    edges: Edges,
    cells: Sequence[Cell],
    joins: tuple[Sequence[tuple[int, int, bool]], Sequence[Chain], Sequence[Block]],
    widths: Mapping[int, float],
) -> Places:
    """Each cell upright, on its party's side.

    `joins` are the lines, each with whether it needs room for a label; the chains; and the blocks.
    """
    lines, chains, blocks = joins
    stacks = [
        _stack(shape, edges, cell, blocks, max(widths[v] for v in cell.shown)) for cell in cells
    ]
    ports = {
        v: (at, below)
        for at, cell in enumerate(cells)
        for v, below in zip(cell.shown, stacks[at].obstacles)
    }

    def port(cell: Cell) -> Port:
        at, top = ports[cell.shown[0]]
        return at, (top + ports[cell.shown[-1]][1]) / 2

    links = [
        Link(ports[u], ports[v], 1.4 if has_label else 0)
        for u, v, has_label in dict.fromkeys(lines)
        if {u, v} <= ports.keys()
    ]
    links += [Link(ports[s.tail], ports[s.head], 1.2 + 0.35 * len(s.beads)) for s in chains]
    for block in blocks:
        table = table_of(edges, block)
        shortest = 1.4 + 2 * max(table.half_width, table.half_height) if table else 0.7
        links.append(Link(port(block.tails), port(block.heads), shortest, True, bool(table)))
    centres = arrange(stacks, links)
    return {v: (centres[at][0], centres[at][1] + below) for v, (at, below) in ports.items()}
