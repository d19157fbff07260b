r"""§4: exponentially many steps suffice for an explicit method of any order.

**Hypotheses.** `k \ge 2^{p-1} + 1`.

**Conclusion.** `C_{exp}(k, p) > 0`.

**Why it is true.** Theorem 4.2 gives `C_{exp}(k, p) \ge C_{imp}(k, 2p) / 2`, so it is enough
to have an implicit SSP method of order `2p` with that many steps. The paper cites Sand (1986) for
one; here the solver supplies it. A method stays a method when it is padded with zeros, so one at
the least such `k` settles every larger `k`. Theorem 5.1 needs far fewer steps for large `p`.

**Example.** At order two the bound is sharp. At order six it is not.

>>> [(2 ** (p - 1) + 1, EXPLICIT.min_steps(p)) for p in (2, 6)]
[(3, 3), (33, 10)]
"""

from ..harness import (
    EXPLICIT,
    IMPLICIT,
    ByProfile,
    Family,
    Orders,
    Statement,
    informative,
    ssp_coefficient,
)

statement = Statement(
    __name__, number="§4", title="C > 0 from 2^(p−1) + 1 steps", uses=("theorem_impexp",)
)

ORDERS = Orders(ByProfile(9, 11, 14))


def _has_ssp_method(k: int, p: int, family: Family) -> bool:
    method = family.optimal(k, p).method
    return (
        method is not None
        and family.contains(method, k, p)
        and ssp_coefficient(method.alpha, method.beta) > 0
    )


@statement.check(ORDERS, certifies=True)
def enough_steps(p: int, extra: int = 1) -> None:
    """There is an implicit method of order `2p` with that many steps, and so an explicit one."""
    k = 2 ** (p - 1) + extra

    assert _has_ssp_method(k, p, EXPLICIT)
    assert _has_ssp_method(k, 2 * p, IMPLICIT)
    assert EXPLICIT.C(k, p) >= IMPLICIT.C(k, 2 * p) / 2 > 0

    informative()


statement.refutes("2^(p−1) steps suffice", by=enough_steps, extra=0)
