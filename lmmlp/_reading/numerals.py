"""One coefficient, from text or from a number of Python or its libraries."""

from __future__ import annotations

import math
import re
from fractions import Fraction
from numbers import Rational
from typing import Any

from .algebra import Algebra
from .decimals import MAX_LENGTH, VULGAR, Number, literal, shown
from .grammar import parse
from .tokens import Source, plain, words

_MIXED = re.compile(
    rf"([-+]?)([1-9]\d*) +(\d+/\d+|{VULGAR}|\\[dt]?frac(?:\d\d|\{{\d+\}}\{{\d+\}}))", re.ASCII
)
_DATE = re.compile(r"\d+[-. ]+[^\W\d]{3,4}|[^\W\d]{3}-\d+|\d+([-/.])\d+\1\d+")


def parse_number(text: str) -> Number:
    """Read an integer, a decimal, or a quotient or product of them.

    >>> [str(parse_number(text).value) for text in ("3./4.", "−7.5d-1", "1 1/2")]
    ['3/4', '-3/4', '3/2']
    """
    if (x := literal(text)) is not None or (x := mixed_number(text)) is not None:
        return x
    if quotient := re.fullmatch(r"(-?\d+)/([1-9]\d*)", text, re.ASCII):  # needs no parser
        return Number(Fraction(int(quotient[1]), int(quotient[2])))
    source = Source(plain(text))
    try:
        (node,) = parse(source, list(words(source.text)), is_list=True)
        # A sum may be a range or a date, and a spreadsheet writes (0.25) for −0.25.
        is_sum = node.kind == "sum" and len(node[1]) > 2
        if not is_sum and not re.fullmatch(r"\s*\([\d., ]*\)\s*", text):
            return Algebra(source, in_list=True).number(node)
    except ValueError as error:
        if re.search("divides by zero|exponent of", str(error)):
            raise ValueError(str(error).partition(" (character")[0]) from None
    hint = "; a spreadsheet may have made a date of a fraction" if _DATE.fullmatch(text) else ""
    raise ValueError(f"{shown(text)} is not a number{hint}")


def mixed_number(text: str) -> Number | None:
    """The value of a whole number, a space and a proper fraction."""
    if not (match := _MIXED.fullmatch(plain(text))):
        return None
    part = parse_number(match[3]).value
    size = int(match[2]) + part
    return Number(-size if match[1] == "-" else size) if 0 < part < 1 else None


def as_number(x: Any) -> Number:
    """Read a string or a number of Python, NumPy, SymPy, mpmath or flint."""
    if isinstance(x, str):
        return parse_number(x)
    if isinstance(x, Rational) and not isinstance(x, bool):
        return Number(Fraction(int(x.numerator), int(x.denominator)))
    if hasattr(x, "_mpf_"):
        return _binary(*x._mpf_)
    kind = type(x).__name__
    if kind.startswith(("bool", "complex")) or hasattr(x, "__len__") or not hasattr(x, "__float__"):
        raise TypeError(f"expected a real number or a string, not {kind}")
    # A float shows the digits that were typed, or else all that it has.
    number = parse_number(str(x))
    if getattr(x, "itemsize", 8) < 8 and number.digits:  # NumPy's short floats are coarser
        bits = 23 if x.itemsize == 4 else 10
        return number._replace(unit=number.unit + abs(number.value) / 2 ** (bits - 1))
    return number


def _binary(sign: int, mantissa: int, exponent: int, bits: int) -> Number:
    """An mpmath number, read without mpmath, whose printing depends on a global precision."""
    if not mantissa and exponent:
        raise ValueError("an infinity or a NaN is not a coefficient")
    if max(abs(exponent), bits) > 4 * MAX_LENGTH:
        raise ValueError(f"a coefficient has more than {MAX_LENGTH} digits")
    place = Fraction(2) ** exponent
    value = (-1) ** sign * int(mantissa) * place
    if bits < 24:  # Trailing zero bits are not stored: this is 3/4 or the like.
        return Number(value)
    return Number(value, int(bits * math.log10(2)), 256 * place)  # The last bits are guard bits.
