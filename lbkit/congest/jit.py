"""Kernels: functions that run as plain Python, and that `compiler` can also compile.

This module does not import numba, which takes longer to load than a small run takes.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from types import FunctionType
from typing import Any, TypeVar, cast

from ..graphs.graph import Ints

F = TypeVar("F", bound=Callable[..., Any])


def compiled(function: F) -> F:
    """Mark a function that kernels may call. Ordinary Python can still call it too."""
    vars(function)["in_kernels"] = True
    return function


@compiled
def prefetch(array: Ints, index: int) -> None:
    """In machine code, start loading an entry into the cache. It has no other effect."""


def globals_of(function: Callable[..., object]) -> dict[str, Any]:
    """The values of the global names that a function uses."""
    scope = function.__globals__
    return {name: scope[name] for name in function.__code__.co_names if name in scope}


def callees(function: Callable[..., object]) -> dict[str, FunctionType]:
    return {
        name: value for name, value in globals_of(function).items() if hasattr(value, "in_kernels")
    }


def rebound(function: F, names: Mapping[str, object]) -> F:
    copy = FunctionType(function.__code__, {**function.__globals__, **names}, function.__name__)
    copy.__qualname__ = function.__qualname__
    return cast(F, copy)


def bind(template: F, **replaced: Callable[..., object]) -> F:
    """A copy of a compiled function in which the named globals mean other functions.

    numba cannot inline a function that is given as an argument, so generic code is specialised
    this way instead.
    """
    copy = rebound(template, replaced)
    copy.__qualname__ = "_".join([copy.__name__, *(f.__qualname__ for f in replaced.values())])
    return compiled(copy)
