"""Running a user's Python file to get the family or algorithm that it defines."""

from __future__ import annotations

import contextlib
import inspect
import sys
import traceback
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

from ..errors import InputError, LbkitError
from .files import read_text

T = TypeVar("T")


def names_file(reference: str) -> bool:
    return ".py:" in reference or reference.endswith(".py")


def takes_two(function: Callable[..., object]) -> bool:
    try:
        with contextlib.suppress(ValueError):  # some built-in functions have no signature
            inspect.signature(function).bind(0, 0)
    except TypeError:
        return False
    return True


def split(reference: str) -> tuple[str, str]:
    """The file and the name in `file.py:name`. The name may be empty."""
    path, _, name = reference.rpartition(":") if ".py:" in reference else (reference, "", "")
    return path, name


def execute(path: str) -> dict[str, Any]:
    """Run a file, and return its variables."""
    source = read_text(path)
    # Nothing defined here can be imported, so it reaches Alice and Bob as a copy, by value.
    scope: dict[str, Any] = {"__name__": __name__, "__file__": path, "__package__": ""}
    folder = str(Path(path).resolve().parent)
    if folder not in sys.path:
        sys.path.append(folder)
    try:
        with contextlib.redirect_stdout(sys.stderr):
            exec(compile(source, path, "exec", dont_inherit=True), scope)
    except SyntaxError as error:
        raise InputError(f"{path}, line {error.lineno}: {error.msg}.") from error
    except (Exception, SystemExit) as error:
        lines = [f.lineno for f in traceback.extract_tb(error.__traceback__) if f.filename == path]
        cause = str(error) if isinstance(error, LbkitError) else f"{type(error).__name__}: {error}"
        raise InputError(f"{path}, line {lines[-1] if lines else 1}: {cause}") from error
    return scope


def load(reference: str, wanted: type[T]) -> tuple[T, dict[str, Any]]:
    """The one object of a type in `file.py`, or the one at `file.py:name`; and all variables."""
    path, name = split(reference)
    scope = execute(path)
    found = {
        id(value): key
        for key, value in scope.items()
        if isinstance(value, wanted) and name in ("", key)
    }
    if len(found) != 1:
        advice = f" Choose one as {path}:{next(iter(found.values()))}." if found else ""
        raise InputError(
            f"{reference} defines {len(found)} objects of type {wanted.__name__}, "
            f"and lbkit needs one.{advice}"
        )
    return scope[found.popitem()[1]], scope
