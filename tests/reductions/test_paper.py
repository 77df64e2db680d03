"""The whole paper, verified once; and each of its checkers on something false."""

import json
from math import inf

import brute
import cvc5
import networkx as nx
import pytest

import lbkit
from lbkit import Options
from lbkit.constructions import PAPER
from lbkit.lookup import find_family
from lbkit.prove.verdicts import Claim, Verdict, Witness
from lbkit.reductions.paper import catalog, pseudocode, upper_runs
from lbkit.reports.certificates import write_certificates


@pytest.fixture(scope="module")
def paper():
    return lbkit.verify()


def test_every_statement_has_a_verdict_and_none_fails(paper):
    numbers = sorted(int(s.title.split()[1]) for s in paper.sections if "Section" not in s.title)
    assert numbers == list(range(1, 20))
    assert paper.holds
    assert {claim.id for claim in paper.claims} == {*catalog.CHECKS, *catalog.THEOREMS}


@pytest.mark.parametrize("family", PAPER)
def test_both_sides_are_proved_for_all_sizes(paper, family):
    assert paper[f"{family}/cut"].verdict == "proved"
    for side in ("meet", "disjoint"):
        claim = paper[f"{family}/{side}"]
        assert claim.verdict == "proved"
        assert claim.scope.startswith(f"all {', '.join(find_family(family).defaults)} ")
        assert ("ell >= 2" in claim.scope) == family.startswith("dso")
        assert claim.certificates[0].expected == "sat"


@pytest.mark.parametrize("family", PAPER)
def test_a_printed_order_is_that_of_the_kernels_theorem(paper, family):
    (proof,) = paper[f"{family}/bound"].proofs
    assert proof.step.rule == "lower_bound"
    assert [step.rule for step in proof.assumes] == ["cited"]


def test_only_algebra_over_the_reals_is_proved_without_the_kernel(paper):
    checks = (paper[id].amended or paper[id] for id in catalog.CHECKS)
    others = {claim.id for claim in checks if claim.verdict == "proved" and not claim.proofs}
    assert {id.split("/")[1] for id in others if id.split("/")[0] in PAPER} == {"weight", "stretch"}
    assert {"balancing", "disjointness/deterministic"}.isdisjoint(others)


def test_no_theorem_is_stronger_than_what_it_rests_on(paper):
    rank = list(Verdict).index
    for claim in paper.claims:
        own = [paper[id] for id in claim.rests_on if id not in claim.assumes]
        assert all(rank(claim.standing) <= rank(premise.standing) for premise in own)
    for id in ("theorem-1", "theorem-2", "theorem-3", "observation-4", "theorem-8"):
        assert paper[id].verdict == "checked"
    assert len(paper["theorem-2"].repairs) == 9


def test_the_lower_bounds_are_proved_given_what_they_cite(paper):
    for number in (5, 6, 7, 9, 13, 15):
        assert paper[f"theorem-{number}"].verdict == "proved"
    theorem = paper["theorem-13"]
    assert theorem.scope == "after 1 repair, given 2 cited results"
    assert theorem.repairs == ("kssp-directed/diameter",)
    assert theorem.assumes == ("cited/disjointness", "cited/diameter")
    assert theorem.order == {"n": "1/2", "k": "1/2", "log n": "-1"}
    assert (paper["theorem-17"].verdict, paper["theorem-17"].standing) == ("repaired", "proved")


def test_the_slips_are_repaired_with_witnesses(paper):
    repaired = {claim.id for claim in paper.claims if claim.verdict == "repaired"} - {"theorem-17"}
    assert {id for id in repaired if not id.startswith("pseudocode/")} == {
        "kssp-directed/diameter",
        "kssp-undirected/diameter",
        "kssp-undirected/weight",
        "dso-undirected/weight",
        "trade-off/queries",
        "sublinear-batches/choice",
    }
    assert len(repaired) == 6 + 12
    assert all(paper[id].witness and paper[id].amended for id in repaired)
    shown = paper["kssp-directed/diameter"].witness
    printed = lbkit.build("kssp-directed", shown.parameters, x=shown.x, y=shown.y, as_printed=True)
    assert not nx.is_weakly_connected(printed.to_networkx())


@pytest.mark.parametrize(
    ("name", "printed", "true"),
    [
        ("first-edge", 1, inf),
        ("find-interval", 7, inf),
        ("clean-up", inf, 8),
        ("short-cut-off", inf, 99),
        ("unsent-term", inf, 99),
        ("equal-priorities", inf, 99),
        ("tied-path", inf, 3),
        ("reverse-ties", inf, 7),
        ("unset", None, 2),
        ("wrong-test", inf, 3),
        ("overwritten", 10, 5),
    ],
)
def test_each_slip_in_the_pseudocode(name, printed, true):
    slip = pseudocode.SLIPS[name]
    x, y, *edge = map(str, slip.query)
    kind = "replacement" if edge else "second"
    assert brute.measure(slip.graph.to_networkx(), kind, [(x, y)], edge) == true
    assert pseudocode.modelled_answer(slip, name) == printed
    assert pseudocode.shipped_answer(slip) == true


def answer_of_cvc5(script):
    terms = cvc5.TermManager()
    solver, symbols = cvc5.Solver(terms), cvc5.SymbolManager(terms)
    solver.setOption("tlimit-per", "60000")
    solver.setOption("nl-ext-tplanes", "true")
    parser = cvc5.InputParser(solver, symbols)
    parser.setStringInput(cvc5.InputLanguage.SMT_LIB_2_6, script, "certificate")
    said = ""
    while not (command := parser.nextCommand()).isNull():
        said += command.invoke(solver, symbols)
    return said.strip()


@pytest.mark.slow
def test_cvc5_agrees_with_every_certificate(paper, examples, tmp_path):
    for name, result in (("paper", paper), ("gadget", lbkit.verify(examples / "gadget.json"))):
        count = write_certificates(result, tmp_path / name)
        index = json.loads((tmp_path / name / "index.json").read_text())["certificates"]
        assert len(index) == count == len(list((tmp_path / name).glob("*.smt2"))) > 0
        for entry in index:
            script = (tmp_path / name / entry["file"]).read_text()
            assert answer_of_cvc5(script) == entry["expected"], entry


def test_the_report_fits_a_screen_and_makes_a_page(paper, tmp_path):
    lines = repr(paper).splitlines()
    assert max(map(len, lines)) <= 80 and len(lines) <= 70
    assert "Not proved, only checked: Theorem 1," in " ".join(lines[-3:])
    lbkit.save(paper, tmp_path / "paper.html")
    assert (tmp_path / "paper.html").read_text().count("<figure>") == len(PAPER)


def test_a_refuted_claim_brings_down_its_theorems(monkeypatch):
    false = Claim("kssp-directed/meet", "", Verdict.REFUTED, "", witness=Witness("here"))
    monkeypatch.setitem(catalog.CHECKS, false.id, lambda id: false)
    result = lbkit.verify("lemma-11")
    assert (result["lemma-11"].verdict, result.holds) == ("refuted", False)


def test_a_cross_check_can_refute_a_theorem(monkeypatch):
    for id in catalog.THEOREMS["lemma-12"].cross_checks:
        false = Claim(id, "", Verdict.REFUTED, "", witness=Witness("here"))
        monkeypatch.setitem(catalog.CHECKS, id, lambda id, false=false: false)
    assert lbkit.verify("lemma-12")["lemma-12"].verdict == "refuted"


def test_a_run_over_its_ceiling_or_with_a_wrong_answer_is_refuted(monkeypatch):
    def verdict(ceiling):
        limit = ("rounds", lambda run: run.cost.rounds, lambda shape: ceiling)
        return upper_runs.by_runs("apsisp", Options(), (8,), limit)("id").verdict

    assert (verdict(1000), verdict(10)) == ("checked", "refuted")
    monkeypatch.setattr("lbkit.upper.apsisp._extend", lambda first_edge_only, *_: first_edge_only)
    assert verdict(1000) == "refuted"
