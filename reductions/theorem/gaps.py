"""The verdict on a family's statement, from all the means of deciding it."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from lbkit.elaborate import all_sizes
from lbkit.errors import TooLargeError
from lbkit.family.claims import Statement
from lbkit.family.declaration import Declaration
from lbkit.family.hints import Hint
from lbkit.family.parameters import all_sizes_of, describe
from lbkit.family.sized_family import SizedFamily
from lbkit.finite import one_size, refutation
from lbkit.finite.sizes import Values
from lbkit.kernel.solver import start_afresh
from lbkit.prove.attempts import Attempt
from lbkit.prove.verdicts import Claim, Verdict, Witness, weakest
from lbkit.runtime import progress
from lbkit.runtime.effort import Budget

_SEARCH_SHARE = 2 / 3


def _refuted(id: str, statement: Statement, witness: Witness | None) -> Claim:
    scope = "one input, replayed on its graph" if witness and witness.x else "one size"
    return Claim(id, str(statement), Verdict.REFUTED, scope, witness=witness)


def tried_again(
    claim: Claim, family: Declaration, statement: Statement, suspects: Sequence[Values]
) -> Claim:
    """The claim, once it has been tried at the sizes at which others are refuted."""
    fresh = [size for size in suspects if claim.is_open and size not in claim.settled_at]
    witness = refutation.at_sizes(family, statement, fresh)
    return _refuted(claim.id, statement, witness) if witness else claim


def _searched(clean: Sequence[Values]) -> list[str]:
    if not clean:
        return []
    largest = {name: max(size[name] for size in clean) for name in clean[0]}
    count = len({tuple(size.values()) for size in clean})
    stuck = [name for name in largest if all(size[name] == largest[name] for size in clean)]
    if count == 1:
        return [f"Only one size was tried, {describe(largest)}. That says little about the others."]
    lines = [f"No counterexample at {count} sizes, which reach {describe(largest)}."]
    return lines + [f"Only {name}={largest[name]} was tried." for name in stuck]


class _Proof(NamedTuple):
    """`attempt` is None if there was nothing to try. `missing` has the halves with no hint."""

    attempt: Attempt | None
    found: tuple[Hint, ...] = ()
    missing: tuple[str, ...] = ()


def _with_own_hints(family: Declaration, statement: Statement) -> _Proof:
    """Check the halves for which the family has hints."""
    halves = all_sizes.halves(statement)
    missing = tuple(half for half in halves if not all_sizes.has_hint(family, statement, half))
    hinted = [part for half, part in halves.items() if half not in missing]
    if not hinted and statement.id not in family.hints:
        return _Proof(None, missing=missing)
    whole = hinted[0] if hinted and missing else statement
    return _Proof(all_sizes.prove(family, whole), missing=missing)


def _completed(family: Declaration, statement: Statement, proof: _Proof) -> _Proof:
    """Search for the missing halves. Only the checker's verdict on the whole counts."""
    from lbkit.search.hints import find_hints  # it loads scipy, which a hinted family never needs

    budget, found = Budget(share=_SEARCH_SHARE), {}
    for half in proof.missing:
        sought = f"a proof of {statement.id}'s {half} bound"
        progress.listener().task(f"{family.name}: looking for {sought}")
        found[half] = find_hints(family, statement, half, budget)
    hints = tuple(hint for of_half in found.values() for hint in of_half or ())
    missing = tuple(half for half in found if found[half] is None)
    hinted = family.with_hints(statement.id, hints)
    if missing:  # the other half's proof is kept, so that it can be written out
        others = [part for half, part in all_sizes.halves(statement).items() if half not in missing]
        return _Proof(all_sizes.prove(hinted, others[0]) if others else None, hints, missing)
    return _Proof(all_sizes.prove(hinted, statement), hints)


def _require_solvable(sizes: Sequence[SizedFamily]) -> None:
    for sized in sizes:
        if len(sized.tails) > one_size.MAX_EDGES:
            raise TooLargeError(
                f"{sized.title} has {len(sized.tails):,} edges. "
                f"The limit for z3 is {one_size.MAX_EDGES:,}."
            )


def _what_is_missing(statement: Statement, proof: _Proof) -> list[str]:
    if statement.measure.kind.facts.opaque or not proof.missing:
        return []
    if all_sizes.ARGUMENTS[statement.measure.kind] is None:
        return ["lbkit decides this measure one size at a time, and cannot prove it for all."]
    halves = all_sizes.halves(statement)
    wanted = (f"the {half} bound ({halves[half].bounds})" for half in proof.missing)
    lines = [f"No proof was found for {' or '.join(wanted)}."]
    return lines + [f"The {half} bound is proved." for half in halves if half not in proof.missing]


def judge(statement: Statement, sizes: Sequence[SizedFamily], id: str) -> Claim:
    """Decide a statement at these sizes, and prove or refute it for all.

    Small counterexamples are sought before the hints that the family lacks, since the search for
    those is slow to give up on a false claim.
    """
    family, text = sizes[0].family, str(statement)
    _require_solvable(sizes)
    start_afresh()
    proof = _with_own_hints(family, statement)
    hint_fails = proof.attempt is not None and not proof.attempt.proved
    decisions = [one_size.decide(sized, statement) for sized in sizes]
    witness = next((decision.witness for decision in decisions if decision.witness), None)
    clean: list[Values] = []
    if family.defaults and (witness or hint_fails or proof.missing):
        smaller, clean = refutation.among_small(family, statement, Budget(share=1 / 5))
        witness = smaller or witness
        if not witness and not hint_fails:
            proof = _completed(family, statement, proof)

    places = (f" at {describe(sized.parameters)}" if sized.parameters else "" for sized in sizes)
    scopes = [decision.scope + place for decision, place in zip(decisions, places)]
    tried = [
        f"{'Decided for' if decision.verdict == Verdict.PROVED else 'Tried:'} {scope}."
        for decision, scope in zip(decisions, scopes)
    ]
    attempt = proof.attempt
    if attempt and attempt.proved and not proof.missing and not witness:
        scope = all_sizes_of(family, and_inputs=True) if family.defaults else "all inputs"
        return replace(attempt.claim(id, text, scope, *tried), found=proof.found)
    if family.defaults and not witness:
        clean += [s.parameters for s, d in zip(sizes, decisions) if d.verdict != Verdict.UNKNOWN]
        suspect = attempt.suspect if attempt else None
        witness, larger = refutation.among_large(family, statement, suspect, clean)
        clean += larger
    if witness:
        return _refuted(id, statement, witness)
    if attempt and hint_fails:
        evidence = (f"The hint is not enough: {attempt.note}.", *tried, *_searched(clean))
        return Claim(id, text, Verdict.UNKNOWN, all_sizes_of(family), evidence)
    notes = (*_what_is_missing(statement, proof), *_searched(clean)) if family.defaults else ()
    return Claim(
        id,
        text,
        weakest([one_size.decided(family.defaults), *(each.verdict for each in decisions)]),
        "; ".join(scopes),
        notes,
        certificates=tuple(each for decision in decisions for each in decision.certificates),
        settled_at=tuple(s.parameters for s, d in zip(sizes, decisions) if d.every_input),
        sampled=any(d.verdict == Verdict.CHECKED and not d.every_input for d in decisions),
        found=proof.found,
        proofs=attempt.proofs if attempt else (),
    )
