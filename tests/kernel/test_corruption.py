from collections import Counter

import pytest
from kernel.corruption import trial


@pytest.mark.parametrize(
    "seeds", [range(200), pytest.param(range(200, 3000), marks=pytest.mark.slow)]
)
def test_a_corrupt_step_that_is_accepted_is_still_true(seeds):
    outcomes = Counter(map(trial, seeds))
    assert outcomes["accepted and false"] == 0
    assert min(outcomes["rejected"], outcomes["accepted and true"]) > len(seeds) // 20
