"""Finding heights that meet some demands, at all sizes and on all inputs.

1. Draw cases of each demand.
2. Climb the tiers of predicates until the linear program has a solution.
3. Drop predicates while it still has one, since too many fit noise.
4. Take whole coefficients, add z3's counterexamples as cases, and repeat.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from ..errors import InputError
from ..family.algebra import Polynomial, tidy
from ..family.claims import Statement
from ..family.evaluate import evaluate
from ..graphs.graph import Ints
from ..kernel.family import Group, Vertex
from ..kernel.hypotheses import about_parameters, hypotheses, script_of
from ..kernel.tables import Table
from ..kernel.terms import TRUE, Expr, Var, indices, ite, number, signature, within
from ..prove.solver import Reply, ask
from ..runtime.effort import Budget
from .formulas import distinct
from .pool import Demand, Sample, Sampler
from .predicates import TIERS, Predicate, Predicates
from .program import Coefficients, End, Masks, Program
from .trials import thinned

_REFINEMENTS = 12
_ROUNDS = 40
_ROUNDS_WHILE_DROPPING = 4
_SECONDS_A_QUERY = 2
_MODEST = 60
_LARGEST_NUMBER = 1 << 40


class HeightProblem(NamedTuple):
    """`statement` says what holds of the inputs, if anything does."""

    statement: Statement | None
    demands: Sequence[Demand]
    predicates: Predicates
    features: Mapping[Group, Sequence[Expr]]
    bound: Expr | None
    """No height need exceed it. With None they are 0 and 1, and the set of those at 0 is wanted."""

    @property
    def is_set(self) -> bool:
        return self.bound is None


def _coefficient_limit(bound: Expr | None) -> int:
    """The coefficients of a height need be little larger than those of the bound."""
    if bound is None:
        return 1
    return 2 * max((abs(times) for times, _ in Polynomial(bound).terms), default=0) + 8


def _on_sample(sample: Sample, count: int, expression: Expr) -> Ints:
    return np.broadcast_to(evaluate(expression, sample), count)


def _in_model(values: Mapping[str, int], expression: Expr) -> Ints:
    return np.array([values[signature(expression)]])


class _Search:
    def __init__(self, problem: HeightProblem, budget: Budget) -> None:
        self.problem, self.budget = problem, budget
        self.family, self.members = problem.predicates.family, problem.predicates.members
        self.tests: dict[Group, list[Predicate]] = {group: [] for group in self.members}
        for predicate in problem.predicates.found:
            self.tests[predicate.group].append(predicate)
        widths = {group: len(terms) for group, terms in problem.features.items()}
        self.program = Program(widths, _coefficient_limit(problem.bound), problem.is_set)
        self._shown: set[str] = set()
        sampler = Sampler(self.family, problem.statement, problem.predicates.named)
        for demand in problem.demands:
            sample, count = sampler.cases(demand)
            if count:
                self._add(demand, partial(_on_sample, sample, count))

    def _at(self, expression: Expr, vertex: Vertex, demand: Demand) -> Expr:
        names = indices(*self.members[vertex.group].at)
        return expression.substitute({**demand.defined, **dict(zip(names, vertex.at))})

    def _terms(self, demand: Demand) -> Iterator[Expr]:
        """Those of which `_add` needs the values."""
        for end in filter(None, (demand.low, demand.high)):
            tests = (predicate.test for predicate in self.tests[end.group])
            for term in (*self.problem.features[end.group], *tests):
                yield self._at(term, end, demand)
        yield demand.most

    def _add(self, demand: Demand, value: Callable[[Expr], Ints]) -> None:
        ends = []
        for sign, vertex in ((-1, demand.low), (1, demand.high)):
            if vertex is not None:
                tests, features = self.tests[vertex.group], self.problem.features[vertex.group]
                columns = np.column_stack([value(self._at(f, vertex, demand)) for f in features])
                truths = np.zeros(len(columns), np.int64)
                for place, predicate in enumerate(tests):
                    truths |= value(self._at(predicate.test, vertex, demand)).astype(int) << place
                ends.append(End(vertex.group, sign, truths, columns))
        self.program.add(ends, value(demand.most))

    def _masks(self, chosen: Iterable[Predicate]) -> Masks:
        in_use = set(chosen)
        return {
            group: sum(1 << place for place, each in enumerate(tests) if each in in_use)
            for group, tests in self.tests.items()
        }

    def _suffice(self, chosen: Sequence[Predicate], rounds: int) -> bool:
        if self.budget.is_spent():
            raise TimeoutError
        return self.program.solve(self._masks(chosen), rounds) is not None

    def _choose(self) -> list[Predicate] | None:
        everything = sorted(self.problem.predicates.found, key=lambda each: each.tier)
        tiers = ([each for each in everything if each.tier <= tier] for tier in range(TIERS + 1))
        growing = {len(tier): tier for tier in tiers}.values()
        chosen = next((tier for tier in growing if self._suffice(tier, _ROUNDS)), None)
        if chosen is None:
            return None
        relatives: dict[int, list[Predicate]] = {}
        for predicate in chosen:
            relatives.setdefault(predicate.family, []).append(predicate)
        suffice = partial(self._suffice, rounds=_ROUNDS_WHILE_DROPPING)
        chosen = thinned(chosen, list(relatives.values()), suffice)
        return thinned(chosen, [[each] for each in chosen], suffice)

    def _height(self, group: Group, mask: int, found: Coefficients) -> Expr:
        features = self.problem.features[group]
        values = {}
        for kind in self.program.classes(group, mask):
            times = np.rint(found[group].get(kind, ())).astype(int).tolist()
            values[kind] = tidy(sum((c * f for c, f in zip(times, features)), number(0)))
        return _decision(values, [each.test for each in self.tests[group]])

    def _script(self, assertions: Sequence[Expr]) -> str:
        frozen, statement = self.family.frozen, self.problem.statement
        setting = statement.setting if statement else None
        known = hypotheses(frozen, setting) if setting else about_parameters(frozen)
        return script_of(frozen, setting, [*known, *assertions])

    def _ask(self, script: str) -> Reply:
        return ask(script, self.budget.at_most(_SECONDS_A_QUERY))

    def _counterexample(self, demand: Demand, heights: Mapping[Group, Expr]) -> bool:
        """Whether z3 breaks the demand. If so, its case joins the program."""
        low, high = (
            number(0) if end is None else self._at(heights[end.group], end, demand)
            for end in (demand.low, demand.high)
        )
        ranges = [within(index, index.size) for index in demand.over.values()]
        broken = [*ranges, demand.given, high - low > demand.most]
        script = self._script(broken)
        if script in self._shown or self._ask(script).answer != "sat":
            self._shown.add(script)
            return False
        # Powers and digits are uninterpreted, so their values must be z3's too.
        terms = distinct(self._terms(demand))
        names = [Var(f"wanted!{place}") for place in range(len(terms))]
        broken += [name == number(term) for name, term in zip(names, terms)]
        modest = [Var(name) <= _MODEST for name in self.family.defaults]
        for limits in (modest, []):
            reply = self._ask(self._script(broken + limits))
            values = {signature(t): reply.model.get(f"v.{v.name}", 0) for v, t in zip(names, terms)}
            if reply.answer == "sat" and max(map(abs, values.values())) < _LARGEST_NUMBER:
                self._add(demand, partial(_in_model, values))
                return True
        raise TimeoutError

    def run(self) -> dict[Group, Expr] | None:
        masks: Masks = {}
        for _ in range(_REFINEMENTS):
            found = self.program.solve(masks, _ROUNDS, whole=True) if masks else None
            if found is None:
                if (chosen := self._choose()) is None:
                    return None
                masks = self._masks(chosen)
                found = self.program.solve(masks, _ROUNDS, whole=True)
            if found is not None:
                heights = {group: self._height(group, masks[group], found) for group in masks}
                if not sum(self._counterexample(each, heights) for each in self.problem.demands):
                    return heights
        return None


def _decision(values: Mapping[int, Expr], tests: Sequence[Expr]) -> Expr:
    """Nested choices that give each class its value. A class that never occurs may get any."""

    def variety(kinds: Iterable[int]) -> int:
        return len({signature(values[kind]) for kind in kinds})

    if variety(values) <= 1:
        return next(iter(values.values()), number(0))
    splits = {
        place: ([k for k in values if k >> place & 1], [k for k in values if not k >> place & 1])
        for place in range(len(tests))
    }
    place = min((p for p in splits if all(splits[p])), key=lambda p: sum(map(variety, splits[p])))
    then, otherwise = (_decision({k: values[k] for k in side}, tests) for side in splits[place])
    return ite(tests[place], then, otherwise)


def _at_zero(height: Expr) -> Expr:
    if height.op != "ite":
        return TRUE if height.args[0] == 0 else ~TRUE
    test, then, otherwise = height.args[0], *map(_at_zero, height.args[1:])
    if then.op == "true" or otherwise.op == "true":
        return tidy(test | otherwise if then.op == "true" else ~test | then)
    return tidy((test & then) | (~test & otherwise))


def find_heights(problem: HeightProblem, budget: Budget) -> Table | None:
    """A table that leaves out the groups at height 0, or of a set, those that lie outside it."""
    try:
        heights = _Search(problem, budget).run()
    except (InputError, TimeoutError):  # the first means that some term has no value, or is huge
        return None
    if heights is None:
        return None
    members = problem.predicates.members
    if problem.is_set:
        heights = {group: _at_zero(height) for group, height in heights.items()}
    usual = signature(~TRUE if problem.is_set else number(0))
    return Table.of((members[g], h) for g, h in heights.items() if signature(h) != usual)
