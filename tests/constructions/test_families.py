"""The built-in families, against networkx and through the verifier."""

import ast

import brute
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sources import CHECKED_ONLY, slow_unless
from sources import shipped as source_of

import lbkit
from lbkit import testing
from lbkit.constructions import OTHERS, SUMMARIES
from lbkit.elaborate.cuts import prove_cut
from lbkit.lookup import find_family
from lbkit.reductions.theorem.structure import cut_claim
from lbkit.runtime.effort import effort_limit

KINDS = {name: find_family(name).statements[0].measure.kind for name in SUMMARIES}
BY_DISTANCES = [
    name
    for name, kind in KINDS.items()
    if kind in ("distance", "replacement", "second", "diameter", "min-cycle")
    and name != "apsp-weighted"
]
"""tests/prove/test_measures.py has a brute force for the other measures and problems."""


@pytest.mark.parametrize("name", BY_DISTANCES)
@settings(max_examples=12)
@given(st.data())
def test_the_claims_hold_by_networkx(name, data):
    instance = data.draw(testing.instances(name))
    sized = instance._sized
    assert not any(brute.breaks(instance, sized.cases(s)) for s in sized.family.statements)


ORDERS = {
    ("1/2", "-1"): "st-distance girth spanning-subgraph mst",
    ("2/3", "-2"): "sisp-unweighted",
    ("1", "-3"): "diameter-approx eccentricities",
    ("1", "-2"): "diameter-sparse radius",
    ("1", "-1"): """diameter-dense diameter-weighted radius-weighted sisp-directed cycle-directed
        cycle-weighted five-cycle""",
    ("1", None): "apsp-weighted",
    ("2", "-2"): "vertex-cover three-colouring dominating-set max-cut",
    ("2", "-1"): "eight-cycle",
    ("2", None): "identical-subgraphs",
}
"""The published exponents of n and of log n."""
QUICK = ("st-distance", "diameter-dense", "cycle-weighted", "apsp-weighted", "five-cycle")


@pytest.mark.parametrize("name", slow_unless(QUICK, OTHERS))
def test_each_other_family_has_its_theorem_and_its_order(name):
    result = lbkit.verify(name, timeout=8 if name in CHECKED_ONLY else 120)
    theorem, cut = result[f"{name}/theorem"], result[f"{name}/cut"]
    assert result.holds and cut.verdict == "proved"
    assert theorem.verdict == ("checked" if name in CHECKED_ONLY else "proved")
    assert (theorem.order is None) == (name == "identical-subgraphs")
    order = theorem.order or theorem.deterministic_order
    assert name in ORDERS[order["n"], order.get("log n")].split()


def test_a_parameter_that_sets_the_approximation_can_be_chosen():
    theorem = lbkit.verify("diameter-weighted", parameters={"p": 98})["diameter-weighted/theorem"]
    assert (theorem.verdict, theorem.order) == ("proved", {"n": "1", "log n": "-1"})
    assert "= 197/100," in theorem.statement


@pytest.mark.parametrize("name", SUMMARIES)
def test_families_use_the_public_interface_alone(name):
    nodes = list(ast.walk(ast.parse(source_of(name))))
    modules = {node.module for node in nodes if isinstance(node, ast.ImportFrom)}
    assert modules <= {"lbkit", "math", "typing"}
    assert not [n.attr for n in nodes if isinstance(n, ast.Attribute) and n.attr.startswith("_")]


def test_unit_hub_edges_break_the_weighted_cycle(write):
    broken = write("broken.py", source_of("cycle-weighted").replace("hub, 2 * w", "hub, 1"))
    testing.assert_refuted(broken)
    with pytest.raises(AssertionError, match="refuted"):
        testing.assert_proved(broken)


@pytest.mark.parametrize(
    ("name", "old", "new", "words"),
    [
        ("diameter-dense", "links=2 * k + 1", "links=2 * k", "more than"),
        ("diameter-dense", "bob=[b1, b2, cB]", "bob=[b1, cB]", "leaks an input"),
        ("kssp-directed", "messages=ceil_log2(ell + 1)", "messages=3", "more than 3"),
    ],
)
def test_a_wrong_cut_is_refuted(name, old, new, words, write):
    claim = lbkit.verify(write("broken.py", source_of(name).replace(old, new)))["cut"]
    assert claim.verdict == "refuted"
    assert words in claim.witness.summary


@pytest.mark.parametrize(
    ("name", "more"),
    [
        ("diameter-dense", "f.edges(a1[i], b2[j], where=k > 10**7)"),
        ("diameter-dense", "f.edges(cB, cB, when=x[0, 0], where=k > 10**7)"),
        ("kssp-directed", "f.edges(v[j, c], v[j, c + 2], where=ell > 10**7)"),
        ("kssp-directed", "f.edges(v[j, c + 2], v[j, c], where=ell > 10**7)"),
        ("kssp-directed", "f.edges(v[j, c], u.inner[0], where=ell > 10**7)"),
        ("kssp-directed", "f.edges(a[i], v[j, 1], when=x[i, j], where=ell > 10**7)"),
        ("kssp-directed", "f.edges(b[i], v[j, ell - 1], when=y[i, j], where=ell > 10**7)"),
        ("dso-directed", "f.moving_cut(columns, last=ell, messages=20)"),
    ],
)
def test_a_cut_that_fails_only_at_large_sizes_is_not_proved(name, more, write):
    sized = lbkit.build(write("mine.py", source_of(name) + more))._sized
    with effort_limit(1):
        assert cut_claim([sized], "cut").verdict == ("unknown" if "10**7" in more else "checked")


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("messages=ceil_log2(ell + 1)", "messages=ceil_log2(ell + 1) - 1", "links cross"),
        ("u: lambda c: c}", "u: lambda c: c + 1 - 2 * (c % 2)}", "columns of u"),
    ],
)
def test_the_proof_of_a_moving_cut_needs_the_trees_height_and_order(old, new, words, write):
    mine = write("mine.py", source_of("kssp-directed").replace(old, new))
    attempt = prove_cut(lbkit.build(mine)._sized.family)
    assert not attempt.proved
    assert words in attempt.note


def test_a_bound_says_when_it_rests_on_smaller_sizes(write):
    guessed = source_of("kssp-directed").replace("messages=ceil_log2(ell + 1)", "messages=20")
    bound = lbkit.bound(write("mine.py", guessed), n=10**8)
    assert bound.extrapolated == ("cut",)
    assert "checked only at smaller sizes" in " ".join(repr(bound).split())
