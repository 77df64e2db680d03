"""The published families at their least sizes, against graphs built and measured independently."""

import itertools
import random

import brute
import gadgets
import networkx as nx
import published
import pytest
from sources import family, shipped

import lbkit

SIZES = [
    ("radius", {"L": 1}),
    ("radius", {"L": 2}),
    ("eccentricities", {"L": 1, "P": 1}),
    ("eccentricities", {"L": 2, "P": 2}),
    ("diameter-approx", {"L": 1, "P": 1}),
    ("diameter-approx", {"L": 2, "P": 2}),
    ("diameter-weighted", {"k": 2, "p": 3}),
    ("radius-weighted", {"k": 2, "p": 3}),
    ("apsp-weighted", {"k": 2, "beta": 2}),
    ("sisp-unweighted", {"k": 2, "p": 1}),
    ("girth", {"q": 2}),
    ("girth", {"q": 3}),
    ("five-cycle", {"k": 2}),
    ("eight-cycle", {"k": 3}),
    ("three-colouring", {"L": 1}),
    ("dominating-set", {"L": 1}),
    ("max-cut", {"L": 1}),
    ("identical-subgraphs", {"h": 1, "beta": 1}),
    ("identical-subgraphs", {"h": 1, "beta": 2}),
    ("spanning-subgraph", {"N": 3, "p": 2}),
    ("mst", {"N": 3, "p": 2, "alpha": 2}),
]


def fingerprint(network):
    """Graphs that differ only in the names of their vertices share it."""
    plain = nx.DiGraph() if network.is_directed() else nx.Graph()
    plain.add_nodes_from(network)
    for u, v in network.edges():
        edges = sorted((edge["weight"], edge.get("marked")) for edge in network[u][v].values())
        plain.add_edge(u, v, label=str(edges))
    return nx.weisfeiler_lehman_graph_hash(plain, edge_attr="label", iterations=5)


def inputs(bits, large):
    """All pairs if that is cheap. Otherwise some that are disjoint, just meet, or are equal."""
    if bits <= 4 and not large:
        yield from itertools.product(itertools.product((0, 1), repeat=bits), repeat=2)
        return
    chance = random.Random(bits)
    for _ in range(8):
        pairs = chance.choices([(0, 0), (0, 1), (1, 0)], k=bits)
        yield tuple(zip(*pairs))
        pairs[chance.randrange(bits)] = 1, 1
        yield tuple(zip(*pairs))
        yield (next(zip(*pairs)),) * 2


def text(bits):
    return "".join(map(str, bits))


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore:The hashes produced")
@pytest.mark.parametrize(("name", "size"), SIZES, ids=str)
def test_a_family_has_the_published_graphs_and_gap(name, size):
    f, described = family(shipped(name)), getattr(published, name.replace("-", "_"))
    drawn = lbkit.build(f, size)
    for x, y in inputs(len(drawn.x), large=drawn.graph.n > 40):
        network, holds = described(x, y, **size)
        built = lbkit.build(f, size, x=text(x), y=text(y)).to_networkx()
        assert holds and fingerprint(built) == fingerprint(network), (x, y)
    assert {decision.verdict for decision in gadgets.decide(f, **size).values()} <= {
        "proved",
        "checked",
    }


def test_the_girth_needs_a_prime():
    with pytest.raises(lbkit.InputError, match="q=4 does not suit"):
        lbkit.build("girth", {"q": 4})
    any_q = family(shipped("girth"), "is_prime(q)", "q >= 2")
    witness = gadgets.decide(any_q, q=4)["disjoint"].witness
    network, holds = published.girth(*([*map(int, text)] for text in (witness.x, witness.y)), q=4)
    assert not brute.meet(witness.x, witness.y)
    assert not holds and brute.min_cycle(network) == 4
