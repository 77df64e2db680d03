"""A measure that some layer has forgotten must fail here, and never pass for a distance."""

import pytest

from lbkit.elaborate import all_sizes
from lbkit.family import kinds, problems, reference
from lbkit.finite import input_hypotheses, violations
from lbkit.reductions.audits import fool, reduction
from lbkit.reductions.theorem import hardness
from lbkit.search import hints, inputs

TABLES = {
    "facts": kinds.FACTS,
    "reference": reference.MEASURES,
    "one size": violations.ENCODINGS,
    "all sizes": all_sizes.ARGUMENTS,
    "audits": reduction.BY_MEASURE,
    "search": hints.SEARCHES,
}


@pytest.mark.parametrize("layer", TABLES)
def test_no_table_lacks_a_kind_of_measure(layer):
    assert set(TABLES[layer]) == set(kinds.MeasureKind)


def test_only_an_opaque_or_a_hard_measure_has_no_encoding():
    for kind in kinds.MeasureKind:
        assert (violations.ENCODINGS[kind] is None) == (kind.facts.opaque or kind.facts.hard)


@pytest.mark.parametrize("module", [problems, input_hypotheses, inputs, hardness, fool], ids=str)
def test_no_table_lacks_a_communication_problem(module):
    assert set(module.BY_PROBLEM) == set(problems.ProblemKind)
