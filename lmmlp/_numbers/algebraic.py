"""Exact real algebraic numbers.

A number is a quotient of two rational polynomials in a generator θ. All the numbers of one
optimum share θ = C, so their arithmetic is polynomial arithmetic. The sum or product of numbers
with different generators becomes a generator itself.
"""

from __future__ import annotations

import operator
from collections.abc import Callable, Sequence
from decimal import Decimal
from fractions import Fraction
from functools import reduce
from numbers import Rational
from typing import Any, TypeAlias

from flint import fmpq, fmpq_poly, fmpz, fmpz_poly

from .arguments import digit_count
from .composite import Composite
from .notation import equals
from .quotient import ONE, Quotient
from .roots import Generator, Root, to_fractions, to_polynomial

Exact: TypeAlias = "Algebraic | Fraction | int"
CommonForm: TypeAlias = tuple[list[fmpz_poly], Callable[[fmpz_poly], "Algebraic"]]


class Algebraic(Quotient):
    """An exact real algebraic number.

    It computes and compares exactly with ints, Fractions and other algebraic numbers. It
    compares with a float as with the binary fraction that the float is, and refuses to
    compute with one.

    >>> x = Algebraic(Fraction(2, 3))
    >>> 3 * x == 2, x.to_decimal(5)
    (True, '0.66667')
    """

    __slots__ = ("_sign",)
    _sign: int | None  # Once it is known.

    def __new__(cls, value: Exact = 0) -> Algebraic:
        if isinstance(value, Algebraic):
            return value
        if not isinstance(value, _EXACT):
            raise TypeError(f"expected an int, a Fraction or an Algebraic, not {value!r}")
        if not value:
            return ZERO
        top = int(value.numerator)
        return _new(None, fmpq_poly([top], int(value.denominator)), ONE, 1 if top > 0 else -1)

    def __reduce__(self) -> tuple[Any, ...]:
        return _unpickle, (self._theta, to_fractions(self._top), to_fractions(self._bottom))

    def __add__(self, other: Exact) -> Algebraic:
        if type(other) is not Algebraic:
            return self + Algebraic(other) if _is_exact(other) else NotImplemented
        a, b = self, other
        if a is ZERO or b is ZERO:
            return b if a is ZERO else a
        if not _share_field(a, b):
            return generator(Composite(a, b, is_sum=True))
        if a._bottom is b._bottom or a._bottom == b._bottom:
            return element(a._theta or b._theta, a._top + b._top, a._bottom)
        top = a._top * b._bottom + b._top * a._bottom
        return element(a._theta or b._theta, top, a._bottom * b._bottom)

    def __mul__(self, other: Exact) -> Algebraic:
        if isinstance(other, int):
            if other == 1 or self is ZERO:
                return self
            if not other:
                return ZERO
            sign = self._sign and (self._sign if other > 0 else -self._sign)
            return _new(self._theta, self._top * other, self._bottom, sign)
        if type(other) is not Algebraic:
            return self * Algebraic(other) if _is_exact(other) else NotImplemented
        a, b = self, other
        if a is ZERO or b is ZERO:
            return ZERO
        if _share_field(a, b):
            bottom = a._bottom if b._bottom is ONE else a._bottom * b._bottom
            product = element(a._theta or b._theta, a._top * b._top, bottom)
        else:
            product = generator(Composite(a, b, is_sum=False))
        if a._sign and b._sign:
            product._sign = a._sign * b._sign
        return product

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> Algebraic:
        return self * -1

    def __pos__(self) -> Algebraic:
        return self

    def __abs__(self) -> Algebraic:
        return self * self.sign()

    def __sub__(self, other: Exact) -> Algebraic:
        return self + Algebraic(other) * -1 if _is_exact(other) else NotImplemented

    def __rsub__(self, other: Exact) -> Algebraic:
        return (-self).__add__(other)

    def __truediv__(self, other: Exact) -> Algebraic:
        if not _is_exact(other):
            return NotImplemented
        a, b = self, Algebraic(other)
        if b and a._bottom == b._bottom and _share_field(a, b):
            common = a._top.gcd(b._top)  # So that α_j / β_j is r itself, where it can be.
            return element(a._theta or b._theta, a._top // common, b._top // common)
        return a * b**-1

    def __rtruediv__(self, other: Exact) -> Algebraic:
        return self**-1 * other if _is_exact(other) else NotImplemented

    def __pow__(self, exponent: int) -> Algebraic:
        _is_exact(exponent)
        n = operator.index(exponent)
        if n >= 0:
            return element(self._theta, self._top**n, self._bottom**n)
        if not self:
            raise ZeroDivisionError("division by zero")
        return element(self._theta, self._bottom**-n, self._top**-n)

    def sign(self) -> int:
        """-1, 0 or 1."""
        if self._sign is None:
            value = self._top[0] if self._theta is None else self.ball(1)
            self._sign = 1 if value > 0 else -1 if value < 0 else 0
        return self._sign

    def __bool__(self) -> bool:
        return (self._sign or self.sign()) != 0

    def _compare(self, other: object, holds: Callable[[float, float], bool]) -> Any:
        if not isinstance(other, _EXACT):
            other = _exact_value(other)
        if isinstance(other, float):
            return holds(0, other)
        if not isinstance(other, _EXACT):
            return NotImplemented
        return holds((self - Algebraic(other)).sign(), 0)  # type: ignore[arg-type]

    def __eq__(self, other: object) -> bool:
        return self._compare(other, operator.eq)  # type: ignore[no-any-return]

    def __lt__(self, other: Exact | float) -> bool:
        return self._compare(other, operator.lt)  # type: ignore[no-any-return]

    def __le__(self, other: Exact | float) -> bool:
        return self._compare(other, operator.le)  # type: ignore[no-any-return]

    def __gt__(self, other: Exact | float) -> bool:
        return self._compare(other, operator.gt)  # type: ignore[no-any-return]

    def __ge__(self, other: Exact | float) -> bool:
        return self._compare(other, operator.ge)  # type: ignore[no-any-return]

    def __hash__(self) -> int:
        return hash(self.as_fraction() if self.is_rational else self.to_decimal(20))

    def _repr_latex_(self) -> str:
        return f"${equals(self).removeprefix('= ')}$"

    def __repr__(self) -> str:
        return f"Algebraic({self})"


def _new(theta: Generator | None, top: fmpq_poly, bottom: fmpq_poly, sign: int | None) -> Algebraic:
    number = object.__new__(Algebraic)
    number._theta, number._top, number._bottom, number._sign = theta, top, bottom, sign
    return number


_EXACT = (Algebraic, int, Rational)
ZERO = _new(None, fmpq_poly(), ONE, 0)


def element(theta: Generator | None, top: fmpq_poly, bottom: fmpq_poly = ONE) -> Algebraic:
    """The number top(θ) / bottom(θ). The caller knows that bottom(θ) is not zero."""
    above, below = top.degree(), 0 if bottom is ONE else bottom.degree()
    if type(theta) is Root and max(above, below) > 2 * theta.degree + 2:
        return element(theta, top % theta.minimal, bottom % theta.minimal)
    if above < 0:
        return ZERO
    if not below and bottom is not ONE:
        top, bottom = top / bottom[0], ONE
    return _new(theta if above or below else None, top, bottom, None)


def _unpickle(theta: Generator | None, *parts: list[Fraction]) -> Algebraic:
    return element(theta, *map(to_polynomial, parts))


def generator(theta: Generator) -> Algebraic:
    return element(theta, fmpq_poly([0, 1]))


def from_flint(value: fmpq | fmpz) -> Algebraic:
    return element(None, fmpq_poly([value]))


def _is_exact(operand: object) -> bool:
    """Whether to compute with it. Other types, such as arrays, may know what to do; floats not."""
    if isinstance(operand, _EXACT):
        return True
    if isinstance(operand, float | complex | Decimal):
        raise TypeError(
            f"an Algebraic is exact and does not compute with a {type(operand).__name__}: "
            "use float(C) for a number C, or a Fraction to stay exact"
        )
    return False


def _exact_value(x: Any) -> Any:
    """A float, Decimal or mpf as the Fraction that it is, or as a float if it is not finite."""
    if hasattr(x, "_mpf_"):
        negative, mantissa, exponent, _ = x._mpf_
        if mantissa or not exponent:
            return (-1) ** negative * int(mantissa) * Fraction(2) ** exponent
        return float(x)
    try:
        return Fraction(*x.as_integer_ratio()) if hasattr(x, "as_integer_ratio") else x
    except (OverflowError, ValueError):
        return float(x)


def _share_field(a: Algebraic, b: Algebraic) -> bool:
    s, t = a._theta, b._theta
    if s is t or s is None or t is None:
        return True
    return isinstance(s, Root) and isinstance(t, Root) and s.equals(t)


def common_form(numbers: Sequence[Algebraic]) -> CommonForm | None:
    """Integer numerators over one denominator, and the way back; None across several fields."""
    irrational = [x for x in numbers if x._theta is not None] or [ZERO]
    theta, bottom = irrational[0]._theta, irrational[0]._bottom
    if any(x._theta is not theta or x._bottom != bottom for x in irrational):
        return None
    tops = [x._top * bottom if x._theta is None else x._top for x in numbers]
    scale = reduce(fmpz.lcm, (top.denom() for top in tops), fmpz(1))
    numerators = [top.numer() * (scale // top.denom()) for top in tops]
    return numerators, lambda top: element(theta, fmpq_poly(top, scale), bottom)


class Infinity(float):
    """C_imp(k, 1): equal to ``math.inf``, with the conversions of an algebraic number."""

    is_rational = False

    def _repr_latex_(self) -> str:
        return f"${equals(self).removeprefix('= ')}$"

    def to_decimal(self, digits: int = 1) -> str:
        digit_count(digits)
        return "inf"

    def to_mpmath(self, digits: int = 50) -> Any:
        import mpmath

        return mpmath.inf


INFINITY = Infinity("inf")
