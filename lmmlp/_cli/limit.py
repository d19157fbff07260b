"""`lmmlp limit`: C(∞, p) and K_p."""

import argparse
import json
from typing import Any

from . import options
from .progress import working


def add_parser(commands: Any) -> None:
    parser = commands.add_parser("limit", help="the best C of order P over every number of steps")
    options.add_order(parser)
    options.add_family(parser, downwind=False)
    options.add_digits(parser, 17)
    options.add_json(parser)
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    from .._numbers.arguments import digit_count
    from .._results.asymptotics import limit

    digits = digit_count(args.digits)
    with working("solving"):
        result = limit(args.p, args.implicit)
    C, K = result.ssp_coefficient.to_decimal(digits), result.steps
    if args.json:
        print(
            json.dumps({"p": args.p, "implicit": args.implicit, "ssp_coefficient": C, "steps": K})
        )
        return 0
    family = " --implicit" if args.implicit else ""
    print(f"C_{'imp' if args.implicit else 'exp'}(infinity, {args.p}) = {C}")
    if K is None:
        print(f"No number of steps attains it. It is also the limit for order {args.p - 1}.")
    else:
        print(f"Attained for every k >= K_p = {K}. The method: lmmlp optimal {K} {args.p}{family}")
    return 0
