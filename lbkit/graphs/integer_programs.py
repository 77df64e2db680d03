"""scipy's integer programming, with its effort counted, and open to Ctrl-C."""

from __future__ import annotations

from functools import partial
from typing import Any

import numpy as np

from ..runtime.effort import spend
from ..runtime.interrupts import interruptibly

_SECONDS_A_CALL = 2e-3
_SECONDS_AN_ENTRY = 4e-6
_SECONDS_A_NODE = 1e-3


def minimise(
    costs: Any, matrix: Any, rows: tuple[Any, Any], largest: Any, whole: bool, **options: float
) -> Any:
    """The result of `scipy.optimize.milp`, for variables from 0 to `largest`.

    `rows` bounds the matrix's product with them from below and above.
    """
    from scipy import optimize

    result = interruptibly(
        partial(
            optimize.milp,
            costs,
            constraints=optimize.LinearConstraint(matrix, *rows),
            integrality=np.full(len(costs), whole),
            bounds=optimize.Bounds(0, largest),
            options=options,
        )
    )
    nodes = result.get("mip_node_count") or 0
    spend(_SECONDS_A_CALL + _SECONDS_AN_ENTRY * matrix.size + _SECONDS_A_NODE * nodes)
    return result
