"""A program that fills every link: the parties match it, and faults that hide from others show."""

import copy
from dataclasses import replace

import pytest
from sources import slow_unless

import lbkit
from lbkit import InputError
from lbkit.constructions import OTHERS, PAPER
from lbkit.family.instance import Instance
from lbkit.family.sized_family import SizedFamily
from lbkit.kernel.terms import number
from lbkit.lookup import find_family
from lbkit.reductions.audits.experiment import Experiment
from lbkit.reductions.paper.cross_checks import saturated
from lbkit.twoparty import simulate
from lbkit.upper import saturate
from lbkit.upper.catalog import ALGORITHMS


@pytest.mark.parametrize("family", slow_unless([*PAPER, "five-cycle"], [*PAPER, *OTHERS]))
def test_the_parties_match_the_whole_run_with_every_slot_full(family):
    result = lbkit.audit(lbkit.build(family), "saturate")
    cut, cost = result.cut, result.cost
    assert result.matches_whole_run and result.holds
    assert (result.disjoint, result.recovered_x) == (None, None)
    assert cost.rounds == (16 if result.horizon is None else result.horizon + 4)
    links = {frozenset(edge[:2]) for edge in result.instance.graph.edges()}
    assert cost.bits == 2 * len(links) * cost.rounds * cost.bandwidth
    assert cut.payload_bits == cut.slots * cost.bandwidth > 0
    if family in PAPER:
        assert cut.budget_share == pytest.approx(1 if result.horizon is None else 1 / 9)


@pytest.mark.parametrize(
    ("schedule", "rounds"), [("paper", 0), ("paper", 30), ("fixed", 2), ("optimal", None)]
)
def test_other_schedules_and_lengths(schedule, rounds):
    result = lbkit.audit(lbkit.build("kssp-directed"), "saturate", schedule=schedule, rounds=rounds)
    assert result.holds
    assert result.cost.rounds == (7 if rounds is None else rounds)
    assert result.cut.budget_share is None or rounds == 30
    assert len(result.notes) == 1 and "solves no problem" in repr(result)


def test_a_longer_family_comes_nearer_to_its_budget():
    cut = lbkit.audit(lbkit.build("kssp-directed", {"k": 1, "q": 1, "ell": 126}), "saturate").cut
    assert (cut.busiest, cut.budget, round(cut.budget_share, 3)) == (5, 7, 0.297)


def test_an_input_bit_changes_the_digests_one_hop_a_round():
    def digests(x, rounds):
        instance = lbkit.build("kssp-directed", x=x, y="000000")
        program = ALGORITHMS["saturate"]
        experiment = Experiment(instance._sized, program, lbkit.Options(), 0, rounds)
        simulation, _ = experiment.whole_run(experiment.network(instance), None)
        return {instance.graph.names[v]: node.answers for v, node in simulation.nodes.items()}

    def changed(rounds):
        one, other = digests("000000", rounds), digests("100000", rounds)
        return {name for name in one if one[name] != other[name]}

    assert changed(0) == {"a[0]", "v[0,0]"}
    assert changed(1) == {"a[0]", "v[0,0]", "v[0,1]", "u[0]"}
    assert len(changed(12)) == 43


def test_the_reports_show_the_share(cli, tmp_path):
    words = ("audit", "apsisp-directed", "--algorithm", "saturate")
    reply = cli(*words, "--json", "--html", "audit.html")
    cut = reply.json["cut"]
    assert (reply.status, reply.json["disjoint"], cut["budget_share"]) == (0, None, 1)
    assert cut["budgeted_wire_bits"] == cut["allowed_wire_bits"] == 2 * 2 * 33 * 16
    assert "(100.0%)" in (tmp_path / "audit.html").read_text()
    assert "(100.0%)" in cli(*words).out


def test_commands_that_read_answers_refuse_it(cli):
    with pytest.raises(InputError, match="solves no problem, so `run`"):
        lbkit.run("saturate", lbkit.build("st-distance").graph)
    with pytest.raises(InputError, match="solves no problem, so `fool`"):
        lbkit.fool("st-distance", algorithm="saturate")
    for where in (("--graph", "ring"), ("--family", "kssp-directed")):
        reply = cli("sweep", "--algorithm", "saturate", *where, "--n", 50, "--out", "rows.csv")
        assert reply.status == 2 and "solves no problem" in reply.err


FAULTY_PARTY = """
from lbkit.twoparty.pipe import Crossing
deliver = Crossing._deliver
class Faulty:
    def __init__(self, box, pending):
        self.box, self.codec, self.pending = box, box.codec, pending
    def deliver(self, port, tag, values, arrival):
        if self.pending and self.pending.pop():
            {fault}
        self.box.deliver(port, tag, values, arrival)
def faulty(self, round, frame, mailbox):
    pending = [round == {round} and self._pipe._speaks_first]
    deliver(self, round, frame, lambda v: Faulty(mailbox(v), pending))
Crossing._deliver = faulty
"""
LOSE, CORRUPT = "return", "values[-1] ^= 1"


def break_alice(monkeypatch, fault, round):
    """Alice's process mishandles the first message that she is sent in one round."""
    patch = FAULTY_PARTY.format(fault=fault, round=round)
    monkeypatch.setattr(simulate, "_START", simulate._START.replace("\n", patch, 1))


@pytest.mark.parametrize("fault", [LOSE, CORRUPT], ids=["lost", "corrupted"])
@pytest.mark.parametrize(("family", "round"), [("kssp-directed", 4), ("apsisp-directed", 10)])
def test_one_mishandled_message_is_caught_where_the_default_misses_it(
    family, round, fault, monkeypatch
):
    """In these rounds kssp sends Alice a message that it can do without, and apsisp sends none."""
    break_alice(monkeypatch, fault, round)
    instance = lbkit.build(family)
    assert lbkit.audit(instance).holds
    claim = saturated(instance._sized, "id")
    assert claim.verdict == "refuted" and "differs" in claim.witness.summary


def test_an_understated_capacity_is_caught_where_the_default_misses_it():
    family = copy.copy(find_family("kssp-directed"))
    family.cut = replace(family.cut, messages=number(2))
    sized = SizedFamily(family, {"k": 1, "q": 1, "ell": 31})
    assert lbkit.audit(Instance(sized, "1", "1")).holds
    claim = saturated(sized, "id")
    assert claim.verdict == "refuted" and "over a budget of 2" in claim.witness.summary


def test_slots_that_are_not_full_refute_the_claim(monkeypatch):
    def hushed(node):
        while True:
            if node.round != 2:
                node.send_all(saturate.Noise(0))
            yield

    monkeypatch.setitem(ALGORITHMS, "saturate", replace(ALGORITHMS["saturate"], program=hushed))
    claim = saturated(SizedFamily(find_family("apsisp-directed"), {}), "id")
    assert claim.verdict == "refuted" and "payload bits" in claim.witness.summary


@pytest.mark.parametrize(
    ("family", "used"),
    [("kssp-directed", "74 wire bits, of the 666"), ("apsisp-directed", "100.0%")],
)
def test_the_claim_gives_the_share(family, used):
    claim = saturated(SizedFamily(find_family(family), {}), "id")
    assert claim.verdict == "checked" and used in claim.evidence[0]
