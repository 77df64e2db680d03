"""Running an algorithm on a graph, and collecting each answer from the node that holds it."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from lbkit.congest.algorithm import Problem
from lbkit.congest.ledger import side_by_side
from lbkit.congest.node import Distances
from lbkit.errors import InputError, argument
from lbkit.graphs.graph import INF, Graph
from lbkit.graphs.queries import Query, resolve_query
from lbkit.runtime import progress

from .deployment import Deployment
from .oracle import Preprocessed
from .results import Answer, Run
from .truth import first_wrong
from .values import MeasureSpec, run_for_value


class Request(NamedTuple):
    """What is asked, by vertex name."""

    sources: Sequence[object] | None = None
    queries: Sequence[Sequence[object]] | None = None
    avoid: Sequence[Sequence[object]] | None = None
    measure: MeasureSpec | None = None
    check: bool = False
    """Whether to compare the answers with a central computation."""


class Runner(NamedTuple):
    """How one problem is run on a graph."""

    takes: tuple[str, ...]
    """The fields of a request that it may be given."""
    run: Callable[[Deployment, Request], Run]


def run(deployment: Deployment, request: Request) -> Run:
    algorithm = deployment.algorithm
    name, runner = algorithm.name, BY_PROBLEM[algorithm.problem]
    algorithm.require_problem("run")
    assert runner is not None
    for field, value in request._asdict().items():
        if value is not None and field not in (*runner.takes, "check"):
            raise InputError(f"{name} takes no {argument(f'--{field}')}.")
    if deployment.options.paths and not algorithm.is_oracle:
        raise InputError(
            f"{argument('--paths', 'Options(paths=True)')} is for the DSO algorithms, "
            f"and {name} is not one."
        )
    result = runner.run(deployment, request)
    if not request.check or result.correct is not None:
        return result
    progress.listener().task("checking the answers")
    wrong = first_wrong(deployment.graph, algorithm.problem, result.answers, deployment.factor)
    return result.judged(wrong)


def _run_value(deployment: Deployment, request: Request) -> Run:
    return run_for_value(deployment, request.measure, request.check)


def _run_oracle(deployment: Deployment, request: Request) -> Run:
    name, queries = deployment.algorithm.name, _queries(deployment.graph, request)
    if not queries:
        raise InputError(
            f"{name} needs {argument('--queries')}: a CSV of source,target,failed_from,failed_to."
        )
    require_one_edge(deployment, queries)
    notes = deployment.review(len(queries))
    return Preprocessed(deployment).ask(queries, notes, with_preprocessing=True)


def _queries(graph: Graph, request: Request) -> list[Query]:
    return [resolve_query(graph, query) for query in request.queries or ()]


def _sources(graph: Graph, request: Request) -> list[int]:
    named = range(graph.n) if request.sources is None else map(graph.vertex, request.sources)
    sources = list(dict.fromkeys(named))
    if not sources:
        raise InputError("The list of sources is empty.")
    return sources


def require_one_edge(deployment: Deployment, queries: Sequence[Query]) -> None:
    graph = deployment.graph
    edges = {query[2:] if graph.directed else tuple(sorted(query[2:])) for query in queries}
    if deployment.algorithm.one_failed_edge and len(edges) > 1:
        raise InputError(
            f"{deployment.algorithm.name} needs one failed edge for the whole batch, "
            f"and these queries name {len(edges)}. "
            "Use dso-naive or an oracle."
        )


def _run_from_sources(deployment: Deployment, request: Request, to_itself: bool) -> Run:
    """`to_itself` is whether a source's answer about itself is listed."""
    graph, algorithm = deployment.graph, deployment.algorithm
    sources = _sources(graph, request)
    notes = deployment.review(len(sources), listed=len(sources) * graph.n)
    chosen = np.array(sources)
    table, ledgers = np.full((len(sources), graph.n), INF), []
    for part in sorted(set(deployment.component[chosen].tolist())):
        rows = np.flatnonzero(deployment.component[chosen] == part)
        rows = rows[np.argsort(chosen[rows])]
        local = deployment.local[chosen[rows]]
        local.flags.writeable = False
        public = {"sources": local if algorithm.built_in else tuple(local.tolist())}
        ledgers.append(deployment.execute(part, algorithm.in_one_go, public))
        for target in deployment.members(part).tolist():
            held = deployment.answers_of(target)
            if isinstance(held, Distances):
                table[rows, target] = held.labels
            else:
                found = [deployment.answer(target, source) for source in local.tolist()]
                table[rows, target] = [INF if d is None else d for d in found]
    names = list(graph.names)
    answers = [
        Answer(names[source], names[target], graph.in_unit(d) if d < INF else None)
        for source, row in zip(sources, table)
        for target, d in enumerate(row.tolist())
        if source != target or to_itself
    ]
    return deployment.result(answers, side_by_side(ledgers), notes)


Exclusion = tuple[int, Sequence[int], tuple[int, ...]]
"""A source, the targets to report, and a path to avoid."""


def _exclusions(graph: Graph, request: Request) -> list[Exclusion]:
    queries, sources = _queries(graph, request), _sources(graph, request)
    if request.queries is not None:
        if not queries or request.sources is not None or request.avoid:
            raise InputError(
                f"exclude takes one or more {argument('--queries')}, "
                f"or else {argument('--sources')} and {argument('--avoid')}."
            )
        return [(x, [y], (u, v)) for x, y, u, v in queries]
    everyone = range(graph.n)
    if not request.avoid:
        arcs = {(u, v) for u, v, _ in graph.edges() if u != v}
        if not graph.directed:
            arcs |= {(v, u) for u, v in arcs}
        wanted = set(sources)
        leaving = [(u, everyone, (u, v)) for u, v in sorted(arcs) if u in wanted]
        if not leaving:
            raise InputError(
                f"No edge leaves the sources. Name a path to exclude with {argument('--avoid')}."
            )
        return list(leaving)
    paths = [tuple(map(graph.vertex, path)) for path in request.avoid]
    for path in paths:
        if len(path) < 2:
            raise InputError("A path to avoid needs at least two vertices.")
        for u, v in zip(path, path[1:]):
            resolve_query(graph, [graph.names[vertex] for vertex in (u, v, u, v)])
    return [(x, everyone, path) for x in sources for path in paths]


def _run_exclusions(deployment: Deployment, request: Request) -> Run:
    graph, component, local = deployment.graph, deployment.component, deployment.local
    asked = _exclusions(graph, request)
    notes = deployment.review(len({(x, path) for x, _, path in asked}))
    numbers: dict[int, dict[tuple[int, tuple[int, ...]], int]] = {}
    keys = []
    for x, _, path in asked:
        within = tuple(local[list(path)].tolist()) if component[path[0]] == component[x] else (0, 0)
        listed = numbers.setdefault(component[x], {})
        keys.append(listed.setdefault((int(local[x]), within), len(listed)))
    ledgers = [
        deployment.execute(part, deployment.algorithm.in_one_go, {"excluded": tuple(listed)})
        for part, listed in numbers.items()
    ]
    answers = []
    for (x, targets, path), key in zip(asked, keys):
        avoiding = tuple(graph.names[vertex] for vertex in path)
        for y in targets:
            distance = deployment.answer(y, key) if component[y] == component[x] else None
            answers.append(
                Answer(graph.names[x], graph.names[y], graph.in_unit(distance), avoiding)
            )
    return deployment.result(answers, side_by_side(ledgers), notes)


BY_PROBLEM: dict[Problem, Runner | None] = {
    Problem.KSSP: Runner(("sources",), partial(_run_from_sources, to_itself=True)),
    Problem.DSO: Runner(("queries",), _run_oracle),
    Problem.APSISP: Runner((), partial(_run_from_sources, to_itself=False)),
    Problem.EXCLUDE: Runner(("sources", "queries", "avoid"), _run_exclusions),
    Problem.VALUE: Runner(("measure",), _run_value),
    Problem.NOTHING: None,
}
"""None for a problem that only an audit can pose."""
