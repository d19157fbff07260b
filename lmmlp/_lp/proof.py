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

from collections.abc import Iterator
from operator import mul

from flint import arb, arb_poly, fmpz, fmpz_poly

from .._numbers import packed
from .._numbers.algebraic import Algebraic
from .._numbers.polynomial import Polynomial
from .._numbers.roots import precision
from .problem import BETA, BETA_TILDE, DELTA, Column, Problem, Weights


def is_primal(problem: Problem, r: Algebraic, weights: Weights) -> bool:
    """Whether the weights solve the linear program at r."""
    if not all(problem.has(column) and x.sign() >= 0 for column, x in weights.items()):
        return False
    unit, kinds = problem.ticks[1], (DELTA, BETA, BETA_TILDE)
    ticks = [[fmpz(problem.ticks[c.j]) for c in weights if c.kind == kind] for kind in kinds]

    def defects(numbers: list[fmpz], r: fmpz, one: fmpz) -> Iterator[fmpz]:
        """For q = (unit·x)^m; the sums over β and β̃ serve r·q first and then, for m + 1, q′."""
        target, terms = numbers[0], dict(zip(weights, numbers[1:], strict=True))
        powers = [[x for c, x in terms.items() if c.kind == kind] for kind in kinds]
        at_zero, slope = sum(x for c, x in terms.items() if c.j == 0), fmpz(0)
        for m in range(problem.p + 1):
            flat, up, down = (sum(xs, fmpz(0)) for xs in powers)
            if m == 0:
                yield one * (flat - target) + r * (up + down - at_zero)
            else:
                yield one * (flat - m * unit * slope) + r * (up + down)
            slope = up - down
            powers = [list(map(mul, xs, ts)) for xs, ts in zip(powers, ticks, strict=True)]

    gain = (len(weights) + 1) * _column_size(problem)
    return packed.signs(defects, [Algebraic(1), *weights.values()], r, gain) == {0}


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
    """Balls settle most columns, and exact arithmetic the few that are zero or nearly so."""
    if not 0 <= q.degree <= problem.p:
        return False
    kinds, unit = (DELTA, *problem.slope_kinds), problem.ticks[1]
    doubtful = {kind: list(range(1, problem.k + 1)) for kind in kinds}
    bits = 64 + 4 * q.degree
    while True:
        with precision(2 * bits):
            f = arb_poly([c._enclose(2 * bits) for c in q.coefficients])
            scaled = f * r._enclose(2 * bits)
        with precision(bits):
            x = [arb(tick) / unit for tick in problem.ticks] if unit > 1 else problem.ticks
            for kind, steps in doubtful.items():
                column = scaled + f.derivative() * kind if kind else f
                unsettled = {j: y for j in steps if not (y := column(x[j])) >= 0}
                if any(y < 0 for y in unsettled.values()):
                    return False
                doubtful[kind] = list(unsettled)
        if all(len(steps) <= q.degree for steps in doubtful.values()):
            columns = [Column(kind, j) for kind in kinds for j in doubtful[kind]]
            return _exactly_nonnegative(problem, r, q, columns)
        bits *= 2  # So many cannot all be roots.


def _exactly_nonnegative(
    problem: Problem, r: Algebraic, q: Polynomial, columns: list[Column]
) -> bool:
    def values(coefficients: list[fmpz], r: fmpz, one: fmpz) -> Iterator[fmpz]:
        """Each column, times a power of the unit that clears the denominator of its node."""
        unit = problem.ticks[1]
        f = fmpz_poly([c * unit ** (q.degree - m) for m, c in enumerate(coefficients)])
        for kind in {column.kind for column in columns}:
            g = f * r + f.derivative() * (kind * unit * one) if kind else f * one
            yield from (g(problem.ticks[c.j]) for c in columns if c.kind == kind)

    gain = (problem.p + 1) * _column_size(problem)
    return -1 not in packed.signs(values, q.coefficients, r, gain)


def _column_size(problem: Problem) -> int:
    """A bound on |q| + |q′| at every node, for q = unit^n·x^m with m ≤ n ≤ p."""
    return int((problem.p + 1) * problem.ticks[-1] ** problem.p)
