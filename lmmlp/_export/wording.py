"""The phrases and plain-text numbers that the formats share."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from .._core.algebraic import Algebraic, Infinity
from .._core.method import Method

MAX_FRACTION = 60  # characters; a longer fraction tells a reader less than its decimal


class Sheet(NamedTuple):
    """A method, with all that a format says about it."""

    method: Method
    ssp_coefficient: Algebraic | Infinity  # An optimum's own is far cheaper than its method's.
    title: str
    digits: int
    as_fractions: bool  # also where the format would otherwise write decimals

    def columns(self) -> Iterator[tuple[str, int, Sequence[Algebraic]]]:
        """The name, first index and entries of each array."""
        yield "alpha", 1, self.method.alpha
        yield "beta", 0, self.method.beta
        if self.method.beta_tilde is not None:
            yield "beta_tilde", 0, self.method.beta_tilde

    def comment(self, ordering: str) -> list[str]:
        """Lines that give the formula, the ordering and the condition on the step size."""
        downwind = self.method.beta_tilde is not None
        lines = [
            f"{self.title}.",
            "u_n = sum_{j=1..k} alpha_j u_{n-j} + h sum_{j=0..k} beta_j f(u_{n-j})",
        ]
        if downwind:
            lines.append("      - h sum_{j=0..k} beta_tilde_j g(u_{n-j}) with g the downwind f")
        C = self.ssp_coefficient
        value = "infinity" if isinstance(C, Infinity) else C.to_decimal(min(self.digits, 17))
        return [
            *lines,
            f"Ordering: newest step first; {ordering}.",
            "The step size h must be constant. The method is SSP for h <= C h_FE",
            f"where h_FE is the step limit of forward Euler and C = {value}.",
        ]


def describe(k: int, implicit: bool, downwind: bool) -> str:
    return f"{'implicit' if implicit else 'explicit'}{' downwind' * downwind} {k}-step method"


def plain(x: Algebraic | Infinity, digits: int) -> str:
    """A fraction if x is a short one, else `digits` significant digits."""
    if isinstance(x, Infinity):
        return "infinity"
    return str(x) if is_short_fraction(x) else scientific(x.to_decimal(digits))


def is_short_fraction(x: Algebraic) -> bool:
    return x.is_rational and len(str(x)) <= MAX_FRACTION


def scientific(decimal: str) -> str:
    """The same digits, with an exponent if there are many leading zeros."""
    return f"{Decimal(decimal):e}" if decimal.lstrip("-").startswith("0.0000") else decimal


def polynomial(terms: Sequence[str], variable: str, power: str, times: str) -> str:
    """Join coefficients (constant first) into a sum; `power` is a format such as "^{}"."""
    parts = []
    for m, term in reversed(list(enumerate(terms))):
        size = term.removeprefix("-")
        monomial = "" if m == 0 else variable if m == 1 else variable + power.format(m)
        if size != "0":
            factors = [size] * (size != "1" or not monomial) + [monomial] * bool(monomial)
            parts.append(("- " if term.startswith("-") else "+ ") + times.join(factors))
    text = " ".join(parts) or "+ 0"
    return text[2:] if text[0] == "+" else "-" + text[2:]
