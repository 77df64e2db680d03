"""No mutant of a theorem gets a false proof or too high a bound, and the judge would see one."""

import itertools
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest
from mutation import growth, judge, language, mutants, premises, slots, tribes
from mutation.bases import BASES
from mutation.network import Network
from mutation.tally import tally

import lbkit


def planted(name, old="", new=""):
    mutant = mutants.unchanged(name)
    assert old in mutant.source
    return mutant._replace(source=mutant.source.replace(old, new))


def blamed(mutant):
    return {kind for kind, _ in judge.judge(mutant).errors}


@pytest.mark.slow
def test_a_seeded_sample_of_mutants():
    sample = list(itertools.islice(mutants.stream(1), 40))
    outcomes = [judge.judge(mutant, whole=n % 4 == 0) for n, mutant in enumerate(sample)]
    assert not [(m.title, outcome.errors) for m, outcome in zip(sample, outcomes) if outcome.errors]
    counts = tally(outcomes)
    assert counts["false"] >= 20 and counts["false", "refuted"] >= 0.6 * counts["false"]
    assert min(counts["true", "proved"], counts["above 1"], counts["orders"]) >= 3


def test_the_brute_force_imports_nothing_of_lbkit():
    check = "import sys, mutation.mutants, mutation.growth; assert 'lbkit' not in sys.modules"
    subprocess.run([sys.executable, "-c", check], cwd=Path(__file__).parents[1], check=True)


@pytest.mark.parametrize("name", BASES)
def test_both_readings_of_a_family_give_one_graph(name):
    def text(vertex):
        return f"{vertex[0]}[{','.join(map(str, vertex[1:]))}]".removesuffix("[]")

    mutant = mutants.unchanged(name)
    network = Network(language.read(mutant.source), mutant.sizes[-1])
    instance = lbkit.build(judge.load(mutant.source), mutant.sizes[-1])
    x, y = ({b for b, on in zip(network.bits, s) if on == "1"} for s in (instance.x, instance.y))
    ends = list if network.spec.directed else sorted
    ours = [(ends(map(text, e[:2])), e.weight) for e in network.edges if e.is_there(x, y)]
    theirs = [(ends((u, v)), w) for u, v, w in instance.to_networkx().edges(data="weight")]
    assert sorted(ours) == sorted(theirs)


@pytest.mark.parametrize(
    ("name", "old", "new", "false"),
    [
        ("tolls", "", "", set()),
        ("star", "at_most(2)", "at_most(1)", {"meet"}),
        ("star", "ite(x[i], 1, W)", "ite(x[i], 1, ite(N > 20, 1, W))", {"disjoint"}),
        ("star", "at_least(W + 1)", "at_least(ite(N > 20, 2, 3))", {"apart"}),
        ("star", "f.edges(t, far)", "f.edges(hub, far, when=y[0])", {"halves", "cut"}),
        ("star", "bob=[t, far]", "bob=[far]", {"answers"}),
        ("matrix", "links=q", "links=1", {"cut"}),
        ("relay", "messages=ceil_log2(ell + 1)", "messages=0", {"cut"}),
        ("convoy", "last=ell", "last=3 * ell", {"answers"}),
        ("split", "", "", {"answers"}),
        ("detour", "f.edges(a[j], p[j], 0)", "f.edges(p[j], a[j], 0)", {"exists"}),
    ],
)
def test_the_brute_force_finds_a_planted_fault(name, old, new, false):
    mutant = planted(name, old, new)
    spec = language.read(mutant.source)
    assert {id for size in mutant.sizes for id in premises.faults(Network(spec, size))} == false


@pytest.mark.parametrize(
    ("name", "n", "log", "too_high"),
    [
        ("star", "1", "-1", False),
        ("star", "1", "-1/2", True),
        ("relay", "1/2", "-1", False),
        ("relay", "1/2", "-1/2", True),
        ("lanes", "0", "1", True),
    ],
)
def test_the_search_tells_orders_apart(name, n, log, too_high):
    mutant = mutants.unchanged(name)
    spec, order = language.read(mutant.source), {"n": n, "log n": log}
    assert growth.order_is_too_high(spec, mutant.sizes[0], (), order) == too_high


@pytest.mark.parametrize(("declared", "rounds"), [(True, 4), (False, 5)])
def test_the_slot_count_is_tight(declared, rounds):
    """31 bits take two answers and 15 slots. A round has 4, but sharing vertices saves 2 in all."""
    network = Network(language.read(mutants.unchanged("tolls").source), {"N": 30})
    if not declared:
        network.spec.cut = None
    assert slots.justifies(network, rounds, 1) and not slots.justifies(network, rounds + 1, 1)


def test_the_judge_rejects_a_verifier_that_proves_a_false_theorem(monkeypatch):
    true, load = mutants.unchanged("star"), judge.load
    assert not blamed(true)
    monkeypatch.setattr(judge, "load", lambda source: load(true.source))
    false = planted("star", "bob=[t, far]", "bob=[far]")
    assert blamed(false) == {"false theorem proved", "false claim proved", "bound too high"}
    assert "order too high" in blamed(planted("star", "links=1", "links=N"))


def test_the_judge_rejects_a_bound_one_round_too_high(monkeypatch):
    def inflated(*arguments, honest=lbkit.bound, **options):
        bound = honest(*arguments, **options)
        return replace(bound, rounds=bound.rounds + 1)

    monkeypatch.setattr(lbkit, "bound", inflated)
    assert blamed(mutants.unchanged("tolls")) == {"bound too high"}


@pytest.mark.slow
@pytest.mark.parametrize("mutant", tribes.MUTANTS[::9], ids=str)
def test_no_mutant_of_tribes_gives_a_false_result(mutant):
    assert tribes.judge(mutant) == []
