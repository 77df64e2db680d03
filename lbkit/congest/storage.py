"""Counting the words that a node keeps."""

from __future__ import annotations

import array
import contextlib
import enum
import functools
import re
import struct
from collections import deque
from collections.abc import Iterable, Iterator, Mapping, MappingView
from decimal import Decimal
from types import BuiltinFunctionType, FunctionType, MethodType, ModuleType

import numpy as np

_WORD_BITS, _WORD_BYTES = 64, 8
_MOST_VARIABLES = 32
_VARIABLE = re.compile(r"[\w -]{1,32}")
"""In a small dict, such keys name variables. All other keys are data."""
_POINTER = struct.calcsize("P")
_CODE = (ModuleType, np.dtype, np.ufunc)
_COLLECTIONS = (list, tuple, set, frozenset, deque, MappingView)


def _words(amount: int, per_word: int) -> int:
    return -(-amount // per_word)


@functools.cache
def _slots(cls: type) -> list[object]:
    members = (member for base in cls.__mro__[:-1] for member in vars(base).values())
    return [member for member in members if type(member).__name__ == "member_descriptor"]


def _is_plain(cls: type) -> bool:
    """Whether its objects have no room for anything but their attributes."""
    pointers = len(_slots(cls)) + (cls.__dictoffset__ > 0) + (cls.__weakrefoffset__ > 0)
    return not cls.__itemsize__ and cls.__basicsize__ <= object.__basicsize__ + _POINTER * pointers


def _attributes(value: object) -> Iterator[object]:
    yield from getattr(value, "__dict__", {}).values()
    if any("__slots__" in vars(base) for base in type(value).__mro__):
        cls: type = type(value)
        for slot in _slots(cls):
            with contextlib.suppress(AttributeError):
                yield slot.__get__(value)  # type: ignore[attr-defined]


def _entries(table: Mapping[object, object]) -> list[object]:
    keys: Iterable[object] = table
    if len(table) <= _MOST_VARIABLES:
        keys = (key for key in table if not (isinstance(key, str) and _VARIABLE.fullmatch(key)))
    return [*keys, *table.values()]


def _captured(function: FunctionType) -> Iterator[object]:
    yield from (function.__defaults__, function.__kwdefaults__)
    for cell in function.__closure__ or ():
        with contextlib.suppress(ValueError):  # it is empty
            yield cell.cell_contents


def _is_special(name: str, member: object) -> bool:
    is_descriptor = hasattr(type(member), "__get__") and not isinstance(member, FunctionType)
    return is_descriptor or name.startswith(("__", "_abc_"))


def _direct_words(value: object) -> int | None:
    """For a value that holds numbers itself, and not through other objects."""
    if isinstance(value, int):
        return max(_words(value.bit_length(), _WORD_BITS), 1)
    if isinstance(value, np.ndarray | np.generic) and not value.dtype.hasobject:
        return value.size * _words(value.itemsize, _WORD_BYTES)
    if isinstance(value, float | enum.Enum):
        return 1
    if isinstance(value, array.array):
        return len(value)
    if isinstance(value, str | Decimal):
        return _words(len(str(value).encode(errors="replace")), _WORD_BYTES)
    if isinstance(value, bytes | bytearray | memoryview):
        return _words(memoryview(value).nbytes, _WORD_BYTES)
    return 2 if isinstance(value, complex) else None


def _parts(value: object) -> Iterable[object] | None:
    """The objects that it holds, or None if those cannot be seen."""
    if isinstance(value, type):  # one that a node has made for itself can hold its data
        is_local = "<locals>" in value.__qualname__ and not hasattr(value, "_fields")
        return [
            member
            for name, member in vars(value).items()
            if is_local and not _is_special(name, member)
        ]
    if isinstance(value, dict):
        return [*_entries(value), getattr(value, "default_factory", None), *_attributes(value)]
    if isinstance(value, _COLLECTIONS):
        return [*value, *_attributes(value)]  # type: ignore[misc]
    if isinstance(value, np.ndarray):
        return value.ravel().tolist()
    if isinstance(value, range | slice):
        return value.start, value.stop, value.step
    if isinstance(value, FunctionType):
        return [*_captured(value), *_attributes(value)]
    if isinstance(value, MethodType | BuiltinFunctionType):
        return value.__self__, getattr(value, "__func__", None)
    if isinstance(value, functools.partial):
        return value.func, value.args, value.keywords
    if _is_plain(type(value)):
        return [type(value), *_attributes(value)]
    return _entries(value) if isinstance(value, Mapping) else None


def count_words(
    value: object, uncounted: set[str] | None = None, free: Iterable[object] = ()
) -> int:
    """The numbers held in a value, through containers and objects; each object counts once.

    A number of over 64 bits counts as several. The names of types that cannot be looked into are
    added to `uncounted`. The `free` objects are passed over.
    """
    total, waiting = 0, [value]
    seen = {id(each): each for each in free}  # it holds them, so that no id is used twice
    while waiting:
        part = waiting.pop()
        if type(part) in (int, float, bool) or isinstance(part, np.number):
            total += _direct_words(part) or 0
        elif part is not None and id(part) not in seen and not isinstance(part, _CODE):
            seen[id(part)] = part
            if (words := _direct_words(part)) is not None:
                total += words
                waiting += () if isinstance(part, enum.Enum) else _attributes(part)
            elif (inner := _parts(part)) is not None:
                waiting += inner
            elif uncounted is not None:
                uncounted.add(type(part).__name__)
    return total
