"""Claims about a family's shape: its connectivity, the parties' halves, and likely slips."""

from __future__ import annotations

import copy
import itertools
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ..effort import Budget
from ..family.blueprint import ALICE, BOB, Blueprint
from ..family.declaration import Declaration
from ..family.expr import TRUE, Expr, all_of, any_of, number
from ..family.parts import Rule, Vertex
from ..graphs.graph import Bools
from . import core
from .attempts import about_parameters, discharge
from .reachability import Formula, GuardedEdge, Routes, some
from .sizes import beyond_the_small, small_blueprints
from .solver import ask, input_constants, script
from .switchboard import Switchboard
from .verdicts import Witness
from .witnesses import on_inputs


def disconnecting_input(blueprint: Blueprint) -> Witness | None:
    """Inputs under which the network falls apart, if there are any. Links ignore direction."""
    x = y = np.zeros(blueprint.bits, bool)
    if not blueprint.graph(blueprint.present(None, None)).components().any():
        return None
    if not blueprint.graph(blueprint.present(x, y)).components().any():
        formula = Formula()
        edges = [GuardedEdge(*edge[:4]) for edge in Switchboard(blueprint).edges]
        routes = Routes(formula, blueprint.n, edges, False, 0, np.inf)
        apart = some(routes.absent(v) for v in range(blueprint.n))
        bits = input_constants(blueprint.bits)
        reply = ask(script("QF_LIA", [*bits, *formula.lines, f"(assert {apart})"]), Budget())
        if reply.answer == "unknown":
            return Witness("z3 could not decide whether some input disconnects the network")
        x, y = reply.inputs(blueprint.bits)
    component = blueprint.graph(blueprint.present(x, y)).components()
    if not component.any():
        return None
    loner = int(np.argmax(component == np.argmin(np.bincount(component))))
    other = blueprint.names[int(np.argmax(component != component[loner]))]
    return on_inputs(
        blueprint,
        x,
        y,
        f"the network is disconnected: nothing links {blueprint.names[loner]} to {other}",
    )


def _some_bit(blueprint: Blueprint, edges: Bools, owner: int) -> tuple[int, Bools]:
    """A bit of this owner's on which one of the edges depends, and an input that shows it."""
    addends, switched = blueprint.addends, np.flatnonzero(edges & (blueprint.owner == owner))
    if len(switched):
        bit, wanted = blueprint.bit[switched[0]], blueprint.wanted[switched[0]] == 1
    else:
        bit, wanted = addends.bit[edges[addends.edge] & (addends.owner == owner)][0], True
    return int(bit), (np.arange(blueprint.bits) == bit) & wanted


def shared_vertex(blueprint: Blueprint) -> Witness | None:
    """A vertex with edges that depend on both inputs, which neither party could simulate."""
    for v in np.flatnonzero(blueprint.touches(ALICE) & blueprint.touches(BOB))[:1]:
        at = (blueprint.tails == v) | (blueprint.heads == v)
        (one, x), (other, y) = (_some_bit(blueprint, at, owner) for owner in (ALICE, BOB))
        summary = (
            f"{blueprint.names[v]} touches both inputs, x{one} and y{other}, "
            "so neither party can simulate it"
        )
        return on_inputs(blueprint, x, y, summary)
    return None


def _never_fires(family: Declaration, rule: Rule) -> str | None:
    """Where a rule that is empty at one size is known to be empty too, if not somewhere else."""
    empty = core.Obligation("the rule is empty", TRUE, ~core.is_edge(rule.on_any_input()))
    attempt = discharge(family, about_parameters(family), [empty])
    if attempt.proved:
        return "at any size"
    # z3 knows little about powers and digits, so the edge that it offers may not be real.
    alone = copy.copy(family)
    alone.rules = [replace(rule, weight=number(1))]
    tried = itertools.chain(small_blueprints(alone), beyond_the_small(alone, attempt.suspect))
    opaque = any(
        p.op in ("power", "ceil_log2", "bit_of", "differing_bit") for p in rule.where.walk()
    )
    if opaque and not any(len(blueprint.tails) for blueprint in tried):
        return "at any size that was tried"
    return None


def empty_rules(blueprint: Blueprint) -> Iterator[Witness]:
    """Rules that make no edge at any size, which is nearly always a slip in an index."""
    family = blueprint.family
    idle = [r for r, count in zip(family.rules, blueprint.edge_counts) if not (count or r.derived)]
    for rule in {
        (str(rule), str(rule.where)): rule for rule in (*idle, *(c.whole for c in family.chains))
    }.values():
        if where := _never_fires(family, rule):
            yield Witness(
                f"the rule {rule} makes no edge {where}. An index outside its range names no "
                "vertex, so v[-1] is not the last one, and `in` cannot test a symbolic index"
            )


def lookalikes(blueprint: Blueprint) -> Iterator[Witness]:
    if note := blueprint.graph().lookalike_note():
        yield Witness(note)


def no_shared_end(family: Declaration) -> Iterator[core.Obligation]:
    ends: dict[str, list[tuple[Expr, Vertex]]] = {"x": [], "y": []}
    for rule in core.any_edges(family):
        if rule.owner is not None:
            there = core.is_edge(rule.on_any_input())
            ends[rule.owner] += [(there, rule.tail), (there, rule.head)]
    shared = (
        all_of(of_x, of_y, u.equals(v))
        for (of_x, u), (of_y, v) in itertools.product(ends["x"], ends["y"])
        if u.group is v.group
    )
    yield core.Obligation("no vertex has an edge of x and an edge of y", TRUE, ~any_of(*shared))
