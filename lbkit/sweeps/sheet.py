"""A CSV file that lbkit adds to, and that a spreadsheet may have saved in its own way since."""

from __future__ import annotations

import codecs
import csv
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ..graphs.rows import as_cell

_MARKS = {
    codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
}
_DELIMITERS = ",;\t|"
_LINE = re.compile(r"[^\r\n]*(?:\r\n|\r|\n)|[^\r\n]+")
_TITLE_LINES = 10


def _decoded(data: bytes) -> tuple[bytes, str, str]:
    """The mark at the start, the encoding, and the text without any half character at its end."""
    mark = next((known for known in _MARKS if data.startswith(known)), b"")
    encoding = _MARKS.get(mark, "utf-8")
    try:
        return mark, encoding, codecs.getincrementaldecoder(encoding)().decode(data[len(mark) :])
    except UnicodeDecodeError:
        return b"", "latin-1", data.decode("latin-1")  # in which every byte survives


def _records(text: str, delimiter: str) -> Iterator[tuple[str, list[str]]]:
    """Each as its own text, with the newline, and as cells."""
    lines, start = _LINE.findall(text), 0
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    for cells in reader:
        yield "".join(lines[start : reader.line_num]), cells
        start = reader.line_num


@dataclass
class Sheet:
    """Records that lbkit does not replace stay as they are, byte for byte."""

    _records: list[tuple[str, list[str]]]
    _header: int
    _places: list[int]
    """Of lbkit's own columns."""
    _delimiter: str = ","
    _mark: bytes = b""
    _encoding: str = "utf-8"
    _stored: int = 0
    """So many bytes of the file hold these records."""

    @classmethod
    def read(cls, data: bytes, columns: list[str]) -> Sheet | None:
        """None if no header has these columns."""
        header = ",".join(columns) + "\n"
        if header.encode().startswith(data) and data != header.encode():
            return cls([(header, columns)], 0, [*range(len(columns))])
        mark, encoding, text = _decoded(data)
        for delimiter in _DELIMITERS:
            try:
                records = list(_records(text, delimiter))
            except csv.Error:
                continue
            for line, (_, cells) in enumerate(records[:_TITLE_LINES]):
                names = [cell.strip().lower() for cell in cells]
                if set(columns) <= set(names):
                    places = [*map(names.index, columns)]
                    sheet = cls(records, line, places, delimiter, mark, encoding)
                    sheet._drop_a_cut_off_end()
                    return sheet
        return None

    def _drop_a_cut_off_end(self) -> None:
        text, cells = self._records[-1]
        is_whole = text.endswith(("\r", "\n")) or len(cells) > max(self._places)
        first = cells[self._places[0]] if len(cells) > self._places[0] else ""
        if not is_whole and first and "lbkit-".startswith(first[:6]):  # else it is a user's note
            self._records.pop()
        self._stored = len(self._content())

    def _content(self) -> bytes:
        return self._mark + self._encoded("".join(text for text, _ in self._records))

    def _encoded(self, text: str) -> bytes:
        return text.encode(self._encoding, errors="replace")

    @property
    def _newline(self) -> str:
        text = self._records[0][0]
        return text[len(text.rstrip("\r\n")) :] or "\n"

    @property
    def last_line(self) -> int:
        return len(self._records) - 1

    def entries(self) -> Iterator[tuple[int, list[str]]]:
        """The records below the header, by number, with lbkit's own cells in its own order."""
        for line, (_, cells) in enumerate(self._records):
            if line > self._header:
                yield line, [cells[place] for place in self._places if place < len(cells)]

    def _record(self, values: Sequence[object], old: Sequence[str] = ()) -> tuple[str, list[str]]:
        blank = [""] * (len(self._records[self._header][1]) - len(old))
        cells = [*('"' + cell.replace('"', '""') + '"' if cell else "" for cell in old), *blank]
        for place, value in zip(self._places, values):
            cells[place] = as_cell(
                " ".join(value.splitlines()) if isinstance(value, str) else value
            )
        return next(_records(self._delimiter.join(cells) + self._newline, self._delimiter))

    def appending(self, values: Sequence[object]) -> tuple[int, bytes]:
        """Add a record. Returns how many bytes of the file stay, and what must follow them."""
        kept, (last, cells) = self._stored, self._records[-1]
        missing = "" if last.endswith(("\r", "\n")) else self._newline
        self._records[-1:] = (last + missing, cells), self._record(values)
        more = self._encoded(missing + self._records[-1][0]) if kept else self._content()
        self._stored += len(more)
        return kept, more

    def replacing(self, line: int, values: Sequence[object]) -> bytes:
        """Change lbkit's own cells in one record. Returns the whole new file."""
        self._records[line] = self._record(values, self._records[line][1])
        self._stored = len(content := self._content())
        return content
