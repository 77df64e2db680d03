"""The sizes at which to look for a counterexample."""

from __future__ import annotations

import itertools
from collections.abc import Iterable, Iterator, Mapping

from ..errors import InputError, TooLargeError
from ..family.declaration import Declaration
from ..family.evaluate import evaluate
from ..family.parameters import admits, small_sizes
from ..family.sized_family import SizedFamily
from ..kernel.family import volume

Values = dict[str, int]

SMALL_SIZES = 40
SMALL_VERTICES = 150
SMALL_BITS = 20
_GROWN_EXTENT = 60_000
_SUSPECT_EXTENT = 300_000
_LADDER = (*range(3, 11), 12, 15, 16, 17, 24, 33, 48, 64, 100, 129, 257, 513, 1025, 2049, 4097)
_BEYOND_BUILDING = (10**4, 10**5, 10**6, 10**9, 10**12)


def extent(family: Declaration, values: Mapping[str, int]) -> int:
    """The most vertices, bits and edges that a size can have, together."""
    counts = [family.vertex_count, family.bit_count]
    counts += [volume(tuple(rule.over.values())) for rule in family.rules]
    return sum(evaluate(count, values) for count in counts)


def usable(family: Declaration, values: Values) -> bool:
    try:
        return admits(family, values) and evaluate(family.bit_count, values) > 0
    except InputError:
        return False


def built(family: Declaration, sizes: Iterable[Values], most: int) -> Iterator[SizedFamily]:
    """Those of the sizes that can be built, with an extent of at most `most`."""
    for values in sizes:
        try:
            sized = SizedFamily(family, values) if extent(family, values) <= most else None
        except InputError:
            continue
        if sized:
            yield sized


def small_families(family: Declaration, bits: int = SMALL_BITS) -> Iterator[SizedFamily]:
    """The family at its least sizes, smallest first."""
    sizes = (
        values
        for values in small_sizes(family)
        if evaluate(family.vertex_count, values) <= SMALL_VERTICES
        and evaluate(family.bit_count, values) <= bits
    )
    return itertools.islice(built(family, sizes, most=SMALL_VERTICES**2), SMALL_SIZES)


def _thresholds(family: Declaration) -> set[int]:
    """A number that the declaration mentions is often where its behaviour changes."""
    parts = (part for root in family.expressions() for part in root.walk())
    numbers = {part.args[0] for part in parts if part.op == "const"}
    return {value + step for value in numbers if value > 2 for step in (-1, 0, 1, 2)}


def with_room(family: Declaration, values: Values, grown: str) -> Values | None:
    """The size itself, or if a requirement forbids it, one with other parameters raised too."""
    value, others = values[grown], [name for name in values if name != grown]
    raised = [value, value + 1, 2 * value, value * value]
    tries = [values, *(values | {name: to} for to in raised for name in others)]
    tries += [values | dict.fromkeys(others, to) for to in raised]
    return next((each for each in tries if usable(family, each)), None)


def grown_sizes(family: Declaration) -> list[Values]:
    """Each parameter grown alone from a few small sizes, and all of them together; least first."""
    least = next(small_sizes(family), family.defaults)
    starts = [least, {name: max(value, 2) for name, value in least.items()}, family.defaults]
    steps = {*_LADDER, *_BEYOND_BUILDING, *_thresholds(family)}
    found = [dict.fromkeys(family.defaults, value) for value in _LADDER]
    found += [{name: value + more for name, value in family.defaults.items()} for more in (1, 2)]
    for start, name in itertools.product(starts, family.defaults):
        for value in sorted({*steps, start[name] + 1, start[name] + 2}):
            if value > start[name] and (size := with_room(family, start | {name: value}, name)):
                found.append(size)
    distinct = {tuple(size.values()): size for size in found if usable(family, size)}
    ranked = []
    for key, size in distinct.items():
        try:
            ranked.append((extent(family, size), key))
        except InputError:
            continue
    return [distinct[key] for _, key in sorted(ranked)]


def beyond_the_small(family: Declaration, suspect: Values | None) -> Iterator[SizedFamily]:
    """A size at which a proof has failed, and then the grown sizes that can be built."""
    yield from built(family, [suspect] if suspect else [], _SUSPECT_EXTENT)
    yield from built(family, grown_sizes(family), _GROWN_EXTENT)


def is_out_of_reach(family: Declaration, suspect: Values) -> bool:
    """Whether the family has this size, but `beyond_the_small` would not build it."""
    try:
        return admits(family, suspect) and extent(family, suspect) > _SUSPECT_EXTENT
    except TooLargeError:
        return True
    except InputError:
        return False
