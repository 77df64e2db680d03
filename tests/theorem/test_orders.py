"""Orders of growth, derived and stated."""

import pytest
from sources import LANES, STAR, family, shipped

import lbkit
from lbkit import InputError
from lbkit.family.sized_family import SizedFamily
from lbkit.reductions.theorem.theorem import Theorem

KNOWN = {
    "√(nk)/log n": ["kssp-directed", "kssp-undirected", "dso-directed", "dso-undirected"],
    "√n/log n": ["st-distance"],
    "n/log n": ["apsisp-directed", "diameter-dense", "cycle-weighted", "sisp-directed"],
    "n/log² n": ["diameter-sparse"],
    "n²/log² n": ["vertex-cover"],
}


def derived(mine):
    """The order from the counts alone, whatever the other premises say."""
    balance = Theorem([SizedFamily(mine._declared, {})]).balance
    return balance and str(balance.order)


@pytest.mark.parametrize(("name", "order"), [(n, o) for o, names in KNOWN.items() for n in names])
def test_the_known_orders_are_derived(name, order):
    source = shipped(name).split("f.lower_bound")[0]
    assert derived(family(source)) == order


BY_Q = ("links=N", "links=q")


@pytest.mark.parametrize(
    ("requirement", "order"),
    [
        ("q >= 1", "n/log n"),
        ("q >= N", None),
        ("q * q >= N", "√n/log n"),
        ("q * q * q >= 5 * N - 12", "n^(2/3)/log n"),
        ("N == q * q - 6", "√n/log n"),
        ("q >= ceil_log2(N)", "n/log² n"),
        ("N % 6 == 3", "n/log n"),
        ("N != 100", "n/log n"),
        ("N <= 1000", None),
        ("(N <= 5) | (q >= N)", None),
        ("N * N <= 3 * q", None),
    ],
)
def test_the_requirements_hold_along_the_sequence(requirement, order):
    assert derived(family(LANES, *BY_Q, more=f"f.require({requirement}, '')")) == order


@pytest.mark.parametrize(
    ("change", "order"),
    [
        (("slow = 2", "slow = f.n**3"), "n/log n"),
        (("slow = 2", "slow = 2**N"), None),
        (("slow = 2", "slow = 2 + 2**i"), None),
        (("links=1", "links=1 + N // 1000"), None),
        (("links=1", "links=ite(N > 10**9, N, 1)"), None),
        (("links=1", "links=1 + N % 7"), "n/log n"),
        (('f.index("i", N)', 'f.index("i", 3 + N - N)'), None),
        (("slow = 2", "slow = 2; f.vertices('z', f.index('j', N * N))"), "√n/log n"),
    ],
)
def test_the_order_follows_the_real_counts_and_the_real_bandwidth(change, order):
    assert derived(family(STAR, *change)) == order


def test_an_exponent_can_grow_with_the_rows_as_a_factor():
    source = shipped("kssp-directed").replace(
        "ell = f.parameters(k=2, q=3, ell=7)", "p = f.parameters(k=2, q=3, p=2)\nell = 2**p - 1"
    )
    assert derived(family(source.split("f.balance")[0])) == "√(nk)/log n"


@pytest.mark.parametrize(
    ("stated", "verdict"),
    [
        ("n / B", "proved"),
        ("N / log(n)", "proved"),
        ("sqrt(n)", "proved"),
        ("min(n / B, n)", "proved"),
        ("n", "unknown"),
        ("n / log(log(n))", "unknown"),
        ("n * B**9 / log(n)", "unknown"),
        ("n**1.001 / B**5", "unknown"),
        ("n / (n - N)", "unknown"),
        ("max(n / B, n)", "unknown"),
        ("2**n", "unknown"),
    ],
)
def test_a_stated_order_is_checked(stated, verdict):
    mine = family(STAR, more=f"f.lower_bound({stated!r}, growing='N')")
    result = lbkit.verify(mine)
    assert result["bound"].verdict == result["theorem"].verdict == verdict
    assert lbkit.bound(mine).randomised == f"Ω({stated if verdict == 'proved' else 'n/log n'})"
    notes = " ".join(result["bound"].evidence)
    assert ("gives more" in notes) == (stated == "sqrt(n)")
    assert ("gives less" in notes) == (verdict == "unknown")


def test_a_parameter_named_b_is_not_the_bandwidth():
    mine = family(STAR, "(N,) = f.parameters(N=3)", "N, B = f.parameters(N=3, B=2)")
    mine.lower_bound("n", growing="N")
    assert lbkit.verify(mine)["bound"].verdict == "unknown"


def test_a_stated_order_in_the_parameters_follows_the_authors_sequence():
    def verdict(rounds):
        more = f"f.lower_bound({rounds!r}, growing='ell', q='ell * B * B', k=4)"
        return lbkit.verify(family(shipped("kssp-directed"), more=more))["bound"].verdict

    assert (verdict("ell"), verdict("ell * log(n)")) == ("proved", "unknown")
    # k is constant there, so a formula in k must hold for each k.
    assert (verdict("sqrt(n * k) / B"), verdict("k**2")) == ("proved", "unknown")


def test_a_formula_with_an_unknown_name_is_refused():
    with pytest.raises(InputError, match="It may use N, n, B"):
        lbkit.verify(family(STAR, more="f.lower_bound('m / B', growing='N')"))


def test_a_name_does_not_bring_the_papers_order():
    bound = lbkit.bound(family(LANES, '"lanes"', '"kssp-directed"'))
    assert (bound.order, bound.randomised) == (None, "Ω(N/(B·cut))")


@pytest.mark.parametrize(
    ("stated", "verdict"),
    [
        ("n / (1 + n * floor(1 / n))", "unknown"),
        ("1 / floor(1 / n)", "unknown"),
        ("n / max(1, n * floor(1 / 2 + 1 / n))", "unknown"),
        ("n / (1 + n * log(k))", "unknown"),
        ("n / (B * (1 + n * floor(k / n)))", "unknown"),
        ("sqrt(n * k) / B / log(k)", "unknown"),
        ("2 ** (2 * log(n))", "unknown"),
        ("sqrt(n) / floor(log(n))", "proved"),
        ("floor(sqrt(n * k) / B)", "proved"),
        ("sqrt(n * k) / ceil_log2(n) - 1", "proved"),
        ("2 ** (log(n) / 2) / B", "proved"),
    ],
)
def test_a_term_that_may_be_zero_is_not_taken_for_one(stated, verdict):
    mine = family(shipped("kssp-directed"), more=f"f.lower_bound({stated!r})")
    assert lbkit.verify(mine)["bound"].verdict == verdict
