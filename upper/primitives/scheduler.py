"""Scheduling with random delays: k copies of any kernel share the links.

Time is cut into frames, and each instance takes one of its own rounds a frame, from a random
frame on. Messages queue at each link within the frame, so an instance that depends on timing
sees exactly the run that it would have alone. With k instances of congestion C and R rounds,
frames of O(log n) rounds and delays up to O(kC / log n) frames give O(kC + R log n) rounds.

A queue outgrows its frame with small probability. The node then floods Overflow, and all start
again with frames twice as long. So the coins affect the cost, and never the result.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from typing import Any

import numpy as np

from lbkit.congest.heap import TOP_KEY, heap_words, offer, pop
from lbkit.congest.jit import bind, compiled
from lbkit.congest.kernel import HALT, SLEEP, Call, Steps
from lbkit.congest.messages import Kind, kind
from lbkit.congest.node import Node
from lbkit.graphs.graph import Ints

from .tree import bfs_tree

_OVERFLOWED, _STATE_WORDS, _BUFFERED, _QUEUED = range(4)
_HEADER = 4
_OWN_PUBLIC = 4
_HALTED = -1  # in place of an instance's delay

step: Any = None  # the instances' kernel, supplied by `bind`


@compiled
def _overflow(memory: Ints, outbox: Ints, overflow_kind: int) -> int:
    memory[_OVERFLOWED] = 1
    for port in range(len(outbox)):
        outbox[port, 0] = overflow_kind
    return SLEEP


@compiled
def _share(t: int, me: int, public: Ints, memory: Ints, inbox: Ints, outbox: Ints) -> int:
    k, frame, columns, overflow_kind = public[0], public[1], public[2], public[3]
    degree, words = len(inbox), memory[_STATE_WORDS]
    if memory[_OVERFLOWED]:
        return SLEEP
    delay, rest = memory[_HEADER : _HEADER + k], memory[_HEADER + k :]
    states, rest = rest[: k * words], rest[k * words :]
    place, newest, agenda, rest = (
        rest[:k],
        rest[k : 2 * k],
        rest[2 * k : 4 * k + 2],
        rest[4 * k + 2 :],
    )
    length, drained, rest = rest[:degree], rest[degree : 2 * degree], rest[2 * degree :]
    size = degree * columns
    own_inbox, own_outbox = (
        rest[:size].reshape(degree, columns),
        rest[size : 2 * size].reshape(degree, columns),
    )
    # A buffered row is its port, the instance's previous row plus 1, then the message.
    # A queued row is its instance, then the message.
    buffer, queues = rest[2 * size :], rest[2 * size + degree * frame * (columns + 2) :]

    if t == 0:
        for i in range(k):
            offer(agenda, place, i, delay[i])
    for port in range(degree):
        if inbox[port, 0] == overflow_kind:
            return _overflow(memory, outbox, overflow_kind)
        if inbox[port, 0]:
            i, at = inbox[port, 1], memory[_BUFFERED] * (columns + 2)
            buffer[at], buffer[at + 1], buffer[at + 2] = port, newest[i], inbox[port, 0]
            for column in range(1, columns):
                buffer[at + 2 + column] = inbox[port, column + 1]
            memory[_BUFFERED] += 1
            newest[i] = memory[_BUFFERED]
            offer(agenda, place, i, (t - 1) // frame + 1)

    if t % frame == 0:
        now = t // frame
        memory[_BUFFERED] = 0
        for port in range(degree):
            length[port] = drained[port] = 0
        while agenda[0] and agenda[TOP_KEY] <= now:
            i = pop(agenda, place)
            while newest[i]:
                at = (newest[i] - 1) * (columns + 2)
                newest[i] = buffer[at + 1]
                for column in range(columns):
                    own_inbox[buffer[at], column] = buffer[at + 2 + column]
            if delay[i] != _HALTED:
                state = states[i * words : (i + 1) * words]
                wake = step(now - delay[i], me, public[_OWN_PUBLIC:], state, own_inbox, own_outbox)
                if wake == HALT:
                    delay[i] = _HALTED
                elif wake != SLEEP:
                    offer(agenda, place, i, max(wake + delay[i], now + 1))
            for port in range(degree):
                own_inbox[port, 0] = 0
                if own_outbox[port, 0]:
                    if length[port] == frame:
                        return _overflow(memory, outbox, overflow_kind)
                    at = (port * frame + length[port]) * (columns + 1)
                    queues[at] = i
                    for column in range(columns):
                        queues[at + 1 + column] = own_outbox[port, column]
                    own_outbox[port, 0] = 0
                    length[port] += 1
                    memory[_QUEUED] += 1

    for port in range(degree if memory[_QUEUED] else 0):
        if drained[port] < length[port]:
            at = (port * frame + drained[port]) * (columns + 1)
            outbox[port, 0], outbox[port, 1] = queues[at + 1], queues[at]
            for column in range(1, columns):
                outbox[port, column + 1] = queues[at + 1 + column]
            drained[port] += 1
            memory[_QUEUED] -= 1
    if memory[_QUEUED]:
        return t + 1
    return agenda[TOP_KEY] * frame if agenda[0] else SLEEP


@cache
def _shared(kernel: Callable[..., int]) -> Any:
    return bind(_share, step=kernel)


def plan(n: int, k: int, congestion: int, attempt: int) -> tuple[int, int]:
    """The frame's length, and the number of frames over which the instances start."""
    frame = (2 * n.bit_length() + 8) << attempt
    if k <= frame:  # every instance can have a round of each frame to itself
        return max(k, 1), 1
    return frame, max(1, 3 * k * congestion // frame)


def with_random_delays(
    node: Node,
    kernel: Callable[..., int],
    kinds: tuple[Kind, ...],
    public: tuple[int, ...],
    states: Ints,
    congestion: int,
) -> Steps[Ints]:
    """Run a kernel once for each row of `states`, and return the final rows.

    `congestion` estimates the messages that one instance sends over one link.
    """
    tree = yield from bfs_tree(node)
    (k, words), degree = states.shape, len(node.ports.far)
    tagged = [Kind(name, ("instance", *fields), (k, *ranges)) for name, fields, ranges in kinds]
    columns = 1 + max(len(own.fields) for own in kinds)
    attempt = 0
    while True:
        frame, spread = plan(node.n, k, congestion, attempt)
        delays = node.shared_coins("delays", node.round).integers(spread, k)
        memory = yield Call(
            _shared(kernel),
            (*tagged, kind("Overflow")),
            (k, frame, columns, len(kinds) + 1, *public),
            np.concatenate([[0, words, 0, 0], delays, states.ravel()]),
            spare=2 * k + heap_words(k) + degree * (2 + 2 * columns + frame * (2 * columns + 3)),
            until=tree,
        )
        if not memory[_OVERFLOWED]:
            return memory[_HEADER + k : _HEADER + k + k * words].reshape(k, words)
        attempt += 1
