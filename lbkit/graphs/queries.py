"""Query files: CSV with the header source,target,failed_from,failed_to."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from ..errors import InputError
from ..runtime.files import choose_encoding, decode, read_bytes
from .graph import Graph
from .rows import Table, TextRow, column_name, read_rows, uncommented

COLUMNS = ("source", "target", "failed_from", "failed_to")
Query = tuple[int, int, int, int]


def resolve_query(graph: Graph, query: Sequence[object]) -> Query:
    if isinstance(query, str) or len(query) != 4:
        raise InputError(f"The query {query!r} is not ({', '.join(COLUMNS)}).")
    x, y, u, v = map(graph.vertex, query)
    if not graph.has_edge(u, v):
        raise InputError(f"There is no edge from {graph.names[u]!r} to {graph.names[v]!r} to fail.")
    return x, y, u, v


def _text(path: str | Path, graph: Graph) -> str:
    """Queries that are not Unicode share the graph's code page. A wrong one finds no vertex."""
    data = read_bytes(path)
    encoding, guessed = choose_encoding(data)
    of_graph = graph._reading.encoding if graph._reading else None
    if guessed and of_graph and not of_graph.lower().startswith("utf"):
        encoding = of_graph
    return decode(data, path, encoding)


def _is_header(row: TextRow) -> bool:
    return len(row.cells) >= len(COLUMNS) and set(COLUMNS) <= set(map(column_name, row.cells))


def _as_header(row: TextRow, table: Table) -> TextRow:
    """Without a comment's sign. A lone # stays if it names a column, as wider rows show."""
    if row.line not in table.commented:
        return row
    if table.delimiter != " " and not row.cells[0].strip("#%"):
        width = len(uncommented(row).cells)
        if any(len(each.cells) > width for each in table.rows if each.line not in table.commented):
            return row
    return uncommented(row)


def _is_remark(row: TextRow, table: Table) -> bool:
    return row.line in table.commented and (len(row.cells) == 1 or not row.cells[0].strip("#%"))


def _has_row_names(header: TextRow, body: list[TextRow], graph: Graph) -> bool:
    """R writes a number before each row and no name above it, which shifts the columns."""
    firsts = {row.cells[0] for row in body}
    return (
        all(len(row.cells) == len(header.cells) + 1 for row in body)
        and 0 < len(firsts) == len(body)
        and all(map(str.isdigit, firsts))
        and {row.cells[len(COLUMNS)] for row in body} <= set(graph.names)
    )


def read_queries(path: str | Path, graph: Graph) -> list[list[str]]:
    """The queries by vertex name, each checked against the graph."""
    table = read_rows(_text(path, graph), str(path))
    headers = list(filter(_is_header, (_as_header(row, table) for row in table.rows)))
    plain = (row for row in headers if row.line not in table.commented)
    header = next(plain, headers[0] if headers else None)
    if header is None:
        raise InputError(f"{path}, line 1: the header must name the columns {','.join(COLUMNS)}.")
    places = [[column_name(cell) for cell in header.cells].index(name) for name in COLUMNS]
    body = [row for row in table.rows if row.line > header.line and not _is_remark(row, table)]
    if _has_row_names(header, body, graph):
        raise InputError(
            f"{path}, line {header.line}: every row has one cell more than the header. "
            "Give each column a name."
        )
    queries = []
    for line, cells in body:
        query = [cells[place] if place < len(cells) else "" for place in places]
        try:
            if "" in query:
                raise InputError(f"The query has no {COLUMNS[query.index('')]}.")
            resolve_query(graph, query)
        except InputError as error:
            raise InputError(f"{path}, line {line}: {error}") from error
        queries.append(query)
    if not queries:
        raise InputError(f"{path} has a header but no queries.")
    return queries
