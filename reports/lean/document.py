"""The whole file: first what a reader must trust, and then the library and the proofs."""

from __future__ import annotations

import textwrap
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

from lbkit.kernel.check import Checked
from lbkit.kernel.family import FrozenFamily

from . import modules
from .export import Export, Theorem
from .lemmas import Missing
from .names import as_comment, documented, filled, namespace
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


def _model(module: str) -> str:
    """The modules of the model share one namespace, which saves the reader some lines."""
    lines = modules.body(module).split("\n")
    kept = "\n".join(line for line in lines if line not in ("namespace Lbkit", "end Lbkit"))
    return kept.strip().replace("-/\n\n", "-/\n", 1)


def _in_namespace(name: str, parts: Sequence[str]) -> str:
    return "\n\n".join([f"namespace {name}\nopen Lbkit", *parts, f"end {name}"])


def _at_any_size(parts: Sequence[str]) -> str:
    return "section\nvariable [Size]\n\n" + "\n\n".join(parts) + "\n\nend"


def lean_file(
    name: str,
    frozen: FrozenFamily,
    proofs: Sequence[Checked],
    about: Sequence[str],
    lacks: Mapping[str, str],
) -> LeanFile:
    """`about` has the opening paragraphs, and `lacks` what is known to be missing, and why."""
    export, space = Export(frozen, proofs, RENDERERS, THEOREMS), namespace(name)
    family, theorems, missing = export.family, list[Theorem](), dict(lacks)
    for step in export.steps:  # what can be proved is, even if no theorem gets to use it
        if step.rule in RENDERERS:
            with suppress(Missing):
                export.lemma(step)
    for title in THEOREMS:
        try:
            theorems.append(export.theorem(title))
        except Missing as reason:
            missing[title] = str(reason)

    statements = [
        documented(each.meaning, f"def Statement.{each.name} : Prop :=\n  {each.statement}")
        for each in theorems
    ]
    at_a_size = _at_any_size([*family.graph(), *export.definitions.values()])
    definitions = [*family.sizes_and_vertices(), at_a_size, "/-! ## The statements -/", *statements]
    trusted = modules.with_imports(
        sorted(family.trusted_modules, key=lambda m: m != "Model.Congest")
    )
    library = [m for m in modules.with_imports(export.lemmas.modules) if m not in trusted]
    endings = [
        f"theorem {each.name} : Statement.{each.name} :=\n{textwrap.indent(each.proof, '  ')}"
        for each in theorems
    ]
    steps, lemmas = export.lemmas.needed_by([*endings, *export.written])
    names = tuple(f"{space}.{each.name}" for each in theorems)
    notes = [f"Missing: {title}, since {reason}." for title, reason in missing.items()]
    parts = [
        "/-\n" + "\n\n".join(filled(as_comment(each), "") for each in (*about, *notes)) + "\n-/",
        f"{_OPTIONS}\nnamespace Lbkit",
        *map(_model, trusted),
        "end Lbkit",
        f"/-! ## The family {as_comment(name)} -/\n" + _in_namespace(space, definitions),
        f"/-! # {END_OF_TRUST} -/\n{_PROOF_OPTIONS}",
        *map(modules.body, library),
        "/-! ## Steps of arithmetic -/\n" + _in_namespace(space, ["\n".join(steps)]),
        "/-! ## The proofs -/\n" + _in_namespace(space, [_at_any_size(lemmas), *endings]),
        "\n".join(f"#print axioms {each}" for each in names),
    ]
    return LeanFile("\n\n".join(parts) + "\n", names, missing)
