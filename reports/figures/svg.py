"""A drawing as SVG."""

from __future__ import annotations

import math
import textwrap
from html import escape

from .parts import COLOURS, FILLS, Box, Dot, Drawing, Label, Line, Point, Table

_UNIT = 60
_DASHES = {
    "dotted": ' stroke-dasharray="1 6" stroke-linecap="round"',
    "dashed": ' stroke-dasharray="6 4"',
}
_NARROWEST = 7.5
"""With a caption."""


def _px(length: float) -> int:
    return round(round(length * _UNIT, 3))


def _xy(point: Point) -> str:
    return f"{_px(point[0])},{_px(point[1])}"


def _text(at: Point, content: str, more: str = "") -> str:
    return f'<text x="{_px(at[0])}" y="{_px(at[1])}"{more}>{content}</text>'


def _rectangle(at: Point, half_width: float, half_height: float, more: str) -> str:
    corner = f'x="{_px(at[0] - half_width)}" y="{_px(at[1] - half_height)}"'
    return f'<rect {corner} width="{_px(2 * half_width)}" height="{_px(2 * half_height)}" {more}/>'


def _arrowhead(line: Line) -> str:
    _, (cx, cy), tip = line.curve
    angle, size = math.atan2(tip[1] - cy, tip[0] - cx), 0.17 if line.measured else 0.13
    if line.wide:
        size = 0.28
    barbs = [
        (tip[0] - size * math.cos(angle + turn), tip[1] - size * math.sin(angle + turn))
        for turn in (0.4, -0.4)
    ]
    corners = " ".join(map(_xy, [tip, *barbs]))
    return f'<path d="M{corners}z" fill="#{COLOURS[line.colour]}" stroke="none"/>'


def _route(line: Line) -> str:
    start, control, end = line.curve
    if math.dist(control, line.middle) < 0.01:
        return f'd="M{_xy(start)} {_xy(end)}"'
    return f'd="M{_xy(start)}Q{_xy(control)} {_xy(end)}"'


def _line(line: Line, directed: bool, latent: bool = False) -> str:
    parts = [f"<path {_route(line)}{_DASHES.get(line.stroke, '')}/>"]
    if line.wide:
        parts.append(f'<path {_route(line)} stroke-width="11" opacity=".25"/>')
    if directed:
        parts.append(_arrowhead(line))
    if line.failed:
        parts.append(f'<path d="M{_xy(line.middle)}m-7,-7l14,14m0,-14l-14,14" stroke-width="2.6"/>')
    look = "" if line.wide else f' data-ends="{line.tail} {line.head}"'
    if line.colour != "fixed":
        look += f' stroke="#{COLOURS[line.colour]}"'
    if line.measured or line.elided:
        look += f' stroke-width="{2.6 if line.measured else 2}"'
    if latent or line.absent:
        look += f' opacity="{0 if latent else 0.22}"'
    return f"<g{look}>{''.join(parts)}</g>"


def _mark(line: Line) -> str:
    look = f'stroke="#{COLOURS["marked"]}" stroke-width="{15 if line.wide else 7}"'
    return f"<path {_route(line)} {look}/>"


def _box(box: Box) -> str:
    fill = f' fill="#{COLOURS[box.fill]}" stroke="#{COLOURS[box.clique]}"' if box.clique else ""
    if box.switched:
        fill += _DASHES["dashed"]
    return _rectangle(box.at, box.half_width, box.half_height, f'rx="9"{fill}')


def _table(table: Table) -> str:
    colour, (width, height) = f"#{COLOURS[table.kind]}", table.pitch
    parts = []
    for (x, y), entry in table.entries():
        fill = colour if entry.there else "#fff"
        parts.append(_rectangle((x, y), width / 2, height / 2, f'fill="{fill}"'))
        if entry.text:
            parts.append(_text((x, y + 0.06), entry.text, ' fill="#fff" stroke="none"'))
    return f'<g stroke="#aaa" font-size="10">{"".join(parts)}</g>'


def _label(label: Label) -> str:
    colour = "" if label.colour == "fixed" else f' fill="#{COLOURS[label.colour]}"'
    return _text((label.at[0], label.at[1] + 0.06), escape(label.text), colour)


def _dot(vertex: int, dot: Dot) -> str:
    rim = f'"#{COLOURS["measured"]}" stroke-width="2"' if dot.measured else '"#555"'
    label = f'<text y="3" font-style="italic">{escape(dot.letter)}'
    if dot.subscript:
        label += f'<tspan dy="4" font-size="10" font-style="normal">{dot.subscript}</tspan>'
    return (
        f'<g data-vertex="{vertex}" transform="translate({_xy(dot.at)})">'
        f"<title>{escape(dot.name)}</title>"
        f'<ellipse rx="{_px(dot.half_width)}" ry="{_px(dot.half_height)}" '
        f'fill="#{FILLS[dot.side]}" stroke={rim}/>{"" if dot.bead else f"{label}</text>"}</g>'
    )


def _cut(drawing: Drawing) -> list[str]:
    if not drawing.cut:
        return []
    (left, top, right, bottom), (a, b) = drawing.bounds, drawing.cut
    centre, fill = ((a + b) / 2, (top + bottom) / 2), f'fill="#{COLOURS["cut"]}"'
    names = (("Alice", left + 0.2, "start", "x"), ("Bob", right - 0.2, "end", "y"))
    return [_rectangle(centre, (b - a) / 2, (bottom - top) / 2, fill)] + [
        _text(
            (x, top + 0.4), name, f' text-anchor="{anchor}" font-size="17" fill="#{COLOURS[kind]}"'
        )
        for name, x, anchor, kind in names
    ]


def _picture(drawing: Drawing) -> list[str]:
    halo = (
        'font-size="12" stroke="#fff" stroke-width="4" stroke-linejoin="round" paint-order="stroke"'
    )
    badge = f' fill="#{COLOURS["measured"]}" font-weight="bold"'
    return [
        *_cut(drawing),
        f'<g fill="none" stroke="#{COLOURS["fixed"]}" stroke-width="1.1">',
        *map(_box, drawing.boxes.values()),
        *(_mark(line) for line in drawing.lines if line.marked and not line.absent),
        *(_line(line, drawing.directed) for line in drawing.lines),
        *(_line(line, False, latent=True) for line in drawing.latent),
        "</g>",
        *map(_table, drawing.tables),
        *(
            f'<circle cx="{_px(x)}" cy="{_px(y + dy)}" r="1.5"/>'
            for x, y in drawing.ellipses
            for dy in (-0.13, 0, 0.13)
        ),
        *(_dot(vertex, dot) for vertex, dot in drawing.dots.items()),
        f"<g {halo}>",
        *map(_label, drawing.labels),
        *(_text(dot.corner, dot.badge, badge) for dot in drawing.dots.values() if dot.badge),
        "</g>",
    ]


def render(drawing: Drawing, with_caption: bool = True) -> str:
    left, top, right, bottom = drawing.bounds
    parts = _picture(drawing)
    if with_caption:
        spare = max(_NARROWEST - (right - left), 0) / 2
        left, right = left - spare, right + spare
        for row in textwrap.wrap(f"{drawing.title}. {drawing.legend}", int((right - left) * 9)):
            parts.append(_text(((left + right) / 2, bottom + 0.25), escape(row), ' font-size="12"'))
            bottom += 0.3
        bottom += 0.15
    x, y, width, height = map(_px, (left, top, right - left, bottom - top))
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" role="img" viewBox="{x} {y} {width} {height}" '
        f'width="{width}" height="{height}" font-family="Georgia, serif" font-size="14" '
        'text-anchor="middle" fill="#111">\n'
        f'<title>{escape(drawing.title)}</title><rect x="{x}" y="{y}" '
        f'width="{width}" height="{height}" fill="white"/>\n' + "\n".join(parts) + "\n</svg>\n"
    )
