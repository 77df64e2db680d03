"""What a node program hands the engine to run a compiled primitive.

A kernel is one node's behaviour in one round:

    step(t, me, public, memory, inbox, outbox) -> the next t at which it wants to run

`t` counts from the primitive's start. `memory` is this node's and no other's. `inbox` and
`outbox` have a row for each of its ports: the kind (from 1; 0 is no message), then the fields.
A kernel also runs whenever mail arrives, and must put up with being woken for nothing.

A kernel's module names the columns of its messages and the entries of `public`. Where the parts
of `memory` vary in size, one `_layout` function says where each starts, and both the kernel and its
launcher call it.
"""

from __future__ import annotations

from collections.abc import Callable, Generator, Hashable
from typing import Any, NamedTuple, TypeAlias, TypeVar

from ..graphs.graph import INF, Ints
from .messages import Kind

SLEEP = INF
HALT = -1
KIND = 0
"""The column of `inbox` and `outbox` that holds a message's kind."""

Kernel: TypeAlias = Callable[[int, int, Ints, Ints, Ints, Ints], int]
Prefetcher: TypeAlias = Callable[[Ints, Ints, Ints], None]

T = TypeVar("T")
Steps: TypeAlias = Generator[Any, Any, T]
"""A stretch of a node program, run with `yield from`."""


class Tree(NamedTuple):
    """One node's view of a spanning tree. `parent` is a port, or -1 at the root."""

    root: int
    size: int
    height: int
    depth: int
    parent: int
    children: Ints
    """1 at each port that leads to a child."""

    @property
    def words(self) -> int:
        return len(self) - 1 + len(self.children)


class Call(NamedTuple):
    """One node's part in a primitive. Neighbours must agree on all but `memory` and `spare`.

    `until` says how the primitive ends: after a number of rounds that every node knows; by
    termination detection over a tree; or, if None, when the kernel returns `HALT`.
    """

    step: Kernel
    kinds: tuple[Kind, ...]
    public: tuple[int, ...]
    memory: Ints
    spare: int = 0
    """Zeroed words to add after `memory`."""
    until: int | Tree | None = None
    if_stopped: Callable[[Ints], None] | None = None
    """Given the memory if the run is cut short, to record the node's current estimate."""
    look_ahead: Prefetcher | None = None
    """Given `public`, `memory` and `inbox` shortly before a step, to prefetch what it will read."""
    agreed: Hashable = None
    """Anything else that neighbours must have in common."""
