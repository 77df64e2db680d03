"""Shortest paths in Õ(n) rounds with Õ(1) messages per link, after Ghaffari and Trygub.

A subproblem at level j settles the distances up to base + 2^j. Each weak component of its
members works by itself: it grows a spanning tree, which gives its size n'; runs a breadth-first
search with weights rounded up to multiples of 2^j / 2n', which drops the members that are
certainly too far; and then solves the near half and the far half in turn. A node is in O(1)
subproblems a level, and each costs O(n') rounds.

A neighbour that is not in a node's current subproblem is waiting at a higher level, and ignores
that subproblem's messages. Weights must be positive.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from lbkit.congest.jit import compiled
from lbkit.congest.kernel import HALT, KIND, SLEEP, Steps
from lbkit.congest.messages import kind
from lbkit.congest.network import require_range
from lbkit.congest.node import Node
from lbkit.graphs.graph import INF, Ints

from . import tree
from .instances import NO_EDGE, Instances, Labels, sends_on, weight_of
from .scheduler import with_random_delays
from .tree import CHILD, DEPTH, HEADER, HEIGHT, OUTSIDE, PARENT, SIZE, UNHEARD, elect

_REACHED, _SETTLED, _DONE, _RESUME = range(tree.GO + 1, tree.GO + 5)
_SETTLED_DISTANCE = _DONE_LEVEL = 1  # columns of those messages
_TOP, _LIMIT = range(2)  # entries of `public`
# A node's state starts with these words.
_LABEL, _VIA, _FINAL, _LEVEL, _STAGE, _SINCE, _GRAIN, _ARRIVAL, _ANNOUNCED = range(9)
_STATE_HEADER = 9
# The words of one level's frame.
_BASE, _UP, _LAG, _BUSY_CHILDREN, _KEPT, _FAR_HALF = range(6)
_FRAME = 6
# The stages of a subproblem.
_ENTER, _ELECT, _SEARCH, _LEAVE, _REPORT, _AWAIT, _GATHER, _FINISHED = range(8)
_AT_ONCE = -2  # a stage's result: go on to the next stage in the same round


class _Layout(NamedTuple):
    """Where the other parts of a node's state start."""

    links: int
    child_at: int
    """By port: a bit for each level at which it leads to a child."""
    election: int
    frames: int
    """One for each level."""


@compiled
def _layout(degree: int) -> _Layout:
    child_at = _STATE_HEADER + degree
    election = child_at + degree
    frames = election + HEADER + degree
    return _Layout(links=_STATE_HEADER, child_at=child_at, election=election, frames=frames)


@compiled
def _divide_up(amount: int, unit: int) -> int:
    return -(-amount // unit)


@compiled
def _settle(t: int, state: Ints, links: Ints, outbox: Ints) -> int:
    state[_FINAL], state[_STAGE], state[_SINCE] = 1, _LEAVE, t + 1
    for port in range(len(links)):
        if sends_on(links[port]):
            outbox[port, KIND], outbox[port, _SETTLED_DISTANCE] = _SETTLED, state[_LABEL]
    return t + 1


@compiled
def _descend(t: int, state: Ints, frames: Ints, base: int) -> int:
    state[_LEVEL] -= 1
    frames[state[_LEVEL] * _FRAME + _BASE] = base
    state[_STAGE], state[_SINCE] = _ENTER, t
    return _AT_ONCE


@compiled
def _start_search(t: int, state: Ints, frame: Ints, election: Ints, child_at: Ints) -> None:
    level, label = state[_LEVEL], state[_LABEL]
    frame[_UP], frame[_LAG] = election[PARENT], election[HEIGHT] - election[DEPTH]
    frame[_BUSY_CHILDREN] = frame[_FAR_HALF] = 0
    for port in range(len(child_at)):
        child_at[port] &= ~(1 << level)
        if election[HEADER + port] == CHILD:
            child_at[port] |= 1 << level
            frame[_BUSY_CHILDREN] += 1
    grain = _divide_up(1 << level, 2 * election[SIZE])
    state[_GRAIN], state[_STAGE], state[_SINCE], state[_ANNOUNCED] = grain, _SEARCH, t, 0
    state[_ARRIVAL] = INF if label == INF else _divide_up(label - frame[_BASE], grain)


@compiled
def _search(
    t: int,
    limit: int,
    state: Ints,
    frames: Ints,
    links: Ints,
    election: Ints,
    inbox: Ints,
    outbox: Ints,
) -> int:
    """Breadth-first search in which an edge is a delay of its rounded weight."""
    level, grain, clock = state[_LEVEL], state[_GRAIN], t - state[_SINCE]
    frame = frames[level * _FRAME :]
    length = (1 << level) // grain + (election[SIZE] if grain > 1 else 0)
    for port in range(len(links)):
        if inbox[port, KIND] == _REACHED and weight_of(links[port]) < INF:
            delay = _divide_up(weight_of(links[port]), grain)
            state[_ARRIVAL] = min(state[_ARRIVAL], clock - 1 + delay)
    if clock < length:
        if state[_ARRIVAL] <= clock and not state[_ANNOUNCED]:
            state[_ANNOUNCED] = 1
            for port in range(len(links)):
                if sends_on(links[port]) and election[HEADER + port] != OUTSIDE:
                    outbox[port, KIND] = _REACHED
        return state[_SINCE] + (length if state[_ANNOUNCED] else min(state[_ARRIVAL], length))

    frame[_KEPT] = state[_ARRIVAL] <= length
    if grain > 1:
        if frame[_KEPT]:
            return _descend(t, state, frames, frame[_BASE])
        state[_STAGE] = _REPORT
        return _AT_ONCE
    exact = frame[_BASE] + state[_ARRIVAL]
    if frame[_KEPT] and exact <= limit:
        if exact < state[_LABEL]:
            state[_LABEL], state[_VIA] = exact, len(links)  # Settled will name the port
        return _settle(t, state, links, outbox)
    state[_STAGE] = _LEAVE
    return _AT_ONCE


@compiled
def _resume(t: int, state: Ints, frame: Ints, child_at: Ints, outbox: Ints) -> int:
    for port in range(len(child_at)):
        if child_at[port] >> state[_LEVEL] & 1:
            outbox[port, KIND] = _RESUME
    state[_STAGE], state[_SINCE] = _GATHER, t + frame[_LAG]
    return _AT_ONCE


@compiled
def _halve(t: int, me: int, public: Ints, state: Ints, inbox: Ints, outbox: Ints) -> int:
    top, limit, degree = public[_TOP], public[_LIMIT], len(inbox)
    at = _layout(degree)
    links, child_at = state[at.links : at.child_at], state[at.child_at : at.election]
    election, frames = state[at.election :], state[at.frames :]
    resumed = False
    for port in range(degree):
        if inbox[port, KIND] == _SETTLED:
            found = inbox[port, _SETTLED_DISTANCE] + weight_of(links[port])
            better = found < state[_LABEL] or (found == state[_LABEL] and port < state[_VIA])
            if better and found <= limit:
                state[_LABEL], state[_VIA] = found, port
        elif inbox[port, KIND] == _DONE:
            frames[inbox[port, _DONE_LEVEL] * _FRAME + _BUSY_CHILDREN] -= 1
        elif inbox[port, KIND] == _RESUME:
            resumed = True

    wake = _AT_ONCE
    while wake == _AT_ONCE:
        stage, level = state[_STAGE], state[_LEVEL]
        frame = frames[level * _FRAME :]
        if t < state[_SINCE]:
            wake = state[_SINCE]
        elif stage == _ENTER:
            for port in range(degree):
                election[HEADER + port] = OUTSIDE if links[port] == NO_EDGE else UNHEARD
            state[_STAGE] = _ELECT
        elif stage == _ELECT:
            wake = elect(t - state[_SINCE], me, public, election, inbox, outbox)
            if wake != HALT:
                wake = min(wake + state[_SINCE], SLEEP)
            elif election[SIZE] > 1:
                _start_search(t, state, frame, election, child_at)
                wake = _AT_ONCE
            elif state[_LABEL] <= frame[_BASE] + (1 << level):
                wake = _settle(t, state, links, outbox)
            else:
                state[_STAGE], wake = _LEAVE, _AT_ONCE
        elif stage == _SEARCH:
            wake = _search(t, limit, state, frames, links, election, inbox, outbox)
        elif stage == _LEAVE:
            if level == top:
                state[_STAGE] = _FINISHED
            else:
                state[_LEVEL] += 1
                caller = frame[_FRAME:]
                state[_STAGE] = _LEAVE if caller[_FAR_HALF] else _REPORT
        elif stage == _REPORT and frame[_BUSY_CHILDREN] == 0:
            if frame[_UP] < 0:
                wake = _resume(t, state, frame, child_at, outbox)
            else:
                outbox[frame[_UP], KIND], outbox[frame[_UP], _DONE_LEVEL] = _DONE, level
                state[_STAGE], wake = _AWAIT, SLEEP
        elif stage == _AWAIT and resumed:
            wake = _resume(t, state, frame, child_at, outbox)
        elif stage == _GATHER:
            frame[_FAR_HALF], state[_STAGE] = 1, _LEAVE
            if frame[_KEPT] and not state[_FINAL]:
                wake = _descend(t, state, frames, frame[_BASE] + (1 << level - 1))
        else:
            wake = SLEEP
    return wake


def low_congestion(node: Node, instances: Instances) -> Steps[Labels]:
    """Solve k instances with positive weights, under random delays."""
    k, degree, limit = len(instances.start), len(node.ports.far), instances.limit
    top = max(limit, 1).bit_length()
    require_range(2 << top)
    at = _layout(degree)
    states = np.zeros((k, at.frames + _FRAME * (top + 1)), np.int64)
    states[:, _LABEL] = np.where(instances.start <= limit, instances.start, INF)
    states[:, _VIA], states[:, _LEVEL] = -1, top
    states[:, at.links : at.child_at] = instances.links()
    kinds = (
        *tree.tree_kinds(node.n),
        kind("Reached"),
        kind("Settled", distance=limit + 1),
        kind("Done", level=top + 1),
        kind("Resume"),
    )
    congestion = top * (node.n.bit_length() + 4)
    final = yield from with_random_delays(
        node, _halve, kinds, public=(top, limit), states=states, congestion=congestion
    )
    return Labels(final[:, _LABEL].copy(), final[:, _VIA].copy())
