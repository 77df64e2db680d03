"""A few graphs on a claim's side of the gap, on which a candidate is tried before z3 sees it."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from ..family.algebra import tidy
from ..family.claims import Statement
from ..family.declaration import Declaration
from ..family.evaluate import evaluate
from ..family.problems import ProblemKind
from ..family.sized_family import SizedFamily
from ..finite.sizes import small_families
from ..kernel.family import Vertex
from ..kernel.terms import Expr, Var, common_bit, number
from .inputs import named_values, whole_inputs
from .predicates import same_size
from .sizes import generic_families

_EXTENT = 5_000
_VERTICES = 1_500
_MOST_A_GROUP = 16


class Trial:
    """One size, with values for the indices that the claim fixes, and its graphs on some inputs."""

    def __init__(self, sized: SizedFamily, statement: Statement) -> None:
        self.sized, self.values = sized, named_values(sized, statement)
        inputs = whole_inputs(sized, statement, self.values)
        self.graphs = [sized.on(x, y) for x, y in inputs]

    def each_value(self, over: Sequence[Var]) -> Iterator[dict[str, Any]]:
        for at in itertools.product(*map(range, self.sized.shape(over))):
            yield self.values | {index.name: value for index, value in zip(over, at)}

    def number_of(self, vertex: Vertex, values: Mapping[str, Any]) -> int | None:
        exists = evaluate(vertex.exists(), values)
        return int(self.sized.number_of(vertex, values)) if exists else None


def trial_sizes(family: Declaration) -> list[SizedFamily]:
    generic = (sized for sized in generic_families(family, 3, _EXTENT) if sized.n <= _VERTICES)
    return [*itertools.islice(small_families(family), 3), *generic]


def trials_of(family: Declaration, statement: Statement) -> list[Trial]:
    return [Trial(sized, statement) for sized in trial_sizes(family)]


def notable(family: Declaration, statement: Statement, named: Sequence[Var]) -> list[Vertex]:
    """Vertices whose indices are named ones, a row's common bit, or the first or the last."""
    has_common = statement.question.kind is ProblemKind.TRIBES and statement.side == "meet"
    found = []
    for group in family.groups:
        choices: list[list[Expr]] = []
        for index in group.over:
            values: list[Expr] = [i for i in named if same_size(i, index)]
            if has_common and family.bits and same_size(index, family.bits[1]):
                values += [common_bit(i) for i in named if same_size(i, family.bits[0])]
            choices.append([*values, number(0), tidy(number(index.size) - 1)])
        places = itertools.islice(itertools.product(*choices), _MOST_A_GROUP)
        found += [Vertex(group, at) for at in places]
    return found
