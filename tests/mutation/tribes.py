"""Mutants of a family for tribes, whose rows may be empty or missing at some sizes.

`python -m mutation.tribes` judges them all.
"""

import itertools
from collections import Counter

import networkx as nx
from sources import TRIBES, family

import lbkit

MUTANTS = [
    dict(zip(("rows", "length", "far", "stated", "growing"), choice))
    for choice in itertools.product(
        ["k", "k - r", "1", "7 - k"],
        ["2", "1", "r - 1", "k - r"],
        [4, 5],
        ["n / B", "sqrt(n) / B"],
        "kr",
    )
]


def judge(mutant):
    """Each bit has a link of its own across any cut, so no stated order is true."""
    mine = family(TRIBES.format(**mutant))
    result = lbkit.verify(mine, timeout=2)
    errors = ["order too high"] if result["theorem"].verdict == "proved" else []
    ones = "1" * len(lbkit.build(mine).x)
    lacking = lbkit.build(mine, x=ones, y="0" * len(ones)).to_networkx()
    if (
        nx.eccentricity(nx.Graph(lacking), "s", weight="weight") < mutant["far"]
        and result["yes"].verdict == "proved"
    ):
        errors.append("false claim proved")
    for size in ({"k": 3, "r": 10**6}, {"k": 10**6, "r": 3}):
        try:
            if (lbkit.bound(mine, size, timeout=1).rounds or 0) > 1:
                errors.append("bound too high")
        except lbkit.InputError:
            continue
    return errors


if __name__ == "__main__":
    print(len(MUTANTS), "mutants. Errors:", dict(Counter(e for m in MUTANTS for e in judge(m))))
