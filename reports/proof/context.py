"""What all parts of one written proof share: its notation, its lemmas' numbers, and its reach."""

from __future__ import annotations

from functools import cached_property

from lbkit.family.algebra import Polynomial
from lbkit.prove.verdicts import Verdict
from lbkit.reductions.theorem.hardness import hardness_of
from lbkit.reductions.theorem.outline import FamilySection, Outline
from lbkit.reductions.theorem.statement import has_factor

from .formula import Formula
from .notation import Notation

LEMMAS = (
    *("meet", "disjoint", "apart", "diameter", "halves", "cut", "answers"),
    *("protocol", "hardness", "bound"),
)
"""In the order in which they appear."""


class Context:
    def __init__(self, section: FamilySection) -> None:
        self.section, self.sized = section, section.families[0]
        self.family = self.sized.family
        self.notation = Notation(self.family)

    @property
    def outline(self) -> Outline:
        """Only a family with a gap has one."""
        assert self.section.outline is not None
        return self.section.outline

    @cached_property
    def labels(self) -> dict[str, str]:
        """Of the lemmas that appear. That the parties can decide says nothing without a gap."""
        premises, stands = self.outline.premises, self.outline.stands
        silent = {"bound"} if stands else {"bound", "answers"}
        shown = {n for n, c in premises.items() if n not in silent or c.standing != Verdict.PROVED}
        names = (name for name in LEMMAS if name in shown or (name == "protocol" and stands))
        return {name: f"Lemma {count}" for count, name in enumerate(names, 1)}

    @property
    def covers_randomised(self) -> bool:
        fact = self.outline.lower_bound
        return fact is not None and fact.rounds.hardness.randomised

    @property
    def covers_approximation(self) -> bool:
        """A factor means nothing if the low side of the gap is negative."""
        gap = self.outline.gap
        if gap is None or not has_factor(self.family):
            return False
        return (Polynomial(gap.ceiling).constant or 0) >= 0

    @property
    def bits_sent(self) -> Formula:
        """By the protocol that simulates R rounds, with the parties' answers."""
        answers = hardness_of(self.family).answer_bits
        return self.notation.math("2CR(B + 1) + {}" if answers else "2CR(B + 1)", answers)
