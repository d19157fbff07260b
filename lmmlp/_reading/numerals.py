"""One coefficient as it was typed: its value, and how many digits it shows."""

from __future__ import annotations

import math
import re
import unicodedata
from fractions import Fraction
from numbers import Rational
from typing import Any, NamedTuple

MAX_LENGTH = 4_000  # characters; Python refuses integers of more than 4,300 digits
MAX_EXPONENT = 2_000

_LOOK_ALIKES = str.maketrans("−–‐‑‒﹣－⁄∕／．，０１２３４５６７８９", "-------///.,0123456789")
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻", "0123456789+-")
_DECIMAL = re.compile(
    r"(?P<sign>[-+]?)(?=\.?\d)(?P<whole>\d*)(?:\.(?P<places>\d*))?"
    r"(?:[edq](?P<exponent>[-+]?\d+))?(?:_[a-z]\w*|(?<!\d)_\d\d?|[fl])?",  # 1._8, 1.5_dp, 1.5f
    re.ASCII | re.IGNORECASE,
)
# Journals set long decimals in groups of three or five digits, with thin spaces between.
_THIN = r"(?:[\u2009\u202f]|\\,)"
_GROUPED = re.compile(rf"\.(?:\d{{3}}|\d{{5}}){_THIN}\d{{3,5}}(?:{_THIN}\d{{1,5}})*(?![\d./])")
# Spellings that hold spaces, commas or brackets, which would otherwise split a list.
_RESPELLINGS = [
    (re.compile(pattern), plain)
    for pattern, plain in [
        (r"\$", ""),
        (r"\s+", " "),
        (r"(?<![\d.])\\[dt]?frac ?\{ ?([-+\d.]+) ?\} ?\{ ?([\d.]+) ?\}", r"\1/\2"),
        (r"(?<![\d.])\\[dt]?frac ?(\d)(\d)(?![\d.])", r"\1/\2"),
        (r"\b(?:Fraction|Rational)\( ?([-+]?\d+) ?, ?(\d+) ?\)", r"\1/\2"),
        (r"\b(?:np|numpy)\.float64\(([-+\d.e]+)\)", r"\1"),
        (r"(?<=[\d.]) ?(?:[×·⋅x*]|\\times|\\cdot) ?10\^(?:\{([-+]?\d+)\}|([-+]?\d+))", r"e\1\2"),
        (r"(?<=[\w.]) ?//? ?(?=[\d.])", "/"),
        (r"(\.\d+(?:[eE][-+]?\d+)?)_(?:4|8|10|16)\b", r"\1"),  # a Fortran kind: 0.75_8
        (r"(^ ?|[,;\[({] ?)([-+]) ", r"\1\2"),
    ]
]


class Number(NamedTuple):
    """A value; if it may have been rounded, its significant digits and its last place."""

    value: Fraction
    digits: int = 0
    unit: Fraction = Fraction(0)


ZERO = Number(Fraction(0))


def respell(text: str) -> str:
    """Rewrite the numbers in `text` as plain decimals and quotients, without inner spaces."""
    text = re.sub("[\u200b\ufeff]", "", text).translate(_LOOK_ALIKES)
    text = re.sub("[⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+", lambda power: "^" + power[0].translate(_SUPERSCRIPTS), text)
    text = _GROUPED.sub(lambda groups: re.sub(_THIN, "", groups[0]), text)
    for pattern, plain in _RESPELLINGS:
        text = pattern.sub(plain, text)
    return text.strip()


def parse_number(text: str) -> Number:
    """Read an integer, a decimal or a quotient of two. Nothing is evaluated.

    >>> parse_number("3./4.").value, parse_number("−7.5d-1").value
    (Fraction(3, 4), Fraction(-3, 4))
    """
    if len(text) > MAX_LENGTH:
        raise ValueError(f"{text[:20]}... is longer than {MAX_LENGTH} characters")
    if text.isascii() and text.isdigit():  # most cells of a long table
        return Number(Fraction(int(text)))
    plain = respell(text)
    if re.fullmatch("[-+]?[¼-¾⅐-⅞]", plain):
        plain = unicodedata.normalize("NFKC", plain).translate(_LOOK_ALIKES)
    top, slash, bottom = plain.partition("/")
    number = _decimal(top, text)
    if not slash:
        return number
    divisor = _decimal(bottom, text).value
    if not divisor:
        raise ValueError(f"{shown(text)} divides by zero")
    return Number(number.value / divisor)


def _decimal(part: str, text: str) -> Number:
    match = _DECIMAL.fullmatch(part)
    if not match:
        date = re.fullmatch(r"\d+[-. ]+[^\W\d]{3,4}|[^\W\d]{3}-\d+|\d+([-/.])\d+\1\d+", text)
        hint = "; a spreadsheet may have made a date of a fraction" if date else ""
        raise ValueError(f"{shown(text)} is not a number{hint}")
    places, exponent = match["places"] or "", int(match["exponent"] or 0)
    if abs(exponent) > MAX_EXPONENT:
        raise ValueError(f"the exponent of {shown(text)} is beyond ±{MAX_EXPONENT}")
    digits = (match["whole"] + places).lstrip("0")
    unit = Fraction(10) ** (exponent - len(places))
    if not digits:  # A zero is exact, but 0.0000000 may deserve a warning; 0.000000e+00 does not.
        return Number(Fraction(0), 0, unit) if len(places) > 3 and not match["exponent"] else ZERO
    value = int(match["sign"] + digits) * unit
    return Number(value, len(digits), unit) if places or exponent < 0 else Number(value)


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


def shown(text: str) -> str:
    """The user's text, fit for one line of a message."""
    return repr(text if len(text) <= 40 else text[:37] + "...")
