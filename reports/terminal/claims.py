"""Verdicts, witnesses and bounds in the terminal."""

from __future__ import annotations

from typing import TYPE_CHECKING

from lbkit.prove.verdicts import Claim, Section, Verdict, Verification, Witness

from .. import source, verdicts, wording
from .screen import COLOURS, Screen

if TYPE_CHECKING:
    from lbkit.reductions.audits.fool import Fooling
    from lbkit.reductions.theorem.bound import Bound

_UNDER = 12
_LONGEST_PATH = 24
_MOST_SETS = 8
_LONGEST_COMMAND = 400


def _witness(
    screen: Screen, witness: Witness, label: str = "Witness", indent: int = _UNDER
) -> None:
    screen.line(f"{label}: {witness.summary}.", indent=indent)
    if witness.x is not None and witness.y is not None:
        screen.line(
            f"x = {wording.shortened(witness.x)}, y = {wording.shortened(witness.y)}", indent=indent
        )
    for path in witness.paths:
        shown = path if len(path) <= _LONGEST_PATH else (*path[:10], "…", *path[-10:])
        screen.line("Path: " + " → ".join(shown), indent=indent)
    for title, members in witness.sets[:_MOST_SETS]:
        whole = screen.detail or len(members) <= _LONGEST_PATH
        shown = members if whole else (*members[:_LONGEST_PATH], f"… ({len(members):,} in all)")
        screen.line(f"{title}: {', '.join(shown)}", indent=indent)
    if len(witness.sets) > _MOST_SETS:
        screen.line(f"… and {len(witness.sets) - _MOST_SETS:,} more sets.", indent=indent)
    if witness.command and (screen.detail or len(witness.command) <= _LONGEST_COMMAND):
        screen.unbroken(witness.command, "dim", indent)


def _head(screen: Screen, claim: Claim) -> None:
    head = screen.text(claim.id, "bold").append_text(
        screen.text(f"  {claim.scope}", "not bold dim")
    )
    screen.table([(screen.text(claim.verdict, claim.verdict), head)], first_width=8)


def _claim(screen: Screen, claim: Claim, with_evidence: bool) -> None:
    """The evidence for a claim that is not proved is always shown."""
    _head(screen, claim)
    if claim.rests_on:
        return
    screen.line(claim.statement, indent=_UNDER)
    if claim.witness:
        _witness(screen, claim.witness)
    if amended := claim.amended:
        screen.line(
            f"Amended: {amended.statement} ({amended.verdict}: {amended.scope}).", indent=_UNDER
        )
    if with_evidence or claim.standing != Verdict.PROVED:
        for evidence in (*claim.evidence, *(amended.evidence if amended else ())):
            screen.line(evidence, "dim", _UNDER)


def _statement(screen: Screen, section: Section) -> None:
    """A statement of the paper, or one claim of it."""
    theorem = section.theorem
    if theorem:
        screen.line(f"{section.title}: {verdicts.standing(theorem)}", "bold")
        screen.line(theorem.statement, indent=2)
        if theorem.amended:
            screen.line(f"Amended: {theorem.amended.statement}", indent=2)
    for claim in section.claims:
        if theorem and claim.id in theorem.cross_checks[:1]:
            screen.line(
                "Cross-checks, which could refute it but which it does not rest on:", indent=2
            )
        _claim(screen, claim, with_evidence=True)
    screen.blank()


def _found(screen: Screen, lines: list[str]) -> None:
    if not screen.detail:
        screen.line("lbkit found the hints or the cut itself. --detail shows them.", "dim")
    else:
        screen.line("# Found by lbkit. At the end of the file, this saves the search.", "dim")
        for line in lines:
            screen.unbroken(line)
    screen.blank()


def _family(screen: Screen, section: Section) -> None:
    screen.line(section.title, "bold")
    for claim in section.claims:
        _claim(screen, claim, screen.detail)
    for warning in verdicts.new_warnings(section):
        _witness(screen, warning, "Warning", 2)
    screen.blank()
    if found := source.found_in(section):
        _found(screen, found)
    theorem = section.theorem
    if theorem and not theorem.fails:
        screen.line(f"Theorem: {verdicts.standing(theorem)}", f"bold {COLOURS[theorem.verdict]}")
        screen.line(" ".join((theorem.statement, *theorem.evidence)), indent=2)
        screen.blank()


def _overview(screen: Screen, result: Verification) -> None:
    """A line for each statement, and then whatever is wrong as printed or does not hold."""
    rows = [
        (s.title, s.summary, screen.text(verdicts.standing(s.theorem), s.theorem.verdict))
        for s in result.sections
        if s.theorem
    ]
    screen.table(rows, indent=0)
    screen.blank()
    if slips := verdicts.slips(result):
        screen.line("Slips, each with a counterexample and a repair:", "bold")
        screen.table([(screen.text(id, "repaired"), text) for id, text in slips], indent=0)
        screen.blank()
    for claim in result.claims:
        if claim.fails and not claim.rests_on:
            _claim(screen, claim, with_evidence=True)


def verification(screen: Screen, result: Verification) -> None:
    """The summary comes last, where it stays on the screen."""
    brief = result.whole_paper and not screen.detail
    if not brief:
        for section in result.sections:
            show = _family if section.of_family else _statement
            show(screen, section)
    if result.whole_paper:
        _overview(screen, result)
    if brief:
        screen.line("For the evidence, add --detail or a name: lbkit verify theorem-13", "dim")
    screen.headline(verdicts.headline(result))
    for sentence, style in verdicts.by_lean(result.lean) if result.lean else ():
        screen.line(sentence, style)


def bound(screen: Screen, result: Bound) -> None:
    screen.headline(wording.bound(result))
    screen.notes(result.notes)
    screen.blank()
    if result.steps:
        screen.table([(f"{number}.", step) for number, step in enumerate(result.steps, 1)])
        screen.blank()
    if result.randomised:
        screen.line(wording.randomised(result))
        screen.blank()
    screen.line("It rests on:")
    for claim in result.claims:
        if claim.fails:
            _claim(screen, claim, with_evidence=True)
        else:
            _head(screen, claim)


def fooling(screen: Screen, result: Fooling) -> None:
    screen.headline(wording.fooling(result))
    screen.facts(wording.transcripts(result))
    if result.witness:
        _witness(screen, result.witness, indent=2)
