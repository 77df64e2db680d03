"""Counterexamples: replayed on a concrete graph, shrunk, and put into words."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from ..family import reference
from ..family.cases import Case
from ..family.instance import Instance, to_bits, to_text
from ..family.parameters import describe
from ..family.sized_family import SizedFamily
from ..graphs.graph import Bools, Graph
from ..kernel.terms import number
from ..prove.verdicts import Witness
from ..runtime.effort import Budget

_EXHIBIT_STEPS = 400_000
_EXHIBIT_HARD = 60
"""The most vertices on which a hard measure is worked out for a figure."""


def violates(sized: SizedFamily, case: Case, x: Bools, y: Bools) -> bool:
    if not case.applies(x, y):
        return False
    case = case.on(x)
    return not case.low <= reference.measure(sized.on(x, y), case).value <= case.high


def shrink(sized: SizedFamily, case: Case, x: Bools, y: Bools) -> tuple[Bools, Bools]:
    """Clear set bits, in halving blocks and then singly, while the inputs stay a counterexample."""
    bits, budget = np.concatenate([x, y]), Budget(share=1 / 6 if case.kind.facts.hard else 1)
    block = len(bits)
    while not budget.is_spent():
        ones, progress = np.flatnonzero(bits), False
        for first in range(0, len(ones), block):
            trial = bits.copy()
            trial[ones[first : first + block]] = False
            if not budget.is_spent() and violates(sized, case, trial[: len(x)], trial[len(x) :]):
                bits, progress = trial, True
        if block == 1 and not progress:
            break
        block = max(1, min(block, len(ones)) // 2)
    return bits[: len(x)], bits[len(x) :]


def _expected(case: Case) -> str:
    if case.low == case.high:
        return str(case.low)
    return f"at most {case.high}" if case.low == -math.inf else f"at least {case.low}"


def on_inputs(
    sized: SizedFamily, x: Bools, y: Bools, summary: str, paths: tuple[tuple[str, ...], ...] = ()
) -> Witness:
    instance = Instance(sized, to_text(x), to_text(y))
    return Witness(summary, instance.x, instance.y, instance.parameters, paths, instance.command)


def at_size(sized: SizedFamily, summary: str) -> Witness:
    """A fault that needs no input to show it."""
    if sized.parameters and sized.title not in summary:
        summary = f"at {describe(sized.parameters)}, {summary}"
    return Witness(summary, parameters=sized.parameters)


def _shown(graph: Graph, found: reference.Measured) -> tuple[tuple[str, tuple[str, ...]], ...]:
    names = graph.names
    sets = [(title, tuple(names[v] for v in members)) for title, members in found.sets]
    if found.tree:
        edges = (f"{names[int(graph.tails[e])]}–{names[int(graph.heads[e])]}" for e in found.tree)
        sets.append(("Tree", tuple(edges)))
    return tuple(sets)


def explain(sized: SizedFamily, case: Case, x: Bools, y: Bools) -> Witness:
    x, y = shrink(sized, case, x, y)
    graph, case = sized.on(x, y), case.on(x)
    found, names = reference.measure(graph, case), sized.names
    ends = ", ".join(names[v] for v in found.ends or ())
    if found.failed:
        ends += f", ({names[found.failed[0]]}, {names[found.failed[1]]})"
    measure = replace(case.measure, arguments=tuple(map(number, case.arguments)))
    subject = case.kind.facts.found.format(ends=ends, measure=measure)
    paths = tuple(
        tuple(names[v] for v in reference.vertices_of(graph, walk)) for walk in found.walks
    )
    summary = f"{subject} is {found.value}, not {_expected(case)}"
    return replace(on_inputs(sized, x, y, summary, paths), sets=_shown(graph, found))


def exhibit(instance: Instance) -> tuple[Case, reference.Measured | None]:
    """The case that says most about an instance: a false one if any, else one whose row meets.

    It is measured unless that would take long.
    """
    sized, x, y = instance._sized, to_bits(instance.x), to_bits(instance.y)
    statements, graph = sized.family.statements, instance.graph
    kinds = {statement.measure.kind.facts for statement in statements}
    effort = graph.m * (1 if all(kind.one_search for kind in kinds) else graph.n)
    every = [case for s in statements for case in sized.cases(s, every_failure=effort < 2_000)]
    cases = sorted((c for c in every if c.applies(x, y)), key=lambda c: c.side != "meet") or every
    is_slow = any(kind.opaque or (kind.hard and graph.n > _EXHIBIT_HARD) for kind in kinds)
    if is_slow or effort > _EXHIBIT_STEPS:
        return cases[0], None
    tried = cases[: _EXHIBIT_STEPS // max(effort, 1)]
    case = next((case for case in tried if violates(sized, case, x, y)), None)
    if case is None:
        usual = [
            c for s in statements for c in sized.cases(s, every_failure=False) if c.applies(x, y)
        ]
        case = min(usual or cases, key=lambda c: ("meet", "disjoint", "always").index(c.side))
    return case, reference.measure(graph, case)
