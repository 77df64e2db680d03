"""The heaviest edge of a family at a size that may be too large to build."""

from __future__ import annotations

import heapq
import itertools
from collections.abc import Mapping

from ..errors import TooLargeError
from ..kernel.family import Rule
from ..kernel.terms import number
from .declaration import Declaration
from .evaluate import evaluate
from .ranges import Interval, interval

Box = dict[str, Interval]


def _whole_range(rule: Rule, values: Mapping[str, int]) -> Box | None:
    box = {name: Interval(value, value) for name, value in values.items()}
    for name, index in rule.over.items():
        size = evaluate(number(index.size), values)
        if size < 1:
            return None
        box[name] = Interval(0, size - 1)
    return box


def _has_edge_of(rule: Rule, box: Box, weight: float) -> bool:
    """Whether a corner of the box is an edge of this weight."""
    corners = itertools.product(*({box[name].low, box[name].high} for name in rule.over))
    for corner in itertools.islice(corners, 16):
        point = box | {name: Interval(at, at) for name, at in zip(rule.over, corner)}
        if interval(rule.where, point).low == 1 and interval(rule.weight, point).low == weight:
            return True
    return False


def heaviest(family: Declaration, values: Mapping[str, int], splits: int = 3000) -> int:
    """The bound on weights that the engine would use. `values` includes n.

    Boxes of indices are halved, the most promising first, until an edge reaches the best box's
    limit. If the splits run out, that limit is returned: never too low, but perhaps too high.
    """
    queue: list[tuple[float, int, Rule, Box]] = []
    newest_first = itertools.count(0, -1)

    def offer(rule: Rule, box: Box | None) -> None:
        if box is not None and interval(rule.where, box).high == 1:
            limit = interval(rule.weight, box).high
            heapq.heappush(queue, (-limit, next(newest_first), rule, box))

    for rule in family.rules:
        offer(rule, _whole_range(rule, values))
    for _ in range(splits):
        if not queue or _has_edge_of(*queue[0][2:], weight=-queue[0][0]):
            break
        rule, box = queue[0][2:]
        widest = max(rule.over, key=lambda name: box[name].high - box[name].low, default=None)
        if widest is None or box[widest].low == box[widest].high:
            break
        heapq.heappop(queue)
        low, high = box[widest]
        middle = (low + high) // 2
        offer(rule, box | {widest: Interval(low, middle)})
        offer(rule, box | {widest: Interval(middle + 1, high)})
    limit = max(-queue[0][0], 1) if queue else 1
    if not isinstance(limit, int):
        raise TooLargeError(f"The weights of {family.name} are too large to bound at this size.")
    return limit
