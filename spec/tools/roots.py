"""The complex roots of a real polynomial, as exact objects that can be compared with numbers.

A root is known by a square-free factor and by a ball that holds no other root of that factor.
Balls settle strict inequalities. Whether a root lies exactly on a line is settled by algebra.
"""

import math
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from flint import acb, acb_poly, arb, ctx, fmpq_poly

from lmmlp import Polynomial

from .balls import FIRST_BITS, ball_sign, decide
from .linear import Number, exact, inverse, rational


@dataclass(frozen=True)
class SquareFree:
    """A monic polynomial with no multiple root, and balls around its roots."""

    polynomial: Polynomial
    _refined: dict[int, list[acb]] = field(default_factory=dict, compare=False, repr=False)

    def __hash__(self) -> int:
        return hash((self.polynomial.degree, math.floor(self.polynomial.coefficients[0])))

    @cached_property
    def isolated(self) -> tuple[list[acb], list[int]]:
        """Disjoint balls, one a root, and for each the index of its conjugate."""

        def attempt() -> tuple[list[acb], list[int]] | None:
            balls = _isolate(self.polynomial)
            if balls is None:
                return None
            conjugates = _match([ball.conjugate() for ball in balls], balls)
            return None if conjugates is None else (balls, conjugates)

        return decide(attempt, "the place of a polynomial's roots")

    def balls(self) -> list[acb]:
        """The balls in the same order, shrunk to the working precision where that succeeds."""
        first = self.isolated[0]
        if ctx.prec > FIRST_BITS and ctx.prec not in self._refined:
            balls = _isolate(self.polynomial)
            if balls is not None and (order := _match(balls, first)) is not None:
                self._refined[ctx.prec] = [balls[order.index(i)] for i in range(len(balls))]
        return self._refined.get(ctx.prec, first)

    def roots(self) -> list["Root"]:
        return [Root(self, index) for index in range(self.polynomial.degree)]


@dataclass(frozen=True)
class Root:
    """One root λ of a square-free factor.

    >>> from fractions import Fraction
    >>> root = Root.at(Fraction(5, 2))
    >>> root.is_real, root.floor(), root.compare_real(3), root.equals(Fraction(5, 2))
    (True, 2, -1, True)
    """

    factor: SquareFree
    index: int

    @staticmethod
    def at(x: Number) -> "Root":
        """The real number x, as the root of a linear factor."""
        return Root(SquareFree(Polynomial([-x, 1])), 0)

    def ball(self) -> acb:
        """An enclosure of λ, which shrinks as ``flint.ctx.prec`` grows."""
        return self.factor.balls()[self.index]

    def conjugate(self) -> "Root":
        return Root(self.factor, self.factor.isolated[1][self.index])

    @property
    def is_real(self) -> bool:
        return self.factor.polynomial.degree == 1 or self.conjugate().index == self.index

    def equals(self, x: Number) -> bool:
        """Whether λ is exactly the real number x."""
        return self.is_real and self.compare_real(x) == 0

    def compare_real(self, x: Number) -> int:
        """The sign of Re λ − x."""
        if self.factor.polynomial.degree == 1:
            return -(self.factor.polynomial.coefficients[0] + x).sign()
        return self._side(x, vertical=True)

    def compare_imaginary(self, y: Number) -> int:
        """The sign of Im λ − y."""
        return -exact(y).sign() if self.is_real else self._side(y, vertical=False)

    def floor(self) -> int:
        """The floor of Re λ."""
        middle = decide(lambda: _narrow_floor(self.ball().real), "the floor of a root")
        return next(n for n in (middle + 1, middle, middle - 1) if self.compare_real(n) >= 0)

    def _side(self, offset: Number, vertical: bool) -> int:
        """The side of the line Re z = offset, or Im z = offset, on which λ lies."""
        q = self.factor.polynomial

        def attempt() -> int | None:
            line = exact(offset).ball(ctx.prec)
            gaps = [(z.real if vertical else z.imag) - line for z in self.factor.balls()]
            if (sign := ball_sign(gaps[self.index])) is not None:
                return sign
            touching = sum(gap.contains(0) for gap in gaps)
            if vertical and self.is_real and touching == 1:  # the usual case, and much cheaper
                return None if q(offset) else 0
            return 0 if touching == _roots_on_line(q, offset, vertical) else None

        return decide(attempt, f"the side of {offset} on which a root lies")

    def __str__(self) -> str:
        if self.factor.polynomial.degree == 1:
            return str(-self.factor.polynomial.coefficients[0])
        z = complex(self.ball())
        return f"{z.real:.6g}" if self.is_real else f"{z.real:.6g}{z.imag:+.6g}i"


def roots(q: Polynomial) -> list[Root]:
    """All roots of a non-zero polynomial, each as often as its multiplicity."""
    if not q:
        raise ValueError("every number is a root of the zero polynomial")
    if (over_q := _over_rationals(q)) is not None:
        factors = [
            (Polynomial([exact(c) for c in f.coeffs()]), times)
            for f, times in over_q.factor(monic=True)[1]
        ]
    else:
        zeros = next(m for m, c in enumerate(q.coefficients) if c)
        factors = [(Polynomial([0, 1]), zeros), *_square_free(Polynomial(q.coefficients[zeros:]))]
    return [root for f, times in factors for root in SquareFree(f).roots() * times]


def _square_free(q: Polynomial) -> list[tuple[Polynomial, int]]:
    """Coprime square-free factors of q, with their exponents."""
    with ctx.workprec(FIRST_BITS):
        if q.degree < 2 or _isolate(q) is not None:  # disjoint balls spare the costly gcds
            return [(_monic(q), 1)]
    # So does dividing out a multiple root that is an integer, as those of an optimal q are.
    for n in {root.floor() for root in roots(q.derivative()) if root.is_real}:
        linear, times = Polynomial([-n, 1]), 0
        while not q(n):
            q, times = divmod(q, linear)[0], times + 1
        if times:
            return [(linear, times), *_square_free(q)]
    factors: list[tuple[Polynomial, int]] = []
    repeated = _gcd(q, q.derivative())
    distinct = divmod(_monic(q), repeated)[0]
    while distinct.degree > 0:
        again = _gcd(distinct, repeated)
        factors.append((divmod(distinct, again)[0], len(factors) + 1))
        distinct, repeated = again, divmod(repeated, again)[0]
    return factors


def _roots_on_line(q: Polynomial, offset: Number, vertical: bool) -> int:
    """Along the line z(t), write q = u(t) + i·v(t); count the real t at which both vanish."""
    t, constant = Polynomial([0, 1]), Polynomial([offset])
    x, y = (constant, t) if vertical else (t, constant)
    u = v = Polynomial([0])
    for c in reversed(q.coefficients):
        u, v = u * x - v * y + c, u * y + v * x
    return sum(root.is_real for root in roots(_gcd(u, v)))


def _isolate(q: Polynomial) -> list[acb] | None:
    """Disjoint balls around the roots of a square-free q; None if the precision is too low."""
    bits = ctx.prec
    if q.degree == 1:
        return [acb((-q.coefficients[0] / q.coefficients[1]).ball(bits))]
    if (over_q := _over_rationals(q)) is not None:
        with_multiplicities: Any = over_q.numer().complex_roots()  # flint's stub omits them
        return [ball for ball, _ in with_multiplicities]
    with ctx.workprec(2 * bits + 16 * q.degree):
        enclosure = acb_poly([c.ball(ctx.prec) for c in q.coefficients])
        try:
            return enclosure.roots(tol=arb(2) ** -bits, maxprec=2 * ctx.prec)
        except ValueError:
            return None


def _match(balls: list[acb], isolated: list[acb]) -> list[int] | None:
    """For each ball, the one isolating ball that it meets; None if any meets several."""
    meets = [[i for i, other in enumerate(isolated) if ball.overlaps(other)] for ball in balls]
    return [found[0] for found in meets] if all(len(found) == 1 for found in meets) else None


def _narrow_floor(x: arb) -> int | None:
    """An integer within 1 of the floor of every point in the ball."""
    n = x.mid().floor().unique_fmpz()
    return int(n) if n is not None and x.rad() < 1 else None


def _over_rationals(q: Polynomial) -> fmpq_poly | None:
    if all(c.is_rational for c in q.coefficients):
        return fmpq_poly([rational(c) for c in q.coefficients])
    return None


def _monic(q: Polynomial) -> Polynomial:
    return Polynomial(c / q.coefficients[-1] for c in q.coefficients)


def _gcd(u: Polynomial, v: Polynomial) -> Polynomial:
    while v:
        v *= inverse(v.coefficients[-1])
        u, v = v, divmod(u, v)[1]
    return _monic(u)
