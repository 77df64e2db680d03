"""Lean accepts each way in which the kernel counts the links of a cut."""

import pytest
from lean.running import needs_lean, run_lean
from sources import family

from lbkit.elaborate.cuts import prove_cut
from lbkit.reports.lean.document import lean_file

ROWS = """
f = Family("rows")
N, p = f.parameters(N=3, p=2)
i, j, r = f.index("i", N), f.index("j", N), f.index("r", 2 * N)
x, y = f.inputs(i)
s, t = f.vertex("s"), f.vertex("t")
a, b, w = f.vertices("a", i), f.vertices("b", i), f.vertices("w", r)
f.edges(s, a[i], ite(x[i], 1, 2))
f.edges(b[i], t, when=y[i], marked=True)
f.always("any", distance(s, s), at_most(0))
"""

CUTS = {
    "boxes": """
f.edges(a[i], b[j], where=i + j == N - 1)  # j follows from i
f.edges(b[i], a[N - 1 - i], j + 1)  # the same links, with a weight that has its own index
f.edges(a[i], w[N + j], where=p > 5)
f.edges(w[r], w[r + 1], marked=True)
f.fixed_cut(bob={b: True, t: True, w: lambda r: r >= N}, links=N + 1 + ite(p > 5, N * N, 0))
""",
    "falling binary tree": """
u = f.binary_tree(leaves="u", over=r, marked=True)
f.edges(u.inner[0], s)
f.edges(a[i], b[i])
columns = {s: 0, a: 0, w: lambda r: r, u: lambda r: 2 * N - r, b: 2 * N, t: 2 * N}
f.moving_cut(columns, last=2 * N, messages=ceil_log2(2 * N) + N + 1)
""",
    "complete and level trees": """
u = f.complete_tree(leaves="u", over=f.index("c", (N + 1) ** p), arity=N + 1)
v = f.binary_tree(leaves="v", over=r)
f.edges(s, a[0], sum_of(x[i], over=i) + 1)
columns = {s: 0, a: 0, w: 1, u: lambda c: 2 * c, v: 3, b: N, t: N}
f.moving_cut(columns, last=N, messages=N * p)
""",
}


@needs_lean
@pytest.mark.parametrize("name", CUTS)
def test_lean_accepts_a_cut(name):
    proofs = prove_cut(family(ROWS, more=CUTS[name])._declared).proofs
    text = lean_file("rows", proofs[0].family, proofs, [], {}).text
    assert "theorem cut " in text
    result = run_lean(text)
    assert result.accepted, (result.failed, result.note)
