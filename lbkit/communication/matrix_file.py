"""A matrix of 0 and 1 from CSV, as spreadsheets, numpy and pandas save it.

Whatever is not read as an entry gets a note, and so does a reading that could be doubted.
"""

from __future__ import annotations

import csv
import re
from decimal import Decimal
from functools import lru_cache
from unicodedata import normalize

import numpy as np

from ..errors import InputError
from ..graphs.rows import TextRow
from ..runtime.files import read_text
from .matrix import MAX_SIDE, Table, numbered, require_small

_DELIMITERS = "\t;,|"
# 01 is the name of an input, and not the number 1.
_NUMBER = re.compile(r"[+-]?(0|[1-9][0-9]*)([.,][0-9]*)?([eE][+-]?[0-9]{1,3})?")
_COMMENT = re.compile(rf"\s*#(?![{_DELIMITERS}])")
_DECLARATION = re.compile(r'"?sep=(.)"?\s*')
_BLANK = re.compile(rf'[\s"{_DELIMITERS}]*')
_WORDS = {"true": True, "false": False}


def read_matrix(path: str) -> Table:
    rows, notes = _rows(read_text(path), path)
    while len(rows) > 1 and _is_title(rows[0].cells, rows[-1].cells):
        notes.append(f"Line {rows.pop(0).line} was read as a title.")
    rows = _rectangular(rows, path)
    has_header, has_index = _margins(rows, path)
    top, left = int(has_header), int(has_index)
    body = rows[top:]
    height, width = len(body), len(rows[0].cells) - left
    if not height or not width:
        raise InputError(f"{path} has names, but no entries. Separate each 0 and 1 by a comma.")
    require_small(path, height, width)
    matrix = np.array([_entries(row, left, path) for row in body], dtype=bool)

    row_names, column_names = numbered(height), numbered(width)
    if has_header:
        column_names = tuple(rows[0].cells[left:])
        notes.append(f"Line {rows[0].line} was read as the names of the columns.")
    elif height > 2 and tuple(rows[0].cells) == numbered(len(rows[0].cells)):
        notes.append(f"Line {rows[0].line} was read as entries. If it is a header, delete it.")
    if has_index:
        row_names = tuple(row.cells[0] for row in body)
        notes.append("The first column was read as the names of the rows.")
    elif width > 2 and tuple(row.cells[0] for row in body) == row_names:
        notes.append("The first column was read as entries. If it is an index, delete it.")
    return Table(path, matrix, row_names, column_names, notes=tuple(notes))


def _rows(text: str, path: str) -> tuple[list[TextRow], list[str]]:
    """The lines that hold anything, as cells; and a note on the comments."""
    lines, comments, delimiter = {}, [], ""
    for number, line in enumerate(text.split("\n"), 1):
        if declared := _DECLARATION.fullmatch(line):
            delimiter = declared[1]
        elif _COMMENT.match(line):
            comments.append(number)
        elif not _BLANK.fullmatch(line):
            lines[number] = line
    if not lines:
        raise InputError(f"{path} is empty. It needs rows of 0 and 1, such as 0,1,1.")

    # A last line of one cell may be cut off, and then 1,0 above it is two entries and not 1.0.
    backward = (re.sub(r'"[^"]*"', "q", line).strip() for line in reversed(lines.values()))
    unquoted = next(backward)
    if _entry(unquoted) is not None and "," not in unquoted:
        unquoted = next((line for line in backward if _is_row(line)), unquoted)
    delimiter = delimiter or next((each for each in _DELIMITERS if each in unquoted), " ")
    # Cells are slow to make, so a file that is far too large is refused by its last line.
    width = len(unquoted.split(None if delimiter == " " else delimiter))
    if max(len(lines), width) > 2 * MAX_SIDE:
        require_small(path, len(lines), width)

    rows = [TextRow(n, _cells(line, delimiter, f"{path}, line {n}")) for n, line in lines.items()]
    if len(comments) > 1:
        return rows, [f"{len(comments):,} lines that start with # were read as comments."]
    return rows, [f"Line {number} was read as a comment." for number in comments]


def _cells(line: str, delimiter: str, where: str) -> list[str]:
    if not line.isascii():
        line = normalize("NFC", line).replace("\u200b", "")
    if delimiter == " ":
        line = " ".join(line.split())
    try:
        cells = next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
    except (csv.Error, ValueError) as error:
        raise InputError(f"{where}: bad CSV ({error}).") from error
    cells = [cell.strip() for cell in cells]
    while len(cells) > 1 and not cells[-1]:
        cells.pop()
    return cells


@lru_cache(maxsize=256)
def _entry(cell: str) -> bool | None:
    """None if the cell is neither 0 nor 1."""
    if _NUMBER.fullmatch(cell):
        number = Decimal(cell.replace(",", "."))
        return bool(number) if number in (0, 1) else None
    return _WORDS.get(cell.lower())


def _entries(row: TextRow, left: int, path: str) -> list[bool | None]:
    entries = [_entry(cell) for cell in row.cells[left:]]
    if None in entries:
        column = left + entries.index(None)
        cell = row.cells[column]
        advice = "Every entry must be 0 or 1."
        if re.fullmatch("[01]{2,}", cell):
            advice = "Separate each 0 and 1 by a comma."
        elif column == 0:
            advice += " Names of rows and columns must be distinct, with an empty corner."
        found = f"holds {cell!r:.40}" if cell else "is empty"
        raise InputError(f"{path}, line {row.line}: column {column + 1} {found}. {advice}")
    return entries


def _is_text(cell: str) -> bool:
    return _entry(cell) is None and not _NUMBER.fullmatch(cell)


def _is_word(cell: str) -> bool:
    return _is_text(cell) and any(map(str.isalpha, cell))


def _is_row(text: str) -> bool:
    """Whether the text is several entries, with any delimiter."""
    pieces = re.split(rf"[\s{_DELIMITERS}]+", text)
    return len(pieces) > 1 and _all_entries(pieces)


def _is_title(cells: list[str], last: list[str]) -> bool:
    """One cell of text above a wider table. A row with another delimiter is no title."""
    filled = [cell for cell in cells if cell]
    if len(filled) != 1 or sum(map(bool, last)) <= (1 if cells[0] else 2):
        return False
    return _is_word(filled[0]) and not _is_row(filled[0])


def _rectangular(rows: list[TextRow], path: str) -> list[TextRow]:
    """The rows at one length, without the empty columns at their left."""
    margin = min(next((i for i, cell in enumerate(row.cells) if cell), 0) for row in rows)
    rows = [TextRow(line, cells[margin:]) for line, cells in rows]
    first, last = rows[0], rows[-1]
    if len(first.cells) + 1 == len(last.cells) and _are_names(first.cells):
        rows[0] = first = TextRow(first.line, ["", *first.cells])  # R writes no corner
    for row in rows:
        if len(row.cells) != len(first.cells):
            raise InputError(
                f"{path}: the number of cells is {len(first.cells):,} on line {first.line}, and "
                f"{len(row.cells):,} on line {row.line}. Every row needs an entry in every column."
            )
    return rows


def _counts(cells: list[str]) -> bool:
    """Whether the cells count up: from 0 or from 1, or from 0 in binary."""
    plain = [cell.lstrip("0") or cell[:1] for cell in cells]
    places = range(len(cells))
    return plain in (
        [str(place) for place in places],
        [str(place + 1) for place in places],
        [f"{place:b}" for place in places],
    )


def _all_entries(cells: list[str]) -> bool:
    return all(_entry(cell) is not None for cell in cells)


def _are_names(cells: list[str]) -> bool:
    """Whether the cells are names on their own evidence, and not entries with a slip."""
    if _counts(cells):
        return not _all_entries(cells)
    return len(set(cells)) == len(cells) and all(
        cell and _is_text(cell) and not _is_row(cell) for cell in cells
    )


def _may_be_names(cells: list[str]) -> bool:
    """Whether the cells would do as names, if the corner says that there are names."""
    distinct = all(cells) and len(set(cells)) == len(cells)
    return _counts(cells) or (distinct and not _all_entries(cells))


def _margins(rows: list[TextRow], path: str) -> tuple[bool, bool]:
    """Whether the first row names the columns, and whether the first column names the rows."""
    corner, *top = rows[0].cells
    left = [row.cells[0] for row in rows[1:]]
    if top and left and _is_text(corner) and _may_be_names(top) and _may_be_names(left):
        if corner and _all_entries(top) != _all_entries(left):
            doubted, sure = ("row", "column") if _all_entries(top) else ("column", "row")
            raise InputError(
                f"{path}: the first {doubted} could be names or entries. If it is names, empty "
                f"the corner {corner!r:.40}. If it is entries, delete the first {sure}."
            )
        return True, True
    if _are_names([corner, *top]):
        return True, False
    return False, _are_names([corner, *left])
