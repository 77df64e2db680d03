"""Limits count work, and a claim says when one has ended its search."""

import json
import time

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st
from sources import LANES, STAR, family

import lbkit
from lbkit.graphs.min_cut import lightest_cut
from lbkit.reports.verdicts import headline
from lbkit.runtime.effort import Budget, cut_short_after, effort_limit, spend

UNHINTED = ("f.hint(", "print and (")


def test_a_budget_counts_work_and_not_the_clock():
    with effort_limit(0.01):
        budget = Budget()
        time.sleep(0.03)
        assert not budget.is_spent()
        spend(0.01)
        assert budget.is_spent()


def test_a_clock_that_races_changes_no_verdict(monkeypatch):
    now = iter(range(0, 10**12, 1000))
    for clock in ("monotonic", "perf_counter"):
        monkeypatch.setattr(time, clock, lambda: next(now))
    assert lbkit.verify(family(LANES, *UNHINTED))["theorem"].verdict == "proved"


def test_a_search_that_a_limit_ends_says_so():
    result = lbkit.verify(family(STAR, *UNHINTED), timeout=0.001)
    assert result["meet"].gave_up and result["theorem"].gave_up
    assert "--timeout" in result["meet"].evidence[-1] and "--timeout" in headline(result)[1]
    assert not any(claim.gave_up for claim in lbkit.verify(family(STAR, *UNHINTED)).claims)


def test_code_of_unknown_speed_is_cut_short():
    calls = 0
    with cut_short_after(0.001):
        while True:
            try:
                calls += abs(1)
            except Exception:
                continue
    assert 0 < calls < 10_000


SLOW_TO_GROW = """
f = Family("function")
(L,) = f.parameters(L=1)
i, c = f.index("i", 2), f.index("c", 10 * L * L * L)
x, y = f.inputs(i)
s, t, a, b = f.vertex("s"), f.vertex("t"), f.vertices("a", i), f.vertices("b", i)
f.edges(s, a[i], when=x[i])
f.edges(a[i], b[i])
f.edges(b[i], t, when=y[i])
f.edges(s, f.vertices("pad", c)[c])
import networkx as nx
def linked(graph):
    return int(nx.has_path(graph, "s", "t") or len(graph) > 50)
f.gap(measure(linked), meet=exactly(1), disjoint=exactly(0))
"""


def test_extreme_inputs_are_tried_beyond_the_least_size():
    claim = lbkit.verify(family(SLOW_TO_GROW, "10 * L * L * L", "10 * L**5"))["disjoint"]
    assert (claim.verdict, claim.witness.parameters) == ("refuted", {"L": 2})


def test_a_claim_that_was_tried_at_one_size_says_so():
    claim = lbkit.verify(family(SLOW_TO_GROW, "10 * L * L * L", "10 ** (8 * L - 7)"))["disjoint"]
    assert claim.verdict == "checked"
    assert "Only one size was tried, L=1" in claim.evidence[-1]


@pytest.mark.parametrize(("vertices", "bits"), [(600, 2), (5_000, 300)])
def test_a_large_gadget_is_decided(vertices, bits, write):
    edges = [{"u": f"p{v}", "v": f"p{v + 1}"} for v in range(vertices)]
    for b in range(bits):
        edges += [{"u": "p0", "v": f"a{b}", "when": f"x{b}"}, {"u": f"a{b}", "v": f"b{b}"}]
        edges.append({"u": f"b{b}", "v": "p9", "when": f"y{b}"})
    gadget = {"format": "lbkit-gadget/1", "directed": False, "bits": bits, "edges": edges}
    gadget |= {"measure": {"kind": "distance", "pairs": [["p0", "p9"]]}, "meet": {"exactly": 3}}
    for least, verdict in ((9, "proved"), (10, "refuted")):
        path = write("large.json", json.dumps(gadget | {"disjoint": {"at_least": least}}))
        assert lbkit.verify(path)["theorem"].verdict == verdict


@given(st.integers(2, 12), st.data())
def test_the_lightest_cut_is_that_of_networkx(n, data):
    ends, weights = st.integers(0, n - 1), st.integers(0, 9)
    pairs = [(v, v + 1) for v in range(n - 1)] + data.draw(st.lists(st.tuples(ends, ends)))
    links = {(u, v): data.draw(weights) for u, v in pairs if u < v}
    graph = nx.Graph((u, v, {"weight": weight}) for (u, v), weight in links.items())
    weight, side = lightest_cut(links)
    assert weight == nx.stoer_wagner(graph)[0] == nx.cut_size(graph, side, weight="weight")
    assert 0 < len(side) < n
