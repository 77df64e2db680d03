"""What the kernel says of bit lengths is true of real numbers, and settles their orders."""

from fractions import Fraction

import sympy
from hypothesis import assume, given
from hypothesis import strategies as st

from lbkit.errors import InputError
from lbkit.family.evaluate import evaluate
from lbkit.kernel.bit_lengths import LG_LG_LG_N, LG_LG_N, LG_N, BitLengths
from lbkit.kernel.facts import Exponents, Factor, Seed, Sizes
from lbkit.kernel.smtlib import satisfiability
from lbkit.kernel.solver import Query
from lbkit.kernel.steps import Malformed
from lbkit.kernel.terms import Expr, Var, bit_of, ceil_log2, differing_bit, ite, number

a, p, q, k = map(Var, "apqk")
SIZES = Sizes(
    seeds=(
        Seed("s", 2, Exponents(n=Fraction(1, 2), log=-1), 3),
        Seed("p", 3, Exponents(n=Fraction(1, 3)), 2),
        Seed("q", None, Exponents(log=1, k=Fraction(1, 2)), 2),
    ),
    values=(("a", 3 * 2 ** Var("s") + 1),),
    factor=Factor("k", 1, False),
    slack=2,
    large=1,
)


def formulas(parts):
    pairs = st.tuples(parts, parts)
    return st.one_of(
        st.builds(
            lambda op, two: Expr(op, *two), st.sampled_from(["+", "-", "*", "//", "%"]), pairs
        ),
        st.builds(lambda one, by: one // by, parts, st.integers(1, 9)),
        st.builds(lambda one, by: one % by, parts, st.integers(1, 9)),
        parts.map(ceil_log2),
        st.builds(lambda base, one: base ** ceil_log2(one), st.integers(1, 9), parts),
        st.builds(lambda base, m, c: base ** (m * p + c), *[st.integers(-1, 4)] * 3),
        st.builds(lambda base, by: base ** (p // by), st.integers(2, 9), st.integers(1, 4)),
        st.builds(
            lambda op, test, two: ite(Expr(op, *test), *two),
            st.sampled_from(["<", "<=", "=="]),
            pairs,
            pairs,
        ),
        st.builds(lambda make, two: make(*two), st.sampled_from([bit_of, differing_bit]), pairs),
    )


FORMULAS = st.recursive(
    st.sampled_from([a, p, q, k]) | st.integers(-3, 70).map(number), formulas, max_leaves=8
)


def answer(*assertions):
    query = Query(satisfiability(assertions))
    query.attempt()
    return query.answer


@given(st.lists(FORMULAS, min_size=1, max_size=3), st.integers(20, 150), st.data())
def test_the_facts_allow_the_real_lengths(terms, lg_n, data):
    lglg_n, real_k = lg_n.bit_length(), data.draw(st.integers(1, 2 ** (lg_n - 2) - 1))
    values = {
        "a": 3 * 2 ** ((lg_n - 2 * lglg_n) // 2 + 2) + 1,
        "p": next(e for e in range(lg_n) if (3**e).bit_length() >= lg_n // 3 + 2),
        "q": sympy.nextprime(2 ** ((2 * lglg_n + real_k.bit_length()) // 2 + 1)),
        "k": real_k,
    }
    lengths, terms = BitLengths(SIZES, number(1)), [*terms, k]
    try:
        real = [lengths.length(t) == max(evaluate(t, values), 0).bit_length() for t in terms]
    except (InputError, Malformed):
        assume(False)
    scales = lg_n == LG_N, lglg_n == LG_LG_N, lglg_n.bit_length() == LG_LG_LG_N
    assert answer(lengths.facts, *scales, *real) == "sat"


def test_a_choice_is_settled_only_if_that_can_be_shown():
    for test, verdict in ((a > 9, "unsat"), (k > 9, "sat")):
        lengths = BitLengths(SIZES._replace(settled=(test,), large=1000), number(1))
        assert lengths.expanded(ite(test, 1, 2)) == {(): 1}
        assert answer(~lengths.needs) == verdict


def test_the_facts_rule_out_a_wrong_length():
    lengths = BitLengths(SIZES, number(1))
    square = lengths.length(a * a - a)
    assert answer(lengths.facts, LG_N == 100, LG_LG_N == 7, square == 94) == "sat"
    assert answer(lengths.facts, LG_N == 100, LG_LG_N == 7, square == 60) == "unsat"
