"""Bellman-Ford on PyDistSim, for that package's own environment: JSON in, JSON out.

A PyDistSim node handles one message a step, so it forwards each improvement at once.
Only the simulation is timed, and not the building of its network.
"""

import json
import sys
import time
from math import inf

from pydistsim import Simulation
from pydistsim.algorithm.node_algorithm import NodeAlgorithm, StatusValues
from pydistsim.message import Message
from pydistsim.network import BidirectionalNetwork

n, edges, sources = json.load(sys.stdin)
network = BidirectionalNetwork()
nodes = [network.add_node() for _ in range(n)]
weights, known, sent = [{} for _ in range(n)], [{} for _ in range(n)], [0]
for u, v, weight in edges:
    network.add_edge(nodes[u], nodes[v])
    weights[u][v] = weights[v][u] = weight


class BellmanFord(NodeAlgorithm):
    class Status(StatusValues):
        RUNNING = "RUNNING"

    S_init = S_term = (Status.RUNNING,)

    def initializer(self):
        for number, node in enumerate(nodes):
            node.status, node.memory["number"] = self.Status.RUNNING, number
            if number in sources:
                node.push_to_inbox(Message(meta_header=NodeAlgorithm.INI, destination=node))

    def improve(self, node, source, distance):
        me = node.memory["number"]
        if distance < known[me].get(source, inf):
            known[me][source] = distance
            sent[0] += len(weights[me])
            self.send(node, data=(me, source, distance), destination=list(node.neighbors()))

    @Status.RUNNING
    def spontaneously(self, node, message):
        self.improve(node, node.memory["number"], 0)

    @Status.RUNNING
    def receiving(self, node, message):
        sender, source, distance = message.data
        self.improve(node, source, distance + weights[node.memory["number"]][sender])


simulation = Simulation(network, (BellmanFord,), check_restrictions=False)
start = time.perf_counter()
simulation.run()
seconds = time.perf_counter() - start
json.dump([seconds, sent[0], [[row[source] for source in sources] for row in known]], sys.stdout)
