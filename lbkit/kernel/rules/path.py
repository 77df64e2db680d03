"""A walk between a pair that is clear of the failed edge bounds its distance from above.

Of several walks, one must be there on each input.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..facts import Setting
from ..family import FrozenFamily
from ..queries import Values, bounds, queries_at
from ..steps import Obligation
from ..terms import TRUE, Expr, all_of, any_of, implies
from ..trees import shortcuts_are_walks, with_shortcuts
from ..walks import Walk, light_walk


class Way(NamedTuple):
    """A walk, and the values of the minimised indices at which it joins one of the pairs."""

    walk: Walk
    at: Values


def joins_a_pair(setting: Setting, at: Values, *walks: Walk) -> Obligation:
    options = (query.is_answered_by(*walks) for query in queries_at(setting, at))
    return Obligation("path/ends", "the path joins the measure's ends", TRUE, any_of(*options))


@bounds("upper", "distance", "replacement")
def path(
    family: FrozenFamily, setting: Setting, most: Expr, ways: Sequence[Way]
) -> Iterator[Obligation]:
    each = []
    for walk, at in ways:
        failed = queries_at(setting, at)[0].failed
        yield from shortcuts_are_walks(family, walk.edges, failed)
        light = light_walk(family, walk, most, failed, with_shortcuts(family))
        each.append([*light, joins_a_pair(setting, at, walk)])
    if len(each) == 1:
        yield from each[0]
    else:  # the walks have no fresh variable in common, so one must meet all of its obligations
        whole = (all_of(*(implies(part.given, part.goal) for part in parts)) for parts in each)
        yield Obligation("path/some", "one of the paths is there, and light", TRUE, any_of(*whole))
