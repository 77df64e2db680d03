"""Reference answers that share no code with lbkit. Graphs are networkx multigraphs."""

import itertools
from math import inf

import networkx as nx


def graph(edges, directed=True):
    """From text such as "s a 2; a t 1"."""
    result = nx.MultiDiGraph() if directed else nx.MultiGraph()
    for u, v, weight in (edge.split() for edge in edges.split(";")):
        result.add_edge(u, v, weight=int(weight))
    return result


def named(network):
    return nx.relabel_nodes(network, str)


def distances(network, source):
    return nx.single_source_dijkstra_path_length(network, source)


def distance(network, source, target):
    return distances(network, source).get(target, inf)


def without(network, *path):
    """A copy that lacks the lightest edge of each step of a path."""
    result = network.copy()
    steps = itertools.pairwise(path)
    for u, v in {step if network.is_directed() else tuple(sorted(step)) for step in steps}:
        if result.has_edge(u, v):
            result.remove_edge(u, v, min(result[u][v], key=lambda k: result[u][v][k]["weight"]))
    return result


def second(network, source, target):
    """By the definition: list all simple paths."""
    paths = nx.all_simple_edge_paths(network, source, target) if source != target else ()
    weights = sorted(sum(network.edges[edge]["weight"] for edge in path) for path in paths)
    return [*weights, inf, inf][1]


def diameter(network):
    rows = [distances(network, source) for source in network]
    return max(max(row.values()) if len(row) == len(network) else inf for row in rows)


def min_cycle(network):
    best = inf
    for u, v, key, weight in network.edges(keys=True, data="weight"):
        if u != v:
            rest = nx.restricted_view(network, [], [(u, v, key)])
            best = min(best, weight + distance(rest, v, u))
    return best


def measure(network, kind, pairs=(), failed=None):
    if kind in ("diameter", "min-cycle"):
        return (diameter if kind == "diameter" else min_cycle)(network)
    network = without(network, *failed) if failed else network
    return min((second if kind == "second" else distance)(network, *pair) for pair in pairs)


def bit_strings(bits):
    return ["".join(row) for row in itertools.product("01", repeat=bits)]


def meet(x, y):
    return ("1", "1") in zip(x, y)


def breaks(instance, cases):
    """Whether an instance contradicts one of these cases of its family's statements."""
    network, names = instance.to_networkx(), instance.graph.names
    for case in cases:
        hit = any(
            instance.x[b] == "1" and (case.reveals or instance.y[b] == "1") for b in case.bits
        )
        if case.side == "always" or hit == (case.side == "meet"):
            pairs = [(names[s], names[t]) for s, t in case.pairs]
            failed = case.failed and [names[v] for v in case.failed]
            if not case.low <= measure(network, case.kind, pairs, failed) <= case.high:
                return True
    return False


def check(run, network, factor=1):
    """Assert every answer of a run on a graph with string names, and return how many there are."""
    rows = {}
    for source, target, found, avoiding, _ in run.answers:
        if run.algorithm == "apsisp":
            truth = second(network, source, target)
        else:
            if (source, avoiding) not in rows:
                left = without(network, *avoiding) if avoiding else network
                rows[source, avoiding] = distances(left, source)
            truth = rows[source, avoiding].get(target, inf)
        found = inf if found is None else found
        assert truth <= found <= truth * factor, (source, target, avoiding, found, truth)
    assert run.answers
    return len(run.answers)


def all_queries(network):
    edges = sorted(set(network.edges()))
    return [(x, y, *edge) for edge in edges for x in network for y in network]
