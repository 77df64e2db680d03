"""Only a family has a written proof. A statement of the paper points to its families."""

from __future__ import annotations

from collections.abc import Sequence

from lbkit import constructions
from lbkit.commands.verifying import is_family
from lbkit.errors import InputError
from lbkit.prove.verdicts import Verification
from lbkit.reductions.theorem.outline import FamilySection


def _refusal(what: str, families: Sequence[str]) -> InputError:
    advice = f"Name {' or '.join(families)} instead."
    if not families:
        advice = f"Name a file, or a family: the paper's are {', '.join(constructions.PAPER)}."
    return InputError(f"A proof is written for a family, and not for {what}. {advice}")


def require_families(subjects: Sequence[str]) -> None:
    """Call it before the long work."""
    if not subjects:
        raise _refusal("the whole paper", ())
    for subject in subjects:
        if not is_family(subject):
            from lbkit.reductions.paper.catalog import CHECKS, THEOREMS

            id = subject.strip().lower().replace(" ", "-")
            if id in THEOREMS:
                raise _refusal(subject, THEOREMS[id].figures)
            if id in CHECKS:
                raise _refusal(subject, [n for n in constructions.PAPER if id.startswith(f"{n}/")])


def family_sections(result: Verification) -> list[FamilySection]:
    if result.whole_paper:
        raise _refusal("the whole paper", ())
    others = [section for section in result.sections if not isinstance(section, FamilySection)]
    if others:
        names = dict.fromkeys(each.family.name for other in others for each in other.families)
        raise _refusal(others[0].title, list(names))
    return [section for section in result.sections if isinstance(section, FamilySection)]
