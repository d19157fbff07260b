"""Many cells at once: on all cores, with progress, and gone at once on Ctrl-C."""

import argparse
import os
import signal
from collections.abc import Callable, Sequence
from typing import TypeVar

from .options import whole_number
from .progress import counting

Cell = TypeVar("Cell")
T = TypeVar("T")
MAX_JOBS = 256
_FEW = 50  # Up to this many cells, starting processes costs more than it saves.


def add_jobs(parser: argparse.ArgumentParser) -> None:
    text = "number of processes (default: one for each core)"
    parser.add_argument("-j", "--jobs", metavar="N", type=whole_number, help=text)


def each(work: Callable[[Cell], T], cells: Sequence[Cell], jobs: int | None) -> list[T]:
    from .._numbers.arguments import positive_integer

    if jobs is None:
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
        jobs = min(cores or 1, MAX_JOBS) if len(cells) > _FEW else 1
    if positive_integer("--jobs", jobs, MAX_JOBS) == 1:
        return list(counting(map(work, cells), len(cells), "solving"))
    from multiprocessing import Pool

    # The workers ignore Ctrl-C; leaving the block ends them.
    with Pool(jobs, signal.signal, (signal.SIGINT, signal.SIG_IGN)) as pool:
        return list(counting(pool.imap(work, cells, chunksize=4), len(cells), "solving"))
