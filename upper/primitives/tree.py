"""Electing a root and growing a breadth-first tree from it."""

from __future__ import annotations

from functools import cache

import numpy as np

from lbkit.congest.jit import compiled
from lbkit.congest.kernel import HALT, SLEEP, Call, Steps, Tree
from lbkit.congest.messages import Kind, kind
from lbkit.congest.node import Node
from lbkit.graphs.graph import Ints

WAVE, ECHO, GO = 1, 2, 3
ROOT, PARENT, DEPTH, HEIGHT, SIZE, _ECHOES, _ECHOED, _END = range(8)
HEADER = 8
# After the header, one word a port.
OUTSIDE, UNHEARD, HEARD, CHILD = range(4)


@cache
def tree_kinds(n: int) -> tuple[Kind, ...]:
    return (
        kind("Wave", root=n, joining=2),
        kind("Echo", root=n, height=n, others=n),
        kind("Go", height=n, others=n),
    )


@compiled
def _rank(node: int) -> int:
    # A scrambled order of ids. In id order, a path would relay n waves instead of O(log n).
    mixed = (node + 1) * 0x45D9F3B & 0x7FFFFFFF
    mixed = (mixed ^ mixed >> 15) * 0x2C1B3C6D & 0x7FFFFFFF
    return mixed ^ mixed >> 14


@compiled
def _adopt(t: int, root: int, parent: int, state: Ints, outbox: Ints) -> None:
    state[ROOT], state[PARENT], state[DEPTH], state[HEIGHT] = root, parent, t, t
    state[SIZE], state[_ECHOES], state[_ECHOED], state[_END] = 1, 0, 0, -1
    for port in range(len(outbox)):
        if state[HEADER + port] != OUTSIDE:
            state[HEADER + port] = UNHEARD
            outbox[port, 0], outbox[port, 1], outbox[port, 2] = WAVE, root, port == parent


@compiled
def _go(t: int, state: Ints, outbox: Ints) -> int:
    state[_END] = t + state[HEIGHT] - state[DEPTH]
    for port in range(len(outbox)):
        if state[HEADER + port] == CHILD:
            outbox[port, 0], outbox[port, 1], outbox[port, 2] = GO, state[HEIGHT], state[SIZE] - 1
    return HALT if state[_END] == t else state[_END]


@compiled
def elect(t: int, me: int, public: Ints, state: Ints, inbox: Ints, outbox: Ints) -> int:
    """Every node starts a wave, and the best-ranked root's wave swallows the rest.

    Only that wave can echo back complete. Ports marked OUTSIDE take no part, nor do those that
    are silent in the first round.
    """
    links = state[HEADER : HEADER + len(inbox)]
    if t == 0:
        _adopt(0, me, -1, state, outbox)
        return 1
    if state[_END] >= 0:
        return HALT if t >= state[_END] else state[_END]

    best, through = state[ROOT], -1
    for port in range(len(inbox)):
        if t == 1 and inbox[port, 0] != WAVE:
            links[port] = OUTSIDE
        if (
            links[port] != OUTSIDE
            and inbox[port, 0] == WAVE
            and _rank(inbox[port, 1]) < _rank(best)
        ):
            best, through = inbox[port, 1], port
    if through >= 0:
        _adopt(t, best, through, state, outbox)

    unheard = children = 0
    for port in range(len(inbox)):
        if links[port] == OUTSIDE:
            continue
        if inbox[port, 0] == GO:
            state[HEIGHT], state[SIZE] = inbox[port, 1], inbox[port, 2] + 1
            return _go(t, state, outbox)
        if inbox[port, 0] == WAVE and inbox[port, 1] == best:
            links[port] = CHILD if inbox[port, 2] else HEARD
        elif inbox[port, 0] == ECHO and inbox[port, 1] == best:
            state[_ECHOES] += 1
            state[HEIGHT] = max(state[HEIGHT], inbox[port, 2])
            state[SIZE] += inbox[port, 3] + 1
        unheard += links[port] == UNHEARD
        children += links[port] == CHILD

    if through >= 0:
        return t + 1
    if unheard or state[_ECHOES] < children or state[_ECHOED]:
        return SLEEP
    if state[PARENT] < 0:
        return _go(t, state, outbox)
    state[_ECHOED] = 1
    echo = outbox[state[PARENT]]
    echo[0], echo[1], echo[2], echo[3] = ECHO, best, state[HEIGHT], state[SIZE] - 1
    return SLEEP


def bfs_tree(node: Node) -> Steps[Tree]:
    """A breadth-first tree of the node's component, in at most 3D + 2 rounds.

    The node keeps it in memory, so later calls cost nothing.
    """
    if "tree" not in node.memory:
        start = np.full(HEADER + len(node.ports.far), UNHEARD)
        state = yield Call(elect, tree_kinds(node.n), (), start)
        root, parent, depth, height, size = state[: SIZE + 1].tolist()
        children = (state[HEADER:] == CHILD).astype(np.int64)
        node.memory["tree"] = Tree(root, size, height, depth, parent, children)
    return node.memory["tree"]
