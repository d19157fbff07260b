r"""Proposition 4.2, proof: `r_0 < r_1` is true, but the proof needs `r_1 < r_0`.

**As printed.** If `q` is a Farkas polynomial at `r_0 > 0`, then `\tilde q = q - q(0)/2` is one at
some `r_1` with `0 < r_0 < r_1`.

**As meant.** `0 < r_1 < r_0`.

**Why it matters.** The printed sentence is true but idle: a Farkas polynomial at `r_0` is one at
every larger `r`, lifted or not, and that says nothing about the supremum. The proof needs the
lift to move infeasibility *down*. So the check takes the least `r_1` that `\tilde q` serves, and
finds it below `r_0`, never above.

**Example.** For `k = p = 1`, `q = x - 1/2` serves `r \ge 2`, and its lift serves `r \ge 4/3`.

>>> from ..harness import X
>>> q = X - Fraction(1, 2)
>>> print(least_r(q, 1), least_r(q - q(0) / 2, 1))
2 4/3
"""

import operator
from collections.abc import Callable
from fractions import Fraction

from lmmlp import Algebraic

from ..harness import Family, Statement, informative
from ..section4_bounds.proposition_optimal import INFEASIBLE, farkas_polynomial, least_r

statement = Statement(
    __name__,
    number="Proposition 4.2, proof",
    label="prop:optimal",
    title="Gap: r₁ < r₀, not r₀ < r₁",
    uses=("proposition_optimal",),
)


@statement.check(INFEASIBLE)
def corrected(
    k: int,
    p: int,
    family: Family,
    r_0: Fraction,
    in_order: Callable[[Algebraic, Fraction], bool] = operator.lt,
) -> None:
    """The least `r_1` that the lifted polynomial serves lies below `r_0`."""
    q = farkas_polynomial(k, p, family, r_0)
    r_1 = least_r(q - q(0) / 2, k)

    assert in_order(r_1, r_0)

    informative(r_1 > 0)


statement.refutes("the least r₁ that serves lies above r₀", by=corrected, in_order=operator.gt)
