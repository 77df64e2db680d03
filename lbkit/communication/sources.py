"""From a name, a file, a function or an array to a matrix."""

from __future__ import annotations

import math
import os
from numbers import Integral
from pathlib import Path

import numpy as np

from ..errors import InputError, TooLargeError, argument, unknown_name
from ..runtime import user_code
from . import problems
from .matrix import MAX_BITS, MAX_SIDE, Table, numbered, require_small
from .matrix_file import read_matrix
from .predicates import load_predicate, tabulate


def find_table(problem: object, bits: int | None, rows: int | None) -> Table:
    bits, rows = _whole("--bits", bits), _whole("--rows", rows)
    if isinstance(problem, str) and problem == "tribes":
        bits = _usable(bits, problem)
        rows = problems.rows_of_tribes(bits, rows)
        return tabulate(f"tribes ({rows} × {bits // rows})", problems.tribes(bits, rows), bits)
    if rows is not None:
        raise InputError(f"{argument('--rows')} is only for tribes. Leave it out.")
    if callable(problem):
        name = getattr(problem, "__name__", "the predicate")
        return tabulate(name, problem, _usable(bits, name))
    if not isinstance(problem, str | Path):
        return _agreeing(_from_array(problem), bits)
    name = str(problem)
    if name in problems.PLAIN:
        return tabulate(name, problems.PLAIN[name], _usable(bits, name))
    if user_code.names_file(name):
        bits = _usable(bits, name)
        return tabulate(*load_predicate(name), bits)
    if Path(name).suffix or os.path.exists(name):  # noqa: PTH110, as Path.exists can raise
        return _agreeing(read_matrix(name), bits)
    raise unknown_name("problem or file", name, problems.NAMES)


def _whole(flag: str, given: object) -> int | None:
    if given is None:
        return None
    if isinstance(given, bool) or not isinstance(given, Integral):
        raise InputError(f"{argument(flag)} is {given!r:.40}, which is not a whole number.")
    return int(given)


def _usable(bits: int | None, name: str) -> int:
    flag = argument("--bits")
    if bits is None:
        raise InputError(f"{name} needs {flag}, the length of each party's input. Try 3.")
    if bits < 1:
        raise InputError(f"{bits} bits are too few. Set {flag} to 1 or more.")
    if bits > MAX_BITS:
        entries = f"{4**bits:,}" if bits <= 20 else f"4^{bits}"
        raise TooLargeError(
            f"On {bits:,} bits, the matrix of {name} has {entries} entries. The limit is "
            f"{MAX_BITS} bits, or {MAX_SIDE**2:,} entries."
        )
    return bits


def _agreeing(table: Table, bits: int | None) -> Table:
    height, width = table.matrix.shape
    if bits is not None and not math.log2(height) == math.log2(width) == bits:
        raise InputError(
            f"{table.name} is {height:,} × {width:,}, which is not the size for {bits} bits. "
            f"A matrix needs no {argument('--bits')}."
        )
    return table


def _from_array(given: object) -> Table:
    try:
        array = np.asarray(given)
    except ValueError as error:
        raise InputError("The rows of the matrix differ in length.") from error
    if array.ndim != 2 or not array.size or array.dtype.kind not in "biuf":
        raise InputError(
            f"{given!r:.60} is not a problem's name, a file, a predicate or a matrix of 0 and 1."
        )
    height, width = array.shape
    require_small("The matrix", height, width)
    if (others := np.argwhere((array != 0) & (array != 1))).size:
        row, column = others[0]
        raise InputError(
            f"Row {row}, column {column} holds {array[row, column]}. Every entry must be 0 or 1."
        )
    return Table("matrix", array.astype(bool), numbered(height), numbered(width))
