"""Tables of numbers that pass for an edge list: matrices, lists of neighbours, and size lines."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from ..errors import argument
from .matrix import has_row_names, looks_square
from .reading import Choices
from .records import Records
from .rows import TextRow

_AS_EDGES = argument("--format edge-list", 'format="edge-list"')
_AS_MATRIX = argument("--format matrix", 'format="matrix"')


def _counts(cells: Sequence[str]) -> list[int]:
    """The cells as whole numbers, or nothing if one of them is not."""
    whole = all(cell.isascii() and cell.isdigit() and len(cell) < 19 for cell in cells)
    return list(map(int, cells)) if whole else []


def _is_metis(rows: Sequence[TextRow]) -> bool:
    """After `n m [code]`, line v lists v's neighbours, so that each edge is there twice."""
    size = _counts(rows[0].cells)
    if not 2 <= len(size) <= 4 or not 2 <= len(rows) - 1 <= size[0]:
        return False
    code = f"{size[2] if len(size) > 2 else 0:03d}"
    if len(code) > 3 or code.strip("01"):
        return False
    skipped = int(code[0]) + int(code[1]) * (size[3] if len(size) > 3 else 1)
    lists = [_counts(row.cells)[skipped :: 1 + int(code[2])] for row in rows[1:]]
    listed = [v for neighbours in lists for v in neighbours]
    if len(listed) != 2 * size[1] or not all(1 <= v <= size[0] for v in listed):
        return False
    owners = sorted(set(listed)) if len(lists) < size[0] else range(1, size[0] + 1)
    arcs = {(u, v) for u, neighbours in zip(owners, lists) for v in neighbours if u != v}
    return len(arcs) == len(listed) and all((v, u) in arcs for u, v in arcs)


def refuse_matrix(
    rows: Sequence[TextRow],
    records: Records,
    looks_like_one: Callable[[Sequence[TextRow]], bool] = looks_square,
) -> None:
    if looks_like_one(rows):
        raise records.error(
            rows[0].line,
            f"this looks like an adjacency matrix. Say {_AS_MATRIX} if it is one, "
            f"and {_AS_EDGES} if each row is an edge",
        )


def _is_bracketed(cells: Sequence[str]) -> bool:
    """Whether one pair of brackets spans the cells, as when Python prints a tuple or a list."""
    opens = cells[0][:1] in ("(", "[") and not cells[0].endswith((")", "]"))
    return len(cells) > 1 and opens and cells[-1].rstrip(",").endswith((")", "]"))


def refuse_other_layouts(rows: Sequence[TextRow], records: Records) -> None:
    """Rows with no header are edges only if they are nothing else."""
    if not rows:
        return
    refuse_matrix(rows, records)
    if len(rows[0].cells) == 1 or len(rows[0].cells) == len(rows) - 1 > 3:
        refuse_matrix(rows[1:], records)
    refuse_matrix(rows, records, has_row_names)
    if all(_is_bracketed(row.cells) for row in rows):
        raise records.error(
            rows[0].line, "the rows look like `(u, v)`. Write each edge without the brackets"
        )
    if _is_metis(rows):
        raise records.error(
            rows[0].line,
            "this looks like METIS (.metis), whose line v lists the neighbours of v. Write a row "
            f"`v w` for each edge, or if it has those already, say {_AS_EDGES}",
        )
    if len({len(row.cells) for row in rows if len(row.cells) > 2}) > 1:
        vertices = {cell.rstrip(":") for row in rows for cell in row.cells[:2]}
        further = [cell for row in rows for cell in row.cells[2:]]
        are_lists = len({row.cells[0] for row in rows}) == len(rows)
        if are_lists and 2 * sum(cell in vertices for cell in further) >= len(further):
            raise records.error(
                max(rows, key=lambda row: len(row.cells)).line,
                "this looks like an adjacency list. Convert it with networkx's read_adjlist and "
                f"write_edgelist, or if each row is an edge, say {_AS_EDGES}",
            )
    if all(row.cells[0].endswith(":") or row.cells[1:2] in ([":"], ["->"], ["--"]) for row in rows):
        raise records.error(
            rows[0].line,
            "the rows look like `u: v w` or `u -> v`. Write a row `u v` for each edge, or choose "
            f"the columns with {argument('--ends')}",
        )


def size_lines(rows: Sequence[TextRow], records: Records, choices: Choices) -> tuple[int, int]:
    """How many opening rows count the vertices or edges; and the count of vertices, or 0."""
    size = _counts(rows[0].cells) if len(rows) > 1 and choices.header is not False else []
    taken = 1
    if len(size) == 1 and len(rows) > 2 and len(rows[1].cells) == 1 and _counts(rows[1].cells):
        size, taken = size + _counts(rows[1].cells), 2
    if not size or len(size) > 3 or (len(size) == 3 and size[0] != size[1]):
        return 0, 0
    n, m, edges = size[0], size[-1], rows[taken:]
    stands_out = len(rows[0].cells) < min(len(row.cells) for row in edges)
    if m != len(edges) and not stands_out and len(size) < 3:
        return 0, 0
    names = {cell for row in edges for cell in row.cells[:2]}
    numbers = _counts(list(names))
    holds_all = len(names) <= n and max(numbers, default=0) <= n
    if len(size) == 1:
        if not holds_all and m != len(edges):
            raise records.error(
                rows[0].line, f"{n} counts neither the vertices nor the edges below it"
            )
        n = n if holds_all and m != len(edges) else 0
    elif m != len(edges) or not holds_all:
        return 0, 0
    elif not stands_out and not choices.header and len(size) <= len(edges[0].cells):
        if m < 2 or not numbers or choices.format:
            return 0, 0
        if records.delimiter != " " and not (records.delimiter == "\t" and len(size) == 3):
            records.guesses.append(
                f"Line {rows[0].line} was read as an edge. If it counts the vertices and the "
                "edges, say --header."
            )
            return 0, 0
        raise records.error(
            rows[0].line,
            f"the row could be an edge, or count {n} vertices and {m} edges. Say "
            f"{argument('--header', 'header=True')} if it counts them, and "
            f"{argument('--no-header', 'header=False')} if it is an edge",
        )
    records.guesses.append(f"Line {rows[0].line} was taken as the size of the graph (--no-header).")
    return taken, n if numbers else 0
