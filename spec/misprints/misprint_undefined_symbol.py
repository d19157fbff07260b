r"""Theorem 6.1, proof, Step 1: `r_0` is never defined.

**As printed.** `(k - x)\, q` solves the second system at `r = \max(0, r_0 - 1/(k - 1))`.

**As meant.** `r_0 = C_{exp}(k, p)`, the `r` at which `q` solves it.

**Why it is listed.** The paper's only other `r_0`, in the proof of Proposition 4.2, is a positive
number at which the LP is infeasible. The step is false for an arbitrary positive number, and too
weak for the next line with any above `C`. The theorem stands.

**Example.** For `k = 3` and `q = x`, which has `r_0 = 1`, the product needs all of `r = 1/2`.

>>> [EXPLICIT.solves_second_system((3 - X) * X, 3, Fraction(n, 100)) for n in (49, 50)]
[False, True]
"""

from fractions import Fraction

from lmmlp import Algebraic

from ..harness import EXPLICIT, Cells, Statement, X, informative

statement = Statement(
    __name__,
    number="Theorem 6.1, proof",
    label="thm:asympt:exp",
    title="Wording: r₀ is C_exp(k, p)",
    uses=("theorem_asympt_exp",),
)

CELLS = Cells(EXPLICIT, least_k=lambda p: max(2, EXPLICIT.min_steps(p)), reach=(60, 12))


@statement.check(CELLS)
def corrected(k: int, p: int, ratio: Fraction | int = 1) -> None:
    """With `r_0 = C` the product solves the system, and gives the bound that the step states."""
    C, q = EXPLICIT.C(k, p), EXPLICIT.optimal(k, p).q
    assert q is not None
    r_0 = ratio * C
    r = max(Algebraic(0), r_0 - Fraction(1, k - 1))

    assert EXPLICIT.solves_second_system((k - X) * q, k, r)
    assert r <= max(Algebraic(0), C - Fraction(1, k - 1))

    informative(r > 0)


statement.refutes("another reading: r₀ is free, say C/2", by=corrected, ratio=Fraction(1, 2))
statement.refutes("another reading: r₀ is free, say 2C", by=corrected, ratio=2)
