"""Claims about a family's shape: its size, its connectivity, and the parties' halves."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from ..family.declaration import Declaration
from ..family.expr import TRUE, all_of, any_of
from ..family.parts import Rule
from ..family.skeleton import ALICE, BOB, Skeleton
from ..graphs.graph import Bools
from . import core
from .all_sizes import about_parameters, discharge
from .reachability import Formula, Routes, some
from .solver import Deadline, ask, input_constants, script
from .verdicts import Claim, Verdict, Witness
from .violations import guarded_edges
from .witnesses import on_inputs


def disconnecting_input(skeleton: Skeleton) -> Witness | None:
    """Inputs under which the network falls apart, if there are any. Links ignore direction."""
    x = y = np.zeros(skeleton.bits, bool)
    if not skeleton.graph(skeleton.present(None, None)).components().any():
        return None
    if not skeleton.graph(skeleton.present(x, y)).components().any():
        formula = Formula()
        routes = Routes(formula, skeleton.n, guarded_edges(skeleton), False, 0, np.inf)
        apart = some(routes.absent(v) for v in range(skeleton.n))
        bits = input_constants(skeleton.bits)
        reply = ask(script("QF_LIA", [*bits, *formula.lines, f"(assert {apart})"]), Deadline().left)
        if reply.answer == "unknown":
            return Witness("z3 could not decide in time whether some input disconnects the network")
        x, y = reply.inputs(skeleton.bits)
    component = skeleton.graph(skeleton.present(x, y)).components()
    if not component.any():
        return None
    loner = int(np.argmax(component == np.argmin(np.bincount(component))))
    other = skeleton.names[int(np.argmax(component != component[loner]))]
    return on_inputs(
        skeleton,
        x,
        y,
        f"the network is disconnected: nothing links {skeleton.names[loner]} to {other}",
    )


def shared_vertex(skeleton: Skeleton) -> Witness | None:
    """A vertex with edges that depend on both inputs, which neither party could simulate."""
    for v in np.flatnonzero(skeleton.touches(ALICE) & skeleton.touches(BOB))[:1]:
        at = (skeleton.tails == v) | (skeleton.heads == v)
        edges = [int(np.argmax(at & (skeleton.owner == owner))) for owner in (ALICE, BOB)]
        bits: list[Bools] = [
            (np.arange(skeleton.bits) == skeleton.bit[e]) & (skeleton.wanted[e] == 1) for e in edges
        ]
        summary = (
            f"{skeleton.names[v]} touches both inputs, x{skeleton.bit[edges[0]]} and "
            f"y{skeleton.bit[edges[1]]}, so neither party can simulate it"
        )
        return on_inputs(skeleton, bits[0], bits[1], summary)
    return None


def warnings(skeleton: Skeleton) -> tuple[Witness, ...]:
    typo = skeleton.graph().lookalike_note()
    found = (disconnecting_input(skeleton), shared_vertex(skeleton), typo and Witness(typo))
    return tuple(warning for warning in found if warning)


def _no_shared_end(family: Declaration) -> Iterator[core.Obligation]:
    sides: dict[str, list[Rule]] = {"x": [], "y": []}
    for rule in core.any_edges(family):
        if rule.bit is not None:
            sides[rule.bit.args[0]].append(
                Rule(rule.tail, rule.head, rule.weight, TRUE, rule.where)
            )
    shared = (
        all_of(core.is_edge(one), core.is_edge(other), u.equals(v))
        for one in sides["x"] for other in sides["y"]
        for u in (one.tail, one.head) for v in (other.tail, other.head)
    )  # fmt: skip
    yield core.Obligation("no vertex has an edge of x and an edge of y", TRUE, ~any_of(*shared))


def halves(sizes: Sequence[Skeleton], id: str) -> Claim:
    family = sizes[0].family
    text = "each party's half depends on its own input alone"
    for skeleton in sizes:
        if witness := shared_vertex(skeleton):
            return Claim(id, text, Verdict.REFUTED, "one size", witness=witness)
    attempt = discharge(family, about_parameters(family), _no_shared_end(family))
    if attempt.proved:
        return Claim(
            id,
            text,
            Verdict.PROVED,
            "all sizes",
            (f"z3: {attempt.note}.",),
            certificates=attempt.certificates,
        )
    return Claim(id, text, Verdict.CHECKED, f"{len(sizes)} sizes")
