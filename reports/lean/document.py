"""The whole file: first what a reader must trust, and then the library and the proofs."""

from __future__ import annotations

import textwrap
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

from lbkit.kernel.check import Checked
from lbkit.kernel.family import FrozenFamily

from . import model, modules
from .export import Export, Theorem
from .lemmas import Missing, NotClaimed
from .names import as_comment, as_paragraph, documented, namespace
from .theorems import RENDERERS, THEOREMS

END_OF_TRUST = "Nothing below this line needs to be trusted."
_OPTIONS = "set_option autoImplicit false\nset_option linter.unusedVariables false"
_PROOF_OPTIONS = """\
set_option linter.unusedSectionVars false
set_option maxHeartbeats 1000000
set_option maxRecDepth 20000"""


class LeanFile(NamedTuple):
    text: str
    theorems: tuple[str, ...]
    """Their full names."""
    missing: dict[str, str]
    """For each theorem that the file lacks, the reason."""


def _in_namespace(name: str, parts: Sequence[str]) -> str:
    return f"namespace {name}\nopen Lbkit\n" + "\n\n".join(parts) + f"\nend {name}"


def lean_file(
    name: str,
    frozen: FrozenFamily,
    proofs: Sequence[Checked],
    about: Sequence[str],
    lacks: Mapping[str, str],
    unproved: str | None = None,
) -> LeanFile:
    """`about` has the opening paragraphs, and `lacks` what is known to be missing, and why.

    `unproved` is the reason, if it is known, that the kernel has no theorem.
    """
    export, space = Export(frozen, proofs, RENDERERS, THEOREMS), namespace(name)
    family, theorems, missing = export.family, list[Theorem](), dict(lacks)
    for step in export.steps:  # what can be proved is, even if no theorem gets to use it
        if step.rule in RENDERERS:
            with suppress(Missing):
                export.lemma(step)
    for title in THEOREMS:
        try:
            theorems.append(export.theorem(title))
        except NotClaimed:
            continue
        except Missing as reason:
            missing[title] = unproved or str(reason)

    statements = [
        documented(each.meaning, f"def Statement.{each.name} : Prop :=\n  {each.statement}")
        for each in theorems
    ]
    definitions = [
        "\n".join([*family.sizes_and_vertices(), "section", "variable [Size]", *family.graph()]),
        "/-! ## What an algorithm must do -/\n" + "\n".join([*export.definitions.values(), "end"]),
        "/-! ## The statements -/\n" + "\n".join(statements),
    ]
    about_family = _in_namespace(space, definitions)
    trusted = model.needed_by(about_family)
    used = modules.with_imports([*(each.module for each in trusted), *export.lemmas.modules])
    others = [each for each in model.definitions() if each.module in used and each not in trusted]
    endings = [
        f"theorem {each.name} : Statement.{each.name} :=\n{textwrap.indent(each.proof, '  ')}"
        for each in theorems
    ]
    steps, lemmas = export.lemmas.needed_by([*endings, *export.written])
    names = tuple(f"{space}.{each.name}" for each in theorems)
    notes = [f"Missing: {title}, since {reason}." for title, reason in missing.items()]
    if family.renamed:
        notes.append(f"Here {', '.join(f'{a} is spelt {b}' for a, b in family.renamed)}.")
    opening = "\n\n".join(as_paragraph(as_comment(each)) for each in (*about, *notes))
    parts = [
        f"/- {opening} -/\n{_OPTIONS}\n{model.as_text(trusted)}",
        f"/-! ## The family {as_comment(name)} -/\n{about_family}",
        f"/-! # {END_OF_TRUST} -/\n{_PROOF_OPTIONS}",
        model.as_text(others),
        *(modules.body(each) for each in used if not each.startswith("Model.")),
        "/-! ## Steps of arithmetic -/\n" + _in_namespace(space, ["\n".join(steps)]),
        "/-! ## The proofs -/\n"
        + _in_namespace(space, ["section\nvariable [Size]", *lemmas, "end", *endings]),
        "\n".join(f"#print axioms {each}" for each in names),
    ]
    return LeanFile("\n\n".join(parts) + "\n", names, missing)
