"""The sweep file: CSV with one line a run, added as each run ends."""

from __future__ import annotations

import os
import re
import stat
import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from decimal import Decimal
from pathlib import Path
from typing import NamedTuple, get_type_hints

from ..errors import InputError, argument
from ..graphs.rows import unguarded
from ..runtime.files import read_bytes
from .plan import Key
from .sheet import Sheet

FORMAT = "lbkit-sweep/1"


class Row(NamedTuple):
    """`status` is ok, wrong or failed. `diameter` is in hops; past 5,000 nodes it may be None."""

    algorithm: str
    graph: str
    size: int
    k: int | None
    seed: int
    options: str
    status: str
    error: str = ""
    parameters: str = ""
    n: int | None = None
    m: int | None = None
    diameter: int | None = None
    rounds: int | None = None
    preprocess_rounds: int | None = None
    query_rounds: int | None = None
    messages: int | None = None
    bits: int | None = None
    bandwidth: int | None = None
    congestion: int | None = None
    max_words_per_node: int | None = None
    lower_bound: int | None = None

    @property
    def key(self) -> Key:
        return Key._make(self[: len(Key._fields)])

    @property
    def ratio(self) -> float | None:
        return self.rounds / self.lower_bound if self.rounds and self.lower_bound else None


_HEADER = ["format", *Row._fields]
_TYPES = list(get_type_hints(Row).values())
_GROUPED = re.compile(r"[1-9]\d{0,2}([,.' \u00a0\u202f]\d{3})+")
"""Every number here is whole, so these marks can only separate thousands."""
_MOST_DIGITS = 40


def _value(cell: str, kind: object) -> str | int | None:
    if kind is str:
        return unguarded(cell)
    if not cell.strip() and kind is not int:
        return None
    if _GROUPED.fullmatch(cell := cell.strip()):
        return int(re.sub(r"\D", "", cell))
    number = Decimal(cell.replace(",", "."))  # a spreadsheet may write 16.0 or 1,2E+11
    if number.adjusted() > _MOST_DIGITS or number != int(number):
        raise ValueError(cell)
    return int(number)


def _row(cells: list[str], place: str) -> Row:
    """`cells` are in the order of lbkit's own header."""
    if cells[0] != FORMAT:
        raise InputError(f"{place} has the format {cells[0]!r:.40}, and this lbkit reads {FORMAT}.")
    try:
        typed = zip(cells[1:], _TYPES, strict=True)
        return Row._make(_value(cell, kind) for cell, kind in typed)
    except (ValueError, ArithmeticError) as error:
        raise InputError(
            f"{place} is not a row of a sweep: a cell is missing, or is not a number."
        ) from error


class SweepFile:
    """New rows follow the file's own style, and columns that a user has added are kept.

    A last line that has no newline and lacks some cells is what a kill leaves. It is dropped, and
    its run repeated.
    """

    def __init__(self, path: Path, descriptor: int) -> None:
        self._path, self._descriptor = path, descriptor
        sheet = Sheet.read(read_bytes(path, to_extend=True), _HEADER)
        if sheet is None:
            raise InputError(
                f"{path} is not a sweep file, or has lost one of its columns, so nothing is "
                f"added to it. Choose another {argument('--out')}."
            )
        self._sheet = sheet
        self._by_line = {
            line: _row(cells, f"{path}, line {line + 1}")
            for line, cells in sheet.entries()
            if cells and cells[0].strip()  # without a format it is a user's own, such as a total
        }

    @property
    def rows(self) -> list[Row]:
        return list(self._by_line.values())

    def append(self, row: Row) -> None:
        kept, data = self._sheet.appending([FORMAT, *row])
        try:
            os.ftruncate(self._descriptor, kept)
            while data:
                data = data[os.write(self._descriptor, data) :]
            os.fsync(self._descriptor)
        except OSError as error:
            raise InputError(f"Cannot write {self._path}: {error.strerror}.") from error
        self._by_line[self._sheet.last_line] = row

    def replace(self, row: Row) -> None:
        """Put a row in the place of its run's failure. A kill leaves the old file or the new."""
        line = next(line for line, old in self._by_line.items() if old.key == row.key)
        try:
            self._swap_in(self._sheet.replacing(line, [FORMAT, *row]))
        except OSError as error:
            raise InputError(f"Cannot write {self._path}: {error.strerror}.") from error
        self._by_line[line] = row

    def _swap_in(self, data: bytes) -> None:
        """The new file is locked before it takes the name, so no other sweep can get between."""
        target = self._path.resolve()
        descriptor, partial = tempfile.mkstemp(".partial", f".{target.name[:100]}.", target.parent)
        try:
            _lock(descriptor, Path(partial))
            os.fchmod(descriptor, stat.S_IMODE(os.fstat(self._descriptor).st_mode))
            with open(descriptor, "wb", closefd=False) as file:
                file.write(data)
            os.fsync(descriptor)
            Path(partial).replace(target)
            descriptor, self._descriptor = self._descriptor, descriptor
        finally:
            os.close(descriptor)
            Path(partial).unlink(missing_ok=True)

    def close(self) -> None:
        os.close(self._descriptor)


def _lock(descriptor: int, path: Path) -> None:
    import fcntl

    with suppress(BlockingIOError, FileNotFoundError):
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        # A sweep that retries may have put another file under the name since this was opened.
        if os.path.samestat(os.fstat(descriptor), path.stat()):
            return
    raise InputError(f"Another sweep is writing to {path}.")


@contextmanager
def opened(path: Path, writing: bool) -> Iterator[SweepFile]:
    """Only one sweep at a time may write to a file."""
    try:
        descriptor = os.open(
            path, os.O_WRONLY | os.O_APPEND | os.O_CREAT if writing else os.O_RDONLY, 0o666
        )
    except OSError as error:
        raise InputError(f"Cannot open {path}: {error.strerror}.") from error
    try:
        if writing:
            _lock(descriptor, path)
        file = SweepFile(path, descriptor)
    except BaseException:
        os.close(descriptor)
        raise
    with closing(file):
        yield file
