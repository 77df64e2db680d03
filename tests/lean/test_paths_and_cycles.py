"""Second paths, cycles and unrolled paths in Lean, on families that reach the rules' options."""

import pytest
from lean.running import accepted, names, needs_lean

SHORT_LANE = """
f = Family("short-lane", directed=True)
N, ell = f.parameters(N=2, ell=3)
i, c, j = f.index("i", N), f.index("c", ell - 1), f.index("j", 2)
x, y = f.inputs(i)
s, t, v = f.vertices("s", j), f.vertex("t"), f.vertices("v", c)
a, b = f.vertices("a", i), f.vertices("b", i)
f.edges(s[j], v[0]); f.edges(v[c], v[c + 1]); f.edges(v[ell - 2], t)
f.edges(s[j], t, where=ell == 1)
f.edges(s[j], a[i], ell + 1, when=x[i]); f.edges(s[j], a[i], ell + 2, when=~x[i])
f.edges(a[i], b[i], ell); f.edges(b[i], t, ite(y[i], 1, 2))
far = 2 * ell + 3
f.gap(second_path(s[j], t), meet=at_most(far - 1), disjoint=at_least(far))
lane = lambda m: path(s[m], along(lambda r: v[r], 0, ell - 2), t)
up = lambda m: ite(x[m], ell + 1, ell + 2)
f.hint("meet", two_paths(lane(1), path(s[1], a[i], b[i], t)))
heights = {s: lambda m: ite(m == j, 0, far), v: lambda r: ite(r < HOP, 0, far), t: far}
f.hint("disjoint", potential({**heights, a: up, b: lambda m: up(m) + ell}, along=lane(j)))
"""

RAMPS = """
f = Family("ramps")
N, ell = f.parameters(N=2, ell=3)
i, c = f.index("i", N), f.index("c", ell + 1)
x, y = f.inputs(i)
t, u, v, hub = f.vertices("t", i), f.vertices("u", i), f.vertices("v", i, c), f.vertex("hub")
top = ell * ell + 2 * ell + 3
f.edges(v[i, c], v[i, c + 1], 2 * c + 3); f.edges(u[i], v[i, 0], ite(x[i], 1, 2))
f.edges(u[i], t[i]); f.edges(t[i], v[i, ell], ite(y[i], 1, 2)); f.edges(t[i], t[i])
f.edges(hub, u[i], top + i * N); f.edges(hub, u[i], top + i * N + 1)
f.gap(min_cycle(), meet=at_most(top), disjoint=at_least(top + 1))
ramp = along(lambda r: v[i, r], 0, ell, weight=lambda r: 2 * r + 3)
f.hint("meet", path(u[i], ramp, t[i], u[i]))
up = lambda m, r: ite(m == i, ite(x[m], 1, 2) + r * r + 2 * r, 0)
heights = {v: up, t: lambda m: ite(m == i, top, 0)}
f.hint(
    "disjoint",
    potential({hub: 1}, between=(hub, u[i])),
    potential(heights, between=(t[i], u[i])),
    closed_set({v: lambda m, r: m == i, t: lambda m: m == i}, between=(u[i], v[i, 0])),
    closed_set({v: lambda m, r: m == i}, between=(t[i], v[i, ell])),
    closed_set({v: lambda m, r: (m == i) & (r > c)}, between=(v[i, c], v[i, c + 1])),
)
"""

PARALLEL = """
f = Family("parallel")
(N,) = f.parameters(N=2)
i = f.index("i", N)
x, y = f.inputs(i)
a, b, c, d = (f.vertices(name, i) for name in "abcd")
hub = f.vertex("hub")
f.edges(a[i], b[i], when=x[i]); f.edges(c[i], d[i], when=y[i])
f.edges(b[i], c[i]); f.edges(d[i], a[i])
f.edges(hub, a[i], 2); f.edges(hub, a[i], 3); f.edges(hub, b[i], 9); f.edges(hub, hub)
f.gap(min_cycle(), meet=at_most(4), disjoint=at_least(5))
f.hint("meet", path(a[i], b[i], c[i], d[i], a[i])); f.hint("disjoint", unrolled(5))
"""

DETOUR = """
f = Family("detour")
(N,) = f.parameters(N=2)
i = f.index("i", N)
x, y = f.inputs(i)
s, t, a, b = f.vertex("s"), f.vertex("t"), f.vertices("a", i), f.vertices("b", i)
f.edges(s, a[i], ite(x[i], 1, 3)); f.edges(a[i], b[i]); f.edges(b[i], t, ite(y[i], 1, 3))
f.edges(s, t, 5)
f.gap(replacement(s, t, (s, t)), meet=at_most(3), disjoint=at_least(5))
f.hint("meet", path(s, a[i], b[i], t)); f.hint("disjoint", unrolled(4))
"""


@needs_lean
@pytest.mark.parametrize(
    "subject",
    [SHORT_LANE, RAMPS, PARALLEL, DETOUR],
    ids=["short-lane", "ramps", "parallel", "detour"],
)
def test_lean_accepts_the_lower_bound(subject):
    assert "lower_bound" in names(accepted(subject))
