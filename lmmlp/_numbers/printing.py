"""Exact numbers, correctly rounded, whatever the caller's decimal or mpmath context is."""

import decimal
import math
import operator
import re
from abc import abstractmethod
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from typing import Any, TypeVar

from flint import arb, fmpq

from .arguments import MAX_DIGITS, digit_count
from .roots import endpoints, fraction

T = TypeVar("T")
SHOWN_BITS = 256  # Showing a number need not find that it is a longer fraction.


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
    places = re.search(r"\.(\d+)\D?$", spec)
    if places is None:
        spec = f"{spec[:-1]}.6{spec[-1]}"
    elif int(places[1]) > MAX_DIGITS:
        raise ValueError(f"digits must be at most {MAX_DIGITS}")
    if not x:
        return format(0.0, spec)
    # ROUND_05UP keeps the second rounding, in format, from seeing a false tie.
    digits = MAX_DIGITS + 9 + int(abs(x)).bit_length()
    long = _context(digits, decimal.ROUND_05UP).divide(x.numerator, x.denominator)
    with decimal.localcontext(_context(digits)):
        return format(long, spec)


class Undecided(ValueError):
    """Two numbers seem equal, and a proof is beyond the limits."""


class Real:
    """The conversions of a number that can be enclosed, and knows whether it is rational."""

    __slots__ = ()

    @abstractmethod
    def ball(self, bits: int) -> arb: ...

    @abstractmethod
    def _rational(self, bits: int) -> fmpq | None:
        """The number if it is a fraction. One with terms above 2^bits may be missed."""

    @abstractmethod
    def as_fraction(self) -> Fraction: ...

    @abstractmethod
    def _known_fraction(self) -> Fraction | None:
        """The number as a Fraction, if that takes no algebra."""

    def _round(self, rounding: Callable[[Fraction], T], bits: int = 64) -> T:
        """Apply a monotone rounding. Only a rational can sit on one of its steps for ever."""
        if (known := self._known_fraction()) is not None:
            return rounding(known)
        while True:
            low, high = map(rounding, endpoints(self.ball(bits + 16)))
            if low == high:
                return low
            if (value := self._rational(bits)) is not None:
                return rounding(fraction(value))
            bits *= 2

    def __float__(self) -> float:
        return self._round(float)

    def __int__(self) -> int:
        return self._round(int)

    def __round__(self, places: int | None = None) -> Fraction | int:
        places = None if places is None else operator.index(places)
        return self._round(lambda x: round(x, places))

    def __floor__(self) -> int:
        return self._round(math.floor)

    def __ceil__(self) -> int:
        return self._round(math.ceil)

    def to_decimal(self, digits: int) -> str:
        """The number correctly rounded (ties to even) to `digits` significant digits."""
        digits = digit_count(digits)
        return self._round(lambda x: to_decimal(x, digits), 4 * digits)

    def to_mpmath(self, digits: int = 50) -> Any:
        """An ``mpmath.mpf`` good to `digits` digits, whatever mpmath's own precision is."""
        import mpmath

        return self._mpmath_(mpmath.libmp.dps_to_prec(digit_count(digits)), "n")

    def _mpmath_(self, prec: int, rounding: str) -> Any:
        """The hook through which ``mpmath.mpf(x)`` rounds to the precision in force."""
        import mpmath

        def rounded(x: Fraction) -> Any:
            return mpmath.libmp.from_rational(x.numerator, x.denominator, prec, rounding)

        return mpmath.mp.make_mpf(self._round(rounded, prec))

    def bracket(self, digits: int) -> tuple[Fraction, Fraction]:
        """The nearest multiples of 10^-digits below and above; equal if the number is one."""
        digits = digit_count(digits)
        scale = 10**digits
        low = self._round(lambda x: math.floor(x * scale), 4 * digits)
        high = self._round(lambda x: math.ceil(x * scale), 4 * digits)
        return Fraction(low, scale), Fraction(high, scale)

    def _shown_fraction(self) -> fmpq | None:
        """The number if it is known to be a fraction. Its decimals are true in any case."""
        try:
            return self._rational(SHOWN_BITS)
        except Undecided:
            return None

    def __str__(self) -> str:
        value = self._shown_fraction()
        return f"{self.to_decimal(17)}..." if value is None else str(value)

    def __format__(self, spec: str) -> str:
        if not re.search(r"([eEfFgG%]|\.\d+)$", spec):
            return format(str(self), spec)
        return self._round(lambda x: formatted(x, spec))
