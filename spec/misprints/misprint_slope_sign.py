r"""Theorem 5.1, proof: the slope of `q` at the integers has the wrong sign.

**As printed.** The second system gives `q'(j) \ge 0` for `1 \le j \le k`.

**As meant.** `q'(j) \le 0`, which is `r q(j) - q'(j) \ge 0` at `r = 0`.

**Why it matters.** The next lines bound `q'` from above, which needs the corrected sign. The
theorem stands.

**Example.** For `k = p = 2` the polynomial is `x(2 - x)`, and it falls at 2.

>>> obstruction(2, 2).derivative().signs([1, 2])
[0, -1]
"""

import operator
from collections.abc import Callable

from ..harness import Statement, informative
from ..section5_existence.theorem_exist_exp import NO_METHOD, obstruction

statement = Statement(
    __name__,
    number="Theorem 5.1, proof",
    label="thm:exist:exp",
    title="q′(j) ≤ 0, not ≥ 0",
    uses=("theorem_exist_exp",),
)


@statement.check(NO_METHOD)
def corrected(k: int, p: int, compares: Callable[[int, int], bool] = operator.le) -> None:
    """The proof's `q` rises at none of `1, ..., k`."""
    slopes = obstruction(k, p).derivative().signs(range(1, k + 1))

    assert all(compares(slope, 0) for slope in slopes)

    informative(any(slopes))


statement.refutes("as printed: q′(j) ≥ 0", by=corrected, compares=operator.ge)
