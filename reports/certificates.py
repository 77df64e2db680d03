"""Proof obligations as stand-alone SMT-LIB 2 files, with an index."""

from __future__ import annotations

import json
import re
from pathlib import Path

from lbkit.errors import InputError
from lbkit.prove.verdicts import Verification
from lbkit.runtime.files import atomic

FORMAT = "lbkit-certificates/1"


def make_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"Cannot make the folder {folder}: {error.strerror}.") from error


def write_certificates(result: Verification, folder: Path) -> int:
    """Returns how many there are. The index is written last, and lists only this run's files."""
    make_folder(folder)
    index: list[dict[str, str]] = []
    for claim in (each for top in result.claims for each in (top, top.amended) if each):
        for title, script, expected in claim.certificates:
            name = f"{len(index) + 1:04d}-{re.sub(r'[^A-Za-z0-9]+', '-', claim.id)[:80]}.smt2"
            with atomic(folder / name) as file:
                file.write(
                    f"; {json.dumps(f'{claim.id}: {title}')}\n; expected: {expected}\n{script}"
                )
            index.append(
                {"file": name, "claim": claim.id, "obligation": title, "expected": expected}
            )
    with atomic(folder / "index.json") as file:
        json.dump({"format": FORMAT, "certificates": index}, file, indent=1)
    return len(index)
