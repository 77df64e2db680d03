"""Finding the row that names the columns of an edge list, if it has one."""

from __future__ import annotations

from .columns import are_pandas_names, named_ends, names_a_counter
from .reading import Choices
from .records import NUMBER, WEIGHT_NAMES, is_weight_name
from .rows import Table, TextRow, uncommented

_TITLE_ROWS = 10
_SAMPLE = 200


def _is_number(cell: str) -> bool:
    return bool(NUMBER.fullmatch(cell))


def _counts_columns(cells: list[str], below: list[TextRow]) -> bool:
    """A header 0, 1, 2 can be told from an edge only above an index, or above names."""
    names = cells if cells[0] else cells[1:]
    if len(names) < 2 or not are_pandas_names(names):
        return False
    ends = (cell for row in below for cell in row.cells[:2])
    return not cells[0] or (len(below) > 1 and not any(map(_is_number, ends)))


def _is_header(cells: list[str], below: list[TextRow], others: list[TextRow]) -> bool:
    """It has names that go with a graph or that stand over numbers, and that are no vertices."""
    ends, sample = named_ends(cells), [row.cells for row in below[:_SAMPLE]]
    over_numbers = [
        place
        for place, cell in enumerate(cells)
        if sample
        and len(sample[0]) == len(cells)
        and _is_number(sample[0][place])
        and (place > 1 or all(_is_number(line[place]) for line in sample if place < len(line)))
    ]
    if not cells[0] or any(is_weight_name(cells[place]) for place in over_numbers):
        return len(cells) > 2 or bool(ends) or cells[-1].lower() in WEIGHT_NAMES
    has_numbers = over_numbers[:2] == [0, 1] or any(place > 1 for place in over_numbers)
    is_counted = len(cells) > 2 and names_a_counter(cells[0])
    is_weighted = any(cell.lower() in WEIGHT_NAMES for cell in cells[2:])
    if not (ends or has_numbers or is_counted or is_weighted):
        return False
    first, second = ends or (0, 1)
    if ends and (has_numbers or cells[first].lower() == "source"):
        return True
    used = {cell for row in others for cell in row.cells[: max(first, second) + 1]}
    return not {cells[first], cells[second]} & used


def _in_a_comment(table: Table, first: TextRow, wanted: set[str]) -> TextRow | None:
    """The opening comment that names the columns, as numpy and SNAP write it."""
    opening = table.rows[: table.rows.index(first)]
    for row in reversed(opening[-_TITLE_ROWS:]):
        cells = uncommented(row).cells
        if len(cells) == 1:
            cells = cells[0].split()
        elif len(cells) == len(first.cells) - 1 and row.cells[0] == "#" and table.delimiter != " ":
            cells = row.cells
        if len(cells) == len(first.cells) and not any(map(_is_number, cells)):
            weights = [place for place, cell in enumerate(cells) if cell.lower() in WEIGHT_NAMES]
            is_weighted = len(cells) > 2 and any(_is_number(first.cells[at]) for at in weights)
            is_plain = table.delimiter != " " or weights == [2]
            if named_ends(cells) or (is_weighted and is_plain) or (wanted and wanted <= set(cells)):
                return TextRow(row.line, cells)
    return None


def find_header(table: Table, choices: Choices) -> TextRow | None:
    plain = [row for row in table.rows if row.line not in table.commented]
    rows = table.rows if choices.comments is False else plain
    if choices.header is False or not rows:
        return None
    wanted = {end for end in map(str, choices.ends or ()) if not end.isdigit()}
    for place, row in enumerate(rows[:_TITLE_ROWS]):
        cells, below = row.cells, rows[place + 1 :]
        if len(cells) < 2:
            continue
        if (wanted and wanted <= set(cells)) or _counts_columns(cells, below):
            return row
        if not any(map(_is_number, cells)):
            if _is_header(cells, below, rows[:place] + below):
                # A title says less than the header right below it.
                under = below[0].cells if below else []
                is_title = named_ends(under) and not named_ends(cells)
                if not is_title or any(map(_is_number, under)):
                    return row
        elif len(cells) > 2 and named_ends(cells) and not any(map(_is_number, cells[:3])):
            return row
        elif _is_number(cells[0]) or (len(cells) == 3 and _is_number(cells[2])):
            break
    if commented := _in_a_comment(table, rows[0], wanted):
        return commented
    if choices.header:
        return next((row for row in rows if len(row.cells) > 1), None)
    return None
