"""`bound`: a family's theorem as a number of rounds at one size."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass

from lbkit.errors import InputError, TooLargeError, argument, unknown_name
from lbkit.family.declaration import Declaration
from lbkit.family.evaluate import evaluate
from lbkit.family.parameters import describe, resolve
from lbkit.family.sized_family import SizedFamily
from lbkit.finite.sizes import extent
from lbkit.kernel.tables import MovingCut
from lbkit.prove.verdicts import Claim, Verdict, weakest
from lbkit.runtime.display import Displayed

from .best_size import best_size
from .counting import Counts, OverCut, OverMinimumCuts, over_cut, over_minimum_cuts
from .cutting import with_a_cut
from .order import range_of
from .separation import gap_of
from .steps import steps
from .theorem import Theorem
from .warnings import undefined_size

_DECIDED_VERTICES = 300
_DECIDED_EDGES = 5_000
_HARD_EDGES = 600
_BUILT_VERTICES = 20_000
_BUILT_EXTENT = 1_000_000


@dataclass(frozen=True, repr=False)
class Bound(Displayed):
    """What `bound` found: the `rounds` needed, the `steps` to them, and the `claims` they use."""

    family: str
    parameters: Mapping[str, int]
    vertices: int
    bits: int
    bandwidth: int
    rounds: int | None
    """None if a premise is refuted."""
    steps: tuple[str, ...]
    randomised: str
    """Empty unless every premise stands, and the problem is known to be hard with randomness."""
    claims: tuple[Claim, ...]
    extrapolated: tuple[str, ...]
    """The ids of claims that it needs at this size, and that were sampled or checked elsewhere."""
    order: Mapping[str, str] | None = None
    notes: tuple[str, ...] = ()
    deterministic_order: Mapping[str, str] | None = None
    problem: str = "disjointness"

    @property
    def trivial(self) -> bool:
        return self.rounds is not None and self.rounds <= 1

    @property
    def verdict(self) -> Verdict:
        return weakest(claim.standing for claim in self.claims)


def _can_decide(sized: SizedFamily) -> bool:
    """Whether to decide the gap at this very size: if it is small, or has no proof to rely on."""
    family = sized.family
    sides = gap_of(family)
    unhinted = any(side.id not in family.hints for side in sides)
    return (
        (sized.n <= _DECIDED_VERTICES or unhinted)
        and len(sized.tails) <= _DECIDED_EDGES
        and not sides[0].measure.kind.facts.opaque
        and (not sides[0].measure.kind.facts.hard or len(sized.tails) <= _HARD_EDGES)
    )


def _is_small(family: Declaration, size: Counts) -> bool:
    return size.vertices <= _BUILT_VERTICES and extent(family, size.values) <= _BUILT_EXTENT


def _theorem_at(family: Declaration, size: Counts, must_build: bool) -> Theorem:
    """The family's theorem, with its premises tested at this size too if it is built."""
    if not must_build and not _is_small(family, size):
        return Theorem([SizedFamily(family, {})])
    sized = SizedFamily(family, size.values)
    solved = sized if _can_decide(sized) or not family.defaults else SizedFamily(family, {})
    return Theorem([sized], solved=[solved])


def _count(theorem: Theorem, size: Counts) -> OverCut | OverMinimumCuts | None:
    if any(claim.standing == Verdict.REFUTED for claim in theorem.reduction):
        return None
    if theorem.family.cut is None:
        return over_minimum_cuts(theorem, size)
    if fact := theorem.rounds:
        needed = evaluate(fact.hardness.bits, size.values) - fact.hardness.answer_bits
        return over_cut(fact.cut, size._replace(needed=needed))
    return over_cut(theorem.family.cut, size)


def _randomised(theorem: Theorem) -> str:
    family = theorem.family
    if not theorem.stands or not theorem.hardness.randomised:
        return ""
    if family.lower_bound and not theorem.premise("bound").fails:
        return f"Ω({family.lower_bound.rounds})"
    if theorem.order:
        return f"Ω({theorem.order})"
    is_moving = isinstance(family.cut, MovingCut)
    return "Ω(min(horizon, N/(B·cut)))" if is_moving else "Ω(N/(B·cut))"


def _notes(theorem: Theorem) -> tuple[str, ...]:
    notes = theorem.caveats
    if theorem.multigraph:
        notes.append(f"This bound is for multigraphs: {theorem.parallel_edges[0]}.")
    if not theorem.hardness.randomised:
        growth = f", and grows as Ω({theorem.order})" if theorem.order else ""
        notes.append(
            f"This bound from {theorem.family.question.name} is for deterministic algorithms only"
            f"{growth}."
        )
    stated = theorem.family.lower_bound if theorem.stands else None
    if stated and theorem.premise("bound").fails:
        notes.append(f"The order that the family states, Ω({stated.rounds}), could not be shown.")
    elif stated and theorem.family.defaults.keys() & re.findall(r"\w+", stated.rounds):
        scope = theorem.premise("bound").scope
        notes.append(f"The order Ω({stated.rounds}) was shown only {scope}.")
    elif (fact := theorem.lower_bound) and (k := fact.admissible.sizes.factor) and k.prime:
        notes.append(f"The order Ω({theorem.order}) holds for {range_of(fact.admissible.sizes)}.")
    return tuple(notes)


def bound(
    family: Declaration,
    n: int | None,
    given: Mapping[str, int],
    bandwidth: int | None,
    schedule: str = "paper",
) -> Bound:
    if schedule not in ("paper", "optimal"):
        raise unknown_name("schedule", schedule, ("paper", "optimal"))
    if bandwidth is not None and bandwidth < 1:
        raise InputError(f"bandwidth={bandwidth} carries nothing. Use 1 or more.")
    if n is not None and not family.defaults:
        raise InputError(f"{family.name} has one size, so it takes no {argument('--n')}.")
    if n is not None and n > 10**18:
        raise TooLargeError(f"n has {len(str(n))} digits. The limit is 10^18.")
    gap_of(family)
    declared, family = family.cut is not None, with_a_cut(family)
    if n is None:
        size = Counts.of(family, resolve(family, given), bandwidth)
    else:
        size = best_size(family, n, given, bandwidth)
    if undefined := undefined_size(family, at=size.values):
        raise InputError(f"{undefined.summary}.")
    if not size.bits:
        raise InputError(f"{family.name} at {describe(size.values)} has no input bits.")
    computed = schedule == "optimal" or family.cut is None
    general = _theorem_at(family, size, must_build=computed)
    theorem = general.with_cheapest_cut() if computed else general
    count = _count(theorem, size)
    if count and not (declared or computed) and _is_small(family, size):
        # A cut that was found for all sizes need not be the best for this one.
        local = general.with_cheapest_cut()
        if local.computed_links and (other := _count(local, size)) and other.rounds > count.rounds:
            theorem, count = local, other
    # Only a cut for all sizes gives an order, but any cut gives the formula in N and B.
    # An order must rest on nothing weaker than the claims that are listed.
    unproved = family.cut and any(general.premise(name).is_open for name in ("cut", "answers"))
    general = theorem if unproved or not family.cut else general
    claims = (*theorem.reduction, theorem.hardness.deterministic(size.values))
    unsettled = (c for c in claims if c.verdict == Verdict.CHECKED)
    return Bound(
        family=family.name,
        parameters=size.values,
        vertices=size.vertices,
        bits=size.bits,
        bandwidth=size.bandwidth,
        rounds=count.rounds if count else None,
        steps=steps(family, count) if count else (),
        randomised=_randomised(general),
        claims=claims,
        extrapolated=tuple(c.id for c in unsettled if size.values not in c.settled_at),
        order=general.exponents[0],
        deterministic_order=general.exponents[1],
        problem=family.question.name,
        notes=_notes(general) if count else (),
    )
