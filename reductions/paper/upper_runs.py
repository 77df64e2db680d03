"""Checking the upper bounds by runs: answers against brute force, cost against a ceiling."""

from __future__ import annotations

import math
import random
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import networkx as nx
import sympy

from lbkit.congest.coins import Coins
from lbkit.graphs.graph import Graph
from lbkit.prove.verdicts import Claim, Verdict, Witness
from lbkit.upper.catalog import ALGORITHMS
from lbkit.upper.deployment import Deployment
from lbkit.upper.generators import generate
from lbkit.upper.options import Options
from lbkit.upper.results import Run
from lbkit.upper.running import run
from lbkit.upper.truth import first_wrong
from lbkit.upper.workloads import draw_request, suited_graph

from .asymptotics import k, log_n, n, show
from .printed import Model

D, X = sympy.symbols("D |X|", positive=True)
"""The hop diameter, and the number of distinct sources."""

_GRAPHS = 20
_COSTS: dict[str, Callable[[Run], int | None]] = {
    "rounds": lambda result: result.cost.rounds,
    "congestion": lambda result: result.cost.congestion,
    "preprocessing": lambda result: result.preprocess_rounds,
    "queries": lambda result: result.query_rounds,
    "words": lambda result: result.cost.max_words_per_node,
}

RunSize = Mapping[sympy.Symbol, float]
"""The values of n, log n, k, |X| and D in one run."""
Ceiling = tuple[str, Callable[[Run], int | None], Callable[[RunSize], float]]
"""A bound in words, the measured cost, and the bound's value."""


def at_most(cost: str, constant: int, *terms: sympy.Expr) -> Ceiling:
    """A cost is at most a constant times a sum. Its words and value come from the same terms."""
    if any(term.as_coeff_Mul()[0] != 1 for term in terms):
        raise ValueError(f"A term of {terms} has a constant, which the words would leave out.")
    total = " + ".join(map(show, terms))
    bound = f"{constant} {total}" if len(terms) == 1 else f"{constant}({total})"
    value = constant * sympy.Add(*terms)
    return f"{cost} ≤ {bound}", _COSTS[cost], lambda shape: float(value.subs(shape))


@dataclass(frozen=True)
class Runs:
    """A shipped algorithm is right, and keeps under some ceilings, on one graph of each size."""

    name: str
    options: Options
    sizes: tuple[int, ...]
    ceilings: tuple[Ceiling, ...]

    def _runs(self) -> Iterator[tuple[Graph, RunSize, Run]]:
        algorithm = ALGORITHMS[self.name]
        for kind, size in zip(("random", "detours", "ring"), self.sizes):
            graph = suited_graph(algorithm, self.options, generate(kind, size, seed=1))
            request = draw_request(algorithm, graph, k=12, seed=1, coins=Coins(1))
            deployment = Deployment(algorithm, graph, self.options, seed=1)
            result = run(deployment, request)
            queries = request.queries or ()
            shape = {n: size, log_n: math.log2(size), k: len(queries)}
            shape[X] = len({query[0] for query in queries})
            shape[D] = nx.diameter(nx.Graph(graph.to_networkx()))
            yield graph, shape, result

    def __call__(self, id: str) -> Claim:
        algorithm = ALGORITHMS[self.name]
        factor = algorithm.factor(self.options._public())
        answers = "is right" if factor == 1 else f"is within a factor {float(factor):g}"
        text = f"{self.name} {answers}, with " + "; ".join(words for words, _, _ in self.ceilings)
        evidence, count = [], 0
        for graph, shape, result in self._runs():
            where = f"at n = {shape[n]}"
            if wrong := first_wrong(graph, algorithm.problem, result.answers, factor):
                return _refuted(id, text, "one run", f"{where}, {wrong}")
            costs = []
            for words, measured, ceiling in self.ceilings:
                used, allowed = measured(result), math.floor(ceiling(shape))
                if used is None:
                    reason = f"Could not show that {words}: {self.name} reports no such cost."
                    return Claim(id, text, Verdict.UNKNOWN, "one run", evidence=(reason,))
                if used > allowed:
                    summary = f"{where}, {words} allows {allowed:,}, and the run has {used:,}"
                    return _refuted(id, text, "one run", summary)
                costs.append(f"{used:,} of {allowed:,}")
            evidence.append(f"n = {shape[n]}: {', '.join(costs)}.")
            count += len(result.answers)
        scope = f"{count:,} answers on {len(evidence)} graphs, with {self.options.sssp} SSSP"
        return Claim(id, text, Verdict.CHECKED, scope, evidence=tuple(evidence))


def by_runs(name: str, options: Options, sizes: tuple[int, ...], *ceilings: Ceiling) -> Runs:
    return Runs(name, options, sizes, ceilings)


def _refuted(id: str, text: str, scope: str, summary: str) -> Claim:
    return Claim(id, text, Verdict.REFUTED, scope, witness=Witness(summary))


def _second_by_listing(model: Model, x: int, y: int) -> float:
    """d2 by its definition: all simple paths, listed and sorted."""
    paths = nx.all_simple_edge_paths(nx.DiGraph(list(model.weight)), x, y)
    weights = sorted(sum(model.weight[edge] for edge in path) for path in paths)
    return weights[1] if len(weights) > 1 else math.inf


class Term(NamedTuple):
    """A candidate for d2(x, y): its formula, and its value from the graph, x, a and y."""

    words: str
    value: Callable[[Model, int, int, int], float]


AVOIDS_FIRST_EDGE = Term("d(x, y, (x, a))", lambda model, x, a, y: model.d(x, y, [(x, a)]))
KEEPS_FIRST_EDGE = Term(
    "w(x, a) + d2(a, y)",
    lambda model, x, a, y: model.weight[x, a] + _second_by_listing(model, a, y),
)


def recurrence(id: str, *, terms: Sequence[Term]) -> Claim:
    """d2(x, y) is the least of these terms, on small random graphs."""
    least = ", ".join(term.words for term in terms)
    text, pairs = f"d2(x, y) = min({least}), for x's first hop a ≠ y", 0
    for seed in range(_GRAPHS):
        digraph = nx.gnp_random_graph(6, 0.45, seed=seed, directed=True)
        coins = random.Random(seed)
        model = Model([(u, v, coins.randint(1, 3)) for u, v in digraph.edges], None)
        for x, y in nx.transitive_closure(digraph, reflexive=None).edges:
            a = model.path(x, y)[1]
            if a == y:
                continue
            pairs += 1
            truth = _second_by_listing(model, x, y)
            given = min(term.value(model, x, a, y) for term in terms)
            if given != truth:
                summary = f"on {model.edges}, it gives d2({x}, {y}) = {given}, not {truth}"
                return _refuted(id, text, "one pair", summary)
    scope = f"{pairs} pairs in {_GRAPHS} random graphs, by listing all simple paths"
    return Claim(id, text, Verdict.CHECKED, scope)
