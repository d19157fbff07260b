"""The stated limits, and the argument checks that enforce them."""

import operator
from fractions import Fraction
from numbers import Rational
from typing import SupportsIndex

MAX_STEPS = 20_000
MAX_ORDER = 101
MAX_DIGITS = 1_000
MAX_DOWNWIND_STEPS, MAX_DOWNWIND_ORDER = 2_000, 40
MAX_UNEVEN_STEPS, MAX_UNEVEN_ORDER = 200, 25


def positive_integer(name: str, value: SupportsIndex, most: int, where: str = "") -> int:
    """Return `value` as an int in 1..most. NumPy integers pass; floats and bools do not."""
    if type(value).__name__.startswith("bool") or not hasattr(value, "__index__"):
        raise TypeError(f"{name} must be an integer, not {type(value).__name__}")
    number = operator.index(value)
    shown = f", not {number}" if number.bit_length() < 64 else ""
    if number < 1:
        raise ValueError(f"{name} must be at least 1{shown}")
    if number > most:
        raise ValueError(f"{name} must be at most {most}{where}{shown}")
    return number


def digit_count(digits: SupportsIndex) -> int:
    return positive_integer("digits", digits, MAX_DIGITS)


def flag(name: str, value: object) -> bool:
    """Refuse "no" or None, which would otherwise choose a family in silence."""
    if value not in (True, False):
        raise TypeError(f"{name} must be True or False, not {value!r}")
    return bool(value)


def rational(name: str, value: object) -> Fraction:
    """Return an int or a Fraction as a Fraction. A float is refused: 0.1 is not 1/10."""
    if isinstance(value, bool) or not isinstance(value, Rational):
        raise TypeError(f"{name} must be an int or a Fraction, not {type(value).__name__}")
    number = Fraction(int(value.numerator), int(value.denominator))
    if max(abs(number.numerator), number.denominator) >= 10 ** (2 * MAX_DIGITS):
        raise ValueError(
            f"{name} must have at most {2 * MAX_DIGITS} digits above and below the line"
        )
    return number
