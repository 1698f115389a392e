"""Run jobs on all cores, so that neither an error nor a crash in one touches the others."""

import multiprocessing
import os
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Executor, Future, ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
from typing import TypeVar

Result = TypeVar("Result")


def in_processes(
    jobs: Sequence[Callable[[], Result]],
) -> Iterator[tuple[int, Result | BaseException]]:
    """Each job's index with its result or error, as they finish. Jobs must be picklable.

    Every process is a pool of its own: in a shared pool, one that dies fails all the jobs.
    """
    waiting = deque(enumerate(jobs))
    running: dict[Future[Result], tuple[int, Executor]] = {}

    def start(worker: Executor) -> None:
        index, job = waiting.popleft()
        running[worker.submit(job)] = index, worker

    try:
        for _ in range(min(_cores(), len(jobs))):
            start(_worker())
        while running:
            for future in wait(running, return_when=FIRST_COMPLETED).done:
                index, worker = running.pop(future)
                error = future.exception()
                died = isinstance(error, BrokenProcessPool)
                if died or not waiting:
                    worker.shutdown()
                if waiting:
                    start(_worker() if died else worker)
                yield index, error or future.result()
    finally:
        for _, worker in running.values():
            worker.shutdown()


def _worker() -> Executor:
    # As on Windows and macOS. A fork is unsafe beside the threads of a progress bar.
    return ProcessPoolExecutor(1, multiprocessing.get_context("spawn"))


def _cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1
