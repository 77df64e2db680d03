"""The reduction itself: what an algorithm is asked about a family, and how its answer is read."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from lbkit.congest.algorithm import Algorithm, Problem
from lbkit.errors import InputError, argument
from lbkit.family.cases import Case
from lbkit.family.declaration import Declaration
from lbkit.family.instance import Instance, to_bits
from lbkit.family.kinds import LABELLED, MeasureKind
from lbkit.family.problems import ProblemKind
from lbkit.family.sized_family import SizedFamily
from lbkit.finite.witnesses import explain, violates
from lbkit.graphs.queries import Query
from lbkit.prove.verdicts import Witness
from lbkit.twoparty.schedule import Schedule
from lbkit.upper.options import Options

from ..theorem.separation import gap_of, separation
from ..theorem.structure import answers_fault
from .deciding import Decider, Reading


class Solvers(NamedTuple):
    """What can work out one kind of measure, besides an algorithm for the measure's own value."""

    problems: tuple[Problem, ...]
    default: str
    """The algorithm that an audit runs if it is given none."""
    greatest: bool = False
    """Whether the measure is the greatest of those problems' answers, and not the least."""


_OF_THE_GRAPH = (
    MeasureKind.MIN_CYCLE,
    MeasureKind.RADIUS,
    MeasureKind.CONTAINS,
    MeasureKind.COMPONENTS,
    MeasureKind.SPANNING_TREE,
    *LABELLED,
    MeasureKind.FUNCTION,
)
BY_MEASURE: dict[MeasureKind, Solvers] = {
    MeasureKind.DISTANCE: Solvers((Problem.KSSP,), default="kssp"),
    MeasureKind.REPLACEMENT: Solvers((Problem.DSO, Problem.EXCLUDE), default="dso-seb"),
    MeasureKind.SECOND: Solvers((Problem.APSISP,), default="apsisp"),
    MeasureKind.DIAMETER: Solvers((Problem.KSSP,), default="kssp", greatest=True),
    MeasureKind.ECCENTRICITY: Solvers((Problem.KSSP,), default="gather", greatest=True),
    **dict.fromkeys(_OF_THE_GRAPH, Solvers((), default="gather")),
}


def default_algorithm(family: Declaration) -> str:
    meet = gap_of(family)[0]
    if meet.measure.failed_over.keys() & meet.measure.over.keys():
        return "dso-naive"  # each pair fails an edge of its own
    return BY_MEASURE[meet.measure.kind].default


class Posed(NamedTuple):
    """A family's cases as one task: where each case's answers end up, and what nodes are told."""

    rows: list[list[Reading]]
    subjects: Sequence[Sequence[Case | tuple[int, ...]]]
    """What each of those answers is about: a measure, a pair or a query."""
    public: Mapping[str, object] = {}
    inputs: Mapping[int, list[Query]] = {}


def _pairs(sized: SizedFamily, case: Case) -> Sequence[tuple[int, int]]:
    everyone = range(sized.n)
    if case.kind is MeasureKind.ECCENTRICITY:
        return [(s, t) for s, _ in case.pairs for t in everyone]
    return case.pairs or [(s, t) for s in everyone for t in everyone]


def _queries(case: Case) -> Iterator[Query]:
    for part in case.by_failure():
        assert part.failed is not None
        for s, t in part.pairs:
            yield (s, t, *part.failed)


def _from_sources(
    algorithm: Algorithm, sources: Sequence[int], pairs: list[Sequence[tuple[int, int]]]
) -> Posed:
    given = np.array(sources) if algorithm.built_in else tuple(sources)
    return Posed([[(t, s) for s, t in row] for row in pairs], pairs, public={"sources": given})


def _pose_kssp(sized: SizedFamily, algorithm: Algorithm, cases: list[Case]) -> Posed:
    pairs = [_pairs(sized, case) for case in cases]
    return _from_sources(algorithm, sorted({s for row in pairs for s, _ in row}), pairs)


def _pose_apsisp(sized: SizedFamily, algorithm: Algorithm, cases: list[Case]) -> Posed:
    pairs = [_pairs(sized, case) for case in cases]
    return _from_sources(algorithm, range(sized.n), pairs)


def _pose_dso(sized: SizedFamily, algorithm: Algorithm, cases: list[Case]) -> Posed:
    rows: list[list[Reading]] = []
    inputs: defaultdict[int, list[Query]] = defaultdict(list)
    for case in cases:
        rows.append([])
        for query in _queries(case):
            _, t, u, _ = query
            inputs[u].append(query)
            rows[-1].append((t, query))
    return Posed(rows, [list(_queries(case)) for case in cases], inputs=inputs)


def _pose_exclude(sized: SizedFamily, algorithm: Algorithm, cases: list[Case]) -> Posed:
    rows: list[list[Reading]] = []
    numbers: dict[tuple[int, tuple[int, int]], int] = {}
    for case in cases:
        rows.append([])
        for s, t, u, v in _queries(case):
            rows[-1].append((t, numbers.setdefault((s, (u, v)), len(numbers))))
    queries = [list(_queries(case)) for case in cases]
    return Posed(rows, queries, public={"excluded": tuple(numbers)} if numbers else {})


def _pose_value(sized: SizedFamily, algorithm: Algorithm, cases: list[Case]) -> Posed:
    """An eccentricity is left at its own vertex. Rows of any other measure go by their number."""
    asked: list[list[tuple[Reading, Case]]]
    if cases[0].kind is MeasureKind.ECCENTRICITY:
        asked = [[((v, "value"), replace(c, pairs=((v, v),))) for v, _ in c.pairs] for c in cases]
    elif len(cases) > 1:
        asked = [[((None, ("value", row)), case)] for row, case in enumerate(cases)]
    else:
        asked = [[((None, "value"), cases[0])]]
    public = {
        "asked": [each for row in asked for each in row],
        "names": sized.names,
        "has_marks": sized.marked is not None,
    }
    return Posed(
        rows=[[reading for reading, _ in row] for row in asked],
        subjects=[[case for _, case in row] for row in asked],
        public=public if algorithm.built_in else {},
    )


BY_PROBLEM: dict[Problem, Callable[[SizedFamily, Algorithm, list[Case]], Posed] | None] = {
    Problem.KSSP: _pose_kssp,
    Problem.DSO: _pose_dso,
    Problem.APSISP: _pose_apsisp,
    Problem.EXCLUDE: _pose_exclude,
    Problem.VALUE: _pose_value,
    Problem.NOTHING: None,  # `Unposed` stands in for its reduction
}


class Reduction:
    """An algorithm's task on a family. It depends on the size, and never on x or y."""

    def __init__(self, sized: SizedFamily, algorithm: Algorithm, options: Options) -> None:
        self.sized, self.gap = sized, separation(sized)
        cases, problem = self.gap.cases, algorithm.problem
        kind, self.learns = cases[0].kind, cases[0].question.kind is ProblemKind.LEARNING
        solvers, pose = BY_MEASURE[kind], BY_PROBLEM[problem]
        lone_value = len(cases) == 1 and not cases[0].reveals
        suited = list(solvers.problems)
        one_high_answer_decides = len(cases) == 1 or not self.gap.meet_is_low
        if solvers.greatest and not (
            one_high_answer_decides and all(len(c.pairs) <= 1 and not c.reveals for c in cases)
        ):
            suited = []
        if lone_value or solvers.default == "gather":
            suited.append(Problem.VALUE)
        if pose is None or problem not in suited:
            raise InputError(
                f"{algorithm.name} solves {problem}, but {sized.family.name} measures {kind}, "
                "which needs "
                f"{' or '.join(suited)}. Try {argument('--algorithm', 'the algorithm')} "
                f"{default_algorithm(sized.family)}."
            )
        rows, self.subjects, public, inputs = pose(sized, algorithm, cases)
        self.public: dict[str, Any] = {**options._public(), **public}
        self.inputs = dict(inputs)
        self.asked = len(self.public.get("sources", ())) or sum(map(len, rows))
        # A least value is low if any answer is. A greatest, or a lone one, is high if any is.
        greatest = solvers.greatest and problem in solvers.problems
        by_low = not greatest and (self.gap.meet_is_low or lone_value)
        self.factor = algorithm.factor(self.public)
        falls_short = self.factor > 1 and cases[0].measure.is_maximum
        self.decider = Decider(
            rows=rows,
            thresholds=[top + 1 for top in self.gap.ceilings]
            if falls_short
            else self.gap.thresholds,
            signal_if_low=by_low,
            meet_is_low=self.gap.meet_is_low,
            reveals=cases[0].reveals,
            names=sized.names,
            whole_rows=not (by_low or greatest) and rows[0][0][0] is not None,
            numbers=cases if self.learns else (),
        )

        self.decides = all(
            math.floor(self.factor * int(top)) < bottom
            for top, bottom in zip(self.gap.ceilings, self.gap.thresholds)
        ) and (self.factor == 1 or not self.learns)

    def is_right(self, instance: Instance, signalled: bool, recovered: str | None) -> bool:
        if self.learns:
            return recovered == instance.x
        return self.decider.answer(signalled) == instance.answer

    def require_decidable(self, schedule: Schedule) -> None:
        """Refuse a schedule under which the parties could not read what this task asks."""
        if self.decider.rows and (
            fault := answers_fault(self.sized, self.gap.cases, self.gap.meet_is_low, schedule)
        ):
            raise InputError(f"In {self.sized.title}, {fault}.")

    def gap_fault(self, instance: Instance) -> Witness | None:
        """Shows that the gap is false on an instance, so that no algorithm is to blame there."""
        sized, x, y = self.sized, to_bits(instance.x), to_bits(instance.y)
        cases = (c for side in gap_of(sized.family) for c in sized.cases(side, every_failure=False))
        return next((explain(sized, c, x, y) for c in cases if violates(sized, c, x, y)), None)
