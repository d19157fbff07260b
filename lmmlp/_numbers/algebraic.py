"""Exact real algebraic numbers.

A number is a quotient of two rational polynomials in a generator θ. All the numbers of one
optimum share θ = C, so their arithmetic is polynomial arithmetic. Balls decide that a number
is positive or negative; only a polynomial remainder decides that it is zero.
"""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cached_property, reduce
from numbers import Rational
from typing import Any, TypeAlias

from flint import arb, arb_poly, fmpq, fmpq_poly, fmpz, fmpz_poly

from .arguments import digit_count
from .notation import equals
from .printing import Real
from .roots import (
    Generator,
    Root,
    eliminate,
    factor_vanishing_at,
    fraction,
    precision,
    same_root,
    substitute,
)

Exact: TypeAlias = "Algebraic | Fraction | int"
_ONE = fmpq_poly([1])


class Algebraic(Real):
    """An exact real algebraic number.

    It computes and compares exactly with ints, Fractions and other algebraic numbers. It
    compares with a float as with the binary fraction that the float is, and refuses to
    compute with one.

    >>> x = Algebraic(Fraction(2, 3))
    >>> 3 * x == 2, x.to_decimal(5)
    (True, '0.66667')
    """

    __slots__ = ("_bottom", "_sign", "_theta", "_top")
    _theta: Generator | None
    _top: fmpq_poly
    _bottom: fmpq_poly
    _sign: int | None  # Once it is known.

    def __new__(cls, value: Exact = 0) -> Algebraic:
        if isinstance(value, Algebraic):
            return value
        if not isinstance(value, _EXACT):
            raise TypeError(f"expected an int, a Fraction or an Algebraic, not {value!r}")
        if not value:
            return ZERO
        return element(None, fmpq_poly([int(value.numerator)], int(value.denominator)))

    def __reduce__(self) -> tuple[Any, ...]:
        parts = [[fraction(c) for c in f.coeffs()] for f in (self._top, self._bottom)]
        return _unpickle, (self._theta, *parts)

    def __add__(self, other: Exact) -> Algebraic:
        if not isinstance(other, _EXACT):
            return NotImplemented
        a, b = self, Algebraic(other)
        if a is ZERO or b is ZERO:
            return b if a is ZERO else a
        if not _share_field(a, b):
            return generator(_Composite(a, b, is_sum=True))
        if a._bottom == b._bottom:
            return element(a._theta or b._theta, a._top + b._top, a._bottom)
        top = a._top * b._bottom + b._top * a._bottom
        return element(a._theta or b._theta, top, a._bottom * b._bottom)

    def __mul__(self, other: Exact) -> Algebraic:
        if isinstance(other, int):
            if other == 1 or self is ZERO:
                return self
            return element(self._theta, self._top * other, self._bottom)
        if not isinstance(other, _EXACT):
            return NotImplemented
        a, b = self, Algebraic(other)
        if not _share_field(a, b):
            return generator(_Composite(a, b, is_sum=False))
        return element(a._theta or b._theta, a._top * b._top, a._bottom * b._bottom)

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> Algebraic:
        return self * -1

    def __pos__(self) -> Algebraic:
        return self

    def __abs__(self) -> Algebraic:
        return self * self.sign()

    def __sub__(self, other: Exact) -> Algebraic:
        return self + Algebraic(other) * -1 if isinstance(other, _EXACT) else NotImplemented

    def __rsub__(self, other: Exact) -> Algebraic:
        return (-self).__add__(other)

    def __truediv__(self, other: Exact) -> Algebraic:
        if not isinstance(other, _EXACT):
            return NotImplemented
        a, b = self, Algebraic(other)
        if b and a._bottom == b._bottom and _share_field(a, b):
            common = a._top.gcd(b._top)  # So that α_j / β_j is r itself, where it can be.
            return element(a._theta or b._theta, a._top // common, b._top // common)
        return a * b**-1

    def __rtruediv__(self, other: Exact) -> Algebraic:
        return (self**-1).__mul__(other)

    def __pow__(self, exponent: int) -> Algebraic:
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
        return self.sign() != 0

    def _compare(self, other: object, holds: Callable[[float, float], bool]) -> Any:
        if not isinstance(other, _EXACT):
            other = _exact_value(other)
        if isinstance(other, float):
            return holds(0, other)
        if not isinstance(other, _EXACT):
            return NotImplemented
        a, b = self, Algebraic(other)  # type: ignore[arg-type]
        if not _share_field(a, b):
            if a.ball(128).overlaps(b.ball(128)):
                minimal = a._minimal()
                if minimal == b._minimal() and same_root(minimal, a.ball, b.ball):
                    return holds(0, 0)
            bits = 128
            while a.ball(bits).overlaps(b.ball(bits)):
                bits *= 2
            return holds(1 if a.ball(bits) > b.ball(bits) else -1, 0)
        return holds((a - b).sign(), 0)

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

    def ball(self, bits: int) -> arb:
        """A ``flint.arb`` around the number with at least `bits` of relative accuracy."""
        theta = self._theta
        working, attempts = bits + 64 + 4 * self._top.degree(), 0
        while True:
            with precision(working):
                if theta is None:
                    return arb(self._top[0])
                x = theta.enclose(working)
                ball = arb_poly(self._top)(x) / arb_poly(self._bottom)(x)
                if ball.is_zero() or ball.rel_accuracy_bits() >= bits:
                    return ball
            # Only algebra shows a zero. The minimal polynomial costs most, so it comes last.
            if attempts == 0 and isinstance(theta, Root) and not self._top % theta.polynomial:
                return arb(0)
            if attempts == 2 and ball.contains(0) and not self._top % theta.minimal:
                return arb(0)
            working, attempts = 2 * working, attempts + 1

    def _rational(self) -> fmpq | None:
        if self._theta is None:
            return self._top[0]
        top, bottom = self._top % self._theta.minimal, self._bottom % self._theta.minimal
        quotient, remainder = divmod(top, bottom)
        return quotient[0] if remainder.is_zero() and quotient.degree() < 1 else None

    def _repr_latex_(self) -> str:
        return f"${equals(self).removeprefix('= ')}$"

    def _known_fraction(self) -> Fraction | None:
        return fraction(self._top[0]) if self._theta is None else None

    @property
    def is_rational(self) -> bool:
        return self._rational() is not None

    def as_fraction(self) -> Fraction:
        """The number as a Fraction; ValueError if it is irrational."""
        if (value := self._rational()) is None:
            raise ValueError(f"{self} is irrational")
        return fraction(value)

    def _minimal(self) -> fmpz_poly:
        if (value := self._rational()) is not None:
            return fmpz_poly([-value.p, value.q])
        assert self._theta is not None
        top = self._top.numer() * self._bottom.denom()
        bottom = self._bottom.numer() * self._top.denom()
        if top.degree() == 1 and bottom.degree() == 0:
            shifted = fmpq_poly(self._theta.minimal)(fmpq_poly([-top[0], bottom[0]], top[1]))
            return (shifted / shifted.leading_coefficient()).numer()
        multiple = eliminate(
            self._theta.minimal, lambda x, y: substitute(bottom, x) * y - substitute(top, x)
        )
        return factor_vanishing_at(multiple, self.ball)

    def minimal_polynomial(self) -> tuple[int, ...]:
        """Its coprime integer coefficients, constant first, the last one positive."""
        return tuple(int(c) for c in self._minimal().coeffs())

    def __str__(self) -> str:
        value = self._rational()
        return f"{self.to_decimal(17)}..." if value is None else str(value)

    def __repr__(self) -> str:
        return f"Algebraic({self})"


_EXACT = (Algebraic, int, Rational)
ZERO = object.__new__(Algebraic)
ZERO._theta, ZERO._top, ZERO._bottom, ZERO._sign = None, fmpq_poly(), _ONE, 0


def element(theta: Generator | None, top: fmpq_poly, bottom: fmpq_poly = _ONE) -> Algebraic:
    """The number top(θ) / bottom(θ). The caller knows that bottom(θ) is not zero."""
    if theta is not None and max(top.degree(), bottom.degree()) > 2 * theta.degree + 2:
        top, bottom = top % theta.minimal, bottom % theta.minimal
    if top.is_zero():
        return ZERO
    if bottom is not _ONE and bottom.degree() == 0:
        top, bottom = top / bottom[0], _ONE
    number = object.__new__(Algebraic)
    number._theta = None if bottom is _ONE and top.degree() == 0 else theta
    number._top, number._bottom, number._sign = top, bottom, None
    return number


def _unpickle(theta: Generator | None, *parts: list[Fraction]) -> Algebraic:
    return element(theta, *(fmpq_poly([fmpq(*c.as_integer_ratio()) for c in f]) for f in parts))


def generator(theta: Generator) -> Algebraic:
    return element(theta, fmpq_poly([0, 1]))


def from_flint(value: fmpq | fmpz) -> Algebraic:
    return element(None, fmpq_poly([value]))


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
    if isinstance(s, _Composite) or isinstance(t, _Composite):
        return False
    return (
        s.enclose(64).overlaps(t.enclose(64))
        and s.minimal == t.minimal
        and same_root(s.minimal, s.enclose, t.enclose)
    )


def common_form(
    numbers: Sequence[Algebraic],
) -> tuple[list[fmpz_poly], Callable[[fmpz_poly], Algebraic]] | None:
    """Integer numerators over one denominator, and the way back; None across several fields."""
    irrational = [x for x in numbers if x._theta is not None] or [ZERO]
    theta, bottom = irrational[0]._theta, irrational[0]._bottom
    if any(x._theta is not theta or x._bottom != bottom for x in irrational):
        return None
    tops = [x._top * bottom if x._theta is None else x._top for x in numbers]
    scale = reduce(fmpz.lcm, (top.denom() for top in tops), fmpz(1))
    numerators = [top.numer() * (scale // top.denom()) for top in tops]
    return numerators, lambda top: element(theta, fmpq_poly(top, scale), bottom)


class _Composite:
    """The sum or product of numbers from two fields, as the generator of a third."""

    def __init__(self, a: Algebraic, b: Algebraic, is_sum: bool) -> None:
        self.a, self.b, self.is_sum = a, b, is_sum
        self.degree: int = math.prod(x._theta.degree for x in (a, b) if x._theta)

    def __reduce__(self) -> tuple[Any, ...]:
        return _Composite, (self.a, self.b, self.is_sum)

    def enclose(self, bits: int) -> arb:
        with precision(bits):
            a, b = self.a.ball(bits), self.b.ball(bits)
            return a + b if self.is_sum else a * b

    @cached_property
    def minimal(self) -> fmpz_poly:
        if self.a == -self.b if self.is_sum else not (self.a and self.b):
            return fmpz_poly([0, 1])
        f = self.b._minimal()
        multiple = eliminate(
            self.a._minimal(),
            lambda x, y: substitute(f, y - x) if self.is_sum else substitute(f, y, x),
        )
        return factor_vanishing_at(multiple, self.enclose)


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
