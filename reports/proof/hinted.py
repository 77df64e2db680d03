"""A statement with its hints, and the passages that several arguments share."""

from __future__ import annotations

from typing import NamedTuple, TypeVar

from lbkit.family.claims import Statement
from lbkit.family.declaration import Declaration
from lbkit.family.hints import Hint, Potential
from lbkit.kernel.family import Pair
from lbkit.kernel.terms import Expr

from . import hints
from .document import Block, Text
from .notation import Notation

H = TypeVar("H", bound=Hint)
UPPER, LOWER = "Upper bound.", "Lower bound."


class Hinted(NamedTuple):
    """The checker has accepted the hints. `notation` has the indices that the statement fixes."""

    family: Declaration
    statement: Statement
    notation: Notation

    def every(self, wanted: type[H]) -> list[H]:
        return [h for h in self.family.hints.get(self.statement.id, ()) if isinstance(h, wanted)]

    @property
    def paired(self) -> list[Potential]:
        """The heights and sets that name two vertices."""
        return [hint for hint in self.every(Potential) if hint.between]

    def table(self, n: Notation, hint: Potential, moved: dict[str, Expr] | None = None) -> Block:
        if hint.is_set:
            return hints.members(n, hint.values, moved)
        heading = n.say("height $φ$")
        return hints.numbers(
            self.family, n, hint.values, heading=heading, otherwise=hint.otherwise, moved=moved
        )

    def separated(
        self, n: Notation, hint: Potential, ends: Pair, least: Expr | None, spared: str
    ) -> Text:
        """Why the ends are far apart. `spared` names the edge that the argument leaves out."""
        but, avoiding = (f" other than {spared}", " without that edge") if spared else ("", "")
        if hint.is_set:
            return n.say(
                "$S$ contains {} but not {}, and no edge of $G${} leaves $S$, as one checks for "
                "each kind of edge. So no path leads from {} to {}{}.",
                *(*ends, but, *ends, avoiding),
            )
        assert least is not None
        return n.say(
            "For every edge of $G${}, from $w$ to $z${}, the rise $φ(z) - φ(w)$ is at most the "
            "edge's weight, as one checks for each kind of edge. So every path from {} to {}{} "
            "weighs at least $φ({}) - φ({}) ≥ {}$.",
            *(but, "" if self.family.directed else " in either direction", *ends, avoiding),
            *(ends[1], ends[0], least),
        )


def introduced(hint: Potential) -> str:
    if hint.is_set:
        return "Let $S$ be the following set of vertices."
    return "Give the vertices the following heights."
