"""k-source Bellman-Ford on four engines. A node announces its least improved label each round.

Each side takes n, undirected edges (u, v, weight) and sorted sources. It returns the number of
messages, and a table of distances by node and source.
"""

from collections import defaultdict
from functools import partial
from heapq import heappop, heappush
from math import inf

import numpy as np
import simpy

from lbkit import DISTANCE, VERTEX, message, run
from lbkit.congest.engine import Simulation, Task
from lbkit.congest.network import Network
from lbkit.graphs.graph import Graph
from lbkit.upper.catalog import ALGORITHMS

Label = message("Label", source=VERTEX, distance=DISTANCE)


def _weights(n, edges):
    weights = [{} for _ in range(n)]
    for u, v, weight in edges:
        weights[u][v] = weights[v][u] = weight
    return weights


def _table(known, sources):
    return [[distances.get(source, inf) for source in sources] for distances in known]


def plain_loop(n, edges, sources):
    """No checks, no ledger, and it sees global silence for free."""
    weights, known, queues = _weights(n, edges), [{} for _ in range(n)], [[] for _ in range(n)]
    for source in sources:
        known[source][source] = 0
        queues[source].append((0, source))
    inboxes, messages = {source: {} for source in sources}, 0
    while inboxes:
        coming = defaultdict(dict)
        for v, mail in inboxes.items():
            best, queue, weight = known[v], queues[v], weights[v]
            for sender, (source, distance) in mail.items():
                distance += weight[sender]
                if distance < best.get(source, inf):
                    best[source] = distance
                    heappush(queue, (distance, source))
            while queue:
                distance, source = heappop(queue)
                if distance == best[source]:
                    label = (source, distance)
                    for far in weight:
                        coming[far][v] = label
                    messages += len(weight)
                    break
            if queue:
                coming.setdefault(v, {})
        inboxes = coming
    return messages, _table(known, sources)


def _program(node, one_by_one=False):
    best, queue, weight = node.answers, [], dict(node.in_edges)
    end = node.n * len(node.public["sources"])
    if node.id in node.public["sources"]:
        best[node.id] = 0
        queue.append((0, node.id))
    asleep = node.sleep(end)
    while True:
        while queue:
            distance, source = heappop(queue)
            if distance == best[source]:
                label = Label(source, distance)
                if one_by_one:
                    for far in weight:
                        node.send(far, label)
                else:
                    node.send_all(label)
                break
        mail = yield None if queue else asleep
        if not mail and node.round >= end:
            return
        for sender, (source, distance) in mail.items():
            distance += weight[sender]
            if distance < best.get(source, inf):
                best[source] = distance
                heappush(queue, (distance, source))


def _on_lbkit(n, edges, task):
    simulation = Simulation(Network(Graph.of(n, edges, directed=False)))
    messages = simulation.run(task).cost().messages
    return messages, [node.answers for node in simulation.nodes.values()]


def lbkit_python(n, edges, sources, program=_program):
    task = Task(program, {"sources": frozenset(sources)}, {}, [Label])
    messages, known = _on_lbkit(n, edges, task)
    return messages, _table(known, sources)


def lbkit_by_send(n, edges, sources):
    return lbkit_python(n, edges, sources, partial(_program, one_by_one=True))


def lbkit_compiled(n, edges, sources):
    """The shipped `kssp`, with its spanning tree and its counted termination detection."""
    task = Task(ALGORITHMS["kssp"].program, {"sources": np.array(sources)}, {})
    messages, known = _on_lbkit(n, edges, task)
    return messages, [answers.labels for answers in known]


def through_run(n, edges, sources):
    """The same searches by `lbkit.run`, as queries to `dso-seb` that fail a loop."""
    graph = Graph.of(n, [*edges, (0, 0, 1)], directed=False)
    result = run("dso-seb", graph, queries=[(source, n - 1 - source, 0, 0) for source in sources])
    return result.cost.messages, [answer.distance for answer in result.answers]


def on_simpy(n, edges, sources):
    """A process a node, and a timed event a message."""
    weights, known, env = _weights(n, edges), [{} for _ in range(n)], simpy.Environment()
    inboxes, bells, sent = [[] for _ in range(n)], [env.event() for _ in range(n)], [0]

    def arrive(event):
        far, *mail = event.value
        inboxes[far].append(mail)
        if not bells[far].triggered:
            bells[far].succeed()

    def process(v):
        best, queue, weight = known[v], [], weights[v]
        if v in sources:
            best[v] = 0
            queue.append((0, v))
        while True:
            while queue:
                distance, source = heappop(queue)
                if distance == best[source]:
                    for far in weight:
                        env.timeout(0.5, (far, v, source, distance)).callbacks.append(arrive)
                    sent[0] += len(weight)
                    break
            if not queue:
                bells[v] = env.event()
                yield bells[v]
            yield env.timeout(1 - env.now % 1)
            for sender, source, distance in inboxes[v]:
                distance += weight[sender]
                if distance < best.get(source, inf):
                    best[source] = distance
                    heappush(queue, (distance, source))
            inboxes[v].clear()

    for v in range(n):
        env.process(process(v))
    env.run()
    return sent[0], _table(known, sources)
