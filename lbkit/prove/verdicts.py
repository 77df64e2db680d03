"""Verdicts, the evidence for them, and theorems that rest on other claims."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import StrEnum
from typing import Any

from ..family.hints import Hint
from ..family.sized_family import SizedFamily
from ..kernel.check import Certificate, Checked
from ..kernel.tables import FixedCut, MovingCut
from ..runtime.display import Displayed
from ..runtime.effort import LimitWatch

GAVE_UP = "A search reached its limit on effort. A larger --timeout lets it go on."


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
    sets: tuple[tuple[str, tuple[str, ...]], ...] = ()
    """What shows the measure's value besides paths, each with its title: a cover, a cut, a tree."""


@dataclass(frozen=True)
class Claim:
    """A `statement`, its `verdict` over a `scope`, and the `evidence` or a `witness` against it."""

    id: str
    statement: str
    verdict: Verdict
    scope: str
    evidence: tuple[str, ...] = ()
    witness: Witness | None = None
    amended: Claim | None = None
    rests_on: tuple[str, ...] = ()
    certificates: tuple[Certificate, ...] = field(default=(), repr=False)
    cross_checks: tuple[str, ...] = ()
    """Of a theorem: claims that could refute it, but that it does not rest on."""
    assumes: tuple[str, ...] = ()
    repairs: tuple[str, ...] = ()
    order: Mapping[str, str] | None = None
    """Of a theorem: the exponents of its randomised bound, such as {"n": "1/2", "log n": "-1"}."""
    deterministic_order: Mapping[str, str] | None = None
    """In place of `order`, where the bound is for deterministic algorithms only."""
    stated: bool = True
    """False for a premise that lbkit added, on which none of the family's own claims depends."""
    settled_at: tuple[Mapping[str, int], ...] = field(default=(), repr=False)
    """Of a claim that is only checked: the sizes at which it holds for every input."""
    found: tuple[Hint | FixedCut | MovingCut, ...] = field(default=(), repr=False)
    """The hints or the cut that lbkit found for it."""
    sampled: bool = False
    """Whether some inputs were never tried, even at the sizes in its scope."""
    gave_up: bool = False
    """Whether it is neither proved nor refuted, and a limit on effort ended a search for it."""
    proofs: tuple[Checked, ...] = field(default=(), repr=False, compare=False)
    """What the kernel has checked for it. Of a bound, that may be one half alone."""
    sizes: str | None = None
    """Of a theorem with an order: "all large n"."""
    approximation: str | None = None
    """Of a theorem: the limit of the factors that it rules out, unless that is 1."""
    network_diameter: str | None = None
    problem: str | None = None
    model: str | None = None
    multigraph: bool | None = None
    """Of a family's theorem: False if its graphs were proved to have no parallel edges."""

    @property
    def fails(self) -> bool:
        return self.standing in (Verdict.REFUTED, Verdict.UNKNOWN)

    @property
    def is_open(self) -> bool:
        return self.standing in (Verdict.CHECKED, Verdict.UNKNOWN)

    @property
    def standing(self) -> Verdict:
        """The best that anything resting on it can be. A repair counts as its amendment does."""
        if self.verdict == Verdict.REPAIRED and self.amended:
            return self.amended.standing
        return self.verdict


def minding_limits(decide: Callable[[], Claim]) -> Claim:
    """The claim, which says so if a limit ended a search while it was decided."""
    watch = LimitWatch()
    claim = decide()
    if claim.gave_up or not (claim.is_open and watch.gave_up):
        return claim
    return replace(claim, gave_up=True, evidence=(*claim.evidence, GAVE_UP))


def repair(id: str, printed: str, witness: Witness | None, amended: Claim) -> Claim:
    """The claim for a statement that is suspected of a slip. Only a witness makes it one."""
    if witness is None:
        return Claim(id, printed, Verdict.UNKNOWN, "as printed", ("No counterexample was found.",))
    verdict = Verdict.REFUTED if amended.fails else Verdict.REPAIRED
    return Claim(id, printed, verdict, "as printed", witness=witness, amended=amended)


def _counted(ids: Sequence[str], noun: str) -> str:
    return f"{len(ids)} {noun}" if len(ids) == 1 else f"{len(ids)} {noun}s"


def conclude(
    id: str, statement: str, premises: Sequence[Claim], cross_checks: Sequence[Claim] = ()
) -> Claim:
    """A theorem. It has the verdict of its weakest premise, cited results aside.

    A cross-check that fails refutes it, and one that passes changes nothing.
    """
    argued = [claim for claim in premises if claim.verdict != Verdict.ASSUMED]
    against = [claim for claim in cross_checks if claim.standing == Verdict.REFUTED]
    verdict = weakest(claim.standing for claim in (*argued, *against))
    cited = [claim.id for claim in premises if claim.verdict == Verdict.ASSUMED]
    cited += [each for claim in premises for each in claim.assumes]
    repaired = [each for claim in premises for each in claim.repairs]
    repaired += [c.id for c in premises if c.verdict == Verdict.REPAIRED and not c.rests_on]
    assumes, repairs = tuple(dict.fromkeys(cited)), tuple(dict.fromkeys(repaired))
    provisos = []
    if repairs:
        provisos.append(f"after {_counted(repairs, 'repair')}")
    if assumes:
        provisos.append(f"given {_counted(assumes, 'cited result')}")
    weakest_link = next(claim for claim in (*argued, *against) if claim.standing == verdict)
    if weakest_link.fails:
        provisos = [f"its proof fails at {weakest_link.id}"]
    return Claim(
        id,
        statement,
        verdict,
        ", ".join(provisos),
        witness=weakest_link.witness if verdict == Verdict.REFUTED else None,
        rests_on=tuple(claim.id for claim in premises),
        cross_checks=tuple(claim.id for claim in cross_checks),
        assumes=assumes,
        repairs=repairs,
        gave_up=verdict != Verdict.REFUTED and any(claim.gave_up for claim in premises),
    )


@dataclass(frozen=True)
class Section:
    """A statement of the paper or a family, with its theorem and the claims under that."""

    title: str
    theorem: Claim | None
    claims: tuple[Claim, ...]
    warnings: tuple[Witness, ...] = ()
    families: tuple[SizedFamily, ...] = field(default=(), repr=False)
    formula: str | None = None
    """The bound, in LaTeX."""
    of_family: bool = False
    summary: str = ""
    """The statement in a few words."""


@dataclass(frozen=True, kw_only=True)
class LeanResult:
    """A Lean file that was written, and what Lean said of it, if it was run."""

    file: str
    version: str | None = None
    accepted: bool | None = None
    theorems: tuple[str, ...]
    axioms: tuple[str, ...] = ()
    failed: tuple[str, ...] = ()
    missing: tuple[str, ...] = ()
    note: str = ""
    """Why Lean did not run, or did not accept the file."""


@dataclass(frozen=True, repr=False)
class Verification(Displayed):
    """What `verify` found: `holds`, all the `claims`, and `result[id]` for one of them."""

    sections: tuple[Section, ...]
    whole_paper: bool = False
    lean: LeanResult | None = None

    def _all(self) -> Iterator[Claim]:
        for section in self.sections:
            theorems = [section.theorem] if section.theorem else []
            if section.of_family:
                yield from (*section.claims, *theorems)
            else:
                yield from (*theorems, *section.claims)

    @property
    def claims(self) -> tuple[Claim, ...]:
        """Every theorem and claim, once each."""
        return tuple({id(claim): claim for claim in self._all()}.values())

    def __getitem__(self, id: str) -> Claim:
        return {claim.id: claim for claim in self.claims}[id]

    @property
    def holds(self) -> bool:
        """Whether nothing that was claimed is refuted or unknown."""
        return not any(claim.fails for claim in self.claims if claim.stated)
