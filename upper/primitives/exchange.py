"""Neighbour exchange: k values cross every link in k rounds."""

from __future__ import annotations

import numpy as np

from lbkit.congest.jit import compiled
from lbkit.congest.kernel import SLEEP, Call, Steps
from lbkit.congest.messages import kind
from lbkit.congest.node import Node
from lbkit.graphs.graph import Ints

from .casts import NOTHING


@compiled
def _swap(t: int, me: int, public: Ints, memory: Ints, inbox: Ints, outbox: Ints) -> int:
    """Row t of the table goes out in round t + 1, and what comes in replaces it."""
    k, degree = public[0], len(inbox)
    table = memory[1:]
    for port in range(degree):
        if inbox[port, 0]:
            table[(t - 1) * degree + port] = inbox[port, 1]
        if t < k and table[t * degree + port] != NOTHING:
            outbox[port, 0], outbox[port, 1] = 1, table[t * degree + port]
            table[t * degree + port] = NOTHING
    upcoming = max(memory[0], (t + 1) * degree)
    while upcoming < len(table) and table[upcoming] == NOTHING:
        upcoming += 1
    memory[0] = upcoming
    return upcoming // degree if upcoming < len(table) else SLEEP


def exchange(node: Node, values: Ints, size: int) -> Steps[Ints]:
    """Tell the neighbours k values of range `size`; returns theirs, by value and port.

    `values` has one entry for all ports, or one for each. -1 is not sent, and reads as -1.
    """
    k, degree = len(values), len(node.ports.far)
    table = np.broadcast_to(values[:, None] if values.ndim == 1 else values, (k, degree))
    start = np.concatenate([[0], table.ravel()])
    memory = yield Call(_swap, (kind("Value", value=size),), (k,), start, until=k)
    return memory[1:].reshape(k, degree)
