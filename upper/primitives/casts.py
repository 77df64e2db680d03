"""Downcast, upcast and convergecast: many values relayed at once, each along its own tree."""

from __future__ import annotations

from typing import Literal

import numpy as np

from lbkit.congest.jit import compiled
from lbkit.congest.kernel import SLEEP, Call, Steps, Tree
from lbkit.congest.messages import kind
from lbkit.congest.node import Node
from lbkit.graphs.graph import Bools, Ints

from .tree import bfs_tree

NOTHING = -1
Fold = Literal["min", "max", "sum"]
_FOLDS = ("min", "max", "sum", "first")
_MIN, _MAX, _SUM = range(3)


@compiled
def _relay(t: int, me: int, public: Ints, memory: Ints, inbox: Ints, outbox: Ints) -> int:
    """Once an instance has had the messages that it awaits, pass its value to its targets."""
    k, fold, degree = public[0], public[1], len(inbox)
    value, awaited = memory[:k], memory[k : 2 * k]
    targets, rest = memory[2 * k : 2 * k + k * degree], memory[2 * k + k * degree :]
    complete, cursor, count = rest[:k], rest[k : k + degree], rest[k + degree :]
    if t == 0:
        for i in range(k):
            if awaited[i] == 0:
                complete[count[0]] = i
                count[0] += 1
    for port in range(degree):
        if inbox[port, 0]:
            i, heard = inbox[port, 1], inbox[port, 2]
            if value[i] == NOTHING:
                value[i] = heard
            elif fold == _MIN:
                value[i] = min(value[i], heard)
            elif fold == _MAX:
                value[i] = max(value[i], heard)
            elif fold == _SUM:
                value[i] += heard
            awaited[i] -= 1
            if awaited[i] == 0:
                complete[count[0]] = i
                count[0] += 1

    wake = SLEEP
    for port in range(degree):
        while cursor[port] < count[0]:
            i = complete[cursor[port]]
            if targets[i * degree + port]:
                if outbox[port, 0]:
                    wake = t + 1
                    break
                outbox[port, 0], outbox[port, 1], outbox[port, 2] = 1, i, value[i]
            cursor[port] += 1
    return wake


def _run(
    values: Ints, awaited: Ints, targets: Bools, size: int, fold: str, until: int | Tree
) -> Steps[tuple[Ints, Ints]]:
    k, degree = targets.shape
    memory = yield Call(
        _relay,
        (kind("Value", instance=k, value=size),),
        (k, _FOLDS.index(fold)),
        np.concatenate([values, awaited, targets.ravel()], dtype=np.int64),
        spare=k + degree + 1,
        until=until,
    )
    return memory[:k].copy(), memory[k : 2 * k].copy()


def toward(node: Node, ports: Ints) -> Bools:
    """Targets for `downcast` or `upcast` that are one port an instance, or none for -1."""
    return ports[:, None] == np.arange(len(node.ports.far))


def downcast(
    node: Node, values: Ints, children: Bools, size: int, rounds: int | None = None
) -> Steps[Ints]:
    """Send values of range `size` down k trees. `children[i, port]` describes tree i.

    A node that holds a value, not -1, passes it down; any other passes on what it gets. Returns
    what each tree brought or held. k values on one tree of height h take k + h - 1 rounds. Give
    `rounds` if all nodes know such a bound; otherwise the end is detected.
    """
    return (yield from nested_downcast(node, values, children, size, rounds))[0]


def nested_downcast(
    node: Node, values: Ints, children: Bools, size: int, rounds: int | None = None
) -> Steps[tuple[Ints, Bools]]:
    """`downcast`, which also says where a node that held a value lies below another such."""
    until = (yield from bfs_tree(node)) if rounds is None else rounds
    awaited = (values == NOTHING).astype(np.int64)
    result, awaited = yield from _run(values, awaited, children, size, "first", until)
    return result, awaited < 0


def upcast(
    node: Node,
    values: Ints,
    parents: Ints,
    children: Bools,
    size: int,
    fold: Fold,
    rounds: int | None = None,
) -> Steps[Ints]:
    """Fold k values up k trees, so that each node has the fold over its subtree.

    `parents[i]` is a port, or -1. Rounds are as for `downcast`.
    """
    until = (yield from bfs_tree(node)) if rounds is None else rounds
    targets = toward(node, parents)
    return (yield from _run(values, children.sum(axis=1), targets, size, fold, until))[0]


def convergecast(node: Node, values: Ints | list[int], size: int, fold: Fold) -> Steps[Ints]:
    """Fold m values over all nodes, and tell every node the results: 2(m + D - 1) rounds."""
    tree = yield from bfs_tree(node)
    own = np.asarray(values, np.int64)
    children = np.broadcast_to(tree.children.astype(bool), (len(own), len(tree.children)))
    rounds = max(len(own) + tree.height - 1, 0)
    parents = np.full(len(own), tree.parent)
    folded = yield from upcast(node, own, parents, children, size, fold, rounds)
    from_root = folded if tree.parent < 0 else np.full(len(own), NOTHING)
    return (yield from downcast(node, from_root, children, size, rounds))
