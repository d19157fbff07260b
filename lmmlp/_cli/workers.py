"""Many cells at once: on all cores, with progress, and gone at once on Ctrl-C or a lost worker."""

import argparse
import os
import signal
from collections.abc import Callable, Generator, Sequence
from contextlib import closing
from typing import TypeVar

from .options import whole_number
from .progress import counting

Cell = TypeVar("Cell")
T = TypeVar("T")
MAX_JOBS = 256
_FEW = 50  # Up to this many cells, starting processes costs more than it saves.
_QUEUED = 8  # Pieces of work handed out ahead, for each process.


def add_jobs(parser: argparse.ArgumentParser) -> None:
    text = "number of processes (default: one for each core)"
    parser.add_argument("-j", "--jobs", metavar="N", type=whole_number, help=text)


def each(
    work: Callable[[Cell], T],
    cells: Sequence[Cell],
    jobs: int | None,
    size: Callable[[Cell], int] = lambda _: 1,
) -> list[T]:
    """The results in order. If one piece of work stands for several cells, `size` counts them."""
    from .._numbers.arguments import positive_integer

    sizes = list(map(size, cells))
    if jobs is None:
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
        jobs = min(cores or 1, MAX_JOBS) if sum(sizes) > _FEW else 1
    jobs = min(positive_integer("--jobs", jobs, MAX_JOBS), len(cells))
    if jobs <= 1:
        return list(counting(map(work, cells), sum(sizes), "solving", sizes))
    with closing(_in_processes(work, cells, jobs)) as results:
        return list(counting(results, sum(sizes), "solving", sizes))


def _in_processes(
    work: Callable[[Cell], T], cells: Sequence[Cell], jobs: int
) -> Generator[T, None, None]:
    from collections import deque
    from concurrent.futures.process import BrokenProcessPool, ProcessPoolExecutor
    from itertools import islice
    from multiprocessing import active_children

    others, waiting = set(active_children()), iter(cells)
    # The workers ignore Ctrl-C, and are ended below.
    pool = ProcessPoolExecutor(jobs, None, signal.signal, (signal.SIGINT, signal.SIG_IGN))
    try:
        queued = deque(pool.submit(work, cell) for cell in islice(waiting, jobs * _QUEUED))
        while queued:
            yield queued.popleft().result()
            queued.extend(pool.submit(work, cell) for cell in islice(waiting, 1))
    except BrokenProcessPool:
        raise ChildProcessError(
            "a worker process was killed, perhaps for lack of memory; try fewer --jobs"
        ) from None
    finally:
        for process in set(active_children()) - others:
            process.kill()
        pool.shutdown()
