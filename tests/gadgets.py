"""Gadgets for tests, and their claims decided by trying every input."""

import itertools
from math import inf

import brute
import networkx as nx

import lbkit
from lbkit.family.gadget import from_data


def gadget(edges, bits, measure, meet, disjoint, directed=False):
    """`edges` are (u, v, weight), or (u, v, weight, when)."""
    listed = [dict(zip(("u", "v", "weight", "when"), edge)) for edge in edges]
    about = {"format": "lbkit-gadget/1", "directed": directed, "bits": bits, "edges": listed}
    return about | {"measure": measure, "meet": meet, "disjoint": disjoint}


def verify(data, **options):
    return lbkit.verify(from_data(data, "gadget"), **options)


def value(data, x, y):
    graph = nx.MultiDiGraph() if data["directed"] else nx.MultiGraph()
    for edge in data["edges"]:
        graph.add_nodes_from([edge["u"], edge["v"]])
        when = edge.get("when", "")
        side, bit = when.lstrip("!")[:1], when.lstrip("!")[1:]
        if not when or {"x": x, "y": y}[side][int(bit)] == "01"[when[0] != "!"]:
            graph.add_edge(edge["u"], edge["v"], weight=edge.get("weight", 1))
    return brute.measure(graph, **data["measure"])


def values(data):
    """By side: the measure's values over all inputs."""
    found = {"meet": set(), "disjoint": set()}
    for x, y in itertools.product(brute.bit_strings(data["bits"]), repeat=2):
        found["meet" if brute.meet(x, y) else "disjoint"].add(value(data, x, y))
    return found


def within(found, bounds):
    ((kind, limit),) = bounds.items()
    limit = inf if limit == "inf" else limit
    return {"at_most": found <= limit, "at_least": found >= limit, "exactly": found == limit}[kind]
