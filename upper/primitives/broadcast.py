"""Pipelined broadcast: records that start anywhere reach every node."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from lbkit.congest.jit import compiled
from lbkit.congest.kernel import KIND, SLEEP, Call, Steps
from lbkit.congest.messages import kind
from lbkit.congest.node import Node
from lbkit.graphs.graph import Ints

from .casts import convergecast
from .tree import bfs_tree

_OFF_TREE = -1
_COUNT_RANGE = 1 << 30
_RECORD = 1  # the one kind of message
_FIELDS = 0  # the entry of `public` that says how many fields a record has
# The memory starts with the number of records held, and by port the next one to pass on.
_HELD, _CURSORS = range(2)
# A record is stored as its message, with the port that it came through in place of the kind.
_ENTRY_PORT, _FIRST_FIELD = range(2)
_STARTED_HERE = -1  # in place of that port


class _Layout(NamedTuple):
    records: int
    """Where they start."""
    record_words: int


@compiled
def _layout(fields: int, degree: int) -> _Layout:
    return _Layout(records=_CURSORS + degree, record_words=_FIRST_FIELD + fields)


@compiled
def _flood(t: int, me: int, public: Ints, memory: Ints, inbox: Ints, outbox: Ints) -> int:
    """Pass each record to every tree neighbour but the one that it came from."""
    degree = len(inbox)
    records_at, record_words = _layout(public[_FIELDS], degree)
    cursor, records = memory[_CURSORS:records_at], memory[records_at:]
    for port in range(degree):
        if inbox[port, KIND]:
            at = memory[_HELD] * record_words
            if at >= len(records):
                raise ValueError("more records were broadcast than the stated total")
            records[at + _ENTRY_PORT] = port
            for field in range(_FIRST_FIELD, record_words):
                records[at + field] = inbox[port, field]
            memory[_HELD] += 1
    wake = SLEEP
    for port in range(degree):
        while _OFF_TREE < cursor[port] < memory[_HELD]:
            at = cursor[port] * record_words
            if records[at + _ENTRY_PORT] != port:
                if outbox[port, KIND]:
                    wake = t + 1
                    break
                outbox[port, KIND] = _RECORD
                for field in range(_FIRST_FIELD, record_words):
                    outbox[port, field] = records[at + field]
            cursor[port] += 1
    return wake


def broadcast(
    node: Node, records: ArrayLike, total: int | None = None, /, **fields: int
) -> Steps[Ints]:
    """Give every node all nodes' records, as rows in order of arrival. `fields` are the ranges.

    m records take m + 2D - 1 rounds if all nodes know m and give it as `total`, and 2D more to
    count them if not.
    """
    tree = yield from bfs_tree(node)
    held = np.asarray(records, np.int64).reshape(-1, len(fields))
    if total is None:
        total = int((yield from convergecast(node, [len(held)], _COUNT_RANGE, "sum"))[0])
    if total == 0:
        return held
    cursor = np.where(tree.children, 0, _OFF_TREE)
    if tree.parent >= 0:
        cursor[tree.parent] = 0
    records_at, record_words = _layout(len(fields), len(cursor))
    rows = np.column_stack([np.full(len(held), _STARTED_HERE), held])
    start = np.empty(records_at + rows.size, np.int64)
    start[_HELD] = len(held)
    start[_CURSORS:records_at] = cursor
    start[records_at:] = rows.ravel()
    memory = yield Call(
        _flood,
        (kind("Record", **fields),),
        (len(fields), total),
        start,
        spare=(total - len(held)) * record_words,
        until=total + 2 * tree.height - 1,
    )
    return memory[records_at:].reshape(total, -1)[: memory[_HELD], _FIRST_FIELD:]
