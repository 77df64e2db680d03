"""What a release promises to keep: its public names, and the files that it wrote."""

import json
import shutil
from pathlib import Path

import brute
import pytest

import lbkit
from lbkit import primitives, testing
from lbkit.kernel.solver import Query

STORED = Path(__file__).with_name("stored")
"""Files as released versions wrote them. Add to these; never rewrite them."""

PUBLIC = {
    lbkit: """DISTANCE Family HOP InputError LbkitError ModelError Node Options Oracle PartyError
        ScheduleError TooLargeError VERTEX Vertex algorithm along at_least at_most audit bit_of
        bound build ceil_log2 closed_set diameter differing_bit distance exactly fool ite measure
        message min_cycle path potential read_graph replacement run save second_path short_routes
        two_paths unrolled verify""",
    primitives: "bfs_tree broadcast convergecast downcast exchange shortest_paths upcast",
    testing: """assert_audits assert_correct assert_gap assert_proved assert_refuted input_pairs
        instances networks""",
}
"""As released. Add to these; never take from them."""

UNRELEASED = {
    lbkit: """Algorithm Answer Audit Bound Bounds Claim Complexity Cost Expr Fooling Graph Group
        Hint Instance Measure Run Sweep Verdict Verification Witness colourable common_bit
        complexity components contains dominating_set eccentricity embedding independent_set
        is_prime labelling max_cut min_cut radius rooted_at spanning_tree sum_of sweep
        vertex_cover""",
    primitives: "Place",
    testing: "",
}


@pytest.mark.parametrize("module", PUBLIC, ids=lambda module: module.__name__)
def test_the_public_names(module):
    released = set(PUBLIC[module].split())
    assert released <= set(module.__all__)
    assert set(module.__all__) - released == set(UNRELEASED[module].split())
    assert all(getattr(module, name) is not None for name in module.__all__)


@pytest.mark.parametrize("suffix", ["json", "graphml", "csv"])
def test_a_stored_instance_opens(suffix):
    graph = lbkit.read_graph(STORED / f"instance-1.{suffix}")
    assert (graph.n, graph.m, graph.directed) == (7, 9, False)
    assert brute.distance(graph.to_networkx(), "a[0]", "b[0]") == 11


def test_stored_certificates_keep_their_format(cli, tmp_path):
    stored = json.loads((STORED / "certificates-1" / "index.json").read_text())
    cli("verify", "lemma-11", "--certificates", "proofs")
    written = json.loads((tmp_path / "proofs" / "index.json").read_text())
    assert written["format"] == stored["format"]
    assert written["certificates"][0].keys() >= stored["certificates"][0].keys()
    for each in stored["certificates"]:
        query = Query((STORED / "certificates-1" / each["file"]).read_text())
        query.attempt()
        assert query.answer == each["expected"]


def test_a_stored_gadget_opens():
    assert lbkit.verify(STORED / "gadget-1.json").holds


def test_a_stored_sweep_opens_and_resumes(cli, tmp_path):
    shutil.copy(STORED / "sweep-1.csv", tmp_path / "rows.csv")
    grid = ("--algorithm", "kssp", "--graph", "ring", "--n", "8,16,32", "--k", 2)
    assert [
        row["n"] for row in cli("sweep", *grid, "--out", "rows.csv", "--json").json["rows"]
    ] == [8, 16, 32]
    assert (tmp_path / "rows.csv").read_text().startswith((STORED / "sweep-1.csv").read_text())


def test_the_assertions_for_users_can_fail(examples):
    draft, hasty = examples / "relay_draft.py", examples / "hasty.py"
    for failing in (
        lambda: testing.assert_gap(lbkit.build(draft, x="100", y="010")),
        lambda: testing.assert_proved(draft),
        lambda: testing.assert_refuted(examples / "relay.py"),
        lambda: testing.assert_audits(lbkit.build(examples / "relay.py", {"ell": 30}), hasty),
        lambda: testing.assert_correct(
            hasty, brute.graph("; ".join(f"{v} {v + 1} 1" for v in range(9)))
        ),
    ):
        with pytest.raises(AssertionError):
            failing()
