"""Families as source text, so that a test can change one line of them."""

from importlib.util import find_spec
from pathlib import Path

import pytest

import lbkit
from lbkit.constructions import module_of

STAR = """
f = Family("star")
(N,) = f.parameters(N=3)
i = f.index("i", N)
x, y = f.inputs(i)
a, hub, bob = f.vertices("a", i), f.vertex("hub"), f.vertex("bob")
slow = 2
f.edges(a[i], hub, ite(x[i], 1, slow))
f.edges(hub, bob)
f.gap(distance(a[i], bob), meet=at_most(2), disjoint=at_least(slow + 1), reveals=x[i])
f.hint("meet", path(a[i], hub, bob))
f.hint("disjoint", potential({a: lambda r: ite(r == i, 0, slow), hub: slow, bob: slow + 1}))
f.fixed_cut(bob=[bob], links=1)
"""
"""Bob learns x over one link, which takes Ω(n/log n) rounds."""

LANES = """
f = Family("lanes")
N, q = f.parameters(N=3, q=3)
i, j = f.index("i", N), f.index("j", q)
x, y = f.inputs(i)
s, t, a, b = f.vertex("s"), f.vertex("t"), f.vertices("a", i), f.vertices("b", i)
pad = f.vertices("pad", j)
f.edges(s, a[i], ite(x[i], 1, 9))
f.edges(a[i], b[i])
f.edges(b[i], t, ite(y[i], 1, 9))
f.edges(s, pad[j])
f.gap(distance(s, t), meet=at_most(3), disjoint=at_least(9))
f.hint("meet", path(s, a[i], b[i], t))
height = lambda r: ite(x[r], 0, 9)
f.hint("disjoint", potential({a: height, b: height, t: 9}))
f.fixed_cut(bob=[b, t], links=N)
"""
"""A true gap over a cut as wide as the input, which bounds nothing."""

TRIBES = """
f = Family("tribes")
k, r = f.parameters(k=6, r=2)
i, j, e = f.index("i", {rows}), f.index("j", {length}), f.index("e", r)
x, y = f.inputs(i, j)
s, row, cell = f.vertex("s"), f.vertices("row", i), f.vertices("cell", i, j)
gate, leaf = f.vertices("gate", i, j), f.vertices("leaf", e)
f.edges(s, gate[i, j], ite(x[i, j], 1, 2))
f.edges(gate[i, j], cell[i, j])
f.edges(cell[i, j], row[i], ite(y[i, j], 1, 2))
f.edges(s, row[i], 4)
f.edges(s, leaf[e])
f.gap(eccentricity(s), problem="tribes", no=at_most(3), yes=at_least({far}))
common = lambda i: [gate[i, common_bit(i)], cell[i, common_bit(i)]]
f.hint("no", short_routes(via={{(s, cell): lambda i, j: [gate[i, j]], (s, row): common}}))
f.lower_bound({stated!r}, growing={growing!r})
"""
"""A template. Each bit has a link of its own across any cut, so the family bounds nothing."""

CHECKED_ONLY = (
    "girth",
    "vertex-cover",
    "three-colouring",
    "dominating-set",
    "max-cut",
    "identical-subgraphs",
)
"""The shipped families whose gaps have no proof for all sizes."""


def slow_unless(quick, names):
    return [name if name in quick else pytest.param(name, marks=pytest.mark.slow) for name in names]


def shipped(name):
    return Path(find_spec(module_of(name)).origin).read_text()


def family(source, *changes, more=""):
    """`changes` are pieces of the source, each followed by its replacement."""
    for old, new in zip(changes[::2], changes[1::2]):
        assert old in source, old
        source = source.replace(old, new)
    scope = {name: getattr(lbkit, name) for name in lbkit.__all__}
    exec(f"{source}\n{more}", scope)
    return scope["f"]
