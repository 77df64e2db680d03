"""Twins of the published families that are true at every small size, and false beyond."""

from functools import cache

import gadgets
import pytest
from sources import family, shipped

import lbkit
from lbkit.elaborate import all_sizes
from lbkit.reports.source import found_in
from lbkit.runtime.effort import Budget, effort_limit
from lbkit.search.hints import find_hints

pytestmark = pytest.mark.slow

FAR = 10**6
TWINS = {
    "radius": {
        "disjoint": "f.edges(w2, dA, where=L > LARGE)",
        "meet": "f.edges(w2, f.vertices('w3', z := f.index('z', L - LARGE))[z])",
    },
    "eccentricities": {
        "meet": "f.edges(a[i], b[i], where=L > LARGE)",
        "disjoint": "f.edges(dB, f.vertices('w', z := f.index('z', L - LARGE))[z], 4 * P)",
    },
    "five-cycle": {
        "disjoint": "f.edges(a1[i], a1[i + 1], where=i >= LARGE)",
        "meet": ("f.edges(a1[i], b1[i])", "f.edges(a1[i], b1[i], where=i != LARGE)"),
    },
    "eight-cycle": {
        "disjoint": ("k**3 - k * i - j,", "k**3 - k * i - j + (j == LARGE),"),
        "meet": ("k**3 + k * i + j,", "k**3 + k * i + j + (j == LARGE),"),
    },
    "spanning-subgraph": {
        "meet": "f.edges(u[1], v[i, 1], marked=True, where=i == LARGE)",
        "disjoint": ("marked=~y[i]", "marked=~y[i], where=i != LARGE"),
    },
    "mst": {
        "meet": "f.edges(u[1], v[i, 1], where=i == LARGE)",
        "disjoint": ("ite(y[i], heavy, 1)", "ite(y[i], heavy, 1 + (i == LARGE))"),
    },
}
"""By family and claim: a line to add or to change, which makes that claim false from LARGE on."""


def twin(name, id, large, hints=""):
    change, source = TWINS[name][id], f"LARGE = {large}\n{shipped(name)}"
    if isinstance(change, str):
        return family(source, more=f"{change}\n{hints}")
    return family(source, *change, more=hints)


def claim(f, id):
    return next(statement for statement in f._declared.statements if statement.id == id)


@cache
def hints_of(name):
    """Those that lbkit finds for the true family, as source text."""
    section = lbkit.verify(family(shipped(name)), timeout=120).sections[0]
    return "\n".join(found_in(section))


each_twin = pytest.mark.parametrize(
    ("name", "id"), [(name, id) for name in TWINS for id in TWINS[name]]
)


@each_twin
def test_a_twin_is_false_once_its_change_takes_effect(name, id):
    assert gadgets.decide(twin(name, id, FAR))[id].verdict == "proved"
    assert gadgets.decide(twin(name, id, 1))[id].verdict == "refuted"


@each_twin
def test_the_proof_of_the_true_family_does_not_prove_its_twin(name, id):
    true, false = family(shipped(name), more=hints_of(name)), twin(name, id, FAR, hints_of(name))
    assert all_sizes.prove(true._declared, claim(true, id)).proved
    with effort_limit(3):
        assert not all_sizes.prove(false._declared, claim(false, id)).proved


@pytest.mark.parametrize("name", TWINS)
def test_the_search_finds_no_proof_of_a_twin(name):
    f = twin(name, "meet", FAR)
    meet = claim(f, "meet")
    with effort_limit(2):
        found = (find_hints(f._declared, meet, half, Budget()) for half in all_sizes.halves(meet))
        assert None in found
