"""The model's definitions, divided into those that some statements rest on and the others."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from functools import cache
from typing import NamedTuple

from . import modules

_FIRST = "Model.Congest"
_COMMENT = re.compile(r"/-.*?-/|--[^\n]*", re.DOTALL)
_HEADING = re.compile(r"/-!.*?-/", re.DOTALL)
_DEFINITION = re.compile(
    r"^(?:open \w+ in\n)?(?:/--(?:(?!-/).)*-/\n)?(?:noncomputable )?"
    r"(?:def|abbrev|structure|inductive) (\S+)[^\n]*(?:\n(?: |instance )[^\n]*)*",
    re.DOTALL | re.MULTILINE,
)


class Definition(NamedTuple):
    module: str
    name: str
    """Its last part, which is all that a use of it need show."""
    text: str


def _words(text: str) -> set[str]:
    return set(re.findall(r"\w+", _COMMENT.sub("", text)))


@cache
def definitions() -> list[Definition]:
    """Each comes after those that it uses."""
    files = sorted((modules.FOLDER / "Lbkit" / "Model").glob("*.lean"))
    return [
        Definition(module, found[1].rpartition(".")[2], found[0])
        for module in modules.with_imports([_FIRST, *(f"Model.{file.stem}" for file in files)])
        for found in _DEFINITION.finditer(modules.body(module))
    ]


def needed_by(text: str) -> list[Definition]:
    words, needed = _words(text), list[Definition]()
    for each in reversed(definitions()):
        if each.name in words:
            needed.insert(0, each)
            words |= _words(each.text)
    return needed


def as_text(chosen: Iterable[Definition]) -> str:
    """Under the headings of their modules."""

    def lines() -> Iterator[str]:
        module = None
        for each in chosen:
            if each.module != module:
                module = each.module
                yield "\n" + _HEADING.findall(modules.body(module))[0]
            yield each.text

    return "\n".join(["namespace Lbkit", *lines(), "end Lbkit"])
