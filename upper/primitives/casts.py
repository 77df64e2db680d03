"""Downcast, upcast and convergecast: many values relayed at once, each along its own tree."""

from __future__ import annotations

from typing import Literal, NamedTuple

import numpy as np

from lbkit.congest.jit import compiled
from lbkit.congest.kernel import KIND, SLEEP, Call, Steps, Tree
from lbkit.congest.messages import kind
from lbkit.congest.node import Node
from lbkit.graphs.graph import INF, Bools, Ints

from .tree import bfs_tree

NOTHING = -1
Fold = Literal["min", "max", "sum"]
_FOLDS = ("min", "max", "sum", "first")
_MIN, _MAX, _SUM = range(3)
_RELAYED = 1  # the one kind of message
_INSTANCE, _VALUE = 1, 2  # its columns
_K, _FOLD = range(2)  # entries of `public`


class _Layout(NamedTuple):
    """Where the parts of the memory start. The k values come first."""

    awaited: int
    """By instance: how many messages are still to come."""
    targets: int
    """By instance and port: whether the value goes out there."""
    complete: int
    """The instances that await nothing more, in the order in which that happened."""
    cursors: int
    """By port: the next of those to pass on."""
    complete_count: int
    """How many of them there are."""
    end: int


@compiled
def _layout(k: int, degree: int) -> _Layout:
    awaited = k
    targets = awaited + k
    complete = targets + k * degree
    cursors = complete + k
    complete_count = cursors + degree
    return _Layout(
        awaited=awaited,
        targets=targets,
        complete=complete,
        cursors=cursors,
        complete_count=complete_count,
        end=complete_count + 1,
    )


@compiled
def _relay(t: int, me: int, public: Ints, memory: Ints, inbox: Ints, outbox: Ints) -> int:
    """Once an instance has had the messages that it awaits, pass its value to its targets."""
    k, fold, degree = public[_K], public[_FOLD], len(inbox)
    at = _layout(k, degree)
    value, awaited = memory[: at.awaited], memory[at.awaited : at.targets]
    targets, complete = memory[at.targets : at.complete], memory[at.complete : at.cursors]
    cursor = memory[at.cursors : at.complete_count]
    if t == 0:
        for instance in range(k):
            if awaited[instance] == 0:
                complete[memory[at.complete_count]] = instance
                memory[at.complete_count] += 1
    for port in range(degree):
        if inbox[port, KIND]:
            instance, heard = inbox[port, _INSTANCE], inbox[port, _VALUE]
            if value[instance] == NOTHING:
                value[instance] = heard
            elif fold == _MIN:
                value[instance] = min(value[instance], heard)
            elif fold == _MAX:
                value[instance] = max(value[instance], heard)
            elif fold == _SUM:
                value[instance] = min(value[instance] + heard, INF)  # which no range admits
            awaited[instance] -= 1
            if awaited[instance] == 0:
                complete[memory[at.complete_count]] = instance
                memory[at.complete_count] += 1

    wake = SLEEP
    for port in range(degree):
        while cursor[port] < memory[at.complete_count]:
            instance = complete[cursor[port]]
            if targets[instance * degree + port]:
                if outbox[port, KIND]:
                    wake = t + 1
                    break
                outbox[port, KIND] = _RELAYED
                outbox[port, _INSTANCE] = instance
                outbox[port, _VALUE] = value[instance]
            cursor[port] += 1
    return wake


def _run(
    values: Ints, awaited: Ints, targets: Bools, size: int, fold: str, until: int | Tree
) -> Steps[tuple[Ints, Ints]]:
    k, degree = targets.shape
    at = _layout(k, degree)
    start = np.empty(at.complete, np.int64)
    start[: at.awaited] = values
    start[at.awaited : at.targets] = awaited
    start[at.targets :] = targets.ravel()
    memory = yield Call(
        _relay,
        (kind("Value", instance=k, value=size),),
        (k, _FOLDS.index(fold)),
        start,
        spare=at.end - len(start),
        until=until,
    )
    return memory[: at.awaited].copy(), memory[at.awaited : at.targets].copy()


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
    held = np.asarray(values, np.int64)
    children = np.broadcast_to(tree.children.astype(bool), (len(held), len(tree.children)))
    rounds = max(len(held) + tree.height - 1, 0)
    parents = np.full(len(held), tree.parent)
    folded = yield from upcast(node, held, parents, children, size, fold, rounds)
    from_root = folded if tree.parent < 0 else np.full(len(held), NOTHING)
    return (yield from downcast(node, from_root, children, size, rounds))
