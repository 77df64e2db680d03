"""Gadgets for tests, and their claims decided by trying every input."""

import itertools
from math import inf

import brute
import brute_measures
import networkx as nx
from hypothesis import strategies as st

import lbkit
from lbkit.family.gadget import from_data
from lbkit.family.sized_family import SizedFamily
from lbkit.finite import one_size


def gadget(edges, bits, measure, meet, disjoint, directed=False):
    """`edges` are (u, v, weight), or (u, v, weight, when)."""
    listed = [dict(zip(("u", "v", "weight", "when"), edge)) for edge in edges]
    about = {"format": "lbkit-gadget/1", "directed": directed, "bits": bits, "edges": listed}
    return about | {"measure": measure, "meet": meet, "disjoint": disjoint}


def verify(data, **options):
    return lbkit.verify(from_data(data, "gadget"), **options)


def decide(family, **parameters):
    """By claim: the decision at one size, without the theorem that `verify` adds."""
    sized = SizedFamily(family._declared, parameters)
    return {own.id: one_size.decide(sized, own) for own in sized.family.statements}


def network(data, x, y):
    graph = nx.MultiDiGraph() if data["directed"] else nx.MultiGraph()
    for edge in data["edges"]:
        graph.add_nodes_from([edge["u"], edge["v"]])
        when = edge.get("when", "")
        side, bit = when.lstrip("!")[:1], when.lstrip("!")[1:]
        if not when or {"x": x, "y": y}[side][int(bit)] == "01"[when[0] != "!"]:
            graph.add_edge(edge["u"], edge["v"], weight=edge.get("weight", 1))
    return graph


def value(data, x, y):
    return brute_measures.measure(network(data, x, y), **data["measure"])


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


@st.composite
def close_bounds(draw, found):
    """Bounds at one of these values or next to it, where an error of one would show."""
    word = draw(st.sampled_from(["at_most", "at_least", "exactly"]))
    ranked = sorted(found) or [0]
    tightest = ranked[-1] if word == "at_most" else ranked[0]
    limit = draw(st.sampled_from([tightest, tightest, *ranked, inf]))
    limit += draw(st.sampled_from([0, 0, 1, -1]))
    return {word: "inf" if limit == inf else max(limit, 0)}
