"""`lmmlp table`: C(k, p) on a whole grid."""

import argparse
import json
from functools import partial
from typing import Any

from . import grids, options, workers

GRID_DIGITS, DATA_DIGITS = 4, 17
_PART = 50  # Cells of a column that one process solves in turn, each from its neighbour.


def add_parser(commands: Any) -> None:
    parser = commands.add_parser("table", help="C(k, p) for every k and p up to a size")
    for flag, name in ("--max-steps", "K"), ("--max-order", "P"):
        text = f"the largest {name.lower()}"
        parser.add_argument(flag, metavar=name, type=options.whole_number, required=True, help=text)
    options.add_family(parser)
    meaning = f"significant digits (default: {GRID_DIGITS}; {DATA_DIGITS} in csv and json)"
    options.add_digits(parser, None, meaning)
    output = parser.add_mutually_exclusive_group()
    formats = ["text", "csv", "latex", "markdown", "json"]
    output.add_argument("--format", choices=formats, default="text", help="default: text")
    output.add_argument(
        "--json", action="store_const", dest="format", const="json", help="same as --format json"
    )
    workers.add_jobs(parser)
    parser.set_defaults(run=run)


def _decimals(
    part: tuple[range, int], implicit: bool, downwind: bool, digits: int
) -> dict[tuple[int, int], str]:
    from .._results.column import column

    steps, p = part
    decimals = [(run, C.to_decimal(digits)) for run, C in column(steps, p, implicit, downwind)]
    return {(k, p): decimal for run, decimal in decimals for k in run}


def run(args: argparse.Namespace) -> int:
    from .._lp.problem import Problem
    from .._numbers.arguments import digit_count

    Problem.checked(args.max_steps, args.max_order, args.implicit, args.downwind)
    default = DATA_DIGITS if args.format in ("csv", "json") else GRID_DIGITS
    digits = digit_count(default if args.digits is None else args.digits)
    steps, orders = range(1, args.max_steps + 1), range(1, args.max_order + 1)
    cells = [(k, p) for k in steps for p in orders]
    parts = [(steps[i : i + _PART], p) for p in orders for i in range(0, len(steps), _PART)]
    work = partial(_decimals, implicit=args.implicit, downwind=args.downwind, digits=digits)
    solved = workers.each(work, parts, args.jobs, size=lambda part: len(part[0]))
    C = {cell: decimal for decimals in solved for cell, decimal in decimals.items()}

    if args.format == "csv":
        print("k,p,ssp_coefficient", *(f"{k},{p},{C[k, p]}" for k, p in cells), sep="\n")
    elif args.format == "json":
        entries = [{"k": k, "p": p, "ssp_coefficient": C[k, p]} for k, p in cells]
        family = {"implicit": args.implicit, "downwind": args.downwind}
        print(json.dumps(family | {"cells": entries}, indent=1))
    else:
        corner, infinite = r"k \ p", "inf"
        if args.format == "latex":
            corner, infinite = r"$k \backslash p$", r"$\infty$"
        rows = [[str(k), *(C[k, p].replace("inf", infinite) for p in orders)] for k in steps]
        print(getattr(grids, args.format)([[corner, *map(str, orders)], *rows]))
    return 0
