r"""§2, dismissed: the term in `\beta_0` of the implicit LP is right as printed.

**The suspicion.** The order conditions have `-m\, 0^{m-1} \beta_0`, but the implicit LP has
`-0^{m-1} \beta_0`, without the factor `m`.

**Why it is no misprint.** With the paper's convention `0^0 = 1`, the power `0^{m-1}` is 1 at
`m = 1` and 0 beyond, so the factor changes nothing. Both give the column `b_0` of Lemma 3.11. It is
the convention that matters: with `0^0 = 0`, the LP would leave `\beta_0` free.

**Example.** The two columns, for `1 \le m \le 4`:

>>> [-m * 0 ** (m - 1) for m in range(1, 5)], [-(0 ** (m - 1)) for m in range(1, 5)]
([-1, 0, 0, 0], [-1, 0, 0, 0])
"""

from fractions import Fraction

from ..harness import IMPLICIT, Statement, has_order, informative
from ..section3_duality.systems import SmallCells
from ..tools import Number, maximize

statement = Statement(__name__, number="§2", title="Dismissed: the β₀ term")


@statement.check(SmallCells(IMPLICIT))
def as_printed(k: int, p: int, zero_to_the_zero: int = 1) -> None:
    """The LP, copied from the paper, has a solution just when the solver says so, of order `p`."""
    r, nodes = Fraction(1, 4), range(1, k + 1)
    rows: list[list[Number]] = [[*[1] * k, *[r] * k, 0]]
    rows += [
        [
            *(j**m for j in nodes),
            *(r * j**m - m * j ** (m - 1) for j in nodes),
            -(zero_to_the_zero if m == 1 else 0 ** (m - 1)),
        ]
        for m in range(1, p + 1)
    ]

    x = maximize(rows, [1, *[0] * p]).point

    assert (x is not None) == IMPLICIT.feasibility(k, p, r).feasible
    if x is not None:
        delta, beta, beta_0 = x[:k], x[k:-1], x[-1]
        alpha = [d + r * b for d, b in zip(delta, beta, strict=True)]
        assert has_order(alpha, [beta_0, *beta], p)
        informative(beta_0 > 0)


statement.refutes("the LP is also right with 0⁰ = 0", by=as_printed, zero_to_the_zero=0)
