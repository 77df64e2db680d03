"""The command that puts families on one page: gallery."""

from pathlib import Path
from typing import Annotated

from typer import Argument, Option

import lbkit

from ..errors import InputError
from ..runtime.files import guarded, require_writable
from . import options as flag
from .status import exit_by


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
    timeout: flag.Timeout = 30,
) -> None:
    """Write a page of families: figure, theorem, verdict and source.

    \b
    Examples:
      lbkit gallery --out docs/gallery.md
      lbkit gallery radius my_family.py --out mine.md
    """
    from ..constructions import SUMMARIES
    from ..reports.gallery import GalleryEntry, write_gallery
    from .output import tell

    _require_page(out)
    # Building is quick, so a mistyped name is found before any proof is tried.
    instances = {name: lbkit.build(name) for name in dict.fromkeys(families or SUMMARIES)}
    exhibits, claims = [], list["lbkit.Claim"]()
    for number, (name, instance) in enumerate(instances.items(), 1):
        result = lbkit.verify(name, timeout=timeout)
        exhibits.append(GalleryEntry(name, result.sections[0], instance))
        claims += result.claims
        tell(f"{name} ({number} of {len(instances)}): {exhibits[-1].verdict}")
    write_gallery(exhibits, out)
    tell(f"Wrote {out}, and its figures to {out.with_suffix('')}.")
    raise exit_by(claims)
