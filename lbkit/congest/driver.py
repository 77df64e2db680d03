"""The compiled round loop: wake nodes, check and count what they send, deliver it.

A node runs only when it has mail or asked to, and rounds in which no node runs are jumped over.
The nodes of one round do not affect each other, so a wide round can be shared among *lanes*, which
run in threads. A lane writes only to its own nodes, to their links, and to its own rows of `State`.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple, cast

from ..graphs.graph import Ints
from .heap import HEAP_SIZE, TOP_KEY, offer, pop
from .jit import compiled
from .kernel import HALT, KIND, SLEEP, Prefetcher

# Entries of `State.counters`.
CLOCK, READY, HALTED, LOGGED = range(4)
COUNTERS = 4
# Columns of `State.tallies`, which are padded so that lanes share no cache line.
MESSAGES, BITS, COMING, FAULT, FAULT_PORT = range(5)
TALLIES = 16
# Columns of `State.log`. The message takes the rest of the row.
LOG_TIME, LOG_PORT, LOG_MESSAGE = range(3)
# What `drive` returns, and the faults that a lane can find.
PAUSED, WIDE_ROUND, BAD_MESSAGE, STRAY_MESSAGE, LATE_MESSAGE = range(5)
# What `drive` is asked to do, unless it is given the number of one lane to run.
WHOLE_ROUNDS, AFTER_THE_LANES = -1, -2

_DENSE = 8
"""If one node in so many runs, they go in the order of their ids, which memory likes."""
_LOOKAHEAD = 2

# `bind` supplies these: `termination.supervise` around a kernel, and the kernel's prefetching.
supervise = cast(Callable[..., int], None)
look_ahead = cast(Prefetcher, None)


class Wiring(NamedTuple):
    """What a primitive's run never changes. Times count from the primitive's start."""

    offsets: Ints
    far: Ints
    twin: Ints
    last: Ints
    """By node: the last time at which this process simulates it."""
    watched: Ints
    """By port: whether its messages go into the log."""
    ranges: Ints
    """By kind and column: the field's range, or 0 past the kind's last field."""
    bits: Ints
    """By kind: its width, or -1 if that is over the bandwidth."""
    public: Ints
    extent: Ints
    """Node v's memory is `memory[extent[v] : extent[v + 1]]`."""
    children: Ints
    quiet_kind: int
    wide: int
    """A round with so many nodes is left to the lanes."""


class State(NamedTuple):
    counters: Ints
    memory: Ints
    endings: Ints
    inside: Ints
    """By node: whether it is in this primitive."""
    mail: Ints
    """By receiving port: first the rows for even times, and then those for odd ones."""
    ready: Ints
    """The nodes to run."""
    listed: Ints
    """By node: whether it is in `ready`."""
    wakes: Ints
    """By place in `ready`: when that node wants to run again."""
    outboxes: Ints
    """So many rows per lane."""
    tallies: Ints
    """By lane."""
    coming: Ints
    """By lane: the nodes that it has sent mail to."""
    is_coming: Ints
    """By lane and node."""
    timers: Ints
    timer_place: Ints
    halted: Ints
    load: Ints
    log: Ints
    """Rows of time, port, kind and fields."""


@compiled
def _allowed(wiring: Wiring, outbox: Ints, row: int) -> bool:
    kind = outbox[row, KIND]
    if kind < 0 or kind >= len(wiring.bits) or wiring.bits[kind] < 0:
        return False
    for column in range(1, outbox.shape[1]):
        size = wiring.ranges[kind, column]
        if size > 0 and not 0 <= outbox[row, column] < size:
            return False
    return True


@compiled
def make_ready(state: State, node: int) -> None:
    if not state.listed[node]:
        state.listed[node] = 1
        state.ready[state.counters[READY]] = node
        state.counters[READY] += 1


@compiled
def _open_round(state: State, t: int) -> None:
    state.counters[CLOCK] = t
    while state.timers[HEAP_SIZE] and state.timers[TOP_KEY] <= t:
        make_ready(state, pop(state.timers, state.timer_place))
    if state.counters[READY] * _DENSE > len(state.listed):
        count = 0
        for node in range(len(state.listed)):
            if state.listed[node]:
                state.ready[count] = node
                count += 1


@compiled
def run_nodes(wiring: Wiring, state: State, mute_at: int, lane: int, start: int, stop: int) -> None:
    """Run one stretch of `ready`, and check, count and deliver what those nodes send."""
    t, ports, columns = state.counters[CLOCK], len(wiring.far), state.mail.shape[1]
    mail, next_mail = state.mail[(t & 1) * ports :], state.mail[(~t & 1) * ports :]
    outbox = state.outboxes[lane * (len(state.outboxes) // len(state.tallies)) :]
    tally, coming, is_coming = state.tallies[lane], state.coming[lane], state.is_coming[lane]
    messages = bits = count = 0
    for turn in range(start, stop):
        later = state.ready[min(turn + _LOOKAHEAD, stop - 1)]
        look_ahead(
            wiring.public,
            state.memory[wiring.extent[later] : wiring.extent[later + 1]],
            mail[wiring.offsets[later] : wiring.offsets[later + 1]],
        )
        node = state.ready[turn]
        state.listed[node], state.wakes[turn] = 0, SLEEP
        if not state.inside[node] or wiring.last[node] < t:
            continue
        first, end = wiring.offsets[node], wiring.offsets[node + 1]
        state.wakes[turn] = wake = supervise(
            t,
            node,
            wiring.public,
            state.memory[wiring.extent[node] : wiring.extent[node + 1]],
            mail[first:end],
            outbox[: end - first],
            state.endings[node],
            wiring.children[first:end],
            wiring.quiet_kind,
        )
        for port in range(first, end):
            mail[port, KIND] = 0
            row = port - first
            kind = outbox[row, KIND]
            if kind and t != mute_at:
                far, fault = wiring.far[port], PAUSED
                is_here = wiring.last[far] > t
                if not _allowed(wiring, outbox, row):
                    fault = BAD_MESSAGE
                elif wake == HALT:
                    fault = LATE_MESSAGE
                elif is_here and not state.inside[far]:
                    fault = STRAY_MESSAGE
                if fault != PAUSED:
                    tally[FAULT], tally[FAULT_PORT] = fault, port
                    return
                if is_here:
                    arrival = wiring.twin[port]
                    for column in range(columns):
                        next_mail[arrival, column] = outbox[row, column]
                    if not is_coming[far]:
                        is_coming[far], coming[count] = 1, far
                        count += 1
                messages += 1
                bits += wiring.bits[kind]
                state.load[port] += 1
                if wiring.watched[port]:
                    entry = state.log[state.counters[LOGGED]]
                    state.counters[LOGGED] += 1
                    entry[LOG_TIME], entry[LOG_PORT] = t + 1, port
                    for column in range(columns):
                        entry[LOG_MESSAGE + column] = outbox[row, column]
            outbox[row, KIND] = 0
    tally[MESSAGES] += messages
    tally[BITS] += bits
    tally[COMING] = count


@compiled
def _close_round(state: State) -> int:
    """List the nodes of the next round, and set the others' timers. Returns any fault."""
    counters, t = state.counters, state.counters[CLOCK]
    for lane in range(len(state.tallies)):
        if state.tallies[lane, FAULT]:
            return state.tallies[lane, FAULT]
    count, counters[READY] = counters[READY], 0
    for turn in range(count):
        node, wake = state.ready[turn], state.wakes[turn]
        if wake == HALT:
            state.halted[counters[HALTED]] = node
            counters[HALTED] += 1
        elif wake <= t + 1:
            make_ready(state, node)
        elif wake != SLEEP:
            offer(state.timers, state.timer_place, node, wake)
    for lane in range(len(state.tallies)):
        for place in range(state.tallies[lane, COMING]):
            node = state.coming[lane, place]
            state.is_coming[lane, node] = 0
            make_ready(state, node)
        state.tallies[lane, COMING] = 0
    return PAUSED


@compiled
def drive(wiring: Wiring, state: State, until: int, mute_at: int, most_steps: int, job: int) -> int:
    """Run up to time `until`, or until a node halts. What is sent at `mute_at` is dropped.

    It also pauses after the round in which the nodes' steps pass `most_steps`. After `WIDE_ROUND`,
    the caller must have it run each lane, and then go on with `AFTER_THE_LANES`.
    """
    counters, timers, steps = state.counters, state.timers, 0
    while True:
        if job == WHOLE_ROUNDS:
            if steps > most_steps or counters[HALTED] or counters[LOGGED] > len(state.log) // 2:
                return PAUSED
            if not counters[READY] and not timers[HEAP_SIZE]:
                return PAUSED
            t = counters[CLOCK] + 1 if counters[READY] else timers[TOP_KEY]
            if t > until:
                return PAUSED
            _open_round(state, t)
            if counters[READY] >= wiring.wide:
                return WIDE_ROUND
        if job != AFTER_THE_LANES:
            # There is one call, since each would be compiled with all of the kernel in it.
            lane, lanes = max(job, 0), 1 if job == WHOLE_ROUNDS else len(state.tallies)
            start, stop = counters[READY] * lane // lanes, counters[READY] * (lane + 1) // lanes
            run_nodes(wiring, state, mute_at, lane, start, stop)
            if job != WHOLE_ROUNDS:
                return PAUSED
        steps += counters[READY]
        fault, job = _close_round(state), WHOLE_ROUNDS
        if fault != PAUSED:
            return fault
