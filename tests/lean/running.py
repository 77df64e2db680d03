"""Running Lean in tests. Those that do are slow, and skip where there is no Lean."""

import tempfile
from pathlib import Path

import pytest
from sources import family

import lbkit
from lbkit.prove.verdicts import LeanResult
from lbkit.reports.lean import checking, writing

EVERY_THEOREM = {
    "lower_bound",
    "randomised",
    "order",
    "randomised_order",
    "solvable",
    "vertex_count",
    "network_diameter",
}


def needs_lean(test):
    absent = pytest.mark.skipif(checking.find_lean() is None, reason="Lean is not installed")
    return pytest.mark.slow(absent(test))


def section_of(subject):
    """Of a `Family`, the name of a built-in one, or the source text of one."""
    is_source = isinstance(subject, str) and "\n" in subject
    return lbkit.verify(family(subject) if is_source else subject).sections[0]


def run_lean(text, theorems=()):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "proof.lean")
        path.write_text(text, "utf-8")
        return checking.check(LeanResult(file=str(path), theorems=tuple(theorems)))


def accepted(subject):
    """What Lean says of the subject's file, which it must accept."""
    result = writing.tried(section_of(subject))
    assert result.accepted, (result.failed, result.note)
    return result


def names(result):
    return {name.rpartition(".")[2] for name in result.theorems}
