"""An algorithm set up on a graph, with one network for each connected component."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from lbkit.congest.algorithm import Algorithm, Estimate, Public, Size
from lbkit.congest.engine import Observer, Program, Simulation
from lbkit.congest.ledger import Cost, Ledger
from lbkit.congest.network import Network, require_bandwidth
from lbkit.graphs.graph import Graph, Ints
from lbkit.graphs.reading import reading_notes

from .estimates import WORDS_PER_ANSWER, refuse_if_huge
from .options import Options
from .results import Answer, GraphSummary, Run, read_answer


def size_of(network: Network, k: int, public: Public) -> Size:
    return Size(
        n=network.n,
        links=len(network.twin) // 2,
        k=k,
        directed=network.directed,
        max_weight=network.max_weight,
        public=public,
        network=network,
    )


class _Grouped(NamedTuple):
    """Numbers, sorted by the group that each is in."""

    order: Ints
    starts: Ints

    @classmethod
    def by(cls, group: Ints, groups: int) -> _Grouped:
        counts = np.bincount(group, minlength=groups)
        return cls(np.argsort(group, kind="stable"), np.concatenate([[0], counts.cumsum()]))

    def of(self, group: int) -> Ints:
        return self.order[self.starts[group] : self.starts[group + 1]]


class Deployment:
    """Component c's node v is the graph's vertex `members(c)[v]`. It is set up when first run."""

    def __init__(
        self,
        algorithm: Algorithm,
        graph: Graph,
        options: Options,
        seed: int,
        observer: Observer | None = None,
        bandwidth: int | None = None,
        max_rounds: int | None = None,
        limited: bool = True,
    ) -> None:
        require_bandwidth(bandwidth)
        self.algorithm, self.graph, self.options = algorithm, graph, options
        self._seed, self._observer, self._bandwidth = seed, observer, bandwidth
        self._max_rounds, self._limited = max_rounds, limited
        self._heaviest = int(graph.weights.max(initial=1))
        self.component = graph.components()
        self.sizes = np.bincount(self.component)
        self._vertices = _Grouped.by(self.component, len(self.sizes))
        self._edges = _Grouped.by(self.component[graph.tails], len(self.sizes))
        self.local = np.empty(graph.n, np.int64)
        firsts = np.repeat(self._vertices.starts[:-1], self.sizes)
        self.local[self._vertices.order] = np.arange(graph.n) - firsts
        self.stand_in = np.arange(len(self.sizes))
        """By component: one that is just like it. All isolated vertices have the same."""
        self.stand_in[self.sizes == 1] = np.argmax(self.sizes == 1)
        self._simulations: dict[int, Simulation] = {}

    @property
    def distinct(self) -> list[int]:
        """The components that stand in for themselves."""
        return np.flatnonzero(self.stand_in == np.arange(len(self.sizes))).tolist()

    @property
    def factor(self) -> Fraction:
        return self.algorithm.factor(self.options._public())

    def members(self, part: int) -> Ints:
        return self._vertices.of(part)

    def graph_of(self, part: int) -> Graph:
        graph, edges = self.graph, self._edges.of(part)
        return Graph(
            names=[graph.names[v] for v in self.members(part).tolist()],
            tails=self.local[graph.tails[edges]],
            heads=self.local[graph.heads[edges]],
            weights=graph.weights[edges],
            directed=graph.directed,
            places=graph.places,
            marked=None if graph.marked is None else graph.marked[edges],
        )

    def simulation(self, part: int) -> Simulation:
        if part not in self._simulations:
            network = Network(self.graph_of(part), self._heaviest, self._bandwidth)
            self._simulations[part] = Simulation(network, self._seed)
        return self._simulations[part]

    def result(self, answers: Iterable[Answer], cost: Cost, notes: tuple[str, ...]) -> Run:
        graph = self.graph
        summary = GraphSummary(
            n=graph.n,
            m=graph.m,
            directed=graph.directed,
            weight=graph.weight_name,
            components=len(self.sizes),
            reading=graph._reading,
        )
        return Run(self.algorithm.name, summary, tuple(answers), cost, notes=notes)

    def review(self, k: int, listed: int = 0) -> tuple[str, ...]:
        """Refuse a run that cannot fit, and return what its report should say.

        `listed` counts the answers that the result will hold beyond those in the estimate.
        """
        algorithm = self.algorithm
        largest = self.simulation(int(self.sizes.argmax())).network
        size = size_of(largest, k, self.options._public())
        if self._limited and algorithm.estimate:
            messages, words = algorithm.estimate(size)
            refuse_if_huge(
                algorithm.name, Estimate(messages, max(words, WORDS_PER_ANSWER * listed))
            )
        notes = algorithm.notes(size)
        if self.graph._reading:
            notes += reading_notes(self.graph._reading, self.graph.weight_name)
        if typo := self.graph.lookalike_note():
            notes.append(f"{typo}.")
        if len(self.sizes) > 1:
            notes.append(
                f"The network has {len(self.sizes):,} components, which ran side by side. "
                "Distances between them are infinite."
            )
        return tuple(notes)

    def execute(
        self,
        part: int,
        program: Program,
        public: Public | None = None,
        inputs: Mapping[int, object] | None = None,
    ) -> Ledger:
        known = {**self.options._public(), **(public or {})}
        task = self.algorithm.task(program, known, inputs or {}, max_rounds=self._max_rounds)
        return self.simulation(part).run(task, self._observer)

    def answers_of(self, vertex: int) -> object:
        return self.simulation(int(self.component[vertex])).nodes[int(self.local[vertex])].answers

    def answer(self, vertex: int, key: Hashable) -> int | None:
        return read_answer(self.answers_of(vertex), key, self.graph.names[vertex])
