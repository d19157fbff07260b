"""The report of a run as text for the terminal."""

from collections import Counter
from collections.abc import Iterator, Sequence

from .report import PARTS, Record

STATEMENTS_IN_PAPER = 25

_HEADINGS = {
    "paper": "The paper",
    "claim": "Unnumbered claims",
    "misprint": "Misprints",
    "beyond": "Beyond the paper",
}
_COLUMNS = ("number", "title", "result", "cases", "informative", "range", "evidence")
_RANGE_WIDTH = 18  # A longer range, in words, widens its own row and no other.


def table(report: Record) -> Iterator[str]:
    """One row a statement, under a heading for each part of the spec."""
    for part in PARTS:
        if rows := [row for row in report["statements"] if row["part"] == part]:
            yield f"-- {_HEADINGS[part]}"
            yield from _aligned([_COLUMNS, *([str(row[c]) for c in _COLUMNS] for row in rows)])


def _aligned(lines: list[Sequence[str]]) -> Iterator[str]:
    widths = {column[0]: max(map(len, column)) for column in zip(*lines, strict=True)}
    widths["range"] = min(widths["range"], _RANGE_WIDTH)
    for texts in lines:
        yield "  ".join(
            text.rjust(width) if column in ("cases", "informative") else text.ljust(width)
            for text, (column, width) in zip(texts, widths.items(), strict=True)
        ).rstrip()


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
