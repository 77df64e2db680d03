"""Every message of a run, as JSON Lines."""

from __future__ import annotations

import json
from typing import TYPE_CHECKING, TextIO

if TYPE_CHECKING:
    from lbkit.congest.context import Sent
    from lbkit.congest.engine import Observer
    from lbkit.congest.network import Network


def tracer(file: TextIO) -> Observer:
    def write(network: Network, messages: list[Sent]) -> None:
        for round, port, phase, codec, tag, values in messages:
            kind = codec.kinds[tag]
            line = {
                "round": round,
                "from": network.names[int(network.near[port])],
                "to": network.names[int(network.ports.far[port])],
                "phase": phase,
                "kind": kind.name,
                "fields": dict(zip(kind.fields, values)),
                "bits": codec.bits[tag],
            }
            file.write(json.dumps(line) + "\n")

    return write
