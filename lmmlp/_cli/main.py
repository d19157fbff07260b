"""The `lmmlp` command: dispatch, and failures as one line."""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import NoReturn

from .. import __version__
from .options import with_sizes_quoted

COMMANDS = [
    "optimal",
    "table",
    "limit",
    "min_steps",
    "certify",
    "verify",
    "audit",
    "analyze",
    "check",
    "plot",
]


class Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.prog}: {message} (see {self.prog} --help)\n")


def build_parser() -> Parser:
    parser = Parser(prog="lmmlp", description="Exact optimal SSP linear multistep methods.")
    parser.add_argument("--version", action="version", version=f"lmmlp {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for name in COMMANDS:
        import_module(f".{name}", __package__).add_parser(commands)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):  # Not every console can show every name.
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        args = build_parser().parse_args(with_sizes_quoted(sys.argv[1:] if argv is None else argv))
        status: int = args.run(args)
        print(end="", flush=True)  # There may be no sys.stdout.
    except KeyboardInterrupt:
        print("lmmlp: interrupted", file=sys.stderr)
        return 130
    except BrokenPipeError:  # The reader, such as `head`, has seen enough.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except (ValueError, OSError, ImportError) as error:
        named = isinstance(error, OSError) and error.filename is not None
        cause = f"{error.filename}: {error.strerror}" if named else error  # type: ignore[union-attr]
        print(f"lmmlp: {cause}", file=sys.stderr)
        return 2
    return status
