"""Kernels give the same messages compiled as they do in the interpreter."""

import numpy as np
import pytest
from harness import simulate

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
    task = ALGORITHMS[name].in_one_go, graph, {"sources": np.array([0, 2])} | options
    fast, slow = (
        simulate(*task, {1: [(0, 3, 1, 2)]}, jit=jit, watch=True) for jit in (True, False)
    )
    assert fast.transcript == slow.transcript
    assert fast.cost == slow.cost == simulate(*task, {1: [(0, 3, 1, 2)]}).cost
    assert len(fast.transcript) == fast.cost.messages
    assert len({sent[:3] for sent in fast.transcript}) == fast.cost.messages
    assert sum(len(sent[3]) for sent in fast.transcript) == fast.cost.bits
    assert max(len(sent[3]) for sent in fast.transcript) <= fast.cost.bandwidth
