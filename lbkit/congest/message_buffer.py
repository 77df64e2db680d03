"""Mail between node programs that are written in plain Python."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any

import numpy as np

from .context import Context, Sent
from .messages import Message, codec_for, kind_of

UNVETTED = object()
_MOST_UNSETTLED = 100_000


def _undeclared(message: object) -> int:
    return -1


@lru_cache(maxsize=256)
def _width_if_plain(ranges: tuple[int, ...], bits: int) -> Callable[[object], int]:
    """A function that gives `bits` for a message that may be sent just as it is, and else -1.

    It is written out for these ranges, as a loop over the fields takes three times as long.
    """
    tests = [f"type(m[{i}]) is int and 0 <= m[{i}] < {size:#x}" for i, size in enumerate(ranges)]
    return eval(f"lambda m: {bits:d} if {' and '.join(tests) or True} else -1")


class MessageBuffer:
    """Checks, counts and holds the messages of the coming round."""

    def __init__(self, context: Context, declared: Sequence[Any]) -> None:
        network = context.network
        self._context, self._declared = context, list(declared)
        sizes = network.n, network.max_weight, network.bandwidth
        self.codec = codec_for(tuple(kind_of(d, *sizes) for d in declared))
        self._tags = {d: tag for tag, d in enumerate(declared)}
        self._plain_bits_of = {
            d: _width_if_plain(kind.ranges, bits if bits <= network.bandwidth else -1)
            for d, kind, bits in zip(declared, self.codec.kinds, self.codec.bits)
        }
        self._bandwidth = network.bandwidth
        self._watching = bool(context.watched.any())
        self._sent_to_all = [0] * (network.n if declared else 0)
        self._messages = self._bits = 0
        self.vetted: Any = UNVETTED
        """A message that the speaker may send, on any link that is free, with no other check."""
        self.routes: dict[int, int] = {}
        """While there is such a message: the speaker's ports, by neighbour."""
        self.used_ports: list[int] = []
        """Of the single messages that the ledger has not been told of."""
        self._priced, self._width = 0, 0
        """So many of those have had their bits added up. Each of the rest has this many."""
        self.senders: set[int] = set()
        """The nodes that have used a link in the coming round."""
        self.phase = ""
        self._usual_phase: str | None = None
        """The phase, if messages of this round are counted and not watched."""
        self.speaker = -1
        """The node whose program is running, and so the only one that may send."""
        self.inboxes: defaultdict[int, dict[int, Message]] = defaultdict(dict)

    def send_all(
        self, sender: int, phase: str, neighbours: Sequence[int], message: Message
    ) -> bool:
        """A node's first message of a round needs no check by link. False if it was not sent."""
        bits, senders = self._plain_bits_of.get(type(message), _undeclared)(message), self.senders
        if bits < 0 or sender != self.speaker or sender in senders or phase != self._usual_phase:
            return False
        inboxes, count = self.inboxes, len(neighbours)
        for receiver in neighbours:
            inboxes[receiver][sender] = message
        senders.add(sender)
        self._sent_to_all[sender] += 1
        self._messages += count
        self._bits += count * bits
        return True

    def send(
        self, sender: int, phase: str, receiver: int, routes: dict[int, int], message: Message
    ) -> None:
        context, port = self._context, routes.get(receiver)
        if sender != self.speaker:
            problem = f"it tried to send in the name of {context.network.names[sender]}"
            raise context.breach(self.speaker, context.round + 1, problem)
        bits = self._plain_bits_of.get(type(message), _undeclared)(message)
        if port is None or bits < 0 or sender in self.inboxes[receiver]:
            port, message = self._examine(sender, receiver, port, message)
            bits = self.codec.bits[self._tags[type(message)]]
        if phase != self.phase:
            self.settle()
            self.phase = phase
        self.inboxes[receiver][sender] = message
        self.senders.add(sender)
        if context.round == context.stop_at:
            return
        if bits != self._width:
            self._price()
            self._width = bits
        self.used_ports.append(port)
        if not self._watching:
            self.vetted, self.routes, self._usual_phase = message, routes, phase
        elif context.watched[port]:
            sent = Sent(
                round=context.round + 1,
                port=port,
                phase=phase,
                codec=self.codec,
                tag=self._tags[type(message)],
                values=message,
            )
            context.log.append(sent)

    def _examine(
        self, sender: int, receiver: int, port: int | None, message: Message
    ) -> tuple[int, Message]:
        """Raise the breach, or return the port and the message with plain integers in it."""
        context = self._context
        problem: str | None
        if port is None:
            known = isinstance(receiver, int) and 0 <= receiver < context.network.n
            name = context.network.names[receiver] if known else repr(receiver)
            problem = f"it sent to {name}, which is not its neighbour"
        elif type(message) not in self._tags:
            problem = (
                f"{message!r} is not a declared message. Declare its kind with message(), "
                "and list that in the algorithm's messages"
            )
        elif sender in self.inboxes[receiver]:
            problem = "it sent a second message on this link in one round"
        else:
            problem = self.codec.breach(self._tags[type(message)], message, self._bandwidth)
        if problem:
            raise context.breach(sender, context.round + 1, problem, port)
        assert port is not None
        declared: Callable[..., Message] = type(message)
        return port, declared(*map(int, message))

    def deliver(self, port: int, tag: int, values: Sequence[int], arrival: int) -> None:
        network = self._context.network
        inbox = self.inboxes[int(network.near[port])]
        inbox[int(network.ports.far[port])] = self._declared[tag](*values)

    def collect(self) -> defaultdict[int, dict[int, Message]]:
        if len(self.used_ports) > _MOST_UNSETTLED:
            self.settle()
        self.senders.clear()
        self._usual_phase = None
        arrived, self.inboxes = self.inboxes, defaultdict(dict)
        return arrived

    def _price(self) -> None:
        self._bits += (len(self.used_ports) - self._priced) * self._width
        self._priced = len(self.used_ports)

    def settle(self) -> None:
        ledger, used = self._context.ledger, self.used_ports
        self._price()
        ledger.charge(self.phase, 0, self._messages + len(used), self._bits)
        if used:
            np.add.at(ledger.load, np.array(used), 1)
        self._messages = self._bits = self._priced = 0
        used.clear()

    def close(self) -> None:
        self.settle()
        if self._sent_to_all:
            self._context.ledger.load += np.array(self._sent_to_all)[self._context.network.near]
