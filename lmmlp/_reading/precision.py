"""How far the true coefficient may lie from a decimal that stands for it."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction

from .numerals import Number

SHORT = 3  # With so few significant digits, a decimal such as 0.864 may well be exact.
TRUSTED_IN_DOUBLE = 13


def default_trust(numbers: Sequence[Number]) -> int | None:
    """The digits to trust in doubles printed in full; None for any other decimals.

    Their last digits are the noise of the arithmetic that made them, in journals too.
    """
    decimals = [x for x in numbers if x.digits]
    is_long = any(x.digits >= 15 for x in decimals)
    return TRUSTED_IN_DOUBLE if is_long and all(map(_is_double, decimals)) else None


def radii(numbers: Sequence[Number], trusted_digits: int | None = None) -> list[Fraction]:
    """Half a unit in the last place of each rounded decimal; 0 for an exact number.

    A short decimal beside long ones has lost its trailing zeros, so it gets their precision:
    the same number of decimal places or of significant digits, whichever is less strict.
    """
    decimals = [x for x in numbers if x.digits]
    longest = max(x.digits for x in decimals)
    finest = min(x.unit for x in decimals)

    def radius(x: Number) -> Fraction:
        unit = x.unit if x.digits > SHORT else max(finest, _place(x, longest))
        if trusted_digits:
            unit = max(unit, _place(x, trusted_digits))
        return unit / 2

    return [radius(x) if x.digits else Fraction(0) for x in numbers]


def _place(x: Number, n: int) -> Fraction:
    """The value of a 1 in the n-th significant digit of x."""
    size = abs(x.value)
    exponent = (size.numerator.bit_length() - size.denominator.bit_length()) * 30103 // 100000
    leading = Fraction(10) ** (exponent + 2)
    while leading > size:
        leading /= 10
    return leading / Fraction(10) ** (n - 1)


def _is_double(x: Number) -> bool:
    return abs(x.value) < 10**300 and abs(Fraction(float(x.value)) - x.value) <= x.unit
