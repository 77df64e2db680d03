"""From what `verify` found to a Lean file."""

from __future__ import annotations

from pathlib import Path
from tempfile import TemporaryDirectory

from lbkit.errors import InputError, TooLargeError
from lbkit.prove.verdicts import LeanResult, Verification
from lbkit.reductions.theorem.outline import FamilySection
from lbkit.runtime import progress
from lbkit.runtime.files import atomic

from ..proof.subjects import family_sections
from ..verdicts import no_theorem
from .checking import VERSION, check
from .document import END_OF_TRUST, LeanFile, lean_file

MOST_GROUPS, MOST_RULES = 100, 400
ONE_FAMILY = "A Lean file holds the theorem of one family. Name just one."
_ONE_SIZE = "a family of one size is decided by search, which leaves no steps to write down"
_PARALLEL = "its theorems are about the graphs in which those of one weight count as one edge"


def _introduction(section: FamilySection, name: str) -> list[str]:
    theorem, reason = section.theorem, no_theorem(section)
    found = f"It found no theorem: {reason or 'the family declares no gap'}."
    if theorem and not reason:
        found = f"Its verdict is {theorem.verdict}, on this: {theorem.statement} "
        found += " ".join(theorem.evidence[:1])
    return [
        f"lbkit wrote this file for the family {name}. {found}",
        f"What Lean {VERSION} proves is just the statements below, with their hypotheses and "
        f'factors. Read down to "{END_OF_TRUST}" The proofs follow that, and need no library.',
    ]


def file_of(section: FamilySection) -> LeanFile:
    family, outline = section.families[0].family, section.outline
    frozen = family.frozen
    if len(frozen.groups) > MOST_GROUPS or len(frozen.rules) > MOST_RULES:
        raise TooLargeError(
            f"{family.name} has {len(frozen.groups):,} groups of vertices and "
            f"{len(frozen.rules):,} rules for edges. "
            f"A Lean file takes up to {MOST_GROUPS} and {MOST_RULES}."
        )
    progress.listener().task(f"{family.name}: writing the proof in Lean")
    proofs = [*section.theorem.proofs] if section.theorem else []
    if outline:
        proofs += filter(None, [outline.deterministic])
        proofs += (proof for claim in outline.premises.values() for proof in claim.proofs)
    lacks = {"parallel edges": _PARALLEL} if outline and outline.multigraph else {}
    unproved = no_theorem(section) if outline else "the family declares no gap"
    unproved = unproved or (None if family.defaults else _ONE_SIZE)
    about = _introduction(section, family.name)
    return lean_file(family.name, frozen, proofs, about, lacks, unproved)


def only_section(result: Verification) -> FamilySection:
    section, *others = family_sections(result)
    if others:
        raise InputError(ONE_FAMILY)
    return section


def write(section: FamilySection, path: Path) -> LeanResult:
    made = file_of(section)
    with atomic(path) as file:
        file.write(made.text)
    missing = tuple(f"{what}: {reason}" for what, reason in made.missing.items())
    return LeanResult(file=str(path), theorems=made.theorems, missing=missing)


def tried(section: FamilySection) -> LeanResult:
    """What Lean says of the section's file, which is not kept."""
    with TemporaryDirectory() as folder:
        return check(write(section, Path(folder, "proof.lean")))
