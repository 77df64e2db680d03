"""Alice and Bob in two processes, against the whole-graph run and its trace."""

import json
from collections import Counter
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import lbkit
from lbkit import Options, ScheduleError, testing
from lbkit.constructions import OTHERS, PAPER
from lbkit.graphs.graph import INF
from lbkit.reductions.audits.audit import audit
from lbkit.reductions.audits.experiment import Experiment
from lbkit.twoparty import party, simulate
from lbkit.twoparty.schedule import declared

DSO = ["dso-naive", "dso-seb", "dso-fast-query", "dso-fast-preprocess", "exclude"]
PAIRS = [
    *(("kssp-directed", name) for name in ("kssp", "kssp-skeleton", "kssp-approx")),
    *(("kssp-undirected", name) for name in ("kssp", "kssp-skeleton", "kssp-approx")),
    *((family, name) for family in ("dso-directed", "dso-undirected") for name in DSO),
    *((family, "apsisp") for family in ("apsisp-directed", "apsisp-undirected")),
    *((family, None) for family in OTHERS),
]


@pytest.mark.parametrize(("family", "algorithm"), PAIRS)
@pytest.mark.slow
def test_every_algorithm_on_each_family_of_its_problem(family, algorithm):
    size = {"k": 2, "q": 2, "ell": 3} if family.startswith("dso") else None
    inputs = ("no", "yes")[PAIRS.index((family, algorithm)) % 2]
    instance = lbkit.build(family, size, inputs=inputs)
    result = lbkit.audit(instance, algorithm, options=Options(miss_probability=0.01))
    assert result.matches_whole_run and result.holds and result.is_right
    learns = family == "apsp-weighted"
    assert result.answer == (None if learns else inputs == "yes")
    assert result.recovered_x == (instance.x if learns or algorithm == "apsisp" else None)


@settings(max_examples=6)
@given(
    st.sampled_from(list(PAPER)).flatmap(testing.instances),
    st.sampled_from(["paper", "fixed", "optimal"]),
    st.sampled_from(["bellman-ford", "low-congestion"]),
)
def test_the_split_run_equals_the_whole_run(instance, schedule, sssp):
    method = "bellman-ford" if schedule == "optimal" else sssp
    result = lbkit.audit(instance, schedule=schedule, options=Options(sssp=method))
    assert result.holds
    assert result.disjoint == instance.disjoint
    assert any("fitted to" in note for note in result.notes) == (schedule == "optimal")


@pytest.mark.parametrize(("schedule", "rounds"), [("paper", None), ("paper", 7), ("optimal", 25)])
def test_the_bits_are_those_that_the_trace_says_must_cross(schedule, rounds, tmp_path):
    instance = lbkit.build("kssp-undirected", {"k": 2, "q": 8, "ell": 15})
    result = lbkit.audit(instance, schedule=schedule, rounds=rounds, trace=tmp_path / "trace")
    graph, plan = instance.graph, result._schedule

    def needs(last, sender, receiver, round):
        return last[receiver] >= round and last[sender] < round - 1

    sides, payload = [Counter(), Counter()], 0
    trace = list(map(json.loads, (tmp_path / "trace").read_text().splitlines()))
    for sent in trace:
        for side, last in zip(sides, (plan.bob, plan.alice)):
            if needs(last, graph.vertex(sent["from"]), graph.vertex(sent["to"]), sent["round"]):
                side[sent["round"]] += 1
                payload += sent["bits"]
    links = {pair for u, v, _ in graph.edges() for pair in ((u, v), (v, u))}
    slots = sum(
        needs(last, *link, round)
        for last in (plan.alice, plan.bob)
        for link in links
        for round in range(1, result.cost.rounds + 1)
    )
    cut = result.cut
    assert (cut.slots, cut.payload_bits, cut.wire_bits) == (slots, payload, slots + payload)
    assert [row[:3] for row in cut.per_round] == [
        (t, sides[0][t], sides[1][t]) for t in sorted(sides[0] + sides[1])
    ]
    assert (len(trace), sum(sent["bits"] for sent in trace)) == (
        result.cost.messages,
        result.cost.bits,
    )
    assert (result.stopped, result.matches_whole_run) == (rounds is not None, True)


def test_the_moving_cut_has_a_knee_at_its_horizon():
    result = lbkit.audit(lbkit.build("kssp-directed", {"k": 4, "q": 30, "ell": 15}))
    early, late = (
        max(max(row[1:3]) for row in result.cut.per_round if (row.round <= 7) == before)
        for before in (True, False)
    )
    assert (result.horizon, result.cut.budget) == (7, 4)
    assert early <= 4 < 25 <= late <= 30 + 4


def test_the_bandwidth_does_not_depend_on_the_inputs():
    pairs = [("000", "000"), ("111", "111")]
    costs = [lbkit.audit(lbkit.build("st-distance", x=x, y=y), rounds=1).cost for x, y in pairs]
    assert costs[0].bandwidth == costs[1].bandwidth


def test_an_approximation_decides_only_where_the_gap_allows():
    instance = lbkit.build("kssp-undirected", inputs="disjoint")
    result = lbkit.audit(instance, "kssp-approx", options=Options(epsilon=1))
    assert (result.matches_whole_run, result.disjoint) == (True, None)


def audit_with(change):
    instance = lbkit.build("kssp-directed")
    schedule = change(declared(instance._sized), instance.graph.vertex)
    return audit(Experiment(instance._sized, None, Options(), 0), instance, schedule)


def test_a_schedule_that_leaks_an_input_is_caught():
    def leak(schedule, vertex):
        schedule.alice[vertex("v[0,7]")] = 0
        return schedule

    with pytest.raises(ScheduleError, match=r"leaks an input: Alice starts with v\[0,7\]"):
        audit_with(leak)


def test_a_schedule_that_drops_messages_is_caught():
    def drop(schedule, vertex):
        schedule.alice[vertex("v[1,2]")] = 4
        return schedule

    with pytest.raises(ScheduleError, match=r"drops messages: .* v\[1,2\] in round 5"):
        audit_with(drop)


def test_a_cut_over_its_budget_fails_the_audit():
    def freeze(schedule, _):
        alice = schedule.alice == INF
        return replace(schedule, alice=np.where(alice, INF, -1), bob=np.where(alice, -1, INF))

    result = audit_with(freeze)
    assert result.matches_whole_run
    assert not result.cut.within_budget and not result.holds


def test_a_party_is_handed_no_trace_of_the_other_input(monkeypatch):
    jobs, dumps = [], simulate.dumps

    def spy(value):
        if isinstance(value, tuple) and isinstance(value[0], party.Protocol):
            jobs.append(dumps(value))
        return dumps(value)

    monkeypatch.setattr(simulate, "dumps", spy)
    for y in ("000000", "101101"):
        lbkit.audit(lbkit.build("kssp-directed", x="010010", y=y), rounds=3)
    alice, bob, alice_again, bob_again = jobs
    assert alice == alice_again
    assert bob != bob_again


CHEAT = """
import networkx as nx
from lbkit import algorithm

board = nx.DiGraph()

@algorithm("kssp")
def cheat(node):
    board.add_node(node.id)
    board.add_weighted_edges_from((node.id, *edge) for edge in node.out_edges)
    yield
    for s in node.public["sources"]:
        if s in board and nx.has_path(board, s, node.id):
            node.answers[s] = nx.dijkstra_path_length(board, s, node.id)
"""


def test_a_program_that_shares_state_is_exposed(cli, write):
    reply = cli("audit", "kssp-directed", "--algorithm", write("cheat.py", CHEAT), "--json")
    assert (reply.status, reply.json["matches_whole_run"]) == (1, False)


def test_a_wrong_algorithm_fails_the_audit(examples):
    result = lbkit.audit(lbkit.build(examples / "relay.py", {"ell": 30}), examples / "hasty.py")
    assert (result.matches_whole_run, result.disjoint, result.holds) == (True, True, False)
