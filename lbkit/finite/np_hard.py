"""Looking for inputs on which a hard measure is out of bounds.

"Some input has a solution" is one formula. For "some input has none", lbkit asks for an input,
solves it, and rules out every input on which that solution is valid too, until none is left.
"""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..family.cases import Case
from ..family.sized_family import ALICE, BOB
from ..graphs.graph import Bools
from ..kernel.smtlib import script
from ..prove.solver import Reply
from ..runtime.effort import Budget
from .reachability import FALSE, TRUE, negation
from .solutions import Solution, solution
from .solver import Solver, input_constants, inputs_in, reply_with
from .switched_graph import SummedEdge, SwitchedGraph

_LARGEST_COUNTED = 1 << 26
"""z3's solver for Booleans alone adds in 32 bits, and answers wrongly when those overflow."""


def _solver(wanted: Solution) -> Solver:
    return Solver(finite=wanted.largest_sum <= _LARGEST_COUNTED)


def _solvable(wanted: Solution, edges: Sequence[SummedEdge]) -> list[str]:
    names: dict[str, str] = {}
    term = wanted.term(edges, lambda name: names.setdefault(name, name))
    return [*(f"(declare-const {name} Bool)" for name in names), f"(assert {term})"]


def _worst(board: SwitchedGraph, case: Case, edges_help: bool, x: Bools, y: Bools) -> None:
    """Change bits in place, to leave fewer solutions. Those that are left suit the old bits too."""
    sized, places = board.sized, np.arange(len(x))
    for owner, bits in ((ALICE, x), (BOB, y)):
        brings, takes = (
            np.isin(places, sized.bit[(sized.owner == owner) & (sized.wanted == wanted)])
            for wanted in (1, 0)
        )
        summed = np.isin(places, sized.addends.bit[sized.addends.owner == owner])
        for bit in np.flatnonzero((brings != takes) & ~summed & (bits == (brings == edges_help))):
            bits[bit] ^= True
            bits[bit] ^= not case.applies(x, y)


def _edges_on(board: SwitchedGraph, x: Bools, y: Bools) -> list[SummedEdge]:
    there, weights = board.sized.present(x, y), board.sized.weights_on(x, y).tolist()
    return [
        SummedEdge(edge.tail, edge.head, weight, TRUE if present else FALSE)
        for edge, present, weight in zip(board.edges, there, weights)
    ]


def _unsolvable_input(
    board: SwitchedGraph, case: Case, wanted: Solution, lines: list[str], budget: Budget
) -> Reply:
    """It adds to the lines what it has ruled out."""
    inputs = Solver().add("\n".join(lines))
    while (reply := inputs.check(budget)).answer == "sat":
        x, y = inputs_in(reply, board.sized.bits)
        if wanted.edges_help is not None:
            _worst(board, case, wanted.edges_help, x, y)
        one_graph = "\n".join(_solvable(wanted, _edges_on(board, x, y)))
        solved = _solver(wanted).add(one_graph).check(budget)
        if solved.answer != "sat":
            return reply_with(x, y) if solved.answer == "unsat" else solved
        constants = {name: TRUE for name, value in solved.model.items() if value}
        valid = wanted.term(board.edges, lambda name, chosen=constants: chosen.get(name, FALSE))  # type: ignore[misc]
        lines.append(f"(assert {negation(valid)})")
        inputs.add(lines[-1])
    return reply


def search(
    board: SwitchedGraph, case: Case, hypothesis: str, too_low: bool, budget: Budget
) -> tuple[Reply, str]:
    """The reply, and a script that is unsatisfiable if no input is out of bounds on this side."""
    wanted = solution(board.sized, case, case.low - 1 if too_low else case.high)
    lines = [*input_constants(board.sized.bits), f"(assert {hypothesis})"]
    if wanted.is_low != too_low:
        return _unsolvable_input(board, case, wanted, lines, budget), script("QF_LIA", lines)
    text = script("QF_LIA", [*lines, *_solvable(wanted, board.edges)])
    return _solver(wanted).add(text).check(budget), text
