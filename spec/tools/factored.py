"""Polynomials in the form c·∏(x − λ), in which the paper's proofs move roots about."""

import math
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property, partial

from flint import acb, ctx

from lmmlp import Algebraic, Polynomial

from .balls import ball_sign, decide
from .linear import Number, exact
from .roots import Root, roots


@dataclass(frozen=True)
class Factored:
    """The real polynomial c·∏(x − λ). A multiple root is listed as often as it occurs.

    Keeping only some roots of a polynomial takes the coefficients out of their field, so this
    form cannot always be multiplied out. Its signs are exact all the same.

    >>> q = factor(Polynomial([-2, 0, 1]))
    >>> positive = tuple(root for root in q.roots if root.compare_real(0) > 0)
    >>> moved = Factored(q.c, (*positive, Root.at(3)))
    >>> print(moved)
    1·(x − 1.41421)(x − 3)
    >>> moved.signs([1, 2, 3, 4])
    [1, -1, 0, 1]
    """

    c: Algebraic
    roots: tuple[Root, ...]
    source: Polynomial | None = field(default=None, compare=False, repr=False)
    """The polynomial that was factored, if any. Over a large field it is costly to rebuild."""

    def __post_init__(self) -> None:
        if not self.c:
            raise ValueError("the leading coefficient must not be 0")
        unreal = [root for root in self.roots if not root.is_real]
        if Counter(unreal) != Counter(root.conjugate() for root in unreal):
            raise ValueError("the roots that are not real must come in conjugate pairs")

    @property
    def degree(self) -> int:
        return len(self.roots)

    def multiplicity(self, x: Number) -> int:
        """How many of the roots equal x."""
        return sum(root.equals(x) for root in self.roots)

    def expand(self) -> Polynomial:
        """Multiplied out, which needs each root to come with the other roots of its factor."""
        whole, loose = self._parts
        if loose:
            raise ValueError(f"the root {loose[0]} has been parted from its algebraic conjugates")
        return whole

    def signs(self, points: Iterable[int | Fraction], a: Number = 1, b: Number = 0) -> list[int]:
        """The signs of a·q(x) + b·q′(x) at the points; by default, those of q."""
        whole, loose = self._parts
        combined = whole * a + whole.derivative() * b
        if not loose:
            return list(combined.signs(list(points)))

        def attempt(x: Number, u: Algebraic, v: Algebraic) -> int | None:
            value, slope = acb(1), acb(0)
            at = exact(x).ball(ctx.prec)
            for root in loose:
                gap = at - root.ball()
                value, slope = value * gap, slope * gap + value
            # Where u and v are exactly 0, so is this ball.
            return ball_sign(u.ball(ctx.prec) * value.real + v.ball(ctx.prec) * slope.real)

        return [
            decide(partial(attempt, x, combined(x), whole(x) * b), f"a sign at {x}") for x in points
        ]

    def is_nonnegative(self, low: int | Fraction, high: int | Fraction) -> bool:
        """Whether q ≥ 0 on the whole interval [low, high]."""
        if low > high:
            raise ValueError(f"[{low}, {high}] is not an interval")
        crosses_zero = any(
            times % 2 and root.is_real and root.compare_real(low) > 0 > root.compare_real(high)
            for root, times in Counter(self.roots).items()
        )
        # Otherwise q keeps one sign, and shows it at one at least of degree + 1 points.
        step = Fraction(high - low, self.degree + 1)
        points = [low + i * step for i in range(self.degree + 1)]
        return not crosses_zero and min(self.signs(points)) >= 0

    @cached_property
    def _parts(self) -> tuple[Polynomial, list[Root]]:
        """c times the factors whose roots are all present, and the roots that are left over."""
        if self.source is not None:
            return self.source, []
        left, whole = Counter(self.roots), [Polynomial([self.c])]
        for square_free in {root.factor for root in self.roots}:
            times = min(left[root] for root in square_free.roots())
            whole.append(square_free.polynomial**times)
            left.subtract(square_free.roots() * times)
        return math.prod(whole[1:], start=whole[0]), list(left.elements())

    def __str__(self) -> str:
        ordered = sorted(Counter(self.roots).items(), key=lambda item: _place(item[0]))
        return f"{self.c}·" + "".join(
            (f"(x − {root})" if root.is_real and root.compare_real(0) >= 0 else f"(x − ({root}))")
            + (f"^{times}" if times > 1 else "")
            for root, times in ordered
        )


def _place(root: Root) -> tuple[float, float]:
    z = complex(root.ball())
    return z.real, z.imag


def factor(q: Polynomial) -> Factored:
    """A non-zero polynomial as its leading coefficient and its complex roots."""
    found = tuple(roots(q))
    return Factored(q.coefficients[-1], found, q)


def multiplicity(q: Polynomial, x: Number) -> int:
    """The multiplicity of x as a root of a non-zero polynomial: 0 if it is not a root.

    >>> multiplicity(Polynomial([0, 0, 3, -1]), 0)
    2
    """
    if not q:
        raise ValueError("every number is a root of the zero polynomial")
    return 0 if q(x) else 1 + multiplicity(q.derivative(), x)


def count_real_roots(q: Polynomial, low: Number | None = None, high: Number | None = None) -> int:
    """The real roots of q in [low, high], counted with multiplicity. None leaves an end free.

    >>> count_real_roots(Polynomial([0, 0, -2, 0, 1]), low=0)
    3
    """
    return sum(
        root.is_real
        and (low is None or root.compare_real(low) >= 0)
        and (high is None or root.compare_real(high) <= 0)
        for root in roots(q)
    )


def is_nonnegative(q: Polynomial, low: int | Fraction, high: int | Fraction) -> bool:
    """Whether q ≥ 0 on the whole interval [low, high].

    >>> q = Polynomial([0, 3, -1])
    >>> is_nonnegative(q, 0, 3), is_nonnegative(q, 0, 4)
    (True, False)
    """
    return not q or factor(q).is_nonnegative(low, high)
