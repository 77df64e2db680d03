"""Lean accepts the proofs about depths, components and spanning trees."""

import pytest
from lean.running import accepted, names, needs_lean
from sources import STAR

HUB = STAR.replace("0, slow), hub: slow, bob: slow + 1", "-slow, 0), bob: 1")
"""Whatever hangs from its hub leaves the gap alone."""

SLIDES = """
(q,) = f.parameters(q=3)
j = f.index("j", q)
down, up, fan = (f.vertices(name, i, j) for name in ("down", "up", "fan"))
f.edges(down[i, j], down[i, j + 1])
f.edges(hub, down[i, 0])
f.edges(up[i, j], up[i, j + 1])
f.edges(up[i, q - 1], hub)
f.edges(fan[0, 0], fan[i, j], where=i + j > 0, marked=True)
f.edges(fan[0, 0], hub)
"""

TREES = """
d, p = f.parameters(d=3, p=2)
wide = f.complete_tree(leaves="wide", over=f.index("c", d ** (p - 1)), arity=d)
uneven = f.binary_tree(leaves="uneven", over=f.index("e", N + 1), marked=True)
f.edges(wide[0], hub)
f.edges(hub, uneven[0])
"""

UP_AND_DOWN = """
f = Family("up-and-down")
p, W = f.parameters(p=2, W=2)
i = f.index("i", 3**p)
x, y = f.inputs(i)
a, leaf = f.vertices("a", i), f.binary_tree(leaves="leaf", over=i, weight=W)
b = f.complete_tree(leaves="b", over=i, arity=3)
far = W * ceil_log2(3**p) + p + 3
f.edges(a[i], leaf[i], ite(x[i], 1, far))
f.edges(leaf.inner[0], b.inner[0])
f.gap(distance(a[i], b[i]), meet=at_most(far - 1), disjoint=at_least(far), reveals=x[i])
f.hint("meet", path(a[i], leaf[i], leaf.inner[0], b.inner[0], b[i]))
f.hint("disjoint", potential({a: lambda r: ite(r == i, -far, 0)}))
f.fixed_cut(bob=[b, b.inner], links=1)
"""

ISLANDS = """
f = Family("islands", directed=True)
N, q = f.parameters(N=3, q=2)
i, r, j = f.index("i", N), f.index("r", N), f.index("j", q - 1)
x, y = f.inputs(i)
s, t, a, b = f.vertex("s"), f.vertex("t"), f.vertices("a", i), f.vertices("b", i)
alone, rock = f.vertices("alone", r, j), f.vertex("rock")
f.edges(a[i], s, when=~x[i])
f.edges(b[i], a[i])
f.edges(b[i], t, when=~y[i])
f.edges(t, s)
f.gap(components(), meet=at_least(N * (q - 1) + 3), disjoint=at_most(N * (q - 1) + 2))
f.hint("disjoint", rooted_at(s, alone[r, j], rock))
f.hint("meet", closed_set({alone: lambda u, v: (u == r) & (v == j)}, between=(alone[r, j], s)))
f.hint("meet", closed_set({a: lambda u: u == i, b: lambda u: u == i}, between=(a[i], s)))
f.hint("meet", closed_set({rock: True}, between=(rock, s)))
f.fixed_cut(bob=[b, t], links=N + 1)
"""

FOREST = """
f = Family("forest")
N, q = f.parameters(N=3, q=3)
i, c = f.index("i", N), f.index("c", q)
x, y = f.inputs(i)
v, t = f.vertices("v", i, c), f.vertex("t")
leaf = f.binary_tree(leaves="leaf", over=i, weight=2)
f.edges(v[i, c], v[i, c + 1], 2)
f.edges(leaf[i], v[i, 0], 2, when=~x[i])
f.edges(v[i, q - 1], t, 2, when=~y[i])
f.edges(leaf.inner[0], t, 2)
f.require(q >= 2, "the parties need an end each")
f.gap(spanning_tree(), meet=exactly(float("inf")), disjoint=exactly(2 * (f.n - 1)))
f.hint("disjoint", rooted_at(t))
f.hint("meet", closed_set({v: lambda r, _: r == i}, between=(v[i, 0], t)))
f.fixed_cut(bob={t: True, v: lambda _, column: column > 0}, links=N + 1)
"""


@needs_lean
@pytest.mark.parametrize("more", [SLIDES, TREES], ids=["slides", "trees"])
def test_every_way_to_reach_a_group_bounds_the_diameter(more):
    assert "network_diameter" in names(accepted(HUB + more))


@needs_lean
def test_a_path_may_skip_the_inside_of_a_tree():
    assert "lower_bound" in names(accepted(UP_AND_DOWN))


@needs_lean
@pytest.mark.parametrize("source", [ISLANDS, FOREST], ids=["components", "spanning-tree"])
def test_roots_and_closed_sets_prove_a_gap(source):
    assert "lower_bound" in names(accepted(source))
