"""Families on which an earlier release gave a false result. They are not part of the project."""

from pathlib import Path

import pytest

import lbkit

CASES = Path(__file__).parents[3] / "shared" / "cases" / "theorems"
pytestmark = [pytest.mark.slow, pytest.mark.skipif(not CASES.is_dir(), reason="no cases here")]


@pytest.mark.parametrize(
    ("name", "premise"),
    [
        ("failed_edge_absent_vacuous", "meet"),
        ("failed_edge_index_split", "meet"),
        ("false_above_the_default", "disjoint"),
        ("gap_closes_as_size_grows", "apart"),
        ("reveals_answer_at_alice", "answers"),
        ("rows_meet_high", "answers"),
        ("sampled_gap_unconditional", "meet"),
    ],
)
def test_a_premise_is_refuted(name, premise):
    bound = lbkit.bound(CASES / f"{name}.py")
    assert bound.rounds is None
    assert premise in [claim.id for claim in bound.claims if claim.verdict == "refuted"]


@pytest.mark.parametrize(
    "name", ["order_bandwidth_constant", "order_ignores_require", "parameter_named_B"]
)
def test_an_order_is_not_shown(name):
    result = lbkit.verify(CASES / f"{name}.py")
    assert result["bound"].verdict == result["theorem"].verdict == "unknown"


def test_the_rest():
    for bits in (19_998, 19_999):
        bound = lbkit.bound(CASES / "bandwidth_from_corner_weights.py", {"N": bits})
        assert (bound.bandwidth, bound.rounds) == (270, 37)
    assert len(lbkit.verify(CASES / "rule_silently_empty.py").sections[0].warnings) == 2
    assert "N <= 3" in lbkit.verify(CASES / "scope_hides_require.py")["far"].scope
    assert lbkit.verify(CASES / "failed_edge_index_split.py")["disjoint"].verdict == "proved"


@pytest.mark.parametrize(
    ("name", "claim", "verdict", "words"),
    [
        ("apart_refuted_passes", "meet", "refuted", "min-cut"),
        ("apart_swaps_by_row", "apart", "unknown", "overlap"),
        ("each_k_same_n", "theorem", "proved", "at most n nodes"),
        ("easy_predicate_cited", "theorem", "checked", "stops growing"),
        ("failed_edge_only_middle", "answers", "refuted", "Bob"),
        ("parallel_edges_cubic", "theorem", "proved", "multigraphs"),
        ("prime_rows", "theorem", "proved", "each prime k"),
        ("tribes_false_theorem_bfs", "theorem", "unknown", "ecc"),
    ],
)
def test_a_statement_says_no_more_than_was_shown(name, claim, verdict, words):
    found = lbkit.verify(CASES.parent / "statements" / f"{name}.py")[claim]
    assert found.verdict == verdict and words in found.statement
