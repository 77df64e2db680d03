"""Edge lists and CSV, with or without a header."""

from __future__ import annotations

from dataclasses import replace

from ..errors import argument
from .columns import are_pandas_names, chosen_ends, guessed_ends, named_ends
from .comments import read_opening_comments, without_comments
from .header import find_header
from .matrix import has_margins, is_pivot, read_matrix
from .other_layouts import refuse_matrix, refuse_other_layouts, size_lines
from .reading import Choices
from .records import MAX_VERTICES, NUMBER, WEIGHT_NAMES, Records
from .rows import FLOAT_ID, TextRow, read_rows

_KINDS = {"directed": True, "undirected": False}
_TRUTH = {
    **dict.fromkeys(("true", "t", "yes", "y", "1", "wahr", "vrai", "verdadero", "vero"), True),
    **dict.fromkeys(("false", "f", "no", "n", "0", "falsch", "faux", "falso"), False),
}
"""Spreadsheets write truth values in their user's language."""


def _named_columns(
    records: Records, header: TextRow, rows: list[TextRow], choices: Choices
) -> tuple[list[str], tuple[int, int]]:
    line, given = header
    if len(set(filter(None, given))) < sum(map(bool, given)):
        raise records.error(line, "two columns have the same name")
    names = [name or f"column {place}" for place, name in enumerate(given, 1)]
    ends = chosen_ends(choices.ends, names, records.path) if choices.ends else named_ends(given)
    if ends is None:
        if not choices.format:
            refuse_matrix(rows, records)
        ends = guessed_ends(given, [row.cells for row in rows], records, line)
    numbers = [name for name in given if name]
    if are_pandas_names(numbers) and len(numbers) > 2:
        records.implicit_weight = None if choices.ends else "2"
    return names, ends


def _numbered_columns(
    records: Records, rows: list[TextRow], choices: Choices
) -> tuple[list[str], tuple[int, int]]:
    """Names for the columns of a file with no header. The one after the ends is the weight."""
    if (
        len(rows) > 1
        and rows[0].cells[-1].lower() in WEIGHT_NAMES
        and NUMBER.fullmatch(rows[1].cells[-1])
    ):
        raise records.error(rows[0].line, "the header needs columns for both ends of an edge")
    width = max((len(row.cells) for row in rows), default=0)
    names = [f"column {number + 1}" for number in range(max(width, 2))]
    ends = chosen_ends(choices.ends, names, records.path) if choices.ends else (0, 1)
    records.implicit_weight = next(iter(names[max(ends) + 1 :]), None)
    if choices.ends or choices.header is False:
        return names, ends
    for line, cells in rows if records.delimiter == "," and not choices.weight else ():
        if len(cells) == 4 and cells[2].isdigit() and cells[3].isdigit():
            raise records.error(
                line,
                f"'{cells[2]},{cells[3]}' could be one weight or two columns. Add a header row, "
                f"or choose the columns with {argument('--ends')}",
            )
    if width > 3 and len(rows) > 2:
        firsts = [row.cells[0] for row in rows]
        if firsts in ([str(start + at) for at in range(len(rows))] for start in (0, 1)):
            records.guesses.append(
                "Column 1 counts the rows, but was read as an end. If it is an index, "
                "say --ends 2,3."
            )
    return names, ends


def _add_row(records: Records, row: TextRow, names: list[str], ends: tuple[int, int]) -> None:
    """A row is an edge, or a lone vertex. Its `type` or `directed` may give the direction."""
    line, cells = row
    if len(cells) > len(names):
        raise records.error(
            line,
            f"the row has {len(cells)} cells, but the header names {len(names)}. "
            "Name every column, row numbers too, and quote any cell that holds the separator",
        )
    tail, head = (cells[end] if end < len(cells) else "" for end in ends)
    rest = {name: cell for place, (name, cell) in enumerate(zip(names, cells)) if place not in ends}
    lowered = {name.lower(): cell.lower() for name, cell in rest.items()}
    kind = lowered.get("type", "")
    if kind.endswith(" vertex") and tail and not head:
        records.vertex(tail)
    elif not tail or not head:
        shown = (records.delimiter or " ").join(cells)
        raise records.error(line, f"an edge needs two ends, but the row is {shown!r:.60}")
    else:
        records.edges.append((records.vertex(tail), records.vertex(head), rest, line))
    directed = _KINDS.get(kind.removesuffix(" vertex"), _TRUTH.get(lowered.get("directed", "")))
    if directed is not None:
        records.direct(directed, line)


def _unify_numbers(rows: list[TextRow], ends: tuple[int, int], records: Records) -> None:
    """numpy and pandas write the vertex 1 as 1.0 or 1.000e+00 in a column of floats."""
    spelled = {row.cells[end] for row in rows for end in ends if end < len(row.cells)}
    # A row with an empty end is lbkit's own, and declares a vertex by its exact name.
    if all(map(str.isdigit, spelled)) or not all(map(FLOAT_ID.fullmatch, spelled)):
        return
    if not all(float(name).is_integer() for name in spelled):
        return
    whole = {name: name if name.isdigit() else str(int(float(name))) for name in spelled}
    for end in ends:
        # Within one column a writer keeps to one spelling, so 1.0 beside 1.00 are two names.
        column = {row.cells[end] for row in rows if end < len(row.cells)}
        if len({whole[name] for name in column}) < len(column):
            return
    for row in rows:
        for end in ends:
            if end < len(row.cells):
                row.cells[end] = whole[row.cells[end]]
    # As labels, the file's own spellings still name their vertices.
    for name in (row.cells[end] for row in rows for end in ends if end < len(row.cells)):
        records.vertex(name)
    records.labels = {
        records.ids[whole[name]]: name for name in sorted(spelled) if whole[name] != name
    }
    records.guesses.append("Every end is a whole number, so a name such as 1.0 was read as 1.")


def _add_isolated(records: Records, n: int) -> None:
    """The vertices that a size line counts and no edge touches."""
    if len(records.ids) < n:
        if n > MAX_VERTICES:
            raise records.error(1, f"{n:,} vertices are past the limit of {MAX_VERTICES:,}")
        first = 0 if "0" in records.ids else 1
        names = (str(v) for v in range(first, first + n) if str(v) not in records.ids)
        for name in list(names)[: n - len(records.ids)]:
            records.vertex(name)


def read_edge_list(text: str, path: str, choices: Choices) -> Records:
    records = Records(path, "edge-list")
    promised = read_opening_comments(text, records, choices)
    table = read_rows(text, path, choices.delimiter)
    records.delimiter = table.delimiter
    plain = [row for row in table.rows if row.line not in table.commented]
    may_guess = not choices.format and not choices.ends
    if choices.format == "matrix" or (may_guess and has_margins(plain)):
        return read_matrix(plain, records)
    if may_guess:
        refuse_matrix(plain, records, is_pivot)

    header = find_header(table, replace(choices, header=choices.header and None))
    sizes = n = 0
    if header is None:
        if may_guess:
            refuse_other_layouts(plain, records)
        sizes, n = size_lines(plain, records, choices)
        if choices.header and not sizes:
            header = find_header(table, choices)
    if header is None:
        below = [row for row in table.rows if not sizes or row.line > plain[sizes - 1].line]
        rows = without_comments(below, table, False, records, choices)
        names, ends = _numbered_columns(records, rows, choices)
    else:
        below = [row for row in table.rows if row.line > header.line]
        in_a_comment = header.line in table.commented
        is_firm = not in_a_comment or table.delimiter not in " \t"
        rows = without_comments(below, table, is_firm, records, choices)
        names, ends = _named_columns(records, header, rows, choices)
        if in_a_comment and len(names) > 2 and ends == (0, 1):
            records.implicit_weight = names[2]
        if again := [row.line for row in rows if row.cells == header.cells]:
            records.guesses.append(f"Line {again[0]} repeats the header, and was read as an edge.")
        if titles := sum(row.line < header.line for row in plain):
            records.guesses.append(
                f"The header is line {header.line}. Rows above it were taken as a title: {titles}."
            )
    records.header = None if sizes else header is not None
    records.ends = (names[ends[0]], names[ends[1]])

    others = (cell for row in rows for at, cell in enumerate(row.cells) if at not in ends)
    commas = (cell for cell in others if "," in cell and NUMBER.fullmatch(cell))
    records.decimal_comma = any(
        table.delimiter == ";" or len(cell.split(",")[1]) != 3 for cell in commas
    )
    _unify_numbers(rows, ends, records)
    for row in rows:
        _add_row(records, row, names, ends)
    _add_isolated(records, n)
    if header is not None and records.edges:
        blank = {name: "" for place, name in enumerate(names) if place not in ends}
        tail, head, first, line = records.edges[0]
        records.edges[0] = (tail, head, {**blank, **first}, line)
    if len(records.edges) < promised:
        raise records.error(
            rows[-1].line if rows else 1,
            f"the file is cut off: it promises {promised:,} edges, and has {len(records.edges):,}",
        )
    return records
