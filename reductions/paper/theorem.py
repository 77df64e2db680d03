"""A statement of the paper, and the claims that it rests on."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from lbkit.prove.verdicts import Claim

Check = Callable[[str], Claim]
"""Given a claim's id, it works out the verdict."""


class Theorem(NamedTuple):
    """`label` is the paper's, such as "Theorem 13". It may rest on claims and on theorems."""

    label: str
    statement: str
    rests_on: tuple[str, ...]
    formula: str | None = None
    families: tuple[str, ...] = ()

    @property
    def id(self) -> str:
        return self.label.lower().replace(" ", "-")
