"""Running Lean on a file, and reading what it says."""

from __future__ import annotations

import json
import os
import re
import shutil
import subprocess
import time
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

from lbkit.errors import InputError
from lbkit.prove.verdicts import LeanResult
from lbkit.runtime import progress

VERSION = "4.33"
AXIOMS = ("Classical.choice", "Quot.sound", "propext")
"""Lean's own. A theorem that rests on any other is not accepted."""
MOST_SECONDS = 1800
_HOW_TO_GET_IT = (
    f"To get Lean, run `micromamba create -p DIR -c conda-forge lean4={VERSION}`, and set "
    "LBKIT_LEAN to DIR/bin/lean."
)
_AXIOMS_OF = re.compile(r"'(.+)' (?:depends on axioms: \[([^]]*)\]|does not depend on any)")
_DECLARATION = re.compile(r"(?:theorem|def|inductive|structure|class|abbrev) (\S+)")


def find_lean() -> str | None:
    return shutil.which(os.environ.get("LBKIT_LEAN") or "lean")


def _output(command: Sequence[str], task: str) -> tuple[int | None, str]:
    """The status is None if the time ran out."""
    deadline, pipe = time.monotonic() + MOST_SECONDS, subprocess.PIPE
    with subprocess.Popen(
        command, stdin=subprocess.DEVNULL, stdout=pipe, stderr=subprocess.STDOUT
    ) as process:
        try:
            while time.monotonic() < deadline:
                progress.listener().task(task)
                try:
                    output = process.communicate(timeout=0.2)[0]
                    return process.returncode, output.decode("utf-8", "replace")
                except subprocess.TimeoutExpired:
                    continue
            return None, ""
        finally:
            process.kill()


def _messages(output: str) -> Iterator[dict[str, Any]]:
    for line in output.split("\n"):
        try:
            if isinstance(message := json.loads(line), dict):
                yield message
        except ValueError:
            continue


def _declaration_at(lines: Sequence[str], number: int) -> str:
    before = (_DECLARATION.match(line) for line in reversed(lines[:number]))
    return next((found[1] for found in before if found), f"line {number}")


def _failed_at(lines: Sequence[str], number: int) -> str:
    """A step of arithmetic is named with the first lemma that uses it."""
    name = _declaration_at(lines, number)
    uses = (at for at, line in enumerate(lines, 1) if at > number and f"({name} " in f"{line} ")
    user = next(uses, None) if name.startswith("step") else None
    return f"{_declaration_at(lines, user)} ({name})" if user else name


def _judged(written: LeanResult, status: int | None, output: str) -> LeanResult:
    lines, messages = Path(written.file).read_text("utf-8").split("\n"), [*_messages(output)]
    errors = [each for each in messages if each.get("severity") == "error"]
    failed = [_failed_at(lines, each.get("pos", {}).get("line", 0)) for each in errors]
    printed = filter(None, (_AXIOMS_OF.match(str(each.get("data"))) for each in messages))
    axioms = {found[1]: set(re.findall(r"[^,\s]+", found[2] or "")) for found in printed}
    unsound = [name for name in written.theorems if not axioms.get(name, {""}) <= {*AXIOMS}]
    if errors:
        reason = f"Line {errors[0].get('pos', {}).get('line')}: {errors[0].get('data')}"
    elif status is None:
        reason = f"It was stopped after {MOST_SECONDS // 60} minutes."
    elif status:
        reason = f"It ended with the status {status}. {output}"
    else:
        reason = "It did not show that these rest on its own axioms alone." if unsound else ""
    return replace(
        written,
        accepted=not reason,
        axioms=tuple(sorted(set().union(*axioms.values()))),
        failed=tuple(dict.fromkeys(failed or unsound)),
        note=" ".join(reason.split())[:300],
    )


def require_lean() -> tuple[str, str]:
    """The program and its version."""
    lean, named = find_lean(), os.environ.get("LBKIT_LEAN")
    fault = f"LBKIT_LEAN is {named}, which cannot be run" if named else "Lean is not on the PATH"
    if lean:
        with suppress(OSError):
            banner = _output([lean, "--version"], "starting Lean")[1]
            if version := re.search(r"Lean \(version ([^,)\s]+)", banner):
                return lean, version[1]
        fault = f"{lean} does not answer as Lean does"
    raise InputError(f"{fault}. {_HOW_TO_GET_IT}")


def check(written: LeanResult) -> LeanResult:
    """What Lean says of a file that has been written, if there is a Lean to run."""
    try:
        lean, version = require_lean()
    except InputError as error:
        return replace(written, note=str(error))
    path = Path(written.file)
    command = [lean, "--json", str(path.absolute())]
    result = _judged(written, *_output(command, f"Lean is checking {path.name}"))
    if not result.accepted and not version.startswith(f"{VERSION}."):
        result = replace(result, note=f"{result.note} It is written for Lean {VERSION}.")
    return replace(result, version=version)
