"""`lmmlp analyze`: the order and SSP coefficient of the user's own method."""

from __future__ import annotations

import argparse
import re

from . import options


def add_parser(commands: argparse._SubParsersAction[argparse.ArgumentParser]) -> None:
    parser = commands.add_parser(
        "analyze",
        help="the order and SSP coefficient of your own method",
        description="Report the order, the SSP coefficient and the gap to the optimum of "
        "u_n = sum alpha_j u_{n-j} + h sum beta_j f(u_{n-j}).",
        epilog='example: lmmlp analyze --alpha "3/4, 0, 1/4" --beta "0, 3/2, 0, 0"',
    )
    # argparse takes a word such as -1/2,3/2 for an option unless this pattern matches it.
    parser._negative_number_matcher = re.compile(r"-[\d.\\¼-¾]")
    parser.add_argument(
        "file", metavar="FILE", nargs="?", help="a table with the columns j, alpha, beta; or JSON"
    )
    for flag, meaning in [
        ("--alpha", "alpha_1, ..., alpha_k"),
        ("--beta", "beta_0, ..., beta_k; beta_0 = 0 may go"),
        ("--beta-tilde", "downwind terms, listed like beta"),
    ]:
        parser.add_argument(flag, metavar="LIST", nargs="+", help=meaning)
    parser.add_argument(
        "--layout",
        choices=["newest-first", "oldest-first", "nodepy"],
        default="newest-first",
        help="nodepy is oldest first, with every alpha on the left (default: newest-first)",
    )
    precision = parser.add_mutually_exclusive_group()
    precision.add_argument("--exact", action="store_true", help="take decimals as exact")
    precision.add_argument(
        "--trusted-digits",
        metavar="N",
        type=options.whole_number,
        help="take only N significant digits of each decimal as right",
    )
    options.add_digits(parser, 17, "significant digits to print")
    options.add_json(parser)
    parser.set_defaults(run=run)


def run(args: argparse.Namespace) -> int:
    import json

    from .._analysis.api import analyze, analyze_file
    from .._analysis.report import as_text
    from .._numbers.arguments import digit_count
    from .progress import working

    lists = [words and " ".join(words) for words in (args.alpha, args.beta, args.beta_tilde)]
    if args.file is not None and lists != [None] * 3:
        raise ValueError("give a file or --alpha and --beta, not both")
    if args.file is None and None in lists[:2]:
        raise ValueError("give a file, or both --alpha and --beta")
    digits = digit_count(args.digits)
    how = {"layout": args.layout, "exact": args.exact, "trusted_digits": args.trusted_digits}
    with working("analyze"):
        found = analyze(*lists, **how) if args.file is None else analyze_file(args.file, **how)
    print(json.dumps(found.to_dict(digits), indent=2) if args.json else as_text(found, digits))
    return 0
