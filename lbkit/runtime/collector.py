"""Keeping Python's cycle collector from rescanning every node, answer or edge again and again."""

from __future__ import annotations

import gc
from collections.abc import Iterator
from contextlib import contextmanager

_ALLOCATIONS = 1_000_000


@contextmanager
def rare_collections() -> Iterator[None]:
    first, *later = gc.get_threshold()
    gc.set_threshold(first and max(first, _ALLOCATIONS), *later)
    try:
        yield
    finally:
        gc.set_threshold(first, *later)
