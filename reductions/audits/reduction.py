"""The reduction itself: what an algorithm is asked about a family, and how its answer is read."""

from __future__ import annotations

import itertools
import math
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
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


def _queries(case: Case) -> list[Query]:
    return [
        (s, t, *part.failed) for part in case.by_failure() if part.failed for s, t in part.pairs
    ]


def _pose_pairs(sized: SizedFamily, algorithm: Algorithm, cases: list[Case]) -> Posed:
    """For k-SSP the sources are those of the pairs. For 2-APSiSP every vertex is one."""
    pairs = [_pairs(sized, case) for case in cases]
    needed = {s for row in pairs for s, _ in row}
    sources = sorted(needed) if algorithm.problem is Problem.KSSP else range(sized.n)
    given = np.array(sources) if algorithm.built_in else tuple(sources)
    return Posed([[(t, s) for s, t in row] for row in pairs], pairs, public={"sources": given})


def _pose_dso(sized: SizedFamily, algorithm: Algorithm, cases: list[Case]) -> Posed:
    """A query starts at the tail of its failed edge, and its answer ends at its target."""
    queries, inputs = [*map(_queries, cases)], defaultdict(list)
    for query in itertools.chain(*queries):
        inputs[query[2]].append(query)
    return Posed([[(query[1], query) for query in row] for row in queries], queries, inputs=inputs)


def _pose_exclude(sized: SizedFamily, algorithm: Algorithm, cases: list[Case]) -> Posed:
    queries = [*map(_queries, cases)]
    excluded = dict.fromkeys((s, (u, v)) for s, _, u, v in itertools.chain(*queries))
    numbers = {each: number for number, each in enumerate(excluded)}
    rows: list[list[Reading]] = [[(t, numbers[s, (u, v)]) for s, t, u, v in row] for row in queries]
    return Posed(rows, queries, public={"excluded": tuple(excluded)} if excluded else {})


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
    Problem.KSSP: _pose_pairs,
    Problem.DSO: _pose_dso,
    Problem.APSISP: _pose_pairs,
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
        thresholds = [top + 1 for top in self.gap.ceilings] if falls_short else self.gap.thresholds
        self.decider = Decider(
            rows=rows,
            thresholds=thresholds,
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


class Unposed(Reduction):
    """For a program that solves no problem. It reads nothing of the gap, so any family will do."""

    def __init__(self, sized: SizedFamily, rounds: int) -> None:
        self.public = {"rounds": rounds}
        self.inputs = {}
        self.asked, self.subjects = 0, []
        self.decides = self.learns = False
        self.decider = Decider(
            rows=[],
            thresholds=[],
            signal_if_low=True,
            meet_is_low=True,
            reveals=False,
            names=sized.names,
        )
