"""Real roots of integer polynomials, enclosed in balls of any width.

A ball comparison that cannot be decided is False both ways, so every test here asks for
the certain case and otherwise raises the precision.
"""

from __future__ import annotations

import threading
from collections.abc import Callable
from fractions import Fraction
from functools import cached_property
from typing import Protocol

from flint import arb, arb_poly, ctx, fmpq, fmpz_mpoly, fmpz_mpoly_ctx, fmpz_poly

_PRECISION_LOCK = threading.RLock()


class precision:
    """Set flint's precision, which all threads share, for one block."""

    def __init__(self, bits: int) -> None:
        self.bits = bits

    def __enter__(self) -> None:
        _PRECISION_LOCK.acquire()
        self.saved = ctx.prec
        ctx.prec = self.bits

    def __exit__(self, *_: object) -> None:
        ctx.prec = self.saved
        _PRECISION_LOCK.release()


def fraction(x: fmpq) -> Fraction:
    return Fraction(int(x.p), int(x.q))


def endpoints(ball: arb) -> tuple[Fraction, Fraction]:
    middle, radius = fraction(ball.mid().fmpq()), fraction(ball.rad().fmpq())
    return middle - radius, middle + radius


class Generator(Protocol):
    """The number θ of a field Q(θ)."""

    degree: int
    """A bound on the degree of θ."""

    @property
    def minimal(self) -> fmpz_poly:
        """The minimal polynomial of θ, which may be costly."""

    def enclose(self, bits: int) -> arb:
        """A ball around θ that shrinks to it as `bits` grows."""


class Root:
    """The only root of `polynomial` in a ball on which the derivative has no zero."""

    def __init__(self, polynomial: fmpz_poly, ball: arb) -> None:
        self.polynomial = polynomial
        self.degree = polynomial.degree()
        self._ball, self._bits = ball, 0

    @classmethod
    def near(cls, polynomial: fmpz_poly, guess: float | fmpq) -> Root | None:
        """Follow Newton's method from `guess`; None unless it proves a simple root."""
        bits = 128 + 8 * polynomial.degree()
        with precision(2 * bits):
            f = arb_poly(polynomial)
            slope, x, radius = f.derivative(), arb(guess), arb(2) ** -bits
            for _ in range(20):
                step = f(x) / slope(x)
                x = (x - step).mid()
                ball = arb(x, radius)
                if abs(step) < radius and ball.contains_interior(x - f(x) / slope(ball)):
                    return cls(polynomial, ball)
        return None

    def enclose(self, bits: int) -> arb:
        if bits <= self._bits:
            return self._ball
        guard = 64 + 8 * self.degree
        while not self._ball.rad() * (1 << bits) < 1:
            with precision(bits + guard):
                f, ball = arb_poly(self.polynomial), self._ball
                newton = ball.mid() - f(ball.mid()) / f.derivative()(ball)
                if 2 * newton.rad() < ball.rad():
                    self._ball = newton
                else:
                    guard *= 2
        self._bits = bits
        return self._ball

    @cached_property
    def minimal(self) -> fmpz_poly:
        return factor_vanishing_at(self.polynomial, self.enclose)

    def __getstate__(self) -> tuple[list[int], tuple[int, int], tuple[int, int]]:
        """Integers only, since flint's types do not pickle."""
        middle, radius = self._ball.mid().man_exp(), self._ball.rad().man_exp()
        coefficients = [int(c) for c in self.polynomial.coeffs()]
        return coefficients, (int(middle[0]), int(middle[1])), (int(radius[0]), int(radius[1]))

    def __setstate__(self, state: tuple[list[int], tuple[int, int], tuple[int, int]]) -> None:
        coefficients, middle, radius = state
        with precision(64 + middle[0].bit_length()):
            Root.__init__(self, fmpz_poly(coefficients), arb(arb(middle), arb(radius)))


def factor_vanishing_at(polynomial: fmpz_poly, enclose: Callable[[int], arb]) -> fmpz_poly:
    """The irreducible factor that has the enclosed root of `polynomial`."""
    factors = [factor for factor, _ in polynomial.factor()[1]]
    bits = 64
    while len(factors) > 1:
        with precision(bits := 2 * bits):
            factors = [f for f in factors if arb_poly(f)(enclose(bits)).contains(0)]
    return factors[0]


def same_root(polynomial: fmpz_poly, a: Callable[[int], arb], b: Callable[[int], arb]) -> bool:
    """Whether two enclosed roots of one irreducible polynomial are the same root."""
    bits = 64
    while True:
        with precision(bits := 2 * bits):
            x, y = a(bits), b(bits)
            if not x.overlaps(y):
                return False
            if not arb_poly(polynomial.derivative())(x.union(y)).contains(0):
                return True


def eliminate(
    polynomial: fmpz_poly, relation: Callable[[fmpz_mpoly, fmpz_mpoly], fmpz_mpoly]
) -> fmpz_poly:
    """A polynomial in y that vanishes where polynomial(x) = relation(x, y) = 0."""
    x, y = fmpz_mpoly_ctx.get(("x", "y")).gens()
    resultant = substitute(polynomial, x).resultant(relation(x, y), "x")
    return fmpz_poly([resultant[0, n] for n in range(resultant.degrees()[1] + 1)])


def substitute(f: fmpz_poly, top: fmpz_mpoly, bottom: fmpz_mpoly | int = 1) -> fmpz_mpoly:
    """f(top / bottom) · bottom^deg f."""
    total = 0 * top
    for n, coefficient in enumerate(reversed(f.coeffs())):
        total = total * top + coefficient * bottom**n
    return total
