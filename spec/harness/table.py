"""The report of a run as text for the terminal."""

import math
from collections import Counter
from collections.abc import Iterator

from .report import PARTS, Record

STATEMENTS_IN_PAPER = 25

_HEADINGS = {
    "paper": "The paper",
    "claim": "Unnumbered claims",
    "misprint": "Misprints",
    "beyond": "Beyond the paper",
}
_COLUMNS = ("number", "title", "result", "cases", "informative", "range", "evidence")
_RANGE_WIDTH = 20  # A longer range, in words, widens its own row and no other.
_ONE_LINE_FROM = 135  # A narrower terminal has no room for the evidence beside the rest.


def table(report: Record, width: float = math.inf) -> Iterator[str]:
    """One row a statement, under a heading for each part of the spec, folded to fit the width."""
    for part in PARTS:
        if rows := [row for row in report["statements"] if row["part"] == part]:
            yield f"-- {_HEADINGS[part]}"
            lines = [list(_COLUMNS), *([str(row[c]) for c in _COLUMNS] for row in rows)]
            yield from (_wide if width >= _ONE_LINE_FROM else _narrow)(lines, width)


def _wide(lines: list[list[str]], width: float) -> Iterator[str]:
    starts = _aligned([line[:-1] for line in lines])
    for start, (*_, evidence) in zip(starts, lines, strict=True):
        yield from _folded(start + "  ", evidence, len(starts[0]) + 2, width)


def _narrow(lines: list[list[str]], width: float) -> Iterator[str]:
    """The range and the evidence go under the rest of their row."""
    lines[0][_COLUMNS.index("informative")] = "inform."
    starts = _aligned([line[:-2] for line in lines])
    for start, line in zip(starts, lines, strict=True):
        yield start
        if below := ": ".join(filter(None, line[-2:])):
            yield from _folded("    ", below, 4, width)


def _aligned(lines: list[list[str]]) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]

    def padded(text: str, column: str, width: int) -> str:
        if column in ("cases", "informative"):
            return text.rjust(width)
        return text.ljust(min(width, _RANGE_WIDTH) if column == "range" else width)

    return ["  ".join(map(padded, line, _COLUMNS, widths)) for line in lines]


def _folded(start: str, text: str, indent: int, width: float) -> Iterator[str]:
    """The start and the text, with a new line after a semicolon wherever the width needs one."""
    first, *clauses = text.split("; ")
    line = start + first
    for clause in clauses:
        if len(f"{line}; {clause};") > width:
            yield line + ";"
            line = " " * indent + clause
        else:
            line += "; " + clause
    yield line.rstrip()


def details(report: Record) -> Iterator[str]:
    """Each check with its branches, and each false neighbour with its counterexample."""
    for row in report["statements"]:
        yield f"{row['number']} ({row['name']})"
        for check in row["checks"]:
            if check["result"] == "skipped":
                yield f"  {check['name']}: not checked, as {check['reason']}"
                continue
            branches = "".join(f"; {name}: {n}" for name, n in check["branches"].items())
            counts = f"{check['informative']} of {check['cases']} cases informative"
            yield f"  {check['name']}: {check['result']}, {counts}{branches}"
        for neighbour in row["neighbours"]:
            yield f"  false neighbour: {neighbour['claim']}"
            found = neighbour["counterexample"]
            yield (
                "    NOT REFUTED" if found is None else f"    refuted at {found or 'its one case'}"
            )


def verdict(report: Record) -> Iterator[str]:
    """What the run as a whole shows, and how to repeat each failure."""
    rows = report["statements"]
    for row in rows:
        for item in (*row["checks"], *row["neighbours"], row["worked_examples"]):
            if item and item["result"] == "failed":
                yield f"FAILED {row['number']}, {item['name']}: {item['reason'] or 'see above'}"
                yield f"  {item['repeat']}"

    paper = [row for row in rows if row["part"] == "paper"]
    where = " at (k, p) = ({}, {})".format(*report["cell"]) if report["cell"] else ""
    results = [row["result"] for row in paper] + ["not run"] * (STATEMENTS_IN_PAPER - len(paper))
    yield f"The paper's {STATEMENTS_IN_PAPER} statements{where}: {_counted(results)}."
    if others := [row["result"] for row in rows if row["part"] != "paper"]:
        yield f"Claims, misprints and extras{where}: {_counted(others)}."
    if neighbours := [neighbour for row in rows for neighbour in row["neighbours"]]:
        refuted = sum(neighbour["result"] == "passed" for neighbour in neighbours)
        yield f"False neighbours: {refuted} of {len(neighbours)} refuted."
    if all(row["result"] == "not checked" for row in rows):
        yield "Nothing was checked: no selected check applies to this cell."
    elif report["exit_status"]:
        yield "The run FAILED or was cut short; see pytest's messages."
    yield "Sampled and exhaustive checks are evidence on their range, not proofs."


def _counted(results: list[str]) -> str:
    return ", ".join(f"{count} {result}" for result, count in Counter(results).items())
