"""The kernel must refuse every hint for a false claim, even one true at small sizes."""

from math import inf

import brute
import networkx as nx
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lbkit
from lbkit import (
    Family,
    along,
    at_least,
    at_most,
    bit_of,
    ceil_log2,
    closed_set,
    diameter,
    differing_bit,
    distance,
    exactly,
    ite,
    measure,
    min_cycle,
    path,
    potential,
    replacement,
    second_path,
    short_routes,
    two_paths,
    unrolled,
)
from lbkit.elaborate import all_sizes
from lbkit.family.evaluate import evaluate
from lbkit.kernel import smtlib
from lbkit.kernel.terms import Var


class Line:
    """An undirected path v[0] to v[ell], and a vertex w beside it."""

    def __init__(self):
        self.f = f = Family("line")
        (self.ell,) = f.parameters(ell=3)
        self.c = f.index("c", self.ell + 1)
        self.x, self.y = f.inputs(f.index("i", 1))
        self.v, self.w = f.vertices("v", self.c), f.vertex("w")
        self.s, self.t = self.v[0], self.v[self.ell]
        f.edges(self.v[self.c], self.v[self.c + 1])
        self.walk = path(self.s, along(lambda c: self.v[c], 1, self.ell - 1), self.t)
        self.heights = potential({self.v: lambda c: c})

    def proves(self, claimed, bounds, *hints):
        self.f.always("claim", claimed, bounds)
        self.f.hint("claim", *hints)
        return all_sizes.prove(self.f._declared, self.f._declared.statements[-1]).proved

    def proves_length(self):
        return self.proves(distance(self.s, self.t), exactly(self.ell), self.walk, self.heights)


@pytest.fixture
def g():
    return Line()


def test_a_true_claim_is_proved(g):
    assert g.proves_length()


def test_a_shortcut_that_appears_only_at_a_large_size(g):
    g.f.edges(g.s, g.t, where=g.ell == 10**6)
    assert not g.proves_length()
    assert lbkit.verify(g.f)["claim"].verdict == "unknown"


def test_a_fault_at_a_middling_size_is_found_from_the_failed_obligation(g):
    g.f.edges(g.s, g.t, where=g.ell == 77)
    g.proves_length()
    assert lbkit.verify(g.f)["claim"].witness.parameters == {"ell": 77}


def test_unsatisfiable_hypotheses_prove_nothing(g):
    g.f.require(g.ell < 0, "nothing")
    assert not g.proves_length()


def test_a_negative_weight_at_some_size(g):
    g.f.edges(g.w, g.w, 100 - g.ell)
    assert not g.proves_length()


def test_a_path_with_the_wrong_ends(g):
    assert not g.proves(distance(g.s, g.t), at_most(1), path(g.s, g.v[1]))


def test_a_path_over_an_edge_that_an_input_removes(g):
    g.f.edges(g.s, g.w, when=g.x[0])
    assert not g.proves(distance(g.s, g.w), at_most(1), path(g.s, g.w))


def test_a_segment_that_understates_its_weight(g):
    walk = path(g.s, along(lambda c: g.v[c], 1, g.ell - 1, weight=0), g.t)
    assert not g.proves(distance(g.s, g.t), at_most(2), walk)


def test_a_path_over_the_failed_edge(g):
    assert not g.proves(replacement(g.s, g.t, (g.v[1], g.s)), at_most(g.ell), g.walk)


@pytest.mark.parametrize("parallel", [False, True])
def test_a_parallel_edge_survives_the_failure(g, parallel):
    g.f.edges(g.v[1], g.s, 5, where=parallel)
    alone = closed_set({g.v: lambda c: c == 0})
    assert g.proves(replacement(g.s, g.t, (g.s, g.v[1])), exactly(inf), alone) != parallel


def test_an_undirected_edge_leaves_a_set_both_ways(g):
    assert not g.proves(distance(g.t, g.s), exactly(inf), closed_set({g.v: lambda c: c > 0}))


def test_a_potential_that_climbs_one_too_many(g):
    steep = potential({g.v: lambda c: c + ite(c > 0, 1, 0)})
    assert not g.proves(distance(g.s, g.t), at_least(g.ell + 1), steep)


def test_a_potential_cannot_show_infinity(g):
    assert not g.proves(distance(g.s, g.t), exactly(inf), g.heights)


def test_a_walk_is_no_second_path(g):
    g.f.edges(g.s, g.w)
    detour = path(g.s, g.w, g.s, *g.walk.items[1:])
    assert not g.proves(second_path(g.s, g.t), at_most(g.ell + 2), two_paths(g.walk, detour))


def test_one_path_is_not_two(g):
    hint = two_paths(path(g.s, g.v[1], g.v[2]), path(g.s, g.v[1], g.v[2]))
    g.f.require(g.ell >= 2, "the path has two edges")
    assert not g.proves(second_path(g.s, g.v[2]), at_most(2), hint)


def test_there_and_back_is_no_cycle(g):
    assert not g.proves(min_cycle(), at_most(2), path(g.s, g.v[1], g.s))


@pytest.mark.parametrize(("least", "true"), [(3, True), (4, False)])
def test_unrolling_sees_a_triangle(g, least, true):
    g.f.edges(g.v[g.c], g.w)
    assert g.proves(min_cycle(), at_least(least), unrolled(4)) == true


@pytest.mark.parametrize("hub", [True, False])
def test_short_routes_must_exist(g, hub):
    g.f.edges(g.v[g.c], g.w, where=g.c < (g.ell + 1 if hub else 50))
    assert g.proves(diameter(), at_most(2), short_routes(2)) == hub


@settings(max_examples=300)
@given(st.integers(-3, 70), st.integers(0, 70), st.integers(0, 7))
def test_the_facts_about_uninterpreted_functions_are_true(a, b, e):
    A, B, E = Var("a"), Var("b"), Var("e")
    roots = [
        A ** (E + 1),
        2 ** (E + 1),
        ceil_log2(A),
        2 ** ceil_log2(B + 2),
        bit_of(B, E),
        differing_bit(A, B),
        bit_of(A + 3, E),
        A // (E + 1) + B * (E + 1),
    ]
    for fact in smtlib.facts(roots):
        assert evaluate(fact, {"a": a, "b": b, "e": e}), fact


@pytest.mark.parametrize(("bits", "scope"), [(2, "exhaustively"), (9, "sampled")])
@pytest.mark.parametrize("sound", [True, False])
def test_a_function_is_checked_and_never_proved(bits, scope, sound):
    f = Family("lanes", directed=True)
    i = f.index("i", bits)
    x, y = f.inputs(i)
    s, t, v = f.vertex("s"), f.vertex("t"), f.vertices("v", i)
    f.edges(s, v[i], when=x[i] if sound else True)
    f.edges(v[i], t, when=y[i])
    f.gap(measure(lambda graph: nx.has_path(graph, "s", "t")), meet=exactly(1), disjoint=exactly(0))
    claim = lbkit.verify(f)["disjoint"]
    assert claim.verdict == ("checked" if sound else "refuted")
    assert scope in claim.scope if sound else not brute.meet(claim.witness.x, claim.witness.y)
