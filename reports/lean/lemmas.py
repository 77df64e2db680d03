"""The lemmas of one file, as they are written."""

from __future__ import annotations

import itertools
import re
from collections.abc import Iterable

from .names import numbered

_WORD = re.compile(r"[\w'₀-₉]+")


class Missing(Exception):
    """A part of the theorem cannot be written in Lean. The message says why."""


class NotClaimed(Missing):
    """lbkit's own theorem has no such part, so the file lacks nothing."""


class Lemmas:
    """Each comes after those that it uses. One that nothing uses is left out of the file."""

    def __init__(self) -> None:
        self._numbers = itertools.count(1)
        self._arithmetic: dict[str, str] = {}
        self._declarations: dict[str, str] = {}
        self._modules: dict[str, None] = {}

    def fresh(self, stem: str) -> str:
        return numbered(stem, next(self._numbers))

    def use(self, *modules: str) -> None:
        self._modules |= dict.fromkeys(modules)

    @property
    def modules(self) -> list[str]:
        return list(self._modules)

    def arithmetic(self, text: str) -> str:
        """The name of a lemma that knows nothing of the family. `text` follows the name."""
        return self._arithmetic.setdefault(text, numbered("step", len(self._arithmetic) + 1))

    def __contains__(self, name: str) -> bool:
        return name in self._declarations

    def declare(self, name: str, declaration: str) -> str:
        self._declarations[name] = declaration
        return name

    def theorem(self, name: str, statement: str, proof: str, comment: str = "") -> str:
        """`statement` follows the name, with its binders and its colon."""
        head = f"/-- {comment} -/\n" if comment else ""
        body = proof.replace("\n", "\n  ")
        return self.declare(name, f"{head}theorem {name} {statement} :=\n  {body}")

    def needed_by(self, texts: Iterable[str]) -> tuple[list[str], list[str]]:
        """The lemmas of arithmetic, and the other declarations, that these texts rest on."""
        needed = {word for text in texts for word in _WORD.findall(text)}
        declarations = []
        for name, declaration in reversed(self._declarations.items()):
            if name in needed:
                declarations.append(declaration)
                needed.update(_WORD.findall(declaration))
        steps = [
            f"theorem {name} {text}" for text, name in self._arithmetic.items() if name in needed
        ]
        return steps, declarations[::-1]
