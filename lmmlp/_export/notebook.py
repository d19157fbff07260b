"""Results as typeset formulas, for `_repr_latex_`."""

from __future__ import annotations

import re
import textwrap

from .._analysis.report import Analysis, warranted_digits
from .._core.algebraic import Algebraic, Infinity
from .._core.asymptotics import Limit
from .._core.method import Method
from .._core.optimum import Optimum
from .._core.polynomial import Polynomial
from .latex import formula, number
from .wording import is_short_fraction, polynomial

DIGITS = 10


def typeset(result: object) -> str:
    """LaTeX, between dollar signs, for a number, a polynomial or any result with a method."""
    if isinstance(result, Algebraic | Infinity):
        return f"${_equals(result).removeprefix('= ')}$"
    if isinstance(result, Polynomial):
        terms = [number(c, DIGITS) for c in result.coefficients]
        written = polynomial(terms, "x", "^{{{}}}", r"\, ")
        return rf"$\displaystyle {written}$"
    if isinstance(result, Method):
        rows = formula(result, DIGITS)
    elif isinstance(result, Optimum):
        rows = _optimum(result, str(result.k), result.downwind)
    elif isinstance(result, Limit):
        rows = _optimum(result, r"\infty", downwind=False)
        steps = rf"K_{{{result.p}}} &= {result.steps}"
        rows.insert(1, steps if result.steps else r"&\quad \text{not attained for any } k")
    elif isinstance(result, Analysis):
        rows = _analysis(result)
    else:
        raise TypeError(f"cannot typeset {type(result).__name__}")
    return "$$\\begin{aligned}\n" + " \\\\\n".join(rows) + "\n\\end{aligned}$$"


def _equals(x: Algebraic | Infinity) -> str:
    is_exact = isinstance(x, Infinity) or is_short_fraction(x)
    return ("= " if is_exact else r"\approx ") + number(x, DIGITS)


def _symbol(k: str, p: int, implicit: bool, downwind: bool) -> str:
    letter = r"\tilde{\mathcal{C}}" if downwind else r"\mathcal{C}"
    return rf"{letter}_{{\mathrm{{{'imp' if implicit else 'exp'}}}}}({k}, {p})"


def _optimum(result: Optimum | Limit, k: str, downwind: bool) -> list[str]:
    symbol = _symbol(k, result.p, result.implicit, downwind)
    method = [] if result.method is None else formula(result.method, DIGITS)
    return [f"{symbol} &{_equals(result.ssp_coefficient)}", *method]


def _analysis(found: Analysis) -> list[str]:
    remarks = ["inconsistent"] * (not found.order) + ["to the digits given"] * found.rounded
    remark = rf" \quad \text{{({', '.join(remarks)})}}" if remarks else ""
    C = _equals(found.ssp_coefficient)
    if found.ssp_bounds[0] != found.ssp_bounds[1]:
        C = r"\approx " + found.ssp_coefficient.to_decimal(warranted_digits(found, DIGITS))
    rows = [rf"p &= {found.order}{remark}", rf"\mathcal{{C}} &{C}"]
    if found.limited_by:
        names = ", ".join(found.limited_by[:4]) + r", \dots" * (len(found.limited_by) > 4)
        names = re.sub(r"(alpha|beta)(_tilde)?_(\d+)", _greek, names)
        rows.append(rf"&\quad \text{{limited by }} {names}")
    if found.optimum is not None:
        symbol = _symbol(str(found.k), found.order, found.implicit, found.downwind)
        rows.append(f"{symbol} &{_equals(found.optimum)}")
    # The notes are our own sentences, in which only the underscore means anything to LaTeX.
    for note in found.notes:
        rows += [rf"&\quad \text{{{line}}}" for line in textwrap.wrap(note.replace("_", " "), 70)]
    return rows


def _greek(name: re.Match[str]) -> str:
    letter = rf"\tilde{{\{name[1]}}}" if name[2] else rf"\{name[1]}"
    return f"{letter}_{{{name[3]}}}"
