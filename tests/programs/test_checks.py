"""`run` for any problem, with its answers checked."""

from decimal import Decimal
from math import inf

import brute
import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import lbkit
from lbkit import algorithm, testing
from lbkit.upper import truth


@given(testing.networks(min_weight=1, max_weight=1))
def test_the_example_finds_the_diameter_in_3n_rounds(examples, graph):
    result = lbkit.run(examples / "diameter.py", graph, check=True, measure="diameter")
    assert result.correct and result.cost.rounds == 3 * len(graph)
    assert (inf if result.value is None else result.value) == brute.diameter(graph)


@given(testing.networks(12))
def test_the_example_finds_a_minimum_spanning_tree(examples, graph):
    result = lbkit.run(examples / "mst.py", graph, check=True, measure="spanning-tree")
    both_ways = nx.MultiGraph(list(graph.edges(data=True)))
    assert result.correct
    assert result.value == nx.minimum_spanning_tree(both_ways).size("weight")


@given(testing.networks(), st.data(), st.booleans())
def test_the_truth_agrees_with_brute_force(graph, data, by_scipy):
    x, y = (data.draw(st.sampled_from(list(graph))) for _ in "xy")
    u, v = data.draw(st.sampled_from(list(graph.edges())))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(truth, "_FEW_EDGES", 0 if by_scipy else 999)
        central = truth.Truth(lbkit.read_graph(graph))
        assert central.distance(x, y) == brute.distance(graph, x, y)
        assert central.distance(x, y, (u, v)) == brute.distance(brute.without(graph, u, v), x, y)
        assert central.second(x, y) == brute.second(graph, x, y)


def test_a_value_is_in_the_files_unit_unless_it_counts(examples, cli, tmp_path):
    network = examples / "network.csv"
    right = nx.minimum_spanning_tree(lbkit.read_graph(network).to_networkx()).size("weight")
    reply = cli("run", examples / "mst.py", network, "--json", "--out", "value.csv")
    assert Decimal(str(reply.json["value"])) == Decimal(str(right))
    assert (tmp_path / "value.csv").read_text().split() == ["value", str(reply.json["value"])]
    assert lbkit.run("gather", network, measure="components", check=True).value == 1


def test_each_component_has_its_own_value(examples):
    graph = nx.disjoint_union_all([nx.path_graph(2), nx.path_graph(5), nx.path_graph(1)])
    result = lbkit.run(examples / "diameter.py", graph, check=True, measure="diameter")
    assert (result.value, result.values, result.correct) == (4, (4, 1, 0), True)


@pytest.mark.parametrize(
    ("measure", "value"),
    [
        ("max-cut", 4),
        ("eccentricity", 2),
        ('{"kind": "colourable", "colours": 2}', 0),
        ({"kind": "contains", "pattern": [[0, 1], [1, 2]]}, 1),
    ],
    ids=str,
)
def test_gather_finds_any_measure(measure, value):
    result = lbkit.run("gather", nx.cycle_graph(5), measure=measure, check=True)
    assert (result.value, result.correct) == (value, True)


@pytest.mark.parametrize(("value", "correct"), [(1, False), (2, True), (4, True), (5, False)])
def test_an_approximate_maximum_may_only_fall_short(value, correct):
    @algorithm("value", factor=2)
    def guess(node):
        node.answers["value"] = value
        yield

    assert lbkit.run(guess, nx.cycle_graph(5), measure="max-cut", check=True).correct is correct


@pytest.mark.parametrize("problem", ["kssp", "dso", "apsisp", "exclude", "value"])
def test_a_check_rejects_a_silent_program_in_each_format(problem, write, cli, examples, tmp_path):
    mine = write("mine.py", f"from lbkit import *\n@algorithm({problem!r})\ndef no(node):\n yield")
    more = {"dso": ["--queries", examples / "queries.csv"], "value": ["--measure", "radius"]}
    words = ("run", mine, examples / "network.csv", *more.get(problem, ()))
    assert cli(*words).status == 0
    shown, data = cli(*words, "--check", "--html", "run.html"), cli(*words, "--check", "--json")
    assert (shown.status, data.status, data.json["correct"]) == (1, 1, False)
    assert "answers inf" in data.json["wrong"] and "wrong:" in shown.out
    assert "answers inf" in (tmp_path / "run.html").read_text()


def test_a_check_follows_the_paths(examples):
    graph, options = lbkit.read_graph(examples / "network.csv"), lbkit.Options(paths=True)
    queries = examples / "queries.csv"
    result = lbkit.run("dso-naive", graph, queries=queries, options=options, check=True)
    first = result.answers[0]
    through_the_failure = first._replace(path=(first.source, *first.avoiding, first.target))
    assert result.correct
    assert "its path weighs inf" in truth.first_wrong(graph, "dso", [through_the_failure])


@pytest.mark.parametrize(
    ("name", "more", "words"),
    [
        ("mst.py", ["--check"], "--measure"),
        ("mst.py", ["--measure", "spaning-tree"], "spanning-tree"),
        ("mst.py", ["--measure", "colourable"], '"colours": 3'),
        ("mst.py", ["--measure", "distance"], "kssp"),
        ("mst.py", ["--measure", "{"], "JSON"),
        ("hasty.py", ["--measure", "radius"], "takes no --measure"),
    ],
)
def test_a_bad_measure_is_named(name, more, words, cli, examples):
    reply = cli("run", examples / name, examples / "network.csv", *more)
    assert reply.status == 2 and words in reply.err
