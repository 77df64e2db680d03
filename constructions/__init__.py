"""The families that ship with lbkit: one declaration a file, and one folder a topic."""

from __future__ import annotations

import importlib

from lbkit.family.declare import Family

_ACK = "after Abboud, Censor-Hillel and Khoury"
_CKP = "after Censor-Hillel, Khoury and Paz"
_MR = "after Manoharan and Ramachandran"

PAPER = {
    "kssp-directed": "k-SSP in directed unweighted graphs",
    "kssp-undirected": "k-SSP in undirected weighted graphs",
    "dso-directed": "k queries with one failed edge, directed unweighted",
    "dso-undirected": "k queries with one failed edge, undirected weighted",
    "apsisp-undirected": "second shortest paths in undirected unweighted graphs",
    "apsisp-directed": "second shortest paths in directed unweighted graphs",
}
BY_TOPIC = {
    "paper": PAPER,
    "distances": {
        "diameter-dense": "after Frischknecht, Holzer and Wattenhofer",
        "diameter-sparse": _ACK,
        "diameter-approx": f"within 3/2 - ε, {_ACK}",
        "diameter-weighted": "within 2 - ε, after Holzer and Pinsker",
        "eccentricities": f"within 5/3 - ε, {_ACK}",
        "radius": _ACK,
        "radius-weighted": "within 2 - ε, from tribes, after Ancona et al.",
        "st-distance": "after Das Sarma et al.",
        "apsp-weighted": _CKP,
        "sisp-directed": f"second shortest path, {_MR}",
        "sisp-unweighted": "second shortest path, directed, after Chang et al.",
    },
    "cycles": {
        "cycle-directed": f"minimum cycle, {_MR}",
        "cycle-weighted": f"minimum cycle, {_MR}",
        "girth": "after Frischknecht et al. and Drucker, Kuhn and Oshman",
        "five-cycle": "after Drucker, Kuhn and Oshman",
        "eight-cycle": f"of a given weight, {_CKP}",
    },
    "optimisation": {
        "vertex-cover": _CKP,
        "three-colouring": _CKP,
        "dominating-set": "after Bachrach et al.",
        "max-cut": "weighted, after Bachrach et al.",
    },
    "subgraphs": {
        "spanning-subgraph": "is it connected? After Das Sarma et al.",
        "mst": "within any factor, after Das Sarma et al.",
        "identical-subgraphs": f"from equality, {_CKP}",
    },
}
SUMMARIES = {name: summary for families in BY_TOPIC.values() for name, summary in families.items()}
OTHERS = {name: summary for name, summary in SUMMARIES.items() if name not in PAPER}


def module_of(name: str) -> str:
    topic = next(topic for topic, families in BY_TOPIC.items() if name in families)
    return f"{__name__}.{topic}.{name.replace('-', '_')}"


def built_in(name: str) -> Family:
    return importlib.import_module(module_of(name)).f
