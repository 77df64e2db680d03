"""One run of one primitive, by the nodes that called it in the same round."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from ctypes import c_int64
from functools import cache, partial
from typing import Any, NamedTuple

import numpy as np

from ..graphs.graph import INF, Ints
from . import driver, termination
from .context import Context, Sent
from .heap import HEAP_SIZE, TOP_KEY, heap_words
from .jit import bind, compiled
from .kernel import KIND, Call, Kernel, Prefetcher, Tree
from .machine_code import flattened, runner_of
from .messages import codec_for
from .threads import lanes_for, run_lanes, wide_round

# Control returns to Python after so many steps: for progress, Ctrl-C, and a change of speed.
_NATIVE_STEPS, _INTERPRETED_STEPS = 500_000, 500
_WIDE_ROUNDS = 50
_MOST_INTERPRETED_PORTS = 20_000


@compiled
def _nothing(public: Ints, memory: Ints, inbox: Ints) -> None:
    pass


@cache
def _driver_for(step: Kernel, look_ahead: Prefetcher | None) -> Callable[..., int]:
    supervise = bind(termination.supervise, step=step)
    run_nodes = bind(driver.run_nodes, supervise=supervise, look_ahead=look_ahead or _nothing)
    return bind(driver.drive, run_nodes=run_nodes)


def _zeros(*shape: int) -> Ints:
    return np.zeros(shape, np.int64)


class Leaving(NamedTuple):
    """The nodes that have left a primitive, and their memories."""

    nodes: list[int]
    memories: Iterable[Ints]


class Session:
    def __init__(
        self, context: Context, phase: str, calls: dict[int, Call], jit: bool | None
    ) -> None:
        """`jit` forces machine code or the interpreter. With None, it is whichever is quicker."""
        self.phase = phase
        self._context, self._start = context, context.round
        stoppable = calls.items() if context.stop_at < INF else ()
        self._if_stopped = {v: call.if_stopped for v, call in stoppable if call.if_stopped}
        sample = next(iter(calls.values()))
        signals = termination.SIGNALS if isinstance(sample.until, Tree) else ()
        self.codec = codec_for(sample.kinds + signals)
        self._runner, self._jit = runner_of(_driver_for(sample.step, sample.look_ahead)), jit
        self._words: list[c_int64] = []
        # The log of watched messages has one writer.
        self._lanes = 1 if context.watched.any() else lanes_for(len(context.watched))
        members = sorted(calls)
        in_order = np.array(members), [calls[v] for v in members]
        self._wiring = self._wire(*in_order)
        self._state = self._load(*in_order)
        self._note_members()

    def _wire(self, members: Ints, calls: list[Call]) -> driver.Wiring:
        network, kinds, sample = self._context.network, self.codec.kinds, calls[0]
        ranges = _zeros(len(kinds) + 1, 1 + max(len(kind.ranges) for kind in kinds))
        for row, kind in enumerate(kinds, 1):
            ranges[row, 1 : 1 + len(kind.ranges)] = np.maximum(kind.ranges, 1)
        sizes, children = _zeros(network.n + 1), _zeros(len(network.twin))
        sizes[members + 1] = [len(call.memory) + call.spare for call in calls]
        if isinstance(sample.until, Tree):
            is_member = _zeros(network.n).astype(bool)
            is_member[members] = True
            trees: list[Any] = [call.until for call in calls]
            children[is_member[network.near]] = np.concatenate([tree.children for tree in trees])
        return driver.Wiring(
            offsets=network.offsets,
            far=network.ports.far,
            twin=network.twin,
            last=self._context.last - self._start,
            watched=self._context.watched,
            ranges=ranges,
            bits=np.array([0, *(b if b <= network.bandwidth else -1 for b in self.codec.bits)]),
            public=np.array(sample.public, np.int64),
            extent=np.cumsum(sizes),
            children=children,
            quiet_kind=len(sample.kinds) + 1,
            wide=INF if self._lanes == 1 else wide_round(network),
        )

    def _load(self, members: Ints, calls: list[Call]) -> driver.State:
        context, extent = self._context, self._wiring.extent
        n, ports, columns = context.network.n, len(context.watched), self._wiring.ranges.shape[1]
        lanes = self._lanes
        outbox_rows = np.diff(self._wiring.offsets).max() + driver.TALLIES  # also padded
        state = driver.State(
            counters=_zeros(driver.COUNTERS),
            memory=_zeros(extent[-1]),
            endings=_zeros(n, termination.ENDING_WORDS),
            inside=_zeros(n),
            mail=_zeros(2 * ports, columns),
            ready=_zeros(n),
            listed=_zeros(n),
            wakes=_zeros(n),
            outboxes=_zeros(lanes * outbox_rows, columns),
            tallies=_zeros(lanes, driver.TALLIES),
            coming=_zeros(lanes, n),
            is_coming=_zeros(lanes, n),
            timers=_zeros(heap_words(n)),
            timer_place=_zeros(n),
            halted=_zeros(n),
            load=context.ledger.load,
            # The driver starts a round only while the log is at most half full.
            log=_zeros(2 * max(int(context.watched.sum()), 1024), driver.LOG_MESSAGE + columns),
        )
        memory = state.memory
        for start, call in zip(extent[members].tolist(), calls):
            if length := len(call.memory):
                memory[start : start + length] = call.memory
        state.endings[members] = termination.endings([call.until for call in calls])
        state.inside[members] = state.listed[members] = 1
        state.ready[: len(members)] = members
        state.counters[[driver.CLOCK, driver.READY]] = -1, len(members)
        return state

    def _note_members(self) -> None:
        self.members = np.flatnonzero(self._state.inside)
        self.last_round = int(self._context.last[self.members].max(initial=-1))

    def _mail_at(self, parity: int) -> Ints:
        return self._state.mail[parity * len(self._wiring.far) :][: len(self._wiring.far)]

    def _call(self) -> Callable[[int, int, int], int]:
        """`drive` as a function of the times and the job, at the speed that is best by now."""
        arrays, runner = (self._wiring, self._state), self._runner
        at_once = bool(self._jit) or len(self._wiring.far) > _MOST_INTERPRETED_PORTS
        native = self._jit is not False and runner.native((*arrays, 0, 0, 0, 0), at_once)
        if not native:
            return lambda until, mute_at, job: runner.interpret(
                *arrays, until, mute_at, _INTERPRETED_STEPS, job
            )
        words = self._words = self._words or [*flattened(arrays)]
        return lambda until, mute_at, job: native(
            *words, c_int64(until), c_int64(mute_at), c_int64(_NATIVE_STEPS), c_int64(job)
        )

    def _drive(self, until: int, mute_at: int) -> int:
        drive = self._call()
        status = drive(until, mute_at, driver.WHOLE_ROUNDS)
        if status == driver.WIDE_ROUND:
            rounds = _WIDE_ROUNDS if self._words else 0
            until = min(until, int(self._state.counters[driver.CLOCK]) + rounds)
        while status == driver.WIDE_ROUND:
            run_lanes(partial(drive, until, mute_at), self._lanes)
            status = drive(until, mute_at, driver.AFTER_THE_LANES)
        return status

    def _memory_of(self, node: int) -> Ints:
        return self._state.memory[self._wiring.extent[node] : self._wiring.extent[node + 1]]

    @property
    def round(self) -> int:
        """The latest round that has been run."""
        return self._start + int(self._state.counters[driver.CLOCK])

    @property
    def next_round(self) -> int:
        """The next round in which a node has something to do, or `INF`."""
        if self._state.counters[driver.READY]:
            return self.round + 1
        return (
            self._start + int(self._state.timers[TOP_KEY]) if self._state.timers[HEAP_SIZE] else INF
        )

    def catch_up(self) -> Leaving:
        """Run the current round, if any node has something to do in it."""
        now = self._context.round
        return self.advance(now) if self.next_round <= now else Leaving([], [])

    def advance(self, until: int) -> Leaving:
        """Run some rounds, up to `until`. Returns the nodes that left, with their memory."""
        context, state, counters = self._context, self._state, self._state.counters
        status = self._drive(until - self._start, context.stop_at - self._start)
        if status != driver.PAUSED:
            lane = int(np.flatnonzero(state.tallies[:, driver.FAULT])[0])
            self._raise(status, int(state.tallies[lane, driver.FAULT_PORT]), lane)
        halted, logged = counters[driver.HALTED :].tolist()
        for messages, bits in state.tallies[:, : driver.BITS + 1].tolist():
            context.ledger.charge(self.phase, 0, messages, bits)
        counters[driver.HALTED :] = state.tallies[:] = 0
        for time, port, kind, *values in state.log[:logged].tolist():
            fields = values[: len(self.codec.kinds[kind - 1].ranges)]
            context.log.append(
                Sent(
                    round=self._start + time,
                    port=port,
                    phase=self.phase,
                    codec=self.codec,
                    tag=kind - 1,
                    values=fields,
                )
            )
        if not halted:
            return Leaving([], [])
        leaving = np.sort(state.halted[:halted])
        state.inside[leaving] = 0
        self._check_no_mail_for(leaving)
        self._note_members()
        extent = self._wiring.extent
        parts = map(slice, extent[leaving].tolist(), extent[leaving + 1].tolist())
        return Leaving(leaving.tolist(), map(state.memory.__getitem__, parts))

    def _check_no_mail_for(self, leaving: Ints) -> None:
        state, network = self._state, self._context.network
        soon = 1 - (state.counters[driver.CLOCK] & 1)
        unread = np.flatnonzero(self._mail_at(soon)[:, KIND])
        if len(unread) and len(stray := unread[np.isin(network.near[unread], leaving)]):
            self._raise(driver.STRAY_MESSAGE, int(network.twin[stray[0]]))

    def _raise(self, status: int, port: int, lane: int = 0) -> None:
        network = self._context.network
        node = int(network.near[port])
        if status == driver.BAD_MESSAGE:
            outbox = np.split(self._state.outboxes, self._lanes)[lane]
            kind, *values = outbox[port - network.offsets[node]].tolist()
            problem = f"kind {kind} is not declared"
            if 0 < kind <= len(self.codec.kinds):
                problem = str(self.codec.breach(kind - 1, values, network.bandwidth))
        elif status == driver.LATE_MESSAGE:
            problem = f"it is still sending when its primitive ends, in phase {self.phase!r}"
        else:
            problem = (
                f"the receiver is not in the same primitive, in phase {self.phase!r}. Neighbours "
                "must call a primitive in the same round, with the same public arguments"
            )
        raise self._context.breach(node, self.round + 1, problem, port)

    def deliver(self, port: int, tag: int, values: Sequence[int], arrival: int) -> None:
        state, time = self._state, arrival - self._start
        node, parity = self._context.network.near[port], time & 1
        state.counters[driver.CLOCK] = time - 1
        self._mail_at(parity)[port, : 1 + len(values)] = (tag + 1, *values)
        driver.make_ready(state, node)

    def stop(self) -> None:
        """Let the nodes that are still inside record their current estimates."""
        for node, record in self._if_stopped.items():
            if self._state.inside[node]:
                record(self._memory_of(node))
