"""Likely slips in a family: sizes without a graph, and rules without an edge."""

from __future__ import annotations

import copy
import itertools
from collections.abc import Iterator, Mapping
from dataclasses import replace

from lbkit.errors import InputError, TooLargeError
from lbkit.family.declaration import Declaration
from lbkit.family.evaluate import evaluate
from lbkit.family.parameters import admits, describe, largest
from lbkit.family.ranges import plainly_holds
from lbkit.family.sized_family import SizedFamily
from lbkit.finite.sizes import beyond_the_small, small_families
from lbkit.kernel.family import Rule, in_range
from lbkit.kernel.hypotheses import about_parameters, script_of
from lbkit.kernel.steps import Obligation
from lbkit.kernel.terms import TRUE, Expr, Var, indices, number, reads_input, signature, variables
from lbkit.prove.attempts import by_arithmetic
from lbkit.prove.solver import ask
from lbkit.prove.verdicts import Witness
from lbkit.runtime.effort import Budget, passing_over_limits


def _faults(family: Declaration) -> Iterator[tuple[Expr, str]]:
    """Conditions under which there is no graph, each with the reason."""
    for edge in family.frozen.any_edges():
        reason = f"the edge {edge} has a negative weight, {edge.weight}"
        if _may_fail(edge.weight >= 0):
            yield edge.on_any_input().is_edge & (edge.weight < 0), reason
    ends = (at for rule in family.rules for at in (*rule.tail.at, *rule.head.at))
    parts = (part for root in (*family.expressions(), *ends) for part in root.walk())
    for part in {signature(p): p for p in parts if p.op in ("power", "//", "%")}.values():
        if part.op == "power":
            needed, reason = part.args[1] >= 0, f"{part} has a negative exponent"
        else:
            needed, reason = part.args[1] >= 1, f"{part} divides by a number that is not positive"
        if _may_fail(needed):
            yield in_range(indices(needed).values()) & ~needed, reason


def _may_fail(condition: Expr) -> bool:
    return bool(indices(condition)) or reads_input(condition) or not plainly_holds(condition)


def _example(family: Declaration, fault: Expr, limits: list[Expr]) -> dict[str, int] | None:
    """z3 knows little of powers and digits, so what it offers is worked out again."""
    known = [*about_parameters(replace(family.frozen, trees=())), family.bit_count >= 1, *limits]
    with passing_over_limits():
        reply = ask(script_of(family.frozen, None, [*known, fault]), Budget().at_most(1))
    if reply.answer != "sat":
        return None
    size = {name: reply.model.get(f"v.{name}", 1) for name in family.defaults}
    values = {name: reply.model.get(f"v.{name}", 0) for name in variables(fault)} | size
    for bit in (False, True):
        inputs = dict.fromkeys("xy", lambda *at, bit=bit: bit)
        try:
            n = {"n": evaluate(family.vertex_count, size)} if "n" in values else {}
            if admits(family, size) and evaluate(fault, {**values, **n, **inputs}):
                return size
        except (TooLargeError, InputError):
            return None
    return None


def _least(family: Declaration, fault: Expr, size: dict[str, int]) -> dict[str, int]:
    limits: list[Expr] = []
    for name in family.defaults:

        def is_too_low(most: int, name: str = name) -> bool:
            return not _example(family, fault, [*limits, Var(name) < most])

        limits.append(Var(name) <= min(largest(is_too_low), size[name]))
        size = _example(family, fault, limits) or size
    return size


def undefined_size(family: Declaration, at: Mapping[str, int] | None = None) -> Witness | None:
    """The least such size that z3 finds, or this one if it is such."""
    pinned = [Var(name) == value for name, value in (at or {}).items()]
    for fault, reason in _faults(family) if family.defaults else ():
        if size := _example(family, fault, pinned):
            size = size if at else _least(family, fault, size)
            return Witness(
                f"{family.name} is undefined at {describe(size)}: {reason}. "
                "Rule such sizes out with f.require(condition, reason)",
                parameters=size,
            )
    return None


def _never_fires(family: Declaration, rule: Rule) -> str | None:
    """Where a rule that is empty at one size is known to be empty too, if not somewhere else."""
    empty = Obligation("", "the rule is empty", TRUE, ~rule.on_any_input().is_edge)
    attempt = by_arithmetic(family.frozen, [empty])
    if attempt.proved:
        return "at any size"
    # z3 knows little about powers and digits, so the edge that it offers may not be real.
    alone = copy.copy(family)
    alone.rules = [replace(rule, weight=number(1))]
    tried = itertools.chain(small_families(alone), beyond_the_small(alone, attempt.suspect))
    opaque = any(
        p.op in ("power", "ceil_log2", "bit_of", "differing_bit") for p in rule.where.walk()
    )
    if opaque and not any(len(sized.tails) for sized in tried):
        return "at any size that was tried"
    return None


def empty_rules(sized: SizedFamily) -> Iterator[Witness]:
    """Rules that make no edge at any size, which is nearly always a slip in an index."""
    family = sized.family
    idle = [r for r, count in zip(family.rules, sized.edge_counts) if not (count or r.derived)]
    for rule in {
        (str(rule), str(rule.where)): rule for rule in (*idle, *(c.whole for c in family.chains))
    }.values():
        if where := _never_fires(family, rule):
            yield Witness(
                f"the rule {rule} makes no edge {where}. An index outside its range names no "
                "vertex, so v[-1] is not the last one, and `in` cannot test a symbolic index"
            )


def lookalikes(sized: SizedFamily) -> Iterator[Witness]:
    if note := sized.graph().lookalike_note():
        yield Witness(note)
