"""Calling a kernel: in the interpreter while that is quicker, and then as machine code.

Both work on the same arrays and give the same results, so a run can change over between calls.
"""

from __future__ import annotations

import ctypes
import hashlib
import platform
import sys
import time
from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np

from ..runtime import progress
from . import code_cache

_SECONDS_TO_LOAD = 0.04
_SECONDS_TO_COMPILE = 2.0
"""About what each costs. The interpreter gets as long, and so wastes at most half of the time."""
_COMPILER = ("compiler.py", "word_arrays.py")


def _layout(argument: object) -> object:
    if isinstance(argument, tuple):
        return getattr(argument, "_fields", None), [*map(_layout, argument)]
    return np.ndim(argument)  # type: ignore[arg-type]


def flattened(argument: Any) -> Iterator[ctypes.c_int64]:
    """The words that machine code takes for an argument. The caller must keep its arrays alive."""
    if isinstance(argument, tuple):
        for part in argument:
            yield from flattened(part)
    elif isinstance(argument, np.ndarray):
        if argument.dtype != np.int64 or not argument.flags.c_contiguous:
            raise TypeError("A kernel takes contiguous arrays of 64-bit integers.")
        yield from map(ctypes.c_int64, (argument.__array_interface__["data"][0], *argument.shape))
    else:
        yield ctypes.c_int64(argument)


@cache
def _linker() -> tuple[Any, str]:
    """LLVM's linker, and what machine code must have been made for to run here."""
    import llvmlite
    from llvmlite import binding

    binding.initialize_native_target()
    binding.initialize_native_asmprinter()
    try:
        features = binding.get_host_cpu_features().flatten()
    except RuntimeError:  # LLVM cannot tell on some systems
        features = ""
    compiler = [Path(__file__).with_name(name).read_bytes() for name in _COMPILER]
    host = platform.machine(), binding.get_host_cpu_name(), features, llvmlite.__version__
    return binding, repr((host, compiler))


class Native:
    """One function's machine code, linked into this process."""

    def __init__(self, stored: bytes) -> None:
        binding, (symbol, _, code) = _linker()[0], stored.partition(b"\n")
        machine = binding.Target.from_default_triple().create_target_machine(jit=True)
        self._engine = binding.create_mcjit_compiler(binding.parse_assembly(""), machine)
        self._engine.add_object_file(binding.ObjectFileRef.from_data(code))
        self._engine.finalize_object()
        address = self._engine.get_function_address(symbol.decode())
        self._function = ctypes.CFUNCTYPE(ctypes.c_int32)(address)

    def __call__(self, *words: ctypes.c_int64) -> int:
        result, exception = ctypes.c_int64(), ctypes.c_void_p()
        if self._function(ctypes.byref(result), ctypes.byref(exception), *words):
            raise ValueError("A kernel was given more than it has room for.")
        return result.value


class Runner:
    """One compiled function, with the time that the interpreter has spent on it so far."""

    def __init__(self, function: Callable[..., Any]) -> None:
        self._function = function
        self._native: Native | None = None
        self._seconds = 0.0
        self._look_again = 0.0
        """By then, another process may have stored its machine code."""

    def _name(self, arguments: tuple[object, ...]) -> str:
        key = code_cache.digest_of(self._function), _layout(arguments), _linker()[1]
        return f"{hashlib.sha256(repr(key).encode()).hexdigest()[:32]}.nbc"

    def _compile(self, arguments: tuple[object, ...]) -> bytes:
        progress.listener().compiling()
        from .compiler import object_code

        symbol, code = object_code(self._function, arguments)
        code_cache.write(self._name(arguments), stored := b"%s\n%s" % (symbol.encode(), code))
        return stored

    def native(self, arguments: tuple[object, ...], at_once: bool) -> Native | None:
        """The machine code, if it is worth having by now. The arguments give their types."""
        if self._native:
            return self._native
        # A process that has had to compile one kernel is likely to give the others much work too.
        patience = _SECONDS_TO_COMPILE / (8 if f"{__package__}.compiler" in sys.modules else 1)
        compiles = at_once or self._seconds > patience
        loads = self._seconds > _SECONDS_TO_LOAD or "llvmlite.binding" in sys.modules
        if compiles or (loads and self._seconds >= self._look_again):
            stored = code_cache.read(self._name(arguments))
            self._look_again = self._seconds + _SECONDS_TO_LOAD
            if stored or compiles:
                self._native = Native(stored or self._compile(arguments))
        return self._native

    def interpret(self, *arguments: object) -> Any:
        started = time.perf_counter()
        result = self._function(*arguments)
        self._seconds += time.perf_counter() - started
        return result

    def __call__(self, *arguments: object) -> Any:
        native = self.native(arguments, at_once=False)
        return native(*flattened(arguments)) if native else self.interpret(*arguments)


runner_of = cache(Runner)
