"""`lmmlp min-steps`: the least k with C > 0."""

import argparse
import json
from typing import Any

from . import options
from .progress import working


def add_parser(commands: Any) -> None:
    parser = commands.add_parser("min-steps", help="the fewest steps that give order P with C > 0")
    options.add_order(parser)
    options.add_family(parser, downwind=False)
    options.add_digits(parser, 17)
    options.add_json(parser)
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    from .._numbers.arguments import digit_count
    from .._results.asymptotics import min_steps
    from .._results.optimum import optimal

    p, implicit, digits = args.p, args.implicit, digit_count(args.digits)
    with working("searching"):
        k = min_steps(p, implicit)
        C = optimal(k, p, implicit).ssp_coefficient.to_decimal(digits)
    if args.json:
        print(json.dumps({"p": p, "implicit": implicit, "steps": k, "ssp_coefficient": C}))
        return 0
    name = "C_imp" if implicit else "C_exp"
    print(f"The least k with {name}(k, {p}) > 0 is {k}.")
    print(f"{name}({k}, {p}) = {C}" + (f" and {name}({k - 1}, {p}) = 0" if k > 1 else ""))
    return 0
