"""Verdicts, the evidence for them, and theorems that rest on other claims."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any, NamedTuple

from ..display import Displayed


class Verdict(StrEnum):
    """From weakest to strongest. A cited proof covers all sizes, so it ranks above a check."""

    REFUTED = "refuted"
    UNKNOWN = "unknown"
    CHECKED = "checked"
    ASSUMED = "assumed"
    REPAIRED = "repaired"
    PROVED = "proved"


def weakest(verdicts: Iterable[Verdict]) -> Verdict:
    return min(verdicts, key=list(Verdict).index)


@dataclass(frozen=True)
class Witness:
    """What shows a statement to be false. `x` and `y` are None where no input is involved."""

    summary: str
    x: str | None = None
    y: str | None = None
    parameters: Mapping[str, Any] = field(default_factory=dict)
    paths: tuple[tuple[str, ...], ...] = ()
    command: str | None = None


class Certificate(NamedTuple):
    """A stand-alone SMT-LIB 2 script, and the answer on which a verdict rests."""

    title: str
    script: str
    expected: str


@dataclass(frozen=True)
class Claim:
    id: str
    statement: str
    verdict: Verdict
    scope: str
    evidence: tuple[str, ...] = ()
    witness: Witness | None = None
    amended: Claim | None = None
    rests_on: tuple[str, ...] = ()
    certificates: tuple[Certificate, ...] = field(default=(), repr=False)

    @property
    def standing(self) -> Verdict:
        """The verdict that anything resting on this claim can have at best."""
        return weakest([self.verdict, self.amended.standing]) if self.amended else self.verdict


def repair(id: str, printed: str, witness: Witness | None, amended: Claim) -> Claim:
    """The claim for a statement that is suspected of a slip. Only a witness makes it one."""
    if witness is None:
        return Claim(id, printed, Verdict.UNKNOWN, "as printed", ("No counterexample was found.",))
    holds = amended.standing not in (Verdict.REFUTED, Verdict.UNKNOWN)
    verdict = Verdict.REPAIRED if holds else Verdict.REFUTED
    return Claim(id, printed, verdict, "as printed", (), witness, amended)


@dataclass(frozen=True)
class Section:
    """A theorem or a family, and the claims under it. `theorem` is None for a family."""

    title: str
    theorem: Claim | None
    claims: tuple[Claim, ...]
    warnings: tuple[Witness, ...] = ()
    families: tuple[Any, ...] = field(default=(), repr=False)
    formula: str | None = None
    """The bound, in LaTeX."""


@dataclass(frozen=True, repr=False)
class Verification(Displayed):
    sections: tuple[Section, ...]

    def _all(self) -> Iterator[Claim]:
        for section in self.sections:
            yield from [section.theorem] if section.theorem else []
            yield from section.claims

    @property
    def claims(self) -> tuple[Claim, ...]:
        """Every theorem and claim, once each."""
        return tuple({id(claim): claim for claim in self._all()}.values())

    def __getitem__(self, id: str) -> Claim:
        return {claim.id: claim for claim in self.claims}[id]

    @property
    def holds(self) -> bool:
        """Whether nothing is refuted or unknown."""
        return not {Verdict.REFUTED, Verdict.UNKNOWN} & {claim.standing for claim in self.claims}
