"""Few modules may make the verdict `proved`, and the manual names each as trusted."""

import ast
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[1]
FOLDERS = ("lbkit", "constructions", "reductions", "reports", "upper")
SOURCES_OF_PROVED = {
    "lbkit/prove/attempts.py",  # from what the kernel has checked
    "lbkit/finite/one_size.py",  # for a claim about one size
    "reductions/paper/asymptotics.py",  # for the paper's algebra over the reals
}


def is_proved(node):
    """Whether it gives that member of `Verdict`, or one that it looks up by name."""
    looked_up = node.func if isinstance(node, ast.Call) else getattr(node, "value", None)
    if isinstance(node, ast.Call | ast.Subscript) and getattr(looked_up, "id", "") == "Verdict":
        return True
    if isinstance(node, ast.keyword) and node.arg == "verdict":
        return isinstance(node.value, ast.Constant)
    return isinstance(node, ast.Attribute) and node.attr == "PROVED"


def makes_proved(source):
    """To compare a verdict with it, or to look a verdict up in a table, makes nothing."""
    nodes = list(ast.walk(ast.parse(source)))
    reading = [node for node in nodes if isinstance(node, ast.Compare | ast.MatchValue)]
    reading += [key for node in nodes if isinstance(node, ast.Dict) for key in node.keys if key]
    read = {part for node in reading for part in ast.walk(node)}
    return any(is_proved(node) and node not in read for node in nodes)


def is_only_a_report(name, source):
    """A report may keep verdicts in a tuple, as long as it makes no claim."""
    return name.startswith("reports/") and " Claim(" not in source and "verdict=" not in source


def test_no_other_module_makes_proved():
    files = {path.resolve() for folder in FOLDERS for path in (ROOT / folder).rglob("*.py")}
    sources = {path.relative_to(ROOT.resolve()).as_posix(): path.read_text() for path in files}
    makers = {
        name
        for name, source in sources.items()
        if makes_proved(source) and not is_only_a_report(name, source)
    }
    assert makers == SOURCES_OF_PROVED


@pytest.mark.parametrize(
    ("source", "makes"),
    [
        ("Claim(id, text, Verdict.PROVED, scope)", True),
        ("best = Verdict.CHECKED if free else verdicts.Verdict.PROVED", True),
        ("BY_OUTCOME = {True: Verdict.PROVED}", True),
        ("Verdict('proved')", True),
        ("Verdict['PROVED']", True),
        ("replace(claim, verdict='proved')", True),
        ("claim.verdict in (Verdict.PROVED, Verdict.ASSUMED)", False),
        ("MARKS = {Verdict.PROVED: ''}", False),
    ],
)
def test_a_new_source_would_be_seen(source, makes):
    assert makes_proved(source) == makes


@pytest.mark.parametrize("name", sorted(SOURCES_OF_PROVED))
def test_the_manual_names_each_source(name):
    trusted = (ROOT / "docs/verdicts.md").read_text().split("## What is trusted")[1]
    assert f"`{name}`" in trusted.split("\n## ")[0]
