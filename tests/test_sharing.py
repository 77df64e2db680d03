"""Jobs that are shared among cores give what they give on one."""

import json
import os
import subprocess
from functools import partial

import pytest
from harness import LBKIT

from lbkit.runtime.workers import Shared, workers


def test_results_keep_their_order_and_errors_their_kind(monkeypatch):
    monkeypatch.setenv("LBKIT_CORES", "2")
    with workers(dict) as pools:
        shared = Shared([os.getpid, partial(pow, 2, 5), os.getpid], pools)
        assert [shared.result(0), shared.result(1)] == [os.getpid(), 32]
        assert shared.result(2) != os.getpid()
        with pytest.raises(ZeroDivisionError):
            Shared([int, partial(divmod, 1, 0)], pools).result(1)


@pytest.mark.slow
def test_the_paper_has_the_same_report_on_any_number_of_cores():
    def report(cores):
        own = os.environ | {"LBKIT_CORES": str(cores)}
        return json.loads(subprocess.check_output([*LBKIT, "verify", "--json"], env=own))

    assert report(1) == report(3)
