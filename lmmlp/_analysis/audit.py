"""Printed optimal SSP coefficients, compared with the exact ones."""

import os
import re
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from .._lp.problem import Problem
from .._numbers.algebraic import Infinity
from .._reading.precision import SHORT
from .._reading.tabular import Row, parse_table, read_text
from .._results.certificate import certify
from .._results.optimum import optimal

FAMILIES = {
    "explicit": (False, False),
    "implicit": (True, False),
    "explicit-downwind": (False, True),
    "implicit-downwind": (True, True),
}
_WHOLE = re.compile(r"([0-9]{1,9})(\.0*)?")
_DECIMAL = re.compile(r"(?=\.?[0-9])[0-9]{0,9}(\.[0-9]{0,999})?(e[-+]?[0-9]{1,2})?")


class Cell(NamedTuple):
    family: str
    k: int
    p: int
    printed: str
    places: int  # The decimal places to which it was rounded.


def read_cells(path: str | os.PathLike[str]) -> list[Cell]:
    """The cells of a table with the columns family, k, p and printed. Blank cells are left out."""
    try:
        rows = parse_table(read_text(path), ["family", "k", "p", "printed"])
        cells = [_cell(row) for row in rows if row.cells["printed"].strip("-–—")]
        if not cells:
            raise ValueError("the column printed is empty")
    except ValueError as error:
        raise ValueError(f"{os.fspath(path)}: {error}") from None
    return _with_dropped_zeros(cells)


def _with_dropped_zeros(cells: list[Cell]) -> list[Cell]:
    """Judge a cell that has lost its zeros like the longest cells.

    Those are the whole numbers, and the short decimals too if no cell ends in 0, as when a
    spreadsheet has turned 0.500 into 0.5. The table may have a fixed number of places or of
    significant digits, so the less strict of the two counts.
    """
    decimals = [cell for cell in cells if cell.places]
    if not decimals:
        return cells
    keeps_zeros = any(cell.printed.endswith("0") for cell in decimals)
    places = max(cell.places for cell in decimals)
    digits = max(map(_digits, decimals))

    def padded(cell: Cell) -> Cell:
        if cell.places and (keeps_zeros or _digits(cell) >= SHORT):
            return cell
        return cell._replace(places=min(places, cell.places + digits - _digits(cell)))

    return [padded(cell) for cell in cells]


def _digits(cell: Cell) -> int:
    return len(cell.printed.replace(".", "").lstrip("0"))


def _cell(row: Row) -> Cell:
    family, printed = (row.cells[name].casefold() for name in ("family", "printed"))
    family = re.sub(r"[\s_–-]+", "-", family)
    try:
        if family not in FAMILIES:
            raise ValueError(f"the family {family[:30]!r} is not one of {', '.join(FAMILIES)}")
        k, p = (_whole(name, row.cells[name]) for name in "kp")
        Problem.checked(k, p, *FAMILIES[family])
        if printed in ("inf", "infinity", "∞"):
            return Cell(family, k, p, "inf", 0)
        if not _DECIMAL.fullmatch(printed):
            raise ValueError(f"{printed[:30]!r} is not a decimal number such as 0.583, or inf")
    except ValueError as error:
        raise ValueError(f"line {row.line}: {error}") from None
    printed = f"{Decimal(printed):f}"
    return Cell(family, k, p, printed, len(printed.partition(".")[2]))


def _whole(name: str, text: str) -> int:
    if not (match := _WHOLE.fullmatch(text)):
        raise ValueError(f"{name} must be a whole number, not {text[:30]!r}")
    return int(match[1])


def correction(cell: Cell, digits: int) -> str | None:
    """The true value, if the printed one is off by more than half a unit in its last place."""
    problem = cell.k, cell.p, *FAMILIES[cell.family]
    C = optimal(*problem).ssp_coefficient
    if isinstance(C, Infinity) or cell.printed == "inf":
        right = C.to_decimal(1) == cell.printed
    else:
        right = abs(C - Fraction(cell.printed)) <= Fraction(1, 2 * 10**cell.places)
    if right:
        return None
    certify(*problem, digits=max(digits, cell.places + 1))  # The standalone checker must agree.
    return C.to_decimal(digits)
