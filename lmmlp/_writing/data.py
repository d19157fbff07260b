"""The formats that `analyze` reads back: a text table, CSV and JSON."""

from __future__ import annotations

import json
from collections.abc import Callable
from typing import Any

from .._numbers.algebraic import Algebraic
from .._numbers.notation import plain, polynomial, scientific
from .._results.optimum import Optimum
from .wording import Sheet

FORMAT_VERSION = 1
MAX_POLYNOMIAL = 200  # characters
_ORDERING = "row j belongs to u_{n-j}"


def as_text(sheet: Sheet) -> str:
    """C, its minimal polynomial if short, and the rows that hold a nonzero coefficient."""

    def number(x: Algebraic) -> str:
        return str(x) if x.is_rational else plain(x, sheet.digits)

    C = sheet.ssp_coefficient
    lines = [sheet.title]
    if not isinstance(C, Algebraic):
        lines.append("C = infinity: the method is SSP at every step size")
    elif C.is_rational and C.as_fraction().denominator > 1:
        lines.append(f"C = {C} = {C.to_decimal(sheet.digits)}")
    else:
        lines.append(f"C = {number(C)}")
        minimal = () if C.is_rational else C.minimal_polynomial()
        if minimal and sum(c.bit_length() for c in minimal) < 4 * MAX_POLYNOMIAL:
            written = polynomial([str(c) for c in minimal], "r", "^{}", " ")
            lines += [f"minimal polynomial: {written}"] * (len(written) <= MAX_POLYNOMIAL)
    header, *rows = _table(sheet, number)
    # The last row stays even if it is zero, since it tells k.
    rows = [row for row in rows if set(row[1:]) - {"", "0"} or row is rows[-1]]
    widths = [max(map(len, column)) for column in zip(header, *rows, strict=True)]
    table = [
        "  ".join((cell or "0").ljust(n) for cell, n in zip(row, widths, strict=True)).rstrip()
        for row in (header, *rows)
    ]
    return "\n".join([*lines, "", *table])


def as_csv(sheet: Sheet) -> str:
    # Comments hold no comma, so that a spreadsheet keeps each in one cell.
    comments = [f"# {line}".replace(",", ";") for line in sheet.comment(_ORDERING)]
    rows = _table(sheet, lambda x: _number(sheet, x))
    return "\n".join([*comments, *map(",".join, rows)])


def as_json(sheet: Sheet | None, optimum: Optimum | None) -> str:
    """A method; or, without a sheet, the news that the optimum is 0."""
    data: dict[str, Any] = {"format_version": FORMAT_VERSION}
    if optimum is not None:
        data |= {key: getattr(optimum, key) for key in ("k", "p", "implicit", "downwind")}
    if sheet is None:
        return json.dumps(data | {"ssp_coefficient": "0", "alpha": None, "beta": None}, indent=2)
    data["k"] = sheet.method.k
    data["ssp_coefficient"] = sheet.ssp_coefficient.to_decimal(sheet.digits)
    data |= {name: [_number(sheet, x) for x in column] for name, _, column in sheet.columns()}
    data["comment"] = " ".join(" ".join(sheet.comment("alpha from j = 1, beta from j = 0")).split())
    return json.dumps(data, indent=2)


def _number(sheet: Sheet, x: Algebraic) -> str:
    return str(x) if sheet.as_fractions else scientific(x.to_decimal(sheet.digits))


def _table(sheet: Sheet, number: Callable[[Algebraic], str]) -> list[list[str]]:
    columns = [["j", *map(str, range(sheet.method.k + 1))]]
    for name, first, entries in sheet.columns():
        columns.append([name, *[""] * first, *map(number, entries)])
    return [list(row) for row in zip(*columns, strict=True)]
