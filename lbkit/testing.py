"""Hypothesis strategies and assertions for a user's own tests. It needs the extra `testing`."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction
from pathlib import Path
from typing import Any

import networkx as nx
from hypothesis import strategies as st

from . import api
from .congest.algorithm import Algorithm
from .family.declare import Family
from .family.instance import Instance, to_bits
from .finite.witnesses import explain, violates
from .lookup import find_algorithm

__all__ = [
    "assert_audits",
    "assert_correct",
    "assert_gap",
    "assert_proved",
    "assert_refuted",
    "input_pairs",
    "instances",
    "networks",
]

Parameters = Mapping[str, int] | None


@st.composite
def input_pairs(draw: st.DrawFn, bits: int, meet: bool | None = None) -> tuple[str, str]:
    """Returns a strategy for pairs (x, y) of strings, each of `bits` bits.

    They meet if `meet` is true, and are disjoint if it is false. With None, both are as common.

    >>> from hypothesis import find
    >>> find(input_pairs(1, meet=True), lambda pair: True)
    ('1', '1')
    """
    cells = draw(st.lists(st.sampled_from(["00", "10", "01"]), min_size=bits, max_size=bits))
    if meet is None:
        meet = draw(st.booleans())
    if meet:
        for place in draw(st.lists(st.integers(0, bits - 1), min_size=1, max_size=3)):
            cells[place] = "11"
    return "".join(cell[0] for cell in cells), "".join(cell[1] for cell in cells)


def instances(
    family: Family | str | Path, parameters: Parameters = None, meet: bool | None = None
) -> st.SearchStrategy[Instance]:
    """Returns a strategy for the instances of a `family` at the size that `parameters` gives.

    `meet` is as in `input_pairs`.

    >>> from hypothesis import find
    >>> find(instances("kssp-directed", {"k": 2}, meet=False), lambda instance: True).disjoint
    True
    """
    sized = api.build(family, parameters)._sized
    return input_pairs(sized.bits, meet).map(lambda pair: Instance(sized, *pair))


@st.composite
def networks(
    draw: st.DrawFn,
    max_nodes: int = 8,
    *,
    directed: bool | None = None,
    min_weight: int = 0,
    max_weight: int = 4,
) -> nx.MultiGraph:
    """Returns a strategy for networkx multigraphs whose links connect them.

    They have 2 to `max_nodes` nodes, and weights from `min_weight` to `max_weight`. With
    `directed` None, both kinds occur. So do ties, loops and parallel edges.

    >>> from hypothesis import find
    >>> find(networks(5, directed=True), lambda graph: len(graph) == 3).is_directed()
    True
    """
    n = draw(st.integers(2, max_nodes))
    is_directed = draw(st.booleans()) if directed is None else directed
    graph = nx.empty_graph(n, nx.MultiDiGraph if is_directed else nx.MultiGraph)
    vertex = st.integers(0, n - 1)
    tree = [
        (draw(st.integers(0, v - 1)), v)[:: draw(st.sampled_from([1, -1]))] for v in range(1, n)
    ]
    for u, v in tree + draw(st.lists(st.tuples(vertex, vertex), max_size=2 * n)):
        graph.add_edge(u, v, weight=draw(st.integers(min_weight, max_weight)))
    return graph


def _require(holds: bool, shown: object) -> None:
    __tracebackhide__ = True
    if not holds:
        raise AssertionError(str(shown))


def assert_gap(instance: Instance) -> None:
    """Assert that every claim of the family holds on this one `instance`.

    >>> assert_gap(build("kssp-directed", inputs="disjoint"))
    """
    sized, x, y = instance._sized, to_bits(instance.x), to_bits(instance.y)
    for statement in sized.family.statements:
        for case in sized.cases(statement):
            if violates(sized, case, x, y):
                witness = explain(sized, case, x, y)
                raise AssertionError(f"{statement.id}: {witness.summary}. {witness.command}")


def assert_proved(family: Family | str | Path, parameters: Parameters = None) -> None:
    """Assert that both sides of the gap are proved, and nothing else is refuted or unknown.

    `family` is a `Family`, a name or a file, and `parameters` is as in `verify`.

    >>> assert_proved("kssp-directed")
    """
    result = api.verify(family, parameters=parameters)
    sides = [
        c for c in result.claims if c.id.rpartition("/")[2] in ("meet", "disjoint", "yes", "no")
    ]
    _require(result.holds and {claim.verdict for claim in sides} == {"proved"}, result)


def assert_refuted(family: Family | str | Path, parameters: Parameters = None) -> None:
    """Assert that some claim of a `family` is refuted. `parameters` is as in `verify`.

    >>> f = Family("blind")
    >>> x, y = f.inputs(f.index("i", 1))
    >>> s, t = f.vertex("s"), f.vertex("t")
    >>> f.edges(s, t)
    >>> f.gap(distance(s, t), meet=exactly(1), disjoint=exactly(2))
    >>> assert_refuted(f)
    """
    result = api.verify(family, parameters=parameters)
    _require(any(claim.verdict == "refuted" for claim in result.claims), result)


def assert_audits(instance: Instance, algorithm: Algorithm | str | Path | None = None) -> None:
    """Assert that Alice and Bob reproduce the whole run within budget, and answer rightly.

    `instance` and `algorithm` are as in `audit`.

    >>> assert_audits(build("kssp-directed"), "kssp")
    """
    result = api.audit(instance, algorithm)
    _require(result.holds and result.is_right is True, result)


def assert_correct(
    algorithm: Algorithm | str | Path,
    graph: api.GraphSource,
    *,
    factor: float | None = None,
    **request: Any,
) -> None:
    """Assert that every answer of an `algorithm` on a `graph` is right, up to a `factor`.

    That is by default the one that the algorithm states. The other keywords, `request`, go to
    `run`. A "value" algorithm needs its `measure` among them.

    >>> assert_correct("kssp", nx.cycle_graph(5), sources=[0, 2])
    """
    chosen = find_algorithm(algorithm)
    if factor is not None:
        chosen = replace(chosen, factor=lambda public: Fraction(str(factor)))
    request["check"] = True
    wrong = api.run(chosen, graph, **request).wrong
    _require(wrong is None, wrong)
