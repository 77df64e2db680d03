"""Every clause of a theorem's sentence is shown, or left out."""

import pytest
from sources import LANES, STAR, TRIBES, family, shipped

import lbkit
from lbkit.errors import InputError
from lbkit.reports.verdicts import headline


def written(result, tmp_path):
    lbkit.save(result, tmp_path / "proof.tex")
    return " ".join((tmp_path / "proof.tex").read_text().split())


def test_rows_that_do_not_exist_hold_no_bits():
    slots = family(TRIBES.format(rows="k - r", length=2, far=4, stated="n / B", growing="r"))
    result = lbkit.verify(slots)
    assert (result["no"].verdict, result["yes"].verdict) == ("proved", "proved")
    assert (result["bound"].verdict, result["theorem"].deterministic_order) == ("unknown", None)
    with pytest.raises(InputError, match="no input bits"):
        lbkit.bound(slots, {"r": 10**6})


@pytest.mark.parametrize(
    ("more", "multigraph"),
    [
        ("", False),
        ("f.edges(hub, hub, 5); f.edges(hub, hub, 6)", False),
        ("f.edges(bob, hub, 5)", True),
        ("f.edges(hub, bob, 5 + i, where=i > 5000)", True),
        ("f.edges(a[i], hub, 9, when=x[0])", True),
    ],
)
def test_a_theorem_speaks_of_graphs_only_without_parallel_edges(more, multigraph, tmp_path):
    result = lbkit.verify(family(STAR, more=more))
    assert result["theorem"].multigraph == multigraph
    assert ("multigraphs" in result["theorem"].statement) == multigraph
    assert ("multigraphs" in written(result, tmp_path)) == multigraph
    assert ("multigraphs" in str(lbkit.bound(family(STAR, more=more)).notes)) == multigraph


def test_padding_that_is_empty_does_not_shrink_the_diameter():
    padded = family(
        STAR,
        *("f.edges(hub, bob)", "w = f.path(hub, bob, N, via='w')"),
        *("meet=at_most(2)", "meet=at_most(N + 1)", "at_least(slow + 1)", "at_least(N + 2)"),
        *("f.hint(", "print and (", "(N,) = f.parameters(N=3)", "N = 2 ** f.parameters(p=2)[0]"),
        more="f.vertices('pad', f.index('e', 2 ** ceil_log2(N) - N), i)\n"
        "f.edges(f.group('pad')[f.symbol('e'), i], hub)",
    )
    theorem = lbkit.verify(padded)["theorem"]
    assert theorem.verdict == "proved"
    assert "D = O(√n)" not in theorem.statement


def test_each_k_has_at_most_n_nodes_and_may_have_to_be_prime(tmp_path):
    prime = family(shipped("kssp-directed"), more="f.require(is_prime(f.symbol('k')), 'why not')")
    result = lbkit.verify(prime)
    assert "at most n nodes" in result["theorem"].statement
    assert "each prime k" in result["theorem"].statement
    assert "each prime" in written(result, tmp_path)
    assert "prime k" in str(lbkit.bound(prime).notes)


def test_an_order_in_a_parameter_keeps_its_sequence():
    stated = 'f.lower_bound("ell", growing="q", ell="sqrt(q)")'
    relay = family(shipped("kssp-directed"), more=stated)
    assert "ell = sqrt(q)" in lbkit.verify(relay)["bound"].scope
    assert "ell = sqrt(q)" in str(lbkit.bound(relay).notes)


def test_a_cut_that_is_only_checked_gives_no_order_beside_proved_claims():
    late = "c = f.vertices('c', i); f.edges(a[i], c[i], 9); "
    late += "f.edges(c[i], bob, 9, where=i // 256 // 256 > 0)"
    bound = lbkit.bound(family(STAR, more=late), {"N": 100}, schedule="optimal")
    assert (bound.verdict, bound.order) == ("proved", None)


@pytest.mark.parametrize("formula", ["E/B", "pi*n", "I", "oo", "n/S", "gamma(n)", "n.evalf()"])
def test_a_stated_order_may_use_only_the_family_s_names(formula):
    with pytest.raises(InputError, match="It may use N, n, B"):
        lbkit.verify(family(STAR, more=f"f.lower_bound({formula!r})"))


def test_ranges_that_change_places_do_not_overlap():
    sides = "meet=at_most(2), disjoint=at_least(slow + 1)"
    swapping = family(STAR, sides, "meet=exactly(2 + i % 2), disjoint=exactly(3 - i % 2)")
    assert lbkit.verify(swapping)["apart"].verdict == "unknown"
    touching = family(STAR, sides, "meet=exactly(2 + i % 2), disjoint=exactly(3)")
    assert lbkit.verify(touching)["apart"].verdict == "refuted"


FERRIES = """
f = Family("ferries", directed=True)
(N,) = f.parameters(N=2)
i, stop = f.index("i", N), f.index("stop", 5)
x, y = f.inputs(i)
s, t = f.vertex("s"), f.vertex("t")
a, b, pier = f.vertices("a", i), f.vertices("b", i), f.vertices("pier", stop)
f.edges(s, a[i], when=x[i]); f.edges(a[i], b[i]); f.edges(b[i], t, when=y[i])
f.edges(s, t, 7)
f.edges(pier[stop], t, where=stop < 4)
f.edges(pier[4], t, when=~y[0])
f.gap(replacement(s, t, failed=(pier[stop], t)), meet=exactly(3), disjoint=exactly(7))
f.fixed_cut(bob=[b, t, pier], links=N + 1)
"""


def test_each_of_the_failed_edges_must_be_there_on_every_input():
    """Only the last of the five depends on an input, so a test of one of them may miss it."""
    claim = lbkit.verify(family(FERRIES), timeout=5)["answers"]
    assert claim.verdict == "refuted" and "(pier[4], t)" in claim.witness.summary
    mended = family(FERRIES, ", when=~y[0]", "")
    assert lbkit.verify(mended, timeout=5)["answers"].verdict == "proved"


def test_a_written_tree_reads_the_input_if_the_declared_one_does(tmp_path):
    tree = "f.complete_tree(leaves='u', over=f.index('c', 2**N), arity=2, weight=ite(x[0], 7, 8))"
    text = written(lbkit.verify(family(STAR, more=tree)), tmp_path)
    assert "The edges weigh" not in text and "$8$" in text


@pytest.mark.parametrize(("weight", "size"), [("2 * q - 3", "q=1"), ("700 - q", "q=701")])
def test_a_size_without_a_graph_is_named(weight, size):
    result = lbkit.verify(family(LANES, "f.edges(s, pad[j])", f"f.edges(s, pad[j], {weight})"))
    (warning,) = result.sections[0].warnings
    assert all(part in warning.summary for part in (size, "negative", "f.require"))
    assert result["theorem"].verdict != "proved"


def test_no_order_and_no_number_rest_on_sizes_without_a_graph():
    few = family(STAR, more="f.edges(a[i % (20 - N)], hub, 9, where=i < 0)")
    result = lbkit.verify(few)
    assert result["theorem"].order is None
    assert "undefined at N=20" in str(result.sections[0].warnings)
    with pytest.raises(InputError, match="negative weight"):
        lbkit.bound(family(STAR, more="f.edges(hub, hub, 10**6 - N)"), {"N": 2 * 10**6})


def test_a_cited_predicate_whose_cost_stops_growing_is_doubted():
    first_two = "problem=lambda x, y: any(a and b for a, b in zip(x[:2], y[:2])), cited='a source'"
    gap = f"{first_two}, yes=at_most(3), no=at_least(9)"
    changes = ("meet=at_most(3), disjoint=at_least(9)", gap, "f.hint(", "print and (")
    changes += ("f.edges(a[i], b[i])", "f.edges(a[i], b[i], where=i < 2)", "links=N", "links=2")
    result = lbkit.verify(family(LANES, *changes), timeout=2)
    assert "stops growing" in result["theorem"].statement


def test_a_claim_is_tried_where_another_is_refuted():
    """Nothing in the declaration points to N = 9, where its graph has 1,500 edges."""
    source = """
f = Family("bundle")
(N,) = f.parameters(N=2)
i, c = f.index("i", 1), f.index("c", 2**N)
x, y = f.inputs(i)
s, t, v = f.vertex("s"), f.vertex("t"), f.vertices("v", c)
w, left, right = f.vertices("w", c), f.vertex("left"), f.vertex("right")
f.edges(v[c], w[c])
f.edges(s, v[c], 300)
f.edges(t, w[c], 300)
f.edges(s, left, 300)
f.edges(t, right, 300)
f.gap(min_cut(), meet=exactly(2**N), disjoint=at_most(300))
"""
    result = lbkit.verify(family(source, "at_most(300)", "at_least(300)"), timeout=5)
    assert result["meet"].verdict == "refuted"
    assert result["meet"].witness.parameters == {"N": 9}


def test_the_tally_counts_every_claim_that_is_listed():
    result = lbkit.verify(family(STAR, "at_least(slow + 1)", "at_least(2)", "bob=[bob]", "bob=[]"))
    refuted = [claim for claim in result.sections[0].claims if claim.verdict == "refuted"]
    assert f"{len(refuted)} refuted" in headline(result)[1] and len(refuted) == 2


def test_strict_passes_only_a_proved_theorem(cli, write):
    def status(source):
        path = write("mine.py", f"from lbkit import *\n{source}")
        return cli("verify", path).status, cli("verify", path, "--strict").status

    assert status(STAR) == (0, 0)
    assert status(STAR.split("f.gap")[0] + "f.always('a', distance(hub, bob), exactly(1))") == (
        0,
        3,
    )
    late = "f.edges(a[i], bob, 9, where=i // 256 // 256 > 0)"
    assert status(STAR + late) == (0, 3)
