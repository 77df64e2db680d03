"""An algorithm set up on a graph, with one network for each connected component."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np

from lbkit.congest.algorithm import Algorithm, Estimate, Size
from lbkit.congest.engine import Observer, Program, Simulation
from lbkit.congest.ledger import Ledger
from lbkit.congest.network import Network
from lbkit.graphs.graph import INF, Graph

from .estimates import refuse_if_huge
from .options import Options
from .results import GraphSummary, read_answer


def size_of(network: Network, k: int, public: Mapping[str, Any]) -> Size:
    from scipy.sparse import csgraph, csr_matrix

    n, far = network.n, network.ports.far
    links = csr_matrix((np.ones(len(far), bool), far, network.offsets), (n, n))
    hops = csgraph.shortest_path(links, unweighted=True, indices=0, method="D")
    depth = 2 * int(hops[np.isfinite(hops)].max())
    arcs = csr_matrix((network.ports.weight_out < INF, far, network.offsets), (n, n), float, True)
    arcs.eliminate_zeros()
    return Size(
        n, len(far) // 2, k, min(depth, n), network.directed, network.max_weight, public, arcs
    )


class Deployment:
    """Component c's node v is the graph's vertex `members[c][v]`."""

    def __init__(
        self,
        algorithm: Algorithm,
        graph: Graph,
        options: Options,
        seed: int,
        observer: Observer | None,
    ) -> None:
        self.algorithm, self.graph, self.options = algorithm, graph, options
        self._observer = observer
        self.component = graph.components()
        order = np.argsort(self.component, kind="stable")
        self.members = np.split(order, np.flatnonzero(np.diff(self.component[order])) + 1)
        self.local = np.empty(graph.n, np.int64)
        heaviest = int(graph.weights.max(initial=1))
        self.simulations = []
        for members in self.members:
            self.local[members] = np.arange(len(members))
            self.simulations.append(Simulation(Network(graph.induced(members), heaviest), seed))

    @property
    def summary(self) -> GraphSummary:
        graph = self.graph
        return GraphSummary(graph.n, graph.m, graph.directed, graph.weight_name, len(self.members))

    def review(self, k: int, limited: bool) -> tuple[str, ...]:
        """Refuse a run that cannot fit, and return what its report should say."""
        algorithm = self.algorithm
        largest = max((s.network for s in self.simulations), key=lambda network: network.n)
        size = size_of(largest, k, self.options._public())
        if limited and algorithm.estimate:
            messages, words = algorithm.estimate(size)
            listed = {"kssp": k, "apsisp": self.graph.n}.get(algorithm.problem, 0) * self.graph.n
            refuse_if_huge(algorithm.name, Estimate(messages, max(words, 16 * listed)))
        notes = algorithm.notes(size) if algorithm.notes else []
        if typo := self.graph.lookalike_note():
            notes.append(f"{typo}.")
        if len(self.members) > 1:
            notes.append(
                f"The network has {len(self.members)} components, which ran side by side. "
                "Distances between them are infinite."
            )
        return tuple(notes)

    def execute(
        self,
        part: int,
        program: Program,
        public: Mapping[str, Any] | None = None,
        inputs: Mapping[int, Any] | None = None,
        max_rounds: int | None = None,
    ) -> Ledger:
        known = {**self.options._public(), **(public or {})}
        task = self.algorithm.task(program, known, inputs or {}, max_rounds=max_rounds)
        return self.simulations[part].run(task, self._observer)

    def answers_of(self, vertex: int) -> Any:
        return self.simulations[self.component[vertex]].nodes[int(self.local[vertex])].answers

    def answer(self, vertex: int, key: Any) -> int | None:
        return read_answer(self.answers_of(vertex), key, self.graph.names[vertex])
