r"""Values of `C(k, p)` and `C(\infty, p)` that rest on evidence, not on the solver's word.

A method bounds `C` from below. A solution `q` of the second system bounds it from above, by
Lemmas 3.6 and 3.7. If `q` satisfies the inequalities at *every* integer `j \ge 1`, it bounds
`C(k, p)` for every `k` at once. That takes finitely many signs: a polynomial whose derivatives
are all positive at one point stays positive to the right of it, by Taylor's formula.
"""

from dataclasses import dataclass

from lmmlp import Algebraic, Method, Polynomial

from ..harness import Family
from ..section3_duality.systems import optimal_polynomial


def positive_from(f: Polynomial) -> int | None:
    r"""An integer `J \ge 1` with `f > 0` on `[J, \infty)`, or None if there is none.

    >>> positive_from(Polynomial([30, -11, 1])), positive_from(Polynomial([100, -1]))
    (8, None)
    >>> positive_from(Polynomial([-1, 1]))  # 0 at x = 1 is not positive
    2
    """
    if not f or f.coefficients[-1] < 0:
        return None
    # From the derivative's J on, f increases.
    J = positive_from(f.derivative()) or 1
    while f.signs([J]) != [1]:
        J *= 2
    return J


def solves_for_every_k(family: Family, q: Polynomial, r: Algebraic) -> bool:
    """Whether `q` solves the second system at `r`, however many steps there are.

    `x(9 - x)` solves it for nine steps, but not for ten.

    >>> from ..harness import EXPLICIT, X
    >>> [solves_for_every_k(EXPLICIT, q, Algebraic(1)) for q in (X, X * (9 - X), X**2)]
    [True, False, False]

    This `q` is positive and passes at `j = 1`, but grows too fast at `j = 2`.

    >>> solves_for_every_k(EXPLICIT, X * (X**8 + 100), Algebraic(2))
    False
    """
    J_q, J_g = positive_from(q), positive_from(r * q - q.derivative())
    return bool(J_q and J_g and family.solves_second_system(q, max(J_q, J_g), r))


def certified_optimum(family: Family, k: int, p: int) -> Algebraic:
    """`C(k, p)`, after checking that a method attains it and a polynomial forbids more."""
    r, method = family.C(k, p), family.optimal(k, p).method
    assert r >= 0
    optimal_polynomial(family, k, p)  # asserts that it solves the second system at r
    assert r == 0 or family.attains(method, k, p, r)
    return r


@dataclass(frozen=True)
class Plateau:
    r"""`C(k, p) = r` for every `k \ge K`, with the method and the polynomial that show it."""

    r: Algebraic
    K: int
    method: Method
    q: Polynomial


def certified_plateau(family: Family, p: int) -> Plateau:
    r"""`C(\infty, p)` and a `K` from which on it is attained, after checking both.

    The method has `K` steps, so with zeros appended it has any larger number.
    """
    limit = family.limit(p)
    r, K, method, q = limit.ssp_coefficient, limit.steps, limit.method, limit.q
    assert isinstance(r, Algebraic)
    assert K is not None
    assert method is not None
    assert q is not None

    assert r > 0
    assert family.attains(method, K, p, r)
    assert q.degree <= p
    assert solves_for_every_k(family, q, r)

    return Plateau(r, K, method, q)


def K(family: Family, p: int) -> int:
    """The solver's `K_p`, or `K_{p-1}` at an order whose limit is not attained."""
    steps = family.limit(p - (p - family.least_order) % 2).steps
    assert steps is not None
    return steps
