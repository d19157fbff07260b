r"""Lemma 3.7: the implicit second system is solvable from the optimal SSP coefficient upwards.

**Hypotheses.** `r \ge 0`; `k` and `p` are positive integers.

**Conclusion.** These are equivalent.

(i) `C_{imp}(k, p) \le r`.
(ii) A nonzero `q` of degree at most `p` solves the implicit second system at `r`.

**Why it is true.** As for Lemma 3.6, with Lemmas 3.2 and 3.5 in place of 3.1 and 3.4. The case
`p = 1` stands apart, for both statements are then false at every `r`: backward Euler has an
infinite SSP coefficient, and no nonzero `q` of degree 1 has a double root.

**Example.** The trapezoidal rule is optimal among one-step methods of order 2, as `q = x^2` shows.

>>> from fractions import Fraction
>>> from .systems import solve_second_system
>>> solve_second_system(IMPLICIT, 1, 2, Fraction(199, 100)) is None
True
>>> solve_second_system(IMPLICIT, 1, 2, 2)
Polynomial([0, 0, 1])

The properties are those of ``lemma_dualcond_exp``, for the implicit family.
"""

from ..harness import IMPLICIT, Statement
from .lemma_dualcond_exp import declare

statement = Statement(
    __name__,
    number="Lemma 3.7",
    label="lem:dualcond:imp",
    title="The dual criterion, implicit",
    uses=("lemma_farkas_imp", "lemma_dual_roots", "lemma_aux_imp"),
)

declare(statement, IMPLICIT)
