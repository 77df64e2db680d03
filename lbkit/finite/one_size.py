"""Deciding a statement for all inputs at one size."""

from __future__ import annotations

import contextlib
import itertools
import math
import re
from collections.abc import Collection, Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..errors import TooLargeError
from ..family import reference
from ..family.cases import Case
from ..family.claims import Statement
from ..family.kinds import LABELLED, MeasureKind
from ..family.problems import Inputs, ProblemKind, draw_sets
from ..family.sized_family import AbsentError, SizedFamily
from ..graphs.graph import Bools
from ..kernel.check import Certificate
from ..kernel.smtlib import script
from ..prove.solver import Reply
from ..prove.verdicts import Verdict, Witness
from ..runtime.effort import Budget, cut_short_after
from . import input_hypotheses, np_hard
from .input_hypotheses import spells
from .reachability import Formula, every, negation, some
from .solver import Solver, input_constants, inputs_in
from .switched_graph import SwitchedGraph, Undecidable
from .violations import Encoder
from .witnesses import at_size, explain, violates

EXHAUSTIVE_BITS = 5
SAMPLES = 300
MAX_EDGES = 100_000
_MANY_BITS = 200
_NUMBER_BITS = 8
"""Each value of a revealed number is a case of its own for the solver."""


class Decision(NamedTuple):
    verdict: Verdict
    scope: str
    witness: Witness | None = None
    certificates: tuple[Certificate, ...] = ()
    every_input: bool = False


def decided(free: Collection[str]) -> Verdict:
    """The verdict on a claim about all values of these parameters, once one size is settled."""
    return Verdict.CHECKED if free else Verdict.PROVED


def _cases(sized: SizedFamily, statement: Statement, every_failure: bool) -> list[Case] | Decision:
    """The statement's cases, or its refutation if it speaks of something that is not there."""
    try:
        cases = sized.cases(statement, every_failure)
    except AbsentError as error:
        return Decision(Verdict.REFUTED, "one size", at_size(sized, error.clause))
    failures = {part.failed for case in cases for part in case.by_failure() if part.failed}
    for tail, head in sorted(failures):
        if not sized.joining(tail, head).any():
            summary = f"there is no edge ({sized.names[tail]}, {sized.names[head]}) to fail"
            return Decision(Verdict.REFUTED, "one size", at_size(sized, summary))
    return cases


def _open_sides(cases: Iterable[Case]) -> Iterator[tuple[Case, bool]]:
    """Each case with True if the measure could be too low there, and with False if too high."""
    for case in (each for row in cases for each in row.by_number()):
        if case.low > 0:
            yield case, True
        if case.high < math.inf:
            yield case, False


def _by_solving(sized: SizedFamily, cases: list[Case], budget: Budget) -> Decision:
    board, certificates = SwitchedGraph(sized), list[Certificate]()
    for case, too_low in _open_sides(cases):
        reply, text = _search(board, case, too_low, budget)
        if reply.answer == "unknown":
            return Decision(Verdict.UNKNOWN, "no input, as z3 gave no answer")
        if reply.answer == "sat":
            x, y = inputs_in(reply, sized.bits)
            if not violates(sized, case, x, y):
                return Decision(Verdict.UNKNOWN, "z3's counterexample did not replay")
            return Decision(Verdict.REFUTED, "one input", explain(sized, case, x, y))
        title = f"case {len(certificates)}: never too {'low' if too_low else 'high'}"
        certificates.append(Certificate(f"{sized.title}, {title}", text, "unsat"))
    scope = f"all inputs of {sized.bits} bits per party"
    return Decision(Verdict.PROVED, scope, certificates=tuple(certificates), every_input=True)


def can_solve(sized: SizedFamily, statement: Statement) -> bool:
    """Whether the solver can be told the claim. If not, the graphs can only be measured."""
    if statement.side != "always" and statement.question.kind is ProblemKind.PREDICATE:
        if sized.bits > input_hypotheses.PREDICATE_BITS:
            return False
    elif statement.question.kind is ProblemKind.LEARNING and sized.bit_shape[-1] > _NUMBER_BITS:
        return False
    return not statement.measure.kind.facts.opaque


def decide(sized: SizedFamily, statement: Statement, budget: Budget | None = None) -> Decision:
    """`proved` means for every input at this size."""
    budget = budget or Budget()
    cases = _cases(sized, statement, every_failure=True)
    if isinstance(cases, Decision):
        return cases
    try:
        if can_solve(sized, statement):
            with contextlib.suppress(Undecidable):
                return _by_solving(sized, cases, budget)
        return _by_calling(sized, cases, budget)
    except TooLargeError as error:
        return Decision(Verdict.UNKNOWN, error.clause)


def _declared(lines: list[str]) -> list[str]:
    """The lines, after declarations of the input bits that they read. Other bits count as 0."""
    read = dict.fromkeys(re.findall(r"\b[xy]\d+", " ".join(lines)))
    return [*(f"(declare-const {bit} Bool)" for bit in read), *lines]


def _search(board: SwitchedGraph, case: Case, too_low: bool, budget: Budget) -> tuple[Reply, str]:
    """Look for inputs on which the measure is out of bounds, on one side."""
    if budget.is_spent():
        return Reply("unknown", {}), ""
    hypothesis = input_hypotheses.at_one_size(case)
    if case.kind.facts.hard:
        return np_hard.search(board, case, hypothesis, too_low, budget)
    lines = [f"(assert {hypothesis})"]
    if case.kind is MeasureKind.SECOND and not too_low and board.n == board.sized.n:
        reply = _rule_out_by_paths(board, case, lines, budget)
        if reply is not None:
            return reply, script("QF_LIA", _declared(lines))
    formula = Formula()
    limit = case.low - 1 if too_low else case.high
    terms = [Encoder(formula, board, part, limit, too_low).term() for part in case.by_failure()]
    term = some(terms) if too_low else every(terms)
    text = script("QF_LIA", _declared([*lines, *formula.lines, f"(assert {term})"]))
    # With thousands of bits, z3's usual engine takes quadratic time to rule them out one by one.
    finite = len(case.bits) > _MANY_BITS and not re.search(r" Int\)|\(ite ", text)
    return Solver(finite).add(text).check(budget), text


def _rule_out_by_paths(
    board: SwitchedGraph, case: Case, lines: list[str], budget: Budget
) -> Reply | None:
    """Ask for inputs, find two short paths there, and rule out all inputs that have them.

    This often settles the second path's upper bound, whose full encoding is large. No weight may
    add up bits.
    """
    sized = board.sized
    solver = Solver().add("\n".join([*input_constants(sized.bits), *lines]))
    for _ in range(4 * sized.bits + 16):
        reply = solver.check(budget)
        if reply.answer != "sat":
            return reply
        there = sized.present(*inputs_in(reply, sized.bits))
        found = reference.measure(sized.graph(there), case)
        if found.value > case.high:
            return reply
        numbers = np.flatnonzero(there)
        guards = every(board.edges[numbers[edge]].guard for _, walk in found.walks for edge in walk)
        lines.append(f"(assert {negation(guards)})")
        solver.add(lines[-1])
    return None


def all_inputs(bits: int) -> Iterator[Inputs]:
    vectors = [np.array(row, bool) for row in itertools.product((0, 1), repeat=bits)]
    return itertools.product(vectors, vectors)


def sampled_inputs(sized: SizedFamily, count: int) -> Iterator[Inputs]:
    """The extremes, then drawn pairs of both kinds, among them the densest and the sparsest."""
    zeros, ones = np.zeros(sized.bits, bool), np.ones(sized.bits, bool)
    yield from ((zeros, zeros), (ones, zeros), (zeros, ones), (ones, ones))
    for seed in range(count - 4):
        drawn = sized.family.question.draw(sized.bit_shape, seed % 2 == 1, seed)
        x, y = drawn or draw_sets(sized.bits, seed % 2 == 0, seed)
        if seed % 4 < 2:
            yield x, y
        elif seed % 8 < 6:
            yield x, y | ~x
        else:
            yield x & y, x & y


def _lone_bits(bits: int, chosen: Iterable[int]) -> list[Inputs]:
    """Each chosen bit as the only common one, which finds a bit that does nothing."""
    return [(np.arange(bits) == bit,) * 2 for bit in chosen]


def _first_fault(
    sized: SizedFamily, cases: list[Case], inputs: Iterable[Inputs], budget: Budget
) -> Decision | None:
    for x, y in inputs:
        if budget.is_spent():
            return Decision(Verdict.UNKNOWN, "some inputs, until the effort ran out")
        for case in cases:
            if violates(sized, case, x, y):
                return Decision(Verdict.REFUTED, "one input", explain(sized, case, x, y))
    return None


def _by_calling(sized: SizedFamily, cases: list[Case], budget: Budget) -> Decision:
    """Without the solver, the graph is measured on every input, or on a sample."""
    bits = sized.bits
    if bits <= EXHAUSTIVE_BITS:
        fault = _first_fault(sized, cases, all_inputs(bits), budget)
        tried = f"all {4**bits:,} inputs, exhaustively"
        return fault or Decision(Verdict.CHECKED, tried, every_input=True)
    spread = range(0, bits, -(-bits // SAMPLES))
    inputs = [*sampled_inputs(sized, SAMPLES), *_lone_bits(bits, spread)]
    fault = _first_fault(sized, cases, inputs, budget)
    return fault or Decision(Verdict.CHECKED, f"{len(inputs)} sampled inputs")


def sample(
    sized: SizedFamily, statement: Statement, count: int, budget: Budget, most_cases: int
) -> Decision:
    """Measure a few inputs in a few rows, spread from the first to the last."""
    cases = _cases(sized, statement, every_failure=False)
    if isinstance(cases, Decision):
        return cases
    places = np.linspace(0, len(cases) - 1, min(most_cases, len(cases))).astype(int)
    chosen = [cases[place] for place in places]
    ends = {bit for case in chosen for bit in (case.bits[0], case.bits[-1])}
    inputs = [*sampled_inputs(sized, count), *_lone_bits(sized.bits, ends)]
    fault = _first_fault(sized, chosen, inputs, budget)
    return fault or Decision(Verdict.CHECKED, f"{len(inputs)} sampled inputs")


def _extreme_inputs(bits: int) -> list[Inputs]:
    """No bits or all, and the first or the last as the only common one. The sparsest come first."""
    none, every_bit = np.zeros(bits, bool), np.ones(bits, bool)
    lone = _lone_bits(bits, sorted({0, bits - 1}))
    return [(none, none), *lone, (every_bit, none), (none, every_bit), (every_bit, every_bit)]


def _breaks(board: SwitchedGraph, case: Case, x: Bools, y: Bools, budget: Budget) -> bool | None:
    """Whether one input makes the case false. None if that is not cheap to find out."""
    if not case.applies(x, y):
        return False
    if case.kind in LABELLED:  # only the solver can be told to give up
        places = range(len(x))
        pinned = every([spells("x", places, x.tolist()), spells("y", places, y.tolist())])
        answers = {
            np_hard.search(board, part, pinned, too_low, budget)[0].answer
            for part, too_low in _open_sides([replace(case.on(x), limits=None)])
        }
        if "sat" not in answers:
            return None if "unknown" in answers else False
        return violates(board.sized, case, x, y)
    if not budget.is_spent():
        with cut_short_after(budget.left):
            return violates(board.sized, case, x, y)
    return None


def try_extremes(sized: SizedFamily, statement: Statement, budget: Budget) -> Decision:
    """The extreme inputs in the first and the last row, however large the graph is."""
    cases = _cases(sized, statement, every_failure=False)
    if isinstance(cases, Decision):
        return cases
    board, inputs = SwitchedGraph(sized), _extreme_inputs(sized.bits)
    with contextlib.suppress(TooLargeError, Undecidable):
        for (x, y), case in itertools.product(inputs, cases[:1] + cases[1:][-1:]):
            if (broken := _breaks(board, case, x, y, budget)) is None:
                break
            if broken:
                return Decision(Verdict.REFUTED, "one input", explain(sized, case, x, y))
        else:
            return Decision(Verdict.CHECKED, f"{len(inputs)} extreme inputs")
    return Decision(Verdict.UNKNOWN, "some inputs, until the effort ran out")
