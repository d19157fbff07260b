r"""§1 and §2: an optimal method of order `p` converges at that rate.

**Hypotheses.** The solution is smooth, and the starting values are exact.

**Conclusion.** The error at a fixed time is `O(h^p)`: halving `h` divides it by about `2^p`.

**Why it is true.** The order conditions make the residual of a step `O(h^{p+1})`. Nonnegative
`\alpha_j` that sum to 1 make the method zero-stable, so `1/h` residuals add up to `O(h^p)`.

The problem here is `u' = -u^2` with `u(0) = 1`, whose solution `1/(1 + t)` has no derivative that
vanishes. It is solved up to `t = 1` in ball arithmetic, so each error is known with a rigorous
bound and no rounding decides the check. The observed order `\log_2(e_h / e_{h/2})` must lie within
1/4 of `p`. That is an observation at two step sizes, and no proof of the limit.

**Example.**

>>> from ..harness import EXPLICIT
>>> print(observed_order(EXPLICIT.optimal(6, 3).method, steps=200).str(3, radius=False))
2.98
"""

from flint import arb, ctx

from lmmlp import Method

from ..harness import Family, Statement, informative, reached
from ..section2_formulation.methods import optimal_method
from .claim_monotonicity import SSP_CELLS

statement = Statement(
    __name__, number="§1", title="Order p is observed", uses=("claim_order_conditions",)
)

BITS = 400


def error(method: Method, steps: int) -> arb:
    """The error at `t = 1` after that many steps."""
    h = 1 / arb(steps)
    implicit_weight = h * method.beta[0].ball(BITS)
    terms = [
        (j, alpha.ball(BITS), h * beta.ball(BITS))
        for j, (alpha, beta) in enumerate(zip(method.alpha, method.beta[1:], strict=True), start=1)
        if alpha or beta
    ]
    u = [1 / (1 + n * h) for n in range(method.k)]
    while len(u) <= steps:
        known = sum((u[-j] * (alpha - h_beta * u[-j]) for j, alpha, h_beta in terms), arb(0))
        # The root of u + h beta_0 u^2 = known that tends to `known` with h.
        u.append(known / (0.5 + (0.25 + implicit_weight * known).sqrt()))
    return abs(u[steps] - 0.5)


def observed_order(method: Method, steps: int) -> arb:
    """A ball around the rate at which the error falls when the number of steps doubles."""
    with ctx.workprec(BITS):
        return (error(method, steps) / error(method, 2 * steps)).log() / arb(2).log()


@statement.check(SSP_CELLS, branches=("explicit", "implicit"))
def converges(k: int, p: int, family: Family, gain: int = 0) -> None:
    """With steps so short that the method's `k` steps span little of the solution."""
    order = observed_order(optimal_method(k, p, family), steps=8 * k * p)
    distance = abs(order - (p + gain))
    if not (distance < 0.25 or distance > 0.25):
        raise ArithmeticError(f"{BITS} bits do not decide the observed order {order}")

    assert distance < 0.25

    informative()
    reached(str(family))


statement.refutes("the observed order is p + 1", by=converges, gain=1)
