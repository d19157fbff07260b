r"""Lemma 3.7: the implicit second system is solvable from the optimal SSP coefficient upwards.

**Hypotheses.** `r \ge 0`; `k` and `p` are positive integers.

**Conclusion.** These are equivalent.

(i) `C_{imp}(k, p) \le r`.
(ii) A nonzero `q` of degree at most `p` solves the implicit second system at `r`.

**Why it is true.** As for Lemma 3.6, with Lemmas 3.2 and 3.5 in place of 3.1 and 3.4. The case
`p = 1` stands apart, for both statements are then false at every `r`: backward Euler has an
infinite SSP coefficient, and no nonzero `q` of degree 1 has a double root.

**Example.** The trapezoidal rule is optimal among one-step methods of order 2, as `q = x^2` shows.

>>> solve_second_system(IMPLICIT, 1, 2, Fraction(199, 100)) is None
True
>>> solve_second_system(IMPLICIT, 1, 2, 2)
Polynomial([0, 0, 1])

For `p \ge 2` the properties are those of ``lemma_dualcond_exp``, for the implicit family.
"""

import math
from fractions import Fraction

from hypothesis import strategies as st

from ..harness import IMPLICIT, ByProfile, Cells, Domain, Statement, informative, ssp_coefficient
from ..harness.domains import NotApplicable
from .lemma_dualcond_exp import declare
from .systems import solve_second_system

statement = Statement(
    __name__,
    number="Lemma 3.7",
    label="lem:dualcond:imp",
    title="The dual criterion, implicit",
    uses=("lemma_farkas_imp", "lemma_dual_roots", "lemma_aux_imp"),
)

declare(statement, IMPLICIT)


class _OrderOne(Cells):
    def at(self, k: int, p: int) -> Domain:
        if p != 1:
            raise NotApplicable("it is the case p = 1")
        return super().at(k, p)


_ORDER_ONE = _OrderOne(IMPLICIT, grid=(10, 1), reach=ByProfile((60, 1), (200, 1), (3000, 1))).times(
    "r", lambda k, p: [0, 10**100], lambda k, p: st.fractions(min_value=0)
)


@statement.check(_ORDER_ONE)
def order_one(k: int, p: int, r: Fraction) -> None:
    """`C` is infinite, and the second system has no solution however large `r` is."""
    best = IMPLICIT.optimal(k, p)
    assert best.method is not None
    assert IMPLICIT.contains(best.method, k, p)

    assert ssp_coefficient(best.method.alpha, best.method.beta) == best.ssp_coefficient == math.inf
    assert solve_second_system(IMPLICIT, k, p, r) is None

    informative()
