"""The public functions: read a method, judge it, and set it beside the optimum."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Any

from .._lp.method import Method
from .._numbers.algebraic import Algebraic
from .._numbers.arguments import MAX_DIGITS, flag, positive_integer
from .._reading.files import read_method
from .._reading.layouts import LAYOUTS, Lists, Reading, readings, slips
from .._reading.lists import read_list
from .._reading.precision import SHORT
from .._reading.tabular import read_text
from .._results.optimum import Optimum
from .judge import Verdict, exact_verdict, judge, longest_decimal
from .report import Analysis, report

Coefficients = str | Iterable[Any]
_ZEROS_ARE_EXACT = (
    "Entries such as 0.0000 are taken as exactly zero. If one stands for a tiny coefficient, "
    "the order may be higher: print the method with exponents."
)


def analyze(
    alpha: Coefficients | Method | Optimum,
    beta: Coefficients | None = None,
    beta_tilde: Coefficients | None = None,
    *,
    layout: str = "newest-first",
    exact: bool = False,
    trusted_digits: int | None = None,
) -> Analysis:
    """Find a method's order and SSP coefficient, and its distance from the optimum.

    Give a `Method` or an `Optimum`, or lists as strings, sequences or arrays. Alpha runs from
    j = 1; beta from j = 0, or from j = 1 if it is as long as alpha. `layout` may instead be
    "oldest-first" or "nodepy". Decimals and floats are judged to the digits given, or to
    `trusted_digits` significant digits, or as they stand if `exact`. Input that is malformed
    or ambiguous raises ValueError or TypeError.

    >>> found = analyze("3/4, 0, 1/4", "0, 3/2, 0, 0")
    >>> found.order, found.ssp_coefficient, found.limited_by, found.is_optimal
    (2, Algebraic(1/2), ('alpha_1/beta_1',), True)
    """
    _check_options(layout, exact, trusted_digits)
    if isinstance(alpha, Method | Optimum):
        if beta is not None or beta_tilde is not None or layout != LAYOUTS[0]:
            raise TypeError(
                "a Method takes no further lists, and exact algebraic numbers no layout"
            )
        if (method := alpha.method if isinstance(alpha, Optimum) else alpha) is None:
            raise ValueError("this optimum has C = 0, and so no method")
        return report(exact_verdict("as a Method", method))
    if beta is None:
        raise TypeError("beta is missing; for a file use analyze_file, for nodepy from_nodepy")
    if _is_algebraic(alpha) or _is_algebraic(beta):  # such as an optimum's own tuples
        return analyze(_algebraic_method(alpha, beta, beta_tilde), layout=layout)
    tilde = None if beta_tilde is None else read_list("beta_tilde", beta_tilde)
    lists = Lists(read_list("alpha", alpha), read_list("beta", beta), tilde)
    return _analyze(lists, layout, exact, trusted_digits)


def analyze_file(
    path: str | os.PathLike[str],
    *,
    layout: str = "newest-first",
    exact: bool = False,
    trusted_digits: int | None = None,
) -> Analysis:
    """Like `analyze`, for a table with the columns j, alpha and beta, or a JSON file."""
    _check_options(layout, exact, trusted_digits)
    try:
        return _analyze(read_method(read_text(path), layout), layout, exact, trusted_digits)
    except ValueError as error:
        raise ValueError(f"{os.fspath(path)}: {error}") from None


def _is_algebraic(given: object) -> bool:
    return isinstance(given, list | tuple) and any(isinstance(c, Algebraic) for c in given)


def _algebraic_method(alpha: Any, beta: Any, tilde: Any) -> Method:
    alpha, beta = list(alpha), list(beta)
    start = [0] * (len(beta) == len(alpha))
    return Method(alpha, [*start, *beta], None if tilde is None else [*start, *tilde])


def _check_options(layout: str, exact: bool, trusted_digits: int | None) -> None:
    if layout not in LAYOUTS:
        raise ValueError(f"layout must be one of {', '.join(LAYOUTS)}, not {layout!r}")
    if trusted_digits is not None:
        positive_integer("the number of trusted digits", trusted_digits, MAX_DIGITS)
    if flag("exact", exact) and trusted_digits:
        raise ValueError("decimals are either exact or trusted to some digits, not both")


def _analyze(lists: Lists, layout: str, exact: bool, trusted_digits: int | None) -> Analysis:
    def best_reading(layout: str, lists: Lists = lists) -> tuple[Reading, Verdict]:
        judged = ((r, judge(r, exact, trusted_digits)) for r in readings(lists, layout))
        return max(judged, key=lambda pair: pair[1].order)

    reading, verdict = best_reading(layout)
    notes = []
    for other in LAYOUTS:
        try:
            alternative = verdict if other == layout else best_reading(other)[1]
        except ValueError:  # The lists do not fit that layout.
            continue
        if alternative.order > verdict.order:
            which = "The reverse" if {layout, other} == set(LAYOUTS[:2]) else "Another"
            notes.append(
                f"{which} reading has order {alternative.order}: {alternative.reading}. "
                f"If that is meant, use the layout {other}."
            )
    if layout == LAYOUTS[0] and not notes:
        for advice, mended, its_layout in slips(lists):
            with suppress(ValueError):  # One more step may be beyond the limits.
                if (order := best_reading(its_layout, mended)[1].order) > verdict.order:
                    notes.append(f"The order is {order} if {advice}.")
    if not exact and not notes:
        notes.extend(_with_fewer_digits(reading, verdict))
    found = report(verdict, notes)
    padded = any(x.unit and not x.value for column in lists for x in column or ())
    if padded and found.rounded and not found.is_optimal:
        return replace(found, notes=(*found.notes, _ZEROS_ARE_EXACT))
    return found


def _with_fewer_digits(reading: Reading, verdict: Verdict) -> Iterator[str]:
    """Point out a misprint, or a solver's noise: a higher order if late digits are ignored."""
    digits = verdict.trusted_digits or longest_decimal(reading)
    if not verdict.rounded:
        if digits == SHORT or (digits and not verdict.order):
            order = judge(reading, trusted_digits=digits).order
            if order > verdict.order:
                yield (
                    f"If the decimals are rounded, the order may be {order}. "
                    f"To judge them so, trust {digits} digits."
                )
        return
    # Bisect for the most digits that give a higher order, keeping at least half of them.
    low, high = max(digits // 2, SHORT + 1), digits
    if low >= high or (order := judge(reading, trusted_digits=low).order) <= verdict.order:
        return
    while high - low > 1:
        middle = (low + high) // 2
        if judge(reading, trusted_digits=middle).order >= order:
            low = middle
        else:
            high = middle
    yield (
        f"If only {low} significant digits are trusted, the order is {order}. A later digit may "
        "be misprinted, or be the error of a floating-point solver."
    )
