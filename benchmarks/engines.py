"""Messages a second on several engines, in one run and on the same graphs.

    python benchmarks/engines.py [--quick] [--pydistsim PYTHON]

PYTHON is that of a separate environment with pydistsim==2.1.2, which pins an older networkx.
"""

import argparse
import json
import subprocess
import time
from pathlib import Path

import numpy as np
import sides
from scipy.sparse import coo_matrix, csgraph

from lbkit.runtime.collector import rare_collections
from lbkit.upper.generators import generate

CASES = [(200, 1), (1000, 1), (5000, 1), (200, 20), (1000, 100), (5000, 100), (2000, 1000)]
LOCAL = {
    "plain loop": sides.plain_loop,
    "lbkit compiled": sides.lbkit_compiled,
    "lbkit Python": sides.lbkit_python,
    "by `send`": sides.lbkit_by_send,
    "SimPy": sides.on_simpy,
}
MOST_WORK = {"by `send`": 500_000, "SimPy": 100_000, "PyDistSim": 5_000}
"""The largest n times k that a slow side is given."""


def timed(side, *problem):
    """The best of up to five runs, or of as many as start within ten seconds."""
    times = []
    while len(times) < 5 and sum(times) < 10:
        start = time.perf_counter()
        with rare_collections():  # lbkit does this for itself, so every side gets it
            messages, table = side(*problem)
        times.append(time.perf_counter() - start)
    return min(times), messages, table


def on_pydistsim(python, *problem):
    script = Path(__file__).with_name("on_pydistsim.py")
    return json.loads(subprocess.check_output([python, script], input=json.dumps(problem).encode()))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true")
    parser.add_argument("--pydistsim", metavar="PYTHON")
    arguments = parser.parse_args()
    names = [*LOCAL, *["PyDistSim"] * bool(arguments.pydistsim)]
    sides.lbkit_compiled(5000, generate("random", 5000).edges(), [0])  # which compiles
    print("| n | k | Messages | " + " | ".join(names) + " |\n" + "|--:" * (3 + len(names)) + "|")
    for n, k in CASES[::3][:2] if arguments.quick else CASES:
        graph, sources = generate("random", n), list(range(k))
        matrix = coo_matrix((graph.weights, (graph.tails, graph.heads)), (n, n))
        truth = csgraph.dijkstra(matrix, directed=False, indices=sources).T
        problem, rates, counts = (n, graph.edges(), sources), {}, {}
        for name in names:
            if n * k <= MOST_WORK.get(name, n * k):
                seconds, counts[name], table = (
                    timed(LOCAL[name], *problem)
                    if name in LOCAL
                    else on_pydistsim(arguments.pydistsim, *problem)
                )
                if not np.array_equal(table, truth):
                    raise SystemExit(f"{name} is wrong at n = {n}, k = {k}.")
                rates[name] = counts[name] / seconds
        loop = rates["plain loop"]
        cells = [f"{rates[name] / loop:.3g}×" if name in rates else "" for name in names[1:]]
        row = [f"{n:,}", f"{k:,}", f"{counts['plain loop']:,}", f"{loop / 1e6:.2f} M/s", *cells]
        print("| " + " | ".join(row) + " |", flush=True)
    seconds, messages, answers = timed(sides.through_run, *problem)
    if answers != [truth[n - 1 - source, source] for source in sources]:
        raise SystemExit("dso-seb is wrong.")
    print(f"\nThe last row through `run` with dso-seb: {messages / seconds / loop:.3g}×")


if __name__ == "__main__":
    main()
