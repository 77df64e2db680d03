"""The arguments about eccentricities and the radius, in words. They follow `prove.centres`."""

from __future__ import annotations

from typing import NamedTuple

from lbkit.family.hints import Potential, ShortRoutes
from lbkit.kernel.family import Vertex
from lbkit.kernel.terms import Expr, indices

from . import hints
from .document import Block, Paragraph, Text, listed
from .formula import Formula
from .hinted import LOWER, UPPER, Hinted


def _all_near(own: Hinted, centre: Vertex, most: Expr, opening: Text) -> list[Block]:
    n, family = own.notation, own.family
    said = n.paragraph(
        "{}Take any vertex. By cases on its group, its indices and the input bits, a route of "
        "weight at most {} leads to it from {}, with no stops but those named here.{}{}",
        *(opening, most, centre, hints.single_stops(family, n), hints.leaps(family)),
        lead=UPPER,
    )
    return [said, *hints.stops_from(family, n, own.every(ShortRoutes)[0], centre)]


def all_near_its_vertex(own: Hinted, most: Expr) -> list[Block]:
    return _all_near(own, own.statement.measure.pairs[0][0], most, ())


def all_near_a_centre(own: Hinted, most: Expr) -> list[Block]:
    centre = own.every(ShortRoutes)[0].centre
    assert centre is not None
    opening = own.notation.say("We show that $ecc({}) ≤ {}$. ", centre, most)
    return _all_near(own, centre, most, opening)


class _Form(NamedTuple):
    starts: list[Text]
    far: Formula
    table: Block


def _form(own: Hinted, hint: Potential) -> _Form:
    """Its indices are arbitrary, even if the statement fixes some of the same name."""
    assert hint.between is not None
    fresh = {name: index.fresh() for name, index in indices(*hint.between[0].at).items()}
    moved: dict[str, Expr] = dict(fresh)
    n = own.notation.binding(fresh.values())
    start, far = (end.substitute(moved) for end in hint.between)
    ranges = n.say(" (for any {})", n.ranges(fresh.values())) if fresh else ()
    return _Form([n.say("{}{}", start, ranges)], n.of(far), own.table(n, hint, moved))


def _forms(own: Hinted) -> list[Block]:
    """Those with the same far vertex and the same table are given together."""
    forms: list[_Form] = []
    for form in (_form(own, hint) for hint in own.paired):
        if same := next((each for each in forms if each[1:] == form[1:]), None):
            same.starts.extend(form.starts)
        else:
            forms.append(form)
    blocks: list[Block] = []
    for place, (starts, far, table) in enumerate(forms, 1):
        said = own.notation.say("$w$ is {}, and $z = {}$.", listed(starts, " or "), far)
        blocks += [Paragraph(said, f"Form {place}."), table]
    return blocks


def no_centre(own: Hinted, least: Expr | None) -> list[Block]:
    n, paired = own.notation, own.paired
    text = n.say(
        "Every vertex $w$ has one of the forms below. Each form names a vertex $z$ that is far "
        "from $w$, and its table shows why."
    )
    if not all(hint.is_set for hint in paired):
        assert least is not None
        text += n.say(
            " Along any edge of $G${}, the heights $φ$ rise by at most the edge's weight, as one "
            "checks for each kind of edge. So $ecc(w) ≥ φ(z) - φ(w) ≥ {}$.",
            *("" if own.family.directed else ", in either direction", least),
        )
    if any(hint.is_set for hint in paired):
        text += n.say(
            " Where the table gives a set, that contains $w$ but not $z$, and no edge of $G$ "
            "leaves it. So there $ecc(w) = ∞$."
        )
    return [Paragraph(text, LOWER), *_forms(own)]
