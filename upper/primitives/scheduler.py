"""Scheduling with random delays: k copies of any kernel share the links.

Time is cut into frames, and each instance takes one of its own rounds a frame, from a random
frame on. Messages queue at each link within the frame, so an instance that depends on timing
sees exactly the run that it would have alone. With k instances of congestion C and R rounds,
frames of O(log n) rounds and delays up to O(kC / log n) frames give O(kC + R log n) rounds.

A queue outgrows its frame with small probability. The node then floods Overflow, and all start
again with frames twice as long. So the coins affect the cost, and never the result.
"""

from __future__ import annotations

from functools import cache
from typing import NamedTuple, cast

import numpy as np

from lbkit.congest.heap import HEAP_SIZE, TOP_KEY, heap_words, offer, pop
from lbkit.congest.jit import bind, compiled
from lbkit.congest.kernel import HALT, KIND, SLEEP, Call, Kernel, Steps
from lbkit.congest.messages import Kind, kind
from lbkit.congest.node import Node
from lbkit.graphs.graph import Ints

from .tree import bfs_tree

# Entries of `public`. The instances' own come last.
_K, _FRAME, _COLUMNS, _OVERFLOW_KIND, _INNER_PUBLIC = range(5)
# The header of the memory.
_OVERFLOWED, _STATE_WORDS, _BUFFERED, _QUEUED = range(4)
_HEADER = 4
# On a link, an instance's message has this column after its kind, and so its fields one later.
_INSTANCE = 1
# A buffered row: its port, the instance's previous row plus 1, then the message.
_BUFFERED_PORT, _BUFFERED_PREVIOUS, _BUFFERED_MESSAGE = range(3)
# A queued row: its instance, then the message.
_QUEUED_INSTANCE, _QUEUED_MESSAGE = range(2)
_HALTED = -1  # in place of an instance's delay

step = cast(Kernel, None)  # the instances' kernel, supplied by `bind`


class _Layout(NamedTuple):
    """Where the parts of the memory start."""

    delays: int
    states: int
    places: int
    """By instance: its place in the agenda."""
    newest: int
    """By instance: its latest buffered row, plus 1."""
    agenda: int
    """A heap of the instances, by the frame in which each next runs."""
    lengths: int
    """By port: the rows queued in this frame."""
    drained: int
    """By port: how many of those have been sent."""
    inner_inbox: int
    inner_outbox: int
    buffer: int
    """What has arrived in this frame."""
    queues: int
    """By port: what goes out in this frame."""
    end: int


@compiled
def _layout(k: int, words: int, degree: int, frame: int, columns: int) -> _Layout:
    states = _HEADER + k
    places = states + k * words
    newest = places + k
    agenda = newest + k
    lengths = agenda + heap_words(k)
    drained = lengths + degree
    inner_inbox = drained + degree
    inner_outbox = inner_inbox + degree * columns
    buffer = inner_outbox + degree * columns
    queues = buffer + degree * frame * (_BUFFERED_MESSAGE + columns)
    end = queues + degree * frame * (_QUEUED_MESSAGE + columns)
    return _Layout(
        delays=_HEADER,
        states=states,
        places=places,
        newest=newest,
        agenda=agenda,
        lengths=lengths,
        drained=drained,
        inner_inbox=inner_inbox,
        inner_outbox=inner_outbox,
        buffer=buffer,
        queues=queues,
        end=end,
    )


@compiled
def _overflow(memory: Ints, outbox: Ints, overflow_kind: int) -> int:
    memory[_OVERFLOWED] = 1
    for port in range(len(outbox)):
        outbox[port, KIND] = overflow_kind
    return SLEEP


@compiled
def _share(t: int, me: int, public: Ints, memory: Ints, inbox: Ints, outbox: Ints) -> int:
    k, frame = public[_K], public[_FRAME]
    columns, overflow_kind = public[_COLUMNS], public[_OVERFLOW_KIND]
    degree, words = len(inbox), memory[_STATE_WORDS]
    if memory[_OVERFLOWED]:
        return SLEEP
    at = _layout(k, words, degree, frame, columns)
    delay, states = memory[at.delays : at.states], memory[at.states : at.places]
    place, newest = memory[at.places : at.newest], memory[at.newest : at.agenda]
    agenda = memory[at.agenda : at.lengths]
    length, drained = memory[at.lengths : at.drained], memory[at.drained : at.inner_inbox]
    inner_inbox = memory[at.inner_inbox : at.inner_outbox].reshape(degree, columns)
    inner_outbox = memory[at.inner_outbox : at.buffer].reshape(degree, columns)
    buffer, queues = memory[at.buffer :], memory[at.queues :]
    buffered_words, queued_words = _BUFFERED_MESSAGE + columns, _QUEUED_MESSAGE + columns

    if t == 0:
        for instance in range(k):
            offer(agenda, place, instance, delay[instance])
    for port in range(degree):
        if inbox[port, KIND] == overflow_kind:
            return _overflow(memory, outbox, overflow_kind)
        if inbox[port, KIND]:
            instance, row = inbox[port, _INSTANCE], memory[_BUFFERED] * buffered_words
            buffer[row + _BUFFERED_PORT] = port
            buffer[row + _BUFFERED_PREVIOUS] = newest[instance]
            buffer[row + _BUFFERED_MESSAGE + KIND] = inbox[port, KIND]
            for column in range(1, columns):
                buffer[row + _BUFFERED_MESSAGE + column] = inbox[port, column + 1]
            memory[_BUFFERED] += 1
            newest[instance] = memory[_BUFFERED]
            offer(agenda, place, instance, (t - 1) // frame + 1)

    if t % frame == 0:
        now = t // frame
        memory[_BUFFERED] = 0
        for port in range(degree):
            length[port] = drained[port] = 0
        while agenda[HEAP_SIZE] and agenda[TOP_KEY] <= now:
            instance = pop(agenda, place)
            while newest[instance]:
                row = (newest[instance] - 1) * buffered_words
                newest[instance] = buffer[row + _BUFFERED_PREVIOUS]
                port = buffer[row + _BUFFERED_PORT]
                for column in range(columns):
                    inner_inbox[port, column] = buffer[row + _BUFFERED_MESSAGE + column]
            if delay[instance] != _HALTED:
                state = states[instance * words : (instance + 1) * words]
                inner_time, inner_public = now - delay[instance], public[_INNER_PUBLIC:]
                wake = step(inner_time, me, inner_public, state, inner_inbox, inner_outbox)
                if wake == HALT:
                    delay[instance] = _HALTED
                elif wake != SLEEP:
                    offer(agenda, place, instance, max(wake + delay[instance], now + 1))
            for port in range(degree):
                inner_inbox[port, KIND] = 0
                if inner_outbox[port, KIND]:
                    if length[port] == frame:
                        return _overflow(memory, outbox, overflow_kind)
                    row = (port * frame + length[port]) * queued_words
                    queues[row + _QUEUED_INSTANCE] = instance
                    for column in range(columns):
                        queues[row + _QUEUED_MESSAGE + column] = inner_outbox[port, column]
                    inner_outbox[port, KIND] = 0
                    length[port] += 1
                    memory[_QUEUED] += 1

    if memory[_QUEUED]:
        for port in range(degree):
            if drained[port] < length[port]:
                row = (port * frame + drained[port]) * queued_words
                outbox[port, KIND] = queues[row + _QUEUED_MESSAGE + KIND]
                outbox[port, _INSTANCE] = queues[row + _QUEUED_INSTANCE]
                for column in range(1, columns):
                    outbox[port, column + 1] = queues[row + _QUEUED_MESSAGE + column]
                drained[port] += 1
                memory[_QUEUED] -= 1
    if memory[_QUEUED]:
        return t + 1
    return agenda[TOP_KEY] * frame if agenda[HEAP_SIZE] else SLEEP


@cache
def _scheduled(kernel: Kernel) -> Kernel:
    return bind(_share, step=kernel)


def plan(n: int, k: int, congestion: int, attempt: int) -> tuple[int, int]:
    """The frame's length, and the number of frames over which the instances start."""
    frame = (2 * n.bit_length() + 8) << attempt
    if k <= frame:  # every instance can have a round of each frame to itself
        return max(k, 1), 1
    return frame, max(1, 3 * k * congestion // frame)


def with_random_delays(
    node: Node,
    kernel: Kernel,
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
    columns = 1 + max(len(each.fields) for each in kinds)
    overflow_kind = len(kinds) + 1
    attempt = 0
    while True:
        frame, spread = plan(node.n, k, congestion, attempt)
        delays = node.shared_coins("delays", node.round).integers(spread, k)
        at = _layout(k, words, degree, frame, columns)
        start = np.zeros(at.places, np.int64)
        start[_STATE_WORDS] = words
        start[at.delays : at.states] = delays
        start[at.states :] = states.ravel()
        memory = yield Call(
            _scheduled(kernel),
            (*tagged, kind("Overflow")),
            (k, frame, columns, overflow_kind, *public),
            start,
            spare=at.end - len(start),
            until=tree,
        )
        if not memory[_OVERFLOWED]:
            return memory[at.states : at.places].reshape(k, words)
        attempt += 1
