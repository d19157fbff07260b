"""What rounded coefficients determine of zero-stability, and of the error constant."""

import math
from collections.abc import Sequence
from fractions import Fraction
from itertools import accumulate

from flint import acb, acb_poly, arb, fmpz_mat

from .._lp.stability import MAX_TESTED_STEPS, root_condition
from .._numbers.algebraic import Algebraic
from .._numbers.roots import precision
from .box import Term, as_fmpq
from .defect import Defects

_CIRCLES = [Fraction(1), *(1 + Fraction(1, 4**n) for n in range(5))]
_MAX_WORK = 2_000_000  # coefficients evaluated on one circle


def stability_is_open(box: Sequence[Term], order: int) -> bool:
    """Whether methods of this order in the box may differ on the root condition."""
    alphas = [term for term in box if not term.slope]
    lead, *rest = alphas
    is_convex = all(t.value * lead.value < 0 and t.radius < abs(t.value) for t in rest)
    free = sum(bool(term.radius) for term in alphas)
    # Consistency fixes one alpha, and with no negative alpha it implies the root condition.
    if not free or (order and (is_convex or free == 1)):
        return False
    if order and _is_one_point(box, order):
        return False
    if (degree := max(term.j for term in alphas)) > MAX_TESTED_STEPS:
        return True
    centre, radii = [Fraction(0)] * (degree + 1), [Fraction(0)] * (degree + 1)
    for term in alphas:
        centre[term.j], radii[term.j] = term.value, term.radius
    if order:
        centre, radii = _without_root_one(centre, radii)
    for R in _CIRCLES:
        scaled, slack = ([c / R**j for j, c in enumerate(cs)] for cs in (centre, radii))
        # By Rouché's theorem, all then have equally many roots outside this circle.
        if centre[0] and _exceeds_on_circle(scaled, sum(slack, Fraction(0))):
            alpha = [Algebraic(-c / scaled[0]) for c in scaled[1:]]
            if R == 1 or root_condition(alpha) is False:
                return False
    return True


def _is_one_point(box: Sequence[Term], order: int) -> bool:
    free = [term for term in box if term.radius]
    if len(free) > order + 1:
        return False
    return bool(
        fmpz_mat([[t.factor(m) for t in free] for m in range(order + 1)]).rank() == len(free)
    )


def _without_root_one(
    centre: list[Fraction], radii: list[Fraction]
) -> tuple[list[Fraction], list[Fraction]]:
    """ρ/(ζ − 1): each coefficient is the sum of those before it, and minus that of those after."""
    total, slack = sum(centre), sum(radii)
    lows, highs = [], []
    for c, r in zip(accumulate(centre[:-1]), accumulate(radii), strict=False):
        lows.append(max(c - r, c - total - (slack - r)))
        highs.append(min(c + r, c - total + (slack - r)))
    pairs = list(zip(lows, highs, strict=True))
    return [(a + b) / 2 for a, b in pairs], [(b - a) / 2 for a, b in pairs]


def _exceeds_on_circle(coefficients: Sequence[Fraction], bound: Fraction) -> bool:
    """Whether |p| > bound on the unit circle, by steps in which |p| cannot fall that far."""
    with precision(128 + len(coefficients)):
        p = acb_poly([as_fmpq(c) for c in coefficients])
        speed = arb(as_fmpq(sum((m * abs(c) for m, c in enumerate(coefficients)), bound)))
        angle = arb(0)
        for _ in range(min(_MAX_WORK // len(coefficients), 20_000)):
            margin = (abs(p(acb(0, angle).exp())) - as_fmpq(bound)).lower()
            if not margin > speed / 2**60:
                return False
            angle = (angle + margin / speed * 0.99).lower()
            if angle > arb.pi():  # The other half is its mirror image.
                return True
    return False


def error_bounds(
    box: Sequence[Term], defects: Defects, order: int
) -> tuple[Algebraic, Algebraic] | None:
    """Bounds on C_{p+1}/σ(1) for the methods of order p in the box; None if σ(1) may be 0."""
    sigma = -sum(term.slope * term.value for term in box)
    slack = sum(term.radius for term in box if term.slope)
    if -slack <= sigma <= slack:
        return None
    scale = Fraction((-1) ** order, math.factorial(order + 1))
    corners = [
        scale * d / s for d in defects.bounds(order + 1) for s in (sigma - slack, sigma + slack)
    ]
    return Algebraic(min(corners)), Algebraic(max(corners))
