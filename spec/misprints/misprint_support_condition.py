r"""Theorem 6.3, proof: the condition for membership of `\mathcal{J}` is negated.

**As printed.** If `\beta_j = 0`, then `j \in \mathcal{J}`, the set of integer roots of `rq - q'`.

**As meant.** If `\beta_j \ne 0`, as in Lemma 3.10 (ii) and in the theorem's own statement.

**Why it matters.** `\mathcal{J}` has `p` members however large `k` is, so it cannot hold all the
`j` with `\beta_j = 0`. The theorem stands.

**Example.** With six steps and order three, `\mathcal{J}` is exactly where `\beta` is not 0.

>>> binding_nodes(6, 3), [j for j, beta in enumerate(EXPLICIT.optimal(6, 3).beta) if beta]
([1, 5, 6], [1, 5, 6])
"""

import operator
from collections.abc import Callable

from lmmlp import Algebraic

from ..harness import EXPLICIT, Statement, informative
from ..section6_asymptotics.theorem_asympt_exp import attaining_cells

statement = Statement(
    __name__,
    number="Theorem 6.3, proof",
    label="thm:unique:exp",
    title="β_j ≠ 0, not β_j = 0",
    uses=("lemma_dualoptimal_exp", "theorem_unique_exp"),
)


def binding_nodes(k: int, p: int) -> list[int]:
    r"""The set `\mathcal{J}`."""
    r, q = EXPLICIT.C(k, p), EXPLICIT.optimal(k, p).q
    assert q is not None
    signs = (r * q - q.derivative()).signs(range(1, k + 1))
    return [j for j, sign in enumerate(signs, start=1) if sign == 0]


@statement.check(attaining_cells(EXPLICIT))
def corrected(k: int, p: int, compares: Callable[[Algebraic, int], bool] = operator.ne) -> None:
    r"""Each nonzero `\beta_j` has its `j` in `\mathcal{J}`."""
    beta, J = EXPLICIT.optimal(k, p).beta, binding_nodes(k, p)
    assert beta is not None

    assert all(j in J for j in range(1, k + 1) if compares(beta[j], 0))

    informative(len(J) < k)


statement.refutes("as printed: β_j = 0 puts j in J", by=corrected, compares=operator.eq)
