"""Mail between node programs that are written in plain Python."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from .context import Context, Sent
from .messages import codec_for, kind_of


class Post:
    """Checks, counts and holds the messages of the coming round."""

    def __init__(self, context: Context, declared: Sequence[Any]) -> None:
        network = context.network
        self._context, self._declared = context, list(declared)
        self.codec = codec_for(tuple(kind_of(d, network.n, network.max_weight) for d in declared))
        self._kinds = {
            d: (tag, self.codec.kinds[tag].ranges, self.codec.bits[tag])
            for tag, d in enumerate(declared)
        }
        self._bandwidth = network.bandwidth
        self._watching = bool(context.watched.any())
        self._routes: dict[int, dict[int, int]] = {}
        self._load = [0] * (len(network.twin) if declared else 0)
        self._messages = self._bits = 0
        self.phase = ""
        self.speaker = -1
        """The node whose program is running, and so the only one that may send."""
        self.inboxes: defaultdict[int, dict[int, Any]] = defaultdict(dict)

    def _routes_of(self, node: int) -> dict[int, int]:
        network = self._context.network
        first, end = network.offsets[node : node + 2].tolist()
        self._routes[node] = dict(zip(network.ports.far[first:end].tolist(), range(first, end)))
        return self._routes[node]

    def send(self, sender: int, phase: str, receivers: Iterable[int], message: Any) -> None:
        if sender != self.speaker:
            problem = f"it tried to send in the name of {self._context.network.names[sender]}"
            raise self._context.breach(self.speaker, self._context.round + 1, problem)
        routes = self._routes.get(sender) or self._routes_of(sender)
        kind = self._kinds.get(type(message))
        valid = kind is not None and kind[2] <= self._bandwidth
        if kind is not None:
            for value, size in zip(message, kind[1]):
                if type(value) is not int or not 0 <= value < size:
                    valid = False
        if phase is not self.phase:
            self.settle()
            self.phase = phase
        inboxes, load, count = self.inboxes, self._load, 0
        counted = self._context.round != self._context.stop_at
        for receiver in receivers:
            port = routes.get(receiver)
            if port is None or not valid or sender in inboxes[receiver]:
                port, message = self._examine(sender, receiver, port, message)
                valid = True
            inboxes[receiver][sender] = message
            if counted:
                load[port] += 1
                count += 1
                if self._watching and self._context.watched[port]:
                    arrival, tag = self._context.round + 1, self._kinds[type(message)][0]
                    self._context.log.append(Sent(arrival, port, phase, self.codec, tag, message))
        if count and kind is not None:
            self._messages += count
            self._bits += count * kind[2]

    def _examine(self, sender: int, receiver: Any, port: int | None, message: Any) -> Any:
        """Raise the breach, or return the port and the message with plain integers in it."""
        context = self._context
        problem: str | None
        if port is None:
            known = isinstance(receiver, int) and 0 <= receiver < context.network.n
            name = context.network.names[receiver] if known else repr(receiver)
            problem = f"it sent to {name}, which is not its neighbour"
        elif type(message) not in self._kinds:
            problem = (
                f"{message!r} is not a declared message. Declare its kind with message(), "
                "and list that in the algorithm's messages"
            )
        elif sender in self.inboxes[receiver]:
            problem = "it sent a second message on this link in one round"
        else:
            problem = self.codec.breach(self._kinds[type(message)][0], message, self._bandwidth)
        if problem:
            raise context.breach(sender, context.round + 1, problem, port)
        return port, type(message)(*map(int, message))

    def has_sent(self, sender: int) -> bool:
        """Whether a node has already used a link in the coming round."""
        return any(sender in self.inboxes.get(far, ()) for far in self._routes.get(sender, ()))

    def deliver(self, port: int, tag: int, values: Sequence[int], arrival: int) -> None:
        network = self._context.network
        inbox = self.inboxes[int(network.near[port])]
        inbox[int(network.ports.far[port])] = self._declared[tag](*values)

    def collect(self) -> dict[int, dict[int, Any]]:
        arrived, self.inboxes = self.inboxes, defaultdict(dict)
        return arrived

    def settle(self) -> None:
        self._context.ledger.charge(self.phase, 0, self._messages, self._bits)
        self._messages = self._bits = 0

    def close(self) -> None:
        self.settle()
        if self._load:
            self._context.ledger.load += np.array(self._load)
