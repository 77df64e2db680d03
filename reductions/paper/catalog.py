"""The paper's statements in reading order, and the working-out of their verdicts."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, cast

from lbkit.family.sized_family import SizedFamily
from lbkit.kernel.facts import LowerBound
from lbkit.kernel.solver import start_afresh
from lbkit.lookup import find_family
from lbkit.prove.verdicts import Claim, Section, Verdict, conclude, minding_limits
from lbkit.runtime import progress
from lbkit.runtime.collector import rare_collections
from lbkit.runtime.effort import Budget, effort_limit
from lbkit.runtime.workers import Shared

from ..theorem.order import Order
from ..theorem.theorem import Theorem
from . import apsisp, cited, dso, kssp, preprocessing, pseudocode, upper_bounds
from .published import About, Check, Published
from .upper_runs import Runs

_PARTS = (kssp, dso, preprocessing, apsisp, upper_bounds)
THEOREMS: dict[str, Published] = {each.id: each for part in _PARTS for each in part.THEOREMS}
CHECKS: dict[str, Check | About] = {
    id: check for part in (*_PARTS, pseudocode, cited) for id, check in part.CHECKS.items()
}
_LONGEST_JOBS = {"runs": 2, "apsisp-undirected": 1}
"""They go last in the list, where a worker takes them first, so that nobody waits for them."""


def _family_theorem(name: str) -> Theorem:
    """Its gap is also decided for all inputs at the default size, and at one with many bits."""
    family = find_family(name)
    wide = {"k": 16, "q": 32, "ell": 3} if "k" in family.defaults else {"N": 64, "stretch": 2}
    return Theorem([SizedFamily(family, {}), SizedFamily(family, wide)], prefix=f"{name}/")


def _work_out(ids: Sequence[str], seconds: float) -> dict[str, Claim]:
    """It starts from nothing, so it finds the same in any process and after any other job."""
    start_afresh()
    referee = Referee()
    with effort_limit(seconds), rare_collections():
        return {id: referee.claim(id) for id in ids}


def _checks_under(id: str) -> Iterator[str]:
    if id in CHECKS:
        yield id
    else:
        for part in (*THEOREMS[id].rests_on, *THEOREMS[id].cross_checks):
            yield from _checks_under(part)


def _group_of(id: str) -> str:
    """The checks of one family share its theorem, so they make one job.

    So do the runs of the upper bounds, so that only one process compiles their kernels.
    """
    check = CHECKS[id]
    if isinstance(check, Runs):
        return "runs"
    return check.family if isinstance(check, About) else id


class Referee:
    """Works out each claim once, when it is first needed."""

    def __init__(self) -> None:
        self._claims: dict[str, Claim] = {}
        self._theorems: dict[str, Theorem] = {}

    def sections(self, wanted: Sequence[str], workers: Sequence[Any]) -> Iterator[Section]:
        """Those of these statements or claims, in order. The workers take a share of the checks."""
        groups: dict[str, list[str]] = {}
        for id in dict.fromkeys(check for each in wanted for check in _checks_under(each)):
            groups.setdefault(_group_of(id), []).append(id)
        groups = dict(sorted(groups.items(), key=lambda group: _LONGEST_JOBS.get(group[0], 0)))
        jobs = [partial(_work_out, ids, Budget().seconds) for ids in groups.values()]
        shared = Shared(jobs, workers)
        try:
            for number, id in enumerate(wanted, 1):
                title = THEOREMS[id].label if id in THEOREMS else id
                progress.listener().stage(f"{title} ({number} of {len(wanted)})")
                for name in dict.fromkeys(map(_group_of, _checks_under(id))):
                    self._claims |= shared.result([*groups].index(name))
                yield self.section(id)
        finally:
            shared.stop()

    def theorem_of(self, family: str) -> Theorem:
        if family not in self._theorems:
            self._theorems[family] = _family_theorem(family)
        return self._theorems[family]

    def claim(self, id: str) -> Claim:
        if id not in self._claims:
            self._claims[id] = self._checked(id) if id in CHECKS else self._concluded(THEOREMS[id])
            progress.listener().verdict(id, self._claims[id].verdict)
        return self._claims[id]

    def _checked(self, id: str) -> Claim:
        progress.listener().task(f"checking {id}")
        check = CHECKS[id]
        if isinstance(check, About):
            return minding_limits(partial(check.check, self.theorem_of(check.family), id))
        return minding_limits(partial(check, id))

    def _order(self, published: Published, claim: Claim) -> Order | None:
        if claim.fails or published.order_from is None:
            return None
        (proof,) = self.claim(f"{published.order_from}/bound").proofs
        return Order.of_theorem(cast(LowerBound, proof.step.conclusion))

    def _concluded(self, published: Published) -> Claim:
        premises = [self.claim(id) for id in published.rests_on]
        cross_checks = [self.claim(id) for id in published.cross_checks]
        claim = conclude(published.id, published.statement, premises, cross_checks)
        if order := self._order(published, claim):
            claim = replace(claim, order=order.as_data())
        if published.printed is None or claim.fails:
            return claim
        printed, slip = published.printed
        amended = replace(claim, id=f"{claim.id}/amended")
        witness = self.claim(slip).witness
        return replace(
            claim, statement=printed, verdict=Verdict.REPAIRED, witness=witness, amended=amended
        )

    def section(self, id: str) -> Section:
        if id not in THEOREMS:
            return Section(id, None, (self.claim(id),))
        published, claim = THEOREMS[id], self.claim(id)
        order = self._order(published, claim)
        return Section(
            title=published.label,
            theorem=claim,
            claims=tuple(map(self.claim, (*published.rests_on, *published.cross_checks))),
            families=tuple(self.theorem_of(name).sized for name in published.figures),
            formula=rf"\Omega\left({order.latex}\right)" if order else published.formula,
            summary=published.topic,
        )


def with_premises(id: str) -> list[str]:
    """A statement, and the theorems and lemmas beneath it."""
    below = [part for part in THEOREMS[id].rests_on if part in THEOREMS] if id in THEOREMS else []
    return list(dict.fromkeys([id, *(each for part in below for each in with_premises(part))]))
