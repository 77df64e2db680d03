"""A drawing for Graphviz. Positions are pinned, so the file chooses the neato engine."""

from __future__ import annotations

from .drawing import COLOURS, FILLS, HALF_HEIGHT, Drawing

_INCHES = 0.9


def _quoted(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;") + '"'


def render(drawing: Drawing) -> str:
    left, top, right, bottom = drawing.box

    def at(x: float, y: float) -> str:
        return f'pos="{x * _INCHES:.2f},{-y * _INCHES:.2f}!"'

    rows = [
        f"graph [layout=neato, splines=curved, label={_quoted(drawing.title)}]",
        f"node [style=filled, fixedsize=true, fontsize=10, height={2 * HALF_HEIGHT * _INCHES:.2f}]",
        "edge [arrowsize=0.6, fontsize=9]",
    ]
    if drawing.cut:
        a, b = drawing.cut
        size = f"width={(b - a) * _INCHES:.2f}, height={(bottom - top) * _INCHES:.2f}"
        rows.append(
            f'cut [label="", shape=box, color="#{COLOURS["cut"]}", {size}, '
            f"{at((a + b) / 2, (top + bottom) / 2)}]"
        )
        rows += [
            f'{name} [shape=plaintext, style="", fontsize=14, {at(x, top + 0.3)}]'
            for name, x in (("Alice", left + 0.5), ("Bob", right - 0.5))
        ]
    rows += [
        f'gap{i} [label="⋮", shape=plaintext, style="", {at(*point)}]'
        for i, point in enumerate(drawing.ellipses)
    ]
    for v, dot in drawing.dots.items():
        paint = (
            f'fillcolor="#{FILLS[dot.side]}", '
            f'color="#{COLOURS["marked" if dot.marked else "fixed"]}"'
        )
        rows.append(
            f"n{v} [label={_quoted(dot.name)}, width={0.25 + 0.06 * len(dot.name):.2f}, {paint}, "
            f"{at(*dot.at)}]"
        )
    for line in drawing.lines:
        style = "dotted" if line.elided else "solid" if line.kind == "fixed" else "dashed"
        paint = (
            f'color="#{COLOURS[line.colour]}{"30" * line.absent}", '
            f"penwidth={2.5 if line.marked else 1}"
        )
        label = _quoted(line.label + " (fails)" * line.failed)
        rows.append(
            f"n{line.tail} {'->' if drawing.directed else '--'} n{line.head} [style={style}, "
            f"{paint}, label={label}]"
        )
    return (
        ("digraph" if drawing.directed else "graph")
        + " {\n"
        + "".join(f"  {row};\n" for row in rows)
        + "}\n"
    )
