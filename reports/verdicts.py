"""The sentences about a verification that the terminal and the web page share."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence

from lbkit.prove.verdicts import Claim, LeanResult, Section, Verdict, Verification, Witness

from .wording import Headline, counted


def _listed(names: Sequence[str]) -> str:
    return names[0] if len(names) == 1 else f"{', '.join(names[:-1])} and {names[-1]}"


def standing(theorem: Claim) -> str:
    """Such as "proved, after 1 repair, given 2 cited results"."""
    return f"{theorem.verdict}, {theorem.scope}" if theorem.scope else str(theorem.verdict)


def slips(result: Verification) -> list[tuple[str, str]]:
    """The id of each claim that is false as printed, with its printed wording."""
    repaired = (c for c in result.claims if c.verdict == Verdict.REPAIRED and not c.rests_on)
    return [(claim.id, claim.statement) for claim in repaired]


def new_warnings(section: Section) -> list[Witness]:
    """The warnings that no claim shows as its witness already."""
    shown = [claim.witness for claim in section.claims]
    return [warning for warning in section.warnings if warning not in shown]


def no_theorem(section: Section) -> str | None:
    """Why a family gives no theorem, if it gives none."""
    if not section.of_family or (section.theorem and not section.theorem.fails):
        return None
    if section.theorem is None:
        return "the family declares no gap"
    failing = [c for c in section.claims if c.fails and c.id in section.theorem.rests_on]
    cause = next((c for c in failing if c.standing == Verdict.REFUTED), failing[0])
    if cause.standing == Verdict.REFUTED and cause.witness:
        return f"{cause.id} is refuted: {cause.witness.summary}"
    return f"could not show {cause.id}, that {cause.statement}"


def _only_checked(result: Verification) -> list[str]:
    """What is not proved: statements of the paper by their labels, and other claims by id."""
    names = []
    for section in result.sections:
        if section.theorem and not section.of_family:
            names += [section.title] if section.theorem.standing == Verdict.CHECKED else []
        else:
            names += [claim.id for claim in section.claims if claim.standing == Verdict.CHECKED]
    return names


def headline(result: Verification) -> Headline:
    leaves = [claim for claim in result.claims if not claim.rests_on]
    counts = Counter(claim.verdict for claim in leaves)
    tally = ", ".join(f"{counts[v]} {v}" for v in reversed(Verdict) if counts[v])
    unproved = _only_checked(result)
    if any(claim.stated and claim.verdict == Verdict.REFUTED for claim in leaves):
        colour, sentences = "refuted", [f"Refuted: {tally}."]
    elif counts[Verdict.REFUTED]:
        colour, sentences = "refuted", [f"A premise is refuted: {tally}."]
    elif not result.holds:
        colour, sentences = "unknown", [f"Undecided: {tally}."]
    elif counts[Verdict.UNKNOWN]:
        colour, sentences = "unknown", [f"A premise is undecided: {tally}."]
    else:
        colour, sentences = "checked" if unproved else "proved", [f"No claim fails: {tally}."]
    if unproved and result.holds:
        sentences.append(f"Not proved, only checked: {_listed(unproved)}.")
    if any(claim.gave_up for claim in result.claims):
        sentences.append("Some searches gave up, and a larger --timeout may settle more.")
    if count := sum(len(new_warnings(section)) for section in result.sections):
        sentences.append(f"Mind the {counted(count, 'warning')}.")
    for section in result.sections:
        if reason := no_theorem(section):
            whose = f" for {section.title}" if len(result.sections) > 1 else ""
            sentences.append(f"There is no theorem{whose}: {reason}.")
            colour = "checked" if colour == "proved" else colour
    return colour, " ".join(sentences)


def by_lean(lean: LeanResult) -> Iterator[tuple[str, str]]:
    """Sentences on a Lean file, each with its style."""
    theorems = ", ".join(name.rpartition(".")[2] for name in lean.theorems)
    if lean.accepted is None:
        yield f"Lean was not run, so nothing has checked {lean.file}. {lean.note}", "unknown"
    elif lean.accepted:
        axioms = f"its axioms {', '.join(lean.axioms)}" if lean.axioms else "no axiom"
        style = "checked" if lean.missing else "proved"
        yield f"Lean {lean.version} accepts {lean.file}, on {axioms}: {theorems}.", style
    else:
        failed = f" It fails at {', '.join(lean.failed)}." if lean.failed else ""
        yield f"Lean {lean.version} does not accept {lean.file}.{failed} {lean.note}", "unknown"
    for each in lean.missing:
        yield f"Not in the file: {each}.", "checked"
