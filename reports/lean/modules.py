"""The library of Lean modules, which every file inlines as far as it needs them."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import cache
from pathlib import Path

FOLDER = Path(__file__).with_name("library")
_IMPORT = re.compile(r"^import Lbkit\.(\S+)\n", re.MULTILINE)
_DECLARED = re.compile(r"\b(?:def|abbrev|theorem|structure|inductive|class) (\w+)")


@cache
def _source(module: str) -> str:
    return FOLDER.joinpath("Lbkit", *module.split(".")).with_suffix(".lean").read_text("utf-8")


def with_imports(modules: Iterable[str]) -> list[str]:
    """Each module once, after those that it imports."""
    ordered: dict[str, None] = {}
    for module in modules:
        ordered |= dict.fromkeys([*with_imports(_IMPORT.findall(_source(module))), module])
    return list(ordered)


def body(module: str) -> str:
    return _IMPORT.sub("", _source(module)).strip()


@cache
def declared_names() -> frozenset[str]:
    sources = (path.read_text("utf-8") for path in (FOLDER / "Lbkit").rglob("*.lean"))
    return frozenset(name for source in sources for name in _DECLARED.findall(source))
