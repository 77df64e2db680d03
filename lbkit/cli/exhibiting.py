"""The command that puts families on one page: gallery."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

import lbkit

from ..errors import InputError
from ..runtime.files import guarded, require_writable
from . import options as flag
from .status import exit_by, unless_refused


def _require_page(out: Path) -> None:
    if out.suffix.lower() != ".md":
        raise InputError(f"--out {out} is written as Markdown. End its name in .md.")
    require_writable(out)
    folder = out.with_suffix("")
    if folder.exists() and not folder.is_dir():
        raise InputError(
            f"The figures go in the folder {folder}, but that is a file. Change --out."
        )


@guarded()
def gallery(
    out: Annotated[Path, Option(metavar="FILE", help="A .md file. Its figures go in a folder.")],
    families: Annotated[
        list[str] | None,
        Argument(metavar="[FAMILY]...", help="Names or files. None: every built-in family."),
    ] = None,
    lean: Annotated[
        bool, Option("--lean", help="Run Lean on each family, and show what it accepts.")
    ] = False,
    timeout: flag.Timeout = 30,
) -> None:
    """Write a page of families: figure, theorem, verdict and source.

    \b
    Examples:
      lbkit gallery --lean --out docs/gallery.md
      lbkit gallery radius my_family.py --out mine.md
    """
    from ..constructions import SUMMARIES
    from ..reports.gallery import GalleryEntry, write_gallery
    from ..reports.lean import checking, writing
    from .output import tell

    _require_page(out)
    if lean:
        checking.require_lean()
    # Building is quick, so a mistyped name is found before any proof is tried.
    instances = {name: lbkit.build(name) for name in dict.fromkeys(families or SUMMARIES)}
    exhibits, claims = [], list["lbkit.Claim"]()
    for number, (name, instance) in enumerate(instances.items(), 1):
        result = lbkit.verify(name, timeout=timeout)
        said = writing.tried(writing.only_section(result)) if lean else None
        exhibits.append(GalleryEntry(name, result.sections[0], instance, said))
        claims += result.claims
        tell(f"{name} ({number} of {len(instances)}): {exhibits[-1].verdict}")
    write_gallery(exhibits, out)
    tell(f"Wrote {out}, and its figures to {out.with_suffix('')}.")
    raise unless_refused(exit_by(claims), *(each.lean for each in exhibits))
