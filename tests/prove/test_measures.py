"""Verdicts on gadgets must be exact for the measures beyond distances, and witnesses real."""

import brute
import brute_measures
import gadgets
import pytest
from hypothesis import given
from hypothesis import strategies as st

from lbkit.family.gadget import from_data

KINDS = [kind for kind in brute_measures.MEASURES if kind != "labelling"]
SMALL = st.sampled_from([0, 0, 1, 1, 2, 3, 17])
HUGE = st.builds(int.__add__, st.sampled_from([0, 2**30, 2**31, 2**32, 3 * 2**31, 2**54]), SMALL)
PAIRS = st.permutations(range(4)).map(lambda ends: ends[:2])


@st.composite
def random_gadgets(draw, kind, weights):
    bits, vertex = draw(st.integers(1, 3)), st.sampled_from("stabcd"[: draw(st.integers(2, 6))])
    switch = st.sampled_from([f"{n}{s}{b}" for n in ("", "!") for s in "xy" for b in range(bits)])
    parts = vertex, vertex, weights
    edges = draw(st.lists(st.tuples(*parts) | st.tuples(*parts, switch), min_size=4, max_size=13))
    edges.append(("s", draw(vertex), draw(weights), draw(switch)))
    measure = {"kind": kind}
    if kind == "eccentricity":
        measure["vertex"] = "s"
    elif kind == "colourable":
        measure["colours"] = draw(st.sampled_from([2, 3, 1, 9]))
    elif kind == "contains":
        measure["pattern"] = draw(st.lists(PAIRS, min_size=1, max_size=4))
        if draw(st.booleans()):
            measure["weight"] = sum(draw(st.sampled_from(edges))[2] for _ in measure["pattern"])
    data = gadgets.gadget(edges, bits, measure, None, None, draw(st.booleans()))
    found = gadgets.values(data)
    return data | {
        side: draw(gadgets.close_bounds(values)) for side, values in found.items()
    }, found


def decide(data):
    return gadgets.decide(from_data(data, "gadget"))


def compare(data, found, judge=decide):
    result = judge(data)
    for side, values in found.items():
        holds = all(gadgets.within(value, data[side]) for value in values)
        assert result[side].verdict == ("proved" if holds else "refuted")
        if witness := result[side].witness:
            x, y = witness.x, witness.y
            assert brute.meet(x, y) == (side == "meet")
            assert not gadgets.within(gadgets.value(data, x, y), data[side])
            brute_measures.check_shown(gadgets.network(data, x, y), witness, **data["measure"])


@pytest.mark.parametrize("kind", KINDS)
@given(st.data())
def test_verdicts_equal_brute_force(kind, drawn):
    compare(*drawn.draw(random_gadgets(kind, SMALL)))


@pytest.mark.slow
@given(st.sampled_from(KINDS), st.data())
def test_the_whole_verification_agrees(kind, drawn):
    compare(*drawn.draw(random_gadgets(kind, SMALL)), judge=gadgets.verify)


@pytest.mark.parametrize("weight", [2**29, 2**30, 2**31, 2**32])
def test_a_cut_that_is_too_heavy_by_one_is_found_at_any_scale(weight):
    edges = [("s", "t", 1), ("s", "t", weight, "x0"), ("s", "t", weight, "y0")]
    bounds = {"exactly": 2 * weight + 1}, {"at_most": weight}
    result = gadgets.verify(gadgets.gadget(edges, 1, {"kind": "max-cut"}, *bounds))
    assert (result["meet"].verdict, result["disjoint"].verdict) == ("proved", "refuted")


@pytest.mark.parametrize("kind", ["radius", "contains", "spanning-tree", "min-cut", "max-cut"])
@given(st.data())
def test_weights_beyond_a_machine_word_are_added_exactly(kind, drawn):
    compare(*drawn.draw(random_gadgets(kind, HUGE)))
