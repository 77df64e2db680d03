"""`verify`: the paper, some of its statements, or any family."""

from __future__ import annotations

import importlib
from collections.abc import Mapping, Sequence
from contextlib import ExitStack, nullcontext
from dataclasses import replace
from pathlib import Path

from .. import constructions
from ..errors import InputError, argument, unknown_name
from ..family.declare import Family
from ..family.instance import choose_size
from ..family.sized_family import SizedFamily
from ..finite import structure
from ..lookup import find_family, is_file
from ..prove.verdicts import Claim, Section, Verification, Witness
from ..reductions.theorem.outline import FamilySection, outline_of
from ..reductions.theorem.theorem import Theorem
from ..reductions.theorem.warnings import empty_rules, lookalikes, undefined_size
from ..runtime import progress

Subject = str | Path | Family


def is_family(subject: Subject) -> bool:
    return not isinstance(subject, str) or subject in constructions.SUMMARIES or is_file(subject)


_KEPT_BY_A_WORKER = ExitStack()


def _warm_up() -> None:
    """A worker keeps its parties ready for as long as it lives."""
    from ..reductions.audits.parties import parties_ready

    _KEPT_BY_A_WORKER.enter_context(parties_ready(many=True))
    importlib.import_module("lbkit.reductions.paper.catalog")


def _statement_ids(names: Sequence[str]) -> list[str]:
    from ..reductions.paper.catalog import CHECKS, THEOREMS, with_premises

    ids = [name.strip().lower().replace(" ", "-") for name in names]
    for name, id in zip(names, ids):
        if id not in THEOREMS and id not in CHECKS:
            error = unknown_name(
                "statement, family or file", name, [*THEOREMS, *constructions.SUMMARIES, *CHECKS]
            )
            raise InputError(f"{error} `lbkit list` shows what there is.")
    return [*dict.fromkeys(each for id in ids for each in with_premises(id))] or [*THEOREMS]


def _paper_sections(names: Sequence[str]) -> list[Section]:
    """Only the whole paper is enough work to pay for starting workers."""
    from ..reductions.audits.parties import parties_ready
    from ..runtime.workers import workers

    with nullcontext(()) if names else workers(_warm_up) as helping, parties_ready(many=True):
        from ..reductions.paper.catalog import Referee

        sections = list(Referee().sections(_statement_ids(names), helping))
    progress.listener().stage("")
    return sections


def _warnings(theorem: Theorem, has_gap: bool) -> tuple[Witness, ...]:
    sized = theorem.sized
    found = [theorem.network.disconnected, structure.shared_vertex(sized)]
    if has_gap and theorem.premise("apart").fails:
        found.append(theorem.premise("apart").witness)
    found.append(undefined_size(sized.family))
    found += [*lookalikes(sized), *empty_rules(sized)]
    return tuple(filter(None, found))


def _family_section(sized: SizedFamily, prefix: str) -> Section:
    family, theorem = sized.family, Theorem([sized], prefix)
    for statement in family.statements:
        sized.cases(statement, every_failure=False)  # a vertex that is absent here is a typo
    declared = theorem.statements()
    has_gap = any(statement.side == "meet" for statement in family.statements)
    if family.cut is not None:
        declared.append(theorem.premise("cut"))
    added: list[Claim] = []
    conclusion = None
    if has_gap:
        # A family that states its order claims the whole theorem. Any other claims only its own.
        stated = family.lower_bound is not None
        added = [
            replace(claim, stated=stated) for claim in theorem.premises if claim not in declared
        ]
        conclusion = replace(theorem.conclusion, stated=stated)
    order = theorem.order if has_gap else None
    return FamilySection(
        title=sized.title,
        theorem=conclusion,
        claims=(*declared, *added),
        warnings=_warnings(theorem, has_gap),
        families=(theorem.completed(declared),),
        formula=rf"\Omega\left({order.latex}\right)" if order else None,
        of_family=True,
        outline=outline_of(theorem) if has_gap else None,
        stated={statement.id: claim for statement, claim in zip(family.statements, declared)},
    )


def verify(
    subjects: Sequence[Subject],
    parameters: Mapping[str, int] | None,
    n: int | None,
    as_printed: bool,
) -> Verification:
    families = [subject for subject in subjects if is_family(subject)]
    statements = [str(subject) for subject in subjects if not is_family(subject)]
    if not families and (parameters or n is not None or as_printed):
        raise InputError(
            f"{argument('-p', '`parameters`')}, {argument('--n')} and {argument('--as-printed')} "
            "apply to a family. Name one, or its file."
        )
    sized_families = [
        choose_size(find_family(subject, as_printed), parameters, n) for subject in families
    ]
    sections = _paper_sections(statements) if statements or not subjects else []
    for subject, sized in zip(families, sized_families):
        built_in = isinstance(subject, str) and subject in constructions.SUMMARIES
        sections.append(_family_section(sized, f"{subject}/" if built_in else ""))
    return Verification(tuple(sections), whole_paper=not subjects)
