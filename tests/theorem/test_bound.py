"""The explicit round bound, and the fooling set behind it."""

import contextlib
import itertools
import math

import brute
import numpy as np
import pytest
from sources import LANES, STAR, family

import lbkit
from lbkit import InputError, Options, TooLargeError
from lbkit.communication.fooling import is_fooling_set
from lbkit.communication.rank import rank
from lbkit.congest.network import Network
from lbkit.family.evaluate import evaluate
from lbkit.family.sized_family import SizedFamily
from lbkit.reductions.audits.experiment import Experiment
from lbkit.reductions.theorem.best_size import best_size
from lbkit.reductions.theorem.counting import Counts, over_cut
from lbkit.twoparty.schedule import declared
from lbkit.upper.catalog import ALGORITHMS


def by_hand(k, q, ell, bandwidth):
    """The least R that is past the horizon, or whose slots and two answers make N + 1 bits."""
    p, horizon = ell.bit_length(), (ell - 1) // 2
    return next(
        R for R in itertools.count() if horizon < R or 2 * p * R * (bandwidth + 1) + 2 > k * q
    )


@pytest.mark.parametrize(("n", "k", "bandwidth"), [(3000, 50, 1), (20_000, 300, 8), (900, 1, 32)])
def test_the_parameters_are_the_best_whole_numbers(n, k, bandwidth):
    sizes = [((n - 2 * k - 2 * ell - 1) // (ell + 1), ell) for ell in range(1, n // 4)]
    best = max(by_hand(k, q, ell, bandwidth) for q, ell in sizes if q >= 1)
    result = lbkit.bound("kssp-directed", {"k": k}, n=n, bandwidth=bandwidth)
    assert result.rounds == best == by_hand(**result.parameters, bandwidth=bandwidth)
    assert result.vertices <= n
    assert result.trivial == (best <= 1)


def most_rounds(mine, sizes, n):
    """By counting on every size that fits, with the engine's B for its built graph."""
    best = 0
    for size in sizes:
        with contextlib.suppress(InputError):
            if evaluate(mine._declared.vertex_count, size) <= n:
                sized = SizedFamily(mine._declared, size)
                cut = declared(sized)
                per_round = 2 * cut.budget * (Network(sized.graph()).bandwidth + 1)
                rounds = math.ceil((sized.bits - 1) / per_round)
                best = max(best, rounds if cut.horizon is None else min(rounds, cut.horizon + 1))
    return best


WIDE = ("f.inputs(i)", "f.inputs(i, j)", "x[i]", "x[i, 0]", "y[i]", "y[i, 0]", "x[r]", "x[r, 0]")


@pytest.mark.parametrize("requirement", ["q >= 1", "q <= 40 * N", "q % 7 == 3", "q == N * N - 6"])
def test_every_parameter_is_searched(requirement):
    """The gap of this family is beside the point: only its counts are searched."""
    mine = family(LANES, *WIDE, more=f"f.require({requirement}, '')")
    sizes = [{"N": N, "q": q} for N in range(1, 30) for q in range(1, 300)]
    sizes = [size for size in sizes if size["q"] + 2 * size["N"] > 230]
    found = over_cut(mine._declared.cut, best_size(mine._declared, 300, {}, None))
    assert found.size.vertices <= 300
    assert found.rounds == most_rounds(mine, sizes, 300) > 1


def test_the_rows_are_searched_unless_they_are_given():
    assert [lbkit.bound("kssp-directed", k, n=1500).rounds for k in ({}, {"k": 2})] == [14, 2]


@pytest.mark.parametrize(
    "slow",
    [
        "ite((i == 0) | (i == N - 1), 2, 10**9)",
        "2 + i * (N - i)",
        "2 + ite(i % 97 == 55, 10**6, 0)",
        "2 + ite(i > N, 10**9, 0)",
    ],
)
def test_an_unbuilt_size_has_the_engines_bandwidth(slow):
    mine = family(STAR, "slow = 2", f"slow = {slow}")._declared
    built = SizedFamily(mine, {"N": 30_000})
    assert Counts.of(mine, built.parameters, None).bandwidth == Network(built.graph()).bandwidth


def test_a_billion_vertices_need_not_be_built():
    result = lbkit.bound("kssp-directed", {"k": 1000}, n=10**9, bandwidth=32)
    assert result.rounds == by_hand(**result.parameters, bandwidth=32) > 20_000
    assert (result.extrapolated, result.verdict) == ((), "proved")


def test_a_family_with_no_declared_cut_gets_one(examples):
    files, size = (examples / "relay_hinted.py", examples / "relay.py"), {"N": 300, "ell": 21}
    own, found = (lbkit.bound(file, size, bandwidth=2) for file in files)
    assert found.rounds >= own.rounds == 10


def test_a_refuted_family_gives_no_bound(cli, examples):
    reply = cli("bound", examples / "relay_draft.py", "--n", 100, "--json")
    assert (reply.status, reply.json["rounds"]) == (1, None)


@pytest.mark.parametrize(
    ("name", "size", "algorithms"),
    [
        ("kssp-directed", {"k": 30}, ["kssp", "kssp-skeleton", "kssp-approx"]),
        ("kssp-undirected", {"k": 60}, ["kssp"]),
        ("dso-directed", {"k": 30}, ["dso-naive", "dso-seb", "exclude"]),
        ("apsisp-undirected", {}, ["apsisp"]),
    ],
)
def test_the_worst_measured_rounds_reach_the_bound(name, size, algorithms):
    bound = lbkit.bound(name, size, n=400)
    assert not bound.trivial
    pair = [lbkit.build(name, bound.parameters, inputs=kind) for kind in ("meet", "disjoint")]
    for algorithm in algorithms:
        experiment = Experiment(pair[0]._sized, ALGORITHMS[algorithm], Options(epsilon=0.1), 0)
        costs = [experiment.whole_run(experiment.network(each), None)[1].cost() for each in pair]
        assert {cost.bandwidth for cost in costs} == {bound.bandwidth}
        assert max(cost.rounds for cost in costs) >= bound.rounds


@pytest.mark.parametrize("bits", range(1, 9))
def test_the_matrix_of_disjointness_bears_out_the_kernel(bits):
    sets = np.arange(1 << bits)
    table = sets[:, None] & sets == 0
    assert rank(table) == len(sets)
    assert is_fooling_set(table, [*zip(sets, sets[::-1])], True)
    assert not is_fooling_set(table, [(x, 0) for x in sets], True)


SMALL = {"k": 2, "q": 2, "ell": 9}


def test_a_correct_algorithm_has_all_its_transcripts_distinct():
    result = lbkit.fool("kssp-directed", SMALL)
    assert (result.fooled, result.transcripts) == (False, 16)
    assert result.worst_rounds >= lbkit.bound("kssp-directed", SMALL).rounds


@pytest.mark.parametrize(("name", "rounds"), [("kssp-directed", 4), ("dso-undirected", 0)])
def test_a_stopped_algorithm_is_fooled_and_the_witness_replays(name, rounds):
    result = lbkit.fool(name, SMALL, rounds=rounds)
    x, y = result.witness.x, result.witness.y
    assert result.transcripts < 16 and brute.meet(x, y)
    assert lbkit.audit(lbkit.build(name, SMALL, x=x, y=y), rounds=rounds).disjoint


def test_a_stopped_node_answers_with_its_current_estimate():
    instance = lbkit.build("kssp-directed", SMALL, inputs="meet")
    cut_short = lbkit.audit(instance, rounds=lbkit.audit(instance).cost.rounds - 1)
    assert (cut_short.stopped, cut_short.disjoint) == (True, False)


def test_limits():
    with pytest.raises(TooLargeError, match=r"2\^100 runs"):
        lbkit.fool("kssp-directed", {"k": 10, "q": 10})
    with pytest.raises(InputError, match="bandwidth=0"):
        lbkit.bound("kssp-directed", n=1000, bandwidth=0)


def test_a_cut_that_nothing_crosses_lasts_to_its_horizon(examples):
    source = (examples / "relay_hinted.py").read_text()
    bare = family(
        source,
        *('f.binary_tree(leaves="u", over=c)', 'f.vertices("u", c)'),
        *("messages=ceil_log2(ell + 1)", "messages=0"),
    )
    assert lbkit.bound(bare, {"N": 2, "ell": 21}).rounds == 11
    assert lbkit.bound(bare, n=1000).rounds == 166
