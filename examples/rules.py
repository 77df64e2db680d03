"""A claim for each kind of hint. Try `lbkit verify examples/rules.py:ring`, or `:fan`."""

from lbkit import (
    HOP,
    Family,
    along,
    at_least,
    at_most,
    closed_set,
    components,
    contains,
    diameter,
    distance,
    embedding,
    ite,
    min_cycle,
    path,
    potential,
    rooted_at,
    second_path,
    short_routes,
    two_paths,
    unrolled,
)

# A lane of N + 1 light edges from s to t, and one heavy edge back.
ring = Family("ring")
(N,) = ring.parameters(N=3)
i = ring.index("i", N)
x, y = ring.inputs(i)
s, t, v = ring.vertex("s"), ring.vertex("t"), ring.vertices("v", i)
ring.edges(s, v[0])
ring.edges(v[i], v[i + 1])
ring.edges(v[N - 1], t)
ring.edges(t, s, 2 * N)
lane = path(s, along(lambda c: v[c], 0, N - 1), t)

ring.always("near", distance(s, t), at_most(N + 1))
ring.hint("near", lane)

ring.always("far", distance(s, t), at_least(N + 1))
ring.hint("far", potential({v: lambda c: c + 1, t: N + 1}))

ring.always("two", second_path(s, t), at_most(2 * N))
ring.hint("two", two_paths(path(s, t), lane))

ring.always("one", second_path(s, t), at_least(2 * N))
ring.hint("one", potential({v: lambda c: ite(c >= HOP, 2 * N, 0), t: 2 * N}, along=lane))

ring.always("round", min_cycle(), at_most(3 * N + 1))
ring.hint("round", path(s, along(lambda c: v[c], 0, N - 1), t, s))

ring.always("long", min_cycle(), at_least(3 * N + 1))
ring.hint("long", potential({v: lambda c: c + 1, t: N + 1}, between=(t, s)))
ring.hint("long", closed_set({v: True, t: True}, between=(s, v[0])))
ring.hint("long", closed_set({v: lambda c: c > i, t: True}, between=(v[i], v[i + 1])))
ring.hint("long", closed_set({t: True}, between=(v[N - 1], t)))

ring.always("three", min_cycle(), at_least(3))
ring.hint("three", unrolled(3))

# A hub with N spokes a - b, of which the edges at the hub are marked.
fan = Family("fan")
(N,) = fan.parameters(N=3)
i = fan.index("i", N)
x, y = fan.inputs(i)
hub, a, b = fan.vertex("hub"), fan.vertices("a", i), fan.vertices("b", i)
fan.edges(hub, a[i], marked=True)
fan.edges(a[i], b[i])

fan.always("small", diameter(), at_most(4))
stops = {(hub, b): lambda j: [a[j]], (a, b): lambda i, j: [a[j]], (b, b): lambda i, j: [a[i], a[j]]}
fan.hint("small", short_routes(via=stops))

fan.always("wide", diameter(), at_least(2))
fan.hint("wide", potential({a: 1, b: 2}, between=(hub, b[0])))

fan.always("path", contains([(0, 1), (1, 2)]), at_least(1))
fan.hint("path", embedding(hub, a[0], b[0]))

fan.always("no-triangle", contains([(0, 1), (1, 2), (2, 0)]), at_most(0))

fan.always("few", components(marked=True), at_most(N + 1))
fan.hint("few", rooted_at(hub, b[i]))

fan.always("many", components(marked=True), at_least(N + 1))
fan.hint("many", closed_set({b: lambda j: j == i}, between=(b[i], hub)))
