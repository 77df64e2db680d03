"""A theorem's clauses are those of the fact that the kernel checked."""

import math
from fractions import Fraction

import pytest
from sources import LANES, STAR, family

import lbkit
from lbkit.kernel.facts import LowerBound
from lbkit.kernel.rules import RULES


def test_the_manual_has_an_entry_for_each_rule(examples):
    page = (examples.parent / "docs" / "rules.md").read_text(encoding="utf-8")
    assert [rule for rule in RULES if f"`{rule}`" not in page] == []


@pytest.mark.parametrize("name", ["ring", "fan"])
def test_the_examples_of_the_rules_need_no_search(name, examples):
    claims = lbkit.verify(f"{examples / 'rules.py'}:{name}").claims
    assert {(claim.verdict, claim.found) for claim in claims} == {("proved", ())}


def test_the_keys_of_a_theorem(cli, write):
    reply = cli("verify", write("star.py", f"from lbkit import *\n{STAR}"), "--json")
    keys = "multigraph sizes approximation network_diameter model"
    theorem = reply.json["claims"][-1]
    assert [theorem[key] for key in keys.split()] == [False, "all large n", "3/2", "2", "congest"]


@pytest.mark.parametrize(
    ("slow", "limit"), [("N + 5", "inf"), ("7", "4"), ("2 + N % 1", "3/2")], ids=str
)
def test_the_limit_of_the_factor(slow, limit):
    assert (
        lbkit.verify(family(STAR, "slow = 2", f"slow = {slow}"))["theorem"].approximation == limit
    )


def test_a_factor_that_tends_to_one_is_no_approximation():
    assert lbkit.verify("dso-undirected")["dso-undirected/theorem"].approximation is None


def test_a_proved_theorem_assumes_only_what_it_cites():
    (proof,) = lbkit.verify(family(STAR))["theorem"].proofs
    assert isinstance(proof.step.conclusion, LowerBound)
    assert [step.rule for step in proof.assumes] == ["cited"]


def test_a_theorem_without_an_order_has_no_sizes():
    theorem = lbkit.verify(family(LANES))["theorem"]
    assert (theorem.verdict, theorem.sizes, theorem.approximation) == ("proved", None, "3")


def test_the_certificates_cover_the_order():
    titles = {each.title for each in lbkit.verify(family(STAR))["theorem"].certificates}
    assert {"there are at most n nodes", "the bits take so many rounds to cross"} <= titles


@pytest.mark.parametrize(
    "change",
    [
        ('f.index("i", N)', 'f.index("i", 3**N)'),
        ('f.index("i", N)', 'f.index("i", 4**N - 2**N)'),
        ('f.index("i", N)', 'f.index("i", (N + 1) * (N + 1) - N * N)'),
        ('f.index("i", N)', 'f.index("i", N - N // 2)'),
        ("slow = 2", "slow = 2; f.path(*map(f.vertex, 'zw'), ite(N < 10**6, 2, 1), via='p')"),
        ("slow = 2", "slow = 2; f.require(N % 3 == 0, '')"),
        ("slow = 2", "slow = 2; f.require(is_prime(N), '')"),
        ("slow = 2", "slow = 2; f.require(2 ** ceil_log2(4 * N) >= 12, '')"),
        ("slow = 2", "slow = 2; (M,) = f.parameters(M=2); f.require((M < N) & (N <= M + 1), '')"),
    ],
    ids=lambda change: change[1][-32:],
)
def test_an_awkward_order_is_found(change):
    assert lbkit.verify(family(STAR, *change))["theorem"].order == {"n": "1", "log n": "-1"}


def test_heights_may_read_a_number_of_a_constant_length():
    source = """
f = Family("digit")
k, ell = f.parameters(k=2, ell=3)
i = f.index("i", k)
x, y = f.numbers(i, bits=1)
a, s, t = f.vertices("a", i), f.vertex("s"), f.vertex("t")
f.edges(a[i], s, x[i])
f.path(s, t, ell, via="p")
f.gap(distance(a[i], t), reveals=x[i], meet=exactly(ell + x[i]), disjoint=exactly(ell))
"""
    assert lbkit.verify(family(source))["theorem"].verdict == "proved"


def test_powers_of_two_bases_give_an_order_just_below_the_irrational_one():
    """There are 2^N bits, and 3^N nodes."""
    padding = "f.edges(hub, f.vertices('z', f.index('j', 3**N))[f.symbol('j')], 9)"
    mine = family(STAR, 'f.index("i", N)', 'f.index("i", 2**N)', more=padding)
    assert 0.63 < Fraction(lbkit.verify(mine)["theorem"].order["n"]) <= math.log(2, 3)
