"""Compiling a kernel with numba, to an object file that loads without numba."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from typing import Any

import numba
import numpy as np

from . import jit, word_arrays

# Kernels allocate nothing, so reference counting, which would dominate their time, is off.
_OPTIONS = {
    "_nrt": False,
    "error_model": "numpy",
    "no_cpython_wrapper": True,
    "no_cfunc_wrapper": True,
}
_LINKED_ANYWAY = ("llvm.", "memset", "memcpy", "memmove")


def _with_compiled_callees(function: Callable[..., Any]) -> Callable[..., Any]:
    return jit.rebound(function, {name: _inlined(f) for name, f in jit.callees(function).items()})


@cache
def _inlined(function: Callable[..., Any]) -> Callable[..., Any]:
    if function is jit.prefetch:
        return word_arrays.prefetch
    return numba.njit(forceinline=True, **_OPTIONS)(_with_compiled_callees(function))


def _type_of(argument: object) -> Any:
    if isinstance(argument, np.ndarray):
        return word_arrays.WORDS if argument.ndim == 1 else word_arrays.TABLE
    if isinstance(argument, tuple):
        return numba.core.types.BaseTuple.from_types([*map(_type_of, argument)], type(argument))
    return numba.int64


def object_code(function: Callable[..., Any], arguments: tuple[object, ...]) -> tuple[str, bytes]:
    """The function's symbol and object file, for arguments like these.

    By numba's calling convention, it takes the addresses for its result and for an exception, and
    then its arguments, flattened. It returns 0 unless it raised.
    """
    entry = numba.njit(**_OPTIONS)(_with_compiled_callees(function))
    signature = tuple(map(_type_of, arguments))
    entry.compile(signature)
    result = entry.overloads[signature]
    _, _, (code, _) = result.library.serialize_using_object_code()
    declared = (each.name for each in result.library._final_module.functions if each.is_declaration)
    if outside := [name for name in declared if not name.startswith(_LINKED_ANYWAY)]:
        raise RuntimeError(f"The kernel {function.__qualname__} needs numba to run: {outside}.")
    return result.fndesc.mangled_name, code
