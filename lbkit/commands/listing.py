"""Everything that has a name."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from .. import constructions
from ..family.parameters import describe
from ..lookup import find_family
from ..reductions.paper.catalog import THEOREMS
from ..runtime.display import Displayed
from ..upper.catalog import ALGORITHMS
from ..upper.generators import GENERATORS


class Entry(NamedTuple):
    name: str
    summary: str


@dataclass(frozen=True, repr=False)
class Listing(Displayed):
    families: tuple[Entry, ...]
    algorithms: tuple[Entry, ...]
    statements: tuple[Entry, ...]
    generators: tuple[Entry, ...]


def listing() -> Listing:
    return Listing(
        families=tuple(
            Entry(name, f"{summary} ({describe(find_family(name).defaults)})")
            for name, summary in constructions.SUMMARIES.items()
        ),
        algorithms=tuple(Entry(name, algorithm.summary) for name, algorithm in ALGORITHMS.items()),
        statements=tuple(Entry(id, theorem.statement) for id, theorem in THEOREMS.items()),
        generators=tuple(
            Entry(name, " ".join((make.__doc__ or "").split())) for name, make in GENERATORS.items()
        ),
    )
