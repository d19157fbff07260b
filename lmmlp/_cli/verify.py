"""`lmmlp verify`: run the standalone checker."""

import argparse
import json
from typing import Any

from . import options


def add_parser(commands: Any) -> None:
    parser = commands.add_parser("verify", help="check certificates; exit 0 only if all hold")
    parser.add_argument("files", metavar="FILE", nargs="+")
    options.add_json(parser)
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    from .. import checker

    if not args.json:
        return checker.main(args.files)
    verdicts = [(file, *checker.verdict(file)) for file in args.files]
    keys = "file", "holds", "message"
    print(json.dumps([dict(zip(keys, verdict, strict=True)) for verdict in verdicts], indent=1))
    return 0 if all(holds for _, holds, _ in verdicts) else 1
