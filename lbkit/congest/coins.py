"""Public coins: streams that depend on nothing but the seed and a name."""

from __future__ import annotations

import hashlib

import numpy as np
from numpy.typing import NDArray

from ..graphs.graph import Ints


class Coins:
    """SHAKE-128 of the stream's key, so a seed means the same on every machine and version."""

    def __init__(self, *key: int | str) -> None:
        self._key = repr(key).encode()
        self._draws = 0

    def uniform(self, count: int) -> NDArray[np.float64]:
        """`count` numbers from [0, 1)."""
        self._draws += 1
        raw = hashlib.shake_128(b"%s/%d" % (self._key, self._draws)).digest(8 * count)
        return (np.frombuffer(raw, "<u8") >> np.uint64(11)) / float(1 << 53)

    def integers(self, below: int, count: int) -> Ints:
        """`count` numbers from 0 to `below` - 1."""
        return (self.uniform(count) * below).astype(np.int64)

    def flip(self, probability: float = 0.5) -> bool:
        return bool(self.uniform(1)[0] < probability)
