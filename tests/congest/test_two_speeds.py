"""Kernels give the same messages compiled as they do in the interpreter."""

import os
import subprocess
import sys
from functools import partial

import numpy as np
import pytest
from harness import simulate

from lbkit.congest import session, threads
from lbkit.congest.machine_code import Runner
from lbkit.upper.catalog import ALGORITHMS
from lbkit.upper.generators import generate


@pytest.mark.parametrize(
    ("name", "n", "options"),
    [
        ("kssp", 12, {}),
        ("kssp", 5, {"sssp": "low-congestion"}),
        ("kssp-skeleton", 12, {}),
        ("kssp-approx", 10, {}),
        ("apsisp", 9, {}),
        ("dso-fast-query", 7, {"paths": True}),
        ("dso-fast-preprocess", 4, {"miss_probability": 0.5}),
    ],
)
def test_transcripts_agree_message_by_message(name, n, options):
    graph = generate("detours", n)
    chosen, public = ALGORITHMS[name], {"sources": np.array([0, 2])} | options
    run = partial(
        simulate, chosen.program, graph, public, {1: [(0, 3, 1, 2)]}, preprocess=chosen.preprocess
    )
    fast, slow = (run(jit=jit, watch=True) for jit in (True, False))
    assert fast.transcript == slow.transcript
    assert fast.cost == slow.cost == run().cost
    assert len(fast.transcript) == fast.cost.messages
    assert len({sent[:3] for sent in fast.transcript}) == fast.cost.messages
    assert sum(len(sent[3]) for sent in fast.transcript) == fast.cost.bits
    assert max(len(sent[3]) for sent in fast.transcript) <= fast.cost.bandwidth


@pytest.mark.parametrize("jit", [True, False])
@pytest.mark.parametrize("name", ["kssp", "apsisp"])
def test_the_number_of_lanes_changes_nothing(name, jit, monkeypatch):
    def run(cores):
        monkeypatch.setenv("LBKIT_CORES", str(cores))
        public = {"sources": np.array([0, 2, 5])}
        ran = simulate(ALGORITHMS[name].program, generate("detours", 12), public, jit=jit)
        return [dict(answers) for answers in ran.answers], ran.cost

    shared = []
    monkeypatch.setattr(threads, "PORTS_PER_ROUND", 4)
    monkeypatch.setattr(
        session,
        "run_lanes",
        lambda run, count: shared.append(threads.run_lanes(run, count) or count),
    )
    alone = run(1)
    assert not shared
    assert run(3) == alone and set(shared) == {3}


def test_a_run_changes_to_machine_code_on_its_way(monkeypatch):
    task = ALGORITHMS["kssp"].program, generate("random", 60), {"sources": np.arange(20)}
    expected, native, asked = simulate(*task, jit=True, watch=True), Runner.native, []

    def every_other(self, arguments, at_once):
        asked.append(len(asked) % 2 == 1)
        return native(self, arguments, True) if asked[-1] else None

    monkeypatch.setattr(Runner, "native", every_other)
    assert simulate(*task, watch=True).transcript == expected.transcript
    assert len(asked) > 2


def test_a_small_audit_compiles_nothing(tmp_path):
    script = """import sys, lbkit
assert lbkit.audit(lbkit.build("kssp-directed")).holds
assert not {"numba", "scipy"} & set(sys.modules)"""
    environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}
    subprocess.run([sys.executable, "-c", script], env=environment, check=True)
    assert not list(tmp_path.iterdir())
