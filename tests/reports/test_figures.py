import json
import shutil
import subprocess
from collections import Counter
from xml.etree import ElementTree

import gadgets
import pytest

import lbkit
from lbkit.constructions import SUMMARIES
from lbkit.reports.figures.drawing import of_instance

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
    assert sum(line.marked for line in drawing.lines) == 7 + 2
    assert sum(line.failed for line in drawing.lines) == 1


@pytest.mark.parametrize("family", SUMMARIES)
def test_no_two_vertices_overlap(family):
    dots = list(of_instance(lbkit.build(family)).dots.values())
    assert len(dots) > 8
    for place, one in enumerate(dots):
        for other in dots[:place]:
            apart = abs(one.at[0] - other.at[0]) > one.half_width + other.half_width
            assert apart or abs(one.at[1] - other.at[1]) > 0.5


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
@pytest.mark.parametrize("family", ["dso-undirected", "kssp-directed", None])
def test_figures_compile(suffix, command, family, awkward, tmp_path):
    if not shutil.which(command[0]):
        pytest.skip(f"{command[0]} is not installed")
    lbkit.save(lbkit.build(family, n=2000) if family else awkward, tmp_path / f"f.{suffix}")
    subprocess.run([*command, f"f.{suffix}"], cwd=tmp_path, check=True, capture_output=True)
    assert (tmp_path / "f.pdf").read_bytes().startswith(b"%PDF")
