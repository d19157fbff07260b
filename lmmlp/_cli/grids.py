"""Rows of plain cells as text, Markdown or LaTeX. The first row is the header."""

from collections.abc import Sequence

Rows = Sequence[Sequence[str]]


def _aligned(rows: Rows) -> list[list[str]]:
    widths = [max(2, *map(len, column)) for column in zip(*rows, strict=True)]
    return [[cell.rjust(n) for cell, n in zip(row, widths, strict=True)] for row in rows]


def text(rows: Rows) -> str:
    return "\n".join("  ".join(row) for row in _aligned(rows))


def markdown(rows: Rows) -> str:
    header, *body = _aligned(rows)
    rule = [":".rjust(len(cell), "-") for cell in header]
    return "\n".join(f"| {' | '.join(row)} |" for row in [header, rule, *body])


def latex(rows: Rows) -> str:
    header, *body = (" & ".join(row) + r" \\" for row in _aligned(rows))
    columns = "r|" + "r" * (len(rows[0]) - 1)
    return "\n".join(
        [rf"\begin{{tabular}}{{{columns}}}", header, r"\hline", *body, r"\end{tabular}"]
    )
