"""The files that only some results can be saved as: graphs, figures, proofs and answers."""

from __future__ import annotations

import itertools
from decimal import Decimal
from functools import partial
from typing import TYPE_CHECKING, TextIO

from lbkit.graphs.node_link import INSTANCE_FORMAT
from lbkit.graphs.rows import write_rows
from lbkit.graphs.write import WRITERS

from .data import describe_instance

if TYPE_CHECKING:
    from lbkit.family.instance import Instance
    from lbkit.prove.verdicts import Verification
    from lbkit.upper.results import Answer, Run


def _graph(suffix: str, file: TextIO, instance: Instance) -> None:
    WRITERS[suffix](file, instance.graph, {"format": INSTANCE_FORMAT} | describe_instance(instance))


def _figure(suffix: str, file: TextIO, instance: Instance) -> None:
    from .figures import dot, drawing, svg, tikz

    render = {".svg": svg.render, ".dot": dot.render, ".tex": tikz.render}[suffix]
    file.write(render(drawing.of_instance(instance)))


def write_proofs(file: TextIO, result: Verification) -> None:
    from .proof import latex
    from .proof.compose import compose
    from .proof.subjects import family_sections

    file.write(latex.render([compose(section) for section in family_sections(result)]))


def write_lean(file: TextIO, result: Verification) -> None:
    from .lean.writing import file_of, only_section

    file.write(file_of(only_section(result)).text)


def _distance(value: int | Decimal | None) -> int | str:
    if value is None:
        return "inf"
    return f"{value:f}" if isinstance(value, Decimal) else value


def _answers(file: TextIO, run: Run) -> None:
    if run.values:
        write_rows(file, [["value"], *([_distance(value)] for value in run.values)])
        return
    avoids = bool(run.answers and run.answers[0].avoiding)
    avoids_edges = avoids and all(len(answer.avoiding or ()) == 2 for answer in run.answers)
    has_paths = any(answer.path for answer in run.answers)

    header = ["source", "target"]
    if avoids_edges:
        header += ["failed_from", "failed_to"]
    elif avoids:
        header.append("avoiding")
    header.append("distance")
    if has_paths:
        header.append("path")

    def row(answer: Answer) -> list[int | str]:
        cells: list[int | str] = [answer.source, answer.target]
        if answer.avoiding:
            cells += answer.avoiding if avoids_edges else [" > ".join(answer.avoiding)]
        cells.append(_distance(answer.distance))
        if has_paths:
            cells.append(" > ".join(answer.path or ()))
        return cells

    write_rows(file, itertools.chain([header], map(row, run.answers)))


INSTANCE = {suffix: partial(_graph, suffix) for suffix in WRITERS}
INSTANCE |= {suffix: partial(_figure, suffix) for suffix in (".dot", ".svg", ".tex")}
VERIFICATION = {".tex": write_proofs, ".lean": write_lean}
RUN = {".csv": _answers}
