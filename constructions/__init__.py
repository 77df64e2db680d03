"""The families that ship with lbkit, one declaration a file."""

from __future__ import annotations

import importlib

from lbkit.family.declare import Family

PAPER = {
    "kssp-directed": "k-SSP in directed unweighted graphs",
    "kssp-undirected": "k-SSP in undirected weighted graphs",
    "dso-directed": "k queries with one failed edge, directed unweighted",
    "dso-undirected": "k queries with one failed edge, undirected weighted",
    "apsisp-undirected": "second shortest paths in undirected unweighted graphs",
    "apsisp-directed": "second shortest paths in directed unweighted graphs",
}
OTHERS = {
    "diameter-dense": "after Frischknecht, Holzer and Wattenhofer",
    "diameter-sparse": "after Abboud, Censor-Hillel and Khoury",
    "st-distance": "after Das Sarma et al.",
    "cycle-directed": "minimum cycle, after Manoharan and Ramachandran",
    "cycle-weighted": "minimum cycle, after Manoharan and Ramachandran",
    "sisp-directed": "second shortest path, after Manoharan and Ramachandran",
    "vertex-cover": "after Censor-Hillel, Khoury and Paz",
}
SUMMARIES = PAPER | OTHERS


def built_in(name: str) -> Family:
    return importlib.import_module(f"{__name__}.{name.replace('-', '_')}").f
