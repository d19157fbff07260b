"""`lmmlp audit`: recompute a printed table of optimal SSP coefficients."""

import argparse
import json
from typing import Any

from . import grids, options, workers


def add_parser(commands: Any) -> None:
    parser = commands.add_parser("audit", help="list the wrong cells of a printed table of C(k, p)")
    parser.add_argument(
        "file", metavar="FILE", help="a table with the columns family, k, p, printed"
    )
    options.add_digits(parser, 10)
    options.add_json(parser)
    workers.add_jobs(parser)
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    from functools import partial

    from .._analysis.audit import correction, read_cells
    from .._numbers.arguments import digit_count

    work = partial(correction, digits=digit_count(args.digits))
    cells = read_cells(args.file)
    columns = ["family", "k", "p", "printed", "certified"]
    wrong = [
        [cell.family, cell.k, cell.p, cell.printed, certified]
        for cell, certified in zip(cells, workers.each(work, cells, args.jobs), strict=True)
        if certified is not None
    ]
    if args.json:
        entries = [dict(zip(columns, row, strict=True)) for row in wrong]
        print(json.dumps({"cells": len(cells), "wrong": entries}, indent=1))
        return 0
    print(f"{len(wrong)} of {len(cells)} cells differ by more than rounding.")
    if wrong:
        print("\n" + grids.markdown([columns, *(list(map(str, row)) for row in wrong)]))
    return 0
