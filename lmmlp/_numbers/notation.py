"""Numbers and polynomials in plain text and LaTeX. The only float here is infinity."""

from collections.abc import Iterable, Sequence
from decimal import Decimal

from flint import fmpq

from .printing import Real

NOTEBOOK_DIGITS = 10
MAX_FRACTION = 60  # characters; a longer fraction tells a reader less than its decimal


def plain(x: Real | float, digits: int) -> str:
    """A fraction if x is a short one, else `digits` significant digits."""
    if isinstance(x, float):
        return "infinity"
    return str(x) if is_short_fraction(x) else scientific(x.to_decimal(digits))


def is_short_fraction(x: Real) -> bool:
    value = x._shown_fraction()
    return value is not None and len(str(value)) <= MAX_FRACTION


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


def latex(x: Real | float, digits: int, as_fraction: bool = False) -> str:
    """A fraction if x is a short one, else `digits` significant digits."""
    if isinstance(x, float):
        return r"\infty"
    if as_fraction or is_short_fraction(x):
        value = x.as_fraction()
        sign = "-" * (value < 0)
        top, _, bottom = str(fmpq(abs(value.numerator), value.denominator)).partition("/")
        return sign + (rf"\frac{{{top}}}{{{bottom}}}" if bottom else top)
    mantissa, _, exponent = scientific(x.to_decimal(digits)).partition("e")
    return rf"{mantissa} \times 10^{{{exponent}}}" if exponent else mantissa


def equals(x: Real | float) -> str:
    """The relation and the right side that state x in a notebook."""
    is_exact = isinstance(x, float) or is_short_fraction(x)
    return ("= " if is_exact else r"\approx ") + latex(x, NOTEBOOK_DIGITS)


def aligned(rows: Iterable[str]) -> str:
    return "$$\\begin{aligned}\n" + " \\\\\n".join(rows) + "\n\\end{aligned}$$"
