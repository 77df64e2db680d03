import csv
import os
import socket

import pytest
from harness import start, wait_for

import lbkit
from lbkit.runtime import progress
from lbkit.sweeps.rows import Row, opened
from lbkit.sweeps.summary import power_law, summarise

GRID = (
    "--algorithm",
    "kssp,dso-naive",
    "--graph",
    "ring",
    "--n",
    "8,16,32",
    "--k",
    2,
    "--seeds",
    2,
)


def lines(path):
    return sorted(path.read_text().splitlines())


@pytest.mark.slow
def test_rows_resume_after_a_kill_and_match_a_cluster(cli, tmp_path):
    distributed = pytest.importorskip("distributed")
    grid, killed = (*GRID[:-1], 6), tmp_path / "killed.csv"
    command = start("sweep", *grid, "--jobs", 1, "--out", killed)
    wait_for(lambda: killed.exists() and killed.read_text().count("\n") > 3)
    command.kill()
    command.communicate()
    kept = killed.read_text().rpartition("\n")[0] + "\n"
    assert kept.count("\n") < 37
    killed.write_text(kept + "lbkit-sweep/1,kssp,ri")
    assert cli("sweep", *grid, "--out", killed).status == 0
    assert killed.read_text().startswith(kept)

    local = {"host": "127.0.0.1", "scheduler_port": 0, "dashboard_address": "127.0.0.1:0"}
    with distributed.LocalCluster(n_workers=1, threads_per_worker=2, **local) as cluster:
        address = cluster.scheduler_address
        assert cli("sweep", *grid, "--out", "dask.csv", "--scheduler", address).status == 0
    assert lines(killed) == lines(tmp_path / "dask.csv")
    assert len(set(lines(killed))) == len(lines(killed)) == 37


def test_a_scheduler_that_does_not_answer(cli, monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr("lbkit.sweeps.execution._CONNECT_SECONDS", 0.5)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{deaf.getsockname()[1]}"
        reply = cli("sweep", *GRID, "--out", "rows.csv", "--scheduler", address)
    assert (reply.status, "Cannot reach" in reply.err) == (2, True)


FLAKY = """
import os
from lbkit import algorithm
from lbkit.primitives import shortest_paths

@algorithm("kssp")
def flaky(node):
    if node.n == 5:
        raise ValueError("=five")
    if node.n == 6:
        os._exit(1)
    found = yield from shortest_paths(node, node.public["sources"])
    node.answers = {source: d + (node.n == 7) for source, d in found.items()}
"""


def test_failed_dying_and_wrong_runs_are_recorded(cli, write):
    grid = ("--algorithm", write("flaky.py", FLAKY), "--graph", "ring", "--n", "5,6,7,8", "--k", 2)
    reply = cli("sweep", *grid, "--out", "rows.csv", "--json")
    assert [row["status"] for row in reply.json["rows"]] == ["failed", "failed", "wrong", "ok"]
    assert reply.status == 1


def with_rows(path, *statuses):
    """A file with a row of each status, for kssp on rings of 8, 9 and so on."""
    rows = [Row("kssp", "ring", n, 2, 0, "", s, "=a, b") for n, s in enumerate(statuses, 8)]
    with opened(path, writing=True) as file:
        for row in rows:
            file.append(row)
    return rows


def test_failed_rows_are_retried_in_place_when_asked(cli, tmp_path):
    real, link = tmp_path / "real.csv", tmp_path / "rows.csv"
    with_rows(real, "ok", "failed", "wrong", "failed")
    real.chmod(0o640)
    link.symlink_to(real)
    before = real.read_text().splitlines()
    grid = ("sweep", "--algorithm", "kssp", "--graph", "ring", "--k", 2, "--out", link, "--json")
    cli(*grid, "--n", "8,9,10")
    assert real.read_text().splitlines() == before

    rows = cli(*grid, "--n", "8,9,10,12", "--jobs", 1, "--retry-failed").json["rows"]
    assert [row["status"] for row in rows] == ["ok", "ok", "wrong", "failed", "ok"]
    assert cli("sweep", "--out", link, "--json").json["rows"] == rows
    after = real.read_text().splitlines()
    assert [old == new for old, new in zip(before, after)] == [True, True, False, True, True]
    assert (link.is_symlink(), real.stat().st_mode & 0o777) == (True, 0o640)


def test_a_retry_needs_its_runs(cli, tmp_path):
    with_rows(tmp_path / "rows.csv", "failed")
    reply = cli("sweep", "--out", "rows.csv", "--retry-failed")
    assert (reply.status, "--retry-failed needs" in reply.err) == (2, True)


@pytest.mark.parametrize("fault", [OSError(28, "No space left"), KeyboardInterrupt()])
def test_a_rewrite_that_breaks_off_loses_no_row(tmp_path, monkeypatch, fault):
    def broken(descriptor):
        raise fault

    path = tmp_path / "rows.csv"
    _, failed = with_rows(path, "ok", "failed")
    before = path.read_bytes()
    monkeypatch.setattr(os, "fsync", broken)
    with pytest.raises((lbkit.InputError, KeyboardInterrupt)), opened(path, writing=True) as file:
        file.replace(failed._replace(status="ok"))
    assert path.read_bytes() == before
    assert not list(tmp_path.glob(".*.partial"))


def test_a_rewritten_file_stays_locked(tmp_path):
    path = tmp_path / "rows.csv"
    (failed,) = with_rows(path, "failed")
    with opened(path, writing=True) as file:
        file.replace(failed._replace(status="ok"))
        with pytest.raises(lbkit.InputError, match="Another sweep"), opened(path, writing=True):
            pass
    with opened(path, writing=True) as file:
        assert [row.status for row in file.rows] == ["ok"]


@pytest.mark.slow
def test_a_sweep_says_that_it_waits_for_workers_and_retries_on_them(tmp_path):
    distributed = pytest.importorskip("distributed")
    path, said = tmp_path / "rows.csv", []
    with_rows(path, "failed")

    class StartsAWorker(progress.Listener):
        def task(self, what):
            said.append(what)
            if what.startswith("Waiting"):
                cluster.scale(1)

    local = {"host": "127.0.0.1", "scheduler_port": 0, "dashboard_address": "127.0.0.1:0"}
    grid = {"algorithm": "kssp", "graph": "ring", "n": [8, 9], "k": 2}
    with (
        distributed.LocalCluster(n_workers=0, threads_per_worker=1, **local) as cluster,
        progress.heard_by(StartsAWorker()),
    ):
        address = cluster.scheduler_address
        result = lbkit.sweep(path, **grid, scheduler=address, retry_failed=True)
    assert said[1] == f"Waiting for Dask workers: {address} has none"
    assert said[-1] == "2 of 2 runs done"
    assert [(row.n, row.status) for row in result.rows] == [(8, "ok"), (9, "ok")]


def test_a_family_sweep_puts_rounds_beside_the_bound(cli, tmp_path):
    reply = cli("sweep", "--family", "kssp-directed", "--n", "400,900", "--k", 30, "--out", "f.csv")
    rows = list(csv.DictReader((tmp_path / "f.csv").read_text().splitlines()))
    assert (reply.status, len(rows), "Ratio" in reply.out) == (0, 2, True)
    assert all(1 < int(row["lower_bound"]) <= int(row["rounds"]) for row in rows)


@pytest.mark.parametrize("preset", ["table", "tightness"])
@pytest.mark.slow
def test_the_presets_run(cli, preset):
    sizes = "8,10" if preset == "table" else "60,90"
    reply = cli(
        "sweep",
        "--preset",
        preset,
        "--n",
        sizes,
        "--k",
        2,
        "--seeds",
        1,
        "--out",
        "p.csv",
        "--json",
    )
    assert reply.status == 0
    assert reply.json["fits"]


def test_another_file_is_never_added_to(cli, write):
    thesis = write("thesis.csv", "my,data\n1,2\n")
    assert cli("sweep", *GRID, "--out", thesis).status == 2
    assert thesis.read_text() == "my,data\n1,2\n"


def test_a_fit_recovers_an_exponent_and_its_interval():
    assert power_law([(n, 3 * n**1.5) for n in (10, 20, 40)]) == pytest.approx(
        (1.5, 0, 3), abs=1e-6
    )
    # In logarithms to base 2 the points are (0, 0), (1, 2) and (2, 2); Student's t is 12.706.
    assert power_law([(1, 1), (2, 4), (4, 4)])[:2] == pytest.approx((1, 12.706 / 3**0.5), abs=1e-3)


@pytest.mark.parametrize(("each", "queries"), [(2, 125), (11, None)])
def test_the_batch_at_which_an_oracle_pays(each, queries):
    rows = [
        Row(name, "ring", 9, k, 0, "", "ok", n=9, rounds=first + step * k, query_rounds=step * k)
        for name, first, step in (("dso-naive", 0, 10), ("dso-fast-query", 999, each))
        for k in (1, 5)
    ]
    assert [point.queries for point in summarise(rows).break_even] == [queries]
