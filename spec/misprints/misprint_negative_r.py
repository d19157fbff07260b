r"""Lemmas 3.4 and 3.5, proofs: the construction fails for `r < 0`.

**As printed.** For any real `r`, if `q` is a Farkas polynomial, then `\hat q = q - q(0)` satisfies
the same inequalities at the nodes.

**As meant.** For `r \ge 0`.

**Why it matters.** `r \hat q - \hat q' = (rq - q') - r\,q(0)`, and the last term is a loss when
`r < 0`. The later moves do not always make up for it: the proofs' final `\tilde q` can fail too.
Both lemmas are nonetheless true as stated, by the construction given with them here, and the paper
uses them only for `r > 0`.

**Example.** For `k = 3` and `r = -1`, the proof turns a Farkas polynomial into `x(3 - x)^3`, which
needs `r \ge -1/2`. Moving the root `1/3` to 0 instead gives what the lemma promises.

>>> q = (X - Fraction(1, 3)) * (X - 2) ** 2 * (3 - X)
>>> EXPLICIT.solves_farkas_system(q, 3, -1)
True
>>> for start in (by_raising, by_sliding):
...     q_tilde = into_box(start(EXPLICIT, q), k=3, p=4)
...     print(q_tilde, solves_second_system(EXPLICIT, q_tilde, 3, -1))
-1·(x − 0)(x − 3)^3 False
-1·(x − 0)(x − 2)^2(x − 3) True
"""

from collections.abc import Callable
from fractions import Fraction

from lmmlp import Polynomial

from ..harness import EXPLICIT, FAMILIES, IMPLICIT, Cases, Family, Statement, X, informative
from ..section3_duality.lemma_aux_exp import by_raising, by_sliding, into_box
from ..section3_duality.moves import solves_second_system
from ..section3_duality.polynomials import HALF, farkas_polynomials
from ..section3_duality.systems import least_r
from ..tools import Factored, exact

statement = Statement(
    __name__,
    number="Lemmas 3.4, 3.5, proofs",
    label="lem:aux:exp",
    title="q − q(0) needs r ≥ 0",
    uses=("lemma_aux_exp", "lemma_aux_imp"),
)

_SMALL = Cases(
    "Farkas polynomials of degree up to 5",
    listed=[
        {"family": family, "k": k, "q": q}
        for k in (1, 2, 3)
        for family in FAMILIES
        for q in farkas_polynomials(family, k, 5)
    ],
)
_EXPLICIT = {"family": EXPLICIT, "k": 3, "r": -1, "q": (3 * X - 1) * (X - 2) ** 2 * (3 - X)}
_IMPLICIT = {
    "family": IMPLICIT,
    "k": 2,
    "r": -2,
    "q": (5 * X + 1) * (X - HALF) * (X - 1) ** 2 * (2 - X),
}


@statement.check(_SMALL)
def first_step(family: Family, k: int, q: Polynomial, lowest: int = 0) -> None:
    r"""Raising `q` keeps the inequalities at every `r \ge 0` at which `q` satisfies them."""
    r = max(least_r(q, k, default=lowest), exact(lowest))
    assert family.solves_farkas_system(q, k, r)

    assert EXPLICIT.solves_second_system(q - q(0), k, r)

    informative()


@statement.check(Cases("two polynomials with r < 0", listed=[_EXPLICIT, _IMPLICIT]))
def whole_proof(
    family: Family,
    k: int,
    r: int | Fraction,
    q: Polynomial,
    start: Callable[[Family, Polynomial], Factored] = by_sliding,
) -> None:
    """Where the paper's construction fails, the other one reaches the lemmas' conclusion."""
    assert family.solves_farkas_system(q, k, r)

    assert solves_second_system(family, into_box(start(family, q), k, q.degree), k, r)

    informative(r < 0)


statement.refutes("as printed: q − q(0) keeps the inequalities if r < 0", by=first_step, lowest=-2)
for lemma, case in (("3.4", _EXPLICIT), ("3.5", _IMPLICIT)):
    statement.refutes(
        f"as printed: the q̃ of Lemma {lemma}'s proof is a solution if r < 0",
        by=whole_proof,
        over=Cases("", listed=[case]),
        start=by_raising,
    )
