"""A drawing for Graphviz. Vertices and edges are placed already, so the file asks for no layout."""

from __future__ import annotations

import math
import textwrap

from .parts import COLOURS, FILLS, Box, Dot, Drawing, Line, Point, Table

_INCHES = 0.9


def _quoted(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;") + '"'


def _xy(x: float, y: float) -> str:
    return f"{72 * _INCHES * x:.1f},{-72 * _INCHES * y:.1f}"


def _at(point: Point) -> str:
    return f'pos="{_xy(*point)}"'


def _placed(at: Point, half_width: float, half_height: float) -> str:
    width, height = 2 * half_width * _INCHES, 2 * half_height * _INCHES
    return f"width={width:.2f}, height={height:.2f}, {_at(at)}"


def _node(end: int) -> str:
    return f"n{end}" if end >= 0 else f"box{-end}"


def _edges(line: Line, directed: bool) -> list[str]:
    """The line, after the wider strokes that lie under it."""
    start, *controls, end = line.cubic
    whole = " ".join(_xy(*point) for point in line.cubic)
    tip = f"e,{_xy(*end)} " if directed else ""
    if directed:  # Graphviz draws the arrow from the curve's end to the tip
        (x, y), (cx, cy) = end, controls[-1]
        back = 0.08 / max(math.hypot(cx - x, cy - y), 0.08)
        end = x + back * (cx - x), y + back * (cy - y)
    curve = " ".join(_xy(*point) for point in (start, *controls, end))
    colour, under = COLOURS[line.colour], []
    if line.marked and not line.absent:
        under.append(f'color="#{COLOURS["marked"]}", penwidth={15 if line.wide else 7}')
    if line.wide:
        under.append(f'color="#{colour}40", penwidth=11')
    opacity = "30" if line.absent else ""
    paint = f'color="#{colour}{opacity}", penwidth={2.5 if line.measured else 1}'
    looks = [f'{stroke}, dir=none, pos="{whole}"' for stroke in under]
    looks.append(f'style={line.stroke}, {paint}, pos="{tip}{curve}"')
    if line.failed:
        looks[-1] += f', label="×", fontsize=28, fontcolor="#{colour}", lp="{_xy(*line.middle)}"'
    ends = f"{_node(line.tail)} {'->' if directed else '--'} {_node(line.head)}"
    return [f"{ends} [{look}]" for look in looks]


def _box(number: int, box: Box) -> str:
    """Nodes are drawn over edges, so the fill lets them through."""
    fill = "00000000"
    if box.clique:
        fill = "00A00055" if box.marked else "00000022"
    style = "rounded,filled,dashed" if box.switched else "rounded,filled"
    paint = f'color="#{COLOURS[box.clique or "fixed"]}", fillcolor="#{fill}"'
    place = _placed(box.at, box.half_width, box.half_height)
    return f'{_node(number)} [label="", shape=box, style="{style}", {paint}, {place}]'


def _table(number: int, table: Table) -> list[str]:
    width, height = table.pitch
    return [
        f"entry{number}_{place} [label={_quoted(entry.text)}, shape=box, fontcolor=white, "
        f'color=gray, fillcolor="#{COLOURS[table.kind] if entry.there else "FFFFFF"}", '
        f"{_placed(at, width / 2, height / 2)}]"
        for place, (at, entry) in enumerate(table.entries())
    ]


def _dot(vertex: int, dot: Dot) -> str:
    name = f'label="", tooltip={_quoted(dot.name)}' if dot.bead else f"label={_quoted(dot.name)}"
    rim = f'color="#{COLOURS["fixed"]}"'
    if dot.measured:
        rim = f'color="#{COLOURS["measured"]}", penwidth=2'
    place = _placed(dot.at, dot.half_width, dot.half_height)
    return f'n{vertex} [{name}, fillcolor="#{FILLS[dot.side]}", {rim}, {place}]'


def _words(drawing: Drawing) -> list[str]:
    words = [(label.at, label.text, label.colour) for label in drawing.labels]
    words += [(dot.corner, dot.badge, "measured") for dot in drawing.dots.values() if dot.badge]
    words += [(point, "⋮", "fixed") for point in drawing.ellipses]
    return [
        f"text{number} [label={_quoted(text)}, shape=box, color=white, fontsize=10, "
        f'fontcolor="#{COLOURS[colour]}", {_placed(at, 0.03 + 0.045 * len(text), 0.09)}]'
        for number, (at, text, colour) in enumerate(words)
    ]


def render(drawing: Drawing) -> str:
    left, top, right, bottom = drawing.bounds
    caption = textwrap.fill(f"{drawing.title}. {drawing.legend}", max(int((right - left) * 11), 60))
    label = _quoted(caption).replace("\n", "\\n")
    rows = [
        f"graph [layout=nop2, outputorder=edgesfirst, fontsize=11, label={label}]",
        "node [style=filled, fixedsize=true, fontsize=8]",
        "edge [arrowsize=0.6]",
    ]
    if drawing.cut:
        a, b = drawing.cut
        place = _placed(((a + b) / 2, (top + bottom) / 2), (b - a) / 2, (bottom - top) / 2)
        rows.append(f'cut [label="", shape=box, penwidth=0, fillcolor="#6040B020", {place}]')
        rows += [
            f'{name} [shape=plaintext, style="", fontsize=14, {_at((x, top + 0.3))}]'
            for name, x in (("Alice", left + 0.5), ("Bob", right - 0.5))
        ]
    rows += [_box(number, box) for number, box in drawing.boxes.items()]
    rows += [_dot(vertex, dot) for vertex, dot in drawing.dots.items()]
    rows += [row for number, table in enumerate(drawing.tables) for row in _table(number, table)]
    rows += _words(drawing)
    rows += [row for line in drawing.lines for row in _edges(line, drawing.directed)]
    body = "".join(f"  {row};\n" for row in rows)
    return f"{'digraph' if drawing.directed else 'graph'} {{\n{body}}}\n"
