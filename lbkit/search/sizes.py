"""Random sizes of a family, from a fixed seed, so that a search is the same on every run."""

from __future__ import annotations

import random
from collections.abc import Iterator, Sequence

from ..family.declaration import Declaration
from ..family.sized_family import SizedFamily
from ..finite.sizes import Values, built, usable, with_room

_GENERIC = (((5, 6, 7, 8, 9, 10, 11), (3, 4, 5)), ((3, 4, 5, 6, 7), (2, 3, 4)), ((2, 3, 4), (2, 3)))
"""Ranges for parameters and for exponents, each tried if the one before gives too large a graph."""
_BASES = (2, 3, 4)
_TRIES = 12


def random_sizes(
    family: Declaration, values: Sequence[int], exponents: Sequence[int], count: int
) -> Iterator[Values]:
    """Of `count` draws, those that meet the requirements or can be mended to."""
    coins, powers = random.Random(0), family.exponents
    ranges = {name: exponents if name in powers else values for name in family.defaults}
    ranges |= dict.fromkeys(family.bases - powers, _BASES)
    for _ in range(count):
        size = {name: coins.choice(options) for name, options in ranges.items()}
        raised = {name: value + family.defaults[name] for name, value in size.items()}
        mixed = {name: coins.choice((size, raised, family.defaults))[name] for name in size}
        found = size if usable(family, size) else None
        for name in coins.sample(list(size), len(size)):
            found = found or with_room(family, size, name)
        if found or usable(family, mixed):
            yield found or mixed


def generic_families(family: Declaration, count: int, most: int) -> list[SizedFamily]:
    """Graphs at sizes where few things coincide by chance, each of an extent of at most `most`."""
    found: list[SizedFamily] = []
    for values, exponents in _GENERIC:
        for sized in built(family, random_sizes(family, values, exponents, _TRIES * count), most):
            found.append(sized)
            if len(found) == count:
                return found
    return found or list(built(family, [family.defaults], most))
