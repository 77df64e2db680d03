"""Local slips in the printed pseudocode, each replayed against the shipped algorithm."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np

from lbkit.congest.engine import Simulation, Task
from lbkit.congest.kernel import Steps
from lbkit.congest.network import Network
from lbkit.congest.node import Node
from lbkit.graphs.graph import Graph
from lbkit.prove.verdicts import Claim, Verdict, Witness, repair
from lbkit.upper.catalog import ALGORITHMS
from lbkit.upper.deployment import Deployment
from lbkit.upper.options import Options
from lbkit.upper.oracle import Preprocessed
from lbkit.upper.results import Run
from lbkit.upper.running import Request, run
from lbkit.upper.trees import shortest_path_trees
from lbkit.upper.truth import Truth, true_answer

from .printed import Model
from .published import Check

_EXCLUDE, _ORACLE, _APSISP = "exclude", "dso-fast-query", "apsisp"


class Slip(NamedTuple):
    """`edges` are "tail head weight" triples, after a unit path on `line` vertices."""

    algorithm: str
    printed: str
    amended: str
    edges: str
    query: tuple[int, ...]
    line: int = 0
    priorities: Mapping[int, int] = {}
    inspect: Callable[[Slip], str | None] | None = None
    """Finds a fault in the shipped algorithm's state, where its answer would not show one."""

    @property
    def graph(self) -> Graph:
        triples = (map(int, edge.split()) for edge in self.edges.split(","))
        edges = [(v, v + 1, 1) for v in range(self.line - 1)] + [(u, v, w) for u, v, w in triples]
        return Graph.of(1 + max(max(edge[:2]) for edge in edges), edges, directed=True)

    @property
    def all_priorities(self) -> list[int]:
        return [self.priorities.get(v, 1) for v in range(self.graph.n)]

    @property
    def where(self) -> str:
        """The graph and its priorities, in words."""
        graph = f"the edges {self.edges}"
        if self.line:
            graph = f"the unit path 0..{self.line - 1} and {graph}"
        return ", ".join([graph, *(f"p({v}) = {p}" for v, p in self.priorities.items())])


def _deploy(slip: Slip) -> Deployment:
    return Deployment(ALGORITHMS[slip.algorithm], slip.graph, Options(), seed=0)


def _paths_differ(slip: Slip) -> str | None:
    """Whether x and y hold different paths. The answer hides that: an end whose path lacks the
    failed edge offers d(x, y), which is right.
    """
    deployment = _deploy(slip)
    Preprocessed(deployment)
    part = deployment.component[slip.query[0]]
    nodes, vertices = deployment.simulation(part).nodes, deployment.members(part)
    x, y = deployment.local[list(slip.query[:2])].tolist()
    at_x = vertices[nodes[x].memory["as_source"].view.path(y)[::-1]].tolist()
    at_y = vertices[nodes[y].memory["as_target"].view.path(x)].tolist()
    if at_x == at_y:
        return None
    return f"on the edges {slip.edges}, x holds the path {at_x}, and y holds {at_y}"


SLIPS = {
    "first-edge": Slip(
        algorithm=_EXCLUDE,
        printed="Algorithm 1: d* ranges over all in-edges from outside the subtree",
        amended="d* leaves out the excluded first edge",
        edges="0 1 1",
        query=(0, 1, 0, 1),
    ),
    "find-interval": Slip(
        algorithm=_ORACLE,
        printed="Algorithm 4 finds the interval that holds the edge",
        amended="both ends list the path, and read its centres off",
        edges="2 0 1, 0 3 1, 3 4 1, 2 3 6",
        query=(2, 4, 3, 4),
        priorities={1: 2, 2: 3, 3: 2},
    ),
    "clean-up": Slip(
        algorithm=_ORACLE,
        printed="Algorithm 2: the clean-up may drop d(v, y, e) when y is far from v",
        amended="the clean-up tests the edge's depth",
        edges="1 3 3",
        query=(0, 7, 1, 2),
        line=8,
        priorities={2: 2, 7: 3},
    ),
    "short-cut-off": Slip(
        algorithm=_ORACLE,
        printed="Algorithm 2: short intervals end within √n hops",
        amended="each source runs as deep as its short intervals reach",
        edges="0 16 99",
        query=(0, 16, 1, 2),
        line=17,
        priorities={1: 2, 6: 3},
    ),
    "unsent-term": Slip(
        algorithm=_ORACLE,
        printed="Algorithm 2: y holds D for every interval",
        amended="x sends D for the intervals that it holds",
        edges="0 31 99",
        query=(0, 31, 29, 30),
        line=32,
        priorities={29: 3, 30: 2},
    ),
    "equal-priorities": Slip(
        algorithm=_ORACLE,
        printed="Algorithm 2: every long interval rises or falls",
        amended="a long interval with equal ends is excluded too",
        edges="0 15 99",
        query=(0, 15, 7, 8),
        line=16,
        priorities={1: 4, 14: 4},
    ),
    "tied-path": Slip(
        algorithm=_ORACLE,
        printed="Algorithm 2: an edge on some shortest path has an interval",
        amended="an edge off the chosen path leaves d(x, y)",
        edges="0 1 1, 1 2 1, 2 5 1, 0 3 1, 3 4 1, 4 5 1",
        query=(0, 5, 3, 4),
        priorities={3: 2, 4: 2},
    ),
    "reverse-ties": Slip(
        algorithm=_ORACLE,
        printed="Algorithm 3: the reversed graph may break ties its own way",
        amended="both directions use the same paths",
        edges="3 8 1, 3 5 3, 8 0 2, 5 6 1, 0 7 3, 6 7 2, 7 2 1",
        query=(3, 2, 0, 7),
        priorities={0: 2, 1: 4, 4: 3, 5: 2, 6: 2},
        inspect=_paths_differ,
    ),
    "unset": Slip(
        algorithm=_APSISP,
        printed="Algorithm 6 sets d2 only for keys that enter the heap",
        amended="d2 starts at the Type-A distance",
        edges="0 1 1, 0 2 1, 2 1 1",
        query=(0, 1),
    ),
    "wrong-test": Slip(
        algorithm=_APSISP,
        printed="Algorithm 6 adds a Type-B candidate if b ≠ y",
        amended="it does so if a ≠ y",
        edges="0 1 1, 1 2 1, 1 3 1, 3 2 1",
        query=(0, 2),
    ),
    "overwritten": Slip(
        algorithm=_APSISP,
        printed="Algorithm 6 may extract a key twice",
        amended="adding a key lowers it, so each is final once",
        edges="2 4 3, 1 4 9",
        query=(0, 4),
        line=5,
    ),
}


def modelled_answer(slip: Slip, name: str | None) -> float | None:
    model, (x, y, *edge) = Model(slip.graph.edges(), name, slip.all_priorities), slip.query
    if slip.algorithm == _APSISP:
        return model.second(x, y)
    return (model.query if slip.algorithm == _ORACLE else model.exclude)(x, y, (edge[0], edge[1]))


def _shipped_run(slip: Slip) -> Run:
    deployment = _deploy(slip)
    if slip.algorithm != _ORACLE:
        request = Request(queries=[slip.query] if slip.algorithm == _EXCLUDE else None)
        return run(deployment, request)
    x, y, u, v = slip.query
    oracle = Preprocessed(deployment, inputs=dict(enumerate(slip.all_priorities)))
    return oracle.ask([(x, y, u, v)], notes=(), with_preprocessing=False)


def shipped_answer(slip: Slip) -> float:
    pair = str(slip.query[0]), str(slip.query[1])
    found = next(a.distance for a in _shipped_run(slip).answers if (a.source, a.target) == pair)
    return math.inf if found is None else int(found)


def _amended(id: str, text: str, found: str, fault: str | None) -> Claim:
    if fault is None:
        return Claim(f"{id}/amended", text, Verdict.CHECKED, found)
    return Claim(f"{id}/amended", text, Verdict.REFUTED, found, witness=Witness(fault))


def _replay(id: str) -> Claim:
    name = id.removeprefix("pseudocode/")
    slip = SLIPS[name]
    x, y, *edge = slip.query
    truth = true_answer(Truth(slip.graph), ALGORITHMS[slip.algorithm].problem, x, y, edge)
    asked = f"d({x}, {y}, ({edge[0]}, {edge[1]}))" if edge else f"d2({x}, {y})"

    def error(answer: float | None) -> str | None:
        if answer == truth:
            return None
        given = "nothing" if answer is None else answer
        return f"on {slip.where}, it gives {asked} = {given}, not {truth}"

    if error(modelled_answer(slip, None)):
        reason = "Could not show that this line is at fault: the model errs with it mended too."
        return Claim(id, slip.printed, Verdict.UNKNOWN, "as printed", evidence=(reason,))
    printed, shipped = error(modelled_answer(slip, name)), shipped_answer(slip)
    fault = error(shipped)
    if fault is None and slip.inspect:
        fault = slip.inspect(slip)
    amended = _amended(id, slip.amended, f"{slip.algorithm} gives {shipped} there", fault)
    return repair(id, slip.printed, Witness(printed) if printed else None, amended)


ZERO_CYCLE = [(2, 0, 1), (0, 1, 0), (1, 0, 0)]
_SOURCE = 2


def _parent_of_each(node: Node) -> Steps[None]:
    port = (yield from shortest_path_trees(node, np.array([_SOURCE]))).parent[0]
    node.answers = {"parent": node.neighbors[port] if port >= 0 else None}


def _astray(parents: Mapping[int, int | None]) -> str | None:
    """In words, the vertices whose parents do not lead to the source, if there are any."""

    def arrives(v: int | None) -> bool:
        for _ in parents:
            v = v if v is None or v == _SOURCE else parents[v]
        return v == _SOURCE

    lost = [f"{v} the parent {parent}" for v, parent in parents.items() if not arrives(v)]
    if not lost:
        return None
    edges = ", ".join(f"{u} {v} {w}" for u, v, w in ZERO_CYCLE)
    return f"on the edges {edges}, from source {_SOURCE}, it gives {' and '.join(lost)}"


def _parent_rule(id: str) -> Claim:
    model = Model(ZERO_CYCLE, None)
    others = [v for v in range(model.n) if v != _SOURCE]
    printed = _astray({v: model.parent(_SOURCE, v) for v in others})
    simulation = Simulation(Network(Graph.of(model.n, ZERO_CYCLE, directed=True)))
    simulation.run(Task(_parent_of_each, {}, {}))
    shipped = {v: simulation.nodes[v].answers["parent"] for v in others}
    children, parents = (" and ".join(map(str, each)) for each in (others, shipped.values()))
    amended = _amended(
        id,
        "a parent is tight by weight and then by hops",
        f"the parents of {children} are {parents} there",
        _astray(shipped),
    )
    text = "Section 2.4: any in-neighbour that is tight by weight is a parent"
    return repair(id, text, Witness(printed) if printed else None, amended)


CHECKS: dict[str, Check] = {"pseudocode/parent-rule": _parent_rule} | {
    f"pseudocode/{name}": _replay for name in SLIPS
}


def slips_of(algorithm: str) -> tuple[str, ...]:
    return tuple(f"pseudocode/{name}" for name in SLIPS if SLIPS[name].algorithm == algorithm)
