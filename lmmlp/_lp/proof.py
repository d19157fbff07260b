"""The exact checks that every answer passes before it is returned.

The searches only propose. A method with C ≥ r bounds C(k, p) from below. From above, it is
enough to have a polynomial q ≠ 0 with q(0) = 0 and no negative column at r ≥ 0:

Suppose that a method has C > r, so that δ_j > 0 wherever α_j > 0. Every term of
q(0) = Σ weight · column(q) is zero. So q vanishes wherever α_j > 0, and q′ too wherever
β_j or β̃_j > 0. Divide q by its power of x; if the method has a term at j = 0, that power is at
least x², and a linear factor can make the slope at 0 vanish. The result has degree at most p,
is nonzero at 0, and gives zero in every term of the method. That contradicts order p.

No statement of the paper is used.
"""

from .._numbers.algebraic import ZERO, Algebraic
from .._numbers.bulk import power_sums
from .._numbers.polynomial import Polynomial
from .problem import BETA, BETA_TILDE, DELTA, Problem, Weights


def is_primal(problem: Problem, r: Algebraic, weights: Weights) -> bool:
    """Whether the weights solve the linear program at r."""
    if not all(problem.has(column) and x.sign() >= 0 for column, x in weights.items()):
        return False
    ticks, unit = problem.ticks, problem.ticks[1]
    delta, beta, tilde = (
        power_sums([(ticks[c.j], x) for c, x in weights.items() if c.kind == kind], problem.p)
        for kind in (DELTA, BETA, BETA_TILDE)
    )
    # For q = (unit·x)^m; the sums over β and β̃ serve r·q first and then, for m + 1, q′.
    at_zero = sum((x for (_, j), x in weights.items() if j == 0), ZERO)
    slope = ZERO
    for m, flat, up, down in zip(range(problem.p + 1), delta, beta, tilde, strict=True):
        if flat + r * (up + down - (0 if m else at_zero)) + slope * (-m * unit) - 0**m:
            return False
        slope = up - down
    return True


def is_dual(problem: Problem, r: Algebraic, q: Polynomial) -> bool:
    """Whether q proves that C ≤ r. An implicit q has q′(0) = 0, as in the paper."""
    if r.sign() < 0 or any(q.coefficients[: 1 + problem.implicit]):
        return False
    return _nonnegative_at_every_step(problem, r, q)


def is_farkas(problem: Problem, r: Algebraic, q: Polynomial) -> bool:
    """Whether q proves that the linear program has no solution at r."""
    slope = q.derivative()(0).sign()
    if problem.implicit and any(kind * slope < 0 for kind in problem.slope_kinds):
        return False
    return q(0).sign() < 0 and _nonnegative_at_every_step(problem, r, q)


def _nonnegative_at_every_step(problem: Problem, r: Algebraic, q: Polynomial) -> bool:
    if not 0 <= q.degree <= problem.p:
        return False
    scaled, slope = q * r, q.derivative()
    columns = [q, *(scaled + slope * kind for kind in problem.slope_kinds)]
    return all(min(f.signs(problem.nodes[1:])) >= 0 for f in columns)
