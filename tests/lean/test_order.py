"""The order of growth in Lean, and the bit lengths that it rests on."""

import pytest
from lean.running import accepted, names, needs_lean, run_lean
from sources import STAR, family

from lbkit import bit_of, ceil_log2, differing_bit, is_prime, ite
from lbkit.kernel.terms import Expr, Var
from lbkit.reports.lean import modules
from lbkit.reports.lean.formulas import Formulas
from lbkit.reports.lean.lemmas import Lemmas, Missing
from lbkit.reports.lean.scope import Scope

a, b = Var("a"), Var("b")

TRUE_OF_NATURAL_NUMBERS = [
    (a + 1) * (a + 1) - a * a > 2 * a,
    Expr("power", a + 1, b - b + 2) > a * a,
    4 ** (a + 1) == 2 ** (2 * a + 3 - 1),
    2 * 2 ** ((a + 1) * 1 - 1) == 2 ** (a + 1),
    1**a + 3 ** (a // 2) > 1,
    ceil_log2(8 * 2**a * 2**b) * b == (a + b + 3) * b,
    (6 * a * b + 5) % 3 == 2,
    (a * b) // 3 * 3 * a <= a * a * b,
    a * b // (b + 1) <= 4 * a,
    a % (b + 1) < 4 * b + 4,
    ite(a < b, a + 1, b + 1) * 2**b > 0,
    ite(a * a >= 0, b, 0 - b) * a == a * b,
    bit_of(a, b) * a <= 4 * a + differing_bit(a, b),
    is_prime(a - a + 7) & ~is_prime(b - b + 9),
]


def about_two_numbers():
    import z3

    lengths = Formulas(Scope(Lemmas(), {"a": "a", "b": "b"}, z3.Context()), trial=False)
    lengths.small_atom(a, "ha")
    lengths.small_atom(b, "hb")
    return lengths


@needs_lean
def test_lean_accepts_what_bit_lengths_show():
    top, examples = about_two_numbers(), []
    for claim in TRUE_OF_NATURAL_NUMBERS:
        inner = top.inner()
        proof = inner.holds(claim)
        given = "(a b : Int) (ha : 0 ≤ a) (hb : 0 ≤ b)"
        examples.append(f"example {given} : {inner.scope.show(claim)} :=\n{proof}")
    lemmas = top.scope.lemmas
    library = map(modules.body, modules.with_imports(lemmas.modules))
    result = run_lean(
        "\n".join([*library, "open Lbkit", *lemmas.needed_by(examples)[0], *examples])
    )
    assert result.accepted, (result.failed, result.note)


@pytest.mark.parametrize("claim", [a * a > 0, 2**a <= 100 * a, a // (b + 1) >= a, is_prime(a)])
def test_bit_lengths_show_nothing_false(claim):
    with pytest.raises(Missing, match="do not show"):
        about_two_numbers().holds(claim)


PRIME_LANES = """
w = f.vertices("w", j := f.index("j", q))
f.edges(hub, w[j], slow + j)
f.edges(w[j], bob, slow + 1)
f.require(is_prime(q) & (q * q >= N), "")
f.fixed_cut(bob=[bob], links=q + 1)
"""


@needs_lean
def test_a_prime_parameter_and_a_ratio_that_grows():
    two = "(N,) = f.parameters(N=3)", "N, q = f.parameters(N=3, q=3)"
    lanes = "f.fixed_cut(bob=[bob], links=1)", PRIME_LANES
    mine = family(STAR, *two, *lanes, "slow = 2", "slow = 2 + ceil_log2(N)")
    assert {"order", "randomised_order"} <= names(accepted(mine))


NUMBERS_DOWN_LANES = """
f = Family("numbers-down-lanes", directed=True)
rows, digits, ell = f.parameters(rows=2, digits=2, ell=3)
i, c = f.index("i", rows), f.index("c", ell + 1)
x, y = f.numbers(i, bits=digits)
s, v, u = f.vertex("s"), f.vertices("v", i, c), f.binary_tree(leaves="u", over=c)
f.edges(s, v[i, 0], 1 + x[i])
f.edges(v[i, c], v[i, c + 1])
f.edges(u[c], v[i, c])
near = ell + 1
f.gap(distance(s, v[i, ell]), reveals=x[i], meet=exactly(near + x[i]), disjoint=exactly(near))
"""


@needs_lean
def test_learning_across_a_cut_whose_width_grows():
    assert "order" in names(accepted(NUMBERS_DOWN_LANES))
