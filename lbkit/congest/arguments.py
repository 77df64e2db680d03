"""Checking what a node program gives to a primitive, as `send` checks a message."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any, NoReturn, TypeVar

import numpy as np

from ..graphs.graph import INF
from .kernel import Steps
from .messages import Size, size_in
from .node import Node

T = TypeVar("T")


class Checker:
    """Each method returns its argument in plain integers, or raises a `ModelError`."""

    def __init__(self, node: Node, primitive: str) -> None:
        self._node, self._primitive = node, primitive

    def _refuse(self, problem: str) -> NoReturn:
        context = self._node._context
        raise context.breach(self._node.id, context.round, f"in {self._primitive}, {problem}")

    def size(self, size: Size, what: str = "the size") -> int:
        try:
            values = size_in(size, self._node.n, self._node.max_weight)
        except ValueError as error:
            self._refuse(f"{what} is no range: {error}")
        if values > INF:
            self._refuse(f"{what} is over 2^61. Send a larger number in parts, or with `send`")
        return values

    def value(self, value: Any, size: int, what: str = "the value") -> int:
        is_whole = hasattr(value, "__index__") and not isinstance(value, np.ndarray)
        if not (is_whole or isinstance(value, np.bool_)) or not 0 <= value < size:
            self._refuse(
                f"{what} is {value!r:.60}, outside its range of whole numbers 0..{size - 1}"
            )
        return int(value)

    def choice(self, given: T, what: str, known: Sequence[str]) -> T:
        if not isinstance(given, str) or given not in known:
            self._refuse(f"the {what} is {given!r:.60}, and not one of {', '.join(known)}")
        return given

    def _items(self, given: Any, what: str, count: int | None = None) -> list[Any]:
        if isinstance(given, str) or not isinstance(given, Iterable):
            self._refuse(f"{what} is {given!r:.60}, which is not a list")
        items = list(given)
        if count is not None and len(items) != count:
            self._refuse(f"{what} is {given!r:.60}, which has {len(items)} values and not {count}")
        return items

    def ids(self, given: Any, what: str, count: int | None = None) -> tuple[int, ...]:
        items = self._items(given, f"`{what}`", count)
        return tuple(self.value(item, self._node.n, f"an id in `{what}`") for item in items)

    def records(self, given: Any, ranges: Mapping[str, int]) -> list[list[int]]:
        if not ranges:
            self._refuse("a record has no fields. Name each with its size, as in who=node.n")
        rows = []
        for record in self._items(given, "`records`"):
            lone = len(ranges) == 1 and not isinstance(record, Iterable)
            values = [record] if lone else self._items(record, "a record", len(ranges))
            fields = zip(values, ranges.items())
            rows.append(
                [self.value(value, size, f"field {name!r}") for value, (name, size) in fields]
            )
        return rows


def agreeing(agreed: Hashable, steps: Steps[T]) -> Steps[T]:
    """The same steps, which are a breach unless the node's neighbours have the same `agreed`."""
    try:
        call = next(steps)
        while True:
            call = steps.send((yield call._replace(agreed=agreed)))
    except StopIteration as end:
        return end.value
