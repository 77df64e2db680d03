"""Mutants of a family for tribes, whose rows may be empty or missing at some sizes.

`python -m mutation.tribes` judges them all.
"""

import itertools
from collections import Counter

import networkx as nx
from sources import family

import lbkit

SOURCE = """
f = Family("tribes")
k, r = f.parameters(k=6, r=2)
i, j, e = f.index("i", {rows}), f.index("j", {length}), f.index("e", r)
x, y = f.inputs(i, j)
s, near, middle, far = map(f.vertex, ("s", "near", "middle", "far"))
u, v, t = f.vertices("u", i, j), f.vertices("v", i, j), f.vertices("t", i)
for ends in ((s, near), (near, middle), (middle, far), (far, t[i]), (near, u[i, j])):
    f.edges(*ends)
f.edges(s, f.vertices("idle", e)[e])
f.edges(s, u[i, j], when=x[i, j])
f.edges(u[i, j], v[i, j])
f.edges(v[i, j], t[i], when=y[i, j])
f.gap(eccentricity(s), problem="tribes", no=at_most(3), yes=at_least({far}))
by_row = lambda i: [u[i, common_bit(i)], v[i, common_bit(i)]]
f.hint("no", short_routes(via={{(s, v): lambda i, j: [u[i, j]], (s, t): by_row}}))
f.lower_bound({stated!r}, growing={growing!r})
"""
MUTANTS = [
    dict(zip(("rows", "length", "far", "stated", "growing"), choice))
    for choice in itertools.product(
        ["k", "k - r", "1", "7 - k"],
        ["2", "1", "r - 1", "k - r"],
        [4, 5],
        ["n / B", "sqrt(n) / B"],
        "kr",
    )
]


def judge(mutant):
    """Each bit has a link of its own across any cut, so no stated order is true."""
    mine = family(SOURCE.format(**mutant))
    result = lbkit.verify(mine, timeout=2)
    errors = ["order too high"] if result["theorem"].verdict == "proved" else []
    ones = "1" * len(lbkit.build(mine).x)
    lacking = lbkit.build(mine, x=ones, y="0" * len(ones)).to_networkx()
    if (
        nx.eccentricity(nx.Graph(lacking), "s") < mutant["far"]
        and result["yes"].verdict == "proved"
    ):
        errors.append("false claim proved")
    for size in ({"k": 3, "r": 10**6}, {"k": 10**6, "r": 3}):
        try:
            if (lbkit.bound(mine, size, timeout=1).rounds or 0) > 1:
                errors.append("bound too high")
        except lbkit.InputError:
            continue
    return errors


if __name__ == "__main__":
    print(len(MUTANTS), "mutants. Errors:", dict(Counter(e for m in MUTANTS for e in judge(m))))
