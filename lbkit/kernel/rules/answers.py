"""The parties can decide from the answers at the nodes that they simulate to the end.

Where a low answer shows that the inputs meet, each says whether it holds one. The same goes for a
single row, the other way round. Otherwise one party must hold the whole of a row, and if the row
reveals x, that must be Bob. No query may fail an edge that some input lacks.
"""

from __future__ import annotations

import itertools
from collections.abc import Iterator

from ..edges import Edges
from ..facts import Answers
from ..family import FrozenFamily, Vertex, in_range, volume
from ..queries import any_queries
from ..steps import Obligation
from ..tables import Cut, FixedCut
from ..terms import TRUE, Expr, all_of, any_of, number
from .fixed_cut import is_known_to_both
from .well_posed import failed_edges


def _keeps(cut: Cut | None, vertex: Vertex) -> tuple[Expr, Expr]:
    """Conditions that imply that Alice, and that Bob, simulates a vertex to the end."""
    if isinstance(cut, FixedCut):
        return ~cut.bobs(vertex), cut.bobs(vertex)
    if cut is None or vertex.group not in cut.columns:
        return ~TRUE, ~TRUE
    column = number(cut.columns.get(vertex))
    return column <= cut.last // 2, column > cut.last // 2


def answers(family: FrozenFamily, fact: Answers, failed: Edges) -> Iterator[Obligation]:
    setting, in_a_row = fact.setting, in_range(fact.setting.rows)
    if fact.cut:
        yield is_known_to_both(family, fact.cut)
    for asked, there in failed_edges(family, setting, failed, family.rules):
        yield Obligation(
            "answers/failed", "every input has the failed edge", in_a_row & asked, there
        )
    if setting.reveals is not None:
        for valid, (_, target), _ in any_queries(setting):
            bobs = _keeps(fact.cut, target)[1]
            yield Obligation("answers/bob", f"Bob holds {target}", in_a_row & valid, bobs)
    elif setting.rows and not fact.meet_is_low:
        for one, other in itertools.product(any_queries(setting), any_queries(setting)):
            (alice, bob), (alice_too, bob_too) = (_keeps(fact.cut, q.pair[1]) for q in (one, other))
            lone = one.pair[1].equals(other.pair[1]) | (volume(setting.rows) == 1)
            yield Obligation(
                "answers/together",
                "one party holds the row's answers",
                all_of(in_a_row, one.valid, other.valid),
                any_of(lone, alice & alice_too, bob & bob_too),
            )
