"""From a gap to `lower_bound`, for each way in which the parties decide, and `solvable`."""

import pytest
from lean.running import accepted, names, needs_lean

BIT_BY_A_HIGH_ANSWER = """
f = Family("slow-bits")
N, q = f.parameters(N=3, q=3)
i, j, e = f.index("i", N), f.index("j", 2), f.index("e", q - 2)
x, y = f.inputs(i, j)
a, hub, bob, pad = f.vertices("a", i, j), f.vertex("hub"), f.vertex("bob"), f.vertices("pad", e)
f.edges(a[i, j], hub, ite(x[i, j], i + 3, 1))
f.edges(hub, bob)
f.edges(hub, pad[e])
f.gap(distance(a[i, j], bob), meet=at_least(i + 4), disjoint=at_most(2), reveals=x[i, j])
f.fixed_cut(bob=[bob], links=1)
"""

EQUAL_ROWS = """
f = Family("equal-rows")
(N,) = f.parameters(N=3)
i = f.index("i", N)
x, y = f.inputs(i)
s, t = f.vertices("s", i), f.vertices("t", i)
one, zero, up, down = (f.vertices(name, i) for name in ("one", "zero", "up", "down"))
f.edges(s[i], one[i], ite(x[i], 1, 9))
f.edges(s[i], zero[i], ite(x[i], 9, 1))
f.edges(one[i], up[i])
f.edges(zero[i], down[i])
f.edges(up[i], t[i], ite(y[i], 1, 9))
f.edges(down[i], t[i], ite(y[i], 9, 1))
f.edges(s[i], s[0], 20, where=i > 0)
f.gap(distance(s[i], t[i]), problem="equality", yes=at_most(3), no=at_least(9))
f.fixed_cut(bob=[up, down, t], links=2 * N)
"""

HIGH_WHERE_THEY_MEET = """
f = Family("high-rows")
(N,) = f.parameters(N=3)
i, c = f.index("i", {rows}), f.index("c", 2)
x, y = f.inputs(i)
hub, t, end = f.vertex("hub"), f.vertices("t", i, c), f.vertices("end", i, c)
s, far = f.vertices("s", i), f.vertices("far", i)
f.edges(s[i], t[i, 0], ite(x[i], 9, 2))
f.edges(s[i], far[i])
f.edges(far[i], t[i, 1], ite(y[i], 9, 1))
f.edges(t[i, c], end[i, c])
f.edges(hub, s[i], 20)
f.gap(distance(s[i], end[i, c]), meet=at_least(9), disjoint=at_most(3))
f.fixed_cut(bob={bob}, links=3 * N)
"""

NUMBERS_TIMES_A_WEIGHT = """
f = Family("scaled")
k, W, beta = f.parameters(k=2, W=3, beta=2)
i, j = f.index("i", k), f.index("j", 2)
X, _ = f.numbers(i, j, bits=beta)
u, a, b = f.vertices("u", i, j), f.vertex("a"), f.vertex("b")
f.edges(u[i, j], a, W * X[i, j] + i + 1)
f.edges(a, b)
meet = exactly(W * X[i, j] + i + 2)
f.gap(distance(u[i, j], b), reveals=X[i, j], meet=meet, disjoint=exactly(i + 2))
"""

A_FAILURE_IN_EACH_ROW = """
f = Family("spare")
N, q = f.parameters(N=3, q=2)
i, e = f.index("i", N), f.index("e", q)
x, y = f.inputs(i)
a, spare = f.vertices("a", i), f.vertices("spare", i, e)
hub, bob = f.vertex("hub"), f.vertex("bob")
f.edges(a[i], hub, ite(x[i], 1, 2))
f.edges(a[i], spare[i, e])
f.edges(hub, bob)
measure = replacement(a[i], bob, (a[i], spare[i, e]))
f.gap(measure, meet=at_most(2), disjoint=at_least(3), reveals=x[i])
f.fixed_cut(bob=[bob], links=1)
"""

HIGH_ACROSS_A_MOVING_CUT = """
f = Family("long-lanes")
N, ell = f.parameters(N=3, ell=4)
f.require(ell >= 2, "a lane has a middle")
i, c, side = f.index("i", N), f.index("c", ell + 1), f.index("side", 2)
x, y = f.inputs(i)
s, lane = f.vertices("s", i), f.vertices("lane", i, c)
near, t = f.vertices("near", i), f.vertices("t", i, side)
f.edges(s[i], near[i], ite(x[i], 9, 1))
f.edges(near[i], t[i, 0], ell + 1)
f.edges(s[i], lane[i, 0])
f.edges(lane[i, c], lane[i, c + 1])
f.edges(lane[i, ell], t[i, 1], ite(y[i], 9, 1))
f.edges(s[i], s[i + 1], 2 * ell + 20)
f.gap(distance(s[i], t[i, side]), meet=at_least(ell + 10), disjoint=at_most(ell + 2))
f.moving_cut({s: 0, near: 0, lane: lambda i, c: c, t: ell}, last=ell, messages=N)
"""

HELD_BY_THE_ROOT_OF_A_TREE = """
f = Family("rooted")
N, ell = f.parameters(N=3, ell=4)
i, c = f.index("i", N), f.index("c", ell + 1)
x, y = f.inputs(i)
s, near, far, end = (f.vertices(name, i) for name in ("s", "near", "far", "end"))
u = f.binary_tree(leaves="u", over=c, weight=20)
f.edges(s[i], near[i], ite(x[i], 9, 2))
f.edges(near[i], u.inner[0])
f.edges(s[i], far[i])
f.edges(far[i], end[i], ite(y[i], 9, 1))
f.edges(end[i], u.inner[0])
f.gap(distance(s[i], u.inner[0]), meet=at_least(9), disjoint=at_most(3))
columns = {s: 0, near: 0, far: ell, end: ell, u: lambda c: c}
f.moving_cut(columns, last=ell, messages=3 * N + ceil_log2(ell + 1))
"""

FAMILIES = {
    "a high answer reveals a bit": BIT_BY_A_HIGH_ANSWER,
    "equality": EQUAL_ROWS,
    "Bob holds each row": HIGH_WHERE_THEY_MEET.format(
        rows="N", bob="{far: True, t: lambda i, c: c == 1, end: True}"
    ),
    "the parties share one row": HIGH_WHERE_THEY_MEET.format(
        rows=1, bob="{far: True, t: lambda i, c: c == 1, end: lambda i, c: c == 1}"
    ),
    "numbers": NUMBERS_TIMES_A_WEIGHT,
    "the failed edge depends on the row": A_FAILURE_IN_EACH_ROW,
    "a moving cut": HIGH_ACROSS_A_MOVING_CUT,
    "the holder has no column": HELD_BY_THE_ROOT_OF_A_TREE,
}


@needs_lean
@pytest.mark.parametrize("case", FAMILIES)
def test_lean_accepts_the_lower_bound(case):
    assert {"lower_bound", "solvable", "vertex_count"} <= names(accepted(FAMILIES[case]))
