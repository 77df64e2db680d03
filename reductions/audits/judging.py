"""Comparing the answers that Alice and Bob read with the true measure."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from itertools import chain
from typing import NamedTuple

from lbkit.congest.algorithm import Problem
from lbkit.family import reference
from lbkit.family.cases import Case
from lbkit.graphs.graph import Graph
from lbkit.upper.truth import Truth, is_within, true_answer

from .reduction import Reduction


class Found(NamedTuple):
    """One answer that the parties read. `node` is None if no node has it."""

    node: int | None
    value: float
    asked: Case | tuple[int, ...]
    """A measure, or a source and a target followed by the ends of any failed edge."""


def read_off(reduction: Reduction, answers: Mapping[int, object]) -> list[Found]:
    decider, found = reduction.decider, []
    for reading, asked in zip(chain(*decider.rows), chain(*reduction.subjects)):
        held = [Found(node, value, asked) for node, value in decider.read(reading, answers)]
        found += held or [Found(None, math.inf, asked)]
    return found


def _number(value: float) -> str:
    return "infinity" if value == math.inf else f"{value:,}"


def faults(
    graph: Graph, reduction: Reduction, problem: Problem, found: list[Found]
) -> Iterator[str]:
    """Each answer that is not within the algorithm's factor of the truth, in words."""
    truth, measured = Truth(graph), {}
    for node, value, asked in found:
        if isinstance(asked, Case):
            if id(asked) not in measured:
                measured[id(asked)] = reference.measure(graph, asked).value
            right, maximum, what = measured[id(asked)], asked.measure.is_maximum, str(asked.measure)
        else:
            x, y, *failed = asked
            right, maximum = true_answer(truth, problem, x, y, failed), False
            what = f"the answer from {graph.names[x]}"
            if failed:
                what += f" without {'-'.join(graph.names[v] for v in failed)}"
        if not is_within(value, right, reduction.factor, maximum):
            said = (
                "No node answers" if node is None else f"{graph.names[node]} has {_number(value)}"
            )
            yield f"{said}, but {what} is {_number(right)}."
