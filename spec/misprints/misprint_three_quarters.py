r"""Theorem 6.1, proof, Step 3: the constant `3/4`. Dismissed, though `p = 1` needs more care.

**As printed.** With `C = C_{exp}(\infty, p)` and `\mu = p / C`, the polynomial `\tilde q` satisfies
`r \tilde q(j) - \tilde q'(j) \ge 0` at `r = 3C/4` for every `j \ge L + 2\mu`.

**The suspicion.** The suggested estimate does not give it. The `p` old roots add at most
`p / (2\mu)` to `\tilde q' / \tilde q`, and the new pair at most `1 / (2\mu)`. The total is
`(p + 1) C / (2p)`, which is within `3C/4` for `p \ge 2` only. At `p = 1` it is `C`, and the step
would show no decrease.

**Why it is right all the same.** The two estimates peak at different `j`. With `p = 1`, `q = x` and
`t = j - L \ge 2`, the sum is at most `1/t + 2(t - 4) / ((t - 4)^2 + 4)`. The second term is not
positive up to `t = 4` and never above `1/2`, so the sum is within `3/4`.

**Example.** At `p = 1` and `L = 0` the largest value at an integer is `2/3`.

>>> from ..harness import X
>>> q_tilde = complex_pair(0, Algebraic(1)) * X
>>> print(max(q_tilde.derivative()(j) / q_tilde(j) for j in range(2, 50)))
2/3
"""

import math
from fractions import Fraction
from functools import partial

from lmmlp import Algebraic

from ..harness import EXPLICIT, ByProfile, Orders, Statement, informative, reached
from ..section6_asymptotics.certified import certified_plateau, positive_from
from ..section6_asymptotics.theorem_asympt_exp import complex_pair, root_bounds

statement = Statement(
    __name__,
    number="Theorem 6.1, proof",
    label="thm:asympt:exp",
    title="Dismissed: the 3/4 of Step 3",
    uses=("theorem_asympt_exp",),
)

MOST_P = ByProfile(7, 11, 19)


@statement.check(
    Orders(MOST_P, p_step=2).times("L", partial(root_bounds, EXPLICIT)), branches=("p = 1",)
)
def printed_claim(p: int, L: int, share: Fraction = Fraction(3, 4)) -> None:
    r"""The inequality holds at every integer from `L + 2\mu` on."""
    plateau = certified_plateau(EXPLICIT, p)
    mu = p / plateau.r
    q_tilde = complex_pair(L, mu) * plateau.q
    g = share * plateau.r * q_tilde - q_tilde.derivative()
    last = positive_from(g)

    assert last is not None
    assert all(sign >= 0 for sign in g.signs(range(math.ceil(L + 2 * mu), last)))

    informative()
    reached("p = 1", p == 1)


@statement.check(Orders(MOST_P, least_p=3, p_step=2))
def suggested_estimate(p: int) -> None:
    """From order three on, the estimate in the proof is enough."""
    C: Algebraic = certified_plateau(EXPLICIT, p).r
    mu = p / C

    assert p / (2 * mu) + 1 / (2 * mu) <= 3 * C / 4

    informative()


statement.refutes("3/4 can be lowered to 0.66", by=printed_claim, share=Fraction(66, 100))
statement.refutes(
    "the suggested estimate is enough at p = 1", by=suggested_estimate, over=Orders(1)
)
