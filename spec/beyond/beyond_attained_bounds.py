r"""Not in the paper: where the upper bounds of §4 are attained.

**Conclusion.** Wherever the bound of Proposition 4.1 or Theorem 4.1 is 0, it is attained. A
positive bound is attained in these cells and no others:

========  ========================  ================
family    every `k`                 only these
========  ========================  ================
explicit  `p = 1`, `p = 2`          (4, 3), (5, 3)
implicit  `p = 2`, `p = 3`          (3, 4)
========  ========================  ================

**Why it is true.** Let `m = 1` for explicit methods and `m = 2` for implicit ones. If a positive
bound is the optimum, the witness `x^m (k - x)^{p-m}` solves the second system at `r = C`. By
Lemmas 3.8 and 3.9 its root `k` is at most double, so `p \le m + 2`.

For `p = m`, forward Euler and the trapezoidal rule attain the bound. For `p = m + 1` and
`p = m + 2`, Lemmas 3.10 and 3.11 confine an optimal method to the steps 0, 1 and `k`, and the
order conditions leave one candidate, given in :func:`candidate`. It has
`\alpha_1 = r \beta_1` at the bound `r`, so it attains the bound exactly if
`\delta_k = \alpha_k - r \beta_k \ge 0`. That always holds for `p = m + 1`, where `\beta_k = 0`.
For `p = m + 2`, `\delta_k` has the sign of `6k - k^2 - 1` (explicit) or `4k - k^2 - 1` (implicit).

**Example.**

>>> from ..harness import EXPLICIT
>>> [k for k in range(4, 20) if EXPLICIT.C(k, 3) == Fraction(k - 3, k - 1)]
[4, 5]
"""

from fractions import Fraction

from ..harness import (
    FAMILIES,
    ByProfile,
    Cells,
    Family,
    Statement,
    has_order,
    informative,
    reached,
    ssp_coefficient,
)
from ..section4_bounds.upper_bounds import bound
from ..section6_asymptotics.certified import certified_optimum

statement = Statement(
    __name__,
    number="beyond",
    title="Where §4's bounds are attained",
    uses=(
        "proposition_upperbound_exp",
        "theorem_upperbound_imp",
        "lemma_dualpropx_exp",
        "lemma_dualpropx_imp",
        "lemma_dualoptimal_exp",
        "lemma_dualoptimal_imp",
    ),
)


def is_attained(k: int, p: int, family: Family, extra: int = 0) -> bool:
    """The table above."""
    m, last_k = family.least_order, 3 if family.implicit else 5
    return p <= m + 1 or (p == m + 2 and k <= last_k + extra)


def candidate(k: int, p: int, family: Family) -> tuple[list[Fraction], list[Fraction]]:
    r"""The `\alpha` and `\beta` of the one method that can attain the bound; `k \ge 2`."""
    n = k - 1
    # alpha_k, beta_0, beta_1 and beta_k, over a common denominator.
    numerators, denominator = {
        (False, 2): ((1, 0, k * n, 0), n**2),
        (False, 3): ((3 * k - 1, 0, k**2 * n, k * n), n**3),
        (True, 3): ((1, k * n**2, k**2 * n, 0), n**2 * (2 * k + 1)),
        (True, 4): ((4 * k - 2, k * n**3, k**3 * n, k * n), 2 * n**3 * (k + 1)),
    }[family.implicit, p]
    alpha_k, beta_0, beta_1, beta_k = (Fraction(top, denominator) for top in numerators)
    between = [Fraction(0)] * (k - 2)
    return [1 - alpha_k, *between, alpha_k], [beta_0, beta_1, *between, beta_k]


@statement.check(
    Cells(reach=ByProfile((60, 10), (200, 15), (3000, 50))).times(
        "family", lambda k, p: [f for f in FAMILIES if p >= f.least_order], complete=True
    ),
    branches=("attained", "not attained", "by the candidate", "the candidate falls short"),
)
def classification(k: int, p: int, family: Family, extra: int = 0) -> None:
    """The optimum equals the bound exactly in the listed cells, and the candidate shows why."""
    r = bound(k, p, family)
    attained = r == 0 or is_attained(k, p, family, extra)

    assert (certified_optimum(family, k, p) == r) == attained

    if informative(r > 0):
        reached("attained" if attained else "not attained")
        if p - family.least_order in (1, 2):
            alpha, beta = candidate(k, p, family)
            assert has_order(alpha, beta, p)
            assert (ssp_coefficient(alpha, beta) == r) == attained
            reached("by the candidate" if attained else "the candidate falls short")


statement.refutes("the last order is attained with one more step", by=classification, extra=1)
