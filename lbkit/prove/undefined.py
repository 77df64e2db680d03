"""Finding a size that a family's requirements allow, but at which it has no graph."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from ..effort import Budget, passing_over_limits
from ..errors import InputError, TooLargeError
from ..family.declaration import Declaration
from ..family.evaluate import evaluate
from ..family.expr import Expr, Var, all_of, indices, reads_input, variables
from ..family.parameters import admits, describe, largest
from ..family.ranges import plainly_holds
from . import core
from .attempts import about_parameters, in_range, script_of
from .solver import ask
from .verdicts import Witness


def _faults(family: Declaration) -> Iterator[tuple[Expr, str]]:
    """Conditions under which there is no graph, each with the reason."""
    for edge in core.any_edges(family):
        if indices(edge.weight) or reads_input(edge.weight) or not plainly_holds(edge.weight >= 0):
            reason = f"the edge {edge} has a negative weight, {edge.weight}"
            yield core.is_edge(edge.on_any_input()) & (edge.weight < 0), reason
    for part in family.partial_terms():
        if part.op == "power":
            fault, reason = part.args[1] < 0, f"{part} has a negative exponent"
        else:
            fault, reason = part.args[1] < 1, f"{part} divides by a number that is not positive"
        yield all_of(*in_range(indices(fault).values()), fault), reason


def _example(family: Declaration, fault: Expr, limits: list[Expr]) -> dict[str, int] | None:
    """z3 knows little of powers and digits, so what it offers is worked out again."""
    known = [*about_parameters(family), family.bit_count >= 1, *limits]
    with passing_over_limits():
        reply = ask(script_of(family, None, [*known, fault]), Budget().at_most(1))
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
