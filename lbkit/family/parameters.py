"""Checking a family's parameters, and choosing them for a given number of vertices."""

from __future__ import annotations

import inspect
import itertools
import math
from collections.abc import Callable, Iterator, Mapping

from ..errors import InputError, unknown_name
from ..kernel.terms import variables
from .declaration import Declaration
from .evaluate import evaluate
from .ranges import plainly_holds

LONGEST_GAP = 1_500
"""No two primes in a row below 10^18 are further apart."""


def describe(values: Mapping[str, int]) -> str:
    return ", ".join(f"{name}={value}" for name, value in values.items())


def all_sizes_of(family: Declaration, and_inputs: bool = False) -> str:
    """The scope of a proof for all sizes, in words. It shows each requirement that restricts."""
    if not family.defaults:
        return "its one size"
    conditions = (str(holds) for holds, _ in family.requirements if not plainly_holds(holds))
    restriction = ", ".join(dict.fromkeys(conditions))
    words = f"all {', '.join(family.defaults)}"
    if restriction:
        words += f" with {restriction}"
    if and_inputs:
        words += ", and all inputs" if restriction else " and all inputs"
    return words


def resolve(family: Declaration, given: Mapping[str, int]) -> dict[str, int]:
    """The defaults with `given` over them, checked against the family's requirements."""
    values = {**family.defaults, **given}
    for name, value in values.items():
        if name not in family.defaults:
            raise unknown_name(f"parameter of {family.name}", name, family.defaults)
        if not hasattr(value, "__index__") or value < 1:
            raise InputError(
                f"{name}={value!r} does not suit {family.name}: "
                f"parameters are whole numbers. Use {name} >= 1."
            )
        values[name] = int(value)
    for holds, because in family.requirements:
        if not evaluate(holds, values):
            shown = describe({name: values[name] for name in variables(holds)})
            raise InputError(f"{shown} does not suit {family.name}: {because}. Use {holds}.")
    return values


def admits(family: Declaration, values: Mapping[str, int]) -> bool:
    return all(evaluate(holds, values) for holds, _ in family.requirements)


def largest(fits: Callable[[int], bool], start: int = 1) -> int:
    """The largest number from `start` up that fits, given that `start` does."""
    low, high = start, 2 * start
    while fits(high) and high < 1 << 70:
        low, high = high, 2 * high
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if fits(middle) else (low, middle)
    return low


def fits(family: Declaration, values: Mapping[str, int], n: float) -> bool:
    try:
        return admits(family, values) and evaluate(family.vertex_count, values) <= n
    except InputError:
        return False


def balanced(family: Declaration, n: int, given: Mapping[str, int]) -> dict[str, int]:
    """Parameters for at most n vertices, keeping those given."""
    values = resolve(family, given)
    if n < 2:
        raise InputError(f"n={n} is too small for {family.name}. Use n >= 2.")
    fixed = set(given)
    for name, formula in family.formulas.items():
        if name not in given:
            known = {"n": n, **values}
            wanted = inspect.signature(formula).parameters
            values[name] = round(formula(**{argument: known[argument] for argument in wanted}))
            fixed.add(name)
    growing = [name for name in variables(family.vertex_count) if name not in fixed]

    def at(size: int) -> dict[str, int]:
        return values | dict.fromkeys(growing, size)

    start = next((size for size in range(1, 65) if admits(family, at(size))), 1)
    least = resolve(family, at(start))
    if not fits(family, least, n):
        needed = evaluate(family.vertex_count, least)
        raise InputError(
            f"n={n} is too small for {family.name}: with {describe(least)} "
            f"it has {needed:,} vertices. Use a larger n."
        )
    if not growing:
        return least

    def allowed(size: int) -> int:
        """A requirement, such as that of a prime, may rule out sizes here and there."""
        nearby = range(size, max(size - LONGEST_GAP, start - 1), -1)
        return next((each for each in nearby if fits(family, at(each), math.inf)), size)

    return at(allowed(largest(lambda size: fits(family, at(allowed(size)), n), start)))


def small_sizes(family: Declaration, top: int = 4) -> Iterator[dict[str, int]]:
    """Admissible parameters from 1 to `top` and the defaults, smallest graphs first."""
    top = max(2, min(top, int(2000 ** (1 / max(len(family.defaults), 1)))))
    choices = [sorted({*range(1, top + 1), default}) for default in family.defaults.values()]
    grid = (
        dict(zip(family.defaults, row))
        for row in itertools.islice(itertools.product(*choices), 20_000)
    )
    admissible = [values for values in grid if fits(family, values, 1 << 62)]
    yield from sorted(admissible, key=lambda v: (evaluate(family.vertex_count, v), sum(v.values())))
