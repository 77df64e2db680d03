"""Running a sweep's jobs on this machine's cores, or on a Dask cluster."""

from __future__ import annotations

import os
import warnings
from collections.abc import Generator, Sequence
from concurrent.futures.process import BrokenProcessPool
from contextlib import closing
from pathlib import Path
from queue import Empty, SimpleQueue
from typing import TYPE_CHECKING, Any

import joblib

from ..errors import InputError, argument
from ..runtime import progress
from ..runtime.cores import cores, end_with
from ..runtime.interrupts import starting_workers
from .measure import failure, measure
from .plan import Job
from .rows import Row, opened
from .summary import Sweep, summarise

if TYPE_CHECKING:
    from distributed import Client, Future

_DIED = "The run's process died, perhaps out of memory."
_CONNECT_SECONDS = 10
_POLL_SECONDS = 1.0


def _in_processes(jobs: Sequence[Job], workers: int) -> Generator[Row, None, None]:
    with joblib.parallel_config("loky", initializer=end_with, initargs=(os.getpid(),)):
        parallel = joblib.Parallel(
            workers, return_as="generator_unordered", batch_size=1, pre_dispatch="n_jobs"
        )
        with starting_workers():
            rows = parallel(joblib.delayed(measure)(job) for job in jobs)
        yield from rows


def _locally(jobs: Sequence[Job], workers: int | None) -> Generator[Row, None, None]:
    """When a worker dies, the jobs that were under way run one at a time, to find the culprit."""
    workers = workers or cores()
    left, suspects = {job.key: job for job in jobs}, 0
    while left:
        # Given one worker, joblib would run in this very process, which a dying run would end.
        alone = suspects or workers == 1
        batch = [next(iter(left.values()))] if alone else list(left.values())
        try:
            for row in _in_processes(batch, max(workers, 2)):
                del left[row.key]
                yield row
        except BrokenProcessPool:
            if alone:
                yield failure(left.pop(batch[0].key), _DIED)
        suspects = max(suspects - 1, 0) if alone else workers


def _next_to_end(ended: SimpleQueue[Future[Any]], client: Client, address: str) -> Future[Any]:
    """Wait for a run, and say so for as long as the cluster has no worker to do it."""
    waiting = False
    while True:
        try:
            return ended.get(timeout=_POLL_SECONDS)
        except Empty:
            was_waiting, waiting = waiting, not client.nthreads()
        if waiting:
            progress.listener().task(f"Waiting for Dask workers: {address} has none")
        elif was_waiting:
            progress.listener().task("A Dask worker has joined")


def _on_cluster(jobs: Sequence[Job], address: str) -> Generator[Row, None, None]:
    try:
        import distributed
    except ModuleNotFoundError as error:
        raise InputError(
            f"{argument('--scheduler')} needs the extra `cluster`: "
            'pip install ".[cluster]" in a checkout.'
        ) from error
    try:
        client = distributed.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError) as error:
        raise InputError(f"Cannot reach a Dask scheduler at {address}: {error}.") from error
    with client:
        pending = {client.submit(measure, job, pure=False): job for job in jobs}
        ended: SimpleQueue[Future[Any]] = SimpleQueue()
        for future in pending:
            future.add_done_callback(ended.put)
        for _ in jobs:
            try:
                future = _next_to_end(ended, client, address)
                yield future.result()
            except distributed.KilledWorker:
                yield failure(pending[future], _DIED)
            except Exception as error:
                raise InputError(
                    f"The cluster at {address} failed: {error!r}. Run the sweep again to resume."
                ) from error


def sweep(
    jobs: Sequence[Job],
    out: Path,
    workers: int | None,
    scheduler: str | None,
    retry_failed: bool = False,
) -> Sweep:
    """Run the jobs that `out` lacks, or if asked has as failed, and sum up all that it holds."""
    if retry_failed and not jobs:
        raise InputError(
            f"{argument('--retry-failed', 'retry_failed=True')} needs the sweep's runs. "
            "Give the algorithms, graphs and sizes again, or the preset."
        )
    with opened(out, writing=bool(jobs)) as file, warnings.catch_warnings():
        warnings.filterwarnings("ignore", module="joblib")  # it complains when it is interrupted
        recorded = {row.key for row in file.rows}
        done = {row.key for row in file.rows if not (retry_failed and row.status == "failed")}
        left = [job for job in jobs if job.key not in done]
        progress.listener().task(f"{len(left):,} runs to do")
        with closing(
            _on_cluster(left, scheduler) if scheduler and left else _locally(left, workers)
        ) as rows:
            for count, row in enumerate(rows, 1):
                if row.key in recorded:
                    file.replace(row)
                else:
                    file.append(row)
                progress.listener().task(f"{count:,} of {len(left):,} runs done")
        return summarise(file.rows)
