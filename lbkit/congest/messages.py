"""Messages declare their fields and ranges, and cost what their encoding takes."""

from __future__ import annotations

import operator
from collections import namedtuple
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from ..errors import InputError
from ..runtime.user_code import takes_two
from .copying import note_declaration

Message = tuple[int, ...]
"""A named tuple, of a kind that `message` has declared."""


def _arithmetic(
    combine: Callable[[int, int], int], swapped: bool = False
) -> Callable[[Range, Range | int], Range]:
    def apply(self: Range, other: Range | int) -> Range:
        sides = (other, self) if swapped else (self, other)
        return Range(lambda n, most: combine(*(s(n, most) if callable(s) else s for s in sides)))

    return apply


class Range:
    """How many values a field takes, given n and the bound on weights. It takes + - * // **."""

    def __init__(self, size: Callable[[int, int], int], about: str | None = None) -> None:
        self._size, self.__doc__ = size, about

    def __call__(self, n: int, max_weight: int) -> int:
        return self._size(n, max_weight)

    __add__, __radd__ = _arithmetic(operator.add), _arithmetic(operator.add, swapped=True)
    __sub__, __rsub__ = _arithmetic(operator.sub), _arithmetic(operator.sub, swapped=True)
    __mul__, __rmul__ = _arithmetic(operator.mul), _arithmetic(operator.mul, swapped=True)
    __pow__, __rpow__ = _arithmetic(operator.pow), _arithmetic(operator.pow, swapped=True)
    __floordiv__ = _arithmetic(operator.floordiv)

    def __truediv__(self, other: object) -> Range:
        raise InputError("A range is a whole number of values. Use // to divide it.")


VERTEX = Range(
    lambda n, max_weight: n,
    "The range of a field that holds a node's id. VERTEX + 1 holds a count, VERTEX**2 a pair.",
)
DISTANCE = Range(
    lambda n, max_weight: (n - 1) * max_weight + 1,
    "The range of a field that holds the weight of a simple path. DISTANCE + 1 has a value spare.",
)
WHOLE_BANDWIDTH = Range(lambda n, max_weight: 0, "A field that fills a message, whatever B is.")
Size = int | Callable[[int, int], int] | Callable[[int], int]


def message(name: str, /, **fields: Size) -> Any:
    """Declare a kind of message, called `name`. Returns its type, which is a named tuple.

    Each of the `fields` has a range r, and holds 0 to r - 1 in ⌈log₂ r⌉ bits. A range is a number,
    `VERTEX` for n, `DISTANCE` for the weight of a path, or arithmetic on those. It may also be a
    function of n, or of n and the bound on weights.

    >>> Label = message("Label", source=VERTEX, distance=DISTANCE)
    >>> Label(source=3, distance=10).distance
    10
    >>> Tally = message("Tally", nodes=VERTEX + 1, edges=VERTEX**2, weight=lambda n, most: most + 1)
    """
    for field, size in fields.items():
        if not callable(size) and not _is_size(size):
            raise InputError(
                f"Field {field!r} of message {name!r} has the range {size!r}. "
                "Give a positive number of values, VERTEX or DISTANCE."
            )
    make_type: Any = namedtuple
    declared = make_type(name, list(fields))
    declared._ranges = tuple(fields.values())
    note_declaration(declared)
    return declared


def _is_size(size: Any, least: int = 1) -> bool:
    return hasattr(size, "__index__") and size >= least


def size_in(size: Any, n: int, max_weight: int) -> int:
    """A range as a number, in one network. Raises `ValueError` if it is none.

    It may come to 0, as VERTEX - 1 does for one node. No value is then in it.
    """
    if callable(size):
        try:
            is_usual = isinstance(size, Range) or takes_two(size)
            size = size(n, max_weight) if is_usual else size(n)
        except Exception as error:
            raise ValueError(f"its function raised {type(error).__name__}: {error}") from error
    if not _is_size(size, least=0):
        raise ValueError(f"{size!r:.60} is not a number of values")
    return int(size)


class Kind(NamedTuple):
    """A kind of message whose ranges are numbers."""

    name: str
    fields: tuple[str, ...]
    ranges: tuple[int, ...]


@lru_cache(maxsize=256)
def kind(name: str, /, **fields: int) -> Kind:
    return Kind(name, tuple(fields), tuple(fields.values()))


def kind_of(declared: Any, n: int, max_weight: int, bandwidth: int) -> Kind:
    """Fix the ranges of a declared message for one network."""
    ranges = []
    for field, size in zip(declared._fields, declared._ranges):
        try:
            is_whole = size is WHOLE_BANDWIDTH
            ranges.append(1 << bandwidth if is_whole else size_in(size, n, max_weight))
        except ValueError as error:
            raise InputError(
                f"Field {field!r} of message {declared.__name__!r} has no range at n={n}: {error}."
            ) from error
    return Kind(declared.__name__, declared._fields, tuple(ranges))


def width(values: int) -> int:
    return max(values - 1, 0).bit_length()


class Codec:
    """A prefix-free code for a list of kinds: a tag for the kind, then each field in binary."""

    def __init__(self, kinds: tuple[Kind, ...]) -> None:
        self.kinds = kinds
        self._tag = width(len(kinds))
        self._widths = [[width(r) for r in k.ranges] for k in kinds]
        self.bits = [self._tag + sum(widths) for widths in self._widths]

    def encode(self, tag: int, values: Sequence[int]) -> str:
        code = 1 << self._tag | tag  # the leading 1 keeps leading zeros, and is cut off below
        for value, bits in zip(values, self._widths[tag]):
            code = code << bits | value
        return bin(code)[3:]

    def decode(self, stream: str, at: int) -> tuple[int, list[int], int]:
        """The tag and values of the message that starts at `at`, and where it ends."""
        tag = int(stream[at : at + self._tag] or "0", 2)
        at += self._tag
        values = []
        for bits in self._widths[tag]:
            values.append(int(stream[at : at + bits] or "0", 2))
            at += bits
        return tag, values, at

    def breach(self, tag: int, values: Sequence[Any], bandwidth: int) -> str | None:
        """Why this message may not be sent, if it may not."""
        name, fields, ranges = self.kinds[tag]
        if self.bits[tag] > bandwidth:
            widths = ", ".join(f"{f} takes {b}" for f, b in zip(fields, self._widths[tag]))
            return f"message {name} is {self.bits[tag]} bits wide ({widths}), but B = {bandwidth}"
        for field, value, size in zip(fields, values, ranges):
            if not hasattr(value, "__index__") or not 0 <= value < size:
                return (
                    f"field {field!r} of message {name} is {value!r}, "
                    f"outside its declared range of whole numbers 0..{size - 1}"
                )
        return None


codec_for = lru_cache(maxsize=256)(Codec)
