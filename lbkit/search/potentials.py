"""What the searches for lower bounds share: the demands of a potential, and the search itself."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ..family.claims import Statement
from ..family.declaration import Declaration
from ..family.hints import Potential
from ..kernel.family import Pair, Rule, Vertex
from ..kernel.hypotheses import picked_indices
from ..kernel.terms import TRUE, Expr, Var, all_of, indices, number
from ..runtime.effort import Budget
from .features import coefficient_limit, features_for
from .formulas import monomials
from .heights import HeightProblem, find_heights
from .pool import Demand
from .predicates import Predicates


def least_of(statement: Statement) -> Expr | None:
    """The lower bound, or None for infinity, which takes a closed set: heights of 0 and 1."""
    return statement.bounds.low if isinstance(statement.bounds.low, Expr) else None


def ends_apart(ends: Pair, least: Expr | None, given: Expr) -> list[Demand]:
    """The source is at 0, and the target at the bound or above."""
    source, target = ends
    return [
        Demand(given, target, source, number(-1) if least is None else -least),
        Demand(given, None, source, number(0)),
        Demand(given, source, None, number(0)),
    ]


def climbs(family: Declaration, edge: Rule, least: Expr | None, given: Expr) -> list[Demand]:
    most, there = number(0) if least is None else edge.weight, all_of(given, edge.is_edge)
    return [Demand(there, tail, head, most) for tail, head in family.frozen.directions(edge)]


def far_apart(
    family: Declaration, ends: Pair, least: Expr | None, given: Expr, without: Pair | None
) -> list[Demand]:
    """The demands that match `core.far_apart`."""
    demands = ends_apart(ends, least, given)
    for edge in family.frozen.any_edges():
        there = ~family.frozen.joins((edge.tail, edge.head), without) if without else TRUE
        demands += climbs(family, edge, least, all_of(given, there))
    return demands


@dataclass(frozen=True, kw_only=True)
class Setting:
    """What is known in a search for heights. `named` are the indices that they may use."""

    family: Declaration
    statement: Statement | None
    known: Sequence[Expr]
    named: Sequence[Var]
    least: Expr | None
    budget: Budget

    def can_name(self, *vertices: Vertex) -> bool:
        return set(indices(*(at for v in vertices for at in v.at))) <= set(indices(*self.named))

    def predicates(self, ends: Sequence[Vertex]) -> Predicates:
        """Those of the first tier that every measure has."""
        predicates = Predicates(self.family, self.named)
        for end in filter(self.can_name, ends):
            predicates.equal_to(end, tier=1)
        for index in self.statement.rows if self.statement else ():
            predicates.matching(index, tier=1)
        return predicates

    def _later_tiers(self, predicates: Predicates, ends: Sequence[Vertex]) -> None:
        predicates.bits(tier=2)
        for end in ends:
            predicates.adjacent_to(end, tier=2)
        for index in (
            picked_indices(self.family.frozen, self.statement.setting) if self.statement else ()
        ):
            predicates.matching(index, tier=3)
        predicates.order_comparisons(tier=3)
        predicates.bits(tier=3)
        predicates.extremes(tier=4)
        predicates.within_lengths([] if self.least is None else monomials([self.least]), tier=4)

    def potentials(
        self,
        demands: Sequence[Demand],
        predicates: Predicates,
        ends: Sequence[Vertex],
        places: Sequence[Expr] = (),
    ) -> Iterator[Potential]:
        """With few features, and then with many. `places` are positions that heights may use."""
        family, least, members = self.family, self.least, predicates.members
        ends = list(filter(self.can_name, ends))
        self._later_tiers(predicates, ends)
        if any(indices(rule.weight) for rule in family.rules):
            places = [*places, *indices(*(at for end in ends for at in end.at)).values()]
        choices = [{group: [number(1)] for group in members}]
        if least is not None:
            choices = [features_for(family, members, least, places, rich) for rich in (False, True)]
        for features in choices:
            problem = HeightProblem(
                family=family,
                statement=self.statement,
                known=self.known,
                demands=demands,
                predicates=predicates,
                features=features,
                limit=1 if least is None else coefficient_limit(least),
                is_set=least is None,
            )
            if table := find_heights(problem, self.budget):
                otherwise = False if problem.is_set else 0
                yield Potential(table, otherwise, problem.is_set, along=None, between=None)
