"""Each check of an upper bound must fail once the thing that it is about is broken."""

import inspect
import math
from dataclasses import is_dataclass, replace

import pytest
from sympy import Rational, sqrt

from lbkit.reductions.paper import pseudocode, upper_bounds
from lbkit.reductions.paper.asymptotics import k, log_n, n
from lbkit.reductions.paper.printed import Model
from lbkit.reductions.paper.upper_runs import (
    AVOIDS_FIRST_EDGE,
    KEEPS_FIRST_EDGE,
    D,
    at_most,
)
from lbkit.upper import apsisp, exclude, no_preprocessing, skeleton, trees
from lbkit.upper.fast_preprocess import levels, oracle
from lbkit.upper.fast_query import intervals, preprocess, query

CHECKS = upper_bounds.CHECKS | pseudocode.CHECKS


def claim(id, **changes):
    check = CHECKS[id]
    return replace(check, **changes)(id) if is_dataclass(check) else check(id, **changes)


@pytest.fixture
def mutate(monkeypatch):
    """Rewrite a piece of a shipped function's source, for all who have imported it."""

    def rewrite(function, *old_and_new):
        source = inspect.getsource(function)
        for old, new in zip(old_and_new[::2], old_and_new[1::2]):
            assert source.count(old) == 1, f"{function.__name__} no longer says {old!r} once"
            source = source.replace(old, new)
        made = {}
        exec(source, function.__globals__, made)
        monkeypatch.setattr(function, "__code__", made[function.__name__].__code__)

    return rewrite


OVERSTATED = [
    ("fast-query/balancing", {"exclusions": n ** Rational(7, 5)}),
    ("fast-preprocess/balancing", {"runs": n ** Rational(9, 10)}),
    ("fast-preprocess/balancing", {"query": n ** Rational(2, 5)}),
    ("skeleton/balancing", {"least_power": Rational(1, 4)}),
    ("skeleton/balancing", {"least_power": Rational(1, 2)}),
    ("skeleton/balancing", {"rounds": sqrt(n)}),
    ("sampling/edges", {"missing_from": log_n**2}),
    ("sampling/edges", {"too_many": Rational(-5)}),
    ("sampling/edges", {"too_few": Rational(-1)}),
    ("sampling/edges", {"too_few": Rational(0)}),
    ("sampling/paths", {"floor": Rational(1, 3)}),
    ("sampling/paths", {"failure": Rational(-2)}),
    ("sampling/paths", {"failure": Rational(0)}),
]


@pytest.mark.parametrize(("id", "changes"), OVERSTATED, ids=str)
def test_an_overstated_result_is_not_proved(id, changes):
    true, false = claim(id), claim(id, **changes)
    assert (true.verdict, false.verdict) == ("proved", "unknown")
    assert "could not show" in false.evidence[0].lower()


WRONG_CHOICES = [
    ("fast-query/balancing", intervals, "high_priority", lambda n: math.ceil(math.log2(n) / 3)),
    ("fast-query/balancing", intervals, "high_priority", lambda n: 3),
    ("fast-preprocess/balancing", levels, "short_hops", lambda n: round(n ** (1 / 3))),
    ("fast-preprocess/balancing", levels, "short_hops", lambda n: round(n ** (2 / 3))),
    ("fast-preprocess/balancing", levels, "paper_graphs", lambda h, log_n: 20 * h * h * log_n),
    ("fast-preprocess/balancing", levels, "paper_rate", lambda h, log_n: 1),
    ("fast-preprocess/balancing", levels, "GROWTH", 1),
    ("skeleton/balancing", skeleton, "hop_bound", lambda n, k: math.isqrt(n)),
    ("skeleton/balancing", skeleton, "hop_bound", lambda n, k: min(math.isqrt(n * k), 1000)),
    ("sampling/edges", levels, "GRAPH_CONSTANT", 19),
    ("sampling/edges", levels, "drop_probability", lambda h: 1 / h**2),
    ("sampling/paths", levels, "GRAPH_CONSTANT", 19),
    ("sampling/paths", levels, "drop_probability", lambda h: 1 / h**2),
    ("sampling/paths", levels, "drop_probability", lambda h: Rational(1, 2)),
]


@pytest.mark.parametrize(("id", "module", "name", "choice"), WRONG_CHOICES)
def test_a_wrong_choice_in_the_shipped_code_is_not_proved(id, module, name, choice, monkeypatch):
    monkeypatch.setattr(module, name, choice)
    assert claim(id).verdict == "unknown"


def test_the_statement_and_the_algorithm_follow_one_constant(monkeypatch):
    monkeypatch.setattr(levels, "GRAPH_CONSTANT", 30)
    for id in ("sampling/edges", "sampling/paths"):
        assert claim(id).verdict == "proved" and "30h log n" in claim(id).statement
    first = levels.levels.__wrapped__(64, 0.01, True)[0]
    assert first.graphs == 30 * first.h * 6


@pytest.mark.parametrize("term", [AVOIDS_FIRST_EDGE, KEEPS_FIRST_EDGE], ids=["avoids", "keeps"])
def test_the_recurrence_needs_both_terms(term):
    false = claim("apsisp/recurrence", terms=(term,))
    assert false.verdict == "refuted" and f"min({term.words})" in false.statement


def test_a_ceiling_says_what_it_computes():
    words, _, value = at_most("rounds", 8, sqrt(n * k) * log_n**2, D)
    assert words == "rounds ≤ 8(√(nk) log² n + D)"
    assert value({n: 16, log_n: 4, k: 4, D: 3}) == 8 * (8 * 16 + 3)
    with pytest.raises(ValueError, match="constant"):
        at_most("rounds", 8, 2 * n)


NO_FAILURE = (no_preprocessing.single_edge, "node, sources, ports,", "node, sources, node.ports,")
USES_EXCLUDED_EDGE = (exclude.reroute, "np.where(excluded, ports.spare_in,", "np.where(False, 0,")
NEVER_EXTENDS = (apsisp._extend, "    return second", "    return avoiding_first")
NEVER_SENDS = (query.answer, "bounds.get((x, y, u, v), INF)", "INF")
BROKEN_ALGORITHMS = [
    ("exclude/runs", USES_EXCLUDED_EDGE),
    ("fast-query/runs", NEVER_SENDS),
    ("fast-query/runs", (preprocess._long_intervals, "= found[number]", "= 0")),
    ("fast-preprocess/runs", (oracle._join_at_y, "to_sample + from_sample", "to_sample + INF")),
    ("fast-preprocess/runs", (oracle._without_edge, "[_dropped(", "[~_dropped(")),
    ("seb/exact", NO_FAILURE),
    ("seb/approximate", NO_FAILURE),
    ("seb/approximate", (skeleton.approximate, "[reached] * grain", "[reached] * grain * 2")),
    ("apsisp/runs", NEVER_EXTENDS),
]


@pytest.mark.parametrize(("id", "fault"), BROKEN_ALGORITHMS)
def test_a_broken_algorithm_is_refuted(id, fault, mutate):
    mutate(*fault)
    false = claim(id)
    assert false.verdict == "refuted" and "it answers" in false.witness.summary


CEILINGS = [
    (id, place)
    for id, check in CHECKS.items()
    for place in range(len(getattr(check, "ceilings", ())))
]


@pytest.mark.parametrize(("id", "place"), CEILINGS)
def test_a_sixth_of_each_ceiling_is_refuted(id, place):
    words, measured, value = CHECKS[id].ceilings[place]
    false = claim(id, ceilings=((words, measured, lambda shape: value(shape) / 6),))
    assert false.verdict == "refuted" and words in false.witness.summary


def test_a_cost_that_is_not_reported_does_not_pass():
    ceilings = (at_most("preprocessing", 1, n),)
    assert claim("apsisp/runs", sizes=(8,), ceilings=ceilings).verdict == "unknown"


UNDONE_REPAIRS = {
    "parent-rule": (
        trees.shortest_path_trees,
        "    hops = ",
        "    parent = parent * 0 if node.id < 2 else parent\n    hops = ",
    ),
    "first-edge": USES_EXCLUDED_EDGE,
    "find-interval": (query._terms, "found.interval]", "found.interval + 1]"),
    "clean-up": (
        preprocess._cover,
        "depths <= keep[origins]",
        "trees.hops[origins] <= keep[origins]",
    ),
    "short-cut-off": (preprocess._cover, "(interval >= 0)", "(interval >= 0) & (depths**2 < 4)"),
    "unsent-term": NEVER_SENDS,
    "equal-priorities": (
        query._holds_interval,
        "is_long and not",
        "is_long and start != end and not",
    ),
    "tied-path": (query._terms, "return int(half.view.distance[origin])", "return INF"),
    "reverse-ties": (
        preprocess._search_backward,
        "weights + node.id",
        "weights + n - 1 - node.id",
        "key % n,",
        "n - 1 - key % n,",
    ),
    "unset": (apsisp._extend, "hops > 0", "hops > 1"),
    "wrong-test": (apsisp._extend, "layer_starts)[1:]", "layer_starts)[2:]"),
    "overwritten": (apsisp._extend, "np.minimum(", "np.maximum("),
}


@pytest.mark.parametrize("id", pseudocode.CHECKS)
def test_a_slip_that_the_shipped_code_has_too_is_not_repaired(id, mutate):
    assert claim(id).verdict == "repaired"
    mutate(*UNDONE_REPAIRS[id.removeprefix("pseudocode/")])
    false = claim(id)
    assert false.verdict == false.amended.verdict == "refuted" and false.amended.witness


@pytest.mark.parametrize("name", pseudocode.SLIPS)
@pytest.mark.parametrize("printed", [False, True], ids=["never", "always"])
def test_a_slip_needs_a_model_that_errs_by_that_line_alone(name, printed, monkeypatch):
    slip = name if printed else None
    monkeypatch.setattr(pseudocode, "Model", lambda edges, _, ranks: Model(edges, slip, ranks))
    assert claim(f"pseudocode/{name}").verdict == "unknown"


def test_the_parent_rule_needs_a_cycle_of_no_weight(monkeypatch):
    monkeypatch.setattr(pseudocode, "ZERO_CYCLE", [(2, 0, 1), (0, 1, 1), (1, 0, 0)])
    assert claim("pseudocode/parent-rule").verdict == "unknown"
