"""Pipelined broadcast: records that start anywhere reach every node."""

from __future__ import annotations

from typing import Any

import numpy as np

from lbkit.congest.jit import compiled
from lbkit.congest.kernel import SLEEP, Call, Steps
from lbkit.congest.messages import kind
from lbkit.congest.node import Node
from lbkit.graphs.graph import Ints

from .casts import convergecast
from .tree import bfs_tree

_OFF_TREE = -1
_COUNT_RANGE = 1 << 30


@compiled
def _flood(t: int, me: int, public: Ints, memory: Ints, inbox: Ints, outbox: Ints) -> int:
    """Pass each record to every tree neighbour but the one that it came from."""
    fields, degree = public[0], len(inbox)
    cursor, records = memory[1 : 1 + degree], memory[1 + degree :]
    stride = fields + 1  # a record is its port of entry, then its fields
    for port in range(degree):
        if inbox[port, 0]:
            at = memory[0] * stride
            if at >= len(records):
                raise ValueError("more records were broadcast than the stated total")
            records[at] = port
            for field in range(1, stride):
                records[at + field] = inbox[port, field]
            memory[0] += 1
    wake = SLEEP
    for port in range(degree):
        while _OFF_TREE < cursor[port] < memory[0]:
            at = cursor[port] * stride
            if records[at] != port:
                if outbox[port, 0]:
                    wake = t + 1
                    break
                outbox[port, 0] = 1
                for field in range(1, stride):
                    outbox[port, field] = records[at + field]
            cursor[port] += 1
    return wake


def broadcast(node: Node, records: Any, total: int | None = None, /, **fields: int) -> Steps[Ints]:
    """Give every node all nodes' records, as rows in order of arrival. `fields` are the ranges.

    m records take m + 2D - 1 rounds if all nodes know m and give it as `total`, and 2D more to
    count them if not.
    """
    tree = yield from bfs_tree(node)
    own = np.asarray(records, np.int64).reshape(-1, len(fields))
    if total is None:
        total = int((yield from convergecast(node, [len(own)], _COUNT_RANGE, "sum"))[0])
    if total == 0:
        return own
    cursor = np.where(tree.children, 0, _OFF_TREE)
    if tree.parent >= 0:
        cursor[tree.parent] = 0
    rows = np.column_stack([np.full(len(own), -1), own])
    memory = yield Call(
        _flood,
        (kind("Record", **fields),),
        (len(fields), total),
        np.concatenate([[len(own)], cursor, rows.ravel()]),
        spare=(total - len(own)) * (len(fields) + 1),
        until=total + 2 * tree.height - 1,
    )
    return memory[1 + len(cursor) :].reshape(total, -1)[: memory[0], 1:]
