"""A statement of the paper, and the claims that it rests on."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from lbkit.prove.verdicts import Claim

from ..theorem.theorem import Theorem

Check = Callable[[str], Claim]
"""Given a claim's id, it works out the verdict."""
OfTheorem = Callable[[Theorem, str], Claim]


class About(NamedTuple):
    """A check that reads one of the paper's families, through that family's theorem."""

    family: str
    check: OfTheorem


@dataclass(frozen=True, kw_only=True)
class Published:
    """`label` is the paper's, such as "Theorem 13". It may rest on claims and on statements."""

    label: str
    topic: str
    statement: str
    rests_on: tuple[str, ...]
    cross_checks: tuple[str, ...] = ()
    formula: str | None = None
    """In LaTeX, for a statement that has no `order_from`."""
    order_from: str | None = None
    """The family from which its order of growth is derived."""
    figures: tuple[str, ...] = ()
    printed: tuple[str, str] | None = None
    """If `statement` had to be amended: the printed wording, and the slip that shows why."""

    @property
    def id(self) -> str:
        return self.label.lower().replace(" ", "-")


def ids(family: str, *names: str) -> tuple[str, ...]:
    return tuple(f"{family}/{name}" for name in names)
