"""The engine: it runs node programs in lockstep, on all of a network or on a part.

The engine moves mail and keeps the clock. It never tells a node anything that did not arrive
as a counted message, not even that the network has gone quiet.
"""

from __future__ import annotations

import heapq
import inspect
import itertools
import traceback
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from types import MappingProxyType
from typing import Any, Protocol

import numpy as np

from ..errors import InputError, LbkitError, ModelError, argument
from ..graphs.graph import INF, Ints
from ..runtime import progress
from ..runtime.collector import rare_collections
from .context import Context, Mailbox, Sent
from .kernel import Call, Kernel, Steps, Tree
from .ledger import Ledger
from .message_buffer import UNVETTED, MessageBuffer
from .messages import Kind
from .network import Network
from .node import Node, Sleep
from .session import Leaving, Session
from .watchdog import Watchdog

_HERE = str(Path(__file__).parent)
_LEAST_STEP_LIMIT = 1_000
"""However low the limit on rounds, so many primitives may follow each other in one round."""

Program = Callable[[Node], Steps[None]]
Observer = Callable[[Network, list[Sent]], None]
"""It is shown the watched messages in order of round and port, and cannot affect the run."""
_SessionKey = tuple[str, Kernel, tuple[Kind, ...], tuple[int, ...], object, Hashable]
"""What one session's calls agree on: phase, kernel, kinds, public arguments, ending, the rest."""


class Border(Protocol):
    """The rest of the network, when another process simulates it."""

    def cross(
        self, round: int, sent: list[Sent], running: bool, mailbox: Callable[[int], Mailbox]
    ) -> bool:
        """Trade one round's messages. False means that both sides have finished."""
        ...


@dataclass(frozen=True)
class Task:
    program: Program
    public: Mapping[str, Any]
    inputs: Mapping[int, Any]
    messages: Sequence[Any] = ()
    stop_at: int | None = None
    """Cut the run short after this round."""
    round_limit: int = INF
    """Past this round, the run counts as one that never ends."""
    step_seconds: float | None = None
    """The longest that a node may compute without yielding."""
    preprocess: Program | None = None
    """It runs to its end first, as a task of its own with no inputs would."""


class Simulation:
    """The nodes of a network, which keep their `memory` from one task to the next.

    `last[v]` is the last round whose state of v this process computes, or -1 for none.
    """

    def __init__(
        self, network: Network, seed: int = 0, last: Ints | None = None, jit: bool | None = None
    ) -> None:
        self.network, self.jit = network, jit
        self.cut_short = False
        self.preprocessed_at: int | None = None
        """The round in which the last task's preprocessing ended, if it did."""
        self.last = np.full(network.n, INF) if last is None else last
        with rare_collections():
            simulated = np.flatnonzero(self.last >= 0).tolist()
            self.nodes = {v: Node(network, v, seed) for v in simulated}

    def run(
        self,
        task: Task,
        observer: Observer | None = None,
        border: Border | None = None,
        watched: Ints | None = None,
    ) -> Ledger:
        """Run a task. `watched` lists the ports whose messages the border or observer gets."""
        run = _Run(self, task, observer=observer, border=border, watched=watched)
        with rare_collections():
            ledger = run.finish()
        self.cut_short = bool(run.programs) or run.preprocessing
        self.preprocessed_at = None if run.preprocessing else run.context.epoch
        return ledger


class _Run:
    def __init__(
        self,
        simulation: Simulation,
        task: Task,
        observer: Observer | None,
        border: Border | None,
        watched: Ints | None,
    ) -> None:
        network = simulation.network
        self.nodes, self.jit = simulation.nodes, simulation.jit
        self.task, self.observer, self.border = task, observer, border
        flags = np.full(len(network.twin), watched is None and bool(observer), np.int64)
        if watched is not None:
            flags[watched] = 1
        stop_at = INF if task.stop_at is None else task.stop_at
        self.context = Context(
            network, Ledger(network), last=simulation.last, watched=flags, stop_at=stop_at
        )
        self.preprocessing = task.preprocess is not None
        self.listener = progress.listener()
        self.buffer = MessageBuffer(self.context, task.messages)
        self.watchdog = Watchdog(task.step_seconds)
        self.programs: dict[int, Steps[None]] = {}
        self.sessions: list[Session] = []
        self.session_of: dict[int, Session] = {}
        self.calls: dict[_SessionKey, dict[int, Call]] = {}
        self.latest_calls: tuple[object, dict[int, Call]] = None, {}
        """One entry of `calls`. Comparing with its key is faster than hashing another."""
        self.alarm: dict[int, int] = {}
        """By node outside any primitive: the round at which it wakes without mail."""
        self.restless: list[int] = []
        """The nodes that run in the next round, with mail or without."""
        self.booked: dict[int, int] = {}
        """By node: the latest entry that it has made in `due`."""
        self.due: defaultdict[int, list[int]] = defaultdict(list)
        self.due_rounds: list[int] = []
        self.handovers: list[tuple[int, int]] = []
        """The nodes that this process gives up, each after a round, the soonest last."""

    def finish(self) -> Ledger:
        context = self.context
        with self.watchdog:
            if self.task.preprocess:
                self._run_to_its_end(self.task.preprocess, {})
                # At the stopping round, one party cannot tell whether the other has finished.
                self.preprocessing = context.round == context.stop_at
            if not self.preprocessing:
                context.epoch = context.round
                self._run_to_its_end(self.task.program, self.task.inputs)
        self.buffer.close()
        return context.ledger

    def _run_to_its_end(self, program: Program, inputs: Mapping[int, Any]) -> None:
        self._start(program, inputs)
        while True:
            self._settle()
            if self.context.round == self.context.stop_at or not self._next_round():
                break
        for session in self.sessions:
            session.stop()
        ledger = self.context.ledger
        kept = [node._stored_words(ledger.uncounted) for node in self.nodes.values()]
        ledger.words = max([ledger.words, *kept])

    def _start(self, program: Program, inputs: Mapping[int, Any]) -> None:
        public = MappingProxyType(dict(self.task.public))
        if not inspect.isgeneratorfunction(program):
            raise InputError("A node program must be a generator: end each round with `yield`.")
        last = self.context.last
        known = np.flatnonzero(last >= self.context.round)
        leaving = known[last[known] < INF]
        self.handovers = sorted(zip(last[leaving].tolist(), leaving.tolist()), reverse=True)
        context, buffer, nodes, programs = self.context, self.buffer, self.nodes, self.programs
        for v in known.tolist():
            node = nodes[v]
            node._context, node._buffer = context, buffer
            node.public, node.input, node.answers = public, inputs.get(v), {}
            programs[v] = program(node)
        self._resume(zip(known.tolist(), itertools.repeat(None)))

    def _resume(self, turns: Iterable[tuple[int, object]]) -> None:
        """Give each of these nodes a value, and run its program up to its next request."""
        now, buffer, watchdog = self.context.round, self.buffer, self.watchdog
        programs, alarm, booked = self.programs, self.alarm, self.booked
        for v, value in turns:
            buffer.speaker, buffer.vetted, watchdog.ticks = v, UNVETTED, 0
            try:
                request = programs[v].send(value)
            except StopIteration:
                del programs[v]
                continue
            except LbkitError:
                raise
            except (Exception, SystemExit) as error:
                raise self.context.breach(v, now, _describe(error)) from error
            finally:
                watchdog.ticks = None
            if request is None:
                alarm[v] = now + 1
                self.restless.append(v)
            elif type(request) is Sleep:
                alarm[v] = wake = request.until if request.until > now else now + 1
                if wake < INF and wake != booked.get(v):
                    booked[v] = wake
                    if wake not in self.due:
                        heapq.heappush(self.due_rounds, wake)
                    self.due[wake].append(v)
            else:
                self._enter(v, request)

    def _enter(self, v: int, call: object) -> None:
        """Put a node among those that start the same primitive in this round."""
        if type(call) is not Call:
            problem = f"it yielded {call!r}. Use `yield`, `yield node.sleep()` or `yield from`"
            raise self.context.breach(v, self.context.round, problem + " a primitive")
        if v in self.buffer.senders:
            problem = "it sent a message and entered a primitive in one round; `yield` in between"
            raise self.context.breach(v, self.context.round + 1, problem)
        ending = ("tree", call.until.root) if type(call.until) is Tree else call.until
        phase = self.nodes[v]._phase
        key = phase, call.step, call.kinds, call.public, ending, call.agreed
        if key != self.latest_calls[0]:
            self.latest_calls = key, self.calls.setdefault(key, {})
        self.latest_calls[1][v] = call

    def _settle(self) -> None:
        """Do all that happens in the current round, new primitives' first steps included."""
        waiting, steps = list(self.sessions), 0
        while waiting or self.calls:
            if not waiting:
                self._forget_finished_sessions()
                steps += 1
                if steps > max(self.task.round_limit, _LEAST_STEP_LIMIT):
                    raise self._endless(
                        f"it has called {steps - 1:,} primitives that took no rounds. Make every "
                        f"node return, or raise the limit with {argument('--max-rounds')}"
                    )
                waiting = self._open_sessions()
            self._release(waiting.pop().catch_up())
        self._forget_finished_sessions()
        if self.observer and self.context.log:
            self.context.log.sort(key=lambda sent: sent[:2])
            self.observer(self.context.network, self.context.log)
            self.context.log = []

    def _forget_finished_sessions(self) -> None:
        self.sessions = [s for s in self.sessions if s.last_round >= self.context.round]

    def _open_sessions(self) -> list[Session]:
        opened, self.latest_calls = [], (None, {})
        while self.calls:
            (phase, *_), calls = self.calls.popitem()
            opened.append(Session(self.context, phase, calls, self.jit))
            self.session_of.update(dict.fromkeys(calls, opened[-1]))
        self.sessions += opened
        return opened

    def _release(self, leaving: Leaving) -> None:
        for v in leaving.nodes:
            del self.session_of[v]
        self._resume(zip(*leaving))

    def _next_round(self) -> bool:
        """Move the clock to the next round in which anything happens. False ends the run."""
        context = self.context
        while self.handovers and self.handovers[-1][0] <= context.round:
            v = self.handovers.pop()[1]
            self.programs.pop(v, None)
            self.alarm.pop(v, None)
        running = bool(self.programs or self.buffer.inboxes)
        target = context.round + 1
        if self.border:
            sent, context.log = context.log, []
            if not self.border.cross(target, sent, running, self._mailbox):
                return False
        elif not running:
            return False
        elif not self.buffer.inboxes and not self.restless:
            target = min([*self.due_rounds[:1], *(s.next_round for s in self.sessions), INF])
            target = min(target, context.stop_at)
        if target >= INF:
            raise self._endless(
                "it waits for mail, but every node is asleep and none is on its way"
            )
        last_allowed = context.epoch + self.task.round_limit
        if target > last_allowed:
            raise self._endless(
                f"it is still running at the limit of {self.task.round_limit:,} rounds. "
                f"Make every node return, or raise the limit with {argument('--max-rounds')}"
            )

        leaving = Leaving([], [])
        if (
            not self.border
            and len(self.sessions) == 1
            and not self.alarm
            and not self.buffer.inboxes
        ):
            leaving = self.sessions[0].advance(min(context.stop_at, last_allowed))
            target = max(target, self.sessions[0].round)
        phase = self._phase()
        context.ledger.charge(phase, target - context.round)
        context.round = target
        self.listener.phase(phase, target)
        self._wake_programs()
        self._release(leaving)
        return True

    def _phase(self) -> str:
        if self.sessions:
            return self.sessions[0].phase
        return self.nodes[next(iter(self.alarm))]._phase if self.alarm else self.buffer.phase

    def _wake_programs(self) -> None:
        now, alarm = self.context.round, self.alarm
        inboxes = self.buffer.collect()
        awake = {*inboxes, *self.restless}
        self.restless.clear()
        while self.due_rounds and self.due_rounds[0] <= now:
            due = self.due.pop(heapq.heappop(self.due_rounds))
            awake.update([v for v in due if alarm.get(v) == now])
        for v in sorted(inboxes) if self.session_of else ():
            if v in self.session_of and v in self.programs:
                problem = f"its message reached {self.context.network.names[v]} inside a primitive"
                raise self.context.breach(next(iter(inboxes[v])), now, problem)
        woken = [v for v in sorted(awake) if alarm.pop(v, None)]
        if self.border:  # senders run in order, except those across a border
            inboxes = defaultdict(
                dict, {v: dict(sorted(mail.items())) for v, mail in inboxes.items()}
            )
        self._resume(zip(woken, map(inboxes.__getitem__, woken)))

    def _mailbox(self, v: int) -> Mailbox:
        return self.session_of.get(v, self.buffer)

    def _endless(self, problem: str) -> ModelError:
        v = next(iter(self.programs), next(iter(self.nodes)))
        return self.context.breach(v, self.context.round, f"the run never ends: {problem}")


def _describe(error: BaseException) -> str:
    frames = [f for f in traceback.extract_tb(error.__traceback__) if _HERE not in f.filename]
    place = f" ({frames[-1].filename}, line {frames[-1].lineno})" if frames else ""
    return f"its program raised {type(error).__name__}: {error}{place}"
