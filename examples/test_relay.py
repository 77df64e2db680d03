"""A pytest suite for a family and an algorithm of your own."""

from pathlib import Path

from hypothesis import given, settings

from lbkit import build, testing

RELAY = Path(__file__).with_name("relay.py")
ALGORITHM = Path(__file__).with_name("bellman_ford.py")
quick = settings(max_examples=25, deadline=None, derandomize=True)


def test_the_gap_holds_at_all_sizes():
    testing.assert_proved(RELAY)


@quick
@given(testing.instances(RELAY, {"N": 5, "ell": 9}))
def test_the_gap_holds_on_any_graph(instance):
    testing.assert_gap(instance)


@quick
@given(testing.networks())
def test_the_algorithm_is_right(graph):
    testing.assert_correct(ALGORITHM, graph)


def test_alice_and_bob_can_simulate_it():
    testing.assert_audits(build(RELAY, inputs="disjoint"), ALGORITHM)
