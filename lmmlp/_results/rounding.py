"""Short rational witnesses on either side of an optimum."""

import math
from collections.abc import Sequence
from fractions import Fraction

from flint import fmpq, fmpq_mat

from .._lp import proof
from .._lp.method import Method
from .._lp.problem import BETA, BETA_TILDE, DELTA, Column, Problem
from .._numbers import arguments
from .._numbers.algebraic import ZERO, Algebraic, Infinity, from_flint
from .._numbers.polynomial import Polynomial
from .optimum import Optimum


def rational_method(optimum: Optimum, tolerance: Fraction | int) -> Method:
    """A method in short fractions with order p exactly and C ≥ the optimum's − `tolerance`.

    Raises ValueError if the optimum is C = 0, or if `tolerance` is not positive.

    >>> from lmmlp import optimal
    >>> method = rational_method(optimal(6, 3), Fraction(1, 100))
    >>> method.order, method.ssp_coefficient > Fraction(572, 1000)
    (3, True)
    """
    if not isinstance(optimum, Optimum):
        raise TypeError(f"expected the result of lmmlp.optimal, not {type(optimum).__name__}")
    tolerance = arguments.rational("the tolerance", tolerance)
    if tolerance <= 0:
        raise ValueError("the tolerance must be positive")
    # A small method is cheap to solve for, and a lucky denominator shortens it a lot.
    leading_digits = range(1, 100) if optimum.p <= 10 and optimum.k <= 100 else [1]
    return method_within(optimum, Algebraic(tolerance), leading_digits)


def method_within(
    optimum: Optimum, tolerance: Algebraic, leading_digits: Sequence[int] = (1,)
) -> Method:
    """Round all but p + 1 coefficients, and solve the order conditions for those.

    The denominators tried are the `leading_digits` times ever higher powers of ten.
    """
    C, best, p = optimum.ssp_coefficient, optimum.method, optimum.p
    if best is None:
        raise ValueError(f"no {optimum.k}-step method of order {p} has C > 0")
    if isinstance(C, Infinity):
        return best
    # At r = 0 the weights of the δ columns are the α_j.
    problem = _problem(optimum)
    lists = {DELTA: (ZERO, *best.alpha), BETA: best.beta, BETA_TILDE: best.beta_tilde or ()}
    exact = {Column(kind, j): x for kind in lists for j, x in enumerate(lists[kind]) if x}
    if C.is_rational:
        return problem.method(ZERO, {c: Algebraic(x.as_fraction()) for c, x in exact.items()})[0]

    # Values at every node, then one slope a node with j = 0 last, determine a polynomial.
    slopes = {c.j: c for c in exact if c.kind != DELTA}
    unknown = [c for c in exact if c.kind == DELTA]
    unknown += [slopes[j] for j in sorted(slopes, key=lambda j: j == 0)][: p + 1 - len(unknown)]
    known = [c for c in exact if c not in unknown]
    A, B = (_order_matrix(problem, columns) for columns in (unknown, known))
    b = fmpq_mat([[int(m == 0)] for m in range(p + 1)])

    # The slack of a coefficient x is about tolerance·x. Start with too few digits for that.
    digits = max(
        0, _zeros_after_point(tolerance) + max(map(_zeros_after_point, exact.values())) - 6
    )

    def attempt(denominator: int) -> Method | None:
        rounded = [fmpq(_nearest(exact[c] * denominator), denominator) for c in known]
        solved = A.solve(b - B * fmpq_mat(len(known), 1, rounded)).entries()
        values = map(from_flint, solved + rounded)
        method, _ = problem.method(ZERO, dict(zip(unknown + known, values, strict=True)))
        close = method.ssp_coefficient > 0 and method.ssp_coefficient >= C - tolerance
        return method if close else None

    extra = 0
    while True:
        attempts = (attempt(lead * 10 ** (digits + extra)) for lead in leading_digits)
        if methods := [method for method in attempts if method]:
            return min(methods, key=lambda m: sum(len(str(x)) for x in m.alpha + m.beta))
        extra += 1 + extra // 3


def _problem(optimum: Optimum) -> Problem:
    return Problem(optimum.k, optimum.p, optimum.implicit, optimum.downwind, optimum.step_sizes)


def _order_matrix(problem: Problem, columns: list[Column]) -> fmpq_mat:
    """The columns at r = 0, for q(x) = (t_1·x)^m with the ticks t."""
    t = problem.ticks
    entries = [
        kind * m * t[1] * t[j] ** max(m - 1, 0) if kind else t[j] ** m
        for m in range(problem.p + 1)
        for kind, j in columns
    ]
    return fmpq_mat(problem.p + 1, len(columns), entries)


def farkas_polynomial(optimum: Optimum, r: Fraction) -> Polynomial:
    """An integer polynomial that solves the Farkas system at a rational r > C.

    Write the optimum's q as x^m·v with v(0) = ±1, and choose c so that v·(1 + c·x) is flat at 0.
    Subtracting ε·v(0)·v·(1 + c·x) makes q(0) = −ε, and for small ε the slack (r − C)·q(j) absorbs
    it. Adding ε/2 then makes every inequality strict, which leaves room to round.
    """
    C, p, problem = optimum.ssp_coefficient, optimum.p, _problem(optimum)
    assert optimum.q is not None
    assert not isinstance(C, Infinity)
    m = next(m for m, c in enumerate(optimum.q.coefficients) if c)
    q = optimum.q * (1 / abs(optimum.q.coefficients[m]))
    v = Polynomial(q.coefficients[m:])
    sign = v(0).sign()
    c = -sign * v.derivative()(0) if optimum.implicit else ZERO
    room = 4 * (m + 1) * (1 + math.ceil(abs(c))) * 10 ** _zeros_after_point(r - C)
    scale = 2 * room * 4 * (p + 1) ** 2 * math.ceil(problem.nodes[-1]) ** p * math.ceil(1 / r)

    # Rounding each part first keeps the arithmetic rational; `fine` makes that harmless.
    fine = (
        10 * scale * (1 + math.ceil(abs(c))) * (1 + max(math.ceil(abs(x)) for x in v.coefficients))
    )
    v = Polynomial(Fraction(_nearest(x * fine), fine) for x in v.coefficients)
    slope = -sign * v.derivative()(0) if optimum.implicit else 0
    epsilon = Fraction(1, room)
    shifted = v * (Polynomial([0] * m + [1]) - Polynomial([1, slope]) * (sign * epsilon))
    farkas = Polynomial(_nearest(x * scale) for x in (shifted + epsilon / 2).coefficients)
    if not proof.is_farkas(problem, Algebraic(r), farkas):
        raise ArithmeticError(f"rounding spoilt the Farkas polynomial of {problem}")
    return farkas


def _nearest(x: Algebraic) -> int:
    return (math.floor(2 * x) + 1) // 2


def _zeros_after_point(x: Algebraic) -> int:
    """A small n ≥ 0 with x ≥ 10^−n, for x > 0."""
    mantissa, exponent = x.ball(8).mid().man_exp()
    return max(0, (2 - int(exponent) - mantissa.bit_length()) * 30103 // 100000 + 1)
