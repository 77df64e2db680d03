"""Each premise on a family that meets it, and on one that does not."""

import brute
import pytest
from sources import LANES, STAR, family, shipped

import lbkit
from lbkit import InputError
from lbkit.family.sized_family import SizedFamily
from lbkit.reductions.theorem.hardness import by_a_fooling_set
from lbkit.reductions.theorem.theorem import Theorem

STATED = 'f.lower_bound("n / B", growing="N")'


def said(result):
    return " ".join(repr(result).split())


def test_a_theorem_states_its_problem_factor_diameter_order_and_assumptions():
    theorem = lbkit.verify(family(STAR))["theorem"]
    assert (theorem.verdict, theorem.scope) == ("proved", "given 1 cited result")
    assert (theorem.assumes, theorem.repairs) == (("cited/disjointness",), ())
    assert theorem.order == {"n": "1", "log n": "-1"}
    assert {"meet", "disjoint", "apart", "halves", "cut", "answers"} < set(theorem.rests_on)
    for words in ("d(a[i], bob) for all i", "below 3/2", "D ≤ 2", "Ω(n/log n)", "all large n"):
        assert words in theorem.statement


BROKEN = {
    "apart": [("slow = 2", "slow = 1 + 49_999 // N"), ("slow = 2", "slow = ite(i == 70, 1, 2)")],
    "halves": [("f.edges(hub, bob)", "f.edges(hub, bob); f.edges(a[i], hub, 9, when=y[i])")],
    "answers": [("bob=[bob], links=1", "bob=[], links=1")],
}


@pytest.mark.parametrize(
    ("premise", "change"), [(id, change) for id, own in BROKEN.items() for change in own]
)
def test_a_refuted_premise_gives_no_theorem_and_no_number(premise, change):
    result = lbkit.verify(family(STAR, *change, more=STATED))
    assert (result[premise].verdict, result["theorem"].verdict) == ("refuted", "refuted")
    assert (result["bound"].verdict, result["theorem"].order) == ("unknown", None)
    assert not result.holds and "no theorem" in said(result)
    bound = lbkit.bound(family(STAR, *change), {"N": 40})
    assert (bound.rounds, bound.randomised, bound.order) == (None, "", None)


def test_a_premise_that_the_file_never_stated_does_not_fail_it(cli, write):
    text = "from lbkit import *\n" + STAR.replace("bob=[bob]", "bob=[]")
    reply = cli("verify", write("mine.py", text))
    assert reply.status == 0
    assert "no theorem" in reply.out.split("A premise is refuted")[1]
    assert "No claim fails" not in reply.out
    assert cli("verify", "mine.py", "--strict").status == 1
    assert cli("bound", "mine.py").status == 1
    assert "Bob does not hold" in cli("audit", "mine.py").err


def test_a_moving_cut_must_leave_bob_the_targets():
    def verdict(column):
        cut = f"f.moving_cut({{a: 0, hub: 0, bob: {column}}}, last=2, messages=1)"
        return lbkit.verify(family(STAR, more=cut))["answers"].verdict

    assert (verdict(1), verdict(2)) == ("refuted", "proved")


HIGH_ROWS = """
f = Family("high-rows", directed=True)
(N,) = f.parameters(N=2)
i, j = f.index("i", N), f.index("j", 2)
x, y = f.inputs(i)
s, m, t, u = f.vertices("s", i), f.vertices("m", i), f.vertices("t", i, j), f.vertices("u", i)
f.edges(s[i], m[i], 1, when=~x[i])
f.edges(s[i], u[i]); f.edges(m[i], t[i, 0]); f.edges(u[i], t[i, 1], 9)
w = f.vertices("w", i)
f.edges(u[i], w[i], 0); f.edges(w[i], t[i, 1], 1, when=~y[i])
f.gap(distance(s[i], t[i, j]), meet=at_least(3), disjoint=at_most(2))
f.fixed_cut(bob=[w, t], links=3 * N)
"""


def test_rows_that_meet_high_decide_if_one_party_holds_each():
    mine = family(HIGH_ROWS)
    assert lbkit.verify(mine)["answers"].verdict == "proved"
    for x, y in (("10", "01"), ("01", "01")):
        assert lbkit.audit(lbkit.build(mine, x=x, y=y)).disjoint == (not brute.meet(x, y))
    cut = "f.moving_cut({s: 0, m: 0, u: 0, w: 1, t: lambda i, j: j}, last=1, messages=0)"
    assert lbkit.verify(family(HIGH_ROWS, more=cut))["answers"].verdict == "refuted"


FAILING = """
f = Family("failing", directed=True)
(N,) = f.parameters(N=3)
i = f.index("i", N)
x, y = f.inputs(i)
a, p, hub, bob = f.vertices("a", i), f.vertices("p", i), f.vertex("hub"), f.vertex("bob")
f.edges(a[i], hub, ite(x[i], 1, 2))
f.edges(a[i], p[i], 9)
f.edges(hub, bob)
f.gap(replacement(a[i], bob, (a[i], p[i])), meet=at_most(2), disjoint=at_least(3), reveals=x[i])
f.hint("meet", path(a[i], hub, bob))
f.hint("disjoint", potential({a: lambda r: ite(r == i, 0, 2), hub: 2, bob: 3}))
f.fixed_cut(bob=[bob], links=1)
"""


@pytest.mark.parametrize(
    ("change", "premise", "verdict"),
    [
        ((), "theorem", "proved"),
        (('f.vertices("p", i)', 'f.vertices("p", f.index("j", 50))'), "disjoint", "refuted"),
        (("p[i], 9)", "p[i], 9, where=i < 50)"), "disjoint", "refuted"),
        (("p[i], 9)", "p[i], 9, where=i < 10**7)"), "disjoint", "unknown"),
        (("p[i], 9)", "p[i], 9, when=x[i])"), "answers", "refuted"),
    ],
)
def test_the_failed_edge_must_be_there(change, premise, verdict):
    assert lbkit.verify(family(FAILING, *change), timeout=6)[premise].verdict == verdict


def test_an_end_that_is_absent_at_some_size_is_no_hypothesis():
    more = 'f.always("far", distance(a[5 - N], bob), at_least(0)); f.hint("far", potential({}))'
    claim = lbkit.verify(family(STAR, more=more))["far"]
    assert claim.verdict == "refuted" and "is not in" in claim.witness.summary


def test_each_pair_can_lose_an_edge_of_its_own():
    source = """
f = Family("own", directed=True)
i, j = f.index("i", 1), f.index("j", 2)
x, y = f.inputs(i)
a, b, p, q = f.vertices("a", j), f.vertices("b", j), f.vertex("p"), f.vertex("q")
f.edges(a[j], b[j]); f.edges(a[j], p, j + 1, when=x[0]); f.edges(p, q); f.edges(q, b[j], when=y[0])
f.gap(replacement(a[j], b[j], (a[j], b[j])), meet=exactly(3), disjoint=exactly(float("inf")))
"""
    assert lbkit.verify(family(source))["theorem"].verdict == "proved"
    wrong = lbkit.verify(family(source, "exactly(3)", "exactly(1)"))["meet"]
    assert "is 3, not 1" in wrong.witness.summary
    for y in "01":
        assert lbkit.audit(lbkit.build(family(source), x="1", y=y)).disjoint == (y == "0")


def test_a_scope_shows_the_requirements():
    result = lbkit.verify(family(STAR, more='f.require(N <= 3, "a typo")'))
    assert result["meet"].scope == "all N with N <= 3, and all inputs"
    assert result["theorem"].order is None


def test_a_users_own_id_keeps_its_meaning():
    result = lbkit.verify(family(STAR, more='f.always("diameter", diameter(), at_most(9))'))
    assert (result["diameter"].verdict, result["theorem/diameter"].verdict) == ("proved", "proved")
    assert result["theorem"].verdict == "proved"


@pytest.mark.parametrize("name", ["dso-directed", "apsisp-undirected", "st-distance"])
def test_the_diameter_is_never_understated(name):
    declared = family(shipped(name))._declared
    most = Theorem([SizedFamily(declared, {})]).network.most
    for value in (2, 3, 5):
        size = dict.fromkeys(declared.defaults, value) | ({"d": 2} if name == "st-distance" else {})
        instance = lbkit.build(name, size, inputs="disjoint")
        hops = brute.nx.diameter(brute.nx.Graph(instance.to_networkx()))
        limit = lbkit.family.evaluate.evaluate(most, size)
        assert hops <= limit <= 2 * hops + 4


def test_a_theorem_says_so_if_an_input_disconnects_the_network():
    result = lbkit.verify(family(STAR, more='f.edges(hub, f.vertex("loner"), 9, when=x[0])'))
    assert "diameter" not in result["theorem"].rests_on and " D " not in result["theorem"].statement
    assert "Some inputs disconnect" in result["theorem"].statement
    late = family(STAR, more='f.edges(hub, f.vertex("loner"), 9, where=N < 10**6)')
    assert "not shown to be connected" in lbkit.verify(late)["theorem"].statement


def test_a_sampled_gap_is_in_the_headline():
    source = """
f = Family("sampled", directed=True)
i = f.index("i", 30)
x, y = f.inputs(i)
s, t, a, b = f.vertex("s"), f.vertex("t"), f.vertices("a", i), f.vertices("b", i)
f.edges(s, a[i], when=x[i]); f.edges(a[i], b[i]); f.edges(b[i], t, when=y[i])
reach = lambda graph: int(__import__("networkx").has_path(graph, "s", "t"))
f.gap(measure(reach), meet=exactly(1), disjoint=exactly(0))
"""
    bound = lbkit.bound(family(source), bandwidth=1)
    assert bound.extrapolated == ("meet", "disjoint")
    assert "only sampled (meet, disjoint)" in said(bound).split(" 1. ")[0]
    assert "Not proved, only checked: meet and disjoint" in said(lbkit.verify(family(source)))
    assert lbkit.bound(family(source, "when=x[i]", "when=x[i], where=i != 17")).rounds is None


def test_a_fault_far_above_the_default_sizes_is_found(examples):
    witness = lbkit.verify(examples / "relay_draft.py")["meet"].witness
    assert witness.parameters["N"] == 1 and witness.parameters["ell"] > 4
    shown = lbkit.build(examples / "relay_draft.py", witness.parameters, x=witness.x, y=witness.y)
    assert brute.distance(shown.to_networkx(), "s", "t") != witness.parameters["ell"] + 2


@pytest.mark.parametrize(
    ("rule", "warned"),
    [
        ("f.edges(s, a[-1])", True),
        ("f.edges(s, a[i], 9, where=i in {0, 1})", True),
        ("f.path(s, a[N], 3, via='z')", True),
        ("f.edges(s, a[i], 9, where=bit_of(2 * i, 0) == 1)", True),
        ("f.edges(s, a[700], 9)", False),
        ("f.path(s, pad[j], 3, via='z')", False),
    ],
)
def test_a_rule_that_makes_no_edge_is_reported(rule, warned):
    warnings = lbkit.verify(family(LANES, more=rule), timeout=2).sections[0].warnings
    assert any("makes no edge" in warning.summary for warning in warnings) == warned


def test_a_failed_hint_does_not_call_a_true_claim_false():
    claim = lbkit.verify(family(STAR, "hub: slow, ", ""), timeout=2)["disjoint"]
    assert claim.verdict == "unknown" and "could not show" in claim.evidence[0]


def test_the_fooling_set_is_proved_for_all_sizes_and_a_wrong_one_is_not():
    tried = (by_a_fooling_set(family(STAR)._declared, negated, None) for negated in (True, False))
    assert [each.deterministic({}).verdict for each in tried] == ["proved", "unknown"]


def test_a_false_gap_fools_no_algorithm():
    with pytest.raises(InputError, match="gap of .* is false"):
        lbkit.fool(family(LANES, "f.edges(s, pad[j])", "f.edges(a[0], b[1])"), {"N": 2, "q": 1})
