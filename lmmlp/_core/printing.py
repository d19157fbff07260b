"""Rationals as correctly rounded text, whatever the caller's decimal context is."""

import decimal
from decimal import Decimal
from fractions import Fraction

from .limits import MAX_DIGITS


def _context(digits: int, rounding: str = decimal.ROUND_HALF_EVEN) -> decimal.Context:
    return decimal.Context(digits, rounding, decimal.MIN_EMIN, decimal.MAX_EMAX, traps=[])


def to_decimal(x: Fraction, digits: int) -> str:
    """`x` to `digits` significant digits, in positional notation with trailing zeros."""
    if not x:
        return "0"
    context = _context(digits)
    rounded = context.divide(x.numerator, x.denominator)
    last_place = Decimal((0, (1,), rounded.adjusted() - digits + 1))
    return f"{context.quantize(rounded, last_place):f}"


def formatted(x: Fraction, spec: str) -> str:
    """`x` under a format such as ``.3f``, with six digits unless it says otherwise."""
    if "." not in spec:
        spec = f"{spec[:-1]}.6{spec[-1]}"
    # ROUND_05UP keeps the second rounding, in format, from seeing a false tie.
    long = _context(2 * MAX_DIGITS, decimal.ROUND_05UP).divide(x.numerator, x.denominator)
    with decimal.localcontext(_context(2 * MAX_DIGITS)):
        return format(long, spec)


class Typeset:
    """Shows a result as a formula in a notebook."""

    __slots__ = ()

    def _repr_latex_(self) -> str:
        from .._export.notebook import typeset

        return typeset(self)
