"""Whether a fact is false at some small size, by building the graphs on every input."""

import itertools
import math

import networkx as nx

from lbkit.errors import InputError
from lbkit.family.claims import Bounds, Measure, Statement
from lbkit.family.evaluate import evaluate
from lbkit.family.kinds import MeasureKind
from lbkit.family.patterns import Pattern
from lbkit.family.problems import CommunicationProblem, ProblemKind
from lbkit.finite import structure
from lbkit.finite.one_size import all_inputs
from lbkit.finite.sizes import small_families
from lbkit.finite.witnesses import violates
from lbkit.kernel import facts
from lbkit.kernel.steps import with_number
from lbkit.kernel.terms import indices, number
from lbkit.reductions.theorem.structure import _cut_fault, _failure_fault, answers_fault
from lbkit.twoparty.schedule import declared

MOST_BITS = 3


def statement_of(setting, low=None, high=None):
    plain = setting.measure
    measure = Measure(
        MeasureKind(plain.kind),
        plain.pairs,
        plain.failed,
        plain.arguments,
        plain.marked,
        pattern=Pattern(plain.arcs, max(map(max, plain.arcs)) + 1) if plain.arcs else None,
    )
    problem = CommunicationProblem(ProblemKind(setting.problem))
    bounds = Bounds(low, high)
    return Statement("it", setting.side, measure, bounds, setting.rows, setting.reveals, problem)


def _bound(size, fact):
    cases = size.cases(statement_of(*fact))
    return any(violates(size, case, x, y) for case in cases for x, y in all_inputs(size.bits))


def _well_posed(size, fact):
    cases = size.cases(statement_of(fact.setting))
    return any(case.failed and not size.joining(*case.failed).any() for case in cases)


def _diameter(size, fact):
    networks = (nx.Graph(size.on(x, y).to_networkx()) for x, y in all_inputs(size.bits))
    most = evaluate(fact.most, size.values)
    return any(not nx.is_connected(each) or nx.diameter(each) > most for each in networks)


def _answers(size, fact):
    cases = size.cases(statement_of(fact.setting))
    try:
        schedule = fact.cut and declared(size.of(size.family.with_cut(fact.cut)))
    except InputError:  # some vertex has no column, so this is no cut
        schedule = None
    return _failure_fault(size, cases) or (
        schedule and answers_fault(size, cases, fact.meet_is_low, schedule)
    )


def _apart(size, fact):
    meet, disjoint, gap, value = fact
    low, high = (meet, disjoint) if gap.meet_is_low else (disjoint, meet)
    over = indices(*meet.setting.rows, *([] if value is None else [value]))

    def at(limit, row, revealed):
        if limit is None or isinstance(limit, float):
            return math.inf
        return evaluate(with_number(limit, number(revealed)), size.values | row)

    for values in itertools.product(*map(range, size.shape([*over.values()]))):
        row = dict(zip(over, values))
        now = 0 if value is None else row[value.name]
        most, least = at((meet if now else low).high, row, now), at(high.low, row, now + 1)
        if not most <= at(gap.ceiling, row, now) < at(gap.threshold, row, now) <= least:
            return True
    return False


_FALSE_AT = {
    facts.Bound: _bound,
    facts.WellPosed: _well_posed,
    facts.Apart: _apart,
    facts.Halves: lambda size, fact: structure.shared_vertex(size),
    facts.Simple: lambda size, fact: not structure.is_simple(size),
    facts.CutCapacity: lambda size, fact: _cut_fault(size.of(size.family.with_cut(fact.cut))),
    facts.Answers: _answers,
    facts.Diameter: _diameter,
    facts.Holds: lambda size, fact: not evaluate(fact.condition, size.values),
}


def can_judge(fact):
    return type(fact) in _FALSE_AT


def is_false(family, fact, most_sizes=40):
    """A fact about a vertex that is not there is false too."""
    sizes = [*itertools.islice(small_families(family, MOST_BITS), most_sizes)]
    assert sizes
    try:
        return any(_FALSE_AT[type(fact)](size, fact) for size in sizes)
    except InputError:
        return True
