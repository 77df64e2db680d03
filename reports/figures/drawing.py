"""From a family or an instance to a `Drawing`."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from lbkit.family.instance import Instance, to_bits
from lbkit.family.sized_family import SizedFamily
from lbkit.graphs.graph import Bools

from .blocks import Block, table_of
from .cells import Cell
from .edges import Edges
from .evidence import Evidence, evidence
from .layout import UNDER
from .legend import legend
from .parts import Box, Curve, Dot, Drawing, Label, Line, Point, Table, along
from .plan import Plan
from .routing import FreeSpace, Router, straight
from .shape import Shape
from .sides import sides


class _Drawer:
    """Draws the lines, tables and labels of a plan."""

    def __init__(self, plan: Plan, shown: Evidence) -> None:
        self.plan, self.shown, self.edges = plan, shown, plan.edges
        self.dots, self.router = dict(plan.dots), Router(plan.dots, plan.boxes)
        self.tables: list[Table] = []
        self.labels: list[Label] = []
        self._wanted: list[tuple[str, str, list[Curve]]] = []
        """The text and the colour of each label still to place, and the curves that may bear it."""
        self.shares_labels = False

        self.lines = [line for block in plan.blocks for line in self._block(block)]
        beads = {v for chain in plan.chains for v in chain.beads}
        plain = [e for e in plan.single if beads.isdisjoint(self.edges.ends(e))]
        by_edge = {e: self._edge(e) for e in reversed(plain)}
        chains = [self.router.curve(chain.tail, chain.head) for chain in plan.chains]
        curves = [line.curve for line in (*self.lines, *by_edge.values())]
        self.space = FreeSpace([*curves, *chains], [*self.dots.values(), *self.tables])
        for chain, curve in zip(plan.chains, chains):
            for v, at in zip(chain.beads, self.space.for_beads(curve, len(chain.beads))):
                self.dots[v] = plan.dot(v, at, bead=True)
        by_edge |= {e: self._edge(e) for e in plan.single if e not in by_edge}
        self.lines += [*by_edge.values(), *self._elided()]
        self.lines.sort(
            key=lambda line: (not line.wide, line.colour == "measured", not line.absent)
        )

        self._weigh({e: line for e, line in by_edge.items() if e not in plan.in_blocks})
        for text, colour, bearers in self._wanted:
            self.labels.append(Label(self.space.for_label(bearers, text), text, colour))

    def _curve(self, tail: int, head: int) -> Curve:
        if self.dots[tail].bead or self.dots[head].bead:
            return straight(self.dots[tail], self.dots[head])
        return self.router.curve(tail, head)

    def _styled(self, edge: int, tail: int, head: int, curve: Curve) -> Line:
        switched, marked = bool(self.edges.switched[edge]), bool(self.edges.marked[edge])
        return Line(tail, head, curve, self.edges.kind(edge), switched=switched, marked=marked)

    def _edge(self, edge: int) -> Line:
        tail, head = self.edges.ends(edge)
        return self._styled(edge, tail, head, self._curve(tail, head))._replace(
            measured=edge in self.shown.edges,
            failed=edge == self.plan.failed,
            absent=not self.edges.there[edge],
        )

    def latent(self) -> list[Line]:
        return [self._edge(e) for e in sorted(self.plan.in_blocks - {*self.plan.single})]

    def _elided(self) -> list[Line]:
        shape, marked = self.plan.shape, self.edges.marked
        lines = [
            Line(
                tail,
                head,
                self._curve(tail, head),
                measured=self.shown.edges.issuperset(path.tolist()),
                marked=bool(marked[path].all()),
                elided=True,
            )
            for tail, head, path in self.plan.hidden_paths
        ]
        for v, parent in shape.above.items():
            if v not in shape.direct:
                into = shape.sized.heads == v
                from_tree = np.flatnonzero(into & shape.tree_edges)
                is_marked = bool(marked[from_tree].any())
                lines.append(Line(parent, v, self._curve(parent, v), marked=is_marked, elided=True))
        return lines

    def _end(self, cell: Cell) -> int:
        return self.plan.box_of.get(cell.shown, cell.shown[0])

    def _block(self, block: Block) -> list[Line]:
        first, weight = block.shown[0], self.edges.weight(block.whole)
        kind, tail, head = self.edges.kind(first), self._end(block.tails), self._end(block.heads)
        if block.is_clique:
            self._clique(block, weight)
            return []
        curve = self.router.curve(tail, head, wide=True)
        (x0, y0), (x1, y1) = (self.dots[cell.shown[0]].at for cell in (block.tails, block.heads))
        table = table_of(self.edges, block, flipped=y1 < y0 if x0 == x1 else x1 < x0)
        if table:
            self.tables.append(table._replace(at=along(curve, 0.5)))
            self.router.avoid(self.tables[-1])
        if weight != "1" and not (table and table.has_weights):
            self._wanted.append((weight, kind, [curve]))
        return [self._styled(first, tail, head, curve)._replace(wide=True)]

    def _clique(self, block: Block, weight: str) -> None:
        box = self.plan.boxes[self._end(block.tails)]
        x, y = box.at
        table = table_of(self.edges, block)
        if weight != "1" and not (table and table.has_weights):
            between = sum(self.dots[v].at[1] for v in block.tails.shown[:2]) / 2
            self.labels.append(Label((x, between), weight, self.edges.kind(block.shown[0])))
        if table:
            below = y + box.half_height + UNDER + table.half_height
            self.tables.append(table._replace(at=(x, below)))
            self.router.avoid(self.tables[-1])

    def _weigh(self, lines: dict[int, Line]) -> None:
        """Fixed edges between two groups share a label only if all of them have that weight."""
        edges, sized = self.edges, self.edges.sized
        alike = defaultdict(list)
        for e, line in lines.items():
            groups = sorted(sized.names.locate(v)[0] for v in edges.ends(e))
            alike[*groups, line.kind].append(e)
        for bundle in alike.values():
            kind, weights = lines[bundle[0]].kind, {e: edges.weight(e) for e in bundle}
            there = [e for e in bundle if not lines[e].absent]
            by_input = kind != "fixed" and not all(lines[e].switched for e in bundle)
            is_uniform = len({*weights.values()}) == 1
            if kind != "fixed" and not sized.family.defaults:
                self._wanted += [(self._condition(e), kind, [lines[e].curve]) for e in bundle]
            elif (
                is_uniform and weights[bundle[0]] == "1" and not (by_input and sized.max_weight > 1)
            ):
                continue
            elif is_uniform and there and not by_input:
                self._wanted.append((weights[bundle[0]], kind, [lines[e].curve for e in there]))
                self.shares_labels |= len(there) > 1
            else:
                self._wanted += [(weights[e], kind, [lines[e].curve]) for e in there]

    def _condition(self, edge: int) -> str:
        """Such as "5 if !x0". A family of one size has few enough bits to name each."""
        sized, weight = self.edges.sized, self.edges.weight(edge)
        if not self.edges.switched[edge]:
            return weight
        bit = f"{'' if sized.wanted[edge] else '!'}{self.edges.kind(edge)}{sized.bit[edge]}"
        return bit if weight == "1" else f"{weight} if {bit}"


def _band(plan: Plan) -> Point | None:
    shown = [dot for v, dot in plan.dots.items() if v in plan.shape.members]
    left = max((dot.at[0] + dot.half_width for dot in shown if dot.side < 0), default=None)
    right = min((dot.at[0] - dot.half_width for dot in shown if dot.side > 0), default=None)
    if left is None or right is None or left >= right:
        return None
    inset = max(0.08, (right - left - 0.8) / 2)
    return left + inset, right - inset


def _bounds(drawer: _Drawer) -> tuple[float, float, float, float]:
    solids: list[Dot | Box | Table] = [
        *drawer.dots.values(),
        *drawer.plan.boxes.values(),
        *drawer.tables,
    ]
    extents = [(*solid.at, solid.half_width, solid.half_height) for solid in solids]
    extents += [(*line.middle, 0.1, 0.1) for line in drawer.lines]
    extents += [(*label.at, 0.05 * len(label.text), 0.1) for label in drawer.labels]
    centres, halves = np.hsplit(np.array(extents), 2)
    (left, top), (right, bottom) = (
        (centres - halves).min(0).tolist(),
        (centres + halves).max(0).tolist(),
    )
    return left - 0.3, top - 0.65, right + 0.3, bottom + 0.28


def _omitted(plan: Plan, dots: int) -> list[str]:
    sized, parts = plan.shape.sized, []
    if dots < sized.n:
        parts.append(f"{dots} of {sized.n:,} vertices are shown.")
    if plan.left_out:
        parts.append(f"{plan.left_out:,} edges between shown vertices are left out.")
    if (sized.tails == sized.heads).any():
        parts.append("Loops are left out.")
    return parts


def _draw(
    sized: SizedFamily,
    inputs: tuple[Bools, Bools] | None,
    shown: Evidence,
    audited: bool = False,
) -> Drawing:
    wanted: Sequence[int] = shown.vertices[:2000]
    shape = Shape(sized, sides(sized, audited), wanted, shown.failed or ())
    plan = Plan(shape, Edges(sized, inputs), shown)
    drawer = _Drawer(plan, shown)
    gaps = [
        (plan.dots[u].at, plan.dots[v].at)
        for u, v in shape.skipped_rows()
        if {u, v} <= plan.dots.keys()
    ]
    drawing = Drawing(
        title=sized.title,
        legend="",
        directed=sized.directed,
        dots=dict(sorted(drawer.dots.items())),
        boxes=plan.boxes,
        lines=drawer.lines,
        labels=drawer.labels,
        tables=drawer.tables,
        latent=drawer.latent() if audited else [],
        ellipses=[(a[0], (a[1] + b[1]) / 2) for a, b in gaps if a[0] == b[0]],
        cut=_band(plan),
        bounds=_bounds(drawer),
    )
    omitted = _omitted(plan, len(drawer.dots))
    return replace(drawing, legend=legend(drawing, shown.sentence, drawer.shares_labels, omitted))


def of_family(sized: SizedFamily) -> Drawing:
    """Every edge that some input brings."""
    failed = sized.cases(sized.family.statements[-1], False)[0].failed
    return _draw(sized, None, Evidence(failed=failed))


def of_instance(instance: Instance, with_path: bool = True) -> Drawing:
    """Without the path it is for an audit's page: it has that cut, and a line for every link."""
    inputs = to_bits(instance.x), to_bits(instance.y)
    shown = evidence(instance, only_failure=not with_path)
    return _draw(instance._sized, inputs, shown, audited=not with_path)
