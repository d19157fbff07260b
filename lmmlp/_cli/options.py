"""Arguments that several commands share."""

import argparse


def whole_number(text: str) -> int:
    try:
        return int(text)
    except ValueError:
        raise argparse.ArgumentTypeError(f"must be a whole number, not {text[:40]!r}") from None


def add_order(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("p", metavar="P", type=whole_number, help="order of accuracy")


def add_cell(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("k", metavar="K", type=whole_number, help="number of steps")
    add_order(parser)


def add_family(parser: argparse.ArgumentParser, downwind: bool = True) -> None:
    parser.add_argument("--implicit", action="store_true", help="allow beta_0 > 0")
    if downwind:
        parser.add_argument("--downwind", action="store_true", help="allow downwind terms")


def add_step_sizes(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--step-sizes",
        metavar="SIZES",
        help='one size for each step, newest first, such as "2 3 3" (default: equal steps)',
    )


def add_digits(
    parser: argparse.ArgumentParser, default: int | None, meaning: str = "significant digits"
) -> None:
    text = meaning if default is None else f"{meaning} (default: {default})"
    parser.add_argument("--digits", metavar="N", type=whole_number, default=default, help=text)


def add_json(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print JSON")
