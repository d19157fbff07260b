r"""§6, first paragraph: the bound 1 is attached to the wrong family.

**As printed.** `0 < C_{imp}(\infty, p) \le 1` for every `p \ge 1`.

**As meant.** `0 < C_{exp}(\infty, p) \le 1`.

**Why it matters.** The printed bound fails for `p \le 5`. At `p = 1` the implicit limit is not even
finite, because backward Euler has `C = \infty`; the paper's other statements about implicit
limits rightly ask for `p \ge 2`.

**Example.**

>>> [IMPLICIT.limit(p).ssp_coefficient.to_decimal(3) for p in range(1, 7)]
['inf', '2.00', '2.00', '1.24', '1.24', '0.905']
"""

from ..harness import EXPLICIT, IMPLICIT, Family, Orders, Statement, informative

statement = Statement(
    __name__, number="§6", title="C_exp(∞, p) ≤ 1, not C_imp", uses=("claim_finite_limits",)
)


@statement.check(Orders(10))
def corrected(p: int, family: Family = EXPLICIT) -> None:
    """The explicit limit lies in `(0, 1]`."""
    assert 0 < family.limit(p).ssp_coefficient <= 1

    informative()


statement.refutes("as printed: C_imp(∞, p) ≤ 1", by=corrected, family=IMPLICIT)
statement.refutes(
    "as printed, but for p ≥ 2 only", by=corrected, family=IMPLICIT, over=Orders(10, least_p=2)
)
