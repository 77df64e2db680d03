"""Rounding decimal weights to as many places as an algorithm has room for.

The room depends on the algorithm, its options, and the primitives that a user's program calls.
Each of them states its need to `require_range`, so lbkit tries, and rounds as a refusal directs.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import TypeVar

from lbkit.congest.network import VALUE_BITS, shortfall
from lbkit.errors import TooLargeError, WeightsTooLargeError, argument
from lbkit.graphs.graph import Graph
from lbkit.graphs.rounding import rounded

Result = TypeVar("Result")


def with_fitting_weights(graph: Graph, attempt: Callable[[Graph], Result]) -> Result:
    """What `attempt` returns on the graph, with the most decimal places that it accepts."""
    while True:
        try:
            return attempt(graph)
        except WeightsTooLargeError as error:
            if not graph.places:
                raise
            if graph._precision.is_fixed:
                raise TooLargeError(
                    f"{shortfall(error.bits_needed)} They have {graph.places} decimal places. "
                    f"Choose fewer with {argument('--decimals')}, or leave out that and "
                    f"{argument('--exact')}."
                ) from error
            excess_bits = error.bits_needed - 1 - VALUE_BITS
            too_many = max(1, math.ceil(excess_bits * math.log10(2)))
            graph = rounded(graph, max(graph.places - too_many, 0))
