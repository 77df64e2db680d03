"""Checking the order that a family states with `lower_bound()`."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import suppress

from lbkit.family.declaration import Declaration, LowerBound
from lbkit.kernel.facts import Formula
from lbkit.kernel.rules.growth import lg_of
from lbkit.kernel.steps import Malformed
from lbkit.kernel.tables import MovingCut
from lbkit.prove.verdicts import Claim, Verdict
from lbkit.search.growth import ONE, Candidate, N, candidate
from lbkit.search.measuring import measured
from lbkit.search.orders import Proposal, base_of

from .balance import Balance, certify, for_each_value
from .formulas import BANDWIDTH, guessed_order, meaning, parsed
from .hardness import hard_bits
from .order import Order, range_of

ALL_LARGE = "for all large n"


def authors_sizes(family: Declaration) -> Candidate | str:
    """The author's sizes, at which one parameter grows and others follow, or why there are none."""
    stated = family.lower_bound
    if stated is None or stated.growing is None or family.cut is None:
        return ""
    given = {name: parsed(family, formula) for name, formula in stated.others.items()}
    family = family.with_defaults({name: int(v) for name, v in given.items() if v.is_Integer})
    exponents, base = family.exponents, base_of(family)
    try:
        orders = {
            name: guessed_order(family, formula, stated.growing, base, name in exponents)
            for name, formula in given.items()
        }
        proposal = Proposal(orders | {stated.growing: N}, exponents)
        return candidate(family, proposal, hard_bits(family))
    except Malformed as failure:
        return f"If {stated.growing} grows in the stated way, {failure}."


def _as_stated(family: Declaration, stated: LowerBound) -> str:
    """The author's sequence of sizes, in words."""
    others = {name: value for name, value in family.defaults.items() if name != stated.growing}
    chosen = ", ".join(f"{name} = {value}" for name, value in {**others, **stated.others}.items())
    return f"as {stated.growing} grows" + (f", with {chosen}" if chosen else "")


def _sequences(
    family: Declaration, used: set[str], proposed: Sequence[Candidate], authors: Candidate | str
) -> Iterator[tuple[Candidate, str]]:
    """The sizes on which a formula in these parameters can be judged, each with its scope.

    Where a parameter stays constant, any formula in it would hide in the constant of the Ω. So it
    must grow along the author's sequence, or else the formula must hold for each of its values.
    """
    if not used:
        yield from ((each, ALL_LARGE) for each in proposed)
    if isinstance(authors, Candidate) and family.lower_bound:
        values = dict(authors.sizes.values)
        if all(values[name].op != "const" for name in used):
            yield authors, _as_stated(family, family.lower_bound)
    if len(used) == 1 and family.cut is not None:
        known = [each for each in proposed if each.sizes.factor and each.sizes.factor.name in used]
        for each in known or for_each_value(family, *used):
            yield each, f"{ALL_LARGE} and {range_of(each.sizes)}"


def stated_claim(
    family: Declaration,
    best: Balance | None,
    proposed: Sequence[Candidate],
    authors: Candidate | str,
    id: str,
) -> Claim:
    """Whether N bits over the cut reach the stated order, along sizes that are admissible."""
    stated = family.lower_bound
    assert stated is not None
    written = parsed(family, stated.rounds)
    used = {symbol.name for symbol in written.free_symbols} - {"n", BANDWIDTH}
    kind = "moving cut" if isinstance(family.cut, MovingCut) else "cut"
    text = f"Ω(N) bits over this {kind} take Ω({stated.rounds}) rounds"
    notes = [authors] if isinstance(authors, str) and authors else []
    is_less = not used
    with suppress(Malformed):
        formula = Formula("*", (meaning(written),))
        for found, scope in _sequences(family, used, proposed, authors):
            if (result := certify(family, found, formula)).proved:
                notes += _comparison(family, formula, found, best)
                return result.claim(id, text, scope, *notes)
            is_less = True
    gives = "no bound that grows"
    if best:
        gives = f"less: Ω({best.order})" if is_less else f"Ω({best.order})"
    notes.append(f"Could not show it. As far as lbkit can tell, the family gives {gives}.")
    return Claim(id, text, Verdict.UNKNOWN, ALL_LARGE, tuple(notes))


def _comparison(
    family: Declaration, formula: Formula, found: Candidate, best: Balance | None
) -> Iterator[str]:
    ((least, most),) = measured(family, found.sizes, lambda lengths: [lg_of(lengths, formula)])
    if least == most != ONE and found.tight:
        order = Order.of(most, found.sizes)
        yield f"With the engine's B, that is Ω({order})."
        if best and best.order.best > order.best:
            yield f"The family gives more: Ω({best.order})."
