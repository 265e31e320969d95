"""The one loop that owns threads, progress and cancelling."""

from __future__ import annotations

import os
from collections import deque
from collections.abc import Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from itertools import islice
from typing import Callable, TypeVar

import numpy as np

from .blas import single_threaded_blas
from .caches import cached
from .errors import NotAboveZero
from .progress import SILENT, Progress

Job = TypeVar("Job")
Result = TypeVar("Result")

# With fewer, starting the threads would cost more than it saves.
_FEWEST_ROWS = 1_024


def thread_count() -> int:
    """``GEOSTAT_THREADS`` if it is set, else the cores that this process may use."""
    wanted = os.environ.get("GEOSTAT_THREADS")
    if wanted:
        if not wanted.isdecimal() or int(wanted) < 1:
            raise NotAboveZero("GEOSTAT_THREADS", wanted)
        return int(wanted)
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


@cached(1)
def _keep_freed_memory() -> None:
    """Else glibc returns each job's arrays to the system, and the next job faults them in again.

    It keeps blocks up to the size of the largest that it has seen freed, if that is under 32 MB.
    """
    np.empty(30_000_000, np.uint8)


def in_parallel(
    work: Callable[[Job], Result], jobs: Sequence[Job], progress: Progress
) -> Iterator[Result]:
    """Yield ``work(job)`` for each job, in order.

    Only a few jobs run ahead of the consumer, so memory does not grow with their number.
    """
    progress.step(0)
    _keep_freed_memory()
    threads = thread_count()
    waiting = iter(jobs)
    running: deque[Future[Result]] = deque()
    with single_threaded_blas(), ThreadPoolExecutor(threads) as pool:
        try:
            for done in range(1, len(jobs) + 1):
                for job in islice(waiting, 2 * threads - len(running)):
                    running.append(pool.submit(work, job))
                result = running.popleft().result()
                progress.step(done / len(jobs))
                yield result
        finally:
            for future in running:
                future.cancel()


def on_each(work: Callable[..., Result], *arguments: Sequence[object]) -> list[Result]:
    """As ``map``, for a few quick jobs. They share the cores if there are several."""
    jobs = list(zip(*arguments))
    if len(jobs) < 2:
        return [work(*job) for job in jobs]
    return list(in_parallel(lambda job: work(*job), jobs, SILENT))


def by_rows(work: Callable[[np.ndarray], np.ndarray], rows: np.ndarray) -> np.ndarray:
    """``work(rows)``, for quick work on each row, shared among the cores if there are many."""
    parts = batches(len(rows), max(len(rows) // 64, _FEWEST_ROWS))
    if len(parts) < 2:
        return work(rows)
    return np.concatenate(list(in_parallel(lambda part: work(rows[part]), parts, SILENT)))


def batches(count: int, size: int) -> list[slice]:
    """Slices of at most ``size`` items that cover ``count`` items."""
    size = max(size, 1)
    return [slice(start, min(start + size, count)) for start in range(0, count, size)]
