"""Demands on heights, and concrete cases of them. No graph is built: a case is a single edge."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from ..family.claims import Statement
from ..family.declaration import Declaration
from ..family.evaluate import evaluate
from ..graphs.graph import Bools, Ints
from ..kernel.family import Vertex
from ..kernel.terms import Expr, Var, indices, number
from .inputs import set_right, with_common_bits
from .sizes import random_sizes

_VALUES = (1, 1, 2, 2, 3, 3, 4, 5, 7, 11, 23, 40)
_EXPONENTS = (1, 1, 2, 2, 3, 4, 5)
_SIZES = 200
_DRAWS = 1200
_MIX = np.uint64(0x9E3779B97F4A7C15)

Sample = dict[str, Ints | Callable[..., Bools]]
"""An array for each variable, and under "x" and "y" the input bits as functions of subscripts."""


class Demand(NamedTuple):
    """Where `given` holds, `high` is at most `most` above `low`. An end of None is at height 0.

    `defined` gives values to variables that the heights use, such as HOP.
    """

    given: Expr
    low: Vertex | None
    high: Vertex | None
    most: Expr
    defined: Mapping[str, Expr] = {}

    @property
    def over(self) -> dict[str, Var]:
        ends = [at for end in (self.low, self.high) if end for at in end.at]
        return indices(self.given, self.most, *ends, *self.defined.values())


class Sampler:
    """Draws sizes, indices and inputs. It favours small sizes, and indices that coincide."""

    def __init__(self, family: Declaration, statement: Statement | None, named: Sequence[Var]):
        self._family, self._statement, self._named = family, statement, named
        self._coins = np.random.default_rng(0)
        sizes = [family.defaults, *random_sizes(family, _VALUES, _EXPONENTS, _SIZES)]
        self._sizes = {name: np.array([size[name] for size in sizes]) for name in family.defaults}

    def _index(self, size: Ints, earlier: Sequence[Ints]) -> Ints:
        coins, count = self._coins, len(size)
        options = [coins.integers(1 << 40, size=count) for _ in range(3)] + [0 * size, size - 1]
        for _ in range(4 if earlier else 0):
            other = np.array(earlier)[coins.integers(len(earlier), size=count), np.arange(count)]
            options.append(other + coins.choice([0, 0, 0, 0, -1, 1], count))
        chosen = np.array(options)[coins.integers(len(options), size=count), np.arange(count)]
        return chosen % np.maximum(size, 1)

    def _bit(self, side: int, sample: Mapping[str, Ints], *subscripts: Ints | int) -> Bools:
        """A hash of the subscripts, set right by the statement's hypothesis."""
        mixed = sample["seed!"].astype(np.uint64)
        for subscript in subscripts:
            mixed = (mixed ^ np.asarray(subscript).astype(np.uint64)) * _MIX
            mixed ^= mixed >> np.uint64(29)
        both = (mixed * _MIX >> np.uint64(40)).astype(np.int64)
        x, y, coin = ((both >> place & 1).astype(bool) for place in range(3))
        if self._statement is not None:
            x, y = set_right(self._family, self._statement, sample, subscripts, (x, y, coin))
        return y if side else x

    def _with_bits(self, plain: Mapping[str, Ints]) -> Sample:
        values = with_common_bits(self._family, plain)
        return {**values, "x": partial(self._bit, 0, values), "y": partial(self._bit, 1, values)}

    def cases(self, demand: Demand) -> tuple[Sample, int]:
        """Values at which the demand applies, and how many there are."""
        chosen = self._coins.integers(len(next(iter(self._sizes.values()))), size=_DRAWS)
        values: dict[str, Ints] = {name: column[chosen] for name, column in self._sizes.items()}
        values["n"] = evaluate(self._family.vertex_count, values) + 0 * chosen
        values["seed!"] = self._coins.integers(1 << 60, size=_DRAWS)
        valid = np.ones(_DRAWS, bool)
        drawn: list[Ints] = []
        for name, index in (indices(*self._named) | demand.over).items():
            size = evaluate(number(index.size), values) + 0 * chosen
            valid &= size > 0
            values[name] = self._index(size, drawn)
            drawn += [values[name]]
        values = {name: column[valid] for name, column in values.items()}
        applies = np.broadcast_to(evaluate(demand.given, self._with_bits(values)), valid.sum())
        values = {name: column[applies] for name, column in values.items()}
        return self._with_bits(values), int(applies.sum())
