import itertools
import json
import shutil
import subprocess
from collections import Counter
from functools import cache
from xml.etree import ElementTree

import gadgets
import numpy as np
import pytest

import lbkit
from lbkit.constructions import SUMMARIES
from lbkit.reports.figures.drawing import of_family, of_instance
from lbkit.reports.figures.parts import along
from lbkit.reports.figures.routing import contains

NAMES = ["<b>", "[bold]", "a_1%", "=1+1", "\\end{x}$#&~^", '"日本"']


@pytest.fixture
def awkward(write):
    edges = [(u, v, 1) for u, v in zip(NAMES, NAMES[1:])]
    edges[0], edges[-1] = (*edges[0], "x0"), (*edges[-1], "y0")
    measure = {"kind": "distance", "pairs": [[NAMES[0], NAMES[-1]]]}
    data = gadgets.gadget(edges, 1, measure, {"exactly": 5}, {"exactly": "inf"})
    return lbkit.build(write("odd_%.json", json.dumps(data)))


def test_the_layout_is_a_papers():
    instance = lbkit.build("dso-directed", x="010000", y="010000")
    drawing = of_instance(instance)
    at = {dot.name: dot.at for dot in drawing.dots.values()}
    assert at["u'[0]"][1] < at["u[0]"][1] < at["v[0,0]"][1] == at["v[0,7]"][1] < at["v[1,0]"][1]
    assert at["a[0]"][0] < at["v[0,3]"][0] < drawing.cut[0] < drawing.cut[1] < at["b[0]"][0]
    assert Counter(
        line.kind for line in drawing.lines if not line.absent and line.kind != "fixed"
    ) == {"x": 1, "y": 1}
    assert sum(line.measured for line in drawing.lines) == 7 + 2
    assert sum(line.failed for line in drawing.lines) == 1


@cache
def drawn(family):
    instance = lbkit.build(family)
    return instance, of_instance(instance)


def pair(drawing, u, v):
    return (u, v) if drawing.directed else (min(u, v), max(u, v))


def read_off(drawing):
    """The edges that a reader sees, by the legend's rules. Each has its mark."""

    def inside(end):
        if end >= 0:
            return [end]
        return [v for v, dot in drawing.dots.items() if contains(drawing.boxes[end], dot.at)]

    def joined(tails, heads, table, flipped=False):
        for (r, u), (c, v) in itertools.product(enumerate(tails), enumerate(heads)):
            if u != v and (not table or (table.rows[c][r] if flipped else table.rows[r][c]).there):
                yield pair(drawing, u, v)

    seen = set()
    for line in drawing.lines:
        if not line.absent and not line.elided:
            tails, heads = inside(line.tail), inside(line.head)
            table = next((t for t in drawing.tables if line.wide and t.at == line.middle), None)
            flipped = drawing.dots[heads[0]].at < drawing.dots[tails[0]].at
            seen |= {(ends, line.marked) for ends in joined(tails, heads, table, flipped)}
    for number, box in drawing.boxes.items():
        if box.clique:
            under = (box.at[0], box.at[1] + box.half_height + 0.15)
            tops = {(t.at[0], t.at[1] - t.half_height): t for t in drawing.tables}
            table = next((t for top, t in tops.items() if np.allclose(top, under)), None)
            seen |= {(ends, box.marked) for ends in joined(inside(number), inside(number), table)}
    return seen


def among_shown(instance, drawing):
    graph = instance.graph
    marks = [False] * graph.m if graph.marked is None else graph.marked.tolist()
    return {
        (pair(drawing, u, v), mark)
        for (u, v, _), mark in zip(graph.edges(), marks)
        if u in drawing.dots and v in drawing.dots
    }


@pytest.mark.parametrize("family", SUMMARIES)
def test_a_figure_is_true_and_clear(family):
    instance, drawing = drawn(family)
    assert len(drawing.dots) == instance.graph.n or "vertices are shown" in drawing.legend
    assert read_off(drawing) == among_shown(instance, drawing)
    for one, other in itertools.combinations(drawing.dots.values(), 2):
        apart = abs(one.at[0] - other.at[0]) > one.half_width + other.half_width
        assert apart or abs(one.at[1] - other.at[1]) > one.half_height + other.half_height
    named = {v: dot for v, dot in drawing.dots.items() if not dot.bead}
    for line in drawing.lines:
        xs, ys = along(line.curve, np.linspace(0, 1, 60))
        for v, dot in named.items():
            away = np.hypot((xs - dot.at[0]) / dot.half_width, (ys - dot.at[1]) / dot.half_height)
            assert v in (line.tail, line.head) or away.min() > 0.9, dot.name


@pytest.mark.parametrize(
    ("family", "size"),
    [
        ("diameter-dense", {"k": 9}),
        ("vertex-cover", {"L": 3}),
        ("identical-subgraphs", {"h": 4, "beta": 3}),
        ("five-cycle", {"k": 7}),
        ("kssp-directed", {"k": 6, "q": 7, "ell": 30}),
    ],
)
def test_blocks_with_hidden_vertices_are_true(family, size):
    instance = lbkit.build(family, size)
    drawing = of_instance(instance)
    assert drawing.boxes and drawing.ellipses
    assert read_off(drawing) == among_shown(instance, drawing)


def two_rows(flaw=None, directed=False):
    """A clique a, joined to all of b. The flaw takes one edge from each."""
    f = lbkit.Family("mine", directed=directed)
    (k,) = f.parameters(k=9)
    i, j = f.index("i", k), f.index("j", k)
    x, y = f.inputs(i)
    a, b, s, t = f.vertices("a", i), f.vertices("b", i), f.vertex("s"), f.vertex("t")
    kept = (i != flaw) | (j != flaw + 1) if flaw else i >= 0
    f.edges(a[i], a[j], 2, where=(i < j) & kept)
    f.edges(a[i], b[j], 5, where=kept)
    f.edges(s, a[i], when=x[i])
    f.edges(b[i], t, when=y[i])
    f.gap(lbkit.distance(s, t), meet=lbkit.at_least(0), disjoint=lbkit.at_least(0))
    return of_family(lbkit.build(f)._sized)


def test_a_users_blocks_are_found():
    drawing = two_rows()
    assert [box.clique for box in drawing.boxes.values()] == ["fixed", None]
    assert [line.wide for line in drawing.lines if line.kind == "fixed"] == [True]
    assert sorted(label.text for label in drawing.labels) == ["2", "5"]


def test_one_missing_hidden_edge_spoils_a_block():
    drawing = two_rows(flaw=4)
    assert "a[4]" not in {dot.name for dot in drawing.dots.values()}
    assert not any(box.clique for box in drawing.boxes.values())
    assert not any(line.wide and max(line.tail, line.head) < 0 for line in drawing.lines)


def test_edges_in_one_direction_are_no_clique():
    assert not any(box.clique for box in two_rows(directed=True).boxes.values())


def test_weights_follow_the_input():
    instance = lbkit.build("apsp-weighted", x="000111", y="000000")
    labels = sorted(of_instance(instance).labels, key=lambda label: label.at[1])
    assert [(label.text, label.colour) for label in labels] == [("1", "x"), ("2", "x"), ("4", "x")]
    assert [label.text for label in of_family(instance._sized).labels] == ["1–4"] * 3


def test_a_bit_that_chooses_a_weight_draws_one_edge():
    _, drawing = drawn("mst")
    chosen = [line for line in drawing.lines if line.kind != "fixed"]
    assert len(chosen) == 6 and not any(line.absent or line.switched for line in chosen)


def test_an_audits_figure_has_every_link():
    instance = lbkit.build("cycle-directed")
    drawing = of_instance(instance, with_path=False)
    links = {(line.tail, line.head) for line in (*drawing.lines, *drawing.latent)}
    assert links >= {(u, v) for u, v, _ in instance.graph.edges()}


def test_a_large_instance_is_drawn_with_ellipses():
    drawing = of_instance(lbkit.build("kssp-undirected", {"k": 20}, n=20_000))
    assert len(drawing.dots) < 80
    assert drawing.ellipses and any(line.elided for line in drawing.lines)


def test_svg_keeps_names_as_text(awkward, tmp_path):
    lbkit.save(awkward, tmp_path / "f.svg")
    titles = ElementTree.parse(tmp_path / "f.svg").findall(".//{*}g/{*}title")
    assert sorted(title.text for title in titles) == sorted(NAMES)


@pytest.mark.parametrize(
    ("suffix", "command"),
    [
        ("tex", ["pdflatex", "-halt-on-error", "-interaction=batchmode"]),
        ("dot", ["dot", "-Tpdf", "-of.pdf"]),
    ],
)
@pytest.mark.parametrize(
    "family", ["dso-undirected", "kssp-directed", "max-cut", "five-cycle", None]
)
def test_figures_compile(suffix, command, family, awkward, tmp_path):
    if not shutil.which(command[0]):
        pytest.skip(f"{command[0]} is not installed")
    lbkit.save(lbkit.build(family, n=2000) if family else awkward, tmp_path / f"f.{suffix}")
    subprocess.run([*command, f"f.{suffix}"], cwd=tmp_path, check=True, capture_output=True)
    assert (tmp_path / "f.pdf").read_bytes().startswith(b"%PDF")


def test_a_path_inside_one_column_of_the_cut_is_spread_out():
    f = lbkit.Family("folded")
    (k,) = f.parameters(k=2)
    i, c = f.index("i", k), f.index("c", 8)
    x, y = f.inputs(i)
    v, s, t = f.vertices("v", i, c), f.vertex("s"), f.vertex("t")
    f.edges(v[i, c], v[i, c + 1])
    f.edges(s, v[i, 0], when=x[i])
    f.edges(v[i, 7], t, when=y[i])
    f.gap(lbkit.distance(s, t), meet=lbkit.exactly(9), disjoint=lbkit.at_least(10))
    f.moving_cut({s: 0, v: lambda _, c: c // 2, t: 3}, last=3, messages=0)
    dots = of_instance(lbkit.build(f)).dots.values()
    assert len({dot.at for dot in dots}) == len(dots)
