"""Finding cuts for all sizes: a fixed one over groups and their parts, and a moving one."""

from __future__ import annotations

import contextlib
import itertools
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from ..elaborate.cuts import counted, prove_cut
from ..errors import InputError
from ..family import reference
from ..family.algebra import tidy
from ..family.declaration import Declaration
from ..family.evaluate import evaluate
from ..family.sized_family import SizedFamily
from ..graphs.graph import INF, Bools
from ..kernel.family import Group, Rule, Vertex
from ..kernel.queries import any_queries
from ..kernel.solver import start_afresh
from ..kernel.steps import Obligation
from ..kernel.tables import FixedCut, MovingCut, Table
from ..kernel.terms import TRUE, Expr, all_of, indices, is_false, number
from ..prove.attempts import holds
from ..runtime.effort import Budget
from ..twoparty import cheapest
from .features import column_features
from .formulas import Fitter, atoms_of, distinct
from .heights import HeightProblem, find_heights
from .pool import Demand
from .predicates import Predicates, both_ways
from .sizes import generic_families

_GRAPHS = 10
_EXTENT = 8_000


def _resolved(value: Expr, choose: Mapping[str, int] | None) -> Expr:
    """Without its choices: each goes the way that it does at one size, or with None, its first."""
    if value.op == "ite":
        test, then, otherwise = value.args
        return _resolved(then if choose is None or evaluate(test, choose) else otherwise, choose)
    if not any(part.op == "ite" for part in value.walk()):
        return value
    return Expr(value.op, *(_resolved(part, choose) for part in value.args))


def _width(family: Declaration, cut: FixedCut | MovingCut, large: SizedFamily) -> Expr:
    """The simplest formula that bounds the cut's capacity at every size."""
    most = counted(family.frozen, cut)[1]
    for simple in (tidy(_resolved(most, choose)) for choose in (large.values, None)):
        if holds(family.frozen, Obligation("", "", TRUE, most <= simple)):
            return simple
    return most


def _sides(family: Declaration, member: Vertex) -> list[Expr]:
    """Conditions for being Bob's: never, always, or an index from where some rule's end starts."""
    options = [~TRUE, TRUE]
    ends = [end for rule in family.rules for end in (rule.tail, rule.head)]
    for place, index in enumerate(indices(*member.at).values()):
        starts = [number(1), tidy(number(index.size) - 1)]
        for at in (end.at[place] for end in ends if end.group is member.group):
            first = tidy(at.substitute(dict.fromkeys(indices(at), number(0))))
            starts += [first, tidy(first + 1)]
        for start in distinct(starts):
            options += [index >= start, index < start]
        options += [index % 2 == 1, index % 2 == 0]
    return options


class _Partition:
    """A choice of one of `_sides` for each group, judged on a few graphs."""

    def __init__(self, family: Declaration, sized_families: Sequence[SizedFamily]) -> None:
        self.sized_families = sized_families
        self.members = {group: group.any() for group in family.groups}
        self.options = {g: _sides(family, member) for g, member in self.members.items()}
        self.pins = [cheapest.pinned(sized) for sized in sized_families]
        self.sides = {
            group: [
                [sized.on_group(self.members[group], test) for sized in sized_families]
                for test in tests
            ]
            for group, tests in self.options.items()
        }

    def cost(self, chosen: Mapping[Group, int]) -> tuple[int, int, int]:
        """Vertices on the wrong side, links across, and how many groups are split."""
        wrong = across = 0
        for place, (sized, (alice, bob)) in enumerate(zip(self.sized_families, self.pins)):
            bobs = np.concatenate([self.sides[g][option][place] for g, option in chosen.items()])
            wrong += int(bobs[alice].sum() + (~bobs[bob]).sum())
            across += int((bobs[sized.tails] != bobs[sized.heads]).sum())
        return wrong, across, sum(option > 1 for option in chosen.values())

    def nearest(self, wanted: Sequence[Bools], whole: bool) -> dict[Group, int]:
        def mismatches(group: Group, option: int) -> int:
            each = zip(self.sized_families, wanted, self.sides[group][option])
            return sum(int((bobs[b.members(group)] != side).sum()) for b, bobs, side in each)

        return {
            group: min(range(2 if whole else len(tests)), key=lambda o: mismatches(group, o))
            for group, tests in self.options.items()
        }

    def improved(self, chosen: dict[Group, int]) -> dict[Group, int]:
        while True:
            moves = (
                chosen | {g: o} for g, tests in self.options.items() for o in range(len(tests))
            )
            best = min(moves, key=self.cost)
            if self.cost(best) >= self.cost(chosen):
                return chosen
            chosen = best

    def table(self, chosen: Mapping[Group, int]) -> Table:
        tests = ((self.members[group], self.options[group][o]) for group, o in chosen.items())
        return Table.of((member, test) for member, test in tests if not is_false(test))


def _fixed(family: Declaration, sized_families: Sequence[SizedFamily]) -> Iterator[FixedCut]:
    """Start from the minimum cuts of some graphs, and change one group's condition at a time."""
    few = sized_families[:3]
    partition = _Partition(family, few)
    wanted = [cheapest.cheapest_fixed(sized).bob == INF for sized in few]
    found = [partition.improved(partition.nearest(wanted, whole)) for whole in (True, False)]
    for chosen in sorted(found if found[0] != found[1] else found[:1], key=partition.cost):
        if partition.cost(chosen)[0] == 0:
            cut = FixedCut(partition.table(chosen), number(0))
            yield FixedCut(cut.bob, _width(family, cut, sized_families[0]))


def _span(sized: SizedFamily, rules: Sequence[Rule]) -> int | None:
    """The fewest links of these rules between a vertex of Alice's and one of Bob's."""
    alice, bob = cheapest.pinned(sized)
    links = [(u, v, 1) for u, v, _ in sized.graph(sized.made_by(rules)).edges()]
    links += [(sized.n, v, 0) for v in alice.tolist()]
    reached = reference.dijkstra(reference.arcs_of(sized.n + 1, links, False), sized.n)[0]
    return min((reached[v] for v in bob.tolist() if v in reached), default=None)


def _column_demands(
    family: Declaration, rules: Sequence[Rule], last: Expr, rising: bool
) -> Iterator[Demand]:
    for edge, rule in zip(family.frozen.any_edges(), family.rules):
        given = edge.on_any_input().is_edge
        if rule in rules:
            yield from (Demand(given, *ends, number(1)) for ends in both_ways(edge))
        for end in (edge.tail, edge.head) if edge.owner else ():
            if edge.owner == "x":
                yield Demand(given, None, end, number(0))
            else:
                yield Demand(given, end, None, -last)
    for statement in family.statements:
        if statement.side == "meet" and statement.reveals is not None:
            for valid, (_, target), _ in any_queries(statement.setting):
                rows = (row >= 0 for row in statement.rows)
                yield Demand(all_of(valid, *rows), target, None, -last)
    for tree in family.trees:
        leaf = tree.leaves.any()
        pair = leaf, tree.leaves[leaf.at[0] + 1]
        yield Demand(pair[1].exists(), *(pair[::-1] if rising else pair), number(0))


def _columns(
    family: Declaration, rules: Sequence[Rule], last: Expr, budget: Budget
) -> Iterator[Table]:
    """Heights with unit steps, which are 0 at Alice's edges and `last` at Bob's."""
    inner = family.inner_groups
    predicates = Predicates(family, [])
    predicates.extremes(tier=1)
    features = column_features(family, predicates.members, last)
    for rising in (True, False)[: 1 + bool(family.trees)]:
        demands = list(_column_demands(family, rules, last, rising))
        problem = HeightProblem(None, demands, predicates, features, last)
        if table := find_heights(problem, budget):
            members = (m for group, m in predicates.members.items() if group not in inner)
            yield Table.of((member, number(table.get(member, 0))) for member in members)


def _moving(
    family: Declaration, sized_families: Sequence[SizedFamily], budget: Budget
) -> Iterator[MovingCut]:
    """Trees are not bound to the columns. Nor are single edges, if the cut then lasts longer."""
    inner = family.inner_groups
    outside = [r for r in family.rules if r.tail.group not in inner and r.head.group not in inner]
    many = [rule for rule in outside if rule.over or rule.owner]
    fitter = Fitter(atoms_of(family), [sized.values for sized in sized_families])
    for rules in (outside, many)[: 1 + (len(many) < len(outside))]:
        spans = [_span(sized, rules) for sized in sized_families]
        lasts = [tidy(tree.leaf_count - 1) for tree in family.trees]
        if None not in spans:
            longest = fitter.fit([span or 0 for span in spans])
            lasts = lasts if longest is None else [longest, *lasts]
            if len(set(spans)) == 1:
                continue  # a cut that lasts a few rounds bounds nothing
        for last in distinct(lasts):
            if any(evaluate(last, b.values) > (s or INF) for b, s in zip(sized_families, spans)):
                continue
            for columns in _columns(family, rules, last, budget):
                draft = MovingCut(columns, last, number(0))
                yield MovingCut(columns, last, _width(family, draft, sized_families[0]))


def find_cuts(family: Declaration, budget: Budget) -> list[FixedCut | MovingCut]:
    """At most one cut of each kind, each of which the checker accepts."""
    start_afresh()
    sized_families = generic_families(family, _GRAPHS, _EXTENT)
    if not sized_families or budget.is_spent():
        return []
    found: list[FixedCut | MovingCut] = []
    with contextlib.suppress(InputError):  # at some size, a vertex touches both inputs or is absent
        for candidates in (_fixed(family, sized_families), _moving(family, sized_families, budget)):
            accepted = (cut for cut in candidates if prove_cut(family.with_cut(cut)).proved)
            found += itertools.islice(accepted, 1)
    return found
