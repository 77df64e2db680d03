"""Written proofs: they compile, and they claim no more than the verdicts do."""

import copy
import re
import shutil
import subprocess
from dataclasses import replace
from html.parser import HTMLParser

import bare_families
import pytest
from sources import LANES, STAR, family, shipped

import lbkit
from lbkit import constructions
from lbkit.family.kinds import MeasureKind
from lbkit.family.problems import ProblemKind
from lbkit.kernel.rules import RULES
from lbkit.kernel.terms import Var
from lbkit.prove.verdicts import Verdict
from lbkit.reductions.theorem.hardness import hardness_of
from lbkit.reports.proof import hardness, latex, measures, problems, references, rules
from lbkit.reports.proof.compose import compose
from lbkit.reports.proof.context import LEMMAS
from lbkit.reports.proof.document import Assertion, Notice, Proof
from lbkit.reports.proof.notation import Notation

HOSTILE = r"\input{x} $^_%#&~ {} <script>alert(1)</script> ]é☃"
OPAQUE = """
f = Family("opaque")
(N,) = f.parameters(N=2)
i = f.index("i", N)
x, y = f.inputs(i)
a, hub, bob = f.vertices("a", i), f.vertex("hub"), f.vertex("bob")
f.edges(a[i], hub, ite(x[i], 1, 2)); f.edges(hub, bob)
b = f.vertices("b", i)
f.edges(bob, b[i], ite(y[i], 1, 2))

def common(graph):
    light = {v for *ends, weight in graph.edges(data="weight") if weight == 1 for v in ends}
    return int(any(name.startswith("a[") and "b" + name[1:] in light for name in light))

f.gap(measure(common), meet=exactly(1), disjoint=exactly(0))
f.fixed_cut(bob=[bob, b], links=1)
"""
"""A measure that is a program, so its gap can only be checked."""
PAIRS = """
f = Family("pairs")
(k,) = f.parameters(k=2)
i = f.index("i", k)
x, y = f.inputs(i)
a, b, s, t = f.vertices("a", i), f.vertices("b", i), f.vertex("s"), f.vertex("t")
f.edges(a[i], s, ite(x[i], 2, 1)); f.edges(s, t); f.edges(t, b[i], ite(y[i], 2, 1))
f.fixed_cut(bob=[t, b], links=1)

def weights(graph, row):
    return [w for v in sorted(graph) if v[0] == row for *_, w in graph.edges(v, data="weight")]

def agree(graph):
    return weights(graph, "a") == weights(graph, "b")

def same(x, y):
    return x == y

f.gap(measure(agree), problem="equality", yes=exactly(1), no=exactly(0))
"""
"""Equality over one link. With `same` for its problem, it is a user's predicate."""
TRIANGLE = """
f = Family("triangle")
a, b, c = f.vertex("a"), f.vertex("b"), f.vertex("c")
x, y = f.inputs(f.index("i", 1))
f.edges(a, b); f.edges(b, c); f.edges(c, a, when=x[0])
"""


def section_of(subject):
    return lbkit.verify(subject).sections[0]


def marks(document):
    return {b.label: b.mark for b in document.blocks if isinstance(b, Assertion)}


def words(document):
    return " ".join(latex.render([document]).split())


def assert_honest(section):
    """A lemma has a proof only if it is proved, and the theorem is unmarked only if all are."""
    document = compose(section)
    for block, after in zip(document.blocks, document.blocks[1:]):
        if isinstance(block, Assertion):
            assert bool(block.mark) == (block.verdict != Verdict.PROVED)
            if block.mark in ("refuted", "undecided", "only checked"):
                assert isinstance(after, Notice)
    if section.theorem:
        lemmas = {mark for label, mark in marks(document).items() if label.startswith("Lemma")}
        assert (marks(document)["Theorem"] == "") == (lemmas <= {"", "cited"})
        assert (marks(document)["Theorem"] == "") == (section.theorem.standing == Verdict.PROVED)
        proofs = [b.title for b in document.blocks if isinstance(b, Proof)]
        assert ("Proof of the theorem" in proofs) == (not section.theorem.fails)
    return document


def assert_only_deterministic(text):
    assert "deterministic algorithm" in text
    assert not re.findall("randomised (?:one|algorithm|protocol)|errs|coins are public", text)


@pytest.fixture
def compiles(tmp_path):
    if not shutil.which("pdflatex"):
        pytest.skip("pdflatex is not installed")

    def run(result):
        lbkit.save(result, tmp_path / "proof.tex")
        command = ["pdflatex", "-halt-on-error", "-interaction=batchmode", "proof.tex"]
        subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
        log = (tmp_path / "proof.log").read_text(errors="replace")
        assert not re.findall(r"Missing character|Rerun|Overfull \\vbox", log)

    return run


@pytest.fixture(scope="module")
def relay(examples):
    return lbkit.verify(examples / "relay_hinted.py")


@pytest.fixture(scope="module")
def draft(examples):
    return lbkit.verify(examples / "relay_draft.py")


@pytest.fixture(scope="module")
def opaque():
    return lbkit.verify(family(OPAQUE))


@pytest.fixture(scope="module")
def star():
    return section_of(family(STAR))


def test_no_table_lacks_a_member():
    assert set(measures.SYMBOLS) == set(MeasureKind)
    assert set(problems.BY_PROBLEM) == set(ProblemKind)


def test_every_rule_has_a_renderer_or_a_reason_to_have_none():
    assert sorted([*rules.RENDERERS, *rules.WITHOUT_WORDS]) == sorted(RULES)


def test_every_premise_of_a_theorem_has_a_lemma(star, monkeypatch):
    assert set(star.outline.premises) <= set(LEMMAS)
    assert {c.id for c in star.outline.premises.values()} == set(star.theorem.rests_on)
    monkeypatch.setattr("lbkit.reductions.theorem.hardness._easy_with_coins", lambda family: None)
    shipped_ones = ("identical-subgraphs", "radius-weighted", "apsp-weighted", "radius")
    families = [*map(constructions.built_in, shipped_ones)]
    families.append(family(PAIRS, '"equality"', 'same, cited="A. Nother"'))
    assert {each._declared.question.kind for each in families} == set(ProblemKind)
    costs = [(hardness_of(each._declared), each._declared.defaults) for each in families]
    claims = [c for cost, size in costs for c in (cost.deterministic(size), cost.randomised) if c]
    assert {claim.id for claim in claims} == set(hardness.BY_CLAIM)


def test_a_proof_reads_the_checked_steps_and_not_the_hints(star):
    sized = star.families[0]
    unhinted = copy.copy(sized.family)
    unhinted.hints = {}
    text = words(compose(replace(star, families=(sized.of(unhinted),))))
    assert "following heights" in text
    assert text == words(compose(star))


@pytest.mark.parametrize(
    ("name", "parts"),
    [
        ("ring", ["following two walks", "following cycle", "remove any one", "case analysis"]),
        ("fan", ["further stops", "is far from", "no groups", "in the order", "different comp"]),
    ],
)
def test_the_rules_of_the_manual_are_written_out(name, parts, examples, compiles):
    result = lbkit.verify(f"{examples / 'rules.py'}:{name}")
    text = words(assert_honest(result.sections[0]))
    assert [part for part in parts if part not in text] == []
    assert "decided by machine" not in text
    compiles(result)


def test_a_cut_names_its_links_and_a_diameter_its_root():
    text = words(compose(section_of(family(PAIRS))))
    assert r"Only the link $\{ s , t \}$ can cross the cut, so its capacity is at most $1$" in text
    assert r"Take $s$ for a root" in text
    assert r"{$b_{i}$} & {a link to $t$} & {$2$}" in text


@pytest.mark.parametrize("hint", ["", 'f.hint("half", path(a, b))'])
def test_the_half_of_a_claim_that_has_a_proof_shows_it(hint, monkeypatch):
    from lbkit.search import hints

    find = hints.find_hints
    monkeypatch.setattr(hints, "find_hints", lambda *a: find(*a) if a[2] == "upper" else None)
    more = f'f.parameters(k=2); f.always("half", distance(a, b), exactly(1)); {hint}'
    document = assert_honest(section_of(family(TRIANGLE, more=more)))
    assert marks(document) == {"Proposition 1": "only checked"}
    assert "One half of it does have a proof." in words(document)
    assert "Upper bound." in words(document)
    assert "Lower bound." not in words(document)


def test_a_proved_family_has_every_part(relay):
    document = assert_honest(relay.sections[0])
    text = words(document)
    assert set(marks(document).values()) == {"", "cited"}
    for part in (
        r"\Omega \mathopen{}\left( \frac{\sqrt{n}}{\log n} \right)",
        r"\begin{tikzpicture}",
        r"s , v_{i , 0} , \dots , v_{i , \ell} , t",
        r"{$t$} & {$2 \ell + 4$}",
        "The choice of parameters",
        "Das Sarma",
        "Bar-Yossef",
    ):
        assert part in text


def test_hints_and_a_cut_that_were_found_are_written_out(examples):
    text = words(assert_honest(section_of(examples / "relay.py")))
    assert "following heights" in text
    assert "Put the vertices in columns" in text
    assert "decided by machine" not in text


def test_a_step_that_is_only_checked_makes_the_theorem_conditional(opaque):
    document = assert_honest(opaque.sections[0])
    assert marks(document)["Lemma 1"] == marks(document)["Lemma 2"] == "only checked"
    assert marks(document)["Theorem"] == "conditional"
    assert "Lemma 1 and Lemma 2 are only checked. Suppose" in words(document)


def test_a_refuted_family_has_a_witness_and_no_bound(draft):
    document = assert_honest(draft.sections[0])
    assert marks(document)["Lemma 2"] == "refuted"
    assert marks(document)["Theorem"] == "not established"
    assert "Witness." in words(document)
    assert r"\Omega" not in words(document)


def test_a_hint_that_fails_is_not_shown_as_a_proof():
    document = assert_honest(section_of(family(STAR, "hub: slow,", "hub: 77,")))
    assert marks(document)["Lemma 2"] == "undecided"
    assert "following heights" not in words(document)


def test_a_bound_that_does_not_grow_is_stated_as_a_count():
    text = words(assert_honest(section_of(family(LANES))))
    assert "deterministic algorithm" in text
    assert r"\Omega" not in text


def test_a_family_without_a_gap_has_no_theorem():
    source = STAR[: STAR.index("f.gap")] + 'f.always("near", distance(hub, bob), exactly(1))'
    assert marks(assert_honest(section_of(family(source)))) == {"Proposition 1": ""}


@pytest.mark.parametrize(
    ("expression", "typeset"),
    [
        (lambda k, ell: 2 * ell + 1, r"2 \ell + 1"),
        (lambda k, ell: k - (ell - 1), r"k - \ell + 1"),
        (lambda k, ell: 3 * 2**k, r"3 \cdot 2^{k}"),
        (lambda k, ell: 2 * ((k + 1) % ell), r"2 ( ( k + 1 ) \bmod \ell )"),
        (lambda k, ell: ~(k < ell), r"k \ge \ell"),
        (lambda k, ell: (2**k) ** 3, r"2^{3 k}"),
        (lambda k, ell: ~lbkit.is_prime(k), r"k \textnormal{ is not prime}"),
    ],
)
def test_formulas_keep_their_meaning(expression, typeset, star):
    notation = Notation(star.families[0].family)
    assert latex.math(notation.of(expression(Var("k"), Var("ell")))) == typeset


def test_a_sum_has_an_index_of_its_own():
    f = lbkit.Family("sums")
    i, j = f.index("i", 3), f.index("j", 3)
    x, _ = f.inputs(i, j)
    f.vertex("v")
    row, column = lbkit.sum_of(x[j, i], over=i), lbkit.sum_of(x[i, j], over=i)
    notation = Notation(f._declared).binding([i])
    assert latex.math(notation.of(row)) == r"\sum_{j' < 3} x_{j , j'}"
    assert latex.math(notation.of(2 * column + 1)) == r"2 ( \sum_{i' < 3} x_{i' , j} ) + 1"


def test_a_bound_from_equality_is_for_deterministic_algorithms_only():
    text = words(assert_honest(section_of(family(PAIRS))))
    assert_only_deterministic(text)
    assert "for deterministic algorithms only" in text
    assert r"If $x \ne y$, then" in text
    assert r"\Omega" in text
    assert not re.findall("disjoint|meet|approximat", text)


def test_a_predicate_bounds_only_the_size_that_was_computed():
    document = assert_honest(section_of(family(PAIRS, '"equality"', "same")))
    text = words(document)
    assert_only_deterministic(text)
    assert "Take $k = 2$, and let" in text
    assert "the predicate sends at least $3$ bits" in text
    assert marks(document)["Lemma 9"] == "only checked"
    assert "Lemma 1, Lemma 2 and Lemma 9 are only checked" in text
    assert not re.findall(r"disjoint|equality|\\Omega", text)


def test_a_source_for_a_predicate_is_the_users_own(monkeypatch):
    monkeypatch.setattr("lbkit.reductions.theorem.hardness._easy_with_coins", lambda family: None)
    source = family(PAIRS, '"equality"', 'same, cited="A. Nother"')
    document = assert_honest(section_of(source))
    assert marks(document)["Lemma 9"] == "cited"
    assert "The family's file cites A. Nother." in words(document)
    assert "disjoint" not in words(document)


def test_bob_learns_numbers_exactly():
    text = words(assert_honest(section_of("apsp-weighted")))
    assert "a protocol by which Bob learns $x$. It sends at most $2 C R ( B + 1 )$ bits" in text
    assert "is after Censor-Hillel, Khoury and Paz" in text
    assert not re.findall("disjoint|meet|approximat|decided by machine", text)


def test_only_a_shipped_family_is_credited():
    assert all(
        references.authors_of(constructions.built_in(n)._declared) for n in constructions.OTHERS
    )
    assert references.authors_of(family(shipped("radius"))._declared) is None
    assert references.authors_of(family(STAR, '"star"', '"radius"')._declared) is None


@pytest.mark.parametrize(
    ("claim", "title"),
    [
        ("vertex_cover(), at_most(1)", "Cover"),
        ("contains([(0, 1), (1, 2), (2, 0)]), exactly(0)", "Cycle"),
        ("max_cut(), at_most(1)", "One side"),
        ("colourable(3), exactly(0)", "Colour 1"),
    ],
)
def test_a_counterexample_shows_its_sets(claim, title, tmp_path):
    result = lbkit.verify(family(TRIANGLE, more=f'f.always("false", {claim})'))
    members = ", ".join(dict(result["false"].witness.sets)[title])
    assert rf"\textbf{{{title}.}} {members}" in words(assert_honest(result.sections[0]))
    lbkit.save(result, tmp_path / "page.html")
    assert f"{title}: {members}" in Tags(tmp_path / "page.html").text


def test_every_measure_of_the_whole_graph_is_defined_and_compiles(compiles):
    claims = """
f.always("1", min_cut(), at_least(1))
f.always("2", independent_set(), at_most(2))
f.always("3", dominating_set(), exactly(1))
f.always("4", contains([(0, 1), (1, 2)], weight=2), exactly(1))
f.always("5", colourable(2), at_most(1))
f.always("6", labelling("any_way", "LR", goal="any"), exactly(1))
f.always("7", labelling("free", "LR"), exactly(0))
f.always("8", components(marked=True), exactly(3))
f.always("9", eccentricity(b), exactly(1))
"""
    result = lbkit.verify(family(TRIANGLE, more=claims))
    text = words(assert_honest(result.sections[0]))
    assert result.holds
    assert r"a copy of the pattern with the edges $\{ 0 , 1 \}$ and $\{ 1 , 2 \}$" in text
    assert "whether" in text
    assert text.count("loops are ignored") == 1
    compiles(result)


def test_the_proof_gives_up_a_letter_that_the_family_uses(star):
    assert "so each has $M = N$ bits" in words(compose(star))


class Tags(HTMLParser):
    def __init__(self, page):
        super().__init__()
        self.tags, self.text = set(), ""
        self.feed(page.read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attributes):
        self.tags.add(tag)

    def handle_data(self, data):
        self.text += data


@pytest.fixture(scope="module")
def hostile():
    more = f"""
f.require(N >= 2, {HOSTILE!r})
f.always({HOSTILE!r}, distance(hub, bob), exactly(2))
"""
    names = ('"star"', repr(HOSTILE), 'vertex("hub")', f"vertex({HOSTILE!r})")
    return lbkit.verify(family(STAR, *names, more=more))


def test_hostile_text_stays_text(hostile, tmp_path):
    assert r"\input" not in words(compose(hostile.sections[0]))
    lbkit.save(hostile, tmp_path / "page.html")
    page = Tags(tmp_path / "page.html")
    assert "script" not in page.tags
    assert HOSTILE in page.text


def test_hostile_text_compiles(hostile, compiles):
    compiles(hostile)


def test_the_page_typesets_the_same_proof(relay, tmp_path):
    lbkit.save(relay, tmp_path / "page.html")
    page = Tags(tmp_path / "page.html")
    assert {"math", "mfrac", "svg"} <= page.tags
    assert all(label in page.text for label in marks(compose(relay.sections[0])))
    assert "2*ell" not in page.text


def test_several_families_share_a_file(relay, draft, opaque, examples, compiles):
    results = (relay, draft, opaque, lbkit.verify(examples / "gadget.json"))
    compiles(replace(relay, sections=tuple(result.sections[0] for result in results)))


def test_the_command_writes_a_proof_even_of_a_false_family(cli, write, tmp_path):
    false = write("false.py", "from lbkit import *" + STAR.replace("at_most(2)", "at_most(1)"))
    assert cli("verify", false, "--proof", "proof.tex").status == 1
    assert "not established" in (tmp_path / "proof.tex").read_text()


@pytest.mark.parametrize(
    ("arguments", "advice"),
    [
        ("--proof proof.tex", "not for the whole paper"),
        ("lemma-14 --proof proof.tex", "instead"),
        ("theorem-13 --proof proof.tex", "not for theorem-13"),
        ("kssp-directed --proof proof.pdf", "End its name in .tex"),
        ("kssp-directed --proof absent/proof.tex", "absent"),
    ],
)
def test_bad_requests_are_refused_and_write_nothing(arguments, advice, cli, tmp_path):
    reply = cli("verify", *arguments.split())
    assert reply.status == 2
    assert advice in " ".join(reply.err.split())
    assert list(tmp_path.iterdir()) == []


def test_a_refused_save_keeps_the_old_file(write):
    old = write("proof.tex", "old")
    with pytest.raises(lbkit.InputError, match="written for a family"):
        lbkit.save(lbkit.verify("kssp-undirected/weight"), old)
    assert old.read_text() == "old"


SAID = {
    "radius": ["We show that $\\operatorname{ecc} ( a_{i} ) \\le 3$", "Form 1."],
    "radius-weighted": ["Fix such a row $i$", "a protocol for tribes", "Two applications"],
    "eccentricities": ["leaves an eccentricity at its own vertex"],
    "girth": ["is prime", "Bertrand", r"\frac{3}{2}"],
    "five-cycle": ["then $G$ has no cycle of exactly $5$ edges", "Suppose that $G$ has a cycle"],
    "eight-cycle": ["and total weight $2 k^{3}$"],
    "max-cut": [r"\sum_{j < 2^{L}} x_{i , j}", r"$1 / \alpha$ times"],
    "three-colouring": ["$G$ is not 3-colourable"],
    "spanning-subgraph": ["{always} & {if $x_{i} = 0$}", "which of its edges are marked"],
    "mst": ["an edge that is not light", "cheap edges make a spanning tree"],
    "identical-subgraphs": ["for deterministic algorithms only"],
}


@pytest.mark.slow
@pytest.mark.parametrize("name", constructions.SUMMARIES)
def test_every_shipped_family_compiles(name, compiles):
    result = lbkit.verify(name)
    section = result.sections[0]
    text = words(assert_honest(section))
    assert "decided by machine" not in text
    assert [part for part in SAID.get(name, ()) if part not in text] == []
    problem = section.families[0].family.question.kind
    assert ("disjointness" in text) == (problem is ProblemKind.DISJOINTNESS)
    assert ("even a randomised one" in text) == (section.theorem.order is not None)
    compiles(result)


@pytest.mark.slow
def test_tribes_that_is_not_square_is_for_deterministic_algorithms_only(compiles):
    source = shipped("radius-weighted")
    result = lbkit.verify(family(source, 'f.index("j", k)', 'f.index("j", k + 1)'))
    text = words(assert_honest(result.sections[0]))
    assert_only_deterministic(text)
    assert "Mehlhorn" in text
    compiles(result)


@pytest.mark.slow
@pytest.mark.parametrize("name", ["MATRIX", "DETOURS", "ONE_GROUP", "SECOND_LANE", "LONG_SPOKES"])
def test_families_without_hints_compile(name, compiles):
    result = lbkit.verify(family(getattr(bare_families, name)))
    assert_honest(result.sections[0])
    compiles(result)
