r"""Theorem 6.1, proof: slips in the indices, where `L(p, n)` is defined and used.

**As printed.** `q = c \prod_{m=0}^p (x - \lambda_m)` has degree `p`, and `L(p, n)` bounds `n` of
its roots in the sense that `|\{m : \Re \lambda_n \in [0, L]\}| \ge n`. The sums of Step 4 also
start at `m = 0`.

**As meant.** The product and the sums start at `m = 1`, and the set is that of the `m` with
`\Re \lambda_m \in [0, L]`.

**Why it matters.** From `m = 0` there is one root too many. With `\lambda_n` the condition does not
depend on `m`, so the set has 0 or `p` members, whereas the proof needs to know that below `k`
the count is odd.

Two more slips in the same proof have no reading that could be run. `N(p)` is defined through
`L(n, p)`, which should be `L(p, n)`. And the induction for part (i) compares `C_{exp}(2m + 1)` with
`C_{exp}(2j_0 + 1)`, which both lack their first argument `\infty`.

**Example.** With twenty steps and order four, three roots stay near 0 and the fourth is `k`.

>>> sorted(root.floor() for root in roots(EXPLICIT.optimal(20, 4).q))
[0, 3, 3, 20]
"""

from collections.abc import Callable

from ..harness import EXPLICIT, ByProfile, Cells, Statement, informative, reached
from ..tools.roots import roots

statement = Statement(
    __name__,
    number="Theorem 6.1, proof",
    label="thm:asympt:exp",
    title="The indices of the roots",
    uses=("lemma_dualpropx_exp", "theorem_asympt_exp"),
)

CELLS = Cells(
    EXPLICIT,
    least_k=EXPLICIT.min_steps,
    grid=(10, 5),
    reach=ByProfile((30, 6), (60, 8), (200, 12)),
    examples=10,
)


@statement.check(CELLS, branches=("even p", "odd p"))
def corrected(
    k: int, p: int, first: int = 1, subscript: Callable[[int, int], int] = lambda m, n: m
) -> None:
    """There is one index for each root, and an odd number of real parts in `[0, k - 1]`."""
    q = EXPLICIT.optimal(k, p).q
    assert q is not None
    indices, all_roots = range(first, p + 1), roots(q)

    assert len(indices) == len(all_roots)

    is_low = {
        m: root.compare_real(0) >= 0 >= root.compare_real(k - 1)
        for m, root in zip(indices, all_roots, strict=True)
    }
    for n in indices:
        assert sum(is_low[subscript(m, n)] for m in indices) % 2 == 1

    informative(p > 1)
    reached("odd p" if p % 2 else "even p")


statement.refutes("as printed: the roots are λ_0, ..., λ_p", by=corrected, first=0)
statement.refutes("as printed: the set tests λ_n", by=corrected, subscript=lambda m, n: n)
