"""Deciding a statement for all inputs at one size."""

from __future__ import annotations

import itertools
import math
import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..family import reference
from ..family.claims import Statement
from ..family.instance import draw, to_bits
from ..family.skeleton import Case, Skeleton
from ..graphs.graph import Bools
from .reachability import FALSE, TRUE, Edge, Formula, every, negation, some
from .solver import Deadline, Reply, Solver, input_constants, script
from .verdicts import Certificate, Verdict, Witness
from .violations import Encoder, guarded_edges
from .witnesses import explain, violates

EXHAUSTIVE_BITS = 5
SAMPLES = 300


class Decision(NamedTuple):
    verdict: Verdict
    scope: str
    witness: Witness | None = None
    certificates: tuple[Certificate, ...] = ()


def decide(skeleton: Skeleton, statement: Statement, deadline: Deadline | None = None) -> Decision:
    """`proved` means for every input at this size."""
    deadline = deadline or Deadline()
    cases = skeleton.cases(statement)
    if statement.measure.kind == "function":
        return _by_trying(skeleton, cases, deadline)
    edges, certificates = guarded_edges(skeleton), []
    for number, case in enumerate(cases):
        for too_low in (True, False):
            if (case.low <= 0) if too_low else (case.high == math.inf):
                continue
            reply, text = _search(skeleton, edges, case, too_low, deadline)
            if reply.answer == "unknown":
                return Decision(Verdict.UNKNOWN, f"z3 ran out of its {deadline.seconds:g} s")
            if reply.answer == "sat":
                x, y = reply.inputs(skeleton.bits)
                if not violates(skeleton, case, x, y):
                    return Decision(Verdict.UNKNOWN, "z3's counterexample did not replay")
                return Decision(Verdict.REFUTED, "one input", explain(skeleton, case, x, y))
            title = f"{skeleton.title}, case {number}: never too {'low' if too_low else 'high'}"
            certificates.append(Certificate(title, text, "unsat"))
    return Decision(
        Verdict.PROVED, f"all inputs of {skeleton.bits} bits a side", None, tuple(certificates)
    )


def _hypothesis(case: Case) -> list[str]:
    meets = some(f"x{b}" if case.reveals else f"(and x{b} y{b})" for b in case.bits)
    holds = {"meet": meets, "disjoint": negation(meets), "always": TRUE}[case.side]
    return [f"(assert {holds})"]


def _declared(lines: list[str]) -> list[str]:
    """The lines, after declarations of the input bits that they read. Other bits count as 0."""
    read = dict.fromkeys(re.findall(r"\b[xy]\d+", " ".join(lines)))
    return [*(f"(declare-const {bit} Bool)" for bit in read), *lines]


def _search(
    skeleton: Skeleton, edges: list[Edge], case: Case, too_low: bool, deadline: Deadline
) -> tuple[Reply, str]:
    """Look for inputs on which the measure is out of bounds, on one side."""
    lines = _hypothesis(case)
    if case.kind == "second" and not too_low:
        reply = _rule_out_by_paths(skeleton, edges, case, lines, deadline)
        if reply is not None:
            return reply, script("QF_LIA", _declared(lines))
    if deadline.left <= 0:
        return Reply("unknown", {}), ""
    formula = Formula()
    term = Encoder(formula, skeleton, edges, case).term(
        case.low - 1 if too_low else case.high, too_low
    )
    text = script("QF_LIA", _declared([*lines, *formula.lines, f"(assert {term})"]))
    return Solver().add(text).check(deadline.left), text


def _rule_out_by_paths(
    skeleton: Skeleton, edges: list[Edge], case: Case, lines: list[str], deadline: Deadline
) -> Reply | None:
    """Ask for inputs, find two short paths there, and rule out all inputs that have them.

    This often settles the second path's upper bound, whose full encoding is large.
    """
    solver = Solver().add("\n".join([*input_constants(skeleton.bits), *lines]))
    for _ in range(4 * skeleton.bits + 16):
        reply = solver.check(deadline.left)
        if reply.answer != "sat":
            return reply
        there = skeleton.present(*reply.inputs(skeleton.bits))
        found = reference.measure(skeleton.graph(there), case)
        if found.value > case.high:
            return reply
        numbers = np.flatnonzero(there)
        guards = every(edges[numbers[edge]].guard for _, walk in found.walks for edge in walk)
        lines.append(f"(assert {FALSE if guards == TRUE else negation(guards)})")
        solver.add(lines[-1])
    return None


def all_inputs(bits: int) -> Iterator[tuple[Bools, Bools]]:
    vectors = [np.array(row, bool) for row in itertools.product((0, 1), repeat=bits)]
    return itertools.product(vectors, vectors)


def sampled_inputs(bits: int, count: int) -> Iterator[tuple[Bools, Bools]]:
    """The extremes, then drawn pairs of both kinds, then the densest disjoint pairs."""
    zeros, ones = np.zeros(bits, bool), np.ones(bits, bool)
    yield from ((zeros, zeros), (ones, zeros), (zeros, ones), (ones, ones))
    for seed in range(count - 4):
        x, y = map(to_bits, draw(bits, seed % 2 == 0, seed))
        yield (x, y) if seed % 4 < 2 else (x, y | ~x) if seed % 8 < 6 else (x & y, x & y)


def _by_trying(skeleton: Skeleton, cases: list[Case], deadline: Deadline) -> Decision:
    """A user's function is opaque to z3, so it is called on every input, or on a sample."""
    exhaustive = skeleton.bits <= EXHAUSTIVE_BITS
    for x, y in all_inputs(skeleton.bits) if exhaustive else sampled_inputs(skeleton.bits, SAMPLES):
        if deadline.left <= 0:
            return Decision(
                Verdict.UNKNOWN, f"the measure's function ran out of its {deadline.seconds:g} s"
            )
        for case in cases:
            if violates(skeleton, case, x, y):
                return Decision(Verdict.REFUTED, "one input", explain(skeleton, case, x, y))
    tried = (
        f"all {4**skeleton.bits:,} inputs, exhaustively"
        if exhaustive
        else f"{SAMPLES} sampled inputs"
    )
    return Decision(Verdict.CHECKED, tried)
