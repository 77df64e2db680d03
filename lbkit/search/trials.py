"""A few graphs on a claim's side of the gap, on which a candidate is tried before z3 sees it."""

from __future__ import annotations

import itertools
import random
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np

from ..family.algebra import tidy
from ..family.declaration import Declaration
from ..family.problems import ProblemKind
from ..family.sized_family import SizedFamily
from ..finite.sizes import small_families
from ..kernel.family import Vertex
from ..kernel.terms import Expr, Var, common_bit, number
from .goal import Goal, T
from .inputs import set_right, with_common_bits
from .predicates import same_size
from .sizes import generic_families

_EXTENT = 5_000
_VERTICES = 1_500
_MOST_A_GROUP = 16


class Trial:
    """One size, with values for the indices that the claim fixes, and its graphs on some inputs.

    Those are a random pair, and the ones with the most and the fewest bits that the claim allows.
    """

    def __init__(self, sized: SizedFamily, goal: Goal) -> None:
        fixed, coins = goal.fixed, random.Random(0)
        chosen = {
            i.name: coins.randrange(max(size, 1)) for i, size in zip(fixed, sized.shape(fixed))
        }
        self.sized, self.values = sized, with_common_bits(sized.family, sized.values | chosen)
        x, y, coin = np.random.default_rng(0).integers(2, size=(3, sized.bits)).astype(bool)
        ones, at = np.ones_like(x), np.unravel_index(np.arange(sized.bits), sized.bit_shape)
        drawn = [(x, y, coin), (ones, ones, coin), (ones, ones, ~coin), (~ones, ~ones, coin)]
        inputs = (set_right(sized.family, goal.statement, self.values, at, each) for each in drawn)
        self.graphs = [sized.on(x, y) for x, y in inputs]

    def each_value(self, over: Mapping[str, Var]) -> list[dict[str, Any]]:
        return [self.values | values for values in self.sized.each_value(over)]


def trial_sizes(family: Declaration) -> list[SizedFamily]:
    generic = (sized for sized in generic_families(family, 3, _EXTENT) if sized.n <= _VERTICES)
    return [*itertools.islice(small_families(family), 3), *generic]


def trials_of(goal: Goal) -> list[Trial]:
    return [Trial(sized, goal) for sized in trial_sizes(goal.family)]


def thinned(kept: list[T], parts: list[list[T]], suffice: Callable[[list[T]], bool]) -> list[T]:
    """Drop all of the parts if the rest suffice, and else try each half, the later one first."""
    dropped = {each for part in parts for each in part}
    rest = [each for each in kept if each not in dropped]
    if not parts or suffice(rest):
        return rest
    if len(parts) == 1:
        return kept
    middle = len(parts) // 2
    return thinned(thinned(kept, parts[middle:], suffice), parts[:middle], suffice)


def notable(goal: Goal) -> list[Vertex]:
    """Vertices whose indices are named ones, a row's common bit, or the first or the last."""
    bits, statement = goal.family.bits, goal.statement
    has_common = statement.question.kind is ProblemKind.TRIBES and statement.side == "meet"
    found = []
    for group in goal.family.groups:
        choices: list[list[Expr]] = []
        for index in group.over:
            values: list[Expr] = [i for i in goal.named if same_size(i, index)]
            if has_common and same_size(index, bits[1]):
                values += [common_bit(i) for i in goal.named if same_size(i, bits[0])]
            choices.append([*values, number(0), tidy(number(index.size) - 1)])
        places = itertools.islice(itertools.product(*choices), _MOST_A_GROUP)
        found += [Vertex(group, at) for at in places]
    return found
