"""Finding a predicate in a user's file, and writing a predicate out as a matrix."""

from __future__ import annotations

import inspect
import itertools
import traceback
from numbers import Real

import numpy as np

from ..errors import InputError, unknown_name
from ..runtime import progress, user_code
from .matrix import Table
from .problems import Bits, Predicate

_CALL = "lbkit calls predicate(x, y), where x and y are tuples of zeros and ones."


def load_predicate(reference: str) -> tuple[str, Predicate]:
    """The name and the function: the only one in `file.py`, or the one at `file.py:name`."""
    path, name = user_code.split(reference)
    scope = user_code.execute(path)
    functions = {
        key: value
        for key, value in scope.items()
        if callable(value)
        and not inspect.isclass(value)
        and getattr(value, "__module__", None) == scope["__name__"]
    }
    if name:
        if name not in scope:
            raise unknown_name(f"function in {path}", name, functions)
        return reference, scope[name]
    fitting = [key for key, value in functions.items() if user_code.takes_two(value)]
    fitting = [key for key in fitting if not key.startswith("_")] or fitting
    if not fitting:
        raise InputError(f"{path} defines no function of two arguments. {_CALL}")
    if len({id(functions[key]) for key in fitting}) > 1:
        raise InputError(
            f"{path} defines several functions of two arguments: {', '.join(fitting)}. "
            f"Choose one as {path}:{fitting[-1]}."
        )
    return f"{path}:{fitting[0]}", functions[fitting[0]]


def tabulate(name: str, predicate: Predicate, bits: int) -> Table:
    """Row i is the x that spells i in binary, with x[0] the most significant bit. So for y."""
    if not user_code.takes_two(predicate):
        raise InputError(f"{name} is not a function of two arguments. {_CALL}")
    inputs = list(itertools.product((0, 1), repeat=bits))
    matrix = np.empty((len(inputs), len(inputs)), dtype=bool)
    for row, x in enumerate(inputs):
        progress.listener().task(f"row {row + 1:,} of {len(inputs):,}")
        matrix[row] = [_entry(name, predicate, x, y) for y in inputs]
    names = tuple("".join(map(str, each)) for each in inputs)
    return Table(name, matrix, names, names, bits)


def _entry(name: str, predicate: Predicate, x: Bits, y: Bits) -> bool:
    try:
        answer = predicate(x, y)
    except (Exception, SystemExit) as error:
        frames = traceback.extract_tb(error.__traceback__)[1:]
        lines = [frame.lineno for frame in frames if frame.filename == frames[0].filename]
        where = f"{name}, line {lines[-1]}," if lines else name
        raise InputError(
            f"{where} fails on x = {x}, y = {y} with {type(error).__name__}: {error}. {_CALL}"
        ) from error
    if isinstance(answer, bool | np.bool_) or (isinstance(answer, Real) and answer in (0, 1)):
        return bool(answer)
    raise InputError(
        f"{name} returns {answer!r:.60} on x = {x}, y = {y}. Return True or False, or 1 or 0."
    )
