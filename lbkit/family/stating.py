"""Checking what a user writes for an edge or a claim, and putting it in lbkit's own form."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import replace

from ..errors import InputError
from ..kernel.facts import Side
from ..kernel.family import Rule
from ..kernel.terms import (
    TRUE,
    Expr,
    Var,
    all_of,
    condition,
    indices,
    reads_input,
    sides_read,
    signature,
)
from .claims import Bounds, Measure, Statement
from .declaration import Declaration
from .parts import Input, Numbers
from .problems import CommunicationProblem, ProblemKind
from .sums import affine, bits_exist


def _is_bit(test: Expr) -> bool:
    bit = test.args[0] if test.op == "not" else test
    return bit.op == "bit" and not any(map(reads_input, bit.args[1:]))


def rules_of(written: Rule, marked: Expr | bool, bits: Sequence[Var]) -> list[Rule]:
    """A bit that chooses the weight or the mark makes two rules, one for each of its values."""
    weight, when = written.weight, written.when
    if not isinstance(marked, bool):
        if when is not TRUE or not _is_bit(condition(marked)):
            raise InputError(
                f"The edge {written} may be marked by one input bit, as marked=~x[i], "
                "if it has no `when`. For any other condition, write two rules with `where`."
            )
        return [
            *rules_of(replace(written, when=marked), True, bits),
            *rules_of(replace(written, when=~marked), False, bits),
        ]
    if weight.op == "ite" and reads_input(weight.args[0]) and when is TRUE:
        bit, if_set, if_clear = weight.args
        return [
            *rules_of(replace(written, weight=if_set, when=bit), marked, bits),
            *rules_of(replace(written, weight=if_clear, when=~bit), marked, bits),
        ]
    plain = [written.where, *written.tail.at, *written.head.at]
    for read, _ in affine(weight).addends:
        plain += [part for part in read.args if isinstance(part, Expr)]
    if (when is not TRUE and not _is_bit(when)) or any(map(reads_input, plain)):
        raise InputError(
            f"The edge {written} may depend on one input bit, as when=x[i], when=~x[i] "
            "or weight=ite(x[i], a, b). Put conditions on indices in `where`."
        )
    if len(sides_read(weight, when)) > 1:
        raise InputError(f"The edge {written} depends on both inputs, so neither party knows it.")
    exists = written.tail.exists(), written.head.exists()
    has_bits = bits_exist(when, bits), bits_exist(weight, bits)
    return [replace(written, where=all_of(written.where, *exists, *has_bits), marked=marked)]


def _revealing(bits: tuple[Var, ...], rows: tuple[Var, ...], reveals: Expr) -> CommunicationProblem:
    """A bit that is revealed lets Bob decide disjointness. Numbers he must learn."""
    of_numbers = isinstance(reveals, Expr) and reveals.op == "sum" and len(bits) > 1
    over = bits[:-1] if of_numbers else bits
    whole = (Numbers if of_numbers else Input)("x", bits)[over]
    is_whole = isinstance(reveals, Expr) and signature(reveals) == signature(whole)
    if not is_whole or len(rows) != len(over):
        each = "number" if of_numbers else "bit"
        raise InputError(
            f"`reveals` must be {whole}, and the measure must use each of its indices, "
            f"so that there is a row for each {each}."
        )
    return CommunicationProblem(ProblemKind.LEARNING if of_numbers else ProblemKind.DISJOINTNESS)


def gap_statements(
    family: Declaration,
    measure: Measure,
    given: Mapping[str, Bounds],
    question: CommunicationProblem,
    by_row: bool,
    reveals: Expr | None,
) -> list[Statement]:
    """The two sides of a gap. `given` has their bounds, by claim id."""
    if not family.bits:
        raise InputError(f"{family.name} needs its inputs() before its gap().")
    if any(statement.side != "always" for statement in family.statements):
        raise InputError(f"{family.name} already has a gap.")
    is_usual = question.kind is ProblemKind.DISJOINTNESS
    ids = ("meet", "disjoint") if is_usual else ("no", "yes")
    if set(given) != set(ids):
        raise InputError(f"A gap for {question.name} takes the bounds `{ids[0]}` and `{ids[1]}`.")
    if question.kind is ProblemKind.TRIBES and len(family.bits) != 2:
        raise InputError("Tribes needs inputs(i, j) with two indices: the row, and a place in it.")
    shared = measure.over if isinstance(measure, Measure) and by_row and question.has_rows else {}
    rows = tuple(index for index in family.bits if index.name in shared)
    if reveals is not None:
        if not is_usual or not (isinstance(measure, Measure) and measure.pairs):
            raise InputError("`reveals` takes no `problem`, and needs a measure with a target.")
        question = _revealing(family.bits, rows, reveals)
    sides: tuple[Side, ...] = ("meet", "disjoint")
    return [
        Statement(id, side, measure, given[id], rows=rows, reveals=reveals, question=question)
        for id, side in zip(ids, sides)
    ]


def require_sound(family: Declaration, statement: Statement) -> None:
    id, measure, bounds = statement.id, statement.measure, statement.bounds
    if not isinstance(measure, Measure) or not isinstance(bounds, Bounds):
        raise InputError(
            f"Claim {id!r} needs a measure, such as distance(s, t), and bounds made with "
            "exactly(), at_least() or at_most()."
        )
    if any(other.id == id for other in family.statements):
        raise InputError(f"{family.name} already has a claim {id!r}.")
    rows, revealed = set(indices(*statement.rows)), statement.reveals
    allowed = {signature(revealed)} if revealed is not None and revealed.op == "sum" else set()
    parts = (part for limit in bounds.expressions for part in limit.walk())
    reads = {signature(part) for part in parts if part.op in ("bit", "sum", "common")}
    if not reads <= allowed or not set(indices(*bounds.expressions)) <= rows:
        raise InputError(f"The bounds of claim {id!r} may use only parameters and the row.")
    ends = [end for pair in (*measure.pairs, measure.failed or ()) for end in pair]
    if any(reads_input(at) for end in ends for at in end.at):
        raise InputError(f"The vertices that claim {id!r} asks about cannot depend on an input.")
    if any(map(reads_input, measure.arguments)) or not set(indices(*measure.arguments)) <= rows:
        raise InputError(f"The arguments of {measure} may use only parameters and the row.")
