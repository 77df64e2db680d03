"""Numbers made of input bits, and weights that add them up."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from ..errors import InputError
from ..kernel.terms import Expr, Sum, Var, all_of, number, reads_input, signature, variables, within
from .algebra import Polynomial, product


def sum_of(bit: Expr, *, over: Var) -> Expr:
    """Returns the expression that counts the values of the index `over` at which `bit` is 1.

    It may stand in a weight. `over` must be one of the bit's subscripts, with that one's range.

    >>> f = Family("f")
    >>> i, j = f.index("i", 2), f.index("j", 3)
    >>> x, y = f.inputs(i, j)
    >>> sum_of(x[i, j], over=j)
    sum(x[i,:])
    """
    if not isinstance(bit, Expr) or bit.op != "bit":
        raise InputError(f"sum_of() adds up input bits, such as x[i, j], and not {bit!r:.60}.")
    side, *at = bit.args
    is_index = isinstance(over, Var) and over.size is not None
    uses = [axis for axis, term in enumerate(at) if is_index and over.name in variables(term)]
    if len(uses) != 1 or at[uses[0]] is not over:
        raise InputError(f"over={over} must be an index that is exactly one subscript of {bit}.")
    del at[uses[0]]
    return Sum.of(side, axis=uses[0], radix=1, length=number(over.size), at=at)


def bits_exist(expression: Expr, over: Sequence[Var]) -> Expr:
    """That every bit which the expression reads is one of the input's."""
    conditions = []
    for read in expression.walk():
        if read.op == "bit":
            conditions += [within(at, index.size) for index, at in zip(over, read.args[1:])]
        elif read.op == "sum":
            total = Sum.read(read)
            others = [index for axis, index in enumerate(over) if axis != total.axis]
            conditions += [within(at, index.size) for index, at in zip(others, total.at)]
            if Polynomial(total.length - number(over[total.axis].size)).constant != 0:
                raise InputError(
                    f"{read} must run over all {over[total.axis].size} bits of its line."
                )
    return all_of(*conditions)


class Affine(NamedTuple):
    """`base`, plus each bit or sum that is read times its coefficient."""

    base: Expr
    addends: list[tuple[Expr, Expr]]


def _marking_reads(e: Expr, reads: dict[str, Expr]) -> Expr:
    """With a variable for each bit and each sum. `reads` gets what they stand for."""

    def variable(read: Expr) -> Var:
        reads[signature(read)] = read
        return Var(signature(read))

    if e.op == "sum":
        return variable(e)
    if e.op in ("+", "-", "*"):
        return Expr(e.op, *(_marking_reads(part, reads) for part in e.args))
    if e.op == "ite" and reads_input(test := e.args[0]):
        then, otherwise = (_marking_reads(part, reads) for part in e.args[1:])
        if test.op == "not":
            test, then, otherwise = test.args[0], otherwise, then
        if test.op == "bit":
            return otherwise + (then - otherwise) * variable(test)
    return e


def affine(weight: Expr) -> Affine:
    """Raises unless the weight is a sum of multiples of input bits and numbers."""
    if not reads_input(weight):
        return Affine(weight, [])
    reads: dict[str, Expr] = {}
    base, addends = number(0), []
    for times, factors in Polynomial(_marking_reads(weight, reads)).terms:
        read = [reads[f.name] for f in factors if isinstance(f, Var) and f.name in reads]
        rest = tuple(f for f in factors if not (isinstance(f, Var) and f.name in reads))
        if len(read) > 1 or any(map(reads_input, rest)):
            raise InputError(
                f"The weight {weight} may only add up multiples of input bits and numbers, "
                "as in 1 + 2*x[i] + sum_of(x[i, j], over=j)."
            )
        if read:
            addends.append((read[0], times * product(rest)))
        else:
            base += times * product(rest)
    return Affine(base, addends)
