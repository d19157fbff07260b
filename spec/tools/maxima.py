r"""Maxima of rational polynomials on an interval, compared without guessing.

A maximum is taken at an end of the interval or at a critical point. Rational critical values are
found exactly, and the others are enclosed by ball arithmetic. So a tie between rational maxima is
decided, and anything else is decided by raising the precision or not at all.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import lru_cache
from typing import Any

from flint import arb, arb_poly, ctx, fmpq, fmpq_poly

from lmmlp import Polynomial

from .balls import FIRST_BITS, decide
from .linear import rational

Rational = int | Fraction
Bracket = tuple[Fraction, Fraction]


@dataclass(frozen=True)
class Maximum:
    """``scale`` times the maximum of a polynomial, or of its modulus, on an interval."""

    coefficients: tuple[Fraction, ...]
    left: Rational
    right: Rational
    modulus: bool = False
    scale: Rational = 1

    def bracket(self, bits: int = FIRST_BITS) -> Bracket:
        """A lower and an upper bound, which are equal if the maximum is known exactly."""
        f = _flint(self.coefficients)
        ends = [_fraction(f(rational(x))) for x in (self.left, self.right)]
        lower = upper = max(map(abs, ends) if self.modulus else ends)
        for (x_low, x_high), (low, high) in _critical_points(self.coefficients, bits):
            if self.modulus:
                low, high = max(low, -high), max(-low, high)
            if self.left <= x_low and x_high <= self.right:
                lower = max(lower, low)
            if self.left <= x_high and x_low <= self.right:
                upper = max(upper, high)
        return self.scale * lower, self.scale * upper

    def __mul__(self, factor: Rational) -> Maximum:
        if factor < 0:
            raise ValueError("a negative multiple of a maximum is no maximum")
        return replace(self, scale=self.scale * factor)

    __rmul__ = __mul__

    def __le__(self, other: Maximum | Rational) -> bool:
        def attempt() -> bool | None:
            low, high = self.bracket(ctx.prec)
            other_low, other_high = (
                other.bracket(ctx.prec) if isinstance(other, Maximum) else (other, other)
            )
            return True if high <= other_low else False if low > other_high else None

        return decide(attempt, "the order of two maxima")

    def __gt__(self, other: Maximum | Rational) -> bool:
        return not self <= other

    def exact(self) -> Fraction | None:
        """The maximum if it is known to be rational."""
        low, high = self.bracket()
        return low if low == high else None


def maximum(f: Polynomial, left: Rational, right: Rational) -> Maximum:
    r"""The maximum of `f` on the closed interval.

    That of `x - x^3` on `[0, 1]` is `2 / \sqrt{27} = 0.38490017\ldots`

    >>> f = Polynomial([0, 1, 0, -1])
    >>> maximum(f, 0, 1) > Fraction("0.3849001"), maximum(f, 0, 1) <= Fraction("0.3849002")
    (True, True)
    >>> maximum(f, -1, 0).exact(), maximum(f, 0, Fraction(1, 2)).exact()
    (Fraction(0, 1), Fraction(3, 8))

    A tie between irrational maxima is an error, never a verdict.

    >>> maximum(f, 0, 1) <= maximum(-f, -1, 0)  # doctest: +IGNORE_EXCEPTION_DETAIL
    Traceback (most recent call last):
    UndecidedError: the order of two maxima is undecided
    """
    return Maximum(tuple(c.as_fraction() for c in f.coefficients), left, right)


def max_modulus(f: Polynomial, left: Rational, right: Rational) -> Maximum:
    r"""The maximum of `|f|` on the closed interval.

    Here it is taken at the irrational points `\pm 1 / \sqrt{2}`, and is still found exactly.

    >>> max_modulus(Polynomial([0, 0, -1, 0, 1]), -1, 1).exact()
    Fraction(1, 4)
    """
    return replace(maximum(f, left, right), modulus=True)


@lru_cache(maxsize=64)
def _critical_points(
    coefficients: tuple[Fraction, ...], bits: int
) -> list[tuple[Bracket, Bracket]]:
    """Brackets of x and f(x) for each real root x of f'."""
    f = _flint(coefficients)
    factors = f.derivative().numer().factor()[1]
    # Evaluating in the monomial basis cancels a few bits for each degree.
    with ctx.workprec(bits + 4 * len(coefficients)):
        return [point for factor, _ in factors for point in _values_at_roots(f, fmpq_poly(factor))]


def _values_at_roots(f: fmpq_poly, irreducible: fmpq_poly) -> Iterator[tuple[Bracket, Bracket]]:
    remainder = f % irreducible  # constant exactly when the value at a root is rational
    with_multiplicities: Any = irreducible.complex_roots()  # flint's stub omits them
    for root, _ in with_multiplicities:
        if root.imag.is_zero():  # flint isolates real roots with an exact zero here
            x = root.real
            value = remainder[0] if remainder.degree() < 1 else arb_poly(f.coeffs())(x)
            yield _bracket(x), _bracket(value)


def _bracket(x: arb | fmpq) -> Bracket:
    if isinstance(x, fmpq):
        return _fraction(x), _fraction(x)
    middle, radius = _fraction(x.mid().fmpq()), _fraction(x.rad().fmpq())
    return middle - radius, middle + radius


def _flint(coefficients: tuple[Fraction, ...]) -> fmpq_poly:
    return fmpq_poly([rational(c) for c in coefficients])


def _fraction(x: fmpq) -> Fraction:
    return Fraction(int(x.p), int(x.q))
