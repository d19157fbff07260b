"""Solutions of the two dual systems, built root by root so that every root move is called for.

Each solves its system from ``least_r(q, k)`` upwards. The checks run at that very `r`, where a move
in the wrong direction shows at once.
"""

import math
from fractions import Fraction

from hypothesis import strategies as st

from lmmlp import Polynomial

from ..harness import Family, X

HALF, THIRD = Fraction(1, 2), Fraction(1, 3)

_inner_points = st.sampled_from([Fraction(n, 12) for n in range(1, 12)])
_distances = st.sampled_from([Fraction(n, d) for d in (1, 3, 20) for n in (1, 2, 7, 50)])


def pair(real: Fraction | int, imaginary: Fraction | int) -> Polynomial:
    """The quadratic with the roots real ± i·imaginary."""
    return (X - real) ** 2 + imaginary**2


def positive_factors(k: int) -> list[Polynomial]:
    """Factors that are positive at 0, 1, ..., k, with roots of every kind that the proofs treat."""
    edge = Fraction(k - 1, 2)
    return [
        X**0,
        X + 2,
        k + HALF - X,
        (k + HALF - X) ** 3,
        (X + 1) ** 2,
        pair(-1, THIRD),
        pair(k + 1, THIRD),
        pair(k, edge + THIRD),
        pair(k, edge or 1),
        pair(1 + edge * Fraction(17, 10), edge * Fraction(3, 5) or 1),  # better than (k, k)
        (X - k + HALF) * (X - k + THIRD),
        (X + 1) * (2 * (k + 1) ** 2 - X**2),
    ]


def vanishing_factors(k: int) -> list[Polynomial]:
    """Factors with roots at nodes. They are positive at 0, and just to the left of every node."""
    factors = [k - X, (k - X) ** 3, (X - 1) ** 2, (X - 1) ** 4]
    if k > 1:
        factors += [(X - 1) * (X - 1 - HALF), (X - k + 1) * (k - X) ** 2 * (X - k + 1 - THIRD)]
    return factors


def _random_factors(k: int, vanishing: bool) -> st.SearchStrategy[Polynomial]:
    nodes = st.integers(1, k)
    factors = [
        _distances.map(lambda d: X + d),
        _distances.map(lambda d: k + d - X),
        st.builds(pair, st.integers(-2, k + 2), st.builds(Fraction.__mul__, _distances, nodes)),
        st.builds(lambda j, u, v: (X - j + u) * (X - j + v), nodes, _inner_points, _inner_points),
    ]
    if vanishing:
        factors += [nodes.map(lambda j: (X - j) ** 2), st.sampled_from(vanishing_factors(k))]
    return st.one_of(factors)


def random_product(k: int, degree: int, vanishing: bool) -> st.SearchStrategy[Polynomial]:
    """A product of such factors, of at most the given degree."""

    def product(factors: list[Polynomial]) -> Polynomial:
        while sum(f.degree for f in factors) > degree:
            factors = factors[:-1]
        return math.prod(factors, start=X**0)

    return st.lists(_random_factors(k, vanishing), max_size=degree).map(product)


def second_system_solutions(family: Family, k: int, p: int) -> list[Polynomial]:
    """Solutions of degree at most `p`, most of them far from the best."""
    factors = [*positive_factors(k), *vanishing_factors(k), X, X - HALF]
    if k > 1:  # a simple root at k − 1 that only the double root at k allows
        factors.append((k - 1 - X) * (k - X) ** 2)
    solutions = [X**family.least_order * f for f in factors]
    return [q for q in solutions if q.degree <= p]


def random_second_system_solution(family: Family, k: int, p: int) -> st.SearchStrategy[Polynomial]:
    """Likewise, at random."""
    zeros = family.least_order
    return random_product(k, p - zeros, vanishing=True).map(lambda f: X**zeros * f)


def _lowered(family: Family, k: int, f: Polynomial, root: Fraction) -> Polynomial:
    """A Farkas polynomial whose `q - q(0)`, which the proofs start from, has the factor `f`."""
    q_hat = X * (X - root) * f if family.implicit else X * f
    return q_hat - min(q_hat(j) for j in range(1, k + 1)) / 100


def _crossing(family: Family, f: Polynomial, root: Fraction) -> Polynomial:
    """A Farkas polynomial that has the factor `f` itself, and so may vanish at nodes."""
    q = (X - root) * f
    excess = -q.derivative()(0) / q(0)
    return q * (X + 1 / excess) if family.implicit and excess > 0 else q


def farkas_polynomials(family: Family, k: int, p: int) -> list[Polynomial]:
    """Farkas polynomials of degree at most `p`."""
    roots = [Fraction(0), HALF] if family.implicit else [HALF]
    found = [_lowered(family, k, f, root) for f in positive_factors(k) for root in roots]
    found += [_crossing(family, f, THIRD) for f in vanishing_factors(k)]
    # No root between 0 and 1: the sign changes only at or after a multiple root at 1.
    found += [_crossing(family, (X - 1) ** 2, root) for root in (Fraction(1), 1 + HALF)]
    if family.implicit:  # q′(0) ≤ 0 by virtue of complex roots alone
        found.append((X - HALF) * pair(-THIRD, THIRD) * (k + 5 - X) ** 2)
    return [q for q in found if q.degree <= p]


def random_farkas_polynomial(family: Family, k: int, p: int) -> st.SearchStrategy[Polynomial]:
    """Likewise, at random."""
    degree = p - family.least_order
    return st.builds(
        _lowered, st.just(family), st.just(k), random_product(k, degree, False), _inner_points
    ) | st.builds(_crossing, st.just(family), random_product(k, degree, True), _inner_points)
