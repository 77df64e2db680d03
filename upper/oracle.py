"""A distance sensitivity oracle on a graph: preprocess once, then answer any number of batches."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace

from lbkit.congest.ledger import Ledger, side_by_side
from lbkit.graphs.queries import Query

from .deployment import Deployment
from .results import Answer, Run


class Preprocessed:
    def __init__(self, deployment: Deployment, inputs: Mapping[int, int] | None = None) -> None:
        """`inputs` go to the preprocessing, by vertex. They fix the fast-query priorities."""
        self._deployment = deployment
        preprocess = deployment.algorithm.preprocess
        self._ledgers: dict[int, Ledger] = {}
        for part in deployment.distinct:
            members = deployment.members(part).tolist()
            given = {v: inputs[vertex] for v, vertex in enumerate(members)} if inputs else {}
            self._ledgers[part] = (
                deployment.execute(part, preprocess, inputs=given)
                if preprocess
                else Ledger(deployment.simulation(part).network)
            )
        self.cost = side_by_side(self._ledgers.values())

    def _node_for(self, vertex: int) -> int:
        """The vertex whose node answers for this one: itself, unless it is isolated."""
        deployment = self._deployment
        members = deployment.members(deployment.stand_in[deployment.component[vertex]])
        return int(members[deployment.local[vertex]])

    def _localise(self, query: Query) -> Query | None:
        """The query within its component. An edge elsewhere changes nothing, as a loop would."""
        component = self._deployment.component[list(query)]
        local = self._deployment.local[list(query)]
        if component[0] != component[1]:
            return None
        x, y, u, v = local.tolist()
        return (x, y, u, v) if component[2] == component[0] else (x, y, 0, 0)

    def ask(
        self, queries: Sequence[Query], notes: tuple[str, ...], with_preprocessing: bool
    ) -> Run:
        deployment = self._deployment
        graph, program = deployment.graph, deployment.algorithm.program
        local = {query: self._localise(query) for query in queries}
        inputs = {part: defaultdict[int, set[Query]](set) for part in self._ledgers}
        for query, within in local.items():
            if within:
                inputs[deployment.component[self._node_for(query[0])]][within[2]].add(within)
        ledgers = [
            deployment.execute(part, program, inputs={v: sorted(q) for v, q in given.items()})
            for part, given in inputs.items()
        ]
        cost = batch = side_by_side(ledgers)
        if with_preprocessing:
            both = side_by_side(map(Ledger.followed_by, self._ledgers.values(), ledgers))
            # No query starts before the slowest component has finished preprocessing.
            cost = replace(
                both, rounds=self.cost.rounds + batch.rounds, phases=self.cost.phases + batch.phases
            )
        answers = []
        for query in queries:
            (x, y, u, v), within = [graph.names[vertex] for vertex in query], local[query]
            distance = deployment.answer(self._node_for(query[1]), within) if within else None
            path = self._path(query, within) if within and distance is not None else None
            answers.append(Answer(x, y, graph.in_unit(distance), avoiding=(u, v), path=path))
        before = self.cost.rounds if with_preprocessing else 0
        result = deployment.result(answers, cost, notes)
        return replace(result, preprocess_rounds=before, query_rounds=batch.rounds)

    def _path(self, query: Query, within: Query) -> tuple[str, ...] | None:
        """Read off the successors that the nodes have learnt."""
        deployment = self._deployment
        if not deployment.options.paths:
            return None
        members, vertices = deployment.members(deployment.component[query[0]]), [query[0]]
        while vertices[-1] != query[1]:
            successor = deployment.answer(vertices[-1], ("next", *within))
            if successor is None or len(vertices) >= len(members):
                return None
            vertices.append(int(members[successor]))
        return tuple(deployment.graph.names[vertex] for vertex in vertices)
