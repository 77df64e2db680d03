"""A verifier for lower bounds in the CONGEST model.

The names in `__all__`, in `lbkit.primitives` and in `lbkit.testing` are the public interface.
These load on first use, so that the command line starts at once.
"""

from __future__ import annotations

import importlib
from typing import Any

_HOMES = {
    "api": "Oracle audit bound build fool read_graph run save verify",
    "congest.algorithm": "algorithm",
    "congest.messages": "DISTANCE VERTEX message",
    "congest.node": "Node",
    "errors": "InputError LbkitError ModelError PartyError ScheduleError TooLargeError",
    "family.claims": "at_least at_most diameter distance exactly "
    "measure min_cycle replacement second_path",
    "family.declare": "Family",
    "family.expr": "bit_of ceil_log2 differing_bit ite",
    "family.parts": "Vertex",
    "family.hints": "HOP along closed_set path potential short_routes two_paths unrolled",
    "upper.options": "Options",
}
_HOME_OF = {name: module for module, names in _HOMES.items() for name in names.split()}
__all__ = sorted(_HOME_OF)


def __getattr__(name: str) -> Any:
    if name not in _HOME_OF:
        raise AttributeError(f"module 'lbkit' has no attribute {name!r}")
    return getattr(importlib.import_module(f"lbkit.{_HOME_OF[name]}"), name)


def __dir__() -> list[str]:
    return __all__
