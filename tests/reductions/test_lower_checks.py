"""Each check of the paper's lower bounds fails once the thing that it is about is broken."""

import pytest
import sympy
from sources import family, shipped

from lbkit.kernel.tables import MovingCut
from lbkit.reductions.paper import catalog, preprocessing
from lbkit.reductions.paper.asymptotics import n
from lbkit.runtime.effort import effort_limit

WIDE_CUT = ("messages=ceil_log2(ell + 1)", "messages=ceil_log2(ell + 1) + f.n")
ONE_MORE_LOG = ("messages=ceil_log2(ell + 1)", "messages=ceil_log2(ell + 1) ** 2")
TWICE = "f.edges(v[j, c], v[j, c + 1]); f.edges(v[j, c], v[j, c + 1])"
HEAVY = ("5 * f.n * W", "5 * f.n * ite(W > 5, 2**ell, W)")


def verdict(monkeypatch, id, name, *changes):
    broken = family(shipped(name), *changes)._declared
    real = catalog.find_family
    monkeypatch.setattr(catalog, "find_family", lambda own: broken if own == name else real(own))
    return catalog.Referee().claim(id).standing


KSSP, WEIGHTED, DSO = "kssp-directed", "kssp-undirected", "dso-directed"
SECOND, DIRECTED_SECOND = "apsisp-undirected", "apsisp-directed"
BROKEN = [
    (f"{KSSP}/meet", KSSP, ("exactly(ell + 2)", "exactly(ell + 3)")),
    (f"{KSSP}/disjoint", KSSP, (", when=y[i, j]", "")),
    (f"{WEIGHTED}/apart", WEIGHTED, ("at_least(ell + 4 * W)", "at_least(ell + W + 9)")),
    (f"{KSSP}/halves", KSSP, ("v[j, ell], b[i]", "v[j, 0], b[i]")),
    (f"{KSSP}/cut", KSSP, ("messages=ceil_log2(ell + 1)", "messages=5")),
    (f"{KSSP}/capacity", KSSP, ONE_MORE_LOG),
    (f"{SECOND}/answers", SECOND, ("bob=[p, q]", "bob=[p]")),
    (f"{KSSP}/bound", KSSP, ONE_MORE_LOG),
    (f"{KSSP}/bound", KSSP, ("f.edges(v[j, c], v[j, c + 1])", TWICE)),
    (f"{KSSP}/bound", KSSP, (", when=y[i, j]", "")),
    ("balancing", KSSP, WIDE_CUT),
    (f"{KSSP}/factor", KSSP, ("exactly(inf)", "at_least(2 * ell + 4)")),
    (f"{KSSP}/rounding", KSSP, ('f.index("j", q)', 'f.index("j", q // 9 + 1)')),
    (f"{KSSP}/vertices", KSSP, ("u = f.binary", "f.vertex('z'); u = f.binary")),
    (f"{KSSP}/diameter", KSSP, ("f.edges(a[i], u[0], repair=True)", "")),
    (f"{KSSP}/diameter", KSSP, (", repair=True", "")),
    (f"{DSO}/diameter", DSO, ("f.edges(s[d], u[d])", "f.edges(s[0], u[0])")),
    (f"{DSO}/intact", DSO, ("exactly(ell + 1)", "exactly(ell)")),
    (f"{DSO}/bound", DSO, WIDE_CUT),
    (f"{WEIGHTED}/weight", WEIGHTED, ("at_least(ell + 4 * W)", "at_least(ell + 3 * W)")),
    (f"{WEIGHTED}/any-weight", WEIGHTED, HEAVY),
    (f"{KSSP}/horizon", KSSP, ("f.edges(v[j, c], v[j, c + 1])", "f.edges(v[0, c], v[0, c + 1])")),
    (f"{KSSP}/protocol", KSSP, (", when=y[i, j]", "")),
    (f"{KSSP}/saturation", KSSP, ("messages=ceil_log2(ell + 1)", "messages=1")),
    (f"{SECOND}/bound", SECOND, ("links=2", "links=2 + ceil_log2(N)")),
    (f"{SECOND}/rounds", SECOND, ("links=2", "links=2 + (s - 1) * N")),
    (f"{SECOND}/stretch", SECOND, ("at_least(3 * s + 2)", "at_least(3 * s + 1)")),
    (f"{SECOND}/diameter", SECOND, ("f.edges(c2, b)", "f.path(c2, b, N, via='z')")),
    (f"{SECOND}/transcripts", SECOND, ("when=x[i]", "when=x[i // 2]")),
    (f"{DIRECTED_SECOND}/known-distances", DIRECTED_SECOND, ("f.edges(c, p)", "")),
    (f"{SECOND}/known-distances", SECOND, ("f.path(a[i], c2, s,", "f.path(c2, a[i], s,")),
    ("preprocessing/fast-query", DSO, ("ceil_log2(ell + 1)", "ceil_log2(ell + 1) ** 3")),
    ("preprocessing/slow-query", DSO, ONE_MORE_LOG),
    ("trade-off/bound", DSO, ONE_MORE_LOG),
    ("trade-off/batched", DSO, ONE_MORE_LOG),
    ("sublinear-batches/choice", DSO, ONE_MORE_LOG),
]


@pytest.mark.parametrize(("id", "name", "change"), BROKEN, ids=[row[0] for row in BROKEN])
def test_a_check_fails_on_a_broken_family(id, name, change, monkeypatch):
    assert verdict(monkeypatch, id, name, *change) in ("refuted", "unknown")


@pytest.mark.slow
def test_theorem_13_does_not_survive_a_cut_of_n_messages(monkeypatch):
    assert verdict(monkeypatch, "theorem-13", KSSP, *WIDE_CUT) == "unknown"


def test_known_distances_that_differ_only_at_large_sizes_are_not_proved(monkeypatch):
    late = "f.edges(b, q); f.edges(a[i], p, when=x[i], where=N > 10**7)"
    id = f"{SECOND}/known-distances"
    with effort_limit(2):
        assert verdict(monkeypatch, id, SECOND, "f.edges(b, q)", late) == "unknown"


def test_an_understated_horizon_is_not_exact(monkeypatch):
    monkeypatch.setattr(MovingCut, "horizon", property(lambda cut: (cut.last - 2) // 2))
    assert catalog.Referee().claim(f"{KSSP}/horizon").verdict == "refuted"


def test_batches_larger_than_k_lose_the_bound():
    theorem = catalog.Referee().theorem_of(DSO)
    assert preprocessing.batched(n, "n", theorem, "").verdict == "unknown"


def test_the_amended_range_of_q_is_needed(monkeypatch):
    printed = preprocessing.little_o(preprocessing.Q, sympy.sqrt(n) / preprocessing.log_n)
    monkeypatch.setattr(preprocessing, "_AMENDED", [printed])
    assert catalog.Referee().claim("trade-off/queries").verdict == "refuted"
