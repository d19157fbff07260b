"""The root condition: ρ(ζ) = ζ^k − Σ α_j ζ^(k−j) has its roots in |ζ| ≤ 1, and simple if |ζ| = 1.

No root is computed. For φ = a_0·ζ^n + ... + a_n and its reverse φ*, Schur's step gives
φ_1 = (a_0·φ − a_n·φ*)/ζ, of lower degree. By J. J. H. Miller, J. Inst. Math. Appl. 8 (1971),

- all roots of φ are inside the circle iff |a_n| < |a_0| and all those of φ_1 are;
- φ meets the root condition iff |a_n| < |a_0| and φ_1 does, or φ_1 = 0 and all roots of φ′ are
  inside the circle.
"""

from collections.abc import Sequence
from functools import reduce
from itertools import accumulate

from flint import arb, fmpz_poly

from .._numbers.algebraic import Algebraic, common_form
from .._numbers.roots import precision

MAX_TESTED_STEPS = 1_000
_BALL_BITS = (128, 1024, 4096)
_EXACT_BITS = 2 * 10**8  # in all the coefficients that Schur's steps produce: a few seconds


def root_condition(alpha: Sequence[Algebraic]) -> bool | None:
    """Whether ρ meets the root condition; None if that takes more than the limits above allow.

    >>> root_condition([Algebraic(0), Algebraic(1)]), root_condition([Algebraic(2), Algebraic(-1)])
    (True, False)
    """
    total = sum(alpha)
    if total > 1:  # ρ(1) < 0, so a real root lies beyond 1.
        return False
    # Then a root with |ζ| ≥ 1 has every α_j·ζ^(−j) = |α_j|, and so ρ′(ζ) ≠ 0.
    if min(a.sign() for a in alpha) >= 0 or sum(map(abs, alpha)) <= 1:
        return True
    degree = max(j for j, a in enumerate(alpha, start=1) if a)  # Roots at 0 do no harm.
    if degree > MAX_TESTED_STEPS:
        return None
    rho = [Algebraic(1), *(-a for a in alpha[:degree])]
    has_root_one = total == 1
    for bits in _BALL_BITS:
        balls = [a.ball(bits) for a in rho]
        with precision(bits):
            # The partial sums are the coefficients of ρ/(ζ − 1).
            inside = roots_inside(list(accumulate(balls[:-1])) if has_root_one else balls)
        if inside is not None:
            return inside
    return _exactly(rho)


def roots_inside(phi: Sequence[arb]) -> bool | None:
    """True if all roots have |ζ| < 1, False if one has |ζ| > 1, None if the balls show neither.

    The answer holds for every polynomial within the balls, whose leading one comes first.
    """
    while len(phi) > 1:
        ratio = phi[-1] / phi[0]
        if not abs(ratio) < 1:
            return False if abs(ratio) > 1 else None
        phi = [a - ratio * b for a, b in zip(phi[:-1], reversed(phi), strict=False)]
    return True


def _exactly(rho: Sequence[Algebraic]) -> bool | None:
    """Miller's test on integer polynomials in the generator of the coefficients' field."""
    if (form := common_form(rho)) is None:
        return None
    phi, number = form
    circle_is_allowed, work = True, 0
    while len(phi) > 1:
        first, last = phi[0], phi[-1]
        lower = [first * a - last * b for a, b in zip(phi[:-1], reversed(phi), strict=False)]
        if (work := work + sum(len(a) * a.height_bits() for a in lower)) > _EXACT_BITS:
            return None
        if number(first - last).sign() * number(first + last).sign() > 0:
            content = reduce(fmpz_poly.gcd, lower)  # Without this, each step doubles the size.
            phi = [a // content for a in lower]
        elif circle_is_allowed and not any(map(number, lower)):
            phi = [a * (len(lower) - j) for j, a in enumerate(phi[:-1])]
            circle_is_allowed = False
        else:
            return False
    return True
