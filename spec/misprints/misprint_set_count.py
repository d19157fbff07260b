r"""Lemmas 3.4 and 3.5, proofs: `M` must count the negative roots with multiplicity.

**As printed.** `M` is the size of the set `\{\hat\lambda_m : \hat\lambda_m < 0\}`.

**As meant.** The size of `\{m : \hat\lambda_m < 0\}`, as `s` is written in Lemma 3.3.

**Why it matters.** Every copy of a negative root flips the sign as it moves to `k`. A set holds a
double root once, and `\tilde q` comes out negative at the nodes. The lemmas stand.

**Example.** For `\hat q = x(x + 1)^2` and `k = 3`:

>>> from ..tools import factor
>>> q_hat = factor(X * (X + 1) ** 2)
>>> print(into_box(q_hat, 3, 3, M=count_distinct), into_box(q_hat, 3, 3, M=count_negative))
-1·(x − 0)(x − 3)^2 1·(x − 0)(x − 3)^2
"""

from collections.abc import Callable

from ..harness import FAMILIES, Cases, Family, Statement, X, informative
from ..section3_duality.lemma_aux_exp import by_raising, count_negative, into_box
from ..section3_duality.moves import solves_second_system
from ..section3_duality.systems import least_r
from ..tools import Factored

statement = Statement(
    __name__,
    number="Lemmas 3.4, 3.5, proofs",
    label="lem:aux:exp",
    title="M counts with multiplicity",
    uses=("lemma_aux_exp", "lemma_aux_imp"),
)

CASES = Cases(
    "the root −1, up to 4 times",
    listed=[
        {"family": family, "k": k, "times": times}
        for k in (1, 2, 3)
        for family in FAMILIES
        for times in range(1, 5)
    ],
)


def count_distinct(q_hat: Factored) -> int:
    """`M` as printed."""
    return len({root for root in q_hat.roots if root.is_real and root.compare_real(0) < 0})


@statement.check(CASES)
def corrected(
    family: Family, k: int, times: int, M: Callable[[Factored], int] = count_negative
) -> None:
    r"""The proof's `\tilde q` solves the second system, whatever the multiplicity."""
    q = X**family.least_order * (X + 1) ** times - 1
    r = least_r(q, k)
    assert family.solves_farkas_system(q, k, r)

    assert solves_second_system(family, into_box(by_raising(family, q), k, q.degree, M), k, r)

    informative(times > 1)


statement.refutes("as printed: M counts a multiple root once", by=corrected, M=count_distinct)
