"""Cuts for all sizes: those that are right are proved, and one link fewer is not."""

from dataclasses import replace

import bare_families as bare
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sources import family

from lbkit import InputError
from lbkit.elaborate.cuts import counted, prove_cut
from lbkit.family.evaluate import evaluate
from lbkit.family.sized_family import SizedFamily
from lbkit.twoparty.schedule import PARTY, Slots, all_links, declared, validate

TWO_ROWS = """
f = Family("rows", directed=True)
N, s = f.parameters(N=3, s=2)
i, j, r = f.index("i", N), f.index("j", N), f.index("r", 2 * N)
x, y = f.inputs(i)
a, b, w = f.vertices("a", i), f.vertices("b", i), f.vertices("w", r)
f.always("any", distance(a[0], a[0]), at_most(0))
"""


@pytest.mark.parametrize(
    ("edges", "bob", "links"),
    [
        ("f.path(a[i], b[i], s, via='g')", "[b]", "N"),
        ("g = f.path(a[i], b[i], s, via='g')", "[b, g]", "N"),
        ("g = f.path(a[i], b[i], 2 * s, via='g')", "{b: True, g: lambda i, p: p >= s}", "N"),
        ("f.edges(a[i], b[i]); f.edges(b[i], a[i]); f.edges(a[i], b[i], 7)", "[b]", "N"),
        ("f.edges(a[i], b[i + 1])", "[b]", "N - 1"),
        ("f.edges(a[i], b[j], where=i + j == N - 1)", "[b]", "N"),
        ("f.edges(a[i], b[j], where=j == 0)", "[b]", "N"),
        ("f.edges(w[r], w[r + 1])", "{w: lambda r: r >= N}", "1"),
        ("f.edges(w[i], w[i + N])", "{w: lambda r: r >= N}", "N"),
        ("f.edges(a[i], b[i], where=s > 5)", "[b]", "ite(s > 5, N, 0)"),
    ],
)
def test_a_fixed_cut_is_counted_exactly(edges, bob, links):
    def proved(count):
        more = f"{edges}; f.fixed_cut(bob={bob}, links={count})"
        return prove_cut(family(TWO_ROWS, more=more)._declared).proved

    assert proved(links) and not proved(f"{links} - 1")


COLUMNS = "{s: 0, t: m - 1, v: lambda i, c: m - 1 - c, u: lambda c: m - 1 - c}"


@pytest.mark.parametrize(
    ("more", "messages"),
    [("", "p"), ("f.edges(s, t, 10**9)", "p + 1"), ("f.edges(u.inner[0], s, 10**9)", "p + 1")],
)
def test_a_moving_cut_over_falling_columns_and_a_power_of_two_leaves(more, messages):
    def proved(count):
        cut = f"{more}\nf.moving_cut({COLUMNS}, last=m - 1, messages={count})"
        return prove_cut(family(bare.HEAVY_LANES, more=cut)._declared).proved

    assert proved(messages) and not proved(f"{messages} - 1")


SUBSCRIPTS = st.sampled_from(
    ["i", "j", "0", "i + 1", "N - 1 - i", "i + j", "2 * i", "i // 2", "j + N"]
)
VERTICES = st.builds("{}[{}]".format, st.sampled_from(["a", "b", "w", "u", "u.inner"]), SUBSCRIPTS)
WHERE = st.sampled_from(["True", "i < j", "i != j", "j == 1", "s > 1", "i >= s", "~(i + 1 <= s)"])
RULES = st.lists(
    st.builds("f.edges({}, {}, where={})".format, VERTICES, VERTICES, WHERE), min_size=1, max_size=3
)
SIDES = st.sampled_from(
    ["True", "False", "lambda r: r >= N", "lambda r: r % 2 == 0", "lambda r: r < s"]
)
PLACES = st.sampled_from(["0", "2 * N", "lambda r: r", "lambda r: 2 * N - r", "lambda r: 2 * r"])
CUTS = st.one_of(
    st.builds("f.fixed_cut(bob={{b: {}, w: {}, u: {}}}, links=0)".format, SIDES, SIDES, SIDES),
    st.builds(
        "f.moving_cut({{a: {}, b: {}, w: {}, u: {}}}, last=2 * N, messages=0)".format, *[PLACES] * 4
    ),
)


@settings(max_examples=40)
@given(RULES, CUTS)
def test_a_capacity_that_is_proved_is_never_exceeded(rules, cut):
    f = family(TWO_ROWS, more="\n".join(["u = f.binary_tree(leaves='u', over=r)", *rules, cut]))
    declaration = f._declared
    most = counted(declaration.frozen, declaration.cut)[1]
    width = "links" if declaration.cut.horizon is None else "messages"
    if not prove_cut(declaration.with_cut(replace(declaration.cut, **{width: most}))).proved:
        return
    for size in ({"N": N, "s": s} for N in (1, 2, 3, 6, 9) for s in (1, 2, 4)):
        sized = SizedFamily(declaration, size)
        schedule, links = declared(sized), all_links(sized)
        validate(schedule, sized)
        for party in PARTY:
            slots = Slots.into(schedule.of(party), links)
            for round in range(1, 2 if schedule.horizon is None else schedule.horizon + 1):
                assert len(slots.at(round)) <= evaluate(most, sized.values)


def test_a_side_cannot_depend_on_an_input():
    with pytest.raises(InputError, match="cannot depend on an input"):
        family(TWO_ROWS, more="f.fixed_cut(bob={b: lambda i: x[i]}, links=1)")
