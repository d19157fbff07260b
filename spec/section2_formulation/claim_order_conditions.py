r"""§2: the order conditions give order `p`.

**Conclusion.** The method `u_n = \sum_j \alpha_j u_{n-j} + h \sum_j \beta_j f(u_{n-j})` is
consistent of order `p` exactly if

.. math:: \sum_{j=1}^k \alpha_j = 1, \qquad
   \sum_{j=1}^k j^m \alpha_j - \sum_{j=0}^k m j^{m-1} \beta_j = 0 \quad (1 \le m \le p).

**Why it is true.** Put a smooth solution into the method and expand about `t_n`. The coefficient
of `(-h)^m u^{(m)}(t_n) / m!` in the residual is the defect of condition `m`. So the residual is
`O(h^{p+1})` for every smooth `u` exactly if it vanishes for every polynomial `u` of degree at most
`p`, and that is the form checked here, away from `t_n = 0` and `h = 1`.
:mod:`.section1_introduction.claim_observed_order` observes the same order in a computation.

**Example.** The trapezoidal rule is exact for `t^2` and misses `t^3` by `h^3 / 2`.

>>> trapezoidal = Method([1], [Fraction(1, 2), Fraction(1, 2)])
>>> print(residual(trapezoidal, X**2, t=0, h=1), residual(trapezoidal, X**3, t=0, h=1))
0 -1/2
"""

from fractions import Fraction

from lmmlp import Algebraic, Method, Polynomial

from ..harness import Family, Statement, X, has_order, informative, reached
from .methods import METHODS, disturbed, optimal_method

statement = Statement(__name__, number="§2", label="primal:oc2", title="The order conditions")


def residual(method: Method, u: Polynomial, t: int | Fraction, h: int | Fraction) -> Algebraic:
    """By how much the method misses `u(t)` in one step from exact values."""
    f = u.derivative()
    values = sum(alpha * u(t - j * h) for j, alpha in enumerate(method.alpha, start=1) if alpha)
    slopes = sum(beta * f(t - j * h) for j, beta in enumerate(method.beta) if beta)
    return u(t) - values - h * slopes


@statement.check(METHODS, branches=("order p", "lower order"))
def conditions_give_order(
    k: int, p: int, family: Family, n: int, size: Fraction, gain: int = 0
) -> None:
    """The conditions up to each order hold exactly if polynomials of that degree are exact."""
    method = disturbed(optimal_method(k, p, family), n, size)
    exact = [residual(method, X**m, Fraction(7, 3), Fraction(2, 5)) == 0 for m in range(p + 3)]

    for order in range(1, p + 2):
        assert has_order(method.alpha, method.beta, order) == all(exact[: order + gain + 1])

    informative()
    reached("order p" if all(exact[: p + 1]) else "lower order")


statement.refutes("the conditions up to p give order p + 1", by=conditions_give_order, gain=1)
