"""A statement says no less than the theorem: make it a little stronger, and Lean refuses."""

import re
from pathlib import Path

import pytest
from lean.running import EVERY_THEOREM, accepted, names, needs_lean, run_lean, section_of

from lbkit.kernel.rules import RULES
from lbkit.reports.lean import model, modules, writing
from lbkit.reports.lean.document import END_OF_TRUST
from lbkit.reports.lean.theorems import RENDERERS, WITHIN_THEOREMS

ROOT = Path(__file__).parent.parent.parent
RELAY = ROOT / "examples" / "relay.py"
STRONGER = {
    "gap": ("< (2 * ell + 4 : Int)", "< (2 * ell + 6 : Int)", "sides_apart"),
    "capacity": (
        "2 * ceilLog2 (ell + 1) * rounds",
        "2 * (ceilLog2 (ell + 1) - 1) * rounds",
        "lower_bound",
    ),
    "horizon": ("((ell - 1) / 2 : Int) < rounds", "((ell + 1) / 2 : Int) < rounds", "lower_bound"),
    "bits": ("Takes (N + 1)", "Takes (N + 2)", "lower_bound"),
    "order": ("β * rounds) ^ 2 * (ceilLog2 n) ^ 2", "β * rounds) ^ 2 * (ceilLog2 n)", "order"),
    "factor": ("α < 2 →", "α < 3 →", "order"),
    "nodes": ("Exactly nodes Node", "Exactly (nodes - 1) Node", "vertex_count"),
    "diameter": ("u v (2 * ceilLog2 (ell + 1) + 4)", "u v 2", "network_diameter"),
}


@pytest.fixture(scope="module")
def relay():
    return writing.file_of(section_of(RELAY))


def strengthened(text, clauses):
    trusted, mark, proofs = text.partition(f"/-! # {END_OF_TRUST}")
    for old, new, _ in (STRONGER[clause] for clause in clauses):
        trusted, count = re.subn(r"\s+".join(map(re.escape, old.split())), new, trusted)
        assert count, old
    return trusted + mark + proofs


@needs_lean
def test_the_tutorials_file_is_accepted_on_leans_own_axioms(relay):
    result = run_lean(relay.text, relay.theorems)
    assert (result.accepted, names(result), relay.missing) == (True, EVERY_THEOREM, {})
    assert result.axioms == ("Classical.choice", "Quot.sound", "propext")


@needs_lean
@pytest.mark.parametrize(
    "clauses",
    [("gap",), ("capacity",), ("horizon",), ("order", "nodes", "diameter"), ("bits",), ("factor",)],
    ids="+".join,
)
def test_a_stronger_statement_is_refused(relay, clauses):
    result = run_lean(strengthened(relay.text, clauses), relay.theorems)
    assert result.accepted is False
    assert {STRONGER[clause][2] for clause in clauses} <= {
        each.split()[0] for each in result.failed
    }


@needs_lean
@pytest.mark.parametrize("name", ["dso-undirected", "apsisp-directed", "radius-weighted", "mst"])
def test_a_spread_of_families_is_accepted_as_the_gallery_says(name):
    result = accepted(name)
    assert (names(result), result.missing) == (EVERY_THEOREM, ())
    gallery = (ROOT / "docs" / "gallery.md").read_text("utf-8")
    assert re.search(rf"(?m)^\| \[{name}\].*\| accepted \|$", gallery)


def test_every_rule_has_its_lean():
    assert sorted([*RENDERERS, *WITHIN_THEOREMS]) == sorted(RULES)


def test_the_modules_can_share_one_file():
    """They are inlined together, so no two may declare one name, and none may be lost."""
    sources = [path.read_text("utf-8") for path in (modules.FOLDER / "Lbkit").rglob("*.lean")]
    pattern = r"(?m)^(?:noncomputable )?(?:def|abbrev|theorem|structure|inductive) (\S+)"
    declared = [name for source in sources for name in re.findall(pattern, source)]
    assert len(declared) == len(set(declared))
    for path in (modules.FOLDER / "Lbkit" / "Model").glob("*.lean"):
        found = [each for each in model.definitions() if each.module == f"Model.{path.stem}"]
        assert model.as_text(found).split() == with_its_heading_inside(path).split()


def with_its_heading_inside(path):
    heading, _, rest = modules.body(f"Model.{path.stem}").partition("namespace Lbkit")
    return f"namespace Lbkit {heading} {rest}"


def test_the_manual_quotes_the_tutorials_file(relay):
    page = (ROOT / "docs" / "lean.md").read_text("utf-8")
    quoted = re.findall(r"(?ms)^```lean\n(.*?)^```", page)
    assert quoted and [each for each in quoted if each not in relay.text] == []
