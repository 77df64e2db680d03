"""Families as one Markdown page, with an SVG figure each."""

from __future__ import annotations

import ast
import itertools
import os
import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple
from urllib.parse import quote

from lbkit import constructions
from lbkit.family.instance import Instance
from lbkit.prove.verdicts import LeanResult, Section, Verdict
from lbkit.runtime import user_code
from lbkit.runtime.files import atomic, read_text

from . import verdicts, wording
from .certificates import make_folder
from .figures import drawing, svg

TOPICS = {
    "paper": "The paper's families",
    "distances": "Distances",
    "cycles": "Cycles",
    "optimisation": "Optimisation",
    "subgraphs": "Subgraphs",
}
_OTHERS = "Other families"
_INTRODUCTION = """\
# Gallery

`lbkit gallery` wrote this page. Each theorem and verdict is that of `lbkit verify FAMILY`, and
each figure that of `lbkit build FAMILY --out figure.svg`. A `proved` theorem holds at all sizes.
A `checked` one has a premise that was tested only at the sizes given. A family "after" some
authors is a reconstruction, and may differ from their text.

In a figure, Alice's vertices are blue and Bob's brown, and the band between them is a cut."""


class GalleryEntry(NamedTuple):
    """`reference` is a built-in family's name, or a file."""

    reference: str
    section: Section
    instance: Instance
    lean: LeanResult | None = None

    @property
    def topic(self) -> str:
        titles = (
            TOPICS[t] for t, names in constructions.BY_TOPIC.items() if self.reference in names
        )
        return next(titles, _OTHERS)

    @property
    def file(self) -> Path:
        if self.reference not in constructions.SUMMARIES:
            return Path(user_code.split(self.reference)[0])
        *_, topic, module = constructions.module_of(self.reference).split(".")
        return Path(constructions.__file__).parent / topic / f"{module}.py"

    @property
    def verdict(self) -> str:
        theorem = self.section.theorem
        return str(theorem.verdict) if theorem else "no theorem"


def _text(text: str) -> str:
    """On one line, and with nothing that Markdown would read as markup."""
    return re.sub(r"([\\`*_\[\]<>|#&$~]|(?<=\])\()", r"\\\1", " ".join(text.split()))


def _link(target: Path, page: Path) -> str:
    return quote(Path(os.path.relpath(target.resolve(), page.resolve().parent)).as_posix())


def _stems(entries: Sequence[GalleryEntry]) -> list[str]:
    """Distinct names for the figures' files, whatever the families are called."""
    stems: list[str] = []
    for entry in entries:
        stem = re.sub(r"[^a-z0-9]+", "-", entry.instance.family.lower()).strip("-")[:60] or "family"
        numbered = (f"{stem}-{number}" for number in itertools.count(2))
        stems.append(next(name for name in itertools.chain([stem], numbered) if name not in stems))
    return stems


def _order(section: Section) -> str:
    theorem = section.theorem
    stated = re.search(r"takes (Ω\(.*?\)) rounds", theorem.statement) if theorem else None
    if not theorem or theorem.fails or not stated:
        return ""
    return stated[1] + (", deterministic" if theorem.deterministic_order else "")


def _by_lean(lean: LeanResult) -> str:
    lacking = [each.partition(":")[0] for each in lean.missing]
    if not lean.accepted:
        return "refused"
    if "lower_bound" in lacking:
        return "no lower bound"
    return f"accepted, without {', '.join(lacking)}" if lacking else "accepted"


def _overview(entries: Sequence[GalleryEntry], stems: Sequence[str]) -> str:
    header = ["Family", "Topic", "Rounds", "Verdict", *["Lean"] * bool(entries[0].lean)]
    rows = [f"| {' | '.join(header)} |", "|---" * len(header) + "|"]
    for entry, stem in zip(entries, stems):
        name = _text(entry.instance.family)
        if stem == entry.instance.family:  # then it is the heading's anchor too
            name = f"[{name}](#{stem})"
        cells = [name, entry.topic, _text(_order(entry.section)), entry.verdict]
        cells += [_text(_by_lean(entry.lean))] if entry.lean else []
        rows.append(f"| {' | '.join(cells)} |")
    if lean := entries[0].lean:
        rows.append(f"\nThe last column is what Lean {lean.version} says of `--proof FILE.lean`.")
    return "\n".join(rows)


def _findings(section: Section) -> Iterator[str]:
    theorem = section.theorem
    if reason := verdicts.no_theorem(section):
        yield f"**No theorem:** {_text(reason)}."
    elif theorem:
        yield f"**Theorem.** {_text(' '.join((theorem.statement, *theorem.evidence)))}"
    if theorem:
        sentences = [f"{verdicts.standing(theorem)}."]
        for claim in section.claims:
            if claim.standing is Verdict.CHECKED:
                sentences.append(f"The claim {claim.id} is checked on {claim.scope}.")
            elif claim.verdict is Verdict.ASSUMED:
                sentences.append(f"Cited: {claim.scope}.")
        yield f"**Verdict:** {_text(' '.join(sentences))}"


def _source(entry: GalleryEntry, page: Path) -> str:
    """A family's file credits its authors in its docstring."""
    file, credit = entry.file, ""
    if file.suffix == ".py":
        credit = ast.get_docstring(ast.parse(read_text(file))) or ""
    link = f"[{_text(file.name)}]({_link(file, page)})"
    return " ".join(filter(None, ["**Source.**", _text(credit), link]))


def write_gallery(entries: Sequence[GalleryEntry], page: Path) -> None:
    """The figures go in a folder named as the page is. The page is written last."""
    topics = [*TOPICS.values(), _OTHERS]
    entries = sorted(entries, key=lambda entry: topics.index(entry.topic))
    stems, folder = _stems(entries), page.with_suffix("")
    parts, files = [_INTRODUCTION, _overview(entries, stems)], {}
    for topic, group in itertools.groupby(zip(entries, stems), lambda pair: pair[0].topic):
        parts.append(f"## {topic}")
        for entry, stem in group:
            drawn, figure = drawing.of_instance(entry.instance), folder / f"{stem}.svg"
            files[figure] = svg.render(drawn, with_caption=False)
            parts += [
                f"### {_text(entry.instance.family)}",
                *_findings(entry.section),
                _source(entry, page),
                f"![{_text(drawn.title)}]({_link(figure, page)})",
                f"<sub>{_text(f'{wording.instance(entry.instance)} {drawn.legend}')}</sub>",
            ]
    files[page] = "\n\n".join(parts) + "\n"
    make_folder(folder)
    for path, content in files.items():
        with atomic(path) as file:
            file.write(content)
