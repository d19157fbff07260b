"""What the analysis found, as a value, as text and as JSON."""

from __future__ import annotations

import re
import textwrap
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from .._lp.formula import optimum_symbol
from .._lp.method import Method
from .._numbers.algebraic import INFINITY, ZERO, Algebraic, Infinity
from .._numbers.arguments import digit_count
from .._numbers.notation import NOTEBOOK_DIGITS, aligned, equals, plain
from .._results.optimum import optimal
from .._writing.wording import describe
from .judge import Verdict

FORMAT_VERSION = 1
Coefficient = Algebraic | Infinity


@dataclass(frozen=True)
class Analysis:
    """The result of `analyze`. `print` gives the report, and `to_dict` its JSON."""

    k: int
    implicit: bool
    downwind: bool
    order: int
    """0 if inconsistent. For rounded decimals, the highest of any method that rounds to them."""
    ssp_coefficient: Coefficient
    """C as given, capped at the optimum; the optimum itself if its method rounds to the input."""
    ssp_bounds: tuple[Coefficient, Coefficient]
    """Bounds on C for every method of this order that rounds to the input."""
    limited_by: tuple[str, ...]
    """The least ratios, such as "alpha_1/beta_1", or else the negative coefficients."""
    optimum: Coefficient | None
    """The best C for this k, order and family; None if inconsistent or beyond the limits."""
    gap: Coefficient | None
    is_optimal: bool | None
    """Whether C equals the optimum, as far as the digits given can tell."""
    rounded: bool
    """Whether decimals were judged as rounded."""
    trusted_digits: int | None
    """The significant digits that were trusted, if fewer than were given."""
    inconsistency: str | None
    """For order 0, the condition that fails."""
    reading: str
    notes: tuple[str, ...]
    method: Method = field(repr=False)
    """The input if it is exact; else an exact method of this order that rounds to it."""

    def to_dict(self, digits: int = 17) -> dict[str, Any]:
        """The report as JSON data, with numbers as decimal strings of `digits` digits."""
        digits = digit_count(digits)

        def decimal(x: Coefficient | None) -> str | None:
            return None if x is None else x.to_decimal(digits)

        return {
            "format_version": FORMAT_VERSION,
            "k": self.k,
            "implicit": self.implicit,
            "downwind": self.downwind,
            "order": self.order,
            "ssp_coefficient": decimal(self.ssp_coefficient),
            "ssp_bounds": [decimal(bound) for bound in self.ssp_bounds],
            "limited_by": list(self.limited_by),
            "optimum": decimal(self.optimum),
            "gap": decimal(self.gap),
            "is_optimal": self.is_optimal,
            "rounded": self.rounded,
            "trusted_digits": self.trusted_digits,
            "inconsistency": self.inconsistency,
            "reading": self.reading,
            "notes": list(self.notes),
        }

    def __str__(self) -> str:
        return as_text(self, 17)

    def _repr_latex_(self) -> str:
        return aligned(_latex_rows(self))


def report(verdict: Verdict, notes: Sequence[str] = ()) -> Analysis:
    given = verdict.given
    downwind = given.beta_tilde is not None
    implicit = bool(given.beta[0] or (given.beta_tilde and given.beta_tilde[0]))
    worst, best = verdict.worst or given, verdict.best or given
    low, C, high = worst.ssp_coefficient, given.ssp_coefficient, best.ssp_coefficient
    limited_by = _limiting(worst, high)
    optimum = gap = None
    witness = verdict.witness
    if verdict.order:
        try:
            ideal = optimal(given.k, verdict.order, implicit, downwind)
        except ValueError as beyond_limits:
            notes = [*notes, f"The optimum was not computed: {beyond_limits}."]
        else:
            optimum = ideal.ssp_coefficient
            assert low <= optimum, "a method beats the optimum; please report this input"
            if verdict.rounded and ideal.method and _is_between(worst, ideal.method, best):
                C, witness = optimum, ideal.method
            C, high = min(optimum, C), min(optimum, high)
            gap = _difference(optimum, C)
    return Analysis(
        k=given.k,
        implicit=implicit,
        downwind=downwind,
        order=verdict.order,
        ssp_coefficient=C,
        ssp_bounds=(low, high),
        limited_by=limited_by,
        optimum=optimum,
        gap=gap,
        is_optimal=None if optimum is None else high == optimum,
        rounded=verdict.rounded,
        trusted_digits=verdict.trusted_digits,
        inconsistency=None if verdict.order else _inconsistency(verdict),
        reading=verdict.reading,
        notes=tuple(notes),
        method=witness,
    )


def _is_between(a: Method, x: Method, b: Method) -> bool:
    flat = ((*m.alpha, *m.beta, *(m.beta_tilde or ())) for m in (a, x, b))
    return all(s is c is t or s <= c <= t or t <= c <= s for s, c, t in zip(*flat, strict=True))


def _difference(optimum: Coefficient, C: Coefficient) -> Coefficient:
    if optimum == C:
        return ZERO
    return optimum - C if isinstance(optimum, Algebraic) and isinstance(C, Algebraic) else INFINITY


def _limiting(worst: Method, ceiling: Coefficient) -> tuple[str, ...]:
    """The negative coefficients; else each ratio that is the least, or may be after rounding."""
    columns = {"alpha": (ZERO, *worst.alpha), "beta": worst.beta, "beta_tilde": worst.beta_tilde}
    negative = tuple(
        f"{name}_{j}"
        for name, column in columns.items()
        for j, c in enumerate(column or ())
        if c.sign() < 0
    )
    tilde = worst.beta_tilde or [ZERO] * (worst.k + 1)

    def ratio(j: int) -> str:
        if worst.beta[j] and tilde[j]:
            return f"alpha_{j}/(beta_{j} + beta_tilde_{j})"
        return f"alpha_{j}/beta_tilde_{j}" if tilde[j] else f"alpha_{j}/beta_{j}"

    return negative or tuple(
        ratio(j)
        for j, alpha in enumerate(worst.alpha, 1)
        if (step := worst.beta[j] + tilde[j]) and alpha / step <= ceiling
    )


def as_text(found: Analysis, digits: int) -> str:
    """The report for people, with the order first and at most `digits` digits."""
    digits = warranted_digits(found, digits)
    to_the_digits = " to the digits given" if found.rounded else ""
    is_sharp = found.ssp_bounds[0] == found.ssp_bounds[1]
    C = found.ssp_coefficient
    value = f"C = {plain(C, digits)}" if is_sharp else f"C is about {C.to_decimal(digits)}"
    if found.order:
        lines = [f"Order {found.order}{to_the_digits}.", f"SSP coefficient: {value}."]
    else:
        lines = [
            f"Order 0{to_the_digits}: the method is inconsistent, because {found.inconsistency}.",
            f"SSP coefficient: {value}, which is of no use without consistency.",
        ]
    lines.append(_limit_in_words(found))
    if found.optimum is not None and found.gap is not None:
        methods = f"{describe(found.k, found.implicit, found.downwind)}s of order {found.order}"
        if not found.optimum:
            lines.append(f"The optimum is 0 too: there are no SSP {methods}.")
        elif found.is_optimal:
            lines.append(f"This is optimal{to_the_digits} among {methods}.")
        else:
            is_known = is_sharp or isinstance(found.gap, Infinity)
            gap = plain(found.gap, digits) if is_known else found.gap.to_decimal(min(digits, 3))
            optimum = plain(found.optimum, digits)
            lines.append(f"The optimum for {methods} is {optimum}; the gap is {gap}.")
    # An inconsistent method has often been split into more or fewer entries than were meant.
    steps = "" if found.order else f"with k = {found.k}, "
    lines.append(f"Read {steps}{found.reading}{_precision_in_words(found)}")
    lines += [f"Note: {note}" for note in found.notes]
    return "\n".join(textwrap.fill(line, 100, subsequent_indent="  ", **_WHOLE) for line in lines)


_WHOLE: dict[str, Any] = {"break_long_words": False, "break_on_hyphens": False}


def warranted_digits(found: Analysis, most: int) -> int:
    """How many digits of C the input determines, give or take one in the last."""
    most = digit_count(most)
    low, high = found.ssp_bounds
    if not (isinstance(low, Algebraic) and isinstance(high, Algebraic)) or low == high:
        return most
    return next((n for n in range(1, most) if (high - low) * 10**n > high), most)


def _inconsistency(verdict: Verdict) -> str:
    def show(x: Algebraic) -> str:
        return re.sub(r"(\.\d+?)0+$", r"\1", x.to_decimal(20)) if verdict.rounded else plain(x, 17)

    method = verdict.given
    if not verdict.alphas_sum_to_one:
        return f"the alphas sum to {show(sum(method.alpha, ZERO))}, not 1"
    moment = sum((j * alpha for j, alpha in enumerate(method.alpha, 1)), ZERO)
    slope = sum(method.beta, ZERO) - sum(method.beta_tilde or (), ZERO)
    return f"the betas sum to {show(slope)}, but the terms j*alpha_j to {show(moment)}"


def _limit_in_words(found: Analysis) -> str:
    names = found.limited_by
    if not names:
        return "Nothing limits it: no past step has a beta."
    listed = ", ".join(names[:8]) + (f" and {len(names) - 8} more" if len(names) > 8 else "")
    if "/" in names[0]:
        return f"It is limited by {listed}."
    return f"It is limited by the negative sign of {listed}."


def _precision_in_words(found: Analysis) -> str:
    if not found.rounded:
        return "; all numbers are taken as exact."
    claim = "no consistent method rounds to them"
    if found.order:
        claim = f"a method of order {found.order} rounds to them, and none of higher order does"
    place = "in their last digit"
    if found.trusted_digits:
        place = f"to {found.trusted_digits} significant digits, the rest being noise"
    return f"; decimals are taken as rounded {place}: {claim}."


def _latex_rows(found: Analysis) -> list[str]:
    remarks = ["inconsistent"] * (not found.order) + ["to the digits given"] * found.rounded
    remark = rf" \quad \text{{({', '.join(remarks)})}}" if remarks else ""
    C = equals(found.ssp_coefficient)
    if found.ssp_bounds[0] != found.ssp_bounds[1]:
        C = r"\approx " + found.ssp_coefficient.to_decimal(warranted_digits(found, NOTEBOOK_DIGITS))
    rows = [rf"p &= {found.order}{remark}", rf"\mathcal{{C}} &{C}"]
    if found.limited_by:
        names = ", ".join(found.limited_by[:4]) + r", \dots" * (len(found.limited_by) > 4)
        names = re.sub(r"(alpha|beta)(_tilde)?_(\d+)", _greek, names)
        rows.append(rf"&\quad \text{{limited by }} {names}")
    if found.optimum is not None:
        symbol = optimum_symbol(found.k, found.order, found.implicit, found.downwind)
        rows.append(f"{symbol} &{equals(found.optimum)}")
    # The notes are our own sentences, in which only the underscore means anything to LaTeX.
    for note in found.notes:
        rows += [rf"&\quad \text{{{line}}}" for line in textwrap.wrap(note.replace("_", " "), 70)]
    return rows


def _greek(name: re.Match[str]) -> str:
    letter = rf"\tilde{{\{name[1]}}}" if name[2] else rf"\{name[1]}"
    return f"{letter}_{{{name[3]}}}"
