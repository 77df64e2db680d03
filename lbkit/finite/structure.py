"""A family's shape at one size: its connectivity, the parties' halves, and parallel edges."""

from __future__ import annotations

import itertools

import numpy as np

from ..family.sized_family import ALICE, BOB, FIXED, SizedFamily
from ..graphs.graph import Bools
from ..kernel.smtlib import script
from ..prove.solver import ask
from ..prove.verdicts import Witness
from ..runtime.effort import Budget
from .reachability import Formula, GuardedEdge, Routes, some
from .solver import input_constants, inputs_in
from .switched_graph import SwitchedGraph
from .witnesses import on_inputs


def disconnecting_input(sized: SizedFamily) -> Witness | None:
    """Inputs under which the network falls apart, if there are any. Links ignore direction."""
    x = y = np.zeros(sized.bits, bool)
    if not sized.graph(sized.present(None, None)).components().any():
        return None
    if not sized.graph(sized.present(x, y)).components().any():
        formula = Formula()
        edges = [GuardedEdge(*edge[:4]) for edge in SwitchedGraph(sized).edges]
        routes = Routes(formula, sized.n, edges, False, 0, np.inf)
        apart = some(routes.absent(v) for v in range(sized.n))
        bits = input_constants(sized.bits)
        reply = ask(script("QF_LIA", [*bits, *formula.lines, f"(assert {apart})"]), Budget())
        if reply.answer == "unknown":
            return Witness("z3 could not decide whether some input disconnects the network")
        x, y = inputs_in(reply, sized.bits)
    component = sized.graph(sized.present(x, y)).components()
    if not component.any():
        return None
    loner = int(np.argmax(component == np.argmin(np.bincount(component))))
    other = sized.names[int(np.argmax(component != component[loner]))]
    summary = f"the network is disconnected: nothing links {sized.names[loner]} to {other}"
    return on_inputs(sized, x, y, summary)


def _some_bit(sized: SizedFamily, edges: Bools, owner: int) -> tuple[int, Bools]:
    """A bit of this owner's on which one of the edges depends, and an input that shows it."""
    addends, switched = sized.addends, np.flatnonzero(edges & (sized.owner == owner))
    if len(switched):
        bit, wanted = sized.bit[switched[0]], sized.wanted[switched[0]] == 1
    else:
        bit, wanted = addends.bit[edges[addends.edge] & (addends.owner == owner)][0], True
    return int(bit), (np.arange(sized.bits) == bit) & wanted


def shared_vertex(sized: SizedFamily) -> Witness | None:
    """A vertex with edges that depend on both inputs, which neither party could simulate."""
    for v in np.flatnonzero(sized.touches(ALICE) & sized.touches(BOB))[:1]:
        at = (sized.tails == v) | (sized.heads == v)
        (one, x), (other, y) = (_some_bit(sized, at, owner) for owner in (ALICE, BOB))
        summary = (
            f"{sized.names[v]} touches both inputs, x{one} and y{other}, "
            "so neither party can simulate it"
        )
        return on_inputs(sized, x, y, summary)
    return None


def is_simple(sized: SizedFamily) -> bool:
    """Two edges may have the same ends only if one bit chooses between them."""
    switches: dict[tuple[int, ...], list[tuple[int, int, int]]] = {}
    columns = sized.tails, sized.heads, sized.owner, sized.bit, sized.wanted
    for tail, head, owner, bit, wanted in zip(*(column.tolist() for column in columns)):
        if tail != head:
            ends = (tail, head) if sized.directed else (min(tail, head), max(tail, head))
            switches.setdefault(ends, []).append((owner, bit, wanted))
    return all(
        one[0] != FIXED and one[:2] == other[:2] and one[2] != other[2]
        for parallel in switches.values()
        for one, other in itertools.combinations(parallel, 2)
    )
