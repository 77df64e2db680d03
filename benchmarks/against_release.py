"""Whole commands, in this checkout and in an earlier commit, in one run and with every check on.

    python benchmarks/against_release.py [--commit HASH] [--million]

Each time is the least of a few runs, which alternate between the two. Memory is the peak of the
proportional set size, added up over all of a command's processes, so this needs Linux.
"""

import argparse
import contextlib
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import psutil

ROOT = Path(__file__).resolve().parents[1]
NETWORK, QUERIES = (ROOT / "examples" / name for name in ("network.csv", "queries.csv"))
SMALL = {
    "`audit kssp-directed`, 43 vertices": ["audit", "kssp-directed"],
    "`run kssp`, 7 nodes": ["run", "kssp", NETWORK],
    "`run dso-fast-query`, 7 nodes": ["run", "dso-fast-query", NETWORK, "--queries", QUERIES],
}


def memory_of(process):
    total = 0
    with contextlib.suppress(psutil.Error):
        for each in (process, *process.children(recursive=True)):
            with contextlib.suppress(psutil.Error):
                total += each.memory_full_info().pss
    return total


def measure(checkout, cache, words, with_memory=False):
    """Seconds in all, seconds until a verdict shows, and peak megabytes."""
    environment = os.environ | {"PYTHONPATH": str(checkout), "NUMBA_CACHE_DIR": str(cache)}
    environment.pop("PYTHONDONTWRITEBYTECODE", None)
    command, started = [sys.executable, "-m", "lbkit", *map(str, words)], time.perf_counter()
    process = psutil.Popen(
        command, cwd=checkout, env=environment, stdout=subprocess.PIPE, stderr=subprocess.STDOUT
    )
    peak = 0
    while with_memory and process.poll() is None:
        peak = max(peak, memory_of(process))
        time.sleep(0.25)
    shown = [time.perf_counter() - started for line in process.stdout if b"proved" in line]
    if process.wait():
        raise SystemExit(f"{command} failed in {checkout}.")
    return time.perf_counter() - started, min(shown, default=0), peak >> 20


def row(title, before, now, unit="s", places=2):
    cells = f"{before:,.{places}f} {unit} | {now:,.{places}f} {unit} | {before / now:.1f}"
    print(f"| {title} | {cells} |", flush=True)


def main(commit, million, folder):
    old = folder / "old"
    subprocess.run(["git", "clone", "-q", ROOT, old], check=True)
    subprocess.run(["git", "checkout", "-q", commit], cwd=old, check=True)
    sides = [(old, folder / "old-cache"), (ROOT, folder / "cache")]
    for side in sides:
        measure(*side, ["list"])  # so that Python has compiled most of its own files

    def best(words, runs, sides=sides):
        times = [[measure(*side, words)[0] for side in sides] for _ in range(runs)]
        return [min(side) for side in zip(*times)]

    print(f"| Work | {commit} | Now | Ratio |\n|---|--:|--:|--:|")
    cold = [measure(*side, ["verify"]) for side in sides]
    row("`verify`, empty compiler cache", cold[0][0], cold[1][0], places=1)
    row("Its first verdict", cold[0][1], cold[1][1], places=1)
    row("`verify`, compiled", *best(["verify"], 2), places=1)
    for title, words in SMALL.items():
        row(f"{title}", *best(words, 5, [sides[0], (ROOT, folder / "empty")]))
    audit = ["audit", "kssp-directed", "-p", "k=100", "--n"]
    large = [measure(*side, [*audit, "1e5"], with_memory=True) for side in sides]
    row("`audit kssp-directed`, n = 100,000, k = 100", *best([*audit, "1e5"], 1), places=1)
    row("Its memory", large[0][2], large[1][2], "MB", places=0)
    if million:
        seconds, _, memory = measure(*sides[1], [*audit, "1e6"], with_memory=True)
        print(f"| The same at n = 1,000,000 | | {seconds:.0f} s, {memory:,} MB | |")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--commit", default="9b52c17", metavar="HASH")
    parser.add_argument("--million", action="store_true", help="Also audit a million vertices.")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        main(arguments.commit, arguments.million, Path(scratch))
